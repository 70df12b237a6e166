//! An edge, and what it asks of the ranks.

/// An edge spans at most so many ranks at its own wish.
const MOST_SPAN: u32 = 1000;
/// The pull of an edge that weighs 1. Whole numbers keep the solver exact.
const USUAL_PULL: f32 = 16.0;
const MOST_PULL: f32 = 1e6;

/// An edge between two vertices.
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct Edge {
    pub(crate) ends: [u32; 2],
    pub(crate) weight: f32,
    pub(crate) span: u32,
    pub(crate) label: Option<[f32; 2]>,
    /// Where it meets each end, from that vertex's centre.
    pub(crate) ports: [Option<[f32; 2]>; 2],
    pub(crate) is_directed: bool,
    pub(crate) constrains: bool,
    pub(crate) is_seen: bool,
    pub(crate) is_reversed: bool,
}

impl Edge {
    /// From the vertex of one number to that of another. A loop is passed over.
    pub fn new(source: u32, target: u32) -> Self {
        Self {
            ends: [source, target],
            weight: 1.0,
            span: 1,
            label: None,
            ports: [None; 2],
            is_directed: true,
            constrains: true,
            is_seen: true,
            is_reversed: false,
        }
    }

    /// A heavier edge is kept shorter and straighter; 1 by default.
    pub fn weight(self, weight: f64) -> Self {
        Self { weight: weight as f32, ..self }
    }

    /// Its target lies at least so many ranks after its source: 1 by default, and 1,000 at most.
    pub fn span(self, ranks: u32) -> Self {
        Self { span: ranks.min(MOST_SPAN), ..self }
    }

    /// Whether it has a say in the ranks.
    pub fn constrains(self, constrains: bool) -> Self {
        Self { constrains, ..self }
    }

    /// An undirected edge leads from its source to its target all the same, except in a tree, which hangs from its root.
    pub fn directed(self, is_directed: bool) -> Self {
        Self { is_directed, ..self }
    }

    /// Keeps room beside it for a label of this width and height.
    pub fn label(self, size: impl Into<Option<[f64; 2]>>) -> Self {
        Self { label: size.into().map(|size| size.map(|side| side as f32)), ..self }
    }

    /// Makes it leave its source and reach its target at these offsets from their centres.
    pub fn ports(self, ports: [Option<[f64; 2]>; 2]) -> Self {
        Self { ports: ports.map(|port| port.map(|offset| offset.map(|c| c as f32))), ..self }
    }

    /// Says that the edge's target should come first. Its way still starts at its source.
    pub fn reversed(self, is_reversed: bool) -> Self {
        Self { is_reversed, ..self }
    }

    /// An edge that is not seen shapes the drawing, and its crossings matter little.
    pub fn seen(self, is_seen: bool) -> Self {
        Self { is_seen, ..self }
    }

    pub(crate) fn ends(&self) -> [usize; 2] {
        self.ends.map(|end| end as usize)
    }

    pub(crate) fn pull(&self) -> i64 {
        (self.weight * USUAL_PULL).clamp(1.0, MOST_PULL) as i64
    }
}
