//! Building the cells over sorted points.
//!
//! Subtrees are built in parallel and then joined under the top cells. Where the cut falls changes only
//! where blocks lie in memory, never the tree.

use std::ops::Range;

use batchlayout_kernels::{Simd, Source, Token, Vectorised};
use rayon::prelude::*;

use crate::cell::{Block, Cell, LEAF};
use crate::order::{CurveOrder, POINTS_PER_TASK};

/// The most points that share one walk. More save walks, and lengthen each list of interactions.
const GROUP: usize = 48;
/// Enough subtrees for each thread that none waits long for the last.
const SUBTREES_PER_THREAD: usize = 8;

#[derive(Debug, Default)]
struct Subtree<const D: usize> {
    blocks: Vec<Block<D>>,
    groups: Vec<Range<usize>>,
}

#[derive(Debug, Default)]
pub(crate) struct Cells<const D: usize> {
    /// The last block holds the root alone.
    pub blocks: Vec<Block<D>>,
    /// Runs of nearby points, in order, which cover all points.
    pub groups: Vec<Range<usize>>,
    subtrees: Vec<Subtree<D>>,
}

impl<const D: usize> Cells<D> {
    pub fn build(&mut self, simd: Simd, order: &CurveOrder, points: &[Source], theta: f32) {
        self.groups.clear();
        if order.len() > 0 {
            simd.dispatch(Build { cells: self, order, points, theta });
        }
    }

    /// Copies the subtrees' blocks into one list, and points their `roots` into it.
    fn join_subtrees(&mut self, roots: &mut [Cell]) {
        let count: usize = self.subtrees.iter().map(|subtree| subtree.blocks.len()).sum();
        if self.blocks.is_empty() {
            // Untouched room costs nothing, and growing later would leave a hole of this size in the heap.
            self.blocks.reserve(2 * count);
        }
        self.blocks.resize(count, Block::default());
        let mut rest = self.blocks.as_mut_slice();
        let mut offset = 0;
        let mut copies = Vec::new();
        for (subtree, root) in self.subtrees.iter().zip(roots) {
            if root.blocks > 0 {
                root.first += offset;
            }
            self.groups.extend_from_slice(&subtree.groups);
            let (place, after) = rest.split_at_mut(subtree.blocks.len());
            copies.push((place, &subtree.blocks, offset));
            rest = after;
            offset += subtree.blocks.len() as u32;
        }
        copies.into_par_iter().with_min_len(4).for_each(|(place, blocks, offset)| {
            for (copy, block) in place.iter_mut().zip(blocks) {
                *copy = *block;
                for lane in 0..4 {
                    copy.first[lane] += offset * u32::from(block.blocks[lane] > 0);
                }
            }
        });
    }
}

struct Build<'a, const D: usize> {
    cells: &'a mut Cells<D>,
    order: &'a CurveOrder,
    points: &'a [Source],
    theta: f32,
}

impl<const D: usize> Vectorised for Build<'_, D> {
    type Output = ();

    #[inline(always)]
    fn run<S: Token>(self, token: S) {
        let Self { cells, order, points, theta } = self;
        let n = order.len();
        let largest_subtree = (n / (SUBTREES_PER_THREAD * rayon::current_num_threads())).max(POINTS_PER_TASK);
        let builder = Builder::<S, D> { token, order, points, theta, largest_subtree };

        let mut cuts = Vec::new();
        builder.cut(0..n, &mut cuts);
        cells.subtrees.resize_with(cuts.len(), Subtree::default);
        let tasks = cells.subtrees.par_iter_mut().zip(cuts).with_max_len(1);
        let mut roots: Vec<Cell> = tasks.map(|(subtree, ranks)| builder.rebuild(subtree, ranks)).collect();

        cells.join_subtrees(&mut roots);
        let root = builder.top(0..n, &mut roots.into_iter(), &mut cells.blocks);
        cells.blocks.push(Block::new(token, &[root, Cell::EMPTY, Cell::EMPTY, Cell::EMPTY], theta));
    }
}

