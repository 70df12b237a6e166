//! DOT, with positions in points for `neato -n`. A graph that came as DOT keeps its own text.

mod geometry;
mod room;
mod source;

use std::cell::LazyCell;
use std::io::{self, Write};

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::drawing::{GroupBox, ShapeKind};
use batchlayout_model::look::{Cards, Form, Look, POINTS_IN_INCH, at};

use super::content::{Attributes, Content, take};
use super::groups::{Step, nested_order};
use super::values::{Attribute, values_in};
use super::{Escaped, LayoutWriter, in_parallel, put};
use crate::look::Attributed;
use crate::syntax::keys::OF_A_LAYOUT;
use crate::syntax::spelling::spelt;
use crate::{Format, SCALE_KEY, look};
use geometry::{put_box, put_route, put_size};
use source::Filling;

/// Above this many vertices they are drawn as points: ellipses with names would cover each other.
const MOST_NAMED: usize = 200;

pub(super) type Boxes = [Option<GroupBox>];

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
pub(super) fn escaped(text: &str) -> Escaped<'_> {
    Escaped(text, |c, f| matches!(c, '"' | '\\').then(|| write!(f, "\\{c}")))
}

/// Graphviz would decode entities in a label.
pub(super) fn put_label(text: &mut String, name: &str, label: &str) {
    put!(text, "{name}=\"{}\"", escaped(&label.replace('&', "&amp;")));
}

/// Puts `before` in front of each.
pub(super) fn put_settings<'a>(
    text: &mut String,
    mut before: &str,
    values: impl Iterator<Item = (usize, &'a str, Value<'a>)>,
) {
    for (_, name, value) in values.filter(|(_, _, value)| value.kind != Kind::Null) {
        text.push_str(before);
        before = ", ";
        match name {
            "label" | "xlabel" | "headlabel" | "taillabel" => put_label(text, name, &spelt(value)),
            "weight" if value.kind == Kind::Real => put!(text, "weight=\"{}\"", spelt(value)),
            _ => put!(text, "\"{}\"=\"{}\"", escaped(name), escaped(&spelt(value))),
        }
    }
}

pub(super) fn put_position(text: &mut String, layout: &LayoutWriter, v: usize) {
    text.push_str("pos=\"");
    for (axis, coordinate) in layout.coordinates(v) {
        put!(text, "{}{coordinate}", if axis == "x" { "" } else { "," });
    }
    let is_pinned =
        layout.read_as == Some(Format::Dot) && layout.file.is_some_and(|file| file.hints.is_pinned(v));
    text.push_str(if is_pinned { "!\"" } else { "\"" });
}

