//! A graph as it was read.

use std::sync::Arc;

use crate::look::Look;
use crate::{Description, Format, GivenEdges, Graph, LayoutHints, Nesting, Placement, Positions, Vertices};

/// How much of a source is read. Each level includes those before it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// The simple graph, and the vertices' attributes.
    #[default]
    Graph,
    /// All that positions depend on. That includes the edges of a source so short that it may be a diagram.
    Layout,
    /// All that a still picture shows.
    Picture,
    /// Each edge as it is given, and every attribute, as graph formats and the viewer need.
    Whole,
}

/// A graph with its ids, attributes, groups and look. It has no positions of its own.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Document {
    /// The simple undirected graph, which is what is laid out. Its vertices are in the source's order.
    pub graph: Graph,
    /// The vertices' ids and attributes.
    pub vertices: Vertices,
    /// The edges as they were given, if they were read.
    pub edges: Option<GivenEdges>,
    /// The least detail at which those edges count. It follows from the source and the options, so no output affects another.
    pub edges_count_from: Detail,
    /// The nested groups.
    pub nesting: Nesting,
    /// Whether those groups are the source's, and were not made from attributes.
    pub has_own_groups: bool,
    /// How the source wants its graph drawn.
    pub look: Arc<Look>,
    /// What the source asks of its layout.
    pub hints: LayoutHints,
    /// The positions that were read beside the graph.
    pub placements: Placements,
    /// The vertices that a picture should make stand out.
    pub highlighted: Vec<u32>,
    /// Where only some of the source's vertices are kept, this says which.
    pub selection: Option<Selection>,
    /// The format that the source was read as.
    pub format: Format,
    /// How the source was understood.
    pub description: Description,
}

/// Positions that come with a graph.
#[derive(Debug, Clone, Default)]
pub struct Placements {
    /// A finished layout, which takes the place of a new one.
    pub layout: Option<Positions>,
    /// The same layout for all vertices of the source, where the document is a part that is drawn as it is in the whole.
    pub whole: Option<Positions>,
    /// Where a new layout starts.
    pub start: Option<Placement>,
    /// Where some vertices must end.
    pub pins: Option<Placement>,
}

/// The part of a source that a document holds.
#[derive(Debug, Clone)]
pub struct Selection {
    /// All vertices of the source.
    pub vertices: Vertices,
    /// The numbers of those that are kept, in rising order.
    pub kept: Vec<u32>,
    /// The whole's graph and look, if the part is drawn as it is in the whole.
    pub context: Option<(Graph, Arc<Look>)>,
}

impl Document {
    /// Makes the document of a simple graph without a look.
    pub fn new(graph: Graph, vertices: Vertices) -> Self {
        Self {
            graph,
            vertices,
            edges: None,
            edges_count_from: Detail::Whole,
            nesting: Nesting::default(),
            has_own_groups: true,
            look: Arc::default(),
            hints: LayoutHints::default(),
            placements: Placements::default(),
            highlighted: Vec::new(),
            selection: None,
            format: Format::EdgeList,
            description: Description::default(),
        }
    }

    /// Gives the simple undirected graph.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Gives the vertices' ids and attributes.
    pub fn vertices(&self) -> &Vertices {
        &self.vertices
    }

    /// Gives the edges as they were given, if work of this detail uses them. Other work uses the simple graph.
    pub fn edges_for(&self, detail: Detail) -> Option<&GivenEdges> {
        self.edges.as_ref().filter(|_| self.edges_count_from <= detail)
    }

    /// Keeps only the `kept` vertices, which are in rising order, and the edges among them. The look must be decoded afterwards.
    pub fn keep_vertices(&mut self, kept: &[u32]) {
        if kept.len() == self.vertices.len() {
            return;
        }
        self.graph = self.graph.subgraph(kept);
        self.vertices = self.vertices.selected(kept);
        self.nesting = self.nesting.selected(kept);
        self.hints.keep_vertices(kept);
        self.edges.iter_mut().for_each(|edges| edges.keep_vertices(kept));
    }
}
