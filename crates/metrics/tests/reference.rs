//! Each metric against its definition, written the slow way.
#![allow(clippy::disallowed_methods, reason = "these checks have tolerances")]

use batchlayout_graph::{Graph, Positions, Random, ShortestPaths, generate};
use batchlayout_metrics::Scorer;

/// Mostly local edges, in several components.
fn case(seed: u64, dimensions: usize, on_lattice: bool) -> (Graph, Positions) {
    let mut random = Random::new(seed, 0);
    let edges: Vec<_> =
        (0..200).map(|_| random.below(150) as u32).map(|u| (u, (u + 1 + u * u % 13 + u % 2) % 150)).collect();
    let extra: Vec<_> = (0..40).map(|_| (random.below(150) as u32, random.below(150) as u32)).collect();
    let coordinates = (0..150 * dimensions).map(|i| (i / 20) as f64 + 4.0 * random.unit());
    let coordinates = coordinates.map(|c| if on_lattice { c.floor() } else { c }).collect();
    (
        Graph::from_edges(150, edges.into_iter().chain(extra)).unwrap(),
        Positions::new(dimensions, coordinates).unwrap(),
    )
}

fn distance(positions: &Positions, u: usize, v: usize) -> f64 {
    positions.point(u).iter().zip(positions.point(v)).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(expected > 0.0 && (found / expected - 1.0).abs() < tolerance, "{found} for {expected}");
}

#[test]
fn stress_preservation_and_uniformity_match_their_definitions() {
    for seed in 0..6 {
        let (graph, positions) = case(seed, 2 + seed as usize % 2, false);
        let scorer = Scorer::new(&graph, &positions).unwrap();
        let hops: Vec<Vec<f32>> =
            (0..150).map(|u| ShortestPaths::new(graph.adjacency()).from(u).to_vec()).collect();

        let pairs =
            (0..150).flat_map(|u| (0..u).map(move |v| (u, v))).filter(|&(u, v)| hops[u][v].is_finite());
        let ratios: Vec<f64> =
            pairs.map(|(u, v)| distance(&positions, u, v) / f64::from(hops[u][v])).collect();
        let scale = ratios.iter().sum::<f64>() / ratios.iter().map(|r| r * r).sum::<f64>();
        let stress: f64 = ratios.iter().map(|r| (scale * r - 1.0).powi(2)).sum();
        assert_close(scorer.stress().total.value, stress, 1e-9);
        assert_close(scorer.stress().normalised.value, stress / ratios.len() as f64, 1e-9);

        for (score, reach, extra) in [
            (scorer.neighbourhood_preservation(), 2.0, 0),
            (scorer.paper_neighbourhood_preservation(), 3.0, 1),
        ] {
            let index = |u: usize| {
                let mut others: Vec<usize> = (0..150).filter(|&v| v != u).collect();
                others.sort_by(|&a, &b| distance(&positions, u, a).total_cmp(&distance(&positions, u, b)));
                let near = others.iter().filter(|&&v| hops[u][v] <= reach).count();
                let common = others[..near + extra].iter().filter(|&&v| hops[u][v] <= reach).count();
                common as f64 / (2 * near + extra - common) as f64
            };
            let indices: Vec<f64> = (0..150).filter(|&u| graph.degree(u) > 0).map(index).collect();
            assert_close(score.value, indices.iter().sum::<f64>() / indices.len() as f64, 1e-9);
        }

        let lengths: Vec<f64> =
            graph.edges().map(|(u, v)| distance(&positions, u as usize, v as usize)).collect();
        let moment = |power| lengths.iter().map(|l| l.powi(power)).sum::<f64>() / lengths.len() as f64;
        assert_close(scorer.edge_uniformity().value, (moment(2) / moment(1).powi(2) - 1.0).sqrt(), 1e-9);
        assert_eq!(scorer.crossings().is_some(), positions.dimensions() == 2);
    }
}

fn plain_crossings(graph: &Graph, positions: &Positions) -> f64 {
    let side = |(a, b): (u32, u32), c: u32| {
        let [a, b, c] = [a, b, c].map(|v| positions.point(v as usize));
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    let parts = |e, f: (u32, u32)| side(e, f.0) * side(e, f.1) < 0.0;
    let crossed = |e| graph.edges().filter(|&f| e < f && parts(e, f) && parts(f, e)).count();
    graph.edges().map(crossed).sum::<usize>() as f64
}

#[test]
fn crossings_match_all_pairs_even_with_touching_and_collinear_edges() {
    for seed in 0..12 {
        let (graph, positions) = case(seed, 2, true);
        assert_close(
            Scorer::new(&graph, &positions).unwrap().crossings().unwrap().value,
            plain_crossings(&graph, &positions),
            1e-12,
        );
    }
}

#[test]
fn samples_are_marked_and_close() {
    let graph = generate::barabasi_albert(20_001, 1, 1).unwrap();
    let mut random = Random::new(1, 0);
    let positions = Positions::new(2, (0..40_002).map(|_| random.unit()).collect()).unwrap();
    let scorer = Scorer::new(&graph, &positions).unwrap();
    let (sampled, exact) = (scorer.stress().total, scorer.exact(true).stress().total);
    assert!(sampled.sampled && !exact.sampled);
    assert_close(sampled.value, exact.value, 0.03);

    // A clique on a circle has one crossing for every four vertices.
    let clique = Graph::from_edges(700, (0..700).flat_map(|u| (0..u).map(move |v| (u, v)))).unwrap();
    let circle =
        (0..700).map(|i| f64::from(i) * std::f64::consts::TAU / 700.0).flat_map(|a| [a.cos(), a.sin()]);
    let crossings =
        Scorer::new(&clique, &Positions::new(2, circle.collect()).unwrap()).unwrap().crossings().unwrap();
    assert!(crossings.sampled);
    assert_close(crossings.value, 700.0 * 699.0 * 698.0 * 697.0 / 24.0, 0.02);
}

#[test]
fn degenerate_layouts_give_finite_scores() {
    for (graph, scale) in [(&[0][..], 1.0), (&[1], 1.0), (&[5, 5], 0.0), (&[5, 5], 1e300), (&[5, 5], 1e-300)]
    {
        let graph = generate::grid(graph).unwrap();
        let positions =
            Positions::new(2, (0..2 * graph.vertex_count()).map(|i| scale * (i * i % 7) as f64).collect())
                .unwrap();
        let scorer = Scorer::new(&graph, &positions).unwrap();
        let scores = [
            scorer.stress().total,
            scorer.neighbourhood_preservation(),
            scorer.edge_uniformity(),
            scorer.crossings().unwrap(),
        ];
        assert!(scores.iter().all(|score| score.value.is_finite() && score.value >= 0.0));
    }
}

#[test]
fn crossings_around_large_hubs_match_all_pairs() {
    // Two hubs, which are joined, and a path through some of their leaves. The lattice makes many angles equal.
    let spokes = (2..1200).map(|leaf| (0, leaf)).chain((700..1900).map(|leaf| (1, leaf)));
    let graph = Graph::from_edges(1900, spokes.chain((0..300).map(|v| (v, v + 1)))).unwrap();
    let mut random = Random::new(1, 0);
    let positions = Positions::new(2, (0..3800).map(|_| random.below(25) as f64).collect()).unwrap();
    assert_eq!(
        Scorer::new(&graph, &positions).unwrap().crossings().unwrap().value,
        plain_crossings(&graph, &positions)
    );
}
