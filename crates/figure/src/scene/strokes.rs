//! Edges one by one: along their routes, with arrowheads where there is room, and with their labels.

use batchlayout_graph::geometry::{between, distance};
use batchlayout_model::look::at;
use batchlayout_routing::Route;

use super::{Scene, arrows};
use crate::Point;
use crate::edges::Link;
use crate::items::{Item, Paint, Pen, Step};
use crate::placing::Crowding;

/// No arrowhead is shorter than so many pixels. A shorter arrowhead cannot be seen.
const LEAST_HEAD: f32 = 3.5;
/// What a label pays for covering an arrowhead or a loop, in edges.
const KEEP_CLEAR: f32 = 20.0;

fn narrow(point: [f64; 2]) -> Point {
    point.map(|c| c as f32)
}

impl Scene<'_> {
    /// The edges that have a route, with their numbers. The strongest come last, to lie on top.
    pub(super) fn routed(&self) -> Vec<(usize, &Link, &Route)> {
        let links = self.links.list.iter().flatten().zip(&self.routes).enumerate();
        let mut all: Vec<_> =
            links.filter_map(|(edge, (link, route))| Some((edge, link, route.as_ref()?))).collect();
        all.sort_by(|a, b| a.1.width.total_cmp(&b.1.width));
        all
    }

    /// One that ends at a port may have to cross other fields.
    pub fn lies_on_cards(&self, edge: usize, link: &Link) -> bool {
        (0..2).any(|end| self.port(edge, end, link.ends[end] as usize).is_some())
    }

    /// Where the routes run, for the vertices' labels to keep off.
    pub(super) fn crowding(&self) -> Crowding {
        let mut crowding = Crowding::new(&self.viewport, self.shapes.font_size);
        for (_, link, route) in self.routed() {
            let is_loop = link.ends[0] == link.ends[1];
            let weight = if is_loop { KEEP_CLEAR } else { link.width * link.opacity(self.line_opacity) };
            let points: Vec<Point> = route.points().into_iter().map(narrow).collect();
            for pair in points.windows(2) {
                let pieces = ((distance(pair[0], pair[1]) / crowding.cell).round() as usize).min(2000);
                (0..pieces).for_each(|piece| {
                    crowding.add(between(pair[0], pair[1], piece as f32 / pieces as f32), weight)
                });
            }
            let last = points.len().saturating_sub(1);
            for (end, [tip, before]) in [[0, 1], [last, last.saturating_sub(1)]].into_iter().enumerate() {
                if link.heads[end] && last > 0 {
                    let share = 0.6 * self.head_length / distance(points[tip], points[before]);
                    crowding.add(between(points[tip], points[before], share.min(1.0)), KEEP_CLEAR);
                }
            }
        }
        crowding
    }

    /// Draws an edge along its route, with its arrowheads.
    pub fn stroke(&self, edge: usize, link: &Link, route: &Route) -> Vec<Item> {
        let own_opacity = at(&self.look.edges.opacities, edge)
            .filter(|_| self.style.edge_color_by.is_none())
            .unwrap_or(1.0);
        let (Some(first), Some(last), true) =
            (route.curves().first(), route.curves().last(), own_opacity > 0.0)
        else {
            return Vec::new();
        };
        let paint =
            Paint { colour: self.link_colour(link), opacity: own_opacity * link.opacity(self.line_opacity) };
        let pen = Pen { paint, width: self.line_width * link.width, dash: link.dash };
        let usual = self.head_length + 2.0 * (pen.width - self.line_width).max(0.0);
        let room = if link.heads == [false; 2] { 0.0 } else { 0.48 * route.length() as f32 };
        let heads = self.arrows(edge, link).map(|arrow| {
            arrow
                .map(|arrow| (arrow, (usual * arrow.length()).min(room)))
                .filter(|&(_, length)| length >= LEAST_HEAD)
        });
        let line = route.shortened(heads.map(|head| head.map_or(0.0, |(_, length)| length.into())));
        let (Some(from), Some(to)) = (line.curves().first(), line.curves().last()) else { return Vec::new() };

        let step = |&[_, first, second, to]: &[[f64; 2]; 4]| match route.is_straight() {
            true => Step::Line(narrow(to)),
            false => Step::Cubic([first, second, to].map(narrow)),
        };
        let steps = [Step::Move(narrow(from[0]))].into_iter().chain(line.curves().iter().map(step));
        let mut items = Vec::from_iter((pen.width > 0.0).then(|| Item::stroked(steps.collect(), pen)));
        let solid = Paint { opacity: (1.25 * paint.opacity).min(own_opacity), ..paint };
        for (head, ends) in heads.into_iter().zip([[first[0], from[0]], [last[3], to[3]]]) {
            items.extend(
                head.into_iter().flat_map(|(arrow, _)| arrows::items(&arrow, ends.map(narrow), pen, solid)),
            );
        }
        items
    }

    /// Draws an edge's labels.
    pub fn edge_label(&self, edge: usize, route: &Route) -> Vec<Item> {
        let captions = self.shapes.edge_labels.get(edge).into_iter().flatten().zip(route.labels());
        let placed = captions.filter_map(|(caption, centre)| Some((caption.as_ref()?, narrow(centre?))));
        placed.flat_map(|(caption, centre)| self.caption_items(caption, centre)).collect()
    }
}
