//! The gaps between bodies and edges, and a whole drawing's faults, counted pair by pair.

use batchlayout_graph::geometry::{cross, distance, dot, minus, plus};
use batchlayout_kernels::point::inverse_root;

use crate::finish::Point;
use crate::finish::sketch::{Body, Edge, Sketch};

/// Keeps the direction of an edge without length finite.
const SOFTENING: f32 = 1e-12;
/// A vertex lies on an edge if it is within this share of the edge's clearance.
const GRAZING: f32 = 0.6;

/// Unlike `f32::max`, this is one instruction on vectors.
#[inline(always)]
pub(crate) fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(crate) fn smaller(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// Whether the edges from the origin to `to` and from `a` to `b` cross. Those that only share an end do not.
#[inline(always)]
pub(crate) fn crosses(to: Point, a: Point, b: Point) -> bool {
    let [side_of_a, side_of_b, origins_side] = [cross(to, a), cross(to, b), cross(a, b)];
    (side_of_a * side_of_b < 0.0) & (origins_side * (origins_side + side_of_a - side_of_b) < 0.0)
}

#[derive(Clone, Copy)]
pub(crate) struct Segment {
    pub middle: Point,
    pub direction: Point,
    pub half_length: f32,
}

impl Segment {
    #[inline(always)]
    pub fn new(from: Point, to: Point) -> Self {
        let along = minus(to, from);
        let squared = dot(along, along) + SOFTENING;
        let inverse = inverse_root(squared);
        Self {
            middle: plus(from, 0.5, along),
            direction: [along[0] * inverse, along[1] * inverse],
            half_length: 0.5 * squared * inverse,
        }
    }

    /// Negative where it runs through the body.
    #[inline(always)]
    pub fn gap_to(&self, body: &Body, centre: Point) -> f32 {
        let offset = minus(centre, self.middle);
        let [x, y] = [self.direction[0].abs(), self.direction[1].abs()];
        let aside = cross(self.direction, offset).abs() - (y * body.core[0] + x * body.core[1]);
        let beyond = dot(self.direction, offset).abs() - self.half_length;
        let along_x = offset[0].abs() - x * self.half_length - body.core[0];
        let along_y = offset[1].abs() - y * self.half_length - body.core[1];
        let inner = smaller(body.core[0], body.core[1]);
        larger(larger(aside, beyond - inner), larger(along_x, along_y)) - body.radius
    }
}

/// Measures the gap between two bodies whose centres are `offset` apart, and whose cores and radii add up to those given.
#[inline(always)]
pub(crate) fn gap_between(offset: Point, core: [f32; 2], radius: f32) -> f32 {
    let [x, y] = [offset[0].abs() - core[0], offset[1].abs() - core[1]];
    let outside = [larger(x, 0.0), larger(y, 0.0)];
    let squared = dot(outside, outside) + SOFTENING;
    squared * inverse_root(squared) + smaller(larger(x, y), 0.0) - radius
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Faults {
    pub crossings: usize,
    /// Pairs of an edge and a vertex on it.
    pub grazes: usize,
    pub stress: f32,
}

impl Sketch<'_> {
    pub fn faults(&self, points: &[Point]) -> Faults {
        let mut faults =
            Faults { crossings: self.crossings(points), grazes: self.grazes(points), stress: 0.0 };
        for (u, &own) in points.iter().enumerate() {
            let miss = |(&other, wanted): (&Point, &f32)| distance(own, other) / wanted - 1.0;
            faults.stress +=
                points[..u].iter().zip(self.wanted.row(u)).map(miss).map(|miss| miss * miss).sum::<f32>();
        }
        faults
    }

    pub fn crossings(&self, points: &[Point]) -> usize {
        let of_edge = |(number, edge): (usize, &Edge)| {
            let from = |v: usize| minus(points[v], points[edge.ends[0]]);
            let is_apart = |ends: &[usize; 2]| !ends.iter().any(|end| edge.ends.contains(end));
            let earlier = self.edges[..number].iter().map(|other| other.ends);
            earlier
                .filter(|ends| crosses(from(edge.ends[1]), from(ends[0]), from(ends[1])) && is_apart(ends))
                .count()
        };
        self.edges.iter().enumerate().map(of_edge).sum()
    }

    pub fn grazes(&self, points: &[Point]) -> usize {
        let of_edge = |edge: &Edge| {
            let segment = Segment::new(points[edge.ends[0]], points[edge.ends[1]]);
            let gap = |v: usize| segment.gap_to(&self.bodies[v], self.bodies[v].centre(points[v]));
            (0..self.len()).filter(|&v| gap(v) < GRAZING * edge.clearance && !edge.ends.contains(&v)).count()
        };
        self.edges.iter().map(of_edge).sum()
    }

    /// The least factor on the points at which no two bodies overlap, and each edge has its room.
    pub fn scale_for_room(&self, points: &[Point]) -> f32 {
        let needed = |u: usize, v: usize, room: [f32; 2]| {
            let [a, b] = [&self.bodies[u], &self.bodies[v]];
            let offset = minus(points[u], points[v]);
            if a.core == [0.0; 2] && b.core == [0.0; 2] {
                return (a.radius + b.radius + room[0].max(room[1])) / dot(offset, offset).sqrt();
            }
            let along = |k: usize| {
                let shift = offset[k].signum() * (a.offset[k] - b.offset[k]);
                (a.half()[k] + b.half()[k] + room[k] - shift) / offset[k].abs()
            };
            along(0).min(along(1))
        };
        let of_pairs = (0..self.len()).flat_map(|u| (0..u).map(move |v| needed(u, v, [0.0; 2])));
        let of_edges = self.edges.iter().map(|edge| needed(edge.ends[0], edge.ends[1], edge.room));
        of_pairs.chain(of_edges).fold(0.0, f32::max)
    }
}
