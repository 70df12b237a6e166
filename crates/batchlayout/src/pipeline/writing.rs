//! The last step: from a drawing to its pictures and layout files.

use std::io::{self, Write};
use std::path::Path;

use batchlayout_graph::watch::{self, Step};

use super::drawing::check_size;
use super::outputs::{Kind, Output};
use super::{Drawing, Error, Level};
use crate::figure::{COMMUNITY, Scene, community_column, find_communities};
use crate::io::{Format, LayoutFormat, LayoutWriter};
use crate::render::{Picture, PictureFormat};

/// Takes the function that writes an output's bytes, and gives it somewhere to write them.
type Sink<'a> = &'a mut dyn FnMut(&dyn Fn(&mut dyn Write) -> io::Result<()>) -> Result<(), Error>;

impl Drawing {
    /// Writes a file in the format of its extension, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.write_each(&[self.job.request.output_to(path.as_ref(), Kind::of(path.as_ref())?)?])
    }

    /// Gives what [`save`](Self::save) would write to a file of this `name`.
    pub fn bytes(&self, name: impl AsRef<Path>) -> Result<Vec<u8>, Error> {
        let (name, mut bytes) = (name.as_ref(), Vec::new());
        let kind = Kind::of(name)?;
        self.job.run(|| {
            Writer::new(self).write(name, kind, &mut |content| content(&mut bytes).map_err(Error::Stream))
        })?;
        Ok(bytes)
    }

    /// Writes the outputs. One that fails does not keep the others from being written.
    pub(super) fn write_each(&self, outputs: &[Output]) -> Result<(), Error> {
        if outputs.is_empty() {
            return Ok(());
        }
        self.job.run(|| {
            let (mut writer, mut written, mut failures) = (Writer::new(self), Vec::new(), Vec::new());
            for Output { path, kind, destination } in outputs {
                let result =
                    watch::stoppable(|| writer.write(path, *kind, &mut |content| destination.write(content)));
                match result.unwrap_or_else(|stop| Err(stop.into())) {
                    Ok(()) => written.push(path.clone()),
                    Err(named @ (Error::File(_) | Error::About(..))) => failures.push(named),
                    Err(error) => failures.push(error.about(path)),
                }
            }
            if failures.is_empty() { Ok(()) } else { Err(Error::Outputs { failures, written }) }
        })
    }

    /// Refuses an output that would lack what the request has left unread.
    fn check_detail(&self, kind: Kind) -> Result<(), Error> {
        let (document, request) = (self.document(), &self.job.request);
        let is_unread = document.edges.is_none()
            && document.edges_count_from <= kind.detail()
            && request.values.simple != Some(true);
        let lacks_bundles = kind.holds_edges() && request.values.is_bundled() && !request.keeps_bundles();
        let lacks_look = matches!(kind, Kind::Picture(_))
            && document.format == Format::Dot
            && document.look.cards.is_none();
        if (is_unread && request.detail_needed() < kind.detail() && !document.description.is_simple())
            || lacks_bundles
            || lacks_look
        {
            return Err(Error::of_input(
                "this format needs more of the graph than the request's own outputs did; add it to `output`",
            ));
        }
        Ok(())
    }
}

/// Writes the outputs of one drawing.
struct Writer<'a> {
    drawing: &'a Drawing,
    /// The last picture, and whether it shows the edges as they were given. Formats share it.
    picture: Option<(Picture<'a>, bool)>,
}

impl<'a> Writer<'a> {
    fn new(drawing: &'a Drawing) -> Self {
        if drawing.job.is_cut_short {
            // This gives pictures a moment to finish.
            watch::winding_up(|| ());
        }
        Self { drawing, picture: None }
    }

    fn write(&mut self, name: &Path, kind: Kind, sink: Sink) -> Result<(), Error> {
        let drawing = self.drawing;
        drawing.check_detail(kind)?;
        let mut write = || {
            watch::begin(if matches!(kind, Kind::Picture(_)) { Step::Drawing } else { Step::Writing });
            match kind {
                Kind::Picture(format) => self.picture(format, sink),
                Kind::Layout(format) => self.layout_file(name, format, sink),
                Kind::Trace => sink(&|out| drawing.write_trace(out)),
                Kind::Report => sink(&|out| drawing.write_report(out)),
            }
        };
        // What an interrupted layout has reached is always saved.
        if drawing.job.is_cut_short && !matches!(kind, Kind::Picture(_)) {
            watch::winding_up(write)
        } else {
            write()
        }
    }

    fn layout_file(&self, name: &Path, format: LayoutFormat, sink: Sink) -> Result<(), Error> {
        let (writer, job) = (LayoutWriter::of_drawing(self.drawing), &self.drawing.job);
        let blocked = self
            .drawing
            .ways
            .iter()
            .filter(|way| way.route.as_ref().is_some_and(|route| !route.is_clear()))
            .count();
        if blocked > 0 && format.holds_edges() {
            job.note(
                Level::Note,
                format!("{blocked} edges find no way around the vertices, and pass behind some"),
            );
        }
        let losses = writer.losses(format);
        if !losses.is_empty() {
            job.note(Level::Note, format!("{} cannot hold {}", name.display(), losses.join("; ")));
        }
        sink(&|out| writer.write(format, out))
    }

    fn picture(&mut self, format: PictureFormat, sink: Sink) -> Result<(), Error> {
        let (drawing, document, job) = (self.drawing, self.drawing.document(), &self.drawing.job);
        let (style, detail) = (job.values().style_for(&document.graph)?, Kind::Picture(format).detail());
        check_size(&document.graph, format, &style)?;
        let shows_edges = document.edges_for(detail).is_some();
        let mut picture = match self.picture.take().filter(|(_, showed_edges)| *showed_edges == shows_edges) {
            Some((picture, _)) => picture,
            None => Scene::of(drawing, &style, detail)?.into(),
        };
        let lists_own = document.vertices.attribute(COMMUNITY).is_some() && !style.omits_attributes;
        if format == PictureFormat::Html && drawing.grouped_by.is_none() && !lists_own {
            picture.set_communities(community_column(&find_communities(
                &document.graph,
                job.values().leiden(),
            )?));
            watch::begin(Step::Drawing);
        }
        picture.notes(format).into_iter().for_each(|note| job.note(Level::Note, note));
        let (picture, _) = self.picture.insert((picture, shows_edges));
        sink(&|out| picture.write(format, out))
    }
}
