//! What a file says besides the simple graph. It travels beside that graph, from the reader to the writers.

mod dot_source;

use std::cmp::Reverse;

use batchlayout_graph::internal::{Kind, Value};
use batchlayout_graph::{EdgeList, TextColumn};
use rayon::prelude::*;

use crate::error::counted;
use crate::ids::Ids;
use crate::table::names;
use crate::values::Values;
use crate::{Format, Graph, Reader};
pub(crate) use dot_source::{Cuts, DotSource, Gap};

/// More edges than this are never drawn one by one.
const MOST_RELATIONS: usize = 40_000;

/// Columns of values, each with its name.
pub(crate) type Columns = Vec<(String, TextColumn)>;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Direction {
    #[default]
    Undirected,
    Directed,
    /// GEXF's edge that goes both ways.
    #[cfg_attr(not(feature = "xml"), expect(dead_code))]
    Mutual,
}

/// Which edges become one.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Merging {
    /// Every edge stays.
    #[default]
    None,
    /// Those with the same ends, as in an adjacency list.
    Repeats,
    /// The same unless the graph is directed, as in a table.
    RepeatsIfUndirected,
    /// The same, and loops go too: a matrix lists each edge twice, and has a diagonal.
    AsMatrix,
}

/// A graph's edges as its file gave them: with direction, repeats, loops and typed attributes.
///
/// [`Reader::whole`](crate::Reader::whole) keeps it, and [`LayoutWriter::of_file`](crate::LayoutWriter::of_file)
/// writes it.
#[derive(Debug, Clone, Default)]
pub struct Original {
    pub(crate) format: Option<Format>,
    pub(crate) ends: Vec<[u32; 2]>,
    /// That of the edges past the end of `directions`.
    pub(crate) direction: Direction,
    pub(crate) directions: Vec<Direction>,
    /// Whether the file says that edges may repeat.
    pub(crate) is_multigraph: bool,
    pub(crate) merging: Merging,
    pub(crate) edge_ids: TextColumn,
    pub(crate) edge_attributes: Columns,
    /// Each has one row.
    pub(crate) graph_attributes: Columns,
    /// Those that GraphML and GEXF declare, for vertices and for edges. Each has one row.
    pub(crate) defaults: [Columns; 2],
    /// GEXF's lists, which are kept as text: 0 for vertices or 1 for edges, the attribute, and its declared type.
    pub(crate) lists: Vec<(usize, String, &'static str)>,
    /// The vertices' ids where they are not text: JSON's numbers and tuples, and GML's numbers as labels.
    pub(crate) typed_ids: TextColumn,
    /// Whether the ids are those of a GML file, and not its labels.
    pub(crate) has_gml_ids: bool,
    pub(crate) dot: Option<DotSource>,
    /// Where rows were merged that name different relations between the same vertices: the edges with one for each relation.
    pub(crate) of_relations: Option<Box<Self>>,
    /// What the file holds and this does not, for people to read.
    pub(crate) unkept: Vec<String>,
}

impl Original {
    /// Each edge's source and target.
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
    #[doc(hidden)]
    pub fn set_edge_attribute(&mut self, name: &str, values: TextColumn) {
        self.edge_attributes.retain(|(known, _)| known != name);
        self.edge_attributes.push((name.into(), values));
        self.of_relations = None;
    }

    /// An attribute of the graph itself.
    pub fn graph_attribute(&self, name: &str) -> Option<&str> {
        self.graph_attributes.iter().find(|(known, _)| known == name).map(|(_, values)| values.get(0))
    }

    /// Whether it means anything which end of an edge comes first, as it does not in a symmetric matrix.
    #[doc(hidden)]
    pub fn is_oriented(&self) -> bool {
        self.merging != Merging::AsMatrix || self.is_directed(0)
    }

    /// The edges that a picture draws.
    #[doc(hidden)]
    pub fn pictured(&self) -> &Self {
        self.of_relations.as_deref().unwrap_or(self)
    }

    /// The edges of a simple graph, and its weights.
    pub(crate) fn of_graph(graph: &Graph) -> Self {
        let mut original = Self { ends: graph.edges().map(Into::into).collect(), ..Self::default() };
        if graph.is_weighted() {
            let later = |u: usize| {
                let weights = graph.weights(u).unwrap_or_default();
                &weights[weights.len() - graph.later_neighbours(u).len()..]
            };
            original.set_weights((0..graph.vertex_count()).flat_map(later).copied());
        }
        original
    }

    pub(crate) fn direction_of(&self, edge: usize) -> Direction {
        self.directions.get(edge).copied().unwrap_or(self.direction)
    }

    /// Must be called in the order of the edges.
    pub(crate) fn set_direction(&mut self, edge: usize, direction: Direction) {
        if direction != self.direction {
            self.directions.resize(edge, self.direction);
            self.directions.push(direction);
        }
    }

    pub(crate) fn note_unkept(&mut self, what: &str) {
        if !self.unkept.iter().any(|known| known == what) {
            self.unkept.push(what.into());
        }
    }

    /// Whether two edges have the same ends. With `is_directed`, opposite ones do not.
    pub(crate) fn has_repeats(&self, is_directed: bool) -> bool {
        let mut pairs: Vec<[u32; 2]> = self.ends.par_iter().map(|&ends| pair(ends, is_directed)).collect();
        pairs.par_sort_unstable();
        pairs.par_windows(2).any(|pairs| pairs[0] == pairs[1])
    }

