//! A graph that is in memory already, by the rules for one that is read.

use batchlayout_graph::EdgeList;
use batchlayout_model::TextColumn;
use batchlayout_model::edges::{Direction, Merging};
use batchlayout_model::values::NumberLocale;

use super::attributes::settle;
use super::{Parsed, Unjoined, detail_for, filter, push, simple_graph};
use crate::error::{Fault, Parse, shown};
use crate::{Description, Detail, Document, Error, Graph, Nesting, Reader, Vertices};

/// Up to so many edges may be a diagram's. Past the second number, a picture is a texture that shows only the simple graph.
const MOST_USED: [usize; 2] = [5000, 200_000];

pub(crate) fn edges_count_from(count: usize) -> Detail {
    detail_for(count, MOST_USED)
}

/// A graph in memory, with its columns. It is read as if a file held it.
#[derive(Debug, Clone)]
#[must_use]
pub struct GraphData {
    /// The vertices' ids and attributes.
    pub vertices: Vertices,
    /// Each edge's source and target.
    pub ends: Vec<[u32; 2]>,
    /// Each edge's weight or length. Without these, an attribute may hold them.
    pub values: Option<Vec<f64>>,
    /// Whether each edge leads from its source to its target.
    pub is_directed: bool,
    /// Which edges become one.
    pub merging: Merging,
    /// The edges' attributes, by name.
    pub edge_attributes: Vec<(String, TextColumn)>,
    /// The nested groups.
    pub nesting: Nesting,
}

impl GraphData {
    /// Makes an undirected graph whose edges have no attributes.
    pub fn new(vertices: Vertices, ends: Vec<[u32; 2]>) -> Self {
        Self {
            vertices,
            ends,
            values: None,
            is_directed: false,
            merging: Merging::None,
            edge_attributes: Vec::new(),
            nesting: Nesting::default(),
        }
    }

    /// Says whether each edge leads from its source to its target.
    pub fn directed(self, is_directed: bool) -> Self {
        Self { is_directed, ..self }
    }

    /// Adds an attribute, with a value for each vertex.
    pub fn vertex_column(mut self, name: &str, values: impl IntoIterator<Item = impl ToString>) -> Self {
        self.vertices.set_attribute(name, TextColumn::of_cells(values));
        self
    }

    /// Adds an attribute, with a value for each edge.
    pub fn edge_column(mut self, name: &str, values: impl IntoIterator<Item = impl ToString>) -> Self {
        self.edge_attributes.push((name.into(), TextColumn::of_cells(values)));
        self
    }

    /// Gives the least detail at which so many edges count as they are given, with their attributes.
    pub fn edges_count_from(edge_count: usize) -> Detail {
        edges_count_from(edge_count)
    }

    /// Collects the edges, with the values that the reader asks for.
    fn edge_list(&self, reader: &Reader) -> Parse<EdgeList> {
        let count = self.ends.len();
        if self.values.as_ref().is_some_and(|values| values.len() != count) {
            return Err(Fault::new(format!("there must be a weight for each of the {count} edges")));
        }
        let name = reader.weight.as_deref().unwrap_or("weight");
        let column =
            TextColumn::named(self.edge_attributes.iter().map(|(name, values)| (&**name, values)), name);
        if reader.weight.is_some() && self.values.is_none() && column.is_none() && count > 0 {
            return Err(Fault::new(format!("no edge has the attribute {}", shown(name))));
        }
        let mut list = EdgeList::with_capacity(count);
        for (edge, &[u, v]) in self.ends.iter().enumerate() {
            let value = match (&self.values, column.map_or("", |column| column.get(edge))) {
                _ if !reader.values().are_read() => None,
                (Some(values), _) => Some(reader.values().check_sign(values[edge], 0)),
                (None, "") => None,
                (None, cell) => Some(reader.values().parse(cell, 0)),
            };
            push(&mut list, u, v, value.transpose()?);
        }
        Ok(list)
    }
}

impl From<&Graph> for GraphData {
    /// The vertices are numbered from 0.
    fn from(graph: &Graph) -> Self {
        let weights = graph.is_weighted().then(|| graph.edge_weights().map(f64::from).collect());
        let ends = graph.edges().map(Into::into).collect();
        Self {
            values: weights,
            merging: Merging::AsMatrix,
            ..Self::new(Vertices::numbered(graph.vertex_count(), 0), ends)
        }
    }
}

impl Reader {
    /// Reads a graph in memory as [`parse`](Self::parse) does. A program that reads in no other way links no parser.
    pub fn take(&self, graph: &GraphData) -> Result<Unjoined, Error> {
        take(graph, self).map_err(|fault| fault.locate_row("the graph"))
    }

    /// Reads only the simple graph of a graph in memory, with any weights or lengths. That links less code again.
    pub fn take_simple(&self, graph: &GraphData) -> Result<Document, Error> {
        let simple =
            graph.edge_list(self).and_then(|edges| simple_graph(graph.vertices.len(), vec![edges], self));
        Ok(Document::new(simple.map_err(|fault| fault.locate_row("the graph"))?, graph.vertices.clone()))
    }
}

fn take(graph: &GraphData, reader: &Reader) -> Parse<Unjoined> {
    let (count, is_directed) = (graph.vertices.len(), graph.is_directed || reader.directed);
    let has_too_many = |columns: &mut dyn Iterator<Item = &TextColumn>, rows: usize| {
        columns.map(TextColumn::len).max() > Some(rows)
    };
    if has_too_many(&mut graph.vertices.attributes().map(|(_, values)| values), count)
        || has_too_many(&mut graph.edge_attributes.iter().map(|(_, values)| values), graph.ends.len())
        || !graph.nesting.is_among(count)
    {
        return Err(Fault::new("a column or a group has more rows than the graph has vertices or edges"));
    }
    let is_plain_matrix = graph.merging == Merging::AsMatrix && !is_directed;
    let least = if is_plain_matrix { Detail::Whole } else { edges_count_from(graph.ends.len()) };
    let reader = &reader.for_edges_from(least);
    let mut description = Description::default();
    description.is_directed = is_directed;
    description.edge_attributes = graph.edge_attributes.iter().map(|(name, _)| name.clone()).collect();
    let mut parsed = Parsed::new(graph.vertices.clone(), vec![graph.edge_list(reader)?], description);
    let locale = NumberLocale { given: reader.decimal, ..NumberLocale::default() };
    parsed.vertices.columns_mut().for_each(|values| values.settle(locale));
    parsed.original.merging = graph.merging;
    parsed.original.direction = if graph.is_directed { Direction::Directed } else { Direction::Undirected };
    if reader.keeps_edges() {
        parsed.original.edge_attributes = graph.edge_attributes.clone();
        settle(&mut parsed.original.edge_attributes, locale);
    }
    let filtering = filter::apply(&mut parsed, reader)?;
    parsed.count_repeats(reader);
    let edges = reader.keeps_edges().then(|| parsed.take_original(crate::Format::EdgeList, reader));
    let mut document = Document::new(simple_graph(count, parsed.edges, reader)?, parsed.vertices);
    (document.description, document.edges, document.edges_count_from) = (parsed.description, edges, least);
    document.nesting = graph.nesting.clone();
    Ok(Unjoined { document, filtering })
}
