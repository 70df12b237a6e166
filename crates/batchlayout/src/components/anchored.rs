//! A component with given positions: pins, an old picture of a graph that grew, or a whole start.

use batchlayout_graph::{Adjacency, Random};
use batchlayout_init::separate;

use super::Job;
use super::align::{Anchor, fit, warp};
use crate::given::{Frame, Given, Role, interpolate, is_flat, jitter};
use crate::point::{distance, minus, plus, sampled_entries};

/// The share of the way home that an old vertex is drawn back after each move: firmly where the graph grew,
/// so that the picture stays recognisable, and lightly where a whole start is being improved.
const GROWN_TETHER: f32 = 0.6;
const STARTED_TETHER: f32 = 0.03;
/// A start is noise if its edges are this long beside the distance between any two of its points.
const NOISE: f64 = 0.85;
/// In typical edges for each vertex of the component.
const ASTRAY: f32 = 12.0;

/// What keeps vertices near their given positions.
pub(crate) struct Hold<const D: usize> {
    homes: Vec<[f32; D]>,
    /// 0 for a free vertex, 1 for a pin.
    tethers: Vec<f32>,
}

impl<const D: usize> Hold<D> {
    pub fn scaled(&self, factor: f32) -> Self {
        Self {
            homes: self.homes.iter().map(|home| home.map(|c| c * factor)).collect(),
            tethers: self.tethers.clone(),
        }
    }

    #[inline]
    pub fn restrain(&self, v: usize, moved: [f32; D]) -> [f32; D] {
        plus(self.homes[v], 1.0 - self.tethers[v], minus(moved, self.homes[v]))
    }
}

/// Lays out the component `members`, whose renumbered rows are `lengths`, within `frame`.
pub(super) fn lay_out<const D: usize>(
    lengths: Adjacency,
    members: &[u32],
    given: &Given<D>,
    frame: Frame<D>,
    rescale: bool,
    job: &mut Job,
) -> Vec<[f32; D]> {
    let (n, seed) = (members.len(), job.control.seed);
    let mut roles: Vec<Role> = members.iter().map(|&v| given.roles[v as usize]).collect();
    let mut points: Vec<[f32; D]> = members.iter().map(|&v| frame.inward(given.points[v as usize])).collect();
    let anchors = |roles: &[Role], points: &[[f32; D]]| -> Vec<Anchor<D>> {
        (0..n).filter(|&v| roles[v] != Role::Free).map(|v| (v, points[v])).collect()
    };
    // No path is long enough to reach a start that lies this far out.
    let is_astray =
        |v: &usize| roles[*v] == Role::Started && distance(points[*v], [0.0; D]) > ASTRAY * n as f32;
    let astray: Vec<usize> = (0..n).filter(is_astray).collect();
    if 2 * astray.len() < anchors(&roles, &points).len() {
        astray.into_iter().for_each(|v| roles[v] = Role::Free);
    }
    let all_anchors = anchors(&roles, &points);
    if is_noise(lengths, &roles, &points, &all_anchors) {
        roles.iter_mut().filter(|role| **role == Role::Started).for_each(|role| *role = Role::Free);
    }
    let kept = anchors(&roles, &points);

    let mut share = 1.0;
    if roles.contains(&Role::Started) && 4 * kept.len() >= 3 * n {
        interpolate(lengths, &mut points, |v| roles[v] != Role::Free);
        jitter(&mut points, 0.3, seed, |v| roles[v] == Role::Free);
    } else if kept.len() < n {
        share = 0.4;
        points = job.part(1.0 - share, |job| job.lay_out(lengths));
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
        let tether = if given.has_free { GROWN_TETHER } else { STARTED_TETHER };
        let tethers = roles.iter().map(|&role| [0.0, tether, 1.0][role as usize]).collect();
        let hold = Hold { homes: points.clone(), tethers };
        job.part(share, |job| job.refine(lengths, &mut points, &hold));
    }
    separate(&mut points, 1e-3, seed, movable);
    points
}

/// Whether the given positions are random or collapsed, and so say nothing about the graph.
fn is_noise<const D: usize>(
    rows: Adjacency,
    roles: &[Role],
    points: &[[f32; D]],
    anchors: &[Anchor<D>],
) -> bool {
    let edges = sampled_entries(rows).map(|(u, entry)| (u, rows.entries()[entry] as usize));
    let edges = edges.filter(|&(u, v)| roles[u] != Role::Free && roles[v] != Role::Free);
    let lengths: Vec<f64> = edges.map(|(u, v)| distance(points[u], points[v]).into()).collect();
    let mut random = Random::new(0, 0);
    let mut any = || anchors[random.below(anchors.len())].1;
    let apart: f64 = lengths.iter().map(|_| f64::from(distance(any(), any()))).sum();
    let collapsed = 2 * lengths.iter().filter(|&&length| length == 0.0).count() > lengths.len();
    // In a dense graph most pairs are edges, however it is drawn.
    let sparse = 4 * rows.entries().len() < points.len() * points.len();
    collapsed || (sparse && lengths.iter().sum::<f64>() > NOISE * apart)
}
