//! What the rows of an edge list say. A task reads a stretch of them alone.

use std::borrow::Cow;
use std::ops::Range;

use batchlayout_graph::EdgeList;
use batchlayout_graph::internal::{Kind, Value};
use batchlayout_graph::values::{is_formula_error, is_missing_mark, is_placeholder};

use super::columns::Columns;
use super::dictionary;
use super::integers::plain_integer;
use super::sides::SECOND_SIDE;
use crate::error::{Parse, fail, shown};
use crate::ids::{Ids, Lookup};
use crate::original::Direction;
use crate::read::collector::{Collector, check_id};
use crate::read::push;
use crate::table::profile::without_needless_point;
use crate::table::{Count, Dialect, Guesses, Row};
use crate::text::{Window, is_number};
use crate::{Description, Reader};

/// So many of the first rows show the attributes' names.
pub(super) const ROWS_WITH_NAMES: usize = 100;
/// What a spreadsheet's last row is called, in lower case.
const TOTALS: [&str; 9] =
    ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "totale", "average"];

#[derive(Clone, Copy)]
pub(super) struct Table<'t> {
    pub text: &'t str,
    pub dialect: Dialect,
    pub columns: &'t Columns,
    /// Whether rows of unequal length might be an adjacency list.
    pub must_be_even: bool,
    pub reader: &'t Reader,
    pub is_bipartite: bool,
}

/// The rows that one task has read, whose new ids have yet to be numbered.
pub(super) struct Stretch<'t> {
    /// Where the next row starts.
    pub end: usize,
    /// Two for each edge, and one for each row with one end.
    pub ids: Lookup<Cow<'t, str>>,
    /// The places of the latter.
    pub lone_ids: Vec<usize>,
    /// With their weights, and without their ends so far.
    pub edges: EdgeList,
    /// Of each edge's row.
    pub offsets: Vec<usize>,
    pub doubts: Doubts,
}

#[derive(Default)]
pub(super) struct Doubts {
    one_end: Count,
    no_end: Count,
    marked_missing: Count,
    totals: Count,
    needless_points: Count,
    guesses: Guesses,
    no_weight: Count,
    comments: Count,
    marked_rows: Count,
}

impl Doubts {
    /// Each with what happens to its rows.
    fn counts(&mut self) -> [(&mut Count, &'static str); 8] {
        [
            (
                &mut self.marked_missing,
                "a mark such as NA is read as a missing end; an id of that name needs quotes",
            ),
            (&mut self.one_end, "one end is missing, so there is a vertex and no edge"),
            (&mut self.no_end, "passed over, with neither a source nor a target"),
            (&mut self.totals, "passed over as a total"),
            (&mut self.needless_points, "an id such as 2.0 is read as 2, as the other column writes it"),
            (&mut self.no_weight, "the weight is missing, so the edge weighs 1"),
            (&mut self.comments, "passed over as a comment; an id that starts with # or % needs quotes"),
            (
                &mut self.marked_rows,
                "read as an edge though it starts with # or %, as it has the header's columns",
            ),
        ]
    }

    pub fn absorb(&mut self, mut later: Self, window: Window) {
        for ((count, _), (later, _)) in self.counts().into_iter().zip(later.counts()) {
            count.absorb(*later, window);
        }
        self.guesses.absorb(later.guesses, window);
    }

    pub fn warn(mut self, text: &str, description: &mut Description) {
        for (count, happens) in self.counts() {
            count.warn(happens, text, description);
        }
        self.guesses.warn(text, description);
    }
}

fn is_total(cell: &str) -> bool {
    cell.len() < 16 && TOTALS.contains(&cell.to_lowercase().trim_end_matches(':'))
}

impl<'t> Table<'t> {
    /// The edges between the ids' values, or `None` at anything that needs [`any_edges`](Self::any_edges).
    pub fn integer_edges(&self, range: Range<usize>) -> Option<EdgeList> {
        let text = &self.text[..range.end];
        // A quoted line end could be where the range was cut.
        if memchr::memchr(b'"', &text.as_bytes()[range.start..]).is_some() {
            return None;
        }
        let mut rows = self.dialect.rows(text, range.start);
        let mut row = Row::default();
        let mut edges = EdgeList::new();
        let mut doubts = Doubts::default();
        while rows.next(&mut row).ok()? {
            if row.cells.len() != self.columns.width {
                self.check_width(&row).ok()?;
            }
            let [u, v] = self.columns.ends.map(|column| plain_integer(row.cell(column)));
            push(&mut edges, u?, v?, self.weight(&row, &mut doubts).ok()?);
        }
        let doubtful = rows.doubtful_comments.rows + doubts.no_weight.rows + doubts.guesses.count.rows;
        (doubtful == 0).then_some(edges)
    }

