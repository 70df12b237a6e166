//! Turns lists of edges into sorted, symmetric rows.
//!
//! Putting each entry straight into its row would miss the cache every time, unless the graph has locality.
//! So the entries are first dealt into buckets of consecutive rows, and each bucket is then sorted in cache.
//! An entry carries its row in the bits that its neighbour leaves free, so the peak is the lists plus the rows.

use rayon::prelude::*;

use crate::primitives::counting_sort;
use crate::{EdgeList, GraphError, watch};

/// Edges are shared out among tasks in blocks of this many.
const BLOCK: usize = 1 << 14;
/// The most entries in an average bucket. Larger ones are dealt into faster, until they leave the L2 cache.
const BUCKET: usize = 1 << 16;
/// Each task keeps a place in every bucket. With this many entries for each place, they take little memory.
const ENTRIES_PER_PLACE: usize = 32;

/// One direction of an edge, ordered by its key.
trait Entry: Copy + Ord + Default + Send {
    fn new(key: u32, weight: f32) -> Self;
    fn key(self) -> u32;
    fn weight(self) -> f32;
}

impl Entry for u32 {
    fn new(key: u32, _: f32) -> Self {
        key
    }
    fn key(self) -> u32 {
        self
    }
    fn weight(self) -> f32 {
        1.0
    }
}

/// The complement sorts the heaviest of an edge's repeats first, and that one is kept.
impl Entry for u64 {
    fn new(key: u32, weight: f32) -> Self {
        u64::from(key) << 32 | u64::from(!weight.to_bits())
    }
    fn key(self) -> u32 {
        (self >> 32) as u32
    }
    fn weight(self) -> f32 {
        f32::from_bits(!(self as u32))
    }
}

/// A bucket has 2^`row_bits` rows. A key is the row within the bucket, above `id_bits` for the neighbour.
#[derive(Clone, Copy)]
struct Buckets {
    row_bits: u32,
    id_bits: u32,
}

impl Buckets {
    fn new(vertices: usize, entries: usize) -> Self {
        let id_bits = vertices.max(2).next_power_of_two().ilog2();
        let rows = BUCKET.saturating_mul(vertices) / entries.max(1);
        Self { row_bits: rows.max(1).ilog2().min(u32::BITS - id_bits), id_bits }
    }

    fn count(self, vertices: usize) -> usize {
        vertices.div_ceil(1 << self.row_bits)
    }

    fn of(self, row: u32) -> usize {
        (row >> self.row_bits) as usize
    }

    fn key(self, row: u32, neighbour: u32) -> u32 {
        (row & ((1 << self.row_bits) - 1)) << self.id_bits | neighbour
    }

    /// The row within the bucket, and the entry with only the neighbour as its key.
    fn split<T: Entry>(self, entry: T) -> (usize, T) {
        let key = entry.key();
        ((key >> self.id_bits) as usize, T::new(key & ((1 << self.id_bits) - 1), entry.weight()))
    }
}

struct Block<'a> {
    ends: &'a [[u32; 2]],
    weights: &'a [f32],
}

pub(crate) struct Rows {
    pub offsets: Vec<u64>,
    pub neighbours: Vec<u32>,
    pub weights: Option<Vec<f32>>,
}

pub(crate) fn assemble(n: usize, lists: Vec<EdgeList>) -> Result<Rows, GraphError> {
    if lists.iter().any(|list| list.weights.iter().any(|weight| weight.is_nan())) {
        return Err(GraphError::Invalid("an edge's weight is NaN or infinite".into()));
    }
    if lists.iter().all(|list| list.weights.is_empty()) {
        let (offsets, neighbours) = rows(n, lists)?;
        return Ok(Rows { offsets, neighbours, weights: None });
    }
    let (offsets, entries) = rows::<u64>(n, lists)?;
    Ok(Rows {
        offsets,
        neighbours: entries.par_iter().map(|entry| entry.key()).collect(),
        weights: Some(entries.par_iter().map(|entry| entry.weight()).collect()),
    })
}

fn rows<T: Entry>(n: usize, lists: Vec<EdgeList>) -> Result<(Vec<u64>, Vec<T>), GraphError> {
    let buckets = Buckets::new(n, 2 * lists.iter().map(|list| list.ends.len()).sum::<usize>());
    let (mut entries, sizes) = deal(n, &lists, buckets)?;
    drop(lists);

    let mut offsets = vec![0u64; n + 1];
    let span = 1 << buckets.row_bits;
    let mut rest = entries.as_mut_slice();
    let parts: Vec<_> = sizes.iter().filter_map(|&size| rest.split_off_mut(..size)).collect();
    let kept: Vec<usize> = (offsets[1..].par_chunks_mut(span).zip(parts))
        .map_init(Vec::new, |copy, (ends, part)| sort_bucket(buckets, part, ends, copy))
        .collect();

    let mut start = 0;
    let mut end = 0;
    for ((ends, size), kept) in offsets[1..].chunks_mut(span).zip(sizes).zip(kept) {
        if end != start {
            entries.copy_within(start..start + kept, end);
        }
        ends.iter_mut().for_each(|offset| *offset += end as u64);
        start += size;
        end += kept;
    }
    entries.truncate(end);
    entries.shrink_to_fit();
    Ok((offsets, entries))
}

