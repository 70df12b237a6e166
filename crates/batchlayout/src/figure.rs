//! From a layout to a figure: the vertices are moved apart, and drawn with all that their file says.
//!
//! ```
//! use batchlayout::figure::Figure;
//! use batchlayout::render::{PictureFormat, Style};
//!
//! let reader = batchlayout::io::Reader::new().for_picture(true);
//! let file = reader.read_bytes("calls.dot", b"digraph { main -> parse -> main; main [shape=box] }")?;
//! let layout = batchlayout::layout(&file.graph, &batchlayout::Options::new())?;
//! let mut svg = Vec::new();
//! Figure::of_file(&file, &Style::new()).tidy_picture(layout.positions())?.write(PictureFormat::Svg, &mut svg)?;
//! assert!(String::from_utf8(svg)?.contains(">parse<"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use batchlayout_overlap::{self as overlap, Shape, remove_overlaps};
use batchlayout_render::{Footprint, Picture, Plan, Style, Subject};
use rayon::prelude::*;

use crate::communities::{Leiden, Watch};
use crate::{Positions, Vertices};

/// Where a layout has no units yet, it is scaled until the vertices cover at most this share of its box, and an edge
/// is this many times as long as the mean vertex is wide.
const MOST_COVER: f64 = 0.25;
const EDGE_OVER_WIDTH: f64 = 1.3;
/// There, this share of the mean vertex's shorter side is kept free between vertices, for the edges.
const AIR: f64 = 0.35;
/// How often a picture's scale is raised by half, to make room between pins.
const ENLARGEMENTS: usize = 5;

/// Why a figure cannot be made.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl From<batchlayout_render::Error> for Error {
    fn from(error: batchlayout_render::Error) -> Self {
        Self(error.to_string())
    }
}

/// A graph and a style, for any layout.
#[derive(Debug, Clone)]
#[must_use]
pub struct Figure<'a> {
    subject: Subject<'a>,
    style: Style,
    pinned: Vec<u32>,
    is_free_of_units: bool,
    viewer_communities: Option<Leiden>,
    cancel: Option<Arc<AtomicBool>>,
}

/// A layout in which no vertex overlaps another.
pub struct Spaced<'a> {
    figure: Figure<'a>,
    plan: Plan<'a>,
    positions: Positions,
    /// The same in the picture's pixels, where the sizes were the picture's.
    pixels: Option<Positions>,
}

impl<'a> Figure<'a> {
    /// Without pins.
    pub fn new(subject: Subject<'a>, style: &Style) -> Self {
        Self {
            subject,
            style: style.clone(),
            pinned: Vec::new(),
            is_free_of_units: false,
            viewer_communities: None,
            cancel: None,
        }
    }

    /// With the file's edges and look, if it was read [for a picture](crate::io::Reader::for_picture) or whole.
    #[cfg(feature = "io")]
    pub fn of_file(file: &'a crate::io::GraphFile, style: &Style) -> Self {
        let look = crate::io::look::of_file(file).into();
        Self::new(subject(file, file.original.as_ref(), look), style)
    }

    /// These vertices never move.
    pub fn pinned(self, vertices: impl IntoIterator<Item = u32>) -> Self {
        Self { pinned: vertices.into_iter().collect(), ..self }
    }

    /// Says that the layout's scale means nothing, as that of a new layout without pins does not. It is then scaled to
    /// suit the file's sizes, with room for the edges.
    pub fn free_of_units(self, is_free_of_units: bool) -> Self {
        Self { is_free_of_units, ..self }
    }

    /// Finds communities in this way for the HTML viewer to list and colour by, unless an attribute holds some.
    pub fn viewer_communities(self, leiden: impl Into<Option<Leiden>>) -> Self {
        Self { viewer_communities: leiden.into(), ..self }
    }

    /// Once this flag is set, the search for those communities ends, and the viewer has none.
    pub fn cancel(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// All that can be checked before there is a layout.
    pub fn check(&self) -> Result<(), Error> {
        Ok(self.style.check_for(&self.subject)?)
    }

    /// The picture in which no vertex has moved.
    pub fn picture(&self, positions: &Positions) -> Result<Picture<'a>, Error> {
        self.draw(self.plan(positions)?, positions, false)
    }

