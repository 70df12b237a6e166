//! The look in DOT, as Graphviz understands it.

mod cards;
mod colour;
mod edges;
mod html;
mod record;
mod text;
mod undrawn;

use batchlayout_graph::nesting::Group;
use batchlayout_model::TextColumn;
use batchlayout_model::look::{Dash, Form, GroupLook, Look, POINTS_IN_INCH, Rgb};
use batchlayout_model::values::boolean;

use super::{Attributed, figure, form, list, required_length, text};

pub(crate) use cards::cards;
pub(crate) use text::Label;

const LIGHT_GREY: Rgb = [211; 3];
/// Graphviz rounds positions to five digits, so boxes that only touch could overlap there.
const GAP: f64 = 1.0;

/// Graphviz reads the number at the start, so `1.5in` is 1.5.
fn without_unit(text: &str) -> &str {
    Some(text.trim().trim_end_matches(char::is_alphabetic))
        .filter(|number| !number.is_empty())
        .unwrap_or(text)
}

fn length(text: &str) -> Option<f32> {
    super::length(without_unit(text))
}

fn font_size(text: &str) -> Option<f32> {
    length(text).map(|size| size.clamp(1.0, 1000.0))
}

pub(crate) fn is_true(text: &str) -> bool {
    boolean(text).unwrap_or_else(|| length(text).is_some_and(|number| number >= 1.0))
}

fn has_style(styles: &str, wanted: &str) -> bool {
    styles.split([',', ' ']).any(|style| style.starts_with(wanted))
}

fn dash(styles: &str) -> Option<Dash> {
    let dashed = has_style(styles, "dashed").then_some(Dash::Dashed);
    dashed.or(has_style(styles, "dotted").then_some(Dash::Dotted))
}

fn pen_width(width: &str, styles: &str) -> Option<f32> {
    let of_style = || length(styles.split_once("setlinewidth(")?.1.split(')').next()?);
    length(width).or_else(of_style).or(has_style(styles, "bold").then_some(2.0)).map(|width| width.min(20.0))
}

fn is_wide(font: &str) -> bool {
    let font = font.to_ascii_lowercase();
    ["bold", "courier", "mono", "consol", "menlo"].iter().any(|word| font.contains(word))
}

/// Chooses the fill, with its opacity.
fn fill(styles: &str, fill: &str, colour: &str, scheme: &str) -> Option<(Rgb, f32)> {
    let is_filled = ["filled", "radial", "striped", "wedged"].iter().any(|style| has_style(styles, style));
    is_filled
        .then(|| colour::parse(fill, scheme).or(colour::parse(colour, scheme)).unwrap_or((LIGHT_GREY, 1.0)))
}

pub(super) fn decode(graph: Attributed) -> Look {
    let vertices = graph.vertices;
    let n = vertices.len();
    let [shape, style, colour, own_fill, scheme, width, height] =
        ["shape", "style", "color", "fillcolor", "colorscheme", "width", "height"]
            .map(|name| vertices.attribute(name));
    let visible =
        |colour: Option<(Rgb, f32)>| colour.filter(|&(_, opacity)| opacity > 0.0).map(|(colour, _)| colour);
    let form = |v: usize| match form(text(shape, v)) {
        _ if has_style(text(style, v), "invis") => Some(Form::Hidden),
        Some(Form::Box) if has_style(text(style, v), "rounded") => Some(Form::Rounded),
        form => form,
    };
    let fault_in = |(name, column): (&str, Option<&TextColumn>)| {
        (0..column?.len())
            .find_map(|v| required_length(vertices, v, name, without_unit(text(column, v))).err())
    };
    let of_figures = cards::OF_A_FIGURE.map(|name| vertices.attribute(name));
    let cards = cards(graph);
    Look {
        heading: graph.setting("label").map(Into::into),
        paper: graph
            .setting("bgcolor")
            .and_then(|own| colour::parse(own, graph.setting("colorscheme").unwrap_or(""))),
        fills: list(n, |v| {
            visible(fill(text(style, v), text(own_fill, v), text(colour, v), text(scheme, v)))
        }),
        outlines: list(n, |v| visible(colour::parse(colour?.get(v), text(scheme, v)))),
        forms: list(n, form),
        figures: list(n, |v| cards::own_figure(of_figures.map(|column| text(column, v)))),
        sizes: list(n, |v| width.or(height).map(|_| cards.get(v).size(None))),
        size_fault: [("width", width), ("height", height)].into_iter().find_map(fault_in),
        cards: Some(cards),
        gap: GAP,
        edges: edges::decode(graph),
        groups: graph.groups().iter().map(of_group).collect(),
        undrawn: undrawn::named(graph),
    }
}

fn of_group(group: &Group) -> GroupLook {
    let setting = |name: &str| {
        group.settings.iter().find(|(known, _)| known == name).map_or("", |(_, value)| value.trim())
    };
    let own_colour = |name: &str| colour::parse(setting(name), setting("colorscheme"));
    let style = setting("style");
    let behind = [setting("color"), setting("bgcolor")].into_iter().find(|colour| !colour.is_empty());
    GroupLook {
        fill: fill(style, setting("fillcolor"), behind.unwrap_or(""), setting("colorscheme"))
            .or(own_colour("bgcolor")),
        outline: own_colour("pencolor").or(own_colour("color")),
        pen_width: if setting("peripheries") == "0" {
            Some(0.0)
        } else {
            pen_width(setting("penwidth"), style)
        },
        dash: dash(style).unwrap_or_default(),
        is_rounded: has_style(style, "rounded"),
        is_hidden: has_style(style, "invis"),
        font_size: font_size(setting("fontsize")),
        font_colour: own_colour("fontcolor").map(|(colour, _)| colour),
        has_wide_font: is_wide(setting("fontname")),
    }
}
