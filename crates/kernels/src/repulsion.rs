//! The all-pairs inner loop: targets in lanes, sources broadcast.
//!
//! Each target sums its sources in their order, so the result depends on neither the vector width nor the
//! other targets.

use fearless_simd::{f32x16, prelude::*};

use crate::Law;
use crate::lanes::{Lanes, squared_length};
use crate::law::{Formula, with_formula};
use crate::simd::{Token, Vectorised};

pub(crate) const LANES: usize = 16;

/// A point with a mass, in 2D or 3D.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[repr(C, align(16))]
pub struct Source([f32; 4]);

impl Source {
    /// A mass at a position of 2 or 3 coordinates.
    #[inline(always)]
    pub fn new<const D: usize>(position: [f32; D], mass: f32) -> Self {
        const { assert!(D == 2 || D == 3) };
        let mut lanes = [0.0, 0.0, 0.0, mass];
        lanes[..D].copy_from_slice(&position);
        Self(lanes)
    }

    /// x, y, z and the mass.
    #[inline(always)]
    pub fn to_array(self) -> [f32; 4] {
        self.0
    }
}

/// What can push and be pushed: a [`Source`], or a bare position, which weighs 1.
pub(crate) trait Body<const D: usize> {
    fn coordinate(&self, axis: usize) -> f32;
    fn mass(&self) -> f32;
}

impl<const D: usize> Body<D> for Source {
    #[inline(always)]
    fn coordinate(&self, axis: usize) -> f32 {
        self.0[axis]
    }
    #[inline(always)]
    fn mass(&self) -> f32 {
        self.0[3]
    }
}

impl<const D: usize> Body<D> for [f32; D] {
    #[inline(always)]
    fn coordinate(&self, axis: usize) -> f32 {
        self[axis]
    }
    #[inline(always)]
    fn mass(&self) -> f32 {
        1.0
    }
}

/// Sets `forces[i]` to the push of all `sources` on a unit mass at `targets[i]`, on this thread.
/// A source at the target's own position exerts nothing.
///
/// # Panics
/// If there is not one force for each target.
pub fn repel<const D: usize>(
    simd: crate::Simd,
    law: Law,
    targets: &[Source],
    sources: &[Source],
    forces: &mut [[f32; D]],
) {
    repel_bodies(simd, law, targets, sources, forces);
}

pub(crate) fn repel_bodies<B: Body<D>, const D: usize>(
    simd: crate::Simd,
    law: Law,
    targets: &[B],
    sources: &[B],
    forces: &mut [[f32; D]],
) {
    assert_eq!(targets.len(), forces.len(), "one force per target");
    with_formula!(simd, law, |formula| Repel { formula, softening: law.softening, targets, sources, forces });
}

struct Repel<'a, F, B, const D: usize> {
    formula: F,
    softening: f32,
    targets: &'a [B],
    sources: &'a [B],
    forces: &'a mut [[f32; D]],
}

impl<F: Formula, B: Body<D>, const D: usize> Vectorised for Repel<'_, F, B, D> {
    type Output = ();

    #[inline(always)]
    fn run<S: Token>(mut self, token: S) {
        let mut first = 0;
        // With one vector, each term waits for the sum of the last. A second one fills that wait.
        while S::IS_WIDE && first + LANES < self.targets.len() {
            self.sum::<S, 2>(token, first);
            first += 2 * LANES;
        }
        while first < self.targets.len() {
            self.sum::<S, 1>(token, first);
            first += LANES;
        }
    }
}

impl<F: Formula, B: Body<D>, const D: usize> Repel<'_, F, B, D> {
    /// Sets the forces on so many `VECTORS` of targets, from the `first` on.
    #[inline(always)]
    fn sum<S: Token, const VECTORS: usize>(&mut self, token: S, first: usize) {
        let zero = f32x16::splat(token, 0.0);
        let mut at = [[zero; D]; VECTORS];
        for (at, targets) in at.iter_mut().zip(self.targets[first..].chunks(LANES)) {
            let mut lanes = [[0.0; LANES]; D];
            for (lane, target) in targets.iter().enumerate() {
                for axis in 0..D {
                    lanes[axis][lane] = target.coordinate(axis);
                }
            }
            for axis in 0..D {
                at[axis] = f32x16::load_array(token, lanes[axis]);
            }
        }
        let mut sums = [[zero; D]; VECTORS];
        for source in self.sources {
            for vector in 0..VECTORS {
                let mut delta = at[vector];
                for axis in 0..D {
                    delta[axis] -= source.coordinate(axis);
                }
                let factor =
                    self.formula.factor(squared_length(&delta, self.softening), zero.constant(source.mass()));
                for axis in 0..D {
                    sums[vector][axis] = delta[axis].fused(factor, sums[vector][axis]);
                }
            }
        }
        for (sum, forces) in sums.iter().zip(self.forces[first..].chunks_mut(LANES)) {
            for axis in 0..D {
                for (force, part) in forces.iter_mut().zip(sum[axis].to_array()) {
                    force[axis] = part;
                }
            }
        }
    }
}
