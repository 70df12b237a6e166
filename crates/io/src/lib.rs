#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

#[allow(missing_docs, reason = "not public")]
mod condition;
mod description;
mod error;
mod file;
mod format;
mod ids;
mod input;
mod layout;
mod limits;
#[doc(hidden)]
#[allow(missing_docs, reason = "not public")]
pub mod look;
mod open;
mod original;
mod output;
mod read;
mod reader;
mod syntax;
mod table;
mod text;
mod values;
#[allow(missing_docs, reason = "not public")]
mod wishes;
mod write;

pub use batchlayout_graph::{Graph, Nesting, Placement, Positions, Vertices};
#[doc(hidden)]
pub use condition::Condition;
pub use description::Description;
pub use error::Error;
pub use file::GraphFile;
pub use format::{Format, LayoutFormat};
#[doc(hidden)]
pub use input::{Held, quieten_caught_panics};
pub use limits::Limits;
#[doc(hidden)]
pub use original::Merging;
pub use original::Original;
pub use output::{OutputFile, abandon_outputs};
#[doc(hidden)]
pub use read::given::GivenEdges;
#[doc(hidden)]
pub use read::table::{UsedColumns, is_named_matrix};
pub use reader::Reader;
#[doc(hidden)]
pub use table::frame::{Column, Frame};
#[doc(hidden)]
pub use wishes::Wishes;
#[doc(hidden)]
pub use write::write_numbers;
pub use write::{LayoutWriter, write_attribute, write_graph};

/// The graph attribute in which drawing formats record the factor on their coordinates.
const SCALE_KEY: &str = "batchlayout_scale";
