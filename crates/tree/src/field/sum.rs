//! Summing the pushes, from the root down, with a cell's 16 children in the lanes.
//!
//! Each cell is handed the sources that were too near for its parent. A source that is far from a child adds to
//! that child's linear field, which all its points inherit, as in a fast multipole method. A near one is
//! opened if it is the larger, and otherwise handed down. In a leaf, what is left acts on the points themselves.

use batchlayout_kernels::{Lanes, Simd, Token, Vectorised, squared_length};
use fearless_simd::{f32x16, prelude::*};
use rayon::prelude::*;

use super::cells::{Cell, Cells, Members, Points, WIDTH};
use super::kernel::Kernel;

/// A near source is opened if its radius is this many times the target's.
const LARGER: f32 = 1.5;
/// A cell's children take a few microseconds each, so a task has at least this many leaves.
const LEAVES_PER_TASK: usize = 16;

/// What is summed for one leaf.
#[derive(Debug, Clone, Copy)]
pub(super) struct LeafPushes<const D: usize> {
    pub forces: [[f32; WIDTH]; D],
    pub stiffnesses: [f32; WIDTH],
    /// Over its points and all others, the sum of mass times force times distance.
    pub work: f32,
}

/// The push near a centre, as a linear function of the offset from it.
#[derive(Clone, Copy)]
struct Linear<T, const D: usize> {
    force: [T; D],
    /// Symmetric; only `gradient[i][j]` with `j <= i` is kept.
    gradient: [[T; D]; D],
    stiffness: T,
    /// The sum of each source's stiffness times its softened squared distance.
    work: T,
}

impl<const D: usize> Linear<f32, D> {
    const NONE: Self = Self { force: [0.0; D], gradient: [[0.0; D]; D], stiffness: 0.0, work: 0.0 };

    /// The same field about each of 16 places, which lie at `offsets` from the centre.
    #[inline(always)]
    fn moved<S: Token>(&self, offsets: &[f32x16<S>; D]) -> Linear<f32x16<S>, D> {
        let stiffness = offsets[0].constant(self.stiffness);
        let work = stiffness.constant(self.work);
        let mut moved = Linear { force: [stiffness; D], gradient: [[stiffness; D]; D], stiffness, work };
        for i in 0..D {
            moved.force[i] = stiffness.constant(self.force[i]);
            for j in 0..D {
                moved.gradient[i][j] = stiffness.constant(self.gradient[i.max(j)][i.min(j)]);
                moved.force[i] = offsets[j].fused(moved.gradient[i][j], moved.force[i]);
            }
        }
        moved
    }
}

impl<S: Token, const D: usize> Linear<f32x16<S>, D> {
    /// Adds a push of `factor` times `delta`, at the lanes' own places.
    #[inline(always)]
    fn add(&mut self, delta: &[f32x16<S>; D], squared: f32x16<S>, factor: f32x16<S>) {
        for axis in 0..D {
            self.force[axis] = delta[axis].fused(factor, self.force[axis]);
        }
        self.stiffness += factor;
        self.work = squared.fused(factor, self.work);
    }

    /// Adds how that push changes nearby. `slope` is twice the factor's derivative by the squared distance.
    #[inline(always)]
    fn add_gradient(&mut self, delta: &[f32x16<S>; D], factor: f32x16<S>, slope: f32x16<S>) {
        for i in 0..D {
            let along = delta[i] * slope;
            for j in 0..=i {
                self.gradient[i][j] = along.fused(delta[j], self.gradient[i][j]);
            }
            self.gradient[i][i] += factor;
        }
    }

    #[inline(always)]
    fn lane(&self, lane: usize) -> Linear<f32, D> {
        let mut one = Linear { stiffness: self.stiffness[lane], work: self.work[lane], ..Linear::NONE };
        for i in 0..D {
            one.force[i] = self.force[i][lane];
            for j in 0..=i {
                one.gradient[i][j] = self.gradient[i][j][lane];
            }
        }
        one
    }
}

#[inline(always)]
fn offsets_from<S: Token, const D: usize>(
    token: S,
    places: &[[f32; WIDTH]; D],
    origin: [f32; D],
) -> [f32x16<S>; D] {
    let mut offsets = [f32x16::splat(token, 0.0); D];
    for axis in 0..D {
        offsets[axis] = f32x16::load_array(token, places[axis]) - origin[axis];
    }
    offsets
}

/// Returns `false` if it was stopped.
pub(super) fn all<const D: usize>(
    simd: Simd,
    cells: &Cells<D>,
    kernel: &Kernel,
    pushes: &mut [LeafPushes<D>],
    stop: &(dyn Fn() -> bool + Sync),
) -> bool {
    simd.dispatch(Start { cells, kernel, pushes, stop })
}

