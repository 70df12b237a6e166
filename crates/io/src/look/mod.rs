//! Decoding the look that a file's attributes give its vertices and edges. Past here, nothing knows the format.

mod dot;
mod others;
mod shapes;

use batchlayout_graph::nesting::Group;
use batchlayout_model::TextColumn;
use batchlayout_model::look::Look;
use batchlayout_model::values::is_missing_mark;

use crate::{Document, Format, GivenEdges, Vertices};
use dot::decode as of_dot;
pub(crate) use dot::{Label, cards, is_true};
use others::decode as of_others;
use shapes::{figure, form, is_known_shape};

/// Sizes above this are a mistake, and would overflow.
const LARGEST: f32 = 1e15;

/// What a look is decoded from.
#[derive(Clone, Copy)]
pub(crate) struct Attributed<'a> {
    pub vertices: &'a Vertices,
    pub edge_attributes: &'a [(&'a str, &'a TextColumn)],
    pub edge_count: usize,
    /// For what its attributes do not say: groups, settings of the graph, and labels as they were written.
    pub file: Option<&'a Document>,
}

/// Decodes how a document's attributes want it drawn, by the rules of its format.
pub fn decode_look(document: &Document) -> Look {
    decode_with(document, if document.format == Format::Dot { of_dot } else { of_others })
}

/// Decodes the look of a graph that came from memory. A program that decodes no other links nothing of DOT.
pub fn decode_plain_look(document: &Document) -> Look {
    decode_with(document, of_others)
}

fn decode_with(document: &Document, decode: fn(Attributed) -> Look) -> Look {
    decode(Attributed {
        vertices: &document.vertices,
        edge_attributes: &Vec::from_iter(document.edges.iter().flat_map(GivenEdges::edge_attributes)),
        edge_count: document.edges.as_ref().map_or(0, |edges| edges.ends().len()),
        file: Some(document),
    })
}

/// That of the vertices alone, for a writer of another format.
pub(crate) fn of_vertices(format: Format, vertices: &Vertices) -> Look {
    let graph = Attributed::of_vertices(vertices);
    match format {
        Format::Dot if vertices.attribute("width").or(vertices.attribute("height")).is_some() => {
            of_dot(graph)
        }
        Format::Gexf | Format::Gml | Format::GraphMl => of_others(graph),
        _ => Look::default(),
    }
}

impl<'a> Attributed<'a> {
    pub(crate) fn of_vertices(vertices: &'a Vertices) -> Self {
        Self { vertices, edge_attributes: &[], edge_count: 0, file: None }
    }

    /// An attribute of the graph itself.
    fn setting(&self, name: &str) -> Option<&'a str> {
        self.file?.edges.as_ref()?.graph_attribute(name)
    }

    fn groups(&self) -> &'a [Group] {
        self.file.map_or(&[], |file| file.nesting.groups())
    }

    fn markup(&self, vertex: usize) -> Option<Label<'a>> {
        self.file?.hints.markup.value(vertex).filter(|own| !own.text.is_empty()).map(Label::of_stored)
    }

    fn edge_attribute(&self, name: &str) -> Option<&'a TextColumn> {
        TextColumn::named(self.edge_attributes.iter().copied(), name)
    }

    /// The number of edges that may have a look.
    fn described_edges(&self) -> usize {
        if self.edge_attributes.is_empty() { 0 } else { self.edge_count }
    }
}

fn text(column: Option<&TextColumn>, row: usize) -> &str {
    column.map_or("", |column| column.get(row).trim())
}

/// The value of each row, or an empty list if none has one.
fn list<T>(count: usize, value: impl Fn(usize) -> Option<T>) -> Vec<Option<T>> {
    if (0..count).any(|row| value(row).is_some()) { (0..count).map(value).collect() } else { Vec::new() }
}

fn length(text: &str) -> Option<f32> {
    text.trim().parse().ok().filter(|length| (0.0..=LARGEST).contains(length))
}

/// The error is for people to read.
fn required_length(vertices: &Vertices, v: usize, name: &str, text: &str) -> Result<Option<f32>, String> {
    if text.is_empty() || (is_missing_mark(text) && text.parse::<f32>().is_err()) {
        return Ok(None);
    }
    length(text).map(Some).ok_or_else(|| {
        format!(
            "the vertex {:?} has the {name} {text:?}; a size must be a number from 0 to 1e15",
            vertices.id(v)
        )
    })
}
