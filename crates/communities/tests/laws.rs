//! What holds for the communities of any graph.

use batchlayout_communities::{Communities, Deadlines, Graph, Leiden, modularity};
use batchlayout_graph::generate::{Lfr, barabasi_albert, grid};
use batchlayout_graph::{Components, Random};

fn random_graph(seed: u64) -> Graph {
    let mut random = Random::new(seed, 0);
    let n = 1 + random.below(120);
    let edge = |_| {
        (
            random.below(n) as u32,
            random.below(n) as u32,
            [0.0, 1.0, 2.5, 1e30][random.below(3 + seed as usize % 2)],
        )
    };
    let edges: Vec<_> = (0..n * (seed as usize % 5)).map(edge).collect();
    Graph::from_weighted_edges(n, edges).unwrap()
}

/// The definition, over all pairs.
fn plain_modularity(graph: &Graph, labels: &[u32], resolution: f64) -> f64 {
    let n = graph.vertex_count();
    let rows = graph.adjacency();
    let weight = |u: usize, v: usize| {
        rows.row(u)
            .find(|&entry| rows.entries()[entry] as usize == v)
            .map_or(0.0, |entry| f64::from(rows.value(entry)))
    };
    let strengths: Vec<f64> = (0..n).map(|u| (0..n).map(|v| weight(u, v)).sum()).collect();
    let total: f64 = strengths.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    let pairs = (0..n).flat_map(|u| (0..n).map(move |v| (u, v))).filter(|&(u, v)| labels[u] == labels[v]);
    pairs.map(|(u, v)| weight(u, v) - resolution * strengths[u] * strengths[v] / total).sum::<f64>() / total
}

fn assert_connected_and_ranked(graph: &Graph, communities: &Communities) {
    let labels = communities.labels();
    let inside = graph.edges().filter(|&(u, v)| labels[u as usize] == labels[v as usize]);
    // Components are ranked by the same rule.
    let pieces = Components::of(&Graph::from_edges(labels.len(), inside).unwrap());
    assert_eq!((pieces.count(), &pieces.labels()[..]), (communities.count(), labels));
}

#[test]
fn communities_are_connected_ranked_and_rightly_scored() {
    for seed in 0..60 {
        let graph = random_graph(seed);
        let resolution = [0.3, 1.0, 4.0][seed as usize % 3];
        let found = Leiden::new().weights(true).resolution(resolution).seed(seed).run(&graph).unwrap();
        assert_connected_and_ranked(&graph, &found);
        let expected = plain_modularity(&graph, found.labels(), resolution);
        assert!((found.modularity() - expected).abs() < 1e-9, "{seed}");
        assert!((modularity(&graph, found.labels(), resolution).unwrap() - expected).abs() < 1e-9);
        let alone = Vec::from_iter(0..graph.vertex_count() as u32);
        assert!(expected >= plain_modularity(&graph, &alone, resolution) - 1e-9);
    }
    assert_eq!(Leiden::new().run(&Graph::from_edges(0, []).unwrap()).unwrap().count(), 0);
}

#[test]
fn threads_change_nothing() {
    for graph in [barabasi_albert(60_000, 3, 1).unwrap(), grid(&[200, 200]).unwrap()] {
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| Leiden::new().run(&graph).unwrap())
        };
        let expected = on(1);
        assert_connected_and_ranked(&graph, &expected);
        assert!(on(2) == expected && on(7) == expected);
        let now = Some(batchlayout_graph::clock::Instant::now());
        assert_eq!(Leiden::new().run_until(&graph, Deadlines { hurry: None, give_up: now }), Ok(None));
        let hurried =
            Leiden::new().run_until(&graph, Deadlines { hurry: now, give_up: None }).unwrap().unwrap();
        assert_connected_and_ranked(&graph, &hurried);
        assert!(hurried.modularity() > 0.8 * expected.modularity());
    }
}

#[test]
fn it_does_as_well_as_the_planted_communities() {
    for mixing in [0.1, 0.3, 0.5] {
        let mut lfr = Lfr::new(4000);
        lfr.mixing = mixing;
        lfr.mean_degree = 20.0;
        let (graph, planted) = lfr.generate(1).unwrap();
        let found = Leiden::new().run(&graph).unwrap();
        assert!(found.modularity() >= 0.999 * modularity(&graph, &planted, 1.0).unwrap(), "{mixing}");
    }
}

#[test]
fn weights_and_the_resolution_count() {
    let ring =
        Graph::from_weighted_edges(6, (0..6).map(|v| (v, (v + 1) % 6, [1.0, 9.0][v as usize % 2]))).unwrap();
    assert_eq!(Leiden::new().weights(true).run(&ring).unwrap().labels(), [0, 1, 1, 2, 2, 0]);
    assert_eq!(Leiden::new().resolution(1e-3).run(&ring).unwrap().count(), 1);
    assert_eq!(Leiden::new().resolution(1e3).run(&ring).unwrap().count(), 6);
    for resolution in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(Leiden::new().resolution(resolution).run(&ring).is_err());
    }
    assert!(modularity(&ring, &[0; 5], 1.0).is_err() && modularity(&ring, &[6; 6], 1.0).is_err());
}

/// These have enough edges for the search to start from a sample of them.
#[test]
fn in_a_large_dense_graph_it_does_as_well_as_the_planted_communities() {
    for mixing in [0.03, 0.6] {
        let mut lfr = Lfr::new(60_000);
        lfr.mixing = mixing;
        let (graph, planted) = lfr.generate(1).unwrap();
        assert!(batchlayout_graph::primitives::kept_degree(graph.adjacency()).is_some());
        let found = Leiden::new().run(&graph).unwrap();
        assert_connected_and_ranked(&graph, &found);
        assert!(found.modularity() >= 0.999 * modularity(&graph, &planted, 1.0).unwrap(), "{mixing}");
    }
}
