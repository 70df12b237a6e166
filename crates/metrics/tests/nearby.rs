//! `hidden` and `purity` on pictures whose values are known, and against a search of all pairs.

use batchlayout_graph::{Random, generate};
use batchlayout_metrics::{Graph, Positions, Scorer};

#[test]
fn hidden_counts_both_of_a_close_pair_in_the_largest_component() {
    for sides in [&[20, 20][..], &[10, 10, 4]] {
        // Two more vertices, which lie on one point, have no edges.
        let graph = Graph::from_edges(402, generate::grid(sides).unwrap().edges()).unwrap();
        let place =
            |v: usize| [v % sides[0], v / sides[0] % sides[1], v / (sides[0] * sides[1])].map(|c| c as f64);
        for (gap, expected) in [(0.03, 2.0 / 400.0), (0.06, 0.0)] {
            let mut points: Vec<[f64; 3]> = (0..400).chain([0, 0]).map(place).collect();
            points[45][0] = points[44][0] + gap;
            let coordinates = points.iter().flat_map(|point| &point[..sides.len()]).copied().collect();
            let positions = Positions::new(sides.len(), coordinates).unwrap();
            assert_eq!(Scorer::new(&graph, &positions).unwrap().hidden().value, expected);
        }
    }
}

#[test]
fn purity_matches_a_search_of_all_pairs() {
    let mut random = Random::new(1, 0);
    let points: Vec<[f64; 2]> = (0..300).map(|_| [random.unit(), random.unit()]).collect();
    let classes: Vec<Option<u32>> =
        points.iter().map(|p| (random.below(9) > 0).then(|| (3.0 * p[0] + random.unit()) as u32)).collect();
    let known: Vec<usize> = (0..300).filter(|&v| classes[v].is_some()).collect();
    let mut alike = 0;
    for &v in &known {
        let mut others = known.clone();
        others.sort_by_key(|&u| {
            libm::hypot(points[u][0] - points[v][0], points[u][1] - points[v][1]).to_bits()
        });
        alike += others[1..=10].iter().filter(|&&u| classes[u] == classes[v]).count();
    }
    let graph = Graph::from_edges(300, []).unwrap();
    let positions = Positions::new(2, points.concat()).unwrap();
    let scorer = || Scorer::new(&graph, &positions).unwrap();
    assert!(scorer().purity().is_none() && scorer().classes(&classes[1..]).is_err());
    let found = scorer().classes(&classes).unwrap().purity().unwrap().value;
    assert!((found - alike as f64 / 10.0 / known.len() as f64).abs() < 1e-12);
}
