//! GEXF, with the positions and the look where Gephi and networkx look for them.

use std::io::{self, Write};

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::Direction;
use batchlayout_model::look::at;

use super::content::{Attributes, Content, LOOK_PREFIX, take};
use super::values::Attribute;
use super::xml::{Keys, escaped};
use super::{LayoutWriter, Number, in_parallel, put, xml};
use crate::SCALE_KEY;
use crate::error::shown;
use crate::syntax::keys::NETWORKX_KEY;
use crate::syntax::spelling::spelt;

/// The attributes of vertices or edges that GEXF has places of its own for.
struct Own<'a> {
    label: Option<Attribute<'a>>,
    colour: Option<Attribute<'a>>,
    alpha: Option<Attribute<'a>>,
    /// A vertex's size, or an edge's thickness.
    size: Option<Attribute<'a>>,
    size_name: &'static str,
    shape: Option<Attribute<'a>>,
    uri: Option<Attribute<'a>>,
}

fn is_number(value: Value) -> bool {
    matches!(value.kind, Kind::Integer | Kind::Real)
}

fn is_text(value: Value) -> bool {
    value.kind == Kind::Text
}

/// Red, green and blue, from `#rrggbb`.
fn channels(value: Value) -> Option<[u8; 3]> {
    let digits =
        value.text.strip_prefix('#').filter(|digits| digits.len() == 6 && !digits.starts_with('+'))?;
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some([red, green, blue])
}

fn get<'a>(attribute: &Option<Attribute<'a>>, row: usize) -> Option<Value<'a>> {
    attribute.as_ref()?.get(row)
}

impl<'a> Own<'a> {
    fn take(attributes: &mut Vec<Attribute<'a>>, size_name: &'static str) -> Self {
        let mut look =
            |name: &str, fits: fn(Value) -> bool| take(attributes, &format!("{LOOK_PREFIX}{name}"), fits);
        let colour = look("color", |value| channels(value).is_some());
        let shape = look("shape", is_text);
        Self {
            alpha: colour.as_ref().and_then(|_| look("alpha", is_number)),
            colour,
            size: look(size_name, is_number),
            size_name,
            uri: shape.as_ref().and_then(|_| look("uri", is_text)),
            shape,
            label: take(attributes, "label", is_text),
        }
    }