    /// The same, but that a small labelled graph in two dimensions is drawn without overlaps, if its pins allow.
    pub fn tidy_picture(&self, positions: &Positions) -> Result<Picture<'a>, Error> {
        let plan = self.plan(positions)?;
        let is_wanted = plan.wants_room() && positions.dimensions() == 2;
        self.draw(plan, positions, is_wanted)
    }

    /// Moves the vertices apart, in the layout's units. Their sizes are the file's, or else those that the picture would
    /// draw, labels included. Fails for a 3D layout, and where pinned vertices overlap.
    pub fn without_overlaps(&self, positions: &Positions) -> Result<Spaced<'a>, Error> {
        let mut plan = self.plan(positions)?;
        if positions.dimensions() != 2 {
            return Err(Error("overlaps are removed in two dimensions only".into()));
        }
        let vertices = plan.vertices();
        let explained = |error: overlap::Error| explained(error, vertices);
        let (positions, pixels) = match plan.own_footprints() {
            Some(footprints) => {
                (self.apart_in_own_units(positions, &footprints, plan.own_gap()).map_err(explained)?, None)
            }
            None => {
                let (pixels, scale) = self.apart_in_pixels(&plan, positions).map_err(explained)?;
                (unscaled(&pixels, scale, positions).map_err(explained)?, Some(pixels))
            }
        };
        Ok(Spaced { figure: self.clone(), plan, positions, pixels })
    }

    fn plan(&self, positions: &Positions) -> Result<Plan<'a>, Error> {
        let mut plan = Plan::new(self.subject.clone(), &self.style)?;
        plan.check(positions)?;
        if let Some(leiden) = self.viewer_communities
            && plan.lacks_groups()
            && !self.is_cancelled()
        {
            let found = leiden.run_watched(plan.graph(), Watch::until(&|| self.is_cancelled()));
            if let Some(found) = found.map_err(|error| Error(error.to_string()))? {
                plan.set_communities(found.labels().to_vec());
            }
        }
        Ok(plan)
    }

    fn is_cancelled(&self) -> bool {
        batchlayout_graph::watch::checkpoint();
        self.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed))
    }

    fn draw(&self, plan: Plan<'a>, positions: &Positions, may_move: bool) -> Result<Picture<'a>, Error> {
        Ok(match may_move.then(|| self.apart_in_pixels(&plan, positions)) {
            Some(Ok((pixels, _))) => Picture::planned(plan, &pixels, true)?,
            _ => Picture::planned(plan, positions, false)?,
        })
    }

    /// The picture of what [`Spaced::into_parts`] gave.
    #[cfg(feature = "io")]
    pub(crate) fn spaced_picture(
        &self,
        positions: &Positions,
        pixels: Option<&Positions>,
    ) -> Result<Picture<'a>, Error> {
        self.draw_spaced(self.plan(positions)?, positions, pixels)
    }

    fn draw_spaced(
        &self,
        plan: Plan<'a>,
        positions: &Positions,
        pixels: Option<&Positions>,
    ) -> Result<Picture<'a>, Error> {
        match pixels {
            Some(pixels) => Ok(Picture::planned(plan, pixels, true)?),
            None => self.draw(plan, positions, true),
        }
    }

    fn apart_in_own_units(
        &self,
        positions: &Positions,
        footprints: &[Footprint],
        gap: f64,
    ) -> Result<Positions, overlap::Error> {
        let count = footprints.len().max(1) as f64;
        let mean = |of: fn([f64; 2]) -> f64| {
            footprints.iter().map(|footprint| of(footprint.size)).sum::<f64>() / count
        };
        let exact = shapes(footprints, 0.0);
        if self.is_free_of_units && self.pinned.is_empty() && mean(|size| size[0] * size[1]) > 0.0 {
            let by_area = (count * mean(|size| size[0] * size[1]) / (MOST_COVER * area(positions))).sqrt();
            let scaled = mapped(positions, |_, c| c * by_area.max(EDGE_OVER_WIDTH * mean(|size| size[0])))?;
            return remove_overlaps(
                &scaled,
                &shapes(footprints, AIR * mean(|size| size[0].min(size[1]))),
                &[],
            );
        }
        if gap == 0.0 || !overlap::has_overlaps(positions, &exact)? {
            return remove_overlaps(positions, &exact, &self.pinned);
        }
        let mut padded = shapes(footprints, gap);
        for &v in self.pinned.iter().filter(|&&v| (v as usize) < exact.len()) {
            padded[v as usize] = exact[v as usize];
        }
        remove_overlaps(positions, &padded, &self.pinned)
    }

    /// Also returns the pixels in a unit of the layout.
    fn apart_in_pixels(
        &self,
        plan: &Plan,
        positions: &Positions,
    ) -> Result<(Positions, f64), overlap::Error> {
        let room = plan.room(positions);
        let shapes = shapes(&room.footprints, 0.0);
        let offset = |i: usize| room.footprints[i / 2].offset[i % 2];
        let mut scale = room.pixels_per_unit;
        let mut enlargements = 0;
        loop {
            let centres = mapped(positions, |i, c| c * scale + offset(i))?;
            match remove_overlaps(&centres, &shapes, &self.pinned) {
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

impl<'a> Spaced<'a> {
    /// The moved vertices.
    pub fn positions(&self) -> &Positions {
        &self.positions
    }

    /// Whether they are in the units of the file's sizes, so that a writer must not scale them.
    pub fn has_file_units(&self) -> bool {
        self.pixels.is_none()
    }

    /// The positions, and the same in pixels where the sizes were the picture's.
    #[cfg(feature = "io")]
    pub(crate) fn into_parts(self) -> (Positions, Option<Positions>) {
        (self.positions, self.pixels)
    }

    /// Their picture, in which labels have room too.
    pub fn into_picture(self) -> Result<Picture<'a>, Error> {
        self.figure.draw_spaced(self.plan, &self.positions, self.pixels.as_ref())
    }
}

/// A file's graph, with the edges of `original` in place of its own.
#[cfg(feature = "io")]
pub(crate) fn subject<'a>(
    file: &'a crate::io::GraphFile,
    original: Option<&'a crate::io::Original>,
    look: Arc<batchlayout_graph::look::Look>,
) -> Subject<'a> {
    let edges = original.map(|original| {
        let edges = batchlayout_render::Edges::new(original.ends(), |edge| original.is_directed(edge));
        edges.attributes(original.edge_attributes())
    });
    Subject::new(&file.graph, &file.vertices).edges(edges).with_look(look)
}