struct Start<'a, const D: usize> {
    cells: &'a Cells<D>,
    kernel: &'a Kernel,
    pushes: &'a mut [LeafPushes<D>],
    stop: &'a (dyn Fn() -> bool + Sync),
}

impl<const D: usize> Vectorised for Start<'_, D> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Token>(self, token: S) -> bool {
        let sum = Sum { token, cells: self.cells, kernel: *self.kernel, stop: self.stop };
        let root = self.cells.all.len() - 1;
        let mut scratch = Scratch { sources: vec![root as u32], ..Scratch::default() };
        sum.within(&self.cells.all[root], &Linear::NONE, &mut scratch, self.pushes)
    }
}

#[derive(Default)]
struct Scratch {
    /// The cells that have yet to act on the target in hand.
    sources: Vec<u32>,
    /// The sources that are handed down, each with a bit for every child that gets it.
    handed_down: Vec<(u32, u16)>,
    /// The leaves whose points act one by one.
    near_leaves: Vec<u32>,
}

/// Sets `sources` to those that were handed down to `child`.
#[inline(always)]
fn take_sources(handed_down: &[(u32, u16)], child: usize, sources: &mut Vec<u32>) {
    sources.resize(handed_down.len(), 0);
    let room = &mut sources[..handed_down.len()];
    let mut count = 0;
    // Written always and counted sometimes, as a branch here would be unpredictable.
    for &(source, children) in handed_down {
        room[count] = source;
        count += usize::from(children >> child & 1);
    }
    sources.truncate(count);
}

struct Sum<'a, S, const D: usize> {
    token: S,
    cells: &'a Cells<D>,
    kernel: Kernel,
    stop: &'a (dyn Fn() -> bool + Sync),
}

