//! Everything that the formats share: where things are, how large, and in which colour.
//!
//! From below: the edges, as a texture or as strokes; the dots; and then cards, labels, heading and legend.

mod vertices;

use std::ops::Deref;

use crate::drawing::{Item, Paint};
use crate::edges::{self, Link};
use crate::frame::{DEFAULT_SIDE, Frame};
use crate::labels::{self, Crowding, Placed};
use crate::legend::{heading, legend};
use crate::marks::Form;
use crate::palette::{Rgb, mix};
use crate::plan::Plan;
use crate::{Background, PictureFormat, Positions, SMALL, page, text};

/// In an image of the default size, more edges than this are a texture; or than the second, if they have
/// arrowheads or curves.
const LEGIBLE_STROKES: [f32; 2] = [4000.0, 12_000.0];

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

pub(crate) fn line_width(plan: &Plan) -> f32 {
    let most = if plan.has_cards { 0.085 * plan.font_size } else { 2.8 * plan.unit };
    (plan.unit * 10.5 / (plan.subject.edge_count() as f32).sqrt().sqrt()).min(most).max(1.0)
}

/// The size of heading and legend, relative to the default.
fn strip_unit(plan: &Plan) -> f32 {
    plan.unit.min(1.4 * crate::frame::unit(plan.style.size))
}

/// The frame of the graph's part, and the height that is kept for heading and legend.
fn first_frame(plan: &mut Plan, positions: &Positions) -> (Frame, f32) {
    let size = plan.style.size;
    let unit = strip_unit(plan);
    let mut reserved_for = |width: f32| {
        let needed = heading(plan, width, unit).height + legend(plan, width, 0.0, unit).height;
        needed.min(size.map_or(DEFAULT_SIDE as u32, |[_, height]| height) as f32 / 3.0).floor()
    };
    let frame_for = |reserved: f32| {
        Frame::new(positions, size, 36.0 * f64::from(crate::frame::unit(size)), reserved.into())
    };
    // The legend's height depends on the width, and by default the width on that height.
    let reserved = reserved_for(size.map_or(DEFAULT_SIDE as f32, |[width, _]| width as f32));
    let frame = frame_for(reserved);
    if reserved_for(frame.width as f32) <= reserved {
        return (frame, reserved);
    }
    let reserved = reserved_for(0.9 * frame.width as f32);
    (frame_for(reserved), reserved)
}

impl<'a> Scene<'a> {
    pub fn new(mut plan: Plan<'a>, positions: &Positions, is_spaced: bool) -> Self {
        let page_unit = strip_unit(&plan);
        let (mut frame, reserved) = first_frame(&mut plan, positions);
        let has_labels_to_fit =
            plan.label_count > 0 && (plan.marks.len() <= SMALL || plan.label_count > SMALL / 10);
        if is_spaced || has_labels_to_fit {
            page::arrange(&mut plan, &mut frame, reserved, is_spaced);
        }
        let is_fixed = plan.style.size.is_some();
        let growth = if is_fixed {
            1.0
        } else {
            (frame.width.max(frame.height) as f32 / DEFAULT_SIDE as f32).max(1.0)
        };
        let page_unit = page_unit * (0.8 * growth).max(1.0);
        let top = heading(&mut plan, frame.width as f32, page_unit);
        let rows = [0.0, frame.height as f32]
            .map(|y| y + if is_fixed { top.height.min(reserved) } else { top.height });
        frame.transform(1.0, [0.0, rows[0]], [frame.width as f32, rows[1]]);
        frame.top = rows[0];
        plan.colouring.complete(plan.subject.graph, &frame, plan.is_by_length);
        let bottom = legend(&mut plan, frame.width as f32, rows[1], page_unit);
        let footer = reserved - rows[0];
        let footer = if is_fixed { footer } else { footer.max(bottom.height) };

        let mut scene = Self {
            transparent: plan.style.background == Background::Transparent,
            line_width: line_width(&plan),
            line_opacity: 1.0,
            head_length: 0.0,
            strokes: None,
            has_dots: !plan.has_cards && plan.marks.iter().all(|mark| mark.form == Form::Disc),
            items: Vec::new(),
            placed: Vec::new(),
            labels_left_out: 0,
            is_spaced,
            plan,
            frame,
            rows,
        };
        let crowding = scene.add_edges(growth);
        (scene.placed, scene.labels_left_out) =
            labels::place(&scene.plan, &scene.frame, Some(&crowding), is_spaced);
        scene.show_lost_vertices();
        scene.items = vertices::items(&scene);
        scene.items.extend(top.items.into_iter().chain(bottom.items));
        scene.frame.height += footer as usize;
        scene
    }

