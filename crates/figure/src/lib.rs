#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod bundles;
mod checks;
mod choices;
pub mod colouring;
mod draw;
pub mod edges;
mod error;
pub mod items;
mod labels;
mod legend;
mod marks;
mod outlines;
mod page;
mod palette;
mod path;
mod placing;
mod plan;
mod regions;
mod scene;
mod style;
mod subject;
pub mod text;
pub mod texture;
mod values;
mod viewport;

pub use batchlayout_model::{Detail, Document, Drawing, Graph, Positions, Vertices};
pub use bundles::Strand;
pub use choices::{Background, ColorAs, ColorBy, SizeBy};
pub use draw::{
    Account, COMMUNITY, Grouping, Layering, NAME_OF_COMMUNITY, Naming, Notes, Reason, Settings,
    community_column, draw, draw_flat, find_communities, name_groups,
};
pub use error::Error;
pub use palette::{Palette, Theme};
pub use placing::Placed;
pub use plan::Plan;
pub use regions::Place;
pub use scene::{Medium, Scene};
pub use style::Style;
pub use subject::Subject;
pub use values::inner_range;
pub use viewport::Viewport;

/// A point of a picture, in pixels and with y downwards.
pub type Point = batchlayout_graph::geometry::Point<f32>;
/// A box in a picture, as its top left and its bottom right corner.
pub type Area = batchlayout_graph::geometry::Area<f32>;

/// Up to this many vertices, a graph is drawn as discs and lines; above, as a texture of edges.
const SMALL: usize = 1000;
