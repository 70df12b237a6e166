//! Where a drawing would be absurdly wide, its small outer branches are stacked as indented lists. Each list is one tall vertex
//! to the other steps, and its edges share a trunk.

use batchlayout_graph::ranking::Guide;

use crate::flow::{ACROSS, ALONG};
use crate::lists::Lists;
use crate::part::{Body, Part};
use crate::placed::PlacedPart;
use crate::{Edge, Point};

/// A drawing is absurd if it is wider than so many gaps, and so many times as wide as it is long.
const PAGE: f64 = 150.0;
const ABSURD: f64 = 4.5;
/// The same ratio for one that is good enough, and the factor on the width without which stacks are not worth their while.
const AGREEABLE: f64 = 2.0;
const WORTHWHILE: f64 = 0.6;
/// So many gaps lie between a trunk and what hangs on it.
const INDENT: f64 = 1.5;
/// In gaps: the air between two vertices of a list is less by this than between other neighbours.
const CLOSER: f64 = 0.3;

/// The vertices that hang on the rest of the part by one plain edge, as do all beyond them.
struct Branches {
    /// The edge that joins each stack to the rest.
    stems: Vec<Option<usize>>,
    children: Lists<usize>,
    /// The number of vertices in the branch that starts there.
    sizes: Vec<usize>,
}

struct Stack {
    parent: usize,
    /// Each after its own parent, with its centre from the top of the trunk.
    members: Vec<(usize, Point)>,
    body: Body,
}

pub(crate) struct Stacks {
    /// The vertices that are not stacked, and then the stacks. The same goes for the edges.
    pub part: Part,
    pub ranks: Vec<u32>,
    kept_vertices: Vec<u32>,
    kept_edges: Vec<usize>,
    stacks: Vec<Stack>,
    stems: Vec<Option<usize>>,
    gap: f64,
}

fn other_end(edge: &Edge, v: usize) -> usize {
    edge.ends()[0] + edge.ends()[1] - v
}

impl Branches {
    fn of(part: &Part, ranks: &[u32]) -> Self {
        let incident = part.incident();
        let mut is_ruled = vec![false; part.len()];
        part.rules.iter().flat_map(|rule| &rule.members).for_each(|&v| is_ruled[v as usize] = true);
        let (mut stems, mut sizes) = (vec![None; part.len()], vec![1; part.len()]);
        // Branches that follow their parents are found from the last rank, and the others from the first.
        let mut order: Vec<usize> = (0..part.len()).collect();
        order.sort_by_key(|&v| ranks[v]);
        for (v, follows) in order.iter().rev().map(|&v| (v, true)).chain(order.iter().map(|&v| (v, false))) {
            let is_outward = |u: usize| ranks[u] != ranks[v] && (ranks[u] > ranks[v]) == follows;
            let edges =
                || incident[v].iter().map(|&edge| (edge as usize, other_end(&part.edges[edge as usize], v)));
            let mut others = edges().filter(|&(edge, u)| stems[u] != Some(edge) || !is_outward(u));
            let (Some((stem, parent)), None) = (others.next(), others.next()) else { continue };
            let edge = &part.edges[stem];
            let is_plain =
                edge.label.is_none() && edge.ports == [None; 2] && edge.span == 1 && edge.constrains;
            let is_free = !is_ruled[v]
                && part.nesting.group_of(v) == part.nesting.group_of(parent)
                && part.nesting.stood_for(v).is_none();
            if is_plain
                && is_free
                && !is_outward(parent)
                && ranks[parent] != ranks[v]
                && stems[parent] != Some(stem)
                && stems[v].is_none()
            {
                sizes[v] += edges().filter(|&(edge, _)| edge != stem).map(|(_, u)| sizes[u]).sum::<usize>();
                stems[v] = Some(stem);
            }
        }
        let hanging =
            stems.iter().enumerate().filter_map(|(v, stem)| Some((other_end(&part.edges[(*stem)?], v), v)));
        Self { children: Lists::new(part.len(), hanging), stems, sizes }
    }

