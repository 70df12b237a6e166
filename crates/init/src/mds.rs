//! Pivot MDS (Brandes and Pich 2006): classical scaling from the distances to a few vertices.

use batchlayout_graph::primitives::stream;
use batchlayout_graph::{Adjacency, Random, ShortestPaths};
use rayon::prelude::*;

use crate::separate;

const PIVOTS: usize = 50;
/// The axes are estimated from about this many vertices; more change nothing visible.
const SAMPLE: usize = 1024;
const POWER_ITERATIONS: usize = 40;

/// A start whose distances follow the graph's, with edges of mean length 1, from 50 searches.
/// The rows' values are the edges' lengths. Components lie a little farther apart than their widths.
pub fn pivot_mds<const D: usize>(rows: Adjacency, seed: u64) -> Vec<[f32; D]> {
    let n = rows.vertex_count();
    let mut pivots: Vec<u32> = (0..n as u32).collect();
    Random::new(seed, stream::PIVOTS).shuffle(&mut pivots);
    pivots.truncate(PIVOTS);
    let columns: Vec<Vec<f32>> = pivots
        .par_iter()
        .map_init(|| ShortestPaths::new(rows), |paths, &p| paths.from(p as usize).to_vec())
        .collect();
    let apart = 1.0 + columns.iter().flatten().filter(|d| d.is_finite()).fold(0.0, |most, d| d.max(most));
    let mut points = project_distances(n, columns.len(), |pivot, v| columns[pivot][v].min(apart), seed);

    let length = |u: usize, v: u32| {
        (0..D).map(|k| f64::from(points[u][k] - points[v as usize][k])).map(|c| c * c).sum::<f64>()
    };
    let total: f64 = (0..n).flat_map(|u| rows.neighbours(u).iter().map(move |&v| length(u, v).sqrt())).sum();
    let scale = if total > 0.0 { (rows.entries().len() as f64 / total).min(1e6) as f32 } else { 1.0 };
    let mut random = Random::new(seed, stream::PIVOT_JITTER);
    for point in &mut points {
        // A path comes out on a line, which no force would ever leave.
        point.iter_mut().zip(random.in_ball::<D>()).for_each(|(c, offset)| *c = *c * scale + 0.02 * offset);
    }
    separate(&mut points, 0.02, seed, |_| true);
    points
}

/// Points for `count` vertices from `distance(pivot, vertex)`, at an arbitrary scale near 1.
/// Vertices with the same distances coincide.
pub fn project_distances<const D: usize>(
    count: usize,
    pivots: usize,
    distance: impl Fn(usize, usize) -> f32 + Sync,
    seed: u64,
) -> Vec<[f32; D]> {
    let squared = |pivot, v| f64::from(distance(pivot, v)) * f64::from(distance(pivot, v));
    let mut sample: Vec<Vec<f64>> = (0..count)
        .step_by(1 + count / SAMPLE)
        .map(|v| (0..pivots).map(|p| squared(p, v)).collect())
        .collect();
    let means: Vec<f64> =
        (0..pivots).map(|p| sample.iter().map(|row| row[p]).sum::<f64>() / sample.len() as f64).collect();
    let mut gram = vec![vec![0.0; pivots]; pivots];
    for row in &mut sample {
        let own = row.iter().zip(&means).map(|(x, mean)| x - mean).sum::<f64>() / pivots as f64;
        row.iter_mut().zip(&means).for_each(|(x, mean)| *x -= mean + own);
        gram.iter_mut().zip(&*row).for_each(|(sums, &factor)| add_multiple(sums, factor, row));
    }

    let mut random = Random::new(seed, stream::POWER_ITERATION);
    let mut axes: Vec<Vec<f64>> = Vec::new();
    let mut values = [0.0; D];
    for value in &mut values {
        let mut axis: Vec<f64> = (0..pivots).map(|_| random.unit() - 0.5).collect();
        for _ in 0..POWER_ITERATIONS {
            let mut next = vec![0.0; pivots];
            gram.iter().zip(&axis).for_each(|(row, &factor)| add_multiple(&mut next, factor, row));
            for earlier in &axes {
                let overlap = dot(&next, earlier);
                add_multiple(&mut next, -overlap, earlier);
            }
            *value = dot(&next, &next).sqrt();
            axis = next.iter().map(|x| x / value.max(f64::MIN_POSITIVE)).collect();
        }
        axes.push(axis);
    }
    // The projection grows with an axis's length squared; dividing by the fourth root restores the shape.
    let largest = values[0];
    // Where the sample holds only twins, all values are rounding errors.
    let negligible = f64::max(1e-9 * largest, 1e-18 * dot(&means, &means));
    let scales =
        values.map(|value| if value > negligible { 1.0 / (value * largest).sqrt().sqrt() } else { 0.0 });
    (0..count)
        .into_par_iter()
        .with_min_len(SAMPLE)
        .map(|v| {
            let mut point = [0.0; D];
            for (p, mean) in means.iter().enumerate() {
                let centred = squared(p, v) - mean;
                (0..D).for_each(|k| point[k] += centred * axes[k][p]);
            }
            std::array::from_fn(|k| (point[k] * scales[k]) as f32)
        })
        .collect()
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn add_multiple(sums: &mut [f64], factor: f64, terms: &[f64]) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
}
