//! Where a graph, a table or a layout comes from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::io::{Frame, Held};
use crate::{Placement, Positions};

/// Something to read: a path, where `-` is standard input, or [`bytes`](Self::bytes). For a layout it may also be
/// [`Positions`] or a [`Placement`], whose vertices are numbered as the [`Document`](super::Document)'s are.
#[derive(Debug, Clone)]
pub struct Source {
    pub(super) name: PathBuf,
    pub(super) content: Content,
}

#[derive(Debug, Clone)]
pub(super) enum Content {
    File,
    Bytes(Arc<[u8]>),
    Frame(Arc<Frame>),
    Placed(Arc<Placement>),
}

impl Source {
    /// A file's content. `name` appears in messages, and its extension hints at the format.
    pub fn bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), content: Content::Bytes(bytes.into().into()) }
    }

    /// A table in memory. `name` appears in messages.
    #[doc(hidden)]
    pub fn frame(name: &str, frame: Frame) -> Self {
        Self { name: name.into(), content: Content::Frame(frame.into()) }
    }

    pub(super) fn path(&self) -> Option<&Path> {
        matches!(self.content, Content::File).then_some(&self.name)
    }

    /// `None` for a file. Positions have no bytes.
    pub(super) fn held(&self) -> Option<Held<'_>> {
        match &self.content {
            Content::File => None,
            Content::Bytes(bytes) => Some(Held::Bytes(bytes)),
            Content::Frame(frame) => Some(Held::Frame(frame)),
            Content::Placed(_) => Some(Held::Bytes(&[])),
        }
    }

    /// Whether it is a stream, which can be read only once.
    pub(super) fn is_stream(&self) -> bool {
        self.path().is_some_and(|path| path == Path::new("-") || !(path.is_file() || path.is_dir()))
    }
}

macro_rules! from_paths {
    ($($path:ty),*) => {$(
        impl From<$path> for Source {
            fn from(path: $path) -> Self {
                Self { name: path.into(), content: Content::File }
            }
        }
    )*};
}
from_paths!(&str, String, &String, &Path, PathBuf, &PathBuf);

impl From<Placement> for Source {
    fn from(placement: Placement) -> Self {
        Self { name: "the given layout".into(), content: Content::Placed(placement.into()) }
    }
}

impl From<Positions> for Source {
    fn from(positions: Positions) -> Self {
        Placement::from(positions).into()
    }
}
