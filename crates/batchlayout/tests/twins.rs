//! No vertex hides another, even among twins: vertices that have the same neighbours.

use crate::common::*;
use batchlayout::generate::{barabasi_albert, grid};
use batchlayout::metrics::Scorer;
use batchlayout::{Graph, Method, Options, Positions};
use batchlayout_graph::Random;

/// Each vertex of `base` becomes `copies(v)` twins, which are adjacent to each other if `as_cliques`.
fn blown_up(base: &Graph, mut copies: impl FnMut(usize) -> usize, as_cliques: bool) -> Graph {
    let mut starts = vec![0];
    for v in 0..base.vertex_count() {
        starts.push(starts[v] + copies(v) as u32);
    }
    let twins = |v: u32| starts[v as usize]..starts[v as usize + 1];
    let own = (0..base.vertex_count() as u32).filter(|_| as_cliques).map(|v| (v, v));
    let edges =
        base.edges().chain(own).flat_map(|(u, v)| twins(u).flat_map(move |a| twins(v).map(move |b| (a, b))));
    Graph::from_edges(starts[base.vertex_count()] as usize, edges).unwrap()
}

/// `core` with one more vertex for each of the `ties`, adjacent to those of the core that it lists.
fn with_followers(core: &Graph, ties: impl Iterator<Item = Vec<usize>>) -> Graph {
    let mut edges: Vec<(u32, u32)> = core.edges().collect();
    let mut n = core.vertex_count();
    for hubs in ties {
        edges.extend(hubs.iter().map(|&hub| (hub as u32, n as u32)));
        n += 1;
    }
    Graph::from_edges(n, edges).unwrap()
}

/// Shapes of about `n` vertices.
fn family(n: usize, seed: u64) -> Vec<(&'static str, Graph)> {
    let mut random = Random::new(seed, n as u64);
    let root = n.isqrt();
    let hubs = 3 + random.below(4);
    let path = |length: usize| grid(&[length]).unwrap();
    let tree = barabasi_albert(root, 1, seed).unwrap();
    let mut few_hubs = |_| {
        let count = if random.below(20) == 0 { 2 } else { 1 };
        (0..count).map(|_| random.below(hubs).min(random.below(hubs))).collect()
    };
    vec![
        ("star", shapes::star(n as u32)),
        ("teams", with_followers(&shapes::star(root as u32 / 2), (0..n).map(|v| vec![1 + v % (root / 2)]))),
        ("hubs that share leaves", with_followers(&path(hubs), (0..n).map(&mut few_hubs))),
        ("two hubs with the same leaves", blown_up(&path(2), |v| [2, n][v], false)),
        ("leaves on a tree", with_followers(&tree, (0..n).map(|v| vec![v * v % root]))),
        ("a broom", with_followers(&path(root), (0..n).map(|_| vec![0]))),
        (
            "a mesh with one hub",
            with_followers(&grid(&[root / 2, root]).unwrap(), (0..n / 2).map(|_| vec![root])),
        ),
        ("a clique", blown_up(&path(1), |_| n.min(300), true)),
        ("cliques on a hub", blown_up(&shapes::star(n as u32 / 10), |v| if v == 0 { 1 } else { 10 }, true)),
        ("a ring of cliques", shapes::dense_blocks(n as u32 / 10, 10)),
        ("a mesh of twins", blown_up(&grid(&[root / 2, root / 2]).unwrap(), |_| 4, false)),
        ("a tree of cliques", blown_up(&barabasi_albert(n / 5, 1, seed).unwrap(), |v| 2 + v % 7, true)),
    ]
}

fn hidden(graph: &Graph, positions: &Positions) -> f64 {
    Scorer::new(graph, positions).unwrap().hidden().value
}

#[test]
fn at_most_one_vertex_in_a_hundred_is_hidden() {
    let mut failures = Vec::new();
    for (n, seed) in [(30, 1), (130, 2), (520, 3), (1500, 4), (5000, 5)] {
        for (name, plain) in family(n, seed) {
            let weights = plain.edges().map(|(u, v)| (u, v, f64::from(1 + (u + 3 * v) % 4 * 5)));
            let graph = Graph::from_weighted_edges(plain.vertex_count(), weights).unwrap();
            let pins = placed(&[(0, [0.0, 0.0]), (graph.vertex_count() as u32 - 1, [30.0, 10.0])]);
            for method in [Method::Multilevel, Method::Clusters] {
                let options = || Options::new().method(method).seed(seed);
                for (case, options) in [
                    ("plain", options()),
                    ("3D", options().dimensions(3)),
                    ("weights", options().weights(true)),
                    ("pins", options().pins(pins.clone())),
                ] {
                    let share = hidden(&graph, &drawn(&graph, &options));
                    if share > 0.01 {
                        failures.push(format!("{name}, {n}, {method}, {case}: {share:.3}"));
                    }
                }
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn a_hubs_leaves_get_room_that_grows_with_their_number() {
    let counts = [50, 400, 3200];
    let leaves = counts.iter().enumerate().flat_map(|(hub, &count)| vec![vec![hub]; count]);
    let graph = with_followers(&grid(&[3]).unwrap(), leaves);
    for method in [Method::Multilevel, Method::Clusters] {
        let positions = drawn(&graph, &Options::new().method(method));
        let radius = |hub: u32| median_edge(&positions, graph.edges().filter(|&(u, v)| u == hub && v > 2));
        assert!(
            radius(1) > 1.4 * radius(0) && radius(2) > 1.4 * radius(1),
            "{method}: {:?}",
            [0, 1, 2].map(radius)
        );
    }
}
