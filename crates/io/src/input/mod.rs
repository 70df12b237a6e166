//! From a path to bytes that a parser can read: mapped, unpacked and decoded.

mod archive;
mod compression;
mod encoding;
#[cfg(feature = "excel")]
mod workbook;

use std::fs::File;
use std::io::{self, Read};
use std::ops::{Deref, Range};
use std::path::Path;

use memmap2::Mmap;

use crate::error::{Fault, Parse};
use crate::{Description, Error, Reader};

pub(crate) enum Bytes<'a> {
    Borrowed(&'a [u8]),
    Mapped(Mmap),
    Owned(Vec<u8>),
}

impl Deref for Bytes<'_> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Borrowed(bytes) => bytes,
            Self::Mapped(map) => map,
            Self::Owned(bytes) => bytes,
        }
    }
}

/// Maps a file, or reads a pipe. `-` is standard input.
pub(crate) fn load(path: &Path) -> Result<(String, Bytes<'static>), Error> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "standard input".into() } else { path.display().to_string() };
    let read_all = |stream: &mut dyn Read| {
        let mut bytes = Vec::new();
        let most = half_the_memory();
        if stream.take(most).read_to_end(&mut bytes)? as u64 == most {
            return Err(io::Error::other("the stream is larger than half of the memory"));
        }
        Ok(Bytes::Owned(bytes))
    };
    let open = || {
        if is_stdin {
            return read_all(&mut io::stdin().lock());
        }
        let mut file = File::open(path)?;
        if file.metadata().is_ok_and(|about| about.is_file() && about.len() > 0) {
            // SAFETY: the map is only read, and only until the graph is built. That another process leaves the
            // file alone for that long is assumed, as by every program that maps its input.
            #[allow(unsafe_code)]
            if let Ok(map) = unsafe { Mmap::map(&file) } {
                return Ok(Bytes::Mapped(map));
            }
        }
        read_all(&mut file)
    };
    let bytes = open().map_err(|error| Error::system(&name, "read", &error))?;
    Ok((name, bytes))
}

fn half_the_memory() -> u64 {
    batchlayout_graph::available_memory().map_or(u64::MAX, |bytes| bytes / 2)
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
    /// Of a workbook, beside its sheet of edges.
    pub vertex_sheet: Option<String>,
}

impl<'a> Input<'a> {
    pub fn open(name: String, bytes: Bytes<'a>, role: Role, reader: &Reader) -> Result<Self, Error> {
        let mut input = Self {
            inner_name: name.clone(),
            name,
            range: 0..bytes.len(),
            bytes,
            description: Description::default(),
            is_transcoded: false,
            vertex_sheet: None,
        };
        let opened = input.unpack(role, reader).and_then(|is_workbook| match is_workbook {
            true => Ok(()),
            false => input.decode_wide(role, reader),
        });
        opened.map_err(|fault| input.locate(fault))?;
        Ok(input)
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[self.range.clone()]
    }

    pub fn locate(&self, fault: Fault) -> Error {
        fault.locate(&self.name, self.bytes())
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
            if let Some((kind, bytes)) = compression::expand(self.bytes(), &budget)? {
                layers.push(kind);
                self.replace(bytes);
                let lower = self.inner_name.to_ascii_lowercase();
                let suffix = [".gz", ".gzip", ".zst", ".zstd", ".bz2", ".xz"]
                    .into_iter()
                    .find(|suffix| lower.ends_with(suffix));
                self.inner_name.truncate(lower.len() - suffix.map_or(0, str::len));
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
