//! Building the cells over sorted points.
//!
//! Subtrees are built in parallel and then joined under the top cells. Where the cut falls changes only
//! where blocks lie in memory, never the tree.

use std::ops::Range;

use batchlayout_kernels::Source;
use rayon::prelude::*;

use crate::cell::{Block, Cell};
use crate::morton::{MortonOrder, POINTS_PER_TASK};

/// The most points in a leaf.
pub(crate) const LEAF: usize = 16;
/// The most points that share one walk. More save walks, and lengthen each list of interactions.
const GROUP: usize = 48;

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

struct Builder<'a> {
    order: &'a MortonOrder,
    points: &'a [Source],
    theta: f32,
}

impl<const D: usize> Cells<D> {
    pub fn build(&mut self, order: &MortonOrder, points: &[Source], theta: f32) {
        let (n, builder) = (order.len(), Builder { order, points, theta });
        self.groups.clear();
        if n == 0 {
            return;
        }
        let per_task = (n / (8 * rayon::current_num_threads())).max(POINTS_PER_TASK);
        let mut cuts = Vec::new();
        builder.cut::<D>(0..n, per_task, &mut cuts);
        self.subtrees.resize_with(cuts.len(), Subtree::default);
        let mut roots: Vec<Cell> = (self.subtrees.par_iter_mut().zip(cuts).with_max_len(1))
            .map(|(subtree, ranks)| {
                // Building in a local keeps neighbouring tasks off each other's cache lines.
                let mut own = std::mem::take(subtree);
                own.blocks.clear();
                own.groups.clear();
                if ranks.len() <= GROUP {
                    own.groups.push(ranks.clone());
                }
                let root = builder.subtree(ranks, &mut own);
                *subtree = own;
                root
            })
            .collect();

        self.join_subtrees(&mut roots);
        let root = builder.top(0..n, per_task, &mut roots.into_iter(), &mut self.blocks);
        self.blocks.push(Block::new(&[root, Cell::EMPTY, Cell::EMPTY, Cell::EMPTY], theta));
    }

    fn join_subtrees(&mut self, roots: &mut [Cell]) {
        let count: usize = self.subtrees.iter().map(|subtree| subtree.blocks.len()).sum();
        if self.blocks.is_empty() {
            // Untouched room costs nothing, and growing later would leave a hole of this size in the heap.
            self.blocks.reserve(2 * count);
        }
        self.blocks.resize(count, Block::default());
        let (mut rest, mut offset, mut copies) = (self.blocks.as_mut_slice(), 0, Vec::new());
        for (subtree, root) in self.subtrees.iter().zip(roots) {
            root.first += if root.blocks > 0 { offset } else { 0 };
            self.groups.extend_from_slice(&subtree.groups);
            copies.extend(
                rest.split_off_mut(..subtree.blocks.len()).map(|place| (place, &subtree.blocks, offset)),
            );
            offset += subtree.blocks.len() as u32;
        }
        copies.into_par_iter().with_min_len(4).for_each(|(place, blocks, offset)| {
            for (copy, block) in place.iter_mut().zip(blocks) {
                *copy = *block;
                (0..4).for_each(|lane| copy.first[lane] += offset * u32::from(block.blocks[lane] > 0));
            }
        });
    }
}

impl Builder<'_> {
    #[inline(always)]
    fn children<const D: usize>(&self, ranks: &Range<usize>) -> impl Iterator<Item = Range<usize>> + use<D> {
        let (ends, mut start) = (self.order.split::<D>(ranks), ranks.start);
        (0..1 << D)
            .map(move |child| std::mem::replace(&mut start, ends[child])..ends[child])
            .filter(|r| !r.is_empty())
    }

    fn cut<const D: usize>(&self, ranks: Range<usize>, per_task: usize, cuts: &mut Vec<Range<usize>>) {
        if ranks.len() <= per_task {
            cuts.push(ranks);
        } else {
            self.children::<D>(&ranks).for_each(|child| self.cut::<D>(child, per_task, cuts));
        }
    }

    /// Retraces [`cut`](Self::cut), taking the subtrees' roots in its order.
    fn top<const D: usize>(
        &self,
        ranks: Range<usize>,
        per_task: usize,
        roots: &mut impl Iterator<Item = Cell>,
        blocks: &mut Vec<Block<D>>,
    ) -> Cell {
        if ranks.len() <= per_task {
            return roots.next().expect("one root for each cut");
        }
        let (mut children, mut count) = ([Cell::EMPTY; 8], 0);
        for child in self.children::<D>(&ranks) {
            children[count] = self.top(child, per_task, roots, blocks);
            count += 1;
        }
        self.parent(&children, count, blocks)
    }

    fn subtree<const D: usize>(&self, ranks: Range<usize>, out: &mut Subtree<D>) -> Cell {
        if ranks.len() <= LEAF {
            return Cell::leaf(self.points, ranks);
        }
        // Only in cells that no cut can pass through may siblings share a group, or the thread count would show.
        let (forms_groups, may_share) = (ranks.len() > GROUP, ranks.len() <= POINTS_PER_TASK);
        let (mut children, mut count, mut open_group) = ([Cell::EMPTY; 8], 0, false);
        for child in self.children::<D>(&ranks) {
            if forms_groups && child.len() <= GROUP {
                match out.groups.last_mut() {
                    Some(group) if open_group && group.len() + child.len() <= GROUP => group.end = child.end,
                    _ => out.groups.push(child.clone()),
                }
            }
            open_group = may_share && child.len() <= GROUP;
            children[count] =
                if child.len() <= LEAF { Cell::leaf(self.points, child) } else { self.subtree(child, out) };
            count += 1;
        }
        self.parent(&children, count, &mut out.blocks)
    }

    #[inline(always)]
    fn parent<const D: usize>(&self, children: &[Cell; 8], count: usize, blocks: &mut Vec<Block<D>>) -> Cell {
        let siblings = &children.as_chunks().0[..if D == 2 { 1 } else { count.div_ceil(4) }];
        let cell = Cell::parent(siblings, blocks.len());
        blocks.extend(siblings.iter().map(|cells| Block::new(cells, self.theta)));
        cell
    }
}
