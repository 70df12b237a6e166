//! The graph parsers, and the choice among them.

mod attributes;
mod collector;
mod detect;
mod dimacs;
mod dot;
#[cfg(feature = "xml")]
mod elements;
mod filter;
mod foreign;
#[cfg(feature = "xml")]
mod gexf;
pub(crate) mod given;
mod gml;
#[cfg(feature = "xml")]
mod graphml;
#[cfg(feature = "json")]
mod json;
mod matrix_market;
mod merging;
mod metis;
mod pajek;
mod parents;
mod plain_entry;
mod repeats;
mod sif;
#[cfg(test)]
mod streamed_tests;
pub(crate) mod table;
#[cfg(feature = "xml")]
mod xml;
#[cfg(feature = "xml")]
mod yed;

use batchlayout_graph::{EdgeList, watch};
use batchlayout_model::TextColumn;
use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::{Columns, Direction, Merging};
use rayon::prelude::*;

use crate::error::{Fault, Parse, shown};
use crate::input::Input;
use crate::input::windows::{Head, Rest};
use crate::table::frame::records;
use crate::values::Values;
use crate::{
    Description, Detail, Document, Format, GivenEdges, Graph, LayoutHints, Nesting, Reader, Vertices,
};

pub(crate) use detect::detect_by_syntax;
pub use filter::Filtering;

/// A graph that has been parsed, before any table is joined to it and its look is decoded.
pub struct Unjoined {
    /// The graph.
    pub document: Document,
    /// What the reader's conditions did to its edges.
    pub filtering: Filtering,
}

/// What a parser found.
pub(crate) struct Parsed {
    pub vertices: Vertices,
    pub edges: Vec<EdgeList>,
    /// `x`, `y` and `z`, where the format has a place of its own for them.
    pub positions: Columns,
    /// The factor on the positions, in a file of ours.
    pub scale: Option<f64>,
    pub description: Description,
    /// It has yet to get the edges' ends.
    pub original: GivenEdges,
    pub nesting: Nesting,
    pub hints: LayoutHints,
}

impl Parsed {
    /// Makes the result of parsing a matrix.
    fn new(vertices: Vertices, edges: Vec<EdgeList>, description: Description) -> Self {
        let original = GivenEdges { merging: Merging::AsMatrix, ..GivenEdges::default() };
        Self {
            vertices,
            edges,
            positions: Vec::new(),
            scale: None,
            description,
            original,
            nesting: Nesting::default(),
            hints: LayoutHints::default(),
        }
    }

    /// Makes attributes of the positions, marked so that a writer tells them from data of the same names.
    fn show_positions(&mut self) {
        let vertices = &self.vertices;
        let plain =
            |axis: &str| vertices.attributes().find(|&(name, _)| name == axis).map(|(_, values)| values);
        let mut positions = std::mem::take(&mut self.positions);
        if positions.is_empty() && self.scale.is_some() {
            for (axis, values) in ["x", "y", "z"].into_iter().filter_map(|axis| Some((axis, plain(axis)?))) {
                let mut marked = TextColumn::default();
                (0..values.len())
                    .for_each(|v| marked.push_value(Some(Value::new(values.get(v), Kind::Position))));
                positions.push((axis.into(), marked));
            }
        } else {
            positions.retain(|(axis, _)| plain(axis).is_none());
        }
        for (axis, values) in positions {
            self.vertices.set_attribute(&axis, values);
        }
    }

    fn count_repeats(&mut self, reader: &Reader) {
        if reader.counts_repeats {
            repeats::count(self, reader.directed || self.description.is_directed);
        }
    }

    fn take_original(&mut self, format: Format, reader: &Reader) -> GivenEdges {
        let mut original = std::mem::take(&mut self.original);
        original.format = Some(format);
        if reader.directed && original.direction != Direction::Directed {
            original.direction = Direction::Directed;
            original.directions.clear();
            original.dot = None;
        }
        merging::complete(&mut original, &self.edges, reader);
        original
    }
}

pub(crate) fn graph(input: &mut Input, reader: &Reader) -> Parse<Unjoined> {
    let format = choose_format(input, reader)?;
    let least = match &input.frame {
        Some((frame, _)) => given::edges_count_from(frame.row_count()),
        None => edges_count_from(format, input.bytes(), reader),
    };
    let reader = reader.for_edges_from(least);
    let mut read = finish(parse(input, format, &reader)?, input, format, &reader)?;
    read.document.edges_count_from = least;
    Ok(read)
}

