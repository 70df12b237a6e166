//! Full stress by plain pairwise descent, for components so small that any set-up would cost more.

use batchlayout_graph::primitives::stream;
use batchlayout_graph::{Adjacency, Random};

use crate::Iteration;
use crate::finish::descend_once;
use crate::parts::job::Job;

const EPOCHS: usize = 30;
const LAST_RATE: f32 = 0.02;

/// Lays out a connected graph whose values are the edges' lengths.
pub(crate) fn lay_out<const D: usize>(lengths: Adjacency, job: &mut Job) -> Vec<[f32; D]> {
    let n = lengths.vertex_count();
    let mut paths = batchlayout_graph::ShortestPaths::new(lengths);
    let mut pairs = Vec::with_capacity(n * n / 2);
    for u in 1..n {
        pairs.extend(paths.from(u)[..u].iter().enumerate().map(|(v, &wanted)| (u, v, wanted)));
    }
    let diameter = pairs.iter().fold(1.0, |most, pair| pair.2.max(most));

    let mut random = Random::new(job.control.seed, stream::TINY_COMPONENT);
    let mut points: Vec<[f32; D]> = (0..n).map(|_| random.in_ball()).collect();
    // Alone, a small graph can afford to cool slowly, which finds its symmetries.
    let epochs = job.iterations.unwrap_or(EPOCHS * if job.has_time_to_spare(n) { 10 } else { 1 });
    let mut rate = diameter * diameter;
    let cooling = libm::powf(LAST_RATE / rate, 1.0 / epochs as f32);
    for _ in (0..epochs).take_while(|_| !job.control.should_stop()) {
        random.shuffle(&mut pairs);
        let energy = descend_once(&mut points, &pairs, rate);
        job.trace.push(Iteration { step: rate.into(), energy: energy.into() });
        rate *= cooling;
    }
    job.advance(1.0);
    points
}
