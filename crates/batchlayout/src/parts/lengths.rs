//! From an edge's weight to its wanted length.

use rayon::prelude::*;

use super::sample::{median, sampled_entries};
use crate::Graph;

/// Lengths stay within e to this power of the median's, a factor of 12. More would hide the short edges.
const LIMIT: f64 = 2.5;
/// The typical `|ln(weight / median)|` that is drawn as it is. A wider spread is compressed to this.
const SPREAD: f64 = 0.7;

/// Each entry's length: about `median / weight` near the median, and always falling as the weight rises.
/// A weight of zero gets the longest.
pub(crate) fn from_weights(graph: &Graph) -> Option<Vec<f32>> {
    let rows = graph.adjacency();
    let weights = rows.values()?;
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
    Some(weights.par_iter().map(length).collect())
}
