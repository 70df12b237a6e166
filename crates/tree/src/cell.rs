//! A cell while the tree is built, and the blocks of four in which the walk reads cells.

use std::ops::Range;

use batchlayout_kernels::Source;
use wide::f32x4;

use crate::bounds::Bounds;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Cell {
    bounds: Bounds,
    /// The sums of mass times x, y and z, and the mass.
    moment: f32x4,
    /// A leaf's first point, or an inner cell's first block.
    pub first: u32,
    points: u8,
    pub blocks: u8,
}

impl Cell {
    pub const EMPTY: Self =
        Self { bounds: Bounds::EMPTY, moment: f32x4::ZERO, first: 0, points: 0, blocks: 0 };

    #[inline(always)]
    pub fn leaf(points: &[Source], ranks: Range<usize>) -> Self {
        let mut cell = Self { first: ranks.start as u32, points: ranks.len() as u8, ..Self::EMPTY };
        for point in &points[ranks] {
            let [x, y, z, mass] = point.to_array();
            cell.bounds = cell.bounds.with(f32x4::from_array([x, y, z, mass]));
            cell.moment += f32x4::from_array([x, y, z, mass]) * f32x4::from_array([mass, mass, mass, 1.0]);
        }
        cell
    }

    #[inline(always)]
    pub fn parent(children: &[[Self; 4]], first_block: usize) -> Self {
        let mut cell = Self { first: first_block as u32, blocks: children.len() as u8, ..Self::EMPTY };
        for child in children.as_flattened() {
            cell.bounds = cell.bounds.union(child.bounds);
            cell.moment += child.moment;
        }
        cell
    }
}

/// Up to four sibling cells, laid out to be tested at once. An octree cell may have two blocks in a row.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Block<const D: usize> {
    /// The centres of mass, axis by axis.
    pub centres: [f32x4; D],
    /// The squared distance within which a cell must be opened.
    pub reach: f32x4,
    /// A leaf's first point, or an inner cell's first block.
    pub first: [u32; 4],
    /// A leaf's points; 0 for other cells.
    pub points: [u8; 4],
    /// An inner cell's blocks; 0 for other cells.
    pub blocks: [u8; 4],
    /// A bit for each lane that holds a leaf, and for each that holds an inner cell.
    pub leaves: u8,
    pub inner: u8,
    pub masses: [Source; 4],
}

impl<const D: usize> Default for Block<D> {
    fn default() -> Self {
        Self::new(&[Cell::EMPTY; 4], 1.0)
    }
}

impl<const D: usize> Block<D> {
    #[inline(always)]
    pub fn new(cells: &[Cell; 4], theta: f32) -> Self {
        let [a, b, c, d] = cells;
        let low = f32x4::transpose([a.bounds.low, b.bounds.low, c.bounds.low, d.bounds.low]);
        let high = f32x4::transpose([a.bounds.high, b.bounds.high, c.bounds.high, d.bounds.high]);
        let moment = f32x4::transpose([a.moment, b.moment, c.moment, d.moment]);
        let (mut sources, mut width, mut corner) =
            ([f32x4::ZERO, f32x4::ZERO, f32x4::ZERO, moment[3]], f32x4::ZERO, f32x4::ZERO);
        for axis in 0..D {
            // Rounding must not move the centre out of the box: a lone point would repel itself.
            sources[axis] = (moment[axis] / moment[3]).fast_max(low[axis]).fast_min(high[axis]);
            width = width.fast_max(high[axis] - low[axis]);
            let farthest = (sources[axis] - low[axis]).fast_max(high[axis] - sources[axis]);
            corner += farthest * farthest;
        }
        // Reaching the farthest corner keeps a cell from acting on its own points at any theta.
        let by_angle = width / theta.max(f32::MIN_POSITIVE);
        let reach = (by_angle * by_angle).fast_max(corner * 1.001);
        let bits = |counts: [u8; 4]| (0..4).fold(0, |bits, lane| bits | u8::from(counts[lane] > 0) << lane);
        let (points, blocks) =
            ([a.points, b.points, c.points, d.points], [a.blocks, b.blocks, c.blocks, d.blocks]);
        Self {
            centres: std::array::from_fn(|axis| sources[axis]),
            reach,
            first: [a.first, b.first, c.first, d.first],
            points,
            blocks,
            leaves: bits(points),
            inner: bits(blocks),
            masses: f32x4::transpose(sources).map(|lanes| {
                let [x, y, z, mass] = lanes.to_array();
                Source::new([x, y, z], mass)
            }),
        }
    }
}
