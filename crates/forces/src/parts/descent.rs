//! Stochastic gradient descent on sparse stress (Zheng, Pawar and Goodman 2019), made parallel.
//!
//! A term moves only its own vertex, and the other end is read from before the pass. So vertices are
//! independent, the landmark terms vectorise, and the thread count cannot show.

use batchlayout_graph::geometry::{dot, minus, plus, squared_distance};
use batchlayout_graph::primitives::stream;
use batchlayout_graph::{Adjacency, Random};
use batchlayout_kernels::Simd;
use batchlayout_kernels::point::{inverse_root, transposed};
use rayon::prelude::*;

use super::cooled;
use super::jitter::jitter;
use super::job::Job;
use super::landmarks::{BLOCK, Landmark, Landmarks, SOFTENING};
use super::pace::Pace;
use super::tethers::Tethers;
use crate::Iteration;

/// The edges pull, and the landmarks' own positions are read afresh, after this many landmarks.
const LANDMARKS_PER_PASS: usize = 48;

/// Pivot MDS, and then a descent that starts hot enough to undo its folds. `share` is its share of the job.
pub(crate) fn from_scratch<const D: usize>(
    lengths: Adjacency,
    landmarks: &Landmarks,
    epochs: usize,
    last_rate: f32,
    job: &mut Job,
    share: f64,
) -> Vec<[f32; D]> {
    if landmarks.all.len() <= D && job.control.should_stop() {
        return batchlayout_init::random(lengths.vertex_count(), job.control.seed);
    }
    let mut positions = landmarks.project(lengths.vertex_count(), job.control.seed);
    jitter(&mut positions, 0.1, job.control.seed, |_| true);
    let diameter = landmarks.all.iter().map(|landmark| landmark.farthest).fold(1.0, f32::max);
    let rates = [(diameter * diameter / landmarks.weight).max(last_rate), last_rate];
    Descent { lengths, landmarks, tethers: None, epochs, rates }.run(&mut positions, job, share);
    positions
}

pub(crate) struct Descent<'a, const D: usize> {
    /// The values are the edges' lengths.
    pub lengths: Adjacency<'a>,
    pub landmarks: &'a Landmarks,
    pub tethers: Option<&'a Tethers<D>>,
    pub epochs: usize,
    /// The learning rate falls geometrically from the first to the second. At a rate of r, a term of length
    /// √r or less is met in full.
    pub rates: [f32; 2],
}

/// One pass over the vertices, with all edges and some of the landmarks.
struct Pass<'a, const D: usize> {
    before: &'a [[f32; D]],
    landmarks: &'a [&'a Landmark],
    edge_rate: f32,
    landmark_rate: f32,
}

impl<const D: usize> Descent<'_, D> {
    /// `share` is this descent's share of the job.
    pub fn run(&self, positions: &mut [[f32; D]], job: &mut Job, share: f64) {
        let control = job.control;
        if control.should_stop() {
            return;
        }
        let mut random = Random::new(control.seed, stream::DESCENT_ORDER);
        let mut order: Vec<_> = self.landmarks.all.iter().collect();
        let mut before_pass = positions.to_vec();
        let mut before_epoch = positions.to_vec();
        let passes = order.len().div_ceil(LANDMARKS_PER_PASS).max(2);
        for epoch in Pace::new(job, self.epochs, share) {
            let rate = cooled(self.rates, epoch, self.epochs);
            random.shuffle(&mut order);
            before_epoch.copy_from_slice(positions);
            for index in 0..passes {
                if control.should_stop() {
                    return;
                }
                before_pass.copy_from_slice(positions);
                let pass = Pass {
                    before: &before_pass,
                    landmarks: &order[index * order.len() / passes..(index + 1) * order.len() / passes],
                    edge_rate: rate / passes as f32,
                    landmark_rate: rate * self.landmarks.weight,
                };
                self.take_pass(control.simd, &pass, positions);
            }
            let moves = positions
                .iter()
                .zip(&before_epoch)
                .map(|(&now, &then)| f64::from(squared_distance(now, then)));
            job.trace.push(Iteration { step: rate.into(), energy: moves.sum() });
        }
    }

    fn take_pass(&self, simd: Simd, pass: &Pass<D>, positions: &mut [[f32; D]]) {
        positions.par_chunks_mut(BLOCK).enumerate().for_each(|(index, points)| {
            let first = index * BLOCK;
            for (v, point) in (first..).zip(points.iter_mut()) {
                *point = self.along_edges(v, pass.before, pass.edge_rate);
            }
            let mut block = transposed(points);
            simd.vectorise(
                #[inline(always)]
                || towards_landmarks(pass, first, &mut block),
            );
            for (i, point) in points.iter_mut().enumerate() {
                *point = std::array::from_fn(|axis| block[axis][i]);
                if let Some(tethers) = self.tethers {
                    *point = tethers.restrain(first + i, *point);
                }
            }
        });
    }

    /// Where its edges take a vertex: all at once, and together at most half of the way, as the other ends move too.
    #[inline]
    fn along_edges(&self, v: usize, before: &[[f32; D]], rate: f32) -> [f32; D] {
        let mut shift = [0.0; D];
        let mut total = 0.0;
        for entry in self.lengths.row(v) {
            let offset = minus(before[v], before[self.lengths.entries()[entry] as usize]);
            let wanted = self.lengths.value(entry);
            let weight = self.lengths.values().map_or(1.0, |_| 1.0 / (wanted * wanted));
            shift =
                plus(shift, weight * (wanted * inverse_root(dot(offset, offset) + SOFTENING) - 1.0), offset);
            total += weight;
        }
        plus(before[v], rate.min(0.5 / total), shift)
    }
}

