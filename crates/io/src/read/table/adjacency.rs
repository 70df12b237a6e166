//! Adjacency lists, and which kind of table a text is.

use std::collections::HashSet;

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::Merging;
use batchlayout_model::values::numeral;

use super::matrix::is_matrix;
use crate::error::Parse;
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
    let sample = lists.sample(text, lists.start);
    Ok(if lists.separator == dialect.separator && (is_list(&sample, lists) || has_weights(&sample)) {
        Format::AdjacencyList
    } else {
        Format::EdgeList
    })
}

/// Whether rows of unequal length each hold a vertex, and then neighbours that are each followed by a weight.
fn has_weights(sample: &[Row]) -> bool {
    let neighbours = || sample.iter().flat_map(|row| row.cells[..row.filled()].iter().skip(1).step_by(2));
    let weights = || sample.iter().flat_map(|row| row.cells[..row.filled()].iter().skip(2).step_by(2));
    let is_whole = |cell: &std::borrow::Cow<str>| whole_number(cell.as_bytes()).is_some();
    // Whole numbers after whole numbers are more neighbours, and fractions after fractions more measurements.
    let differ = if neighbours().all(is_whole) {
        !weights().all(is_whole)
    } else {
        !neighbours().any(|cell| is_number(cell))
    };
    sample.iter().all(|row| row.filled() % 2 == 1)
        && sample.iter().any(|row| row.filled() > 3)
        && sample.iter().any(|row| row.filled() != sample[0].filled())
        && weights().all(|cell| is_number(cell))
        && neighbours().all(|cell| !cell.is_empty())
        && differ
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
    let has_weights = has_weights(&dialect.sample(text, rows.at));
    if reader.format.is_none() {
        let with = if has_weights { ", each with a weight" } else { "" };
        let warning = format!(
            "each row is read as a vertex and its neighbours{with}; if it is one edge, use `format=edgelist`"
        );
        collector.description.warn(warning);
    }
    while rows.next(&mut row)? {
        let id = row.cell(0).strip_suffix(':').filter(|id| is_number(id)).unwrap_or(row.cell(0));
        let u = collector.filled_vertex(id, row.offset)?;
        let columns = (1..row.filled()).step_by(1 + usize::from(has_weights));
        for column in columns.filter(|&column| !row.cell(column).is_empty()) {
            let v = collector.vertex(row.cell(column), row.offset)?;
            if !has_weights {
                collector.push_edge(u, v, None);
                continue;
            }
            let weight = reader.values().parse(row.cell(column + 1), row.offset)?;
            collector.description.has_unused_weights |= !reader.values().are_read() && weight != 1.0;
            collector.push_edge(u, v, reader.values().are_read().then_some(weight));
            collector.describe_edge("weight", Value::new(&numeral(row.cell(column + 1)), Kind::Real));
        }
    }
    rows.doubtful_comments.warn(
        "passed over as a comment; an id that starts with # or % needs quotes",
        text,
        &mut collector.description,
    );
    Ok(collector.finish())
}
