//! The graph, its searches and its generators against plain definitions.

use std::collections::BTreeMap;

use batchlayout_graph::{Components, Graph, GraphError, Positions, Random, ShortestPaths, generate};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn assert_builds_the_simple_graph(n: usize, edges: &[(u32, u32, f64)]) {
    let mut expected = BTreeMap::new();
    for &(u, v, weight) in edges.iter().filter(|(u, v, _)| u != v) {
        for key in [(u, v), (v, u)] {
            let kept = expected.entry(key).or_insert(0f32);
            *kept = kept.max(weight.abs() as f32);
        }
    }
    let graph = Graph::from_weighted_edges(n, edges.iter().copied()).unwrap();
    let mut found = Vec::new();
    for u in 0..n {
        let row = graph.neighbours(u).iter().zip(graph.weights(u).unwrap_or_default());
        found.extend(row.map(|(&v, &weight)| ((u as u32, v), weight)));
    }
    assert_eq!(found, Vec::from_iter(expected));
    let plain = Graph::from_edges(n, edges.iter().map(|&(u, v, _)| (u, v))).unwrap();
    assert!(plain.edges().eq(graph.edges()));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn rows_hold_the_simple_graph(edges in prop::collection::vec((0..20u32, 0..20u32, -9.0..9.0), 0..150)) {
        assert_builds_the_simple_graph(20, &edges);
    }

    #[test]
    fn paths_and_components_match_floyd_warshall(
        edges in prop::collection::vec((0..24u32, 0..24u32, (1..5).prop_map(f64::from)), 0..220),
        weighted: bool,
    ) {
        let graph = Graph::from_weighted_edges(24, edges).unwrap();
        let rows = if weighted { graph.adjacency() } else { graph.adjacency().with_values(None) };
        let mut expected = [[f32::INFINITY; 24]; 24];
        for u in 0..24 {
            expected[u][u] = 0.0;
            rows.row(u).for_each(|e| expected[u][rows.entries()[e] as usize] = rows.value(e));
        }
        for (k, i, j) in (0..24 * 24 * 24).map(|x| (x / 576, x / 24 % 24, x % 24)) {
            expected[i][j] = expected[i][j].min(expected[i][k] + expected[k][j]);
        }
        let (mut paths, labels) = (ShortestPaths::new(rows), Components::of(&graph).labels());
        for u in 0..24 {
            prop_assert_eq!(paths.from(u), expected[u]);
            prop_assert!((0..24).all(|v| (labels[u] == labels[v]) == expected[u][v].is_finite()));
        }
    }
}

#[test]
fn many_tasks_build_the_same_rows() {
    let mut random = Random::new(1, 0);
    let edges: Vec<_> =
        (0..90_000).map(|_| (random.below(700) as u32, random.below(700) as u32, random.unit())).collect();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(5).build().unwrap();
    pool.install(|| assert_builds_the_simple_graph(703, &edges));
}

#[test]
fn sorted_files_and_ids_of_many_bits_build_the_same_rows() {
    for n in [1, 2, 1000, 1 << 20, (1 << 20) + 1] {
        let mut random = Random::new(2, 0);
        let mut vertex = || (n - 1 - random.below(300) * n / 300) as u32;
        let mut edges: Vec<_> = (0..20_000).map(|_| (vertex(), vertex())).collect();
        edges.extend(edges.clone().into_iter().map(|(u, v)| (v, u)));
        edges.sort_unstable();
        edges.dedup();
        // The two directions weigh the same in some rows, and differ in others.
        let weighted = edges.iter().map(|&(u, v)| (u, v, if u % 97 == 0 { 2.0 } else { 1.0 }));
        assert_builds_the_simple_graph(n, &Vec::from_iter(weighted.clone()));
        assert_builds_the_simple_graph(n, &Vec::from_iter(weighted.filter(|(u, v, _)| u > v)));
    }
}

#[test]
fn bad_input_is_an_error() {
    assert_eq!(Graph::from_edges(2, [(0, 2)]), Err(GraphError::VertexOutOfRange(2, 2)));
    assert!(Graph::from_weighted_edges(2, [(0, 1, f64::NAN)]).is_err());
    assert!(Graph::from_csr(&[0, 2, 1], &[1], None).is_err());
    assert!(matches!(generate::grid(&[1 << 30, 1 << 30]), Err(GraphError::TooLarge(_))));
    assert!(Positions::new(2, vec![0.0, f64::INFINITY]).is_err());
    assert_eq!(Graph::from_csr(&[0, 1, 1], &[1], None), Graph::from_edges(2, [(1, 0)]));
}

#[test]
fn grids_and_meshes_have_their_counts() {
    assert_eq!(generate::grid(&[4, 3]).unwrap().edge_count(), 17);
    assert_eq!(generate::grid(&[3, 3, 3]).unwrap().edge_count(), 54);
    assert_eq!(generate::mesh([3, 3, 3], 27, 3).unwrap().degree(13 * 3), 80);
    assert_eq!(generate::mesh([5, 5, 5], 81, 1).unwrap().degree(62), 80);
}

#[test]
fn barabasi_albert_is_connected_seeded_and_has_hubs() {
    let graph = generate::barabasi_albert(5000, 3, 1).unwrap();
    assert_eq!((graph.edge_count(), Components::of(&graph).count()), (3 * 4997, 1));
    assert!((0..5000).any(|v| graph.degree(v) > 100));
    assert_eq!(graph, generate::barabasi_albert(5000, 3, 1).unwrap());
    assert_ne!(graph, generate::barabasi_albert(5000, 3, 2).unwrap());
}

#[test]
fn lfr_meets_its_parameters() {
    let (graph, community) = generate::Lfr::new(6000).generate(1).unwrap();
    let leaving = graph.edges().filter(|&(u, v)| community[u as usize] != community[v as usize]).count();
    assert!((leaving as f64 / graph.edge_count() as f64 - 0.034).abs() < 0.003);
    assert!((graph.edge_count() as f64 / 3000.0 - 80.0).abs() < 2.0, "{}", graph.edge_count());
    assert!((0..6000).all(|v| graph.degree(v) <= 100));
    let mut sizes = BTreeMap::new();
    community.iter().for_each(|c| *sizes.entry(c).or_insert(0) += 1);
    assert!(sizes.values().all(|size| (128..=300).contains(size)));
}

#[test]
fn principal_axes_lay_a_line_along_x() {
    let line =
        Positions::new(3, (0..5).flat_map(|i| [1.0, 2.0, 2.0].map(|c| c * f64::from(i))).collect()).unwrap();
    for (i, point) in line.along_principal_axes().points().enumerate() {
        assert!((point[0].abs() - 3.0 * (i as f64 - 2.0).abs()).abs() < 1e-9);
        assert!(point[1].abs() + point[2].abs() < 1e-9);
    }
}
