//! A diagram's sizes, boxes and routes as DOT's attributes, which `neato -n2` draws as they are.

use batchlayout_model::Drawing;
use batchlayout_model::drawing::{GroupBox, ShapeKind};
use batchlayout_model::look::{Cards, POINTS_IN_INCH};

use super::put_label;
use crate::syntax::spelling::Number;
use crate::write::put;

/// A hundredth of a point is finer than any printer.
fn put_point(text: &mut String, point: [f64; 2]) {
    let [x, y] = point.map(|c| Number((100.0 * c).round() / 100.0));
    put!(text, "{x},{y}");
}

/// Writes the least size with which Graphviz draws the vertex as large as the routes take it to be.
pub(super) fn put_size(text: &mut String, drawing: &Drawing, cards: &Cards, v: usize) {
    let card = cards.get(v);
    let shapes = drawing.shapes.as_ref().filter(|_| !drawing.ways.is_empty() && !card.is_fixed);
    if let Some(shapes) = shapes.filter(|shapes| shapes.marks[v].half != [0.0; 2]) {
        let size = shapes.marks[v].half.map(|half| 2.0 * half);
        let least = if shapes.kind == ShapeKind::Dots { size } else { card.least_for(size) };
        let [width, height] = least.map(|side| side / POINTS_IN_INCH);
        put!(text, ", width={width:.3}, height={height:.3}");
    }
}

pub(super) fn put_box(text: &mut String, GroupBox { area: [low, high], title: name }: GroupBox) {
    put!(
        text,
        r#"bb="{:.1},{:.1},{:.1},{:.1}"; lp="{:.1},{:.1}"; "#,
        low[0],
        low[1],
        high[0],
        high[1],
        name[0],
        name[1]
    );
}

/// A list of attributes, unless the edge has no route.
pub(super) fn put_route(text: &mut String, drawing: &Drawing, edge: usize, scale: f64) {
    let Some(way) = drawing.ways.get(edge) else { return };
    let Some(route) = way.route.as_ref().filter(|route| !route.curves().is_empty()) else {
        return put_bundled(text, &way.points, scale);
    };
    let rims = [route.curves()[0][0], route.curves()[route.curves().len() - 1][3]];
    let line = route.shortened(way.heads.map(Option::unwrap_or_default));
    text.push_str(" [pos=\"");
    for (mark, tip) in ["s", "e"].into_iter().zip([0, 1].map(|end| way.heads[end].map(|_| rims[end]))) {
        if let Some(tip) = tip {
            put!(text, "{mark},");
            put_point(text, tip);
            text.push(' ');
        }
    }
    put_point(text, line.curves().first().map_or(rims[0], |curve| curve[0]));
    for &point in line.curves().iter().flat_map(|curve| &curve[1..]) {
        text.push(' ');
        put_point(text, point);
    }
    text.push('"');
    let [at_tail, at_head, middle] = route.labels();
    for (name, centre) in [
        ("tail_lp", at_tail),
        ("head_lp", at_head),
        ("lp", middle),
        ("xlp", middle.filter(|_| way.has_outer_label)),
    ] {
        if let Some(centre) = centre {
            put!(text, ", {name}=\"");
            put_point(text, centre);
            text.push('"');
        }
    }
    if let Some(labels) = &drawing.chosen_labels {
        text.push_str(", ");
        put_label(text, "label", labels.get(edge));
    }
    text.push(']');
}

/// Straight lines as a spline. Graphviz itself draws an edge that is only one.
fn put_bundled(text: &mut String, points: &[[f64; 2]], scale: f64) {
    if points.len() <= 2 {
        return;
    }
    text.push_str(" [pos=\"");
    put_point(text, points[0].map(|c| scale * c));
    for point in points.windows(2).flat_map(|pair| [pair[0], pair[1], pair[1]]) {
        text.push(' ');
        put_point(text, point.map(|c| scale * c));
    }
    text.push_str("\"]");
}
