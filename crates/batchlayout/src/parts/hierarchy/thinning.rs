//! Thinning out a coarse level that has kept too many edges.
//!
//! Around hubs, merging vertices merges hardly any edges, so every level would cost as much as the finest. Here an
//! edge is kept with a chance that follows its share of its ends' ties, and is strengthened by as much. So the
//! expected force on every vertex stays what it was.

use batchlayout_graph::internal::Rows;
use batchlayout_graph::{Adjacency, Random};
use rayon::prelude::*;

use crate::parts::CHUNK;

/// About how many of its ties each vertex keeps, besides those that its neighbours keep.
const KEPT: f32 = 4.0;
/// A level with fewer entries costs too little to matter.
const FEWEST_ENTRIES: usize = 1 << 16;

/// Whether `coarse` has lost less than half of the edges of the level below, and has many for each vertex.
pub(super) fn is_due(fine: Adjacency, coarse: Adjacency) -> bool {
    let entries = coarse.entries().len();
    entries >= FEWEST_ENTRIES
        && 2 * entries > fine.entries().len()
        && entries as f32 > 2.5 * KEPT * coarse.vertex_count() as f32
}

pub(super) fn thinned(rows: Adjacency, seed: u64) -> Rows {
    let vertices = (0..rows.vertex_count()).into_par_iter().with_min_len(CHUNK);
    let chances: Vec<f32> =
        vertices.map(|v| KEPT / rows.row(v).map(|entry| rows.value(entry)).sum::<f32>()).collect();
    let salt = Random::new(seed, rows.vertex_count() as u64).bits();
    Rows::filtered(rows, |u, v, entry| {
        let chance = (rows.value(entry) * (chances[u] + chances[v])).min(1.0);
        // Both ends draw the same number.
        let drawn = Random::new(salt, (u.min(v) as u64) << 32 | u.max(v) as u64).unit();
        (drawn < f64::from(chance)).then(|| rows.value(entry) / chance)
    })
}

#[test]
fn it_keeps_symmetry_and_the_summed_strength() {
    let graph = crate::generate::barabasi_albert(4000, 20, 1).unwrap();
    let thin = thinned(graph.adjacency(), 1);
    let rows = thin.view();
    assert!(rows.entries().len() < 9 * 4000);
    let total: f32 = rows.values().unwrap().iter().sum();
    assert!((total / (2 * graph.edge_count()) as f32 - 1.0).abs() < 0.02);
    for u in 0..4000 {
        assert!(rows.neighbours(u).iter().all(|&v| rows.neighbours(v as usize).contains(&(u as u32))));
    }
}
