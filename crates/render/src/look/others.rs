//! The look in GEXF, GML and GraphML, under the names that the readers give it, and in a plain `color` attribute.

use serde_json::Value;

use super::{EdgeLook, Look, at, colour, form, length, list, required_length, text};
use crate::drawing::Dash;
use crate::marks::Form;
use crate::palette::Rgb;
use crate::{Error, Subject, TextColumn};

/// Each row of GML's `graphics`, which is held as JSON.
struct Graphics(Vec<Value>);

impl Graphics {
    fn of(column: Option<&TextColumn>) -> Self {
        let parsed = |column: &TextColumn| {
            (0..column.len()).map(|row| serde_json::from_str(column.get(row)).unwrap_or_default()).collect()
        };
        Self(column.map(parsed).unwrap_or_default())
    }

    /// The column's own value, or else the member `key`.
    fn text(&self, column: Option<&TextColumn>, key: &str, row: usize) -> String {
        match (text(column, row), self.0.get(row).and_then(|graphics| graphics.get(key))) {
            ("", Some(Value::String(text))) => text.clone(),
            ("", Some(other)) => other.to_string(),
            (own, _) => own.into(),
        }
    }
}

/// The first of the lists that is not empty.
fn colours(
    count: usize,
    own: Option<&TextColumn>,
    graphics: &Graphics,
    plain: Option<&TextColumn>,
) -> Vec<Option<Rgb>> {
    let rows = if own.is_some() || !graphics.0.is_empty() { count } else { 0 };
    let colours = list(rows, |row| colour::parse(&graphics.text(own, "fill", row)));
    if !colours.is_empty() {
        return colours;
    }
    plain.and_then(|column| colour::of_column(column, count)).unwrap_or_default()
}

pub(super) fn of_vertices(subject: &Subject, needs_sizes: bool) -> Result<Look, Error> {
    let n = subject.vertices.len();
    let column = |name: &str| subject.vertices.attribute(name);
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
    look.outlines = list(graphics.0.len(), |v| colour::parse(&graphics.text(None, "outline", v)));
    let [shape, width, height] =
        [column("viz:shape").or(column("shape_type")), column("viz:width"), column("viz:height")];
    if graphics.0.is_empty() && [shape, width, radius].iter().all(Option::is_none) {
        return Ok(look);
    }
    look.forms = list(n, |v| form(&graphics.text(shape, "type", v)));
    if !needs_sizes {
        return Ok(look);
    }
    let size = |v: usize| {
        let radius = required_length(subject, v, "size", text(radius, v))?;
        let width = required_length(subject, v, "width", &graphics.text(width, "w", v))?;
        let height = required_length(subject, v, "height", &graphics.text(height, "h", v))?;
        let sides = width.or(height).map(|side| [side, height.unwrap_or(side)]);
        Ok(sides.or(radius.map(|radius| [2.0 * radius; 2])))
    };
    let sizes = (0..n).map(size).collect::<Result<Vec<_>, Error>>()?;
    look.sizes = list(n, |v| sizes[v]);
    // Without a word on the form, yEd draws a rectangle and Gephi a disc, which it also gives a depth.
    let is_box =
        |v: usize| !graphics.text(width, "w", v).is_empty() && graphics.text(None, "d", v).is_empty();
    look.forms = list(n, |v| at(&look.forms, v).or(is_box(v).then_some(Form::Box)));
    Ok(look)
}

pub(super) fn of_edges(subject: &Subject) -> EdgeLook {
    let count = if subject.edge_attributes().is_empty() { 0 } else { subject.edge_count() };
    let column = |name: &str| subject.edge_attribute(name);
    let graphics = Graphics::of(column("graphics"));
    let [thickness, shape] = ["viz:thickness", "viz:shape"].map(column);
    let dash = |edge: usize| match graphics.text(shape, "style", edge).as_str() {
        "dashed" => Some(Dash::Dashed),
        "dotted" => Some(Dash::Dotted),
        _ => None,
    };
    EdgeLook {
        colours: colours(count, column("viz:color"), &graphics, column("color").or(column("colour"))),
        widths: list(count, |edge| length(&graphics.text(thickness, "width", edge))),
        dashes: list(count, dash),
        ..EdgeLook::default()
    }
}
