//! All that is settled before there are positions: forms, sizes, colours and the labels' text.

mod boxes;
mod captions;
mod cards;
mod emphasis;
mod face;
mod for_file;
mod layers;
mod part;
mod room;
mod routes;

pub(crate) use boxes::GroupBox;
pub(crate) use captions::Caption;
pub(crate) use emphasis::Territories;
pub(crate) use face::Piece;
pub use layers::PlannedEdge;
pub(crate) use part::Part;
pub use room::Footprint;
pub(crate) use room::placed;
pub(crate) use routes::Placing;

use std::collections::HashSet;
use std::sync::Arc;

use batchlayout_graph::look::{Arrow, FONT_SIZE, Figure, Form, Guide, Look, at};
use batchlayout_graph::watch;

use crate::colouring::{Classes, Colouring};
use crate::edges::{Link, Links};
use crate::labels::{self, Label};
use crate::marks::{self, Mark, Share};
use crate::palette::Theme;
use crate::text::Typesetter;
use crate::{
    ColorAs, ColorBy, Error, Graph, Positions, SMALL, SizeBy, Style, Subject, TextColumn, Vertices, frame,
};
use face::Face;

/// Up to this many vertices, all are labelled by default; with names, up to the second.
const ALL_LABELLED: [usize; 2] = [100, 500];
const SOME_LABELS: usize = 30;

/// A picture without positions.
pub struct Plan<'a> {
    pub(crate) subject: Subject<'a>,
    pub(crate) style: Style,
    pub(crate) communities: Option<Vec<u32>>,
    pub(crate) theme: Theme,
    pub(crate) look: Arc<Look>,
    pub(crate) typesetter: Typesetter,
    /// The size of text and margins, relative to the default image's.
    pub(crate) unit: f32,
    pub(crate) colouring: Colouring,
    pub(crate) is_by_length: bool,
    pub(crate) links: Links,
    pub(crate) marks: Vec<Mark>,
    /// Whether their sizes mean something, or the graph is small. If not, they are equal specks.
    pub(crate) has_sized_marks: bool,
    pub(crate) disc_opacity: f32,
    /// Whether the marks are cards, which hold their labels.
    pub(crate) has_cards: bool,
    pub(crate) importance: Vec<f32>,
    /// In pixels.
    pub(crate) font_size: f32,
    /// The number of labels that is asked for.
    pub(crate) label_count: usize,
    /// Most important first. Those past `label_count` stand in for any that find no room.
    pub(crate) labels: Vec<Label>,
    /// One for each card.
    pub(crate) faces: Vec<Face>,
    /// At each edge's source, at its target and in its middle. Empty if none is drawn.
    pub(crate) edge_labels: Vec<[Option<Caption>; 3]>,
    /// The edges that have a label, drawn or not.
    pub(crate) edge_label_count: usize,
    /// One for each group, if they get boxes.
    pub(crate) titles: Vec<Option<Caption>>,
    /// One for each edge of a drawing in layers, in the units of its positions; or none.
    pub(crate) guides: Vec<Guide>,
    /// For each vertex, or empty; and the factor on the opacity of all else.
    is_highlighted: Vec<bool>,
    pub(crate) fading: f32,
    pub(crate) territories: Option<Territories>,
    /// Whether it would list numbers that mean nothing.
    pub(crate) hides_colour_key: bool,
    /// The title of what sizes show, and its least and greatest value, each with a vertex that has it.
    pub(crate) size_key: Option<(String, [(String, usize); 2])>,
    /// Whether another tool will draw it. Then a pixel is one of the file's units.
    pub(crate) is_for_file: bool,
}

impl<'a> Plan<'a> {
    /// Fails as [`Style::check_for`] does.
    pub fn new(subject: Subject<'a>, style: &Style) -> Result<Self, Error> {
        let mut plan = Self::unmarked(subject, style)?;
        let has_cards = cards::make(&mut plan);
        let mut are_coloured = !matches!(
            color_by(style, &plan.look, plan.importance.len()),
            Some(ColorBy::None | ColorBy::EdgeLength)
        );
        if !has_cards {
            are_coloured |= plan.colour_by_groups();
            plan.make_dots(are_coloured);
            plan.resize_dots();
            plan.size_key = marks::key(&plan.subject, style.size_by.as_ref());
        }
        plan.highlight();
        if !has_cards {
            plan.make_labels();
        }
        plan.make_diagram()?;
        plan.make_territories();
        Ok(plan)
    }

