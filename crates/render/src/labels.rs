//! Placing labels so that none overlaps another.

use crate::font::{Text, shortened, width};
use crate::frame::Frame;
use crate::{Graph, Vertices};

/// Left, top, right and bottom.
type Area = [f32; 4];

/// Each try is compared with every label so far, so both are bounded. No image has room for more.
const MOST_LABELS: usize = 5000;
const TRIES_PER_LABEL: usize = 10;
/// Up to this many vertices, labels also keep off the vertices where they can.
const FEW_VERTICES: usize = 1000;

fn overlap(a: &Area, b: &Area) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

/// What labels are placed on.
pub(crate) struct Drawing<'a> {
    pub graph: &'a Graph,
    pub vertices: &'a Vertices,
    pub frame: &'a Frame,
    pub radii: &'a [f32],
}

/// Labels up to `count` vertices, taking them in the order of `ranked`.
pub(crate) fn place(drawing: &Drawing, ranked: &[u32], count: usize, bottom: f32) -> Vec<Text> {
    let frame = drawing.frame;
    let count = count.min(MOST_LABELS);
    let size = frame.unit * if ranked.len() <= 50 { 24.0 } else { 18.0 };
    let disc = |v: usize| (frame.points[v], drawing.radii[v]);
    let discs: Vec<Area> = (0..ranked.len())
        .filter(|_| ranked.len() <= FEW_VERTICES)
        .map(disc)
        .map(|([x, y], r)| [x - r, y - r, x + r, y + r])
        .collect();
    let mut texts = Vec::new();
    let mut taken = Vec::<Area>::new();
    for v in ranked.iter().take(count * TRIES_PER_LABEL).map(|&v| v as usize) {
        let content = shortened(&drawing.vertices.label(v));
        let ([x, y], radius) = disc(v);
        let w = width(&content, size);
        let h = 1.2 * size;
        let gap = radius + 0.2 * size;
        // The side that its edges leave most free comes first.
        let crowding = |side: [f32; 2]| -> f32 {
            let towards = |&u: &u32| {
                let [ux, uy] = frame.points[u as usize];
                ((ux - x) * side[0] + (uy - y) * side[1]) / frame.length(v, u as usize).max(1e-3)
            };
            drawing.graph.neighbours(v).iter().take(50).map(towards).fold(-1.0, f32::max)
        };
        let sides = [
            [1.0, 0.0],
            [-1.0, 0.0],
            [0.0, -1.0],
            [0.0, 1.0],
            [0.7, -0.7],
            [-0.7, -0.7],
            [0.7, 0.7],
            [-0.7, 0.7],
        ];
        let area = |side: [f32; 2]| {
            let corner = |centre: f32, along: f32, extent: f32| {
                centre + along * gap + (along.round() - 1.0) * extent / 2.0
            };
            let left = corner(x, side[0], w);
            let top = corner(y, side[1], h);
            [left, top, left + w, top + h]
        };
        let is_free = |a: &Area| {
            a[0] >= 0.0
                && a[1] >= 0.0
                && a[2] <= frame.width as f32
                && a[3] <= bottom
                && !taken.iter().any(|b| overlap(a, b))
        };
        let cost = |side: &[f32; 2]| {
            crowding(*side) + 2.0 * discs.iter().filter(|b| overlap(&area(*side), b)).count() as f32
        };
        if let Some(a) = sides
            .into_iter()
            .filter(|&side| is_free(&area(side)))
            .min_by(|a, b| cost(a).total_cmp(&cost(b)))
            .map(area)
        {
            taken.push([a[0] - 0.3 * size, a[1], a[2] + 0.3 * size, a[3]]);
            texts.push(Text { content, at: [a[0], a[1] + 0.95 * size], size });
            if texts.len() == count {
                break;
            }
        }
    }
    texts
}