    /// The rows that start in `range`, with the numbers of the ids that are `known`.
    pub fn any_edges(&self, range: Range<usize>, known: &Ids) -> Parse<Stretch<'t>> {
        let mut rows = self.dialect.rows(self.text, range.start);
        rows.end = range.end;
        let mut row = Row::default();
        let mut doubts = Doubts::default();
        let mut ids = Vec::new();
        let mut lone_ids = Vec::new();
        let mut edges = EdgeList::new();
        let mut offsets = Vec::new();
        while rows.next(&mut row)? {
            let lacks_an_end = self.columns.ends.iter().any(|&column| row.cell(column).is_empty());
            if lacks_an_end
                && row.cells.iter().find(|cell| !cell.is_empty()).is_some_and(|first| is_total(first))
            {
                doubts.totals.add(row.offset);
                continue;
            }
            self.check_width(&row)?;
            let before = ids.len();
            for end in 0..2 {
                let id = self.id(&row, end, &mut doubts);
                if !id.is_empty() {
                    check_id(&id, row.offset)?;
                    ids.push(id);
                }
            }
            match ids.len() - before {
                0 => doubts.no_end.add(row.offset),
                1 => {
                    lone_ids.push(before);
                    doubts.one_end.add(row.offset);
                }
                _ => {
                    push(&mut edges, 0, 0, self.weight(&row, &mut doubts)?);
                    offsets.push(row.offset);
                }
            }
        }
        doubts.comments = rows.doubtful_comments;
        doubts.marked_rows = rows.marked_rows;
        Ok(Stretch { end: rows.at, ids: known.look_up(&ids), lone_ids, edges, offsets, doubts })
    }

    fn check_width(&self, row: &Row) -> Parse<()> {
        let width = self.columns.width;
        let filled = row.filled();
        let ends = self.columns.ends;
        if row.cells.len() <= ends[0].max(ends[1]) {
            let hint = "is the file cut short? `separator` and `format=adjlist` read other tables";
            fail!(
                row.offset,
                "an edge needs two vertices, and the row is {}; {hint}",
                shown(row.cells.join(" "))
            );
        }
        if self.columns.has_header && filled > width {
            fail!(
                row.offset,
                "the row has {filled} columns, and the header {width}; a cell that holds the separator needs quotes"
            );
        }
        if self.must_be_even && filled != width && filled >= 2 && !self.is_surely_one_edge(row) {
            fail!(
                row.offset,
                "the row has {filled} columns, and the first {width}: use `format=adjlist` if a row lists neighbours, or `format=edgelist` if it is one edge"
            );
        }
        Ok(())
    }

    /// Whether what follows the ends cannot be ids: a short row's absent cells, a dictionary, or other numbers.
    fn is_surely_one_edge(&self, row: &Row) -> bool {
        let is_value = |cell: &str| is_number(cell) && (!is_number(row.cell(0)) || cell.contains(['.', ',']));
        let padded = self.dialect.separator != b' ' && row.cells.len() == self.columns.width;
        padded || row.cell(2).starts_with('{') || row.cell(2).is_empty() || is_value(row.cell(2))
    }

