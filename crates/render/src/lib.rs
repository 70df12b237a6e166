#![doc = include_str!("../README.md")]

mod colouring;
mod font;
mod frame;
mod html;
mod labels;
mod legend;
mod palette;
mod raster;
mod scene;
mod style;
mod svg;

use std::io::{self, Write};
use std::path::Path;

pub use batchlayout_graph::{Graph, Positions, Vertices};
use scene::Scene;
pub use style::{Background, ColorBy, SizeBy, Style};

/// Why a picture cannot be drawn.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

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
}

impl PictureFormat {
    /// The format that a path's extension stands for.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "png" => Some(Self::Png),
            "svg" => Some(Self::Svg),
            "html" | "htm" => Some(Self::Html),
            _ => None,
        }
    }

    /// Refuses a picture of `graph` that would not fit in the memory that is available now.
    pub fn check_memory(self, graph: &Graph, style: &Style) -> Result<(), Error> {
        let [width, height] = style.size.unwrap_or([1600, 1300]).map(u64::from);
        let own = match self {
            Self::Png => 20 * width * height,
            Self::Svg | Self::Html => 12 * graph.edge_count() as u64,
        };
        let needed = own + 40 * graph.vertex_count() as u64;
        batchlayout_graph::internal::check_memory("the picture", needed)
            .map_err(|error| Error(error.to_string()))
    }

    /// Refuses a graph that browsers could not open in this format.
    pub fn check(self, graph: &Graph) -> Result<(), Error> {
        let (name, limit) = match self {
            Self::Png => return Ok(()),
            Self::Svg => ("SVG", 1_000_000),
            Self::Html => ("HTML", 30_000_000),
        };
        match graph.vertex_count() + graph.edge_count() {
            size if size > limit => Err(Error(format!(
                "{size} vertices and edges are more than the {limit} that browsers can open as {name}; draw a PNG instead"
            ))),
            _ => Ok(()),
        }
    }
}

/// A layout, framed, coloured and labelled, ready to be written in any format.
pub struct Picture<'a>(Scene<'a>);

impl<'a> Picture<'a> {
    /// Arranges the picture. A 3D layout is seen along its flattest axis.
    pub fn new(
        graph: &'a Graph,
        vertices: &'a Vertices,
        positions: &Positions,
        style: &Style,
    ) -> Result<Self, Error> {
        if positions.len() != graph.vertex_count() || vertices.len() != graph.vertex_count() {
            return Err(Error("there must be an id and a position for each vertex".into()));
        }
        style.check(Some(vertices))?;
        Ok(Self(Scene::new(graph, vertices, positions, style)))
    }

    /// The vertices that lie so far out that the frame leaves them out.
    pub fn outliers(&self) -> usize {
        self.0.frame.outliers
    }

    /// Writes the picture, with the same bytes for any number of threads.
    /// Fails with `InvalidInput` where [`PictureFormat::check`] does.
    pub fn write(&self, format: PictureFormat, out: &mut dyn Write) -> io::Result<()> {
        format.check(self.0.graph).map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
        match format {
            PictureFormat::Png => raster::write(&self.0, out),
            PictureFormat::Svg => svg::write(&self.0, out),
            PictureFormat::Html => html::write(&self.0, out),
        }
    }
}

/// Text for XML or HTML, without the control characters that XML forbids.
fn escape_markup(text: &str) -> String {
    let escaped = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;");
    escaped.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// The values at two ranks from the ends of `values`: 0 gives the least and the greatest.
fn inner_range<T: Copy + PartialOrd>(values: &mut [T], rank: usize) -> Option<[T; 2]> {
    let last = values.len().checked_sub(rank + 1)?;
    Some([rank, last].map(|rank| {
        *values.select_nth_unstable_by(rank, |a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal)).1
    }))
}
