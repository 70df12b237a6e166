//! Each edge's way: a string that is pulled taut through the cells of its nodes. The cells of a rank do not overlap, so ways cross
//! where their order says, and nowhere else.

use batchlayout_graph::ranking::Guide;

use crate::Point;
use crate::across::Across;
use crate::along::Band;
use crate::flow::ACROSS;
use crate::grid::{Chain, DOWN, Grid, LANE, UP};
use crate::order::Order;

/// The edges at one side of a vertex start within this share of its width.
const SPREAD: f64 = 0.55;
/// In gaps: how far an edge may lean beside its label, and the label's distance.
const LEANING: f64 = 0.8;
const BESIDE: f64 = 0.25;

/// A stretch across the flow that a way must pass.
#[derive(Clone, Copy, Default)]
struct Gate {
    along: f64,
    across: [f64; 2],
}

impl Gate {
    fn at([across, along]: Point) -> Self {
        Self { along, across: [across; 2] }
    }
}

pub(crate) struct Strings<'a> {
    pub grid: &'a Grid<'a>,
    pub order: &'a Order,
    pub across: &'a Across,
    pub bands: &'a [Band],
    pub gap: f64,
}

impl Strings<'_> {
    /// Makes a guide for each edge. Those within a rank are left empty.
    pub fn ways(&self) -> Vec<Guide> {
        let grid = self.grid;
        let [starts, ends] = [DOWN, UP].map(|side| self.exits(side));
        let mut ways = vec![Guide::default(); grid.edges.len()];
        for chain in grid.chains.iter().filter(|chain| !grid.is_flat(chain)) {
            batchlayout_graph::watch::checkpoint();
            // How much of the middle node's width the edges before have taken.
            let mut taken = 0.0;
            for (strand, place) in chain.edges.clone().enumerate() {
                let number = grid.edges[place] as usize;
                let mut way = self.way(chain, strand, [starts[place], ends[place]], &mut taken);
                if grid.part.edges[number].ends() != chain.ends {
                    way.points.reverse();
                }
                ways[number] = way;
            }
        }
        ways
    }

    /// For each of the grid's edges at the vertex that it leaves on one `side`: where it starts, and where it leaves that rank.
    fn exits(&self, side: usize) -> Vec<[Gate; 2]> {
        let grid = self.grid;
        let mut exits = vec![[Gate::default(); 2]; grid.edges.len()];
        for v in 0..grid.part.len() {
            let mut ties = grid.ties[side][v].to_vec();
            ties.sort_by_key(|tie| self.order.places[tie.node as usize]);
            let places: Vec<usize> =
                ties.iter().flat_map(|tie| grid.chains[tie.chain as usize].edges.clone()).collect();
            let (body, band) = (grid.nodes[v].body, self.bands[grid.nodes[v].rank as usize]);
            let (centre, [low, high]) = (self.across.places[v], self.across.cells[v]);
            let step = (SPREAD * 2.0 * body.core[ACROSS][0] / places.len() as f64).min(LANE * self.gap);
            for (number, &place) in places.iter().enumerate() {
                let [before, after] = [number, places.len() - 1 - number].map(|others| step * others as f64);
                let edge = &grid.part.edges[grid.edges[place] as usize];
                let port = edge.ports[usize::from(edge.ends()[1] == v)].map(|offset| offset.map(f64::from));
                let offset = port.unwrap_or([(before - after) / 2.0, 0.0]);
                let start = Gate::at([centre + offset[0], band.line + offset[1]]);
                let air = 0.1 * self.gap;
                let across =
                    if body.is_stack { start.across } else { [low + air + before, high - air - after] };
                exits[place] = [start, Gate { along: band.limits[side], across }];
            }
        }
        exits
    }

    fn way(&self, chain: &Chain, strand: usize, [start, end]: [[Gate; 2]; 2], taken: &mut f64) -> Guide {
        let (grid, lane) = (self.grid, LANE * self.gap);
        let count = chain.edges.len();
        let size =
            grid.edges_of(chain).nth(strand).and_then(|edge| edge.label).map(|size| f64::from(size[ACROSS]));
        // A label lies on the low side of its edge, but for the last of several.
        let side = if count > 1 && strand + 1 == count { 1.0 } else { -1.0 };
        let mut gates = start.to_vec();
        for node in chain.inner.clone() {
            let (centre, half) = (self.across.places[node], grid.nodes[node].body.room[ACROSS][0]);
            let is_middle = node == chain.middle();
            let label = size.filter(|_| is_middle).map_or(0.0, |width| width + lane);
            let before = if is_middle {
                std::mem::replace(taken, *taken + lane + label)
            } else {
                lane * strand as f64
            };
            let own = centre - half + before + lane / 2.0 + if side < 0.0 { label } else { 0.0 };
            let most = match (count, label > 0.0) {
                (1, false) => f64::MAX,
                (1, true) => LEANING * self.gap,
                _ => 0.0,
            };
            let [low, high] = self.across.cells[node];
            let across =
                [own - (centre - half - low).clamp(0.0, most), own + (high - centre - half).clamp(0.0, most)];
            gates.extend(
                self.bands[grid.nodes[node].rank as usize].limits.map(|along| Gate { along, across }),
            );
        }
        let is_cramped = 2.0
            * SPREAD
            * chain.ends.map(|end| grid.nodes[end].body.core[ACROSS][0]).into_iter().fold(0.0, f64::max)
            < lane * count as f64;
        if count > 1 && chain.inner.is_empty() && is_cramped {
            let aside = lane * (strand as f64 - (count - 1) as f64 / 2.0);
            gates.push(Gate::at([
                (start[0].across[0] + end[0].across[0]) / 2.0 + aside,
                (start[1].along + end[1].along) / 2.0,
            ]));
        }
        gates.extend([end[1], end[0]]);

        let points = taut(&gates);
        let label = size.filter(|_| !chain.inner.is_empty()).map(|width| {
            let band = self.bands[grid.nodes[chain.middle()].rank as usize];
            let nearest = band
                .limits
                .map(|along| side * across_at(&points, along))
                .into_iter()
                .fold(f64::MIN, f64::max);
            [side * (nearest + BESIDE * self.gap + width / 2.0), band.line]
        });
        Guide { points, label }
    }
}