    fn unmarked(subject: Subject<'a>, style: &Style) -> Result<Self, Error> {
        style.check_vertices_of(&subject)?;
        let n = subject.graph.vertex_count();
        let look = subject.look().clone();
        let theme = Theme::of(style.background, look.paper, &style.palette);
        let color_by = color_by(style, &look, n);
        let mut colouring = Colouring::new(&subject, color_by.as_ref(), style, &look, &theme);
        let unit = frame::unit(style.size) * boldness(n);
        Ok(Self {
            links: Links::new(&subject, style, &mut colouring, &theme)?,
            importance: marks::importance(&subject, style.size_by.as_ref(), &look),
            typesetter: Typesetter::new(style.font.as_deref())?,
            font_size: style
                .font_size
                .map_or(unit * if n <= ALL_LABELLED[0] { 23.0 } else { 19.0 }, |size| size as f32),
            label_count: style.labels.unwrap_or_else(|| default_label_count(&subject, style)).min(n),
            is_by_length: color_by == Some(ColorBy::EdgeLength),
            style: style.clone().heading(style.heading.clone().or(look.heading.clone())),
            communities: None,
            marks: Vec::new(),
            labels: Vec::new(),
            has_sized_marks: true,
            disc_opacity: 1.0,
            has_cards: false,
            subject,
            theme,
            look,
            unit,
            colouring,
            faces: Vec::new(),
            edge_labels: Vec::new(),
            edge_label_count: 0,
            titles: Vec::new(),
            guides: Vec::new(),
            is_highlighted: Vec::new(),
            fading: 1.0,
            territories: None,
            hides_colour_key: false,
            size_key: None,
            is_for_file: false,
        })
    }

    /// Dots take the colour of their outermost group, unless they have another. Returns whether they do.
    fn colour_by_groups(&mut self) -> bool {
        let (nesting, n) = (self.subject.nesting, self.importance.len());
        let is_free =
            self.style.color_by.is_none() && self.style.groups.is_none() && !self.look.has_colours();
        if nesting.is_empty() || !is_free {
            return false;
        }
        let names: TextColumn = (0..n)
            .map(|v| nesting.outermost(v).map_or("", |group| nesting.groups()[group].name_or_id()))
            .collect();
        self.colouring.vertices = self.colouring.by_column("group", &names, n, ColorAs::Classes, &self.theme);
        self.is_by_length = false;
        true
    }

    fn make_diagram(&mut self) -> Result<(), Error> {
        self.make_boxes();
        self.make_edge_labels()
    }

