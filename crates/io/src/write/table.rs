//! TSV, CSV, and the paper's `.txt`.

use std::io::{self, Write};

use super::{LayoutWriter, in_parallel, put};
use crate::Vertices;
use crate::text::needs_formula_guard;

/// Quotes whatever any reader might split, trim or take for a comment, and guards against formulas.
fn put_id(text: &mut String, id: &str) {
    let guard = if needs_formula_guard(id) { "'" } else { "" };
    if id.contains(['"', ',', ';', '|', '\t', '\n', '\r'])
        || id.starts_with(['#', '%', '/', '*'])
        || id.trim() != id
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

/// Writes a table of each vertex's id and its number under `name`, as [`Reader::read_attributes`](crate::Reader::read_attributes)
/// reads it. The `separator` is a tab or a comma. Fails with `InvalidInput` unless there is a number for each vertex.
pub fn write_attribute(
    vertices: &Vertices,
    name: &str,
    numbers: &[u32],
    separator: char,
    out: &mut dyn Write,
) -> io::Result<()> {
    if numbers.len() != vertices.len() {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "there must be a number for each vertex"));
    }
    let mut header = format!("id{separator}");
    put_id(&mut header, name);
    writeln!(out, "{header}")?;
    in_parallel(numbers.len(), out, |text, v| {
        put_vertex(text, vertices, v);
        put!(text, "{separator}{}\n", numbers[v]);
    })
}
