//! A rooted tree's places across the flow (Reingold and Tilford 1981): each branch is drawn alone and pushed against its
//! neighbour, and a parent lies in the middle of its children.

use crate::flow::ACROSS;
use crate::grid::{DOWN, Grid, UP};
use crate::order::Order;

/// A branch's low and high limit in each of its ranks, the farthest first, and less `shift`.
#[derive(Default)]
struct Outline {
    limits: Vec<[f64; 2]>,
    shift: f64,
}

impl Outline {
    /// How far `next` must be moved to clear it.
    fn push(&self, next: &Self) -> f64 {
        let shared = self.limits.iter().rev().zip(next.limits.iter().rev());
        shared.map(|(own, other)| own[1] + self.shift - other[0] - next.shift).fold(f64::MIN, f64::max)
    }

    /// It takes the time of the shorter one.
    fn joined(self, next: Self) -> Self {
        let (mut long, short, side) =
            if self.limits.len() >= next.limits.len() { (self, next, 1) } else { (next, self, 0) };
        for (own, other) in long.limits.iter_mut().rev().zip(short.limits.iter().rev()) {
            own[side] = other[side] + short.shift - long.shift;
        }
        long
    }
}

/// `None` unless the grid is such a tree, in an order without crossings.
pub(crate) fn places(grid: &Grid, order: &Order) -> Option<Vec<f64>> {
    let is_rooted_at = |&side: &usize| {
        grid.ties[side].iter().all(|ties| ties.len() <= 1)
            && grid.ties[side].items().len() + 1 == grid.nodes.len()
    };
    let has_ports = grid.chains.iter().any(|chain| chain.ports != [0.0; 2]);
    let is_plain =
        grid.spans.is_empty() && grid.flats.items().is_empty() && !has_ports && order.crossings() == 0;
    let side = [UP, DOWN].into_iter().find(is_rooted_at).filter(|_| is_plain)?;
    // Small branches between large ones would all lean to one side.
    let [forwards, backwards] = [false, true].map(|is_mirrored| packed(grid, order, side, is_mirrored));
    Some(forwards.into_iter().zip(backwards).map(|(a, b)| (a - b) / 2.0).collect())
}

/// The root lies at that `side`.
fn packed(grid: &Grid, order: &Order, side: usize, is_mirrored: bool) -> Vec<f64> {
    let mut from_the_root: Vec<usize> = order.ranks.items().iter().map(|&node| node as usize).collect();
    if side == DOWN {
        from_the_root.reverse();
    }
    let mut outlines: Vec<Outline> = grid.nodes.iter().map(|_| Outline::default()).collect();
    // At first, each is measured from its parent.
    let mut places = vec![0.0; grid.nodes.len()];
    for &node in from_the_root.iter().rev() {
        let mut children: Vec<usize> =
            grid.ties[1 - side][node].iter().map(|tie| tie.node as usize).collect();
        children.sort_by_key(|&child| if is_mirrored { !order.places[child] } else { order.places[child] });
        let mut all = Outline::default();
        for &child in &children {
            let mut own = std::mem::take(&mut outlines[child]);
            places[child] = if all.limits.is_empty() { 0.0 } else { all.push(&own) };
            own.shift += places[child];
            all = all.joined(own);
        }
        let middle = children.last().map_or(0.0, |&last| places[last] / 2.0);
        children.iter().for_each(|&child| places[child] -= middle);
        all.shift -= middle;
        let [low, high] = grid.nodes[node].body.room[ACROSS];
        let [low, high] = if is_mirrored { [high, low] } else { [low, high] };
        all.limits.push([-low - all.shift, high - all.shift]);
        outlines[node] = all;
    }
    for &node in &from_the_root {
        places[node] += grid.ties[side][node].first().map_or(0.0, |tie| places[tie.node as usize]);
    }
    places
}
