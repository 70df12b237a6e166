//! The paper's cache-blocked exact repulsion, in which adjacent vertices do not repel.
//!
//! A task is a block of targets and a tile of sources. The tiles depend only on the number of vertices,
//! and a target adds their sums in tile order, so any number of threads gives the same bits. The inner loop
//! repels from everyone, and the neighbours' share is taken off afterwards.

mod single;

use batchlayout_graph::Adjacency;
use rayon::prelude::*;

use crate::lanes::OCTAVE;
use crate::repulsion::LANES;
use crate::{Law, Pull, Simd, Source, attract, repel};

/// Targets in a task. With at least 16 tiles from 4,000 vertices on, a batch of 256 is 64 tasks or more.
const BLOCK: usize = 4 * LANES;
/// Targets whose partial sums are held at once, which bounds the memory for a huge batch.
const WAVE: usize = 16 * BLOCK;
/// Fewer pairs than this are done sooner than a second thread wakes.
const PAIRS_PER_THREAD: usize = 1 << 15;
/// How many of a force's 24 bits may be lost by taking off the neighbours' share.
const CANCELLED_BITS: f32 = 7.0;

/// Exact repulsion among all vertices of a graph that are not adjacent, in O(n) for each target.
#[derive(Debug)]
pub struct AllPairs<'a, const D: usize> {
    simd: Simd,
    law: Law,
    rows: Adjacency<'a>,
    sources: Vec<Source>,
    /// The same points axis by axis, padded by a vector, for summing one target at a time.
    axes: [Vec<f32>; D],
    targets: Vec<Source>,
    partial: Vec<[[f32; D]; BLOCK]>,
    adjacent: Vec<Pull<D>>,
}

impl<'a, const D: usize> AllPairs<'a, D> {
    /// Starts from `positions`, one for each of the `rows`, which must be sorted.
    pub fn new(simd: Simd, law: Law, rows: Adjacency<'a>, positions: &[[f32; D]]) -> Self {
        Self {
            simd,
            law,
            rows: rows.with_values(None),
            sources: positions.iter().map(|&p| Source::new(p, 1.0)).collect(),
            axes: std::array::from_fn(|axis| positions.iter().map(|p| p[axis]).chain([0.0; LANES]).collect()),
            targets: Vec::new(),
            partial: Vec::new(),
            adjacent: Vec::new(),
        }
    }

    /// Takes note that `vertices` have moved.
    pub fn update(&mut self, positions: &[[f32; D]], vertices: &[u32]) {
        for v in vertices.iter().map(|&v| v as usize) {
            self.sources[v] = Source::new(positions[v], 1.0);
            (0..D).for_each(|axis| self.axes[axis][v] = positions[v][axis]);
        }
    }

    /// Sets `forces[i]` to the repulsion on `vertices[i]`, in parallel.
    ///
    /// `stop` is asked before every thousand targets. If it says yes, the result is `false` and the forces
    /// are incomplete.
    pub fn repel(
        &mut self,
        positions: &[[f32; D]],
        vertices: &[u32],
        forces: &mut [[f32; D]],
        stop: impl Fn() -> bool,
    ) -> bool {
        for (vertices, forces) in vertices.chunks(WAVE).zip(forces.chunks_mut(WAVE)) {
            if stop() {
                return false;
            }
            if vertices.len() < LANES {
                self.repel_singly(vertices, forces);
            } else {
                self.repel_blocked(positions, vertices, forces);
            }
        }
        true
    }

    fn repel_blocked(&mut self, positions: &[[f32; D]], vertices: &[u32], forces: &mut [[f32; D]]) {
        let Self { simd, law, rows, ref sources, .. } = *self;
        // At most 16 KB of sources, half of a small L1 cache.
        let tile = (sources.len() / 16).clamp(128, 1024);
        let tiles = sources.len().div_ceil(tile);
        self.targets.clear();
        self.targets.extend(vertices.iter().map(|&v| sources[v as usize]));
        self.partial.resize(vertices.len().div_ceil(BLOCK) * tiles, [[0.0; D]; BLOCK]);
        self.adjacent.resize(vertices.len(), Pull::default());

        let blocks = (self.partial.par_chunks_mut(tiles).zip(self.targets.par_chunks(BLOCK)))
            .zip(vertices.par_chunks(BLOCK).zip(self.adjacent.par_chunks_mut(BLOCK)))
            .zip(forces.par_chunks_mut(BLOCK))
            .with_min_len(PAIRS_PER_THREAD.div_ceil(BLOCK * sources.len()));
        blocks.for_each(|(((partial, targets), (vertices, adjacent)), forces)| {
            attract(simd, law, rows, positions, vertices, adjacent);
            (partial.par_iter_mut().zip(sources.par_chunks(tile)))
                .with_min_len(PAIRS_PER_THREAD.div_ceil(BLOCK * tile))
                .with_max_len(1)
                .for_each(|(sums, tile)| repel(simd, law, targets, tile, &mut sums[..targets.len()]));
            // A pull towards the neighbours cancels their push.
            forces.iter_mut().zip(adjacent).for_each(|(force, pull)| *force = pull.force);
            for sums in partial {
                forces.as_flattened_mut().iter_mut().zip(sums.as_flattened()).for_each(|(f, sum)| *f += sum);
            }
        });

        // The neighbours' pushes may cancel each other, so their size is judged by the stiffness too.
        let octaves = |x: f32| x.to_bits() as f32 / OCTAVE - 127.0;
        let size = |force: &[f32; D]| octaves(force.iter().map(|c| c.abs()).sum());
        let exponent = law.exponent().min(0.0);
        let share =
            |pull: &Pull<D>| size(&pull.force).max(octaves(pull.stiffness) * exponent / (exponent - 1.0));
        let cancelled: Vec<_> = (forces.iter_mut().enumerate())
            .filter(|(i, force)| share(&self.adjacent[*i]) > CANCELLED_BITS + size(force))
            .collect();

        // Those sums are taken again with the neighbours left out, but only in the tiles that hold any.
        cancelled.into_par_iter().with_min_len(PAIRS_PER_THREAD.div_ceil(sources.len())).for_each(
            |(i, force)| {
                let (v, mut rest) = (vertices[i] as usize, rows.neighbours(vertices[i] as usize));
                *force = [0.0; D];
                for (index, sums) in self.partial[i / BLOCK * tiles..][..tiles].iter().enumerate() {
                    let range = index * tile..sources.len().min((index + 1) * tile);
                    let count = rest.iter().take_while(|&&u| (u as usize) < range.end).count();
                    let sum = match rest.split_off(..count) {
                        Some(skipped @ [_, ..]) => single::repel(simd, law, &self.axes, v, range, skipped),
                        _ => sums[i % BLOCK],
                    };
                    (0..D).for_each(|axis| force[axis] += sum[axis]);
                }
            },
        );
    }

    /// For a batch too small to fill a vector.
    fn repel_singly(&self, vertices: &[u32], forces: &mut [[f32; D]]) {
        let n = self.sources.len();
        vertices.par_iter().zip(forces).with_min_len(PAIRS_PER_THREAD.div_ceil(n)).for_each(|(&v, force)| {
            *force = single::repel(
                self.simd,
                self.law,
                &self.axes,
                v as usize,
                0..n,
                self.rows.neighbours(v as usize),
            );
        });
    }
}
