//! Where layouts and pictures go. All are checked before any work starts.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use batchlayout::Positions;
use batchlayout::communities::Leiden;
use batchlayout::figure::{Figure, Spaced};
use batchlayout::io::{GraphFile, LayoutFormat, LayoutWriter, OutputFile};
use batchlayout::render::{ColorBy, PictureFormat, Style};

use crate::args::{InputArgs, Needs, StyleArgs};
use crate::console::{Usage, print, say};
use crate::interrupt;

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

/// Where a layout comes from, which decides what may be done to it.
#[derive(Default)]
pub struct Origin {
    /// Whether it was made in this run, so that a picture may tidy it.
    pub is_new: bool,
    /// Whether nothing has given it a scale.
    pub is_free_of_units: bool,
    /// Whether drawing formats must not scale it.
    pub keeps_units: bool,
    pub pinned: Vec<u32>,
}

pub struct Outputs {
    all: Vec<(PathBuf, Kind, Destination)>,
    graph: PathBuf,
    style: Style,
    /// For the viewer's communities.
    leiden: Leiden,
    no_overlap: bool,
    opens: bool,
    uses_edge_attributes: bool,
}

impl Outputs {
    pub fn new(
        paths: &[PathBuf],
        graph: &Path,
        style_args: &StyleArgs,
        input: &InputArgs,
        resolution: Option<f64>,
    ) -> Result<Self> {
        let kind = |path: &PathBuf| {
            let is_stream = path == Path::new("-") || (path.extension().is_none() && path.exists());
            let layout =
                LayoutFormat::of_path(path).or(is_stream.then_some(LayoutFormat::Tsv)).map(Kind::Layout);
            layout.or(PictureFormat::of_path(path).map(Kind::Picture)).ok_or_else(|| {
                Usage(format!(
                    "{}: the extension picks the format: {}, png, svg, pdf or html",
                    path.display(),
                    LayoutFormat::NAMES.join(", ")
                ))
            })
        };
        let kinds = paths.iter().map(kind).collect::<Result<Vec<_>, _>>()?;
        if style_args.needs_picture() && !kinds.iter().any(|kind| matches!(kind, Kind::Picture(_))) {
            bail!(Usage("the picture options need a picture: add -o FILE.png, .svg, .pdf or .html".into()));
        }
        let style = style_args
            .style()
            .weights(input.uses_weights())
            .title(graph.file_name().unwrap_or_default().to_string_lossy());
        style.check(None).map_err(|error| Usage(error.to_string()))?;
        let inputs: Vec<&Path> = style_args.inputs().chain([graph]).collect();
        let open =
            |(path, kind): (&PathBuf, Kind)| Ok((path.clone(), kind, Destination::new(path, &inputs)?));
        Ok(Self {
            all: paths.iter().zip(kinds).map(open).collect::<Result<_>>()?,
            graph: graph.into(),
            style,
            leiden: input.leiden(resolution),
            no_overlap: style_args.no_overlap,
            opens: style_args.open,
            uses_edge_attributes: style_args.uses_edge_attributes(),
        })
    }

    fn has_picture(&self) -> bool {
        self.all.iter().any(|(_, kind, _)| matches!(kind, Kind::Picture(_)))
    }

    fn has_viewer(&self) -> bool {
        self.all.iter().any(|(_, kind, _)| matches!(kind, Kind::Picture(PictureFormat::Html)))
    }

    /// Whether any output is a graph format.
    fn hold_edges(&self) -> bool {
        self.all.iter().any(|(_, kind, _)| matches!(kind, Kind::Layout(format) if format.holds_edges()))
    }

    /// Whether any output holds attributes, or shows them.
    pub fn use_attributes(&self) -> bool {
        self.hold_edges() || self.has_picture()
    }

    pub fn needs(&self) -> Needs {
        Needs {
            every_edge: self.hold_edges() || self.uses_edge_attributes || self.has_viewer(),
            picture: self.has_picture() || self.no_overlap,
        }
    }

    /// Groups that were `asked_for` show even where the file has colours of its own.
    pub fn show_groups(&mut self, attribute: &str, asked_for: bool) {
        self.style = self.style.clone().groups(attribute.to_owned());
        if asked_for {
            self.style = self.style.clone().color_by(ColorBy::Categories(attribute.into()));
        }
    }

    /// What can be known once the graph is read, and before it is laid out.
    pub fn check(&self, file: &GraphFile) -> Result<()> {
        for (path, kind, _) in &self.all {
            if let Kind::Picture(format) = kind {
                format
                    .check(&file.graph)
                    .and_then(|()| format.check_memory(&file.graph, &self.style))
                    .with_context(|| path.display().to_string())?;
            }
        }
        if self.needs().picture {
            Figure::of_file(file, &self.style).check().with_context(|| self.graph.display().to_string())?;
        }
        Ok(())
    }

    pub fn write(&self, file: &GraphFile, positions: &Positions, origin: &Origin, quiet: bool) -> Result<()> {
        let figure = || {
            Figure::of_file(file, &self.style)
                .pinned(origin.pinned.iter().copied())
                .free_of_units(origin.is_free_of_units)
                .viewer_communities(self.has_viewer().then_some(self.leiden))
                .cancel(interrupt::flag())
        };
        let spaced = self.no_overlap.then(|| figure().without_overlaps(positions)).transpose()?;
        let moved = spaced.as_ref().map(|spaced| spaced.positions().clone());
        let keeps_units = origin.keeps_units || spaced.as_ref().is_some_and(Spaced::has_file_units);
        let picture = match spaced {
            _ if !self.has_picture() => None,
            Some(spaced) => Some(spaced.into_picture()?),
            None if origin.is_new => Some(figure().tidy_picture(positions)?),
            None => Some(figure().picture(positions)?),
        };
        let writer = LayoutWriter::of_file(file, moved.as_ref().unwrap_or(positions));
        let writer = if keeps_units { writer.unscaled() } else { writer };
        let mut said = Vec::new();
        for (path, kind, destination) in &self.all {
            let notes = match (kind, &picture) {
                _ if quiet => Vec::new(),
                (Kind::Picture(format), Some(picture)) => picture.notes(*format),
                (Kind::Layout(format), _) => losses(&writer, *format, path),
                _ => Vec::new(),
            };
            for note in notes {
                if !said.contains(&note) {
                    say(format_args!("note: {note}"));
                    said.push(note);
                }
            }
            destination.write(|out| match kind {
                Kind::Layout(format) => writer.write(*format, out),
                Kind::Picture(format) => picture.iter().try_for_each(|picture| picture.write(*format, out)),
            })?;
        }
        if self.opens {
            self.open_first_picture();
        }
        Ok(())
    }

    /// The files are written by now, so a failure is only a warning.
    fn open_first_picture(&self) {
        let Some((path, ..)) = self.all.iter().find(|(_, kind, _)| matches!(kind, Kind::Picture(_))) else {
            return;
        };
        // An absolute path cannot be taken for an option or an address.
        if let Err(error) = std::path::absolute(path).and_then(open::that_detached) {
            say(format_args!("warning: {}: cannot open it: {error}", path.display()));
        }
    }
}

fn losses(writer: &LayoutWriter, format: LayoutFormat, path: &Path) -> Vec<String> {
    let losses = writer.losses(format);
    if losses.is_empty() {
        losses
    } else {
        vec![format!("{} cannot hold {}", path.display(), losses.join("; "))]
    }
}
