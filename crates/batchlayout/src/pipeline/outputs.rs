//! Where layouts and pictures go, and what each kind needs. All are checked before any work starts.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::error::{Error, ErrorKind};
use super::request::{Needs, Request};
use crate::io::{LayoutFormat, OutputFile};
use crate::render::PictureFormat;

/// A file, or standard output for `-`.
#[derive(Debug, Clone)]
pub struct Destination(Option<OutputFile>);

impl Destination {
    /// Refuses to replace any of `inputs`.
    pub fn new(path: &Path, inputs: &[&Path]) -> Result<Self, Error> {
        if path == Path::new("-") {
            return Ok(Self(None));
        }
        let is_input =
            |real: PathBuf| inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == real));
        if path.is_file() && path.canonicalize().is_ok_and(is_input) {
            return Err(Error::value(format!("{} is the input; write to another file", path.display())));
        }
        Ok(Self(Some(OutputFile::new(path)?)))
    }

    /// A reader that has closed its pipe has all that it wants, so that is no error.
    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
        let written = match &self.0 {
            Some(file) => file.write(content).map_err(Error::from),
            None => {
                let mut out = BufWriter::with_capacity(1 << 16, io::stdout());
                let written = content(&mut out).and_then(|()| out.flush());
                written.map_err(|error| {
                    Error::new(
                        ErrorKind::System(error.kind()),
                        format!("standard output: cannot write: {error}"),
                    )
                })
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
    /// By the extension. A stream without one gets TSV.
    pub fn of(path: &Path) -> Result<Self, Error> {
        let is_stream = path == Path::new("-") || (path.extension().is_none() && path.exists());
        let layout = LayoutFormat::of_path(path).or(is_stream.then_some(LayoutFormat::Tsv)).map(Self::Layout);
        layout.or(PictureFormat::of_path(path).map(Self::Picture)).ok_or_else(|| {
            let layouts = LayoutFormat::NAMES.join(", ");
            Error::value(format!(
                "{}: the extension picks the format: {layouts}, png, svg, pdf or html",
                path.display()
            ))
        })
    }

    pub fn needs(self) -> Needs {
        match self {
            Self::Layout(format) => Needs { every_edge: format.holds_edges(), picture: false },
            Self::Picture(format) => Needs { every_edge: format == PictureFormat::Html, picture: true },
            Self::Trace | Self::Report => Needs::default(),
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

    /// The report comes last, as it times the others.
    pub(super) fn outputs(&self) -> Result<Vec<Output>, Error> {
        let named = self.output_paths().iter().map(|path| Ok((path, Kind::of(path)?)));
        let mut all = named.collect::<Result<Vec<_>, Error>>()?;
        all.extend(self.values.trace.iter().map(|path| (path, Kind::Trace)));
        all.extend(self.values.report.iter().map(|path| (path, Kind::Report)));
        all.into_iter().map(|(path, kind)| self.output_to(path, kind)).collect()
    }

    /// What the request's own outputs and options need to be read.
    #[doc(hidden)]
    pub fn needs(&self) -> Needs {
        let (values, collapses) = (&self.values, self.values.collapse == Some(true));
        let needs_all = collapses || values.asks_for_layers();
        let selects = values.r#where.is_some() || values.around.is_some();
        let of_options = Needs {
            every_edge: values.named_edge_attributes().next().is_some()
                || values.is_routed()
                || selects
                || needs_all,
            picture: values.asks_for_room() || needs_all,
        };
        let of_outputs = self.output_paths().iter().flat_map(|path| Kind::of(path)).map(Kind::needs);
        of_outputs.fold(self.expected.and(of_options), Needs::and)
    }

    /// All that can be known before the graph is read, if the outputs and any expected picture are all that is wanted.
    #[doc(hidden)]
    pub fn check_outputs(&self) -> Result<(), Error> {
        self.check_kinds_of_outputs()?;
        self.outputs().map(drop)
    }

    /// The same where the outputs are only names, and will be asked for as bytes.
    #[doc(hidden)]
    pub fn check_kinds_of_outputs(&self) -> Result<(), Error> {
        self.check(self.drawing_task())?;
        let kinds = self.output_paths().iter().map(|path| Kind::of(path)).collect::<Result<Vec<_>, _>>()?;
        if !self.expected.picture && !kinds.iter().any(|kind| matches!(kind, Kind::Picture(_))) {
            self.check_without_picture()?;
        }
        Ok(())
    }
}
