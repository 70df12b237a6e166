//! Turns lists of edges into sorted, symmetric rows.
//!
//! Each task owns a range of vertices, and scans only the blocks of edges that reach into it. That needs
//! no atomics and no second copy of the edges, so the peak is the lists plus the rows.

use std::ops::Range;

use rayon::prelude::*;

use crate::{Graph, GraphError};

/// Edges in a block. Smaller blocks are skipped more often, and cost more summaries.
const BLOCK: usize = 1 << 14;
/// In a graph without locality every task scans every block, so more tasks than this gain nothing.
const MAX_TASKS: usize = 32;

/// Edges on their way into a [`Graph`]. Where only some have a weight, the others weigh 1.
#[derive(Debug, Clone, Default)]
pub struct EdgeList {
    ends: Vec<[u32; 2]>,
    /// The weights of the first edges.
    weights: Vec<f32>,
}

impl EdgeList {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty list with room for `edges`.
    pub fn with_capacity(edges: usize) -> Self {
        Self { ends: Vec::with_capacity(edges), weights: Vec::new() }
    }

    /// Adds an edge.
    #[inline]
    pub fn push(&mut self, u: u32, v: u32) {
        self.ends.push([u, v]);
    }

    /// Adds an edge with a weight. One that is not finite makes building the graph fail.
    #[inline]
    pub fn push_weighted(&mut self, u: u32, v: u32, weight: f64) {
        self.weights.resize(self.ends.len(), 1.0);
        self.weights.push(if weight.is_finite() { (weight.abs() as f32).min(f32::MAX) } else { f32::NAN });
        self.ends.push([u, v]);
    }

    /// The ends of the edges so far.
    pub fn ends(&self) -> &[[u32; 2]] {
        &self.ends
    }

    /// The ends of the edges so far, for renumbering.
    pub fn ends_mut(&mut self) -> &mut [[u32; 2]] {
        &mut self.ends
    }
}

struct Block<'a> {
    ends: &'a [[u32; 2]],
    weights: &'a [f32],
    lowest: u32,
    highest: u32,
}

/// Calls `visit(row - rows.start, neighbour, weight)` for each entry that belongs in one of `rows`.
#[inline]
fn for_entries(blocks: &[Block], rows: &Range<usize>, mut visit: impl FnMut(usize, u32, f32)) {
    const RUN: usize = 256;
    let mut kept = [(0, 0, 0.0); 2 * RUN + 1];
    for block in blocks.iter().filter(|b| (b.lowest as usize) < rows.end && b.highest as usize >= rows.start)
    {
        for (run, ends) in block.ends.chunks(RUN).enumerate() {
            // Filtering without a branch first: in a shuffled graph the test is a coin toss.
            let mut count = 0;
            for (i, &[u, v]) in ends.iter().enumerate() {
                let weight = block.weights.get(run * RUN + i).copied().unwrap_or(1.0);
                for (from, to) in [(u, v), (v, u)] {
                    let row = from.wrapping_sub(rows.start as u32);
                    kept[count] = (row, to, weight);
                    count += usize::from(((row as usize) < rows.len()) & (u != v));
                }
            }
            kept[..count].iter().for_each(|&(row, to, weight)| visit(row as usize, to, weight));
        }
    }
}

pub(crate) fn assemble(n: usize, lists: Vec<EdgeList>) -> Result<Graph, GraphError> {
    if lists.iter().any(|list| list.weights.iter().any(|weight| weight.is_nan())) {
        return Err(GraphError::Invalid("an edge's weight is NaN or infinite".into()));
    }
    if lists.iter().all(|list| list.weights.is_empty()) {
        let (offsets, neighbours) = rows(n, lists, |v, _| v, |&v| v)?;
        return Ok(Graph { offsets, neighbours, weights: None });
    }
    // The complement sorts the heaviest of an edge's repeats first, and that one is kept.
    let pack = |v: u32, weight: f32| u64::from(v) << 32 | u64::from(!weight.to_bits());
    let neighbour = |entry: &u64| (entry >> 32) as u32;
    let (offsets, entries) = rows(n, lists, pack, neighbour)?;
    Ok(Graph {
        offsets,
        neighbours: entries.par_iter().map(neighbour).collect(),
        weights: Some(entries.par_iter().map(|&entry| f32::from_bits(!(entry as u32))).collect()),
    })
}

