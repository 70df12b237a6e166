//! The clusters method: the multilevel picture, relaxed under forces that favour neighbourhoods.

use batchlayout_graph::Adjacency;
use batchlayout_kernels::springs::WINDOW;

use super::character::Character;
use super::relax::Relaxation;
use super::schedule::{Measures, Schedule};
use super::springs;
use crate::parts::hierarchy::Level;
use crate::parts::job::Job;
use crate::parts::tethers::Tethers;
use crate::tuning;

/// The share of the time that the multilevel picture takes.
const PICTURE_SHARE: f64 = 0.4;

/// Lays out a connected graph whose values are the edges' lengths.
pub(crate) fn lay_out<const D: usize>(lengths: Adjacency, job: &mut Job) -> Vec<[f32; D]> {
    let mut positions = job.part(PICTURE_SHARE, |job| super::lay_out(lengths, job));
    job.part(1.0 - PICTURE_SHARE, |job| refine(lengths, &mut positions, None, job));
    positions
}

pub(crate) fn refine<const D: usize>(
    lengths: Adjacency,
    positions: &mut Vec<[f32; D]>,
    tethers: Option<&Tethers<D>>,
    job: &mut Job,
) {
    if job.control.should_stop() {
        return;
    }
    job.enter("relaxing", positions.len() / WINDOW);
    let character = Character::of(lengths, job.groups);
    let strengths = springs::shared_out(lengths, character, job);
    let level = Level { rows: lengths.with_values(Some(&strengths)), masses: None, groups: job.groups };
    let measures = Measures::of_finest(lengths, job.groups, positions);
    let iterations = job.iterations.unwrap_or(tuning::CLUSTERS.iterations as usize);
    let schedule = Schedule::clusters(character, measures, iterations, job.theta);
    Relaxation { level, landmarks: None, tethers, schedule }.run(positions, job, 1.0);
}
