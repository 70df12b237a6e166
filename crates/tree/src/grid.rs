//! Morton codes: places along the Z curve through a grid.

use batchlayout_kernels::point::rounded;

use crate::bounds::Bounds;

/// Three axes of this many bits fit in a key.
const MOST_BITS: u32 = 21;

/// Maps the points of a box to keys.
pub(crate) struct Grid<const D: usize> {
    origin: [f32; D],
    scale: f32,
    last: f32,
    shift: u32,
}

impl<const D: usize> Grid<D> {
    /// The codes leave the lowest `index_bits` free.
    pub fn new(bounds: Bounds, index_bits: u32) -> Self {
        let bits = ((64 - index_bits) / D as u32).min(MOST_BITS);
        let last = ((1 << bits) - 1) as f32;
        Self {
            origin: std::array::from_fn(|axis| bounds.low[axis]),
            scale: (last / bounds.width::<D>()).min(f32::MAX),
            last,
            shift: 64 - bits * D as u32,
        }
    }

    /// The code, in the highest bits.
    #[inline(always)]
    pub fn code(&self, point: &[f32; D]) -> u64 {
        let mut code = 0;
        for axis in 0..D {
            let cell = rounded(((point[axis] - self.origin[axis]) * self.scale).min(self.last));
            code |= interleaved::<D>(u64::from(cell & ((1 << MOST_BITS) - 1))) << axis;
        }
        code << self.shift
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
