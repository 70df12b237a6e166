//! Tables with a row for each vertex: TSV, CSV, the paper's `.txt`, Parquet and Arrow.

use std::io::{self, Write};

use super::columnar::{self, Field};
use super::{LayoutWriter, in_parallel, put};
use crate::text::needs_formula_guard;
use crate::{LayoutFormat, Vertices};

/// Quotes whatever any reader might split, trim or take for a comment, and guards against formulas.
fn put_id(text: &mut String, id: &str) {
    let guard = if needs_formula_guard(id) { "'" } else { "" };
    if id.contains(['"', ',', ';', '|', '\t', '\n', '\r'])
        || id.starts_with(['#', '%', '/', '*'])
        || id.trim() != id
        || id.is_empty()
    {
        put!(text, "\"{guard}{}\"", id.replace('"', "\"\""));
    } else {
        text.push_str(guard);
        text.push_str(id);
    }
}

fn put_vertex(text: &mut String, vertices: &Vertices, v: usize) {
    match vertices.number(v) {
        Some(number) => text.push_str(itoa::Buffer::new().format(number)),
        None => put_id(text, &vertices.id(v)),
    }
}

pub(super) fn write(layout: &LayoutWriter, separator: char, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "id{separator}{}", layout.axes().join(&separator.to_string()))?;
    layout.each_vertex(out, |text, v| {
        put_vertex(text, layout.vertices, v);
        for (_, coordinate) in layout.coordinates(v) {
            text.push(separator);
            coordinate.put(text);
        }
        text.push('\n');
    })
}

pub(super) fn write_txt(layout: &LayoutWriter, out: &mut dyn Write) -> io::Result<()> {
    layout.each_vertex(out, |text, v| {
        for (_, coordinate) in layout.coordinates(v) {
            coordinate.put(text);
            text.push('\t');
        }
        put_vertex(text, layout.vertices, v);
        text.push('\n');
    })
}

pub(super) fn write_columns(
    layout: &LayoutWriter,
    format: LayoutFormat,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut fields = vec![("id", Field::of_ids(layout.vertices))];
    for (axis, name) in layout.axes().iter().enumerate() {
        fields.push((name, Field::Reals(Box::new(move |v| layout.positions.point(v)[axis]))));
    }
    columnar::write(format, layout.vertices.len(), &fields, out)
}

/// Writes a table of each vertex's id and its number under `name`, as [`Reader::read_attributes`](crate::Reader::read_attributes)
/// reads it. `names` adds a column of that title with each number's name. A `format` that is no table gives TSV.
/// Fails with `InvalidInput` unless there is a number for each vertex.
pub fn write_numbers(
    vertices: &Vertices,
    name: &str,
    numbers: &[u32],
    names: Option<(&str, &[String])>,
    format: LayoutFormat,
    out: &mut dyn Write,
) -> io::Result<()> {
    if numbers.len() != vertices.len() {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "there must be a number for each vertex"));
    }
    let name_of = |names: &'_ [String], v: usize| names[numbers[v] as usize].clone();
    let separator = if format == LayoutFormat::Csv { ',' } else { '\t' };
    match (format, names) {
        (LayoutFormat::Parquet | LayoutFormat::Arrow, _) => {
            let named = names.map(|(title, names)| {
                (title, Vertices::named((0..numbers.len()).map(|v| name_of(names, v)).collect()))
            });
            let mut fields = vec![
                ("id", Field::of_ids(vertices)),
                (name, Field::Integers(Box::new(|v| numbers[v].into()))),
            ];
            fields.extend(named.iter().map(|(title, names)| (*title, Field::Ids(names))));
            columnar::write(format, numbers.len(), &fields, out)
        }
        _ => {
            let mut header = "id".to_owned();
            for title in std::iter::once(name).chain(names.map(|(title, _)| title)) {
                header.push(separator);
                put_id(&mut header, title);
            }
            writeln!(out, "{header}")?;
            in_parallel(numbers.len(), out, |text, v| {
                put_vertex(text, vertices, v);
                put!(text, "{separator}{}", numbers[v]);
                if let Some((_, names)) = names {
                    text.push(separator);
                    put_id(text, &name_of(names, v));
                }
                text.push('\n');
            })
        }
    }
}
