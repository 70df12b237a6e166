//! Writing layouts and graphs.

mod columnar;
mod content;
mod dot;
mod gexf;
mod gml;
mod graph;
mod graphml;
mod groups;
mod json;
mod table;
mod values;
mod xml;

use std::io::{self, Write};

use batchlayout_graph::watch;
use batchlayout_model::Drawing;
use rayon::prelude::*;

use crate::syntax::spelling::{Escaped, Number, put};
use crate::{Document, Format, GivenEdges, Graph, LayoutFormat, Nesting, Positions, Vertices};
use content::Content;

pub use graph::write_graph;
pub use table::write_numbers;

/// Drawing tools measure in points or pixels, and an edge of length 1 would be a speck. A power of two is
/// undone exactly.
const DRAWING_SCALE: f64 = 64.0;
const AXES: [&str; 3] = ["x", "y", "z"];

/// Writes a layout. Coordinates have digits enough to be read back exactly.
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct LayoutWriter<'a> {
    graph: &'a Graph,
    vertices: &'a Vertices,
    positions: &'a Positions,
    scale: f64,
    original: Option<&'a GivenEdges>,
    /// The format of the graph's file, which says in which units its attributes give sizes.
    read_as: Option<Format>,
    file: Option<&'a Document>,
    nesting: &'a Nesting,
    /// Whether the groups are the source's, and were not made from attributes. Then they are written only as boxes, as the
    /// attributes say the rest.
    has_own_groups: bool,
    /// The drawing, if it has boxes or ways to write.
    geometry: Option<&'a Drawing>,
}

impl<'a> LayoutWriter<'a> {
    /// A writer for one layout of a graph, which it writes as simple and undirected.
    pub fn new(graph: &'a Graph, vertices: &'a Vertices, positions: &'a Positions) -> Self {
        let overflows = positions.coordinates().iter().any(|c| !(c * DRAWING_SCALE).is_finite());
        Self {
            graph,
            vertices,
            positions,
            scale: if overflows { 1.0 } else { DRAWING_SCALE },
            original: None,
            read_as: None,
            file: None,
            nesting: Nesting::NONE,
            has_own_groups: true,
            geometry: None,
        }
    }

