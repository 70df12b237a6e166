//! Every SIMD level, for every law, against a plain f64 sum.

use batchlayout_graph::geometry::distance;
use batchlayout_graph::{Graph, Random, generate};
use batchlayout_kernels::{AllPairs, Law, Pull, Simd, attract};

/// Errors are relative to the sum of the terms' magnitudes.
const ROUNDING: f64 = 1e-5;
const ROUGH: f64 = 0.15;
/// More sources than fit in one tile of the exact kernel.
const TWO_TILES: usize = 1101;
/// So many that it has a middle tile.
const THREE_TILES: usize = 2101;
/// The exact kernel may lose 7 bits in taking off a near neighbour's push, which happens among so many points.
/// This is still less than one source's share.
const CANCELLING: f64 = 1e-4;

fn laws() -> Vec<(Law, f64)> {
    let exact = [2.0, 1.0, 0.0, -1.0, -2.0, 3.0, 0.5, -1.5, -3.0].map(|e| (Law::power(e), ROUNDING));
    let rough = [-4.0, -2.0, -0.5, 3.0].map(|e| (Law::rough_power(e).softened(0.1), ROUGH));
    [&exact[..], &rough, &[(Law::power(-3.0).softened(1.0), ROUNDING)]].concat()
}

fn points<const D: usize>(n: usize) -> Vec<[f32; D]> {
    let mut random = Random::new(7, 0);
    (0..n).map(|_| random.in_ball().map(|c: f32| 30.0 * c)).collect()
}

/// Checks `found` against the sum of `strength` times the law, directed from `v` to each other vertex.
fn assert_sum<const D: usize>(
    found: [f32; D],
    (law, tolerance): (Law, f64),
    positions: &[[f32; D]],
    v: usize,
    others: impl Iterator<Item = (usize, f64)>,
) {
    let (mut sum, mut magnitudes) = ([0.0; D], 0.0);
    for (u, strength) in others {
        let delta: [f64; D] =
            std::array::from_fn(|k| f64::from(positions[u][k]) - f64::from(positions[v][k]));
        let distance = delta.iter().map(|c| c * c).sum::<f64>().sqrt();
        (0..D).for_each(|k| sum[k] += strength * law.at(distance) * delta[k] / distance);
        magnitudes += law.at(distance) * strength.abs();
    }
    for k in 0..D {
        assert!(
            (f64::from(found[k]) - sum[k]).abs() <= tolerance * magnitudes,
            "{law:?}: {found:?} for {sum:?}"
        );
    }
}

/// Runs `compute` on every level, and returns the result that all must give.
fn on_every_level<T: PartialEq + std::fmt::Debug>(compute: impl Fn(Simd) -> T) -> T {
    let best = compute(Simd::detect());
    Simd::available().into_iter().for_each(|simd| assert_eq!(compute(simd), best, "{}", simd.name()));
    best
}

fn check_repulsion<const D: usize>(graph: &Graph, positions: &[[f32; D]], batch: usize, rounding: f64) {
    let vertices: Vec<u32> = (0..batch as u32).collect();
    for case in laws().into_iter().map(|(law, tolerance)| (law, tolerance.max(rounding))) {
        let forces = on_every_level(|simd| {
            let mut forces = vec![[0.0; D]; batch];
            let mut pairs = AllPairs::new(simd, case.0, graph.adjacency(), positions);
            assert!(pairs.repel(positions, &vertices, &mut forces, || false));
            forces
        });
        for (v, &force) in forces.iter().enumerate() {
            let strangers =
                (0..positions.len()).filter(|&u| u != v && !graph.neighbours(v).contains(&(u as u32)));
            assert_sum(force, case, positions, v, strangers.map(|u| (u, -1.0)));
        }
    }
}

#[test]
fn repulsion_matches_the_plain_sum() {
    let graph = generate::barabasi_albert(TWO_TILES, 3, 1).unwrap();
    for batch in [1, 5, 83] {
        check_repulsion::<2>(&graph, &points(TWO_TILES), batch, ROUNDING);
        check_repulsion::<3>(&graph, &points(TWO_TILES), batch, ROUNDING);
    }
}

#[test]
fn neighbours_that_nearly_coincide_cancel_nothing_else() {
    // A ring, so that vertex 0 has a neighbour in each tile and the others have none in the second.
    let n = TWO_TILES as u32;
    let graph = Graph::from_edges(TWO_TILES, (0..n).map(|v| (v, (v + 1) % n))).unwrap();
    let mut positions = points::<2>(TWO_TILES);
    positions[1] = positions[0].map(f32::next_up);
    positions[TWO_TILES - 1] = positions[0].map(f32::next_down);
    // Vertex 11 lies midway between its neighbours, whose pushes cancel each other too.
    [positions[10], positions[11], positions[12]] = [[-1e-6, 0.0], [0.0, 0.0], [1e-6, 0.0]];
    check_repulsion(&graph, &positions, 64, ROUNDING);
}

