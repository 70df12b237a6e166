//! Relaxing one level, with the whole level as one batch.
//!
//! Each vertex moves by its force over its stiffness, with momentum, under a shrinking cap. The repulsion's
//! strength is set in each iteration so that it balances the springs in total. The picture therefore keeps
//! its scale, and no iterations are spent on growing or shrinking it.

use batchlayout_kernels::Pull;
use batchlayout_kernels::point::{dot, mean, minus, plus};
use batchlayout_tree::field::{Field, FieldLaw, Push};
use rayon::prelude::*;

use super::gravity::Gravity;
use super::guide::{Guidance, Guide};
use super::rim::Rim;
use super::schedule::Schedule;
use super::spacing::make_room;
use crate::Iteration;
use crate::parts::attraction::Attraction;
use crate::parts::hierarchy::Level;
use crate::parts::job::Job;
use crate::parts::landmarks::Landmarks;
use crate::parts::tethers::Tethers;
use crate::parts::{CHUNK, cooled};

/// The landmarks' targets move slowly, so they are found only every so many iterations.
const GUIDE_INTERVAL: usize = 3;

/// How much of the repulsion's stiffness counts against a move. With none, a vertex would bounce off a close one.
const CAUTION: f32 = 0.35;

pub(super) struct Relaxation<'a, const D: usize> {
    /// The values are the springs' strengths.
    pub level: Level<'a>,
    pub landmarks: Option<&'a Landmarks>,
    pub tethers: Option<&'a Tethers<D>>,
    pub schedule: Schedule,
}

impl<const D: usize> Relaxation<'_, D> {
    /// `share` is this level's share of the job.
    pub fn run(&self, positions: &mut [[f32; D]], job: &mut Job, share: f64) {
        let control = job.control;
        let schedule = self.schedule;
        let n = positions.len();
        let attraction = Attraction::new(control.simd, schedule.attraction, self.level.rows);
        let mut gravity = Gravity::new(self.level).filter(|_| schedule.gravity > 0.0);
        let mut field = Field::new(control.simd, schedule.theta);
        let mut guide = self.landmarks.map(|landmarks| Guide::new(landmarks, self.level));
        let vertices: Vec<u32> = (0..n as u32).collect();
        let mut forces = Forces {
            pulls: vec![Pull::default(); n],
            pushes: vec![Push { force: [0.0; D], stiffness: 0.0 }; n],
        };
        let mut velocities = vec![[0.0; D]; n];
        let centre = mean(positions.iter().copied());
        let mut rim = None;
        for iteration in 0..schedule.iterations {
            if control.should_stop() {
                return;
            }
            if let Some(guide) = guide.as_mut().filter(|_| iteration % GUIDE_INTERVAL == 0) {
                guide.update(positions, control.simd);
            }
            if let Some(gravity) = gravity.as_mut().filter(|_| iteration % GUIDE_INTERVAL == 0) {
                gravity.update(positions, schedule.edge);
            }
            if iteration % (4 * GUIDE_INTERVAL) == 0 && self.tethers.is_none() {
                rim = schedule.rim.map(|width| Rim::around(positions, self.level, width));
            }
            let softening = cooled(schedule.softenings, iteration, schedule.iterations);
            let [first, last] = schedule.guidance;
            let guidance = first + (last - first) * iteration as f32 / schedule.iterations as f32;
            if guidance <= 0.0 {
                guide = None;
            }
            let law = FieldLaw { exponent: schedule.repulsion, softening, unit: schedule.edge };
            let mut push = || field.repel(positions, self.level.masses, law, &|| control.should_stop());
            let mut pull = || attraction.pull(positions, &vertices, &mut forces.pulls);
            // The attraction fills the time that threads would wait in the tree's build.
            let (is_complete, ()) = if n >= CHUNK { rayon::join(push, pull) } else { (push(), pull()) };
            if !is_complete {
                return;
            }
            let pushes = forces.pushes.par_iter_mut().enumerate().with_min_len(4 * CHUNK);
            pushes.for_each(|(v, push)| *push = field.push(v));

            let [inward, outward] = self.virials(&forces, positions, centre);
            let squeeze = if gravity.is_some() { f64::from(schedule.gravity) } else { 0.0 };
            let step = Step {
                rim,
                gravity: gravity.as_ref().map(|gravity| (gravity, gravity.factor(squeeze * inward))),
                repulsion: if outward > 0.0 {
                    ((1.0 + squeeze) * inward / outward).clamp(0.0, 1e30) as f32
                } else {
                    0.0
                },
                guidance: guide.as_ref().map(|guide| guide.weighted(f64::from(guidance) * inward)),
                cap: cooled(schedule.caps, iteration, schedule.iterations),
            };
            let energy = self.advance(&forces, &step, positions, &mut velocities);
            job.record(Iteration { step: step.cap.into(), energy }, share / schedule.iterations as f64);
        }
        if self.level.masses.is_none() && schedule.iterations > 0 {
            drop((forces, velocities, guide));
            make_room(positions, self.tethers, &mut field, control);
        }
    }

    /// How hard the springs work to shrink the picture, and the repulsion to grow it.
    fn virials(&self, forces: &Forces<D>, positions: &[[f32; D]], centre: [f32; D]) -> [f64; 2] {
        let of_chunk = |(chunk, points): (usize, &[[f32; D]])| {
            (chunk * CHUNK..).zip(points).fold([0.0; 2], |[inward, outward], (v, &point)| {
                let arm = minus(point, centre);
                let push = self.level.mass(v) * dot(arm, forces.pushes[v].force);
                [inward - f64::from(dot(arm, forces.pulls[v].force)), outward + f64::from(push)]
            })
        };
        let sums: Vec<[f64; 2]> =
            positions.par_chunks(CHUNK).enumerate().with_min_len(4).map(of_chunk).collect();
        [0, 1].map(|k| sums.iter().map(|sum| sum[k]).sum())
    }

    fn advance(
        &self,
        forces: &Forces<D>,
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
                    plus(forces.pulls[v].force, step.repulsion * self.level.mass(v), forces.pushes[v].force);
                let mut stiffness = forces.pulls[v].stiffness
                    + CAUTION * step.repulsion * self.level.mass(v) * forces.pushes[v].stiffness;
                if let Some((gravity, factor)) = step.gravity {
                    let (target, strength) = gravity.of(v, factor);
                    force = plus(force, strength, minus(target, *point));
                    stiffness += strength;
                }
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
                    let moved = step.rim.map_or(moved, |rim| rim.restrain(moved));
                    *point = self.tethers.map_or(moved, |tethers| tethers.restrain(v, moved));
                    energy += f64::from(dot(force, force).min(f32::MAX));
                }
            }
            energy
        });
        energies.collect::<Vec<f64>>().iter().sum()
    }
}

/// On every vertex.
struct Forces<const D: usize> {
    pulls: Vec<Pull<D>>,
    pushes: Vec<Push<D>>,
}

struct Step<'a, const D: usize> {
    repulsion: f32,
    guidance: Option<Guidance<'a, D>>,
    gravity: Option<(&'a Gravity<'a, D>, f32)>,
    cap: f32,
    rim: Option<Rim<D>>,
}
