#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod crossings;
mod fan;
mod nearby;
mod nearest;
mod neighbourhood;
mod segment;
mod stress;

use std::cell::LazyCell;

use batchlayout_graph::Random;
pub use batchlayout_graph::{Graph, GraphError, Positions};
use rayon::prelude::*;

/// Stress and neighbourhood preservation are exact up to this many vertices.
const EXACT_UP_TO: usize = 20_000;
const STRESS_SOURCES: usize = 500;
const NEIGHBOURHOOD_SOURCES: usize = 4_000;

/// One metric's value.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Score {
    /// The value; 0 where there is nothing to measure.
    pub value: f64,
    /// Whether it is an estimate from a sample.
    pub sampled: bool,
}

/// How far drawn distances are from hop counts, at the best scale. Lower is better.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Stress {
    /// The sum of `(drawn - hops)² / hops²` over unordered connected pairs.
    pub total: Score,
    /// The mean over those pairs, between 0 and 1.
    pub normalised: Score,
}

/// Scores one layout of one graph. Weights are not used.
#[derive(Debug)]
pub struct Scorer<'a> {
    graph: &'a Graph,
    /// Scaled by a power of two to lie near 1, which keeps squares finite and changes no metric.
    points: Vec<[f64; 3]>,
    flat: bool,
    exact: bool,
    seed: u64,
    classes: Option<&'a [Option<u32>]>,
}

