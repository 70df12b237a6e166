//! The masses of a level's vertices.

use rayon::prelude::*;

use crate::parts::CHUNK;

/// Each is a number of finest vertices, and 1 if absent.
#[derive(Clone, Copy)]
pub(super) struct Masses<'a>(pub Option<&'a [f32]>);

impl Masses<'_> {
    #[inline(always)]
    pub fn of(self, v: usize) -> f32 {
        self.0.map_or(1.0, |masses| masses[v])
    }

    pub fn total(self, vertex_count: usize) -> f64 {
        // Whole numbers add up alike in any order.
        let sum =
            |masses: &[f32]| masses.par_iter().with_min_len(8 * CHUNK).map(|&mass| mass as u64).sum::<u64>();
        self.0.map_or(vertex_count as u64, sum) as f64
    }
}
