//! Coarsening: each level merges small groups of adjacent vertices of the one below.

use batchlayout_graph::{Adjacency, Random};
use rayon::prelude::*;

use crate::control::Control;
use crate::rows::Rows;
use crate::stress::landmarks::Grouping;

const UNMATCHED: u32 = u32::MAX;
/// From this mean degree on, groups are of four and not three, or the edges would lessen too slowly.
const DENSE: usize = 20;

/// One graph of a hierarchy. The values of the rows are summed spring strengths.
#[derive(Clone, Copy)]
pub(crate) struct Level<'a> {
    pub rows: Adjacency<'a>,
    pub masses: Option<&'a [f32]>,
}

impl Level<'_> {
    pub fn len(&self) -> usize {
        self.rows.vertex_count()
    }

    /// An iteration's work, in vertices. Around hubs, coarse levels lose vertices much faster than edges.
    pub fn cost(&self) -> usize {
        const ENTRIES_PER_VERTEX: usize = 8;
        self.len() + self.rows.entries().len() / ENTRIES_PER_VERTEX
    }

    #[inline]
    pub fn mass(&self, v: usize) -> f32 {
        self.masses.map_or(1.0, |masses| masses[v])
    }
}

struct Coarse {
    rows: Rows,
    masses: Vec<f32>,
    /// For each vertex of the level below, its vertex here.
    parents: Vec<u32>,
}

pub(crate) struct Hierarchy<'a> {
    finest: Level<'a>,
    coarser: Vec<Coarse>,
}

impl<'a> Hierarchy<'a> {
    /// Coarsens a connected graph until it has at most `target` vertices, or would collapse far below that.
    pub fn new(rows: Adjacency<'a>, target: usize, control: &Control) -> Self {
        let mut hierarchy = Self { finest: Level { rows, masses: None }, coarser: Vec::new() };
        while hierarchy.coarsest().len() > target && !control.should_stop() {
            let (parents, masses) = group(hierarchy.coarsest(), control.seed);
            if masses.len() <= target / 8 || control.should_stop() {
                break;
            }
            let rows = contract(hierarchy.coarsest().rows, &parents, masses.len());
            hierarchy.coarser.push(Coarse { rows, masses, parents });
        }
        hierarchy
    }

    /// The index of the coarsest level; the finest is 0.
    pub fn depth(&self) -> usize {
        self.coarser.len()
    }

    pub fn level(&self, index: usize) -> Level<'_> {
        let coarse = index.checked_sub(1).map(|below| &self.coarser[below]);
        coarse.map_or(self.finest, |coarse| Level { rows: coarse.rows.view(), masses: Some(&coarse.masses) })
    }

    pub fn coarsest(&self) -> Level<'_> {
        self.level(self.depth())
    }

    /// How level `index` is gathered into the next.
    pub fn grouping(&self, index: usize) -> Grouping<'_> {
        Grouping {
            groups: &self.coarser[index].parents,
            sizes: &self.coarser[index].masses,
            masses: self.level(index).masses,
        }
    }

    /// Frees the coarsest level, and returns the parents that the next one had in it.
    pub fn pop(&mut self) -> Option<Vec<u32>> {
        self.coarser.pop().map(|coarse| coarse.parents)
    }

    /// For each finest vertex, its vertex on level `index`.
    pub fn ancestors(&self, index: usize) -> Vec<u32> {
        let all = (0..self.level(index).len() as u32).collect();
        self.coarser[..index]
            .iter()
            .rev()
            .fold(all, |above: Vec<u32>, level| level.parents.iter().map(|&p| above[p as usize]).collect())
    }

    /// The finest vertices, with the members of every group in a row. Each stretch is a compact region.
    pub fn leaf_order(&self) -> Vec<u32> {
        self.coarser.iter().rev().fold((0..self.coarsest().len() as u32).collect(), |above, level| {
            let mut ranks = vec![0; above.len()];
            above.iter().zip(0..).for_each(|(&group, rank)| ranks[group as usize] = rank);
            sorted_by_key(level.parents.len(), ranks.len(), |v| ranks[level.parents[v] as usize]).0
        })
    }
}

/// A stable counting sort of `0..count`, and where each key's run starts.
fn sorted_by_key(count: usize, keys: usize, key: impl Fn(usize) -> usize) -> (Vec<u32>, Vec<u32>) {
    let mut starts = vec![0u32; keys + 1];
    (0..count).for_each(|v| starts[key(v) + 1] += 1);
    let mut total = 0;
    starts.iter_mut().for_each(|start| total += std::mem::replace(start, total));
    let mut order = vec![0; count];
    for v in 0..count {
        let cursor = &mut starts[key(v) + 1];
        order[*cursor as usize] = v as u32;
        *cursor += 1;
    }
    (order, starts)
}

