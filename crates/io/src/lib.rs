#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod condition;
mod error;
mod format;
mod ids;
mod input;
mod layout;
mod limits;
mod look;
mod open;
mod output;
mod read;
mod reader;
mod source;
mod syntax;
mod table;
mod text;
mod values;
mod write;

pub use batchlayout_graph::{Graph, Nesting, Placement, Positions};
use batchlayout_model::LayoutHints;
pub use batchlayout_model::edges::{GivenEdges, Merging};
pub use batchlayout_model::{Description, Detail, Document, Format, Vertices};
pub use condition::Condition;
pub use error::Error;
pub use format::LayoutFormat;
pub use input::quieten_caught_panics;
pub use limits::Limits;
pub use look::{decode_look, decode_plain_look};
pub use output::{OutputFile, abandon_outputs};
pub use read::given::GraphData;
pub use read::table::{UsedColumns, is_named_matrix};
pub use read::{Filtering, Unjoined};
pub use reader::Reader;
pub use source::{Rows, Source};
pub use table::frame::{Column, Frame};
pub use write::{LayoutWriter, write_graph, write_numbers};

/// The graph attribute in which drawing formats record the factor on their coordinates.
const SCALE_KEY: &str = "batchlayout_scale";
