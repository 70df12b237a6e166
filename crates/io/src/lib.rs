#![doc = include_str!("../README.md")]

mod error;
mod format;
mod input;
mod layout;
mod output;
mod read;
mod reader;
mod text;
mod write;

pub use batchlayout_graph::{Graph, Placement, Positions, Vertices};
pub use error::Error;
pub use format::{Format, LayoutFormat};
pub use output::OutputFile;
pub use reader::{Description, GraphFile, Limits, Reader};
pub use write::{LayoutWriter, write_graph};

/// The graph attribute in which drawing formats record the factor on their coordinates.
const SCALE_KEY: &str = "batchlayout_scale";
