//! Edge lists, parsed in parallel. While all ids are plain integers, hashing text is spared.

use batchlayout_graph::EdgeList;
use rayon::prelude::*;

use super::columns;
use super::edge_rows::{Doubts, ROWS_WITH_NAMES, Stretch, Table};
use super::integers::renumber;
use super::sides::{self, SECOND_SIDE};
use crate::error::{Fault, Parse, counted, shown};
use crate::ids::{Ids, tasks_in_wave};
use crate::input::windows::Rest;
use crate::original::Merging;
use crate::read::attributes::settle;
use crate::read::collector::Collector;
use crate::read::{Parsed, keep};
use crate::table::profile::without_needless_point;
use crate::table::{Dialect, Purpose, Row};
use crate::text::{Window, chunks, is_number, lines};
use crate::{Description, Reader, Vertices};

/// What has been read so far.
struct Reading {
    collector: Collector,
    lists: Vec<EdgeList>,
    /// Whether the lists hold the ids' values. If not, they hold the numbers that the collector gave them.
    are_integers: bool,
    is_streamed: bool,
    doubts: Doubts,
}

pub(in crate::read) fn edge_list(text: &str, rest: &mut Rest, reader: &Reader) -> Parse<Parsed> {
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
    let is_bipartite = is_konect_bipartite || reader.bipartite;
    let table = Table { text, dialect, columns: &columns, must_be_even, reader, is_bipartite };

    let mut reading = Reading {
        collector,
        lists: Vec::new(),
        are_integers: !(is_bipartite || reader.whole || columns.direction.is_some()),
        is_streamed: !rest.is_empty(),
        doubts: Doubts::default(),
    };
    rest.each_window(text.as_bytes(), columns.start, |window| {
        let text = if window.lines_above == 0 { text } else { plain_text(window.text)? };
        reading.read(&Table { text, ..table }, window)
    })?;
    let mut parsed = reading.finish(&table);
    if reader.bipartite {
        sides::mark(&mut parsed);
    } else if is_konect_bipartite {
        parsed
            .description
            .state("bipartite", format!("the second column's ids get the prefix {SECOND_SIDE}"));
    }
    Ok(if columns.has_header || reader.header.is_some() { parsed } else { doubt_first_row(parsed) })
}

/// A later window of a long file, unless it needs decoding or holds DOS's mark for the end.
fn plain_text(bytes: &[u8]) -> Parse<&str> {
    let text = std::str::from_utf8(bytes).ok().filter(|text| !text.ends_with('\x1a'));
    text.ok_or_else(|| Fault::new("the text needs decoding"))
}

impl Reading {
    fn read(&mut self, table: &Table, window: Window) -> Parse<()> {
        let ranges = chunks(window.text, window.start);
        if self.are_integers {
            let parts = ranges.par_iter().map(|range| table.integer_edges(range.clone())).collect();
            if let Some(parts) = parts {
                keep(parts, self.is_streamed, &mut self.lists);
                return Ok(());
            }
            self.collector.ids = Ids::of(&Vertices::named(renumber(&mut self.lists)));
            self.are_integers = false;
        }

        let mut parts = Vec::new();
        let mut at = window.start;
        for wave in ranges.chunks(tasks_in_wave()) {
            let known = &self.collector.ids;
            let stretches: Vec<_> =
                wave.par_iter().map(|range| table.any_edges(range.clone(), known)).collect();
            for (range, stretch) in wave.iter().zip(stretches) {
                // Where a range starts within a quoted cell, its task has read nonsense.
                let stretch = if range.start == at {
                    stretch?
                } else {
                    table.any_edges(at..range.end, &self.collector.ids)?
                };
                at = stretch.end;
                parts.push(self.complete(stretch, table, window)?);
            }
        }
        keep(parts, self.is_streamed, &mut self.lists);
        Ok(())
    }

    /// Does what must be done in the rows' order, and returns the stretch's edges.
    fn complete(&mut self, stretch: Stretch, table: &Table, window: Window) -> Parse<EdgeList> {
        let Stretch { ids, lone_ids, mut edges, offsets, doubts, .. } = stretch;
        self.doubts.absorb(doubts, window);
        let mut lone_ids = lone_ids.into_iter().peekable();
        let numbers = self.collector.ids.complete(ids).into_iter().enumerate();
        let of_edges = numbers.filter(|(place, _)| lone_ids.next_if_eq(place).is_none());
        for (end, (_, number)) in edges.ends_mut().as_flattened_mut().iter_mut().zip(of_edges) {
            *end = number;
        }

        let describes_all = self.collector.is_whole || table.columns.direction.is_some();
        let described = if describes_all {
            offsets.len()
        } else {
            ROWS_WITH_NAMES.saturating_sub(self.collector.edges_elsewhere)
        };
        let mut row = Row::default();
        for &offset in offsets.iter().take(described) {
            table.describe_edge(offset, &mut row, &mut self.collector)?;
        }
        Ok(edges)
    }

    fn finish(self, table: &Table) -> Parsed {
        let Self { mut collector, mut lists, .. } = self;
        let columns = table.columns;
        if self.are_integers {
            let mut parsed = collector.finish_numbered(Vertices::named(renumber(&mut lists)));
            let names = columns.attributes.iter().filter(|(column, _)| *column < columns.width);
            parsed.description.edge_attributes = names.map(|(_, name)| name.clone()).collect();
            return Parsed { edges: lists, ..parsed };
        }
        self.doubts.warn(table.text, &mut collector.description);
        doubt_twin_numbers(&collector.ids, &mut collector.description);
        let mut parsed = collector.finish();
        settle(&mut parsed.original.edge_attributes, columns.habit);
        Parsed { edges: lists, ..parsed }
    }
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