    /// A writer that gives a file's graph back whole, if it was read [`whole`](crate::Reader::whole).
    ///
    /// ```
    /// use batchlayout_io::{LayoutFormat, LayoutWriter, Positions, Reader};
    ///
    /// let file = Reader::new().whole(true).read_bytes("calls.dot", b"digraph { b -> a [label=twice] }")?;
    /// let positions = Positions::new(2, vec![0.0, 0.0, 1.0, 0.0])?;
    /// let mut json = Vec::new();
    /// LayoutWriter::of_file(&file, &positions).write(LayoutFormat::Json, &mut json)?;
    /// assert!(String::from_utf8(json)?.contains(r#"{"source": "b", "target": "a", "label": "twice"}"#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_file(file: &'a Document, positions: &'a Positions) -> Self {
        Self {
            original: file.edges.as_ref(),
            read_as: Some(file.format),
            file: Some(file),
            nesting: if file.has_own_groups && file.edges.is_some() { &file.nesting } else { Nesting::NONE },
            has_own_groups: file.has_own_groups,
            ..Self::new(&file.graph, &file.vertices, positions)
        }
    }

    /// Makes a writer for a drawing. DOT and JSON also get its sizes, boxes and routes.
    pub fn of_drawing(drawing: &'a Drawing) -> Self {
        let writer = Self::of_file(&drawing.document, &drawing.positions);
        let has_geometry = !drawing.boxes.is_empty() || !drawing.ways.is_empty() || drawing.layers.is_some();
        Self {
            scale: if drawing.has_units || has_geometry { 1.0 } else { writer.scale },
            nesting: if drawing.boxes.is_empty() { writer.nesting } else { &drawing.document.nesting },
            geometry: has_geometry.then_some(drawing),
            ..writer
        }
    }

    /// Drops the groups that attributes made, for a format that has groups and no boxes.
    fn with_own_groups_only(&self) -> Self {
        Self { nesting: if self.has_own_groups { self.nesting } else { Nesting::NONE }, ..*self }
    }

    fn is_routed(&self) -> bool {
        self.geometry.is_some_and(|geometry| !geometry.ways.is_empty())
    }

    /// What a graph format cannot hold of a file that was read whole, for people to read.
    pub fn losses(&self, format: LayoutFormat) -> Vec<String> {
        if self.original.is_none() || !format.holds_edges() {
            return Vec::new();
        }
        let content = Content::new(self, format);
        let mut losses = match format {
            LayoutFormat::Json => json::attributes(self, &content).losses,
            LayoutFormat::GraphMl => graphml::attributes(self, &content).losses,
            LayoutFormat::Gexf => gexf::attributes(self, &content).losses,
            LayoutFormat::Gml => gml::attributes(self, &content).0.losses,
            _ => dot::attributes(self, &content).losses,
        };
        let has_groups = self.has_own_groups && !self.nesting.is_empty();
        losses.extend((has_groups && format == LayoutFormat::Gml).then(|| "the groups".into()));
        losses.extend(
            (self.is_routed() && !matches!(format, LayoutFormat::Json | LayoutFormat::Dot))
                .then(|| "the routes".into()),
        );
        losses
    }

    /// DOT, GEXF, GraphML and GML multiply the coordinates by 64 and record that; this leaves them as they are.
    pub fn unscaled(self) -> Self {
        Self { scale: 1.0, ..self }
    }

    /// Writes the layout. Fails with `InvalidInput` if the graph, the vertices and the positions differ in
    /// number, or the format cannot hold an id.
    pub fn write(&self, format: LayoutFormat, out: &mut dyn Write) -> io::Result<()> {
        let n = self.vertices.len();
        let has_stray_end =
            |original: &GivenEdges| original.ends.as_flattened().iter().any(|&v| v as usize >= n);
        if self.graph.vertex_count() != n
            || self.positions.len() != n
            || self.original.is_some_and(has_stray_end)
        {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "there must be an id and a position for each vertex",
            ));
        }
        match format {
            LayoutFormat::Tsv => table::write(&self.unscaled(), '\t', out),
            LayoutFormat::Csv => table::write(&self.unscaled(), ',', out),
            LayoutFormat::Txt => table::write_txt(&self.unscaled(), out),
            LayoutFormat::Json => json::write(&self.unscaled(), &Content::new(self, format), out),
            LayoutFormat::GraphMl => {
                graphml::write(&self.with_own_groups_only(), &Content::new(self, format), out)
            }
            LayoutFormat::Gexf => gexf::write(&self.with_own_groups_only(), &Content::new(self, format), out),
            LayoutFormat::Gml => gml::write(self, &Content::new(self, format), out),
            LayoutFormat::Dot => dot::write(self, &Content::new(self, format), out),
            LayoutFormat::Parquet | LayoutFormat::Arrow => table::write_columns(self, format, out),
        }
    }

    fn axes(&self) -> &'static [&'static str] {
        &AXES[..self.positions.dimensions()]
    }

    /// Each axis with the vertex's coordinate along it.
    fn coordinates(&self, v: usize) -> impl Iterator<Item = (&'static str, Number)> {
        AXES.into_iter().zip(self.positions.point(v).iter().map(|c| Number(c * self.scale)))
    }

    fn each_vertex(&self, out: &mut dyn Write, format: impl Fn(&mut String, usize) + Sync) -> io::Result<()> {
        in_parallel(self.vertices.len(), out, format)
    }
}

/// Writes `format(text, i)` for each `i` in order. While one stretch is written, the next is formatted in parallel.
fn in_parallel(
    count: usize,
    out: &mut dyn Write,
    format: impl Fn(&mut String, usize) + Sync,
) -> io::Result<()> {
    const PER_TASK: usize = 512;
    const TASKS: usize = 64;
    let fill = |texts: &mut [String], first: usize| {
        texts.par_iter_mut().enumerate().for_each(|(task, slot)| {
            // A local keeps neighbouring tasks off each other's cache lines.
            let mut text = std::mem::take(slot);
            text.clear();
            (first + task * PER_TASK..count).take(PER_TASK).for_each(|i| format(&mut text, i));
            *slot = text;
        });
    };
    let mut ready = vec![String::new(); count.div_ceil(PER_TASK).min(TASKS)];
    let mut next = ready.clone();
    watch::expect(count);
    fill(&mut ready, 0);
    for first in (0..count).step_by(PER_TASK * TASKS) {
        watch::reached(first);
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| fill(&mut next, first + PER_TASK * TASKS));
            ready.iter().try_for_each(|text| out.write_all(text.as_bytes()))
        })?;
        std::mem::swap(&mut ready, &mut next);
    }
    Ok(())
}
