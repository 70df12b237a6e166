//! The tree's repulsion against the all-pairs sum in f64.
#![allow(clippy::disallowed_methods, reason = "these checks have tolerances")]

use batchlayout_graph::Random;
use batchlayout_tree::{Law, Simd, Tree};

/// Clumps of very different density, as layouts have.
fn clumps<const D: usize>(n: usize) -> (Vec<[f32; D]>, Vec<f32>) {
    let mut random = Random::new(3, 0);
    let points = (0..n).map(|i| {
        let (centre, offset) = (Random::new(4, i as u64 % 7).in_ball::<D>(), random.in_ball::<D>());
        std::array::from_fn(|k| 100.0 * centre[k] + offset[k] * (1 << (i % 7)) as f32)
    });
    (points.collect(), (0..n).map(|i| 1.0 + (i % 3) as f32).collect())
}

fn forces<const D: usize>(
    simd: Simd,
    theta: f32,
    law: Law,
    points: &[[f32; D]],
    masses: &[f32],
) -> Vec<[f32; D]> {
    let mut tree = Tree::new(simd, theta);
    tree.build(&points[..points.len() / 2], None);
    tree.build(points, Some(masses));
    assert!(tree.repel(law, || false));
    (0..points.len()).map(|i| tree.force(i)).collect()
}

/// The root mean square of the errors over that of the forces.
fn error<const D: usize>(theta: f32, law: Law, points: &[[f32; D]], masses: &[f32]) -> f64 {
    let (mut errors, mut sizes) = (0.0, f64::MIN_POSITIVE);
    for (here, found) in points.iter().zip(forces(Simd::detect(), theta, law, points, masses)) {
        let mut sum = [0.0; D];
        for (there, &mass) in points.iter().zip(masses).filter(|(there, _)| *there != here) {
            let delta: [f64; D] = std::array::from_fn(|k| f64::from(here[k]) - f64::from(there[k]));
            let distance = delta.iter().map(|c| c * c).sum::<f64>().sqrt();
            (0..D).for_each(|k| sum[k] += f64::from(mass) * law.at(distance) * delta[k] / distance);
        }
        errors += (0..D).map(|k| (sum[k] - f64::from(found[k])).powi(2)).sum::<f64>();
        sizes += sum.iter().map(|c| c * c).sum::<f64>();
    }
    (errors / sizes).sqrt()
}

fn check_convergence<const D: usize>() {
    let (points, masses) = clumps::<D>(1500);
    for law in [Law::power(-1.0), Law::power(-2.0)] {
        for (theta, bound) in [(0.0, 1e-5), (0.01, 1e-5), (0.5, 0.005), (1.2, 0.03)] {
            let error = error(theta, law, &points, &masses);
            assert!(error < bound, "{law:?} in {D}D at theta {theta}: {error}");
        }
    }
}

#[test]
fn error_is_rounding_at_theta_0_and_under_3_percent_at_1_2() {
    check_convergence::<2>();
    check_convergence::<3>();
}

#[test]
fn degenerate_points_are_summed_correctly() {
    let (mut outlier, masses) = clumps::<2>(1200);
    outlier[0] = [1e12, -1e12];
    let line: Vec<_> = (0..1200).map(|i| [i as f32 * 0.1, 0.3]).collect();
    let mut twins = line.clone();
    twins[..300].fill([0.7, 0.1]);
    for points in [&outlier[..], &line, &twins, &twins[..300], &line[..1], &line[..9], &[]] {
        assert!(error(0.0, Law::power(-1.0), points, &masses) < 1e-5);
        let coarse = error(1.2, Law::power(-1.0), points, &masses);
        // A line is the worst case: the error of every cell has the same sign.
        assert!(coarse < 0.15, "{coarse}");
    }
}

#[test]
fn threads_and_simd_levels_change_no_bit() {
    let (points, masses) = clumps::<2>(40_000);
    let expected = forces(Simd::detect(), 1.2, Law::power(-1.0), &points, &masses);
    for (simd, threads) in Simd::available().into_iter().cycle().zip([1, 3, 7]) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert!(pool.install(|| forces(simd, 1.2, Law::power(-1.0), &points, &masses)) == expected);
    }
}

#[test]
fn a_stop_is_reported() {
    let mut tree = Tree::new(Simd::detect(), 1.2);
    tree.build(&clumps::<2>(100).0, None);
    assert!(!tree.repel(Law::power(-1.0), || true));
}
