//! The parts of a graph that are drawn alone: what its edges, groups and rules connect.

use batchlayout_graph::Nesting;

use crate::flow::{Axes, Reach};
use crate::lists::{Lists, Sets};
use crate::{Details, Edge, Layers, RankKind, RankRule};

/// What a vertex covers.
#[derive(Clone, Copy, Default)]
pub(crate) struct Body {
    pub core: Reach,
    /// What the vertex covers, with the air around it. Two rooms may touch.
    pub room: Reach,
    /// Whether it stands for a stack, whose edge comes straight along the flow.
    pub is_stack: bool,
}

/// What a group's box needs around its content.
#[derive(Clone, Copy)]
pub(crate) struct Rim {
    pub margins: Reach,
    pub least_size: [f64; 2],
}

/// A connected part of the graph, in the axes of the flow and without loops.
pub(crate) struct Part {
    pub bodies: Vec<Body>,
    pub edges: Vec<Edge>,
    pub nesting: Nesting,
    pub rims: Vec<Rim>,
    pub rules: Vec<RankRule>,
    /// Each vertex's rank, where the caller has given them.
    pub ranks: Vec<u32>,
}

/// The caller's numbers for a part's vertices and edges.
pub(crate) struct Origin {
    pub vertices: Vec<u32>,
    pub edges: Vec<u32>,
}

impl Part {
    pub fn len(&self) -> usize {
        self.bodies.len()
    }

    /// Whether nothing but its edges decides where a vertex may lie.
    pub fn is_free(&self) -> bool {
        self.nesting.is_empty() && self.rules.is_empty() && self.ranks.is_empty()
    }

    /// Then every other rank is kept for labels.
    pub fn has_labels(&self) -> bool {
        self.edges.iter().any(|edge| edge.label.is_some())
    }

    /// Lists each vertex's edges.
    pub fn incident(&self) -> Lists<u32> {
        Lists::new(
            self.len(),
            self.edges.iter().zip(0..).flat_map(|(edge, number)| edge.ends().map(|end| (end, number))),
        )
    }
}

/// Finds each vertex's part, and the number of parts.
fn membership(count: usize, edges: &[Edge], details: Details) -> (Vec<usize>, usize) {
    let spans_all = !details.ranks.is_empty() || details.rules.iter().any(|rule| rule.kind != RankKind::Same);
    if spans_all {
        return (vec![0; count], count.min(1));
    }
    let mut sets = Sets::new(count);
    edges.iter().for_each(|edge| sets.join(edge.ends()[0], edge.ends()[1]));
    for pair in details.rules.iter().flat_map(|rule| rule.members.windows(2)) {
        sets.join(pair[0] as usize, pair[1] as usize);
    }
    let mut first_members = vec![None; details.nesting.len()];
    for v in 0..count {
        if let Some(group) = details.nesting.outermost(v) {
            sets.join(*first_members[group].get_or_insert(v), v);
        }
    }
    sets.numbered()
}

pub(crate) fn split(
    layers: &Layers,
    sizes: &[[f64; 2]],
    edges: &[Edge],
    details: Details,
) -> Vec<(Part, Origin)> {
    let flow = Axes(layers.flow);
    let (parts, count) = membership(sizes.len(), edges, details);
    let vertices = Lists::new(count, parts.iter().copied().zip(0_u32..));
    let proper = edges.iter().zip(0_u32..).filter(|(edge, _)| edge.ends[0] != edge.ends[1]);
    let own_edges = Lists::new(count, proper.map(|(edge, number)| (parts[edge.ends()[0]], number)));
    let rules = details.rules.iter().enumerate();
    let own_rules = Lists::new(
        count,
        rules.filter_map(|(number, rule)| Some((parts[*rule.members.first()? as usize], number))),
    );
    let mut places = vec![0; sizes.len()];
    for members in vertices.iter() {
        members.iter().zip(0..).for_each(|(&v, place)| places[v as usize] = place);
    }

    let body = |&v: &u32| {
        let size = sizes[v as usize];
        let room = details.rooms.get(v as usize).unwrap_or(&size);
        let room = [0, 1].map(|k| room[k].max(size[k] + layers.gap));
        let [core, room] = [size, room].map(|size| flow.size_within(size).map(|side| [side / 2.0; 2]));
        Body { core, room, is_stack: false }
    };
    let edge = |&number: &u32| {
        let edge = edges[number as usize];
        let port = |offset: [f32; 2]| flow.point_within(offset.map(f64::from)).map(|c| c as f32);
        Edge {
            ends: edge.ends().map(|end| places[end]),
            label: edge.label.map(|size| flow.size_within(size)).filter(|_| layers.bends),
            ports: edge.ports.map(|own| own.map(port)),
            ..edge
        }
    };
    let rim = |group: usize| {
        let trim = details.trims[group];
        Rim {
            margins: flow.margins_within(trim.margins),
            least_size: flow.size_within([trim.least_width, 0.0]),
        }
    };
    let rule = |&number: &usize| {
        let RankRule { kind, members } = &details.rules[number];
        RankRule { kind: *kind, members: members.iter().map(|&v| places[v as usize]).collect() }
    };
    let piece = |number: usize| {
        let members = &vertices[number];
        let part = Part {
            bodies: members.iter().map(body).collect(),
            edges: own_edges[number].iter().map(edge).collect(),
            nesting: details.nesting.selected(members),
            rims: details.nesting.around(members).into_iter().map(rim).collect(),
            rules: own_rules[number].iter().map(rule).collect(),
            ranks: details.ranks.into(),
        };
        (part, Origin { vertices: members.into(), edges: own_edges[number].into() })
    };
    (0..count).map(piece).collect()
}
