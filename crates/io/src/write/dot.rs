//! DOT, with positions in points for `neato -n`. A graph that came as DOT keeps its own text.

use std::cell::LazyCell;
use std::io::{self, Write};

use batchlayout_graph::internal::{Kind, Value};
use batchlayout_graph::look::{Form, Look, at};

use super::content::{Attributes, Content, take};
use super::values::{Attribute, values_in};
use super::{Escaped, LayoutWriter, dot_room, in_parallel, put};
use crate::original::{DotSource, Gap};
use crate::syntax::keys::OF_A_LAYOUT;
use crate::syntax::spelling::spelt;
use crate::{Format, SCALE_KEY, look};

/// Above this many vertices they are drawn as points: ellipses with names would cover each other.
const MOST_NAMED: usize = 200;
/// In points: the least room around a cluster's nodes, and that for its label.
const CLUSTER_MARGIN: f64 = 6.0;
const LABEL_HEIGHT: f64 = 20.0;

/// Data of these names would change sizes in Graphviz's drawing.
const GEOMETRY_OF_NODES: [&str; 11] = [
    "width",
    "height",
    "margin",
    "sides",
    "skew",
    "distortion",
    "orientation",
    "peripheries",
    "fixedsize",
    "regular",
    "image",
];
const GEOMETRY_OF_GRAPH: [&str; 9] =
    ["size", "ratio", "scale", "rotate", "rotation", "orientation", "page", "dpi", "resolution"];

/// A backslash is doubled, as DOT could not end a string in one; Graphviz shows the pair as one.
fn escaped(text: &str) -> Escaped<'_> {
    Escaped(text, |c, f| matches!(c, '"' | '\\').then(|| write!(f, "\\{c}")))
}

/// Graphviz would decode entities in a label.
fn put_label(text: &mut String, label: &str) {
    put!(text, "label=\"{}\"", escaped(&label.replace('&', "&amp;")));
}

/// Puts `before` in front of each.
fn put_settings<'a>(
    text: &mut String,
    mut before: &str,
    values: impl Iterator<Item = (usize, &'a str, Value<'a>)>,
) {
    for (_, name, value) in values.filter(|(_, _, value)| value.kind != Kind::Null) {
        text.push_str(before);
        before = ", ";
        match name {
            "label" => put_label(text, &spelt(value)),
            "weight" if value.kind == Kind::Real => put!(text, "weight=\"{}\"", spelt(value)),
            _ => put!(text, "\"{}\"=\"{}\"", escaped(name), escaped(&spelt(value))),
        }
    }
}

fn put_position(text: &mut String, layout: &LayoutWriter, v: usize) {
    text.push_str("pos=\"");
    for (axis, coordinate) in layout.coordinates(v) {
        put!(text, "{}{coordinate}", if axis == "x" { "" } else { "," });
    }
    text.push('"');
}

/// The size in inches, and the shape unless an attribute gives that.
fn put_look(text: &mut String, look: &Look, v: usize, has_shape: bool) {
    if let Some([width, height]) =
        at(&look.sizes, v).map(|size| size.map(|points| points / look::POINTS_IN_INCH))
    {
        put!(text, ", width={width}, height={height}, fixedsize=true");
    }
    let shape = match at(&look.forms, v).filter(|_| !has_shape) {
        Some(Form::Box | Form::Rounded) => "box",
        Some(Form::Diamond) => "diamond",
        Some(Form::Disc) => "circle",
        _ => return,
    };
    put!(text, ", shape={shape}");
}

pub(super) fn attributes<'a>(layout: &LayoutWriter<'a>, content: &'a Content) -> Attributes<'a> {
    // Edges with the same `key` would become one.
    let of_edges = [&OF_A_LAYOUT[..], &["key"], if content.is_mixed { &["dir"] } else { &[] }].concat();
    let mut of_graph = [&OF_A_LAYOUT[..], &["charset", "outputorder"]].concat();
    let mut of_vertices = if content.is_simple { Vec::new() } else { OF_A_LAYOUT.to_vec() };
    if layout.read_as.is_some_and(|format| format != Format::Dot) {
        of_vertices.extend(GEOMETRY_OF_NODES);
        of_graph.extend(GEOMETRY_OF_GRAPH);
    }
    let mut all = content.attributes(layout, [&of_vertices, &of_edges, &of_graph]);
    // Sizes and shapes in another format's units are written from the look.
    let is_converted = |name: &str| ["viz:width", "viz:height", "viz:shape"].contains(&name);
    all.vertices.retain(|attribute| {
        !layout
            .vertices
            .attributes()
            .any(|(name, values)| is_converted(name) && std::ptr::eq(values, attribute.values))
    });
    if content.original.dot.is_some() {
        all.losses.clear();
        return all;
    }
    if !content.original.edge_ids.is_empty() {
        all.losses.push("the edges' ids".into());
    }
    let is_typed = |attribute: &&Attribute| {
        let mut values = (0..attribute.values.len()).filter_map(|row| attribute.values.value(row));
        attribute.name != "weight" && values.any(|value| !matches!(value.kind, Kind::Untyped | Kind::Text))
    };
    if all.vertices.iter().chain(&all.edges).chain(&all.graph).any(|attribute| is_typed(&attribute)) {
        all.losses.push("the attributes' types".into());
    }
    all
}

