//! Edge lists. Where all ids are plain integers the rows are parsed in parallel, and hashing text is spared.

use std::ops::Range;

use batchlayout_graph::{EdgeList, TextColumn};
use rayon::prelude::*;

use super::columns::{self, Columns};
use super::{Dialect, Purpose, Row};
use crate::error::{Fault, Parse, fail, shown};
use crate::read::collector::Collector;
use crate::read::{Parsed, push};
use crate::text::{chunks, is_number, line_number};
use crate::values::Values;
use crate::{Description, Reader, Vertices};

/// KONECT numbers the two sides of a bipartite graph separately, so the second side's ids get this prefix.
const SECOND_SIDE: &str = "right:";

struct Table<'a> {
    text: &'a str,
    dialect: Dialect,
    columns: Columns,
    /// Whether rows of unequal length might be an adjacency list.
    must_be_even: bool,
    values: Values,
}

pub(in crate::read) fn edge_list(text: &str, reader: &Reader) -> Parse<Parsed> {
    let dialect = Dialect::sniff(text, reader, Purpose::Edges)?;
    let mut description = Description::default();
    let columns = columns::find(text, dialect, reader, &mut description)?;
    let must_be_even =
        !columns.has_header && reader.format.is_none() && reader.source.is_none() && reader.target.is_none();
    let table = Table { text, dialect, columns, must_be_even, values: reader.values() };
    let bipartite =
        text.strip_prefix('%').is_some_and(|rest| rest.split_ascii_whitespace().next() == Some("bip"));
    if bipartite {
        description.state("bipartite", format!("the second column's ids get the prefix {SECOND_SIDE}"));
    }
    let parsed = match (!bipartite).then(|| table.integer_edges()).flatten() {
        Some(mut lists) => Parsed::new(Vertices::named(renumber(&mut lists)), lists, description),
        None => table.any_edges(bipartite, description)?,
    };
    Ok(if table.columns.has_header || reader.header.is_some() { parsed } else { doubt_first_row(parsed) })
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
                "the first row, {} and {}, is read as an edge; if it is a header, use --header",
                shown(a),
                shown(b)
            ));
        }
    }
    parsed
}

impl Table<'_> {
    fn check_width(&self, row: &Row) -> Parse<()> {
        let width = self.columns.width;
        let filled = row.filled();
        let ends = self.columns.ends;
        if row.cells.len() <= ends[0].max(ends[1]) {
            let hint = "is the file cut short? --separator and --format adjlist read other tables";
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
                "the row has {filled} columns, and the first {width}: use --format adjlist if a row lists neighbours, or --format edgelist if it is one edge"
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

    #[inline]
    fn weight(&self, row: &Row) -> Parse<Option<f64>> {
        let Some(column) = self.columns.weight else { return Ok(None) };
        if row.cell(column).starts_with('{') {
            // networkx writes an edge's data as a Python dictionary.
            let data = row.cells[column..].join(" ");
            let value = data.split_once("'weight':").and_then(|(_, rest)| rest.split([',', '}']).next());
            let value = value
                .map(|value| value.split_once('(').map_or(value, |(_, inner)| inner.trim_end_matches(')')));
            return value.map(|value| self.values.parse(value, row.offset)).transpose();
        }
        Some(row.cell(column))
            .filter(|cell| !cell.is_empty())
            .map(|cell| self.values.parse(cell, row.offset))
            .transpose()
    }

    /// The edges between the ids' values, or `None` at anything that needs [`any_edges`](Self::any_edges).
    fn integer_edges(&self) -> Option<Vec<EdgeList>> {
        let parse = |range: Range<usize>| {
            let text = &self.text[..range.end];
            // A quoted line end could be where a chunk was cut.
            memchr::memchr(b'"', &text.as_bytes()[range.start..]).is_none().then_some(())?;
            let mut rows = self.dialect.rows(text, range.start);
            let mut row = Row::default();
            let mut edges = EdgeList::new();
            while rows.next(&mut row).ok()? {
                if row.cells.len() != self.columns.width {
                    self.check_width(&row).ok()?;
                }
                let [u, v] = self.columns.ends.map(|column| plain_integer(row.cell(column)));
                push(&mut edges, u?, v?, self.weight(&row).ok()?);
            }
            Some(edges)
        };
        chunks(self.text.as_bytes(), self.columns.start).into_par_iter().map(parse).collect()
    }

    fn any_edges(&self, bipartite: bool, description: Description) -> Parse<Parsed> {
        let mut collector = Collector::default();
        collector.description = description;
        let mut rows = self.dialect.rows(self.text, self.columns.start);
        let mut row = Row::default();
        let mut half_edges = None;
        while rows.next(&mut row)? {
            self.check_width(&row)?;
            let [source, target] = self.columns.ends.map(|column| row.cell(column));
            let prefixed = (bipartite && !target.is_empty()).then(|| format!("{SECOND_SIDE}{target}"));
            match (source, prefixed.as_deref().unwrap_or(target)) {
                ("", "") => return Err(Fault::at(row.offset, "the row has neither a source nor a target")),
                ("", only) | (only, "") => {
                    collector.vertex(only, row.offset)?;
                    half_edges.get_or_insert(row.offset);
                }
                (source, target) => collector.edge(source, target, self.weight(&row)?, row.offset)?,
            }
        }
        let line = |offset| line_number(self.text.as_bytes(), offset);
        if let Some(offset) = half_edges {
            collector.description.warn(format!(
                "a row with one end empty, such as line {}, adds a vertex and no edge",
                line(offset)
            ));
        }
        if let Some(offset) = rows.doubtful_comment {
            collector.description.warn(format!(
                "line {} is passed over as a comment; an id that starts with # or % needs quotes",
                line(offset)
            ));
        }
        Ok(collector.finish())
    }
}

/// The value of an id that would be written back the same from its value.
#[inline]
fn plain_integer(id: &str) -> Option<u32> {
    let digit = |sum: u64, c: u8| c.is_ascii_digit().then(|| sum * 10 + u64::from(c - b'0'));
    (id.len() == 1 || ((2..=10).contains(&id.len()) && !id.starts_with('0')))
        .then(|| id.bytes().try_fold(0, digit)?.try_into().ok())?
}

/// Numbers the values in the order in which they first appear, and returns them as ids.
fn renumber(lists: &mut [EdgeList]) -> TextColumn {
    const UNSEEN: u32 = u32::MAX;
    let ends: usize = lists.iter().map(|list| 2 * list.ends().len()).sum();
    let highest = lists
        .par_iter()
        .filter_map(|list| list.ends().as_flattened().iter().max())
        .max()
        .map_or(0, |&v| v as usize);
    // A table is faster than a map, but only where the gaps cost no more than the edges do.
    let mut table = vec![UNSEEN; if highest <= ends { highest + 1 } else { 0 }];
    let mut map = hashbrown::HashMap::new();
    let mut values = Vec::new();
    for end in lists.iter_mut().flat_map(|list| list.ends_mut().as_flattened_mut()) {
        let number = table.get_mut(*end as usize).unwrap_or_else(|| map.entry(*end).or_insert(UNSEEN));
        if *number == UNSEEN {
            *number = values.len() as u32;
            values.push(*end);
        }
        *end = *number;
    }
    values.iter().map(u32::to_string).collect()
}
