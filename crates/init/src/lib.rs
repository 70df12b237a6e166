#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod greedy;
mod mds;
mod separate;

pub use batchlayout_graph::Graph;
use batchlayout_graph::Random;
use batchlayout_graph::primitives::stream;
pub use greedy::greedy;
pub use mds::{pivot_mds, project_distances};
pub use separate::separate;

/// The paper's starts are about twice this wide.
const RADIUS: f32 = 3.0;

/// `count` points, evenly at random in a disc or ball of radius 3.
pub fn random<const D: usize>(count: usize, seed: u64) -> Vec<[f32; D]> {
    let mut random = Random::new(seed, stream::START);
    let mut points: Vec<_> = (0..count).map(|_| random.in_ball().map(|c| c * RADIUS)).collect();
    separate(&mut points, 1e-3, seed, |_| true);
    points
}
