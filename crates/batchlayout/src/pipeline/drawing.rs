//! A document with positions: laid out, or placed where a given layout says.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use batchlayout_graph::clock::Instant;
use batchlayout_graph::look::Geometry;
use batchlayout_graph::nesting::MOST_IN_BOXES;

use super::document::{Document, Whole};
use super::error::{Error, ErrorKind};
use super::groups::{Groups, find_communities, wants_communities};
use super::layers::{self, Choice, Layered};
use super::monitor::{Level, Monitor, Note, Step, Stopping};
use super::outputs::Kind;
use super::request::Task;
use super::selection;
use super::source::Source;
use crate::extent::{HAS_ALL_GEOMETRY, HAS_FILES};
use crate::figure::{Figure, Freedom};
use crate::io::Format;
use crate::render::{ColorBy, PictureFormat, Plan, Style, Subject};
use crate::{Layout, Method, Placement, Positions, with_threads_awake};

/// After an interrupted layout, what may be given up gets so long to finish.
const GRACE: Duration = Duration::from_millis(500);

/// A document with positions. They do not depend on which outputs are asked for.
pub struct Drawing {
    pub(super) document: Document,
    /// The same with all that its file says, once an output has needed that.
    pub(super) completed: OnceLock<Document>,
    pub(super) placing: Placing,
    pub(super) groups: Groups,
    pub(super) pinned: Vec<u32>,
    highlighted: Vec<u32>,
    /// Where a part is drawn as it is in the whole: the positions of that.
    pub(super) of_whole: Option<Positions>,
    /// With `no_overlap`: the moved vertices, and the same in pixels where their sizes were the picture's.
    pub(super) spaced: Option<(Positions, Option<Positions>)>,
    /// The boxes and routes of layout files, once one has needed them.
    geometry: OnceLock<Option<Geometry>>,
    /// What a cancellation does to pictures from now on.
    pub(super) stopping: Stopping,
}

pub(super) enum Placing {
    Given(Positions),
    LaidOut { layout: Box<Layout>, started: Instant, ended: Instant, kind: LayoutKind },
}

pub(super) enum LayoutKind {
    /// With the reason, if layers were tried.
    Forces(Option<String>),
    Layers(Box<Layered>),
}

impl Placing {
    pub fn layout(&self) -> Option<&Layout> {
        if let Self::LaidOut { layout, .. } = self { Some(layout) } else { None }
    }

    pub fn layered(&self) -> Option<&Layered> {
        if let Self::LaidOut { kind: LayoutKind::Layers(layered), .. } = self { Some(layered) } else { None }
    }

    fn positions(&self) -> &Positions {
        match self {
            Self::Given(positions) => positions,
            Self::LaidOut { layout, .. } => layout.positions(),
        }
    }
}

impl Drawing {
    /// A position for each vertex, as layout files get them.
    pub fn positions(&self) -> &Positions {
        self.spaced.as_ref().map_or(self.placing.positions(), |(positions, _)| positions)
    }

    /// The graph. If it was grouped into communities, its vertices have them as an attribute.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// How the layout came about, and its groups; `None` if the layout was given.
    pub fn layout(&self) -> Option<&Layout> {
        self.placing.layout()
    }

    /// What the user should know so far: of reading, and of each output that has been written.
    pub fn notes(&self) -> Vec<Note> {
        self.document.notes()
    }

    pub(super) fn new(mut document: Document, monitor: &Arc<Monitor>) -> Result<Self, Error> {
        let task = document.request.drawing_task();
        document.request.check(task)?;
        document.settle_groups(monitor)?;
        let needs = document.request.needs();
        if needs.picture && HAS_FILES {
            check_pictures(&document, monitor)?;
        }
        let highlighted = document.request.values.highlight.as_ref().filter(|_| HAS_FILES);
        let highlighted =
            highlighted.map(|which| selection::highlighted(&document.file, which, monitor)).transpose()?;
        let pins =
            document.request.values.pin.as_ref().map(|pins| given(&document, pins, monitor)).transpose()?;
        let pins = pins.or_else(|| document.file.wishes.pins().filter(|_| task == Task::Layout));
        let pinned = pins.iter().flat_map(Placement::iter).map(|(v, _)| v as u32).collect();
        let placing = match task {
            Task::Render => Placing::Given(with_pins(document.given_positions(monitor)?, pins)?),
            _ => lay_out(&document, pins, monitor)?,
        };
        let is_interrupted = task == Task::Layout && monitor.is_cancelled();
        let stopping =
            if is_interrupted { Stopping::After(Instant::now() + GRACE) } else { Stopping::AtOnce };
        let mut drawing = Self {
            groups: Groups::default(),
            highlighted: highlighted.unwrap_or_default(),
            of_whole: document.positions_of_whole(),
            completed: OnceLock::new(),
            spaced: None,
            geometry: OnceLock::new(),
            placing,
            pinned,
            stopping,
            document,
        };
        match monitor.stoppable(|| drawing.finish(monitor)) {
            Err(error) if is_interrupted && error.kind() == ErrorKind::Interrupted => {
                monitor.note(Level::Warning, format!("{error}, so the layout is as it was before that"));
            }
            finished => finished?,
        }
        Ok(drawing)
    }