/// A long matrix or edge list, from its head and the `rest`. `None` for any other format, and at any fault: then the
/// whole text must be read, in which a parser can look back and name the line.
pub(crate) fn streamed_graph(name: &str, head: &Head, rest: &mut Rest, reader: &Reader) -> Option<Unjoined> {
    let mut input = Input::of_head(name, head, reader)?;
    let format = choose_format(&mut input, reader).ok()?;
    let parsed = match format {
        Format::MatrixMarket => matrix_market::parse(input.bytes(), rest, reader).ok()?,
        Format::EdgeList => table::edge_list(input.text().ok()?, rest, reader).ok()?,
        _ => return None,
    };
    let rows = parsed.edges.iter().map(|list| list.ends().len()).sum();
    if format == Format::EdgeList && detect::may_count_its_rows(&input, rows, reader) {
        return None;
    }
    finish(parsed, &mut input, format, reader).ok()
}

fn choose_format(input: &mut Input, reader: &Reader) -> Parse<Format> {
    let format = match (&input.frame, reader.format) {
        (&Some((_, format)), _) | (None, Some(format)) => format,
        (None, None) => detect::format(input, reader)?,
    };
    let is_table = input.frame.is_none()
        && matches!(format, Format::EdgeList | Format::AdjacencyList | Format::AdjacencyMatrix);
    let has_columns = || {
        matches!(format, Format::EdgeList | Format::Parquet | Format::Arrow)
            || is_json_table(input, format, reader)
    };
    if reader.counts_repeats
        && matches!(format, Format::MatrixMarket | Format::Metis | Format::AdjacencyMatrix)
    {
        return Err(Fault::new(format!(
            "`count_repeats` does not apply to the format {format}, which may list an edge at both ends"
        )));
    }
    if (reader.names_columns() && !has_columns())
        || (!is_table && (reader.header.is_some() || reader.separator.is_some()))
    {
        return Err(Fault::new(format!(
            "the options for a table's columns do not apply to the format {format}"
        )));
    }
    Ok(format)
}

fn is_json_table(input: &Input, format: Format, reader: &Reader) -> bool {
    format == Format::Json && detect::is_json_table(input.bytes(), reader)
}

fn finish(mut parsed: Parsed, input: &mut Input, format: Format, reader: &Reader) -> Parse<Unjoined> {
    parsed.show_positions();
    if let Some(sheet) = input.vertex_sheet.take() {
        table::add_vertex_sheet(&sheet, reader, &mut parsed.vertices, &mut parsed.description);
    }
    let of_edges = parsed.original.edge_attributes.iter_mut().map(|(_, values)| values);
    parsed.vertices.columns_mut().chain(of_edges).for_each(|values| values.give_decimal_mark(reader.decimal));
    if format == Format::MatrixMarket && reader.keeps_edges() {
        let count = parsed.edges.iter().map(|list| list.ends().len()).sum();
        let values = matrix_market::values(input.bytes()).filter(|values| values.len() == count);
        parsed.original.edge_attributes.extend(values.map(|values| ("weight".into(), values)));
    }
    let filtering = filter::apply(&mut parsed, reader)?;
    parsed.count_repeats(reader);
    let original = reader.keeps_edges().then(|| parsed.take_original(format, reader));
    let mut description = Description::default();
    description.state("format", format);
    description.absorb(std::mem::take(&mut input.description));
    description.absorb(parsed.description);
    description.is_directed |= reader.directed;

    let entries: usize = parsed.edges.iter().map(|list| list.ends().len()).sum();
    let loops = |list: &EdgeList| list.ends().iter().filter(|[u, v]| u == v).count();
    // The text goes before the rows come, which lowers the peak. Unmapping it keeps one thread busy.
    (_, description.loops) = rayon::join(|| input.release(), || parsed.edges.par_iter().map(loops).sum());
    let graph = simple_graph(parsed.vertices.len(), parsed.edges, reader)?;
    // METIS lists every edge at both ends, and that is no repeat.
    let listings = if format == Format::Metis { 2 } else { 1 };
    description.repeats += ((entries - description.loops) / listings).saturating_sub(graph.edge_count());
    if reader.values().are_read() && !graph.is_weighted() && graph.edge_count() > 0 {
        if let Some(name) = &reader.weight {
            return Err(Fault::new(format!("no edge has the attribute {}", shown(name))));
        }
        description
            .warn("the file has no weights, so every edge weighs 1; `weight_column` names their column");
    }
    let mut document = Document::new(graph, parsed.vertices);
    (document.format, document.description, document.edges) = (format, description, original);
    (document.nesting, document.hints) = (parsed.nesting, parsed.hints);
    Ok(Unjoined { document, filtering })
}

