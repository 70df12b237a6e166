//! The principal axes of a set of points.

use crate::order::rising_order;

/// The eigenvalues of a symmetric `size` × `size` matrix, largest first, each with its unit eigenvector.
///
/// Jacobi rotations, O(size³) a sweep, with the same bits on every machine.
fn symmetric_eigen(matrix: &[f64], size: usize) -> Vec<(f64, Vec<f64>)> {
    const MAX_SWEEPS: usize = 30;
    let mut a = matrix.to_vec();
    let mut vectors: Vec<f64> = (0..size * size).map(|i| f64::from(i / size == i % size)).collect();
    let negligible = 1e-14 * a.iter().fold(0.0, |most, x| x.abs().max(most));
    for _ in 0..MAX_SWEEPS {
        let mut settled = true;
        for (p, q) in (0..size).flat_map(|q| (0..q).map(move |p| (p, q))) {
            if a[p * size + q].abs() <= negligible {
                continue;
            }
            settled = false;
            let theta = (a[q * size + q] - a[p * size + p]) / (2.0 * a[p * size + q]);
            let tangent = theta.signum() / (theta.abs() + (theta * theta + 1.0).sqrt());
            let cosine = 1.0 / (tangent * tangent + 1.0).sqrt();
            let rotate = |m: &mut [f64], i: usize, j: usize| {
                (m[i], m[j]) = (cosine * (m[i] - tangent * m[j]), cosine * (tangent * m[i] + m[j]));
            };
            (0..size).for_each(|k| rotate(&mut a, k * size + p, k * size + q));
            (0..size).for_each(|k| rotate(&mut a, p * size + k, q * size + k));
            (0..size).for_each(|k| rotate(&mut vectors, p * size + k, q * size + k));
        }
        if settled {
            break;
        }
    }
    let value = |i: usize| a[i * size + i];
    let order = rising_order((0..size).map(|i| -value(i)));
    order.into_iter().map(|i| (value(i), vectors[i * size..][..size].to_vec())).collect()
}

/// Finds the centre and the principal axes, in multiples of `unit`.
fn centre_and_axes(coordinates: &[f64], dimensions: usize, unit: f64) -> (Vec<f64>, Vec<Vec<f64>>) {
    let points = || coordinates.chunks_exact(dimensions);
    let count = points().len().max(1) as f64;
    let centre: Vec<f64> =
        (0..dimensions).map(|k| points().map(|p| p[k] / unit).sum::<f64>() / count).collect();
    let offset = |p: &[f64], k: usize| p[k] / unit - centre[k];
    let covariance: Vec<f64> = (0..dimensions * dimensions)
        .map(|i| points().map(|p| offset(p, i / dimensions) * offset(p, i % dimensions)).sum())
        .collect();
    (centre, symmetric_eigen(&covariance, dimensions).into_iter().map(|(_, axis)| axis).collect())
}

pub(crate) fn turned(coordinates: &[f64], dimensions: usize) -> Vec<f64> {
    // Working in units of the largest coordinate keeps the squares finite.
    let unit = coordinates.iter().fold(f64::MIN_POSITIVE, |most, c| c.abs().max(most));
    let (centre, axes) = centre_and_axes(coordinates, dimensions, unit);
    let along = |p: &[f64], axis: &[f64]| {
        (0..dimensions).map(|k| (p[k] / unit - centre[k]) * axis[k]).sum::<f64>() * unit
    };
    let points = coordinates.chunks_exact(dimensions);
    points.flat_map(|p| axes.iter().map(move |axis| along(p, axis).clamp(f64::MIN, f64::MAX))).collect()
}

/// The centre of points of moderate size, and their principal axes, longest first.
pub fn principal_axes<const D: usize>(points: &[[f64; D]]) -> ([f64; D], [[f64; D]; D]) {
    let (centre, axes) = centre_and_axes(points.as_flattened(), D, 1.0);
    (std::array::from_fn(|k| centre[k]), std::array::from_fn(|i| std::array::from_fn(|k| axes[i][k])))
}
