//! The look in DOT, as Graphviz understands it.

use batchlayout_graph::TextColumn;
use batchlayout_graph::internal::{Kind, Value};
use batchlayout_graph::look::{Card, Cards, Dash, EdgeLook, FONT_SIZE, Fit, Form, Look, Rgb};

use super::dot_colour::parse_dot;
use super::{Attributed, form, list, required_length, text};
use crate::Vertices;

pub(crate) const POINTS_IN_INCH: f32 = 72.0;
/// Graphviz's defaults, in points.
const LEAST_SIZE: [f32; 2] = [54.0, 36.0];
const MARGINS: [f32; 2] = [8.0, 4.0];
const POINT_SIZE: f32 = 3.6;
const LIGHT_GREY: Rgb = [211; 3];
/// Graphviz rounds positions to five digits, so boxes that only touch could overlap there.
const GAP: f64 = 1.0;
/// How much larger Graphviz draws these than the ellipse that we draw for them.
const TRIANGLE_SLACK: f32 = 2.1;
const POLYGON_SLACK: f32 = 1.6;

/// Graphviz reads the number at the start, so `1.5in` is 1.5.
fn without_unit(text: &str) -> &str {
    Some(text.trim().trim_end_matches(char::is_alphabetic))
        .filter(|number| !number.is_empty())
        .unwrap_or(text)
}

fn length(text: &str) -> Option<f32> {
    super::length(without_unit(text))
}

fn has_style(styles: &str, wanted: &str) -> bool {
    styles.split([',', ' ']).any(|style| style.starts_with(wanted))
}

fn dash(styles: &str) -> Option<Dash> {
    let dashed = has_style(styles, "dashed").then_some(Dash::Dashed);
    dashed.or(has_style(styles, "dotted").then_some(Dash::Dotted))
}

pub fn decode(graph: Attributed) -> Look {
    let vertices = graph.vertices;
    let n = vertices.len();
    let [shape, style, colour, fill, width, height] =
        ["shape", "style", "color", "fillcolor", "width", "height"].map(|name| vertices.attribute(name));
    let filled = |v: usize| {
        let own = || parse_dot(text(fill, v)).or(parse_dot(text(colour, v))).unwrap_or(LIGHT_GREY);
        has_style(text(style, v), "filled").then(own)
    };
    let form = |v: usize| match form(text(shape, v)) {
        _ if has_style(text(style, v), "invis") => Some(Form::Hidden),
        Some(Form::Box) if has_style(text(style, v), "rounded") => Some(Form::Rounded),
        form => form,
    };
    let fault_in = |(name, column): (&str, Option<&TextColumn>)| {
        (0..column?.len())
            .find_map(|v| required_length(vertices, v, name, without_unit(text(column, v))).err())
    };
    let cards = cards(vertices);
    Look {
        heading: None,
        fills: list(n, filled),
        outlines: list(n, |v| parse_dot(colour?.get(v))),
        forms: list(n, form),
        sizes: list(n, |v| width.or(height).map(|_| cards.get(v).size(None))),
        size_fault: [("width", width), ("height", height)].into_iter().find_map(fault_in),
        cards: Some(cards),
        gap: GAP,
        edges: of_edges(graph),
    }
}

