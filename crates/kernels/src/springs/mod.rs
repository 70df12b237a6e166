//! The springs of one level of the multilevel method, packed for full vectors.
//!
//! Vertices get new numbers, their slots, in an order that the caller gives. Within each window of slots they are
//! sorted by degree, so 16 consecutive ones have rows of about one length. Those rows are stored column by column, a
//! vertex to a lane, as in the sliced ELLPACK format (Kreutzer et al. 2014). What is left of a longer row follows, a
//! neighbour to a lane. Short rows are padded with the vertex itself.

mod packing;
mod pulling;

pub use pulling::Pulls;

/// The slots in a task. A larger window has less padding, and its vertices lie farther apart.
pub const WINDOW: usize = 256;
const LANES: usize = 16;

/// A graph's edges, packed so that several vertices' springs are summed at once.
pub struct Springs {
    /// The vertex in each slot.
    vertices: Vec<u32>,
    /// The inverse of `vertices`.
    slots: Vec<u32>,
    windows: Vec<Window>,
    /// The slots of the springs' other ends, a vector at a time.
    neighbours: Vec<[u32; LANES]>,
    /// A strength for each neighbour, or none if all are 1.
    strengths: Vec<[f32; LANES]>,
}

struct Window {
    /// The range of its vectors among the neighbours.
    vectors: std::ops::Range<usize>,
    runs: Vec<Run>,
}

/// Consecutive vectors that belong to the same vertices.
#[derive(Clone, Copy)]
struct Run {
    /// The first of those vertices, within the window.
    first: u16,
    /// Whether all lanes belong to that vertex. Such runs follow the one that holds the start of its row.
    is_one_row: bool,
    vectors: u32,
}

impl Springs {
    /// The vertex in each slot.
    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }

    /// The slot of each vertex.
    pub fn slots(&self) -> &[u32] {
        &self.slots
    }

    /// Gives the slot of each vertex.
    pub fn into_slots(self) -> Vec<u32> {
        self.slots
    }
}
