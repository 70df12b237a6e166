//! A graph as modularity sees it.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::Gathered;
use rayon::prelude::*;

/// Vertices in a task of a simple pass.
pub(crate) const CHUNK: usize = 2048;
/// The volumes of all vertices add up to about this.
const WHOLE_VOLUME: f64 = (1u64 << 52) as f64;

pub(crate) struct Network<'a> {
    /// The values are the weights.
    pub rows: Adjacency<'a>,
    /// The summed weight of each vertex's edges, those merged into it too. They are whole numbers, so that
    /// threads may add them up in any order.
    pub volumes: Vec<u64>,
    /// Times two volumes, the weight that chance would put between them, times the resolution.
    pub expectation: f64,
}

impl<'a> Network<'a> {
    pub fn new(rows: Adjacency<'a>, resolution: f64) -> Self {
        let strengths: Vec<f64> =
            (0..rows.vertex_count()).into_par_iter().with_min_len(CHUNK).map(|v| strength(rows, v)).collect();
        let sums: Vec<f64> = strengths.par_chunks(CHUNK).map(|chunk| chunk.iter().sum()).collect();
        let total = sums.iter().sum::<f64>().max(1.0);
        let volumes = strengths.par_iter().with_min_len(CHUNK).map(|own| (own / total * WHOLE_VOLUME) as u64);
        Self {
            rows,
            volumes: volumes.collect(),
            expectation: resolution * total / (WHOLE_VOLUME * WHOLE_VOLUME),
        }
    }

    pub fn len(&self) -> usize {
        self.volumes.len()
    }

    /// Whether threads would lose more by passing its labels to each other than they would gain.
    pub fn is_small(&self) -> bool {
        self.rows.entries().len() < 1 << 16
    }

    /// Whether its time counts for more than the last thousandth of modularity.
    pub fn is_large(&self) -> bool {
        self.rows.entries().len() > 500_000
    }

    /// How many vertices' rows to gather at once.
    pub fn vertices_at_once(&self) -> usize {
        Gathered::ENTRIES.div_ceil(self.rows.entries().len() / self.len().max(1) + 1)
    }

    /// In proportion to the modularity that `v` gains by joining a set of this `volume`, to which its edges
    /// weigh `tie`.
    #[inline]
    pub fn gain(&self, v: usize, tie: f32, volume: u64) -> f64 {
        f64::from(tie) - self.expectation * self.volumes[v] as i64 as f64 * volume as i64 as f64
    }

    /// The volume under each of `count` labels.
    pub fn volumes_by(&self, labels: &[u32], count: usize) -> Vec<AtomicU64> {
        let mut sums = Vec::new();
        sums.par_extend((0..count).into_par_iter().with_min_len(CHUNK).map(|_| AtomicU64::new(0)));
        labels.par_iter().zip(&self.volumes).with_min_len(CHUNK).for_each(|(&label, &volume)| {
            sums[label as usize].fetch_add(volume, Relaxed);
        });
        sums
    }
}

/// The summed weight of a vertex's edges.
pub(crate) fn strength(rows: Adjacency, v: usize) -> f64 {
    match rows.values() {
        Some(weights) => weights[rows.row(v)].iter().map(|&weight| f64::from(weight)).sum(),
        None => rows.row(v).len() as f64,
    }
}
