//! Cutting any table into rows, and finding its header.
//!
//! `sniff` finds the dialect, `rows` cuts the text, and `top` holds the names and the first rows. Where the header is, is
//! for `edge_header` to say in an edge list, and for `vertex_table` in a table with a row for each vertex.

mod dialect;
mod doubts;
pub(crate) mod edge_header;
mod matching;
pub(crate) mod names;
pub(crate) mod profile;
mod records;
mod rows;
mod sniff;
pub(crate) mod top;
mod vertex_table;

pub(crate) use dialect::Dialect;
pub(crate) use doubts::{Count, Guesses};
pub(crate) use matching::Finder;
pub(crate) use records::are_records;
pub(crate) use rows::Row;
pub(crate) use sniff::Purpose;
pub(crate) use top::Top;
pub(crate) use vertex_table::VertexTable;
