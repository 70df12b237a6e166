//! The graph of the groups. Edges between two groups become one, with the sum of their values.

use std::ops::Range;

use batchlayout_graph::Adjacency;
use batchlayout_graph::internal::sorted_by_key;
use rayon::prelude::*;

use crate::parts::rows::Rows;

const ENTRIES_PER_TASK: usize = 1 << 13;

/// The rows of some consecutive groups.
#[derive(Default)]
struct Part {
    ends: Vec<u64>,
    neighbours: Vec<u32>,
    values: Vec<f32>,
}

pub(super) fn contract(rows: Adjacency, parents: &[u32], groups: usize) -> Rows {
    let (members, starts) = sorted_by_key(parents.len(), groups, |v| parents[v] as usize);
    let tasks = (rows.entries().len() / ENTRIES_PER_TASK).clamp(1, 4 * rayon::current_num_threads());
    let per_task = groups.div_ceil(tasks);
    let range = |task: usize| task * per_task..groups.min((task + 1) * per_task);
    let parts: Vec<Part> = (0..tasks)
        .into_par_iter()
        .map(|task| contract_range(rows, parents, &members, &starts, range(task)))
        .collect();

    let entries = parts.iter().map(|part| part.neighbours.len()).sum();
    let mut offsets = vec![0];
    let mut neighbours = Vec::with_capacity(entries);
    let mut values = Vec::with_capacity(entries);
    for part in parts {
        offsets.extend(part.ends.iter().map(|end| end + neighbours.len() as u64));
        neighbours.extend(part.neighbours);
        values.extend(part.values);
    }
    Rows { offsets, neighbours, values: Some(values) }
}

/// Each group's `members` lie between two `starts`.
fn contract_range(
    rows: Adjacency,
    parents: &[u32],
    members: &[u32],
    starts: &[u32],
    groups: Range<usize>,
) -> Part {
    let mut part = Part::default();
    // One more than the place where each group last stood among the neighbours.
    let mut slots = vec![0usize; starts.len() - 1];
    for group in groups {
        let row_start = part.neighbours.len();
        let members = &members[starts[group] as usize..starts[group + 1] as usize];
        for entry in members.iter().flat_map(|&v| rows.row(v as usize)) {
            let other = parents[rows.entries()[entry] as usize];
            if slots[other as usize] > row_start {
                part.values[slots[other as usize] - 1] += rows.value(entry);
            } else if other as usize != group {
                part.neighbours.push(other);
                part.values.push(rows.value(entry));
                slots[other as usize] = part.neighbours.len();
            }
        }
        part.ends.push(part.neighbours.len() as u64);
    }
    part
}
