//! Where each rank lies along the flow: with room for its nodes, the rims of the boxes, and the edges' slant.

use crate::flow::{ALONG, Reach};
use crate::grid::{DOWN, Grid};

/// In gaps: the distance between the rooms of two ranks, and the most that slanting edges make of it.
const BETWEEN: [f64; 2] = [1.3, 12.0];
/// The edges between two ranks should rise by this share of their run, as a root mean square.
const SLOPE: f64 = 0.14;
/// In gaps: what an edge keeps from the largest node of a rank that it passes.
const CLEARANCE: f64 = 0.3;

#[derive(Clone, Copy)]
pub(crate) struct Band {
    /// The coordinate of the nodes' centres.
    pub line: f64,
    /// Between these, an edge keeps to its node's cell.
    pub limits: [f64; 2],
}

pub(crate) fn bands(grid: &Grid, places: &[f64], margins: &[Reach], gap: f64) -> Vec<Band> {
    let count = grid.rank_count;
    let [mut cores, mut rooms] = [vec![[0.0; 2]; count], vec![[0.0; 2]; count]];
    // The sum of the squared runs of the ties after each rank, and their number.
    let mut runs = vec![[0.0; 2]; count];
    for (number, node) in grid.nodes.iter().enumerate() {
        let rank = node.rank as usize;
        for side in 0..2 {
            let is_outermost = |&group: &usize| grid.spans[group][side] == node.rank;
            let groups = grid.part.nesting.outwards(node.group).take_while(is_outermost);
            let rims: f64 = groups.map(|group| margins[group][ALONG][side]).sum();
            cores[rank][side] = f64::max(cores[rank][side], node.body.core[ALONG][side]);
            rooms[rank][side] = f64::max(rooms[rank][side], node.body.room[ALONG][side] + rims);
        }
        for run in grid.ties[DOWN][number].iter().map(|tie| places[tie.node as usize] - places[number]) {
            runs[rank] = [runs[rank][0] + run * run, runs[rank][1] + 1.0];
        }
    }
    let usual = BETWEEN[0] * gap / if grid.part.has_labels() { 2.0 } else { 1.0 };
    let mut line = 0.0;
    let band = |rank: usize| {
        if let Some(before) = rank.checked_sub(1) {
            let [squares, ties] = runs[before];
            let for_the_slant = (SLOPE * (squares / f64::max(ties, 1.0)).sqrt()).min(BETWEEN[1] * gap);
            line += rooms[before][1] + usual.max(for_the_slant) + rooms[rank][0];
        }
        let [before, after] =
            cores[rank].map(|reach| if reach > 0.0 { reach + CLEARANCE * gap } else { 0.0 });
        Band { line, limits: [line - before, line + after] }
    };
    (0..count).map(band).collect()
}
