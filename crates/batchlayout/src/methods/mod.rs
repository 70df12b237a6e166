//! The methods. The paper's take the whole graph; the others take one component, and are chosen here.

mod multilevel;
pub mod paper;
pub mod stress;
mod tiny;

use batchlayout_graph::Adjacency;
use batchlayout_kernels::point::scale;
use rayon::prelude::*;

use crate::Method;
use crate::parts::CHUNK;
use crate::parts::job::Job;
use crate::parts::sample::typical_edge;
use crate::parts::tethers::Tethers;
use multilevel::clusters;

/// Lays out a connected graph whose values are lengths, so that the typical edge has its length.
pub(crate) fn lay_out<const D: usize>(lengths: Adjacency, job: &mut Job) -> Vec<[f32; D]> {
    let mut positions = match (lengths.vertex_count(), job.method) {
        (n @ ..=2, _) => {
            job.advance(1.0);
            (0..n).map(|v| std::array::from_fn(|axis| f32::from(axis == 0 && v == 1))).collect()
        }
        (n @ ..=tiny::LARGEST, _) if job.groups.is_none() || !job.has_time_to_spare(n) => {
            tiny::lay_out(lengths, job)
        }
        (_, Method::Stress) => stress::lay_out(lengths, job),
        (_, Method::Clusters) => clusters::lay_out(lengths, job),
        _ => multilevel::lay_out(lengths, job),
    };
    let edge = typical_edge(lengths, &positions);
    let tasks = positions.len() / (8 * CHUNK);
    job.time("placing", tasks, || {
        positions.par_chunks_mut(8 * CHUNK).for_each(|points| scale(points, 1.0 / edge))
    });
    positions
}

/// Improves the positions of a connected graph whose values are lengths.
pub(crate) fn refine<const D: usize>(
    lengths: Adjacency,
    positions: &mut Vec<[f32; D]>,
    tethers: &Tethers<D>,
    job: &mut Job,
) {
    match (lengths.vertex_count(), job.method) {
        (1, _) => job.advance(1.0),
        (_, Method::Stress) => stress::refine(lengths, positions, tethers, job),
        (_, Method::Clusters) => clusters::refine(lengths, positions, Some(tethers), job),
        _ => multilevel::refine(lengths, positions, tethers, job),
    }
}
