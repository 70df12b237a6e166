//! Where layouts and pictures go. All are checked before any work starts.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use batchlayout::Positions;
use batchlayout::io::{GraphFile, LayoutFormat, LayoutWriter, OutputFile};
use batchlayout::render::{ColorBy, Picture, PictureFormat, Style};

use crate::args::StyleArgs;
use crate::console::{Usage, print, say};

/// A file, or standard output for `-`.
pub struct Destination(Option<OutputFile>);

impl Destination {
    /// Refuses to replace any of `inputs`.
    pub fn new(path: &Path, inputs: &[&Path]) -> Result<Self> {
        if path == Path::new("-") {
            return Ok(Self(None));
        }
        if path.canonicalize().is_ok_and(|real| {
            real.is_file() && inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == real))
        }) {
            bail!(Usage(format!("{} is the input; write to another file", path.display())));
        }
        Ok(Self(Some(OutputFile::new(path)?)))
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        match &self.0 {
            None => print(content),
            Some(file) => match file.write(content) {
                Err(error) if error.io_kind() == Some(io::ErrorKind::BrokenPipe) => Ok(()),
                result => Ok(result?),
            },
        }
    }
}

#[derive(Clone, Copy)]
enum Kind {
    Layout(LayoutFormat),
    Picture(PictureFormat),
}

pub struct Outputs {
    all: Vec<(PathBuf, Kind, Destination)>,
    style: Style,
}

impl Outputs {
    pub fn new(paths: &[PathBuf], graph: &Path, style_args: &StyleArgs) -> Result<Self> {
        let kind = |path: &PathBuf| {
            let is_stream = path == Path::new("-") || (path.extension().is_none() && path.exists());
            let layout =
                LayoutFormat::of_path(path).or(is_stream.then_some(LayoutFormat::Tsv)).map(Kind::Layout);
            layout.or(PictureFormat::of_path(path).map(Kind::Picture)).ok_or_else(|| {
                Usage(format!(
                    "{}: the extension picks the format: {}, png, svg or html",
                    path.display(),
                    LayoutFormat::NAMES.join(", ")
                ))
            })
        };
        let kinds = paths.iter().map(kind).collect::<Result<Vec<_>, _>>()?;
        if style_args.is_set() && !kinds.iter().any(|kind| matches!(kind, Kind::Picture(_))) {
            bail!(Usage("the picture options need a picture: add -o FILE.png, .svg or .html".into()));
        }
        let style = style_args.style().title(graph.file_name().unwrap_or_default().to_string_lossy());
        style.check(None).map_err(|error| Usage(error.to_string()))?;
        let inputs: Vec<&Path> = style_args.attributes.as_deref().into_iter().chain([graph]).collect();
        let open =
            |(path, kind): (&PathBuf, Kind)| Ok((path.clone(), kind, Destination::new(path, &inputs)?));
        Ok(Self { all: paths.iter().zip(kinds).map(open).collect::<Result<_>>()?, style })
    }

    /// Whether any output holds attributes, or shows them.
    pub fn use_attributes(&self) -> bool {
        self.hold_edges() || self.all.iter().any(|(_, kind, _)| matches!(kind, Kind::Picture(_)))
    }

    /// Whether any output is a graph format.
    pub fn hold_edges(&self) -> bool {
        self.all.iter().any(|(_, kind, _)| matches!(kind, Kind::Layout(format) if format.holds_edges()))
    }

    pub fn colour_by(&mut self, attribute: &str) {
        self.style = self.style.clone().color_by(ColorBy::Categories(attribute.into()));
    }

    /// What can be known once the graph is read, and before it is laid out.
    pub fn check(&self, file: &GraphFile) -> Result<()> {
        for (path, kind, _) in &self.all {
            if let Kind::Picture(format) = kind {
                format
                    .check(&file.graph)
                    .and_then(|()| format.check_memory(&file.graph, &self.style))
                    .and_then(|()| self.style.check(Some(&file.vertices)))
                    .with_context(|| path.display().to_string())?;
            }
        }
        Ok(())
    }

    /// With `keep_units`, drawing formats do not scale the coordinates.
    pub fn write(
        &self,
        file: &GraphFile,
        positions: &Positions,
        keep_units: bool,
        quiet: bool,
    ) -> Result<()> {
        let writer = LayoutWriter::of_file(file, positions);
        let writer = if keep_units { writer.unscaled() } else { writer };
        let has_picture = self.all.iter().any(|(_, kind, _)| matches!(kind, Kind::Picture(_)));
        let picture = has_picture
            .then(|| Picture::new(&file.graph, &file.vertices, positions, &self.style))
            .transpose()?;
        if let Some(outliers) =
            picture.as_ref().map(Picture::outliers).filter(|&outliers| outliers > 0 && !quiet)
        {
            say(format_args!("note: {outliers} far vertices lie outside the picture's frame"));
        }
        self.all.iter().try_for_each(|(path, kind, destination)| {
            if let (Kind::Layout(format), false) = (kind, quiet) {
                let losses = writer.losses(*format);
                if !losses.is_empty() {
                    say(format_args!("note: {} cannot hold {}", path.display(), losses.join("; ")));
                }
            }
            destination.write(|out| match kind {
                Kind::Layout(format) => writer.write(*format, out),
                Kind::Picture(format) => picture.iter().try_for_each(|picture| picture.write(*format, out)),
            })
        })
    }
}