    /// Lists of at most so many `rows`, and none of a single vertex.
    fn stacked(&self, part: &Part, ranks: &[u32], rows: usize, gap: f64) -> Vec<Stack> {
        let is_small = |v: usize| self.stems[v].is_some() && self.sizes[v] <= rows;
        let mut stacks = Vec::new();
        for parent in (0..part.len()).filter(|&v| !is_small(v)) {
            for sense in [1.0, -1.0] {
                let own = || {
                    self.children[parent]
                        .iter()
                        .copied()
                        .filter(|&v| is_small(v) && (ranks[v] > ranks[parent]) == (sense > 0.0))
                };
                let total: usize = own().map(|v| self.sizes[v]).sum();
                let even = total.div_ceil(total.div_ceil(rows).max(1));
                let mut lists: Vec<(usize, Vec<usize>)> = Vec::new();
                for v in own() {
                    if lists.last().is_none_or(|(size, _)| *size >= even || size + self.sizes[v] > rows) {
                        lists.push((0, Vec::new()));
                    }
                    let (size, heads) = lists.last_mut().expect("one was added");
                    *size += self.sizes[v];
                    heads.push(v);
                }
                let long = lists.into_iter().filter(|(size, _)| *size > 1);
                stacks.extend(long.map(|(_, heads)| self.stack(part, parent, sense, &heads, gap)));
            }
        }
        stacks
    }

    /// `sense` is 1 if the list follows its parent, and -1 if it comes before.
    fn stack(&self, part: &Part, parent: usize, sense: f64, heads: &[usize], gap: f64) -> Stack {
        let mut members: Vec<(usize, Point)> = Vec::new();
        let mut waiting: Vec<(usize, f64)> = heads.iter().rev().map(|&v| (v, 0.0)).collect();
        let first = part.bodies[heads[0]];
        let [mut width, mut length] = [0.0, CLOSER * gap - first.room[ALONG][0]];
        while let Some((v, trunk)) = waiting.pop() {
            let Body { core, room, .. } = part.bodies[v];
            let centre = [trunk + INDENT * gap + core[ACROSS][0], length - CLOSER * gap + room[ALONG][0]];
            [width, length] =
                [f64::max(width, centre[ACROSS] + room[ACROSS][1]), centre[ALONG] + room[ALONG][1]];
            waiting.extend(
                self.children[v]
                    .iter()
                    .rev()
                    .map(|&child| (child, centre[ACROSS] + trunk_of(&part.bodies[v], gap))),
            );
            members.push((v, [centre[ACROSS], sense * centre[ALONG]]));
        }
        let along = |near: f64| if sense > 0.0 { [near, length] } else { [length, near] };
        let body = Body {
            core: [[0.0, width], along(first.core[ALONG][0])],
            room: [[gap / 2.0, width], along(first.room[ALONG][0])],
            is_stack: true,
        };
        Stack { parent, members, body }
    }
}

/// Where the trunk of a stacked vertex's own children lies, from its centre.
fn trunk_of(body: &Body, gap: f64) -> f64 {
    (gap - body.core[ACROSS][0]).min(0.0)
}

/// About the width and the length of a drawing.
fn extent(bodies: impl Iterator<Item = (u32, Body)>, gap: f64) -> [f64; 2] {
    /// Branches do not fill the widest rank.
    const LOOSENESS: f64 = 1.25;
    let mut ranks: std::collections::BTreeMap<u32, [f64; 2]> = Default::default();
    for (rank, body) in bodies {
        let (own, size) = (ranks.entry(rank).or_default(), body.room.map(|[low, high]| low + high));
        *own = [own[ACROSS] + size[ACROSS], own[ALONG].max(size[ALONG] + 2.0 * gap)];
    }
    ranks
        .values()
        .fold([0.0; 2], |all, own| [f64::max(all[ACROSS], LOOSENESS * own[ACROSS]), all[ALONG] + own[ALONG]])
}

impl Stacks {
    /// `None` where the part is better without.
    pub fn of(part: &Part, ranks: &[u32], gap: f64) -> Option<Self> {
        let [width, length] = extent(ranks.iter().copied().zip(part.bodies.iter().copied()), gap);
        if width <= (PAGE * gap).max(ABSURD * length) || !part.ranks.is_empty() {
            return None;
        }
        let branches = Branches::of(part, ranks);
        let mut best: Option<(f64, Self)> = None;
        for rows in std::iter::successors(Some(2_usize), |rows| Some(rows + rows.div_ceil(4)))
            .take_while(|&rows| rows < part.len())
        {
            let own = Self::new(part, ranks, branches.stacked(part, ranks, rows, gap), gap);
            let [own_width, own_length] =
                extent(own.ranks.iter().copied().zip(own.part.bodies.iter().copied()), gap);
            if best.as_ref().is_none_or(|(least, _)| own_width < 0.9 * least) {
                best = Some((own_width, own));
            }
            if own_width <= AGREEABLE * own_length {
                break;
            }
        }
        let (_, stacks) = best.filter(|(least, _)| *least < WORTHWHILE * width)?;
        Some(Self { stems: branches.stems, ..stacks })
    }

