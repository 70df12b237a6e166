//! The cells' centres, masses and radii.

use std::ops::Range;

use batchlayout_kernels::{Simd, Token, Vectorised, squared_length};
use fearless_simd::{f32x16, prelude::*};
use rayon::prelude::*;

use super::kernel::Kernel;

/// The points in a leaf, and the children of any other cell: one vector.
pub(super) const WIDTH: usize = 16;
const LEAVES_PER_TASK: usize = 16;

/// A leaf's points. The last leaf is padded with its first.
#[derive(Debug, Clone, Copy)]
#[repr(align(64))]
pub(super) struct Points<const D: usize> {
    pub coordinates: [[f32; WIDTH]; D],
    pub charges: [f32; WIDTH],
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Cell<const D: usize> {
    /// The centre of mass.
    pub centre: [f32; D],
    /// No point lies farther from the centre.
    pub radius: f32,
    pub charge: f32,
    mass: f32,
    /// The place of the first child among the cells, or 0 in a leaf.
    first_child: u32,
    /// The number of children, or in a leaf of points.
    pub count: u32,
}

impl<const D: usize> Cell<D> {
    const EMPTY: Self =
        Self { centre: [0.0; D], radius: 0.0, charge: 0.0, mass: 0.0, first_child: 0, count: 0 };

    #[inline(always)]
    pub fn children(&self) -> Range<u32> {
        self.first_child..self.first_child + self.count
    }
}

#[derive(Debug, Default)]
pub(super) struct Cells<const D: usize> {
    pub leaves: Vec<Points<D>>,
    /// The leaves' cells, then level by level up to the root. The root is never a leaf.
    pub all: Vec<Cell<D>>,
}

/// Up to 16 cells or points, ready for a vector each. Lanes past them repeat the first, without mass.
pub(super) struct Members<const D: usize> {
    pub centres: [[f32; WIDTH]; D],
    pub radii: [f32; WIDTH],
    masses: [f32; WIDTH],
    count: usize,
}

impl<const D: usize> Members<D> {
    #[inline(always)]
    pub fn of_cells(cells: &[Cell<D>]) -> Self {
        let mut members = Self {
            centres: [[0.0; WIDTH]; D],
            radii: [0.0; WIDTH],
            masses: [0.0; WIDTH],
            count: cells.len(),
        };
        for lane in 0..WIDTH {
            let cell = cells.get(lane).unwrap_or(&cells[0]);
            for axis in 0..D {
                members.centres[axis][lane] = cell.centre[axis];
            }
            members.radii[lane] = cell.radius;
            members.masses[lane] = if lane < cells.len() { cell.mass } else { 0.0 };
        }
        members
    }

    #[inline(always)]
    fn of_points(points: &Points<D>, count: usize) -> Self {
        Self { centres: points.coordinates, radii: [0.0; WIDTH], masses: points.charges, count }
    }

