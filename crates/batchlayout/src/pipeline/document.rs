//! A graph as it was read and selected.

use std::sync::{Arc, OnceLock};

use batchlayout_graph::clock::Instant;
use batchlayout_graph::internal::Value;
use batchlayout_graph::look::Look;
use batchlayout_graph::values::Habit;

use super::error::Error;
use super::monitor::{Journal, Level, Monitor, Note, Step, Stopping, locked};
use super::request::{Needs, Request};
use super::selection;
use super::source::{Content, Source};
use crate::extent::{HAS_ALL_GEOMETRY, HAS_FILES};
use crate::io::{self, Description, Frame, GivenEdges, GraphFile, Held};
use crate::render::Subject;
use crate::{Graph, Nesting, Placement, Positions, TextColumn, Vertices, figure};

/// What messages call a table of edges in memory.
const FRAME: &str = "the table";

/// Where only some vertices are kept: all that were read, and which those are.
pub(super) struct Whole {
    pub vertices: Vertices,
    pub kept: Vec<u32>,
    /// Their graph and their look, where the part is to be drawn as it is in the whole.
    pub context: Option<(Graph, Arc<Look>)>,
}

/// A graph with its vertices' ids, its attributes and its look, and the request that it was read for. It has no positions.
///
/// Only what the request's outputs need is read. If another output is asked for later, the file is read again.
pub struct Document {
    pub(super) request: Request,
    pub(super) file: GraphFile,
    /// What it was read for.
    pub(super) holds: Needs,
    pub(super) whole: Option<Whole>,
    look: OnceLock<Arc<Look>>,
    pub(super) has_settled_groups: bool,
    pub(super) journal: Journal,
    pub(super) started: Instant,
}

impl Document {
    /// The simple undirected graph, which is what is laid out.
    pub fn graph(&self) -> &Graph {
        &self.file.graph
    }

    /// The vertices' ids and attributes.
    pub fn vertices(&self) -> &Vertices {
        &self.file.vertices
    }

    /// Its nested groups: those that [`group_by`](Request::group_by) names, or else the file's.
    pub fn groups(&self) -> &Nesting {
        &self.file.nesting
    }

    /// How the file was understood.
    pub fn description(&self) -> &Description {
        &self.file.description
    }

    /// What the user should know so far.
    pub fn notes(&self) -> Vec<Note> {
        locked(&self.journal).clone()
    }

    pub(super) fn new(
        request: &Request,
        file: GraphFile,
        holds: Needs,
        journal: &Journal,
        started: Instant,
    ) -> Self {
        let (request, journal) = (request.clone(), journal.clone());
        Self {
            request,
            file,
            holds,
            whole: None,
            look: OnceLock::new(),
            has_settled_groups: false,
            journal,
            started,
        }
    }

    /// Reads the request's graph, and as yet no table beside it.
    pub(super) fn read(
        request: &Request,
        needs: Needs,
        journal: &Journal,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        let started = Instant::now();
        monitor.begin(Step::Reading, Stopping::AtOnce);
        let source =
            request.values.graph.as_ref().ok_or_else(|| Error::value("there is no `graph` to read"))?;
        let reader = request.values.reader(needs).maps(request.maps);
        let file = match source.held() {
            Some(held) => reader.read_held(&source.name, held)?,
            None => reader.read(&source.name)?,
        };
        monitor.warn_of(&source.name, file.description.warnings());
        Ok(Self::new(request, file, needs, journal, started))
    }