fn simple_graph(vertices: usize, edges: Vec<EdgeList>, reader: &Reader) -> Parse<Graph> {
    Ok(match reader.values() {
        Values::Lengths => Graph::from_length_lists(vertices, edges)?,
        _ => Graph::from_edge_lists(vertices, edges)?,
    })
}

/// Decides, before a file is parsed, from which detail on its edges count as they are given.
fn edges_count_from(format: Format, bytes: &[u8], reader: &Reader) -> Detail {
    /// A table of this size has some tens of thousands of edges, past which they are drawn as a texture.
    const SHORT: usize = 1 << 20;
    let starts_a_word = |start: &str| {
        memchr::memmem::find_iter(bytes, start).any(|at| !bytes[at.saturating_sub(1)].is_ascii_alphabetic())
    };
    let [for_layout, for_picture] = match format {
        // A file that names ranks or a program may ask for layers, however long it is.
        Format::Dot if starts_a_word("rank") || starts_a_word("layout") => [usize::MAX; 2],
        Format::Dot | Format::Gexf | Format::Gml | Format::GraphMl => [4 * SHORT, usize::MAX],
        Format::Json => [2 * SHORT, 8 * SHORT],
        _ if reader.directed => [SHORT; 2],
        Format::MatrixMarket | Format::Metis => return Detail::Whole,
        _ => [SHORT / 4, SHORT],
    };
    detail_for(bytes.len(), [for_layout, for_picture])
}

/// Gives the detail at which edges count, where a layout uses them up to the first size and a picture up to the second.
fn detail_for(size: usize, most: [usize; 2]) -> Detail {
    match most.map(|most| size <= most) {
        [true, _] => Detail::Layout,
        [_, true] => Detail::Picture,
        _ => Detail::Whole,
    }
}

pub(crate) fn parse(input: &mut Input, format: Format, reader: &Reader) -> Parse<Parsed> {
    if let Some((frame, _)) = &input.frame {
        return table::edge_frame(frame, "", reader);
    }
    watch::expect(input.bytes().len());
    match format {
        Format::Parquet | Format::Arrow => {
            return Err(Fault::new(format!("this is no {format} file, as it does not start as one")));
        }
        Format::MatrixMarket => return matrix_market::parse(input.bytes(), &mut Rest::default(), reader),
        Format::Metis => return metis::parse(input.bytes(), reader),
        Format::Dimacs => return dimacs::parse(input.bytes(), reader),
        _ => input.decode()?,
    }
    let text = input.text()?;
    match format {
        Format::AdjacencyList => table::adjacency_list(text, reader),
        Format::AdjacencyMatrix => table::adjacency_matrix(text, reader),
        Format::Pajek => pajek::parse(text, reader),
        Format::Gml => gml::parse(text, reader),
        Format::Dot => dot::parse(text, input.is_transcoded, reader),
        Format::Sif => sif::parse(text, reader),
        #[cfg(feature = "xml")]
        Format::GraphMl => graphml::parse(text, reader),
        #[cfg(feature = "xml")]
        Format::Gexf => gexf::parse(text, reader),
        #[cfg(not(feature = "xml"))]
        Format::GraphMl | Format::Gexf => Err(crate::error::needs_feature("xml")),
        Format::Json if is_json_table(input, format, reader) => {
            table::edge_frame(&records::read(text, reader.limits, |_| false)?, text, reader)
        }
        #[cfg(feature = "json")]
        Format::Json => json::parse(text, reader),
        #[cfg(not(feature = "json"))]
        Format::Json => Err(crate::error::needs_feature("json")),
        _ => table::edge_list(text, &mut Rest::default(), reader),
    }
}

#[inline]
fn push(edges: &mut EdgeList, u: u32, v: u32, weight: Option<f64>) {
    match weight {
        Some(weight) => edges.push_weighted(u, v, weight),
        None => edges.push(u, v),
    }
}

/// Adds the edges of a window to the `lists`. Those of a long file are joined, as the system gets large arrays back
/// once they are freed, and small ones often not.
fn keep(mut parts: Vec<EdgeList>, is_streamed: bool, lists: &mut Vec<EdgeList>) {
    if is_streamed {
        lists.push(EdgeList::joined(&parts));
    } else {
        lists.append(&mut parts);
    }
}

/// Refuses a claimed size at the line that claims it.
fn check_claim(vertices: u64, edges: u64, offset: usize) -> Parse<()> {
    batchlayout_graph::check_size(vertices, edges).map_err(|error| Fault::at(offset, error.to_string()))
}
