//! Everything that the formats share: where things are, how large, and in which colour.
//!
//! From below: the backdrop; the groups' boxes; the edges, as a texture or as strokes; the dots; and then cards, labels, heading and legend.

mod arrows;
mod cards;
mod fitting;
mod groups;
mod notes;
mod ranks;
mod sheet;
mod strands;
mod strokes;
mod vertices;
mod viewer;

use std::ops::{Deref, Range};

use batchlayout_graph::geometry::{Area, union};
use batchlayout_model::drawing::GroupBox;
use batchlayout_model::look::{Form, Rgb};
use batchlayout_routing::Route;
use rayon::prelude::*;

use crate::bundles::{Islands, Strand};
use crate::edges::Link;
use crate::items::Item;
use crate::palette::mix;
use crate::placing::Placed;
use crate::plan::{Part, Placing, Plan, Routing, placed};
use crate::text::Typesetter;
use crate::viewport::Viewport;
use crate::{SMALL, placing, regions};
use fitting::{Fit, Fitted};
use sheet::Sheet;

pub use notes::Medium;

/// In an image of the default size, more edges than this are a texture.
const LEGIBLE_STROKES: f32 = 4000.0;
/// Edges with arrowheads or curves, which a texture would lose, are strokes up to this number.
const LEGIBLE_WITH_DETAIL: f32 = 12_000.0;
/// About so many edges are measured for the length of all.
const MEASURED_EDGES: usize = 20_000;
/// The opacity of edges that would cover the image just once, and the least and the most for any.
const INK: f32 = 0.17;
const OPACITIES: [f32; 2] = [0.03, 0.85];
/// An arrowhead's length is the sum of these, and at most this share of the mean edge.
const HEAD_IN_UNITS: f32 = 5.5;
const HEAD_IN_WIDTHS: f32 = 4.5;
const HEAD_SHARE: f32 = 0.2;

/// A drawing on a page: all that a picture of it shows, in pixels and with y downwards. It dereferences to its [`Plan`].
pub struct Scene<'a> {
    plan: Plan<'a>,
    typesetter: Typesetter,
    /// The image's size, and each vertex's pixel.
    pub viewport: Viewport,
    /// The top and bottom of the graph's part of the image.
    pub rows: [f32; 2],
    /// The drawing's coordinates of the pixel (0, 0).
    pub origin: [f64; 2],
    /// The width of a plain edge.
    pub line_width: f32,
    /// The opacity of a stroke, or of a line of the texture in a vector format.
    pub(crate) line_opacity: f32,
    head_length: f32,
    /// A route for each edge, or none.
    pub routes: Vec<Option<Route>>,
    /// A box for each group, or none.
    boxes: Vec<Option<GroupBox>>,
    /// The colour that each group's members share.
    box_colours: Vec<Option<Rgb>>,
    /// What lies behind the whole graph: the regions' tints, or the ranks' bands.
    pub backdrop: Vec<Item>,
    /// The names of those regions or ranks.
    pub names: Vec<Item>,
    /// Where the regions lie.
    pub regions: Vec<regions::Place>,
    /// What the regions' names cover.
    named_areas: Vec<crate::Area>,
    /// The bundled edges.
    pub strands: Vec<Strand>,
    /// The groups that those lead between, unless all edges are bundled.
    islands: Option<Islands>,
    /// The boxes and the edges, unless the edges are a texture.
    pub strokes: Option<Vec<Item>>,
    /// Whether the vertices are plain discs. If not, they are among the items.
    are_discs: bool,
    /// What lies on top: cards, labels, the heading and the legend.
    pub items: Vec<Item>,
    /// The labels that have found room.
    pub placed: Vec<Placed>,
    labels_left_out: usize,
    is_spaced: bool,
}

impl<'a> Deref for Scene<'a> {
    type Target = Plan<'a>;

    fn deref(&self) -> &Plan<'a> {
        &self.plan
    }
}

