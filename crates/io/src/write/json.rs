//! Node-link JSON, as networkx reads it.

use std::io::{self, Write};

use super::{Escaped, Kind, LayoutWriter, put, values_of};

fn escaped(text: &str) -> Escaped<'_> {
    Escaped(text, |c, f| match c {
        '"' | '\\' => Some(write!(f, "\\{c}")),
        // `<` too, so that the file may be pasted into a page's script.
        '\0'..' ' | '<' | '\u{2028}' | '\u{2029}' => Some(write!(f, "\\u{:04x}", c as u32)),
        _ => None,
    })
}

pub(super) fn write(layout: &LayoutWriter, out: &mut dyn Write) -> io::Result<()> {
    let attributes = layout.attributes();
    write!(out, "{{\"directed\": false, \"multigraph\": false, \"graph\": {{}}, \"nodes\": [")?;
    layout.each_vertex(out, |text, v| {
        put!(text, "{}\n{{\"id\": \"{}\"", if v > 0 { "," } else { "" }, escaped(&layout.vertices.id(v)));
        layout.coordinates(v).for_each(|(axis, coordinate)| put!(text, ", \"{axis}\": {coordinate}"));
        for (_, attribute, value) in values_of(&attributes, v) {
            let quote = if attribute.kind == Kind::Text { "\"" } else { "" };
            put!(text, ", \"{}\": {quote}{}{quote}", escaped(attribute.name), escaped(value));
        }
        text.push('}');
    })?;
    write!(out, "\n], \"edges\": [")?;
    let first = layout.graph.edges().next();
    layout.each_edge(out, |text, u, v, weight| {
        let comma = if first == Some((u as u32, v as u32)) { "" } else { "," };
        let source = layout.vertices.id(u);
        let target = layout.vertices.id(v);
        put!(text, "{comma}\n{{\"source\": \"{}\", \"target\": \"{}\"", escaped(&source), escaped(&target));
        weight.into_iter().for_each(|weight| put!(text, ", \"weight\": {weight}"));
        text.push('}');
    })?;
    writeln!(out, "\n]}}")
}
