//! The way in: from a path or from bytes to the parser for a graph, a layout or a side table.

use std::path::Path;

use crate::input::{Bytes, Input, load};
use crate::{Error, GraphFile, Placement, Reader, Vertices, layout, read};

impl Reader {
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
}
