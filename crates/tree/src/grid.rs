//! Places along a curve through a grid.

use batchlayout_kernels::point::rounded;

use crate::bounds::Bounds;

/// Three axes of this many bits fit in a key.
const MOST_BITS: u32 = 21;

/// Points are given their codes this many at a time, in loops that vectorise.
pub(crate) const RUN: usize = 64;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Curve {
    /// The Z curve, whose codes name the cells of a quadtree or an octree.
    #[default]
    Morton,
    /// It never jumps, so that any run of points along it is compact.
    Hilbert,
}

/// Maps the points of a box to keys.
pub(crate) struct Grid<const D: usize> {
    curve: Curve,
    bits: u32,
    origin: [f32; D],
    scale: f32,
    last: f32,
    shift: u32,
}

impl<const D: usize> Grid<D> {
    /// The codes leave the lowest `index_bits` free.
    pub fn new(curve: Curve, bounds: Bounds, index_bits: u32) -> Self {
        let bits = ((64 - index_bits) / D as u32).min(MOST_BITS);
        let last = ((1 << bits) - 1) as f32;
        Self {
            curve,
            bits,
            origin: std::array::from_fn(|axis| bounds.low[axis]),
            scale: (last / bounds.width::<D>()).min(f32::MAX),
            last,
            shift: 64 - bits * D as u32,
        }
    }

    /// The codes of the first [`RUN`] points, in the highest bits.
    #[inline(always)]
    pub fn codes(&self, points: &[[f32; D]]) -> [u64; RUN] {
        let mut cells = [[0; RUN]; D];
        for (i, point) in points.iter().enumerate().take(RUN) {
            for axis in 0..D {
                let cell = rounded(((point[axis] - self.origin[axis]) * self.scale).min(self.last));
                cells[axis][i] = cell & ((1 << MOST_BITS) - 1);
            }
        }
        if self.curve == Curve::Hilbert {
            to_hilbert(&mut cells, self.bits);
        }
        let mut codes = [0; RUN];
        for i in 0..RUN {
            for axis in 0..D {
                codes[i] |= interleaved::<D>(cells[axis][i].into()) << axis;
            }
            codes[i] <<= self.shift;
        }
        codes
    }
}

/// Turns cells into numbers whose interleaved bits are the places along the Hilbert curve (Skilling 2004).
///
/// From the highest bit down, it undoes the mirrors and turns of the curve's copies; what remains is a Gray code.
#[inline(always)]
fn to_hilbert<const D: usize>(cells: &mut [[u32; RUN]; D], bits: u32) {
    let top = D - 1;
    for bit in (1..bits).rev() {
        let below = (1 << bit) - 1;
        for axis in (0..D).rev() {
            for i in 0..RUN {
                let is_set = cells[axis][i] >> bit & 1 == 1;
                let swapped = if is_set { 0 } else { (cells[top][i] ^ cells[axis][i]) & below };
                cells[axis][i] ^= swapped;
                cells[top][i] ^= if is_set { below } else { swapped };
            }
        }
    }
    for i in 0..RUN {
        for axis in (0..top).rev() {
            cells[axis][i] ^= cells[axis + 1][i];
        }
        let mut parity = cells[0][i] >> 1;
        for shift in [1, 2, 4, 8, 16] {
            parity ^= parity >> shift;
        }
        for axis in 0..D {
            cells[axis][i] ^= parity;
        }
    }
}

/// Puts `D - 1` zeros between the bits of a 21-bit number. Each step halves the runs of bits and moves them apart.
#[inline(always)]
fn interleaved<const D: usize>(mut x: u64) -> u64 {
    const MASKS: [[u64; 5]; 2] = [
        [
            0x0000_ffff_0000_ffff,
            0x00ff_00ff_00ff_00ff,
            0x0f0f_0f0f_0f0f_0f0f,
            0x3333_3333_3333_3333,
            0x5555_5555_5555_5555,
        ],
        [
            0x001f_0000_0000_ffff,
            0x001f_0000_ff00_00ff,
            0x100f_00f0_0f00_f00f,
            0x10c3_0c30_c30c_30c3,
            0x1249_2492_4924_9249,
        ],
    ];
    for step in 0..5 {
        x = (x | x << ((16 >> step) * (D - 1))) & MASKS[D - 2][step];
    }
    x
}

#[test]
fn the_hilbert_curve_steps_from_each_cell_to_an_adjacent_one() {
    fn check<const D: usize>() {
        let cell = |index: usize| std::array::from_fn(|axis| (index >> (3 * axis) & 7) as f32);
        let mut points: Vec<[f32; D]> = (0..1 << (3 * D)).map(cell).collect();
        let bounds = Bounds { low: [0.0; 4], high: [7.0; 4] };
        let grid = Grid::<D>::new(Curve::Hilbert, bounds, 64 - 3 * D as u32);
        points.sort_by_key(|point| grid.codes(&[*point])[0]);
        assert!(points.windows(2).all(|pair| batchlayout_graph::geometry::distance(pair[0], pair[1]) == 1.0));
    }
    check::<2>();
    check::<3>();
}
