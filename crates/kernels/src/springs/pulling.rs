//! Summing the packed springs' pulls.

use fearless_simd::{f32x16, prelude::*, u32x16};
use rayon::prelude::*;

use super::{LANES, Run, Springs, WINDOW};
use crate::Simd;
use crate::lanes::{Lanes, squared_length};
use crate::law::{Formula, Law, RoughPower};
use crate::simd::{Token, Vectorised};

/// The other ends of this many vectors are fetched in one tight loop, so that the waits for memory overlap.
const FETCHED_AT_ONCE: usize = 32;

/// What the springs do to the slots of one window.
#[derive(Clone)]
#[repr(align(64))]
pub struct Pulls<const D: usize> {
    /// The sum of the springs' forces on each vertex, axis by axis.
    pub forces: [[f32; WINDOW]; D],
    /// The sum of each spring's force divided by its length.
    pub stiffnesses: [f32; WINDOW],
}

impl<const D: usize> Pulls<D> {
    /// The pulls of vertices that have no springs.
    pub const NONE: Self = Self { forces: [[0.0; WINDOW]; D], stiffnesses: [0.0; WINDOW] };
}

impl Springs {
    /// Sets the `pulls` of each window, with the law's power taken roughly, from the positions by slot. Returns how
    /// hard the springs work to shrink the picture about `centre`.
    pub fn pull<const D: usize>(
        &self,
        simd: Simd,
        law: Law,
        positions: &[[f32; D]],
        centre: [f32; D],
        pulls: &mut [Pulls<D>],
    ) -> f64 {
        let tasks = self.windows.par_iter().zip(pulls).enumerate();
        let works = tasks.map(|(index, (window, pulls))| {
            simd.dispatch(PullWindow {
                formula: RoughPower { half_power: (law.exponent() - 1.0) / 2.0 },
                softening: law.softening,
                first_slot: index * WINDOW,
                runs: &window.runs,
                neighbours: &self.neighbours[window.vectors.clone()],
                strengths: self.strengths.get(window.vectors.clone()).unwrap_or_default(),
                positions,
                centre,
                pulls,
            })
        });
        works.collect::<Vec<f32>>().into_iter().map(f64::from).sum()
    }
}

struct PullWindow<'a, const D: usize> {
    formula: RoughPower,
    softening: f32,
    first_slot: usize,
    runs: &'a [Run],
    neighbours: &'a [[u32; LANES]],
    strengths: &'a [[f32; LANES]],
    positions: &'a [[f32; D]],
    centre: [f32; D],
    pulls: &'a mut Pulls<D>,
}

impl<const D: usize> Vectorised for PullWindow<'_, D> {
    type Output = f32;

    #[inline(always)]
    fn run<S: Token>(mut self, token: S) -> f32 {
        let zero = f32x16::splat(token, 0.0);
        let mut work = zero;
        let mut fetched = [[[0.0; D]; LANES]; FETCHED_AT_ONCE];
        let mut start = 0;
        for &run in self.runs {
            let (own_slots, here) = self.owners(token, run);
            let mut force = [zero; D];
            let mut stiffness = zero;
            for vector in start..start + run.vectors as usize {
                if vector % FETCHED_AT_ONCE == 0 {
                    let slots = self.neighbours[vector..].as_flattened();
                    for (point, &slot) in fetched.as_flattened_mut().iter_mut().zip(slots) {
                        *point = self.positions[slot as usize];
                    }
                }
                let mut delta = by_axis(token, &fetched[vector % FETCHED_AT_ONCE]);
                for axis in 0..D {
                    delta[axis] -= here[axis];
                }
                let strength = match self.strengths.get(vector) {
                    Some(&strengths) => f32x16::load_array(token, strengths),
                    None => {
                        let is_padding =
                            u32x16::load_array(token, self.neighbours[vector]).simd_eq(own_slots);
                        is_padding.select(zero, zero.constant(1.0))
                    }
                };
                let factor = self.formula.factor(squared_length(&delta, self.softening), strength);
                for axis in 0..D {
                    force[axis] = delta[axis].fused(factor, force[axis]);
                }
                stiffness += factor;
            }
            start += run.vectors as usize;
            for axis in 0..D {
                work += (zero.constant(self.centre[axis]) - here[axis]) * force[axis];
            }
            self.store(run, &force, stiffness);
        }
        work.reduce_sum()
    }
}

impl<const D: usize> PullWindow<'_, D> {
    /// The slot that each lane of a run belongs to, and its position.
    #[inline(always)]
    fn owners<S: Token>(&self, token: S, run: Run) -> (u32x16<S>, [f32x16<S>; D]) {
        let first = self.first_slot + usize::from(run.first);
        if run.is_one_row {
            return (u32x16::splat(token, first as u32), by_axis(token, &[self.positions[first]; LANES]));
        }
        let last = self.positions.len() - 1;
        let lanes = u32x16::load_array(token, std::array::from_fn(|lane| lane as u32));
        let slots = (lanes + first as u32).min(last as u32);
        let here = match self.positions[first..].first_chunk() {
            Some(points) => by_axis(token, points),
            None => by_axis(token, &std::array::from_fn(|lane| self.positions[last.min(first + lane)])),
        };
        (slots, here)
    }

    #[inline(always)]
    fn store<S: Token>(&mut self, run: Run, force: &[f32x16<S>; D], stiffness: f32x16<S>) {
        let first = usize::from(run.first);
        if run.is_one_row {
            for axis in 0..D {
                self.pulls.forces[axis][first] += force[axis].reduce_sum();
            }
            self.pulls.stiffnesses[first] += stiffness.reduce_sum();
        } else {
            for axis in 0..D {
                self.pulls.forces[axis][first..first + LANES].copy_from_slice(force[axis].as_slice());
            }
            self.pulls.stiffnesses[first..first + LANES].copy_from_slice(stiffness.as_slice());
        }
    }
}

/// A vector for each axis of 16 points.
#[inline(always)]
fn by_axis<S: Token, const D: usize>(token: S, points: &[[f32; D]; LANES]) -> [f32x16<S>; D] {
    let mut axes = [f32x16::splat(token, 0.0); D];
    if D == 2 {
        let halves = points.as_flattened().as_chunks().0;
        let first = f32x16::load_array(token, halves[0]);
        (axes[0], axes[1]) = first.deinterleave(f32x16::load_array(token, halves[1]));
        return axes;
    }
    for axis in 0..D {
        let mut coordinates = [0.0; LANES];
        for lane in 0..LANES {
            coordinates[lane] = points[lane][axis];
        }
        axes[axis] = f32x16::load_array(token, coordinates);
    }
    axes
}
