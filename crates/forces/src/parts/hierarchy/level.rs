//! One graph of a hierarchy, and how it is gathered into the next.

use batchlayout_graph::Adjacency;
use batchlayout_kernels::point::rounded;

/// One graph of a hierarchy. The values of the rows are summed spring strengths.
#[derive(Clone, Copy)]
pub(crate) struct Level<'a> {
    pub rows: Adjacency<'a>,
    pub masses: Option<&'a [f32]>,
    /// Each vertex's group, on levels where no vertex spans two.
    pub groups: Option<&'a [u32]>,
}

impl Level<'_> {
    pub fn len(&self) -> usize {
        self.rows.vertex_count()
    }

    /// An iteration's work, in vertices. Around hubs, coarse levels lose vertices much faster than edges.
    pub fn cost(&self) -> usize {
        const ENTRIES_PER_VERTEX: usize = 8;
        self.len() + self.rows.entries().len() / ENTRIES_PER_VERTEX
    }

    #[inline]
    pub fn mass(&self, v: usize) -> f32 {
        self.masses.map_or(1.0, |masses| masses[v])
    }
}

/// Vertices merged into parents: the parent of each vertex, and the summed `masses` of each parent.
#[derive(Clone, Copy)]
pub(crate) struct Merging<'a> {
    pub parents: &'a [u32],
    pub sizes: &'a [f32],
    pub masses: Option<&'a [f32]>,
}

impl Merging<'_> {
    /// Each parent's mean of its members' `values`, weighted by mass.
    pub fn means(&self, values: &[u16]) -> Vec<u16> {
        let mut sums = vec![0.0; self.sizes.len()];
        for (v, (&value, &parent)) in values.iter().zip(self.parents).enumerate() {
            sums[parent as usize] += f32::from(value) * self.masses.map_or(1.0, |masses| masses[v]);
        }
        sums.iter()
            .zip(self.sizes)
            .map(|(sum, size)| rounded(sum / size).min(u16::MAX.into()) as u16)
            .collect()
    }
}
