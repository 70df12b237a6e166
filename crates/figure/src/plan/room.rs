//! The room that vertices, edges and boxes need, for whatever moves the vertices apart.

use std::collections::HashMap;

use batchlayout_graph::geometry::area_around;
use batchlayout_graph::nesting::{Nesting, Trim};
use batchlayout_model::look::Form;
use batchlayout_routing::loop_height;

use super::Plan;
use crate::marks::LEAST_RADIUS;
use crate::viewport::{DEFAULT_SIDE, Viewport};
use crate::{Area, Positions, SMALL, labels};

/// The share of the page that vertices and their labels may cover. More hides the layout's shape and its edges.
const MOST_COVER: f64 = 0.36;
/// An edge shows at least so many ems, and each arrowhead adds the next so many.
const SHOWN: f32 = 0.5;
const HEAD: f32 = 0.6;
/// A drawing may be so many pages long before it is folded.
const LONGEST: f32 = 1.25;
/// A page is taken to have at least so many points. A page of cards is at least so wide.
const LEAST_PAGE: f32 = 1000.0;

/// What a vertex covers.
#[derive(Debug, Clone, Copy)]
pub struct Footprint {
    /// Width and height.
    pub size: [f64; 2],
    /// Whether it is a disc, and not a box.
    pub is_round: bool,
    /// The offset of the footprint's centre from the vertex, with y upwards.
    pub offset: [f64; 2],
}

impl Footprint {
    fn of((reach, is_round): (Area, bool)) -> Self {
        let [[left, top], [right, bottom]] = reach.map(|corner| corner.map(f64::from));
        Self {
            size: [right - left, bottom - top],
            is_round,
            offset: [(left + right) / 2.0, -(top + bottom) / 2.0],
        }
    }
}

impl<'a> Plan<'a> {
    /// Whether this is a small labelled graph, whose picture is better without overlaps.
    pub fn wants_room(&self) -> bool {
        self.is_diagram() || (self.shapes.label_count > 0 && self.shapes.marks.len() <= SMALL)
    }

    /// Whether each vertex is there to be read.
    pub fn is_diagram(&self) -> bool {
        let is_all_labelled =
            self.labels_all() && (1..=labels::MOST_LABELS).contains(&self.shapes.label_count);
        is_all_labelled
            || self.has_boxes()
            || !self.shapes.edge_labels.is_empty()
            || self.style.routes == Some(true)
    }

    /// The groups that get boxes, and what each needs around its content, with y upwards.
    pub fn boxed_groups(&self) -> (&'a Nesting, Vec<Trim>) {
        let upright = |trim: Trim| {
            let [[left, top], [right, bottom]] = trim.margins;
            Trim { margins: [[left, bottom], [right, top]], ..trim }
        };
        (
            if self.has_boxes() { self.subject.nesting } else { Nesting::NONE },
            self.trims().into_iter().map(upright).collect(),
        )
    }

    /// The marks alone. The tools that draw cards keep the boxes around their circles apart.
    pub fn bare_footprints(&self) -> Vec<Footprint> {
        let is_round = |form: Form| form == Form::Disc && self.look.cards.is_none();
        self.shapes
            .marks
            .iter()
            .map(|mark| Footprint::of((area_around([0.0; 2], mark.half), is_round(mark.form))))
            .collect()
    }

    /// Measures what each vertex covers with its label, its loops and some air.
    pub fn footprints(&self) -> Vec<Footprint> {
        self.reaches().into_iter().map(Footprint::of).collect()
    }

    /// For each pair of neighbours, the lower first: the width and height to keep free between them, one or the other.
    pub fn edge_rooms(&self) -> HashMap<[u32; 2], [f32; 2]> {
        let mut rooms = HashMap::new();
        for (edge, link) in self.links.list.iter().flatten().enumerate().filter(|_| !self.style.hides_edges) {
            let heads: f32 = self.arrows(edge, link).iter().flatten().map(|arrow| arrow.length()).sum();
            let has_ports = (0..2).any(|end| self.port(edge, end, link.ends[end] as usize).is_some());
            let line = self.shapes.font_size * (SHOWN + HEAD * heads + f32::from(has_ports));
            let labels = self.edge_label_sizes(edge).into_iter().flatten();
            let needed = labels.fold([line; 2], |sum, size| [0, 1].map(|k| sum[k] + size[k] + self.gap()));
            let room = rooms
                .entry([link.ends[0].min(link.ends[1]), link.ends[0].max(link.ends[1])])
                .or_insert(needed);
            *room = [0, 1].map(|k| f32::max(room[k], needed[k]));
        }
        rooms
    }

