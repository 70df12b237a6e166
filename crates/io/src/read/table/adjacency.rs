//! Adjacency lists, and which kind of table a text is.

use std::collections::HashSet;

use super::matrix::is_matrix;
use crate::error::Parse;
use crate::original::Merging;
use crate::read::Parsed;
use crate::read::collector::Collector;
use crate::table::{Dialect, Purpose, Row};
use crate::text::{is_number, whole_number};
use crate::{Format, Reader};

/// Which kind of table the text is. In doubt it is an edge list, whose reader refuses rows of unequal length.
pub(in crate::read) fn shape(text: &str, reader: &Reader) -> Parse<Format> {
    let dialect = Dialect::sniff(text, reader, Purpose::Edges)?;
    let sample = dialect.sample(text, dialect.start);
    if is_matrix(&sample)? {
        return Ok(Format::AdjacencyMatrix);
    }
    let lists = Dialect::sniff(text, reader, Purpose::Lists)?;
    Ok(if lists.separator == dialect.separator && is_list(&lists.sample(text, lists.start), lists) {
        Format::AdjacencyList
    } else {
        Format::EdgeList
    })
}

fn is_list(sample: &[Row], dialect: Dialect) -> bool {
    let firsts: HashSet<&str> = sample.iter().map(|row| row.cell(0)).collect();
    let widths: HashSet<usize> = sample.iter().map(Row::filled).collect();
    let later = || sample.iter().flat_map(|row| row.cells.iter().skip(1)).filter(|cell| !cell.is_empty());
    let all_integers = firsts
        .iter()
        .copied()
        .chain(later().map(|cell| &**cell))
        .all(|cell| whole_number(cell.as_bytes()).is_some());
    let mostly_known = 5 * later().filter(|cell| firsts.contains(&***cell)).count() >= 4 * later().count();
    let has_gaps = sample.iter().any(|row| row.cells[..row.filled()].iter().any(|cell| cell.is_empty()));
    let ragged = || sample.iter().map(|row| row.cells.len()).collect::<HashSet<_>>().len() >= 3;
    let all_names = dialect.separator != b' '
        && ragged()
        && sample[0].filled() > 1
        && !later().any(|cell| is_number(cell));
    firsts.len() == sample.len()
        && widths.len() >= 3
        && !has_gaps
        && (all_integers || mostly_known || all_names)
}

pub(in crate::read) fn adjacency_list(text: &str, reader: &Reader) -> Parse<Parsed> {
    let dialect = Dialect::sniff(text, reader, Purpose::Lists)?;
    let mut rows = dialect.rows(text, dialect.start);
    let mut row = Row::default();
    let mut collector =
        Collector::of_table(dialect, reader.header == Some(true) && rows.next(&mut row)?, reader);
    collector.original.merging = Merging::Repeats;
    if reader.format.is_none() {
        collector.description.warn(
            "each row is read as a vertex and its neighbours; if it is one edge, use `format=edgelist`",
        );
    }
    while rows.next(&mut row)? {
        let u = collector.vertex(
            row.cell(0).strip_suffix(':').filter(|id| is_number(id)).unwrap_or(row.cell(0)),
            row.offset,
        )?;
        for neighbour in row.cells[1..].iter().filter(|cell| !cell.is_empty()) {
            let v = collector.vertex(neighbour, row.offset)?;
            collector.push_edge(u, v, None);
        }
    }
    rows.doubtful_comments.warn(
        "passed over as a comment; an id that starts with # or % needs quotes",
        text,
        &mut collector.description,
    );
    Ok(collector.finish())
}
