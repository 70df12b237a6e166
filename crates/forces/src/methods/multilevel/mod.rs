//! The multilevel method: stress sets the shape of a coarse graph, and forces refine it level by level.

mod character;
pub(super) mod clusters;
mod cohesion;
mod distances;
mod gravity;
mod guide;
mod masses;
mod moves;
mod prolong;
mod relax;
mod rim;
mod schedule;
mod spacing;
mod springs;

use batchlayout_graph::Adjacency;
use batchlayout_kernels::springs::WINDOW;
use rayon::prelude::*;

use crate::parts::CHUNK;
use crate::parts::descent::from_scratch;
use crate::parts::hierarchy::{Hierarchy, Level};
use crate::parts::jitter::jitter;
use crate::parts::job::Job;
use crate::parts::landmarks::{AT_ONCE, BLOCK, Landmarks};
use crate::parts::sample::typical_edge_within;
use crate::parts::tethers::Tethers;
use crate::tuning;
use character::Character;
use prolong::prolong;
use relax::Relaxation;
use schedule::{Measures, Schedule};

/// The shares of the time that go into the levels with their landmarks, and into the coarsest level's shape.
const PREPARING: f64 = 0.27;
const SHAPING: f64 = 0.03;

/// Lays out a connected graph whose values are the edges' lengths.
pub(crate) fn lay_out<const D: usize>(lengths: Adjacency, job: &mut Job) -> Vec<[f32; D]> {
    let n = lengths.vertex_count();
    let control = job.control;
    job.enter("coarsening", n / CHUNK);
    let character = Character::of(lengths, job.groups);
    let strengths = springs::strengths(lengths, character, job);
    let finest = lengths.with_values(strengths.as_deref());
    let mut hierarchy = Hierarchy::new(finest, job.groups, coarsest_size(n, job), control);

    job.enter("landmarks", (tuning::LANDMARKS / AT_ONCE).max(n / (8 * CHUNK)));
    let mut landmarks = distances::by_level(lengths, &hierarchy, control);
    job.advance(PREPARING);

    job.enter("shaping", hierarchy.coarsest().len() / BLOCK);
    let mut positions = shape(lengths, &hierarchy, &landmarks[landmarks.len() - 1], job);

    let costs: Vec<usize> = (0..=hierarchy.depth()).map(|index| hierarchy.level(index).cost()).collect();
    let budget = job.budget(n) * (costs[0] as f32 / n as f32);
    let base = character.base_iterations(job.graph_size);
    let chosen = job.iterations;
    let iterations = |cost: usize| chosen.unwrap_or_else(|| schedule::iterations(cost, budget, base));
    let work = |cost: usize| cost as f64 * iterations(cost) as f64;
    let whole_work = costs.iter().map(|&cost| work(cost)).sum::<f64>().max(1.0);
    loop {
        let level = hierarchy.coarsest();
        job.enter("relaxing", level.len() / WINDOW);
        let measures = Measures::new(level, &positions, n);
        let schedule =
            Schedule::picture(character.on(level.rows), measures, iterations(level.cost()), job.theta);
        let share = (1.0 - PREPARING - SHAPING) * work(level.cost()) / whole_work;
        let own_landmarks = landmarks.pop();
        Relaxation { level, landmarks: own_landmarks.as_ref(), tethers: None, schedule }.run(
            &mut positions,
            job,
            share,
        );

        let Some(grouping) = hierarchy.pop() else { return positions };
        let finer = hierarchy.coarsest();
        job.enter("prolonging", finer.len() / CHUNK);
        let forces = character.on(finer.rows).forces(finer.masses.is_some());
        positions = prolong(finer.rows, &grouping, &positions, measures.edge, &forces, control.seed);
    }
}

/// Improves given positions on the finest level alone.
pub(crate) fn refine<const D: usize>(
    lengths: Adjacency,
    positions: &mut Vec<[f32; D]>,
    tethers: &Tethers<D>,
    job: &mut Job,
) {
    let n = lengths.vertex_count();
    job.enter("relaxing", n / WINDOW);
    let character = Character::of(lengths, job.groups);
    let strengths = springs::strengths(lengths, character, job);
    let level = Level { rows: lengths.with_values(strengths.as_deref()), masses: None, groups: job.groups };
    let iterations =
        job.iterations.unwrap_or(schedule::iterations(n, job.budget(n), tuning::REFINING_ITERATIONS));
    let measures = Measures::of_finest(lengths, job.groups, positions);
    let schedule = Schedule::picture(character, measures, iterations, job.theta);
    Relaxation { level, landmarks: None, tethers: Some(tethers), schedule }.run(positions, job, 1.0);
}

/// The vertices at which coarsening stops.
fn coarsest_size(vertex_count: usize, job: &Job) -> usize {
    let affordable = tuning::COARSEST.min((tuning::COARSEST_SHARE * job.budget(vertex_count)) as usize);
    // Groups start apart if each is about one vertex at the top.
    let group_count = job.groups.and_then(|groups| groups.par_iter().max()).map(|&last| last as usize + 1);
    let for_groups = group_count.map(|count| (2 * count).clamp(tuning::LEAST_COARSEST, tuning::COARSEST));
    for_groups.unwrap_or(affordable.max(tuning::TINY))
}

/// Minimises the coarsest level's stress. Forces alone would leave folds.
fn shape<const D: usize>(
    lengths: Adjacency,
    hierarchy: &Hierarchy,
    landmarks: &Landmarks,
    job: &mut Job,
) -> Vec<[f32; D]> {
    let rows = hierarchy.coarsest().rows;
    let estimated = (hierarchy.depth() > 0).then(|| distances::edge_lengths(rows, landmarks));
    let lengths = rows.with_values(estimated.as_deref().or(lengths.values()));
    let mut positions =
        from_scratch(lengths, landmarks, tuning::SHAPING_EPOCHS, tuning::LAST_SHAPING_RATE, job, SHAPING);
    // Twins are equally far from every landmark, so they have met on one point, where no force would part them.
    let edge = typical_edge_within(rows.with_values(None), None, &positions);
    jitter(&mut positions, tuning::SHAPING_JITTER * edge, job.control.seed, |_| true);
    positions
}
