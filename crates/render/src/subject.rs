//! What a picture is of.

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
    pub(crate) is_dot: bool,
}

impl<'a> Subject<'a> {
    /// A simple, undirected graph.
    pub fn new(graph: &'a Graph, vertices: &'a Vertices) -> Self {
        Self { graph, vertices, edges: None, is_dot: false }
    }

    /// Draws these edges in place of the graph's.
    pub fn edges(self, edges: impl Into<Option<Edges<'a>>>) -> Self {
        Self { edges: edges.into(), ..self }
    }

    /// Whether the attributes mean what they do in Graphviz, as `shape`, `fillcolor` and `URL` do.
    pub fn dot(self, is_dot: bool) -> Self {
        Self { is_dot, ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let n = self.graph.vertex_count();
        if self.vertices.len() != n {
            return Err(Error("there must be an id and a position for each vertex".into()));
        }
        if self.edges.iter().flat_map(|edges| edges.ends.as_flattened()).any(|&v| v as usize >= n) {
            return Err(Error(format!("an edge ends at none of the {n} vertices")));
        }
        Ok(())
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.edges.as_ref().map_or(self.graph.edge_count(), |edges| edges.ends.len())
    }

    pub(crate) fn is_directed(&self) -> bool {
        self.edges.as_ref().is_some_and(|edges| edges.are_directed.contains(&true))
    }

    pub(crate) fn edge_attributes(&self) -> &[(&'a str, &'a TextColumn)] {
        self.edges.as_ref().map_or(&[], |edges| &edges.attributes)
    }

    /// That of this name or, failing that, of this name in another letter case.
    pub(crate) fn edge_attribute(&self, name: &str) -> Option<&'a TextColumn> {
        let all = self.edge_attributes();
        let exact = all.iter().find(|(known, _)| *known == name);
        exact
            .or_else(|| all.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)))
            .map(|(_, values)| *values)
    }

    pub(crate) fn required_edge_attribute(&self, name: &str) -> Result<&'a TextColumn, Error> {
        self.edge_attribute(name).ok_or_else(|| {
            let known: Vec<&str> = self.edge_attributes().iter().take(20).map(|(name, _)| *name).collect();
            let known = if known.is_empty() { "none".into() } else { format!("{known:?}") };
            Error(format!("the edges have no attribute {name:?}; they have {known}"))
        })
    }
}
