//! What must hold between any level and the next.

use std::collections::BTreeMap;

use batchlayout_graph::generate::{barabasi_albert, grid, mesh};
use batchlayout_graph::{Components, Graph};

use super::*;
use crate::Options;
use crate::control::Control;

/// The summed values from each group to each other group.
fn ties(rows: Adjacency, group: impl Fn(usize) -> u32) -> BTreeMap<(u32, u32), f32> {
    let mut ties = BTreeMap::new();
    for u in 0..rows.vertex_count() {
        for entry in rows.row(u) {
            *ties.entry((group(u), group(rows.entries()[entry] as usize))).or_default() += rows.value(entry);
        }
    }
    ties
}

fn check_step(fine: Level, coarse: Level, parents: &[u32]) {
    assert!(2 * coarse.len() <= fine.len());
    let mut masses = vec![0.0; coarse.len()];
    for (v, &parent) in parents.iter().enumerate() {
        masses[parent as usize] += fine.mass(v);
    }
    assert_eq!(Some(&masses[..]), coarse.masses);

    let mut expected = ties(fine.rows, |v| parents[v]);
    expected.retain(|(a, b), _| a != b);
    assert_eq!(ties(coarse.rows, |v| v as u32), expected);
    assert_eq!(coarse.rows.entries().len(), expected.len(), "an edge is repeated");

    let edges = ties(fine.rows, |v| v as u32).into_keys();
    let inside = edges.filter(|&(u, v)| parents[u as usize] == parents[v as usize]);
    let pieces = Components::of(&Graph::from_edges(fine.len(), inside).unwrap());
    assert_eq!(pieces.count(), coarse.len(), "a group is not connected");
}

#[test]
fn groups_are_connected_and_keep_their_mass_and_ties() {
    let graphs =
        [grid(&[90, 70]), mesh([9, 9, 9], 27, 2), barabasi_albert(5000, 1, 1), barabasi_albert(4000, 4, 1)];
    for (graph, seed) in graphs.into_iter().map(Result::unwrap).zip(1..) {
        let options = Options::new().seed(seed);
        let control = Control::new(&options, crate::Method::Multilevel);
        let hierarchy = Hierarchy::new(graph.adjacency(), None, 40, &control);
        assert!(hierarchy.depth() >= 2);
        let sample = hierarchy.even_sample(0, seed);
        assert_eq!(std::collections::BTreeSet::from_iter(&sample).len(), SAMPLE);
        for index in 0..hierarchy.depth() {
            let coarse = hierarchy.level(index + 1);
            check_step(hierarchy.level(index), coarse, hierarchy.merging(index).parents);
            let regions = hierarchy.regions(index + 1);
            let on_level = hierarchy.even_sample(index + 1, seed);
            assert_eq!(picked(&regions.parents, &sample), on_level);
            let distinct = std::collections::BTreeSet::from_iter(&on_level).len();
            assert_eq!(on_level.chunk_by(u32::eq).count(), distinct, "a region's vertices are not in a row");
            assert!(
                picked(&regions.parents, &hierarchy.centres(index + 1))
                    .into_iter()
                    .eq(0..coarse.len() as u32)
            );
        }
    }
}
