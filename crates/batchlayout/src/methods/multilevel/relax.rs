//! Relaxing one level: the minibatch loop with the whole level as its batch.
//!
//! Each vertex moves by its force over its stiffness, with momentum, under a shrinking cap. The repulsion's
//! strength is set in each iteration so that it balances the springs in total. The picture therefore keeps
//! its scale, and no iterations are spent on growing or shrinking it.

use batchlayout_tree::Tree;
use rayon::prelude::*;

use super::coarsen::Level;
use super::guide::{Guidance, Guide};
use super::schedule::Schedule;
use crate::Iteration;
use crate::components::{Hold, Job};
use crate::minibatch::{Batch, Minibatches, Repulsion};
use crate::point::{CHUNK, dot, mean, minus, plus};
use crate::stress::landmarks::Landmarks;

/// The landmarks' targets move slowly, so they are found only every so many iterations.
const GUIDE_INTERVAL: usize = 3;

pub(super) struct Relaxation<'a, const D: usize> {
    /// The values are the springs' strengths.
    pub level: Level<'a>,
    pub landmarks: Option<&'a Landmarks>,
    pub hold: Option<&'a Hold<D>>,
    pub schedule: Schedule,
}

impl<const D: usize> Relaxation<'_, D> {
    /// `share` is this level's share of the job.
    pub fn run(&self, positions: &mut [[f32; D]], job: &mut Job, share: f64) {
        let (control, schedule, n) = (job.control, self.schedule, positions.len());
        let tree = Tree::new(control.simd, schedule.theta);
        let repulsion = Repulsion::BarnesHut { tree, law: schedule.repulsion, masses: self.level.masses };
        let mut batches = Minibatches::new(self.level.rows, schedule.attraction, repulsion, n);
        let mut guide = self.landmarks.map(|landmarks| Guide::new(landmarks, self.level));
        let (mut velocities, centre) = (vec![[0.0; D]; n], mean(positions.iter().copied()));
        let [first, last] = schedule.caps;
        for iteration in 0..schedule.iterations {
            let cap =
                first * libm::powf(last / first, iteration as f32 / (schedule.iterations - 1).max(1) as f32);
            if let Some(guide) = guide.as_mut().filter(|_| iteration % GUIDE_INTERVAL == 0) {
                guide.update(positions, control.simd);
            }
            let advance = |batch: Batch<D>, positions: &mut [[f32; D]]| {
                let [inward, outward] = self.virials(&batch, positions, centre);
                let step = Step {
                    repulsion: if outward > 0.0 { (inward / outward).clamp(0.0, 1e30) as f32 } else { 0.0 },
                    guidance: guide
                        .as_ref()
                        .map(|guide| guide.weighted(f64::from(schedule.guidance) * inward)),
                    cap,
                };
                self.advance(&batch, &step, positions, &mut velocities)
            };
            let Some(energy) = batches.iterate(positions, control, 0.0, advance) else { return };
            job.record(Iteration { step: cap.into(), energy }, share / schedule.iterations as f64);
        }
    }

    /// How hard the springs work to shrink the picture, and the repulsion to grow it.
    fn virials(&self, batch: &Batch<D>, positions: &[[f32; D]], centre: [f32; D]) -> [f64; 2] {
        let of_chunk = |(chunk, points): (usize, &[[f32; D]])| {
            (chunk * CHUNK..).zip(points).fold([0.0; 2], |[inward, outward], (v, &point)| {
                let arm = minus(point, centre);
                let push = self.level.mass(v) * dot(arm, batch.pushes[v]);
                [inward - f64::from(dot(arm, batch.pulls[v].force)), outward + f64::from(push)]
            })
        };
        let sums: Vec<[f64; 2]> =
            positions.par_chunks(CHUNK).enumerate().with_min_len(4).map(of_chunk).collect();
        [0, 1].map(|k| sums.iter().map(|sum| sum[k]).sum())
    }

    fn advance(
        &self,
        batch: &Batch<D>,
        step: &Step<D>,
        positions: &mut [[f32; D]],
        velocities: &mut [[f32; D]],
    ) -> f64 {
        let Schedule { rate, momentum, .. } = self.schedule;
        let chunks =
            positions.par_chunks_mut(CHUNK).zip(velocities.par_chunks_mut(CHUNK)).enumerate().with_min_len(2);
        let energies = chunks.map(|(chunk, (points, velocities))| {
            let mut energy = 0.0;
            for (v, (point, velocity)) in (chunk * CHUNK..).zip(points.iter_mut().zip(velocities)) {
                let mut force =
                    plus(batch.pulls[v].force, step.repulsion * self.level.mass(v), batch.pushes[v]);
                let mut stiffness = batch.pulls[v].stiffness;
                if let Some(guidance) = &step.guidance {
                    let (target, strength) = guidance.of(v);
                    force = plus(force, strength, minus(target, *point));
                    stiffness += strength;
                }
                let free = plus(velocity.map(|c| momentum * c), rate / stiffness, force);
                let squared = dot(free, free);
                // A vertex whose force has overflowed, or whose springs are all slack, waits.
                if squared.is_finite() {
                    *velocity = plus([0.0; D], (step.cap / squared.sqrt()).min(1.0), free);
                    let moved = plus(*point, 1.0, *velocity);
                    *point = self.hold.map_or(moved, |hold| hold.restrain(v, moved));
                    energy += f64::from(dot(force, force).min(f32::MAX));
                }
            }
            energy
        });
        energies.collect::<Vec<f64>>().iter().sum()
    }
}

struct Step<'a, const D: usize> {
    repulsion: f32,
    guidance: Option<Guidance<'a, D>>,
    cap: f32,
}
