//! What the rows of an edge list say. A task reads a stretch of them alone.

use std::borrow::Cow;
use std::ops::Range;

use batchlayout_graph::EdgeList;
use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::Direction;
use batchlayout_model::values::{is_formula_error, is_missing_mark, is_placeholder};

use super::columns::Columns;
use super::dictionary;
use super::integers::plain_integer;
use super::sides::SECOND_SIDE;
use crate::error::{Parse, fail, shown};
use crate::ids::{Ids, Lookup};
use crate::read::collector::{Collector, check_id};
use crate::read::push;
use crate::table::profile::without_needless_point;
use crate::table::reading::RowKind;
use crate::table::{Body, Count, Guesses, Origin, Row};
use crate::text::is_number;
use crate::{Description, Reader};

/// So many of the first rows show the attributes' names.
pub(super) const ROWS_WITH_NAMES: usize = 100;
/// What a spreadsheet's last row is called, in lower case.
const TOTALS: [&str; 9] =
    ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "totale", "average"];

#[derive(Clone, Copy)]
pub(super) struct Table<'t> {
    pub body: Body<'t>,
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
    pub ids: Lookup<Cow<'t, str>>,
    /// The edges, whose ends are places among the ids.
    pub edges: EdgeList,
    /// For each edge that is to be described: the place of its row, and the column of its target.
    pub edge_rows: Vec<(usize, usize)>,
    /// For each row that is a vertex: its place, and that of its id.
    pub vertex_rows: Vec<(usize, u32)>,
    pub doubts: Doubts,
}

impl<'t> Stretch<'t> {
    /// Makes the result of rows that are edges and nothing else.
    pub fn plain(ids: Lookup<Cow<'t, str>>, edges: EdgeList) -> Self {
        Self { end: 0, ids, edges, edge_rows: Vec::new(), vertex_rows: Vec::new(), doubts: Doubts::default() }
    }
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
    long_rows: Count,
}

impl Doubts {
    /// Lists the counts, each with what happens to its rows.
    fn counts(&mut self) -> [(&mut Count, &'static str); 9] {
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
            (
                &mut self.long_rows,
                "there are more cells than in the first rows, and those are not read; `format=adjlist` reads lists of neighbours",
            ),
        ]
    }

    pub fn absorb(&mut self, mut later: Self, origin: Origin) {
        for ((count, _), (later, _)) in self.counts().into_iter().zip(later.counts()) {
            count.absorb(*later, origin);
        }
        self.guesses.absorb(later.guesses, origin);
    }

    pub fn warn(mut self, origin: Origin, description: &mut Description) {
        for (count, happens) in self.counts() {
            count.warn(happens, origin, description);
        }
        self.guesses.warn(origin, description);
    }
}

fn is_total(cell: &str) -> bool {
    cell.len() < 16 && TOTALS.contains(&cell.to_lowercase().trim_end_matches(':'))
}

impl<'t> Table<'t> {
    /// The edges between the ids' values, or `None` at anything that needs [`any_edges`](Self::any_edges).
    pub fn integer_edges(&self, range: Range<usize>) -> Option<EdgeList> {
        let Body::Text(text, dialect) = self.body else { return None };
        let text = &text[..range.end];
        // A quoted line end could be where the range was cut.
        if memchr::memchr(b'"', &text.as_bytes()[range.start..]).is_some() {
            return None;
        }
        let mut rows = dialect.rows(text, range.start);
        let mut row = Row::default();
        let mut edges = EdgeList::new();
        let mut doubts = Doubts::default();
        while rows.next(&mut row).ok()? {
            if row.cells.len() != self.columns.width {
                self.check_width(&row, &mut doubts).ok()?;
            }
            let [u, v] = self.columns.ends.pair.map(|column| plain_integer(row.cell(column)));
            push(&mut edges, u?, v?, self.weight(&row, &mut doubts).ok()?);
        }
        let doubtful = [rows.doubtful_comments, doubts.no_weight, doubts.guesses.count, doubts.long_rows];
        doubtful.iter().all(|count| count.rows == 0).then_some(edges)
    }

