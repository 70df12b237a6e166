//! The edges' wanted lengths, from their weights or as they are given.

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::map_entries;
use rayon::prelude::*;

use super::sample::{median, sampled_entries};
use crate::{Graph, Method, Options};

/// Lengths stay within e to this power of the median's, a factor of 12. More would hide the short edges.
const LIMIT: f64 = 2.5;
/// The typical `|ln(weight / median)|` that is drawn as it is. A wider spread is compressed to this.
const SPREAD: f64 = 0.7;

/// For a picture, lengths are measured this far against those around them, from 0 to 1.
const LOCAL_SHARE: f32 = 0.85;
/// Anchors lengths are kept in this range, as multiples of their median. So one of 0 does not put two vertices on one
/// point, and f32 resolves the others beside the longest.
const GIVEN_RANGE: [f64; 2] = [1e-3, 1e5];

pub(crate) struct Lengths<'a> {
    graph: &'a Graph,
    /// About 1 at the median.
    values: Option<Vec<f32>>,
    /// What a length of 1 is in the caller's units.
    pub unit: f64,
}

impl<'a> Lengths<'a> {
    pub fn new(graph: &'a Graph, options: &Options, method: Method) -> Self {
        let rows = graph.adjacency();
        match rows.values() {
            Some(given) if options.edge_lengths => {
                let sample = sampled_entries(rows).map(|(_, entry)| f64::from(given[entry]));
                let unit = median(sample.filter(|&length| length > 0.0)).unwrap_or(1.0);
                let relative =
                    |&length: &f32| (f64::from(length) / unit).clamp(GIVEN_RANGE[0], GIVEN_RANGE[1]) as f32;
                Self { graph, values: Some(given.par_iter().map(relative).collect()), unit }
            }
            Some(weights) if options.weights => {
                let mut values = from_weights(rows, weights);
                if matches!(method, Method::Multilevel | Method::Clusters) {
                    values = evened_out(rows.with_values(Some(&values)));
                }
                Self { graph, values: Some(values), unit: 1.0 }
            }
            _ => Self { graph, values: None, unit: 1.0 },
        }
    }

    /// The graph's rows, with the lengths as their values.
    pub fn rows(&self) -> Adjacency<'_> {
        self.graph.adjacency().with_values(self.values.as_deref())
    }
}

/// Each entry's length: about `median / weight` near the median, and always falling as the weight rises.
/// A weight of zero gets the longest.
fn from_weights(rows: Adjacency, weights: &[f32]) -> Vec<f32> {
    let log = |weight: f32| libm::log(weight.into());
    let mut logs: Vec<f64> =
        sampled_entries(rows).map(|(_, e)| log(weights[e])).filter(|l| l.is_finite()).collect();
    logs.sort_unstable_by(f64::total_cmp);
    let centre = logs.get(logs.len() / 2).copied().unwrap_or(0.0);
    let spread = median(logs.iter().map(|l| (l - centre).abs())).unwrap_or(0.0);
    let length = |&weight: &f32| {
        let lighter = (centre - log(weight)).min(1e6) / (spread / SPREAD).max(1.0);
        libm::exp(LIMIT * lighter / (LIMIT * LIMIT + lighter * lighter).sqrt()) as f32
    };
    weights.par_iter().map(length).collect()
}

/// Lengths that mostly rank each vertex's own edges. Otherwise the vertices whose edges are all heavy would lie in
/// a pile, and those whose edges are all light far out.
fn evened_out(lengths: Adjacency) -> Vec<f32> {
    let correction = |v: usize| {
        let harmonic_mean =
            lengths.row(v).len() as f32 / lengths.row(v).map(|entry| 1.0 / lengths.value(entry)).sum::<f32>();
        libm::powf(harmonic_mean, -LOCAL_SHARE / 2.0)
    };
    let corrections: Vec<f32> = (0..lengths.vertex_count()).into_par_iter().map(correction).collect();
    // In a sparse graph the edges shape the picture, and in a complete one only their weights can.
    let n = lengths.vertex_count() as f32;
    let contrast = 0.55 + 0.65 * lengths.entries().len() as f32 / (n * n);
    map_entries(lengths, |u, v, entry| {
        libm::powf(lengths.value(entry) * (corrections[u] * corrections[v]), contrast)
    })
}