fn rows<T: Copy + Ord + Default + Send>(
    n: usize,
    lists: Vec<EdgeList>,
    pack: impl Fn(u32, f32) -> T + Sync,
    neighbour: impl Fn(&T) -> u32 + Sync,
) -> Result<(Vec<u64>, Vec<T>), GraphError> {
    let blocks = summarise(&lists);
    if let Some(block) = blocks.iter().find(|block| block.highest as usize >= n) {
        return Err(GraphError::VertexOutOfRange(block.highest.into(), n));
    }
    let tasks = rayon::current_num_threads().min(MAX_TASKS).min(blocks.len()).max(1);
    let span = n.div_ceil(tasks).max(1);

    // `offsets[v + 1]` is v's count, then its start, and once the row is filled its end.
    let mut offsets = vec![0u64; n + 1];
    offsets[1..].par_chunks_mut(span).enumerate().for_each(|(task, counts)| {
        for_entries(&blocks, &(task * span..task * span + counts.len()), |row, _, _| counts[row] += 1);
    });
    let mut total = 0;
    for offset in &mut offsets[1..] {
        total += std::mem::replace(offset, total);
    }
    let mut bounds: Vec<usize> = offsets[1..].iter().step_by(span).map(|&start| start as usize).collect();
    bounds.push(total as usize);

    let mut entries = vec![T::default(); total as usize];
    let mut rest = entries.as_mut_slice();
    let parts: Vec<_> = bounds.windows(2).filter_map(|b| rest.split_off_mut(..b[1] - b[0])).collect();
    let kept: Vec<usize> = (offsets[1..].par_chunks_mut(span).zip(parts).enumerate())
        .map(|(task, (cursors, part))| {
            cursors.iter_mut().for_each(|cursor| *cursor -= bounds[task] as u64);
            for_entries(&blocks, &(task * span..task * span + cursors.len()), |row, v, weight| {
                part[cursors[row] as usize] = pack(v, weight);
                cursors[row] += 1;
            });
            sort_and_deduplicate(cursors, part, &neighbour)
        })
        .collect();
    drop(blocks);
    drop(lists);

    let mut end = 0;
    for (task, ends) in offsets[1..].chunks_mut(span).enumerate() {
        if end != bounds[task] {
            entries.copy_within(bounds[task]..bounds[task] + kept[task], end);
        }
        ends.iter_mut().for_each(|offset| *offset += end as u64);
        end += kept[task];
    }
    entries.truncate(end);
    entries.shrink_to_fit();
    Ok((offsets, entries))
}

fn summarise(lists: &[EdgeList]) -> Vec<Block<'_>> {
    (lists.par_iter())
        .flat_map(|list| {
            list.ends.par_chunks(BLOCK).enumerate().map(|(i, ends)| {
                let (lowest, highest) = ends
                    .as_flattened()
                    .iter()
                    .fold((u32::MAX, 0), |(low, high), &v| (low.min(v), high.max(v)));
                Block { ends, weights: list.weights.get(i * BLOCK..).unwrap_or_default(), lowest, highest }
            })
        })
        .collect()
}

/// Closes the gaps that repeats leave, updates the rows' `ends`, and returns the entries kept.
fn sort_and_deduplicate<T: Copy + Ord>(
    ends: &mut [u64],
    entries: &mut [T],
    neighbour: impl Fn(&T) -> u32,
) -> usize {
    let (mut start, mut kept) = (0, 0);
    for end in ends {
        let row = std::mem::replace(&mut start, *end as usize)..*end as usize;
        let rising =
            entries[row.clone()].windows(2).fold(true, |all, w| all & (neighbour(&w[0]) < neighbour(&w[1])));
        if rising && kept == row.start {
            kept = row.end;
        } else {
            entries[row.clone()].sort_unstable();
            let mut last = None;
            for i in row {
                let v = Some(neighbour(&entries[i]));
                entries[kept] = entries[i];
                kept += usize::from(std::mem::replace(&mut last, v) != v);
            }
        }
        *end = kept as u64;
    }
    kept
}
