//! How strong each edge's spring is.

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::map_entries;
use rayon::prelude::*;

use super::character::Character;
use super::cohesion::Cohesion;
use crate::parts::CHUNK;
use crate::parts::job::Job;
use crate::tuning;

/// Gives the springs' strengths in the default picture, unless all are alike.
pub(super) fn strengths(lengths: Adjacency, character: Character, job: &Job) -> Option<Vec<f32>> {
    if job.groups.is_some() {
        return Some(shared_out(lengths, character, job));
    }
    // At this stiffness, an edge settles near its wanted length.
    let stiffness = |length: &f32| 1.0 / (length * length * length);
    Some(lengths.values()?.par_iter().with_min_len(CHUNK).map(stiffness).collect())
}

/// Dividing by the degrees keeps dense parts from crushing themselves while sparse ones fly apart.
pub(super) fn shared_out(lengths: Adjacency, character: Character, job: &Job) -> Vec<f32> {
    let vertices = (0..lengths.vertex_count()).into_par_iter().with_min_len(CHUNK);
    let shares: Vec<f32> = vertices.map(|v| 1.0 / (lengths.row(v).len() as f32).sqrt()).collect();
    let between_groups = character.cohesion.map_or(1.0, Cohesion::strength_between);
    let between_subgroups = tuning::BETWEEN_SUBGROUPS;
    map_entries(lengths, |u, v, entry| {
        let differ = |labels: Option<&[u32]>| labels.is_some_and(|labels| labels[u] != labels[v]);
        let within = if differ(job.subgroups) { between_subgroups } else { 1.0 };
        shares[u] * shares[v] / (lengths.value(entry) * lengths.value(entry))
            * if differ(job.groups) { between_groups } else { within }
    })
}

/// The factor that each coarse vertex puts on its springs. A coarse edge stands for paths through both its ends, so
/// it is softer the larger they are. Springs that level off, as those of groups do, lose less by that.
pub(super) fn softness(masses: &[f32], job: &Job) -> Vec<f32> {
    let of_mass =
        |mass: &f32| if job.groups.is_some() { 1.0 / mass.sqrt().sqrt() } else { 1.0 / mass.sqrt() };
    masses.par_iter().with_min_len(4 * CHUNK).map(of_mass).collect()
}
