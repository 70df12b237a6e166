//! Medians and other quantiles, and the samples that they are taken of.

use batchlayout_graph::Adjacency;
use batchlayout_graph::geometry::distance;
use rayon::prelude::*;

/// A median is taken of at most about this many values.
const SAMPLE: usize = 1 << 14;
const SMALL_SAMPLE: usize = 1 << 10;

pub(crate) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    if values.is_empty() {
        return None;
    }
    let middle = values.len() / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// The value that this share of them lie below, or 0 if there are none. It reorders them.
pub(crate) fn quantile(values: &mut [f32], share: f32) -> f32 {
    let rank = (share * values.len() as f32) as usize;
    if values.is_empty() { 0.0 } else { *values.select_nth_unstable_by(rank, f32::total_cmp).1 }
}

/// An even sample of the entries, as `(vertex, entry)`.
pub(crate) fn sampled_entries(rows: Adjacency<'_>) -> impl Iterator<Item = (usize, usize)> {
    entries_about(rows, SAMPLE)
}

/// A smaller one, for what need not be known closely.
pub(crate) fn few_entries(rows: Adjacency<'_>) -> impl Iterator<Item = (usize, usize)> {
    entries_about(rows, SMALL_SAMPLE)
}

fn entries_about(rows: Adjacency<'_>, count: usize) -> impl Iterator<Item = (usize, usize)> {
    let mut vertex = 0;
    // An odd stride does not fall in step with a grid's rows.
    (0..rows.entries().len()).step_by((rows.entries().len() / count) | 1).map(move |entry| {
        for leap in [4096, 256, 16, 1] {
            while vertex + leap < rows.vertex_count() && rows.row(vertex + leap).start <= entry {
                vertex += leap;
            }
        }
        (vertex, entry)
    })
}

/// The median of the edges' drawn lengths, each divided by its value; 1 if none has a length.
pub(crate) fn typical_edge<const D: usize>(rows: Adjacency, points: &[[f32; D]]) -> f32 {
    median_edge(rows, points, sampled_entries(rows)).unwrap_or(1.0)
}

/// Measures the typical edge more roughly, and only within `groups` if there are any.
pub(crate) fn typical_edge_within<const D: usize>(
    rows: Adjacency,
    groups: Option<&[u32]>,
    points: &[[f32; D]],
) -> f32 {
    let within = groups.and_then(|groups| {
        let is_inside = |&(u, entry): &(usize, usize)| groups[u] == groups[rows.entries()[entry] as usize];
        median_edge(rows, points, few_entries(rows).filter(is_inside))
    });
    within.or_else(|| median_edge(rows, points, few_entries(rows))).unwrap_or(1.0)
}

fn median_edge<const D: usize>(
    rows: Adjacency,
    points: &[[f32; D]],
    entries: impl Iterator<Item = (usize, usize)>,
) -> Option<f32> {
    let entries: Vec<(usize, usize)> = entries.collect();
    let length = |(u, entry): (usize, usize)| {
        distance(points[u], points[rows.entries()[entry] as usize]) / rows.value(entry)
    };
    // Positive floats compare as their bits do.
    let mut lengths: Vec<u32> =
        entries.into_iter().map(length).filter(|&length| length > 0.0).map(f32::to_bits).collect();
    let middle = lengths.len() / 2;
    (!lengths.is_empty()).then(|| f32::from_bits(*lengths.select_nth_unstable(middle).1))
}

/// The mean of the degrees, and their standard deviation over that mean.
pub(crate) fn degree_variation(degrees: impl IndexedParallelIterator<Item = usize>) -> [f64; 2] {
    let count = degrees.len() as f64;
    // Whole numbers add up alike in any order.
    let powers = degrees.with_min_len(SAMPLE).map(|degree| [degree as u128, degree as u128 * degree as u128]);
    let [sum, squares] = powers.reduce(|| [0; 2], |a, b| [a[0] + b[0], a[1] + b[1]]);
    let mean = sum as f64 / count;
    [mean, (squares as f64 / count - mean * mean).max(0.0).sqrt() / mean]
}

/// The side of a square or cube, one of which for each point would fill the box around most of them.
pub(crate) fn even_spacing<const D: usize>(points: &[[f32; D]]) -> f32 {
    const POINTS: usize = 2048;
    let mut volume = 1.0;
    for axis in 0..D {
        let mut values: Vec<f32> =
            points.iter().step_by((points.len() / POINTS) | 1).map(|point| point[axis]).collect();
        let tail = values.len() / 100;
        let last = values.len() - 1 - tail;
        let low = *values.select_nth_unstable_by(tail, f32::total_cmp).1;
        let high = *values.select_nth_unstable_by(last, f32::total_cmp).1;
        volume *= f64::from(high - low);
    }
    libm::pow(volume / points.len() as f64, 1.0 / D as f64) as f32
}
