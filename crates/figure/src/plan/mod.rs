//! All that is settled before there are positions: forms, sizes, colours and the labels' text.

mod boxes;
mod captions;
mod cards;
mod emphasis;
mod face;
mod part;
mod room;
mod routes;

pub(crate) use emphasis::Territories;
pub(crate) use part::Part;
pub(crate) use room::{Footprint, placed};
pub(crate) use routes::{Placing, Routing};

use std::collections::HashSet;
use std::sync::Arc;

use batchlayout_model::TextColumn;
use batchlayout_model::drawing::{Label, ShapeKind, Shapes, TextBlock};
use batchlayout_model::look::{Arrow, FONT_SIZE, Figure, Form, Look, at};

use crate::colouring::{Classes, Colouring};
use crate::edges::{Link, Links};
use crate::marks::Share;
use crate::palette::Theme;
use crate::{ColorAs, ColorBy, Error, SMALL, SizeBy, Style, Subject, labels, marks, viewport};

/// Up to this many vertices, all are labelled by default; with names, up to the second.
const ALL_LABELLED: [usize; 2] = [100, 500];
const SOME_LABELS: usize = 30;

/// All of a picture that needs no positions.
pub struct Plan<'a> {
    /// What the picture is of.
    pub subject: Subject<'a>,
    /// What the caller has chosen.
    pub style: Style,
    /// The colours of the paper and the text.
    pub theme: Theme,
    /// The colours of the vertices.
    pub colouring: Colouring,
    /// How each edge is drawn.
    pub links: Links,
    /// The sizes of the marks and of all text.
    pub shapes: Shapes,
    /// Each vertex's importance, which decides whom labels go to.
    pub importance: Vec<f32>,
    /// The factor on the opacity of all that is not highlighted.
    pub fading: f32,
    /// The title of what sizes show, and its least and greatest value, each with a vertex that has it.
    pub size_key: Option<(String, [(String, usize); 2])>,
    pub(crate) look: Arc<Look>,
    /// The size of margins and lines, relative to the default image's.
    pub(crate) unit: f32,
    /// Whether lengths are a picture's pixels, and not a drawing's points.
    is_in_pixels: bool,
    /// The length of a pixel of the picture.
    pixel: f32,
    pub(crate) is_by_length: bool,
    /// This is empty if no vertex is highlighted.
    is_highlighted: Vec<bool>,
    pub(crate) territories: Option<Territories>,
    /// Whether the legend of colours would list numbers that mean nothing.
    pub(crate) hides_colour_key: bool,
}

impl<'a> Plan<'a> {
    /// Plans a picture, in pixels. It takes a drawing's `shapes` if there are any, and otherwise makes its own.
    pub(crate) fn for_picture(
        subject: Subject<'a>,
        style: &Style,
        shapes: Option<&Shapes>,
    ) -> Result<Self, Error> {
        let mut plan = Self::without_shapes(subject, style)?;
        let font_size = plan.shapes.font_size;
        match shapes {
            Some(shapes) => {
                plan.shapes = shapes.clone();
                plan.colour_by_groups();
                plan.highlight();
            }
            None => plan.make_shapes(false)?,
        }
        plan.shapes.scale_to(font_size);
        plan.size_key = marks::key(&plan.subject, style.size_by.as_ref()).filter(|_| plan.has_dots());
        plan.make_territories();
        Ok(plan)
    }

    /// Sizes a drawing, in points or in the units of the source's own sizes.
    pub(crate) fn for_drawing(subject: Subject<'a>, style: &Style) -> Result<Self, Error> {
        let mut plan = Self::without_shapes(subject, style)?;
        let in_pixels = plan.shapes.font_size;
        let has_own_sizes = plan.look.cards.is_some() || !plan.look.sizes.is_empty();
        plan.make_shapes(has_own_sizes && (style.size_by.is_none() || plan.is_drawn_by_other_tools()))?;
        if plan.has_dots() {
            plan.shapes.scale_to(FONT_SIZE);
        }
        (plan.is_in_pixels, plan.pixel) = (false, plan.shapes.font_size / in_pixels);
        plan.unit *= plan.pixel;
        Ok(plan)
    }