fn explained(error: overlap::Error, vertices: &Vertices) -> Error {
    Error(match error {
        overlap::Error::Pins(u, v) => {
            format!(
                "the pinned vertices {:?} and {:?} overlap, and neither may move",
                vertices.id(u),
                vertices.id(v)
            )
        }
        other => other.to_string(),
    })
}

/// Each is `gap` wider and higher.
fn shapes(footprints: &[Footprint], gap: f64) -> Vec<Shape> {
    let shape = |footprint: &Footprint| {
        let [width, height] = footprint.size.map(|side| side + gap);
        if footprint.is_round { Shape::Disc { radius: width / 2.0 } } else { Shape::Box { width, height } }
    };
    footprints.par_iter().map(shape).collect()
}

/// `change` takes a coordinate's place among all of them, and its value.
fn mapped(
    positions: &Positions,
    change: impl Fn(usize, f64) -> f64 + Sync,
) -> Result<Positions, overlap::Error> {
    let coordinates = positions.coordinates().par_iter().enumerate().map(|(i, &c)| change(i, c)).collect();
    Positions::new(2, coordinates).map_err(|error| overlap::Error::Invalid(error.to_string()))
}

/// A coordinate that has not moved keeps its bits.
fn unscaled(pixels: &Positions, scale: f64, before: &Positions) -> Result<Positions, overlap::Error> {
    mapped(pixels, |i, c| Some(before.coordinates()[i]).filter(|old| old * scale == c).unwrap_or(c / scale))
}

/// That of the layout's box. A path has no height, and counts as one edge high.
fn area(positions: &Positions) -> f64 {
    let extent = |axis: usize| {
        let coordinates = || positions.points().map(|point| point[axis]);
        coordinates().fold(f64::MIN, f64::max) - coordinates().fold(f64::MAX, f64::min) + 1.0
    };
    extent(0) * extent(1)
}