#[test]
fn a_middle_tile_is_summed_and_repaired() {
    let middle = THREE_TILES / 2;
    let hubs = generate::barabasi_albert(THREE_TILES, 3, 1).unwrap();
    let graph = Graph::from_edges(THREE_TILES, hubs.edges().chain([(0, middle as u32)])).unwrap();
    let mut positions = points::<2>(THREE_TILES);
    positions[middle] = positions[0].map(f32::next_up);
    check_repulsion(&graph, &positions, 83, CANCELLING);
}

fn check_attraction<const D: usize>() {
    let edges = generate::barabasi_albert(200, 2, 1).unwrap();
    let graph =
        Graph::from_weighted_edges(201, edges.edges().map(|(u, v)| (u, v, f64::from(1 + (u + v) % 3))))
            .unwrap();
    let (positions, vertices) = (points::<D>(201), Vec::from_iter(0..201));
    for rows in [graph.adjacency(), graph.adjacency().with_values(None)] {
        for case in laws() {
            let pulls = on_every_level(|simd| {
                let mut pulls = vec![Pull::default(); 201];
                attract(simd, case.0, rows, &positions, &vertices, &mut pulls);
                pulls
            });
            for (v, pull) in pulls.iter().enumerate() {
                let row = rows.row(v).map(|e| (rows.entries()[e] as usize, f64::from(rows.value(e))));
                assert_sum(pull.force, case, &positions, v, row.clone());
                let force_over_length = |(u, strength): (usize, f64)| {
                    let length = f64::from(distance(positions[u], positions[v]));
                    strength * case.0.at(length) / length
                };
                let stiffness: f64 = row.map(force_over_length).sum();
                assert!((f64::from(pull.stiffness) - stiffness).abs() <= case.1 * stiffness, "{case:?}");
            }
        }
    }
}

#[test]
fn attraction_matches_the_plain_sum() {
    check_attraction::<2>();
    check_attraction::<3>();
}

#[test]
fn packed_springs_pull_as_the_plain_sum_does() {
    use batchlayout_kernels::springs::{Pulls, Springs, WINDOW};
    fn check<const D: usize>(graph: &Graph, factors: Option<&[f32]>) {
        let rows = graph.adjacency();
        let n = graph.vertex_count();
        let positions = points::<D>(n);
        let mut order: Vec<u32> = (0..n as u32).collect();
        Random::new(1, 0).shuffle(&mut order);
        let springs = Springs::new(rows, factors, order);
        let by_slot: Vec<[f32; D]> = springs.vertices().iter().map(|&v| positions[v as usize]).collect();
        let factor = |v: usize| factors.map_or(1.0, |factors| factors[v]);
        let law = Law::rough_power(0.5).softened(0.1);
        let mut works = Vec::new();
        for simd in Simd::available() {
            let mut pulls = vec![Pulls::NONE; n.div_ceil(WINDOW)];
            let work = springs.pull(simd, law, &by_slot, [1.0; D], &mut pulls);
            let mut expected_work = 0.0;
            for (v, slot) in springs.slots().iter().map(|&slot| slot as usize).enumerate() {
                let window = &pulls[slot / WINDOW];
                let force: [f32; D] = std::array::from_fn(|axis| window.forces[axis][slot % WINDOW]);
                let others = || {
                    let ends = rows.row(v).map(|entry| (rows.entries()[entry] as usize, rows.value(entry)));
                    ends.map(|(u, value)| (u, f64::from(value * factor(u) * factor(v))))
                };
                assert_sum(force, (law, ROUGH), &positions, v, others());
                let apart = |u: usize| f64::from(distance(positions[u], positions[v]));
                let stiffness: f64 =
                    others().map(|(u, strength)| strength * law.at(apart(u)) / apart(u)).sum();
                assert!(
                    (f64::from(window.stiffnesses[slot % WINDOW]) - stiffness).abs() <= ROUGH * stiffness
                );
                expected_work += (0..D).map(|k| f64::from((1.0 - positions[v][k]) * force[k])).sum::<f64>();
            }
            assert!((work - expected_work).abs() <= 1e-4 * expected_work.abs());
            works.push(work);
        }
        assert!(works.iter().all(|&work| work == works[0]));
    }
    let star = Graph::from_edges(301, (1..300).map(|v| (0, v))).unwrap();
    for plain in [star, generate::barabasi_albert(1500, 3, 1).unwrap(), generate::grid(&[1]).unwrap()] {
        let n = plain.vertex_count();
        let weighted =
            Graph::from_weighted_edges(n, plain.edges().map(|(u, v)| (u, v, f64::from(1 + u % 5)))).unwrap();
        let factors: Vec<f32> = (0..n).map(|v| 1.0 / (1 + v % 7) as f32).collect();
        check::<2>(&plain, None);
        check::<3>(&plain, Some(&factors));
        check::<2>(&weighted, Some(&factors));
        check::<3>(&weighted, None);
    }
}
