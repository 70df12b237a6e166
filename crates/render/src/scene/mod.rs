//! Everything that the formats share: where things are, how large, and in which colour.
//!
//! From below: the edges, as a texture or as strokes; the dots; and then cards, labels, heading and legend.

mod curve;
mod notes;
mod sheet;
mod strokes;
mod vertices;

use std::ops::{Deref, Range};

use batchlayout_graph::look::{Form, Rgb};

use crate::drawing::{Item, Paint};
use crate::edges::Link;
use crate::frame::Frame;
use crate::palette::mix;
use crate::placing::{self, Crowding, Placed};
use crate::plan::Plan;
use crate::{Background, Positions, SMALL};
use sheet::Sheet;

/// In an image of the default size, more edges than this are a texture.
const LEGIBLE_STROKES: f32 = 4000.0;
/// The same for edges with arrowheads or curves, which a texture would lose.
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

pub(crate) struct Scene<'a> {
    plan: Plan<'a>,
    pub frame: Frame,
    /// The top and bottom of the graph's part of the image.
    pub rows: [f32; 2],
    pub transparent: bool,
    pub line_width: f32,
    /// That of a stroke, or of a line of the texture in a vector format.
    pub line_opacity: f32,
    pub head_length: f32,
    /// `None` where the edges are a texture.
    pub strokes: Option<Vec<Item>>,
    /// Whether the vertices are plain discs. If not, they are among the items.
    pub has_dots: bool,
    pub items: Vec<Item>,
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
    pub fn new(mut plan: Plan<'a>, positions: &Positions, is_spaced: bool) -> Self {
        let sheet = Sheet::new(&mut plan, positions, is_spaced);
        let mut scene = Self {
            transparent: plan.style.background == Background::Transparent,
            line_width: plan.line_width(),
            line_opacity: 1.0,
            head_length: 0.0,
            strokes: None,
            has_dots: !plan.has_cards && plan.marks.iter().all(|mark| mark.form == Form::Disc),
            items: Vec::new(),
            placed: Vec::new(),
            labels_left_out: 0,
            is_spaced,
            plan,
            frame: sheet.frame,
            rows: sheet.rows,
        };
        scene.fit_edges_to_their_length();
        let mut crowding = Crowding::new(&scene.frame, scene.font_size);
        scene.strokes =
            scene.stroked_links(sheet.growth).map(|links| strokes::strokes(&scene, links, &mut crowding));
        (scene.placed, scene.labels_left_out) =
            placing::place(&scene.plan, &scene.frame, Some(&crowding), is_spaced);
        scene.show_lost_vertices();
        scene.items = vertices::items(&scene);
        scene.items.extend(sheet.items);
        // Only now, as no label may be placed over the legend.
        scene.frame.height += sheet.footer;
        scene
    }

    /// The more of the image the edges would cover, the fainter each is. The shorter they are, the smaller their heads.
    fn fit_edges_to_their_length(&mut self) {
        let stride = self.subject.edge_count() / MEASURED_EDGES + 1;
        let graph = self.subject.graph;
        let frame = &self.frame;
        let row = |u: usize| graph.later_neighbours(u).iter().map(move |&v| frame.length(u, v as usize));
        let lengths = (0..graph.vertex_count()).step_by(stride).flat_map(row);
        let total = lengths.map(|length| length.min(self.frame.width as f32)).sum::<f32>() * stride as f32;
        let cover = total / (self.frame.width * self.frame.height) as f32;
        self.line_opacity = (INK / cover.sqrt()).clamp(OPACITIES[0], OPACITIES[1]);

        let mean = total / graph.edge_count().max(1) as f32;
        let longest_head = if total > 0.0 { HEAD_SHARE * mean } else { f32::MAX };
        self.head_length = (HEAD_IN_UNITS * self.unit + HEAD_IN_WIDTHS * self.line_width).min(longest_head);
    }

    /// The edges that are drawn one by one, or `None` if they are a texture. The image has grown by `growth`.
    fn stroked_links(&self, growth: f32) -> Option<&[Link]> {
        if self.style.hides_edges {
            return Some(&[]);
        }
        let links = self.links.list.as_deref().filter(|_| self.links.may_be_strokes())?;
        let has_detail = self.links.have_detail();
        let is_read_closely = has_detail || self.marks.len() <= SMALL || self.labels_all();
        let legible = if has_detail { LEGIBLE_WITH_DETAIL } else { LEGIBLE_STROKES };
        (is_read_closely && links.len() as f32 <= legible * growth * growth).then_some(links)
    }

    /// Gives a dot to each vertex whose edges are too short to be seen.
    fn show_lost_vertices(&mut self) {
        let graph = self.plan.subject.graph;
        for (v, mark) in self.plan.marks.iter_mut().enumerate().filter(|(_, mark)| mark.half[0] == 0.0) {
            if graph.degree(v) < 8
                && graph.neighbours(v).iter().all(|&u| self.frame.length(v, u as usize) < 0.01)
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

    /// Visits the lines at some of those places.
    #[inline]
    pub fn texture_at(&self, places: Range<usize>, mut visit: impl FnMut(Link)) {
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

    #[inline(always)]
    pub fn link_shade(&self, link: &Link) -> crate::colouring::Shade {
        let [u, v] = link.ends.map(|v| v as usize);
        match link.shade {
            Some(shade) => shade,
            None if self.has_cards && self.colouring.is_own => crate::colouring::NEUTRAL,
            None => self.colouring.edge(&self.frame, u, v),
        }
    }

    /// Between cards, a plain edge is nearer to the text's colour, as their outlines are.
    pub fn link_colour(&self, link: &Link) -> Rgb {
        let shade = self.link_shade(link);
        let is_plain = self.has_cards && shade == crate::colouring::NEUTRAL;
        mix(self.colouring.rgb(shade), self.theme.text, if is_plain { 0.35 } else { 0.0 })
    }

    pub fn halo(&self) -> Paint {
        Paint { colour: self.theme.paper, opacity: 0.85 }
    }

    /// The document's.
    pub fn title(&self) -> &str {
        self.style.heading.as_deref().filter(|heading| !heading.is_empty()).unwrap_or(&self.style.title)
    }
}
