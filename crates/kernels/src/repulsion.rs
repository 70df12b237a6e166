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
    #[doc(hidden)]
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
    with_formula!(law, |formula| simd.dispatch(Repel {
        formula,
        softening: law.softening,
        targets,
        sources,
        forces
    }));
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
    fn run<S: Token>(self, token: S) {
        let zero = f32x16::splat(token, 0.0);
        for (targets, forces) in self.targets.chunks(LANES).zip(self.forces.chunks_mut(LANES)) {
            let mut lanes = [[0.0; LANES]; D];
            for (lane, target) in targets.iter().enumerate() {
                for axis in 0..D {
                    lanes[axis][lane] = target.coordinate(axis);
                }
            }
            let mut at = [zero; D];
            let mut sum = [zero; D];
            for axis in 0..D {
                at[axis] = f32x16::from_slice(token, &lanes[axis]);
            }
            for source in self.sources {
                let mut delta = at;
                for axis in 0..D {
                    delta[axis] -= source.coordinate(axis);
                }
                let factor =
                    self.formula.factor(squared_length(&delta, self.softening), zero.constant(source.mass()));
                for axis in 0..D {
                    sum[axis] = delta[axis].fused(factor, sum[axis]);
                }
            }
            for axis in 0..D {
                sum[axis].store_slice(&mut lanes[axis]);
            }
            for (lane, force) in forces.iter_mut().enumerate() {
                for axis in 0..D {
                    force[axis] = lanes[axis][lane];
                }
            }
        }
    }
}
