//! A gentle pull towards the right distances from the landmarks.
//!
//! Springs and repulsion make neighbourhoods right, but let the whole picture bend and swell. This force,
//! one step of stress majorisation, holds its shape.

use batchlayout_kernels::point::inverse_root;
use rayon::prelude::*;

use super::masses::Masses;
use crate::Simd;
use crate::parts::landmarks::{BLOCK, Landmarks};

/// It keeps the level's own numbering, in which the landmarks have their distances.
pub(super) struct Guide<'a, const D: usize> {
    landmarks: &'a Landmarks,
    masses: Masses<'a>,
    /// Where each vertex's position is found.
    slots: &'a [u32],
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
    pub fn new(landmarks: &'a Landmarks, masses: Masses<'a>, slots: &'a [u32]) -> Self {
        Self {
            landmarks,
            masses,
            slots,
            targets: vec![([0.0; D], 0.0); slots.len()],
            terms: masses.total(slots.len()) * landmarks.all.len() as f64,
        }
    }

    /// The pull of an energy that is `weight` times the mean stress of a pair.
    pub fn weighted(&self, weight: f64) -> Guidance<'_, D> {
        Guidance { targets: &self.targets, factor: (weight / self.terms).max(0.0) as f32 }
    }

    pub fn update(&mut self, positions: &[[f32; D]], simd: Simd) {
        let Self { landmarks, masses, slots, .. } = *self;
        let position = |v: usize| positions[slots[v] as usize];
        let anchors: Vec<[f32; D]> =
            landmarks.all.iter().map(|landmark| position(landmark.vertex as usize)).collect();
        self.targets.par_chunks_mut(BLOCK).enumerate().for_each(|(index, targets)| {
            let start = index * BLOCK;
            let mut block = [[0.0; BLOCK]; D];
            for i in 0..targets.len() {
                for axis in 0..D {
                    block[axis][i] = position(start + i)[axis];
                }
            }
            let (shifts, weights) = simd.vectorise(
                #[inline(always)]
                || weighted_shifts(landmarks, &anchors, start, &mut block),
            );
            for (i, target) in targets.iter_mut().enumerate() {
                let point = std::array::from_fn(|axis| block[axis][i] + shifts[axis][i] / weights[i]);
                *target = (point, weights[i] * masses.of(start + i));
            }
        });
    }
}

/// For the `block` of vertices from `start`: the weighted sum of the shifts that would each put one landmark at
/// the right distance, and the sum of the weights. The `anchors` are the landmarks' positions.
#[inline(always)]
fn weighted_shifts<const D: usize>(
    landmarks: &Landmarks,
    anchors: &[[f32; D]],
    start: usize,
    block: &mut [[f32; BLOCK]; D],
) -> ([[f32; BLOCK]; D], [f32; BLOCK]) {
    let mut shifts = [[0.0; BLOCK]; D];
    let mut weights = [0.0; BLOCK];
    for (landmark, &anchor) in landmarks.all.iter().zip(anchors) {
        landmark.for_each_term(
            anchor,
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
    let Sample { landmarks, positions, .. } = Sample::new();
    let masses: Vec<f32> = (0..positions.len()).map(|v| 1.0 + (v % 4) as f32).collect();
    let slots: Vec<u32> = (0..positions.len() as u32).rev().collect();
    let by_slot: Vec<[f32; 3]> = positions.iter().rev().copied().collect();
    let mut guide = Guide::new(&landmarks, Masses(Some(&masses)), &slots);
    guide.update(&by_slot, Simd::detect());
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
