//! Which edges are bundled, and their strands as things to draw.

use batchlayout_graph::geometry::distance;
use rayon::prelude::*;

use super::Scene;
use crate::bundles::{MOST_STRANDS, Strand};
use crate::colouring::{NEUTRAL, PLAIN, Shade};
use crate::edges::Link;
use crate::items::{Item, Paint, Pen, Step};
use crate::{Point, bundles};

/// The strands are chosen from runs of so many of the texture's places, and from about so many places for each strand.
const RUN: usize = 16;
const PLACES_PER_STRAND: usize = 24;
/// As vectors, they would cover at most this share of the image if they did not overlap; and none is darker than the second.
const COVER: f32 = 0.1;
const DARKEST: f32 = 0.45;

impl Scene<'_> {
    pub(super) fn bundle(&mut self) {
        let is_asked_for = self.style.bundles == Some(true);
        let is_wanted = self.style.bundles.unwrap_or(self.strokes.is_none()) && !self.style.hides_edges;
        if !is_wanted || self.viewport.depths.is_some() || (!is_asked_for && self.style.groups.is_none()) {
            return;
        }
        let points: Vec<[f64; 2]> =
            self.viewport.points.par_iter().map(|point| point.map(f64::from)).collect();
        if let Some(islands) = self.plan.islands(&points) {
            let links = self.sampled_links(PLACES_PER_STRAND * MOST_STRANDS[0], |link| {
                islands.joined_by(link.ends).is_some()
            });
            (self.strands, self.islands) = (islands.strands(&links, &points), Some(islands));
        } else if is_asked_for {
            self.strands = bundles::along_paths(&self.sampled_links(2 * MOST_STRANDS[1], |_| true), &points);
        }
    }

    /// Samples the wanted edges at about so many `places`.
    fn sampled_links(&self, places: usize, is_wanted: impl Fn(&Link) -> bool + Sync) -> Vec<Link> {
        let all = self.texture_places();
        let of_run = |first: usize| {
            let mut links = Vec::new();
            self.links_at(first..all.min(first + RUN), |link| links.extend(Some(link).filter(&is_wanted)));
            links
        };
        (0..all).into_par_iter().step_by(RUN * all.div_ceil(places).max(1)).flat_map_iter(of_run).collect()
    }

    /// Whether only the edges between groups are bundled.
    pub fn has_islands(&self) -> bool {
        self.islands.is_some()
    }

    /// Tells whether an edge is drawn as a strand of a bundle.
    #[inline]
    pub fn is_bundled(&self, link: &Link) -> bool {
        self.islands
            .as_ref()
            .map_or(!self.strands.is_empty(), |islands| islands.joined_by(link.ends).is_some())
    }

    /// A strand's two halves. Between groups, each has the colour of its end.
    pub fn halves<'s>(&self, strand: &'s Strand) -> [(Shade, &'s [Point]); 2] {
        let shade = |end: usize| match self.colouring.vertices.shades[strand.link.ends[end] as usize] {
            _ if strand.link.shade.is_some() || self.colouring.vertices.classes.is_none() => {
                self.link_shade(&strand.link)
            }
            PLAIN => NEUTRAL,
            own => own,
        };
        let middle = strand.points.len() / 2;
        [(shade(0), &strand.points[..=middle]), (shade(1), &strand.points[middle..])]
    }

    /// For vector formats: at most so many, which stand for all.
    pub fn strand_items(&self, most: usize) -> Vec<Item> {
        let some = || self.strands.iter().step_by(self.strands.len().div_ceil(most).max(1));
        let ink = |strand: &Strand| {
            strand.weight * distance(strand.points[0], strand.points[strand.points.len() - 1])
        };
        let cover = self.line_width * some().map(ink).sum::<f32>()
            / (self.viewport.width * self.viewport.height) as f32;
        let opacity =
            self.fading * self.style.edge_opacity.map_or((COVER / cover).min(DARKEST), |own| own as f32);
        let items = |strand| {
            self.halves(strand).into_iter().filter(|(_, points)| points.len() > 1).map(
                move |(shade, points)| {
                    let steps = [Step::Move(points[0])]
                        .into_iter()
                        .chain(points[1..].iter().map(|&point| Step::Line(point)));
                    let paint = Paint {
                        colour: self.colouring.rgb(shade),
                        opacity: (opacity * strand.weight).clamp(0.01, 1.0),
                    };
                    Item::stroked(steps.collect(), Pen::new(paint, self.line_width))
                },
            )
        };
        some().flat_map(items).collect()
    }
}
