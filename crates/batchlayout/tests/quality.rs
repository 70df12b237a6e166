//! That the pictures are good, on graphs whose right picture is known.

mod common;

use batchlayout::generate::{Lfr, barabasi_albert, grid};
use batchlayout::metrics::Scorer;
use batchlayout::{Components, Graph, Method, Options, Placement, Positions};
use common::*;

const NEW_METHODS: [Method; 3] = [Method::Multilevel, Method::Stress, Method::Clusters];

#[test]
fn grids_unfold_in_any_vertex_order() {
    let plain = grid(&[70, 50]).unwrap();
    let graph =
        Graph::from_edges(3500, plain.edges().map(|(u, v)| (u * 1009 % 3500, v * 1009 % 3500))).unwrap();
    for (method, seed) in NEW_METHODS.into_iter().flat_map(|method| [(method, 1), (method, 2)]) {
        let positions = drawn(&graph, &Options::new().method(method).seed(seed));
        assert!(nstress(&graph, &positions) < 0.03, "{method}");
        assert!(Scorer::new(&graph, &positions).unwrap().crossings().unwrap().value < 5.0, "{method}");
    }
    let cube = grid(&[12, 12, 12]).unwrap();
    assert!(NEW_METHODS.iter().all(|&method| nstress(&cube, &drawn(&cube, &Options::new().method(method).dimensions(3))) < 0.04));
}

#[test]
fn each_method_is_best_at_its_own_measure() {
    let graph = barabasi_albert(2000, 1, 1).unwrap();
    let [picture, stress, clusters] = NEW_METHODS.map(|method| drawn(&graph, &Options::new().method(method)));
    let np = |positions| Scorer::new(&graph, positions).unwrap().neighbourhood_preservation().value;
    assert!(nstress(&graph, &stress) < nstress(&graph, &picture));
    assert!(np(&clusters) > np(&picture) && np(&picture) > np(&stress));
}

#[test]
fn clusters_keeps_planted_communities_together() {
    let (graph, community) = Lfr::new(3000).generate(1).unwrap();
    let positions = drawn(&graph, &Options::new().method(Method::Clusters));
    let agreeing = (0..3000).step_by(10).map(|v| {
        let mut others: Vec<usize> = (0..3000).collect();
        others.sort_by_cached_key(|&u| distance(positions.point(u), positions.point(v)).to_bits());
        others[1..=10].iter().filter(|&&u| community[u] == community[v]).count()
    });
    assert!(agreeing.sum::<usize>() >= 2850);
}

#[test]
fn components_share_a_scale_and_do_not_overlap() {
    let mut parts = vec![
        grid(&[30, 20]).unwrap(),
        barabasi_albert(300, 3, 1).unwrap(),
        Graph::from_edges(40, []).unwrap(),
    ];
    parts.extend((2..40).map(|n| grid(&[n, 1 + n % 3]).unwrap()));
    let graph = union(&parts);
    let components = Components::of(&graph);
    for (method, pins) in NEW_METHODS
        .into_iter()
        .flat_map(|method| [(method, None), (method, Some(placed(&[(0, [5.0, 5.0])])))])
    {
        let positions = drawn(&graph, &Options::new().method(method).spring_length(3.0).pins(pins));
        let mut boxes = Vec::new();
        for members in components.iter() {
            let along = |k: usize| {
                members
                    .iter()
                    .map(|&v| positions.point(v as usize)[k])
                    .fold([f64::MAX, f64::MIN], |[l, h], c| [l.min(c), h.max(c)])
            };
            let own = [along(0), along(1)];
            assert!(boxes.iter().all(|other: &[[f64; 2]; 2]| {
                (0..2).any(|k| own[k][1] < other[k][0] || other[k][1] < own[k][0])
            }));
            boxes.push(own);
            if members.len() > 1 {
                assert!(
                    (median_edge(&positions, graph.edges().filter(|(u, _)| members.contains(u))) - 3.0).abs()
                        < 0.2,
                    "{method}"
                );
            }
        }
    }
}

#[test]
fn pins_set_the_scale_and_the_picture_follows_them() {
    let graph = grid(&[30, 30]).unwrap();
    for unit in [1e-6, 1.0, 1e4] {
        let corners =
            [0, 29, 870, 899].map(|v| (v, [50.0 + unit * f64::from(v / 30), unit * f64::from(v % 30)]));
        for method in NEW_METHODS {
            let positions = drawn(&graph, &Options::new().method(method).pins(placed(&corners)));
            let edge = median_edge(&positions, graph.edges()) / unit;
            assert!((0.7..1.4).contains(&edge) && nstress(&graph, &positions) < 0.03, "{method}: {edge}");
        }
    }
}

#[test]
fn a_graph_that_grew_keeps_its_picture() {
    for whole in [
        grid(&[40, 40]).unwrap(),
        barabasi_albert(1600, 1, 1).unwrap(),
        barabasi_albert(1600, 3, 1).unwrap(),
        grid(&[4, 20]).unwrap(),
    ] {
        let old = whole.vertex_count() * 20 / 21;
        let before = Graph::from_edges(old, whole.edges().filter(|&(_, v)| (v as usize) < old)).unwrap();
        for method in NEW_METHODS {
            let options = Options::new().method(method);
            let first = Positions::new(
                2,
                drawn(&before, &options).coordinates().iter().map(|c| 700.0 + 25.0 * c).collect(),
            )
            .unwrap();
            let second = drawn(&whole, &options.start(Placement::from(first.clone())));
            let radius = first.points().map(|p| distance(p, &[700.0; 2])).fold(0.0, f64::max);
            let moved =
                first.points().zip(second.points()).map(|(a, b)| distance(a, b)).sum::<f64>() / old as f64;
            assert!(moved < 0.05 * radius, "{method}: {moved} of {radius}");
            let new_edge = median_edge(&second, whole.edges().filter(|&(_, v)| v as usize >= old));
            assert!(new_edge < 2.5 * 25.0, "{method}: {new_edge} with {} edges", whole.edge_count());
        }
    }
}
