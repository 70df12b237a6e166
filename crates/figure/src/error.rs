//! Why a drawing or a picture cannot be made.

use std::path::PathBuf;

/// Why a drawing or a picture cannot be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An option's value is out of range.
    #[error("`{name}` {cause}")]
    Option {
        /// The option's name.
        name: &'static str,
        /// What is wrong, as the rest of a sentence that starts with the name.
        cause: String,
    },
    /// The document's values do not suit what they should show.
    #[error("{0}")]
    Values(String),
    /// A font's file cannot be used.
    #[error("{}: {}", path.display(), source.as_ref().map_or("this is not a TrueType or OpenType font".into(), |error| format!("cannot read the font: {error}")))]
    Font {
        /// The file.
        path: PathBuf,
        /// What the system said, unless the fault lies in the content.
        source: Option<std::io::Error>,
    },
    /// The pinned vertices of these ids overlap.
    #[error("the pinned vertices {0:?} and {1:?} overlap, and neither may move")]
    PinsOverlap(String, String),
    /// An attribute is missing, or positions do not fit the graph.
    #[error(transparent)]
    Graph(#[from] batchlayout_graph::GraphError),
    /// The layout by forces has failed.
    #[error(transparent)]
    Forces(#[from] batchlayout_forces::Error),
    /// The layout in layers has failed.
    #[error(transparent)]
    Layers(#[from] batchlayout_layers::Error),
    /// The vertices cannot be moved apart.
    #[error(transparent)]
    Overlap(#[from] batchlayout_overlap::Error),
    /// The edges cannot be routed or bundled.
    #[error(transparent)]
    Routing(#[from] batchlayout_routing::Error),
    /// The work was cancelled.
    #[error(transparent)]
    Interrupted(#[from] batchlayout_graph::watch::Interrupted),
}
