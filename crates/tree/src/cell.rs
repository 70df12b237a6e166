//! A cell while the tree is built, and the blocks of four in which the walk reads cells.

use std::ops::Range;

use batchlayout_kernels::{Source, Token};
use fearless_simd::{f32x4, prelude::*};

use crate::bounds::Bounds;

/// The most points in a leaf.
pub(crate) const LEAF: usize = 16;
/// A cell's reach passes its farthest corner by this factor, which is more than rounding can take away.
const PAST_THE_CORNER: f32 = 1.001;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Cell {
    bounds: Bounds,
    /// The sums of mass times x, y and z, and the mass.
    moment: [f32; 4],
    /// A leaf's first point, or an inner cell's first block.
    pub first: u32,
    points: u8,
    pub blocks: u8,
}

impl Cell {
    pub const EMPTY: Self = Self { bounds: Bounds::EMPTY, moment: [0.0; 4], first: 0, points: 0, blocks: 0 };

    #[inline(always)]
    pub fn leaf<S: Token>(token: S, points: &[Source], ranks: Range<usize>) -> Self {
        let mut bounds = Bounds::EMPTY;
        let mut moment = f32x4::splat(token, 0.0);
        for point in &points[ranks.clone()] {
            let point @ [_, _, _, mass] = point.to_array();
            bounds = bounds.with(token, point);
            moment += f32x4::load_array(token, point) * f32x4::load_array(token, [mass, mass, mass, 1.0]);
        }
        Self {
            bounds,
            moment: moment.to_array(),
            first: ranks.start as u32,
            points: ranks.len() as u8,
            blocks: 0,
        }
    }

    #[inline(always)]
    pub fn parent<S: Token>(token: S, children: &[[Self; 4]], first_block: usize) -> Self {
        let mut bounds = Bounds::EMPTY;
        let mut moment = f32x4::splat(token, 0.0);
        for child in children.as_flattened() {
            bounds = bounds.union(token, child.bounds);
            moment += f32x4::load_array(token, child.moment);
        }
        Self {
            bounds,
            moment: moment.to_array(),
            first: first_block as u32,
            points: 0,
            blocks: children.len() as u8,
        }
    }
}

/// Up to four sibling cells, laid out to be tested at once. An octree cell may have two blocks in a row.
#[derive(Debug, Clone, Copy)]
#[repr(C)]
pub(crate) struct Block<const D: usize> {
    /// The centres of mass, axis by axis.
    pub centres: [[f32; 4]; D],
    /// The squared distance within which a cell must be opened.
    pub reach: [f32; 4],
    /// A leaf's first point, or an inner cell's first block.
    pub first: [u32; 4],
    /// A leaf's points; 0 for other cells.
    pub points: [u8; 4],
    /// An inner cell's blocks; 0 for other cells.
    pub blocks: [u8; 4],
    /// A bit for each lane that holds a leaf.
    pub leaves: u8,
    /// A bit for each lane that holds an inner cell.
    pub inner: u8,
    pub masses: [Source; 4],
}

impl<const D: usize> Default for Block<D> {
    fn default() -> Self {
        Self {
            centres: [[0.0; 4]; D],
            reach: [0.0; 4],
            first: [0; 4],
            points: [0; 4],
            blocks: [0; 4],
            leaves: 0,
            inner: 0,
            masses: [Source::default(); 4],
        }
    }
}

impl<const D: usize> Block<D> {
    #[inline(always)]
    pub fn new<S: Token>(token: S, cells: &[Cell; 4], theta: f32) -> Self {
        let [a, b, c, d] = cells;
        let low = transpose(token, [a.bounds.low, b.bounds.low, c.bounds.low, d.bounds.low]);
        let high = transpose(token, [a.bounds.high, b.bounds.high, c.bounds.high, d.bounds.high]);
        let moment = transpose(token, [a.moment, b.moment, c.moment, d.moment]);
        let mut centres = [[0.0; 4]; D];
        let mut width = f32x4::splat(token, 0.0);
        let mut corner = f32x4::splat(token, 0.0);
        for axis in 0..D {
            // Rounding must not move the centre out of the box: a lone point would repel itself.
            let centre = (moment[axis] / moment[3]).max(low[axis]).min(high[axis]);
            centres[axis] = centre.to_array();
            width = width.max(high[axis] - low[axis]);
            let farthest = (centre - low[axis]).max(high[axis] - centre);
            corner += farthest * farthest;
        }
        // Reaching the farthest corner keeps a cell from acting on its own points at any theta.
        let by_angle = width / theta.max(f32::MIN_POSITIVE);
        let reach = (by_angle * by_angle).max(corner * PAST_THE_CORNER);

        let depths = centres.get(2).copied().unwrap_or_default();
        let by_cell = transpose(token, [centres[0], centres[1], depths, moment[3].to_array()]);
        let mut masses = [Source::default(); 4];
        for lane in 0..4 {
            let [x, y, z, mass] = by_cell[lane].to_array();
            masses[lane] = Source::new([x, y, z], mass);
        }
        let points = [a.points, b.points, c.points, d.points];
        let blocks = [a.blocks, b.blocks, c.blocks, d.blocks];
        Self {
            centres,
            reach: reach.to_array(),
            first: [a.first, b.first, c.first, d.first],
            points,
            blocks,
            leaves: lanes_above(points, 0),
            inner: lanes_above(blocks, 0),
            masses,
        }
    }
}

/// A bit for each lane whose count exceeds `limit`.
#[inline(always)]
pub(crate) fn lanes_above(counts: [u8; 4], limit: u8) -> u8 {
    (0..4).fold(0, |bits, lane| bits | u8::from(counts[lane] > limit) << lane)
}

#[inline(always)]
fn transpose<S: Token>(token: S, [a, b, c, d]: [[f32; 4]; 4]) -> [f32x4<S>; 4] {
    let (front_ac, back_ac) = f32x4::load_array(token, a).interleave(f32x4::load_array(token, c));
    let (front_bd, back_bd) = f32x4::load_array(token, b).interleave(f32x4::load_array(token, d));
    let (first, second) = front_ac.interleave(front_bd);
    let (third, fourth) = back_ac.interleave(back_bd);
    [first, second, third, fourth]
}
