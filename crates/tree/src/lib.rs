#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod bounds;
mod build;
mod cell;
pub mod field;
mod grid;
mod order;
mod walk;

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

pub use batchlayout_kernels::{Law, Simd};
use batchlayout_kernels::{Source, repel};
use rayon::prelude::*;

use build::Cells;
use cell::LEAF;
use order::CurveOrder;
use walk::Walker;

/// Groups in a task: enough to pay for waking a thread and for asking `stop`.
const GROUPS_PER_TASK: usize = 8;
/// Many short runs of tasks keep the threads level to the end.
const RUNS_PER_THREAD: usize = 16;

/// A quadtree (`D` = 2) or octree (`D` = 3), which keeps its buffers from one build to the next.
#[derive(Debug)]
pub struct Tree<const D: usize> {
    simd: Simd,
    theta: f32,
    order: CurveOrder,
    /// The points in Morton order, and then a leaf of padding.
    points: Vec<Source>,
    cells: Cells<D>,
    /// The forces in Morton order, so that each task writes cache lines of its own. Until they are computed,
    /// the sort works here.
    scratch: Vec<u64>,
    /// Each point's place in Morton order. Atomic only so that tasks may scatter into it.
    ranks: Vec<AtomicU32>,
}

impl<const D: usize> Tree<D> {
    /// An empty tree. A cell acts as one mass where its width is less than `theta` times its distance, so
    /// 0 gives the exact sum.
    pub fn new(simd: Simd, theta: f32) -> Self {
        Self {
            simd,
            theta,
            order: CurveOrder::default(),
            points: Vec::new(),
            cells: Cells::default(),
            scratch: Vec::new(),
            ranks: Vec::new(),
        }
    }

    /// Sorts finite `positions` and builds the cells over them. Masses are positive, and 1 if absent.
    pub fn build(&mut self, positions: &[[f32; D]], masses: Option<&[f32]>) {
        let n = positions.len();
        self.scratch.resize((n * D).div_ceil(2), 0);
        self.order.sort(self.simd, positions, &mut self.scratch[..n]);
        self.points.resize(n + LEAF, Source::default());
        self.ranks.resize_with(n, AtomicU32::default);
        (self.points[..n].par_iter_mut().enumerate().with_min_len(order::POINTS_PER_TASK)).for_each(
            |(rank, point)| {
                let index = self.order.index(rank);
                *point = Source::new(positions[index], masses.map_or(1.0, |masses| masses[index]));
                self.ranks[index].store(rank as u32, Relaxed);
            },
        );
        self.cells.build(self.simd, &self.order, &self.points, self.theta);
    }

    /// Computes the push of all other points on a unit mass at each point.
    ///
    /// `stop` is asked every few hundred points. If it says yes, the result is `false` and the forces are
    /// incomplete.
    pub fn repel(&mut self, law: Law, stop: impl Fn() -> bool + Sync) -> bool {
        let mut scratch = std::mem::take(&mut self.scratch);
        let mut rest = bytemuck::cast_slice_mut::<_, f32>(&mut scratch).as_chunks_mut::<D>().0;
        let mut tasks = Vec::new();
        for groups in self.cells.groups.chunks(GROUPS_PER_TASK) {
            let (forces, after) = rest.split_at_mut(groups.iter().map(Range::len).sum());
            tasks.push((groups, forces));
            rest = after;
        }
        let longest_run = tasks.len().div_ceil(RUNS_PER_THREAD * rayon::current_num_threads()).max(1);
        let run = |walker: &mut Walker, (groups, forces)| {
            if stop() {
                return false;
            }
            self.repel_groups(law, walker, groups, forces);
            true
        };
        let is_complete =
            tasks.into_par_iter().with_max_len(longest_run).map_init(Walker::default, run).all(|done| done);
        self.scratch = scratch;
        is_complete
    }

    /// `forces` starts at the first group's first point.
    fn repel_groups(&self, law: Law, walker: &mut Walker, groups: &[Range<usize>], forces: &mut [[f32; D]]) {
        for group in groups {
            let targets = &self.points[group.clone()];
            let sources = walker.interactions(self.simd, &self.cells, &self.points, targets);
            let forces = &mut forces[group.start - groups[0].start..][..group.len()];
            repel(self.simd, law, targets, sources, forces);
        }
    }

    /// The push on point `index`, as [`repel`](Self::repel) found it since the last build.
    #[inline]
    pub fn force(&self, index: usize) -> [f32; D] {
        let forces = bytemuck::cast_slice::<_, f32>(&self.scratch).as_chunks().0;
        forces[self.ranks[index].load(Relaxed) as usize]
    }
}
