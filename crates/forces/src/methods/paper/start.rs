//! Where the paper's methods start, and in which frame.

use std::collections::HashSet;

use batchlayout_graph::Adjacency;
use batchlayout_graph::geometry::{minus, plus};
use batchlayout_init::{greedy, pivot_mds, random, separate};
use batchlayout_kernels::point::{mean, scale};

use crate::anchors::{Anchors, Role, Units};
use crate::parts::interpolate::interpolate;
use crate::parts::jitter::{is_flat, jitter};
use crate::parts::lengths::Lengths;
use crate::{Init, Model, Options};

/// A start whose spread is outside this range, in units, is rescaled: steps could not shape it.
const USABLE_SPREAD: std::ops::Range<f64> = 1e-3..1e5;

pub(super) struct Start<const D: usize> {
    pub positions: Vec<[f32; D]>,
    pub frame: Units<D>,
    /// The first step, in the frame's units.
    pub step: f64,
    /// K, which is the frame's unit, in the units that the model's forces are stated in.
    pub spring_length: f64,
}

pub(super) fn prepare<const D: usize>(
    lengths: &Lengths,
    given: Option<&Anchors<D>>,
    options: &Options,
    model: Model,
    seed: u64,
) -> Start<D> {
    let rows = lengths.rows();
    let pins = given.filter(|given| given.has(Role::Pinned));
    // With pins everything, the step too, is measured in spring lengths. Without, the paper's formulas hold
    // in the caller's units.
    let natural = natural_edge(rows, model, options.repulsion.unwrap_or(1.0));
    let implied = || Some(pins?.edge_length(rows)? / natural);
    let unit = options.spring_length.or_else(implied).unwrap_or(lengths.unit);
    let (step, spring_length) = match pins {
        Some(_) => (options.step.map_or(1.0, |step| step / unit), 1.0),
        None => (options.step.unwrap_or(lengths.unit) / unit, unit / lengths.unit),
    };
    let mut positions = match options.init.unwrap_or(Init::Greedy) {
        Init::Greedy => greedy(rows, seed),
        Init::Random => random(rows.vertex_count(), seed),
        Init::PivotMds => {
            let mut points = pivot_mds(rows, seed);
            scale(&mut points, natural as f32);
            points
        }
    };
    let mut frame = Units { origin: [0.0; D], unit };
    if let Some(given) = given {
        place_given(rows, given, &mut positions, &mut frame, seed);
    }
    Start { positions, frame, step: step.min(1e9), spring_length }
}

/// The edge length, for K = 1, at which attraction and repulsion balance in total, taking the picture to be
/// √n edges wide.
fn natural_edge(rows: Adjacency, model: Model, repulsion: f64) -> f64 {
    let n = rows.vertex_count() as f64;
    let pushes = repulsion * n * n * libm::pow(n, (model.repulsion + 1.0).max(-2.0) / 2.0);
    let ratio = pushes / rows.entries().len().max(1) as f64;
    libm::pow(ratio.max(1e-9), 1.0 / (model.attraction - model.repulsion).max(1.0)).clamp(0.1, 100.0)
}

fn place_given<const D: usize>(
    rows: Adjacency,
    given: &Anchors<D>,
    positions: &mut [[f32; D]],
    frame: &mut Units<D>,
    seed: u64,
) {
    let n = positions.len();
    let (centre, spread) = given.centre_and_spread(0..n);
    let mut reading = *frame;
    if !given.has(Role::Pinned) && !USABLE_SPREAD.contains(&(spread / frame.unit)) {
        reading = Units { origin: centre, unit: (spread / (n as f64).sqrt()).max(f64::MIN_POSITIVE) };
    } else if centre.iter().any(|c| c.abs() > 4.0 * spread.max(frame.unit)) {
        frame.origin = centre;
        reading = *frame;
    }

    let known = |v: usize| given.roles[v] != Role::Free;
    let mut placed: Vec<[f32; D]> = given.points.iter().map(|&point| reading.inward(point)).collect();
    let middle = mean((0..n).filter(|&v| known(v)).map(|v| placed[v]));
    let reached = interpolate(rows, &mut placed, known);
    // The usual start, on top of the interpolation, keeps free vertices apart. Beside an old picture it is faint.
    let weight = if given.has(Role::Started) { 0.1 } else { 1.0 };
    let own_middle = mean(positions.iter().copied());
    for v in 0..n {
        let offset = minus(positions[v], own_middle);
        positions[v] = if known(v) {
            placed[v]
        } else if reached[v] {
            plus(placed[v], weight, offset)
        } else {
            plus(middle, 1.0, offset)
        };
    }
    let movable = |v: usize| given.roles[v] != Role::Pinned;
    if is_flat(positions) {
        jitter(positions, 0.5, seed, movable);
    }
    // A few twins are parted later in the run, so that a sound start is followed exactly at first.
    let places: HashSet<_> = positions.iter().map(|point| point.map(f32::to_bits)).collect();
    if 20 * (n - places.len()) > n {
        separate(positions, 0.5, seed, movable);
    }
}