    /// Plans colours and edges, and leaves the shapes empty.
    pub(crate) fn without_shapes(subject: Subject<'a>, style: &Style) -> Result<Self, Error> {
        style.check_vertices_of(&subject)?;
        let n = subject.graph.vertex_count();
        let look = subject.look.clone();
        let theme = Theme::of(style.background, look.paper, &style.palette);
        let color_by = color_by(style, &look, n);
        let mut colouring = Colouring::new(&subject, color_by.as_ref(), style, &look, &theme);
        let unit = viewport::unit(style.size) * boldness(n);
        let shapes = Shapes {
            font_size: style
                .font_size
                .map_or(unit * if n <= ALL_LABELLED[0] { 23.0 } else { 19.0 }, |size| size as f32),
            label_count: style.labels.unwrap_or_else(|| default_label_count(&subject, style)).min(n),
            has_sized_marks: true,
            disc_opacity: 1.0,
            ..Shapes::default()
        };
        Ok(Self {
            links: Links::new(&subject, style, &mut colouring, &theme)?,
            importance: marks::importance(&subject, style.size_by.as_ref(), &look),
            is_by_length: color_by == Some(ColorBy::EdgeLength),
            style: Style { heading: style.heading.clone().or(look.heading.clone()), ..style.clone() },
            subject,
            theme,
            look,
            unit,
            colouring,
            shapes,
            is_in_pixels: true,
            pixel: 1.0,
            is_highlighted: Vec::new(),
            fading: 1.0,
            territories: None,
            hides_colour_key: false,
            size_key: None,
        })
    }

    /// Makes cards where they suit. Otherwise it makes the source's outlines if they are wanted, or else dots.
    fn make_shapes(&mut self, wants_outlines: bool) -> Result<(), Error> {
        if !cards::make(self) && wants_outlines {
            cards::make_outlines(self);
        }
        if self.has_dots() {
            let is_plain = matches!(
                color_by(&self.style, &self.look, self.importance.len()),
                Some(ColorBy::None | ColorBy::EdgeLength)
            );
            let are_coloured = self.colour_by_groups() || !is_plain;
            self.make_dots(are_coloured);
            self.resize_dots();
        }
        self.make_text()
    }

    /// Chooses the labels beside dots, and measures the text of groups and edges.
    fn make_text(&mut self) -> Result<(), Error> {
        self.highlight();
        if self.has_dots() {
            self.enlarge_highlighted();
            self.make_labels();
        }
        self.make_boxes();
        self.make_edge_labels()
    }

    /// Tells whether the marks are cards, which hold their labels.
    pub fn has_cards(&self) -> bool {
        self.shapes.kind == ShapeKind::Cards
    }

    pub(crate) fn has_dots(&self) -> bool {
        self.shapes.kind == ShapeKind::Dots
    }

    /// Tells whether layout files get the drawing's shapes, as they do with layers and with routes.
    pub(crate) fn is_drawn_by_other_tools(&self) -> bool {
        self.style.flow.is_some() || self.style.routes == Some(true)
    }

    /// Dots take the colour of their outermost group, unless they have another. Returns whether they do.
    fn colour_by_groups(&mut self) -> bool {
        let (nesting, n) = (self.subject.nesting, self.importance.len());
        let is_free =
            self.style.color_by.is_none() && self.style.groups.is_none() && !self.look.has_colours();
        if nesting.is_empty() || !is_free || !self.has_dots() {
            return false;
        }
        let names: TextColumn = (0..n)
            .map(|v| nesting.outermost(v).map_or("", |group| nesting.groups()[group].name_or_id()))
            .collect();
        self.colouring.vertices = self.colouring.by_column("group", &names, n, ColorAs::Classes, &self.theme);
        self.is_by_length = false;
        true
    }

    pub(crate) fn labels_all(&self) -> bool {
        self.shapes.label_count == self.importance.len()
    }

    /// Gives the length of a point.
    pub fn point(&self) -> f32 {
        self.shapes.point()
    }

    pub(crate) fn figure(&self, v: usize) -> Option<Figure> {
        at(&self.look.figures, v).filter(|_| self.shapes.marks[v].form != Form::Disc)
    }

    /// The width of what lies around a mark: the ring of paper that sets a dot off from its edges, or half of an outline.
    pub fn rim_width(&self, v: usize) -> f32 {
        match self.shapes.marks[v].half[0] {
            _ if self.has_cards() => self.point() / 2.0,
            3.5.. => 1.2 * self.unit,
            _ => 0.0,
        }
    }

