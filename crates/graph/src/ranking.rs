//! What a file asks of a drawing in layers, and what such a drawing tells a picture.

crate::choices! {
    /// Where the edges point in a drawing in layers.
    #[derive(Default)]
    Flow {
        #[default]
        Down = "down",
        Right = "right",
        Up = "up",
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
    pub kind: RankKind,
    pub members: Vec<u32>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum RankKind {
    Same,
    /// The first rank, or the last.
    Min,
    Max,
    /// The same, without any other vertex.
    Source,
    Sink,
}

/// What an edge asks of the ranks.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ranking {
    pub span: u32,
    pub weight: f32,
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
    pub points: Vec<[f64; 2]>,
    pub label: Option<[f64; 2]>,
}

impl Guide {
    pub fn mapped(&self, change: impl Fn([f64; 2]) -> [f64; 2]) -> Self {
        Self { points: self.points.iter().copied().map(&change).collect(), label: self.label.map(&change) }
    }
}

/// Ranks that an attribute gives, with their names.
#[derive(Debug, Clone, Default)]
pub struct NamedRanks {
    pub of_vertices: Vec<u32>,
    pub names: Vec<String>,
}
