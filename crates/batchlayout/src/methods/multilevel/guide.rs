//! A gentle pull towards the right distances from the landmarks.
//!
//! Springs and repulsion make neighbourhoods right, but let the whole picture bend and swell. This force,
//! one step of stress majorisation, holds its shape.

use rayon::prelude::*;

use super::coarsen::Level;
use crate::Simd;
use crate::stress::landmarks::{BLOCK, Landmarks, inverse_root, transposed};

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
        let (landmarks, level) = (self.landmarks, self.level);
        self.targets.par_chunks_mut(BLOCK).enumerate().for_each(|(index, targets)| {
            let start = index * BLOCK;
            let mut block = transposed(&positions[start..]);
            let (mut shifts, mut weights) = ([[0.0; BLOCK]; D], [0.0; BLOCK]);
            simd.vectorise(
                #[inline(always)]
                || {
                    for landmark in &landmarks.all {
                        landmark.meet(
                            positions[landmark.vertex as usize],
                            start,
                            &mut block,
                            #[inline(always)]
                            |i: usize, offset: [f32; D], squared, wanted: f32| {
                                let weight = 1.0 / (wanted * wanted + landmark.taper);
                                let stretch = weight * (wanted * inverse_root(squared) - 1.0);
                                (0..D).for_each(|axis| shifts[axis][i] += stretch * offset[axis]);
                                weights[i] += if wanted > 0.0 { weight } else { 0.0 };
                                [-0.0; D]
                            },
                        );
                    }
                },
            );
            for (i, target) in targets.iter_mut().enumerate() {
                let point = std::array::from_fn(|axis| block[axis][i] + shifts[axis][i] / weights[i]);
                *target = (point, weights[i] * level.mass(start + i));
            }
        });
    }
}
