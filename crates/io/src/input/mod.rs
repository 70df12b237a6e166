//! From a path to bytes that a parser can read: loaded, unpacked and decoded.

mod archive;
mod bytes;
mod columnar;
mod compression;
mod encoding;
mod guard;
mod magic;
mod members;
pub(crate) mod windows;
#[cfg(feature = "excel")]
mod workbook;
#[cfg(feature = "zstd")]
mod zstd;

use std::ops::Range;
use std::path::Path;

use batchlayout_graph::watch;
use bytes::{Bytes, half_the_memory, load};

use crate::error::{Fault, Parse};
use crate::table::Content;
use crate::{Description, Error, Format, Frame, Reader, Vertices};

pub(crate) use bytes::cut_short;
pub use guard::quieten_caught_panics;

/// What a caller has in memory, in place of a file.
#[derive(Clone, Copy)]
pub(crate) enum Held<'a> {
    Bytes(&'a [u8]),
    Frame(&'a Frame),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Graph,
    /// A layout, or a table of vertices.
    BesideGraph,
}

/// A file's content, with no wrapping left.
pub(crate) struct Input<'a> {
    /// The name for messages.
    name: String,
    /// The name whose extension hints at the format.
    pub inner_name: String,
    bytes: Bytes<'a>,
    range: Range<usize>,
    pub description: Description,
    /// Whether the text is no longer in its file's encoding.
    pub is_transcoded: bool,
    /// A workbook's sheet of vertices, beside its sheet of edges.
    pub vertex_sheet: Option<String>,
    /// A table with columns of its own, and its format. Then there are no bytes.
    pub frame: Option<(Frame, Format)>,
}

impl<'a> Input<'a> {
    /// Of what is `held`, or else of the file or the folder at `path`.
    pub fn of(path: &Path, held: Option<Held<'a>>, role: Role, reader: &Reader) -> Result<Self, Error> {
        let name = path.display().to_string();
        let frame = match held {
            Some(Held::Bytes(bytes)) => return Self::open(name, Bytes::Borrowed(bytes), role, reader),
            Some(Held::Frame(frame)) => (frame.clone(), Format::EdgeList),
            None => match magic::frame_at(path, reader.limits).map_err(|fault| fault.locate_row(&name))? {
                Some(found) => found,
                None => {
                    let (name, bytes) = load(path, reader.maps && role == Role::Graph)?;
                    return Self::open(name, bytes, role, reader);
                }
            },
        };
        Ok(Self { frame: Some(frame), ..Self::new(name, Bytes::Borrowed(&[])) })
    }

    fn new(name: String, bytes: Bytes<'a>) -> Self {
        Self {
            inner_name: name.clone(),
            name,
            range: 0..bytes.len(),
            bytes,
            description: Description::default(),
            is_transcoded: false,
            vertex_sheet: None,
            frame: None,
        }
    }

    fn open(name: String, bytes: Bytes<'a>, role: Role, reader: &Reader) -> Result<Self, Error> {
        let mut input = Self::new(name, bytes);
        input.unwrap(role, reader).map_err(|fault| input.locate(fault))?;
        Ok(input)
    }

    fn unwrap(&mut self, role: Role, reader: &Reader) -> Parse<()> {
        if self.unpack(role, reader)? {
            return Ok(());
        }
        self.frame = magic::frame_in(self.bytes(), reader.limits)?;
        if self.frame.is_none() {
            return self.decode_wide(role, reader);
        }
        self.release();
        Ok(())
    }

    /// Gives a frame a first column of its rows' numbers, if those may be ids and every vertex is among them.
    pub fn index_rows_by(&mut self, vertices: &Vertices) {
        self.frame.iter_mut().for_each(|(frame, _)| *frame = frame.for_vertices(vertices));
    }

    /// Gives the table, once it is decoded.
    pub fn table(&self) -> Parse<Content<'_>> {
        match &self.frame {
            Some((frame, _)) => Ok(Content::Frame(frame)),
            None => self.text().map(Content::Text),
        }
    }

    /// The head of a long file; `None` unless the parsers can take it as it is.
    pub fn of_head(name: &str, head: &'a windows::Head, reader: &Reader) -> Option<Self> {
        if magic::frame_format(&head.text).is_some() {
            return None;
        }
        let inner_name = if head.compression.is_some() { compression::unpacked_name(name) } else { name };
        let mut input =
            Self::open(inner_name.into(), Bytes::Borrowed(&head.text), Role::Graph, reader).ok()?;
        if let Some(kind) = head.compression {
            input.description.state_instead("compression", kind.name());
        }
        let is_as_it_is = matches!(input.bytes, Bytes::Borrowed(_)) && input.inner_name == inner_name;
        (is_as_it_is && reader.encoding.is_none() && input.text().is_ok()).then_some(input)
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[self.range.clone()]
    }

    pub fn locate(&self, fault: Fault) -> Error {
        if self.frame.is_some() {
            fault.locate_row(&self.name)
        } else {
            fault.locate(&self.name, self.bytes())
        }
    }

    /// Frees the text. No fault may point into it afterwards.
    pub fn release(&mut self) {
        self.replace(Vec::new());
    }

    fn replace(&mut self, bytes: Vec<u8>) {
        self.range = 0..bytes.len();
        self.bytes = Bytes::Owned(bytes);
    }

    #[cfg(feature = "excel")]
    fn open_workbook(&mut self, role: Role, budget: &compression::Budget) -> Parse<()> {
        let mut description = Description::default();
        let sheets = workbook::read(self.bytes(), role, budget, &mut description)?;
        self.description.absorb(description);
        self.description.state("encoding", "UTF-8");
        self.vertex_sheet = sheets.vertices;
        self.inner_name = "sheet.tsv".into();
        self.replace(sheets.table.into_bytes());
        Ok(())
    }

    #[cfg(not(feature = "excel"))]
    fn open_workbook(&mut self, _: Role, _: &compression::Budget) -> Parse<()> {
        Err(crate::error::needs_feature("excel"))
    }

    /// Says whether the content was a workbook.
    fn unpack(&mut self, role: Role, reader: &Reader) -> Parse<bool> {
        const MOST_LAYERS: usize = 4;
        let mut layers = Vec::new();
        // Measured against the outermost file, so that layers cannot multiply the allowance.
        let budget = compression::Budget::new(&reader.limits, self.range.len(), half_the_memory);
        while layers.len() <= MOST_LAYERS {
            watch::expect(self.range.len());
            if let Some((kind, bytes)) = compression::expand(self.bytes(), &budget)? {
                layers.push(kind);
                self.replace(bytes);
                self.inner_name = compression::unpacked_name(&self.inner_name).into();
            } else if archive::is_workbook(self.bytes(), &budget)? {
                self.description.state("compression", "xlsx");
                return self.open_workbook(role, &budget).map(|()| true);
            } else if let Some((kind, member, content)) = archive::open(self.bytes(), &budget)? {
                layers.push(kind);
                match content {
                    archive::Content::Within(range) => {
                        self.range = self.range.start + range.start..self.range.start + range.end
                    }
                    archive::Content::Expanded(bytes) => self.replace(bytes),
                }
                self.name = format!("{} ({})", self.name, crate::error::shown(&member));
                self.description.state("member", &member);
                self.inner_name = member;
            } else {
                self.description
                    .state("compression", if layers.is_empty() { "none".into() } else { layers.join(", ") });
                return Ok(false);
            }
        }
        Err(Fault::new(format!("the file is packed more than the limit of {MOST_LAYERS} layers deep")))
    }
}
