//! What the project's other crates share. None of it is public interface, and any release may change it.

mod bit_search;
mod choices;
mod counting_sort;
pub mod stream;

pub use bit_search::BitSearch;
pub use counting_sort::{counting_sort, sorted_by_key};