fn of_edges(graph: Attributed) -> EdgeLook {
    let count = graph.described_edges();
    let [colour, width, style, direction, head, tail] =
        ["color", "penwidth", "style", "dir", "arrowhead", "arrowtail"]
            .map(|name| graph.edge_attribute(name));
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

/// The attributes that shape a card, in the order of [`card`]'s argument.
const OF_A_CARD: [&str; 11] = [
    "shape",
    "style",
    "width",
    "height",
    "margin",
    "regular",
    "fixedsize",
    "peripheries",
    "fontsize",
    "fontcolor",
    "penwidth",
];

pub(crate) fn cards(vertices: &Vertices) -> Cards {
    let columns = OF_A_CARD.map(|name| vertices.attribute(name));
    let [labels, url, href] = ["label", "URL", "href"].map(|name| vertices.attribute(name));
    let mut cards = Cards::default();
    let mut last = None;
    for v in 0..vertices.len() {
        let settings = columns.map(|column| text(column, v));
        let own =
            last.filter(|(known, _)| *known == settings).map_or_else(|| card(settings), |(_, card)| card);
        last = Some((settings, own));
        cards.push(own);

        let label = labels.and_then(|labels| labels.value(v)).map(|label| label.text);
        if own.has_fields {
            set(&mut cards.labels, v, &fields_as_lines(label.unwrap_or(&vertices.id(v))));
        } else if let Some(label) = label {
            set(&mut cards.labels, v, label);
        }
        if let Some(address) = [text(url, v), text(href, v)].into_iter().find(|address| is_web(address)) {
            set(&mut cards.links, v, address);
        }
    }
    cards
}

/// Rows must be set in their order.
fn set(column: &mut TextColumn, row: usize, text: &str) {
    while column.len() < row {
        column.push("");
    }
    column.push_value(Some(Value::new(text, Kind::Text)));
}

fn card(settings: [&str; 11]) -> Card {
    let [shape, style, width, height, margin, regular, fixed, peripheries, font_size, font_colour, pen_width] =
        settings;
    let is_round = matches!(shape, "circle" | "doublecircle" | "point" | "Mcircle");
    let is_regular = is_round || matches!(shape, "square" | "Msquare") || regular == "true";
    let given = [width, height].map(|side| length(side).map(|inches| inches * POINTS_IN_INCH));
    let least = match shape {
        "point" => [given.into_iter().flatten().reduce(f32::min).unwrap_or(POINT_SIZE); 2],
        "plain" => [0.0; 2],
        _ if is_regular => [given.into_iter().flatten().reduce(f32::max).unwrap_or(LEAST_SIZE[1]); 2],
        _ => [0, 1].map(|k| given[k].unwrap_or(LEAST_SIZE[k])),
    };
    let margins: Vec<f32> = margin.split(',').filter_map(length).collect();
    let usual_rims = if shape.starts_with("double") { 2.0 } else { 1.0 };
    Card {
        fit: match form(shape) {
            _ if shape == "point" => Fit::Nothing,
            Some(Form::Box | Form::Rounded | Form::Bare) => Fit::Box,
            Some(Form::Diamond) => Fit::Diamond,
            _ => Fit::Ellipse,
        },
        least,
        margins: [0, 1]
            .map(|k| margins.get(k).or(margins.first()).map_or(MARGINS[k], |inches| inches * POINTS_IN_INCH)),
        is_regular,
        is_fixed: ["true", "yes", "1", "shape"].iter().any(|word| fixed.eq_ignore_ascii_case(word)),
        has_fields: matches!(shape, "record" | "Mrecord"),
        slack: match form(shape) {
            _ if shape.ends_with("triangle") => TRIANGLE_SLACK,
            Some(Form::Ellipse) if !is_round && !matches!(shape, "ellipse" | "oval") => POLYGON_SLACK,
            _ => 1.0,
        },
        rings: (length(peripheries).unwrap_or(usual_rims) - 1.0).clamp(0.0, 20.0),
        font_size: length(font_size).map_or(FONT_SIZE, |size| size.clamp(1.0, 1000.0)),
        font_colour: parse_dot(font_colour),
        pen_width: length(pen_width).unwrap_or(if has_style(style, "bold") { 2.0 } else { 1.0 }).min(20.0),
        dash: dash(style).unwrap_or_default(),
    }
}

/// A record's fields, without their ports.
fn fields_as_lines(label: &str) -> String {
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

fn is_web(address: &str) -> bool {
    let scheme = address.split_once("://").map_or("", |(scheme, _)| scheme);
    ["http", "https"].iter().any(|known| scheme.eq_ignore_ascii_case(known))
}
