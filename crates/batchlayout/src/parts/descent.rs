//! Stochastic gradient descent on sparse stress (Zheng, Pawar and Goodman 2019), made parallel.
//!
//! A term moves only its own vertex, and the other end is read from before the pass. So vertices are
//! independent, the landmark terms vectorise, and the thread count cannot show.

use batchlayout_graph::{Adjacency, Random};
use rayon::prelude::*;

use super::landmarks::{BLOCK, Landmarks, inverse_root, transposed};
use crate::Iteration;
use crate::components::{Hold, Job};
use crate::point::{dot, minus, plus};

/// The edges pull, and the landmarks' own positions are read afresh, after this many landmarks.
const LANDMARKS_PER_PASS: usize = 48;

pub(crate) struct Descent<'a, const D: usize> {
    /// The values are the edges' lengths.
    pub lengths: Adjacency<'a>,
    pub landmarks: &'a Landmarks,
    pub hold: Option<&'a Hold<D>>,
    pub epochs: usize,
    /// The learning rate falls geometrically from the first to the second. At a rate of r, a term of length
    /// √r or less is met in full.
    pub rates: [f32; 2],
}

impl<const D: usize> Descent<'_, D> {
    /// `share` is this descent's share of the job.
    pub fn run(&self, positions: &mut [[f32; D]], job: &mut Job, share: f64) {
        let (control, [first, last]) = (job.control, self.rates);
        if control.should_stop() {
            return;
        }
        let mut random = Random::new(control.seed, 7);
        let mut order: Vec<_> = self.landmarks.all.iter().collect();
        let (mut before, mut start) = (positions.to_vec(), positions.to_vec());
        let passes = order.len().div_ceil(LANDMARKS_PER_PASS).max(2);
        for epoch in 0..self.epochs {
            let rate = first * libm::powf(last / first, epoch as f32 / (self.epochs - 1).max(1) as f32);
            random.shuffle(&mut order);
            start.copy_from_slice(positions);
            for pass in 0..passes {
                if control.should_stop() {
                    return;
                }
                before.copy_from_slice(positions);
                let landmarks = &order[pass * order.len() / passes..(pass + 1) * order.len() / passes];
                positions.par_chunks_mut(BLOCK).enumerate().for_each(|(index, points)| {
                    let offset = index * BLOCK;
                    for (v, point) in (offset..).zip(points.iter_mut()) {
                        *point = self.along_edges(v, &before, rate / passes as f32);
                    }
                    let mut block = transposed(points);
                    let root_rate = (rate * self.landmarks.weight).sqrt();
                    control.simd.vectorise(
                        #[inline(always)]
                        || {
                            for landmark in landmarks {
                                landmark.meet(
                                    before[landmark.vertex as usize],
                                    offset,
                                    &mut block,
                                    #[inline(always)]
                                    |_, offset: [f32; D], squared, wanted: f32| {
                                        let root = root_rate * inverse_root(wanted * wanted + landmark.taper);
                                        let share = if root < 1.0 { root * root } else { 1.0 };
                                        plus([0.0; D], share * (wanted * inverse_root(squared) - 1.0), offset)
                                    },
                                );
                            }
                        },
                    );
                    for (i, point) in points.iter_mut().enumerate() {
                        *point = std::array::from_fn(|axis| block[axis][i]);
                        if let Some(hold) = self.hold {
                            *point = hold.restrain(offset + i, *point);
                        }
                    }
                });
            }
            let moves = positions
                .iter()
                .zip(&start)
                .map(|(&now, &then)| f64::from(dot(minus(now, then), minus(now, then))));
            job.record(Iteration { step: rate.into(), energy: moves.sum() }, share / self.epochs as f64);
        }
    }

    /// Where its edges take a vertex: all at once, and together at most half of the way, as the other ends move too.
    #[inline]
    fn along_edges(&self, v: usize, before: &[[f32; D]], rate: f32) -> [f32; D] {
        let (mut shift, mut total) = ([0.0; D], 0.0);
        for entry in self.lengths.row(v) {
            let (offset, wanted) =
                (minus(before[v], before[self.lengths.entries()[entry] as usize]), self.lengths.value(entry));
            let weight = self.lengths.values().map_or(1.0, |_| 1.0 / (wanted * wanted));
            shift = plus(shift, weight * (wanted * inverse_root(dot(offset, offset) + 1e-12) - 1.0), offset);
            total += weight;
        }
        plus(before[v], rate.min(0.5 / total), shift)
    }
}