    /// The rows that start in `range`, with the numbers of the ids that are `known`.
    pub fn any_edges(&self, range: Range<usize>, known: &Ids) -> Parse<Stretch<'t>> {
        let [source_column, target_column] = self.columns.ends.pair;
        let describes_all = self.describes_every_edge();
        let mut rows = self.body.rows(range);
        let mut row = Row::default();
        let mut doubts = Doubts::default();
        let mut ids = Vec::new();
        let mut edges = EdgeList::new();
        let mut edge_rows = Vec::new();
        let mut vertex_rows = Vec::new();
        loop {
            let place = rows.place();
            if !rows.next(&mut row)? {
                break;
            }
            let lacks_an_end = row.cell(source_column).is_empty() || row.cell(target_column).is_empty();
            if lacks_an_end
                && row.cells.iter().find(|cell| !cell.is_empty()).is_some_and(|first| is_total(first))
            {
                doubts.totals.add(row.offset);
                continue;
            }
            if row.cells.len() != self.columns.width || row.filled() != self.columns.width {
                self.check_width(&row, &mut doubts)?;
            }
            let (ids_before, edges_before) = (ids.len(), edges.ends().len());
            let source = add_id(&mut ids, self.id(&row, 0, source_column, &mut doubts), &row)?;
            let mut last_target = None;
            for column in self.columns.targets() {
                last_target = add_id(&mut ids, self.id(&row, 1, column, &mut doubts), &row)?;
                if let (Some(source), Some(target)) = (source, last_target) {
                    push(&mut edges, source, target, self.weight(&row, &mut doubts)?);
                    if describes_all || edge_rows.len() < ROWS_WITH_NAMES {
                        edge_rows.push((place, column));
                    }
                }
            }
            let vertex = match self.columns.ends.rows {
                RowKind::Vertex { end } => [source, last_target][end],
                RowKind::EdgeOrVertex { id } if ids.len() == ids_before => {
                    add_id(&mut ids, row.cells.get(id).cloned().unwrap_or_default(), &row)?
                }
                _ => None,
            };
            match vertex {
                Some(vertex) => vertex_rows.push((place, vertex)),
                None if ids.len() == ids_before => doubts.no_end.add(row.offset),
                None if edges.ends().len() == edges_before => doubts.one_end.add(row.offset),
                None => {}
            }
        }
        if let Some(rows) = rows.of_text() {
            doubts.comments = rows.doubtful_comments;
            doubts.marked_rows = rows.marked_rows;
        }
        Ok(Stretch { end: rows.place(), ids: known.look_up(&ids), edges, edge_rows, vertex_rows, doubts })
    }

    pub fn describes_every_edge(&self) -> bool {
        self.reader.keeps_edges() || self.columns.direction.is_some()
    }

    fn check_width(&self, row: &Row, doubts: &mut Doubts) -> Parse<()> {
        let Body::Text(..) = self.body else { return Ok(()) };
        let width = self.columns.width;
        let filled = row.filled();
        let last_needed = match (self.columns.ends.rows, self.columns.ends.pair) {
            (RowKind::Vertex { end }, pair) => pair[end],
            (_, [source, target]) => source.max(target),
        };
        if row.cells.len() <= last_needed {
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
        if filled > self.columns.kept_width && self.dictionary(row).is_none() {
            doubts.long_rows.add(row.offset);
        }
        Ok(())
    }

    /// Whether what follows the ends cannot be ids: a short row's absent cells, a dictionary, or other numbers.
    fn is_surely_one_edge(&self, row: &Row) -> bool {
        let is_value = |cell: &str| is_number(cell) && (!is_number(row.cell(0)) || cell.contains(['.', ',']));
        let padded = matches!(self.body, Body::Text(_, dialect) if dialect.separator != b' ')
            && row.cells.len() == self.columns.width;
        padded || row.cell(2).starts_with('{') || row.cell(2).is_empty() || is_value(row.cell(2))
    }

    /// networkx writes an edge's data as a Python dictionary, which the separator may have cut.
    fn dictionary<'a>(&self, row: &Row<'a>) -> Option<&str> {
        let Body::Text(text, _) = self.body else { return None };
        let line = || text[row.offset..].split(['\n', '\r']).next().unwrap_or_default();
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
        let number = doubts.guesses.read_in(row, column, &self.columns.notation);
        // NaN is a number gone wrong, and stays an error.
        if number.is_none() && (cell.is_empty() || is_missing_mark(cell) || is_placeholder(cell)) {
            if column < self.columns.width || !row.kinds.is_empty() {
                doubts.no_weight.add(row.offset);
            }
            return Ok(None);
        }
        values.check(number, cell, row.offset).map(Some)
    }

    /// The id at one `end` of a row, from this `column`; empty if it has none.
    #[inline(always)]
    fn id<'a>(&self, row: &Row<'a>, end: usize, column: usize, doubts: &mut Doubts) -> Cow<'a, str> {
        if let RowKind::Joined { by } = self.columns.ends.rows {
            return row.split(column, by).map_or("", |ends| ends[end]).to_owned().into();
        }
        let id = row.cell(column);
        let is_dash = id == "-" && self.columns.width > 2;
        if (is_dash || is_missing_mark(id) || is_formula_error(id))
            && !row.is_quoted(column)
            && !self.columns.has_codes
        {
            doubts.marked_missing.add(row.offset);
            return "".into();
        }
        let mut id = row.cells.get(column).cloned().unwrap_or_default();
        // A frame's whole numbers become reals as soon as one is missing.
        let is_real = row.kinds.get(column) == Some(&Kind::Real);
        if (is_real || self.columns.drops_needless_points[end])
            && let Some(whole) = without_needless_point(&id)
        {
            if !is_real {
                doubts.needless_points.add(row.offset);
            }
            id = whole.to_owned().into();
        }
        if self.is_bipartite && end == 1 && !id.is_empty() { format!("{SECOND_SIDE}{id}").into() } else { id }
    }

    /// Tells the collector all that a row says of its vertex.
    pub fn describe_vertex(&self, row: &Row, vertex: u32, collector: &mut Collector) {
        for (column, name) in &self.columns.attributes {
            collector.describe_vertex(vertex, name, row.value(*column));
        }
    }

    /// The same for the last edge, whose target stands in the column `target`.
    pub fn describe_edge(&self, row: &Row, target: usize, collector: &mut Collector) {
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
            collector.name_edge(row.value(column));
        }
        if let Some((_, name)) = self.columns.target_names.iter().find(|(column, _)| *column == target) {
            let is_taken = self.columns.attributes.iter().any(|(_, name)| name == "relation");
            collector
                .describe_edge(if is_taken { "target_column" } else { "relation" }, Value::untyped(name));
        }
        // Where a row is a vertex, only its weight is the edge's.
        let is_vertex = matches!(self.columns.ends.rows, RowKind::Vertex { .. });
        let own = self.columns.attributes.iter().filter(|(_, name)| !is_vertex || name == "weight");
        for (column, name) in own.chain(&self.columns.extras) {
            let cell = row.cell(*column);
            // Under this name, writers keep the weights as reals. Any guess is warned of where they are used.
            let is_weight = self.columns.weight == Some(*column);
            let plain = || {
                row.typed_number(*column).map(|_| cell.into()).or_else(|| self.columns.notation.spelt(cell))
            };
            match is_weight.then(plain).flatten().filter(|plain| is_number(plain)) {
                Some(plain) if name == "weight" => {
                    collector.describe_edge(name, Value::new(&plain, Kind::Real))
                }
                None if is_weight && cell == "-" => {}
                _ => collector.describe_edge(name, row.value(*column)),
            }
        }
    }
}

/// Returns its place among the `ids`, unless it is empty.
#[inline(always)]
fn add_id<'t>(ids: &mut Vec<Cow<'t, str>>, id: Cow<'t, str>, row: &Row) -> Parse<Option<u32>> {
    if id.is_empty() {
        return Ok(None);
    }
    check_id(&id, row.offset)?;
    ids.push(id);
    Ok(Some(ids.len() as u32 - 1))
}