    /// networkx writes an edge's data as a Python dictionary, which the separator may have cut.
    fn dictionary<'a>(&self, row: &Row<'a>) -> Option<&str> {
        let line = || self.text[row.offset..].split(['\n', '\r']).next().unwrap_or_default();
        let has_one = !self.columns.has_header && row.cell(2).starts_with('{');
        has_one.then(line).and_then(|line| Some(&line[line.find('{')?..]))
    }

    #[inline]
    fn weight(&self, row: &Row, doubts: &mut Doubts) -> Parse<Option<f64>> {
        let values = self.reader.values();
        let Some(column) = self.columns.weight.filter(|_| values.are_read()) else { return Ok(None) };
        if let Some(dictionary) = self.dictionary(row) {
            let weight = dictionary::entries(dictionary).into_iter().find(|(name, ..)| name == "weight");
            return weight.map(|(_, text, _)| values.parse(&*text, row.offset)).transpose();
        }
        let cell = row.cell(column);
        let number = doubts.guesses.read(cell, &self.columns.notation, row.offset);
        // NaN is a number gone wrong, and stays an error.
        if number.is_none() && (cell.is_empty() || is_missing_mark(cell) || is_placeholder(cell)) {
            if column < self.columns.width {
                doubts.no_weight.add(row.offset);
            }
            return Ok(None);
        }
        values.check(number, cell, row.offset).map(Some)
    }

    /// The id at one `end` of a row; empty if it has none.
    #[inline]
    fn id<'a>(&self, row: &Row<'a>, end: usize, doubts: &mut Doubts) -> Cow<'a, str> {
        let column = self.columns.ends[end];
        let id = row.cell(column);
        let is_dash = id == "-" && self.columns.width > 2;
        if (is_dash || is_missing_mark(id) || is_formula_error(id))
            && !row.is_quoted(column)
            && !self.columns.has_codes
        {
            doubts.marked_missing.add(row.offset);
            return "".into();
        }
        let mut id = row.cells[column].clone();
        if self.columns.drops_needless_points[end]
            && let Some(whole) = without_needless_point(&id)
        {
            doubts.needless_points.add(row.offset);
            id = whole.to_owned().into();
        }
        if self.is_bipartite && end == 1 && !id.is_empty() { format!("{SECOND_SIDE}{id}").into() } else { id }
    }

    /// Reads the row at `offset` once more, for all that it says of its edge.
    pub fn describe_edge(&self, offset: usize, row: &mut Row<'t>, collector: &mut Collector) -> Parse<()> {
        self.dialect.rows(self.text, offset).next(row)?;
        collector.edges_elsewhere += 1;
        self.describe(row, collector);
        Ok(())
    }

    fn describe(&self, row: &Row, collector: &mut Collector) {
        if let Some(column) = self.columns.direction {
            // As in Gephi, an edge of no type is directed.
            let is_undirected = row.cell(column).eq_ignore_ascii_case("undirected");
            collector.direct_edge(if is_undirected { Direction::Undirected } else { Direction::Directed });
        }
        if !collector.is_whole && collector.edges_elsewhere > ROWS_WITH_NAMES {
            return;
        }
        if let Some(dictionary) = self.dictionary(row) {
            for (name, text, kind) in dictionary::entries(dictionary) {
                collector.describe_edge(&name, Value::new(&text, kind));
            }
            return;
        }
        if let Some(column) = self.columns.id {
            collector.name_edge(Value::untyped(row.cell(column)));
        }
        for (column, name) in &self.columns.attributes {
            let cell = row.cell(*column);
            // Under this name, writers keep the weights as reals. Any guess is warned of where they are used.
            let is_weight = self.columns.weight == Some(*column);
            match is_weight
                .then(|| self.columns.notation.spelt(cell))
                .flatten()
                .filter(|plain| is_number(plain))
            {
                Some(plain) if name == "weight" => {
                    collector.describe_edge(name, Value::new(&plain, Kind::Real))
                }
                None if is_weight && cell == "-" => {}
                _ => collector.describe_edge(name, row.value(*column)),
            }
        }
    }
}
