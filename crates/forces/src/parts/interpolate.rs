//! Spreading values from some vertices to the others.

use batchlayout_graph::Adjacency;
use batchlayout_kernels::point::mean;

const SMOOTHING_SWEEPS: usize = 10;

/// Gives each vertex that is not `known` the mean value of its neighbours, spreading out from the known ones.
/// Returns which vertices were reached.
pub(crate) fn interpolate<const D: usize>(
    rows: Adjacency,
    values: &mut [[f32; D]],
    known: impl Fn(usize) -> bool,
) -> Vec<bool> {
    let mut reached: Vec<bool> = (0..values.len()).map(known).collect();
    let mut order: Vec<usize> = (0..values.len()).filter(|&v| reached[v]).collect();
    let known_count = order.len();
    let mut head = 0;
    while let Some(&u) = order.get(head) {
        for v in rows.neighbours(u).iter().map(|&v| v as usize) {
            if !reached[v] {
                reached[v] = true;
                values[v] = values[u];
                order.push(v);
            }
        }
        head += 1;
    }
    for _ in 0..SMOOTHING_SWEEPS {
        for &v in &order[known_count..] {
            values[v] = mean(rows.neighbours(v).iter().map(|&u| values[u as usize]));
        }
    }
    reached
}