    fn new(whole: &Part, ranks: &[u32], stacks: Vec<Stack>, gap: f64) -> Self {
        let mut is_stacked = vec![false; whole.len()];
        stacks.iter().flat_map(|stack| &stack.members).for_each(|&(v, _)| is_stacked[v] = true);
        let kept_vertices: Vec<u32> = (0..whole.len() as u32).filter(|&v| !is_stacked[v as usize]).collect();
        let kept_edges: Vec<usize> = (0..whole.edges.len())
            .filter(|&edge| !whole.edges[edge].ends().iter().any(|&end| is_stacked[end]))
            .collect();
        let place = |v: u32| kept_vertices.partition_point(|&other| other < v) as u32;
        // A stack takes the rank and the group of its first member.
        let stand_ins: Vec<u32> = kept_vertices
            .iter()
            .copied()
            .chain(stacks.iter().map(|stack| stack.members[0].0 as u32))
            .collect();
        let stem = |(stack, own): (&Stack, u32)| Edge::new(place(stack.parent as u32), own);
        let kept = kept_edges
            .iter()
            .map(|&edge| Edge { ends: whole.edges[edge].ends.map(place), ..whole.edges[edge] });
        let part = Part {
            bodies: kept_vertices
                .iter()
                .map(|&v| whole.bodies[v as usize])
                .chain(stacks.iter().map(|stack| stack.body))
                .collect(),
            edges: kept.chain(stacks.iter().zip(kept_vertices.len() as u32..).map(stem)).collect(),
            nesting: whole.nesting.selected(&stand_ins),
            rims: whole.rims.clone(),
            rules: whole
                .rules
                .iter()
                .map(|rule| crate::RankRule {
                    kind: rule.kind,
                    members: rule.members.iter().copied().map(place).collect(),
                })
                .collect(),
            ranks: Vec::new(),
        };
        let first = stand_ins.iter().map(|&v| ranks[v as usize]).min().unwrap_or(0);
        let ranks = stand_ins.iter().map(|&v| ranks[v as usize] - first).collect();
        Self { part, ranks, kept_vertices, kept_edges, stacks, stems: Vec::new(), gap }
    }

    /// The drawing of the `whole` part, from that with the stacks.
    pub fn unfolded(&self, whole: &Part, drawn: PlacedPart) -> PlacedPart {
        let mut centres = vec![[0.0; 2]; whole.len()];
        let mut ways = vec![Guide::default(); whole.edges.len()];
        self.kept_vertices.iter().zip(&drawn.centres).for_each(|(&v, &centre)| centres[v as usize] = centre);
        self.kept_edges.iter().zip(&drawn.ways).for_each(|(&edge, way)| ways[edge] = way.clone());
        for (number, stack) in self.stacks.iter().enumerate() {
            let top = drawn.centres[self.kept_vertices.len() + number];
            let approach = &drawn.ways[self.kept_edges.len() + number].points;
            for &(v, offset) in &stack.members {
                centres[v] = [0, 1].map(|k| top[k] + offset[k]);
                let stem = self.stems[v].expect("it is on a branch");
                let parent = other_end(&whole.edges[stem], v);
                let (mut points, trunk) = if parent == stack.parent {
                    (approach[..approach.len() - 1].to_vec(), top[ACROSS])
                } else {
                    let trunk = centres[parent][ACROSS] + trunk_of(&whole.bodies[parent], self.gap);
                    (vec![[trunk, centres[parent][ALONG]]], trunk)
                };
                let entry = (centres[v][ACROSS] - whole.bodies[v].core[ACROSS][0] + 0.2 * self.gap)
                    .min(centres[v][ACROSS]);
                points.extend([[trunk, centres[v][ALONG]], [entry, centres[v][ALONG]]]);
                if whole.edges[stem].ends()[0] == v {
                    points.reverse();
                }
                ways[stem].points = points;
            }
        }
        PlacedPart { centres, ways, ..drawn }
    }
}
