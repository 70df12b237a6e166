//! What bundles save, and what they keep.

use batchlayout_graph::Random;
use batchlayout_routing::{Point, bundle};

fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

/// The pixels that some ways touch.
fn ink(ways: impl Iterator<Item = Vec<Point>>) -> usize {
    let mut touched = vec![false; 1000 * 1000];
    for way in ways {
        for leg in way.windows(2) {
            let steps = distance(leg[0], leg[1]).ceil().max(1.0);
            for step in 0..steps as u32 {
                let [x, y] =
                    [0, 1].map(|k| (leg[0][k] + (leg[1][k] - leg[0][k]) * f64::from(step) / steps) as usize);
                touched[1000 * y + x] = true;
            }
        }
    }
    touched.into_iter().filter(|&is_touched| is_touched).count()
}

/// Each vertex is joined to the nearest of a few others, so edges come in all lengths.
fn network(count: usize, edges: usize) -> (Vec<Point>, Vec<[u32; 2]>) {
    let random = &mut Random::new(count as u64, 0);
    let points: Vec<Point> = (0..count).map(|_| [0, 1].map(|_| 999.0 * random.unit())).collect();
    let edge = |number: usize| {
        let u = number % count;
        let others = (0..1 << random.below(9)).map(|_| random.below(count));
        [
            u,
            others
                .min_by(|&a, &b| distance(points[u], points[a]).total_cmp(&distance(points[u], points[b])))
                .unwrap(),
        ]
        .map(|v| v as u32)
    };
    let edges = (0..edges).map(edge).collect();
    (points, edges)
}

#[test]
fn ways_join_their_ends_with_less_ink_and_little_detour_on_any_threads() {
    for (count, edges) in [(300, 4000), (6500, 13_000)] {
        let (points, edges) = network(count, edges);
        let [ways, again] = [1, 4].map(|threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| bundle(&points, &edges))
                .unwrap()
        });
        assert!(ways == again);
        let straight = || edges.iter().map(|ends| ends.map(|v| points[v as usize]));
        let mut detours = 0.0;
        for (way, ends) in ways.iter().zip(straight()) {
            let length: f64 = way.windows(2).map(|leg| distance(leg[0], leg[1])).sum();
            assert!([way[0], way[way.len() - 1]] == ends && length <= 1.5 * distance(ends[0], ends[1]));
            detours += if length > 0.0 { length / distance(ends[0], ends[1]) - 1.0 } else { 0.0 };
        }
        let saved = ink(ways.into_iter()) as f64 / ink(straight().map(Into::into)) as f64;
        assert!(detours < 0.1 * edges.len() as f64 && saved < 0.7, "{count}: {detours}, {saved}");
    }
}

#[test]
fn edges_that_only_run_alike_stay_apart() {
    let points = [[0.0, 0.0], [100.0, 0.0], [0.0, 1.0], [100.0, 1.0]];
    assert!(bundle(&points, &[[0, 1], [2, 3]]).unwrap().iter().all(|way| way.len() == 2));
    assert!(bundle(&points, &[[0, 4]]).is_err() && bundle(&[[f64::NAN; 2]], &[]).is_err());
}