fn across_at(points: &[Point], along: f64) -> f64 {
    let next = points.partition_point(|point| point[1] < along).clamp(1, points.len() - 1);
    let [from, to] = [points[next - 1], points[next]];
    from[0] + (to[0] - from[0]) * (along - from[1]) / (to[1] - from[1]).max(f64::MIN_POSITIVE)
}

/// The shortest line through the gates, of which the first and the last are points.
fn taut(gates: &[Gate]) -> Vec<Point> {
    let mut points = vec![[gates[0].across[0], gates[0].along]];
    // The least and the most slope that pass all gates since the last bend, each with the gate that sets it.
    let open = [(f64::MIN, 0), (f64::MAX, 0)];
    let (mut cone, mut next) = (open, 1);
    while let Some(gate) = gates.get(next) {
        let [across, along] = points[points.len() - 1];
        let [low, high] = gate.across.map(|limit| (limit - across) / (gate.along - along));
        let blocked = [high < cone[0].0, low > cone[1].0].iter().position(|&is_blocked| is_blocked);
        match blocked {
            _ if gate.along <= along => {}
            Some(side) => {
                next = cone[side].1;
                points.push([gates[next].across[side], gates[next].along]);
                cone = open;
            }
            None => {
                cone = [
                    if low >= cone[0].0 { (low, next) } else { cone[0] },
                    if high <= cone[1].0 { (high, next) } else { cone[1] },
                ]
            }
        }
        next += 1;
    }
    let last = gates[gates.len() - 1];
    points.push([last.across[0], last.along]);
    points
}