    fn put_look(&self, text: &mut String, row: usize) {
        if let Some([red, green, blue]) = get(&self.colour, row).and_then(channels) {
            put!(text, r#"<viz:color r="{red}" g="{green}" b="{blue}""#);
            put_setting(text, "a", get(&self.alpha, row));
            text.push_str("/>");
        }
        if let Some(size) = get(&self.size, row) {
            put!(text, r#"<viz:{} value="{}"/>"#, self.size_name, spelt(size));
        }
        if let Some(shape) = get(&self.shape, row) {
            put!(text, r#"<viz:shape value="{}""#, escaped(shape.text));
            put_setting(text, "uri", get(&self.uri, row));
            text.push_str("/>");
        }
    }
}

fn put_setting(text: &mut String, name: &str, value: Option<Value>) {
    if let Some(value) = value {
        put!(text, r#" {name}="{}""#, escaped(&spelt(value)));
    }
}

fn put_values(text: &mut String, keys: &Keys, row: usize) {
    if keys.values(row).next().is_some() {
        text.push_str("<attvalues>");
        for (key, value) in keys.values(row) {
            put!(text, r#"<attvalue for="{key}" value="{}"/>"#, escaped(&value));
        }
        text.push_str("</attvalues>");
    }
}

fn declare(class: &str, keys: &Keys, first: usize, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, r#"<attributes class="{class}" mode="static">"#)?;
    for (id, key) in (first..).zip(&keys.all) {
        write!(out, r#"<attribute id="{id}" title="{}" type="{}""#, escaped(key.name), key.type_name)?;
        match &key.default {
            Some(default) => writeln!(out, "><default>{}</default></attribute>", escaped(default))?,
            None => writeln!(out, "/>")?,
        }
    }
    writeln!(out, "</attributes>")
}

fn direction_name(direction: Direction) -> &'static str {
    match direction {
        Direction::Undirected => "undirected",
        Direction::Directed => "directed",
        Direction::Mutual => "mutual",
    }
}

/// Whether the edges' own ids can be GEXF's.
fn keeps_ids(content: &Content) -> bool {
    let all_have_one = || (0..content.original.ends.len()).all(|edge| content.edge_id(edge).is_some());
    content.has_distinct_ids() && (content.is_native || all_have_one())
}

pub(super) fn attributes<'a>(layout: &LayoutWriter<'a>, content: &'a Content) -> Attributes<'a> {
    let mut all = content.attributes(layout, [&[LOOK_PREFIX], &[LOOK_PREFIX], &[]]);
    content.declare_defaults(&mut all);
    let is_held = |attribute: &Attribute| ["name", "description"].contains(&&*attribute.name);
    let unheld = all
        .graph
        .extract_if(.., |attribute| !is_held(attribute))
        .map(|attribute| shown(attribute.name))
        .collect();
    all.lose("the graph's attributes", unheld);
    let ids = &content.original.edge_ids;
    let has_own_keys = all.edges.iter().any(|attribute| attribute.name == NETWORKX_KEY);
    if !ids.is_empty() && !has_own_keys && !keeps_ids(content) {
        all.edges.push(Attribute::new(NETWORKX_KEY, ids, false));
    }
    xml::note_losses(&mut all);
    all
}

pub(super) fn write(layout: &LayoutWriter, content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let mut all = attributes(layout, content);
    let of_vertices = Own::take(&mut all.vertices, "size");
    let of_edges = Own::take(&mut all.edges, "thickness");
    let has_default_weight =
        all.edges.iter().any(|attribute| attribute.name == "weight" && attribute.default.is_some());
    let weight = take(&mut all.edges, "weight", |value| is_number(value) && !has_default_weight);
    let mut vertex_keys = Keys::new(&all.vertices, 0);
    let mut edge_keys = Keys::new(&all.edges, vertex_keys.all.len());
    for (class, name, type_name) in &content.original.lists {
        let keys = if *class == 0 { &mut vertex_keys } else { &mut edge_keys };
        keys.all.iter_mut().filter(|key| key.name == name).for_each(|key| key.type_name = type_name);
    }
    // Gephi keeps parallel edges apart by their `kind`. networkx does not read that, so it stays an attribute too.
    let kinds = all.edges.iter().find(|attribute| attribute.name == "kind" && content.is_native);
    let of_graph = |name: &str| all.graph.iter().find(|attribute| attribute.name == name)?.get(0);
    let original = &content.original;
    // Gephi ignores the edges of any other type than the default, so a graph that has such edges gets none.
    let is_uniform =
        (0..original.ends.len()).all(|edge| original.direction_of(edge) == original.direction_of(0));
    let default = is_uniform.then(|| original.direction_of(0));

    xml::begin(layout, out)?;
    writeln!(
        out,
        r#"<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">"#
    )?;
    write!(out, "<meta><creator>BatchLayout</creator><keywords>{SCALE_KEY}={}</keywords>", layout.scale)?;
    if let Some(description) = of_graph("description") {
        write!(out, "<description>{}</description>", escaped(description.text))?;
    }
    let mut settings =
        default.map_or(String::new(), |default| format!(r#" defaultedgetype="{}""#, direction_name(default)));
    settings.push_str(r#" mode="static""#);
    put_setting(&mut settings, "name", of_graph("name"));
    writeln!(out, "</meta>\n<graph{settings}>")?;
    if content.is_simple || !vertex_keys.all.is_empty() {
        declare("node", &vertex_keys, 0, out)?;
    }
    if !edge_keys.all.is_empty() {
        declare("edge", &edge_keys, vertex_keys.all.len(), out)?;
    }

    let id = |v: usize| layout.vertices.id(v);
    let nesting = layout.nesting;
    let put_parent = |text: &mut String, parent: Option<usize>| {
        parent.into_iter().for_each(|group| put!(text, r#" pid="{}""#, escaped(&layout.group_id(group))));
    };
    writeln!(out, "<nodes>")?;
    layout.each_vertex(out, |text, v| {
        put!(text, r#"<node id="{}""#, escaped(&id(v)));
        // Gephi shows only labels, so a vertex from another format always gets one.
        let stand_in = if content.is_simple { id(v) } else { layout.vertices.label(v) };
        let stand_in = (!content.is_native).then(|| Value::new(&stand_in, Kind::Text));
        put_setting(text, "label", get(&of_vertices.label, v).or(stand_in));
        put_parent(text, nesting.stood_for(v).map_or(nesting.group_of(v), |group| nesting.parent(group)));
        text.push('>');
        put_values(text, &vertex_keys, v);
        of_vertices.put_look(text, v);
        if let Some([width, height]) = at(&content.look.sizes, v).filter(|_| of_vertices.size.is_none()) {
            put!(text, r#"<viz:size value="{}"/>"#, width.max(height) / 2.0);
        }
        text.push_str("<viz:position");
        for (axis, coordinate) in layout.coordinates(v) {
            put!(text, r#" {axis}="{coordinate}""#);
        }
        text.push_str(if layout.axes().len() == 2 { " z=\"0.0\"/></node>\n" } else { "/></node>\n" });
    })?;
    let centres = if nesting.is_empty() { Vec::new() } else { layout.group_centres() };
    in_parallel(nesting.len(), out, |text, group| {
        if nesting.groups()[group].vertex.is_none() {
            put!(text, r#"<node id="{}" label="{}""#, layout.group_id(group), escaped(nesting.name(group)));
            put_parent(text, nesting.parent(group));
            let [x, y] = centres[group].map(Number);
            put!(text, "><viz:position x=\"{x}\" y=\"{y}\" z=\"0.0\"/></node>\n");
        }
    })?;

    writeln!(out, "</nodes>\n<edges>")?;
    let keeps_ids = keeps_ids(content);
    in_parallel(original.ends.len(), out, |text, edge| {
        let [u, v] = original.ends[edge].map(|v| v as usize);
        text.push_str("<edge");
        if keeps_ids {
            put_setting(text, "id", content.edge_id(edge));
        } else if content.is_multigraph {
            put!(text, r#" id="{edge}""#);
        } else {
            put!(text, r#" id="{u}-{v}""#);
        }
        put!(text, r#" source="{}" target="{}""#, escaped(&id(u)), escaped(&id(v)));
        if default.is_none() {
            put!(text, r#" type="{}""#, direction_name(original.direction_of(edge)));
        }
        put_setting(text, "label", get(&of_edges.label, edge));
        put_setting(text, "kind", kinds.and_then(|kinds| kinds.get(edge)));
        put_setting(text, "weight", get(&weight, edge));
        let mut inside = String::new();
        put_values(&mut inside, &edge_keys, edge);
        of_edges.put_look(&mut inside, edge);
        if inside.is_empty() { text.push_str("/>\n") } else { put!(text, ">{inside}</edge>\n") }
    })?;
    writeln!(out, "</edges>\n</graph>\n</gexf>")
}
