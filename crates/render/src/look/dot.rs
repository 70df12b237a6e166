//! The look in DOT, as Graphviz understands it.

use std::f32::consts::SQRT_2;

use super::colour::parse_dot;
use super::{EdgeLook, Look, form, length, list, required_length, text};
use crate::drawing::Dash;
use crate::marks::Form;
use crate::palette::Rgb;
use crate::{Error, Subject, Vertices};

const POINTS_IN_INCH: f32 = 72.0;
/// Graphviz's defaults, in points.
pub(crate) const FONT_SIZE: f32 = 14.0;
const LEAST_SIZE: [f32; 2] = [54.0, 36.0];
const MARGINS: [f32; 2] = [8.0, 4.0];
const POINT_SIZE: f32 = 3.6;
const RING_GAP: f32 = 4.0;
const LIGHT_GREY: Rgb = [211; 3];

fn has_style(styles: &str, wanted: &str) -> bool {
    styles.split([',', ' ']).any(|style| style.starts_with(wanted))
}

fn dash(styles: &str) -> Option<Dash> {
    let dashed = has_style(styles, "dashed").then_some(Dash::Dashed);
    dashed.or(has_style(styles, "dotted").then_some(Dash::Dotted))
}

pub(super) fn of_vertices(subject: &Subject, needs_sizes: bool) -> Result<Look, Error> {
    let column = |name: &str| subject.vertices.attribute(name);
    let n = subject.vertices.len();
    for (name, values) in ["width", "height"].into_iter().filter_map(|name| Some((name, column(name)?))) {
        for v in (0..n).filter(|_| needs_sizes) {
            required_length(subject, v, name, values.get(v))?;
        }
    }
    let [shape, style, colour, fill] = ["shape", "style", "color", "fillcolor"].map(column);
    let filled = |v: usize| {
        let own = || parse_dot(text(fill, v)).or(parse_dot(text(colour, v))).unwrap_or(LIGHT_GREY);
        has_style(text(style, v), "filled").then(own)
    };
    let form = |v: usize| match form(text(shape, v)) {
        _ if has_style(text(style, v), "invis") => Some(Form::Hidden),
        Some(Form::Box) if has_style(text(style, v), "rounded") => Some(Form::Rounded),
        form => form,
    };
    Ok(Look {
        fills: list(n, filled),
        outlines: list(n, |v| parse_dot(colour?.get(v))),
        forms: list(n, form),
        sizes: Vec::new(),
    })
}

pub(super) fn of_edges(subject: &Subject) -> EdgeLook {
    let count = if subject.edge_attributes().is_empty() { 0 } else { subject.edge_count() };
    let [colour, width, style, direction, head, tail] =
        ["color", "penwidth", "style", "dir", "arrowhead", "arrowtail"]
            .map(|name| subject.edge_attribute(name));
    let heads = |edge: usize| {
        let [at_tail, at_head] = match text(direction, edge) {
            "forward" => [false, true],
            "back" => [true, false],
            "both" => [true, true],
            "none" => [false, false],
            _ => return (text(head, edge) == "none").then_some([false; 2]),
        };
        Some([at_tail && text(tail, edge) != "none", at_head && text(head, edge) != "none"])
    };
    EdgeLook {
        colours: list(count, |edge| parse_dot(colour?.get(edge))),
        widths: list(count, |edge| {
            length(text(width, edge)).or(has_style(text(style, edge), "bold").then_some(2.0))
        }),
        dashes: list(count, |edge| dash(text(style, edge))),
        heads: list(count, heads),
        are_hidden: list(count, |edge| has_style(text(style, edge), "invis").then_some(true)),
    }
}

/// One vertex's further settings.
pub(crate) struct Node<'a> {
    pub vertices: &'a Vertices,
    pub vertex: usize,
}

