//! Gathering vertices, attributes and edges that a file gives by id and in any order.

use std::borrow::Cow;

use batchlayout_graph::EdgeList;
use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::{Direction, GivenEdges, Merging};

use super::Parsed;
use super::attributes::Attributes;
use super::parents::Parents;
use crate::error::{Parse, fail, shown};
use crate::ids::Ids;
use crate::table::Dialect;
use crate::{Description, LayoutHints, Nesting, Reader, Vertices};

pub(super) struct Collector {
    pub ids: Ids,
    pub edges: EdgeList,
    /// Those that are described here, and whose ends a parser keeps itself.
    pub edges_elsewhere: usize,
    pub scale: Option<f64>,
    pub description: Description,
    /// Whether all that the file says is kept, and not only what a layout and a picture need.
    pub is_whole: bool,
    pub original: GivenEdges,
    pub parents: Parents,
    vertex_attributes: Attributes,
    edge_attributes: Attributes,
    graph_attributes: Attributes,
    /// `x`, `y` and `z`, where the format has a place of its own for them.
    positions: Attributes,
    typed_ids: Attributes,
    /// In formats that declare their vertices: those declared, in order, and whether each one is.
    declared: Vec<u32>,
    is_declared: Vec<bool>,
    redeclared: Option<u32>,
    /// An earlier edge that is being described again.
    reopened: Option<usize>,
}

#[inline]
pub(super) fn check_id(id: &str, offset: usize) -> Parse<()> {
    // No text file could give it back.
    if id.bytes().fold(false, |any, c| any | (c == 0)) {
        fail!(offset, "the id {} holds a zero character", shown(id));
    }
    Ok(())
}

/// A coordinate of a format whose y points down, as ours points up. It keeps its digits.
pub(super) fn upright<'a>(axis: &str, coordinate: &'a str) -> Cow<'a, str> {
    let coordinate = coordinate.trim();
    match coordinate.strip_prefix('-') {
        _ if axis != "y" || crate::text::number(coordinate).is_none_or(|y| y == 0.0) => coordinate.into(),
        Some(positive) => positive.into(),
        None => format!("-{}", coordinate.trim_start_matches('+')).into(),
    }
}

impl Collector {
    pub fn new(reader: &Reader) -> Self {
        Self {
            ids: Ids::default(),
            edges: EdgeList::new(),
            edges_elsewhere: 0,
            scale: None,
            description: Description::default(),
            is_whole: reader.keeps_edges(),
            original: GivenEdges::default(),
            parents: Parents::default(),
            vertex_attributes: Attributes::default(),
            edge_attributes: Attributes::default(),
            graph_attributes: Attributes::default(),
            positions: Attributes::default(),
            typed_ids: Attributes::default(),
            declared: Vec::new(),
            is_declared: Vec::new(),
            redeclared: None,
            reopened: None,
        }
    }

    /// Makes the collector of an adjacency list or a matrix. It says how the table is read.
    pub fn of_table(dialect: Dialect, has_header: bool, reader: &Reader) -> Self {
        let mut collector = Self::new(reader);
        collector.original.merging = Merging::AsMatrix;
        collector.description.state("separator", dialect.separator_name());
        collector.description.state("header", if has_header { "yes" } else { "no" });
        collector
    }

    pub fn vertex(&mut self, id: &str, offset: usize) -> Parse<u32> {
        check_id(id, offset)?;
        Ok(self.ids.number(id))
    }

    /// Finds the vertex of a table's cell, which must not be empty.
    pub fn filled_vertex(&mut self, id: &str, offset: usize) -> Parse<u32> {
        if id.is_empty() {
            fail!(offset, "a vertex's id is empty");
        }
        self.vertex(id, offset)
    }

    /// A vertex that the file lists. These come first, in their order, even if edges named them earlier.
    pub fn declare(&mut self, id: &str, offset: usize) -> Parse<u32> {
        let vertex = self.vertex(id, offset)?;
        self.is_declared.resize(self.ids.names.len(), false);
        if std::mem::replace(&mut self.is_declared[vertex as usize], true) {
            self.redeclared.get_or_insert(vertex);
        } else {
            self.declared.push(vertex);
        }
        Ok(vertex)
    }

    pub fn describe_vertex(&mut self, vertex: u32, name: &str, value: Value) {
        if self.is_whole {
            self.vertex_attributes.set(vertex, name, value);
        } else if !value.text.is_empty() && value.kind != Kind::Nested {
            let name = if name.eq_ignore_ascii_case("label") { "label" } else { name };
            self.vertex_attributes.set(vertex, name, value);
        }
    }

    pub fn place(&mut self, vertex: u32, axis: &str, coordinate: &str) {
        self.positions.set(vertex, axis, Value::new(coordinate, Kind::Position));
    }

    /// Keeps an id as the file wrote it, if that was not as text.
    #[cfg(feature = "json")]
    pub fn type_id(&mut self, vertex: u32, id: Value) {
        // As a number, `02` would be written as the other id `2`.
        let is_padded =
            matches!(id.text.trim_start_matches('-').as_bytes(), [b'0', b'0'..=b'9', ..] | [b'+', ..]);
        if self.is_whole && id.kind != Kind::Text && !is_padded {
            self.typed_ids.set(vertex, "id", id);
        }
    }

