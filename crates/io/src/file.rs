//! All that reading a file gives.

use crate::{Description, Format, Graph, Nesting, Original, Vertices, Wishes};

/// What the reader's conditions did.
#[derive(Debug, Clone, Default)]
pub struct Filtering {
    /// For each, whether it was one on the edges.
    pub are_met: Vec<bool>,
    /// The graph with all edges, if any was.
    pub unfiltered: Option<Graph>,
}

/// A graph as read from a file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct GraphFile {
    /// The simple undirected graph, with its vertices in the file's order.
    pub graph: Graph,
    /// Their ids and attributes.
    pub vertices: Vertices,
    /// The format that it was read as.
    pub format: Format,
    /// How it was understood.
    pub description: Description,
    /// All else that the file says, if the reader was asked for the [`whole`](crate::Reader::whole) of it.
    pub original: Option<Original>,
    /// Its groups: DOT's clusters, and the parents in GraphML, GEXF and Cytoscape.js's JSON.
    pub nesting: Nesting,
    /// Whether those are the file's, and were not put in their place.
    #[doc(hidden)]
    pub has_own_groups: bool,
    #[doc(hidden)]
    pub wishes: Wishes,
    /// Whether a picture shows more for the `original`, whether that was read or not.
    #[doc(hidden)]
    pub is_shown_whole: bool,
    #[doc(hidden)]
    pub filtering: Filtering,
}

impl GraphFile {
    /// Keeps only the `kept` vertices, which are in rising order, and the edges among them.
    pub fn keep_vertices(&mut self, kept: &[u32]) {
        if kept.len() == self.vertices.len() {
            return;
        }
        self.graph = self.graph.subgraph(kept);
        self.vertices = self.vertices.selected(kept);
        self.nesting = self.nesting.selected(kept);
        self.wishes.keep_vertices(kept);
        if let Some(original) = &mut self.original {
            original.keep_vertices(kept);
        }
    }
}