pub(super) fn write(layout: &LayoutWriter, content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let mut all = attributes(layout, content);
    let source = content.original.dot.as_ref();
    let are_points = source.is_none() && layout.vertices.len() > MOST_NAMED;
    let vertices = layout.vertices;
    let cards = LazyCell::new(|| look::cards(vertices));
    let mut layout = *layout;
    if content.is_native && !are_points && layout.scale != 1.0 {
        layout.scale = dot_room::scale_for(&cards, layout.vertices, layout.positions, layout.scale);
    }
    if let Some(source) = source {
        let box_around = |members: &Vec<u32>| dot_room::box_around(&cards, &layout, members);
        return write_onto(
            source,
            &Vec::from_iter(source.subgraphs.iter().map(box_around)),
            &layout,
            &all,
            out,
        );
    }

    let (keyword, operator) = if content.is_directed { ("digraph", "->") } else { ("graph", "--") };
    let mut head = keyword.to_owned();
    // Our reader meets the name before it knows that backslashes are doubled.
    let name = take(&mut all.graph, "name", |name| name.kind == Kind::Text && !name.text.contains('\\'));
    if let Some(name) = name.and_then(|name| name.get(0)) {
        put!(&mut head, " \"{}\"", escaped(name.text));
    }
    put!(&mut head, " {{\n  graph [{SCALE_KEY}={}, outputorder=edgesfirst", layout.scale);
    put_settings(&mut head, ", ", values_in(&all.graph, 0));
    writeln!(out, "{head}];")?;
    if are_points {
        writeln!(out, "  node [shape=point];")?;
    }
    let id = |v: usize| layout.vertices.id(v);
    let has_shapes = all.vertices.iter().any(|attribute| attribute.name == "shape");
    let labels = take(&mut all.vertices, "label", |_| true);
    layout.each_vertex(out, |text, v| {
        put!(text, "  \"{}\" [", escaped(&id(v)));
        put_position(text, &layout, v);
        let own = labels.as_ref().and_then(|labels| labels.get(v)).map(spelt);
        let has_own = own.is_some() && !content.is_simple;
        let label = own.unwrap_or_else(|| if content.is_simple { id(v) } else { layout.vertices.label(v) });
        if has_own || label != id(v) || label.contains(['&', '%']) {
            text.push_str(", ");
            put_label(text, &label);
        }
        put_look(text, &content.look, v, has_shapes);
        put_settings(text, ", ", values_in(&all.vertices, v));
        text.push_str("];\n");
    })?;
    let original = &content.original;
    in_parallel(original.ends.len(), out, |text, edge| {
        let [source, target] = original.ends[edge].map(|v| id(v as usize));
        put!(text, "  \"{}\" {operator} \"{}\"", escaped(&source), escaped(&target));
        let start = text.len();
        put_settings(text, " [", values_in(&all.edges, edge));
        if content.is_directed && !original.is_directed(edge) {
            text.push_str(if text.len() > start { ", dir=none" } else { " [dir=none" });
        }
        text.push_str(if text.len() > start { "];\n" } else { ";\n" });
    })?;
    writeln!(out, "}}")
}

/// The file's own text, and then a statement for each vertex, with its position and what it has gained since.
/// `boxes` lie around the nodes of each subgraph.
fn write_onto(
    source: &DotSource,
    boxes: &[Option<[f64; 4]>],
    layout: &LayoutWriter,
    all: &Attributes,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut start = 0;
    for &(place, gap) in &source.gaps {
        out.write_all(&source.text.as_bytes()[start..place])?;
        start = place;
        match gap {
            Gap::Scale => write!(out, "{} ", layout.scale)?,
            Gap::Cluster { subgraph, depth } => {
                let Some([left, bottom, right, top]) = boxes[subgraph] else { continue };
                let margin = CLUSTER_MARGIN * (3.0 - depth as f64).max(1.0);
                let [left, bottom, right, top] =
                    [left - margin, bottom - margin, right + margin, top + 2.0 * margin + LABEL_HEIGHT];
                let label = [(left + right) / 2.0, top - LABEL_HEIGHT / 2.0];
                write!(
                    out,
                    r#" bb="{left:.1},{bottom:.1},{right:.1},{top:.1}"; lp="{:.1},{:.1}"; "#,
                    label[0], label[1]
                )?;
            }
        }
    }
    writeln!(out, "{}", source.text[start..].trim_ascii_end())?;
    // At the end, our scale does not make a reader take the backslashes above it for doubled.
    if source.gaps.iter().all(|&(_, gap)| gap != Gap::Scale) {
        writeln!(out, "  graph [{SCALE_KEY}={}];", layout.scale)?;
    }
    let as_read = |attribute: &Attribute| {
        source.vertices.as_ref()?.attributes().find(|(name, _)| *name == attribute.name)
    };
    let as_read: Vec<_> =
        all.vertices.iter().map(|attribute| as_read(attribute).map(|(_, values)| values)).collect();
    layout.each_vertex(out, |text, v| {
        match source.spellings.get(v) {
            "" => put!(text, "  \"{}\" [", escaped(&layout.vertices.id(v))),
            spelling => put!(text, "  {spelling} ["),
        }
        put_position(text, layout, v);
        let is_new = |&(place, _, value): &(usize, &str, Value)| {
            as_read[place].is_none_or(|old| old.get(v) != value.text)
        };
        put_settings(text, ", ", values_in(&all.vertices, v).filter(is_new));
        text.push_str("];\n");
    })?;
    writeln!(out, "}}")
}
