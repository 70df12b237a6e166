//! Moving the vertices of a layout apart, and no more than that: it keeps its shape.

use batchlayout_graph::geometry::{area_of, size_of_area};
use batchlayout_overlap as overlap;
use batchlayout_overlap::{Shape, remove_nested_overlaps};
use rayon::prelude::*;

use super::ways;
use crate::Positions;
use crate::plan::{Footprint, Plan};

/// Where a layout has no units yet, it is scaled until the vertices cover at most this share of its box, and an edge
/// is this many times as long as the mean vertex is wide.
const MOST_COVER: f64 = 0.25;
const EDGE_OVER_WIDTH: f64 = 1.3;
/// There, this share of the mean vertex's shorter side is kept free between vertices, for the edges.
const AIR: f64 = 0.35;
/// How often a picture's scale is raised by half, to make room between pins.
const ENLARGEMENTS: usize = 5;

pub(crate) struct Spacing<'a> {
    plan: &'a Plan<'a>,
    pinned: &'a [u32],
    /// Whether whole groups move too, so that each gets its box. That may rearrange a layout.
    keeps_boxes: bool,
}

impl<'a> Spacing<'a> {
    pub fn of_vertices(plan: &'a Plan<'a>, pinned: &'a [u32]) -> Self {
        Self { plan, pinned, keeps_boxes: false }
    }

    pub fn with_boxes(plan: &'a Plan<'a>, pinned: &'a [u32]) -> Self {
        Self { plan, pinned, keeps_boxes: plan.has_boxes() }
    }

    /// Groups go without their boxes where their pins make those impossible.
    fn apart(&self, centres: &Positions, shapes: &[Shape]) -> Result<Positions, overlap::Error> {
        let (nesting, trims) = self.plan.boxed_groups();
        match self.keeps_boxes.then(|| remove_nested_overlaps(centres, shapes, self.pinned, nesting, &trims))
        {
            None | Some(Err(overlap::Error::Pins(..))) => {
                overlap::remove_overlaps(centres, shapes, self.pinned)
            }
            Some(moved) => moved,
        }
    }

    /// Scales a layout whose scale means nothing until it suits the source's sizes, and moves its vertices apart.
    pub fn at_a_scale_that_suits(&self, positions: &Positions) -> Result<Positions, overlap::Error> {
        let footprints = if self.plan.style.routes == Some(true) || self.plan.has_boxes() {
            self.plan.footprints()
        } else {
            self.plan.bare_footprints()
        };
        let count = footprints.len().max(1) as f64;
        let mean = |of: fn([f64; 2]) -> f64| {
            footprints.iter().map(|footprint| of(footprint.size)).sum::<f64>() / count
        };
        if mean(|size| size[0] * size[1]) == 0.0 {
            return Ok(positions.clone());
        }
        let by_area = (count * mean(|size| size[0] * size[1]) / (MOST_COVER * area(positions))).sqrt();
        let scaled = mapped(positions, |_, c| c * by_area.max(EDGE_OVER_WIDTH * mean(|size| size[0])))?;
        self.apart(&scaled, &shapes(&footprints, AIR * mean(|size| size[0].min(size[1]))))
    }

    /// Moves the vertices of a layout in the units of the source's sizes apart. A layout without a fault stays as it is.
    pub fn in_own_units(&self, positions: &Positions) -> Result<Positions, overlap::Error> {
        let bare = self.plan.bare_footprints();
        let exact = shapes(&bare, 0.0);
        if !overlap::has_overlaps(positions, &exact)?
            && ways::boxes(self.plan, positions).iter().all(Option::is_some)
        {
            return Ok(positions.clone());
        }
        let needs_air = self.plan.style.routes == Some(true) || self.plan.has_boxes();
        let mut padded =
            if needs_air { shapes(&self.plan.footprints(), 0.0) } else { shapes(&bare, self.plan.look.gap) };
        for &v in self.pinned.iter().filter(|&&v| (v as usize) < exact.len()) {
            padded[v as usize] = exact[v as usize];
        }
        self.apart(positions, &padded)
    }

    /// Scales a layout until it fills a page and has room, and moves its vertices apart. Also returns that scale.
    pub fn at_a_roomy_scale(&self, positions: &Positions) -> Result<(Positions, f64), overlap::Error> {
        let footprints = self.plan.footprints();
        let shapes = shapes(&footprints, 0.0);
        let offset = |i: usize| footprints[i / 2].offset[i % 2];
        let mut scale = self.plan.scales(positions, &footprints)[1];
        let mut enlargements = 0;
        loop {
            let centres = mapped(positions, |i, c| c * scale + offset(i))?;
            match self.apart(&centres, &shapes) {
                Err(overlap::Error::Pins(..)) if enlargements < ENLARGEMENTS => enlargements += 1,
                Err(error) => return Err(error),
                Ok(moved) => {
                    let has_stayed = |i: usize, c: f64| c == centres.coordinates()[i];
                    let pixel = |i: usize, c: f64| {
                        if has_stayed(i, c) { positions.coordinates()[i] * scale } else { c - offset(i) }
                    };
                    return Ok((mapped(&moved, pixel)?, scale));
                }
            }
            scale *= 1.5;
        }
    }
}

/// Makes shapes that are each `gap` wider and higher than their footprints.
fn shapes(footprints: &[Footprint], gap: f64) -> Vec<Shape> {
    let shape = |footprint: &Footprint| {
        let [width, height] = footprint.size.map(|side| side + gap);
        if footprint.is_round { Shape::Disc { radius: width / 2.0 } } else { Shape::Box { width, height } }
    };
    footprints.par_iter().map(shape).collect()
}

/// `change` takes a coordinate's place among all of them, and its value.
pub(crate) fn mapped(
    positions: &Positions,
    change: impl Fn(usize, f64) -> f64 + Sync,
) -> Result<Positions, overlap::Error> {
    let coordinates = positions.coordinates().par_iter().enumerate().map(|(i, &c)| change(i, c)).collect();
    Positions::new(2, coordinates).map_err(|error| overlap::Error::Invalid(error.to_string()))
}

/// A coordinate that has not moved keeps its bits.
pub(super) fn unscaled(
    pixels: &Positions,
    scale: f64,
    before: &Positions,
) -> Result<Positions, overlap::Error> {
    mapped(pixels, |i, c| Some(before.coordinates()[i]).filter(|old| old * scale == c).unwrap_or(c / scale))
}

/// Measures the layout's box. A path has no height, and counts as one edge high.
fn area(positions: &Positions) -> f64 {
    let [width, height] = size_of_area(area_of(positions.points().map(|point| [point[0], point[1]])));
    (width + 1.0) * (height + 1.0)
}