    /// Adds the table of attributes, and keeps the vertices that are asked for.
    pub(super) fn join_and_select(&mut self, monitor: &Monitor) -> Result<(), Error> {
        if !HAS_ALL_GEOMETRY {
            return Ok(());
        }
        let values = &self.request.values;
        if let Some(table) = values.attributes.as_ref().filter(|_| HAS_FILES) {
            monitor.begin(Step::Reading, Stopping::AtOnce);
            let warnings = values.side_reader().describe(&table.name, table.held(), &mut self.file)?;
            monitor.warn_of(&table.name, &warnings);
        }
        if let Some(kept) = selection::kept(&self.file, values)? {
            let file = &mut self.file;
            let is_in_context =
                values.layout.is_some() && (values.r#where.is_some() || values.around.is_some());
            let unfiltered = file.filtering.unfiltered.take();
            let context = is_in_context
                .then(|| (unfiltered.unwrap_or_else(|| file.graph.clone()), figure::look(file, None).into()));
            let vertices = file.vertices.clone();
            file.keep_vertices(&kept);
            if values.simple == Some(true) {
                file.original = None;
            }
            // However long the file is, a small part shows its edges as they were given.
            file.is_shown_whole |= values.r#where.is_some() || values.around.is_some();
            self.whole = Some(Whole { vertices, kept, context });
        }
        Ok(())
    }

    /// Whether the layout follows the lengths that its file gives the edges, as no option says otherwise.
    pub(super) fn takes_own_lengths(&self) -> bool {
        let values = &self.request.values;
        self.file.wishes.has_lengths() && !values.uses_weights() && values.edge_lengths.is_none()
    }

    pub(super) fn hint_at_unused_weights(&self, monitor: &Monitor) {
        if self.description().has_unused_weights() {
            let hint = "the edges have weights, which are not used; `weights` uses them, and `edge_lengths` as distances";
            monitor.note(Level::Hint, hint);
        }
    }

    /// Whether it was read with all that an output `needs`.
    pub(super) fn suits(&self, needs: Needs) -> bool {
        let wants_edges = needs.every_edge || (needs.picture && self.shows_edges());
        let has_edges = self.file.original.is_some() || self.request.values.simple == Some(true);
        // A graph in memory gets its ids and attributes only when they are needed.
        let has_attributes = self.request.values.graph.is_some() || self.holds.and(needs) == self.holds;
        (has_edges || !wants_edges) && has_attributes
    }

    /// Whether a still picture draws the edges as they were given. That must not depend on what other outputs had read.
    pub(super) fn shows_edges(&self) -> bool {
        let values = &self.request.values;
        self.file.is_shown_whole || values.named_edge_attributes().next().is_some() || values.is_routed()
    }

    /// What a picture is of. The viewer shows `every_edge`.
    pub(super) fn subject(&self, every_edge: bool) -> Subject<'_> {
        let pictured = self.file.original.as_ref().map(io::Original::pictured);
        let look = self.look.get_or_init(|| figure::look(&self.file, pictured).into());
        figure::subject(&self.file, pictured.filter(|_| every_edge || self.shows_edges()), look.clone())
    }

    /// The same with the edges that a layout file has.
    pub(super) fn subject_of_files(&self) -> Subject<'_> {
        let original = self.file.original.as_ref();
        figure::subject(&self.file, original, figure::look(&self.file, original).into())
    }

    pub(super) fn forget_look(&mut self) {
        self.look.take();
    }

    /// A layout of any of the vertices that were read. Those that are not kept are passed over in silence.
    pub(super) fn placement(&self, source: &Source, monitor: &Monitor) -> Result<Placement, Error> {
        if let Content::Placed(placement) = &source.content {
            return Ok(Placement::clone(placement));
        }
        if !HAS_FILES {
            return Err(Error::value("positions must be given as numbers"));
        }
        monitor.begin(Step::Reading, Stopping::AtOnce);
        let read = |vertices| self.request.values.side_reader().place(&source.name, source.held(), vertices);
        let (placement, warnings) =
            match self.whole.as_ref().filter(|_| self.request.values.collapse != Some(true)) {
                None => read(&self.file.vertices)?,
                Some(Whole { vertices: all, kept, .. }) => match read(all) {
                    Ok((of_all, warnings)) => (of_all.among(kept), warnings),
                    // Rows without ids may be those of the kept vertices.
                    Err(error) => read(&self.file.vertices).map_err(|_| error)?,
                },
            };
        monitor.warn_of(&source.name, &warnings);
        Ok(placement)
    }

    /// The request's layout of all vertices that were read, if the part is drawn in the whole and the layout has them.
    pub(super) fn positions_of_whole(&self) -> Option<Positions> {
        let values = &self.request.values;
        let whole = self.whole.as_ref().filter(|whole| {
            HAS_FILES && whole.context.is_some() && values.collapse != Some(true) && values.pin.is_none()
        })?;
        let source = values
            .layout
            .as_ref()
            .filter(|source| !source.is_stream() && !matches!(source.content, Content::Placed(_)))?;
        let (placement, _) = values.side_reader().place(&source.name, source.held(), &whole.vertices).ok()?;
        placement.complete(whole.vertices.len()).ok()
    }

    /// The request's layout, which must place every vertex.
    pub(super) fn given_positions(&self, monitor: &Monitor) -> Result<Positions, Error> {
        let source =
            self.request.values.layout.as_ref().ok_or_else(|| Error::value("there is no `layout`"))?;
        let vertices = self.vertices();
        let missing = |v: usize| {
            Error::input(format!("the vertex {:?} has no position", vertices.id(v)))
                .about(source.name.display())
        };
        self.placement(source, monitor)?.complete(vertices.len()).map_err(missing)
    }
}

