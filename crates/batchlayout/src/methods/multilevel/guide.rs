//! A gentle pull towards the right distances from the landmarks.
//!
//! Springs and repulsion make neighbourhoods right, but let the whole picture bend and swell. This force,
//! one step of stress majorisation, holds its shape.

use batchlayout_kernels::point::{inverse_root, transposed};
use rayon::prelude::*;

use crate::Simd;
use crate::parts::hierarchy::Level;
use crate::parts::landmarks::{BLOCK, Landmarks};

pub(super) struct Guide<'a, const D: usize> {
    landmarks: &'a Landmarks,
    level: Level<'a>,
    /// Where the landmarks would put each vertex, and how strongly.
    targets: Vec<([f32; D], f32)>,
    /// The number of terms, counted by mass.
    terms: f64,
}

pub(super) struct Guidance<'a, const D: usize> {
    targets: &'a [([f32; D], f32)],
    factor: f32,
}

impl<const D: usize> Guidance<'_, D> {
    /// A vertex's target, and the stiffness of the spring that pulls it there.
    #[inline]
    pub fn of(&self, v: usize) -> ([f32; D], f32) {
        (self.targets[v].0, self.factor * self.targets[v].1)
    }
}

impl<'a, const D: usize> Guide<'a, D> {
    pub fn new(landmarks: &'a Landmarks, level: Level<'a>) -> Self {
        let mass: f64 = (0..level.len()).map(|v| f64::from(level.mass(v))).sum();
        Self {
            landmarks,
            level,
            targets: vec![([0.0; D], 0.0); level.len()],
            terms: mass * landmarks.all.len() as f64,
        }
    }

    /// The pull of an energy that is `weight` times the mean stress of a pair.
    pub fn weighted(&self, weight: f64) -> Guidance<'_, D> {
        Guidance { targets: &self.targets, factor: (weight / self.terms).max(0.0) as f32 }
    }

    pub fn update(&mut self, positions: &[[f32; D]], simd: Simd) {
        let landmarks = self.landmarks;
        let level = self.level;
        self.targets.par_chunks_mut(BLOCK).enumerate().for_each(|(index, targets)| {
            let start = index * BLOCK;
            let mut block = transposed(&positions[start..]);
            let (shifts, weights) = simd.vectorise(
                #[inline(always)]
                || weighted_shifts(landmarks, positions, start, &mut block),
            );
            for (i, target) in targets.iter_mut().enumerate() {
                let point = std::array::from_fn(|axis| block[axis][i] + shifts[axis][i] / weights[i]);
                *target = (point, weights[i] * level.mass(start + i));
            }
        });
    }
}

/// For the `block` of vertices from `start`: the weighted sum of the shifts that would each put one landmark at
/// the right distance, and the sum of the weights.
#[inline(always)]
fn weighted_shifts<const D: usize>(
    landmarks: &Landmarks,
    positions: &[[f32; D]],
    start: usize,
    block: &mut [[f32; BLOCK]; D],
) -> ([[f32; BLOCK]; D], [f32; BLOCK]) {
    let mut shifts = [[0.0; BLOCK]; D];
    let mut weights = [0.0; BLOCK];
    for landmark in &landmarks.all {
        landmark.for_each_term(
            positions[landmark.vertex as usize],
            start,
            block,
            #[inline(always)]
            |i: usize, offset: [f32; D], squared, wanted: f32| {
                let weight = 1.0 / (wanted * wanted + landmark.taper);
                let stretch = weight * (wanted * inverse_root(squared) - 1.0);
                for axis in 0..D {
                    shifts[axis][i] += stretch * offset[axis];
                }
                weights[i] += if wanted > 0.0 { weight } else { 0.0 };
                // Adding -0 changes no float, so the compiler leaves the block alone.
                [-0.0; D]
            },
        );
    }
    (shifts, weights)
}

#[test]
fn targets_are_one_step_of_majorisation_in_plain_f64() {
    use crate::parts::landmarks::sample::{Sample, apart};
    let Sample { graph, landmarks, positions } = Sample::new();
    let masses: Vec<f32> = (0..positions.len()).map(|v| 1.0 + (v % 4) as f32).collect();
    let mut guide =
        Guide::new(&landmarks, Level { rows: graph.adjacency(), masses: Some(&masses), groups: None });
    guide.update(&positions, Simd::detect());
    let terms = f64::from(masses.iter().sum::<f32>()) * landmarks.all.len() as f64;
    for (v, point) in positions.iter().map(|point| point.map(f64::from)).enumerate() {
        let mut sum = [0.0; 3];
        let mut total = 0.0;
        for landmark in landmarks.all.iter().filter(|landmark| landmark.vertex as usize != v) {
            let at = positions[landmark.vertex as usize].map(f64::from);
            let wanted = f64::from(landmark.distance(v));
            let weight = 1.0 / (wanted * wanted + f64::from(landmark.taper));
            sum = std::array::from_fn(|k| {
                sum[k] + weight * (at[k] + wanted * (point[k] - at[k]) / apart(point, at))
            });
            total += weight;
        }
        let (target, stiffness) = guide.weighted(3.0).of(v);
        assert!(apart(target.map(f64::from), sum.map(|c| c / total)) < 0.01, "{v}");
        let expected = 3.0 * total * f64::from(masses[v]) / terms;
        assert!((f64::from(stiffness) / expected - 1.0).abs() < 1e-4, "{v}");
    }
}