    /// Finds the groups, and moves the vertices apart.
    fn finish(&mut self, monitor: &Monitor) -> Result<(), Error> {
        if !HAS_ALL_GEOMETRY {
            return Ok(());
        }
        let Document { request, file, whole, .. } = &mut self.document;
        let (values, layout) = (&request.values, self.placing.layout());
        if let Some(Whole { vertices, kept, context: Some((graph, _)) }) =
            whole.as_mut().filter(|_| self.of_whole.is_some())
        {
            self.groups = Groups::new(graph, vertices, values, layout, || {
                find_communities(graph, values, monitor, self.stopping)
            })?;
            file.vertices = vertices.selected(kept);
        } else {
            self.groups = Groups::new(&file.graph, &mut file.vertices, values, layout, || {
                find_communities(&file.graph, values, monitor, self.stopping)
            })?;
        }
        if self.placing.layered().is_some() {
            self.spaced = Some((self.placing.positions().clone(), None));
        } else if self.document.request.values.asks_for_room() || self.must_make_room_for_boxes() {
            monitor.begin(Step::Spacing, self.stopping);
            let spaced = self.figure(&self.document, false).without_overlaps(self.placing.positions());
            self.spaced = Some(spaced.map_err(Error::input)?.into_parts());
        }
        Ok(())
    }

    /// A file that has groups and sizes is drawn with boxes by its own tools, so a new layout must leave room for those.
    fn must_make_room_for_boxes(&self) -> bool {
        let file = &self.document.file;
        let is_small = !file.nesting.is_empty() && file.vertices.len() <= MOST_IN_BOXES;
        let has_sizes = || file.format == Format::Dot || !crate::figure::look(file, None).sizes.is_empty();
        is_small && file.has_own_groups && self.freedom().is_some() && has_sizes()
    }

    fn has_units(&self) -> bool {
        let values = &self.document.request.values;
        self.layout().is_none()
            || values.init_file.is_some()
            || values.pin.is_some()
            || !self.pinned.is_empty()
            || values.spring_length.is_some()
            || values.edge_lengths.is_some()
            || self.document.takes_own_lengths()
    }

    /// `None` where the layout's shape must be kept.
    fn freedom(&self) -> Option<Freedom> {
        let values = &self.document.request.values;
        let is_free =
            |layout: &&Layout| layout.method() == Method::Multilevel && layout.positions().dimensions() == 2;
        let layout = self.layout().filter(is_free).filter(|_| !self.has_units())?;
        let keeps_shape = layout.groups().is_some() || values.uses_weights();
        Some(Freedom { seed: values.seed.unwrap_or(1), simd: layout.simd(), keeps_shape })
    }

    /// Of `document`, which is its own or the completed one.
    pub(super) fn figure<'a>(&self, document: &'a Document, every_edge: bool) -> Figure<'a> {
        self.figure_of(document.subject(every_edge))
    }

    pub(super) fn style(&self) -> Style {
        let style = self.groups.style(&self.document.request.values, self.document.graph());
        let style = style.highlight(self.highlighted.iter().copied());
        match self.placing.layered() {
            Some(Layered { layering, .. }) => style.layered(layering.flow, layering.ranks.clone()),
            None => style,
        }
    }

    fn figure_of<'a>(&self, subject: Subject<'a>) -> Figure<'a> {
        Figure::new(subject, &self.style())
            .pinned(self.pinned.iter().copied())
            .free_of_units(!self.has_units())
            .freedom(self.freedom())
    }

    /// Its boxes and routes, as layout files get them.
    #[doc(hidden)]
    pub fn own_geometry(&self) -> Result<Option<&Geometry>, Error> {
        self.document.request.monitored(&self.document.journal, |_| self.geometry(&self.document))
    }

    /// Where edges are bundled; and where the vertices were moved apart by the file's sizes, and there are boxes or routes.
    pub(super) fn geometry(&self, document: &Document) -> Result<Option<&Geometry>, Error> {
        let values = &document.request.values;
        let has_any = values.is_routed() || !document.groups().is_empty();
        let find = || match self.spaced.as_ref().filter(|_| has_any) {
            _ if values.has_ways() && !values.is_routed() => {
                Plan::bundled(document.subject_of_files(), &self.style(), self.positions())
                    .map(Some)
                    .map_err(Error::input)
            }
            Some((positions, None)) => {
                let guides = self.placing.layered().map_or(&[][..], |layered| &layered.guides);
                self.figure_of(document.subject_of_files()).geometry(positions, guides).map_err(Error::input)
            }
            _ => Ok(None),
        };
        if self.geometry.get().is_none() {
            let geometry = find()?;
            self.geometry.get_or_init(|| geometry);
        }
        Ok(self.geometry.get().and_then(Option::as_ref))
    }

    /// Whether the positions are in units that drawing formats must not scale.
    pub(super) fn keeps_units(&self) -> bool {
        let has_units_of_sizes =
            |(_, pixels): &(Positions, Option<Positions>)| pixels.is_none() || self.layout().is_none();
        let is_given = self.document.request.values.pin.is_some() || !self.pinned.is_empty();
        let has_own_lengths = self.layout().is_some() && self.document.takes_own_lengths();
        is_given || has_own_lengths || self.spaced.as_ref().is_some_and(has_units_of_sizes)
    }
}