    /// Takes the ends and the weights that a parser found, and merges what the format merges.
    pub(crate) fn complete(&mut self, lists: &[EdgeList], reader: &Reader) {
        self.ends = lists.iter().flat_map(EdgeList::ends).copied().collect();
        let is_weighted = lists.iter().any(|list| !list.weights().is_empty());
        let padded = |list: &EdgeList| {
            (0..list.ends().len())
                .map(|edge| list.weights().get(edge).copied().unwrap_or(1.0))
                .collect::<Vec<_>>()
        };
        let weights: Vec<f32> = lists.iter().filter(|_| is_weighted).flat_map(padded).collect();
        if is_weighted && self.edge_attributes.iter().all(|(name, _)| name != "weight") {
            self.set_weights(weights.iter().copied());
        }

        let is_directed = (0..self.ends.len()).any(|edge| self.is_directed(edge));
        match self.merging {
            Merging::None => {}
            Merging::RepeatsIfUndirected | Merging::AsMatrix if is_directed => {}
            _ => {
                let mut apart = self.with_relations(&reader.relations);
                self.merge(&weights, reader.values(), is_directed, |_| 0);
                if let Some((original, relations)) = &mut apart {
                    original.merge(&weights, reader.values(), is_directed, |edge| relations[edge]);
                }
                let apart = apart.filter(|(original, _)| original.ends.len() > self.ends.len());
                self.of_relations = apart.map(|(original, _)| original.into());
            }
        }
    }

    /// A copy with the number of each edge's relation, if they are few enough to draw and any attribute names one.
    fn with_relations(&self, named: &[String]) -> Option<(Self, Vec<u32>)> {
        let is_relation = |name: &str| {
            named.iter().any(|own| own.eq_ignore_ascii_case(name))
                || name.eq_ignore_ascii_case("label")
                || names::is_relation(name)
        };
        let columns: Vec<&TextColumn> =
            self.edge_attributes().filter(|(name, _)| is_relation(name)).map(|(_, values)| values).collect();
        if columns.is_empty() || self.ends.len() > MOST_RELATIONS {
            return None;
        }
        let mut relations = Ids::default();
        let relation = |edge: usize| {
            relations.number(&Vec::from_iter(columns.iter().map(|values| values.get(edge))).join("\n"))
        };
        Some((self.clone(), (0..self.ends.len()).map(relation).collect()))
    }

    fn set_weights(&mut self, weights: impl Iterator<Item = f32>) {
        let mut column = TextColumn::default();
        for weight in weights {
            // Through its shortest digits, the f32 nearest 0.1 is written as 0.1.
            let shortest: f64 = ryu::Buffer::new().format(weight).parse().unwrap_or(1.0);
            column.push_value(Some(Value::new(ryu::Buffer::new().format(shortest), Kind::Real)));
        }
        self.edge_attributes.push(("weight".into(), column));
    }

    /// Of edges with the same ends and `relation`, keeps the one that the layout counts, or else the first.
    fn merge(
        &mut self,
        weights: &[f32],
        values: Values,
        is_directed: bool,
        relation: impl Fn(usize) -> u32 + Sync,
    ) {
        let rank = |edge: usize| {
            let bits = weights.get(edge).map_or(0, |weight| weight.to_bits());
            Reverse(if values == Values::Lengths { !bits } else { bits })
        };
        let key = |edge: usize| (pair(self.ends[edge], is_directed), relation(edge), rank(edge), edge);
        let mut keys: Vec<_> = (0..self.ends.len()).into_par_iter().map(key).collect();
        keys.par_sort_unstable();
        keys.dedup_by_key(|key| (key.0, key.1));
        if self.merging == Merging::AsMatrix {
            keys.retain(|&([u, v], ..)| u != v);
        } else if self.merging == Merging::RepeatsIfUndirected && keys.len() < self.ends.len() {
            let merged = self.ends.len() - keys.len();
            self.unkept.push(format!("{} (`directed` keeps every row)", counted(merged, "repeated edge")));
        }
        if keys.len() < self.ends.len() {
            let mut kept: Vec<usize> = keys.into_iter().map(|(.., edge)| edge).collect();
            kept.par_sort_unstable();
            self.keep_edges(&kept);
        }
    }

    pub(crate) fn keep_edges(&mut self, kept: &[usize]) {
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
    pub(crate) fn keep_vertices(&mut self, kept: &[u32]) {
        let place = |v: u32| kept.binary_search(&v).ok().map(|place| place as u32);
        let is_kept = |&edge: &usize| self.ends[edge].iter().all(|&v| place(v).is_some());
        let edges: Vec<usize> = (0..self.ends.len()).into_par_iter().filter(is_kept).collect();
        self.keep_edges(&edges);
        self.ends.par_iter_mut().for_each(|ends| *ends = ends.map(|v| place(v).unwrap_or(0)));
        if !self.typed_ids.is_empty() {
            self.typed_ids = self.typed_ids.selected(kept.iter().map(|&v| v as usize));
        }
        self.dot = None;
        self.of_relations.iter_mut().for_each(|own| own.keep_vertices(kept));
    }
}

pub(crate) fn pair([u, v]: [u32; 2], is_directed: bool) -> [u32; 2] {
    if is_directed { [u, v] } else { [u.min(v), u.max(v)] }
}