impl<'a> Scene<'a> {
    fn compose(
        mut plan: Plan<'a>,
        mut typesetter: Typesetter,
        fitted: &Fitted,
        part: Option<Part<'a>>,
    ) -> Self {
        typesetter.shape_all(&mut plan.shapes);
        let mut sheet =
            Sheet::new(&mut plan, &mut typesetter, &fitted.positions, fitted.fit, &fitted.beyond_vertices());
        let regions = regions::find(&mut plan, &mut typesetter, &sheet.viewport);
        let origin = sheet.viewport.origin(&fitted.positions).map(|c| c / fitted.scale);
        if let Some(part) = part {
            plan.keep_only(part, &mut sheet.viewport);
            typesetter.shape_all(&mut plan.shapes);
        }
        let ranks = sheet.ranks.as_ref().zip(plan.style.named_ranks.as_ref());
        let [backdrop, names] = ranks
            .map(|(own, ranks)| own.items(ranks, &plan, &typesetter, &sheet.viewport))
            .unwrap_or_default();
        let mut scene = Self {
            typesetter,
            backdrop: backdrop.into_iter().chain(regions.tints).collect(),
            names: names.into_iter().chain(regions.names).collect(),
            named_areas: regions.areas,
            regions: regions.places,
            origin,
            strands: Vec::new(),
            islands: None,
            line_width: plan.line_width(),
            line_opacity: 1.0,
            head_length: 0.0,
            routes: Vec::new(),
            boxes: Vec::new(),
            box_colours: Vec::new(),
            strokes: None,
            are_discs: !plan.has_cards() && plan.shapes.marks.iter().all(|mark| mark.form == Form::Disc),
            items: Vec::new(),
            placed: Vec::new(),
            labels_left_out: 0,
            is_spaced: fitted.fit != Fit::Loose,
            plan,
            viewport: sheet.viewport,
            rows: sheet.rows,
        };
        scene.fit_edges_to_their_length();
        let has_strokes = scene.has_strokes(sheet.growth);
        scene.place_and_route(has_strokes, fitted);
        scene.viewport.pixels_per_unit *= fitted.scale;
        scene.show_lost_vertices();
        scene.items = vertices::items(&scene);
        if has_strokes {
            let (below, above) = scene.edge_items();
            scene.strokes = Some(scene.box_items().into_iter().chain(below).collect());
            scene.items.extend(above.into_iter().chain(scene.title_items()));
        }
        scene.bundle();
        scene.items.extend(sheet.items);
        // Only now, as no label may be placed over the legend.
        scene.viewport.height += sheet.footer;
        scene
    }

    /// The more of the image the edges would cover, the fainter each is. The shorter they are, the smaller their heads.
    fn fit_edges_to_their_length(&mut self) {
        let stride = self.subject.edge_count() / MEASURED_EDGES + 1;
        let graph = self.subject.graph;
        let viewport = &self.viewport;
        let row = |u: usize| graph.later_neighbours(u).iter().map(move |&v| viewport.length(u, v as usize));
        let lengths = (0..graph.vertex_count()).step_by(stride).flat_map(row);
        let total = lengths.map(|length| length.min(self.viewport.width as f32)).sum::<f32>() * stride as f32;
        let cover = total / (self.viewport.width * self.viewport.height) as f32;
        let usual = (INK / cover.sqrt()).clamp(OPACITIES[0], OPACITIES[1]);
        self.line_opacity = self.fading * self.style.edge_opacity.map_or(usual, |own| own as f32);

        let mean = total / graph.edge_count().max(1) as f32;
        let longest_head = if total > 0.0 { HEAD_SHARE * mean } else { f32::MAX };
        self.head_length = (HEAD_IN_UNITS * self.unit + HEAD_IN_WIDTHS * self.line_width).min(longest_head);
    }

    /// Whether the edges are drawn one by one, and not as a texture. The image has grown by `growth`.
    fn has_strokes(&self, growth: f32) -> bool {
        let is_asked_for = self.is_routed() || self.has_boxes() || !self.shapes.edge_labels.is_empty();
        let has_detail = self.links.have_detail();
        // A map gains more by its bundles than by a few loops and repeats.
        let is_map =
            self.style.groups.is_some() && self.style.bundles.is_none() && !self.subject.is_directed();
        let is_read_closely =
            (has_detail && !is_map) || self.shapes.marks.len() <= SMALL || self.labels_all();
        let legible = if has_detail { LEGIBLE_WITH_DETAIL } else { LEGIBLE_STROKES };
        let is_legible =
            self.links.may_be_strokes() && self.subject.edge_count() as f32 <= legible * growth * growth;
        self.style.hides_edges
            || (self.style.bundles != Some(true) && (is_asked_for || (is_read_closely && is_legible)))
    }