    /// The cell around them.
    #[inline(always)]
    fn enclose<S: Token>(&self, token: S, first_child: usize, kernel: &Kernel) -> Cell<D> {
        let masses = f32x16::load_array(token, self.masses);
        let mass = masses.reduce_sum();
        let mut centre = [0.0; D];
        let mut offsets = [masses; D];
        for axis in 0..D {
            // Measuring from the first member leaves a lone one exactly at the centre.
            let first = self.centres[axis][0];
            let coordinates = f32x16::load_array(token, self.centres[axis]);
            centre[axis] = first + ((coordinates - first) * masses).reduce_sum() / mass;
            offsets[axis] = coordinates - centre[axis];
        }
        let radius =
            (squared_length(&offsets, 0.0).sqrt() + f32x16::load_array(token, self.radii)).reduce_max();
        Cell {
            centre,
            radius,
            charge: kernel.charge(mass),
            mass,
            first_child: first_child as u32,
            count: self.count as u32,
        }
    }
}

impl<const D: usize> Cells<D> {
    /// Measures all cells over the points in `order`, and returns the sum of the leaves' radii.
    pub fn measure(
        &mut self,
        simd: Simd,
        positions: &[[f32; D]],
        masses: Option<&[f32]>,
        order: &[u32],
        kernel: &Kernel,
    ) -> f64 {
        let leaf_count = order.len().div_ceil(WIDTH);
        let twig_count = leaf_count.div_ceil(WIDTH);
        self.leaves.resize(leaf_count, Points { coordinates: [[0.0; WIDTH]; D], charges: [0.0; WIDTH] });
        self.all.resize(leaf_count + twig_count, Cell::EMPTY);
        let (leaf_cells, twigs) = self.all.split_at_mut(leaf_count);
        let tasks = (
            order.par_chunks(WIDTH * LEAVES_PER_TASK),
            self.leaves.par_chunks_mut(LEAVES_PER_TASK),
            leaf_cells.par_chunks_mut(LEAVES_PER_TASK),
            twigs.par_chunks_mut(LEAVES_PER_TASK / WIDTH),
        );
        let spreads = tasks.into_par_iter().enumerate().map(|(task, (order, leaves, cells, twigs))| {
            let first_leaf = task * LEAVES_PER_TASK;
            simd.dispatch(MeasureLeaves {
                positions,
                masses,
                kernel,
                order,
                first_leaf,
                leaves,
                cells,
                twigs,
            })
        });
        let spread = spreads.collect::<Vec<f32>>().into_iter().map(f64::from).sum();
        simd.dispatch(MeasureTop { cells: &mut self.all, level_start: leaf_count, kernel });
        spread
    }
}

/// Some leaves, and their parents, which are called twigs.
struct MeasureLeaves<'a, const D: usize> {
    positions: &'a [[f32; D]],
    masses: Option<&'a [f32]>,
    kernel: &'a Kernel,
    order: &'a [u32],
    first_leaf: usize,
    leaves: &'a mut [Points<D>],
    cells: &'a mut [Cell<D>],
    twigs: &'a mut [Cell<D>],
}

impl<const D: usize> Vectorised for MeasureLeaves<'_, D> {
    type Output = f32;

    #[inline(always)]
    fn run<S: Token>(self, token: S) -> f32 {
        // Fetching all first lets the waits for memory overlap. Until the second loop, the charges are masses.
        for (points, indices) in self.leaves.iter_mut().zip(self.order.chunks(WIDTH)) {
            for lane in 0..WIDTH {
                let index = *indices.get(lane).unwrap_or(&indices[0]) as usize;
                for axis in 0..D {
                    points.coordinates[axis][lane] = self.positions[index][axis];
                }
                points.charges[lane] = self.masses.map_or(1.0, |masses| masses[index]);
            }
            points.charges[indices.len()..].fill(0.0);
        }
        let mut spread = 0.0;
        let farthest = self.kernel.farthest;
        for (leaf, indices) in self.order.chunks(WIDTH).enumerate() {
            let points = &mut self.leaves[leaf];
            for coordinates in &mut points.coordinates {
                *coordinates =
                    f32x16::load_array(token, *coordinates).max(-farthest).min(farthest).to_array();
            }
            let members = Members::of_points(points, indices.len());
            for lane in 0..WIDTH {
                points.charges[lane] = self.kernel.charge(members.masses[lane]);
            }
            self.cells[leaf] = members.enclose(token, 0, self.kernel);
            spread += self.cells[leaf].radius;
        }
        for (twig, children) in self.cells.chunks(WIDTH).enumerate() {
            self.twigs[twig] =
                Members::of_cells(children).enclose(token, self.first_leaf + twig * WIDTH, self.kernel);
        }
        spread
    }
}

/// Adds levels above the last, which begins at `level_start`, until one cell is left.
struct MeasureTop<'a, const D: usize> {
    cells: &'a mut Vec<Cell<D>>,
    level_start: usize,
    kernel: &'a Kernel,
}

impl<const D: usize> Vectorised for MeasureTop<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<S: Token>(self, token: S) {
        let mut level = self.level_start..self.cells.len();
        while level.len() > 1 {
            for first in level.clone().step_by(WIDTH) {
                let children = Members::of_cells(&self.cells[first..level.end.min(first + WIDTH)]);
                self.cells.push(children.enclose(token, first, self.kernel));
            }
            level = level.end..self.cells.len();
        }
    }
}
