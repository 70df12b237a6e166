//! Moving each node to the best place near it, with the ranks on both sides fixed. It stays among the nodes of its group.

use batchlayout_graph::{Random, watch};

use super::Order;
use super::count::flat_cost;
use crate::grid::{DOWN, Grid, SEEN, UP};
use crate::lists::Lists;

/// A node looks at most so far, and gives up where it has lost so many crossings for each of its ties.
const FARTHEST: usize = 24;
const HOPELESS: i64 = 2;

/// For each node of a rank, on each side: the places of its neighbours in rising order, and the ties' weights.
struct Neighbours([Lists<(f32, u32)>; 2]);

impl Neighbours {
    fn of(order: &Order, grid: &Grid, rank: usize) -> Self {
        let nodes = &order.ranks[rank];
        Self([UP, DOWN].map(|side| {
            let ties = nodes
                .iter()
                .enumerate()
                .flat_map(|(own, &node)| grid.ties[side][node as usize].iter().map(move |tie| (own, tie)));
            let mut lists = Lists::new(
                nodes.len(),
                ties.map(|(own, tie)| (own, (order.places[tie.node as usize] as f32 + tie.port, tie.weight))),
            );
            (0..nodes.len()).for_each(|own| lists[own].sort_unstable_by(|a, b| a.0.total_cmp(&b.0)));
            lists
        }))
    }

    /// What the crossings change by if `left` and `right` swap.
    #[inline]
    fn change(&self, left: usize, right: usize) -> i64 {
        self.0.iter().map(|lists| swapped(&lists[left], &lists[right])).sum()
    }
}

#[inline]
fn swapped(left: &[(f32, u32)], right: &[(f32, u32)]) -> i64 {
    let sign = |a: f32, b: f32| i64::from(a < b) - i64::from(a > b);
    if let [(own, weight)] = *left {
        return i64::from(weight)
            * right.iter().map(|&(other, weight)| sign(own, other) * i64::from(weight)).sum::<i64>();
    }
    if let [(other, weight)] = *right {
        return i64::from(weight)
            * left.iter().map(|&(own, weight)| sign(own, other) * i64::from(weight)).sum::<i64>();
    }
    // The weight of the right one's ties beyond a place, less that of those before it.
    let mut balance: i64 = right.iter().map(|&(_, weight)| i64::from(weight)).sum();
    let [mut before, mut up_to] = [0; 2];
    let mut change = 0;
    for &(place, weight) in left {
        while up_to < right.len() && right[up_to].0 <= place {
            (balance, up_to) = (balance - i64::from(right[up_to].1), up_to + 1);
        }
        while before < right.len() && right[before].0 < place {
            (balance, before) = (balance - i64::from(right[before].1), before + 1);
        }
        change += balance * i64::from(weight);
    }
    change
}

impl Order {
    /// Starts with the rank at one `side`. Moves that change nothing are made at random, as a long edge needs several to gain.
    pub(super) fn sift(&mut self, grid: &Grid, side: usize, random: &mut Random) {
        for step in 0..grid.rank_count {
            watch::checkpoint();
            self.sift_rank(grid, if side == UP { step } else { grid.rank_count - 1 - step }, random);
        }
    }

    fn sift_rank(&mut self, grid: &Grid, rank: usize, random: &mut Random) {
        let neighbours = Neighbours::of(self, grid, rank);
        let nodes: Vec<usize> = self.ranks[rank].iter().map(|&node| node as usize).collect();
        let mut row: Vec<usize> = (0..nodes.len()).collect();
        for (own, &node) in nodes.iter().enumerate() {
            let start = self.places[node] as usize;
            let ties = (neighbours.0[UP][own].len() + neighbours.0[DOWN][own].len()) as i64;
            let mut best = (i64::from(random.bits() & 1 == 0), start);
            for step in [-1, 1] {
                let (mut place, mut cost) = (start, 0);
                while place.abs_diff(start) < FARTHEST && cost <= HOPELESS * ties * i64::from(SEEN * SEEN) {
                    place = place.wrapping_add_signed(step);
                    let Some(&other) = row
                        .get(place)
                        .filter(|&&other| grid.nodes[nodes[other]].group == grid.nodes[node].group)
                    else {
                        break;
                    };
                    cost += step as i64 * neighbours.change(own, other);
                    cost += self.flat_change(grid, [node, nodes[other]], start, step);
                    best = std::cmp::min_by_key(best, (cost, place), |own| own.0);
                }
            }
            let end = best.1;
            if end > start {
                row[start..=end].rotate_left(1)
            } else {
                row[end..=start].rotate_right(1)
            }
            (start.min(end)..=start.max(end)).for_each(|place| self.places[nodes[row[place]]] = place as u32);
        }
        self.ranks[rank].iter_mut().zip(row).for_each(|(slot, own)| *slot = nodes[own] as u32);
    }

    /// For the edges within the rank, if a `node` that set out from `start` takes one more `step`, past the `other`.
    #[inline]
    fn flat_change(&self, grid: &Grid, [node, other]: [usize; 2], start: usize, step: isize) -> i64 {
        if grid.flats[node].is_empty() && grid.flats[other].is_empty() {
            return 0;
        }
        let cost_at = |chain: u32, reached: u32| {
            let place = |end: usize| match self.places[end] {
                _ if end == node => reached,
                own if own as usize > start && own <= reached => own - 1,
                own if (own as usize) < start && own >= reached => own + 1,
                own => own,
            };
            let chain = &grid.chains[chain as usize];
            flat_cost(chain, chain.ends.map(place)) as i64
        };
        let reached = self.places[other];
        let others =
            grid.flats[other].iter().filter(|&&chain| !grid.chains[chain as usize].ends.contains(&node));
        let change = |&chain: &u32| {
            cost_at(chain, reached) - cost_at(chain, reached.wrapping_add_signed(-step as i32))
        };
        grid.flats[node].iter().chain(others).map(change).sum()
    }
}
