//! A box and a disc are both a rectangular core with a round rim, so one test serves every pair.

use batchlayout_graph::geometry::{Area, NOWHERE, Point, area_around, dot, minus, union};
use rayon::prelude::*;

use crate::Shape;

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

/// Gives the box around the bodies' centres.
pub(crate) fn span(bodies: &[Body]) -> Area {
    bodies.par_iter().with_min_len(16 * PER_TASK).map(Body::centre).reduce(|| NOWHERE, union)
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
    pub fn centre(&self) -> Area {
        [self.at; 2]
    }

    #[inline]
    pub fn bounds(&self) -> Area {
        area_around(self.at, self.half())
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
        if gap[0] > 0.0 && gap[1] > 0.0 { dot(gap, gap) < rim * rim } else { gap[0] < rim && gap[1] < rim }
    }

    /// The shortest move that takes this body clear of the other, if both were `swell` times as large.
    #[inline]
    pub fn way_out(&self, other: &Self, swell: f64) -> Option<Point> {
        let offset = minus(self.at, other.at);
        let gap = [0, 1].map(|k| offset[k].abs() - swell * (self.core[k] + other.core[k]));
        let rim = swell * (self.radius + other.radius);
        if gap[0] > 0.0 && gap[1] > 0.0 {
            if dot(gap, gap) >= rim * rim {
                return None;
            }
            let factor = rim / dot(gap, gap).sqrt().max(1e-9 * rim) - 1.0;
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
