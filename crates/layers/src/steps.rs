//! The steps from a part to its drawing.

use crate::flow::{ACROSS, ALONG};
use crate::grid::Grid;
use crate::order::Order;
use crate::part::Part;
use crate::placed::{PlacedPart, area_of};
use crate::stacks::Stacks;
use crate::strings::Strings;
use crate::trees::Tree;
use crate::{Layers, across, along, ranks, rows};

/// A grid has at most so many nodes and ranks.
const MOST_NODES: u64 = 1_000_000;

/// `share` is the part's of the whole graph.
pub(crate) fn draw(mut part: Part, layers: &Layers, share: f64) -> PlacedPart {
    let tree = Tree::of(&part);
    let hanging = tree.as_ref().filter(|_| part.edges.iter().all(|edge| !edge.is_directed));
    let must_turn =
        |edge: &crate::Edge| hanging.map_or(edge.is_reversed, |tree| !tree.leads_away(edge.ends()));
    let mut flipped = Vec::new();
    for (number, edge) in part.edges.iter_mut().enumerate().filter(|(_, edge)| must_turn(edge)) {
        edge.ends.reverse();
        edge.ports.reverse();
        flipped.push(number);
    }
    let ranks::Ranking { ranks, contradicted } = ranks::of(&part);
    let spans = || part.edges.iter().map(|edge| edge.ends().map(|end| ranks[end]));
    let turned = spans().filter(|[source, target]| source > target).count();
    let is_short = spans().all(|[source, target]| source.abs_diff(target) == 1);
    let wants_grid = layers.bends || !part.nesting.is_empty() || (tree.is_some() && is_short);

    let mut drawing = if !(wants_grid && fits_a_grid(&part, &ranks)) {
        rows::draw(&part, &ranks, layers.gap)
    } else if let Some(stacks) = Stacks::of(&part, &ranks, layers.gap).filter(|_| layers.bends) {
        stacks.unfolded(&part, on_a_grid(&stacks.part, &stacks.ranks, layers, share))
    } else {
        on_a_grid(&part, &ranks, layers, share)
    };
    if drawing.ways.is_empty() {
        rows::stretch(&mut drawing);
    } else {
        flipped.into_iter().for_each(|edge| drawing.ways[edge].points.reverse());
    }
    PlacedPart { turned, contradicted, ..drawing }
}

fn fits_a_grid(part: &Part, ranks: &[u32]) -> bool {
    let passed = |edge: &crate::Edge| {
        u64::from(ranks[edge.ends()[0]].abs_diff(ranks[edge.ends()[1]]).saturating_sub(1))
    };
    let last = u64::from(ranks.iter().copied().max().unwrap_or(0));
    part.edges.iter().map(passed).sum::<u64>() + last * part.nesting.len() as u64 <= MOST_NODES
}

fn on_a_grid(part: &Part, ranks: &[u32], layers: &Layers, share: f64) -> PlacedPart {
    let gap = layers.gap;
    let mut grid = Grid::new(part, ranks, gap);
    let mut order = Order::best(&grid, layers.seed, share);
    if let Some(tree) = Tree::of(part).filter(|_| order.crossings() > 0 && layers.bends) {
        let (ranks, places) = tree.unfolded(part, ranks);
        if fits_a_grid(part, &ranks) {
            grid = Grid::new(part, &ranks, gap);
            // An edge passes just before the branch that it leads to, which is its later end.
            let mut keys: Vec<f32> = places.iter().map(|&place| place as f32).collect();
            grid.chains.iter().for_each(|chain| {
                keys.resize(chain.inner.end, keys[chain.ends[0]].max(keys[chain.ends[1]]) - 0.5)
            });
            order = Order::by(&grid, |node| keys[node]);
        }
    }

    let margins = across::margins(&grid);
    let across = across::place(&grid, &order, &margins, gap);
    let bands = along::bands(&grid, &across.places, &margins, gap);
    let centre = |node: usize| [across.places[node], bands[grid.nodes[node].rank as usize].line];
    let boxed = |node: usize| {
        let groups = part.nesting.outwards(grid.nodes[node].group);
        groups.fold(grid.nodes[node].body.room, |room, group| {
            [ACROSS, ALONG].map(|k| [0, 1].map(|side| room[k][side] + margins[group][k][side]))
        })
    };
    let strings = Strings { grid: &grid, order: &order, across: &across, bands: &bands, gap };
    PlacedPart {
        centres: (0..part.len()).map(centre).collect(),
        ways: if layers.bends { strings.ways() } else { Vec::new() },
        area: area_of((0..grid.nodes.len()).map(|node| (centre(node), boxed(node)))),
        crossings: Some(order.crossings()),
        ..PlacedPart::default()
    }
}