    /// Gives the arrowheads at an edge's source and at its target.
    pub(crate) fn arrows(&self, edge: usize, link: &Link) -> [Option<Arrow>; 2] {
        let own = at(&self.look.edges.arrows, edge).unwrap_or_default();
        [0, 1].map(|end| link.heads[end].then_some(own[end]))
    }

    /// Gives the usual width of an edge, in pixels. The more edges there are, the thinner they are.
    pub(crate) fn line_width(&self) -> f32 {
        let most = if self.has_cards() { 0.085 * self.shapes.font_size } else { 2.8 * self.unit };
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
            || self.shapes.label_count > SMALL;
        let is_sized = |size_by: &SizeBy| *size_by != SizeBy::None;
        self.shapes.has_sized_marks =
            n <= SMALL || self.style.size_by.as_ref().map_or(!self.look.sizes.is_empty(), is_sized);
        self.shapes.marks = match self.style.size_by {
            None if !self.look.sizes.is_empty() => share.own(&self.look, n),
            None if n <= SMALL => share.discs_by(&self.importance),
            None | Some(SizeBy::None) if shows_all => {
                self.shapes.disc_opacity = share.opacity();
                share.equal_discs(n)
            }
            None | Some(SizeBy::None) => share.lone_dots(self.subject.graph),
            Some(_) => share.discs_by(&self.importance),
        };
    }

    fn make_labels(&mut self) {
        if self.shapes.label_count == 0 {
            return;
        }
        let groups = self.style.groups.as_ref().and_then(|name| self.subject.vertices.attribute(name));
        let own_classes = self.colouring.vertices.classes.as_ref();
        let groups = groups
            .filter(|_| own_classes.is_none())
            .map(|column| Classes::of_column(column, self.shapes.marks.len()));
        let classes = own_classes.or(groups.as_ref()).filter(|_| self.is_highlighted.is_empty());
        let chosen = labels::choose(&self.importance, classes, self.shapes.label_count);
        let mut known = HashSet::new();
        for (rank, vertex) in chosen.into_iter().enumerate() {
            let text = labels::text(&self.subject, &self.style, vertex as usize);
            // Where only some are named, a name is given once, and no other vertex stands in for a highlighted one.
            let stands_in = !self.is_highlighted.is_empty() && self.style.labels.is_none();
            let is_needless =
                !self.is_highlighted(vertex as usize) && (stands_in || !known.insert(text.clone()));
            if is_needless && !self.labels_all() {
                continue;
            }
            let block = TextBlock::new(&text, labels::WIDEST);
            let mark = &mut self.shapes.marks[vertex as usize];
            if mark.form == Form::Hidden {
                continue;
            }
            if self.shapes.label_count > SMALL && rank < self.shapes.label_count {
                mark.half = mark.half.map(|half| half.max(0.22 * self.shapes.font_size));
                self.shapes.disc_opacity = 1.0;
            }
            self.shapes.labels.push(Label { vertex, block, size: self.shapes.font_size });
        }
    }

    /// Makes marks and text smaller. Labels beside their marks stay large enough to read.
    pub(crate) fn shrink(&mut self, factor: f32) {
        for mark in self.shapes.marks.iter_mut().filter(|mark| mark.half != [0.0; 2]) {
            mark.half = mark.half.map(|half| (half * factor).max(marks::LEAST_RADIUS));
        }
        let least = if self.has_cards() { 0.0 } else { self.least_font_size() };
        self.shapes.labels.iter_mut().for_each(|label| label.size = (label.size * factor).max(least));
        self.shapes.font_size = (self.shapes.font_size * factor).max(least);
        self.unit *= factor;
    }

    pub(crate) fn least_font_size(&self) -> f32 {
        /// Where only some are named, labels keep this share of their size, and others stand in for them.
        const LEAST_SHARE: f32 = 0.7;
        match self.style.font_size {
            Some(_) => self.shapes.font_size,
            None if self.labels_all() => self.shapes.font_size.min(labels::LEGIBLE),
            None => self.shapes.font_size.min(labels::LEGIBLE.max(LEAST_SHARE * self.shapes.font_size)),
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
