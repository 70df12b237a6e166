//! What a DOT file asks for that Graphviz would draw, and we do not.

use batchlayout_model::TextColumn;

use super::{Attributed, Label, colour, edges, has_style};
use crate::look::is_known_shape;

/// Attributes of which any value is passed over.
const OF_NODES: [&str; 5] = ["fontname", "image", "shapefile", "xlabel", "labelloc"];
const OF_EDGES: [&str; 5] = ["fontname", "samehead", "sametail", "decorate", "labelangle"];
const OF_GRAPHS: [&str; 3] = ["fontname", "concentrate", "rotate"];
const COLOURS: [&str; 3] = ["color", "fillcolor", "fontcolor"];
const STYLES: [&str; 4] = ["striped", "wedged", "radial", "tapered"];
const TAGS: [&str; 8] = ["b", "i", "u", "o", "s", "img", "hr", "vr"];
/// Of the values of one attribute, so many are named.
const MOST_VALUES: usize = 3;

fn values(column: Option<&TextColumn>) -> impl Iterator<Item = (usize, &str)> {
    let all =
        column.into_iter().flat_map(|column| (0..column.len()).map(|row| (row, column.get(row).trim())));
    all.filter(|(_, value)| !value.is_empty())
}

/// Each in the file's own words, and once.
pub(super) fn named(graph: Attributed) -> Vec<String> {
    let mut named: Vec<String> = Vec::new();
    let mut name = |attribute: &str, value: Option<&str>| {
        let words =
            value.map_or(attribute.into(), |value| format!("{attribute}={}", crate::error::shown(value)));
        if !named.contains(&words)
            && named.iter().filter(|known| known.starts_with(attribute)).count() < MOST_VALUES
        {
            named.push(words);
        }
    };
    let of_nodes = |name: &str| graph.vertices.attribute(name);
    let of_edges = |name: &str| graph.edge_attribute(name);
    for (column, passed_over) in [(&of_nodes as &dyn Fn(&str) -> _, OF_NODES), (&of_edges, OF_EDGES)] {
        for attribute in
            passed_over.into_iter().filter(|attribute| values(column(attribute)).next().is_some())
        {
            name(attribute, None);
        }
        for attribute in COLOURS {
            for (row, value) in values(column(attribute)) {
                if value.contains(':') {
                    name("lists of colours", None);
                } else if colour::parse(value, super::text(column("colorscheme"), row)).is_none() {
                    name(attribute, Some(value));
                }
            }
        }
        for (_, styles) in values(column("style")) {
            STYLES
                .into_iter()
                .filter(|style| has_style(styles, style))
                .for_each(|style| name("style", Some(style)));
        }
    }
    values(of_nodes("shape"))
        .filter(|(_, shape)| !is_known_shape(shape))
        .for_each(|(_, shape)| name("shape", Some(shape)));
    for attribute in ["arrowhead", "arrowtail"] {
        let unknown = values(of_edges(attribute)).filter(|(_, arrow)| edges::arrow(arrow).is_none());
        unknown.for_each(|(_, arrow)| name(attribute, Some(arrow)));
    }
    for attribute in
        OF_GRAPHS.into_iter().filter(|attribute| graph.setting(attribute).is_some_and(|own| own != "false"))
    {
        name(attribute, None);
    }
    if let Some(splines) =
        graph.setting("splines").filter(|own| ["ortho", "polyline", "curved"].contains(own))
    {
        name("splines", Some(splines));
    }
    for v in 0..graph.vertices.len() {
        let Some(Label::Html(markup)) = graph.markup(v) else { continue };
        let opened = markup.split('<').skip(1).filter_map(|tag| tag.split([' ', '/', '>']).next());
        for tag in opened.filter_map(|tag| TAGS.into_iter().find(|known| known.eq_ignore_ascii_case(tag))) {
            name(&format!("<{tag}>"), None);
        }
    }
    named
}
