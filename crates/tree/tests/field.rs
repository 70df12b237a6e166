//! The multilevel method's repulsion against the all-pairs sum in f64.

use batchlayout_graph::Random;
use batchlayout_tree::Simd;
use batchlayout_tree::field::{Field, FieldLaw, Push};
use rayon::prelude::*;

const LAW: FieldLaw = FieldLaw { exponent: -2.3, softening: 0.3, unit: 2.0 };
/// Exact, and those of the multilevel method on small levels and on large ones.
const THETAS: [f32; 3] = [0.0, 1.3, 2.0];
/// The law itself is within 20%.
const ROUGH: f64 = 0.2;

/// Clumps of very different density, and one far outlier.
fn clumps<const D: usize>(n: usize) -> (Vec<[f32; D]>, Vec<f32>) {
    let mut random = Random::new(3, 0);
    let point = |i: usize| {
        let centre = Random::new(4, i as u64 % 6).in_ball::<D>();
        let offset = random.in_ball::<D>();
        std::array::from_fn(
            |k| if i == 40 { 1e5 } else { 100.0 * centre[k] + offset[k] * (2 << (i % 6)) as f32 },
        )
    };
    ((0..n).map(point).collect(), (0..n).map(|i| 1.0 + (i % 3) as f32).collect())
}

fn pushes<const D: usize>(field: &mut Field<D>, points: &[[f32; D]], masses: &[f32]) -> Vec<Push<D>> {
    assert!(field.repel(points, Some(masses), LAW, &|| false));
    (0..points.len()).map(|v| field.push(v)).collect()
}

/// What all other points exert on one.
struct PlainSum<const D: usize> {
    force: [f64; D],
    stiffness: f64,
    /// The sum of the sizes of the force's terms.
    sizes: f64,
    /// The sum of each term's size times its distance.
    work: f64,
}

fn plain_sums<const D: usize>(points: &[[f32; D]], masses: &[f32]) -> Vec<PlainSum<D>> {
    let sum_at = |v: usize| {
        let mut sum =
            PlainSum { force: [0.0; D], stiffness: f64::MIN_POSITIVE, sizes: f64::MIN_POSITIVE, work: 0.0 };
        for u in (0..points.len()).filter(|&u| u != v) {
            let delta: [f64; D] = std::array::from_fn(|k| f64::from(points[v][k]) - f64::from(points[u][k]));
            let squared: f64 = delta.iter().map(|c| c * c).sum();
            let relative =
                (squared + f64::from(LAW.softening * LAW.softening)) / f64::from(LAW.unit * LAW.unit);
            let factor = f64::from(masses[u]) * libm::pow(relative, f64::from(LAW.exponent - 1.0) / 2.0);
            for k in 0..D {
                sum.force[k] += factor * delta[k];
            }
            sum.stiffness += factor;
            sum.sizes += factor * squared.sqrt();
            sum.work += factor * squared;
        }
        sum
    };
    (0..points.len()).into_par_iter().map(sum_at).collect()
}

/// The mean errors of the force, as a share of its terms' sizes, and of the stiffness.
fn errors<const D: usize>(found: &[Push<D>], expected: &[PlainSum<D>]) -> [f64; 2] {
    let mut errors = [0.0; 2];
    for (push, sum) in found.iter().zip(expected) {
        let worst_axis = (0..D).map(|k| (sum.force[k] - f64::from(push.force[k])).abs()).fold(0.0, f64::max);
        errors[0] += worst_axis / sum.sizes;
        errors[1] += (f64::from(push.stiffness) - sum.stiffness).abs() / sum.stiffness.max(1e-30);
    }
    errors.map(|sum| sum / found.len() as f64)
}

fn check<const D: usize>() {
    for n in [1, 2, 16, 17, 257, 4200] {
        let (mut points, masses) = clumps::<D>(n);
        let mut fields = THETAS.map(|theta| (theta, Field::new(Simd::detect(), theta)));
        // The second sum keeps the order of the first, and the third cannot.
        for shake in [0.0, 0.2, 30.0] {
            let mut random = Random::new(5, 0);
            points.as_flattened_mut().iter_mut().for_each(|c| *c += shake * random.unit() as f32);
            let expected = plain_sums(&points, &masses);
            for (theta, field) in &mut fields {
                let [force, stiffness] = errors(&pushes(field, &points, &masses), &expected);
                let most = if n <= 16 {
                    ROUGH
                } else if *theta < 2.0 {
                    0.075
                } else {
                    0.1
                };
                assert!(
                    force < most && stiffness < 2.0 * most,
                    "{n}, {theta}, {shake}: {force}, {stiffness}"
                );
                let works = expected.iter().zip(&masses).map(|(sum, &mass)| sum.work * f64::from(mass) / 2.0);
                let virial: f64 = works.sum();
                assert!((field.virial() - virial).abs() <= ROUGH * virial, "{n}, {theta}, {shake}");
            }
        }
    }
}

#[test]
fn it_matches_the_plain_sum() {
    check::<2>();
    check::<3>();
}

#[test]
fn threads_and_simd_levels_change_no_bit() {
    let (points, masses) = clumps::<2>(70_000);
    let expected = pushes(&mut Field::new(Simd::detect(), 2.0), &points, &masses);
    for (simd, threads) in Simd::available().into_iter().cycle().zip([1, 3, 7]) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert!(pool.install(|| pushes(&mut Field::new(simd, 2.0), &points, &masses)) == expected);
    }
    assert!(!Field::new(Simd::detect(), 2.0).repel(&points, None, LAW, &|| true));
}

#[test]
fn coincident_points_exert_nothing_on_each_other() {
    let found = pushes(&mut Field::new(Simd::detect(), 2.0), &vec![[3.0, 0.7]; 100_000], &vec![1.0; 100_000]);
    assert!(found.iter().all(|push| push.force == [0.0; 2] && push.stiffness == 0.0));
}

#[test]
fn an_angle_above_two_does_as_two_does() {
    let (points, masses) = clumps::<2>(4200);
    let [two, more] =
        [2.0, 50.0].map(|theta| pushes(&mut Field::new(Simd::detect(), theta), &points, &masses));
    assert!(two == more);
}

/// Summed from the centre, the arms would be 16,000 times as long as the distances that count.
#[test]
fn the_virial_of_a_wide_ring_is_that_of_a_short_stretch_times_their_number() {
    let virial = |count: usize| {
        let radius = 2.0 * count as f64 / std::f64::consts::TAU;
        let angles = (0..count).map(|v| 2.0 * v as f64 / radius);
        let points: Vec<[f32; 2]> =
            angles.map(|a| [libm::cos(a), libm::sin(a)].map(|c| (radius * c) as f32)).collect();
        let mut field = Field::new(Simd::detect(), 2.0);
        field.repel(&points, None, LAW, &|| false);
        field.virial() / count as f64
    };
    assert!((virial(100_000) / virial(10_000) - 1.0).abs() < 0.05);
}
