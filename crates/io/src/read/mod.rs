//! The graph parsers, and the choice among them.

mod collector;
mod detect;
mod dot;
#[cfg(feature = "xml")]
mod elements;
#[cfg(feature = "xml")]
mod gexf;
mod gml;
#[cfg(feature = "xml")]
mod graphml;
mod ids;
#[cfg(feature = "json")]
mod json;
mod matrix_market;
mod metis;
mod pajek;
mod plain_entry;
mod scanner;
pub(crate) mod table;
#[cfg(feature = "xml")]
mod xml;

use batchlayout_graph::EdgeList;
use rayon::prelude::*;

use crate::error::{Fault, Parse, shown};
use crate::input::Input;
use crate::values::Values;
use crate::{Description, Format, Graph, GraphFile, Reader, Vertices};
pub(crate) use detect::detect_by_syntax;
pub(crate) use gml::SHOWN_LABEL;
pub(crate) use ids::Ids;

/// What a parser found. Positions are the attributes `x`, `y` and `z`, times `scale`.
pub(crate) struct Parsed {
    pub vertices: Vertices,
    pub edges: Vec<EdgeList>,
    pub scale: f64,
    pub description: Description,
}

impl Parsed {
    fn new(vertices: Vertices, edges: Vec<EdgeList>, description: Description) -> Self {
        Self { vertices, edges, scale: 1.0, description }
    }
}

pub(crate) fn graph(input: &mut Input, reader: &Reader) -> Parse<GraphFile> {
    let format = match reader.format {
        Some(format) => format,
        None => detect::format(input, reader)?,
    };
    let is_table = matches!(format, Format::EdgeList | Format::AdjacencyList | Format::AdjacencyMatrix);
    let names_columns = reader.source.is_some() || reader.target.is_some();
    if (names_columns && format != Format::EdgeList)
        || (!is_table && (reader.header.is_some() || reader.separator.is_some()))
    {
        return Err(Fault::new(format!(
            "the options for a table's columns do not apply to the format {format}"
        )));
    }
    let parsed = parse(input, format, reader)?;
    let mut description = Description::default();
    description.state("format", format);
    description.absorb(std::mem::take(&mut input.description));
    description.absorb(parsed.description);

    let entries: usize = parsed.edges.iter().map(|list| list.ends().len()).sum();
    let loops = |list: &EdgeList| list.ends().iter().filter(|[u, v]| u == v).count();
    // The text goes before the rows come, which lowers the peak. Unmapping it keeps one thread busy.
    (_, description.loops) = rayon::join(|| input.release(), || parsed.edges.par_iter().map(loops).sum());
    let graph = match reader.values() {
        Values::Lengths => Graph::from_length_lists(parsed.vertices.len(), parsed.edges)?,
        _ => Graph::from_edge_lists(parsed.vertices.len(), parsed.edges)?,
    };
    // METIS lists every edge at both ends, and that is no repeat.
    let listings = if format == Format::Metis { 2 } else { 1 };
    description.repeats = ((entries - description.loops) / listings).saturating_sub(graph.edge_count());
    if reader.values().are_read() && !graph.is_weighted() && graph.edge_count() > 0 {
        if let Some(name) = &reader.weight {
            return Err(Fault::new(format!("no edge has the attribute {}", shown(name))));
        }
        description
            .warn("the file has no weights, so every edge weighs 1; --weight-column names their column");
    }
    Ok(GraphFile { graph, vertices: parsed.vertices, format, description })
}

pub(crate) fn parse(input: &mut Input, format: Format, reader: &Reader) -> Parse<Parsed> {
    match format {
        Format::MatrixMarket => return matrix_market::parse(input.bytes(), reader),
        Format::Metis => return metis::parse(input.bytes(), reader),
        _ => input.decode()?,
    }
    let text = input.text()?;
    match format {
        Format::AdjacencyList => table::adjacency_list(text, reader),
        Format::AdjacencyMatrix => table::adjacency_matrix(text, reader),
        Format::Pajek => pajek::parse(text, reader),
        Format::Gml => gml::parse(text, reader),
        Format::Dot => dot::parse(text, reader),
        #[cfg(feature = "xml")]
        Format::GraphMl => graphml::parse(text, reader),
        #[cfg(feature = "xml")]
        Format::Gexf => gexf::parse(text, reader),
        #[cfg(not(feature = "xml"))]
        Format::GraphMl | Format::Gexf => Err(crate::error::needs_feature("xml")),
        #[cfg(feature = "json")]
        Format::Json => json::parse(text, reader),
        #[cfg(not(feature = "json"))]
        Format::Json => Err(crate::error::needs_feature("json")),
        _ => table::edge_list(text, reader),
    }
}

#[inline]
fn push(edges: &mut EdgeList, u: u32, v: u32, weight: Option<f64>) {
    match weight {
        Some(weight) => edges.push_weighted(u, v, weight),
        None => edges.push(u, v),
    }
}

/// Refuses a claimed size at the line that claims it.
fn check_claim(vertices: u64, edges: u64, offset: usize) -> Parse<()> {
    batchlayout_graph::check_size(vertices, edges).map_err(|error| Fault::at(offset, error.to_string()))
}
