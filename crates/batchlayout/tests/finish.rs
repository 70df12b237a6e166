//! What the finish of small graphs keeps, and what it removes.

use crate::common::{distance, drawn, median_edge, placed, shapes};
use batchlayout::generate::grid;
use batchlayout::metrics::Scorer;
use batchlayout::{Graph, Options, Positions};
use batchlayout_graph::Random;

fn crossings(graph: &Graph, positions: &Positions) -> f64 {
    Scorer::new(graph, positions).unwrap().crossings().unwrap().value
}

/// Pairs of an edge and another vertex within a tenth of the median edge.
fn grazes(graph: &Graph, positions: &Positions) -> usize {
    let reach = 0.1 * median_edge(positions, graph.edges());
    let of_edge = |(u, v): (u32, u32)| {
        let [a, b] = [u, v].map(|end| positions.point(end as usize));
        let gap = |p: &[f64]| {
            let along = ((p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1]))
                / distance(a, b)
                / distance(a, b);
            distance(p, &[0, 1].map(|k| a[k] + along.clamp(0.0, 1.0) * (b[k] - a[k])))
        };
        (0..).zip(positions.points()).filter(|&(w, point)| w != u && w != v && gap(point) < reach).count()
    };
    graph.edges().map(of_edge).sum()
}

/// A random tree, and so many `more` edges.
fn sparse(n: usize, more: usize, seed: u64) -> Graph {
    let random = &mut Random::new(seed, 0);
    let mut edges: Vec<(u32, u32)> = (1..n).map(|v| (v as u32, random.below(v) as u32)).collect();
    edges.extend((0..more).map(|_| (random.below(n) as u32, random.below(n) as u32)));
    Graph::from_edges(n, edges).unwrap()
}

#[test]
fn trees_have_no_crossing() {
    let random = (0..20).map(|seed| sparse(5 + 14 * seed as usize, 0, seed));
    for tree in random.chain([shapes::full_tree(121, 3), shapes::full_tree(255, 2), shapes::full_tree(57, 7)])
    {
        assert_eq!(crossings(&tree, &drawn(&tree, &Options::new())), 0.0, "{}", tree.vertex_count());
    }
}

#[test]
fn sparse_graphs_keep_their_vertices_off_the_edges() {
    let graphs = (0..20).map(|seed| sparse(20 + 3 * seed as usize, 6 + seed as usize, seed));
    let all: usize = graphs.map(|graph| grazes(&graph, &drawn(&graph, &Options::new()))).sum();
    assert!(all <= 2, "{all}");
}

#[test]
fn paths_stay_straight_and_rings_round() {
    for n in [3, 8, 30, 150] {
        let path = drawn(&grid(&[n]).unwrap(), &Options::new());
        let length: f64 = (1..n).map(|v| distance(path.point(v - 1), path.point(v))).sum();
        assert!(distance(path.point(0), path.point(n - 1)) > 0.999 * length, "a path of {n}");
        let ring = drawn(&shapes::ring(n as u32), &Options::new());
        let middle = [0, 1].map(|k| ring.points().map(|point| point[k]).sum::<f64>() / n as f64);
        let radius = |v: usize| distance(ring.point(v), &middle);
        assert!((0..n).all(|v| (radius(v) / radius(0) - 1.0).abs() < 0.02), "a ring of {n}");
    }
}

#[test]
fn pins_stay_through_the_search() {
    let pins = [(0, [0.0, 0.0]), (17, [5.0, 1.0]), (33, [-2.0, 4.0])];
    let positions = drawn(&sparse(50, 25, 1), &Options::new().pins(placed(&pins)));
    assert!(pins.iter().all(|(v, at)| positions.point(*v as usize) == at));
}
