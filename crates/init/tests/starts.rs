//! What every start promises, and that pivot MDS recovers a known shape.
#![allow(clippy::disallowed_methods, reason = "these checks have tolerances")]

use std::collections::HashSet;

use batchlayout_graph::{Graph, generate};
use batchlayout_init::{greedy, pivot_mds, random, separate};

fn assert_finite_and_distinct<const D: usize>(points: &[[f32; D]], count: usize) {
    assert!(points.as_flattened().iter().all(|c| c.is_finite()));
    assert_eq!(points.iter().map(|p| p.map(|c| (c + 0.0).to_bits())).collect::<HashSet<_>>().len(), count);
}

#[test]
fn every_start_is_finite_and_distinct() {
    let edgeless = [0, 1, 2, 70].map(|n| Graph::from_edges(n, []));
    let others =
        [generate::grid(&[20, 20]), generate::grid(&[9]), Graph::from_edges(90, (1..60).map(|v| (0, v)))];
    for graph in edgeless.into_iter().chain(others).map(Result::unwrap) {
        let (n, rows) = (graph.vertex_count(), graph.adjacency());
        [random::<2>(n, 1), greedy(rows, 1), pivot_mds(rows, 1)]
            .iter()
            .for_each(|p| assert_finite_and_distinct(p, n));
        [random::<3>(n, 1), greedy(rows, 1), pivot_mds(rows, 1)]
            .iter()
            .for_each(|p| assert_finite_and_distinct(p, n));
        assert!(greedy::<2>(rows, 1).as_flattened().iter().all(|c| c.abs() < 3.01));
    }
}

#[test]
fn separation_leaves_fixed_points_and_works_at_any_scale() {
    for scale in [0.0, 1e-30, 1.0, 1e30] {
        let mut points = vec![[scale; 2]; 3000];
        separate(&mut points, 1e-3, 1, |v| v > 0);
        assert_finite_and_distinct(&points, 3000);
        assert_eq!(points[0], [scale; 2]);
    }
}

#[test]
fn pivot_mds_recovers_a_rectangle() {
    let points = pivot_mds::<2>(generate::grid(&[40, 20]).unwrap().adjacency(), 1);
    let distance = |u: usize, v: usize| (points[u][0] - points[v][0]).hypot(points[u][1] - points[v][1]);
    assert!((1.5..2.6).contains(&(distance(400, 439) / distance(20, 780))));
    assert!((0.9..1.1).contains(&(distance(0, 799) / distance(39, 760))));
}
