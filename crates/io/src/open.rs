//! The way in: from a source to the parser for a graph, a layout or a table of vertices.

use std::path::Path;

use crate::error::{Fault, Parse};
use crate::input::{Held, Input, Role, cut_short, windows};
use crate::source::Content;
use crate::{
    Description, Detail, Document, Error, Frame, Placement, Reader, Source, Unjoined, UsedColumns, Vertices,
    decode_look, layout, read,
};

impl Reader {
    /// Reads a graph. From the detail of a layout on, its look is decoded too.
    pub fn read(&self, source: impl Into<Source>) -> Result<Document, Error> {
        Ok(self.with_look(self.parse(&source.into())?))
    }

    /// Reads a graph from borrowed bytes. `name` appears in errors, and its extension hints at the format.
    pub fn read_bytes(&self, name: &str, bytes: &[u8]) -> Result<Document, Error> {
        let mut input = Input::of(Path::new(name), Some(Held::Bytes(bytes)), Role::Graph, self)?;
        Ok(self.with_look(read::graph(&mut input, self).map_err(|fault| input.locate(fault))?))
    }

    fn with_look(&self, Unjoined { mut document, .. }: Unjoined) -> Document {
        if self.detail > Detail::Graph {
            document.look = decode_look(&document).into();
        }
        document
    }

    /// Reads a graph for a caller that will add attributes or drop vertices, and [decode its look](decode_look) afterwards.
    pub fn parse(&self, source: &Source) -> Result<Unjoined, Error> {
        if let Some(graph) = source.as_graph() {
            return self.take(graph);
        }
        if let Some(path) = source.path().filter(|_| !self.keeps_edges())
            && let Some((head, mut rest)) = windows::open(path, self.limits)
        {
            let name = path.display().to_string();
            let streamed = read::streamed_graph(&name, &head, &mut rest, self);
            if rest.was_cut_short(path) {
                return Err(Error::system(name, "read", cut_short()));
            }
            if let Some(streamed) = streamed {
                return Ok(streamed);
            }
        }
        self.with_input(source, Role::Graph, |input| read::graph(input, self))
    }

    /// Finds the columns that would be read of a frame of so many `rows`, which starts as the `head` does.
    pub fn used_columns(&self, name: &str, head: &Frame, rows: usize) -> Result<UsedColumns, Error> {
        let reader = self.for_edges_from(read::given::edges_count_from(rows));
        read::table::used_columns(head, &reader).map_err(|fault| fault.locate_row(name))
    }

    /// Reads positions for some or all of the `vertices`, matched by id, and returns them with any warnings.
    /// Rows without ids may also be one for each of the `kept` vertices. Only the limits and the encoding apply.
    pub fn read_layout(
        &self,
        source: impl Into<Source>,
        vertices: &Vertices,
        kept: Option<&[u32]>,
    ) -> Result<(Placement, Vec<String>), Error> {
        self.with_input(&source.into(), Role::BesideGraph, |input| {
            Ok((layout::read(input, self, vertices, kept)?, input.description.warnings().to_vec()))
        })
    }

    /// Adds the columns of a table to a document's vertices, matched by the column that holds their ids.
    /// Returns warnings that count the rows and the vertices that found no match.
    pub fn read_attributes(
        &self,
        source: impl Into<Source>,
        document: &mut Document,
    ) -> Result<Vec<String>, Error> {
        let Document { graph, vertices, .. } = document;
        self.with_input(&source.into(), Role::BesideGraph, |input| {
            input.decode()?;
            input.index_rows_by(vertices);
            let mut description = Description::default();
            read::table::attributes(input.table()?, self, self.add_vertices, vertices, &mut description)?;
            graph.add_isolated(vertices.len() - graph.vertex_count());
            Ok([input.description.warnings(), description.warnings()].concat())
        })
    }

    /// Reads the text of a short list, in any encoding.
    pub fn read_text(&self, source: impl Into<Source>) -> Result<String, Error> {
        self.with_input(&source.into(), Role::BesideGraph, |input| {
            input.decode().and_then(|()| input.text().map(Into::into))
        })
    }

    fn with_input<T>(
        &self,
        source: &Source,
        role: Role,
        parse: impl FnOnce(&mut Input) -> Parse<T>,
    ) -> Result<T, Error> {
        let held = match &source.content {
            Content::File => None,
            Content::Bytes(bytes) => Some(Held::Bytes(bytes)),
            Content::Frame(frame) => Some(Held::Frame(frame)),
            Content::Graph(_) | Content::Points(_) => {
                return Err(
                    Fault::new("expected a file or a table here").locate_row(&source.name.to_string_lossy())
                );
            }
        };
        let mut input = Input::of(&source.name, held, role, self)?;
        parse(&mut input).map_err(|fault| input.locate(fault))
    }
}
