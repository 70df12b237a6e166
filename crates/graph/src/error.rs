//! Why a graph could not be built.

/// Why a graph, or a set of positions, could not be built.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError {
    /// An edge names a vertex that the graph does not have.
    #[error("vertex {0} is out of range: the graph has {1} vertices")]
    VertexOutOfRange(u64, usize),
    /// The graph exceeds [`MAX_VERTICES`](crate::MAX_VERTICES) or the memory.
    #[error("{0}")]
    TooLarge(String),
    /// Any other argument is unusable.
    #[error("{0}")]
    Invalid(String),
}
