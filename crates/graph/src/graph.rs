//! The simple undirected graph that every other crate works on.

use crate::build::{self, Rows};
use crate::memory::check_memory;
use crate::{Adjacency, EdgeList, GraphError};

/// The most vertices that a graph may have.
pub const MAX_VERTICES: usize = i32::MAX as usize;

/// What building a graph needs for a vertex, and for an edge in its list and in its two rows.
const BYTES_PER_VERTEX: u64 = 8;
const BYTES_PER_EDGE: u64 = 16;

/// Refuses a size that cannot be indexed or held in memory, before anything is allocated.
pub fn check_size(vertices: u64, edges: u64) -> Result<(), GraphError> {
    if vertices > MAX_VERTICES as u64 {
        return Err(GraphError::TooLarge(format!(
            "{vertices} vertices are more than the limit of {MAX_VERTICES}"
        )));
    }
    let needed = (vertices * BYTES_PER_VERTEX).saturating_add(edges.saturating_mul(BYTES_PER_EDGE));
    check_memory(&format!("{vertices} vertices and {edges} edges"), needed)
}

/// A simple undirected graph on the vertices `0..n`, in compressed sparse rows.
///
/// Every constructor drops direction, loops and repeats. A weight counts by its magnitude, and a repeated
/// edge keeps the largest.
#[derive(Debug, Clone, PartialEq)]
pub struct Graph {
    /// `n + 1` rising positions in `neighbours`.
    offsets: Vec<u64>,
    /// Each row is strictly rising, and each edge stands in both its rows.
    neighbours: Vec<u32>,
    /// Finite and not negative; parallel to `neighbours`.
    weights: Option<Vec<f32>>,
}

impl Graph {
    /// Gives each edge's weight, in the order of [`edges`](Self::edges). A graph without weights gives none.
    pub fn edge_weights(&self) -> impl Iterator<Item = f32> {
        let later = |u: usize| {
            self.weights(u).map_or(&[][..], |all| &all[all.len() - self.later_neighbours(u).len()..])
        };
        (0..self.vertex_count()).flat_map(later).copied()
    }

