//! Why a layout could not start.

use crate::GraphError;

/// Why a layout could not start.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option is out of range, or the method cannot honour it.
    #[error("{name} {cause}")]
    #[non_exhaustive]
    Option {
        /// The option's method on [`Options`](crate::Options).
        name: &'static str,
        /// What is wrong, as the rest of a sentence that starts with the name.
        cause: String,
    },
    /// The start or the pins do not fit the graph.
    #[error(transparent)]
    Input(#[from] GraphError),
    /// The system would not start the threads.
    #[error("cannot start the threads: {0}")]
    Threads(String),
}
