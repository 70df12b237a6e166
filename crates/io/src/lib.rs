#![doc = include_str!("../README.md")]

mod description;
mod error;
mod format;
mod input;
mod layout;
mod limits;
mod nested;
mod open;
mod original;
mod output;
mod read;
mod reader;
mod text;
mod values;
mod write;

pub use batchlayout_graph::{Graph, Placement, Positions, Vertices};
pub use description::{Description, GraphFile};
pub use error::Error;
pub use format::{Format, LayoutFormat};
pub use limits::Limits;
pub use original::Original;
pub use output::OutputFile;
#[doc(hidden)]
pub use read::table::{ChosenColumns, choose_columns, is_named_matrix};
pub use reader::Reader;
pub use write::{LayoutWriter, write_attribute, write_graph};

/// The graph attribute in which drawing formats record the factor on their coordinates.
const SCALE_KEY: &str = "batchlayout_scale";
