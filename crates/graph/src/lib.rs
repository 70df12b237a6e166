#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod adjacency;
mod build;
pub mod clock;
mod components;
mod edge_list;
mod error;
pub mod generate;
pub mod geometry;
mod graph;
mod memory;
pub mod nesting;
mod order;
mod paths;
mod positions;
pub mod primitives;
mod principal;
mod random;
pub mod ranking;
pub mod watch;

pub use adjacency::Adjacency;
pub use components::Components;
pub use edge_list::EdgeList;
pub use error::GraphError;
pub use graph::{Graph, MAX_VERTICES, check_size};
pub use memory::available_memory;
pub use nesting::Nesting;
pub use paths::ShortestPaths;
pub use positions::{Placement, Positions};
pub use random::Random;
