//! A part whose edges are straight, and have no nodes in the ranks that they pass. Each rank is sorted by the mean place of its
//! vertices' neighbours in all ranks, and is spread over the whole width, in as many rows as it needs.

use batchlayout_graph::watch;
use rayon::prelude::*;

use crate::flow::{ACROSS, ALONG};
use crate::lists::Lists;
use crate::part::Part;
use crate::placed::{PlacedPart, area_of};

const SWEEPS: usize = 16;
/// A row is at most this many times as wide as a square that would hold all vertices.
const WIDEST: f64 = 3.0;
/// In gaps, between two ranks; and the share of the drawing's length that lies between ranks at least.
const BETWEEN: f64 = 1.3;
const OPEN: f64 = 0.75;
/// The least that a drawing's length is of its width, and its width of its length.
const LEAST_RATIOS: [f64; 2] = [0.5, 0.6];

/// The members of each rank that has any, in their order; and each vertex's place in its rank, from 0 to 1.
pub(crate) fn sorted(part: &Part, ranks: &[u32]) -> (Lists<u32>, Vec<f32>) {
    let mut used = ranks.to_vec();
    used.sort_unstable();
    used.dedup();
    let neighbours =
        part.edges.iter().flat_map(|edge| [0, 1].map(|end| (edge.ends()[end], edge.ends[1 - end])));
    let neighbours = Lists::new(part.len(), neighbours);
    let rank_of = |v: u32| used.partition_point(|&rank| rank < ranks[v as usize]);
    let mut members = Lists::new(used.len(), breadth_first(&neighbours).iter().map(|&v| (rank_of(v), v)));
    let places = sort(&mut members, &neighbours);
    (members, places)
}

pub(crate) fn draw(part: &Part, ranks: &[u32], gap: f64) -> PlacedPart {
    let (members, _) = sorted(part, ranks);
    let size = |&v: &u32, axis: usize| part.bodies[v as usize].room[axis].iter().sum::<f64>();
    let widths: Vec<f64> = members.iter().map(|own| own.iter().map(|v| size(v, ACROSS)).sum()).collect();
    let heights: Vec<f64> =
        members.iter().map(|own| own.iter().map(|v| size(v, ALONG)).fold(0.0, f64::max)).collect();
    let area: f64 = widths.iter().zip(&heights).map(|(width, height)| width * height).sum();
    let width = widths.iter().copied().fold(0.0, f64::max).min(WIDEST * area.sqrt());
    let row_counts: Vec<usize> = widths.iter().map(|own| (own / width).ceil() as usize).collect();
    let filled: f64 = heights.iter().zip(&row_counts).map(|(height, &rows)| height * rows as f64).sum();
    let between = (BETWEEN * gap).max(OPEN / (1.0 - OPEN) * filled / members.len() as f64);

    let mut centres = vec![[0.0; 2]; part.len()];
    let mut line = 0.0;
    for (rank, own) in members.iter().enumerate() {
        let rows = row_counts[rank];
        for row in 0..rows {
            let in_row = || own.iter().skip(row).step_by(rows);
            let needed: f64 = in_row().map(|v| size(v, ACROSS)).sum();
            let spread = (width / needed).max(1.0);
            let mut start = -spread * needed / 2.0;
            for v in in_row() {
                centres[*v as usize] = [start + spread * size(v, ACROSS) / 2.0, line + heights[rank] / 2.0];
                start += spread * size(v, ACROSS);
            }
            line += heights[rank];
        }
        line += between;
    }
    let area = area_of(centres.iter().copied().zip(part.bodies.iter().map(|body| body.room)));
    PlacedPart { centres, area, ..PlacedPart::default() }
}

/// From a vertex at the rim, so that the order runs from one end of the graph to the other.
fn breadth_first(neighbours: &Lists<u32>) -> Vec<u32> {
    let from = |first: u32| {
        let mut is_met = vec![false; neighbours.len()];
        let mut meet = |v: &u32| !std::mem::replace(&mut is_met[*v as usize], true);
        let (mut order, mut done) = (Vec::new(), 0);
        for root in [first].into_iter().chain(0..neighbours.len() as u32) {
            order.extend(Some(root).filter(&mut meet));
            while let Some(&v) = order.get(done) {
                order.extend(neighbours[v as usize].iter().copied().filter(&mut meet));
                done += 1;
            }
        }
        order
    };
    from(from(0)[neighbours.len() - 1])
}

fn sort(members: &mut Lists<u32>, neighbours: &Lists<u32>) -> Vec<f32> {
    let mut places = vec![0.0_f32; neighbours.len()];
    let spread = |own: &[u32], places: &mut [f32]| {
        own.iter()
            .zip(0..)
            .for_each(|(&v, place)| places[v as usize] = (place as f32 + 0.5) / own.len() as f32);
    };
    members.iter().for_each(|own| spread(own, &mut places));
    let count = members.len();
    for step in 0..SWEEPS * count {
        watch::checkpoint();
        let rank = if (step / count).is_multiple_of(2) { step % count } else { count - 1 - step % count };
        let keyed = |&v: &u32| {
            let around = &neighbours[v as usize];
            let sum: f32 = around.iter().map(|&u| places[u as usize]).sum();
            (if around.is_empty() { places[v as usize] } else { sum / around.len() as f32 }, v)
        };
        let mut keys: Vec<(f32, u32)> = members[rank].par_iter().with_min_len(1024).map(keyed).collect();
        keys.par_sort_by(|a, b| a.0.total_cmp(&b.0));
        members[rank].iter_mut().zip(keys).for_each(|(slot, (_, v))| *slot = v);
        spread(&members[rank], &mut places);
    }
    places
}

/// Gives a drawing of straight edges the shape of a page. A single row, or a path, stays as it is.
pub(crate) fn stretch(drawing: &mut PlacedPart) {
    let [low, high] = drawing.area;
    let spread = area_of(drawing.centres.iter().map(|&centre| (centre, [[0.0; 2]; 2])));
    for axis in [ACROSS, ALONG] {
        let lacking = LEAST_RATIOS[1 - axis] * (high[1 - axis] - low[1 - axis]) - (high[axis] - low[axis]);
        let (start, extent) = (spread[0][axis], spread[1][axis] - spread[0][axis]);
        if lacking > 0.0 && extent > 0.0 {
            drawing
                .centres
                .iter_mut()
                .for_each(|centre| centre[axis] += lacking * (centre[axis] - start) / extent);
            drawing.area[1][axis] += lacking;
        }
    }
}