    /// Builds a graph from pairs of vertices, in O(n + m log d).
    pub fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (u32, u32)>,
    ) -> Result<Self, GraphError> {
        let mut list = EdgeList::new();
        edges.into_iter().for_each(|(u, v)| list.push(u, v));
        Self::from_edge_lists(vertex_count, vec![list])
    }

    /// Builds a graph from pairs of vertices with finite weights.
    pub fn from_weighted_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (u32, u32, f64)>,
    ) -> Result<Self, GraphError> {
        let mut list = EdgeList::new();
        edges.into_iter().for_each(|(u, v, weight)| list.push_weighted(u, v, weight));
        Self::from_edge_lists(vertex_count, vec![list])
    }

    /// Builds a graph from compressed sparse rows, which need be neither sorted nor symmetric.
    pub fn from_csr(
        offsets: &[u64],
        neighbours: &[u32],
        weights: Option<&[f64]>,
    ) -> Result<Self, GraphError> {
        if offsets.first() != Some(&0)
            || offsets.last() != Some(&(neighbours.len() as u64))
            || !offsets.is_sorted()
        {
            return Err(GraphError::Invalid("offsets must rise from 0 to the number of neighbours".into()));
        }
        if weights.is_some_and(|weights| weights.len() != neighbours.len()) {
            return Err(GraphError::Invalid("there must be one weight for each neighbour".into()));
        }
        let mut list = EdgeList::with_capacity(neighbours.len());
        for (u, row) in offsets.windows(2).enumerate() {
            for entry in row[0] as usize..row[1] as usize {
                match weights {
                    Some(weights) => list.push_weighted(u as u32, neighbours[entry], weights[entry]),
                    None => list.push(u as u32, neighbours[entry]),
                }
            }
        }
        Self::from_edge_lists(offsets.len() - 1, vec![list])
    }

    /// Builds a graph, in parallel, from lists that may have been filled in parallel.
    pub fn from_edge_lists(vertex_count: usize, lists: Vec<EdgeList>) -> Result<Self, GraphError> {
        check_size(vertex_count as u64, 0)?;
        // The lists are in memory already. A weight doubles an entry, which is then copied once more.
        let edges: u64 = lists.iter().map(|list| list.ends.len() as u64).sum();
        let bytes_per_edge = if lists.iter().all(|list| list.weights.is_empty()) { 8 } else { 24 };
        let needed = BYTES_PER_VERTEX * vertex_count as u64 + bytes_per_edge * edges;
        check_memory(&format!("{vertex_count} vertices and {edges} edges"), needed)?;
        let Rows { offsets, neighbours, weights } = build::assemble(vertex_count, lists)?;
        Ok(Self { offsets, neighbours, weights })
    }

    /// As [`from_edge_lists`](Self::from_edge_lists), for values that are lengths: a repeated edge keeps the least.
    pub fn from_length_lists(vertex_count: usize, mut lists: Vec<EdgeList>) -> Result<Self, GraphError> {
        // This reverses the order of finite floats that are not negative, and is its own inverse.
        let reverse = |length: &mut f32| {
            if length.is_finite() {
                *length = f32::from_bits(f32::MAX.to_bits() - length.to_bits());
            }
        };
        if lists.iter().any(|list| !list.weights.is_empty()) {
            for list in &mut lists {
                list.weights.resize(list.ends.len(), 1.0);
                list.weights.iter_mut().for_each(reverse);
            }
        }
        let mut graph = Self::from_edge_lists(vertex_count, lists)?;
        graph.weights.iter_mut().flatten().for_each(reverse);
        Ok(graph)
    }

    /// The graph among the `kept` vertices, in which `kept[i]` becomes `i`. O(n + m).
    ///
    /// # Panics
    /// Unless they are vertices of this graph, in rising order.
    #[must_use]
    pub fn subgraph(&self, kept: &[u32]) -> Self {
        const DROPPED: u32 = u32::MAX;
        assert!(kept.is_sorted_by(|a, b| a < b), "the kept vertices must rise");
        let mut numbers = vec![DROPPED; self.vertex_count()];
        for (&v, number) in kept.iter().zip(0..) {
            numbers[v as usize] = number;
        }
        let rows = self.adjacency();
        let mut graph = Self {
            offsets: vec![0],
            neighbours: Vec::new(),
            weights: self.weights.as_ref().map(|_| Vec::new()),
        };
        for &v in kept {
            for entry in rows.row(v as usize) {
                let number = numbers[rows.entries()[entry] as usize];
                if number != DROPPED {
                    graph.neighbours.push(number);
                    if let Some(weights) = &mut graph.weights {
                        weights.push(rows.value(entry));
                    }
                }
            }
            graph.offsets.push(graph.neighbours.len() as u64);
        }
        graph
    }

    /// Adds `count` vertices without edges.
    pub fn add_isolated(&mut self, count: usize) {
        let end = self.offsets[self.vertex_count()];
        self.offsets.resize(self.offsets.len() + count, end);
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The number of edges, each counted once.
    pub fn edge_count(&self) -> usize {
        self.neighbours.len() / 2
    }

    /// The number of a vertex's neighbours.
    #[inline]
    pub fn degree(&self, vertex: usize) -> usize {
        self.adjacency().row(vertex).len()
    }

    /// A vertex's neighbours, in rising order.
    #[inline]
    pub fn neighbours(&self, vertex: usize) -> &[u32] {
        self.adjacency().neighbours(vertex)
    }

    /// The weights of a vertex's edges, in the order of [`neighbours`](Self::neighbours).
    pub fn weights(&self, vertex: usize) -> Option<&[f32]> {
        self.weights.as_deref().map(|weights| &weights[self.adjacency().row(vertex)])
    }

    /// Whether the edges have weights.
    pub fn is_weighted(&self) -> bool {
        self.weights.is_some()
    }

    /// Every edge once, as `(u, v)` with `u < v`, in rising order.
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32)> + '_ {
        (0..self.vertex_count() as u32)
            .flat_map(|u| self.later_neighbours(u as usize).iter().map(move |&v| (u, v)))
    }

    /// The neighbours with a higher number than `vertex`. Over all vertices, each edge comes once.
    #[inline]
    pub fn later_neighbours(&self, vertex: usize) -> &[u32] {
        let row = self.neighbours(vertex);
        &row[row.partition_point(|&v| (v as usize) < vertex)..]
    }

    /// The raw rows, with the weights as their values.
    #[inline]
    pub fn adjacency(&self) -> Adjacency<'_> {
        Adjacency { offsets: &self.offsets, neighbours: &self.neighbours, values: self.weights.as_deref() }
    }
}
