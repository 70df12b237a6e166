//! Rows that a layout or a search builds for itself: a component, or a coarse level.

use std::ops::Range;

use rayon::prelude::*;

use super::{Gathered, Grouping, Tally, counts_to_starts, pieces, row_ranges};
use crate::Adjacency;

/// Groups in a task.
const GROUPS_PER_TASK: usize = 256;
/// With few groups, each is large, so there are at least this many tasks.
const FEWEST_TASKS: usize = 128;

/// Symmetric rows, in no particular order.
#[derive(Debug)]
pub struct Rows {
    /// Where each row starts, and where the last one ends.
    pub offsets: Vec<u64>,
    /// The neighbours in each row in turn.
    pub neighbours: Vec<u32>,
    /// A value for each of those neighbours, if there are any.
    pub values: Option<Vec<f32>>,
}

/// Some consecutive rows, as one task builds them.
#[derive(Default)]
pub struct RowsPart {
    ends: Vec<u64>,
    entries: Vec<(u32, f32)>,
}

impl RowsPart {
    /// Appends a row of neighbours and their values.
    #[inline(always)]
    pub fn push_row(&mut self, entries: impl Iterator<Item = (u32, f32)>) {
        self.entries.extend(entries);
        self.ends.push(self.entries.len() as u64);
    }

    /// Pushes a row of those entries that are marked as kept.
    #[inline(always)]
    pub fn push_some(&mut self, entries: impl ExactSizeIterator<Item = (u32, f32, bool)>) {
        let mut end = self.entries.len();
        self.entries.resize(end + entries.len(), (0, 0.0));
        // Written always and counted sometimes, as a branch here would be unpredictable.
        for (neighbour, value, is_kept) in entries {
            self.entries[end] = (neighbour, value);
            end += usize::from(is_kept);
        }
        self.entries.truncate(end);
        self.ends.push(end as u64);
    }
}

impl Rows {
    /// Borrows the rows.
    pub fn view(&self) -> Adjacency<'_> {
        Adjacency::new(&self.offsets, &self.neighbours).with_values(self.values.as_deref())
    }

    /// The rows of one whole component, renumbered: `members[i]` becomes `i`. Their `places` are consecutive.
    pub fn of_component(rows: Adjacency, members: &[u32], places: &[u32]) -> Self {
        let mut offsets = vec![0; members.len() + 1];
        let degrees = offsets.par_iter_mut().zip(members).with_min_len(1 << 12);
        degrees.for_each(|(degree, &v)| *degree = rows.row(v as usize).len() as u64);
        let entries = counts_to_starts(&mut offsets) as usize;
        let first_place = members.first().map_or(0, |&v| places[v as usize]);
        let ranges = row_ranges(&offsets);
        let sizes = || ranges.iter().map(|range| (offsets[range.end] - offsets[range.start]) as usize);
        let mut neighbours = vec![0; entries];
        let tasks = pieces(&mut neighbours, sizes()).into_par_iter().zip(&ranges);
        tasks.for_each_init(Gathered::default, |gathered, (neighbours, range)| {
            gathered.load(rows.with_values(None), members[range.clone()].iter().map(|&v| v as usize));
            for (neighbour, &u) in neighbours.iter_mut().zip(&gathered.keys) {
                *neighbour = places[u as usize] - first_place;
            }
        });
        let values = rows.values().map(|all| {
            let mut values = vec![0.0; entries];
            pieces(&mut values, sizes()).into_par_iter().zip(&ranges).for_each(|(values, range)| {
                let own = members[range.clone()].iter().flat_map(|&v| &all[rows.row(v as usize)]);
                values.iter_mut().zip(own).for_each(|(value, own)| *value = *own);
            });
            values
        });
        Self { offsets, neighbours, values }
    }

    /// The graph of the groups. Edges between two groups become one, with the sum of their values, and edges within
    /// a group go.
    pub fn contracted(rows: Adjacency, grouping: &Grouping) -> Self {
        let count = grouping.count();
        Self::in_parts(count, |(tally, gathered): &mut (Tally, Gathered), groups, part| {
            gathered.load(rows, grouping.members_of_all(groups.clone()).iter().map(|&v| v as usize));
            gathered.relabel(|u| grouping.parents[u as usize]);
            part.entries.reserve(gathered.keys.len().min(groups.len() * count));
            let mut first = 0;
            for group in groups {
                let end = first + grouping.members(group).len();
                let ties = gathered.entries(first..end);
                part.push_row(tally.sums(ties.len().min(count), ties).filter(|tie| tie.0 as usize != group));
                first = end;
            }
        })
    }

    /// The tasks in which `count` rows are built.
    pub fn tasks(count: usize) -> usize {
        count.div_ceil(rows_per_task(count))
    }

    /// Builds `count` rows in parallel. `fill(scratch, rows, part)` pushes some consecutive ones.
    pub fn in_parts<Scratch: Default>(
        count: usize,
        fill: impl Fn(&mut Scratch, Range<usize>, &mut RowsPart) + Sync,
    ) -> Self {
        let per_task = rows_per_task(count);
        let build = |scratch: &mut Scratch, first: usize| {
            let mut part = RowsPart { ends: Vec::with_capacity(per_task), entries: Vec::new() };
            fill(scratch, first..count.min(first + per_task), &mut part);
            part.entries.shrink_to_fit();
            part
        };
        let tasks = (0..count).into_par_iter().step_by(per_task);
        Self::joined(tasks.map_init(Scratch::default, build).collect(), count)
    }

    fn joined(parts: Vec<RowsPart>, count: usize) -> Self {
        let sizes = || parts.iter().map(|part| part.entries.len());
        let mut offsets = vec![0; count + 1];
        let mut neighbours = vec![0; sizes().sum()];
        let mut values = vec![0.0; neighbours.len()];
        let mut bases = vec![0];
        for size in sizes() {
            bases.push(bases[bases.len() - 1] + size as u64);
        }
        let ends = pieces(&mut offsets[1..], parts.iter().map(|part| part.ends.len()));
        let places = (ends, pieces(&mut neighbours, sizes()), pieces(&mut values, sizes()), bases, parts);
        places.into_par_iter().for_each(|(ends, neighbours, values, base, part)| {
            for (end, own) in ends.iter_mut().zip(part.ends) {
                *end = base + own;
            }
            for (i, (neighbour, value)) in part.entries.into_iter().enumerate() {
                neighbours[i] = neighbour;
                values[i] = value;
            }
        });
        Self { offsets, neighbours, values: Some(values) }
    }
}

fn rows_per_task(count: usize) -> usize {
    (count / FEWEST_TASKS).clamp(1, GROUPS_PER_TASK)
}

/// `value(u, v, entry)` for every entry, in parallel.
pub fn map_entries<T: Copy + Default + Send>(
    rows: Adjacency,
    value: impl Fn(usize, usize, usize) -> T + Sync,
) -> Vec<T> {
    let mut values = vec![T::default(); rows.entries().len()];
    let ranges = row_ranges(rows.offsets);
    let sizes = ranges.iter().map(|range| (rows.offsets[range.end] - rows.offsets[range.start]) as usize);
    pieces(&mut values, sizes).into_par_iter().zip(ranges).for_each(|(values, range)| {
        let first = rows.row(range.start).start;
        for u in range {
            for entry in rows.row(u) {
                values[entry - first] = value(u, rows.entries()[entry] as usize, entry);
            }
        }
    });
    values
}