impl<S: Token, const D: usize> Sum<'_, S, D> {
    /// Fills the `pushes` of an inner cell's leaves, from the field of the far sources and those in `scratch`.
    fn within(
        &self,
        target: &Cell<D>,
        far: &Linear<f32, D>,
        scratch: &mut Scratch,
        pushes: &mut [LeafPushes<D>],
    ) -> bool {
        let first_child = target.children().start as usize;
        if self.is_leaf(first_child as u32) {
            self.token.enable(
                #[inline(always)]
                || self.within_twig(target, far, scratch, pushes),
            );
            return true;
        }
        if (self.stop)() {
            return false;
        }
        let fields = self.token.enable(
            #[inline(always)]
            || self.on_children(target, far, scratch),
        );
        let mut leaves_per_child = WIDTH;
        while leaves_per_child * (target.count as usize) < pushes.len() {
            leaves_per_child *= WIDTH;
        }
        let descend = |own: &mut Scratch, (child, pushes)| {
            take_sources(&scratch.handed_down, child, &mut own.sources);
            self.within(&self.cells.all[first_child + child], &fields.lane(child), own, pushes)
        };
        let children = pushes.par_chunks_mut(leaves_per_child).enumerate();
        children
            .with_min_len(LEAVES_PER_TASK.div_ceil(leaves_per_child))
            .map_init(Scratch::default, descend)
            .all(|done| done)
    }

    #[inline(always)]
    fn is_leaf(&self, cell: u32) -> bool {
        (cell as usize) < self.cells.leaves.len()
    }

    #[inline(always)]
    fn within_twig(
        &self,
        twig: &Cell<D>,
        far: &Linear<f32, D>,
        scratch: &mut Scratch,
        pushes: &mut [LeafPushes<D>],
    ) {
        let fields = self.on_children(twig, far, scratch);
        for (child, (leaf, pushes)) in twig.children().zip(pushes).enumerate() {
            take_sources(&scratch.handed_down, child, &mut scratch.sources);
            let field = self.on_points(leaf, &fields.lane(child), scratch);
            for axis in 0..D {
                pushes.forces[axis] = field.force[axis].to_array();
            }
            pushes.stiffnesses = field.stiffness.to_array();
            pushes.work = self.work_on(leaf, &field);
        }
    }

    #[inline(always)]
    fn work_on(&self, leaf: u32, field: &Linear<f32x16<S>, D>) -> f32 {
        let Self { token, kernel, .. } = *self;
        let masses = kernel.mass(f32x16::load_array(token, self.cells.leaves[leaf as usize].charges));
        let works = masses * (field.work - field.stiffness * kernel.squared_softening);
        let lanes = f32x16::load_array(token, std::array::from_fn(|lane| lane as f32));
        let is_point = lanes.simd_lt(self.cells.all[leaf as usize].count as f32);
        is_point.select(works, works.constant(0.0)).reduce_sum()
    }

    /// The field at each child from all that is far from it. The other sources are handed down.
    #[inline(always)]
    fn on_children(
        &self,
        target: &Cell<D>,
        far: &Linear<f32, D>,
        scratch: &mut Scratch,
    ) -> Linear<f32x16<S>, D> {
        let Self { token, kernel, .. } = *self;
        let range = target.children();
        let children = Members::of_cells(&self.cells.all[range.start as usize..range.end as usize]);
        let radii = f32x16::load_array(token, children.radii);
        let clearances = radii * kernel.reach;
        let larger = radii * LARGER;
        let mut fields = far.moved(&offsets_from(token, &children.centres, target.centre));
        scratch.handed_down.clear();
        while let Some(index) = scratch.sources.pop() {
            let source = &self.cells.all[index as usize];
            let delta = offsets_from(token, &children.centres, source.centre);
            let squared = squared_length(&delta, kernel.squared_softening);
            let reach = clearances + source.radius * kernel.reach;
            // The softening counts as distance, as the force is linear within it. A cell is never far from itself.
            let is_near = squared.simd_lt(reach * reach) | squared.simd_eq(kernel.squared_softening);
            if (is_near & larger.simd_lt(source.radius)).any_true() && !self.is_leaf(index) {
                scratch.sources.extend(source.children());
                continue;
            }
            let factor = is_near.select(squared.constant(0.0), kernel.factor(squared, source.charge));
            fields.add(&delta, squared, factor);
            fields.add_gradient(&delta, factor, factor * (2.0 * kernel.half_power) / squared);
            if is_near.any_true() {
                scratch.handed_down.push((index, is_near.to_bitmask() as u16));
            }
        }
        fields
    }

    /// The whole push on a leaf's points.
    #[inline(always)]
    fn on_points(&self, leaf: u32, far: &Linear<f32, D>, scratch: &mut Scratch) -> Linear<f32x16<S>, D> {
        let Self { token, kernel, .. } = *self;
        let places = &self.cells.leaves[leaf as usize].coordinates;
        let zero = f32x16::splat(token, 0.0);
        let mut field = far.moved(&offsets_from(token, places, self.cells.all[leaf as usize].centre));
        let mut near_count = 0;
        while let Some(index) = scratch.sources.pop() {
            let source = &self.cells.all[index as usize];
            let delta = offsets_from(token, places, source.centre);
            let squared = squared_length(&delta, kernel.squared_softening);
            let reach = source.radius * kernel.reach;
            let is_near = squared.simd_lt(reach * reach).any_true();
            if !self.is_leaf(index) && is_near {
                scratch.sources.extend(source.children());
                continue;
            }
            // Whether a leaf is near is a coin toss, so it is listed always and counted sometimes.
            if near_count == scratch.near_leaves.len() {
                scratch.near_leaves.push(0);
            }
            scratch.near_leaves[near_count] = index;
            near_count += usize::from(is_near);
            field.add(
                &delta,
                squared,
                self.factor_if_apart(squared, source.charge, zero) * f32::from(!is_near),
            );
        }
        // Two sums take turns, so that neither waits for its last term.
        let mut second = Linear { force: [zero; D], gradient: [[zero; D]; D], stiffness: zero, work: zero };
        for &index in &scratch.near_leaves[..near_count] {
            let points = &self.cells.leaves[index as usize];
            let count = (self.cells.all[index as usize].count as usize).min(WIDTH);
            if index == leaf || count < WIDTH {
                for lane in 0..count {
                    let (delta, squared) = self.apart(places, points, lane);
                    field.add(&delta, squared, self.factor_if_apart(squared, points.charges[lane], zero));
                }
                continue;
            }
            for pair in 0..WIDTH / 2 {
                let (delta, squared) = self.apart(places, points, 2 * pair);
                field.add(&delta, squared, kernel.factor(squared, points.charges[2 * pair]));
                let (delta, squared) = self.apart(places, points, 2 * pair + 1);
                second.add(&delta, squared, kernel.factor(squared, points.charges[2 * pair + 1]));
            }
        }
        for axis in 0..D {
            field.force[axis] += second.force[axis];
        }
        field.stiffness += second.stiffness;
        field.work += second.work;
        field
    }

    /// The offsets of `places` from one of the `points`, and their softened squares.
    #[inline(always)]
    fn apart(
        &self,
        places: &[[f32; WIDTH]; D],
        points: &Points<D>,
        lane: usize,
    ) -> ([f32x16<S>; D], f32x16<S>) {
        let mut place = [0.0; D];
        for axis in 0..D {
            place[axis] = points.coordinates[axis][lane];
        }
        let delta = offsets_from(self.token, places, place);
        (delta, squared_length(&delta, self.kernel.squared_softening))
    }

    /// A point has no force on itself, and must add no stiffness either.
    #[inline(always)]
    fn factor_if_apart(&self, squared: f32x16<S>, charge: f32, zero: f32x16<S>) -> f32x16<S> {
        squared.simd_gt(self.kernel.squared_softening).select(self.kernel.factor(squared, charge), zero)
    }
}
