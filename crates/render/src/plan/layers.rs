//! What a drawing in layers needs to know of the marks and the edges, and the guides that it gives back.

use batchlayout_graph::look::{Guide, Ranking, at};

use super::Plan;

/// A file that is not routed keeps room for bends if it has at most so many vertices and edges.
const MOST_BENT: [usize; 2] = [2000, 5000];

/// With y upwards.
pub struct PlannedEdge {
    /// Its source and its target.
    pub ends: [u32; 2],
    /// Whether it has a direction.
    pub is_directed: bool,
    /// Whether it is drawn.
    pub is_seen: bool,
    /// Its label's width and height.
    pub label: Option<[f64; 2]>,
    /// Where it meets each end, from that vertex's centre.
    pub ports: [Option<[f64; 2]>; 2],
    /// What its file asks of the ranks.
    pub ranking: Ranking,
}

impl Plan<'_> {
    /// The edges, in the order of their guides.
    pub fn planned_edges(&self) -> impl Iterator<Item = PlannedEdge> {
        let edge = |(number, ends): (usize, [u32; 2])| {
            let port = |end: usize| {
                let v = ends[end] as usize;
                let port = self.port(number, end, v)?;
                let (centre, half) = port.field.unwrap_or(([0.0; 2], self.marks[v].half.map(f64::from)));
                let [x, y] = [0, 1].map(|k| centre[k] + 0.9 * half[k] * port.side.unwrap_or_default()[k]);
                Some([x, -y])
            };
            let given = self.subject.edges.as_ref();
            PlannedEdge {
                ends,
                is_directed: given.is_some_and(|edges| edges.are_directed[number]),
                is_seen: !self.links.list.as_ref().is_some_and(|links| links[number].is_hidden),
                label: self.edge_label_sizes(number)[2].map(|size| size.map(f64::from)),
                ports: [0, 1].map(port),
                ranking: given.and(at(&self.look.edges.rankings, number)).unwrap_or_default(),
            }
        };
        crate::edges::ends(&self.subject).into_iter().enumerate().map(edge)
    }

    /// Whether edges are drawn with bends, by us or by the tool that gets the file.
    pub fn has_bends(&self) -> bool {
        let is_small = self.marks.len() <= MOST_BENT[0] && self.subject.edge_count() <= MOST_BENT[1];
        if self.is_for_file { self.style.routes.unwrap_or(is_small) } else { self.is_routed() }
    }

    /// The size of its text.
    pub fn em(&self) -> f64 {
        self.font_size.into()
    }

    /// Routes will follow these.
    pub fn set_guides(&mut self, guides: Vec<Guide>) {
        self.guides = guides;
    }
}
