//! The clusters method: the multilevel picture, relaxed under forces that favour neighbourhoods.

use batchlayout_graph::Adjacency;

use super::relax::Relaxation;
use super::schedule::Schedule;
use crate::parts::hierarchy::Level;
use crate::parts::job::Job;
use crate::parts::rows::map_entries;
use crate::parts::sample::typical_edge;
use crate::parts::tethers::Tethers;

const ITERATIONS: usize = 100;
const PICTURE_SHARE: f64 = 0.4;

/// Lays out a connected graph whose values are the edges' lengths.
pub(crate) fn lay_out<const D: usize>(lengths: Adjacency, job: &mut Job) -> Vec<[f32; D]> {
    let mut positions = job.part(PICTURE_SHARE, |job| super::lay_out(lengths, job));
    job.part(1.0 - PICTURE_SHARE, |job| refine(lengths, &mut positions, None, job));
    positions
}

pub(crate) fn refine<const D: usize>(
    lengths: Adjacency,
    positions: &mut [[f32; D]],
    tethers: Option<&Tethers<D>>,
    job: &mut Job,
) {
    if job.control.should_stop() {
        return;
    }
    // Dividing by the degrees keeps dense parts from crushing themselves while sparse ones fly apart.
    let shares: Vec<f32> = (0..positions.len()).map(|v| 1.0 / (lengths.row(v).len() as f32).sqrt()).collect();
    let strengths = map_entries(lengths, |u, v, entry| shares[u] * shares[v] / lengths.value(entry));
    let level = Level { rows: lengths.with_values(Some(&strengths)), masses: None };
    let schedule =
        Schedule::clusters(typical_edge(lengths, positions), job.iterations.unwrap_or(ITERATIONS), job.theta);
    Relaxation { level, landmarks: None, tethers, schedule }.run(positions, job, 1.0);
}
