//! Adjacency lists and matrices, and telling them from edge lists.

use std::collections::HashSet;

use batchlayout_graph::EdgeList;

use super::columns::named_ends;
use super::{Dialect, Purpose, Row};
use crate::error::{Parse, fail, shown};
use crate::read::collector::Collector;
use crate::read::{Parsed, push};
use crate::text::{is_number, number, whole_number};
use crate::{Format, Reader, Vertices};

/// Which kind of table the text is. In doubt it is an edge list, whose reader refuses rows of unequal length.
pub(in crate::read) fn shape(text: &str, reader: &Reader) -> Parse<Format> {
    let dialect = Dialect::sniff(text, reader, Purpose::Edges)?;
    let sample = dialect.sample(text, dialect.start);
    if is_labelled_matrix(&sample) || is_headed_matrix(&sample) || is_bare_matrix(&sample) {
        return Ok(Format::AdjacencyMatrix);
    }
    let lists = Dialect::sniff(text, reader, Purpose::Lists)?;
    Ok(if lists.separator == dialect.separator && is_list(&lists.sample(text, lists.start), lists) {
        Format::AdjacencyList
    } else {
        Format::EdgeList
    })
}

fn cell_value(cell: &str) -> Option<f64> {
    match cell {
        "" | "NA" | "FALSE" | "False" | "false" => Some(0.0),
        "TRUE" | "True" | "true" => Some(1.0),
        _ => number(cell),
    }
}

/// The names of a matrix's columns. Their row has a corner cell, unless spaces or R's habit leave it out.
fn column_names<'a>(header: &'a Row, second: Option<&Row>) -> &'a [std::borrow::Cow<'a, str>] {
    let has_corner =
        second.is_none_or(|row| row.cells.len() <= header.cells.len() || header.cell(0).is_empty());
    &header.cells[usize::from(has_corner)..header.filled()]
}

fn is_labelled_matrix(sample: &[Row]) -> bool {
    let [header, rows @ ..] = sample else { return false };
    let names: HashSet<&str> = column_names(header, rows.first()).iter().map(|name| &**name).collect();
    let firsts: HashSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    let values = || rows.iter().flat_map(|row| &row.cells[1..]).map(|cell| cell_value(cell));
    let is_square = firsts.is_subset(&names) && (firsts.len() == names.len() || firsts.len() >= 8);
    // Rows and columns of different things make a bipartite graph, if the table is wide and much of it is 0.
    let is_incidence = header.cell(0).is_empty()
        && names.len() > 4
        && 4 * values().filter(|&v| v == Some(0.0)).count() > values().count();
    let has_names =
        header.cell(0).is_empty() || !is_number(header.cell(0)) || header.cells.len() == names.len();
    has_names
        && names.len() >= 2
        && firsts.len() == rows.len()
        && rows.iter().all(|row| row.cells.len() > names.len())
        && (is_square || is_incidence)
        && values().all(|v| v.is_some())
}

/// Named columns above unnamed rows, as pandas writes without its index.
fn is_headed_matrix(sample: &[Row]) -> bool {
    let [header, rows @ ..] = sample else { return false };
    let are_words =
        header.cells.iter().all(|cell| cell_value(cell).is_none()) && named_ends(header).is_none();
    let counts = header.cells.len() > 4
        && header.cells.iter().zip(0..).all(|(cell, i)| whole_number(cell.as_bytes()) == Some(i));
    (are_words || counts)
        && is_bare_matrix(rows)
        && rows[0].filled() == header.cells.len()
        && !is_labelled_matrix(sample)
}

