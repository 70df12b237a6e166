//! The multilevel method: stress sets the shape of a coarse graph, and forces refine it level by level.

pub(super) mod clusters;
mod guide;
mod relax;
mod schedule;

use batchlayout_graph::{Adjacency, Random};
use batchlayout_kernels::point::{minus, plus};
use rayon::prelude::*;

use crate::parts::CHUNK;
use crate::parts::descent::from_scratch;
use crate::parts::hierarchy::{Grouping, Hierarchy, Level};
use crate::parts::job::Job;
use crate::parts::landmarks::Landmarks;
use crate::parts::rows::map_entries;
use crate::parts::sample::typical_edge;
use crate::parts::tethers::Tethers;
use relax::Relaxation;
use schedule::Schedule;

/// Coarsening stops here. A larger coarsest graph gains no stress, and a smaller one loses some.
const COARSEST: usize = 500;
const COARSEST_EPOCHS: usize = 25;
/// Each costs a search of the whole graph. With fewer, an unlucky choice now and then leaves a twist; a large
/// graph takes that risk for half of the searches.
const LANDMARKS: usize = 64;
/// Larger levels go without landmarks: a few iterations cannot bend them, and the distances take memory.
const LARGEST_GUIDED: usize = 100_000;
/// The share of the time that goes before the first level is relaxed.
const PREPARATION: f64 = 0.3;

/// Stiffness that makes each edge settle near its wanted length.
fn strengths(lengths: Adjacency) -> Option<Vec<f32>> {
    lengths.values().map(|lengths| lengths.iter().map(|length| 1.0 / (length * length * length)).collect())
}

/// Lays out a connected graph whose values are the edges' lengths.
pub(crate) fn lay_out<const D: usize>(lengths: Adjacency, job: &mut Job) -> Vec<[f32; D]> {
    let strengths = strengths(lengths);
    let hubbiness = schedule::hubbiness(lengths);
    let mut hierarchy = Hierarchy::new(lengths.with_values(strengths.as_deref()), COARSEST, job.control);
    let mut landmarks = landmarks_by_level(lengths, &hierarchy, job);
    let mut positions = shape(lengths, &hierarchy, &landmarks[landmarks.len() - 1], job);

    let sizes: Vec<usize> = (0..=hierarchy.depth()).map(|index| hierarchy.level(index).cost()).collect();
    let n = lengths.vertex_count();
    let chosen = job.iterations;
    let budget = job.budget(n) * (sizes[0] as f32 / n as f32);
    let iterations = |size: usize| chosen.unwrap_or_else(|| schedule::iterations(size, budget));
    let work = |size: usize| size as f64 * iterations(size) as f64;
    let whole: f64 = sizes.iter().map(|&size| work(size)).sum();
    loop {
        let level = hierarchy.coarsest();
        let is_coarse = hierarchy.depth() > 0;
        let edge = typical_edge(level.rows.with_values(None), &positions);
        if !job.control.should_stop() {
            let springs = level.masses.map(|masses| coarse_springs(level.rows, masses));
            let level =
                Level { rows: level.rows.with_values(springs.as_deref().or(level.rows.values())), ..level };
            let schedule = Schedule::picture(edge, hubbiness, is_coarse, iterations(level.cost()), job.theta);
            let share = (1.0 - PREPARATION) * work(level.cost()) / whole.max(1.0);
            Relaxation { level, landmarks: landmarks.pop().as_ref(), tethers: None, schedule }.run(
                &mut positions,
                job,
                share,
            );
        }
        let Some(parents) = hierarchy.pop() else { return positions };
        positions = prolong(hierarchy.coarsest().rows, &parents, &positions, edge, job.control.seed);
    }
}

/// Improves given positions on the finest level alone.
pub(crate) fn refine<const D: usize>(
    lengths: Adjacency,
    positions: &mut [[f32; D]],
    tethers: &Tethers<D>,
    job: &mut Job,
) {
    let strengths = strengths(lengths);
    let level = Level { rows: lengths.with_values(strengths.as_deref()), masses: None };
    let iterations = job.iterations.unwrap_or(2 * schedule::iterations(level.len(), job.budget(level.len())));
    let schedule = Schedule::picture(
        typical_edge(lengths, positions),
        schedule::hubbiness(lengths),
        false,
        iterations,
        job.theta,
    );
    Relaxation { level, landmarks: None, tethers: Some(tethers), schedule }.run(positions, job, 1.0);
}

/// True distances in the finest graph, averaged over the groups of each guided level; the coarsest comes last.
fn landmarks_by_level(lengths: Adjacency, hierarchy: &Hierarchy, job: &Job) -> Vec<Landmarks> {
    let depth = hierarchy.depth();
    let first = (0..depth).find(|&index| hierarchy.level(index).len() <= LARGEST_GUIDED).unwrap_or(depth);
    let ancestors = hierarchy.ancestors(first);
    let grouping =
        hierarchy.level(first).masses.map(|sizes| Grouping { groups: &ancestors, sizes, masses: None });
    let mut landmarks = vec![Landmarks::search(
        lengths,
        &hierarchy.leaf_order(),
        if first == 0 { LANDMARKS } else { LANDMARKS / 2 },
        grouping,
        job.control,
    )];
    for index in first..depth {
        landmarks.push(landmarks[index - first].coarsened(hierarchy.grouping(index)));
    }
    job.advance(0.9 * PREPARATION);
    landmarks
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
    // By the triangle inequality, two groups are at least as far apart as any landmark sees them.
    let apart =
        |u, v, _| landmarks.all.iter().fold(1.0, |most, l| (l.distance(u) - l.distance(v)).abs().max(most));
    let estimated = (hierarchy.depth() > 0).then(|| map_entries(rows, apart));
    let lengths = rows.with_values(estimated.as_deref().or(lengths.values()));
    from_scratch(lengths, landmarks, COARSEST_EPOCHS, LAST_RATE, job, 0.1 * PREPARATION)
}

/// A coarse edge stands for paths through both groups, so it is softer the larger they are.
fn coarse_springs(rows: Adjacency, masses: &[f32]) -> Vec<f32> {
    let softness: Vec<f32> = masses.iter().map(|mass| 1.0 / mass.sqrt()).collect();
    map_entries(rows, |u, v, entry| rows.value(entry) * softness[u] * softness[v])
}

/// Places each vertex among its neighbours' parents, with a jitter that parts siblings.
fn prolong<const D: usize>(
    rows: Adjacency,
    parents: &[u32],
    coarse: &[[f32; D]],
    edge: f32,
    seed: u64,
) -> Vec<[f32; D]> {
    const TOWARDS_NEIGHBOURS: f32 = 0.9;
    const JITTER: f32 = 0.15;
    let place = |v: usize| {
        let own = coarse[parents[v] as usize];
        let mut offset = [0.0; D];
        let mut total = f32::MIN_POSITIVE;
        for entry in rows.row(v) {
            let other = coarse[parents[rows.entries()[entry] as usize] as usize];
            offset = plus(offset, rows.value(entry), minus(other, own));
            total += rows.value(entry);
        }
        let jitter = Random::new(seed, (parents.len() + v) as u64).in_ball();
        plus(plus(own, TOWARDS_NEIGHBOURS / total, offset), JITTER * edge, jitter)
    };
    (0..parents.len()).into_par_iter().with_min_len(2 * CHUNK).map(place).collect()
}