impl<'a> Node<'a> {
    fn text(&self, name: &str) -> &'a str {
        text(self.vertices.attribute(name), self.vertex)
    }

    /// An empty label stays empty, and a record's fields become lines.
    pub fn label(&self) -> String {
        let own = self.vertices.attribute("label").and_then(|labels| labels.value(self.vertex));
        let label =
            own.map_or_else(|| self.vertices.id(self.vertex).into_owned(), |label| label.text.to_owned());
        if !self.is_record() {
            return label;
        }
        let without_port = |field: &str| {
            let field = field.trim();
            field
                .strip_prefix('<')
                .and_then(|rest| rest.split_once('>'))
                .map_or(field, |(_, text)| text)
                .to_owned()
        };
        label.split(['|', '{', '}']).map(without_port).collect::<Vec<_>>().join("\n")
    }

    pub fn is_record(&self) -> bool {
        matches!(self.text("shape"), "record" | "Mrecord")
    }

    pub fn is_round(&self) -> bool {
        matches!(self.text("shape"), "circle" | "doublecircle" | "point" | "Mcircle")
    }

    pub fn is_fixed(&self) -> bool {
        ["true", "yes", "1", "shape"].iter().any(|word| self.text("fixedsize").eq_ignore_ascii_case(word))
    }

    pub fn has_second_rim(&self) -> bool {
        self.rings() > 0.0
    }

    fn rings(&self) -> f32 {
        let of_shape = if self.text("shape").starts_with("double") { 2.0 } else { 1.0 };
        (length(self.text("peripheries")).unwrap_or(of_shape) - 1.0).clamp(0.0, 20.0)
    }

    pub fn font_size(&self) -> f32 {
        length(self.text("fontsize")).map_or(FONT_SIZE, |size| size.clamp(1.0, 1000.0))
    }

    pub fn font_colour(&self) -> Option<Rgb> {
        parse_dot(self.text("fontcolor"))
    }

    pub fn pen_width(&self) -> f32 {
        length(self.text("penwidth"))
            .unwrap_or(if has_style(self.text("style"), "bold") { 2.0 } else { 1.0 })
            .min(20.0)
    }

    pub fn dash(&self) -> Dash {
        dash(self.text("style")).unwrap_or_default()
    }

    /// Only http and https, as other schemes can run code.
    pub fn link(&self) -> Option<&'a str> {
        let is_web = |address: &&str| {
            let scheme = address.split_once("://").map_or("", |(scheme, _)| scheme);
            ["http", "https"].iter().any(|known| scheme.eq_ignore_ascii_case(known))
        };
        [self.text("URL"), self.text("href")].into_iter().find(is_web)
    }

    /// Width and height in points, around a label of this size in points, if it must hold one.
    pub fn size(&self, label: Option<[f32; 2]>) -> [f32; 2] {
        let shape = self.text("shape");
        let given =
            ["width", "height"].map(|side| length(self.text(side)).map(|inches| inches * POINTS_IN_INCH));
        if shape == "point" {
            return [given.into_iter().flatten().reduce(f32::min).unwrap_or(POINT_SIZE); 2];
        }
        let is_regular =
            self.is_round() || matches!(shape, "square" | "Msquare") || self.text("regular") == "true";
        let least = match given.into_iter().flatten().reduce(f32::max) {
            _ if shape == "plain" => [0.0; 2],
            side if is_regular => [side.unwrap_or(LEAST_SIZE[1]); 2],
            _ => [0, 1].map(|k| given[k].unwrap_or(LEAST_SIZE[k])),
        };
        let margins: Vec<f32> = self.text("margin").split(',').filter_map(length).collect();
        let margin = |k: usize| {
            margins.get(k).or(margins.first()).map_or(MARGINS[k], |inches| inches * POINTS_IN_INCH)
        };
        let [width, height] = label.map_or([0.0; 2], |label| [0, 1].map(|k| label[k] + 2.0 * margin(k)));
        let needed = match form(shape) {
            Some(Form::Box | Form::Rounded | Form::Bare) => [width, height],
            Some(Form::Diamond) => [2.0 * width, 2.0 * height],
            // Where the least height has room to spare, an ellipse needs less width.
            _ if SQRT_2 * height < least[1] => {
                [width / (1.0 - (height / least[1]) * (height / least[1])).sqrt(), 0.0]
            }
            _ => [SQRT_2 * width, SQRT_2 * height],
        };
        let size = [0, 1].map(|k| needed[k].max(least[k]) + 2.0 * RING_GAP * self.rings());
        if is_regular { [size[0].max(size[1]); 2] } else { size }
    }

    /// A bound on what Graphviz draws around such a label. Its fonts are not ours, and its polygons are larger than
    /// the ellipses that we draw for them.
    pub fn most_size(&self, label: [f32; 2]) -> [f32; 2] {
        let shape = self.text("shape");
        let slack = match form(shape) {
            _ if shape.ends_with("triangle") => 2.1,
            Some(Form::Ellipse) if !self.is_round() && !matches!(shape, "ellipse" | "oval") => 1.6,
            _ => 1.0,
        };
        let label = label.map(|side| slack * 1.1 * (side + 2.0 * MARGINS[0]) - 2.0 * MARGINS[0]);
        self.size(Some(label).filter(|_| !self.is_fixed()))
    }
}
