//! Graphs and attributes from tables: edge lists, adjacency lists and matrices, and tables with a row for each vertex.

mod adjacency;
mod attributes;
mod columns;
mod dictionary;
mod edge_rows;
mod edges;
mod frame_edges;
mod gathering;
mod integers;
mod matrix;
mod sides;
mod twins;

pub(super) use adjacency::{adjacency_list, shape};
pub(super) use attributes::add_vertex_sheet;
pub(crate) use attributes::attributes;
pub(super) use edges::edge_list;
pub use frame_edges::UsedColumns;
pub(crate) use frame_edges::{edge_frame, used_columns};
pub(super) use matrix::adjacency_matrix;
pub use matrix::is_named_matrix;
