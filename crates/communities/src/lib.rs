#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod choice;
mod deadlines;
mod dense;
mod descent;
mod modularity;
mod moving;
mod network;
mod numbering;
mod pieces;
mod refining;

use std::ops::RangeInclusive;

use batchlayout_graph::primitives::kept_degree;
use batchlayout_graph::{Adjacency, Random};
use rayon::prelude::*;

use descent::{Search, connected};
use network::Network;

pub use batchlayout_graph::{Graph, GraphError};

pub use deadlines::Deadlines;
pub use modularity::modularity;

/// Leiden is run again from its own result, which mends what the first pass merged too early.
const FEWEST_PASSES: usize = 2;
/// A small graph gets further passes, up to about this many entries in all.
const ENTRY_BUDGET: usize = 200_000;
const MOST_PASSES: usize = 5;

/// How to find communities.
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct Leiden {
    resolution: f64,
    weights: bool,
    seed: u64,
    is_rough: bool,
}

impl Default for Leiden {
    fn default() -> Self {
        Self { resolution: 1.0, weights: false, seed: 1, is_rough: false }
    }
}

/// A graph's vertices, divided into connected communities.
#[derive(Debug, Clone, PartialEq)]
pub struct Communities {
    labels: Vec<u32>,
    count: usize,
    modularity: f64,
}

impl Leiden {
    /// The resolutions that are accepted.
    pub const RESOLUTIONS: RangeInclusive<f64> = 1e-6..=1e6;

    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Above the default of 1, communities are smaller and more; below it, larger and fewer.
    pub fn resolution(self, resolution: f64) -> Self {
        Self { resolution, ..self }
    }

    /// Counts each edge by its weight. Off by default, and without effect on a graph that has no weights.
    pub fn weights(self, weights: bool) -> Self {
        Self { weights, ..self }
    }

    /// The seed of the order in which vertices are visited; 1 by default.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Makes one pass only.
    pub fn rough(self) -> Self {
        Self { is_rough: true, ..self }
    }

    /// Finds the communities, in time about linear in the edges. Fails if the resolution is out of range.
    pub fn run(&self, graph: &Graph) -> Result<Communities, GraphError> {
        Ok(self.run_until(graph, Deadlines::default())?.expect("nothing stops it"))
    }

    /// Finds the communities within deadlines. Returns `None` if the search had to stop in its first pass.
    pub fn run_until(&self, graph: &Graph, deadlines: Deadlines) -> Result<Option<Communities>, GraphError> {
        if !Self::RESOLUTIONS.contains(&self.resolution) {
            let cause = format!("the resolution must lie between 1e-6 and 1e6, not {}", self.resolution);
            return Err(GraphError::Invalid(cause));
        }
        let rows = graph.adjacency().with_values(graph.adjacency().values().filter(|_| self.weights));
        let scaled = scaled_weights(rows);
        let network = Network::new(rows.with_values(scaled.as_deref()), self.resolution);
        let Some(mut labels) = self.search(&network, deadlines) else { return Ok(None) };
        let count = numbering::largest_first(&mut labels);
        let modularity = modularity::of_rows(rows, &labels, count, self.resolution);
        Ok(Some(Communities { labels, count, modularity }))
    }

    fn search(&self, network: &Network, deadlines: Deadlines) -> Option<Vec<u32>> {
        // A large graph gets one pass, with a polish, which gains nearly as much as a second pass in half of its time.
        let polishes = network.is_large() && !self.is_rough;
        let sampled_degree = kept_degree(network.rows);
        let is_brief = sampled_degree.is_none();
        let mut search = Search { random: Random::new(self.seed, 0), deadlines, polishes, is_brief };
        if let Some(degree) = sampled_degree {
            return Some(connected(network, &dense::communities(&mut search, network, degree)?));
        }
        let mut labels = search.pass(network, (0..network.len() as u32).collect(), true)?;
        if polishes {
            if !deadlines.should_hurry() {
                labels = search.polish(network, labels.clone()).unwrap_or(labels);
            }
            return Some(connected(network, &labels));
        }
        let entries = network.rows.entries().len();
        let passes =
            if self.is_rough { 1 } else { (ENTRY_BUDGET / (entries + 1)).clamp(FEWEST_PASSES, MOST_PASSES) };
        for _ in (1..passes).take_while(|_| !deadlines.should_hurry()) {
            let Some(better) = search.pass(network, labels.clone(), true) else { break };
            labels = better;
        }
        Some(labels)
    }
}

/// The weights over the largest, so that no sum of them overflows.
fn scaled_weights(rows: Adjacency) -> Option<Vec<f32>> {
    let weights = rows.values()?;
    let largest = weights.par_iter().copied().reduce(|| f32::MIN_POSITIVE, f32::max);
    Some(weights.par_iter().map(|weight| weight / largest).collect())
}

impl Communities {
    /// Gives each vertex's community. They are numbered from 0, largest first, and those of equal size in the order of
    /// their first vertex. A vertex without edges is a community of its own.
    pub fn labels(&self) -> &[u32] {
        &self.labels
    }

    /// The number of communities.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Their [`modularity()`], at the resolution and with the weights that they were found with.
    pub fn modularity(&self) -> f64 {
        self.modularity
    }
}
