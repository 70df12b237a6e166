//! GML, in ASCII. Its ids are integers, so ours go in `label`, where networkx looks for them.

use std::io::{self, Write};

use super::{Escaped, Kind, LayoutWriter, put, values_of};
use crate::SCALE_KEY;
use crate::read::SHOWN_LABEL;

fn escaped(text: &str) -> Escaped<'_> {
    // networkx takes the strings "()" and "[]" for empty lists.
    Escaped(text, |c, f| {
        (!matches!(c, ' '..='~') || matches!(c, '"' | '&' | '(' | '[')).then(|| write!(f, "&#{};", c as u32))
    })
}

pub(super) fn write(layout: &LayoutWriter, out: &mut dyn Write) -> io::Result<()> {
    let attributes = layout.attributes();
    let mut keys: Vec<String> = Vec::new();
    for attribute in &attributes {
        let mut key = attribute.name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if attribute.name == "label" {
            key = SHOWN_LABEL.into();
        }
        while !key.starts_with(char::is_alphabetic)
            || key == "graphics"
            || key.eq_ignore_ascii_case("label")
            || keys.contains(&key)
        {
            key.insert(0, 'a');
        }
        keys.push(key);
    }
    writeln!(out, "graph [\n  directed 0\n  {SCALE_KEY} {}", layout.scale)?;
    layout.each_vertex(out, |text, v| {
        put!(text, "  node [\n    id {v}\n    label \"{}\"\n", escaped(&layout.vertices.id(v)));
        for (i, attribute, value) in values_of(&attributes, v) {
            let quote = if attribute.kind == Kind::Text { "\"" } else { "" };
            put!(text, "    {} {quote}{}{quote}\n", keys[i], escaped(value));
        }
        text.push_str("    graphics [");
        layout.coordinates(v).for_each(|(axis, coordinate)| put!(text, " {axis} {coordinate}"));
        text.push_str(" ]\n  ]\n");
    })?;
    layout.each_edge(out, |text, u, v, weight| {
        put!(text, "  edge [ source {u} target {v}");
        weight.into_iter().for_each(|weight| put!(text, " weight {weight}"));
        text.push_str(" ]\n");
    })?;
    writeln!(out, "]")
}
