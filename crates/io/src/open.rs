//! The way in: from a path or from bytes to the parser for a graph, a layout or a table of vertices.

use std::path::Path;

use crate::error::Parse;
use crate::input::{Bytes, Input, Role, load};
use crate::{Description, Error, GraphFile, Placement, Reader, Vertices, layout, read};

impl Reader {
    /// Reads a graph from a file.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<GraphFile, Error> {
        let (name, bytes) = load(path.as_ref())?;
        self.with_input(name, bytes, Role::Graph, |input| read::graph(input, self))
    }

    /// Reads a graph from memory. `name` appears in errors, and its extension hints at the format.
    pub fn read_bytes(&self, name: &str, bytes: &[u8]) -> Result<GraphFile, Error> {
        self.with_input(name.into(), Bytes::Borrowed(bytes), Role::Graph, |input| read::graph(input, self))
    }

    /// Reads positions for some or all of `vertices`, matched by id. Only the limits and the encoding apply.
    pub fn read_layout(&self, path: impl AsRef<Path>, vertices: &Vertices) -> Result<Placement, Error> {
        self.read_layout_with_warnings(path, vertices).map(|(placement, _)| placement)
    }

    /// The same, with the guesses that the user should know of.
    pub fn read_layout_with_warnings(
        &self,
        path: impl AsRef<Path>,
        vertices: &Vertices,
    ) -> Result<(Placement, Vec<String>), Error> {
        self.place(path.as_ref(), None, vertices)
    }

    /// The same from a path, or from `bytes` of that name.
    #[doc(hidden)]
    pub fn place(
        &self,
        path: &Path,
        bytes: Option<&[u8]>,
        vertices: &Vertices,
    ) -> Result<(Placement, Vec<String>), Error> {
        let (name, bytes) = load_unless_given(path, bytes)?;
        self.with_input(name, bytes, Role::BesideGraph, |input| {
            Ok((layout::read(input, self, vertices)?, input.description.warnings().to_vec()))
        })
    }

    /// Reads positions from memory, as [`read_layout`](Self::read_layout) does from a file.
    pub fn read_layout_bytes(
        &self,
        name: &str,
        bytes: &[u8],
        vertices: &Vertices,
    ) -> Result<Placement, Error> {
        self.with_input(name.into(), Bytes::Borrowed(bytes), Role::BesideGraph, |input| {
            layout::read(input, self, vertices)
        })
    }

    /// Adds the columns of a table with a header to `vertices`, matched by the column that holds their ids.
    /// Rows for other ids are passed over.
    pub fn read_attributes(&self, path: impl AsRef<Path>, vertices: &mut Vertices) -> Result<(), Error> {
        let (name, bytes) = load(path.as_ref())?;
        self.attributes(name, bytes, false, vertices).map(drop)
    }

    /// The same for a whole graph, which [`add_vertices`](Self::add_vertices) lets grow. Returns warnings that count
    /// the rows and the vertices that found no match.
    pub fn add_attributes(&self, path: impl AsRef<Path>, file: &mut GraphFile) -> Result<Vec<String>, Error> {
        let (name, bytes) = load(path.as_ref())?;
        let warnings = self.attributes(name, bytes, self.add_vertices, &mut file.vertices)?;
        file.graph.add_isolated(file.vertices.len() - file.graph.vertex_count());
        Ok(warnings)
    }

    /// The same from a path, or from `bytes` of that name. The caller adds any new vertices to its graph.
    #[doc(hidden)]
    pub fn describe(
        &self,
        path: &Path,
        bytes: Option<&[u8]>,
        vertices: &mut Vertices,
    ) -> Result<Vec<String>, Error> {
        let (name, bytes) = load_unless_given(path, bytes)?;
        self.attributes(name, bytes, self.add_vertices, vertices)
    }

    fn attributes(
        &self,
        name: String,
        bytes: Bytes,
        adds: bool,
        vertices: &mut Vertices,
    ) -> Result<Vec<String>, Error> {
        self.with_input(name, bytes, Role::BesideGraph, |input| {
            input.decode()?;
            let mut description = Description::default();
            read::table::attributes(input.text()?, self, adds, vertices, &mut description)?;
            Ok([input.description.warnings(), description.warnings()].concat())
        })
    }

    fn with_input<T>(
        &self,
        name: String,
        bytes: Bytes,
        role: Role,
        parse: impl FnOnce(&mut Input) -> Parse<T>,
    ) -> Result<T, Error> {
        let mut input = Input::open(name, bytes, role, self)?;
        parse(&mut input).map_err(|fault| input.locate(fault))
    }
}

fn load_unless_given<'a>(path: &Path, bytes: Option<&'a [u8]>) -> Result<(String, Bytes<'a>), Error> {
    match bytes {
        Some(bytes) => Ok((path.display().to_string(), Bytes::Borrowed(bytes))),
        None => load(path),
    }
}
