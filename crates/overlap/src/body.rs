//! A box and a disc are both a rectangular core with a round rim, so one test serves every pair.

use rayon::prelude::*;

use crate::Shape;

pub(crate) type Point = [f64; 2];

/// The bodies that one task takes. Sums are added task by task, so this must not depend on the threads.
pub(crate) const PER_TASK: usize = 512;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Body {
    pub at: Point,
    /// Half of the core's width and height.
    pub core: [f64; 2],
    pub radius: f64,
    pub vertex: u32,
    pub is_pinned: bool,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Rect {
    pub low: Point,
    pub high: Point,
}

impl Rect {
    pub const EMPTY: Self = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

    #[inline]
    pub fn around(at: Point, half: [f64; 2]) -> Self {
        Self { low: [at[0] - half[0], at[1] - half[1]], high: [at[0] + half[0], at[1] + half[1]] }
    }

    #[inline]
    pub fn union(self, other: Self) -> Self {
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let most = |a: f64, b: f64| if a > b { a } else { b };
        Self {
            low: [least(self.low[0], other.low[0]), least(self.low[1], other.low[1])],
            high: [most(self.high[0], other.high[0]), most(self.high[1], other.high[1])],
        }
    }

    /// Touching counts, so that rounding hides no overlap.
    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        (self.low[0] <= other.high[0])
            & (other.low[0] <= self.high[0])
            & (self.low[1] <= other.high[1])
            & (other.low[1] <= self.high[1])
    }

    pub fn size(&self) -> [f64; 2] {
        difference(self.high, self.low)
    }
}

#[inline]
pub(crate) fn difference(to: Point, from: Point) -> Point {
    [to[0] - from[0], to[1] - from[1]]
}

#[inline]
pub(crate) fn squared([x, y]: Point) -> f64 {
    x * x + y * y
}

/// The box around the bodies' centres.
pub(crate) fn span(bodies: &[Body]) -> Rect {
    let of_part = |part: &[Body]| part.iter().fold(Rect::EMPTY, |all, body| all.union(body.centre()));
    if bodies.len() <= 16 * PER_TASK {
        return of_part(bodies);
    }
    bodies.par_chunks(PER_TASK).map(of_part).reduce(|| Rect::EMPTY, Rect::union)
}

impl Body {
    pub fn new(vertex: u32, at: &[f64], shape: Shape) -> Self {
        let (core, radius) = match shape {
            Shape::Box { width, height } => ([width / 2.0, height / 2.0], 0.0),
            Shape::Disc { radius } => ([0.0; 2], radius),
        };
        Self { at: [at[0], at[1]], core, radius, vertex, is_pinned: false }
    }

    /// Half of the width and of the height.
    #[inline]
    pub fn half(&self) -> [f64; 2] {
        [self.core[0] + self.radius, self.core[1] + self.radius]
    }

    #[inline]
    pub fn centre(&self) -> Rect {
        Rect { low: self.at, high: self.at }
    }

    #[inline]
    pub fn bounds(&self) -> Rect {
        Rect::around(self.at, self.half())
    }

    /// That of its bounds, which is about what a disc takes in a crowd too.
    #[inline]
    pub fn area(&self) -> f64 {
        let half = self.half();
        4.0 * half[0] * half[1]
    }

    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        let gap = [0, 1].map(|k| (self.at[k] - other.at[k]).abs() - (self.core[k] + other.core[k]));
        let rim = self.radius + other.radius;
        if gap[0] > 0.0 && gap[1] > 0.0 { squared(gap) < rim * rim } else { gap[0] < rim && gap[1] < rim }
    }

    /// The shortest move that takes this body clear of the other, if both were `swell` times as large.
    #[inline]
    pub fn way_out(&self, other: &Self, swell: f64) -> Option<Point> {
        let offset = difference(self.at, other.at);
        let gap = [0, 1].map(|k| offset[k].abs() - swell * (self.core[k] + other.core[k]));
        let rim = swell * (self.radius + other.radius);
        if gap[0] > 0.0 && gap[1] > 0.0 {
            if squared(gap) >= rim * rim {
                return None;
            }
            let factor = rim / squared(gap).sqrt().max(1e-9 * rim) - 1.0;
            return Some([0, 1].map(|k| (factor * gap[k]).copysign(offset[k])));
        }
        let axis = usize::from(gap[1] > gap[0]);
        if gap[axis] >= rim {
            return None;
        }
        let is_ahead = offset[axis] > 0.0 || (offset[axis] == 0.0 && self.vertex > other.vertex);
        let mut way = [0.0; 2];
        way[axis] = if is_ahead { rim - gap[axis] } else { gap[axis] - rim };
        Some(way)
    }
}