    /// Adds an edge, which the calls that follow describe.
    pub fn push_edge(&mut self, u: u32, v: u32, weight: Option<f64>) {
        self.reopened = None;
        super::push(&mut self.edges, u, v, weight);
    }

    /// Lets the calls that follow describe an earlier edge further.
    pub fn reopen_edge(&mut self, edge: usize, weight: Option<f64>) {
        self.reopened = Some(edge);
        self.description.repeats += 1;
        if let Some(weight) = weight {
            self.edges.set_weight(edge, weight);
        }
    }

    pub fn edge(&mut self, source: &str, target: &str, weight: Option<f64>, offset: usize) -> Parse<()> {
        let u = self.vertex(source, offset)?;
        let v = self.vertex(target, offset)?;
        self.push_edge(u, v, weight);
        Ok(())
    }

    fn last_edge(&self) -> usize {
        self.reopened.unwrap_or(self.edges.ends().len() + self.edges_elsewhere - 1)
    }

    pub fn describe_edge(&mut self, name: &str, value: Value) {
        if self.is_whole {
            self.edge_attributes.set(self.last_edge() as u32, name, value);
        } else {
            self.edge_attributes.column(name, value);
        }
    }

    pub fn direct_edge(&mut self, direction: Direction) {
        self.description.is_directed |= direction == Direction::Directed;
        if self.is_whole {
            self.original.set_direction(self.last_edge(), direction);
        }
    }

    pub fn name_edge(&mut self, id: Value) {
        if self.is_whole && self.original.edge_ids.len() <= self.last_edge() {
            while self.original.edge_ids.len() < self.last_edge() {
                self.original.edge_ids.push("");
            }
            self.original.edge_ids.push_value(Some(id));
        }
    }

    /// Sets the direction of the edges that are given none of their own.
    pub fn direct_graph(&mut self, is_directed: bool) {
        self.description.is_directed |= is_directed;
        self.original.direction = if is_directed { Direction::Directed } else { Direction::Undirected };
    }

    pub fn describe_graph(&mut self, name: &str, value: Value) {
        if name == crate::SCALE_KEY {
            self.scale = crate::text::number(value.text).filter(|scale| scale.is_normal());
        } else if self.is_whole {
            self.graph_attributes.set(0, name, value);
        }
    }

    pub fn finish(mut self) -> Parsed {
        let places = self.put_declared_first();
        let vertices = Vertices::named(std::mem::take(&mut self.ids).names);
        self.finish_with(vertices, places.as_deref())
    }

    /// Finishes a graph whose format numbers its vertices itself.
    pub fn finish_numbered(self, vertices: Vertices) -> Parsed {
        self.finish_with(vertices, None)
    }

    /// The attributes of the vertex `v` go to `places[v]`.
    pub fn finish_with(mut self, mut vertices: Vertices, places: Option<&[u32]>) -> Parsed {
        let description = &mut self.description;
        for (name, values) in self.vertex_attributes.into_columns(places, "vertex", description) {
            vertices.set_attribute(&name, values);
        }
        let mut original = self.original;
        original.edge_attributes = self.edge_attributes.into_columns(None, "edge", description);
        original.graph_attributes = self.graph_attributes.into_columns(None, "graph", description);
        original.typed_ids =
            self.typed_ids.into_columns(places, "vertex", description).pop().unwrap_or_default().1;
        description.edge_attributes = original.edge_attributes.iter().map(|(name, _)| name.clone()).collect();
        let positions = self.positions.into_columns(places, "vertex", description);
        let nesting = if self.parents.is_empty() {
            Nesting::default()
        } else {
            self.parents.into_nesting(&vertices, description)
        };
        Parsed {
            nesting,
            hints: LayoutHints::default(),
            vertices,
            edges: vec![self.edges],
            positions,
            scale: self.scale,
            description: self.description,
            original,
        }
    }

    /// Renumbers the ids and the edges, and returns each vertex's new number unless all have kept theirs.
    fn put_declared_first(&mut self) -> Option<Vec<u32>> {
        let names = &self.ids.names;
        let mut order = std::mem::take(&mut self.declared);
        let n = names.len();
        let declared = order.len();
        self.is_declared.resize(n, false);
        order.extend((0..n as u32).filter(|&v| !self.is_declared[v as usize]));
        if let Some(&first) = order.get(declared).filter(|_| declared > 0) {
            let count = n - declared;
            let id = shown(names.get(first as usize));
            self.description.warn(format!(
                "edges name {count} vertices that are not declared, such as {id}; they are added"
            ));
        }
        if let Some(vertex) = self.redeclared {
            let id = shown(names.get(vertex as usize));
            self.description.warn(format!("the vertex {id} is declared more than once"));
        }
        if order.is_sorted() {
            return None;
        }
        let places = batchlayout_graph::primitives::inverse(&order);
        self.ids.names = names.selected(order.iter().map(|&v| v as usize));
        for end in self.edges.ends_mut().as_flattened_mut() {
            *end = places[*end as usize];
        }
        Some(places)
    }
}
