//! The two sources of repulsion on a minibatch.

use batchlayout_graph::Adjacency;
use batchlayout_kernels::{AllPairs, Law, Simd};
use batchlayout_tree::Tree;
use rayon::prelude::*;

use super::batches::Batch;
use crate::control::Control;
use crate::parts::CHUNK;

/// From this many exact pairs on, a batch keeps other threads awake, and one of them takes the other work.
const PAIRS_TO_SHARE: usize = 1 << 16;
/// The tree's forces are fetched for this many vertices at once: enough to share out, and little memory.
const FETCHED_AT_ONCE: usize = 1 << 14;

pub(super) enum Repulsion<'a, const D: usize> {
    /// Sees the moves of earlier batches. Adjacent vertices do not repel.
    Exact { pairs: AllPairs<'a, D>, pushes: Vec<[f32; D]> },
    /// Depends only on the positions at the iteration's start, so it is computed for all vertices at once.
    BarnesHut { tree: Tree<D>, law: Law, fetched: Fetched<D> },
}

impl<'a, const D: usize> Repulsion<'a, D> {
    pub fn exact(simd: Simd, law: Law, rows: Adjacency<'a>, positions: &[[f32; D]]) -> Self {
        Self::Exact { pairs: AllPairs::new(simd, law, rows, positions), pushes: Vec::new() }
    }

    pub fn barnes_hut(simd: Simd, law: Law, theta: f32) -> Self {
        Self::BarnesHut {
            tree: Tree::new(simd, theta),
            law,
            fetched: Fetched { pushes: Vec::new(), used: 0 },
        }
    }

    /// `None` if the run was stopped.
    pub fn start_iteration(&mut self, positions: &[[f32; D]], control: &Control) -> Option<()> {
        if control.should_stop() {
            return None;
        }
        if let Self::BarnesHut { tree, law, .. } = self {
            tree.build(positions, None);
            if !tree.repel(*law, || control.should_stop()) {
                return None;
            }
        }
        Some(())
    }

    /// The pushes on the next batch, or `None` if the run was stopped. It does `other_work` too, beside its own
    /// where that pays.
    pub fn push(
        &mut self,
        positions: &[[f32; D]],
        batch: Batch,
        control: &Control,
        other_work: impl FnOnce() + Send,
    ) -> Option<&[[f32; D]]> {
        match self {
            Self::BarnesHut { tree, fetched, .. } => {
                other_work();
                Some(fetched.next(tree, batch))
            }
            Self::Exact { pairs, pushes } => {
                pushes.resize(batch.vertices.len(), [0.0; D]);
                let mut repel = || pairs.repel(positions, batch.vertices, pushes, || control.should_stop());
                let is_large = batch.vertices.len().saturating_mul(positions.len()) >= PAIRS_TO_SHARE;
                let (is_complete, ()) =
                    if is_large { rayon::join(repel, other_work) } else { (repel(), other_work()) };
                if is_complete { Some(pushes) } else { None }
            }
        }
    }

    pub fn note_moves(&mut self, positions: &[[f32; D]], vertices: &[u32]) {
        if let Self::Exact { pairs, .. } = self {
            pairs.update(positions, vertices);
        }
    }
}

/// The tree's forces on the next few batches, in their order. An iteration uses up all that it fetches.
pub(super) struct Fetched<const D: usize> {
    pushes: Vec<[f32; D]>,
    used: usize,
}

impl<const D: usize> Fetched<D> {
    fn next(&mut self, tree: &Tree<D>, batch: Batch) -> &[[f32; D]] {
        let count = batch.vertices.len();
        if self.used + count > self.pushes.len() {
            self.pushes.resize(batch.from_here.len().min(FETCHED_AT_ONCE).max(count), [0.0; D]);
            let pushes = self.pushes.par_iter_mut().zip(batch.from_here).with_min_len(4 * CHUNK);
            pushes.for_each(|(push, &v)| *push = tree.force(v as usize));
            self.used = 0;
        }
        self.used += count;
        &self.pushes[self.used - count..self.used]
    }
}
