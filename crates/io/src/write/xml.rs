//! GraphML and GEXF, with positions where Gephi and networkx look for them.

use std::io::{self, Write};

use super::{Escaped, Kind, LayoutWriter, put, values_of};
use crate::SCALE_KEY;
use crate::error::shown;

fn is_forbidden(c: char) -> bool {
    matches!(c, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..' ' | '\u{fffe}' | '\u{ffff}')
}

fn escaped(text: &str) -> Escaped<'_> {
    Escaped(text, |c, f| match c {
        '&' => Some(f.write_str("&amp;")),
        '<' => Some(f.write_str("&lt;")),
        '>' => Some(f.write_str("&gt;")),
        '"' | '\t' | '\n' | '\r' | '\u{85}' | '\u{2028}' => Some(write!(f, "&#{};", c as u32)),
        _ => is_forbidden(c).then(|| f.write_str("\u{fffd}")),
    })
}

/// Replacing a character in an id could merge two vertices, so such an id is refused.
fn begin(layout: &LayoutWriter, out: &mut dyn Write) -> io::Result<()> {
    match (0..layout.vertices.len()).map(|v| layout.vertices.id(v)).find(|id| id.contains(is_forbidden)) {
        Some(id) => {
            let cause = format!(
                "XML cannot hold the control character in the id {}; choose another format",
                shown(&*id)
            );
            Err(io::Error::new(io::ErrorKind::InvalidInput, cause))
        }
        None => writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#),
    }
}

fn type_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Integer => "long",
        Kind::Real => "double",
        Kind::Text => "string",
    }
}

pub(super) fn write_graphml(layout: &LayoutWriter, out: &mut dyn Write) -> io::Result<()> {
    let attributes = layout.attributes();
    let id = |v| layout.vertices.id(v);
    begin(layout, out)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let mut key = |id: &str, domain: &str, name: &str, kind: Kind| {
        writeln!(
            out,
            r#"<key id="{id}" for="{domain}" attr.name="{}" attr.type="{}"/>"#,
            escaped(name),
            type_name(kind)
        )
    };
    key(SCALE_KEY, "graph", SCALE_KEY, Kind::Real)?;
    layout.axes().iter().try_for_each(|axis| key(axis, "node", axis, Kind::Real))?;
    attributes.iter().enumerate().try_for_each(|(i, a)| key(&format!("d{i}"), "node", a.name, a.kind))?;
    if layout.graph.is_weighted() {
        key("weight", "edge", "weight", Kind::Real)?;
    }
    writeln!(out, "<graph edgedefault=\"undirected\">\n<data key=\"{SCALE_KEY}\">{}</data>", layout.scale)?;
    layout.each_vertex(out, |text, v| {
        put!(text, r#"<node id="{}">"#, escaped(&id(v)));
        layout
            .coordinates(v)
            .for_each(|(axis, coordinate)| put!(text, r#"<data key="{axis}">{coordinate}</data>"#));
        values_of(&attributes, v)
            .for_each(|(i, _, value)| put!(text, r#"<data key="d{i}">{}</data>"#, escaped(value)));
        text.push_str("</node>\n");
    })?;
    layout.each_edge(out, |text, u, v, weight| {
        put!(text, r#"<edge source="{}" target="{}""#, escaped(&id(u)), escaped(&id(v)));
        match weight {
            Some(weight) => put!(text, "><data key=\"weight\">{weight}</data></edge>\n"),
            None => text.push_str("/>\n"),
        }
    })?;
    writeln!(out, "</graph>\n</graphml>")
}

pub(super) fn write_gexf(layout: &LayoutWriter, out: &mut dyn Write) -> io::Result<()> {
    let mut attributes = layout.attributes();
    let id = |v| layout.vertices.id(v);
    attributes.retain(|attribute| attribute.name != "label");
    begin(layout, out)?;
    writeln!(
        out,
        r#"<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">"#
    )?;
    writeln!(
        out,
        "<meta><creator>BatchLayout</creator><keywords>{SCALE_KEY}={}</keywords></meta>",
        layout.scale
    )?;
    writeln!(
        out,
        "<graph defaultedgetype=\"undirected\" mode=\"static\">\n<attributes class=\"node\" mode=\"static\">"
    )?;
    for (i, attribute) in attributes.iter().enumerate() {
        writeln!(
            out,
            r#"<attribute id="{i}" title="{}" type="{}"/>"#,
            escaped(attribute.name),
            type_name(attribute.kind)
        )?;
    }
    writeln!(out, "</attributes>\n<nodes>")?;
    layout.each_vertex(out, |text, v| {
        put!(text, r#"<node id="{}" label="{}">"#, escaped(&id(v)), escaped(&layout.vertices.label(v)));
        if values_of(&attributes, v).next().is_some() {
            text.push_str("<attvalues>");
            values_of(&attributes, v)
                .for_each(|(i, _, value)| put!(text, r#"<attvalue for="{i}" value="{}"/>"#, escaped(value)));
            text.push_str("</attvalues>");
        }
        text.push_str("<viz:position");
        layout.coordinates(v).for_each(|(axis, coordinate)| put!(text, r#" {axis}="{coordinate}""#));
        text.push_str(if layout.axes().len() == 2 { " z=\"0.0\"/></node>\n" } else { "/></node>\n" });
    })?;
    writeln!(out, "</nodes>\n<edges>")?;
    layout.each_edge(out, |text, u, v, weight| {
        put!(text, r#"<edge id="{u}-{v}" source="{}" target="{}""#, escaped(&id(u)), escaped(&id(v)));
        weight.into_iter().for_each(|weight| put!(text, r#" weight="{weight}""#));
        text.push_str("/>\n");
    })?;
    writeln!(out, "</edges>\n</graph>\n</gexf>")
}
