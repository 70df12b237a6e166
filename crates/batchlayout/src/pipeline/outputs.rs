//! Where layouts and pictures go, and what each kind needs. All are checked before any work starts.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::{Detail, Error, ErrorKind, Request, Task};
use crate::io::{LayoutFormat, OutputFile};
use crate::render::PictureFormat;

/// A file, or standard output for `-`.
#[derive(Debug, Clone)]
pub struct Destination(Option<OutputFile>);

impl Destination {
    /// Checks that the path can be written, and refuses to replace any of `inputs`.
    pub fn new(path: &Path, inputs: &[&Path]) -> Result<Self, Error> {
        if path == Path::new("-") {
            return Ok(Self(None));
        }
        let is_input =
            |real: PathBuf| inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == real));
        if path.is_file() && path.canonicalize().is_ok_and(is_input) {
            return Err(Error::OutputName(format!("{} is the input; write to another file", path.display())));
        }
        Ok(Self(Some(OutputFile::new(path)?)))
    }

    /// Writes the content, to a file whole or not at all. A reader that has closed its pipe has all that it wants, so that is no error.
    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
        let written = match &self.0 {
            Some(file) => file.write(content).map_err(Error::from),
            None => {
                let mut out = BufWriter::with_capacity(1 << 16, io::stdout());
                let written = content(&mut out).and_then(|()| out.flush());
                written.map_err(|error| Error::Stream(error).about("standard output"))
            }
        };
        written.or_else(|error| {
            if error.kind() == ErrorKind::System(io::ErrorKind::BrokenPipe) { Ok(()) } else { Err(error) }
        })
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Layout(LayoutFormat),
    Picture(PictureFormat),
    Trace,
    Report,
}

impl Kind {
    /// Tells the kind by the extension. A stream without one gets TSV.
    pub fn of(path: &Path) -> Result<Self, Error> {
        let is_stream = path == Path::new("-") || (path.extension().is_none() && path.exists());
        let layout = LayoutFormat::of_path(path).or(is_stream.then_some(LayoutFormat::Tsv)).map(Self::Layout);
        layout.or(PictureFormat::of_path(path).map(Self::Picture)).ok_or_else(|| {
            let layouts = LayoutFormat::NAMES.join(", ");
            Error::OutputName(format!(
                "{}: the extension picks the format: {layouts}, png, svg, pdf or html",
                path.display()
            ))
        })
    }

    /// Tells whether it is a layout file with edges.
    pub fn holds_edges(self) -> bool {
        matches!(self, Self::Layout(format) if format.holds_edges())
    }

    /// Says how much of the source it shows.
    pub fn detail(self) -> Detail {
        match self {
            Self::Picture(PictureFormat::Html) => Detail::Whole,
            Self::Picture(_) => Detail::Picture,
            _ if self.holds_edges() => Detail::Whole,
            _ => Detail::Layout,
        }
    }
}

pub(super) struct Output {
    pub path: PathBuf,
    pub kind: Kind,
    pub destination: Destination,
}

impl Request {
    pub(super) fn output_to(&self, path: &Path, kind: Kind) -> Result<Output, Error> {
        Ok(Output { path: path.into(), kind, destination: Destination::new(path, &self.values.inputs())? })
    }

    /// Checks each output. The report comes last, as it times the others.
    pub(super) fn outputs(&self) -> Result<Vec<Output>, Error> {
        let named = self.output_paths().iter().map(|path| Ok((path, Kind::of(path)?)));
        let mut all = named.collect::<Result<Vec<_>, Error>>()?;
        all.extend(self.values.trace.iter().map(|path| (path, Kind::Trace)));
        all.extend(self.values.report.iter().map(|path| (path, Kind::Report)));
        all.into_iter().map(|(path, kind)| self.output_to(path, kind)).collect()
    }

    /// Checks the options of a drawing. Without a picture, those for pictures are refused, unless they size the vertices that are
    /// moved apart.
    pub(super) fn check_drawing(&self) -> Result<(), Error> {
        self.check(if self.values.layout.is_some() { Task::Render } else { Task::Layout })?;
        self.values.style()?.check(None)?;
        self.output_paths().iter().try_for_each(|path| Kind::of(path).map(drop))?;
        match self.picture_option() {
            Some(name) if !self.may_make_picture() && !self.values.asks_for_room() => {
                Err(Error::NoPicture(name))
            }
            _ => Ok(()),
        }
    }

    fn kinds_of_outputs(&self) -> impl Iterator<Item = Kind> {
        self.output_paths().iter().flat_map(|path| Kind::of(path))
    }

    /// Says how much of the source its outputs show. Where none is named, any may follow.
    pub(super) fn detail_needed(&self) -> Detail {
        let of_outputs = self.kinds_of_outputs().map(Kind::detail).max();
        let of_bundles = (self.values.is_bundled() && self.keeps_bundles()).then_some(Detail::Whole);
        of_outputs.max(self.detail).max(of_bundles).map_or(Detail::Whole, |detail| detail.max(Detail::Layout))
    }

    /// Tells whether a picture is among the outputs, or may follow them.
    pub(super) fn may_make_picture(&self) -> bool {
        let is_expected =
            self.detail.map_or(self.output_paths().is_empty(), |detail| detail >= Detail::Picture);
        is_expected || self.kinds_of_outputs().any(|kind| matches!(kind, Kind::Picture(_)))
    }

    /// Tells whether a layout file with edges is among the outputs, or may follow them.
    pub(super) fn keeps_bundles(&self) -> bool {
        self.output_paths().is_empty()
            || self.detail == Some(Detail::Whole)
            || self.kinds_of_outputs().any(Kind::holds_edges)
    }
}
