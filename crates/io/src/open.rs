//! The way in: from a path or from bytes to the parser for a graph, a layout or a table of vertices.

use std::path::Path;

use crate::error::Parse;
use crate::input::{Held, Input, Role, cut_short, windows};
use crate::layout::Strangers;
use crate::{
    Description, Error, Frame, GivenEdges, GraphFile, Placement, Reader, UsedColumns, Vertices, layout, read,
};

impl Reader {
    /// Reads a graph from a file.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<GraphFile, Error> {
        let path = path.as_ref();
        if !self.whole
            && let Some((head, mut rest)) = windows::open(path, self.limits)
        {
            let name = path.display().to_string();
            let file = read::streamed_graph(&name, &head, &mut rest, self);
            if rest.was_cut_short(path) {
                return Err(Error::system(name, "read", &cut_short()));
            }
            if let Some(file) = file {
                return Ok(file);
            }
        }
        self.with_input(path, None, Role::Graph, |input| read::graph(input, self))
    }

    /// Reads a graph from memory. `name` appears in errors, and its extension hints at the format.
    pub fn read_bytes(&self, name: &str, bytes: &[u8]) -> Result<GraphFile, Error> {
        self.read_held(Path::new(name), Held::Bytes(bytes))
    }

    /// The same for bytes or a frame.
    #[doc(hidden)]
    pub fn read_held(&self, name: &Path, held: Held) -> Result<GraphFile, Error> {
        self.with_input(name, Some(held), Role::Graph, |input| read::graph(input, self))
    }

    /// The columns that would be read of a frame of so many `rows`, which starts as the `head` does.
    #[doc(hidden)]
    pub fn used_columns(&self, name: &str, head: &Frame, rows: usize) -> Result<UsedColumns, Error> {
        read::used_columns(head, rows, self).map_err(|fault| fault.locate_row(name))
    }

    /// Takes a graph that another library holds as if a file held it.
    #[doc(hidden)]
    pub fn read_given(&self, vertices: Vertices, edges: GivenEdges) -> Result<GraphFile, Error> {
        edges.into_file(vertices, self).map_err(|fault| fault.locate("the graph", b""))
    }

    /// Reads positions for some or all of `vertices`, matched by id. Only the limits and the encoding apply.
    /// A position for any other id is an error.
    pub fn read_layout(&self, path: impl AsRef<Path>, vertices: &Vertices) -> Result<Placement, Error> {
        self.layout(path.as_ref(), None, vertices, Strangers::AreRefused).map(|(placement, _)| placement)
    }

    /// The same, with the guesses that the user should know of. Positions for other ids are counted and passed over.
    pub fn read_layout_with_warnings(
        &self,
        path: impl AsRef<Path>,
        vertices: &Vertices,
    ) -> Result<(Placement, Vec<String>), Error> {
        self.place(path.as_ref(), None, vertices)
    }

    /// The same from a path, or from what is `held` under that name.
    #[doc(hidden)]
    pub fn place(
        &self,
        path: &Path,
        held: Option<Held>,
        vertices: &Vertices,
    ) -> Result<(Placement, Vec<String>), Error> {
        self.layout(path, held, vertices, Strangers::AreCounted)
    }

    /// Reads positions from memory, as [`read_layout`](Self::read_layout) does from a file.
    pub fn read_layout_bytes(
        &self,
        name: &str,
        bytes: &[u8],
        vertices: &Vertices,
    ) -> Result<Placement, Error> {
        self.layout(Path::new(name), Some(Held::Bytes(bytes)), vertices, Strangers::AreRefused)
            .map(|(placement, _)| placement)
    }

    /// Adds the columns of a table to `vertices`, matched by the column that holds their ids.
    /// Rows for other ids are passed over.
    pub fn read_attributes(&self, path: impl AsRef<Path>, vertices: &mut Vertices) -> Result<(), Error> {
        self.attributes(path.as_ref(), None, false, vertices).map(drop)
    }

    /// The same for a whole graph, which [`add_vertices`](Self::add_vertices) lets grow. Returns warnings that count
    /// the rows and the vertices that found no match.
    pub fn add_attributes(&self, path: impl AsRef<Path>, file: &mut GraphFile) -> Result<Vec<String>, Error> {
        self.describe(path.as_ref(), None, file)
    }

    /// The same from a path, or from what is `held` under that name.
    #[doc(hidden)]
    pub fn describe(
        &self,
        path: &Path,
        held: Option<Held>,
        file: &mut GraphFile,
    ) -> Result<Vec<String>, Error> {
        let warnings = self.attributes(path, held, self.add_vertices, &mut file.vertices)?;
        file.graph.add_isolated(file.vertices.len() - file.graph.vertex_count());
        Ok(warnings)
    }

    fn layout(
        &self,
        path: &Path,
        held: Option<Held>,
        vertices: &Vertices,
        strangers: Strangers,
    ) -> Result<(Placement, Vec<String>), Error> {
        self.with_input(path, held, Role::BesideGraph, |input| {
            Ok((layout::read(input, self, vertices, strangers)?, input.description.warnings().to_vec()))
        })
    }

    fn attributes(
        &self,
        path: &Path,
        held: Option<Held>,
        adds: bool,
        vertices: &mut Vertices,
    ) -> Result<Vec<String>, Error> {
        self.with_input(path, held, Role::BesideGraph, |input| {
            input.decode()?;
            let mut description = Description::default();
            read::table::attributes(input.table()?, self, adds, vertices, &mut description)?;
            Ok([input.description.warnings(), description.warnings()].concat())
        })
    }

    /// Parses what is `held`, or else the file at `path`.
    fn with_input<T>(
        &self,
        path: &Path,
        held: Option<Held>,
        role: Role,
        parse: impl FnOnce(&mut Input) -> Parse<T>,
    ) -> Result<T, Error> {
        let mut input = Input::of(path, held, role, self)?;
        parse(&mut input).map_err(|fault| input.locate(fault))
    }
}
