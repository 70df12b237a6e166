//! Choosing the groups, in two rounds in which every vertex decides alone.
//!
//! Each vertex points at the neighbour that it is most strongly tied to for their masses. Two that point at each other
//! are a pair. The others choose again, knowing the pairs, and end in the group that their pointers lead to. So stars
//! collapse, and a group has about three vertices.

use batchlayout_graph::Random;
use batchlayout_graph::primitives::{Grouping, atomics, draw_for_edge, plain, scattered};
use rayon::prelude::*;

use super::level::Level;
use crate::parts::CHUNK;

/// From this mean degree on, groups are of four and not three, or the edges would lessen too slowly.
const DENSE: usize = 20;
/// For its mass, a pair appeals this many times as much as a free vertex. More makes larger groups and fewer levels.
const APPEAL_OF_PAIRS: f32 = 2.0;
/// A seeded preference of up to this share breaks ties, which would otherwise follow the numbering and make stripes.
const NOISE: f32 = 1.0;

pub(super) fn merge(level: Level, seed: u64) -> Grouping {
    let n = level.len();
    let vertices = || (0..n).into_par_iter().with_min_len(CHUNK);
    let chooser = Chooser { level, salt: Random::new(seed, n as u64).bits() as u32 };

    // Vertices of low degree have few chances, so they are preferred.
    let mut appeals: Vec<f32> =
        vertices().map(|v| 1.0 / (level.mass(v) * (level.rows.row(v).len().max(1) as f32).sqrt())).collect();
    let mut first = vec![0; n];
    chooser.choose(&appeals, |_| true, &mut first);

    let is_dense = level.rows.entries().len() / DENSE >= n;
    let appeal_of_pairs = if is_dense { 2.0 * APPEAL_OF_PAIRS } else { APPEAL_OF_PAIRS };
    appeals.par_iter_mut().enumerate().with_min_len(4 * CHUNK).for_each(|(v, appeal)| {
        let share = level.mass(v) / (level.mass(v) + level.mass(first[v] as usize));
        *appeal *= if is_paired(&first, v as u32) { appeal_of_pairs * share } else { 1.0 };
    });
    let mut second = plain(atomics(n, |v| first[v]));
    chooser.choose(&appeals, |v| !is_paired(&first, v as u32), &mut second);
    drop((first, appeals));
    Grouping::by_roots(vertices().map(|v| root(&second, v as u32)).collect())
}

struct Chooser<'a> {
    level: Level<'a>,
    salt: u32,
}

impl Chooser<'_> {
    /// Points each vertex that `chooses` at its best neighbour.
    fn choose(&self, appeals: &[f32], chooses: impl Fn(usize) -> bool + Sync, pointers: &mut [u32]) {
        let Level { rows, groups, .. } = self.level;
        pointers.par_chunks_mut(CHUNK).enumerate().for_each_init(Vec::new, |offers, (chunk, pointers)| {
            let first = chunk * CHUNK;
            let entries = rows.row(first).start..rows.row(first + pointers.len() - 1).end;
            // In tight loops, the waits for memory overlap.
            offers.clear();
            offers.extend(rows.entries()[entries.clone()].iter().map(|&u| appeals[u as usize]));
            let mut choosers = [0; CHUNK];
            let mut count = 0;
            for v in first..first + pointers.len() {
                choosers[count] = v;
                count += usize::from(chooses(v));
            }
            for &v in &choosers[..count] {
                let offers = &mut offers[rows.row(v).start - entries.start..];
                if let Some(groups) = groups {
                    for (offer, &u) in offers.iter_mut().zip(rows.neighbours(v)) {
                        *offer *= f32::from(groups[u as usize] == groups[v]);
                    }
                }
                pointers[v - first] = self.best_neighbour(v, offers);
            }
        });
    }

    /// The neighbour whose tie times its offer is highest; the vertex itself if none offers anything.
    #[inline]
    fn best_neighbour(&self, v: usize, offers: &[f32]) -> u32 {
        let rows = self.level.rows;
        // A score's bits stand above the vertex, so that the choice takes no branch.
        let mut best = 1 << 32;
        for ((entry, &u), offer) in rows.row(v).zip(rows.neighbours(v)).zip(offers) {
            let preference = 1.0 + NOISE * draw_for_edge(u, v as u32, self.salt);
            let score = rows.value(entry) * offer * preference;
            best = u64::max(best, u64::from(score.to_bits()) << 32 | u64::from(u));
        }
        if best == 1 << 32 { v as u32 } else { best as u32 }
    }
}

/// A vertex that points at itself counts too.
#[inline]
fn is_paired(pointers: &[u32], v: u32) -> bool {
    pointers[pointers[v as usize] as usize] == v
}

/// Follows the pointers to a pair, and names it by its first vertex.
///
/// Where ties grow steadily along a path, the pointers make a long chain. So, far from a pair, a chain is cut before
/// each peak of a scattered number. Those come every third vertex, and any cycle has one.
#[inline]
fn root(pointers: &[u32], mut v: u32) -> u32 {
    loop {
        let next = pointers[v as usize];
        let after = pointers[next as usize];
        if after == v {
            return v.min(next);
        }
        if !is_paired(pointers, after) && scattered(next) > scattered(v).max(scattered(after)) {
            return v;
        }
        v = next;
    }
}

#[test]
fn a_path_of_ever_stronger_ties_shrinks_like_any_other() {
    let edges = (0..60).map(|v| (v, v + 1, libm::pow(3.0, f64::from(v))));
    let graph = crate::Graph::from_weighted_edges(61, edges).unwrap();
    let grouping = merge(Level { rows: graph.adjacency(), masses: None, groups: None }, 1);
    assert!((15..=25).contains(&grouping.count()), "{}", grouping.count());
}
