//! The paper's move: a fixed distance along the force, whatever its size.

use batchlayout_kernels::Pull;
use rayon::prelude::*;

use crate::Simd;
use crate::anchors::Role;
use crate::parts::CHUNK;

/// Moves are computed this many at a time, in a loop that vectorises, and then applied.
const RUN: usize = 64;

/// The forces on one batch; the slices are parallel.
pub(super) struct Forces<'a, const D: usize> {
    pub vertices: &'a [u32],
    pub pulls: &'a [Pull<D>],
    pub pushes: &'a [[f32; D]],
}

/// What some vertices' moves add up to.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    energy: f64,
    moved: bool,
}

impl Tally {
    pub fn add(self, other: Self) -> Self {
        Self { energy: self.energy + other.energy, moved: self.moved | other.moved }
    }
}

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
    pub fn advance(&mut self, forces: Forces<D>, positions: &mut [[f32; D]], step: f64) -> f64 {
        let count = forces.vertices.len();
        let mut buffer = std::mem::take(&mut self.targets);
        buffer.resize(buffer.len().max(count), [0.0; D]);
        let targets = &mut buffer[..count];
        let plan = |(chunk, targets)| self.plan(&forces, chunk * CHUNK, positions, step, targets);
        let tally = if count <= 2 * CHUNK {
            targets.chunks_mut(CHUNK).enumerate().map(plan).fold(Tally::default(), Tally::add)
        } else {
            let parts: Vec<Tally> = targets.par_chunks_mut(CHUNK).enumerate().map(plan).collect();
            parts.into_iter().fold(Tally::default(), Tally::add)
        };
        for (&v, target) in forces.vertices.iter().zip(targets) {
            positions[v as usize] = *target;
        }
        self.targets = buffer;
        self.count(tally)
    }

    /// Takes note of moves that were made, and returns the sum of their squared forces.
    pub fn count(&mut self, tally: Tally) -> f64 {
        self.moved |= tally.moved;
        tally.energy * self.strength * self.strength
    }

    /// Sets `targets` to where the batch's vertices from `first` on go.
    pub fn plan(
        &self,
        forces: &Forces<D>,
        first: usize,
        positions: &[[f32; D]],
        step: f64,
        targets: &mut [[f32; D]],
    ) -> Tally {
        let factors = self.factors;
        let mut tally = Tally::default();
        let mut moves = [[0f32; D]; RUN];
        let mut squares = [0f64; RUN];
        for (start, targets) in (first..).step_by(RUN).zip(targets.chunks_mut(RUN)) {
            let run = start..start + targets.len();
            let pulls = &forces.pulls[run.clone()];
            let pushes = &forces.pushes[run.clone()];
            self.simd.vectorise(
                #[inline(always)]
                || {
                    for i in 0..pulls.len().min(pushes.len()).min(RUN) {
                        (moves[i], squares[i]) = along_force(factors, pulls[i].force, pushes[i], step);
                    }
                },
            );
            for (i, (&v, target)) in forces.vertices[run].iter().zip(targets).enumerate() {
                let before = positions[v as usize];
                *target = before;
                if self.roles.is_none_or(|roles| roles[v as usize] != Role::Pinned) {
                    *target = std::array::from_fn(|axis| before[axis] + moves[i][axis]);
                    tally.moved = tally.moved || *target != before;
                    tally.energy += squares[i];
                }
            }
        }
        tally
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
    let mut force = [0.0; D];
    let mut squared = 0.0;
    let mut offset = [0.0; D];
    for axis in 0..D {
        force[axis] = factors[0] * f64::from(pull[axis]) + factors[1] * f64::from(push[axis]);
        squared += force[axis] * force[axis];
    }
    let usable = (squared > 0.0) & (squared < f64::INFINITY);
    let scale = step / squared.sqrt();
    for axis in 0..D {
        offset[axis] = if usable { (force[axis] * scale) as f32 } else { 0.0 };
    }
    (offset, if usable { squared } else { 0.0 })
}
