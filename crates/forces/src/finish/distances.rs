//! The distance that each pair of vertices should have.

use batchlayout_graph::geometry::distance;
use batchlayout_graph::{Adjacency, ShortestPaths};

use crate::finish::Point;

/// No two vertices should be nearer than this, in typical edges.
const LEAST: f32 = 0.05;
/// Paths give the best picture up to the first number of vertices. From the second, the forces' own distances do.
const SHAPED_BY_PATHS: [f32; 2] = [120.0, 400.0];

#[derive(Clone)]
pub(crate) struct Distances {
    len: usize,
    values: Vec<f32>,
}

impl Distances {
    pub fn from_fn(len: usize, between: impl Fn(usize, usize) -> f32) -> Self {
        Self {
            len,
            values: (0..len * len).map(|place| between(place / len, place % len).max(LEAST)).collect(),
        }
    }

    /// Measures the paths among the first `len` vertices of a connected graph whose values are lengths.
    pub fn along_paths(lengths: Adjacency, len: usize) -> Self {
        let mut paths = ShortestPaths::new(lengths);
        let mut values = Vec::with_capacity(len * len);
        for source in 0..len {
            values.extend(paths.from(source)[..len].iter().map(|length| length.max(LEAST)));
        }
        Self { len, values }
    }

    pub fn as_drawn(points: &[Point]) -> Self {
        Self::from_fn(points.len(), |u, v| distance(points[u], points[v]))
    }

    /// Blends the distances: a small graph keeps those along its paths, and a larger one takes more and more those that are drawn.
    pub fn between_paths_and(mut self, points: &[Point]) -> Self {
        let [few, many] = SHAPED_BY_PATHS;
        let share = ((self.len as f32 - few) / (many - few)).clamp(0.0, 1.0);
        for (row, &own) in self.values.chunks_mut(self.len).zip(points) {
            for (value, &other) in row.iter_mut().zip(points) {
                *value += share * (distance(own, other).max(LEAST) - *value);
            }
        }
        self
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn row(&self, vertex: usize) -> &[f32] {
        &self.values[vertex * self.len..][..self.len]
    }

    pub fn scale(&mut self, factor: f32) {
        self.values.iter_mut().for_each(|value| *value *= factor);
    }

    /// The factor on the `points` at which their stress is least.
    pub fn best_scale(&self, points: &[Point]) -> f32 {
        let [mut sum, mut squares] = [0.0; 2];
        for (u, &own) in points.iter().enumerate() {
            for (&other, wanted) in points[..u].iter().zip(self.row(u)) {
                let ratio = f64::from(distance(own, other) / wanted);
                sum += ratio;
                squares += ratio * ratio;
            }
        }
        if squares > 0.0 { (sum / squares) as f32 } else { 1.0 }
    }
}
