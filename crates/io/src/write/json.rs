//! Node-link JSON, as networkx reads it.

use std::io::{self, Write};

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::drawing::{GroupBox, Route};

use super::content::{Attributes, Content};
use super::values::{Attribute, values_in};
use super::{LayoutWriter, in_parallel, put};
use crate::syntax::keys::{GROUPS, IS_ROUTED, OF_A_ROUTE};
use crate::syntax::spelling::{Number, json_escaped, put_json, spelt};
use crate::{Format, SCALE_KEY};

pub(super) fn attributes<'a>(layout: &LayoutWriter<'a>, content: &'a Content) -> Attributes<'a> {
    let of_edges: &[&str] =
        if content.is_multigraph { &["source", "target", "key"] } else { &["source", "target"] };
    let of_edges = [of_edges, if layout.is_routed() { &OF_A_ROUTE } else { &[] }].concat();
    let mut all = content.attributes(layout, [&["id", "x", "y", "z"], &of_edges, &[]]);
    content.keep_ids_as_attribute(&mut all);
    content.lose_mixed_directions(&mut all);
    if !content.is_native {
        all.lose_where("NaN, which becomes null, in", |value| {
            value.kind == Kind::Real && spelt(value) == "NaN"
        });
    }
    all
}

pub(super) fn write(layout: &LayoutWriter, content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let all = attributes(layout, content);
    let original = &content.original;
    let put_members = |text: &mut String, attributes: &[Attribute], row: usize| {
        for (_, name, value) in values_in(attributes, row) {
            put!(text, ", \"{}\": ", json_escaped(name));
            put_json(text, value, content.is_native);
        }
    };
    let put_id = |text: &mut String, v: usize| {
        let typed = original.typed_ids.value(v).filter(|_| original.format == Some(Format::Json));
        put_json(text, typed.unwrap_or(Value::new(&layout.vertices.id(v), Kind::Text)), true);
    };

    write!(out, "{{\"directed\": {}, \"multigraph\": {}, ", content.is_directed, content.is_multigraph)?;
    if !content.is_simple {
        // It marks `x` and `y` as ours. Outside "graph", it is no attribute.
        write!(out, "\"{SCALE_KEY}\": 1, ")?;
    }
    if layout.is_routed() {
        write!(out, "\"{IS_ROUTED}\": true, ")?;
    }
    let mut members = String::new();
    put_members(&mut members, &all.graph, 0);
    write!(out, "\"graph\": {{{}}}, \"nodes\": [", members.trim_start_matches(", "))?;
    layout.each_vertex(out, |text, v| {
        text.push_str(if v > 0 { ",\n{\"id\": " } else { "\n{\"id\": " });
        put_id(text, v);
        for (axis, coordinate) in layout.coordinates(v) {
            put!(text, ", \"{axis}\": {coordinate}");
        }
        put_members(text, &all.vertices, v);
        text.push('}');
    })?;
    write!(out, "\n], \"edges\": [")?;
    let has_keys = content.has_keys();
    in_parallel(original.ends.len(), out, |text, edge| {
        text.push_str(if edge > 0 { ",\n{\"source\": " } else { "\n{\"source\": " });
        put_id(text, original.ends[edge][0] as usize);
        text.push_str(", \"target\": ");
        put_id(text, original.ends[edge][1] as usize);
        if let Some(key) = content.edge_id(edge).filter(|_| has_keys) {
            text.push_str(", \"key\": ");
            put_json(text, key, true);
        }
        put_members(text, &all.edges, edge);
        if let Some(route) = layout.geometry.and_then(|geometry| geometry.ways.get(edge)) {
            put!(text, ", \"{}\": {}", OF_A_ROUTE[0], points(&route.points));
            route
                .route
                .as_ref()
                .and_then(Route::label)
                .into_iter()
                .for_each(|centre| put!(text, ", \"{}\": {}", OF_A_ROUTE[1], point(centre)));
        }
        text.push('}');
    })?;
    let mut groups = String::new();
    if !layout.nesting.is_empty() {
        put_groups(&mut groups, layout, put_id);
    }
    writeln!(out, "\n]{groups}}}")
}

fn point([x, y]: [f64; 2]) -> String {
    format!("[{}, {}]", Number(x), Number(y))
}

fn points(all: &[[f64; 2]]) -> String {
    format!("[{}]", Vec::from_iter(all.iter().copied().map(point)).join(", "))
}

fn put_groups(text: &mut String, layout: &LayoutWriter, put_id: impl Fn(&mut String, usize)) {
    let (nesting, n) = (layout.nesting, layout.vertices.len());
    let put_group_id = |text: &mut String, group: usize| match nesting.groups()[group].vertex {
        Some(v) => put_id(text, v as usize),
        None => put!(text, "\"{}\"", layout.group_id(group)),
    };
    put!(text, ", \"{GROUPS}\": [");
    for (group, content) in nesting.contents(n)[..nesting.len()].iter().enumerate() {
        text.push_str(if group > 0 { ",\n{\"id\": " } else { "\n{\"id\": " });
        put_group_id(text, group);
        put!(text, ", \"label\": \"{}\"", json_escaped(nesting.name(group)));
        if let Some(parent) = nesting.parent(group) {
            text.push_str(", \"parent\": ");
            put_group_id(text, parent);
        }
        if let Some(GroupBox { area: corners, .. }) =
            layout.geometry.and_then(|geometry| *geometry.boxes.get(group)?)
        {
            put!(text, ", \"box\": {}", points(&corners));
        }
        text.push_str(", \"members\": [");
        for (place, &v) in content.iter().filter(|&&v| v < n && nesting.stood_for(v).is_none()).enumerate() {
            text.push_str(if place > 0 { ", " } else { "" });
            put_id(text, v);
        }
        text.push_str("]}");
    }
    text.push_str("\n]");
}
