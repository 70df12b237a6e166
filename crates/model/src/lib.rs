#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

pub mod column;
mod description;
mod document;
pub mod drawing;
pub mod edges;
mod format;
mod hints;
pub mod look;
mod note;
pub mod values;
mod vertices;

pub use batchlayout_graph::{Graph, Nesting, Placement, Positions};
pub use column::TextColumn;
pub use description::Description;
pub use document::{Detail, Document, Placements, Selection};
pub use drawing::Drawing;
pub use edges::GivenEdges;
pub use format::Format;
pub use hints::LayoutHints;
pub use note::{Level, Mention, Message, Note};
pub use vertices::Vertices;
