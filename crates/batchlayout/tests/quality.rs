//! That the pictures are good, on graphs whose right picture is known.

use crate::common::*;
use batchlayout::generate::{Lfr, barabasi_albert, grid};
use batchlayout::metrics::Scorer;
use batchlayout::{Components, Graph, Method, Options, Placement, Positions};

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

fn bounding_box(positions: &Positions, members: &[u32]) -> [[f64; 2]; 2] {
    let along = |k: usize| members.iter().map(move |&v| positions.point(v as usize)[k]);
    [0, 1].map(|k| [along(k).fold(f64::MAX, f64::min), along(k).fold(f64::MIN, f64::max)])
}

#[test]
fn components_do_not_overlap_and_stress_keeps_one_scale() {
    let mut parts =
        vec![shapes::star(700), barabasi_albert(300, 3, 1).unwrap(), Graph::from_edges(40, []).unwrap()];
    parts.extend((2..40).map(|n| grid(&[n, 1 + n % 3]).unwrap()));
    let graph = union(&parts);
    let components = Components::of(&graph);
    for (method, pins) in NEW_METHODS
        .into_iter()
        .flat_map(|method| [(method, None), (method, Some(placed(&[(0, [5.0, 5.0])])))])
    {
        let positions = drawn(&graph, &Options::new().method(method).spring_length(3.0).pins(pins));
        // Others may lie in the corners of the largest one's box, but neither on its vertices nor on its edges.
        let along_edges = (1..=700).flat_map(|leaf| (0..=20).map(move |step| (leaf, f64::from(step) / 20.0)));
        let between = |leaf: usize, share: f64, k: usize| {
            (1.0 - share) * positions.point(0)[k] + share * positions.point(leaf)[k]
        };
        let mut taken: Vec<[[f64; 2]; 2]> =
            along_edges.map(|(leaf, share)| [0, 1].map(|k| [between(leaf, share, k); 2])).collect();
        for (index, members) in components.iter().enumerate() {
            if index > 0 {
                let own = bounding_box(&positions, members);
                assert!(
                    taken
                        .iter()
                        .all(|other| (0..2).any(|k| own[k][1] < other[k][0] || other[k][1] < own[k][0]))
                );
                taken.push(own);
            }
            if index == 0 || (members.len() > 1 && method == Method::Stress) {
                let edge = median_edge(&positions, graph.edges().filter(|(u, _)| members.contains(u)));
                assert!((edge - 3.0).abs() < 0.2, "{method}: {edge}");
            }
        }
    }
}

#[test]
fn a_components_area_follows_its_size() {
    let mut parts = vec![barabasi_albert(5000, 4, 1).unwrap()];
    parts.extend((0..150).map(|i| grid(&[2 + i % 5]).unwrap()));
    let graph = union(&parts);
    let all = Vec::from_iter(0..graph.vertex_count() as u32);
    for method in [Method::Multilevel, Method::Clusters] {
        let positions = drawn(&graph, &Options::new().method(method));
        let area = |members: &[u32]| {
            bounding_box(&positions, members).map(|[low, high]| high - low).iter().product::<f64>()
        };
        assert!(area(&all[..5000]) > 0.7 * area(&all), "{method}");
    }
}

#[test]
fn edge_lengths_are_kept_in_their_units() {
    // A map of uneven streets.
    let place = |v: u32| [v % 25, v / 25].map(|i| f64::from(40 * i + 3 * i * i));
    let length = |(u, v): (u32, u32)| distance(&place(u), &place(v));
    let plain = grid(&[25, 25]).unwrap();
    let graph =
        Graph::from_weighted_edges(625, plain.edges().map(|edge| (edge.0, edge.1, length(edge)))).unwrap();
    for (method, most_error) in [(None, 0.1), (Some(Method::Multilevel), 0.2)] {
        let positions = drawn(&graph, &Options::new().method(method).edge_lengths(true));
        let error = |edge| (median_edge(&positions, [edge].into_iter()) / length(edge) - 1.0).abs();
        assert!(
            median(plain.edges().map(error)) < most_error,
            "{method:?}: {}",
            median(plain.edges().map(error))
        );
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