impl<'a> Scorer<'a> {
    /// What [`by_name`](Self::by_name) knows.
    pub const NAMES: &'static [&'static str] =
        &["stress", "nstress", "np", "np_paper", "eu", "crossings", "hidden", "purity"];

    /// Fails unless there is one position for each vertex.
    pub fn new(graph: &'a Graph, positions: &Positions) -> Result<Self, GraphError> {
        if graph.vertex_count() != positions.len() {
            return Err(GraphError::Invalid(format!(
                "{} positions for {} vertices",
                positions.len(),
                graph.vertex_count()
            )));
        }
        let largest = positions.coordinates().iter().fold(f64::MIN_POSITIVE, |most, c| c.abs().max(most));
        let unit = f64::from_bits(largest.to_bits() >> 52 << 52);
        let points =
            positions.points().map(|p| std::array::from_fn(|k| p.get(k).map_or(0.0, |c| c / unit))).collect();
        Ok(Self { graph, points, flat: positions.dimensions() == 2, exact: false, seed: 1, classes: None })
    }

    /// Never samples, however long it takes.
    #[must_use]
    pub fn exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// The seed of the samples; 1 by default.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Each vertex's class, if it has one, for [`purity`](Self::purity). Fails unless there is an item for each.
    pub fn classes(self, classes: &'a [Option<u32>]) -> Result<Self, GraphError> {
        if classes.len() != self.points.len() {
            return Err(GraphError::Invalid(format!(
                "{} classes for {} vertices",
                classes.len(),
                self.points.len()
            )));
        }
        Ok(Self { classes: Some(classes), ..self })
    }

    /// Stress, in O(n · m) up to 20,000 vertices and from 500 sources above.
    pub fn stress(&self) -> Stress {
        let (sources, sampled) = self.sources(STRESS_SOURCES);
        let (residual, pairs) = stress::residual(self.graph, &self.points, &sources);
        let total = residual * self.points.len() as f64 / sources.len().max(1) as f64 / 2.0;
        Stress {
            total: Score { value: total, sampled },
            normalised: Score { value: residual / pairs.max(1.0), sampled },
        }
    }

    /// The mean Jaccard index of a vertex's 2-hop neighbourhood and as many nearest points. Higher is better.
    /// Exact up to 20,000 vertices, and from 4,000 of them above.
    pub fn neighbourhood_preservation(&self) -> Score {
        self.preservation(2, 0)
    }

    /// The variant in the BatchLayout paper's tables: 3 hops, and one more nearest point.
    pub fn paper_neighbourhood_preservation(&self) -> Score {
        self.preservation(3, 1)
    }

    /// The standard deviation of edge length over its mean. Lower is more even. Always exact.
    pub fn edge_uniformity(&self) -> Score {
        let edges = self.graph.edge_count().max(1) as f64;
        let mean_of = |term: &(dyn Fn(f64) -> f64 + Sync)| {
            let row = |u: usize| -> f64 {
                let lengths = self
                    .graph
                    .later_neighbours(u)
                    .iter()
                    .map(|&v| squared(&self.points[u], &self.points[v as usize]));
                lengths.map(|squared| term(squared.sqrt())).sum()
            };
            let sums: Vec<f64> = (0..self.points.len()).into_par_iter().with_min_len(4096).map(row).collect();
            sums.iter().sum::<f64>() / edges
        };
        let mean = mean_of(&|length| length);
        let deviation = mean_of(&|length| (length - mean) * (length - mean)).sqrt();
        Score { value: if mean > 0.0 { deviation / mean } else { 0.0 }, sampled: false }
    }

    /// The pairs of edges whose interiors meet in one point; none for a 3D layout.
    /// Exact up to 100,000 edges, and beyond while at most 5 · 10⁹ pairs lie near each other.
    pub fn crossings(&self) -> Option<Score> {
        self.flat.then(|| crossings::count(self.graph, &self.points, self.exact, self.seed))
    }

    /// In the largest component, the share of the vertices that have another within 5% of the even spacing: the
    /// side of a square or cube, n of which fill the box between the 1st and 99th percentiles. Lower is better.
    /// Always exact, in O(n log n).
    pub fn hidden(&self) -> Score {
        Score {
            value: nearby::hidden(self.graph, &self.points, if self.flat { 2 } else { 3 }),
            sampled: false,
        }
    }

    /// The mean share of a vertex's 10 nearest points that are of its class; none without [`classes`](Self::classes).
    /// Vertices without a class are left out. Higher is better. Always exact, in O(n log n).
    pub fn purity(&self) -> Option<Score> {
        Some(Score { value: nearby::purity(&self.points, self.classes?), sampled: false })
    }

    /// The metrics with these [`NAMES`](Self::NAMES); `None` where one is not defined. Fails on any other name.
    pub fn by_name(&self, names: &[impl AsRef<str>]) -> Result<Vec<Option<Score>>, GraphError> {
        let stress = LazyCell::new(|| self.stress());
        let score = |name: &str| match name {
            "stress" => Ok(Some(stress.total)),
            "nstress" => Ok(Some(stress.normalised)),
            "np" => Ok(Some(self.neighbourhood_preservation())),
            "np_paper" => Ok(Some(self.paper_neighbourhood_preservation())),
            "eu" => Ok(Some(self.edge_uniformity())),
            "crossings" => Ok(self.crossings()),
            "hidden" => Ok(Some(self.hidden())),
            "purity" => Ok(self.purity()),
            _ => Err(GraphError::Invalid(format!("'{name}' is none of {}", Self::NAMES.join(", ")))),
        };
        names.iter().map(|name| score(name.as_ref())).collect()
    }

    fn preservation(&self, hops: usize, extra: usize) -> Score {
        let (sources, sampled) = self.sources(NEIGHBOURHOOD_SOURCES);
        Score { value: neighbourhood::mean_index(self.graph, &self.points, &sources, hops, extra), sampled }
    }

    fn sources(&self, sample: usize) -> (Vec<u32>, bool) {
        let mut sources: Vec<u32> = (0..self.points.len() as u32).collect();
        let sampled = !self.exact && sources.len() > EXACT_UP_TO;
        if sampled {
            Random::new(self.seed, 0).shuffle(&mut sources);
            sources.truncate(sample);
        }
        (sources, sampled)
    }
}

#[inline]
fn squared(a: &[f64; 3], b: &[f64; 3]) -> f64 {
    let [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
    x * x + y * y + z * z
}
