//! Shaking points out of positions that no force would take them from.

use batchlayout_graph::geometry::plus;
use batchlayout_graph::{Positions, Random};

/// Points are flat if they are this much thinner than they are long.
const FLAT: f64 = 1e-5;

/// Moves the `chosen` points by up to `radius`.
pub(crate) fn jitter<const D: usize>(
    points: &mut [[f32; D]],
    radius: f32,
    seed: u64,
    chosen: impl Fn(usize) -> bool,
) {
    let mut random = Random::new(seed, points.len() as u64);
    for (v, point) in points.iter_mut().enumerate() {
        if chosen(v) {
            *point = plus(*point, radius, random.in_ball());
        }
    }
}

/// Whether the points lie on a line, or in 3D on a plane.
pub(crate) fn is_flat<const D: usize>(points: &[[f32; D]]) -> bool {
    let Ok(positions) = Positions::new(D, points.as_flattened().iter().map(|&c| c.into()).collect()) else {
        return false;
    };
    let turned = positions.along_principal_axes();
    let extent = |axis: usize| turned.points().fold(0.0, |most, p| p[axis].abs().max(most));
    extent(D - 1) <= FLAT * extent(0)
}