struct Builder<'a, S, const D: usize> {
    token: S,
    order: &'a CurveOrder,
    points: &'a [Source],
    theta: f32,
    /// The number of points in the largest subtree.
    largest_subtree: usize,
}

impl<S: Token, const D: usize> Builder<'_, S, D> {
    /// The ranks of each child that has points.
    #[inline(always)]
    fn children(&self, ranks: &Range<usize>) -> impl Iterator<Item = Range<usize>> + use<S, D> {
        let borders = self.order.split::<D>(ranks);
        (0..1 << D).map(move |child| borders[child]..borders[child + 1]).filter(|ranks| !ranks.is_empty())
    }

    fn cut(&self, ranks: Range<usize>, cuts: &mut Vec<Range<usize>>) {
        if ranks.len() <= self.largest_subtree {
            cuts.push(ranks);
            return;
        }
        for child in self.children(&ranks) {
            self.cut(child, cuts);
        }
    }

    /// Fills `subtree` anew, and returns its root.
    fn rebuild(&self, subtree: &mut Subtree<D>, ranks: Range<usize>) -> Cell {
        // Building in a local keeps neighbouring tasks off each other's cache lines.
        let mut own = std::mem::take(subtree);
        own.blocks.clear();
        own.groups.clear();
        if ranks.len() <= GROUP {
            own.groups.push(ranks.clone());
        }
        let root = if ranks.len() <= LEAF {
            Cell::leaf(self.token, self.points, ranks)
        } else {
            self.inner_cell(ranks, &mut own)
        };
        *subtree = own;
        root
    }

    /// A recursive call cannot be inlined, so each one enters the instruction set again.
    fn inner_cell(&self, ranks: Range<usize>, out: &mut Subtree<D>) -> Cell {
        self.token.enable(
            #[inline(always)]
            || self.build_children(ranks, out),
        )
    }

    #[inline(always)]
    fn build_children(&self, ranks: Range<usize>, out: &mut Subtree<D>) -> Cell {
        // Only in cells that no cut can pass through may siblings share a group, or the thread count would show.
        let siblings_may_share = ranks.len() <= POINTS_PER_TASK;
        let mut is_group_open = false;
        let mut children = [Cell::EMPTY; 8];
        let mut count = 0;
        for child in self.children(&ranks) {
            if ranks.len() > GROUP && child.len() <= GROUP {
                match out.groups.last_mut() {
                    Some(group) if is_group_open && group.len() + child.len() <= GROUP => {
                        group.end = child.end
                    }
                    _ => out.groups.push(child.clone()),
                }
            }
            is_group_open = siblings_may_share && child.len() <= GROUP;
            children[count] = if child.len() <= LEAF {
                Cell::leaf(self.token, self.points, child)
            } else {
                self.inner_cell(child, out)
            };
            count += 1;
        }
        self.parent(&children, count, &mut out.blocks)
    }

    /// Retraces [`cut`](Self::cut), taking the subtrees' roots in its order.
    fn top(
        &self,
        ranks: Range<usize>,
        roots: &mut impl Iterator<Item = Cell>,
        blocks: &mut Vec<Block<D>>,
    ) -> Cell {
        if ranks.len() <= self.largest_subtree {
            return roots.next().expect("one root for each cut");
        }
        let mut children = [Cell::EMPTY; 8];
        let mut count = 0;
        for child in self.children(&ranks) {
            children[count] = self.top(child, roots, blocks);
            count += 1;
        }
        self.token.enable(
            #[inline(always)]
            || self.parent(&children, count, blocks),
        )
    }

    /// Adds the first `count` children to `blocks`, and returns the cell above them.
    #[inline(always)]
    fn parent(&self, children: &[Cell; 8], count: usize, blocks: &mut Vec<Block<D>>) -> Cell {
        let block_count = if D == 2 { 1 } else { count.div_ceil(4) };
        let siblings = &children.as_chunks().0[..block_count];
        let cell = Cell::parent(self.token, siblings, blocks.len());
        for cells in siblings {
            blocks.push(Block::new(self.token, cells, self.theta));
        }
        cell
    }
}
