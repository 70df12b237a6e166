//! The edges as they were given, and all else that a writer needs to give a file's graph back whole.

mod dot_source;

use batchlayout_graph::Graph;
use rayon::prelude::*;

use crate::column::{Kind, Value};
use crate::{Format, TextColumn};

pub use dot_source::{Cuts, DotSource, Gap};

/// Columns of values, each with its name.
pub type Columns = Vec<(String, TextColumn)>;

/// Which way an edge leads.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Direction {
    /// It has no direction.
    #[default]
    Undirected,
    /// It leads from its source to its target.
    Directed,
    /// GEXF's edge that goes both ways.
    Mutual,
}

/// Which edges become one.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Merging {
    /// Every edge stays.
    #[default]
    None,
    /// Edges with the same ends become one, as in an adjacency list.
    Repeats,
    /// Edges with the same ends become one unless the graph is directed, as in a table.
    RepeatsIfUndirected,
    /// Repeats become one as in a table, and loops go too: a matrix lists each edge twice, and has a diagonal.
    AsMatrix,
}

/// A graph's edges as its file gave them: with direction, repeats, loops and typed attributes.

#[derive(Debug, Clone, Default)]
pub struct GivenEdges {
    /// The format that gave them, unless they were in memory.
    pub format: Option<Format>,
    /// The source and the target of each edge.
    pub ends: Vec<[u32; 2]>,
    /// The direction of the edges past the end of `directions`.
    pub direction: Direction,
    /// The direction of each edge, if some differ from that.
    pub directions: Vec<Direction>,
    /// Whether the file says that edges may repeat.
    pub is_multigraph: bool,
    /// Which edges have become one.
    pub merging: Merging,
    /// The ids that the source gave the edges.
    pub edge_ids: TextColumn,
    /// The edges' attributes, by name.
    pub edge_attributes: Columns,
    /// The attributes of the graph itself, as columns of one row.
    pub graph_attributes: Columns,
    /// The defaults that GraphML and GEXF declare, for vertices and for edges. Each has one row.
    pub defaults: [Columns; 2],
    /// GEXF's lists, which are kept as text: 0 for vertices or 1 for edges, the attribute, and its declared type.
    pub lists: Vec<(usize, String, &'static str)>,
    /// The vertices' ids where they are not text: JSON's numbers and tuples, and GML's numbers as labels.
    pub typed_ids: TextColumn,
    /// Whether the ids are those of a GML file, and not its labels.
    pub has_gml_ids: bool,
    /// The file's own text, if it is in DOT.
    pub dot: Option<DotSource>,

    /// What the file holds and this does not, for people to read.
    pub unkept: Vec<String>,
}

impl GivenEdges {
    /// Lists each edge's source and target.
    pub fn ends(&self) -> &[[u32; 2]] {
        &self.ends
    }

    /// Whether an edge leads from its source to its target only.
    pub fn is_directed(&self, edge: usize) -> bool {
        self.direction_of(edge) == Direction::Directed
    }

    /// Every attribute of the edges, with its name. The values are in the order of [`ends`](Self::ends).
    pub fn edge_attributes(&self) -> impl Iterator<Item = (&str, &TextColumn)> {
        self.edge_attributes.iter().map(|(name, values)| (name.as_str(), values))
    }

    /// Adds an attribute of the edges, in place of any of that name.
    pub fn set_edge_attribute(&mut self, name: &str, values: TextColumn) {
        self.edge_attributes.retain(|(known, _)| known != name);
        self.edge_attributes.push((name.into(), values));
    }

    /// An attribute of the graph itself.
    pub fn graph_attribute(&self, name: &str) -> Option<&str> {
        self.graph_attributes.iter().find(|(known, _)| known == name).map(|(_, values)| values.get(0))
    }

    /// Whether it means anything which end of an edge comes first, as it does not in a symmetric matrix.
    pub fn is_oriented(&self) -> bool {
        self.merging != Merging::AsMatrix || self.is_directed(0)
    }

    /// The edges of a simple graph, and its weights.
    pub fn of_graph(graph: &Graph) -> Self {
        let mut original = Self { ends: graph.edges().map(Into::into).collect(), ..Self::default() };
        if graph.is_weighted() {
            original.set_weights(graph.edge_weights());
        }
        original
    }

    /// Gives the direction of an edge.
    pub fn direction_of(&self, edge: usize) -> Direction {
        self.directions.get(edge).copied().unwrap_or(self.direction)
    }

    /// Must be called in the order of the edges.
    pub fn set_direction(&mut self, edge: usize, direction: Direction) {
        if direction != self.direction {
            self.directions.resize(edge, self.direction);
            self.directions.push(direction);
        }
    }

    /// Records something that the file holds and this does not.
    pub fn note_unkept(&mut self, what: &str) {
        if !self.unkept.iter().any(|known| known == what) {
            self.unkept.push(what.into());
        }
    }

    /// Whether two edges have the same ends. With `is_directed`, opposite ones do not.
    pub fn has_repeats(&self, is_directed: bool) -> bool {
        let mut pairs: Vec<[u32; 2]> = self.ends.par_iter().map(|&ends| pair(ends, is_directed)).collect();
        pairs.par_sort_unstable();
        pairs.par_windows(2).any(|pairs| pairs[0] == pairs[1])
    }

    /// Adds the attribute `weight`.
    pub fn set_weights(&mut self, weights: impl Iterator<Item = f32>) {
        let mut column = TextColumn::default();
        for weight in weights {
            // Through its shortest digits, the f32 nearest 0.1 is written as 0.1.
            let shortest: f64 = ryu::Buffer::new().format(weight).parse().unwrap_or(1.0);
            column.push_value(Some(Value::new(ryu::Buffer::new().format(shortest), Kind::Real)));
        }
        self.edge_attributes.push(("weight".into(), column));
    }

    /// Keeps only the edges of these numbers.
    pub fn keep_edges(&mut self, kept: &[usize]) {
        self.ends = kept.iter().map(|&edge| self.ends[edge]).collect();
        if !self.directions.is_empty() {
            self.directions = kept.iter().map(|&edge| self.direction_of(edge)).collect();
        }
        let attributes = self.edge_attributes.iter_mut().map(|(_, values)| values);
        for column in attributes.chain([&mut self.edge_ids]).filter(|column| !column.is_empty()) {
            *column = column.selected(kept.iter().copied());
        }
    }

    /// Keeps the edges among the `kept` vertices, which are in rising order, and numbers those from 0.
    pub fn keep_vertices(&mut self, kept: &[u32]) {
        let place = |v: u32| kept.binary_search(&v).ok().map(|place| place as u32);
        let is_kept = |&edge: &usize| self.ends[edge].iter().all(|&v| place(v).is_some());
        let edges: Vec<usize> = (0..self.ends.len()).into_par_iter().filter(is_kept).collect();
        self.keep_edges(&edges);
        self.ends.par_iter_mut().for_each(|ends| *ends = ends.map(|v| place(v).unwrap_or(0)));
        if !self.typed_ids.is_empty() {
            self.typed_ids = self.typed_ids.selected(kept.iter().map(|&v| v as usize));
        }
        self.dot = None;
    }
}

/// Gives the key under which an edge's repeats are found.
pub fn pair([u, v]: [u32; 2], is_directed: bool) -> [u32; 2] {
    if is_directed { [u, v] } else { [u.min(v), u.max(v)] }
}
