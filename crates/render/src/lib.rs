#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod bundles;
mod checks;
mod choices;
mod colouring;
mod drawing;
mod edges;
mod figures;
mod format;
mod frame;
mod geometry;
mod html;
mod labels;
mod legend;
mod marks;
mod markup;
mod page;
mod palette;
mod pdf;
mod placing;
mod plan;
mod raster;
mod regions;
mod scene;
mod style;
mod subject;
mod svg;
mod text;
mod texture;
mod values;

use std::io::{self, Write};
use std::panic::AssertUnwindSafe;

pub use batchlayout_graph::{Graph, Positions, TextColumn, Vertices};
pub use choices::{Background, ColorAs, ColorBy, SizeBy};
pub use format::PictureFormat;
pub use palette::Palette;
#[doc(hidden)]
pub use plan::{Footprint, Plan, PlannedEdge};
use scene::Scene;
#[doc(hidden)]
pub use style::GroupNames;
pub use style::Style;
pub use subject::{Edges, Subject};

/// Why a picture cannot be drawn.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// A layout, framed, coloured and labelled, ready to be written in any format.
// The fonts inside hide their types. Nothing changes once a scene is made, so a panic cannot leave it half changed.
pub struct Picture<'a>(AssertUnwindSafe<Scene<'a>>);

impl<'a> Picture<'a> {
    /// Arranges the picture of a simple graph. A 3D layout is seen along its flattest axis.
    pub fn new(
        graph: &'a Graph,
        vertices: &'a Vertices,
        positions: &Positions,
        style: &Style,
    ) -> Result<Self, Error> {
        Self::of(Subject::new(graph, vertices), positions, style)
    }

    /// The same for a graph with directions, repeated edges and a look of its own.
    ///
    /// No vertex moves. Unless the style sets a size, the image grows where that makes room for labels.
    pub fn of(subject: Subject<'a>, positions: &Positions, style: &Style) -> Result<Self, Error> {
        Self::planned(Plan::new(subject, style)?, positions, false)
    }

    /// With `is_spaced`, the positions are in pixels, and give each of the plan's footprints its room.
    #[doc(hidden)]
    pub fn planned(plan: Plan<'a>, positions: &Positions, is_spaced: bool) -> Result<Self, Error> {
        plan.check(positions)?;
        Ok(Self(AssertUnwindSafe(Scene::new(plan, positions, is_spaced, None))))
    }

    /// The picture of the `kept` vertices of a plan, which are those of the `part`. It has the whole's frame, sizes and colours.
    #[doc(hidden)]
    pub fn of_part(
        whole: Subject<'a>,
        positions: &Positions,
        part: Subject<'a>,
        kept: &[u32],
        style: &Style,
    ) -> Result<Self, Error> {
        let (plan, part) = Plan::with_part(whole, part, kept, style)?;
        plan.check(positions)?;
        Ok(Self(AssertUnwindSafe(Scene::new(plan, positions, false, Some(part)))))
    }

    /// The vertices that lie so far out that the frame leaves them out.
    pub fn outliers(&self) -> usize {
        self.0.frame.outliers
    }

    /// What a file of this format does not show, for people to read: far vertices, labels and boxes without room, what the
    /// file asks for in vain, and characters that no font has.
    pub fn notes(&self, format: PictureFormat) -> Vec<String> {
        self.0.notes(format)
    }

    /// Writes the picture, with the same bytes for any number of threads.
    /// Fails with `InvalidInput` where [`PictureFormat::check`] does.
    pub fn write(&self, format: PictureFormat, out: &mut dyn Write) -> io::Result<()> {
        format
            .check(self.0.subject.graph)
            .map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
        match format {
            PictureFormat::Png => raster::write(&self.0, out),
            PictureFormat::Svg => svg::write(&self.0, out),
            PictureFormat::Html => html::write(&self.0, out),
            PictureFormat::Pdf => pdf::write(&self.0, out),
        }
    }
}

/// Up to this many vertices, a graph is drawn as discs and lines; above, as a texture of edges.
const SMALL: usize = 1000;
