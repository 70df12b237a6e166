//! What an order costs: its crossings, counted in a Fenwick tree (Barth, Jünger and Mutzel 2002), and what lies between the ends
//! of an edge within a rank.

use super::Order;
use crate::grid::{Chain, DOWN, Grid, SEEN};

/// What such an edge pays for each node that it passes, and for leading backwards, times its weight.
const PASSING: u64 = SEEN as u64;
const BACKWARDS: u64 = 1;

pub(super) fn flat_cost(chain: &Chain, [source, target]: [u32; 2]) -> u64 {
    u64::from(chain.weight)
        * (PASSING * u64::from(source.abs_diff(target) - 1) + BACKWARDS * u64::from(source > target))
}

impl Order {
    pub(super) fn count(&self, grid: &Grid) -> u64 {
        let flat = grid.chains.iter().filter(|chain| grid.is_flat(chain));
        let of_flats: u64 = flat.map(|chain| flat_cost(chain, chain.ends.map(|end| self.places[end]))).sum();
        of_flats + (1..grid.rank_count).map(|rank| self.crossings_before(grid, rank)).sum::<u64>()
    }

    fn crossings_before(&self, grid: &Grid, rank: usize) -> u64 {
        // It is indexed from the rank's end, so a prefix holds the ties that end beyond a place.
        let width = self.ranks[rank].len();
        let mut tree = vec![0_u64; width + 1];
        let mut crossings = 0;
        for &node in &self.ranks[rank - 1] {
            let ties = || {
                grid.ties[DOWN][node as usize]
                    .iter()
                    .map(|tie| (width - self.places[tie.node as usize] as usize, u64::from(tie.weight)))
            };
            for (index, weight) in ties() {
                let mut beyond = index - 1;
                while beyond > 0 {
                    crossings += weight * tree[beyond];
                    beyond &= beyond - 1;
                }
            }
            for (mut index, weight) in ties() {
                while index <= width {
                    tree[index] += weight;
                    index += index & index.wrapping_neg();
                }
            }
        }
        crossings
    }
}
