//! Which vertices move together, and in which order.

use batchlayout_graph::{Adjacency, Random};

use super::waves;

pub(super) struct Batches {
    size: usize,
    order: Vec<u32>,
    /// Where in `order` each wave ends; empty if the batches are taken as they are.
    wave_ends: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Batch<'a> {
    pub vertices: &'a [u32],
    /// The batch's vertices, and then those of all later batches of the iteration.
    pub from_here: &'a [u32],
}

impl Batches {
    /// Runs of `size` consecutive vertices.
    pub fn sequential(vertex_count: usize, size: usize) -> Self {
        Self {
            size: size.min(vertex_count).max(1),
            order: (0..vertex_count as u32).collect(),
            wave_ends: Vec::new(),
        }
    }

    /// Takes sequential batches in waves, which changes no position under Barnes-Hut.
    pub fn regroup(&mut self, rows: Adjacency) {
        (self.order, self.wave_ends) = waves::regroup(rows, self.size);
    }

    /// Undoes `regroup`.
    pub fn ungroup(&mut self) {
        if !self.wave_ends.is_empty() {
            self.wave_ends.clear();
            self.order.sort_unstable();
        }
    }

    pub fn shuffle(&mut self, random: &mut Random) {
        random.shuffle(&mut self.order);
    }

    pub fn iter(&self) -> impl Iterator<Item = Batch<'_>> {
        let mut wave_ends = self.wave_ends.iter().copied();
        let mut start = 0;
        std::iter::from_fn(move || {
            if start == self.order.len() {
                return None;
            }
            let end = wave_ends.next().unwrap_or(self.order.len().min(start + self.size));
            let batch = Batch { vertices: &self.order[start..end], from_here: &self.order[start..] };
            start = end;
            Some(batch)
        })
    }
}