/// The size in inches, and the shape unless an attribute gives that.
fn put_look(text: &mut String, look: &Look, v: usize, has_shape: bool) {
    if let Some([width, height]) = at(&look.sizes, v).map(|size| size.map(|points| points / POINTS_IN_INCH)) {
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
    let routed = layout.geometry.filter(|_| layout.is_routed());
    let shapes = layout.geometry.and_then(|drawing| drawing.shapes.as_ref()).filter(|_| source.is_none());
    let are_points = source.is_none()
        && shapes.map_or(layout.vertices.len() > MOST_NAMED, |own| own.kind == ShapeKind::Dots);
    // A graph without shapes of its own was given boxes, whose labels are wrapped.
    let own_boxes = shapes.filter(|own| {
        own.kind == ShapeKind::Cards && content.look.sizes.is_empty() && layout.read_as != Some(Format::Dot)
    });
    let (vertices, file) = (layout.vertices, layout.file);
    let cards = LazyCell::new(|| match layout.read_as {
        None | Some(Format::Dot) => look::cards(Attributed { file, ..Attributed::of_vertices(vertices) }),
        Some(_) => Cards::plain(vertices),
    });
    let mut layout = *layout;
    if content.is_native && !are_points && layout.scale != 1.0 {
        layout.scale = room::scale_for(&cards, layout.vertices, layout.positions, layout.scale);
    }
    let boxes = &match layout.geometry.filter(|geometry| !geometry.boxes.is_empty()) {
        Some(geometry) => geometry.boxes.clone(),
        None if layout.nesting.is_empty() => Vec::new(),
        None => room::boxes(&cards, &layout),
    };
    let cards = routed.map(|_| &*cards);
    if let Some(source) = source {
        return Filling { source, original: &content.original, layout: &layout, boxes, cards }
            .write(&all, out);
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
    } else if own_boxes.is_some() {
        writeln!(out, "  node [shape=box, style=rounded];")?;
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
        let lines = own_boxes.filter(|_| routed.is_some()).map_or(&[][..], |own| &own.labels[v].block.lines);
        let label = if lines.len() > 1 {
            Vec::from_iter(lines.iter().map(|line| &*line.text)).join("\n").into()
        } else {
            label
        };
        if has_own || label != id(v) || label.contains(['&', '%']) {
            text.push_str(", ");
            put_label(text, "label", &label);
        }
        put_look(text, &content.look, v, has_shapes);
        put_settings(text, ", ", values_in(&all.vertices, v));
        if let Some((geometry, cards)) = routed.zip(cards) {
            if layout.nesting.stood_for(v).is_some_and(|group| boxes[group].is_some()) {
                text.push_str(", style=invis");
            } else {
                put_size(text, geometry, cards, v);
                text.push_str(if content.look.sizes.is_empty() { "" } else { ", fixedsize=true" });
            }
        }
        text.push_str("];\n");
    })?;
    let mut clusters = String::new();
    put_clusters(&mut clusters, &layout, boxes, |v| format!("\"{}\"", escaped(&id(v))));
    out.write_all(clusters.as_bytes())?;
    let original = &content.original;
    in_parallel(original.ends.len(), out, |text, edge| {
        let [source, target] = original.ends[edge].map(|v| id(v as usize));
        put!(text, "  \"{}\" {operator} \"{}\"", escaped(&source), escaped(&target));
        let start = text.len();
        put_settings(text, " [", values_in(&all.edges, edge));
        if content.is_directed && !original.is_directed(edge) {
            text.push_str(if text.len() > start { ", dir=none" } else { " [dir=none" });
        }
        text.push_str(if text.len() > start { "]" } else { "" });
        routed.into_iter().for_each(|geometry| put_route(text, geometry, edge, layout.scale));
        text.push_str(";\n");
    })?;
    writeln!(out, "}}")
}

/// Each group as a cluster that names its members, who have been described already.
pub(super) fn put_clusters(
    text: &mut String,
    layout: &LayoutWriter,
    boxes: &Boxes,
    id: impl Fn(usize) -> String,
) {
    let nesting = layout.nesting;
    if nesting.is_empty() {
        return;
    }
    for step in nested_order(nesting, layout.vertices.len()) {
        match step {
            Step::Open(number) => {
                let group = &nesting.groups()[number];
                let is_from_dot = layout.has_own_groups && layout.read_as == Some(Format::Dot);
                match is_from_dot && group.id.starts_with("cluster") {
                    true => put!(text, "  subgraph \"{}\" {{ ", escaped(&group.id)),
                    false => put!(text, "  subgraph cluster_group_{number} {{ "),
                }
                put_label(text, "label", &group.name);
                text.push_str("; ");
                for (name, value) in group.settings.iter().filter(|(name, _)| name != SCALE_KEY) {
                    put!(text, "\"{}\"=\"{}\"; ", escaped(name), escaped(value));
                }
                text.push('\n');
            }
            Step::Vertex(v) if nesting.group_of(v).is_some() => put!(text, "    {};\n", id(v)),
            Step::Vertex(_) => {}
            Step::Close(group) => {
                text.push_str("  ");
                boxes[group].into_iter().for_each(|own| put_box(text, own));
                text.push_str("}\n");
            }
        }
    }
}