/// For a front end whose graphs are in memory, or whose arguments depend on the vertices.
#[doc(hidden)]
#[allow(missing_docs, reason = "not public")]
impl Document {
    /// Before [`select`](Self::select).
    pub fn of_file(request: &Request) -> Result<Self, Error> {
        let journal = Journal::default();
        request
            .monitored(&journal, |monitor| Self::read(request, request.needs_at_first(), &journal, monitor))
    }

    /// Before [`select`](Self::select). Of the `frame`'s columns, those that `needs` does not ask for may be cut short.
    pub fn of_frame(request: &Request, needs: Needs, frame: &Frame) -> Result<Self, Error> {
        request.check_without_file(true)?;
        let (journal, started) = (Journal::default(), Instant::now());
        let file = request.monitored(&journal, |monitor| {
            monitor.begin(Step::Reading, Stopping::AtOnce);
            let file = request.values.reader(needs).read_held(FRAME.as_ref(), Held::Frame(frame))?;
            file.description.warnings().iter().for_each(|warning| monitor.note(Level::Warning, warning));
            Ok(file)
        })?;
        Ok(Self::new(request, file, needs, &journal, started))
    }

    /// The edges as they were given, or `None` if no output shows them.
    pub fn given_edges(&self) -> Option<&io::Original> {
        self.file.original.as_ref()
    }

    /// There must be a cell for each of the [`given_edges`](Self::given_edges).
    pub fn set_edge_attribute(&mut self, name: &str, mut values: TextColumn) {
        values.settle(Habit { given: self.request.values.decimal, ..Habit::default() });
        self.file.original.iter_mut().for_each(|original| original.set_edge_attribute(name, values.clone()));
        self.forget_look();
    }

    /// As a file's own groups.
    pub fn set_groups(&mut self, nesting: Nesting) {
        self.file.nesting = nesting;
        self.forget_look();
    }

    pub fn is_collapsed(&self) -> bool {
        self.request.values.collapse == Some(true)
    }

    /// Gives an attribute's classes an order, if there is such an attribute.
    pub fn order_classes(&mut self, name: &str, order: Vec<String>) {
        if let Some(mut values) = self.vertices().attribute(name).cloned() {
            values.set_order(order);
            self.file.vertices.set_attribute(name, values);
        }
    }

    /// Before [`select`](Self::select). The edges have the attributes that `needs` asks for.
    pub fn of_edges(
        request: &Request,
        needs: Needs,
        vertices: Vertices,
        edges: GivenEdges,
    ) -> Result<Self, Error> {
        request.check_without_file(false)?;
        let (journal, started) = (Journal::default(), Instant::now());
        let file = request
            .monitored(&journal, |_| Ok(request.values.reader(needs).read_given(vertices, edges)?))?;
        Ok(Self::new(request, file, needs, &journal, started))
    }

