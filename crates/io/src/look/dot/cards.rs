//! DOT's nodes as cards: their shapes, sizes and content.

use batchlayout_model::TextColumn;
use batchlayout_model::column::{Kind, Value};
use batchlayout_model::look::{Card, Cards, Content, Figure, Fit, Form, Polygon};

use super::text::Label;
use super::{
    Attributed, POINTS_IN_INCH, colour, dash, figure, fill, font_size, form, has_style, html, is_true,
    is_wide, length, pen_width, record, text,
};

/// Graphviz's default, in points.
const POINT_SIZE: f32 = 3.6;

/// The attributes that make a figure, in the order of [`own_figure`]'s argument.
pub(super) const OF_A_FIGURE: [&str; 6] = ["shape", "style", "sides", "orientation", "skew", "distortion"];

/// These attributes are those that [`card`] reads.
const OF_A_CARD: [&str; 13] = [
    "width",
    "height",
    "margin",
    "regular",
    "fixedsize",
    "peripheries",
    "fontsize",
    "fontname",
    "fontcolor",
    "penwidth",
    "color",
    "fillcolor",
    "colorscheme",
];

pub(super) fn own_figure([shape, style, sides, turn, skew, distortion]: [&str; 6]) -> Option<Figure> {
    let number = |text: &str, most: f32| text.parse::<f32>().ok().filter(|number| number.abs() <= most);
    let turn = number(turn, 1e6).unwrap_or(0.0);
    match figure(shape) {
        _ if shape == "polygon" => Some(Figure::Polygon(Polygon {
            sides: number(sides, 1e9)
                .map_or(4, |sides| if sides < 3.0 { 120 } else { sides.min(120.0) as u8 }),
            turn,
            skew: number(skew, 100.0).unwrap_or(0.0),
            distortion: number(distortion, 100.0).unwrap_or(0.0),
        })),
        Some(Figure::Polygon(polygon)) => {
            Some(Figure::Polygon(Polygon { turn: polygon.turn + turn, ..polygon }))
        }
        None if has_style(style, "diagonals") => Some(Figure::Marked),
        figure => figure,
    }
}

