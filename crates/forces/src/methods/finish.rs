//! The finish of a small component: a search for fewer crossings, wider angles and no vertex on an edge.

use batchlayout_graph::Adjacency;
use batchlayout_kernels::point::scale;

use crate::finish::{Effort, MOST_VERTICES, Points};
use crate::parts::job::Job;
use crate::parts::sample::typical_edge;
use crate::{Method, tuning};

/// The typical edge is 1 long. `holds` says how firmly each vertex stays where it is, or is empty.
pub(crate) fn finish<const D: usize>(lengths: Adjacency, points: &mut [[f32; D]], holds: &[f32], job: &Job) {
    let Some(flat) = finishable(points, job) else { return };
    job.enter("finishing", 1);
    let control = job.control;

    let share = finishing_share(flat.len(), job.graph_size);
    let effort = Effort { share, seed: control.seed, simd: control.simd, deadline: control.deadline };
    let keeps_shape = job.groups.is_some() || lengths.values().is_some() || !holds.is_empty();
    crate::finish::finish(Points { lengths, keeps_shape, holds }, flat, effort);
    control.note_any_stop();
    if holds.is_empty() {
        scale(points, 1.0 / typical_edge(lengths, points));
    }
}

/// Turns a small drawing that lies about the origin, so that a grid is level and a symmetric shape stands upright.
pub(crate) fn level<const D: usize>(rows: Adjacency, points: &mut [[f32; D]], job: &Job) {
    if let Some(flat) = finishable(points, job) {
        crate::finish::level(rows, flat);
    }
}

fn finishable<'a, const D: usize>(points: &'a mut [[f32; D]], job: &Job) -> Option<&'a mut [[f32; 2]]> {
    // The other methods, and given lengths, promise something else than a clean picture.
    let is_for_a_picture =
        job.method == Method::Multilevel && !job.has_given_lengths && job.iterations != Some(0);
    let is_small = points.len() < MOST_VERTICES && finishing_share(points.len(), job.graph_size) > 0.0;
    (D == 2 && is_for_a_picture && is_small).then_some(points.as_flattened_mut().as_chunks_mut().0)
}

/// The share of the usual effort that a component of `size` gets. Many small ones share what a few would get.
pub(crate) fn finishing_share(size: usize, graph_size: usize) -> f32 {
    const FULL_EFFORTS: f32 = 6.0;
    let [full, none] = tuning::FINISHED;
    let fading = ((none - graph_size as f32) / (none - full)).clamp(0.0, 1.0);
    fading * (FULL_EFFORTS * size as f32 / graph_size as f32).min(1.0)
}
