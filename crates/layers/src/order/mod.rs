//! The order within each rank. From each of several starts, sweeps sort every rank by its neighbours in the one before, and
//! each node is then sifted to a better place nearby. The order with the fewest crossings wins.

mod count;
mod sift;
mod sweep;

use batchlayout_graph::primitives::stream;
use batchlayout_graph::{Random, watch};
use rayon::prelude::*;

use crate::grid::{DOWN, Grid, SEEN, UP};
use crate::lists::Lists;
use crate::rows;

/// The work, in nodes and ties that are swept, that a graph can afford.
const WORK: f64 = 1.2e6;
const MOST_STARTS: usize = 48;
/// With no more than these, time is short, and a start that sweeps leave a quarter worse than the best is dropped.
const FEW_STARTS: usize = 4;
const MOST_SWEEPS: usize = 24;
/// A start ends after so many sweeps without a gain.
const PATIENCE: usize = 4;

#[derive(Clone)]
pub(crate) struct Order {
    pub ranks: Lists<u32>,
    /// Each node's place in its rank.
    pub places: Vec<u32>,
    /// The weighted crossings.
    cost: u64,
}

impl Order {
    /// Sorted by a `key`, but for what the groups need.
    pub fn by(grid: &Grid, key: impl Fn(usize) -> f32) -> Self {
        let ranks = Lists::new(grid.rank_count, grid.nodes.iter().map(|node| node.rank as usize).zip(0..));
        let mut order = Self { ranks, places: vec![0; grid.nodes.len()], cost: 0 };
        for rank in 0..grid.rank_count {
            let keyed = order.ranks[rank].iter().map(|&node| (key(node as usize), node)).collect();
            order.sort(grid, rank, rank.checked_sub(1), keyed);
        }
        order.cost = order.count(grid);
        order
    }

    /// `share` is the part's of the whole graph.
    pub fn best(grid: &Grid, seed: u64, share: f64) -> Self {
        let random = |start: usize| Random::new(Random::new(seed, stream::LAYERS).bits(), start as u64);
        let mut firsts = Vec::new();
        for side in [DOWN, UP] {
            let order = Self::searched(grid, side, None);
            if order.cost == 0 {
                return order;
            }
            firsts.push(order);
        }
        firsts.insert(1, Self::straight(grid));
        let size = grid.nodes.len() + grid.ties[UP].items().len();
        let affordable = (WORK * (4.0 * share).min(1.0) / size as f64) as usize;
        let starts = (affordable / MOST_SWEEPS).clamp(2, MOST_STARTS);
        let sweeps = (affordable / starts).clamp(4, MOST_SWEEPS);
        let least = firsts.iter().map(|order| order.cost).min().unwrap_or(0);
        let hopeless = if starts <= FEW_STARTS { least + least / 4 } else { u64::MAX };
        let from = |start: usize| {
            let random = &mut random(start);
            let order = firsts
                .get(start)
                .cloned()
                .unwrap_or_else(|| Self::searched(grid, 1 - start % 2, Some(random)));
            order.improved(grid, start, sweeps, hopeless, random)
        };
        (0..starts).into_par_iter().map(from).min_by_key(|order| order.cost).expect("there is a start")
    }

    /// About so many pairs of edges cross.
    pub fn crossings(&self) -> u64 {
        self.cost.div_ceil((SEEN * SEEN).into())
    }

    /// As a search in depth meets the nodes, which follows the ties to one `side` first. A tree then has no crossing.
    fn searched(grid: &Grid, side: usize, mut random: Option<&mut Random>) -> Self {
        let count = grid.nodes.len();
        let mut roots: Vec<u32> =
            (0..count as u32).filter(|&node| grid.ties[1 - side][node as usize].is_empty()).collect();
        random.iter_mut().for_each(|random| random.shuffle(&mut roots));
        let mut waiting: Vec<u32> = roots.into_iter().rev().collect();
        let (mut times, mut now) = (vec![u32::MAX; count], 0);
        while let Some(node) = waiting.pop().map(|node| node as usize) {
            if times[node] != u32::MAX {
                continue;
            }
            (times[node], now) = (now, now + 1);
            let known = waiting.len();
            waiting.extend(grid.flats[node].iter().map(|&chain| grid.chains[chain as usize].ends[1] as u32));
            waiting.extend(grid.ties[side][node].iter().rev().map(|tie| tie.node));
            match &mut random {
                Some(random) => random.shuffle(&mut waiting[known..]),
                None => waiting[known..]
                    .sort_by(|&a, &b| port_at(grid, node, b, side).total_cmp(&port_at(grid, node, a, side))),
            }
        }
        Self::by(grid, |node| times[node] as f32)
    }

    /// As the edges would lie if they were straight, between vertices that lie near their neighbours in all ranks. Where
    /// hubs have many long edges, no sweep comes near this.
    fn straight(grid: &Grid) -> Self {
        let ranks: Vec<u32> = grid.nodes[..grid.part.len()].iter().map(|node| node.rank).collect();
        let mut keys = rows::sorted(grid.part, &ranks).1;
        for chain in &grid.chains {
            let ([from, to], steps) = (chain.ends.map(|end| keys[end]), chain.inner.len() + 1);
            keys.extend((1..steps).map(|step| from + (to - from) * step as f32 / steps as f32));
        }
        Self::by(grid, |node| keys.get(node).copied().unwrap_or(0.5))
    }

    /// It gives up where a sweep leaves a cost that is `hopeless`.
    fn improved(
        mut self,
        grid: &Grid,
        start: usize,
        sweeps: usize,
        hopeless: u64,
        random: &mut Random,
    ) -> Self {
        let mut best = self.clone();
        let mut idle = 0;
        for sweep in start..start + sweeps {
            watch::checkpoint();
            self.sweep(grid, sweep % 2, sweep % 4 < 2);
            self.sift(grid, sweep % 2, random);
            self.cost = self.count(grid);
            idle += 1;
            if self.cost < best.cost {
                (best, idle) = (self.clone(), 0);
            }
            if best.cost == 0 || idle == PATIENCE || self.cost > hopeless {
                break;
            }
        }
        for pass in 0..sweeps.min(8) * usize::from((1..=hopeless).contains(&best.cost)) {
            best.sift(grid, pass % 2, random);
        }
        best.cost = best.count(grid);
        best
    }

    fn number(&mut self, rank: usize) {
        self.ranks[rank].iter().zip(0..).for_each(|(&node, place)| self.places[node as usize] = place);
    }
}

/// Where the tie to a `neighbour` on one `side` meets a `node`.
fn port_at(grid: &Grid, node: usize, neighbour: u32, side: usize) -> f32 {
    let back = grid.ties[1 - side][neighbour as usize].iter().take(8);
    back.into_iter().find(|tie| tie.node as usize == node).map_or(0.0, |tie| tie.port)
}
