//! Thinning out a level whose groups would keep too many edges.
//!
//! Around hubs, merging vertices merges hardly any edges, so every level would cost as much as the finest. Here an
//! edge is kept with a chance that follows its share of its ends' ties, and is strengthened by as much. So the
//! expected force on every vertex stays what it was.

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::{Grouping, Rows, Tally, picked, strength, thinned};
use rayon::prelude::*;

use crate::parts::CHUNK;

/// About how many of its ties each group keeps, besides those that its neighbours keep.
const KEPT: f32 = 4.0;
/// A level with fewer entries costs too little to matter.
const FEWEST_ENTRIES: usize = 1 << 16;
/// The groups from which the entries of all are estimated.
const SAMPLE: usize = 256;
/// Where the groups keep this share of the entries, hardly any have merged.
const NEARLY_ALL: f32 = 0.75;

/// The graph of the groups. It is thinned if it has lost less than half of the edges, and has many for each vertex.
pub(super) fn contracted(rows: Adjacency, grouping: &Grouping, seed: u64) -> Rows {
    let is_crowded = |entries: f32| {
        entries >= FEWEST_ENTRIES as f32
            && 2.0 * entries > rows.entries().len() as f32
            && entries > 2.5 * KEPT * grouping.count() as f32
    };
    let entries = rows.entries().len() as f32;
    let share = if is_crowded(entries) { share_left(rows, grouping) } else { 0.0 };
    if share > NEARLY_ALL && is_crowded(share * entries) {
        // Thinning first comes to the same, and spares a copy of nearly all edges.
        let groups = (0..grouping.count()).into_par_iter().with_min_len(CHUNK);
        let strengths =
            groups.map(|group| grouping.members(group).iter().map(|&v| strength(rows, v as usize)).sum());
        let chances: Vec<f32> = strengths.map(|strength: f32| KEPT / (share * strength)).collect();
        return Rows::contracted(thinned(rows, &picked(&chances, &grouping.parents), seed).view(), grouping);
    }
    let whole = Rows::contracted(rows, grouping);
    if !is_crowded(whole.neighbours.len() as f32) {
        return whole;
    }
    let vertices = (0..grouping.count()).into_par_iter().with_min_len(CHUNK);
    let chances: Vec<f32> = vertices.map(|v| KEPT / strength(whole.view(), v)).collect();
    thinned(whole.view(), &chances, seed)
}

/// About what share of the entries the graph of the groups has.
fn share_left(rows: Adjacency, grouping: &Grouping) -> f32 {
    let mut tally = Tally::default();
    let mut before = 1;
    let mut after = 0;
    for group in (0..grouping.count()).step_by(grouping.count() / SAMPLE + 1) {
        let rows_of_members = || grouping.members(group).iter().map(|&v| rows.neighbours(v as usize));
        let count: usize = rows_of_members().map(<[u32]>::len).sum();
        let ties = rows_of_members().flatten().map(|&u| (grouping.parents[u as usize], 1.0));
        before += count;
        after += tally.sums(count.min(grouping.count()), ties).filter(|tie| tie.0 as usize != group).count();
    }
    after as f32 / before as f32
}

#[test]
fn it_keeps_symmetry_and_the_summed_strength() {
    let graph = batchlayout_graph::generate::barabasi_albert(4000, 20, 1).unwrap();
    let alone = Grouping::new((0..4000).collect(), 4000);
    let thin = contracted(graph.adjacency(), &alone, 1);
    let rows = thin.view();
    assert!(rows.entries().len() < 9 * 4000);
    let total: f32 = rows.values().unwrap().iter().sum();
    assert!((total / (2 * graph.edge_count()) as f32 - 1.0).abs() < 0.02);
    for u in 0..4000 {
        assert!(rows.neighbours(u).iter().all(|&v| rows.neighbours(v as usize).contains(&(u as u32))));
    }
}
