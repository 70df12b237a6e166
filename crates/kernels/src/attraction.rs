//! Sums along edges, four neighbours at a time.
//!
//! A short row is padded with the vertex itself, which exerts nothing. Most rows of a sparse graph then take
//! one pass, so the loop's branch is predictable.

use batchlayout_graph::Adjacency;
use fearless_simd::{f32x4, prelude::*, u32x4};

use crate::Law;
use crate::lanes::{Lanes, squared_length};
use crate::law::{Formula, with_formula};
use crate::simd::{Token, Vectorised};

/// What a vertex's edges do to it.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Pull<const D: usize> {
    /// The summed force, towards the neighbours.
    pub force: [f32; D],
    /// The sum of each edge's force divided by its length.
    pub stiffness: f32,
}

impl<const D: usize> Default for Pull<D> {
    fn default() -> Self {
        Self { force: [0.0; D], stiffness: 0.0 }
    }
}

/// Sets `pulls[i]` to the pull on `vertices[i]`, on this thread. The values of `springs` multiply the law.
///
/// # Panics
/// If there is not one pull for each of `vertices`, or a vertex has no position.
pub fn attract<const D: usize>(
    simd: crate::Simd,
    law: Law,
    springs: Adjacency,
    positions: &[[f32; D]],
    vertices: &[u32],
    pulls: &mut [Pull<D>],
) {
    assert_eq!(vertices.len(), pulls.len(), "one pull per vertex");
    let softening = law.softening;
    with_formula!(simd, law, |formula| Attract { formula, softening, springs, positions, vertices, pulls });
}

struct Attract<'a, F, const D: usize> {
    formula: F,
    softening: f32,
    springs: Adjacency<'a>,
    positions: &'a [[f32; D]],
    vertices: &'a [u32],
    pulls: &'a mut [Pull<D>],
}

/// Four items from `start`, padded with the default at the slice's end.
#[inline(always)]
fn four<T: Copy + Default>(items: &[T], start: usize) -> [T; 4] {
    match items[start..].first_chunk() {
        Some(&whole) => whole,
        None => std::array::from_fn(|i| items.get(start + i).copied().unwrap_or_default()),
    }
}

#[inline(always)]
fn total<S: Token>(lanes: f32x4<S>) -> f32 {
    (lanes[0] + lanes[2]) + (lanes[1] + lanes[3])
}

impl<F: Formula, const D: usize> Vectorised for Attract<'_, F, D> {
    type Output = ();

    #[inline(always)]
    fn run<S: Token>(self, token: S) {
        let Self { formula, softening, springs, positions, vertices, pulls } = self;
        let zero = f32x4::splat(token, 0.0);
        let lane_numbers = u32x4::load_array(token, [0, 1, 2, 3]);
        for (&vertex, pull) in vertices.iter().zip(pulls) {
            let row = springs.row(vertex as usize);
            let here = positions[vertex as usize];
            let mut force = [zero; D];
            let mut stiffness = zero;
            let mut start = row.start;
            while start < row.end {
                let live = lane_numbers.simd_lt((row.end - start) as u32);
                let listed = u32x4::load_array(token, four(springs.entries(), start));
                let [a, b, c, d] = live.select(listed, u32x4::splat(token, vertex)).to_array();
                let [a, b, c, d] = [
                    &positions[a as usize],
                    &positions[b as usize],
                    &positions[c as usize],
                    &positions[d as usize],
                ];
                let mut delta = [zero; D];
                for axis in 0..D {
                    delta[axis] = f32x4::load_array(token, [a[axis], b[axis], c[axis], d[axis]]) - here[axis];
                }
                let strength = match springs.values() {
                    Some(values) => f32x4::load_array(token, four(values, start)),
                    None => zero.constant(1.0),
                };
                let factor = formula.factor(squared_length(&delta, softening), live.select(strength, zero));
                for axis in 0..D {
                    force[axis] += delta[axis] * factor;
                }
                stiffness += factor;
                start += 4;
            }
            for axis in 0..D {
                pull.force[axis] = total(force[axis]);
            }
            pull.stiffness = total(stiffness);
        }
    }
}