/// All that can be known of the pictures before there are positions.
fn check_pictures(document: &Document, monitor: &Monitor) -> Result<(), Error> {
    let values = &document.request.values;
    let mut style = values.style();
    for path in document.request.output_paths() {
        if let Ok(Kind::Picture(format)) = Kind::of(path) {
            check_size(document, format, &style).map_err(|error| error.about(path.display()))?;
        }
    }
    if wants_communities(&values.color_by, document.vertices()) {
        style = style.color_by(ColorBy::None);
    }
    style = style.groups(values.group_attributes(document.vertices()).first().map(|&name| name.to_owned()));
    if let Some(name) = values.group_names.as_deref().filter(|name| !["auto", "none"].contains(name)) {
        document.vertices().required_attribute(super::request::attribute_name(name)).map_err(Error::input)?;
    }
    let subject = document.subject(false);
    style.check_for(&subject).map_err(|error| match &values.graph {
        Some(graph) => Error::input(error).about(graph.name.display()),
        None => Error::input(error),
    })?;
    style.doubts(&subject).into_iter().for_each(|doubt| monitor.note(Level::Warning, doubt));
    Ok(())
}

/// Refuses a picture that its format, or the memory, could not hold.
pub(super) fn check_size(document: &Document, format: PictureFormat, style: &Style) -> Result<(), Error> {
    format
        .check(document.graph())
        .and_then(|()| format.check_memory(document.graph(), style))
        .map_err(Error::input)
}

/// A start or pins.
fn given(document: &Document, source: &Source, monitor: &Monitor) -> Result<Placement, Error> {
    let placement = document.placement(source, monitor)?;
    let values = &document.request.values;
    if values.layout.is_none() && placement.dimensions() > values.dimensions.unwrap_or(2) {
        let cause = "the positions are 3D, and the layout is 2D; add `dimensions=3`";
        return Err(Error::input(cause).about(source.name.display()));
    }
    Ok(placement)
}

/// A given layout, in which the pinned vertices are where their pins say.
fn with_pins(positions: Positions, pins: Option<Placement>) -> Result<Positions, Error> {
    let dimensions = positions.dimensions();
    let mut coordinates = positions.into_coordinates();
    for (v, pin) in pins.iter().flat_map(Placement::iter) {
        let point = coordinates.chunks_mut(dimensions).nth(v);
        let point = point.ok_or_else(|| Error::input(format!("the graph has no vertex {v} to pin")))?;
        point.iter_mut().zip(pin).for_each(|(own, pinned)| *own = *pinned);
    }
    Positions::new(dimensions, coordinates).map_err(Error::input)
}

fn lay_out(document: &Document, pins: Option<Placement>, monitor: &Arc<Monitor>) -> Result<Placing, Error> {
    let values = &document.request.values;
    let vertices = document.vertices();
    document.hint_at_unused_weights(monitor);
    let started = Instant::now();
    let fault_of_layers = match layers::choose(document, monitor)? {
        Choice::Forces(fault) => fault,
        Choice::Layers(positions, layered) => {
            let layout = Layout::in_layers(
                positions,
                values.simd.unwrap_or_else(crate::Simd::detect),
                started.elapsed(),
            )
            .into();
            return Ok(Placing::LaidOut {
                layout,
                started,
                ended: Instant::now(),
                kind: LayoutKind::Layers(layered.into()),
            });
        }
    };
    let group_by = document.layout_groups()?;
    let start = values.init_file.as_ref().map(|start| given(document, start, monitor)).transpose()?;

    // A stop that comes before this has nothing to save. From here on, the layout watches the flag itself.
    batchlayout_graph::watch::checkpoint();
    monitor.begin(Step::Layout, Stopping::Never);
    if let Some(placed) =
        start.as_ref().map(|start| start.iter().len()).filter(|&placed| placed < vertices.len())
    {
        let all = vertices.len();
        monitor.note(
            Level::Hint,
            format!("the start places {placed} of {all} vertices; the others begin near their neighbours"),
        );
    }
    let mut options =
        values.layout_options().group_by(group_by).start(start).pins(pins).cancel(monitor.cancel_flag());
    if monitor.shows_progress() {
        let monitor = monitor.clone();
        options = options.progress(move |progress| monitor.tell(progress.fraction));
    }
    let with_lengths =
        document.takes_own_lengths().then(|| document.file.wishes.with_lengths(document.graph()));
    let with_lengths = with_lengths.transpose().map_err(Error::input)?;
    if with_lengths.is_some() {
        options = options.edge_lengths(true);
    }
    let layout =
        with_threads_awake(|| crate::layout(with_lengths.as_ref().unwrap_or(document.graph()), &options))?
            .into();
    Ok(Placing::LaidOut { layout, started, ended: Instant::now(), kind: LayoutKind::Forces(fault_of_layers) })
}
