//! Sorting the ranks one after the other. A group's nodes stay together, and two groups keep their order while both last.

use super::Order;
use crate::grid::{Grid, UP};

/// A node with what it is sorted by.
type Keyed = (f32, u32);

impl Order {
    /// Each rank follows its neighbours on one `side`: their median, or their mean.
    pub(super) fn sweep(&mut self, grid: &Grid, side: usize, takes_medians: bool) {
        let mut keys = vec![0.0; grid.nodes.len()];
        let mut places = Vec::new();
        for step in 1..grid.rank_count {
            let (rank, before) = if side == UP {
                (step, step - 1)
            } else {
                (grid.rank_count - 1 - step, grid.rank_count - step)
            };
            // A node without such neighbours stays beside the one before it.
            let mut key = -1.0;
            for node in self.ranks[rank].iter().map(|&node| node as usize) {
                places.clear();
                places.extend(
                    grid.ties[side][node].iter().map(|tie| self.places[tie.node as usize] as f32 + tie.port),
                );
                key = middle(&mut places, takes_medians).unwrap_or(key);
                keys[node] = key;
            }
            let keyed = |&node: &u32| {
                let is_free = grid.ties[side][node as usize].is_empty();
                let partner = grid.flats[node as usize].first().filter(|_| is_free).map(|&chain| {
                    let [source, target] = grid.chains[chain as usize].ends;
                    if source == node as usize { keys[target] - 0.001 } else { keys[source] + 0.001 }
                });
                (partner.unwrap_or(keys[node as usize]), node)
            };
            self.sort(grid, rank, Some(before), self.ranks[rank].iter().map(keyed).collect());
        }
    }

    /// The groups that go on from the rank `before` keep their order there.
    pub(super) fn sort(&mut self, grid: &Grid, rank: usize, before: Option<usize>, mut keyed: Vec<Keyed>) {
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let nesting = &grid.part.nesting;
        if !nesting.is_empty() {
            let mut places_before = vec![None; nesting.len()];
            for (place, &node) in before.iter().flat_map(|&before| &self.ranks[before]).enumerate() {
                nesting
                    .outwards(grid.nodes[node as usize].group)
                    .for_each(|group| places_before[group] = Some(place));
            }
            keyed = gathered(grid, keyed, None, &places_before);
        }
        self.ranks[rank].iter_mut().zip(keyed).for_each(|(slot, (_, node))| *slot = node);
        self.number(rank);
    }
}

/// Of an even number, the median leans towards the side where they lie closer together.
fn middle(places: &mut [f32], is_median: bool) -> Option<f32> {
    let count = places.len();
    if count <= 2 || !is_median {
        return (count > 0).then(|| places.iter().sum::<f32>() / count as f32);
    }
    places.sort_unstable_by(f32::total_cmp);
    let [low, high] = [places[(count - 1) / 2], places[count / 2]];
    let [left, right] = [low - places[0] + 0.01, places[count - 1] - high + 0.01];
    Some(low + (high - low) * left / (left + right))
}

/// The sorted nodes of the group `around`, with those of each group in it brought together at their mean.
fn gathered(
    grid: &Grid,
    keyed: Vec<Keyed>,
    around: Option<usize>,
    places_before: &[Option<usize>],
) -> Vec<Keyed> {
    let nesting = &grid.part.nesting;
    let mut blocks: Vec<(Option<usize>, Vec<Keyed>)> = Vec::new();
    let mut of_groups = std::collections::BTreeMap::new();
    for own in keyed {
        let inner = nesting
            .outwards(grid.nodes[own.1 as usize].group)
            .take_while(|&group| Some(group) != around)
            .last();
        let block = inner.map_or(blocks.len(), |group| *of_groups.entry(group).or_insert(blocks.len()));
        if block == blocks.len() {
            blocks.push((inner, Vec::new()));
        }
        blocks[block].1.push(own);
    }
    let mean = |nodes: &[Keyed]| nodes.iter().map(|own| own.0).sum::<f32>() / nodes.len() as f32;
    let mut sorted: Vec<(f32, usize)> = blocks.iter().map(|(_, nodes)| mean(nodes)).zip(0..).collect();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));

    let place_before = |block: usize| places_before[blocks[block].0?];
    let mut lasting: Vec<usize> = (0..blocks.len()).filter(|&block| place_before(block).is_some()).collect();
    lasting.sort_by_key(|&block| place_before(block));
    let slots = sorted.iter_mut().filter(|(_, block)| place_before(*block).is_some());
    slots.zip(lasting).for_each(|(slot, block)| slot.1 = block);

    let nodes_of = |(_, block): (f32, usize)| match std::mem::take(&mut blocks[block]) {
        (None, node) => node,
        (group, nodes) => gathered(grid, nodes, group, places_before),
    };
    sorted.into_iter().flat_map(nodes_of).collect()
}
