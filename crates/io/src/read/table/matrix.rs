//! Adjacency matrices, and how to know one.

use std::collections::{HashMap, HashSet};

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::values::{Notation, NumberLocale, is_missing_mark, truth};

use crate::error::{Parse, fail, shown};
use crate::read::Parsed;
use crate::read::collector::Collector;
use crate::table::names::names_ends;
use crate::table::top::is_row_number;
use crate::table::{Dialect, Guesses, Purpose, Row};
use crate::text::{is_number, number, whole_number};
use crate::{Reader, Vertices};

pub(super) fn is_matrix(sample: &[Row]) -> Parse<bool> {
    match column_of_names(sample) {
        Some(0) => Ok(true),
        Some(column) => fail!(
            sample[0].offset,
            "this looks like a matrix with its rows' names in column {}: move them to the front, or use `format=edgelist`",
            column + 1
        ),
        None => Ok(is_labelled_matrix(sample) || is_headed_matrix(sample) || is_bare_matrix(sample)),
    }
}

/// The column that repeats the words above columns of numbers. That marks a matrix even if it has a bad cell
/// or a total, which must then be reported rather than read as an edge.
fn column_of_names(sample: &[Row]) -> Option<usize> {
    let (header, rows) = sample.split_first()?;
    let over_numbers = |&column: &usize| {
        let numbers = rows.iter().filter(|row| is_number(row.cell(column))).count();
        cell_value(header.cell(column)).is_none() && 2 * numbers > rows.len()
    };
    let columns = 0..header.cells.len().min(400);
    let names: HashSet<String> =
        columns.clone().filter(over_numbers).map(|column| header.cell(column).to_lowercase()).collect();
    columns.into_iter().find(|&column| {
        let repeated: HashSet<String> = rows
            .iter()
            .map(|row| row.cell(column).to_lowercase())
            .filter(|cell| names.contains(cell))
            .collect();
        repeated.len() >= 2 && 2 * repeated.len() > rows.len()
    })
}

/// True is an edge. False is none, and neither is a missing value.
fn value_of_word(cell: &str) -> Option<f64> {
    truth(cell).or((cell.is_empty() || is_missing_mark(cell)).then_some(false)).map(f64::from)
}

fn cell_value(cell: &str) -> Option<f64> {
    Notation::default().read(cell).map(|number| number.value).or_else(|| value_of_word(cell))
}

/// The names of a matrix's columns. Their row has a corner cell, unless spaces or R's locale leave it out.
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
        && !are_numbered_edges(header, rows)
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

/// Whether the table is an edge list as pandas and R write it: the rows' numbers, two ids, and then any other columns.
fn are_numbered_edges(header: &Row, rows: &[Row]) -> bool {
    let holds_ids = |column: usize| {
        let is_id = |row: &&Row| whole_number(row.cell(column).as_bytes()).is_some_and(|number| number > 1);
        4 * rows.iter().filter(is_id).count() > 3 * rows.len()
    };
    names_ends(header) || (is_row_number(rows) && holds_ids(1) && holds_ids(2))
}

/// Whether a table in memory is a matrix with names for its rows and columns. `csv` is its first rows.
pub fn is_named_matrix(csv: &str) -> bool {
    let dialect = Dialect::sniff(csv, &Reader::new().separator(','), Purpose::Lists);
    dialect.is_ok_and(|dialect| is_labelled_matrix(&dialect.sample(csv, dialect.start)))
}

/// Named columns above unnamed rows, as pandas writes without its index.
fn is_headed_matrix(sample: &[Row]) -> bool {
    let [header, rows @ ..] = sample else { return false };
    let are_words = header.cells.iter().all(|cell| cell_value(cell).is_none()) && !names_ends(header);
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

    let mut rows = dialect.rows(text, dialect.start);
    let mut row = Row::default();
    let mut collector = Collector::of_table(dialect, has_header, reader);
    let mut columns: Vec<u32> = (0..names.len() as u32).collect();
    if has_header && rows.next(&mut row)? {
        columns = names.iter().map(|name| collector.filled_vertex(name, row.offset)).collect::<Parse<_>>()?;
    }
    let in_any_case: HashMap<String, u32> =
        names.iter().map(|name| name.to_lowercase()).zip(columns.iter().copied()).collect();
    let mut count = 0;
    let mut has_values = false;
    let skipped = usize::from(has_names);
    let entries = || {
        sample
            .iter()
            .skip(has_header.into())
            .flat_map(|row| row.cells.iter().skip(skipped))
            .map(|cell| &**cell)
    };
    let notation = Notation::of(
        entries(),
        NumberLocale::of_table(dialect.separator, std::iter::empty(), reader.decimal),
    );
    let mut guesses = Guesses::default();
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
            let name = row.cell(0);
            match collector.ids.find(name).or_else(|| in_any_case.get(&name.to_lowercase()).copied()) {
                Some(known) => Some(known),
                None => Some(collector.filled_vertex(name, row.offset)?),
            }
        } else {
            columns.get(count).copied()
        };
        let Some(u) = u else {
            fail!(
                row.offset,
                "the matrix has more rows than its {} columns; if a row is one edge, use `format=edgelist`",
                columns.len()
            )
        };
        let values = reader.values();
        for (&v, cell) in columns.iter().zip(&row.cells[skipped..]) {
            let entry = guesses.read(cell, &notation, row.offset).or_else(|| value_of_word(cell));
            match entry.filter(|value| value.is_finite() || !values.are_read()) {
                Some(value) if value == 0.0 || value.is_nan() => {}
                Some(value) => {
                    let weight =
                        values.are_read().then(|| values.check_sign(value, row.offset)).transpose()?;
                    collector.description.has_unused_weights |= !values.are_read() && value != 1.0;
                    has_values |= value != 1.0;
                    collector.push_edge(u, v, weight);
                    collector
                        .describe_edge("weight", Value::new(ryu::Buffer::new().format(value), Kind::Real));
                }
                None => fail!(row.offset, "the matrix's value {} is not a finite number", shown(&**cell)),
            }
        }
        count += 1;
    }
    if count < columns.len() && collector.ids.names.len() <= columns.len() {
        fail!(
            text.len(),
            "the matrix ends after {count} of its {} rows; is the file cut short, or is a column no vertex?",
            columns.len()
        );
    }
    if reader.values().are_read() || reader.keeps_edges() {
        guesses.warn(text, &mut collector.description);
    }
    let vertices = collector.ids.names.len();
    if has_names && vertices > columns.len() && vertices < columns.len() + count {
        let stranger = shown(collector.ids.names.get(columns.len()));
        collector
            .description
            .warn(format!("the row {stranger} has no column of its name, and is read as one more vertex"));
    }
    let mut parsed =
        if has_header { collector.finish() } else { collector.finish_numbered(Vertices::numbered(count, 1)) };
    if !has_values {
        parsed.original.edge_attributes.clear();
        parsed.description.edge_attributes.clear();
    }
    Ok(parsed)
}
