//! The formats, and how large a graph each can take.

use std::path::Path;

use batchlayout_graph::GraphError;

use crate::{Graph, Style};

/// Each pixel of a PNG takes so many bytes: in a sheet of ink, in one of a quarter of its size, and in the image.
pub(crate) const BYTES_IN_PIXEL: u64 = 24;

/// A format that pictures are written in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureFormat {
    /// Pixels, for a graph of any size.
    Png,
    /// Vectors, for up to a million vertices and edges together.
    Svg,
    /// An interactive viewer that works offline.
    Html,
    /// Vectors and text that can be selected, for as many as SVG.
    Pdf,
}

impl PictureFormat {
    /// The format that a path's extension stands for.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "png" => Some(Self::Png),
            "svg" => Some(Self::Svg),
            "pdf" => Some(Self::Pdf),
            "html" | "htm" => Some(Self::Html),
            _ => None,
        }
    }

    /// Refuses a picture of `graph` that would not fit in the memory that is available now.
    pub fn check_memory(self, graph: &Graph, style: &Style) -> Result<(), GraphError> {
        let [width, height] = style.size.unwrap_or([1600, 1300]).map(u64::from);
        let own = match self {
            Self::Png => BYTES_IN_PIXEL * width * height,
            Self::Pdf => 100 * (graph.vertex_count() + graph.edge_count()) as u64,
            Self::Svg | Self::Html => 12 * graph.edge_count() as u64,
        };
        let needed = own + 40 * graph.vertex_count() as u64;
        batchlayout_graph::primitives::check_memory("the picture", needed)
    }

    /// Refuses a graph that browsers could not open in this format.
    pub fn check(self, graph: &Graph) -> Result<(), GraphError> {
        let (name, limit) = match self {
            Self::Png => return Ok(()),
            Self::Svg => ("SVG", 1_000_000),
            Self::Pdf => ("PDF", 1_000_000),
            Self::Html => ("HTML", 30_000_000),
        };
        match graph.vertex_count() + graph.edge_count() {
            size if size > limit => Err(GraphError::TooLarge(format!(
                "{size} vertices and edges are more than the {limit} that browsers can open as {name}; draw a PNG instead"
            ))),
            _ => Ok(()),
        }
    }
}
