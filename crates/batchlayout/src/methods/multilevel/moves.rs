//! Moving each vertex by its force over its stiffness, with momentum, under a cap.

use batchlayout_kernels::point::{minus, plus};
use batchlayout_kernels::{Pull, Simd};
use batchlayout_tree::field::Field;
use rayon::prelude::*;

use super::gravity::Gravity;
use super::guide::Guidance;
use super::rim::Rim;
use crate::parts::hierarchy::Level;
use crate::parts::tethers::Tethers;

/// How much of the repulsion's stiffness counts against a move. With none, a vertex would bounce off a close one.
const CAUTION: f32 = 0.3;
/// Moves are computed this many at a time, in a loop that vectorises.
const RUN: usize = 64;
pub(super) const VERTICES_PER_TASK: usize = 16 * RUN;

/// All that acts on the vertices in one iteration.
pub(super) struct Moves<'a, const D: usize> {
    pub simd: Simd,
    pub level: Level<'a>,
    pub pulls: &'a [Pull<D>],
    pub field: &'a Field<D>,
    /// The factor on the field's pushes.
    pub repulsion: f32,
    pub guidance: Option<Guidance<'a, D>>,
    /// With its factor.
    pub gravity: Option<(&'a Gravity<'a, D>, f32)>,
    pub rim: Option<Rim<D>>,
    pub tethers: Option<&'a Tethers<D>>,
    pub rate: f32,
    pub momentum: f32,
    pub cap: f32,
}

/// The velocities of a run of vertices, axis by axis.
pub(super) type Velocities<const D: usize> = [[f32; RUN]; D];

pub(super) fn at_rest<const D: usize>(count: usize) -> Vec<Velocities<D>> {
    vec![[[0.0; RUN]; D]; count.div_ceil(RUN)]
}

impl<const D: usize> Moves<'_, D> {
    /// Returns the sum of the squared forces.
    pub fn apply(&self, positions: &mut [[f32; D]], velocities: &mut [Velocities<D>]) -> f64 {
        let tasks = positions
            .par_chunks_mut(VERTICES_PER_TASK)
            .zip(velocities.par_chunks_mut(VERTICES_PER_TASK / RUN));
        let energies = tasks.enumerate().map(|(task, (points, velocities))| {
            self.simd.vectorise(
                #[inline(always)]
                || self.move_all(task * VERTICES_PER_TASK, points, velocities),
            )
        });
        energies.collect::<Vec<f64>>().iter().sum()
    }

    #[inline(always)]
    fn move_all(&self, first: usize, points: &mut [[f32; D]], velocities: &mut [Velocities<D>]) -> f64 {
        let mut energies = [0.0; RUN];
        for (run, (points, velocities)) in points.chunks_mut(RUN).zip(velocities).enumerate() {
            let first = first + run * RUN;
            let mut forces = [[0.0; RUN]; D];
            let mut stiffnesses = [1.0; RUN];
            for (i, &point) in points.iter().enumerate().take(RUN) {
                let (force, stiffness) = self.force_on(first + i, point);
                for axis in 0..D {
                    forces[axis][i] = force[axis];
                }
                stiffnesses[i] = stiffness;
            }
            self.accelerate(&forces, &stiffnesses, velocities, &mut energies);
            for (i, point) in points.iter_mut().enumerate().take(RUN) {
                for axis in 0..D {
                    point[axis] += velocities[axis][i];
                }
            }
            if let Some(rim) = &self.rim {
                for point in points.iter_mut() {
                    *point = rim.restrain(*point);
                }
            }
            if let Some(tethers) = self.tethers {
                for (v, point) in (first..).zip(points) {
                    *point = tethers.restrain(v, *point);
                }
            }
        }
        energies.iter().map(|&energy| f64::from(energy.min(f32::MAX))).sum()
    }

    /// The force, and its stiffness.
    #[inline(always)]
    fn force_on(&self, v: usize, point: [f32; D]) -> ([f32; D], f32) {
        let push = self.field.push(v);
        let charge = self.repulsion * self.level.mass(v);
        let mut force = plus(self.pulls[v].force, charge, push.force);
        let mut stiffness = self.pulls[v].stiffness + CAUTION * charge * push.stiffness;
        if let Some((gravity, factor)) = self.gravity {
            let (target, strength) = gravity.of(v, factor);
            force = plus(force, strength, minus(target, point));
            stiffness += strength;
        }
        if let Some(guidance) = &self.guidance {
            let (target, strength) = guidance.of(v);
            force = plus(force, strength, minus(target, point));
            stiffness += strength;
        }
        (force, stiffness)
    }

    #[inline(always)]
    fn accelerate(
        &self,
        forces: &[[f32; RUN]; D],
        stiffnesses: &[f32; RUN],
        velocities: &mut Velocities<D>,
        energies: &mut [f32; RUN],
    ) {
        let Self { rate, momentum, cap, .. } = *self;
        for i in 0..RUN {
            let mobility = rate / stiffnesses[i];
            let mut free = [0.0; D];
            let mut squared_speed = 0.0;
            let mut squared_force = 0.0;
            for axis in 0..D {
                free[axis] = momentum * velocities[axis][i] + mobility * forces[axis][i];
                squared_speed += free[axis] * free[axis];
                squared_force += forces[axis][i] * forces[axis][i];
            }
            let allowed = cap / f32::sqrt(squared_speed);
            let share = if allowed < 1.0 { allowed } else { 1.0 };
            // A vertex whose force has overflowed, or whose springs are all slack, waits.
            let is_usable = squared_speed < f32::INFINITY;
            for axis in 0..D {
                velocities[axis][i] = if is_usable { share * free[axis] } else { 0.0 };
            }
            energies[i] += if is_usable { squared_force } else { 0.0 };
        }
    }
}
