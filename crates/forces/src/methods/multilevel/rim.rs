//! A soft wall around the bulk of a network, so that a stray branch or a small outlying group cannot take the page.

use batchlayout_graph::geometry::{distance, minus, plus, squared_distance};
use batchlayout_kernels::point::mean;

use super::masses::Masses;

const SAMPLE: usize = 1024;
/// The share of the mass that makes the bulk.
const BULK: f32 = 0.9;
/// The share of the way back to the rim that a vertex outside it goes after each move.
const FIRMNESS: f32 = 0.5;

#[derive(Clone, Copy)]
pub(super) struct Rim<const D: usize> {
    centre: [f32; D],
    radius: f32,
}

impl<const D: usize> Rim<D> {
    /// Makes a rim at `width` times the radius of the bulk.
    pub fn around(positions: &[[f32; D]], masses: Masses, width: f32) -> Self {
        let sample = || (0..positions.len()).step_by((positions.len() / SAMPLE) | 1);
        let mass: f32 = sample().map(|v| masses.of(v)).sum();
        let count = sample().len() as f32;
        let centre = mean(sample().map(|v| positions[v].map(|c| c * masses.of(v) * count / mass)));
        let mut radii: Vec<(f32, f32)> =
            sample().map(|v| (distance(positions[v], centre), masses.of(v))).collect();
        radii.sort_unstable_by_key(|(radius, mass)| {
            u64::from(radius.to_bits()) << 32 | u64::from(mass.to_bits())
        });
        let mut within = 0.0;
        let last = radii.iter().find(|(_, own)| {
            within += own;
            within >= BULK * mass
        });
        Self { centre, radius: last.map_or(f32::INFINITY, |(radius, _)| width * radius) }
    }

    /// Says where a vertex ends that has `moved` to a point.
    #[inline]
    pub fn restrain(&self, moved: [f32; D]) -> [f32; D] {
        if squared_distance(moved, self.centre) <= self.radius * self.radius {
            return moved;
        }
        let radius = distance(moved, self.centre);
        plus(moved, FIRMNESS * (self.radius / radius - 1.0), minus(moved, self.centre))
    }
}
