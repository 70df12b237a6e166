//! The parallel building blocks of graph algorithms: sorts, rows, groupings and searches that give one result for any number of threads.

mod arrays;
mod bit_search;
mod choices;
mod counting_sort;
mod gathered;
mod grouping;
mod pieces;
mod rows;
mod scatter;
pub mod stream;
mod tally;
mod thinning;
mod union_find;

pub use arrays::{atomics, counts_to_starts, inverse, picked, plain};
pub use bit_search::BitSearch;
pub use counting_sort::{counting_sort, sorted_by_key};
pub use gathered::Gathered;
pub use grouping::Grouping;
pub use pieces::{pieces, row_ranges};
pub use rows::{Rows, RowsPart, map_entries};
pub use scatter::{draw_for_edge, scattered};
pub use tally::Tally;
pub use thinning::{filtered, kept_degree, strength, thinned};
pub use union_find::first_in_component;

pub use crate::memory::check_memory;
pub use crate::order::rising_order;
pub use crate::principal::principal_axes;
