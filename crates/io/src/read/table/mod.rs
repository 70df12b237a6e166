//! Tables: edge lists, adjacency lists and matrices, and tables with a row for each vertex.
//!
//! All go through the same steps: `sniff` finds the dialect, `rows` cuts the text, and `header` finds the names.

mod adjacency;
mod columns;
mod decimals;
mod dialect;
mod dictionary;
mod doubts;
mod edges;
mod ends;
mod header;
mod integers;
mod matching;
mod matrix;
mod names;
mod numbers;
mod profile;
mod rows;
mod sides;
mod sniff;
mod vertices;

pub(super) use adjacency::{adjacency_list, shape};
pub use columns::{ChosenColumns, choose_columns};
pub(crate) use dialect::Dialect;
pub(crate) use doubts::Count;
pub(super) use edges::edge_list;
pub(crate) use header::Top;
pub(crate) use matching::Finder;
pub(super) use matrix::adjacency_matrix;
pub use matrix::is_named_matrix;
#[cfg(feature = "excel")]
pub(crate) use names::named_ends;
pub(crate) use profile::is_missing_mark;
pub(crate) use rows::Row;
pub(crate) use sniff::Purpose;
pub(super) use vertices::add_vertex_sheet;
pub(crate) use vertices::attributes;
