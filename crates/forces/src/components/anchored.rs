//! A component with given positions: pins, an old picture of a graph that grew, or a whole start.

use batchlayout_graph::geometry::distance;
use batchlayout_graph::{Adjacency, Random};
use batchlayout_init::separate;

use super::align::{Anchor, fit, warp};
use crate::anchors::{Anchors, Role, Units};
use crate::methods;
use crate::parts::interpolate::interpolate;
use crate::parts::jitter::{is_flat, jitter};
use crate::parts::job::Job;
use crate::parts::sample::sampled_entries;
use crate::parts::tethers::Tethers;

/// The share of the way home that an old vertex is drawn back after each move: firmly where the graph grew,
/// so that the picture stays recognisable, and lightly where a whole start is being improved.
const GROWN_TETHER: f32 = 0.6;
const STARTED_TETHER: f32 = 0.03;
/// For each unit of its tether, the crossings that an old vertex must remove to be worth a move of one edge's length.
const HOLD: f32 = 30.0;
/// A start is noise if its edges are this long beside the distance between any two of its points.
const NOISE: f32 = 0.85;
/// Up to this ratio, a start suits the graph.
const FITTING: f32 = 0.3;
/// Between these multiples of a fresh layout's ratio it grows stale, and then it holds with this tether at most.
const STALE: [f32; 2] = [1.25, 1.5];
const STALE_TETHER: f32 = 0.05;
/// Under this tether, a start that does not suit gives way to a fresh layout, which is turned to match it and drawn towards it.
const LOOSE: f32 = 0.2;
/// In typical edges for each vertex of the component.
const ASTRAY: f32 = 12.0;
/// The share of the time that refining takes after a fresh layout.
const REFINING_SHARE: f64 = 0.4;

/// Lays out the component `members`, whose renumbered rows are `lengths`, within `frame`.
pub(super) fn lay_out<const D: usize>(
    lengths: Adjacency,
    members: &[u32],
    given: &Anchors<D>,
    frame: Units<D>,
    rescale: bool,
    job: &mut Job,
) -> Vec<[f32; D]> {
    let n = members.len();
    let seed = job.control.seed;
    let mut roles: Vec<Role> = members.iter().map(|&v| given.roles[v as usize]).collect();
    let mut points: Vec<[f32; D]> = members.iter().map(|&v| frame.inward(given.points[v as usize])).collect();
    free_strays(&mut roles, &points);
    let all_anchors = anchors(&roles, &points);
    let own_misfit = misfit(lengths, &roles, &points, &all_anchors);
    if own_misfit > NOISE && given.stability < 1.0 {
        for role in roles.iter_mut().filter(|role| **role == Role::Started) {
            *role = Role::Free;
        }
    }
    let kept = anchors(&roles, &points);

    // Some graphs have long edges however they are drawn, so only a fresh layout shows whether a start is stale.
    let mut share = 1.0;
    let may_give_way =
        roles.contains(&Role::Started) && !roles.contains(&Role::Pinned) && tether(given, 1.0) < LOOSE;
    let fresh = (may_give_way && (own_misfit > FITTING || given.stability == 0.0)).then(|| {
        share = REFINING_SHARE;
        job.part(1.0 - share, |job| methods::lay_out(lengths, job))
    });
    let staleness = fresh.as_ref().map_or(0.0, |fresh| {
        let excess =
            own_misfit / misfit(lengths, &roles, fresh, &anchors(&roles, fresh)).max(f32::MIN_POSITIVE);
        ((excess - STALE[0]) / (STALE[1] - STALE[0])).clamp(0.0, 1.0)
    });
    let tether = tether(given, staleness);

    let mut homes = None;
    if let Some(fresh) = fresh.filter(|_| staleness > 0.0 || tether < STARTED_TETHER / 2.0) {
        homes = Some(std::mem::replace(&mut points, fresh));
        fit(&mut points, &kept, rescale);
    } else if roles.contains(&Role::Started) && 4 * kept.len() >= 3 * n {
        interpolate(lengths, &mut points, |v| roles[v] != Role::Free);
        jitter(&mut points, 0.3, seed, |v| roles[v] == Role::Free);
    } else if kept.len() < n {
        share = REFINING_SHARE;
        points = job.part(1.0 - share, |job| methods::lay_out(lengths, job));
        fit(&mut points, if kept.is_empty() { &all_anchors } else { &kept }, rescale && !kept.is_empty());
        if !kept.is_empty() {
            warp(lengths, &mut points, &kept);
        }
    }

    let movable = |v: usize| roles[v] != Role::Pinned;
    if kept.len() > 1 {
        if n > D && is_flat(&points) {
            jitter(&mut points, 0.1, seed, movable);
        }
        separate(&mut points, 0.1, seed, movable);
        let strength = |role: &Role| match role {
            Role::Free => 0.0,
            Role::Started => tether,
            Role::Pinned => 1.0,
        };
        let tethers = Tethers {
            homes: homes.unwrap_or_else(|| points.clone()),
            strengths: roles.iter().map(strength).collect(),
        };
        job.part(share, |job| methods::refine(lengths, &mut points, &tethers, job));
    }
    let hold = |role: &Role| match role {
        Role::Free => 0.0,
        Role::Started => HOLD * tether / (1.0 - tether * tether),
        Role::Pinned => f32::INFINITY,
    };
    methods::finish(lengths, &mut points, &Vec::from_iter(roles.iter().map(hold)), job);
    separate(&mut points, 1e-3, seed, movable);
    points
}

