//! The costs in lanes, which visit only what lies near, against sums in f64 over the whole drawing.

use batchlayout_graph::{Graph, Nesting, Random};

use super::*;
use crate::finish::distances::Distances;

const FREE: Weights = Weights {
    crossing: 0.0,
    graze: 0.0,
    overlap: 0.0,
    angle: 0.0,
    stress: 0.0,
    trespass: 0.0,
    passage: 0.0,
    extent: 0.0,
};

fn crossings(sketch: &Sketch, points: &[Point]) -> f64 {
    let turn = |a: usize, b: usize, c: usize| {
        let [a, b, c] = [a, b, c].map(|v| points[v].map(f64::from));
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    let mut count = 0.0;
    for (number, edge) in sketch.edges.iter().enumerate() {
        for other in &sketch.edges[..number] {
            let ([a, b], [c, d]) = (edge.ends, other.ends);
            count += f64::from(turn(a, b, c) * turn(a, b, d) < 0.0 && turn(c, d, a) * turn(c, d, b) < 0.0);
        }
    }
    count
}

fn over_pairs(count: usize, term: impl Fn(usize, usize) -> f64) -> f64 {
    (0..count).flat_map(|u| (0..u).map(move |v| (u, v))).map(|(u, v)| term(u, v)).sum()
}

fn stress(sketch: &Sketch, points: &[Point]) -> f64 {
    over_pairs(points.len(), |u, v| {
        let [x, y] = minus(points[u], points[v]).map(f64::from);
        let miss = (x * x + y * y).sqrt() / f64::from(sketch.wanted.row(u)[v]) - 1.0;
        miss * miss
    })
}

fn grazes(sketch: &Sketch, points: &[Point]) -> f64 {
    let mut sum = 0.0;
    for edge in &sketch.edges {
        let segment = Segment::new(points[edge.ends[0]], points[edge.ends[1]]);
        for v in (0..points.len()).filter(|v| !edge.ends.contains(v)) {
            let gap = segment.gap_to(&sketch.bodies[v], points[v]);
            sum += f64::from(nearness(gap, 1.0 / edge.clearance, GRAZE_SLOPE));
        }
    }
    sum
}

fn overlaps(sketch: &Sketch, points: &[Point]) -> f64 {
    over_pairs(points.len(), |u, v| {
        let core = [0, 1].map(|k| sketch.bodies[u].core[k] + sketch.bodies[v].core[k]);
        let gap = gap_between(minus(points[u], points[v]), core, 0.0);
        f64::from(nearness(gap, 1.0 / sketch.spacing, OVERLAP_SLOPE))
    })
}

#[test]
fn a_move_costs_what_it_changes_in_the_whole_drawing() {
    type Total = fn(&Sketch, &[Point]) -> f64;
    let terms: [(Weights, Total); 4] = [
        (Weights { crossing: 1.0, ..FREE }, crossings),
        (Weights { stress: 1.0, ..FREE }, stress),
        (Weights { graze: 1.0, ..FREE }, grazes),
        (Weights { overlap: 1.0, ..FREE }, overlaps),
    ];
    let mut largest_changes = [0.0_f64; 4];
    for case in 0..30 {
        let random = &mut Random::new(case, 0);
        let n = 5 + random.below(70);
        let ends: Vec<(u32, u32)> = (0..2 * n).map(|i| ((i % n) as u32, random.below(n) as u32)).collect();
        let graph = Graph::from_edges(n, ends).unwrap();
        let mut scattered = |side: f32| [0, 1].map(|_| side * random.unit() as f32);
        let [points, wished]: [Vec<Point>; 2] = [0, 1].map(|_| (0..n).map(|_| scattered(6.0)).collect());
        let mut sketch = Sketch::new(graph.adjacency(), Distances::as_drawn(&wished), Nesting::NONE, 0.2);
        sketch.bodies.iter_mut().for_each(|body| body.core = scattered(0.3));
        let tried: [Point; LANES] = std::array::from_fn(|_| scattered(1.0));
        let places = Places([0, 1].map(|k| tried.map(|step| points[0][k] + step[k] - 0.5)));
        let drawing = Placed::new(&sketch, points.clone());
        for ((weights, total), largest) in terms.iter().zip(&mut largest_changes) {
            let costs = drawing.costs(0, &places, weights);
            let total_at = |lane: usize| total(&sketch, &[&[places.at(lane)], &points[1..]].concat());
            for lane in 1..LANES {
                let (change, expected) = (f64::from(costs[lane] - costs[0]), total_at(lane) - total_at(0));
                assert!(
                    (change - expected).abs() < 0.01 * (1.0 + expected.abs()),
                    "case {case}: {change}, {expected}"
                );
                *largest = largest.max(expected.abs());
            }
        }
    }
    assert!(largest_changes.iter().all(|&change| change > 1.0));
}
