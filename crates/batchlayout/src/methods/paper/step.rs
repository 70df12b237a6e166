//! The paper's move: a fixed distance along the force, whatever its size.

use rayon::prelude::*;

use crate::Simd;
use crate::given::Role;
use crate::minibatch::Batch;
use crate::point::CHUNK;

/// Moves are computed this many at a time, in a loop that vectorises, and then applied.
const RUN: usize = 64;

pub(super) struct FixedStep<'a, const D: usize> {
    simd: Simd,
    /// The factors on the attraction and the repulsion, scaled so that the larger is 1.
    factors: [f64; 2],
    /// What they were divided by.
    strength: f64,
    roles: Option<&'a [Role]>,
    moved: bool,
    /// Where the batch's vertices go.
    targets: Vec<[f32; D]>,
}

impl<'a, const D: usize> FixedStep<'a, D> {
    pub fn new(simd: Simd, pull: f64, push: f64, roles: Option<&'a [Role]>) -> Self {
        let strength = pull.max(push);
        Self {
            simd,
            factors: [pull / strength, push / strength],
            strength,
            roles,
            moved: false,
            targets: Vec::new(),
        }
    }

    /// Whether any vertex has moved since the last call.
    pub fn take_moved(&mut self) -> bool {
        std::mem::take(&mut self.moved)
    }

    /// Moves the batch, and returns the sum of its squared forces.
    pub fn advance(&mut self, batch: Batch<D>, positions: &mut [[f32; D]], step: f64) -> f64 {
        let (simd, factors, roles, count) = (self.simd, self.factors, self.roles, batch.vertices.len());
        self.targets.resize(self.targets.len().max(count), [0.0; D]);
        let plan = |(index, targets): (usize, &mut [[f32; D]])| {
            let (mut energy, mut moved) = (0.0, false);
            let range = index * CHUNK..index * CHUNK + targets.len();
            let (mut moves, mut squares) = ([[0f32; D]; RUN], [0f64; RUN]);
            for (start, targets) in range.step_by(RUN).zip(targets.chunks_mut(RUN)) {
                let run = start..start + targets.len();
                let (pulls, pushes) = (&batch.pulls[run.clone()], &batch.pushes[run.clone()]);
                simd.vectorise(
                    #[inline(always)]
                    || {
                        for i in 0..pulls.len().min(pushes.len()).min(RUN) {
                            (moves[i], squares[i]) = along_force(factors, pulls[i].force, pushes[i], step);
                        }
                    },
                );
                for (i, (&v, target)) in batch.vertices[run].iter().zip(targets).enumerate() {
                    let before = positions[v as usize];
                    *target = before;
                    if roles.is_none_or(|roles| roles[v as usize] != Role::Pinned) {
                        *target = std::array::from_fn(|axis| before[axis] + moves[i][axis]);
                        moved = moved || *target != before;
                        energy += squares[i];
                    }
                }
            }
            (energy, moved)
        };
        let add = |(energy, moved), (more, also)| (energy + more, moved | also);
        let targets = &mut self.targets[..count];
        let (energy, moved) = if count <= 2 * CHUNK {
            targets.chunks_mut(CHUNK).enumerate().map(plan).fold((0.0, false), add)
        } else {
            let parts: Vec<_> = targets.par_chunks_mut(CHUNK).enumerate().map(plan).collect();
            parts.into_iter().fold((0.0, false), add)
        };
        batch.vertices.iter().zip(targets).for_each(|(&v, target)| positions[v as usize] = *target);
        self.moved |= moved;
        energy * self.strength * self.strength
    }
}

/// The move, and the squared force. No force, or one that overflowed, has no direction and gives zeros.
#[inline(always)]
fn along_force<const D: usize>(
    factors: [f64; 2],
    pull: [f32; D],
    push: [f32; D],
    step: f64,
) -> ([f32; D], f64) {
    let (mut force, mut squared, mut offset) = ([0.0; D], 0.0, [0.0; D]);
    for axis in 0..D {
        force[axis] = factors[0] * f64::from(pull[axis]) + factors[1] * f64::from(push[axis]);
        squared += force[axis] * force[axis];
    }
    let (usable, scale) = ((squared > 0.0) & (squared < f64::INFINITY), step / squared.sqrt());
    for axis in 0..D {
        offset[axis] = if usable { (force[axis] * scale) as f32 } else { 0.0 };
    }
    (offset, if usable { squared } else { 0.0 })
}
