//! A diagram's sizes, boxes and routes as DOT's attributes, which `neato -n2` draws as they are.

use batchlayout_graph::look::{Cards, Geometry};
use batchlayout_graph::nesting::Area;

use super::put_label;
use crate::syntax::keys::POINTS_IN_INCH;
use crate::syntax::spelling::Number;
use crate::write::put;

/// A hundredth of a point is finer than any printer.
fn put_point(text: &mut String, point: [f64; 2]) {
    let [x, y] = point.map(|c| Number((100.0 * c).round() / 100.0));
    put!(text, "{x},{y}");
}

/// The least size with which Graphviz draws the vertex as large as the routes take it to be.
pub(super) fn put_size(text: &mut String, geometry: &Geometry, cards: &Cards, v: usize) {
    let card = cards.get(v);
    if !geometry.routes.is_empty()
        && !card.is_fixed
        && geometry.sizes.get(v).is_some_and(|size| *size != [0.0; 2])
    {
        let size = geometry.sizes[v].map(|side| side as f32);
        let [width, height] =
            if geometry.are_points { size } else { card.least_for(size) }.map(|side| side / POINTS_IN_INCH);
        put!(text, ", width={width:.3}, height={height:.3}");
    }
}

pub(super) fn put_box(text: &mut String, ([low, high], name): (Area, [f64; 2])) {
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
pub(super) fn put_route(text: &mut String, geometry: &Geometry, edge: usize, scale: f64) {
    let Some(route) = geometry.routes.get(edge) else { return };
    if route.curves.is_empty() {
        return put_bundled(text, &route.points, scale);
    }
    text.push_str(" [pos=\"");
    for (mark, tip) in ["s", "e"].into_iter().zip(route.tips) {
        if let Some(tip) = tip {
            put!(text, "{mark},");
            put_point(text, tip);
            text.push(' ');
        }
    }
    put_point(text, route.curves[0][0]);
    for &point in route.curves.iter().flat_map(|curve| &curve[1..]) {
        text.push(' ');
        put_point(text, point);
    }
    text.push('"');
    let [at_tail, at_head, middle] = route.labels;
    for (name, centre) in [
        ("tail_lp", at_tail),
        ("head_lp", at_head),
        ("lp", middle),
        ("xlp", middle.filter(|_| route.has_outer_label)),
    ] {
        if let Some(centre) = centre {
            put!(text, ", {name}=\"");
            put_point(text, centre);
            text.push('"');
        }
    }
    if let Some(labels) = &geometry.chosen_labels {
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
