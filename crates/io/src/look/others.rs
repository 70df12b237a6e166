//! The look in GEXF, GML and GraphML, under the names that the readers give it, and in a plain `color` attribute.

use batchlayout_graph::nesting::Group;
use batchlayout_model::TextColumn;
use batchlayout_model::look::{Dash, EdgeLook, Form, GroupLook, Look, Rgb, at, colour, colours_of};

use super::{Attributed, figure, form, length, list, required_length, text};
use crate::syntax::json::Json;
use crate::syntax::nested::Tree;
use crate::{Limits, Vertices};

const GROUP_OPACITY: f32 = 0.25;

/// Each row of GML's `graphics`, which is held as JSON.
struct Graphics<'a>(Vec<Option<Tree<'a>>>);

impl<'a> Graphics<'a> {
    fn of(column: Option<&'a TextColumn>) -> Self {
        let parsed = |column: &'a TextColumn| {
            (0..column.len())
                .map(|row| Tree::read(&mut Json::new(column.get(row), Limits::default())).ok())
                .collect()
        };
        Self(column.map(parsed).unwrap_or_default())
    }

    /// The column's own value, or else the member `key`.
    fn text(&'a self, column: Option<&'a TextColumn>, key: &str, row: usize) -> &'a str {
        match (text(column, row), self.0.get(row)) {
            ("", Some(Some(Tree::Object(members)))) => {
                members.iter().rfind(|(name, _)| name == key).map_or("", |(_, value)| value.text())
            }
            (own, _) => own,
        }
    }
}

pub(super) fn decode(graph: Attributed) -> Look {
    let look = of_vertices(graph.vertices);
    let of_group = |group: &Group| {
        let own = |colours: &[Option<Rgb>]| Some((at(colours, group.vertex? as usize)?, 1.0));
        // A colour that suits a dot would drown what lies in a box.
        let fill = own(&look.fills).map(|(colour, _)| (colour, GROUP_OPACITY));
        GroupLook { fill, outline: own(&look.outlines), ..GroupLook::default() }
    };
    Look { edges: of_edges(graph), groups: graph.groups().iter().map(of_group).collect(), ..look }
}

/// The first of the lists that is not empty.
fn colours(
    count: usize,
    own: Option<&TextColumn>,
    graphics: &Graphics,
    plain: Option<&TextColumn>,
) -> Vec<Option<Rgb>> {
    let rows = if own.is_some() || !graphics.0.is_empty() { count } else { 0 };
    let colours = list(rows, |row| colour(graphics.text(own, "fill", row)));
    if !colours.is_empty() {
        return colours;
    }
    plain.and_then(|column| colours_of(column, count)).unwrap_or_default()
}

fn of_vertices(vertices: &Vertices) -> Look {
    let n = vertices.len();
    let column = |name: &str| vertices.attribute(name);
    let graphics = Graphics::of(column("graphics"));
    let fills = colours(n, column("viz:color"), &graphics, column("color").or(column("colour")));
    let mut look = Look { fills, ..Look::default() };
    let mut radius = column("viz:size");
    // Gephi's GraphML.
    if let (true, [Some(red), Some(green), Some(blue)]) = (look.fills.is_empty(), ["r", "g", "b"].map(column))
    {
        look.fills = list(n, |v| {
            Some([red.get(v).parse().ok()?, green.get(v).parse().ok()?, blue.get(v).parse().ok()?])
        });
        radius = radius.or(column("size").filter(|_| !look.fills.is_empty()));
    }
    look.outlines = list(graphics.0.len(), |v| colour(graphics.text(None, "outline", v)));
    decode_sizes(vertices, &graphics, radius, &mut look);
    look
}

/// Decodes the vertices' sizes and forms.
fn decode_sizes(vertices: &Vertices, graphics: &Graphics, radius: Option<&TextColumn>, look: &mut Look) {
    let n = vertices.len();
    let column = |name: &str| vertices.attribute(name);
    let [shape, width, height] =
        [column("viz:shape").or(column("shape_type")), column("viz:width"), column("viz:height")];
    if graphics.0.is_empty() && [shape, width, radius].iter().all(Option::is_none) {
        return;
    }
    look.forms = list(n, |v| form(graphics.text(shape, "type", v)));
    look.figures = list(n, |v| figure(graphics.text(shape, "type", v)));
    let size = |v: usize| {
        let radius = required_length(vertices, v, "size", text(radius, v))?;
        let width = required_length(vertices, v, "width", graphics.text(width, "w", v))?;
        let height = required_length(vertices, v, "height", graphics.text(height, "h", v))?;
        let sides = width.or(height).map(|side| [side, height.unwrap_or(side)]);
        Ok(sides.or(radius.map(|radius| [2.0 * radius; 2])))
    };
    match (0..n).map(size).collect::<Result<Vec<_>, String>>() {
        Ok(sizes) => look.sizes = list(n, |v| sizes[v]),
        Err(fault) => look.size_fault = Some(fault),
    }
    // Without a word on the form, yEd draws a rectangle and Gephi a disc, which it also gives a depth.
    let is_box =
        |v: usize| !graphics.text(width, "w", v).is_empty() && graphics.text(None, "d", v).is_empty();
    look.forms = list(n, |v| at(&look.forms, v).or(is_box(v).then_some(Form::Box)));
}

fn of_edges(graph: Attributed) -> EdgeLook {
    let count = graph.described_edges();
    let column = |name: &str| graph.edge_attribute(name);
    let graphics = Graphics::of(column("graphics"));
    let [thickness, shape] = ["viz:thickness", "viz:shape"].map(column);
    let dash = |edge: usize| match graphics.text(shape, "style", edge) {
        "dashed" => Some(Dash::Dashed),
        "dotted" => Some(Dash::Dotted),
        _ => None,
    };
    EdgeLook {
        colours: colours(count, column("viz:color"), &graphics, column("color").or(column("colour"))),
        widths: list(count, |edge| length(graphics.text(thickness, "width", edge))),
        dashes: list(count, dash),
        labels: [None, None, column("label")].map(|labels| labels.cloned().unwrap_or_default()),
        ..EdgeLook::default()
    }
}
