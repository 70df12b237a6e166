//! A part with its ranks, in which every edge joins neighbouring ranks: a long one gets a node in each rank that it passes.
//! Edges with the same ends share their nodes.

use batchlayout_graph::Nesting;

use crate::flow::{ACROSS, ALONG};
use crate::lists::Lists;
use crate::part::{Body, Part};

pub(crate) const UP: usize = 0;
pub(crate) const DOWN: usize = 1;
/// What an edge that is seen counts for in a crossing, where a hidden one counts 1.
pub(crate) const SEEN: u32 = 3;
/// In gaps: the width that an edge takes where it passes a rank.
pub(crate) const LANE: f64 = 0.7;

#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub rank: u32,
    pub group: Option<usize>,
    pub body: Body,
}

/// A piece of a chain, as one of its nodes sees it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tie {
    pub node: u32,
    /// What the tie counts for in a crossing.
    pub weight: u32,
    /// Where it meets that node, from -0.5 to 0.5 of its width.
    pub port: f32,
    pub chain: u32,
}

/// All edges between two vertices.
pub(crate) struct Chain {
    /// The earlier one first; within a rank, the source.
    pub ends: [usize; 2],
    pub edges: std::ops::Range<usize>,
    /// The nodes between them, in their order.
    pub inner: std::ops::Range<usize>,
    pub pull: i64,
    pub weight: u32,
    /// Where it meets each end, across from the centre.
    pub ports: [f64; 2],
}

pub(crate) struct Grid<'a> {
    pub part: &'a Part,
    /// The vertices, then the chains' inner nodes, then one for each rank in which a group has nothing else.
    pub nodes: Vec<Node>,
    pub chains: Vec<Chain>,
    /// Chain by chain.
    pub edges: Vec<u32>,
    /// The ties to the rank before, and to that after.
    pub ties: [Lists<Tie>; 2],
    /// Each node's chains within its rank.
    pub flats: Lists<u32>,
    /// Each group's first and last rank.
    pub spans: Vec<[u32; 2]>,
    pub rank_count: usize,
}

impl Chain {
    pub fn nodes(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        [self.ends[0]].into_iter().chain(self.inner.clone()).chain([self.ends[1]])
    }

    /// The inner node that holds the labels.
    pub fn middle(&self) -> usize {
        self.inner.start + self.inner.len() / 4 * 2
    }
}

impl<'a> Grid<'a> {
    pub fn new(part: &'a Part, ranks: &[u32], gap: f64) -> Self {
        let vertex =
            |(v, &body): (usize, &Body)| Node { rank: ranks[v], group: part.nesting.group_of(v), body };
        let ends = |&edge: &u32| {
            let [u, v] = part.edges[edge as usize].ends();
            if (ranks[u], u) < (ranks[v], v) { [u, v] } else { [v, u] }
        };
        let mut edges: Vec<u32> = (0..part.edges.len() as u32).collect();
        edges.sort_by_key(ends);
        let mut grid = Self {
            part,
            nodes: part.bodies.iter().enumerate().map(vertex).collect(),
            chains: Vec::new(),
            edges: Vec::new(),
            ties: Default::default(),
            flats: Lists::default(),
            spans: spans(&part.nesting, ranks),
            rank_count: ranks.iter().max().map_or(0, |&last| last as usize + 1),
        };
        edges.chunk_by(|a, b| ends(a) == ends(b)).for_each(|same| grid.add_chain(ends(&same[0]), same, gap));
        grid.fill_groups();
        grid.tie();
        grid
    }

    pub fn is_flat(&self, chain: &Chain) -> bool {
        self.nodes[chain.ends[0]].rank == self.nodes[chain.ends[1]].rank
    }