/// Both directions of every edge but loops, bucket by bucket and else in the lists' order; and the buckets' sizes.
fn deal<T: Entry>(
    n: usize,
    lists: &[EdgeList],
    buckets: Buckets,
) -> Result<(Vec<T>, Vec<usize>), GraphError> {
    let blocks: Vec<_> = (lists.iter())
        .flat_map(|list| {
            let block =
                |(i, ends)| Block { ends, weights: list.weights.get(i * BLOCK..).unwrap_or_default() };
            list.ends.chunks(BLOCK).enumerate().map(block)
        })
        .collect();
    let count = buckets.count(n);
    let share = (blocks.len().div_ceil(4 * rayon::current_num_threads()))
        .max((count * ENTRIES_PER_PLACE).div_ceil(2 * BLOCK))
        .max(1);
    let tallies: Vec<_> = blocks.par_chunks(share).map(|blocks| tally(n, blocks, buckets)).collect();
    let tallies: Vec<_> = tallies.into_iter().collect::<Result<_, _>>()?;
    let sizes: Vec<usize> =
        (0..count).map(|bucket| tallies.iter().map(|tally| tally[bucket]).sum()).collect();

    let mut entries = vec![T::default(); sizes.iter().sum()];
    let mut rest = entries.as_mut_slice();
    let mut places: Vec<_> = tallies.iter().map(|_| Vec::with_capacity(count)).collect();
    for bucket in 0..count {
        for (places, tally) in places.iter_mut().zip(&tallies) {
            places.extend(rest.split_off_mut(..tally[bucket]).map(<[T]>::iter_mut));
        }
    }
    blocks.par_chunks(share).zip(places).for_each(|(blocks, mut places)| {
        for block in blocks {
            watch::checkpoint();
            for (i, &[u, v]) in block.ends.iter().enumerate().filter(|(_, [u, v])| u != v) {
                let weight = block.weights.get(i).copied().unwrap_or(1.0);
                for (row, neighbour) in [(u, v), (v, u)] {
                    let place = places[buckets.of(row)].next().expect("each entry was tallied");
                    *place = T::new(buckets.key(row, neighbour), weight);
                }
            }
        }
    });
    Ok((entries, sizes))
}

/// How many entries `blocks` have for each bucket.
fn tally(n: usize, blocks: &[Block], buckets: Buckets) -> Result<Vec<usize>, GraphError> {
    let mut counts = vec![0; buckets.count(n)];
    for block in blocks {
        watch::checkpoint();
        for &[u, v] in block.ends {
            if u.max(v) as usize >= n {
                return Err(GraphError::VertexOutOfRange(u.max(v).into(), n));
            }
            counts[buckets.of(u)] += usize::from(u != v);
            counts[buckets.of(v)] += usize::from(u != v);
        }
    }
    Ok(counts)
}

/// Turns a bucket into rising rows at its start. Sets the rows' `ends`, which are zero, and returns the last.
fn sort_bucket<T: Entry>(buckets: Buckets, entries: &mut [T], ends: &mut [u64], copy: &mut Vec<T>) -> usize {
    watch::checkpoint();
    copy.resize(copy.len().max(entries.len()), T::default());
    let copy = copy.as_mut_slice();
    counting_sort(entries.iter().map(|&entry| buckets.split(entry)), ends, copy);
    let mut start = 0;
    let mut kept = 0;
    for end in ends {
        kept += sort_row(&mut copy[start..*end as usize], &mut entries[kept..]);
        start = *end as usize;
        *end = kept as u64;
    }
    kept
}

/// Writes `row` to the start of `sorted`, rising and without repeats, and returns its length. Spoils `row`.
fn sort_row<T: Entry>(row: &mut [T], sorted: &mut [T]) -> usize {
    // Entries that do not rise are set aside. A sorted file has none, or each a second time if it lists both
    // directions.
    let mut rising = 0;
    let mut aside = 0;
    let mut least = 0;
    for i in 0..row.len() {
        let entry = row[i];
        sorted[rising] = entry;
        row[aside] = entry;
        let rises = entry.key() >= least;
        rising += usize::from(rises);
        aside += usize::from(!rises);
        least = least.max(entry.key() + 1);
    }
    if aside == 0 || row[..aside] == sorted[..rising] {
        return rising;
    }
    row[aside..].copy_from_slice(&sorted[..rising]);
    row.sort_unstable();
    let mut kept = 0;
    let mut last = None;
    for &entry in &*row {
        sorted[kept] = entry;
        kept += usize::from(last.replace(entry.key()) != Some(entry.key()));
    }
    kept
}
