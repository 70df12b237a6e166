//! Why a layout could not start.

use crate::GraphError;

/// Why a layout could not start.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option is out of range, or the method cannot honour it.
    #[error("`{name}` {cause}")]
    Option {
        /// The option's method on [`Options`](crate::Options).
        name: &'static str,
        /// What is wrong, as the rest of a sentence that starts with the name.
        cause: String,
    },
    /// The start, the pins or the groups do not fit the graph, or the layout does not fit the memory.
    #[error(transparent)]
    Input(#[from] GraphError),
    /// The system would not start the threads.
    #[error(transparent)]
    Threads(#[from] batchlayout_graph::watch::NoThreads),
}
