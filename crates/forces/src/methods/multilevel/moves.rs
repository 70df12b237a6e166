//! Moving each vertex by its force over its stiffness, with momentum, under a cap.

use batchlayout_kernels::Simd;
use batchlayout_kernels::springs::{Pulls, WINDOW};
use batchlayout_tree::field::Field;
use rayon::prelude::*;

use super::gravity::Gravity;
use super::guide::Guidance;
use super::masses::Masses;
use super::rim::Rim;
use crate::parts::tethers::Tethers;

/// Squared forces are added up in this many sums, so that the loop vectorises.
const SUMS: usize = 16;

/// All that acts on the vertices in one iteration, besides the springs. Everything is by slot, but the guidance.
pub(super) struct Moves<'a, const D: usize> {
    pub simd: Simd,
    /// The vertex in each slot.
    pub vertices: &'a [u32],
    pub masses: Masses<'a>,
    pub field: &'a Field<D>,
    /// The factor on the field's pushes.
    pub repulsion: f32,
    pub guidance: Option<Guidance<'a, D>>,
    /// The gravity, if there is any, with its factor.
    pub gravity: Option<(&'a Gravity<'a, D>, f32)>,
    pub rim: Option<Rim<D>>,
    pub tethers: Option<&'a Tethers<D>>,
    pub caution: f32,
    pub rate: f32,
    pub momentum: f32,
    pub cap: f32,
}

/// The velocities of a window's slots, axis by axis.
pub(super) type Velocities<const D: usize> = [[f32; WINDOW]; D];

impl<const D: usize> Moves<'_, D> {
    /// Adds the other forces to the `pulls`, and moves. Returns the sum of the squared forces.
    pub fn apply(
        &self,
        pulls: &mut [Pulls<D>],
        positions: &mut [[f32; D]],
        velocities: &mut [Velocities<D>],
    ) -> f64 {
        let windows = (pulls, positions.par_chunks_mut(WINDOW), velocities).into_par_iter().enumerate();
        let energies = windows.map(|(window, (sums, points, velocities))| {
            self.simd.vectorise(
                #[inline(always)]
                || {
                    self.add_forces(window * WINDOW, points, sums);
                    let energy = self.accelerate(sums, velocities, points.len());
                    self.advance(window * WINDOW, points, velocities);
                    energy
                },
            )
        });
        energies.collect::<Vec<f64>>().iter().sum()
    }

    #[inline(always)]
    fn add_forces(&self, first: usize, points: &[[f32; D]], sums: &mut Pulls<D>) {
        for i in 0..points.len().min(WINDOW) {
            let push = self.field.push(first + i);
            let charge = self.repulsion * self.masses.of(first + i);
            for axis in 0..D {
                sums.forces[axis][i] += charge * push.force[axis];
            }
            sums.stiffnesses[i] += self.caution * charge * push.stiffness;
        }
        if let Some((gravity, factor)) = self.gravity {
            add_springs(points, sums, |i| gravity.of(first + i, factor));
        }
        if let Some(guidance) = &self.guidance {
            add_springs(points, sums, |i| guidance.of(self.vertices[first + i] as usize));
        }
    }

    /// Returns the sum of the squared forces on the first `count` slots.
    #[inline(always)]
    fn accelerate(&self, sums: &Pulls<D>, velocities: &mut Velocities<D>, count: usize) -> f64 {
        let Self { rate, momentum, cap, .. } = *self;
        let mut energies = [0.0; WINDOW];
        for i in 0..count.next_multiple_of(SUMS).min(WINDOW) {
            let mobility = rate / sums.stiffnesses[i];
            let mut free = [0.0; D];
            let mut squared_speed = 0.0;
            let mut squared_force = 0.0;
            for axis in 0..D {
                free[axis] = momentum * velocities[axis][i] + mobility * sums.forces[axis][i];
                squared_speed += free[axis] * free[axis];
                squared_force += sums.forces[axis][i] * sums.forces[axis][i];
            }
            let allowed = cap / f32::sqrt(squared_speed);
            let share = if allowed < 1.0 { allowed } else { 1.0 };
            // A vertex whose force has overflowed, or whose springs are all slack, waits.
            let is_usable = squared_speed < f32::INFINITY;
            for axis in 0..D {
                velocities[axis][i] = if is_usable { share * free[axis] } else { 0.0 };
            }
            energies[i] = if is_usable { squared_force } else { 0.0 };
        }
        let mut totals = [0.0f32; SUMS];
        for energies in energies.as_chunks::<SUMS>().0 {
            for i in 0..SUMS {
                totals[i] += energies[i];
            }
        }
        totals.iter().map(|&total| f64::from(total.min(f32::MAX))).sum()
    }

    #[inline(always)]
    fn advance(&self, first: usize, points: &mut [[f32; D]], velocities: &Velocities<D>) {
        for i in 0..points.len().min(WINDOW) {
            for axis in 0..D {
                points[i][axis] += velocities[axis][i];
            }
        }
        if let Some(rim) = &self.rim {
            for point in points.iter_mut() {
                *point = rim.restrain(*point);
            }
        }
        if let Some(tethers) = self.tethers {
            for (slot, point) in (first..).zip(points) {
                *point = tethers.restrain(slot, *point);
            }
        }
    }
}

/// Adds a spring of no length to each point. `spring(i)` gives its other end and its stiffness.
#[inline(always)]
fn add_springs<const D: usize>(
    points: &[[f32; D]],
    sums: &mut Pulls<D>,
    spring: impl Fn(usize) -> ([f32; D], f32),
) {
    for i in 0..points.len().min(WINDOW) {
        let (target, stiffness) = spring(i);
        for axis in 0..D {
            sums.forces[axis][i] += stiffness * (target[axis] - points[i][axis]);
        }
        sums.stiffnesses[i] += stiffness;
    }
}
