//! What keeps vertices near their given positions.

use batchlayout_graph::geometry::{minus, plus};

pub(crate) struct Tethers<const D: usize> {
    pub homes: Vec<[f32; D]>,
    /// The share of the way home that each vertex is drawn back after a move: 0 if it is free, 1 for a pin.
    pub strengths: Vec<f32>,
}

impl<const D: usize> Tethers<D> {
    pub fn scaled(&self, factor: f32) -> Self {
        Self {
            homes: self.homes.iter().map(|home| home.map(|c| c * factor)).collect(),
            strengths: self.strengths.clone(),
        }
    }

    /// Says where a vertex ends that has `moved` to a point.
    #[inline]
    pub fn restrain(&self, v: usize, moved: [f32; D]) -> [f32; D] {
        plus(self.homes[v], 1.0 - self.strengths[v], minus(moved, self.homes[v]))
    }
}
