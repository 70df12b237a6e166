//! What a picture is of.

use std::sync::{Arc, OnceLock};

use batchlayout_graph::Nesting;
use batchlayout_graph::look::Look;
// Only for callers who give attributes and no look: the renderer itself knows no format.
use batchlayout_io::look::{Attributed, of_dot, of_others};

use crate::{Error, Graph, TextColumn, Vertices};

/// A graph's edges as their file gave them: with directions, repeats, loops and attributes.
#[derive(Debug, Clone)]
#[must_use]
pub struct Edges<'a> {
    pub(crate) ends: &'a [[u32; 2]],
    pub(crate) are_directed: Vec<bool>,
    pub(crate) attributes: Vec<(&'a str, &'a TextColumn)>,
}

impl<'a> Edges<'a> {
    /// Each edge's source and target, and whether the edge of each number has a direction.
    pub fn new(ends: &'a [[u32; 2]], is_directed: impl FnMut(usize) -> bool) -> Self {
        Self { ends, are_directed: (0..ends.len()).map(is_directed).collect(), attributes: Vec::new() }
    }

    /// Adds attributes, whose values are in the order of the edges.
    pub fn attributes(mut self, attributes: impl IntoIterator<Item = (&'a str, &'a TextColumn)>) -> Self {
        self.attributes.extend(attributes);
        self
    }
}

/// A graph with all that a picture can show of it.
#[derive(Debug, Clone)]
#[must_use]
pub struct Subject<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) vertices: &'a Vertices,
    pub(crate) edges: Option<Edges<'a>>,
    pub(crate) nesting: &'a Nesting,
    look: OnceLock<Arc<Look>>,
    /// Makes the look from the attributes, unless one is given.
    decode: fn(Attributed) -> Look,
}

impl<'a> Subject<'a> {
    /// A simple, undirected graph.
    pub fn new(graph: &'a Graph, vertices: &'a Vertices) -> Self {
        Self {
            graph,
            vertices,
            edges: None,
            nesting: Nesting::NONE,
            look: OnceLock::new(),
            decode: of_others,
        }
    }

    /// Draws these edges in place of the graph's.
    pub fn edges(self, edges: impl Into<Option<Edges<'a>>>) -> Self {
        Self { edges: edges.into(), look: OnceLock::new(), ..self }
    }

    /// Gives each of these groups a box in a small picture, and a colour in a large one.
    pub fn groups(self, nesting: &'a Nesting) -> Self {
        Self { nesting, ..self }
    }

    /// Whether the attributes mean what they do in Graphviz, as `shape`, `fillcolor` and `URL` do.
    pub fn dot(self, as_in_graphviz: bool) -> Self {
        Self { look: OnceLock::new(), decode: if as_in_graphviz { of_dot } else { of_others }, ..self }
    }

    /// Gives it the look that a reader has decoded. This comes after [`edges`](Self::edges).
    #[doc(hidden)]
    pub fn with_look(self, look: Arc<Look>) -> Self {
        Self { look: look.into(), ..self }
    }

    pub(crate) fn look(&self) -> &Arc<Look> {
        let (vertices, edge_attributes) = (self.vertices, self.edge_attributes());
        self.look.get_or_init(|| {
            (self.decode)(Attributed { vertices, edge_attributes, edge_count: self.edge_count(), file: None })
                .into()
        })
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let n = self.graph.vertex_count();
        if self.vertices.len() != n {
            return Err(Error("there must be an id and a position for each vertex".into()));
        }
        if !self.nesting.is_among(n) {
            return Err(Error(format!("a group holds none of the {n} vertices")));
        }
        if self.edges.iter().flat_map(|edges| edges.ends.as_flattened()).any(|&v| v as usize >= n) {
            return Err(Error(format!("an edge ends at none of the {n} vertices")));
        }
        Ok(())
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.edges.as_ref().map_or(self.graph.edge_count(), |edges| edges.ends.len())
    }

    /// For a message.
    pub(crate) fn edge_name(&self, edge: usize) -> String {
        let ends = self.edges.as_ref().map_or([0; 2], |edges| edges.ends[edge]);
        let [source, target] = ends.map(|v| self.vertices.id(v as usize));
        format!("the edge from {source:?} to {target:?}")
    }

    pub(crate) fn is_directed(&self) -> bool {
        self.edges.as_ref().is_some_and(|edges| edges.are_directed.contains(&true))
    }

    pub(crate) fn edge_attributes(&self) -> &[(&'a str, &'a TextColumn)] {
        self.edges.as_ref().map_or(&[], |edges| &edges.attributes)
    }

    /// That of this name or, failing that, of this name in another letter case.
    pub(crate) fn edge_attribute(&self, name: &str) -> Option<&'a TextColumn> {
        TextColumn::named(self.edge_attributes().iter().copied(), name)
    }

    pub(crate) fn required_edge_attribute(&self, name: &str) -> Result<&'a TextColumn, Error> {
        self.edge_attribute(name).ok_or_else(|| {
            let known: Vec<&str> = self.edge_attributes().iter().take(20).map(|(name, _)| *name).collect();
            let known = if known.is_empty() { "none".into() } else { format!("{known:?}") };
            Error(format!("the edges have no attribute {name:?}; they have {known}"))
        })
    }
}
