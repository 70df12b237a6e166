//! Arithmetic on points, and the statistics that several methods take of them.

use std::array::from_fn;

use batchlayout_graph::Adjacency;

/// Vertices in a task of a simple parallel pass. Sums are taken in such chunks, whatever the thread count.
pub(crate) const CHUNK: usize = 512;
/// A median is taken of at most about this many values.
const SAMPLE: usize = 1 << 14;

#[inline(always)]
pub(crate) fn minus<const D: usize>(a: [f32; D], b: [f32; D]) -> [f32; D] {
    from_fn(|axis| a[axis] - b[axis])
}

/// `a + factor · b`.
#[inline(always)]
pub(crate) fn plus<const D: usize>(a: [f32; D], factor: f32, b: [f32; D]) -> [f32; D] {
    from_fn(|axis| a[axis] + factor * b[axis])
}

#[inline(always)]
pub(crate) fn dot<const D: usize>(a: [f32; D], b: [f32; D]) -> f32 {
    (1..D).fold(a[0] * b[0], |sum, axis| sum + a[axis] * b[axis])
}

#[inline(always)]
pub(crate) fn distance<const D: usize>(a: [f32; D], b: [f32; D]) -> f32 {
    dot(minus(a, b), minus(a, b)).sqrt()
}

pub(crate) fn mean<const D: usize>(points: impl Iterator<Item = [f32; D]>) -> [f32; D] {
    let (sum, count) =
        points.fold(([0.0; D], 0.0), |(sum, count), p| (from_fn(|k| sum[k] + f64::from(p[k])), count + 1.0));
    sum.map(|c| (c / f64::max(count, 1.0)) as f32)
}

pub(crate) fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.collect();
    let middle = values.len() / 2;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f64::total_cmp).1)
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

pub(crate) fn scale<const D: usize>(points: &mut [[f32; D]], factor: f32) {
    points.as_flattened_mut().iter_mut().for_each(|c| *c *= factor);
}
