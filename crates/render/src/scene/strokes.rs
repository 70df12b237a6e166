//! Edges one by one: from rim to rim, apart from those with the same ends, and with arrowheads where there is room.

use super::Scene;
use super::curve::Curve;
use crate::drawing::{Item, Outline, Paint, Pen};
use crate::edges::Link;
use crate::geometry::{Point, between, distance};
use crate::placing::Crowding;

/// In pixels. A shorter arrowhead cannot be seen.
const LEAST_HEAD: f32 = 3.5;
/// A head's half width over its length.
const HEAD_SHAPE: f32 = 0.36;
/// What a label pays for covering an arrowhead or a loop, in edges.
const KEEP_CLEAR: f32 = 20.0;
/// Where a loop may point. Down is left to the label.
const DIRECTIONS: [Point; 7] =
    [[0.0, -1.0], [0.7, -0.7], [-0.7, -0.7], [1.0, 0.0], [-1.0, 0.0], [0.7, 0.7], [-0.7, 0.7]];

/// The strongest lie on top. Their course is added to `crowding`.
pub(super) fn strokes(scene: &Scene, links: &[Link], crowding: &mut Crowding) -> Vec<Item> {
    let mut order: Vec<&Link> = links.iter().filter(|link| !link.is_hidden).collect();
    order.sort_by(|a, b| a.width.total_cmp(&b.width));
    let mut items = Vec::new();
    for link in order {
        let [u, v] = link.ends.map(|v| v as usize);
        let curve = if u == v { round_trip(scene, link) } else { arc(scene, link) };
        let paint = Paint { colour: scene.link_colour(link), opacity: link.opacity(scene.line_opacity) };
        let pen = Pen { paint, width: scene.line_width * link.width, dash: link.dash };
        add_stroke(scene, link, &curve, pen, &mut items, crowding);

        let length: f32 = curve.0.windows(2).map(|pair| distance(pair[0], pair[1])).sum();
        let pieces = ((length / crowding.cell) as usize).min(2000);
        let weight = if u == v { KEEP_CLEAR } else { link.width * paint.opacity };
        (0..pieces).for_each(|piece| crowding.add(curve.at(piece as f32 / pieces as f32), weight));
    }
    items
}

fn arc(scene: &Scene, link: &Link) -> Curve {
    let [from, to] = link.ends.map(|v| scene.frame.points[v as usize]);
    let [number, count] = link.lane.map(|x| x as f32);
    let length = distance(from, to);
    let spacing = (0.16 * length).clamp(14.0 * scene.unit, 44.0 * scene.unit).min(0.8 * length / count);
    // Lanes are counted across the way from the lower vertex, whichever way the edge runs.
    let sign = if link.ends[0] < link.ends[1] { 1.0 } else { -1.0 };
    Curve::arc(from, to, sign * spacing * (number - (count - 1.0) / 2.0))
}

/// It points away from the vertex's other edges.
fn round_trip(scene: &Scene, link: &Link) -> Curve {
    let v = link.ends[0] as usize;
    let at = scene.frame.points[v];
    let nearest_edge = |direction: &Point| {
        let cosine = |&u: &u32| {
            let to = scene.frame.points[u as usize];
            ((to[0] - at[0]) * direction[0] + (to[1] - at[1]) * direction[1]) / distance(at, to).max(1e-3)
        };
        scene.subject.graph.neighbours(v).iter().take(50).map(cosine).fold(0.3, f32::max)
    };
    let [x, y] = DIRECTIONS
        .into_iter()
        .min_by(|a, b| nearest_edge(a).total_cmp(&nearest_edge(b)))
        .unwrap_or(DIRECTIONS[0]);
    let mark = &scene.marks[v];
    let far = mark.half[0] + mark.half[1];
    let rim =
        far * Curve::arc([0.0; 2], [far * x, far * y], 0.0).exit(0.0, 1.0, |point| mark.covers(point, 0.0));
    let [number, count] = link.lane.map(|x| x as f32);
    let height = mark.loop_height(scene.unit) * (1.0 + number * (1.5 / count).min(0.45));
    // A cubic that starts and ends at the centre reaches three quarters of the way to its handles.
    let out = (rim + height) / 0.75;
    let aside = 1.3 * height;
    let handle = |side: f32| [at[0] + out * x - side * aside * y, at[1] + out * y + side * aside * x];
    Curve([at, handle(-1.0), handle(1.0), at])
}

fn add_stroke(
    scene: &Scene,
    link: &Link,
    curve: &Curve,
    pen: Pen,
    items: &mut Vec<Item>,
    crowding: &mut Crowding,
) {
    let is_loop = link.ends[0] == link.ends[1];
    let rim = |end: usize| {
        let v = link.ends[end] as usize;
        let at = scene.frame.points[v];
        let covers =
            |point: Point| scene.marks[v].covers([point[0] - at[0], point[1] - at[1]], scene.rim_width(v));
        curve.exit(end as f32, if is_loop { 0.5 } else { 1.0 - end as f32 }, covers)
    };
    let mut stops = [rim(0), rim(1)];
    if stops[0] >= stops[1] {
        return;
    }
    let middle = (stops[0] + stops[1]) / 2.0;
    let length: f32 = stops.iter().map(|&stop| distance(curve.at(stop), curve.at(middle))).sum();
    let head = (scene.head_length + 2.0 * (pen.width - scene.line_width).max(0.0)).min(0.48 * length);
    let mut heads = Vec::new();
    for end in (0..2).filter(|&end| link.heads[end] && head >= LEAST_HEAD) {
        let tip = curve.at(stops[end]);
        stops[end] = curve.exit(stops[end], middle, |point| distance(point, tip) < head);
        let base = curve.at(stops[end]);
        crowding.add(between(tip, base, 0.6), KEEP_CLEAR);
        let shape = HEAD_SHAPE.max(0.9 * pen.width / head);
        let aside = [shape * (tip[1] - base[1]), shape * (base[0] - tip[0])];
        let corners =
            [tip, [base[0] + aside[0], base[1] + aside[1]], [base[0] - aside[0], base[1] - aside[1]]];
        let paint = Paint { opacity: (1.25 * pen.paint.opacity).min(1.0), ..pen.paint };
        heads.push(Item::filled(Outline::polygon(&corners), paint));
    }
    let is_straight = !is_loop && 2 * link.lane[0] + 1 == link.lane[1];
    items.push(Item::stroked(curve.steps(stops[0], stops[1], is_straight), pen));
    items.append(&mut heads);
}
