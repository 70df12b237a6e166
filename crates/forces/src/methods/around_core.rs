//! Placing the apexes, and what hangs on them alone, in the picture of a graph's core.

use batchlayout_graph::geometry::{distance, plus};
use batchlayout_graph::primitives::{principal_axes, stream};
use batchlayout_graph::{Adjacency, Random};

use crate::parts::apex::Core;
use crate::parts::interpolate::interpolate;
use crate::parts::jitter::jitter;
use crate::parts::sample::even_spacing;

/// A core is thin if it is more than this many times as long as it is wide.
const THIN: f64 = 4.0;
/// An apex tries so many places for one that is half a spacing clear of all vertices.
const TRIES: usize = 32;

/// The positions of all vertices, from those `of_core`, whose typical edge is 1.
pub(super) fn place<const D: usize>(
    rows: Adjacency,
    core: &Core,
    of_core: &[[f32; D]],
    seed: u64,
) -> Vec<[f32; D]> {
    let mut positions = vec![[0.0; D]; rows.vertex_count()];
    let mut is_placed = vec![false; positions.len()];
    for (&v, &point) in core.vertices.iter().zip(of_core) {
        positions[v as usize] = point;
        is_placed[v as usize] = true;
    }
    let spacing = even_spacing(of_core).max(1.0);
    let mut random = Random::new(seed, stream::APEX);
    for &apex in &core.apexes {
        let placed_neighbours = rows.neighbours(apex as usize).iter().filter(|&&v| is_placed[v as usize]);
        let ends: Vec<[f64; D]> = placed_neighbours.map(|&v| positions[v as usize].map(f64::from)).collect();
        let wanted = if ends.is_empty() { [0.0; D] } else { facing(&ends) };
        let placed = positions.iter().zip(&is_placed).filter(|(_, is_placed)| **is_placed);
        let near: Vec<[f32; D]> = placed
            .map(|(&point, _)| point)
            .filter(|&point| distance(point, wanted) < 2.0 * spacing)
            .collect();
        positions[apex as usize] = clear_place(wanted, spacing, &near, &mut random);
        is_placed[apex as usize] = true;
    }
    let hanging = is_placed.iter().filter(|&&is_placed| !is_placed).count();
    if hanging > 0 {
        interpolate(rows, &mut positions, |v| is_placed[v]);
        jitter(&mut positions, (hanging as f32).sqrt(), seed, |v| !is_placed[v]);
    }
    positions
}

/// The middle of the `points`, or a place beside them if they are thin, from where each can be seen.
fn facing<const D: usize>(points: &[[f64; D]]) -> [f32; D] {
    let (centre, axes) = principal_axes(points);
    let reach = |axis: [f64; D]| {
        let along = |point: &[f64; D]| (0..D).map(|k| (point[k] - centre[k]) * axis[k]).sum::<f64>().abs();
        points.iter().map(along).fold(0.0, f64::max)
    };
    let aside = (reach(axes[0]) - THIN * reach(axes[1])).max(0.0);
    std::array::from_fn(|k| (centre[k] + aside * axes[1][k]) as f32)
}

/// The `wanted` place, or one within a spacing of it that is clearer of the points `near` it.
fn clear_place<const D: usize>(
    wanted: [f32; D],
    spacing: f32,
    near: &[[f32; D]],
    random: &mut Random,
) -> [f32; D] {
    let clearance =
        |place: [f32; D]| near.iter().map(|&point| distance(point, place)).fold(spacing / 2.0, f32::min);
    let mut best = wanted;
    for _ in 0..TRIES {
        let place = plus(wanted, spacing, random.in_ball());
        if clearance(place) > clearance(best) {
            best = place;
        }
    }
    best
}
