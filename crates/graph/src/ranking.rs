//! What a file asks of a drawing in layers, and what such a drawing tells a picture.

crate::choices! {
    /// Where the edges point in a drawing in layers.
    #[derive(Default)]
    Flow {
        /// The edges point from the top down.
        #[default]
        Down = "down",
        /// The edges point from left to right.
        Right = "right",
        /// The edges point from the bottom up.
        Up = "up",
        /// The edges point from right to left.
        Left = "left",
    }
}

impl Flow {
    /// The axis along which the ranks follow each other.
    pub fn axis(self) -> usize {
        usize::from(matches!(self, Self::Down | Self::Up))
    }
}

/// Vertices that share a rank.
#[derive(Debug, Clone, PartialEq)]
pub struct RankRule {
    /// Which rank they share.
    pub kind: RankKind,
    /// The vertices that share it.
    pub members: Vec<u32>,
}

/// Which rank some vertices share.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum RankKind {
    /// They share any rank.
    Same,
    /// They share the first rank.
    Min,
    /// They share the last rank.
    Max,
    /// They share the first rank, and no other vertex has it.
    Source,
    /// They share the last rank, and no other vertex has it.
    Sink,
}

/// What an edge asks of the ranks.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ranking {
    /// The least number of ranks from its source to its target.
    pub span: u32,
    /// How much it matters that it is short.
    pub weight: f32,
    /// Whether it has any effect on the ranks.
    pub constrains: bool,
}

impl Default for Ranking {
    fn default() -> Self {
        Self { span: 1, weight: 1.0, constrains: true }
    }
}

/// The way that an edge should take, and the centre of its label. Without points, it finds its own.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Guide {
    /// The points that the edge passes between its ends.
    pub points: Vec<[f64; 2]>,
    /// The centre of its label.
    pub label: Option<[f64; 2]>,
}

impl Guide {
    /// Moves each of its points.
    pub fn mapped(&self, change: impl Fn([f64; 2]) -> [f64; 2]) -> Self {
        Self { points: self.points.iter().copied().map(&change).collect(), label: self.label.map(&change) }
    }
}

/// Ranks that an attribute gives, with their names.
#[derive(Debug, Clone, Default)]
pub struct NamedRanks {
    /// The rank of each vertex.
    pub of_vertices: Vec<u32>,
    /// The name of each rank.
    pub names: Vec<String>,
}
