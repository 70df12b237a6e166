//! Fitting a fresh picture to given positions: first rigidly, then by a smooth warp.

use std::array::from_fn;

use batchlayout_graph::Adjacency;
use rayon::prelude::*;

use crate::given::interpolate;
use crate::point::{dot, mean, minus, plus};

/// Up to this many anchors, each reaches every vertex. More lie close enough to spread along edges instead.
const FEW_ANCHORS: usize = 512;

/// A vertex, and where it should be.
pub(super) type Anchor<const D: usize> = (usize, [f32; D]);

/// Turns, mirrors and moves `points` to lie nearest the anchors. If `rescale`, their spread is matched too.
pub(super) fn fit<const D: usize>(points: &mut [[f32; D]], anchors: &[Anchor<D>], rescale: bool) {
    let (from, to) = (mean(anchors.iter().map(|a| points[a.0])), mean(anchors.iter().map(|a| a.1)));
    let (mut products, mut spreads) = ([[0.0; D]; D], [0.0; 2]);
    for &(v, target) in anchors {
        let (own, wanted) = (minus(points[v], from), minus(target, to));
        products = from_fn(|i| from_fn(|j| products[i][j] + f64::from(wanted[j] * own[i])));
        spreads = [spreads[0] + f64::from(dot(own, own)), spreads[1] + f64::from(dot(wanted, wanted))];
    }
    let [(plain_fit, plain), (mirrored_fit, mirrored)] = [1.0, -1.0].map(|mirror| rotation(products, mirror));
    let matrix = if mirrored_fit > plain_fit { mirrored } else { plain };
    let scale = if rescale && spreads.iter().all(|&s| s > 0.0) {
        (spreads[1] / spreads[0]).sqrt().clamp(0.5, 2.0)
    } else {
        1.0
    };
    for point in points {
        *point = plus(to, scale as f32, matrix.map(|row| dot(row.map(|c| c as f32), minus(*point, from))));
    }
}

/// The rotation R, after a mirror in x, that maximises the trace of R · `products`, and that trace.
/// Each plane in turn is turned by its best angle.
fn rotation<const D: usize>(mut products: [[f64; D]; D], mirror: f64) -> (f64, [[f64; D]; D]) {
    const SWEEPS: usize = 20;
    let mut matrix: [[f64; D]; D] = from_fn(|i| from_fn(|j| f64::from(i == j)));
    matrix[0][0] = mirror;
    products[0] = products[0].map(|c| c * mirror);
    for (p, q) in (0..SWEEPS).flat_map(|_| (0..D).flat_map(|q| (0..q).map(move |p| (p, q)))) {
        let (cosine, sine) = (products[p][p] + products[q][q], products[q][p] - products[p][q]);
        let length = libm::hypot(cosine, sine);
        for m in [&mut products, &mut matrix].into_iter().filter(|_| length > 0.0) {
            (m[p], m[q]) = (
                from_fn(|j| (cosine * m[p][j] + sine * m[q][j]) / length),
                from_fn(|j| (cosine * m[q][j] - sine * m[p][j]) / length),
            );
        }
    }
    ((0..D).map(|i| products[i][i]).sum(), matrix)
}

/// Moves the anchors to their places, and the other vertices along with the anchors near them.
pub(super) fn warp<const D: usize>(rows: Adjacency, points: &mut [[f32; D]], anchors: &[Anchor<D>]) {
    let misses: Vec<_> = anchors.iter().map(|&(v, target)| (points[v], minus(target, points[v]))).collect();
    if anchors.len() <= FEW_ANCHORS {
        points.par_iter_mut().with_min_len(64).for_each(|point| {
            let (shift, total) = misses.iter().fold(([0.0; D], 0.0), |(shift, total), &(at, miss)| {
                let weight = 1.0 / (dot(minus(*point, at), minus(*point, at)) + 1e-3);
                (plus(shift, weight, miss), total + weight)
            });
            *point = plus(*point, 1.0 / total, shift);
        });
    } else {
        let (mut shifts, mut known) = (vec![[0.0; D]; points.len()], vec![false; points.len()]);
        anchors.iter().zip(misses).for_each(|(&(v, _), (_, miss))| (shifts[v], known[v]) = (miss, true));
        interpolate(rows, &mut shifts, |v| known[v]);
        points.iter_mut().zip(shifts).for_each(|(point, shift)| *point = plus(*point, 1.0, shift));
    }
    anchors.iter().for_each(|&(v, target)| points[v] = target);
}
