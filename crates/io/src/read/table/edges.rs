//! Edge lists. Where all ids are plain integers the rows are parsed in parallel, and hashing text is spared.

use std::borrow::Cow;
use std::ops::Range;

use batchlayout_graph::EdgeList;
use batchlayout_graph::internal::{Kind, Value};
use batchlayout_graph::values::{is_formula_error, is_missing_mark, is_placeholder};
use batchlayout_graph::watch;
use rayon::prelude::*;

use super::columns::{self, Columns};
use super::dictionary;
use super::integers::{plain_integer, renumber};
use super::sides::{self, SECOND_SIDE};
use crate::error::{Parse, counted, fail, shown};
use crate::ids::Ids;
use crate::original::{Direction, Merging};
use crate::read::attributes::settle;
use crate::read::collector::Collector;
use crate::read::{Parsed, push};
use crate::table::profile::without_needless_point;
use crate::table::{Count, Dialect, Guesses, Purpose, Row};
use crate::text::{chunks, is_number, lines};
use crate::{Description, Reader, Vertices};

/// What a spreadsheet's last row is called, in lower case.
const TOTALS: [&str; 9] =
    ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "totale", "average"];

struct Table<'a> {
    text: &'a str,
    dialect: Dialect,
    columns: Columns,
    /// Whether rows of unequal length might be an adjacency list.
    must_be_even: bool,
    reader: &'a Reader,
    is_bipartite: bool,
}

#[derive(Default)]
struct Doubts {
    one_end: Count,
    no_end: Count,
    marked_missing: Count,
    totals: Count,
    needless_points: Count,
    guesses: Guesses,
    no_weight: Count,
}

pub(in crate::read) fn edge_list(text: &str, reader: &Reader) -> Parse<Parsed> {
    let mut dialect = Dialect::sniff(text, reader, Purpose::Edges)?;
    let mut collector = Collector::new(reader);
    let columns = columns::find(text, dialect, reader, &mut collector.description)?;
    // Among numbers, a row that starts with a mark was put aside on purpose.
    dialect.width = (columns.has_header && !columns.has_numbers).then_some(columns.width);
    let must_be_even =
        !columns.has_header && reader.format.is_none() && reader.source.is_none() && reader.target.is_none();
    let is_konect_bipartite = konect_kind(text) == Some("bip");
    collector.original.merging = Merging::RepeatsIfUndirected;
    collector.direct_graph(declares_direction(&text[..columns.start]));
    let table = Table {
        text,
        dialect,
        columns,
        must_be_even,
        reader,
        is_bipartite: is_konect_bipartite || reader.bipartite,
    };

    let needs_every_cell = reader.whole || table.columns.direction.is_some();
    let integer_edges = if table.is_bipartite || needs_every_cell { None } else { table.integer_edges() };
    let mut parsed = match integer_edges {
        Some(mut lists) => {
            let names = table.columns.attributes.iter().filter(|(column, _)| *column < table.columns.width);
            let edge_attributes = names.map(|(_, name)| name.clone()).collect();
            let mut parsed = collector.finish_numbered(Vertices::named(renumber(&mut lists)));
            parsed.description.edge_attributes = edge_attributes;
            Parsed { edges: lists, ..parsed }
        }
        None => table.any_edges(collector)?,
    };
    if reader.bipartite {
        sides::mark(&mut parsed);
    } else if is_konect_bipartite {
        parsed
            .description
            .state("bipartite", format!("the second column's ids get the prefix {SECOND_SIDE}"));
    }
    Ok(if table.columns.has_header || reader.header.is_some() { parsed } else { doubt_first_row(parsed) })
}

/// The word with which a KONECT file begins.
fn konect_kind(text: &str) -> Option<&str> {
    text.strip_prefix('%')?.split_ascii_whitespace().next()
}

/// Whether the comments above the rows say so, as KONECT's and SNAP's do.
fn declares_direction(above: &str) -> bool {
    let is_snap = |line: &[u8]| {
        line.starts_with(b"#") && line[1..].trim_ascii_start().to_ascii_lowercase().starts_with(b"directed")
    };
    konect_kind(above) == Some("asym") || lines(above.as_bytes(), 0).any(|(_, line)| is_snap(line))
}

/// Warns where the first edge may rather be a header.
fn doubt_first_row(mut parsed: Parsed) -> Parsed {
    let mut ends = parsed.edges.iter().flat_map(EdgeList::ends);
    let rows = parsed.edges.iter().map(|list| list.ends().len()).sum::<usize>();
    let vertices = parsed.vertices.len();
    if rows > 2 && ends.next() == Some(&[0, 1]) {
        let [a, b] = [0, 1].map(|v| parsed.vertices.id(v).into_owned());
        let counts =
            b == (rows - 1).to_string() && a.parse().is_ok_and(|n: usize| n + 2 >= vertices && n > 2);
        if counts
            || (!is_number(&a) && !is_number(&b) && vertices < 2 * rows && ends.all(|&[u, v]| u > 1 && v > 1))
        {
            parsed.description.warn(format!(
                "the first row, {} and {}, is read as an edge; if it is a header, use `header=true`",
                shown(a),
                shown(b)
            ));
        }
    }
    parsed
}

