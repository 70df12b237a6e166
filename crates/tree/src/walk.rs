//! One walk of the tree for a group of nearby points.
//!
//! Whether a cell opens is close to a coin toss, so the walk does not branch on it. It goes depth by depth:
//! one pass tests all blocks, and a second copies four cells from each, ordered by a table so that the
//! wanted ones come first, and advances the list by their number.

use batchlayout_kernels::{Simd, Source, Token, Vectorised};
use fearless_simd::{f32x4, prelude::*};

use crate::bounds::Bounds;
use crate::build::Cells;
use crate::cell::{Block, LEAF, lanes_above};

/// For each set of lanes, its members and then their count.
const MEMBERS: [([u8; 4], u8); 16] = {
    let mut table = [([0; 4], 0); 16];
    let mut entry = 0;
    while entry < 64 {
        let set = entry / 4;
        let lane = entry % 4;
        if set >> lane & 1 == 1 {
            table[set].0[table[set].1 as usize] = lane as u8;
            table[set].1 += 1;
        }
        entry += 1;
    }
    table
};

/// Writes the `item` of each lane in `set` at `*end`, which needs room for four.
#[inline(always)]
fn append<T>(list: &mut [T], end: &mut usize, set: u8, item: impl Fn(usize) -> T) {
    let (lanes, count) = MEMBERS[usize::from(set % 16)];
    for (slot, lane) in list[*end..*end + 4].iter_mut().zip(lanes) {
        *slot = item(usize::from(lane % 4));
    }
    *end += usize::from(count);
}

/// The buffer, grown to at least `size` items.
#[inline(always)]
fn with_room<T: Copy + Default>(buffer: &mut Vec<T>, size: usize) -> &mut [T] {
    if buffer.len() < size {
        buffer.resize((2 * size).max(256), T::default());
    }
    buffer
}

/// Buffers that only grow; their lengths are capacities.
#[derive(Default)]
pub(crate) struct Walker {
    sources: Vec<Source>,
    frontier: Vec<u32>,
    next: Vec<u32>,
    /// Every block tested so far, with its lanes that open.
    tested: Vec<(u32, u8)>,
    leaves: Vec<(u32, u8)>,
}

struct Walk<'a, const D: usize> {
    walker: &'a mut Walker,
    cells: &'a Cells<D>,
    points: &'a [Source],
    targets: &'a [Source],
}

impl<const D: usize> Vectorised for Walk<'_, D> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Token>(self, token: S) -> usize {
        let group = Bounds::around(token, self.targets.iter().copied());
        let tested = self.walker.descend(token, self.cells, &group);
        self.walker.collect(self.cells, self.points, tested)
    }
}

/// A bit for each cell of `block` that is too near to `group` to act as one mass.
#[inline(always)]
fn opening_lanes<S: Token, const D: usize>(token: S, block: &Block<D>, group: &Bounds) -> u8 {
    let mut squared = f32x4::splat(token, 0.0);
    for axis in 0..D {
        let centres = f32x4::load_array(token, block.centres[axis]);
        let gap = centres - centres.max(group.low[axis]).min(group.high[axis]);
        squared += gap * gap;
    }
    squared.simd_le(f32x4::load_array(token, block.reach)).to_bitmask() as u8
}

impl Walker {
    /// The cells and points that together stand for all points, as seen from anywhere among `targets`.
    pub fn interactions<const D: usize>(
        &mut self,
        simd: Simd,
        cells: &Cells<D>,
        points: &[Source],
        targets: &[Source],
    ) -> &[Source] {
        let count = simd.dispatch(Walk { walker: self, cells, points, targets });
        &self.sources[..count]
    }

    /// Fills `sources` from the first `count` tested blocks, and returns its length.
    #[inline(always)]
    fn collect<const D: usize>(&mut self, cells: &Cells<D>, points: &[Source], count: usize) -> usize {
        let sources = with_room(&mut self.sources, 4 * count);
        let leaves = with_room(&mut self.leaves, 4 * count);
        let mut accepted = 0;
        let mut opened = 0;
        for &(index, opens) in &self.tested[..count] {
            let block = &cells.blocks[index as usize];
            append(sources, &mut accepted, !opens & (block.leaves | block.inner), |lane| block.masses[lane]);
            append(leaves, &mut opened, opens & block.leaves, |lane| (block.first[lane], block.points[lane]));
        }
        let sources = with_room(&mut self.sources, accepted + LEAF * opened);
        for &(first, count) in &leaves[..opened] {
            sources[accepted..][..LEAF].copy_from_slice(&points[first as usize..][..LEAF]);
            accepted += usize::from(count);
        }
        accepted
    }

    /// Fills `tested`, and returns its length.
    #[inline(always)]
    fn descend<S: Token, const D: usize>(&mut self, token: S, cells: &Cells<D>, group: &Bounds) -> usize {
        with_room(&mut self.frontier, 1)[0] = cells.blocks.len() as u32 - 1;
        let mut done = 0;
        let mut waiting = 1;
        while waiting > 0 {
            let tested = &mut with_room(&mut self.tested, done + waiting)[done..done + waiting];
            for (result, &index) in tested.iter_mut().zip(&self.frontier) {
                *result = (index, opening_lanes(token, &cells.blocks[index as usize], group));
            }
            let next = with_room(&mut self.next, 8 * waiting);
            done += waiting;
            waiting = 0;
            for &mut (index, opens) in tested {
                let block = &cells.blocks[index as usize];
                append(next, &mut waiting, opens & block.inner, |lane| block.first[lane]);
                if D > 2 {
                    let doubled = lanes_above(block.blocks, 1);
                    append(next, &mut waiting, opens & doubled, |lane| block.first[lane] + 1);
                }
            }
            std::mem::swap(&mut self.frontier, &mut self.next);
        }
        done
    }
}