    /// Whether [`select`](Self::select) has anything to do.
    pub fn has_selection(&self) -> bool {
        let values = &self.request.values;
        values.attributes.is_some()
            || values.largest_component == Some(true)
            || values.r#where.is_some()
            || values.around.is_some()
    }

    pub fn select(&mut self) -> Result<(), Error> {
        let (request, journal) = (self.request.clone(), self.journal.clone());
        request.check_reading()?;
        request.monitored(&journal, |monitor| self.join_and_select(monitor))
    }

    pub fn request_mut(&mut self) -> &mut Request {
        &mut self.request
    }

    /// Where only some vertices are kept: all that were read, and which those are.
    pub fn selection(&self) -> Option<(&Vertices, &[u32])> {
        self.whole.as_ref().map(|whole| (&whole.vertices, &whole.kept[..]))
    }

    /// Its cells are typed as a table's are. Without any, it is only a name that errors can list.
    pub fn set_attribute(&mut self, name: &str, mut values: TextColumn) -> Result<(), Error> {
        let count = self.vertices().len();
        if values.len() != count && !values.is_empty() {
            return Err(Error::input(format!("there must be a value for each of the {count} vertices")));
        }
        values.settle(Habit { given: self.request.values.decimal, ..Habit::default() });
        self.file.vertices.set_attribute(name, values);
        self.forget_look();
        Ok(())
    }
}

impl Request {
    pub(super) fn read_for(&self, needs: Needs, journal: &Journal) -> Result<Document, Error> {
        self.check_reading()?;
        self.monitored(journal, |monitor| {
            let mut document = Document::read(self, needs, journal, monitor)?;
            document.join_and_select(monitor)?;
            document.settle_groups(monitor)?;
            Ok(document)
        })
    }

    /// A stream cannot be read again, so unless its outputs are known, all of it is read.
    pub(super) fn needs_at_first(&self) -> Needs {
        let is_stream = self.values.graph.as_ref().is_some_and(Source::is_stream);
        if is_stream && self.output_paths().is_empty() { Needs::ALL } else { self.needs() }
    }

    /// The columns that a document `needs` of a frame of so many `rows`, which starts as the `head` does.
    #[doc(hidden)]
    pub fn columns_for(&self, needs: Needs, head: &Frame, rows: usize) -> Result<io::UsedColumns, Error> {
        Ok(self.values.reader(needs).used_columns(FRAME, head, rows)?)
    }

    #[doc(hidden)]
    pub fn asks_for_layers(&self) -> bool {
        self.values.asks_for_layers()
    }

    /// Whether edges are to be routed or bundled.
    #[doc(hidden)]
    pub fn asks_for_ways(&self) -> bool {
        self.values.has_ways()
    }

    /// Whether a graph with so many edges may be drawn in layers, whose positions depend on its labels.
    #[doc(hidden)]
    pub fn may_be_layered(&self, edge_count: usize) -> bool {
        self.values.may_choose_layers() && (1..=super::request::MOST_CHOSEN[1]).contains(&edge_count)
    }

    /// The attributes of the vertices and of `edge_count` edges that a document needs. `None` stands for all.
    #[doc(hidden)]
    pub fn attributes_for(&self, needs: Needs, edge_count: usize) -> [Option<Vec<&str>>; 2] {
        let mut of_vertices: Vec<&str> = self.values.named_attributes().collect();
        if self.may_be_layered(edge_count) {
            of_vertices.extend(
                ["label", "name", super::groups::COMMUNITY].into_iter().chain(io::look::VERTEX_ATTRIBUTES),
            );
        }
        let keeps_edges = GivenEdges::are_kept(edge_count, &self.values.reader(needs));
        // Any attribute may name a community, or stand in a condition.
        [(!needs.every_edge && !needs.picture).then_some(of_vertices), (!keeps_edges).then(Vec::new)]
    }
}

/// A column of a front end's strings, in which only the empty one is no value: a name such as `nan` is kept.
#[doc(hidden)]
pub fn cells(values: Vec<String>) -> TextColumn {
    let mut column = TextColumn::default();
    values.iter().for_each(|text| column.push_value(Some(Value::quoted(text))));
    column
}
