//! Where each node lies across the flow: in its order, within its group's box, and with edges as upright as they can be.

use crate::flow::{ACROSS, ALONG, Reach};
use crate::grid::{DOWN, Grid, UP};
use crate::order::Order;
use crate::solver::{Problem, Pull};
use crate::tidy;

/// Lengths are whole numbers of this share of the gap, or of the second share of the widest node if that is more.
const GRAINS: [f64; 2] = [1.0 / 16.0, 1e-6];
/// The factor on the pull of a piece with no, one or two inner nodes.
const PULLS: [i64; 3] = [2, 3, 6];
/// What a unit of a rank's width costs, and of a box's, where an edge's slant costs 32.
const NARROWING: [i64; 2] = [4, 8];
/// In gaps: the length of an edge between neighbours in a rank, besides their air and its label.
const FLAT: f64 = 1.4;
/// So many terms are solved exactly in a tenth of a second. Local moves leave the edges about a tenth longer.
const MOST_EXACT: usize = 8000;

/// What stands in a rank: a node, or a side of a group's box.
#[derive(Clone, Copy)]
struct Post {
    variable: usize,
    reach: [f64; 2],
}

pub(crate) struct Across {
    pub places: Vec<f64>,
    /// Each node's room, with half of what is free on both sides.
    pub cells: Vec<[f64; 2]>,
}

pub(crate) fn place(grid: &Grid, order: &Order, margins: &[Reach], gap: f64) -> Across {
    let rows: Vec<Vec<Post>> = order.ranks.iter().map(|nodes| posts(grid, nodes, margins)).collect();
    let mut places = tidy::places(grid, order).unwrap_or_else(|| solved(grid, order, &rows, gap));
    let mut cells = vec![[f64::MIN, f64::MAX]; places.len()];
    for pair in rows.iter().flat_map(|row| row.windows(2)) {
        let [left, right] = [pair[0], pair[1]];
        let middle = (places[left.variable] + left.reach[1] + places[right.variable] - right.reach[0]) / 2.0;
        (cells[left.variable][1], cells[right.variable][0]) = (middle, middle);
    }
    places.truncate(grid.nodes.len());
    Across { places, cells }
}

/// Gives each group's margins. Where its name is wider than its members are sure to be, they make up for that.
pub(crate) fn margins(grid: &Grid) -> Vec<Reach> {
    let part = grid.part;
    let mut sizes: Vec<Vec<[f64; 2]>> =
        grid.spans.iter().map(|[first, last]| vec![[0.0; 2]; (last - first) as usize + 1]).collect();
    for node in &grid.nodes[..part.len()] {
        let own = node.body.core.map(|[low, high]| low + high);
        for group in part.nesting.outwards(node.group) {
            let size = &mut sizes[group][(node.rank - grid.spans[group][0]) as usize];
            *size = [size[ACROSS] + own[ACROSS], size[ALONG].max(own[ALONG])];
        }
    }
    let widened = |(rim, ranks): (&crate::part::Rim, Vec<[f64; 2]>)| {
        let sure = ranks
            .iter()
            .fold([0.0; 2], |all, own| [f64::max(all[ACROSS], own[ACROSS]), all[ALONG] + own[ALONG]]);
        [ACROSS, ALONG].map(|k| {
            let lacking = (rim.least_size[k] - sure[k] - rim.margins[k][0] - rim.margins[k][1]).max(0.0);
            rim.margins[k].map(|margin| margin + lacking / 2.0)
        })
    };
    part.rims.iter().zip(sizes).map(widened).collect()
}

