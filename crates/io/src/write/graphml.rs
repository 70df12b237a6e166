//! GraphML, with the positions as the data `x`, `y` and `z`, where Gephi and networkx look for them.

use std::collections::HashMap;
use std::io::{self, Write};

use batchlayout_model::column::Kind;
use batchlayout_model::edges::pair;

use super::content::{Attributes, Content};
use super::groups::{Step, nested_order};
use super::values::Attribute;
use super::xml::{Keys, escaped};
use super::{AXES, LayoutWriter, Number, in_parallel, put, xml};
use crate::SCALE_KEY;
use crate::syntax::keys::NETWORKX_KEY;

/// Whether ids that repeat are written as the data `key`. networkx takes an edge's id for its key, without an id its `key`,
/// and without either it counts the edges between two vertices from 0.
fn needs_keys(content: &Content) -> bool {
    let mut counts = HashMap::new();
    let mut is_counted = |(edge, &ends): (usize, &[u32; 2])| {
        let count =
            counts.entry(pair(ends, content.is_directed)).and_modify(|count| *count += 1).or_insert(0_usize);
        content.edge_id(edge).is_none_or(|id| id.kind == Kind::Integer && id.text == count.to_string())
    };
    !content.has_distinct_ids()
        && content.has_keys()
        && !content.original.ends.iter().enumerate().all(&mut is_counted)
}

pub(super) fn attributes<'a>(layout: &LayoutWriter<'a>, content: &'a Content) -> Attributes<'a> {
    let has_keys = needs_keys(content);
    let mut all = content.attributes(layout, [&AXES, if has_keys { &["key"] } else { &[] }, &[]]);
    if has_keys {
        all.edges.push(Attribute::new("key", &content.original.edge_ids, false));
    } else if !content.has_distinct_ids() {
        content.keep_ids_as_attribute(&mut all);
    }
    content.declare_defaults(&mut all);
    xml::note_losses(&mut all);
    all
}

pub(super) fn write(layout: &LayoutWriter, content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let all = attributes(layout, content);
    let of_vertices = Keys::new(&all.vertices, 0);
    let of_edges = Keys::new(&all.edges, of_vertices.all.len());
    let of_graph = Keys::new(&all.graph, of_vertices.all.len() + of_edges.all.len());
    let keys = [("node", &of_vertices), ("edge", &of_edges), ("graph", &of_graph)];
    let keys: Vec<_> =
        keys.iter().flat_map(|(domain, keys)| keys.all.iter().map(move |key| (*domain, key))).collect();
    let mut ids: Vec<String> = (0..keys.len()).map(|number| format!("d{number}")).collect();
    if let Some(weight) = keys.iter().position(|(domain, key)| (*domain, key.name) == ("edge", "weight")) {
        ids[weight] = "weight".into();
    }
    let has_distinct_ids = content.has_distinct_ids();
    if needs_keys(content) {
        ids[of_vertices.all.len() + of_edges.all.len() - 1] = NETWORKX_KEY.into();
    }

    xml::begin(layout, out)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    for (id, domain) in
        [(SCALE_KEY, "graph")].into_iter().chain(layout.axes().iter().map(|&axis| (axis, "node")))
    {
        writeln!(out, r#"<key id="{id}" for="{domain}" attr.name="{id}" attr.type="double"/>"#)?;
    }
    let own_labels = keys
        .iter()
        .position(|(domain, key)| (*domain, key.name, key.type_name) == ("node", "label", "string"));
    let label_key = own_labels.map_or("label", |place| &ids[place]);
    if own_labels.is_none() && layout.nesting.groups().iter().any(|group| group.vertex.is_none()) {
        writeln!(out, r#"<key id="label" for="node" attr.name="label" attr.type="string"/>"#)?;
    }
    for (id, (domain, key)) in ids.iter().zip(keys) {
        write!(
            out,
            r#"<key id="{id}" for="{domain}" attr.name="{}" attr.type="{}""#,
            escaped(key.name),
            key.type_name
        )?;
        match &key.default {
            Some(default) => writeln!(out, "><default>{}</default></key>", escaped(default))?,
            None => writeln!(out, "/>")?,
        }
    }
    let put_data = |text: &mut String, keys: &Keys, row: usize| {
        for (key, value) in keys.values(row) {
            put!(text, r#"<data key="{}">{}</data>"#, ids[key], escaped(&value));
        }
    };
    let mut data = String::new();
    put_data(&mut data, &of_graph, 0);
    let default = if content.is_directed { "directed" } else { "undirected" };
    writeln!(
        out,
        "<graph edgedefault=\"{default}\">\n<data key=\"{SCALE_KEY}\">{}</data>{data}",
        layout.scale
    )?;

    let id = |v: usize| layout.vertices.id(v);
    let put_vertex = |text: &mut String, v: usize, settings: &str| {
        put!(text, r#"<node id="{}"{settings}>"#, escaped(&id(v)));
        for (axis, coordinate) in layout.coordinates(v) {
            put!(text, r#"<data key="{axis}">{coordinate}</data>"#);
        }
        put_data(text, &of_vertices, v);
    };
    let nesting = layout.nesting;
    let order = if nesting.is_empty() { Vec::new() } else { nested_order(nesting, layout.vertices.len()) };
    let centres = if nesting.is_empty() { Vec::new() } else { layout.group_centres() };
    in_parallel(order.len().max(layout.vertices.len()), out, |text, place| {
        // networkx reads a nested graph only under yEd's mark.
        const IS_GROUP: &str = r#" yfiles.foldertype="group""#;
        match order.get(place).copied().unwrap_or(Step::Vertex(place)) {
            Step::Vertex(v) if nesting.stood_for(v).is_some() => {}
            Step::Vertex(v) => {
                put_vertex(text, v, "");
                text.push_str("</node>\n");
            }
            Step::Open(group) => {
                if let Some(v) = nesting.groups()[group].vertex {
                    put_vertex(text, v as usize, IS_GROUP);
                } else {
                    let [x, y] = centres[group].map(Number);
                    put!(text, r#"<node id="{}"{IS_GROUP}>"#, layout.group_id(group));
                    put!(text, r#"<data key="x">{x}</data><data key="y">{y}</data>"#);
                    put!(text, r#"<data key="{label_key}">{}</data>"#, escaped(nesting.name(group)));
                }
                put!(text, "<graph edgedefault=\"{default}\">\n");
            }
            Step::Close(_) => text.push_str("</graph></node>\n"),
        }
    })?;
    let original = &content.original;
    in_parallel(original.ends.len(), out, |text, edge| {
        let [source, target] = original.ends[edge].map(|v| id(v as usize));
        put!(text, r#"<edge source="{}" target="{}""#, escaped(&source), escaped(&target));
        if let Some(id) = content.edge_id(edge).filter(|_| has_distinct_ids) {
            put!(text, r#" id="{}""#, escaped(id.text));
        }
        if content.is_directed && !original.is_directed(edge) {
            text.push_str(r#" directed="false""#);
        }
        if of_edges.values(edge).next().is_none() {
            return text.push_str("/>\n");
        }
        text.push('>');
        put_data(text, &of_edges, edge);
        text.push_str("</edge>\n");
    })?;
    writeln!(out, "</graph>\n</graphml>")
}