fn is_bare_matrix(sample: &[Row]) -> bool {
    let width = sample.first().map_or(0, Row::filled);
    let is_grid = sample
        .iter()
        .all(|row| row.filled() == width && row.cells[..width].iter().all(|cell| is_number(cell)));
    let value = |i: usize, j: usize| number(sample[i].cell(j));
    let all = |test: &dyn Fn(usize, usize) -> bool| (0..width).all(|i| (0..width).all(|j| test(i, j)));
    // A few rows of a few numbers may as well be weighted edges, so they must look the part.
    is_grid
        && match width {
            0..=2 => false,
            3..=4 => {
                sample.len() == width
                    && (all(&|i, j| value(i, j) == if i == j { Some(0.0) } else { value(j, i) })
                        || all(&|i, j| matches!(value(i, j), Some(0.0 | 1.0))))
            }
            _ => sample.len() == width || (width > 50 && sample.len() < width),
        }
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

fn describe(dialect: Dialect, has_header: bool) -> Collector {
    let mut collector = Collector::default();
    collector.description.state("separator", dialect.separator_name());
    collector.description.state("header", if has_header { "yes" } else { "no" });
    collector
}

pub(in crate::read) fn adjacency_list(text: &str, reader: &Reader) -> Parse<Parsed> {
    let dialect = Dialect::sniff(text, reader, Purpose::Lists)?;
    let (mut rows, mut row) = (dialect.rows(text, dialect.start), Row::default());
    let mut collector = describe(dialect, reader.header == Some(true) && rows.next(&mut row)?);
    if reader.format.is_none() {
        collector.description.warn(
            "each row is read as a vertex and its neighbours; if it is one edge, use --format edgelist",
        );
    }
    while rows.next(&mut row)? {
        let u = collector.vertex(
            row.cell(0).strip_suffix(':').filter(|id| is_number(id)).unwrap_or(row.cell(0)),
            row.offset,
        )?;
        for neighbour in row.cells[1..].iter().filter(|cell| !cell.is_empty()) {
            let v = collector.vertex(neighbour, row.offset)?;
            collector.edges.push(u, v);
        }
    }
    Ok(collector.finish())
}

pub(in crate::read) fn adjacency_matrix(text: &str, reader: &Reader) -> Parse<Parsed> {
    let dialect = Dialect::sniff(text, reader, Purpose::Edges)?;
    let sample = dialect.sample(text, dialect.start);
    let Some(first) = sample.first() else { fail!(dialect.start, "the matrix has no rows") };
    let has_header = reader.header.unwrap_or_else(|| {
        is_labelled_matrix(&sample)
            || is_headed_matrix(&sample)
            || first.cell(0).is_empty()
            || first.cells.iter().any(|cell| cell_value(cell).is_none())
    });
    // Rows have names if there is a cell for them.
    let has_names = has_header
        && !is_headed_matrix(&sample)
        && sample.get(1).is_none_or(|row| {
            first.cell(0).is_empty()
                || row.cells.len() > first.cells.len()
                || first.cells.iter().any(|name| name == row.cell(0))
                || cell_value(row.cell(0)).is_none()
        });
    let names = if has_names { column_names(first, sample.get(1)) } else { &first.cells[..first.filled()] };

    let (mut rows, mut row, mut collector) =
        (dialect.rows(text, dialect.start), Row::default(), describe(dialect, has_header));
    let mut columns: Vec<u32> = (0..names.len() as u32).collect();
    if has_header && rows.next(&mut row)? {
        columns = names.iter().map(|name| collector.vertex(name, row.offset)).collect::<Parse<_>>()?;
    }
    let (mut edges, mut count, skipped) = (EdgeList::new(), 0, usize::from(has_names));
    while rows.next(&mut row)? {
        if row.filled() > columns.len() + skipped || row.cells.len() < columns.len() + skipped {
            fail!(
                row.offset,
                "the row has {} values, and the matrix {} columns",
                row.cells.len() - skipped,
                columns.len()
            );
        }
        let u = if has_names {
            Some(collector.vertex(row.cell(0), row.offset)?)
        } else {
            columns.get(count).copied()
        };
        let Some(u) = u else {
            fail!(
                row.offset,
                "the matrix has more rows than its {} columns; if a row is one edge, use --format edgelist",
                columns.len()
            )
        };
        for (&v, cell) in columns.iter().zip(&row.cells[skipped..]) {
            match cell_value(cell).filter(|value| value.is_finite() || !reader.weights) {
                Some(value) if value == 0.0 || value.is_nan() => {}
                Some(value) => push(&mut edges, u, v, reader.weights.then_some(value)),
                None => fail!(row.offset, "the matrix's value {} is not a finite number", shown(&**cell)),
            }
        }
        count += 1;
    }
    if count < columns.len() && collector.ids.names.len() <= columns.len() {
        fail!(
            text.len(),
            "the matrix ends after {count} of its {} rows; is the file cut short?",
            columns.len()
        );
    }
    if has_header {
        collector.edges = edges;
        return Ok(collector.finish());
    }
    Ok(Parsed::new(Vertices::numbered(count, 1), vec![edges], collector.description))
}
