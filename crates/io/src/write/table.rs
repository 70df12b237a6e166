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

pub(super) fn write(layout: &LayoutWriter, separator: char, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "id{separator}{}", layout.axes().join(&separator.to_string()))?;
    layout.each_vertex(out, |text, v| {
        put_id(text, &layout.vertices.id(v));
        layout.coordinates(v).for_each(|(_, coordinate)| put!(text, "{separator}{coordinate}"));
        text.push('\n');
    })
}

pub(super) fn write_txt(layout: &LayoutWriter, out: &mut dyn Write) -> io::Result<()> {
    layout.each_vertex(out, |text, v| {
        layout.coordinates(v).for_each(|(_, coordinate)| put!(text, "{coordinate}\t"));
        put_id(text, &layout.vertices.id(v));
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
        put_id(text, &vertices.id(v));
        put!(text, "{separator}{}\n", numbers[v]);
    })
}
