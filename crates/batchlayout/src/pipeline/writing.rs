//! From a drawing to its pictures and layout files.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use super::document::{Document, Whole};
use super::drawing::{Drawing, check_size};
use super::error::{Error, ErrorKind};
use super::monitor::{Hooks, Journal, Level, Monitor, Step, Stopping};
use super::names::NAME_OF_COMMUNITY;
use super::outputs::{Kind, Output};
use super::request::{Needs, Request};
use crate::io::{LayoutFormat, LayoutWriter};
use crate::render::{Picture, PictureFormat, Subject};

/// Takes the function that writes an output's bytes, and gives it somewhere to write them.
type Sink<'a> = &'a mut dyn FnMut(&dyn Fn(&mut dyn Write) -> io::Result<()>) -> Result<(), Error>;

impl Drawing {
    /// Writes a file in the format of its extension, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let output = self.document.request.output_to(path.as_ref(), Kind::of(path.as_ref())?)?;
        self.monitored(|monitor| self.write_each(&[output], monitor))
    }

    /// What [`save`](Self::save) would write to a file of this `name`.
    pub fn bytes(&self, name: impl AsRef<Path>) -> Result<Vec<u8>, Error> {
        let name = name.as_ref();
        let kind = Kind::of(name)?;
        self.monitored(|monitor| {
            let mut bytes = Vec::new();
            let mut writer = Writer { drawing: self, monitor, has_viewer: false, picture: None };
            writer.write(name, kind, &mut |content| content(&mut bytes).map_err(Error::input))?;
            Ok(bytes)
        })
    }

    /// Writes the request's outputs.
    #[doc(hidden)]
    pub fn write_outputs(&self) -> Result<(), Error> {
        let outputs = self.document.request.outputs()?;
        if outputs.is_empty() { Ok(()) } else { self.monitored(|monitor| self.write_each(&outputs, monitor)) }
    }

    /// Whether an output of this `name` needs a fuller document, which only the front end that made this one can give.
    #[doc(hidden)]
    pub fn lacks_for(&self, name: &Path) -> bool {
        let is_in_memory = self.document.request.values.graph.is_none();
        let lacks = |kind: Kind| !self.document.suits(kind.needs());
        is_in_memory && self.completed.get().is_none() && Kind::of(name).is_ok_and(lacks)
    }

    /// Takes the same graph with all its attributes, and gives it the computed communities.
    #[doc(hidden)]
    pub fn complete_with(&self, mut document: Document) -> Result<(), Error> {
        // Its warnings have been given.
        let quiet = Hooks { on_note: None, ..document.request.hooks.clone() };
        Monitor::run(&quiet, document.request.values.threads, &Journal::default(), |monitor| {
            document.settle_groups(monitor)
        })?;
        if document.graph() != self.document.graph() {
            return Err(Error::input("the graph has changed"));
        }
        for name in self.groups.computed.into_iter().flat_map(|name| [name, NAME_OF_COMMUNITY]) {
            if let Some(values) = self.document.vertices().attribute(name) {
                document.file.vertices.set_attribute(name, values.clone());
            }
        }
        self.completed.get_or_init(|| document);
        Ok(())
    }

    fn monitored<T: Send>(
        &self,
        work: impl FnOnce(&Arc<Monitor>) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        self.document.request.monitored(&self.document.journal, work)
    }

    /// An output that fails does not keep the others from being written.
    pub(super) fn write_each(&self, outputs: &[Output], monitor: &Monitor) -> Result<(), Error> {
        let has_viewer = outputs.iter().any(|output| output.kind == Kind::Picture(PictureFormat::Html));
        let mut writer = Writer { drawing: self, monitor, has_viewer, picture: None };
        let mut written = Vec::new();
        let mut failures = Vec::new();
        for Output { path, kind, destination } in outputs {
            let name = path.display();
            match monitor.stoppable(|| writer.write(path, *kind, &mut |content| destination.write(content))) {
                Ok(()) => written.push(name.to_string()),
                Err(error) if matches!(error.kind(), ErrorKind::System(_)) => failures.push(error),
                Err(error) => failures.push(error.about(name)),
            }
        }
        let Some(first) = failures.first() else { return Ok(()) };
        let mut message = Vec::from_iter(failures.iter().map(Error::to_string)).join("; ");
        if !written.is_empty() {
            message += &format!("; the other outputs are written: {}", written.join(", "));
        }
        Err(Error::new(first.kind(), message))
    }

    /// One that holds what an output `needs`, for which the file may have to be read again.
    fn document_for(&self, needs: Needs, monitor: &Monitor) -> Result<&Document, Error> {
        if self.document.suits(needs) {
            return Ok(&self.document);
        }
        if self.completed.get().is_none() {
            match self.read_again().and_then(|document| self.complete_with(document)) {
                Err(error) if error.kind() == ErrorKind::Interrupted => return Err(error),
                Err(error) => monitor.note(
                    Level::Warning,
                    format!("the edges lack their directions and attributes, as the graph cannot be read again: {error}"),
                ),
                Ok(()) => {}
            }
        }
        Ok(self.completed.get().unwrap_or(&self.document))
    }

    fn read_again(&self) -> Result<Document, Error> {
        let request = &self.document.request;
        if request.values.graph.as_ref().is_none_or(|graph| graph.is_stream()) {
            return Err(Error::input("it is in no file"));
        }
        // Its warnings have been given.
        let quiet = Request { hooks: Hooks { on_note: None, ..request.hooks.clone() }, ..request.clone() };
        quiet.read_for(Needs::ALL, &Journal::default())
    }
}

