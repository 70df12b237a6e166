//! Writing layouts and graphs.

mod dot;
mod gml;
mod graph;
mod json;
mod table;
mod xml;

use std::io::{self, Write};

use batchlayout_graph::TextColumn;
use rayon::prelude::*;

use crate::{Graph, LayoutFormat, Positions, Vertices};
pub use graph::write_graph;
pub use table::write_attribute;

/// Drawing tools measure in points or pixels, and an edge of length 1 would be a speck. A power of two is
/// undone exactly.
const DRAWING_SCALE: f64 = 64.0;
const AXES: [&str; 3] = ["x", "y", "z"];

/// Appends formatted text to a `String`, which cannot fail.
macro_rules! put {
    ($text:expr, $($format:tt)+) => {{
        let _ = std::fmt::Write::write_fmt($text, format_args!($($format)+));
    }};
}
use put;

/// Writes a layout. Coordinates have digits enough to be read back exactly.
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct LayoutWriter<'a> {
    graph: &'a Graph,
    vertices: &'a Vertices,
    positions: &'a Positions,
    scale: f64,
}

/// A vertex attribute on its way out.
struct Attribute<'a> {
    name: &'a str,
    values: &'a TextColumn,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Integer,
    Real,
    Text,
}

impl Kind {
    /// A value is a number only if every format can write it unchanged.
    fn of(value: &str) -> Self {
        let digits = |part: &str| !part.is_empty() && part.bytes().all(|c| c.is_ascii_digit());
        let whole = |part: &str| digits(part) && part.len() <= 15 && (part == "0" || !part.starts_with('0'));
        let unsigned = value.strip_prefix('-').unwrap_or(value);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        match mantissa.split_once('.') {
            None if whole(unsigned) => Self::Integer,
            Some((a, b)) if whole(a) && digits(b) && exponent.parse::<i8>().is_ok() => Self::Real,
            _ => Self::Text,
        }
    }
}

impl<'a> LayoutWriter<'a> {
    /// A writer for one layout of a graph.
    pub fn new(graph: &'a Graph, vertices: &'a Vertices, positions: &'a Positions) -> Self {
        let overflows = positions.coordinates().iter().any(|c| !(c * DRAWING_SCALE).is_finite());
        Self { graph, vertices, positions, scale: if overflows { 1.0 } else { DRAWING_SCALE } }
    }

    /// DOT, GEXF, GraphML and GML multiply the coordinates by 64 and record that; this leaves them as they are.
    pub fn unscaled(self) -> Self {
        Self { scale: 1.0, ..self }
    }

    /// Writes the layout. Fails with `InvalidInput` if the graph, the vertices and the positions differ in
    /// number, or the format cannot hold an id.
    pub fn write(&self, format: LayoutFormat, out: &mut dyn Write) -> io::Result<()> {
        if self.vertices.len() != self.graph.vertex_count() || self.positions.len() != self.vertices.len() {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "there must be an id and a position for each vertex",
            ));
        }
        match format {
            LayoutFormat::Tsv => table::write(&self.unscaled(), '\t', out),
            LayoutFormat::Csv => table::write(&self.unscaled(), ',', out),
            LayoutFormat::Txt => table::write_txt(&self.unscaled(), out),
            LayoutFormat::Json => json::write(&self.unscaled(), out),
            LayoutFormat::GraphMl => xml::write_graphml(self, out),
            LayoutFormat::Gexf => xml::write_gexf(self, out),
            LayoutFormat::Gml => gml::write(self, out),
            LayoutFormat::Dot => dot::write(self, out),
        }
    }

    fn axes(&self) -> &'static [&'static str] {
        &AXES[..self.positions.dimensions()]
    }

    /// Each axis with the vertex's coordinate along it.
    fn coordinates(&self, v: usize) -> impl Iterator<Item = (&'static str, Number)> {
        AXES.into_iter().zip(self.positions.point(v).iter().map(|c| Number(c * self.scale)))
    }

    /// The attributes, less old positions and what would pass for an id.
    fn attributes(&self) -> Vec<Attribute<'a>> {
        let reserved =
            |name: &str| ["x", "y", "z", "pos", "id"].iter().any(|known| known.eq_ignore_ascii_case(name));
        let attribute = |(name, values): (&'a str, &'a TextColumn)| {
            let kinds =
                (0..values.len()).map(|v| values.get(v)).filter(|value| !value.is_empty()).map(Kind::of);
            Attribute { name, values, kind: kinds.max().filter(|_| name != "label").unwrap_or(Kind::Text) }
        };
        self.vertices.attributes().filter(|(name, _)| !reserved(name)).map(attribute).collect()
    }

    fn each_vertex(&self, out: &mut dyn Write, format: impl Fn(&mut String, usize) + Sync) -> io::Result<()> {
        in_parallel(self.vertices.len(), out, format)
    }

    /// Calls `format(text, u, v, weight)` for each edge, in order.
    fn each_edge(
        &self,
        out: &mut dyn Write,
        format: impl Fn(&mut String, usize, usize, Option<Number>) + Sync,
    ) -> io::Result<()> {
        self.each_vertex(out, |text, u| {
            for (i, &v) in self.graph.neighbours(u).iter().enumerate().filter(|&(_, &v)| v as usize > u) {
                // Through its shortest digits, the f32 nearest 0.1 is written as 0.1.
                let weight = self
                    .graph
                    .weights(u)
                    .map(|weights| ryu::Buffer::new().format_finite(weights[i]).parse().unwrap_or(1.0));
                format(text, u, v as usize, weight.map(Number));
            }
        })
    }
}

/// The attributes that a vertex has a value for, with their index.
fn values_of<'a>(
    attributes: &'a [Attribute],
    v: usize,
) -> impl Iterator<Item = (usize, &'a Attribute<'a>, &'a str)> {
    attributes
        .iter()
        .enumerate()
        .map(move |(i, a)| (i, a, a.values.get(v)))
        .filter(|(_, _, value)| !value.is_empty())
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
    fill(&mut ready, 0);
    for first in (0..count).step_by(PER_TASK * TASKS) {
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| fill(&mut next, first + PER_TASK * TASKS));
            ready.iter().try_for_each(|text| out.write_all(text.as_bytes()))
        })?;
        std::mem::swap(&mut ready, &mut next);
    }
    Ok(())
}

/// A finite number in its shortest exact form, always with a decimal point, which GML needs.
#[derive(Clone, Copy)]
struct Number(f64);

impl Number {
    /// As `Display`, without its cost.
    #[inline]
    fn put(self, text: &mut String) {
        // Zmij is faster than Ryu, and both write these with a point and without an exponent.
        if (1e-4..1e15).contains(&self.0.abs()) {
            text.push_str(zmij::Buffer::new().format_finite(self.0));
        } else {
            put!(text, "{self}");
        }
    }
}

impl std::fmt::Display for Number {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let mut buffer = ryu::Buffer::new();
        match buffer.format_finite(self.0) {
            digits if digits.contains('.') => f.write_str(digits),
            digits => f.write_str(&digits.replace('e', ".0e")),
        }
    }
}

/// Text in which `escape` replaces some characters, by writing them itself and returning a result.
struct Escaped<'a>(&'a str, fn(char, &mut std::fmt::Formatter) -> Option<std::fmt::Result>);

impl std::fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.0.chars().try_for_each(|c| self.1(c, f).unwrap_or_else(|| std::fmt::Write::write_char(f, c)))
    }
}
