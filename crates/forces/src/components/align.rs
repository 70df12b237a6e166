//! Fitting a fresh picture to given positions: first rigidly, then by a smooth warp.

use std::array::from_fn;

use batchlayout_graph::Adjacency;
use batchlayout_graph::geometry::{dot, minus, plus};
use batchlayout_kernels::point::mean;
use rayon::prelude::*;

use crate::parts::interpolate::interpolate;

/// Up to this many anchors, each reaches every vertex. More lie close enough to spread along edges instead.
const FEW_ANCHORS: usize = 512;

/// A vertex, and where it should be.
pub(super) type Anchor<const D: usize> = (usize, [f32; D]);

/// Turns, mirrors and moves `points` to lie nearest the anchors. If `rescale`, their spread is matched too.
pub(super) fn fit<const D: usize>(points: &mut [[f32; D]], anchors: &[Anchor<D>], rescale: bool) {
    let from = mean(anchors.iter().map(|a| points[a.0]));
    let to = mean(anchors.iter().map(|a| a.1));
    let mut products = [[0.0; D]; D];
    let mut spreads = [0.0; 2];
    for &(v, target) in anchors {
        let own = minus(points[v], from);
        let wanted = minus(target, to);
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
    for _ in 0..SWEEPS {
        for (p, q) in (0..D).flat_map(|q| (0..q).map(move |p| (p, q))) {
            let cosine = products[p][p] + products[q][q];
            let sine = products[q][p] - products[p][q];
            turn_rows(&mut products, [p, q], cosine, sine);
            turn_rows(&mut matrix, [p, q], cosine, sine);
        }
    }
    ((0..D).map(|i| products[i][i]).sum(), matrix)
}

/// `cosine` and `sine` need only be in proportion.
fn turn_rows<const D: usize>(matrix: &mut [[f64; D]; D], [p, q]: [usize; 2], cosine: f64, sine: f64) {
    let length = libm::hypot(cosine, sine);
    if length > 0.0 {
        let before = *matrix;
        matrix[p] = from_fn(|j| (cosine * before[p][j] + sine * before[q][j]) / length);
        matrix[q] = from_fn(|j| (cosine * before[q][j] - sine * before[p][j]) / length);
    }
}

/// Moves the anchors to their places, and the other vertices along with the anchors near them.
pub(super) fn warp<const D: usize>(rows: Adjacency, points: &mut [[f32; D]], anchors: &[Anchor<D>]) {
    if anchors.len() <= FEW_ANCHORS {
        warp_through_space(points, anchors);
    } else {
        warp_along_edges(rows, points, anchors);
    }
    for &(v, target) in anchors {
        points[v] = target;
    }
}

/// Each point takes the mean of the anchors' shifts, weighted by the inverse squared distance.
fn warp_through_space<const D: usize>(points: &mut [[f32; D]], anchors: &[Anchor<D>]) {
    const SOFTENING: f32 = 1e-3;
    let misses: Vec<_> = anchors.iter().map(|&(v, target)| (points[v], minus(target, points[v]))).collect();
    points.par_iter_mut().with_min_len(64).for_each(|point| {
        let mut shift = [0.0; D];
        let mut total = 0.0;
        for &(at, miss) in &misses {
            let weight = 1.0 / (dot(minus(*point, at), minus(*point, at)) + SOFTENING);
            shift = plus(shift, weight, miss);
            total += weight;
        }
        *point = plus(*point, 1.0 / total, shift);
    });
}

fn warp_along_edges<const D: usize>(rows: Adjacency, points: &mut [[f32; D]], anchors: &[Anchor<D>]) {
    let mut shifts = vec![[0.0; D]; points.len()];
    let mut known = vec![false; points.len()];
    for &(v, target) in anchors {
        shifts[v] = minus(target, points[v]);
        known[v] = true;
    }
    interpolate(rows, &mut shifts, |v| known[v]);
    for (point, shift) in points.iter_mut().zip(shifts) {
        *point = plus(*point, 1.0, shift);
    }
}