    pub fn edges_of(&self, chain: &Chain) -> impl ExactSizeIterator<Item = &'a crate::Edge> {
        self.edges[chain.edges.clone()].iter().map(|&edge| &self.part.edges[edge as usize])
    }

    fn add_chain(&mut self, ends: [usize; 2], numbers: &[u32], gap: f64) {
        let edges = || numbers.iter().map(|&edge| &self.part.edges[edge as usize]);
        let [first, last] = ends.map(|end| self.nodes[end].rank);
        let ends = if first == last { self.part.edges[numbers[0] as usize].ends() } else { ends };
        let port = |vertex: usize| {
            let offsets = edges().filter_map(|edge| edge.ports[usize::from(edge.ends()[1] == vertex)]);
            offsets.map(|offset| f64::from(offset[ACROSS])).sum::<f64>() / numbers.len() as f64
        };
        let chain = Chain {
            ends,
            edges: self.edges.len()..self.edges.len() + numbers.len(),
            inner: self.nodes.len()..self.nodes.len() + (last - first).saturating_sub(1) as usize,
            pull: edges().map(|edge| edge.pull()).sum(),
            weight: edges().map(|edge| if edge.is_seen { SEEN } else { 1 }).sum::<u32>().min(1000),
            ports: ends.map(port),
        };
        for (node, rank) in chain.inner.clone().zip(first + 1..) {
            let mut size = [LANE * gap * numbers.len() as f64, 0.0];
            for label in edges().filter_map(|edge| edge.label).filter(|_| node == chain.middle()) {
                size = [
                    size[ACROSS] + f64::from(label[ACROSS]) + LANE * gap,
                    size[ALONG].max(label[ALONG].into()),
                ];
            }
            let reach = size.map(|side| [side / 2.0; 2]);
            let body = Body { core: reach, room: reach, is_stack: false };
            self.nodes.push(Node { rank, group: self.passed_group(ends, rank), body });
        }
        self.edges.extend(numbers);
        self.chains.push(chain);
    }

    /// An edge stays in the groups of its ends as long as they last, and in those of the nearer end where both do.
    fn passed_group(&self, ends: [usize; 2], rank: u32) -> Option<usize> {
        let nesting = &self.part.nesting;
        let lasts = |&group: &usize| (self.spans[group][0]..=self.spans[group][1]).contains(&rank);
        let groups = ends.map(|end| nesting.outwards(self.nodes[end].group).find(lasts));
        let holds = |outer: Option<usize>, inner| {
            outer.is_none_or(|outer| nesting.outwards(inner).any(|own| own == outer))
        };
        let is_late = 2 * rank > self.nodes[ends[0]].rank + self.nodes[ends[1]].rank;
        let takes_the_last = holds(groups[0], groups[1]) || (is_late && !holds(groups[1], groups[0]));
        groups[usize::from(takes_the_last)]
    }

    fn fill_groups(&mut self) {
        let mut is_filled: Vec<Vec<bool>> =
            self.spans.iter().map(|[first, last]| vec![false; (last - first) as usize + 1]).collect();
        let (nesting, spans) = (&self.part.nesting, &self.spans);
        let mut fill = |group: Option<usize>, rank: u32| {
            let newly =
                |&own: &usize| !std::mem::replace(&mut is_filled[own][(rank - spans[own][0]) as usize], true);
            nesting.outwards(group).take_while(newly).count() > 0
        };
        self.nodes.iter().for_each(|node| _ = fill(node.group, node.rank));
        for (group, &[first, last]) in spans.iter().enumerate().rev() {
            let empty = (first..=last).filter(|&rank| fill(Some(group), rank));
            self.nodes.extend(empty.map(|rank| Node { rank, group: Some(group), body: Body::default() }));
        }
    }

    fn tie(&mut self) {
        let numbered = || self.chains.iter().zip(0_u32..);
        let pieces = numbered().filter(|(chain, _)| !self.is_flat(chain)).flat_map(|(chain, number)| {
            chain
                .nodes()
                .zip(chain.nodes().skip(1))
                .map(move |(upper, lower)| ([upper, lower], chain, number))
        });
        let towards = |side: usize| {
            let tie = |(nodes, chain, number): ([usize; 2], &Chain, u32)| {
                let width: f64 = self.nodes[nodes[side]].body.room[ACROSS].iter().sum();
                let port = if nodes[side] == chain.ends[side] {
                    (chain.ports[side] / width).clamp(-0.49, 0.49)
                } else {
                    0.0
                };
                (
                    nodes[1 - side],
                    Tie { node: nodes[side] as u32, weight: chain.weight, port: port as f32, chain: number },
                )
            };
            Lists::new(self.nodes.len(), pieces.clone().map(tie))
        };
        let flat = numbered().filter(|(chain, _)| self.is_flat(chain));
        let flats = Lists::new(
            self.nodes.len(),
            flat.flat_map(|(chain, number)| chain.ends.map(|end| (end, number))),
        );
        (self.ties, self.flats) = ([towards(UP), towards(DOWN)], flats);
    }
}

fn spans(nesting: &Nesting, ranks: &[u32]) -> Vec<[u32; 2]> {
    let mut spans = vec![[u32::MAX, 0]; nesting.len()];
    for (v, &rank) in ranks.iter().enumerate() {
        for group in nesting.outwards(nesting.group_of(v)) {
            spans[group] = [spans[group][0].min(rank), spans[group][1].max(rank)];
        }
    }
    spans
}
