//! Loops, which point away from a vertex's other edges and from what lies near it.

use std::f64::consts::FRAC_1_SQRT_2;

use batchlayout_graph::geometry::{direction, dot, minus, normal, overlap, plus, reach};

use crate::Point;
use crate::curve::Cubic;
use crate::obstacles::Avoidance;
use crate::shape::Shape;

const SLANT: f64 = FRAC_1_SQRT_2;
/// The first of equals is taken. The last is down in a picture, where a vertex has its label.
const DIRECTIONS: [Point; 8] = [
    [0.0, -1.0],
    [SLANT, -SLANT],
    [-SLANT, -SLANT],
    [1.0, 0.0],
    [-1.0, 0.0],
    [SLANT, SLANT],
    [-SLANT, SLANT],
    [0.0, 1.0],
];
/// So many loops of a vertex point in directions of their own. Others lie around those.
const MOST_APART: usize = 4;
/// An edge is in a loop's way if the cosine between them is above this.
const ASIDE: f64 = 0.3;

/// How far a vertex's first loop stands out from its rim, by half of its width and height.
pub fn loop_height(half: [f64; 2], gap: f64) -> f64 {
    (2.6 * half[0].min(half[1])).clamp(gap, 4.2 * gap)
}

fn looped(shape: &Shape, out: Point, height: f64) -> Cubic {
    let rim = shape.rim(shape.centre, out);
    let foot = |side: f64| {
        shape.rim(shape.centre, direction(shape.centre, plus(rim, 0.3 * side * height, normal(out))))
    };
    // A cubic reaches three quarters of the way to its handles.
    let handle = |side: f64| plus(plus(rim, height / 0.72, out), 0.85 * side * height, normal(out));
    [foot(-1.0), handle(-1.0), handle(1.0), foot(1.0)]
}

/// A curve for each loop of the `avoidance`'s shape, by the size of its label. Its other edges leave towards the `neighbours`.
pub(crate) fn around(avoidance: &Avoidance, labels: &[Option<[f64; 2]>], neighbours: &[Point]) -> Vec<Cubic> {
    let obstacles = avoidance.obstacles;
    let shape = &obstacles.shapes[avoidance.ends[0]];
    let usual = loop_height(shape.half, obstacles.gap());
    let mut taken: Vec<Point> = neighbours.iter().map(|&other| direction(shape.centre, other)).collect();
    let mut chosen: Vec<(Point, f64)> = Vec::new();
    for label in labels.iter().take(MOST_APART) {
        let cost = |&(out, height): &(Point, f64)| {
            let is_blocked = obstacles.router.avoids && !avoidance.lets_pass(&looped(shape, out, height));
            let has_no_room = label.is_some_and(|size| {
                let half = size.map(|side| side / 2.0);
                let centre = plus(shape.rim(shape.centre, out), height + reach(half, out), out);
                let area = [minus(centre, half), plus(centre, 1.0, half)];
                let is_in_the_way = |other: usize| {
                    other != avoidance.ends[0]
                        && overlap(&obstacles.shapes[other].area(0.0), &area)
                        && !obstacles.is_within(avoidance.ends[0], other)
                };
                !obstacles.is_in_bounds(&area) || obstacles.tree.find_within(&area, is_in_the_way).is_some()
            });
            let nearest_edge = taken.iter().map(|&other| dot(other, out)).fold(ASIDE, f64::max);
            10.0 * f64::from(is_blocked)
                + 0.5 * f64::from(has_no_room)
                + nearest_edge
                + (usual - height) / usual
        };
        let tries = [1.0, 0.5, 0.2].into_iter().flat_map(|share| DIRECTIONS.map(|out| (out, share * usual)));
        let costs = tries.map(|choice| (cost(&choice), choice));
        let (_, best) = costs.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are directions");
        taken.push(best.0);
        chosen.push(best);
    }
    let rounds = labels.len().div_ceil(MOST_APART) as f64;
    let nested = |number: usize| {
        let (out, height) = chosen[number % MOST_APART];
        let round = (number / MOST_APART) as f64;
        // The outermost has the height that was found free.
        looped(shape, out, height * (1.0 - 0.6 * (rounds - 1.0 - round) / rounds))
    };
    (0..labels.len()).map(nested).collect()
}
