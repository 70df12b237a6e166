//! The look of DOT's edges: their lines, arrowheads, labels and ports.

use batchlayout_graph::ranking::Ranking;
use batchlayout_model::look::{Arrow, EdgeLook, FONT_SIZE, Port, Tip, TipForm};

use super::{
    Attributed, colour, dash, font_size, has_style, is_true, is_wide, length, list, pen_width, text,
};

/// Older names, and what they stand for.
const SYNONYMS: [(&str, &str); 5] = [
    ("empty", "onormal"),
    ("invempty", "oinv"),
    ("ediamond", "odiamond"),
    ("open", "vee"),
    ("halfopen", "lvee"),
];
const TIPS: [(&str, TipForm); 11] = [
    ("normal", TipForm::Triangle),
    ("inv", TipForm::Inverted),
    ("vee", TipForm::Vee),
    ("crow", TipForm::Crow),
    ("tee", TipForm::Tee),
    ("box", TipForm::Box),
    ("diamond", TipForm::Diamond),
    ("dot", TipForm::Dot),
    ("curve", TipForm::Curve),
    ("icurve", TipForm::Curve),
    ("none", TipForm::Gap),
];

pub(super) fn decode(graph: Attributed) -> EdgeLook {
    let count = graph.described_edges();
    let column = |name: &str| graph.edge_attribute(name);
    let [ink, scheme, width, style, direction, arrow_size] =
        ["color", "colorscheme", "penwidth", "style", "dir", "arrowsize"].map(column);
    let [size, end_size, font_colour] = ["fontsize", "labelfontsize", "fontcolor"].map(column);
    let [arrows, ports, boxes] = [["arrowtail", "arrowhead"], ["tailport", "headport"], ["ltail", "lhead"]]
        .map(|names| names.map(column));
    let own_ink = |edge: usize| colour::parse(ink?.get(edge), text(scheme, edge));
    let heads = |edge: usize| {
        let are_wanted = match text(direction, edge) {
            "forward" => [false, true],
            "back" => [true, false],
            "both" => [true, true],
            "none" => [false, false],
            _ => return (text(arrows[1], edge) == "none").then_some([false; 2]),
        };
        Some([0, 1].map(|end| are_wanted[end] && text(arrows[end], edge) != "none"))
    };
    let own_arrows = |edge: usize| {
        let size = length(text(arrow_size, edge)).map_or(1.0, |size| size.min(20.0));
        let both = arrows.map(|names| Arrow { size, ..arrow(text(names, edge)).unwrap_or_default() });
        Some(both).filter(|both| *both != [Arrow::default(); 2])
    };
    let font_sizes = |edge: usize| {
        let middle = font_size(text(size, edge));
        let at_ends = font_size(text(end_size, edge)).or(middle)?;
        Some([middle.unwrap_or(FONT_SIZE), at_ends])
    };
    let is_compound = graph.setting("compound").is_some_and(is_true);
    let group =
        |id: &str| graph.groups().iter().position(|group| is_compound && !id.is_empty() && group.id == id);
    let own_boxes = |edge: usize| boxes.map(|ids| group(text(ids, edge)).map(|group| group as u32));
    let [at_tail, at_head, middle, beside] = ["taillabel", "headlabel", "label", "xlabel"].map(column);
    let in_the_middle =
        |edge: usize| Some(text(middle, edge)).filter(|own| !own.is_empty()).unwrap_or(text(beside, edge));
    let [span, weight, constraint] = ["minlen", "weight", "constraint"].map(column);
    let ranking = |edge: usize| Ranking {
        span: length(text(span, edge)).map_or(1, |span| span as u32),
        weight: length(text(weight, edge)).unwrap_or(1.0),
        constrains: text(constraint, edge).is_empty() || is_true(text(constraint, edge)),
    };
    EdgeLook {
        rankings: list(count, |edge| Some(ranking(edge)).filter(|own| *own != Ranking::default())),
        colours: list(count, |edge| own_ink(edge).map(|(colour, _)| colour)),
        opacities: list(count, |edge| {
            own_ink(edge).map(|(_, opacity)| opacity).filter(|&opacity| opacity < 1.0)
        }),
        widths: list(count, |edge| pen_width(text(width, edge), text(style, edge))),
        dashes: list(count, |edge| dash(text(style, edge))),
        heads: list(count, heads),
        arrows: list(count, own_arrows),
        are_hidden: list(count, |edge| has_style(text(style, edge), "invis").then_some(true)),
        labels: [
            at_tail.cloned().unwrap_or_default(),
            at_head.cloned().unwrap_or_default(),
            (0..middle.or(beside).map_or(0, |_| count)).map(in_the_middle).collect(),
        ],
        font_sizes: list(count, font_sizes),
        font_colours: list(count, |edge| Some(colour::parse(font_colour?.get(edge), text(scheme, edge))?.0)),
        has_wide_fonts: column("fontname")
            .is_some_and(|fonts| (0..fonts.len()).any(|edge| is_wide(fonts.get(edge)))),
        ports: list(count, |edge| {
            let names = ports.map(|names| text(names, edge));
            (names != ["", ""]).then(|| Box::new(names.map(port)))
        }),
        boxes: list(count, |edge| Some(own_boxes(edge)).filter(|boxes| *boxes != [None; 2])),
    }
}

/// `None` for a name that Graphviz does not know.
pub(super) fn arrow(name: &str) -> Option<Arrow> {
    let mut rest = SYNONYMS.iter().find(|(old, _)| *old == name).map_or(name, |(_, new)| new);
    let mut tips = [None; 4];
    for tip in tips.iter_mut() {
        let is_hollow = rest.strip_prefix('o').map(|after| rest = after).is_some();
        let half = [('l', -1), ('r', 1)]
            .into_iter()
            .find(|&(letter, _)| rest.starts_with(letter))
            .map_or(0, |(_, half)| half);
        rest = &rest[usize::from(half != 0)..];
        let (word, form) = TIPS.into_iter().find(|(word, _)| rest.starts_with(word))?;
        *tip = Some(Tip { form, is_hollow, half });
        rest = &rest[word.len()..];
        if rest.is_empty() {
            break;
        }
    }
    Some(Arrow { tips, size: 1.0 })
}

/// A field, a point of the compass, or both with a colon between them.
fn port(name: &str) -> Port {
    let side = |word: &str| {
        let axis = |low: char, high: char| i8::from(word.contains(high)) - i8::from(word.contains(low));
        ["n", "ne", "e", "se", "s", "sw", "w", "nw"].contains(&word).then(|| [axis('w', 'e'), axis('n', 's')])
    };
    let (field, compass) = name.rsplit_once(':').unwrap_or((name, ""));
    Port { field: field.into(), side: side(compass), named_side: side(field) }
}
