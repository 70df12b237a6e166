//! DOT, with positions in points for `neato -n`.

use std::io::{self, Write};

use super::{Escaped, LayoutWriter, put, values_of};
use crate::SCALE_KEY;

/// Above this many vertices they are drawn as points: ellipses with names would cover each other.
const MOST_NAMED: usize = 200;

/// A backslash is doubled, as DOT could not end a string in one; Graphviz shows the pair as one.
fn escaped(text: &str) -> Escaped<'_> {
    Escaped(text, |c, f| matches!(c, '"' | '\\').then(|| write!(f, "\\{c}")))
}

pub(super) fn write(layout: &LayoutWriter, out: &mut dyn Write) -> io::Result<()> {
    let mut attributes = layout.attributes();
    let id = |v| layout.vertices.id(v);
    attributes.retain(|attribute| attribute.name != "label");
    writeln!(out, "graph {{\n  graph [{SCALE_KEY}={}, outputorder=edgesfirst];", layout.scale)?;
    if layout.vertices.len() > MOST_NAMED {
        writeln!(out, "  node [shape=point];")?;
    }
    layout.each_vertex(out, |text, v| {
        put!(text, "  \"{}\" [pos=\"", escaped(&id(v)));
        layout
            .coordinates(v)
            .for_each(|(axis, coordinate)| put!(text, "{}{coordinate}", if axis == "x" { "" } else { "," }));
        // Graphviz would decode entities in a label, and in an id that serves as one.
        let label = layout.vertices.label(v);
        if label != id(v) || label.contains(['&', '%']) {
            put!(text, "\", label=\"{}", escaped(&label.replace('&', "&amp;")));
        }
        values_of(&attributes, v)
            .for_each(|(_, a, value)| put!(text, "\", \"{}\"=\"{}", escaped(a.name), escaped(value)));
        text.push_str("\"];\n");
    })?;
    layout.each_edge(out, |text, u, v, weight| {
        put!(text, "  \"{}\" -- \"{}\"", escaped(&id(u)), escaped(&id(v)));
        weight.into_iter().for_each(|weight| put!(text, " [weight=\"{weight}\"]"));
        text.push_str(";\n");
    })?;
    writeln!(out, "}}")
}