fn anchors<const D: usize>(roles: &[Role], points: &[[f32; D]]) -> Vec<Anchor<D>> {
    (0..roles.len()).filter(|&v| roles[v] != Role::Free).map(|v| (v, points[v])).collect()
}

/// Forgets starts that lie so far out that no path could reach them, unless most do.
fn free_strays<const D: usize>(roles: &mut [Role], points: &[[f32; D]]) {
    let n = roles.len();
    let is_astray =
        |&v: &usize| roles[v] == Role::Started && distance(points[v], [0.0; D]) > ASTRAY * n as f32;
    let strays: Vec<usize> = (0..n).filter(is_astray).collect();
    if 2 * strays.len() < roles.iter().filter(|&&role| role != Role::Free).count() {
        for v in strays {
            roles[v] = Role::Free;
        }
    }
}

/// A start holds the less, the worse it suits the graph's edges.
fn tether<const D: usize>(given: &Anchors<D>, staleness: f32) -> f32 {
    let suited = if given.has_free { GROWN_TETHER } else { STARTED_TETHER };
    let usual = crate::tuning::blend(suited, STALE_TETHER.min(suited), staleness);
    // The odds of going home follow those of the stability, squared.
    let [holds, yields] = [given.stability, 1.0 - given.stability].map(|share| share * share);
    usual * holds / (usual * holds + (1.0 - usual) * yields)
}

/// The length of the edges among the given positions, over the distance between any two. It is about 1 if those are random or
/// collapsed, and so say nothing about the graph.
fn misfit<const D: usize>(
    rows: Adjacency,
    roles: &[Role],
    points: &[[f32; D]],
    anchors: &[Anchor<D>],
) -> f32 {
    let edges = sampled_entries(rows).map(|(u, entry)| (u, rows.entries()[entry] as usize));
    let edges = edges.filter(|&(u, v)| roles[u] != Role::Free && roles[v] != Role::Free);
    let lengths: Vec<f64> = edges.map(|(u, v)| distance(points[u], points[v]).into()).collect();
    let mut random = Random::new(0, 0);
    let mut any = || anchors[random.below(anchors.len())].1;
    let apart: f64 = lengths.iter().map(|_| f64::from(distance(any(), any()))).sum();
    let collapsed = 2 * lengths.iter().filter(|&&length| length == 0.0).count() > lengths.len();
    // In a dense graph most pairs are edges, however it is drawn.
    let sparse = 4 * (rows.entries().len() as u64) < (points.len() as u64).pow(2);
    match (collapsed, sparse && apart > 0.0) {
        (true, _) => 1.0,
        (_, true) => (lengths.iter().sum::<f64>() / apart) as f32,
        _ => 0.0,
    }
}
