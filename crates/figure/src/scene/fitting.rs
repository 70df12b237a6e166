//! The one way from a drawing to its scene. It scales the drawing to pixels, and at most nudges vertices for their labels.

use std::borrow::Cow;

use batchlayout_graph::geometry::{Area, Point, area_around, area_of};
use batchlayout_graph::ranking::Guide;
use batchlayout_model::drawing::{GroupBox, Route, ShapeKind};
use batchlayout_model::{Detail, Drawing, Positions, Selection};

use super::Scene;
use crate::draw::spacing::{Spacing, mapped};
use crate::plan::Plan;
use crate::text::Typesetter;
use crate::viewport::Viewport;
use crate::{Error, Style, Subject};

/// Any box of each group, and any route of each edge.
type BoxesAndRoutes = (Vec<Option<GroupBox>>, Vec<Option<Route>>);

/// How a page may treat the positions.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fit {
    /// They have any scale. The page grows until the labels have room.
    Loose,
    /// They are pixels at which all has room. The page may spread them further.
    Roomy,
    /// They are pixels, and must keep their proportion to the marks, as routes depend on both.
    Rigid,
}

/// Positions that are ready for a page.
pub(super) struct Fitted<'d> {
    pub positions: Cow<'d, Positions>,
    pub fit: Fit,
    /// So many of their units make one of the drawing's.
    pub scale: f64,
    guides: &'d [Guide],
    /// Half of the size of each edge's three labels.
    label_halves: Vec<[[f64; 2]; 3]>,
    /// The drawing, if its own boxes and routes are shown.
    routed: Option<&'d Drawing>,
}

impl<'a> Scene<'a> {
    /// Composes the scene of a drawing. With [`Detail::Whole`] it shows every edge as it was given, as the viewer does.
    pub fn of(drawing: &'a Drawing, style: &Style, detail: Detail) -> Result<Self, Error> {
        let (document, style) = (&drawing.document, style.for_drawing(drawing));
        let (subject, typesetter) = (Subject::of(document, detail), Typesetter::new(style.font.as_deref())?);
        if let Some(Selection { vertices, kept, context: Some((graph, look)) }) = &document.selection
            && let Some(positions) = document.placements.whole.as_ref().filter(|_| drawing.shapes.is_none())
        {
            let whole = Subject { look: look.clone(), ..Subject::new(graph, vertices) };
            let (plan, part) = Plan::with_part(whole, subject, kept, &style)?;
            return Ok(Self::compose(plan, typesetter, &Fitted::loose(positions), Some(part)));
        }
        check(&subject, &drawing.positions)?;
        let shapes = drawing.shapes.as_ref().filter(|shapes| shapes.kind != ShapeKind::Outlines);
        let plan = Plan::for_picture(subject, &style, shapes)?;
        let mut fitted = Fitted::loose(&drawing.positions);
        fitted.guides = drawing.layers.as_ref().map_or(&[], |layers| &layers.guides);
        // A large drawing in layers is shown as a whole, on a page of the usual size.
        let is_overview = drawing.layers.is_some() && !plan.is_routed() && !plan.is_diagram();
        if let Some(shapes) = shapes.filter(|_| !is_overview) {
            fitted.scale = drawing.scale * f64::from(plan.shapes.font_size / shapes.font_size);
            fitted.positions = Cow::Owned(mapped(&drawing.positions, |_, c| c * fitted.scale)?);
            fitted.routed = Some(drawing).filter(|_| plan.has_cards() && style.routes == Some(true));
            fitted.fit =
                if drawing.layers.is_some() || fitted.routed.is_some() { Fit::Rigid } else { Fit::Roomy };
            let halves = |edge| {
                plan.edge_label_sizes(edge)
                    .map(|size| size.unwrap_or_default().map(|side| f64::from(side) / 2.0))
            };
            fitted.label_halves = (0..plan.shapes.edge_labels.len()).map(halves).collect();
        } else if drawing.may_nudge && drawing.positions.dimensions() == 2 && plan.wants_room() {
            // Where pinned vertices overlap, all stay where they are.
            if let Ok((pixels, scale)) =
                Spacing::of_vertices(&plan, &drawing.pinned).at_a_roomy_scale(&drawing.positions)
            {
                (fitted.positions, fitted.scale, fitted.fit) = (Cow::Owned(pixels), scale, Fit::Roomy);
            }
        }
        Ok(Self::compose(plan, typesetter, &fitted, None))
    }

    /// Composes the scene of positions that are in no drawing. No vertex moves. A 3D layout is seen along its flattest axis.
    pub fn new(subject: Subject<'a>, positions: &Positions, style: &Style) -> Result<Self, Error> {
        check(&subject, positions)?;
        let plan = Plan::for_picture(subject, style, None)?;
        Ok(Self::compose(plan, Typesetter::new(style.font.as_deref())?, &Fitted::loose(positions), None))
    }
}

fn check(subject: &Subject, positions: &Positions) -> Result<(), Error> {
    if positions.len() != subject.graph.vertex_count() {
        return Err(Error::Values("there must be an id and a position for each vertex".into()));
    }
    Ok(())
}

impl<'d> Fitted<'d> {
    fn loose(positions: &'d Positions) -> Self {
        Self {
            positions: Cow::Borrowed(positions),
            fit: Fit::Loose,
            scale: 1.0,
            guides: &[],
            label_halves: Vec::new(),
            routed: None,
        }
    }

    /// Lists what the edges and their labels cover, in the units of the positions and with y downwards.
    pub fn beyond_vertices(&self) -> Vec<Area> {
        let down = |[x, y]: Point| [self.scale * x, -self.scale * y];
        let label = |edge: usize, slot: usize, at: Option<Point>| {
            Some(area_around(down(at?), self.label_halves.get(edge)?[slot]))
        };
        let mut areas = Vec::new();
        for (edge, guide) in self.guides.iter().enumerate() {
            areas.push(area_of(guide.points.iter().copied().map(down)));
            areas.extend(label(edge, 2, guide.label));
        }
        for (edge, way) in self.routed.iter().flat_map(|drawing| drawing.ways.iter().enumerate()) {
            areas.push(area_of(way.points.iter().copied().map(down)));
            areas.extend(
                way.route
                    .iter()
                    .flat_map(|route| (0..3).filter_map(move |slot| label(edge, slot, route.labels()[slot]))),
            );
        }
        areas
    }

    /// Makes the function from the drawing's coordinates to a viewport's pixels. There must be a vertex.
    fn to_pixels(&self, viewport: &Viewport) -> impl Fn(Point) -> Point + Copy {
        move |[x, y]| {
            let ([left, top], first) = (viewport.points[0].map(f64::from), self.positions.point(0));
            [
                left + viewport.pixels_per_unit * (self.scale * x - first[0]),
                top - viewport.pixels_per_unit * (self.scale * y - first[1]),
            ]
        }
    }

    pub fn guides_in(&self, viewport: &Viewport) -> Vec<Guide> {
        self.guides.iter().map(|guide| guide.mapped(self.to_pixels(viewport))).collect()
    }

    /// Copies the drawing's boxes and routes, if those are shown.
    pub fn geometry_in(&self, viewport: &Viewport) -> Option<BoxesAndRoutes> {
        let (drawing, pixel) = (self.routed?, self.to_pixels(viewport));
        let factor = self.scale * viewport.pixels_per_unit;
        Some((
            drawing.boxes.iter().map(|own| own.map(|own| own.mapped(pixel))).collect(),
            drawing
                .ways
                .iter()
                .map(|way| way.route.as_ref().map(|route| route.mapped(factor, pixel)))
                .collect(),
        ))
    }
}
