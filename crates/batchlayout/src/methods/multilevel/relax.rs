//! Relaxing one level, with the whole level as one batch.
//!
//! The repulsion's strength is set in each iteration so that it balances the springs in total. The picture
//! therefore keeps its scale, and no iterations are spent on growing or shrinking it.

use batchlayout_kernels::point::{dot, mean, minus};
use batchlayout_kernels::{Pull, Simd, attract};
use batchlayout_tree::field::{Field, FieldLaw};
use rayon::prelude::*;

use super::gravity::Gravity;
use super::guide::Guide;
use super::moves::{self, Moves};
use super::rim::Rim;
use super::schedule::Schedule;
use super::spacing::make_room;
use crate::Iteration;
use crate::parts::hierarchy::Level;
use crate::parts::job::Job;
use crate::parts::landmarks::{BLOCK, Landmarks};
use crate::parts::tethers::Tethers;
use crate::parts::{CHUNK, cooled};

/// Targets that move slowly are found only every so many iterations: those of the landmarks and the groups' centres,
/// and the rim.
const GUIDE_INTERVAL: usize = 4;
const RIM_INTERVAL: usize = 12;
/// The centre is estimated from about this many vertices.
const SAMPLE: usize = 1024;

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
        let mut field = Field::new(job.control.simd, self.schedule.theta);
        self.iterate(positions, &mut field, job, share);
        if self.level.masses.is_none() && self.schedule.iterations > 0 && !job.control.should_stop() {
            job.time("spacing", positions.len() / CHUNK, || {
                make_room(positions, self.tethers, &mut field, job.control)
            });
        }
    }

    fn iterate(&self, positions: &mut [[f32; D]], field: &mut Field<D>, job: &mut Job, share: f64) {
        let Self { level, tethers, schedule, .. } = *self;
        let control = job.control;
        let n = positions.len();
        let mut gravity = Gravity::new(level).filter(|_| schedule.gravity > 0.0);
        let mut guide = self.landmarks.map(|landmarks| Guide::new(landmarks, level));
        let mut rim = None;
        let mut pulls = job.time("attraction", n / CHUNK, || {
            rayon::iter::repeat_n(Pull::default(), n).with_min_len(8 * CHUNK).collect::<Vec<_>>()
        });
        let mut velocities = moves::at_rest(n);
        let centre = mean(positions.iter().step_by((n / SAMPLE) | 1).copied());

        for iteration in 0..schedule.iterations {
            if control.should_stop() {
                return;
            }
            let guidance = schedule.guidance_in(iteration);
            guide = guide.filter(|_| guidance > 0.0);
            if let Some(guide) = guide.as_mut().filter(|_| iteration % GUIDE_INTERVAL == 0) {
                job.time("guidance", n / BLOCK, || guide.update(positions, control.simd));
            }
            if let Some(gravity) = gravity.as_mut().filter(|_| iteration % GUIDE_INTERVAL == 0) {
                job.time("gravity", gravity.tasks(), || gravity.update(positions, schedule.edge));
            }
            if iteration % RIM_INTERVAL == 0 && tethers.is_none() {
                rim = schedule.rim.map(|width| Rim::around(positions, level, width));
            }

            let softening = cooled(schedule.softenings, iteration, schedule.iterations);
            let law = FieldLaw { exponent: schedule.repulsion, softening, unit: schedule.edge };
            if !job.time("repulsion", n / CHUNK, || {
                field.repel(positions, level.masses, law, &|| control.should_stop())
            }) {
                return;
            }
            let outward = job.time("repulsion", n / (32 * CHUNK), || field.virial(centre));
            let inward =
                job.time("attraction", n / CHUNK, || self.pull(control.simd, positions, centre, &mut pulls));

            let squeeze = if gravity.is_some() { f64::from(schedule.gravity) * inward } else { 0.0 };
            let moves = Moves {
                simd: control.simd,
                level,
                pulls: &pulls,
                field,
                repulsion: if outward > 0.0 {
                    ((inward + squeeze) / outward).clamp(0.0, 1e30) as f32
                } else {
                    0.0
                },
                guidance: guide.as_ref().map(|guide| guide.weighted(f64::from(guidance) * inward)),
                gravity: gravity.as_ref().map(|gravity| (gravity, gravity.factor(squeeze))),
                rim,
                tethers,
                rate: schedule.rate,
                momentum: schedule.momentum,
                cap: cooled(schedule.caps, iteration, schedule.iterations),
            };
            let energy =
                job.time("moves", n / moves::VERTICES_PER_TASK, || moves.apply(positions, &mut velocities));
            job.record(Iteration { step: moves.cap.into(), energy }, share / schedule.iterations as f64);
        }
    }

    /// Sets the springs' `pulls`, and returns how hard they work to shrink the picture about `centre`.
    fn pull(&self, simd: Simd, positions: &[[f32; D]], centre: [f32; D], pulls: &mut [Pull<D>]) -> f64 {
        let of_chunk = |(chunk, pulls): (usize, &mut [Pull<D>])| {
            let first = chunk * CHUNK;
            let vertices: [u32; CHUNK] = std::array::from_fn(|i| (first + i) as u32);
            attract(
                simd,
                self.schedule.attraction,
                self.level.rows,
                positions,
                &vertices[..pulls.len()],
                pulls,
            );
            let work = pulls
                .iter()
                .zip(&positions[first..])
                .map(|(pull, &point)| dot(minus(centre, point), pull.force));
            work.map(f64::from).sum::<f64>()
        };
        pulls.par_chunks_mut(CHUNK).enumerate().map(of_chunk).collect::<Vec<f64>>().iter().sum()
    }
}
