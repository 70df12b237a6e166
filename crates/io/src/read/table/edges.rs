//! Edge lists in text, parsed in parallel.

use batchlayout_graph::EdgeList;
use rayon::prelude::*;

use super::columns::Columns;
use super::edge_rows::Table;
use super::gathering::Gathering;
use super::sides::SECOND_SIDE;
use crate::Reader;
use crate::error::{Fault, Parse, shown};
use crate::ids::tasks_in_wave;
use crate::input::windows::Rest;
use crate::read::collector::Collector;
use crate::read::{Parsed, keep};
use crate::table::reading::Reading;
use crate::table::{Body, Dialect, Purpose};
use crate::text::{Window, chunks, lines};

pub(in crate::read) fn edge_list(text: &str, rest: &mut Rest, reader: &Reader) -> Parse<Parsed> {
    let mut dialect = Dialect::sniff(text, reader, Purpose::Edges)?;
    let mut collector = Collector::new(reader);
    let description = &mut collector.description;
    let (columns, start) = match Reading::of_text(text, dialect, reader, description)? {
        Some(reading) => {
            description.state("separator", dialect.separator_name());
            (Columns::new(&reading, Some(dialect.separator), reader, description), reading.top.start)
        }
        None => (Columns::of_no_rows(), dialect.start),
    };
    // Among numbers, a row that starts with a mark was put aside on purpose.
    dialect.width = (columns.has_header && !columns.has_numbers).then_some(columns.width);
    let must_be_even =
        !columns.has_header && reader.format.is_none() && reader.source.is_none() && reader.target.is_none();
    let is_konect_bipartite = konect_kind(text) == Some("bip");
    collector.direct_graph(declares_direction(&text[..start]));
    let is_bipartite = is_konect_bipartite || reader.bipartite || columns.ends.are_apart;

    let mut gathering = Gathering::new(collector, &columns, is_bipartite);
    let is_streamed = !rest.is_empty();
    rest.each_window(text.as_bytes(), start, |window| {
        let text = if window.lines_above == 0 { text } else { plain_text(window.text)? };
        let table =
            Table { body: Body::Text(text, dialect), columns: &columns, must_be_even, reader, is_bipartite };
        let parts = read_window(&mut gathering, &table, window)?;
        keep(parts, is_streamed, &mut gathering.lists);
        Ok(())
    })?;
    let mut parsed = gathering.finish(&columns, text.into(), reader);
    if is_konect_bipartite && !reader.bipartite {
        parsed
            .description
            .state("bipartite", format!("the second column's ids get the prefix {SECOND_SIDE}"));
    }
    if reader.header.is_none() {
        doubt_first_row(&mut parsed, &columns);
    }
    Ok(parsed)
}

/// A later window of a long file, unless it needs decoding or holds DOS's mark for the end.
fn plain_text(bytes: &[u8]) -> Parse<&str> {
    let text = std::str::from_utf8(bytes).ok().filter(|text| !text.ends_with('\x1a'));
    text.ok_or_else(|| Fault::new("the text needs decoding"))
}

fn read_window(gathering: &mut Gathering, table: &Table, window: Window) -> Parse<Vec<EdgeList>> {
    let ranges = chunks(window.text, window.start);
    if gathering.are_integers
        && let Some(parts) = ranges.par_iter().map(|range| table.integer_edges(range.clone())).collect()
    {
        return Ok(parts);
    }
    gathering.turn_to_names();

    let mut parts = Vec::new();
    let mut at = window.start;
    for wave in ranges.chunks(tasks_in_wave()) {
        let known = &gathering.collector.ids;
        let stretches: Vec<_> = wave.par_iter().map(|range| table.any_edges(range.clone(), known)).collect();
        for (range, stretch) in wave.iter().zip(stretches) {
            // Where a range starts within a quoted cell, its task has read nonsense.
            let stretch = if range.start == at {
                stretch?
            } else {
                table.any_edges(at..range.end, &gathering.collector.ids)?
            };
            at = stretch.end;
            parts.push(gathering.complete(stretch, table, window.into())?);
        }
    }
    Ok(parts)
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

/// What only the whole table shows of its first edge: that it counts the others, or that no other has its ends.
fn doubt_first_row(parsed: &mut Parsed, columns: &Columns) {
    let mut ends = parsed.edges.iter().flat_map(EdgeList::ends);
    let rows = parsed.edges.iter().map(|list| list.ends().len()).sum::<usize>();
    let vertices = parsed.vertices.len();
    if rows > 2 && ends.next() == Some(&[0, 1]) {
        let [a, b] = [0, 1].map(|v| parsed.vertices.id(v).into_owned());
        let counts =
            b == (rows - 1).to_string() && a.parse().is_ok_and(|n: usize| n + 2 >= vertices && n > 2);
        if (counts && !columns.has_header)
            || (columns.may_have_header && vertices < 2 * rows && ends.all(|&[u, v]| u > 1 && v > 1))
        {
            let remedy = if columns.has_header { "remove the rows above it" } else { "use `header=true`" };
            parsed.description.warn(format!(
                "the first row, {} and {}, is read as an edge; if it is a header, {remedy}",
                shown(a),
                shown(b)
            ));
        }
    }
}
