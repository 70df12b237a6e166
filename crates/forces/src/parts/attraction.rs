//! The pull of the edges on many vertices, in parallel.

use batchlayout_graph::Adjacency;
use batchlayout_kernels::{Law, Pull, Simd, attract};
use rayon::prelude::*;

use super::CHUNK;

/// Fewer entries than this are summed sooner than a second thread wakes.
const ENTRIES_PER_TASK: u64 = 2048;

#[derive(Clone, Copy)]
pub(crate) struct Attraction<'a> {
    simd: Simd,
    law: Law,
    springs: Adjacency<'a>,
    vertices_per_task: usize,
}

impl<'a> Attraction<'a> {
    /// The values of `springs` multiply the law.
    pub fn new(simd: Simd, law: Law, springs: Adjacency<'a>) -> Self {
        let entries = springs.entries().len() as u64;
        let vertices_per_task = (ENTRIES_PER_TASK * springs.vertex_count() as u64).div_ceil(entries + 1);
        Self { simd, law, springs, vertices_per_task: vertices_per_task.clamp(1, 2 * CHUNK as u64) as usize }
    }

    /// Sets `pulls[i]` to the pull on `vertices[i]`.
    pub fn pull<const D: usize>(&self, positions: &[[f32; D]], vertices: &[u32], pulls: &mut [Pull<D>]) {
        let Self { simd, law, springs, vertices_per_task } = *self;
        if vertices.len() < 2 * vertices_per_task {
            return attract(simd, law, springs, positions, vertices, pulls);
        }
        let tasks = vertices.par_chunks(vertices_per_task).zip(pulls.par_chunks_mut(vertices_per_task));
        tasks.for_each(|(vertices, pulls)| attract(simd, law, springs, positions, vertices, pulls));
    }
}
