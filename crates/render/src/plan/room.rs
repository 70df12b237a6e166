//! The room that each vertex needs, for whatever moves them apart.

use batchlayout_graph::look::{Form, at};

use super::Plan;
use crate::frame::Frame;
use crate::geometry::Area;
use crate::marks::{LEAST_RADIUS, filled_in};
use crate::{Positions, SMALL, labels};

/// The share of the page that vertices and their labels may cover. More hides the layout's shape and its edges.
const MOST_COVER: f64 = 0.36;

/// What a vertex covers.
#[derive(Debug, Clone, Copy)]
pub struct Footprint {
    /// Width and height.
    pub size: [f64; 2],
    /// Whether it is a disc, and not a box.
    pub is_round: bool,
    /// Its centre, from the vertex.
    pub offset: [f64; 2],
}

/// The footprints that a picture would draw, in pixels with y upwards.
#[derive(Debug, Clone)]
pub struct Room {
    /// One for each vertex.
    pub footprints: Vec<Footprint>,
    /// The scale at which they suit the layout.
    pub pixels_per_unit: f64,
}

impl Plan<'_> {
    /// Whether this is a small labelled graph, whose picture is better without overlaps.
    pub fn wants_room(&self) -> bool {
        let is_all_labelled = self.labels_all() && self.label_count <= labels::MOST_LABELS;
        self.label_count > 0 && (self.marks.len() <= SMALL || is_all_labelled)
    }

    /// The sizes that the file gives, in its own units.
    pub fn own_footprints(&mut self) -> Option<Vec<Footprint>> {
        let vertices = self.subject.vertices;
        let footprint = |size: [f32; 2], is_round: bool| Footprint {
            size: size.map(f64::from),
            is_round,
            offset: [0.0; 2],
        };
        if self.style.size_by.is_some() {
            return None;
        }
        if let Some(cards) = &self.look.cards {
            // The tools that draw cards keep the boxes around their circles apart.
            let of_card = |vertex: usize| {
                batchlayout_graph::watch::checkpoint();
                let card = cards.get(vertex);
                let is_blank = card.is_fixed || at(&self.look.forms, vertex) == Some(Form::Disc);
                let label = if is_blank { "".into() } else { cards.label(vertices, vertex) };
                let block = self.typesetter.block(&label, f32::INFINITY);
                let mut ems = block.size();
                ems[1] = ems[1].max(1.2 * label.lines().count() as f32);
                if card.has_fields {
                    // Its fields may stand in a row or in a column.
                    ems = [
                        block.lines.iter().map(|line| line.width + 1.2).sum(),
                        ems[1] + 0.6 * block.lines.len() as f32,
                    ];
                }
                footprint(card.most_size(ems.map(|ems| ems * card.font_size)), false)
            };
            return Some((0..vertices.len()).map(of_card).collect());
        }
        let is_round = |v: usize, size: [f32; 2]| {
            size[0] == size[1] && matches!(at(&self.look.forms, v), None | Some(Form::Disc | Form::Ellipse))
        };
        let sizes = Some(&self.look.sizes).filter(|sizes| !sizes.is_empty())?;
        Some(
            filled_in(sizes, vertices.len())
                .into_iter()
                .enumerate()
                .map(|(v, size)| footprint(size, is_round(v, size)))
                .collect(),
        )
    }

    /// For a 2D layout.
    pub fn room(&self, positions: &Positions) -> Room {
        let footprint = |(reach, is_round): (Area, bool)| {
            let [left, top, right, bottom] = reach.map(f64::from);
            Footprint {
                size: [right - left, bottom - top],
                is_round,
                offset: [(left + right) / 2.0, -(top + bottom) / 2.0],
            }
        };
        let footprints: Vec<Footprint> = self.reaches().into_iter().map(footprint).collect();
        let frame = Frame::new(positions, self.style.size, 70.0 * f64::from(self.unit), 0.0);
        let covered: f64 = footprints.iter().map(|footprint| footprint.size[0] * footprint.size[1]).sum();
        // A layout that is nearly a line still has the height of a few vertices.
        let least_side = 3.0 * (covered / footprints.len().max(1) as f64).sqrt();
        let page: f64 = frame.extent.iter().map(|side| side.max(least_side)).product();
        let growth = (covered / (MOST_COVER * page)).sqrt().max(1.0);
        Room { footprints, pixels_per_unit: (growth * frame.pixels_per_unit).min(1e300) }
    }

    /// What each vertex covers around its position, with its label below it and some air; and whether that is a disc.
    pub(crate) fn reaches(&self) -> Vec<(Area, bool)> {
        let has_arrows = self.subject.is_directed() && !self.style.hides_edges;
        let air = match (self.has_cards, has_arrows) {
            (true, true) => 0.55 * self.font_size,
            (true, false) => 0.3 * self.font_size,
            _ if self.marks.len() > SMALL && !self.labels_all() => 0.1,
            _ => 0.2 * self.font_size,
        };
        let mut reaches: Vec<(Area, bool)> = (self.marks.iter())
            .map(|mark| (mark.half.map(|half| half.max(LEAST_RADIUS) + air), mark.form == Form::Disc))
            .map(|([across, down], is_round)| ([-across, -down, across, down], is_round))
            .collect();
        for v in self.links.looped_vertices().filter(|_| !self.style.hides_edges) {
            let height = self.marks[v].loop_height(self.unit);
            let (reach, is_round) = &mut reaches[v];
            *reach = [reach[0] - height, reach[1] - height, reach[2] + height, reach[3] + height];
            *is_round &= !self.has_cards;
        }
        for label in self.labels.iter().take(self.label_count).filter(|_| !self.has_cards) {
            let area = label.area(&self.marks[label.vertex as usize], [0.0; 2], labels::BELOW);
            let (reach, is_round) = &mut reaches[label.vertex as usize];
            let across = reach[2].max(area[2] + 0.3 * label.size);
            // Only with room below it, a label is nearer to its own vertex than to the next.
            *reach = [-across, reach[1], across, reach[3].max(area[3] + 0.45 * label.size)];
            *is_round = false;
        }
        reaches
    }
}