/// Each landmark in turn moves the vertices from `first` on a share of the way to their right distance.
#[inline(always)]
fn towards_landmarks<const D: usize>(pass: &Pass<D>, first: usize, block: &mut [[f32; BLOCK]; D]) {
    let root_rate = pass.landmark_rate.sqrt();
    for landmark in pass.landmarks {
        landmark.for_each_term(
            pass.before[landmark.vertex as usize],
            first,
            block,
            #[inline(always)]
            |_, offset: [f32; D], squared, wanted: f32| {
                let root = root_rate * inverse_root(wanted * wanted + landmark.taper);
                let share = if root < 1.0 { root * root } else { 1.0 };
                plus([0.0; D], share * (wanted * inverse_root(squared) - 1.0), offset)
            },
        );
    }
}

#[test]
fn a_pass_matches_its_formulas_in_plain_f64() {
    use super::landmarks::sample::{Sample, apart};
    let Sample { graph, landmarks, positions: before } = Sample::new();
    let lengths = graph.adjacency();
    let chosen: Vec<_> = landmarks.all.iter().collect();
    let descent = Descent { lengths, landmarks: &landmarks, tethers: None, epochs: 1, rates: [1.0; 2] };
    let wide = |v: usize| before[v].map(f64::from);
    for rate in [0.01, 3.0] {
        let pass = Pass { before: &before, landmarks: &chosen, edge_rate: rate, landmark_rate: 5.0 * rate };
        let mut found = before.clone();
        descent.take_pass(Simd::detect(), &pass, &mut found);
        let landmark_vertices: Vec<usize> = chosen.iter().map(|landmark| landmark.vertex as usize).collect();
        // A landmark's direction from its own old place is too sensitive to compare.
        for v in (0..before.len()).filter(|v| !landmark_vertices.contains(v)) {
            let mut point = wide(v);
            let stiffness: f64 =
                lengths.row(v).map(|e| 1.0 / f64::from(lengths.value(e) * lengths.value(e))).sum();
            for entry in lengths.row(v) {
                let other = wide(lengths.entries()[entry] as usize);
                let wanted = f64::from(lengths.value(entry));
                let share = f64::from(rate).min(0.5 / stiffness) / (wanted * wanted);
                let stretch = share * (wanted / apart(wide(v), other) - 1.0);
                point = std::array::from_fn(|k| point[k] + stretch * (wide(v)[k] - other[k]));
            }
            for landmark in &chosen {
                let other = wide(landmark.vertex as usize);
                let wanted = f64::from(landmark.distance(v));
                let share = (f64::from(5.0 * rate) / (wanted * wanted + f64::from(landmark.taper))).min(1.0);
                let stretch = share * (wanted / apart(point, other) - 1.0);
                point = std::array::from_fn(|k| point[k] + stretch * (point[k] - other[k]));
            }
            let error = apart(point, found[v].map(f64::from));
            assert!(error < 0.005 * apart(point, wide(v)) + 0.01 * f64::from(rate), "{v}: {error}");
        }
    }
}