    /// Whether more edges leave their ports upwards or downwards than sideways, as from fields that lie in a row.
    pub fn has_upright_ports(&self) -> bool {
        let mut votes = 0;
        for (edge, link) in self.links.list.iter().flatten().enumerate() {
            for (end, v) in link.ends.map(|v| v as usize).into_iter().enumerate() {
                let Some(port) = self.port(edge, end, v) else { continue };
                let is_at_the_rim = |k: usize| {
                    port.field.is_some_and(|(at, half)| {
                        at[k].abs() + half[k] > 0.9 * f64::from(self.shapes.marks[v].half[k])
                    })
                };
                let is_open = |k: usize| port.side.map_or(is_at_the_rim(k), |side| side[k] != 0.0);
                votes += i64::from(is_open(1)) - i64::from(is_open(0));
            }
        }
        votes > 0
    }

    /// A thin drawing that is longer than this is better folded.
    pub fn longest(&self) -> f32 {
        let side = self.style.size.map_or(DEFAULT_SIDE as f32, |size| size[0].max(size[1]) as f32);
        (LONGEST * side * self.pixel).max(if self.has_dots() { 0.0 } else { LONGEST * LEAST_PAGE })
    }

    /// Finds the plan's units in a unit of a 2D layout: where it fills the page, and where it also has room for the `footprints`.
    pub fn scales(&self, positions: &Positions, footprints: &[Footprint]) -> [f64; 2] {
        let viewport =
            Viewport::new(positions, self.style.size, 70.0 * f64::from(self.unit / self.pixel), 0.0);
        let pixel = f64::from(self.pixel);
        let covered: f64 = footprints.iter().map(|footprint| footprint.size[0] * footprint.size[1]).sum();
        // A layout that is nearly a line still has the height of a few vertices.
        let least_side = 3.0 * (covered / footprints.len().max(1) as f64).sqrt();
        let page: f64 = viewport.extent.iter().map(|side| (side * pixel).max(least_side)).product();
        let growth = (covered / (MOST_COVER * page)).sqrt().max(1.0);
        [1.0, growth].map(|growth| (growth * viewport.pixels_per_unit * pixel).min(1e300))
    }

    /// What each vertex covers around its position, with its label below it and some air; and whether that is a disc.
    pub(crate) fn reaches(&self) -> Vec<(Area, bool)> {
        let has_arrows = self.subject.is_directed() && !self.style.hides_edges;
        let air = match (!self.has_dots() || self.style.routes == Some(true), has_arrows) {
            (true, true) => 0.55 * self.shapes.font_size,
            (true, false) => 0.4 * self.shapes.font_size,
            _ if self.shapes.marks.len() > SMALL && !self.labels_all() => 0.1 * self.pixel,
            _ => 0.2 * self.shapes.font_size,
        };
        let least = if self.has_dots() { LEAST_RADIUS * self.pixel } else { 0.0 };
        let mut reaches: Vec<(Area, bool)> = (self.shapes.marks.iter())
            .map(|mark| {
                (area_around([0.0; 2], mark.half.map(|half| half.max(least) + air)), mark.form == Form::Disc)
            })
            .collect();
        for (v, edge) in self.links.loops().filter(|_| !self.style.hides_edges) {
            // A loop takes the side that is free, and not all sides are kept so.
            let label = self.edge_label_sizes(edge)[2].map_or(0.0, |[width, height]| (width + height) / 4.0);
            let height =
                loop_height(self.shapes.marks[v].half.map(f64::from), self.gap().into()) as f32 + label;
            let (reach, is_round) = &mut reaches[v];
            *reach = [reach[0].map(|c| c - height), reach[1].map(|c| c + height)];
            *is_round &= self.look.cards.is_none();
        }
        for label in self.shapes.labels.iter().take(self.shapes.label_count).filter(|_| self.has_dots()) {
            let area =
                labels::area(label, &self.shapes.marks[label.vertex as usize], [0.0; 2], labels::BELOW);
            let (reach, is_round) = &mut reaches[label.vertex as usize];
            let across = reach[1][0].max(area[1][0] + 0.3 * label.size);
            // Only with room below it, a label is nearer to its own vertex than to the next.
            *reach = [[-across, reach[0][1]], [across, reach[1][1].max(area[1][1] + 0.45 * label.size)]];
            *is_round = false;
        }
        reaches
    }

    /// What the marks cover at these `points`.
    pub(crate) fn covered(&self, points: &[[f64; 2]]) -> Vec<batchlayout_graph::geometry::Area> {
        self.shapes
            .marks
            .iter()
            .zip(points)
            .map(|(mark, &at)| placed(area_around([0.0; 2], mark.half), at))
            .collect()
    }

    /// Gives the area of each vertex with all that it reaches.
    pub(crate) fn roomy(&self, points: &[[f64; 2]]) -> Vec<batchlayout_graph::geometry::Area> {
        self.reaches().into_iter().zip(points).map(|((reach, _), &at)| placed(reach, at)).collect()
    }
}

pub(crate) fn placed(area: Area, at: [f64; 2]) -> batchlayout_graph::geometry::Area {
    area.map(|corner| [0, 1].map(|k| at[k] + f64::from(corner[k])))
}