    fn add_edges(&mut self, growth: f32) -> Crowding {
        let mut crowding = Crowding::new(&self.frame, self.font_size);
        let stride = self.subject.edge_count() / 20_000 + 1;
        let graph = self.subject.graph;
        let row = |u: usize| graph.later_neighbours(u).iter().map(move |&v| (u, v as usize));
        let lengths =
            (0..graph.vertex_count()).step_by(stride).flat_map(row).map(|(u, v)| self.frame.length(u, v));
        let length: f32 =
            lengths.map(|length| length.min(self.frame.width as f32)).sum::<f32>() * stride as f32;
        // The more of the image the edges would cover, the fainter each is.
        let cover = length / (self.frame.width * self.frame.height) as f32;
        self.line_opacity = (0.17 / cover.sqrt()).clamp(0.03, 0.85);
        let mean_length = length / graph.edge_count().max(1) as f32;
        self.head_length = (5.5 * self.unit + 4.5 * self.line_width).min(if length > 0.0 {
            0.2 * mean_length
        } else {
            f32::MAX
        });

        let has_detail = self.links.may_be_strokes() && self.links.have_detail();
        let most = LEGIBLE_STROKES[usize::from(has_detail)] * growth * growth;
        let suits =
            self.links.may_be_strokes() && (has_detail || self.marks.len() <= SMALL || self.labels_all());
        if self.style.hides_edges {
            self.strokes = Some(Vec::new());
        } else if let Some(links) =
            self.links.list.as_ref().filter(|links| suits && links.len() as f32 <= most)
        {
            self.strokes = Some(edges::strokes(self, links, &mut crowding));
        }
        crowding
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

    /// The straight lines of the texture.
    pub fn texture(&self) -> Box<dyn Iterator<Item = Link> + '_> {
        match &self.links.list {
            _ if self.strokes.is_some() => Box::new(std::iter::empty()),
            Some(links) => Box::new(links.iter().copied().filter(|link| !link.is_hidden)),
            None => Box::new(self.subject.graph.edges().map(|(u, v)| Link::plain([u, v]))),
        }
    }

    #[inline]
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

    pub fn notes(&self, format: PictureFormat) -> Vec<String> {
        let mut notes = Vec::new();
        if self.frame.outliers > 0 {
            notes.push(format!("{} far vertices lie outside the picture's frame", self.frame.outliers));
        }
        if format == PictureFormat::Html {
            return notes;
        }
        if self.labels_left_out > 0 {
            let remedy = match self.style.size {
                Some(_) => "a larger `size` or a smaller `font_size`",
                None if self.is_spaced || self.label_count > labels::MOST_LABELS => "a smaller `font_size`",
                None => "`no_overlap`",
            };
            notes.push(format!(
                "{} of {} labels are left out for lack of room; {remedy} makes more",
                self.labels_left_out, self.label_count
            ));
        }
        let cut = self.placed.iter().filter(|placed| self.labels[placed.label].block.is_cut).count();
        if cut > 0 {
            notes.push(format!("{cut} labels are too long, and are cut"));
        }
        let texts = self.items.iter().flat_map(Item::parts);
        let missing = text::missing_characters(
            texts.filter_map(|item| if let Item::Text(text) = item { Some(&*text.line) } else { None }),
        );
        if let Some(&first) = missing.first().filter(|_| format != PictureFormat::Svg) {
            notes.push(format!(
                "no installed font has a glyph for {} of the characters, such as {first:?} (U+{:04X}); `font` names a file that does",
                missing.len(),
                u32::from(first)
            ));
        }
        notes
    }
}
