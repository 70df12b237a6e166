//! The methods. The paper's and layers take the whole graph; the others take one component, and are chosen here.

mod around_core;
mod finish;
mod gaps;
pub mod layers;
mod multilevel;
pub mod paper;
pub mod stress;
mod tiny;

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::picked;
use batchlayout_kernels::point::scale;
use rayon::prelude::*;

use crate::parts::CHUNK;
use crate::parts::apex::Core;
use crate::parts::job::Job;
use crate::parts::sample::typical_edge;
use crate::parts::tethers::Tethers;
use crate::{Method, tuning};
use multilevel::clusters;

pub(crate) use finish::finishing_share;
pub(crate) use finish::{finish, level};

/// Lays out a connected graph whose values are lengths, so that the typical edge has its length.
pub(crate) fn lay_out<const D: usize>(lengths: Adjacency, job: &mut Job) -> Vec<[f32; D]> {
    let mut positions = match core_of(lengths, job) {
        Some(core) => around_core::place(lengths, &core, &lay_out_core(&core, job), job.control.seed),
        None => lay_out_whole(lengths, job),
    };
    let edge = typical_edge(lengths, &positions);
    positions.par_chunks_mut(8 * CHUNK).for_each(|points| scale(points, 1.0 / edge));
    positions
}

/// Where distances are to be read off the picture, those through an apex count too.
fn core_of(lengths: Adjacency, job: &Job) -> Option<Core> {
    let n = lengths.vertex_count();
    if job.method == Method::Stress || job.has_given_lengths || n < tuning::VERTICES_FOR_AN_APEX {
        return None;
    }
    Core::of(lengths, &Vec::from_iter(0..n as u32))
}

fn lay_out_core<const D: usize>(core: &Core, job: &mut Job) -> Vec<[f32; D]> {
    let groups = job.groups.map(|groups| picked(groups, &core.vertices));
    let subgroups = job.subgroups.map(|subgroups| picked(subgroups, &core.vertices));
    let mut own =
        Job { groups: groups.as_deref(), subgroups: subgroups.as_deref(), trace: Vec::new(), ..*job };
    let positions = lay_out(core.rows.view(), &mut own);
    job.trace.append(&mut own.trace);
    positions
}

fn lay_out_whole<const D: usize>(lengths: Adjacency, job: &mut Job) -> Vec<[f32; D]> {
    let mut positions = match (lengths.vertex_count(), job.method) {
        (n @ ..=2, _) => {
            job.advance(1.0);
            (0..n).map(|v| std::array::from_fn(|axis| f32::from(axis == 0 && v == 1))).collect()
        }
        (n, _) if n <= tuning::TINY && (job.groups.is_none() || !job.has_time_to_spare(n)) => {
            tiny::lay_out(lengths, job)
        }
        (_, Method::Stress) => stress::lay_out(lengths, job),
        (_, Method::Clusters) => clusters::lay_out(lengths, job),
        _ => multilevel::lay_out(lengths, job),
    };
    if let Some(groups) = job.groups.filter(|_| D == 2 && !job.control.should_stop()) {
        job.enter("closing gaps", positions.len() / (8 * CHUNK));
        gaps::close(lengths, groups, positions.as_flattened_mut().as_chunks_mut().0);
    }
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
