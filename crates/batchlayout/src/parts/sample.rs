//! Medians, and the samples that they are taken of.

use batchlayout_graph::Adjacency;
use batchlayout_kernels::point::distance;

/// A median is taken of at most about this many values.
const SAMPLE: usize = 1 << 14;

pub(crate) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    if values.is_empty() {
        return None;
    }
    let middle = values.len() / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// An even sample of the entries, as `(vertex, entry)`.
pub(crate) fn sampled_entries(rows: Adjacency<'_>) -> impl Iterator<Item = (usize, usize)> {
    let mut vertex = 0;
    // An odd stride does not fall in step with a grid's rows.
    (0..rows.entries().len()).step_by((rows.entries().len() / SAMPLE) | 1).map(move |entry| {
        while rows.row(vertex).end <= entry {
            vertex += 1;
        }
        (vertex, entry)
    })
}

/// The median of the edges' drawn lengths, each divided by its value; 1 if none has a length.
pub(crate) fn typical_edge<const D: usize>(rows: Adjacency, points: &[[f32; D]]) -> f32 {
    let lengths = sampled_entries(rows)
        .map(|(u, e)| distance(points[u], points[rows.entries()[e] as usize]) / rows.value(e));
    median(lengths.filter(|&length| length > 0.0).map(f64::from)).unwrap_or(1.0) as f32
}
