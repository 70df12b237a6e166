//! The edges between two groups as one bundle. It leads from the one to the other and carries no third's edges.

use batchlayout_graph::geometry::{between, direction, distance, dot, minus, normal, plus};

use super::rounded;
use crate::Point;

/// A bundle bends away from the origin by this share of its length, so that it parts from others on the same line.
const BULGE: f64 = 0.09;
/// It forms at its group's rim, or at this share of its length if that is nearer.
const MOST_FAN: f64 = 0.33;

/// Where a group lies.
#[derive(Debug, Clone, Copy, Default)]
pub struct Region {
    /// The centre of the disc that holds the group.
    pub centre: Point,
    /// The radius of that disc.
    pub radius: f64,
}

/// The way of an edge between its `ends`, which lie in these `regions`, in a bundle of this `width`. The drawing lies about `middle`.
pub fn between_groups(ends: [Point; 2], regions: [Region; 2], width: f64, middle: Point) -> Vec<Point> {
    let [from, to] = regions.map(|region| region.centre);
    let (length, onwards) = (distance(from, to), direction(from, to));
    let halfway = between(from, to, 0.5);
    let aside =
        normal(onwards).map(|c| if dot(normal(onwards), minus(halfway, middle)) < 0.0 { -c } else { c });
    // Edges keep their order across the bundle.
    let lane = |end: usize| {
        (dot(minus(ends[end], regions[end].centre), aside) / regions[end].radius.max(f64::MIN_POSITIVE))
            .clamp(-1.0, 1.0)
    };
    let shift = width / 4.0 * (lane(0) + lane(1));
    let gate = |end: usize, sign: f64| {
        let reach = regions[end].radius.min(MOST_FAN * length);
        plus(plus(regions[end].centre, sign * reach, onwards), shift + 2.0 * BULGE * reach, aside)
    };
    let corners =
        [ends[0], gate(0, 1.0), plus(halfway, shift + BULGE * length, aside), gate(1, -1.0), ends[1]];
    // Between neighbours that touch, an edge across their border needs no way round.
    if crate::curve::length(&corners) > 2.0 * distance(ends[0], ends[1]) {
        return ends.into();
    }
    rounded(&corners)
}
