//! The second step: from a document to its drawing.

use batchlayout_graph::watch;

use super::outputs::Kind;
use super::staged::{Job, Staged};
use super::{Detail, Document, Drawing, Error, Level, Request};
use crate::figure::{self, Account, COMMUNITY, ColorBy, Grouping, Naming, Notes, Settings, Style, Subject};
use crate::render::PictureFormat;
use crate::{Graph, Positions, Run, model};

type Draw = fn(model::Document, &Settings, Notes) -> Result<(model::Drawing, Option<Account>), figure::Error>;

impl Request {
    /// Reads the graph, lays it out unless a [`layout`](Self::layout) is given, and writes the outputs.
    ///
    /// The options and the outputs are checked before anything is read. If one output fails all the same, the others
    /// are written, and the error says which.
    pub fn run(&self) -> Result<Drawing, Error> {
        self.check_drawing()?;
        self.values.style()?.check_font()?;
        let outputs = self.outputs()?;
        let drawing = self.read()?.draw()?;
        drawing.write_each(&outputs)?;
        Ok(drawing)
    }
}

impl Document {
    /// Lays it out as its request says, or places it where the request's [`layout`](Request::layout) says. This writes nothing.
    pub fn draw(self) -> Result<Drawing, Error> {
        let request = &self.job.request;
        request.check_drawing()?;
        let settings = request.settings(&self)?;
        if request.may_make_picture() {
            check_pictures(&self.job, &self, &settings)?;
        }
        self.draw_with(figure::draw, &settings)
    }

    pub(super) fn draw_with(self, draw: Draw, settings: &Settings) -> Result<Drawing, Error> {
        if self.placements.layout.is_none() {
            self.hint_at_unused_weights();
        }
        let Self { value, mut job } = self;
        let drawn = job.run(|| {
            Ok((draw(value, settings, &|level, text| job.note(level, text))?, watch::has_wound_up()))
        })?;
        let ((value, account), is_cut_short) = drawn;
        if is_cut_short && job.request.drops_cancelled {
            return Err(watch::Interrupted(watch::Step::Layout).into());
        }
        (job.account, job.is_cut_short) = (account, is_cut_short);
        Ok(Staged { value, job })
    }

    pub(super) fn hint_at_unused_weights(&self) {
        if self.description.has_unused_weights() {
            let hint = "the edges have weights, which are not used; `weights` uses them, and `edge_lengths` as distances";
            self.job.note(Level::Hint, hint);
        }
    }
}

impl Drawing {
    /// Gives a position for each vertex, as layout files get them. They do not depend on which outputs are asked for.
    pub fn positions(&self) -> &Positions {
        &self.value.positions
    }

    /// Gives the graph. If it was grouped into communities, its vertices have them as an attribute.
    pub fn document(&self) -> &model::Document {
        &self.value.document
    }

    /// Says how the layout came about, and which groups it drew together; `None` if the layout was given.
    pub fn layout(&self) -> Option<&Run> {
        self.job.account.as_ref().map(|account| &account.run)
    }
}

/// Checks all that can be known of the pictures before there are positions, so that no user waits for a layout in vain.
fn check_pictures(job: &Job, document: &model::Document, settings: &Settings) -> Result<(), Error> {
    let (request, mut style) = (&job.request, settings.style.clone());
    for path in request.output_paths() {
        if let Ok(Kind::Picture(format)) = Kind::of(path) {
            check_size(&document.graph, format, &style).map_err(|error| error.about(path))?;
        }
    }
    if style.color_by == Some(ColorBy::Attribute(COMMUNITY.into()))
        && document.vertices.attribute(COMMUNITY).is_none()
    {
        style.color_by = Some(ColorBy::None);
    }
    if let (Grouping::Attributes(names), false) = (&settings.grouping, settings.is_collapsed) {
        style.groups = names.first().cloned();
    }
    if let Naming::Attribute(name) = &settings.naming {
        document.vertices.required_attribute(name)?;
    }
    let (subject, source) = (Subject::of(document, Detail::Picture), request.source()?);
    match style.check_for(&subject) {
        // A drawing whose outputs are not named may never become a picture, so only its options count.
        Err(_) if request.output_paths().is_empty() && request.picture_option().is_none() => {}
        checked => checked.map_err(|error| Error::from(error).about(source.name()))?,
    }
    style.doubts(&subject).into_iter().for_each(|doubt| job.note(Level::Warning, doubt));
    Ok(())
}

/// Refuses a picture that its format, or the memory, could not hold.
pub(super) fn check_size(graph: &Graph, format: PictureFormat, style: &Style) -> Result<(), Error> {
    Ok(format.check(graph).and_then(|()| format.check_memory(graph, style))?)
}
