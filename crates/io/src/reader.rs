//! The way in: options for reading, and what a read gives back.

use std::path::Path;

use crate::input::{Bytes, Input, load};
use crate::{Error, Format, Graph, Placement, Vertices, layout, read};

/// Bounds on hostile or damaged input. The defaults lie well above real files.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Limits {
    /// How deep elements, lists and subgraphs may nest: 256. It cannot be raised.
    pub nesting: usize,
    /// The bytes in one id, cell, string or run of text: 16 MiB.
    pub token: usize,
    /// Compressed data may expand to this many bytes, 256 MiB, plus `expansion_ratio` times its size.
    pub expansion_floor: u64,
    /// 100.
    pub expansion_ratio: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 256, token: 16 << 20, expansion_floor: 256 << 20, expansion_ratio: 100 }
    }
}

/// How a file was understood.
#[derive(Debug, Clone, Default)]
pub struct Description {
    facts: Vec<(&'static str, String)>,
    warnings: Vec<String>,
    pub(crate) loops: usize,
    pub(crate) repeats: usize,
}

impl Description {
    /// Pairs such as `format`, `compression`, `encoding`, `separator`, `header` and `columns`, for people to read.
    pub fn facts(&self) -> impl Iterator<Item = (&str, &str)> {
        self.facts.iter().map(|(name, value)| (*name, value.as_str()))
    }

    /// The guesses that the user should know of.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The entries that joined a vertex to itself.
    pub fn dropped_loops(&self) -> usize {
        self.loops
    }

    /// The entries that repeated an edge, in either direction.
    pub fn dropped_repeats(&self) -> usize {
        self.repeats
    }

    pub(crate) fn state(&mut self, name: &'static str, value: impl ToString) {
        self.facts.retain(|(known, _)| *known != name);
        self.facts.push((name, value.to_string()));
    }

    pub(crate) fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        self.facts.extend(other.facts);
        self.warnings.extend(other.warnings);
    }
}

/// A graph as read from a file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct GraphFile {
    /// The simple undirected graph, with its vertices in the file's order.
    pub graph: Graph,
    /// Their ids and attributes.
    pub vertices: Vertices,
    /// The format that it was read as.
    pub format: Format,
    /// How it was understood.
    pub description: Description,
}

/// Reads graphs, layouts and side tables. By default it works everything out from the file.
///
/// The path `-` is standard input. Parsing uses the current rayon pool.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Reader {
    pub(crate) format: Option<Format>,
    pub(crate) weights: bool,
    pub(crate) source: Option<String>,
    pub(crate) target: Option<String>,
    pub(crate) weight: Option<String>,
    pub(crate) header: Option<bool>,
    pub(crate) separator: Option<char>,
    pub(crate) encoding: Option<String>,
    pub(crate) limits: Limits,
}

impl Reader {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Overrides the detected format.
    pub fn format(self, format: impl Into<Option<Format>>) -> Self {
        Self { format: format.into(), ..self }
    }

    /// Reads the edges' weights too. One that is not a finite number is then an error.
    pub fn weights(self, weights: bool) -> Self {
        Self { weights, ..self }
    }

    /// An edge list's column of sources, by name or by number from 1.
    pub fn source_column(self, column: impl Into<Option<String>>) -> Self {
        Self { source: column.into(), ..self }
    }

    /// An edge list's column of targets, by name or by number from 1.
    pub fn target_column(self, column: impl Into<Option<String>>) -> Self {
        Self { target: column.into(), ..self }
    }

    /// The column, or the edge attribute, that holds the weights.
    pub fn weight_column(self, column: impl Into<Option<String>>) -> Self {
        Self { weight: column.into(), ..self }
    }

    /// Whether a table's first row names its columns.
    pub fn header(self, header: impl Into<Option<bool>>) -> Self {
        Self { header: header.into(), ..self }
    }

    /// A table's separator, an ASCII character. A space stands for any run of spaces and tabs.
    pub fn separator(self, separator: impl Into<Option<char>>) -> Self {
        Self { separator: separator.into(), ..self }
    }

    /// The text's encoding, by its web name such as `shift_jis`. A byte-order mark overrides it.
    pub fn encoding(self, encoding: impl Into<Option<String>>) -> Self {
        Self { encoding: encoding.into(), ..self }
    }

    /// Changes the limits.
    pub fn limits(self, limits: Limits) -> Self {
        // Parsers recurse, so the nesting is bounded by the stack.
        Self { limits: Limits { nesting: limits.nesting.min(Limits::default().nesting), ..limits }, ..self }
    }

    /// Reads a graph from a file.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<GraphFile, Error> {
        let (name, bytes) = load(path.as_ref())?;
        self.with_input(name, bytes, |input| read::graph(input, self))
    }

    /// Reads a graph from memory. `name` appears in errors, and its extension hints at the format.
    pub fn read_bytes(&self, name: &str, bytes: &[u8]) -> Result<GraphFile, Error> {
        self.with_input(name.into(), Bytes::Borrowed(bytes), |input| read::graph(input, self))
    }

    /// Reads positions for some or all of `vertices`, matched by id. Only the limits and the encoding apply.
    pub fn read_layout(&self, path: impl AsRef<Path>, vertices: &Vertices) -> Result<Placement, Error> {
        let (name, bytes) = load(path.as_ref())?;
        self.with_input(name, bytes, |input| layout::read(input, self, vertices))
    }

    /// Reads positions from memory, as [`read_layout`](Self::read_layout) does from a file.
    pub fn read_layout_bytes(
        &self,
        name: &str,
        bytes: &[u8],
        vertices: &Vertices,
    ) -> Result<Placement, Error> {
        self.with_input(name.into(), Bytes::Borrowed(bytes), |input| layout::read(input, self, vertices))
    }

    /// Adds the columns of a table with a header to `vertices`, matched by its `id` column or else its first.
    /// Rows for other ids are passed over.
    pub fn read_attributes(&self, path: impl AsRef<Path>, vertices: &mut Vertices) -> Result<(), Error> {
        let (name, bytes) = load(path.as_ref())?;
        self.with_input(name, bytes, |input| read::table::attributes(input, self, vertices))
    }

    fn with_input<T>(
        &self,
        name: String,
        bytes: Bytes,
        parse: impl FnOnce(&mut Input) -> crate::error::Parse<T>,
    ) -> Result<T, Error> {
        let mut input = Input::open(name, bytes, self)?;
        parse(&mut input).map_err(|fault| input.locate(fault))
    }

    /// Whether an edge attribute of this name holds the weight.
    pub(crate) fn is_weight(&self, name: &str) -> bool {
        self.weights && self.weight.as_deref().unwrap_or("weight").eq_ignore_ascii_case(name)
    }
}
