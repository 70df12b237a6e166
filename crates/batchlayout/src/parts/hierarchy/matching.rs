//! Choosing the groups.
//!
//! Light vertices of low degree choose first, and take the free neighbours that they are most strongly tied
//! to for their mass. One left over joins an adjacent group by the same measure, so stars collapse.

use batchlayout_graph::Random;
use batchlayout_graph::internal::sorted_by_key;

use super::level::Level;

const UNMATCHED: u32 = u32::MAX;
/// From this mean degree on, groups are of four and not three, or the edges would lessen too slowly.
const DENSE: usize = 20;
/// A seeded preference of up to this share breaks ties, which would otherwise follow the numbering and make stripes.
const TIE_BREAK: f32 = 0.01;

/// Each vertex's group, and each group's mass.
pub(super) fn merge(level: Level, seed: u64) -> (Vec<u32>, Vec<f32>) {
    let n = level.len();
    let size = if level.rows.entries().len() / DENSE >= n { 4 } else { 3 };
    let salt = Random::new(seed, n as u64).bits() as u32;
    let mut matching = Matching { level, salt, parents: vec![UNMATCHED; n], masses: Vec::new() };

    let octave = |x: f32| (x.to_bits() >> 23) as usize;
    let (order, _) =
        sorted_by_key(n, 512, |v| octave(level.mass(v)) + octave(level.rows.row(v).len() as f32));
    let mut left_over = Vec::new();
    for v in order.into_iter().map(|v| v as usize) {
        if matching.parents[v] == UNMATCHED && !matching.found_group(v, size) {
            left_over.push(v);
        }
    }
    for v in left_over {
        matching.join_group(v);
    }
    matching.renumbered()
}

struct Matching<'a> {
    level: Level<'a>,
    salt: u32,
    parents: Vec<u32>,
    masses: Vec<f32>,
}

impl Matching<'_> {
    /// Makes a group of `v` and free neighbours, up to `size` in all. False if it has no free neighbour.
    fn found_group(&mut self, v: usize, size: usize) -> bool {
        let group = self.masses.len() as u32;
        let mut joined = 0.0;
        for _ in 1..size {
            let mass_if_free =
                |u: usize| if self.parents[u] == UNMATCHED { self.level.mass(u) } else { f32::INFINITY };
            let Some(u) = self.best_neighbour(v, mass_if_free) else { break };
            self.parents[u] = group;
            joined += self.level.mass(u);
        }
        if joined > 0.0 {
            self.parents[v] = group;
            self.masses.push(self.level.mass(v) + joined);
        }
        joined > 0.0
    }

    fn join_group(&mut self, v: usize) {
        let group_mass =
            |u: usize| self.masses.get(self.parents[u] as usize).copied().unwrap_or(f32::INFINITY);
        if let Some(u) = self.best_neighbour(v, group_mass) {
            self.parents[v] = self.parents[u];
            self.masses[self.parents[u] as usize] += self.level.mass(v);
        } else {
            self.parents[v] = self.masses.len() as u32;
            self.masses.push(self.level.mass(v));
        }
    }

    /// The neighbour with the strongest tie for its mass. One of infinite mass is never chosen.
    fn best_neighbour(&self, v: usize, mass_of: impl Fn(usize) -> f32) -> Option<usize> {
        let rows = self.level.rows;
        let mut best = None;
        let mut best_score = 0.0;
        for entry in rows.row(v) {
            let u = rows.entries()[entry] as usize;
            // Multiplying by 2^32 over the golden ratio scatters consecutive numbers.
            let noise = (entry as u32 ^ self.salt).wrapping_mul(0x9e37_79b1) as f32;
            let score = rows.value(entry) * (1.0 + TIE_BREAK / u32::MAX as f32 * noise) / mass_of(u);
            if score > best_score && self.level.groups.is_none_or(|groups| groups[u] == groups[v]) {
                best = Some(u);
                best_score = score;
            }
        }
        best
    }

    /// Numbering the groups by their first member keeps neighbours near each other in memory.
    fn renumbered(mut self) -> (Vec<u32>, Vec<f32>) {
        let mut numbers = vec![UNMATCHED; self.masses.len()];
        let mut masses = Vec::with_capacity(self.masses.len());
        for parent in &mut self.parents {
            if numbers[*parent as usize] == UNMATCHED {
                numbers[*parent as usize] = masses.len() as u32;
                masses.push(self.masses[*parent as usize]);
            }
            *parent = numbers[*parent as usize];
        }
        (self.parents, masses)
    }
}
