//! Rows that a layout or a search builds for itself: a component, or a coarse level.

use rayon::prelude::*;

use super::{Gathered, Tally, counts_to_starts, pieces, row_ranges, sorted_by_key};
use crate::Adjacency;

/// Groups in a task.
const GROUPS_PER_TASK: usize = 256;
/// With few groups, each is large, so there are at least this many tasks.
const FEWEST_TASKS: usize = 128;

/// Symmetric rows, in no particular order.
#[derive(Debug)]
pub struct Rows {
    pub offsets: Vec<u64>,
    pub neighbours: Vec<u32>,
    pub values: Option<Vec<f32>>,
}

/// The rows of some consecutive groups.
#[derive(Default)]
struct Part {
    ends: Vec<u64>,
    entries: Vec<(u32, f32)>,
}

impl Rows {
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

    /// The entries for which `value(u, v, entry)` gives one, with that value.
    pub fn filtered(rows: Adjacency, value: impl Fn(usize, usize, usize) -> Option<f32> + Sync) -> Self {
        let filter = |range: std::ops::Range<usize>| {
            let mut part = Part::default();
            for u in range {
                for entry in rows.row(u) {
                    let v = rows.entries()[entry];
                    part.entries.extend(value(u, v as usize, entry).map(|value| (v, value)));
                }
                part.ends.push(part.entries.len() as u64);
            }
            part
        };
        Self::joined(row_ranges(rows.offsets).into_par_iter().map(filter).collect(), rows.vertex_count())
    }

    /// The graph of the groups that `parents` names. Edges between two groups become one, with the sum of their
    /// values, and edges within a group go.
    pub fn contracted(rows: Adjacency, parents: &[u32], groups: usize) -> Self {
        let (members, starts) = sorted_by_key(parents.len(), groups, |v| parents[v] as usize);
        let per_task = (groups / FEWEST_TASKS).clamp(1, GROUPS_PER_TASK);
        let contract = |(tally, gathered): &mut (Tally, Gathered), first: usize| {
            let starts = &starts[first..=groups.min(first + per_task)];
            gathered.load(
                rows,
                members[starts[0] as usize..starts[starts.len() - 1] as usize].iter().map(|&v| v as usize),
            );
            gathered.relabel(|u| parents[u as usize]);
            let mut part = Part::default();
            for (group, span) in (first as u32..).zip(starts.windows(2)) {
                let ties = gathered.entries((span[0] - starts[0]) as usize..(span[1] - starts[0]) as usize);
                part.entries.extend(tally.sums(ties.len().min(groups), ties).filter(|tie| tie.0 != group));
                part.ends.push(part.entries.len() as u64);
            }
            part
        };
        let tasks = (0..groups).into_par_iter().step_by(per_task);
        Self::joined(tasks.map_init(Default::default, contract).collect(), groups)
    }

    fn joined(parts: Vec<Part>, count: usize) -> Self {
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

/// `value(u, v, entry)` for every entry, in parallel.
pub fn map_entries(rows: Adjacency, value: impl Fn(usize, usize, usize) -> f32 + Sync) -> Vec<f32> {
    let mut values = vec![0.0; rows.entries().len()];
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