pub(crate) fn cards(graph: Attributed) -> Cards {
    let vertices = graph.vertices;
    let of_figures = OF_A_FIGURE.map(|name| vertices.attribute(name));
    let of_cards = OF_A_CARD.map(|name| vertices.attribute(name));
    let [labels, url, href, scheme] =
        ["label", "URL", "href", "colorscheme"].map(|name| vertices.attribute(name));
    let is_turned =
        graph.setting("rankdir").is_some_and(|flow| ["LR", "RL"].contains(&&*flow.to_ascii_uppercase()));
    let mut cards = Cards::default();
    let given = Vec::from_iter(of_figures.into_iter().chain(of_cards).flatten());
    let mut last = None;
    for v in 0..vertices.len() {
        let settings = (of_figures.map(|column| text(column, v)), of_cards.map(|column| text(column, v)));
        // Comparing only the attributes that exist is several times as quick.
        let is_as_before = |_: &Card| given.iter().all(|column| column.get(v) == column.get(v - 1));
        let mut own = last.filter(is_as_before).unwrap_or_else(|| card(settings));
        last = Some(own);

        let plain = labels.and_then(|labels| labels.value(v)).map(|label| label.text);
        // A table of attributes may have replaced the file's label.
        let written = graph.markup(v).filter(|label| plain.is_none_or(|plain| plain == label.plain_text()));
        let id = vertices.id(v);
        let content = match (written, settings.0[0]) {
            (written, "record" | "Mrecord") => {
                let label = written.unwrap_or(Label::Plain(plain.unwrap_or(&id)));
                Some(record::fields(label, is_turned, std::mem::take(&mut own.margins), text(scheme, v)))
            }
            (Some(Label::Html(markup)), _) => Some(html::content(markup, text(scheme, v))),
            (written, _) => written.map(|label| Content::Lines(label.lines())),
        };
        if let Some(label) = content.as_ref().map(Content::plain_text).as_deref().or(plain) {
            set(&mut cards.labels, v, label);
        }
        cards.contents.extend(content.map(|content| (v as u32, content)));
        cards.push(own);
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

fn card((of_figure, settings): ([&str; 6], [&str; 13])) -> Card {
    let [shape, style, ..] = of_figure;
    let [
        width,
        height,
        margin,
        regular,
        fixed,
        peripheries,
        size,
        font,
        font_colour,
        pen,
        ink,
        own_fill,
        scheme,
    ] = settings;
    let usual = Card::default();
    let is_regular =
        matches!(shape, "circle" | "doublecircle" | "point" | "Mcircle" | "square" | "Msquare" | "star")
            || is_true(regular);
    let given = [width, height].map(|side| length(side).map(|inches| inches * POINTS_IN_INCH));
    let least = match shape {
        "point" => [given.into_iter().flatten().reduce(f32::min).unwrap_or(POINT_SIZE); 2],
        "plain" => [0.0; 2],
        _ if is_regular => [given.into_iter().flatten().reduce(f32::max).unwrap_or(usual.least[1]); 2],
        _ => [0, 1].map(|k| given[k].unwrap_or(usual.least[k])),
    };
    let margins: Vec<f32> =
        margin.split(',').filter_map(length).map(|inches| inches * POINTS_IN_INCH).collect();
    let usual_rims = [("double", 2.0), ("triple", 3.0)].into_iter().find(|(word, _)| shape.starts_with(word));
    let rims = length(peripheries).unwrap_or(usual_rims.map_or(1.0, |(_, rims)| rims));
    let figure = own_figure(of_figure);
    let opacity = |colour: Option<(_, f32)>| colour.map_or(1.0, |(_, opacity)| opacity);
    Card {
        fit: fit(shape, figure),
        least,
        margins: match shape {
            "plain" => [0.0; 2],
            _ => [0, 1].map(|k| margins.get(k).or(margins.first()).copied().unwrap_or(usual.margins[k])),
        },
        is_regular,
        is_fixed: is_true(fixed) || fixed.eq_ignore_ascii_case("shape"),
        has_wide_font: is_wide(font),
        overhang: match figure {
            Some(Figure::Polygon(polygon)) => polygon.reach().map(|reach| reach.max(1.0)),
            _ if matches!(shape, "star" | "egg") => [1.06, 1.0],
            _ => usual.overhang,
        },
        opacities: [opacity(fill(style, own_fill, ink, scheme)), opacity(colour::parse(ink, scheme))],
        rings: (rims - 1.0).clamp(0.0, 20.0),
        font_size: font_size(size).unwrap_or(usual.font_size),
        font_colour: colour::parse(font_colour, scheme).map(|(colour, _)| colour),
        pen_width: if rims == 0.0 { 0.0 } else { pen_width(pen, style).unwrap_or(usual.pen_width) },
        dash: dash(style).unwrap_or_default(),
    }
}

/// Chooses how a shape makes room for its label, as Graphviz does.
fn fit(shape: &str, figure: Option<Figure>) -> Fit {
    match (figure, form(shape)) {
        _ if shape == "point" => Fit::Nothing,
        (Some(Figure::Polygon(polygon)), _) if polygon == Polygon::regular(4) => Fit::Box,
        (Some(Figure::Polygon(polygon)), _) => Fit::AroundEllipse(polygon.growth()),
        (Some(Figure::Star), _) => Fit::AroundBox([2.5, 4.25]),
        (Some(Figure::Cylinder), _) => Fit::AroundBox([1.0, 1.375]),
        (Some(Figure::Arrow { .. }), _) => Fit::AroundBox([1.15, 1.6]),
        (_, Some(Form::Box | Form::Rounded | Form::Bare)) => Fit::Box,
        (_, Some(Form::Diamond)) => Fit::AroundEllipse(Polygon::regular(4).growth()),
        _ => Fit::Ellipse,
    }
}

fn is_web(address: &str) -> bool {
    let scheme = address.split_once("://").map_or("", |(scheme, _)| scheme);
    ["http", "https"].iter().any(|known| scheme.eq_ignore_ascii_case(known))
}