/// Light vertices of low degree choose first, and take the free neighbours that they are most strongly tied
/// to for their mass. One left over joins an adjacent group by the same measure, so stars collapse.
fn group(level: Level, seed: u64) -> (Vec<u32>, Vec<f32>) {
    let (n, rows) = (level.len(), level.rows);
    let size = if rows.entries().len() >= DENSE * n { 4 } else { 3 };
    let octave = |x: f32| (x.to_bits() >> 23) as usize;
    let (order, _) = sorted_by_key(n, 512, |v| octave(level.mass(v)) + octave(rows.row(v).len() as f32));
    // A faint seeded preference breaks ties, which would otherwise follow the numbering and make stripes.
    let salt = Random::new(seed, n as u64).bits() as u32;
    let noise = 0.01 / u32::MAX as f32;
    let tie = |entry: usize| {
        rows.value(entry) * (1.0 + noise * (entry as u32 ^ salt).wrapping_mul(0x9e37_79b1) as f32)
    };
    let best = |v: usize, mass_of: &dyn Fn(usize) -> f32| {
        let scored =
            rows.row(v).map(|e| (rows.entries()[e] as usize, e)).map(|(u, e)| (tie(e) / mass_of(u), u));
        scored.fold((0.0, None), |best, (score, u)| if score > best.0 { (score, Some(u)) } else { best }).1
    };

    let (mut parents, mut masses, mut left_over) = (vec![UNMATCHED; n], Vec::new(), Vec::new());
    for v in order.into_iter().map(|v| v as usize) {
        if parents[v] != UNMATCHED {
            continue;
        }
        let mut joined = 0.0;
        for _ in 1..size {
            let Some(u) = best(v, &|u| if parents[u] == UNMATCHED { level.mass(u) } else { f32::INFINITY })
            else {
                break;
            };
            parents[u] = masses.len() as u32;
            joined += level.mass(u);
        }
        if joined > 0.0 {
            parents[v] = masses.len() as u32;
            masses.push(level.mass(v) + joined);
        } else {
            left_over.push(v);
        }
    }
    for v in left_over {
        let mass_of = |u: usize| masses.get(parents[u] as usize).copied().unwrap_or(f32::INFINITY);
        parents[v] = best(v, &mass_of).map_or(masses.len() as u32, |u| parents[u]);
        masses.resize(masses.len().max(parents[v] as usize + 1), 0.0);
        masses[parents[v] as usize] += level.mass(v);
    }

    // Numbering the groups by their first member keeps neighbours near each other in memory.
    let (mut numbers, mut ordered) = (vec![UNMATCHED; masses.len()], Vec::with_capacity(masses.len()));
    for parent in &mut parents {
        if numbers[*parent as usize] == UNMATCHED {
            numbers[*parent as usize] = ordered.len() as u32;
            ordered.push(masses[*parent as usize]);
        }
        *parent = numbers[*parent as usize];
    }
    (parents, ordered)
}

/// The graph of the groups. Edges between two groups become one, with the sum of their values.
fn contract(rows: Adjacency, parents: &[u32], groups: usize) -> Rows {
    const ENTRIES_PER_TASK: usize = 1 << 13;
    let (members, starts) = sorted_by_key(parents.len(), groups, |v| parents[v] as usize);
    let tasks = (rows.entries().len() / ENTRIES_PER_TASK).clamp(1, 4 * rayon::current_num_threads());
    let contract_range = |task: usize| {
        let (mut ends, mut neighbours, mut values) = (Vec::new(), Vec::new(), Vec::new());
        // One more than the place where each group last stood in `neighbours`.
        let mut slots = vec![0usize; groups];
        for group in task * groups / tasks..(task + 1) * groups / tasks {
            let row_start = neighbours.len();
            for entry in members[starts[group] as usize..starts[group + 1] as usize]
                .iter()
                .flat_map(|&v| rows.row(v as usize))
            {
                let other = parents[rows.entries()[entry] as usize];
                if slots[other as usize] > row_start {
                    values[slots[other as usize] - 1] += rows.value(entry);
                } else if other as usize != group {
                    neighbours.push(other);
                    values.push(rows.value(entry));
                    slots[other as usize] = neighbours.len();
                }
            }
            ends.push(neighbours.len() as u64);
        }
        (ends, neighbours, values)
    };
    let parts: Vec<_> = (0..tasks).into_par_iter().map(contract_range).collect();
    let entries = parts.iter().map(|part| part.1.len()).sum();
    let (mut offsets, mut neighbours, mut values) =
        (vec![0], Vec::with_capacity(entries), Vec::with_capacity(entries));
    for part in parts {
        offsets.extend(part.0.iter().map(|end| end + neighbours.len() as u64));
        neighbours.extend(part.1);
        values.extend(part.2);
    }
    Rows { offsets, neighbours, values: Some(values) }
}
