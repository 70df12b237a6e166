//! The multilevel method: stress sets the shape of a coarse graph, and forces refine it level by level.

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
use rayon::prelude::*;

use crate::parts::CHUNK;
use crate::parts::descent::from_scratch;
use crate::parts::hierarchy::{Hierarchy, Level};
use crate::parts::jitter::jitter;
use crate::parts::job::Job;
use crate::parts::landmarks::{BLOCK, Landmarks};
use crate::parts::sample::typical_edge_within;
use crate::parts::tethers::Tethers;
use cohesion::Cohesion;
use prolong::prolong;
use relax::Relaxation;
use schedule::{Measures, Schedule};

/// Coarsening stops here. A larger coarsest graph gains no stress, and a smaller one loses some.
const COARSEST: usize = 500;
const COARSEST_EPOCHS: usize = 25;
/// In typical edges, how far vertices are shaken before the coarsest level is relaxed.
const JITTER: f32 = 0.15;
/// Given positions have no coarse levels behind them, so they need more iterations.
const REFINING_ITERATIONS: f32 = 48.0;
/// The share of the time that goes before the first level is relaxed.
const PREPARATION: f64 = 0.3;

/// Lays out a connected graph whose values are the edges' lengths.
pub(crate) fn lay_out<const D: usize>(lengths: Adjacency, job: &mut Job) -> Vec<[f32; D]> {
    let tasks = lengths.vertex_count() / CHUNK;
    let strengths = job.time("springs", tasks, || springs::strengths(lengths, job));
    let hubbiness = job.time("springs", tasks / 32, || schedule::hubbiness(lengths));
    // Groups start apart if each is about one vertex at the top.
    let group_count = job.groups.and_then(|groups| groups.par_iter().max()).map(|&last| last as usize + 1);
    let coarsest = group_count.map_or(COARSEST, |count| (2 * count).clamp(8, COARSEST));
    let mut hierarchy = Hierarchy::new(lengths.with_values(strengths.as_deref()), job.groups, coarsest, job);
    let mut landmarks = distances::by_level(lengths, &hierarchy, job);
    job.advance(0.9 * PREPARATION);
    let mut positions = job.time_own("shaping", hierarchy.coarsest().len() / BLOCK, |job| {
        shape(lengths, &hierarchy, &landmarks[landmarks.len() - 1], job)
    });

    let sizes: Vec<usize> = (0..=hierarchy.depth()).map(|index| hierarchy.level(index).cost()).collect();
    let n = lengths.vertex_count();
    let base = schedule::base_iterations(n, job.groups.is_some());
    let chosen = job.iterations;
    let budget = job.budget(n) * (sizes[0] as f32 / n as f32);
    let iterations = |size: usize| chosen.unwrap_or_else(|| schedule::iterations(size, budget, base));
    let work = |size: usize| size as f64 * iterations(size) as f64;
    let whole: f64 = sizes.iter().map(|&size| work(size)).sum();
    loop {
        let level = hierarchy.coarsest();
        let edge = typical_edge_within(level.rows.with_values(None), level.groups, &positions);
        if !job.control.should_stop() {
            let measures = Measures::new(&positions, edge, hubbiness, n);
            let schedule = schedule_for(lengths, job, measures, iterations(level.cost()));
            let share = (1.0 - PREPARATION) * work(level.cost()) / whole.max(1.0);
            Relaxation { level, landmarks: landmarks.pop().as_ref(), tethers: None, schedule }.run(
                &mut positions,
                job,
                share,
            );
        }
        let Some(parents) = hierarchy.pop() else { return positions };
        positions = job.time("prolonging", parents.len() / CHUNK, || {
            prolong(hierarchy.coarsest().rows, &parents, &positions, edge, job.control.seed)
        });
    }
}

/// Improves given positions on the finest level alone.
pub(crate) fn refine<const D: usize>(
    lengths: Adjacency,
    positions: &mut Vec<[f32; D]>,
    tethers: &Tethers<D>,
    job: &mut Job,
) {
    let strengths = springs::strengths(lengths, job);
    let level = Level { rows: lengths.with_values(strengths.as_deref()), masses: None, groups: job.groups };
    let iterations = job.iterations.unwrap_or(schedule::iterations(
        level.len(),
        job.budget(level.len()),
        REFINING_ITERATIONS,
    ));
    let measures = Measures::new(
        positions,
        typical_edge_within(lengths, job.groups, positions),
        schedule::hubbiness(lengths),
        positions.len(),
    );
    let schedule = schedule_for(lengths, job, measures, iterations);
    Relaxation { level, landmarks: None, tethers: Some(tethers), schedule }.run(positions, job, 1.0);
}

fn schedule_for(lengths: Adjacency, job: &Job, measures: Measures, iterations: usize) -> Schedule {
    match job.groups {
        Some(groups) => Schedule::grouped(measures, Cohesion::of(lengths, groups), iterations, job.theta),
        None => Schedule::picture(measures, iterations, job.theta),
    }
}

/// Minimises the coarsest level's stress. Forces alone would leave folds.
fn shape<const D: usize>(
    lengths: Adjacency,
    hierarchy: &Hierarchy,
    landmarks: &Landmarks,
    job: &mut Job,
) -> Vec<[f32; D]> {
    const LAST_RATE: f32 = 0.03;
    let rows = hierarchy.coarsest().rows;
    let estimated = (hierarchy.depth() > 0).then(|| distances::edge_lengths(rows, landmarks));
    let lengths = rows.with_values(estimated.as_deref().or(lengths.values()));
    let mut positions = from_scratch(lengths, landmarks, COARSEST_EPOCHS, LAST_RATE, job, 0.1 * PREPARATION);
    // Twins are equally far from every landmark, so they have met on one point, where no force would part them.
    let edge = typical_edge_within(rows.with_values(None), None, &positions);
    jitter(&mut positions, JITTER * edge, job.control.seed, |_| true);
    positions
}
