//! Where a graph, a table or a layout comes from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use batchlayout_model::TextColumn;

use crate::{Frame, Graph, GraphData, Placement, Positions};

/// Something to read: a path, where `-` is standard input; [bytes](Self::bytes); a [frame](Self::frame); a [`Graph`] or a
/// [`GraphData`]; or, for a layout, [`Positions`] or a [`Placement`].
#[derive(Debug, Clone)]
pub struct Source {
    pub(crate) name: PathBuf,
    pub(crate) content: Content,
}

#[derive(Debug, Clone)]
pub(crate) enum Content {
    File,
    Bytes(Arc<[u8]>),
    Frame(Arc<Frame>),
    Graph(Arc<GraphData>),
    Points(Arc<(Positions, Rows)>),
}

/// Which vertex each row of values in memory belongs to.
#[derive(Debug, Clone)]
pub enum Rows {
    /// There is a row for each vertex that is kept, in order.
    InOrder,
    /// These are the numbers of the rows' vertices among those that are kept.
    OfKept(Vec<u32>),
    /// These are the numbers of the rows' vertices among all that the source has.
    OfSource(Vec<u32>),
    /// These are the ids of the rows' vertices.
    Ids(TextColumn),
    /// These are the labels of a series' rows, which may be ids. If they are not, the rows are in order.
    Index {
        /// A label for each row.
        labels: TextColumn,
        /// Whether they only count the rows. Then they are ids only if every vertex is among them.
        are_row_numbers: bool,
    },
}

impl Source {
    /// Takes a file's content. `name` appears in messages, and its extension hints at the format.
    pub fn bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), content: Content::Bytes(bytes.into().into()) }
    }

    /// Takes a table in memory. `name` appears in messages.
    pub fn frame(name: &str, frame: Frame) -> Self {
        Self { name: name.into(), content: Content::Frame(frame.into()) }
    }

    /// Takes a position for each of the `rows`. `name` appears in messages.
    pub fn points(name: &str, positions: Positions, rows: Rows) -> Self {
        Self { name: name.into(), content: Content::Points((positions, rows).into()) }
    }

    /// Gives what messages call it.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// Gives its path, if it is a file.
    pub fn path(&self) -> Option<&Path> {
        matches!(self.content, Content::File).then_some(&self.name)
    }

    /// Tells whether it is a file, or a file's content.
    pub fn is_encoded(&self) -> bool {
        matches!(self.content, Content::File | Content::Bytes(_))
    }

    /// Gives its graph, if that is one in memory.
    pub fn as_graph(&self) -> Option<&GraphData> {
        if let Content::Graph(graph) = &self.content { Some(graph) } else { None }
    }

    /// Gives its positions and their rows, if those are in memory.
    pub fn as_points(&self) -> Option<&(Positions, Rows)> {
        if let Content::Points(points) = &self.content { Some(points) } else { None }
    }
}

macro_rules! from_paths {
    ($($path:ty),*) => {$(
        impl From<$path> for Source {
            fn from(path: $path) -> Self {
                Self { name: path.into(), content: Content::File }
            }
        }
    )*};
}
from_paths!(&str, String, &String, &Path, PathBuf, &PathBuf);

impl From<GraphData> for Source {
    fn from(graph: GraphData) -> Self {
        Self { name: "the graph".into(), content: Content::Graph(graph.into()) }
    }
}

impl From<&Graph> for Source {
    fn from(graph: &Graph) -> Self {
        GraphData::from(graph).into()
    }
}

impl From<Graph> for Source {
    fn from(graph: Graph) -> Self {
        (&graph).into()
    }
}

impl From<Placement> for Source {
    fn from(placement: Placement) -> Self {
        let (vertices, positions) = placement.into_parts();
        Self::points("the given layout", positions, Rows::OfKept(vertices))
    }
}

impl From<Positions> for Source {
    fn from(positions: Positions) -> Self {
        Self::points("the given layout", positions, Rows::InOrder)
    }
}