fn posts(grid: &Grid, nodes: &[u32], margins: &[Reach]) -> Vec<Post> {
    let side = |group: usize, side: usize| {
        let mut reach = [0.0; 2];
        reach[1 - side] = margins[group][ACROSS][side];
        Post { variable: grid.nodes.len() + 2 * group + side, reach }
    };
    let mut posts = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    for node in nodes.iter().map(|&node| node as usize) {
        let mut own: Vec<usize> = grid.part.nesting.outwards(grid.nodes[node].group).collect();
        own.reverse();
        let shared = open.iter().zip(&own).take_while(|(a, b)| a == b).count();
        posts.extend(open[shared..].iter().rev().map(|&group| side(group, 1)));
        posts.extend(own[shared..].iter().map(|&group| side(group, 0)));
        posts.push(Post { variable: node, reach: grid.nodes[node].body.room[ACROSS] });
        open = own;
    }
    posts.extend(open.iter().rev().map(|&group| side(group, 1)));
    posts
}

fn solved(grid: &Grid, order: &Order, rows: &[Vec<Post>], gap: f64) -> Vec<f64> {
    let widest = rows.iter().flatten().map(|post| post.reach[0] + post.reach[1]).fold(0.0, f64::max);
    let grain = (GRAINS[0] * gap).max(GRAINS[1] * widest);
    let grains = |length: f64| (length / grain).ceil().min(1e9) as i64;
    let count = grid.nodes.len();
    let mut problem = Problem { count: count + 2 * grid.spans.len(), ..Problem::default() };
    for pair in rows.iter().flat_map(|row| row.windows(2)) {
        problem.bound(
            [pair[0].variable, pair[1].variable],
            grains(pair[0].reach[1] + pair[1].reach[0]),
            NARROWING[0],
        );
    }
    (0..grid.spans.len())
        .for_each(|group| problem.bound([0, 1].map(|side| count + 2 * group + side), 0, NARROWING[1]));
    for chain in grid.chains.iter().filter(|chain| grid.is_flat(chain)) {
        let mut ends = chain.ends;
        ends.sort_by_key(|&end| order.places[end]);
        let label = grid
            .edges_of(chain)
            .filter_map(|edge| edge.label)
            .map(|size| f64::from(size[ACROSS]))
            .fold(0.0, f64::max);
        let rooms = grid.nodes[ends[0]].body.room[ACROSS][1] + grid.nodes[ends[1]].body.room[ACROSS][0];
        problem.bound(ends, grains(rooms + FLAT * gap + label), chain.pull);
    }

    let [at_lower, at_upper] = [UP, DOWN].map(|side| fans(grid, order, side));
    for (number, chain) in grid.chains.iter().enumerate().filter(|(_, chain)| !grid.is_flat(chain)) {
        for (upper, lower) in chain.nodes().zip(chain.nodes().skip(1)) {
            let [is_first, is_last] = [upper == chain.ends[0], lower == chain.ends[1]];
            let offset = f64::from(is_first) * at_upper[number] - f64::from(is_last) * at_lower[number];
            let weight = chain.pull * PULLS[usize::from(!is_first) + usize::from(!is_last)];
            problem.pulls.push(Pull { from: upper as u32, to: lower as u32, offset: grains(offset), weight });
        }
    }
    problem.solve(MOST_EXACT).into_iter().map(|place| place as f64 * grain).collect()
}

/// For each chain, where its next node would lie beside the vertex that it leaves on one `side`, if all that vertex's
/// neighbours stood side by side around its middle. Pulling them there centres the vertex.
fn fans(grid: &Grid, order: &Order, side: usize) -> Vec<f64> {
    let mut offsets: Vec<f64> = grid.chains.iter().map(|chain| chain.ports[1 - side]).collect();
    for mut ties in (0..grid.part.len()).map(|v| grid.ties[side][v].to_vec()).filter(|ties| ties.len() > 1) {
        ties.sort_by_key(|tie| order.places[tie.node as usize]);
        let reach = |number: usize| grid.nodes[ties[number].node as usize].body.room[ACROSS];
        let mut places = vec![0.0];
        (1..ties.len())
            .for_each(|number| places.push(places[number - 1] + reach(number - 1)[1] + reach(number)[0]));
        let middle = places[ties.len() - 1] / 2.0;
        ties.iter().zip(places).for_each(|(tie, place)| offsets[tie.chain as usize] = place - middle);
    }
    offsets
}