struct Writer<'a> {
    drawing: &'a Drawing,
    monitor: &'a Monitor,
    /// Whether a viewer will be written.
    has_viewer: bool,
    /// The last one, and whether it has every edge. Formats share it.
    picture: Option<(Picture<'a>, bool)>,
}

impl<'a> Writer<'a> {
    fn write(&mut self, name: &Path, kind: Kind, sink: Sink) -> Result<(), Error> {
        let drawing = self.drawing;
        match kind {
            Kind::Picture(format) => self.picture(format, sink),
            Kind::Layout(format) => self.layout_file(name, format, sink),
            Kind::Trace | Kind::Report => {
                self.begin_writing();
                sink(&|out| {
                    if kind == Kind::Trace { drawing.write_trace(out) } else { drawing.write_report(out) }
                })
            }
        }
    }

    /// What an interrupted layout has reached is always saved.
    fn begin_writing(&self) {
        let is_interrupted = matches!(self.drawing.stopping, Stopping::After(_));
        self.monitor.begin(Step::Writing, if is_interrupted { Stopping::Never } else { Stopping::AtOnce });
    }

    fn layout_file(&self, name: &Path, format: LayoutFormat, sink: Sink) -> Result<(), Error> {
        self.begin_writing();
        let document = self.drawing.document_for(Kind::Layout(format).needs(), self.monitor)?;
        let mut writer = LayoutWriter::of_file(&document.file, self.drawing.positions());
        if self.drawing.keeps_units() {
            writer = writer.unscaled();
        }
        if let Some(geometry) =
            format.holds_edges().then(|| self.drawing.geometry(document)).transpose()?.flatten()
        {
            writer = writer.with_geometry(geometry);
            if geometry.blocked > 0 {
                let count = geometry.blocked;
                self.monitor.note(
                    Level::Note,
                    format!("{count} edges find no way around the vertices, and pass behind some"),
                );
            }
        }
        let losses = writer.losses(format);
        if !losses.is_empty() {
            self.monitor.note(Level::Note, format!("{} cannot hold {}", name.display(), losses.join("; ")));
        }
        sink(&|out| writer.write(format, out))
    }

    fn picture(&mut self, format: PictureFormat, sink: Sink) -> Result<(), Error> {
        let drawing = self.drawing;
        self.monitor.begin(Step::Drawing, drawing.stopping);
        check_size(&drawing.document, format, &drawing.document.request.values.style())?;
        let is_viewer = format == PictureFormat::Html;
        // Where still pictures show every edge too, they and the viewer are one picture.
        let is_whole = is_viewer || (self.has_viewer && drawing.document.shows_edges());
        let picture = match self.picture.take().filter(|(_, was_whole)| *was_whole == is_whole) {
            Some((picture, _)) => picture,
            None => self.arrange(is_whole)?,
        };
        let (picture, _) = self.picture.insert((picture, is_whole));
        picture.notes(format).into_iter().for_each(|note| self.monitor.note(Level::Note, note));
        sink(&|out| picture.write(format, out))
    }

    fn arrange(&self, is_whole: bool) -> Result<Picture<'a>, Error> {
        let drawing = self.drawing;
        let document = drawing.document_for(Needs { every_edge: is_whole, picture: true }, self.monitor)?;
        let leiden = is_whole.then(|| document.request.values.leiden());
        let figure = drawing.figure(document, is_whole).viewer_communities(leiden);
        if let Some(layered) = drawing.placing.layered() {
            return figure.layered_picture(drawing.positions(), &layered.layering).map_err(Error::input);
        }
        if let Some(Whole { vertices, kept, context: Some((graph, look)) }) = &drawing.document.whole
            && let Some(positions) = drawing.of_whole.as_ref().filter(|_| drawing.spaced.is_none())
        {
            let whole = Subject::new(graph, vertices).with_look(look.clone());
            return Picture::of_part(whole, positions, document.subject(is_whole), kept, &drawing.style())
                .map_err(Error::input);
        }
        let picture = match (&drawing.spaced, drawing.layout()) {
            (Some((positions, pixels)), _) => figure.spaced_picture(positions, pixels.as_ref()),
            (None, Some(layout)) => figure.tidy_picture(layout.positions()),
            (None, None) => figure.picture(drawing.positions()),
        };
        picture.map_err(Error::input)
    }
}
