//! The paper's move: a fixed distance along the force, whatever its size.

use crate::Simd;
use crate::given::Role;
use crate::minibatch::Batch;

/// Moves are computed this many at a time, in a loop that vectorises, and then applied.
const RUN: usize = 64;

pub(super) struct FixedStep<'a> {
    simd: Simd,
    /// The factors on the attraction and the repulsion, scaled so that the larger is 1.
    factors: [f64; 2],
    /// What they were divided by.
    strength: f64,
    roles: Option<&'a [Role]>,
    moved: bool,
}

impl<'a> FixedStep<'a> {
    pub fn new(simd: Simd, pull: f64, push: f64, roles: Option<&'a [Role]>) -> Self {
        let strength = pull.max(push);
        Self { simd, factors: [pull / strength, push / strength], strength, roles, moved: false }
    }

    /// Whether any vertex has moved since the last call.
    pub fn take_moved(&mut self) -> bool {
        std::mem::take(&mut self.moved)
    }

    /// Moves the batch, and returns the sum of its squared forces.
    pub fn advance<const D: usize>(&mut self, batch: Batch<D>, positions: &mut [[f32; D]], step: f64) -> f64 {
        let [pull_factor, push_factor] = self.factors;
        let (mut energy, mut moved) = (0.0, false);
        let (mut moves, mut squares) = ([[0f32; D]; RUN], [0f64; RUN]);
        let forces = batch.pulls.chunks(RUN).zip(batch.pushes.chunks(RUN));
        for (vertices, (pulls, pushes)) in batch.vertices.chunks(RUN).zip(forces) {
            self.simd.vectorise(
                #[inline(always)]
                || {
                    for i in 0..pulls.len().min(pushes.len()).min(RUN) {
                        let (mut force, mut squared) = ([0.0; D], 0.0);
                        for axis in 0..D {
                            force[axis] = pull_factor * f64::from(pulls[i].force[axis])
                                + push_factor * f64::from(pushes[i][axis]);
                            squared += force[axis] * force[axis];
                        }
                        // No force, or one that overflowed, has no direction.
                        let (usable, scale) =
                            ((squared > 0.0) & (squared < f64::INFINITY), step / squared.sqrt());
                        for axis in 0..D {
                            moves[i][axis] = if usable { (force[axis] * scale) as f32 } else { 0.0 };
                        }
                        squares[i] = if usable { squared } else { 0.0 };
                    }
                },
            );
            for ((&v, offset), squared) in vertices.iter().zip(&moves).zip(&squares) {
                if self.roles.is_none_or(|roles| roles[v as usize] != Role::Pinned) {
                    let position = &mut positions[v as usize];
                    let before = *position;
                    *position = std::array::from_fn(|axis| before[axis] + offset[axis]);
                    moved = moved || *position != before;
                    energy += squared;
                }
            }
        }
        self.moved |= moved;
        energy * self.strength * self.strength
    }
}