    /// Labels keep off the straight edges, boxes lie around the labels, and the routes then go around both.
    fn place_and_route(&mut self, has_strokes: bool, fitted: &Fitted) {
        let links = self
            .plan
            .links
            .list
            .as_deref()
            .filter(|_| has_strokes && !self.style.hides_edges)
            .unwrap_or_default();
        let is_drawn = !links.is_empty() || self.has_boxes();
        let points: Vec<[f64; 2]> =
            self.viewport.points.iter().filter(|_| is_drawn).map(|point| point.map(f64::from)).collect();
        let bounds = Some([[0.0, self.rows[0].into()], [self.viewport.width as f64, self.rows[1].into()]]);
        let guides = &fitted.guides_in(&self.viewport);
        let straight = Placing { points: &points, labels: &[], boxes: &[], bounds, guides };
        let avoids = self.is_routed() && self.viewport.depths.is_none();
        let has_more = avoids || self.has_boxes() || !self.shapes.edge_labels.is_empty();
        if !(has_more && self.has_cards()) {
            self.routes = self.plan.routes(links, straight, Routing::Bare);
        }
        // Where a box has kept room for a label, the label stays there.
        let may_move = self.shapes.label_count > 0 && !self.has_cards() && !self.has_boxes();
        let crowding = may_move.then(|| self.crowding());
        (self.placed, self.labels_left_out) = placing::place(
            &self.plan,
            &self.viewport,
            crowding.as_ref(),
            self.is_spaced || self.has_boxes(),
            &self.named_areas,
        );
        if !has_more {
            return;
        }
        if let Some((boxes, routes)) = fitted.geometry_in(&self.viewport) {
            (self.boxes, self.routes) = (boxes, routes);
            self.box_colours = self.class_colours();
            return;
        }
        let beside = self.placed.iter().filter(|_| !self.has_cards());
        let labels: Vec<(usize, Area)> = beside
            .map(|own| (self.shapes.labels[own.label].vertex as usize, placed(own.area, [0.0; 2])))
            .collect();
        let [mut covered, mut roomy] = [self.covered(&points), self.roomy(&points)];
        for &(v, area) in labels.iter().filter(|_| is_drawn) {
            [covered[v], roomy[v]] = [covered[v], roomy[v]].map(|own| union(own, area));
        }
        self.boxes = self.plan.boxes(&covered, &roomy);
        self.box_colours = self.class_colours();
        self.routes = self.plan.routes(
            links,
            Placing { labels: &labels, boxes: &self.boxes, ..straight },
            if avoids { Routing::Around } else { Routing::Labelled },
        );
    }

    /// What lies below the vertices, and what above them.
    fn edge_items(&self) -> (Vec<Item>, Vec<Item>) {
        let routed = self.routed();
        let strokes = |lies_on_cards: bool| {
            let own = routed
                .par_iter()
                .filter(move |(edge, link, _)| self.lies_on_cards(*edge, link) == lies_on_cards);
            own.flat_map_iter(|&(edge, link, route)| self.stroke(edge, link, route))
        };
        let labels = routed.par_iter().flat_map_iter(|&(edge, _, route)| self.edge_label(edge, route));
        (strokes(false).collect(), strokes(true).chain(labels).collect())
    }

    /// Gives a dot to each vertex whose edges are too short to be seen.
    fn show_lost_vertices(&mut self) {
        let graph = self.plan.subject.graph;
        for (v, mark) in self.plan.shapes.marks.iter_mut().enumerate().filter(|(_, mark)| mark.half[0] == 0.0)
        {
            if graph.degree(v) < 8
                && graph.neighbours(v).iter().all(|&u| self.viewport.length(v, u as usize) < 0.01)
            {
                mark.half = [crate::marks::LEAST_RADIUS; 2];
            }
        }
    }

    /// The texture's straight lines have so many places, of which some are empty.
    pub fn texture_places(&self) -> usize {
        match &self.links.list {
            _ if self.strokes.is_some() => 0,
            Some(links) => links.len(),
            None => self.subject.graph.adjacency().entries().len(),
        }
    }

    /// Visits the lines at some of those places, but for those that are bundled.
    #[inline]
    pub fn texture_at(&self, places: Range<usize>, mut visit: impl FnMut(Link)) {
        self.links_at(places, |link| {
            if !self.is_bundled(&link) {
                visit(link);
            }
        });
    }

    #[inline]
    fn links_at(&self, places: Range<usize>, mut visit: impl FnMut(Link)) {
        if let Some(links) = &self.links.list {
            return links[places].iter().copied().filter(|link| !link.is_hidden).for_each(visit);
        }
        let rows = self.subject.graph.adjacency();
        for (u, entries) in rows.rows_within(places) {
            let neighbours = &rows.entries()[entries];
            let later = &neighbours[neighbours.partition_point(|&v| v as usize <= u)..];
            for &v in later {
                visit(Link::plain([u as u32, v]));
            }
        }
    }

    /// Chooses the shade of an edge.
    #[inline(always)]
    pub fn link_shade(&self, link: &Link) -> crate::colouring::Shade {
        let [u, v] = link.ends.map(|v| v as usize);
        match link.shade {
            Some(shade) => shade,
            None if self.has_cards() && self.colouring.is_own => crate::colouring::NEUTRAL,
            None => self.colouring.edge(&self.viewport, u, v),
        }
    }

    /// Gives an edge's colour. Between cards, a plain edge is nearer to the text's colour, as their outlines are.
    pub fn link_colour(&self, link: &Link) -> Rgb {
        let shade = self.link_shade(link);
        let is_plain = self.has_cards() && shade == crate::colouring::NEUTRAL;
        mix(self.colouring.rgb(shade), self.theme.text, if is_plain { 0.35 } else { 0.0 })
    }

    /// Gives the name of the caller's font, if there is one.
    pub fn font_family(&self) -> Option<&str> {
        self.typesetter.family.as_deref()
    }

    /// Gives the document's title.
    pub fn title(&self) -> &str {
        self.style.heading.as_deref().filter(|heading| !heading.is_empty()).unwrap_or(&self.style.title)
    }
}
