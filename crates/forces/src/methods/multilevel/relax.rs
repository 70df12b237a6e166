//! Relaxing one level, with the whole level as one batch.
//!
//! The repulsion's strength is set in each iteration so that it balances the springs in total. The picture
//! therefore keeps its scale, and no iterations are spent on growing or shrinking it.
//!
//! The vertices first get slots in the order of their positions. They move little after that, so springs and
//! repulsion both find their neighbours in the cache.

use batchlayout_graph::primitives::picked;
use batchlayout_kernels::point::mean;
use batchlayout_kernels::springs::{Pulls, Springs, WINDOW};
use batchlayout_tree::field::{Field, FieldLaw};
use rayon::prelude::*;

use super::gravity::Gravity;
use super::guide::Guide;
use super::masses::Masses;
use super::moves::Moves;
use super::rim::Rim;
use super::schedule::Schedule;
use super::spacing::{Room, make_room};
use super::springs;
use crate::parts::cooled;
use crate::parts::hierarchy::Level;
use crate::parts::job::Job;
use crate::parts::landmarks::Landmarks;
use crate::parts::pace::Pace;
use crate::parts::tethers::Tethers;
use crate::{Iteration, tuning};

/// The centre is estimated from about this many vertices.
const SAMPLE: usize = 256;

pub(super) struct Relaxation<'a, const D: usize> {
    /// The values are the edges' strengths.
    pub level: Level<'a>,
    pub landmarks: Option<&'a Landmarks>,
    pub tethers: Option<&'a Tethers<D>>,
    pub schedule: Schedule,
}

/// A level by slot.
struct Slotted<const D: usize> {
    springs: Springs,
    masses: Option<Vec<f32>>,
    /// The group of each vertex, if there is gravity.
    groups: Option<Vec<u32>>,
    tethers: Option<Tethers<D>>,
}

impl<const D: usize> Relaxation<'_, D> {
    /// `share` is this level's share of the job.
    pub fn run(&self, positions: &mut Vec<[f32; D]>, job: &mut Job, share: f64) {
        if self.schedule.iterations == 0 || job.control.should_stop() {
            return;
        }
        let fewest = if positions.len() <= tuning::LARGEST_GUIDED { tuning::FEWEST_ITERATIONS } else { 0 };
        if fewest == 0 && job.control.is_overdue() {
            return;
        }
        let pace = Pace::new(job, self.schedule.iterations, share).at_least(fewest);
        let mut field = Field::new(job.control.simd, self.schedule.theta);
        let slotted = self.give_slots(positions, &mut field, job);
        self.iterate(&slotted, positions, &mut field, job, pace);
        let slots = slotted.springs.into_slots();
        if self.level.masses.is_none() && !job.control.is_overdue() && !job.control.should_stop() {
            let room = Room::new(self.level.rows, &slots, self.schedule.edge);
            make_room(positions, &room, slotted.tethers.as_ref(), &mut field, job.control);
        }
        *positions = picked(positions, &slots);
    }

    /// Puts the `positions` in the order of their slots too.
    fn give_slots(&self, positions: &mut Vec<[f32; D]>, field: &mut Field<D>, job: &Job) -> Slotted<D> {
        let level = self.level;
        let softness = level.masses.map(|masses| springs::softness(masses, job));
        let springs = Springs::new(level.rows, softness.as_deref(), field.order(positions));
        field.renumber(springs.slots());
        let vertices = springs.vertices();
        *positions = picked(positions, vertices);
        Slotted {
            masses: level.masses.map(|masses| picked(masses, vertices)),
            groups: level
                .groups
                .filter(|_| self.schedule.gravity > 0.0)
                .map(|groups| picked(groups, vertices)),
            tethers: self.tethers.map(|tethers| Tethers {
                homes: picked(&tethers.homes, vertices),
                strengths: picked(&tethers.strengths, vertices),
            }),
            springs,
        }
    }

    fn iterate(
        &self,
        level: &Slotted<D>,
        positions: &mut [[f32; D]],
        field: &mut Field<D>,
        job: &mut Job,
        pace: Pace,
    ) {
        let schedule = self.schedule;
        let control = job.control;
        let n = positions.len();
        let windows = n.div_ceil(WINDOW);
        let masses = Masses(level.masses.as_deref());
        let mut gravity = level.groups.as_ref().map(|groups| Gravity::new(groups, masses));
        let mut guide = self
            .landmarks
            .map(|landmarks| Guide::new(landmarks, Masses(self.level.masses), level.springs.slots()));
        let mut rim = None;
        let mut outward = 0.0;
        let mut pulls: Vec<_> = rayon::iter::repeat_n(Pulls::NONE, windows).with_min_len(8).collect();
        let mut velocities: Vec<_> =
            rayon::iter::repeat_n([[0.0; WINDOW]; D], windows).with_min_len(8).collect();
        let centre = mean(positions.iter().step_by((n / SAMPLE) | 1).copied());

        for (taken, iteration) in pace.enumerate() {
            let guidance = schedule.guidance_in(iteration);
            guide = guide.filter(|_| guidance > 0.0);
            if taken % tuning::GUIDE_INTERVAL == 0 {
                if let Some(guide) = &mut guide {
                    guide.update(positions, control.simd);
                }
                if let Some(gravity) = &mut gravity {
                    gravity.update(positions, schedule.edge);
                }
            }
            if taken % tuning::RIM_INTERVAL == 0 && level.tethers.is_none() {
                rim = schedule.rim.map(|width| Rim::around(positions, masses, width));
            }

            let softening = cooled(schedule.softenings, iteration, schedule.iterations);
            let law = FieldLaw { exponent: schedule.repulsion, softening, unit: schedule.edge };
            if schedule.sums_repulsion(taken) {
                if !field.repel(positions, masses.0, law, &|| control.should_stop()) {
                    return;
                }
                outward = field.virial();
            }
            let inward = level.springs.pull(control.simd, schedule.attraction, positions, centre, &mut pulls);

            let squeeze = if gravity.is_some() { f64::from(schedule.gravity) * inward } else { 0.0 };
            let moves = Moves {
                simd: control.simd,
                vertices: level.springs.vertices(),
                masses,
                field,
                repulsion: if outward > 0.0 {
                    ((inward + squeeze) / outward).clamp(0.0, 1e30) as f32
                } else {
                    0.0
                },
                guidance: guide.as_ref().map(|guide| guide.weighted(f64::from(guidance) * inward)),
                gravity: gravity.as_ref().map(|gravity| (gravity, gravity.factor(squeeze))),
                rim,
                tethers: level.tethers.as_ref(),
                caution: schedule.caution,
                rate: schedule.rate,
                momentum: schedule.momentum,
                cap: cooled(schedule.caps, iteration, schedule.iterations),
            };
            let energy = moves.apply(&mut pulls, positions, &mut velocities);
            job.trace.push(Iteration { step: moves.cap.into(), energy });
        }
    }
}