    /// The vertices that are drawn.
    pub fn vertices(&self) -> &'a Vertices {
        self.subject.vertices
    }

    /// The graph that is drawn.
    pub fn graph(&self) -> &'a Graph {
        self.subject.graph
    }

    /// Whether the viewer would have no groups to list and colour by.
    pub fn lacks_groups(&self) -> bool {
        let has_own = self.style.groups.is_some() || self.subject.vertices.attribute("community").is_some();
        self.style.omits_attributes || !has_own
    }

    /// Gives the viewer a community for each vertex.
    pub fn set_communities(&mut self, labels: Vec<u32>) {
        self.communities = Some(labels);
    }

    /// The gap that the file's own tools need between its vertices, in its units.
    pub fn own_gap(&self) -> f64 {
        self.look.gap
    }

    /// That there is a position for each vertex.
    pub fn check(&self, positions: &Positions) -> Result<(), Error> {
        if positions.len() != self.marks.len() {
            return Err(Error("there must be an id and a position for each vertex".into()));
        }
        Ok(())
    }

    pub(crate) fn labels_all(&self) -> bool {
        self.label_count == self.importance.len()
    }

    /// The pixels in one of a file's points.
    pub fn point(&self) -> f32 {
        self.font_size / FONT_SIZE
    }

    pub(crate) fn figure(&self, v: usize) -> Option<Figure> {
        at(&self.look.figures, v).filter(|_| self.marks[v].form != Form::Disc)
    }

    /// The width of what lies around a mark: the ring of paper that sets a dot off from its edges, or half of an outline.
    pub(crate) fn rim_width(&self, v: usize) -> f32 {
        match self.marks[v].half[0] {
            _ if self.has_cards => self.point() / 2.0,
            3.5.. => 1.2 * self.unit,
            _ => 0.0,
        }
    }

    /// At an edge's source and at its target.
    pub(crate) fn arrows(&self, edge: usize, link: &Link) -> [Option<Arrow>; 2] {
        let own = at(&self.look.edges.arrows, edge).unwrap_or_default();
        [0, 1].map(|end| link.heads[end].then_some(own[end]))
    }

    /// In pixels. The more edges there are, the thinner they are.
    pub(crate) fn line_width(&self) -> f32 {
        let most = if self.has_cards { 0.085 * self.font_size } else { 2.8 * self.unit };
        (self.unit * 10.5 / (self.subject.edge_count() as f32).sqrt().sqrt()).min(most).max(1.0)
    }

    fn make_dots(&mut self, are_coloured: bool) {
        let n = self.subject.graph.vertex_count();
        // Without edges, dots have more room.
        let share = Share::new(
            self.style.size,
            self.unit,
            if self.style.hides_edges && n > SMALL { n / 3 } else { n },
        );
        let has_arrows = self.subject.is_directed() && self.links.may_be_strokes();
        let shows_all = n <= 5 * SMALL / 2
            || are_coloured
            || has_arrows
            || self.style.vertex_size.is_some()
            || self.style.bundles == Some(true)
            || self.style.flow.is_some()
            || self.style.hides_edges
            || self.label_count > SMALL;
        let is_sized = |size_by: &SizeBy| *size_by != SizeBy::None;
        self.has_sized_marks =
            n <= SMALL || self.style.size_by.as_ref().map_or(!self.look.sizes.is_empty(), is_sized);
        self.marks = match self.style.size_by {
            None if !self.look.sizes.is_empty() => share.own(&self.look, n),
            None if n <= SMALL => share.discs_by(&self.importance),
            None | Some(SizeBy::None) if shows_all => {
                self.disc_opacity = share.opacity();
                share.equal_discs(n)
            }
            None | Some(SizeBy::None) => share.lone_dots(self.subject.graph),
            Some(_) => share.discs_by(&self.importance),
        };
    }

    fn make_labels(&mut self) {
        if self.label_count == 0 {
            return;
        }
        let groups = self.style.groups.as_ref().and_then(|name| self.subject.vertices.attribute(name));
        let own_classes = self.colouring.vertices.classes.as_ref();
        let groups = groups
            .filter(|_| own_classes.is_none())
            .map(|column| Classes::of_column(column, self.marks.len()));
        let classes = own_classes.or(groups.as_ref()).filter(|_| self.is_highlighted.is_empty());
        let chosen = labels::choose(&self.importance, classes, self.label_count);
        let mut known = HashSet::new();
        for (rank, vertex) in chosen.into_iter().enumerate() {
            watch::checkpoint();
            let text = labels::text(&self.subject, &self.style, vertex as usize);
            // Where only some are named, a name is given once, and no other vertex stands in for a highlighted one.
            let stands_in = !self.is_highlighted.is_empty() && self.style.labels.is_none();
            let is_needless =
                !self.is_highlighted(vertex as usize) && (stands_in || !known.insert(text.clone()));
            if is_needless && !self.labels_all() {
                continue;
            }
            let block = self.typesetter.block(&text, labels::WIDEST);
            let mark = &mut self.marks[vertex as usize];
            if mark.form == Form::Hidden {
                continue;
            }
            if self.label_count > SMALL && rank < self.label_count {
                mark.half = mark.half.map(|half| half.max(0.22 * self.font_size));
                self.disc_opacity = 1.0;
            }
            self.labels.push(Label { vertex, block, size: self.font_size });
        }
    }

    /// Makes marks and text smaller. Labels beside their marks stay large enough to read.
    pub(crate) fn shrink(&mut self, factor: f32) {
        for mark in self.marks.iter_mut().filter(|mark| mark.half != [0.0; 2]) {
            mark.half = mark.half.map(|half| (half * factor).max(marks::LEAST_RADIUS));
        }
        let least = if self.has_cards { 0.0 } else { self.least_font_size() };
        self.labels.iter_mut().for_each(|label| label.size = (label.size * factor).max(least));
        self.font_size = (self.font_size * factor).max(least);
        self.unit *= factor;
    }

    pub(crate) fn least_font_size(&self) -> f32 {
        /// Where only some are named, labels keep this share of their size, and others stand in for them.
        const LEAST_SHARE: f32 = 0.7;
        match self.style.font_size {
            Some(_) => self.font_size,
            None if self.labels_all() => self.font_size.min(labels::LEGIBLE),
            None => self.font_size.min(labels::LEGIBLE.max(LEAST_SHARE * self.font_size)),
        }
    }
}

/// `None` for the file's own colours.
fn color_by(style: &Style, look: &Look, count: usize) -> Option<ColorBy> {
    match (&style.color_by, &style.groups) {
        (Some(chosen), _) => Some(chosen.clone()),
        _ if look.has_colours() => None,
        (_, Some(groups)) => Some(ColorBy::Categories(groups.clone())),
        // In layers, the rows show how long an edge is.
        _ if style.flow.is_some() => Some(ColorBy::None),
        _ if count <= SMALL || style.hides_edges || style.edge_color_by.is_some() => Some(ColorBy::None),
        _ => Some(ColorBy::EdgeLength),
    }
}

/// Few vertices are drawn larger, so that the figure can be read when it is printed small.
fn boldness(count: usize) -> f32 {
    match count {
        0..=8 => 2.0,
        9..=20 => 1.65,
        21..=50 => 1.25,
        _ => 1.0,
    }
}

fn has_names(subject: &Subject, style: &Style) -> bool {
    let vertices = subject.vertices;
    let is_name = |v: usize| vertices.label(v).contains(char::is_alphabetic);
    style.label_by.is_some() || (0..vertices.len().min(100)).any(is_name)
}

fn default_label_count(subject: &Subject, style: &Style) -> usize {
    let n = subject.vertices.len();
    let has_names = has_names(subject, style);
    let has_labels = has_names || subject.vertices.attribute("label").is_some();
    if n <= ALL_LABELLED[usize::from(has_labels)] { n } else { SOME_LABELS * usize::from(has_names) }
}