/// Warns where `2` and `2.0` are two vertices.
fn doubt_twin_numbers(ids: &Ids, description: &mut Description) {
    let all = (0..ids.names.len()).map(|v| ids.names.get(v));
    let mut twins =
        all.filter(|id| without_needless_point(id).is_some_and(|whole| ids.find(whole).is_some()));
    if let Some(first) = twins.next() {
        let count = counted(1 + twins.count(), "id");
        description.warn(format!(
            "{count}, such as {}, also stand without their .0, and are read as two vertices",
            shown(first)
        ));
    }
}

fn is_total(cell: &str) -> bool {
    cell.len() < 16 && TOTALS.contains(&cell.to_lowercase().trim_end_matches(':'))
}

impl Table<'_> {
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

    /// The edges between the ids' values, or `None` at anything that needs [`any_edges`](Self::any_edges).
    fn integer_edges(&self) -> Option<Vec<EdgeList>> {
        let parse = |range: Range<usize>| {
            let text = &self.text[..range.end];
            // A quoted line end could be where a chunk was cut.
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
        };
        chunks(self.text.as_bytes(), self.columns.start).into_par_iter().map(parse).collect()
    }

    /// The id at one `end` of a row; empty if it has none.
    #[inline]
    fn id<'a>(&self, row: &'a Row, end: usize, doubts: &mut Doubts) -> Cow<'a, str> {
        let column = self.columns.ends[end];
        let mut id = row.cell(column);
        let is_dash = id == "-" && self.columns.width > 2;
        if (is_dash || is_missing_mark(id) || is_formula_error(id))
            && !row.is_quoted(column)
            && !self.columns.has_codes
        {
            doubts.marked_missing.add(row.offset);
            return "".into();
        }
        if let Some(whole) = without_needless_point(id).filter(|_| self.columns.drops_needless_points[end]) {
            doubts.needless_points.add(row.offset);
            id = whole;
        }
        if self.is_bipartite && end == 1 && !id.is_empty() {
            format!("{SECOND_SIDE}{id}").into()
        } else {
            id.into()
        }
    }

    fn any_edges(&self, mut collector: Collector) -> Parse<Parsed> {
        watch::expect(self.text.len());
        let mut rows = self.dialect.rows(self.text, self.columns.start);
        let mut row = Row::default();
        let mut doubts = Doubts::default();
        while rows.next(&mut row)? {
            let lacks_an_end = self.columns.ends.iter().any(|&column| row.cell(column).is_empty());
            if lacks_an_end
                && row.cells.iter().find(|cell| !cell.is_empty()).is_some_and(|first| is_total(first))
            {
                doubts.totals.add(row.offset);
                continue;
            }
            self.check_width(&row)?;
            match (&*self.id(&row, 0, &mut doubts), &*self.id(&row, 1, &mut doubts)) {
                ("", "") => doubts.no_end.add(row.offset),
                ("", only) | (only, "") => {
                    collector.vertex(only, row.offset)?;
                    doubts.one_end.add(row.offset);
                }
                (source, target) => {
                    collector.edge(source, target, self.weight(&row, &mut doubts)?, row.offset)?;
                    self.describe_edge(&row, &mut collector);
                }
            }
        }

        let counts = [
            (
                doubts.marked_missing,
                "a mark such as NA is read as a missing end; an id of that name needs quotes",
            ),
            (doubts.one_end, "one end is missing, so there is a vertex and no edge"),
            (doubts.no_end, "passed over, with neither a source nor a target"),
            (doubts.totals, "passed over as a total"),
            (doubts.needless_points, "an id such as 2.0 is read as 2, as the other column writes it"),
            (doubts.no_weight, "the weight is missing, so the edge weighs 1"),
            (rows.doubtful_comments, "passed over as a comment; an id that starts with # or % needs quotes"),
            (
                rows.marked_rows,
                "read as an edge though it starts with # or %, as it has the header's columns",
            ),
        ];
        for (count, happens) in counts {
            count.warn(happens, self.text, &mut collector.description);
        }
        doubts.guesses.warn(self.text, &mut collector.description);
        doubt_twin_numbers(&collector.ids, &mut collector.description);
        let mut parsed = collector.finish();
        settle(&mut parsed.original.edge_attributes, self.columns.habit);
        Ok(parsed)
    }

    fn describe_edge(&self, row: &Row, collector: &mut Collector) {
        if let Some(column) = self.columns.direction {
            // As in Gephi, an edge of no type is directed.
            let is_undirected = row.cell(column).eq_ignore_ascii_case("undirected");
            collector.direct_edge(if is_undirected { Direction::Undirected } else { Direction::Directed });
        }
        // The first rows show the attributes' names.
        if !collector.is_whole && collector.edges.ends().len() > 100 {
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
