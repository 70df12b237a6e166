//! The one minibatch loop: forces on a batch from the current positions, then the batch moves.
//!
//! Exact and Barnes-Hut are two sources of repulsion for it, and the paper's fixed step and the multilevel
//! relaxation are two rules for the move.

use batchlayout_graph::{Adjacency, Random};
use batchlayout_kernels::{AllPairs, Law, Pull, attract};
use batchlayout_tree::Tree;
use rayon::prelude::*;

use crate::control::Control;
use crate::point::CHUNK;

/// A batch with fewer entries than this is summed sooner than a second thread wakes.
const ENTRIES_PER_TASK: usize = 2048;
/// From this many exact pairs on, a batch keeps other threads awake, and one of them takes the attraction.
const PAIRS_TO_SHARE: usize = 1 << 16;
/// The tree's forces are fetched for this many vertices at once: enough to share out, and little memory.
const WINDOW: usize = 1 << 14;

pub(crate) enum Repulsion<'a, const D: usize> {
    /// Sees the moves of earlier batches. Adjacent vertices do not repel.
    Exact(AllPairs<'a, D>),
    /// Depends only on the positions at the iteration's start, so it is computed for all vertices at once.
    BarnesHut { tree: Tree<D>, law: Law, masses: Option<&'a [f32]> },
}

impl<const D: usize> Repulsion<'_, D> {
    /// Makes `pushes` parallel to `vertices`, and fills it if the forces are known already.
    fn fetch(&self, vertices: &[u32], pushes: &mut Vec<[f32; D]>) {
        pushes.resize(vertices.len(), [0.0; D]);
        if let Self::BarnesHut { tree, .. } = self {
            (pushes.par_iter_mut().zip(vertices).with_min_len(4 * CHUNK))
                .for_each(|(push, &v)| *push = tree.force(v as usize));
        }
    }
}

/// The forces on one batch; the slices are parallel.
pub(crate) struct Batch<'a, const D: usize> {
    pub vertices: &'a [u32],
    pub pulls: &'a [Pull<D>],
    pub pushes: &'a [[f32; D]],
}

pub(crate) struct Minibatches<'a, const D: usize> {
    repulsion: Repulsion<'a, D>,
    attraction: Law,
    springs: Adjacency<'a>,
    size: usize,
    order: Vec<u32>,
    /// Where in `order` each wave ends; empty if the batches are taken as they are.
    wave_ends: Vec<usize>,
    pulls: Vec<Pull<D>>,
    /// Parallel to a window of `order`.
    pushes: Vec<[f32; D]>,
}

impl<'a, const D: usize> Minibatches<'a, D> {
    pub fn new(springs: Adjacency<'a>, attraction: Law, repulsion: Repulsion<'a, D>, size: usize) -> Self {
        let n = springs.vertex_count();
        let size = size.min(n).max(1);
        let (order, pulls, pushes) = ((0..n as u32).collect(), vec![Pull::default(); size], Vec::new());
        Self { repulsion, attraction, springs, size, order, wave_ends: Vec::new(), pulls, pushes }
    }

    /// Takes Barnes-Hut's sequential batches in waves, which changes no position.
    pub fn regroup(&mut self) {
        (self.order, self.wave_ends) = crate::waves::regroup(self.springs, self.size);
    }

    pub fn switch_to(&mut self, repulsion: Repulsion<'a, D>) {
        self.repulsion = repulsion;
        if matches!(self.repulsion, Repulsion::Exact(_)) && !std::mem::take(&mut self.wave_ends).is_empty() {
            self.order.sort_unstable();
        }
    }

    pub fn shuffle(&mut self, random: &mut Random) {
        random.shuffle(&mut self.order);
    }

    /// One iteration, which is `share` of the run. `advance` moves a batch and returns its energy.
    /// Returns the summed energy, or `None` if the run was stopped part of the way.
    pub fn iterate(
        &mut self,
        positions: &mut [[f32; D]],
        control: &Control,
        share: f64,
        mut advance: impl FnMut(Batch<D>, &mut [[f32; D]]) -> f64,
    ) -> Option<f64> {
        let Self { attraction, springs, size, .. } = *self;
        let stop = || control.should_stop();
        if stop() {
            return None;
        }
        let per_task =
            (ENTRIES_PER_TASK * positions.len()).div_ceil(springs.entries().len() + 1).clamp(1, 2 * CHUNK);
        let pull_all = |positions: &[[f32; D]], vertices: &[u32], pulls: &mut [Pull<D>]| {
            let pull =
                |(vertices, pulls)| attract(control.simd, attraction, springs, positions, vertices, pulls);
            if vertices.len() < 2 * per_task {
                pull((vertices, pulls));
            } else {
                vertices.par_chunks(per_task).zip(pulls.par_chunks_mut(per_task)).for_each(pull);
            }
        };
        let mut is_pulled = false;
        if let Repulsion::BarnesHut { tree, law, masses } = &mut self.repulsion {
            let mut push_all = || {
                tree.build(positions, *masses);
                tree.repel(*law, stop)
            };
            // A single batch's attraction fills the time that threads would wait in the tree's build.
            is_pulled = size == positions.len() && size >= CHUNK;
            let pull = || pull_all(positions, &self.order, &mut self.pulls);
            (if is_pulled { rayon::join(push_all, pull).0 } else { push_all() }).then_some(())?;
        }

        let (mut energy, mut start, mut wave_ends) = (0.0, 0, self.wave_ends.iter().copied());
        let mut window = 0..0;
        while start < positions.len() {
            let end = wave_ends.next().unwrap_or(positions.len().min(start + size));
            if end > window.end {
                window = start..end.max(positions.len().min(start + WINDOW));
                self.repulsion.fetch(&self.order[window.clone()], &mut self.pushes);
            }
            let (vertices, pushes) =
                (&self.order[start..end], &mut self.pushes[start - window.start..end - window.start]);
            start = end;
            self.pulls.resize(self.pulls.len().max(vertices.len()), Pull::default());
            let pulls = &mut self.pulls[..vertices.len()];
            let mut pull = || pull_all(positions, vertices, pulls);
            match &mut self.repulsion {
                Repulsion::Exact(pairs) => {
                    let mut push = || pairs.repel(positions, vertices, pushes, stop);
                    let is_large = vertices.len() * positions.len() >= PAIRS_TO_SHARE;
                    let (is_pushed, ()) = if is_large { rayon::join(push, pull) } else { (push(), pull()) };
                    is_pushed.then_some(())?;
                }
                Repulsion::BarnesHut { .. } if is_pulled => {}
                Repulsion::BarnesHut { .. } => pull(),
            }
            energy += advance(Batch { vertices, pulls, pushes }, positions);
            if let Repulsion::Exact(pairs) = &mut self.repulsion {
                pairs.update(positions, vertices);
            }
            control.advance(share * vertices.len() as f64 / positions.len() as f64);
        }
        Some(energy)
    }
}
