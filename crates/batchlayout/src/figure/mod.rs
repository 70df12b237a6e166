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

mod arranging;
#[cfg(feature = "plain-io")]
mod layered;
mod spacing;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use batchlayout_graph::nesting::MOST_IN_BOXES;
use batchlayout_overlap as overlap;
use batchlayout_render::{Picture, Plan, Style, Subject};

use crate::communities::{Leiden, Watch};
use crate::extent::HAS_FILES;
use crate::{Positions, Vertices};
pub(crate) use arranging::Freedom;
use arranging::arranged;
#[cfg(feature = "plain-io")]
pub(crate) use layered::Layering;
use spacing::{Spacing, unscaled};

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
    /// Where the layout may be arranged anew for the sizes.
    freedom: Option<Freedom>,
    viewer_communities: Option<Leiden>,
    cancel: Option<Arc<AtomicBool>>,
}

/// A layout in which no vertex overlaps another.
pub struct Spaced<'a> {
    figure: Figure<'a>,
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
            freedom: None,
            viewer_communities: None,
            cancel: None,
        }
    }

    /// With the file's edges and look, if it was read [for a picture](crate::io::Reader::for_picture) or whole.
    #[cfg(feature = "plain-io")]
    pub fn of_file(file: &'a crate::io::GraphFile, style: &Style) -> Self {
        let original = file.original.as_ref().map(crate::io::Original::pictured);
        Self::new(subject(file, original, look(file, original).into()), style)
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

    /// Lets a small layout be searched again with the sizes, for one that is new and has no pins.
    #[cfg(feature = "plain-io")]
    pub(crate) fn freedom(self, freedom: Option<Freedom>) -> Self {
        Self { freedom, ..self }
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
        Ok(Picture::planned(self.plan(positions)?, positions, false)?)
    }

    /// The same, but that a small labelled graph in two dimensions is drawn without overlaps, if its pins allow.
    pub fn tidy_picture(&self, positions: &Positions) -> Result<Picture<'a>, Error> {
        let plan = self.plan(positions)?;
        let pixels =
            (plan.wants_room() && positions.dimensions() == 2).then(|| self.in_pixels(&plan, positions));
        Ok(match pixels {
            Some(Ok((pixels, _))) => Picture::planned(plan, &pixels, true)?,
            _ => Picture::planned(plan, positions, false)?,
        })
    }

    /// Moves the vertices apart, in the layout's units. Their sizes are the file's, or else those that the picture would
    /// draw, labels included. Fails for a 3D layout, and where pinned vertices overlap.
    pub fn without_overlaps(&self, positions: &Positions) -> Result<Spaced<'a>, Error> {
        if positions.dimensions() != 2 {
            return Err(Error("overlaps are removed in two dimensions only".into()));
        }
        let own = Plan::for_file(self.subject.clone(), &self.style)?;
        let has_own_units = own.is_some();
        let plan = match own {
            Some(own) => own,
            None if HAS_FILES => Plan::new(self.subject.clone(), &self.style)?,
            None => return Err(Error("to be moved apart, the vertices need `sizes`".into())),
        };
        plan.check(positions)?;
        let explained = |error: overlap::Error| explained(error, plan.vertices());
        let (positions, pixels) = if has_own_units {
            (self.in_own_units(&plan, positions).map_err(explained)?, None)
        } else {
            let (pixels, scale) = self.in_pixels(&plan, positions).map_err(explained)?;
            (unscaled(&pixels, scale, positions).map_err(explained)?, Some(pixels))
        };
        Ok(Spaced { figure: self.clone(), positions, pixels })
    }

    /// The boxes and any routes of what [`Spaced::into_parts`] gave in the file's units, if it has such.
    #[cfg(feature = "plain-io")]
    pub(crate) fn geometry(
        &self,
        positions: &Positions,
        guides: &[batchlayout_graph::look::Guide],
    ) -> Result<Option<batchlayout_graph::look::Geometry>, Error> {
        let Some(mut plan) = Plan::for_file(self.subject.clone(), &self.style)? else { return Ok(None) };
        plan.set_guides(guides.into());
        Ok(Some(plan.geometry(positions)?))
    }

    /// A new layout in the file's units. The style must be that of layers.
    #[cfg(feature = "plain-io")]
    pub(crate) fn in_layers(&self, layering: &Layering) -> Result<(Positions, crate::layers::Layout), Error> {
        layering
            .lay_out(&Plan::for_file(self.subject.clone(), &self.style)?.expect("layers always have sizes"))
    }

    /// The picture of those `positions`. Where its own sizes matter, it is laid out again with them.
    #[cfg(feature = "plain-io")]
    pub(crate) fn layered_picture(
        &self,
        positions: &Positions,
        layering: &Layering,
    ) -> Result<Picture<'a>, Error> {
        let mut plan = self.plan(positions)?;
        if !plan.has_bends() && !plan.is_diagram() {
            return Ok(Picture::planned(plan, positions, false)?);
        }
        let (pixels, layout) = layering.lay_out(&plan)?;
        plan.set_guides(layout.guides().into());
        Ok(Picture::planned(plan, &pixels, true)?)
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

    /// The picture of what [`Spaced::into_parts`] gave.
    pub(crate) fn spaced_picture(
        &self,
        positions: &Positions,
        pixels: Option<&Positions>,
    ) -> Result<Picture<'a>, Error> {
        let plan = self.plan(positions)?;
        if let Some(pixels) = pixels {
            return Ok(Picture::planned(plan, pixels, true)?);
        }
        // At this scale, cards have the room that the file has kept for them.
        let is_in_points = plan.has_cards() || self.style.asks_for_routes();
        let least_scale = if is_in_points { plan.point().into() } else { 0.0 };
        Ok(match (Spacing { plan: &plan, pinned: &self.pinned }).in_pixels(positions, least_scale) {
            Ok((pixels, _)) => Picture::planned(plan, &pixels, true)?,
            Err(_) => Picture::planned(plan, positions, false)?,
        })
    }

    fn freedom_for(&self, positions: &Positions) -> Option<Freedom> {
        self.freedom.filter(|_| (1..=MOST_IN_BOXES).contains(&positions.len()))
    }

    fn in_own_units(&self, plan: &Plan, positions: &Positions) -> Result<Positions, overlap::Error> {
        let (spacing, is_routed) = (Spacing { plan, pinned: &self.pinned }, self.style.asks_for_routes());
        match self.freedom_for(positions) {
            Some(freedom) => arranged(plan, positions, 0.0, freedom),
            None if self.is_free_of_units && self.pinned.is_empty() => {
                spacing.at_a_scale_that_suits(positions, is_routed)
            }
            None => spacing.in_own_units(positions, is_routed),
        }
    }

    /// Also returns the pixels in a unit of the layout.
    fn in_pixels(&self, plan: &Plan, positions: &Positions) -> Result<(Positions, f64), overlap::Error> {
        let Some(freedom) = self.freedom_for(positions).filter(|_| plan.is_diagram()) else {
            return Spacing { plan, pinned: &self.pinned }.in_pixels(positions, 0.0);
        };
        let [filling, roomy] = plan.scales(positions, &plan.footprints());
        Ok((arranged(plan, positions, filling, freedom)?, roomy))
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
    #[cfg(feature = "plain-io")]
    pub(crate) fn into_parts(self) -> (Positions, Option<Positions>) {
        (self.positions, self.pixels)
    }

    /// Their picture, in which labels have room too.
    pub fn into_picture(self) -> Result<Picture<'a>, Error> {
        self.figure.spaced_picture(&self.positions, self.pixels.as_ref())
    }
}

/// A file's look, with the edges of `original`.
#[cfg(feature = "plain-io")]
pub(crate) fn look(
    file: &crate::io::GraphFile,
    original: Option<&crate::io::Original>,
) -> batchlayout_graph::look::Look {
    if HAS_FILES { crate::io::look::of_file(file, original) } else { crate::io::look::of_given(file) }
}

/// A file's graph, with the edges of `original` in place of its own.
#[cfg(feature = "plain-io")]
pub(crate) fn subject<'a>(
    file: &'a crate::io::GraphFile,
    original: Option<&'a crate::io::Original>,
    look: Arc<batchlayout_graph::look::Look>,
) -> Subject<'a> {
    let edges = original.map(|original| {
        let edges = batchlayout_render::Edges::new(original.ends(), |edge| original.is_directed(edge));
        edges.attributes(original.edge_attributes())
    });
    Subject::new(&file.graph, &file.vertices).edges(edges).groups(&file.nesting).with_look(look)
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
