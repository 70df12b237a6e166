//! What a picture is of.

use std::sync::Arc;

use batchlayout_model::look::Look;
use batchlayout_model::{Detail, Document, GivenEdges, Graph, Nesting, TextColumn, Vertices};

use crate::Error;

/// A graph with all that a picture can show of it.
#[derive(Debug, Clone)]
pub struct Subject<'a> {
    /// The simple graph.
    pub graph: &'a Graph,
    /// The vertices' ids and attributes.
    pub vertices: &'a Vertices,
    /// The edges that are drawn in place of the graph's, with their directions, repeats and attributes.
    pub edges: Option<&'a GivenEdges>,
    /// The groups, which get boxes in a small picture and colours in a large one.
    pub nesting: &'a Nesting,
    /// How the source wants it drawn.
    pub look: Arc<Look>,
}

impl<'a> Subject<'a> {
    /// Takes a simple, undirected graph.
    pub fn new(graph: &'a Graph, vertices: &'a Vertices) -> Self {
        Self { graph, vertices, edges: None, nesting: Nesting::NONE, look: Look::of_colours(vertices).into() }
    }

    /// Takes a document, with the edges that work of this detail uses.
    pub fn of(document: &'a Document, detail: Detail) -> Self {
        let Document { graph, vertices, nesting, look, .. } = document;
        Self { graph, vertices, edges: document.edges_for(detail), nesting, look: look.clone() }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let n = self.graph.vertex_count();
        if self.vertices.len() != n {
            return Err(Error::Values("there must be an id and a position for each vertex".into()));
        }
        if !self.nesting.is_among(n) {
            return Err(Error::Values(format!("a group holds none of the {n} vertices")));
        }
        if self.edges.iter().flat_map(|edges| edges.ends.as_flattened()).any(|&v| v as usize >= n) {
            return Err(Error::Values(format!("an edge ends at none of the {n} vertices")));
        }
        Ok(())
    }

    /// Counts the edges that are drawn.
    pub fn edge_count(&self) -> usize {
        self.edges.as_ref().map_or(self.graph.edge_count(), |edges| edges.ends.len())
    }

    /// Names an edge for a message.
    pub(crate) fn edge_name(&self, edge: usize) -> String {
        let ends = self.edges.as_ref().map_or([0; 2], |edges| edges.ends[edge]);
        let [source, target] = ends.map(|v| self.vertices.id(v as usize));
        format!("the edge from {source:?} to {target:?}")
    }

    pub(crate) fn is_directed(&self) -> bool {
        self.edges.as_ref().is_some_and(|edges| (0..edges.ends.len()).any(|edge| edges.is_directed(edge)))
    }

    /// Lists the drawn edges' attributes, with their names.
    pub fn edge_attributes(&self) -> Vec<(&'a str, &'a TextColumn)> {
        self.edges.into_iter().flat_map(GivenEdges::edge_attributes).collect()
    }

    /// Finds the edge attribute of this name or, failing that, of this name in another letter case.
    pub(crate) fn edge_attribute(&self, name: &str) -> Option<&'a TextColumn> {
        TextColumn::named(self.edge_attributes().into_iter(), name)
    }

    pub(crate) fn required_edge_attribute(&self, name: &str) -> Result<&'a TextColumn, Error> {
        self.edge_attribute(name).ok_or_else(|| {
            let known: Vec<&str> = self.edge_attributes().iter().take(20).map(|(name, _)| *name).collect();
            let known = if known.is_empty() { "none".into() } else { format!("{known:?}") };
            Error::Values(format!("the edges have no attribute {name:?}; they have {known}"))
        })
    }
}
