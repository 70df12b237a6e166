#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod adjacency;
mod build;
#[doc(hidden)]
#[allow(missing_docs, reason = "not public")]
pub mod clock;
#[allow(missing_docs, reason = "only TextColumn is public")]
mod column;
mod components;
mod edge_list;
mod error;
pub mod generate;
mod graph;
#[doc(hidden)]
#[allow(missing_docs, reason = "not public")]
pub mod internal;
#[cfg(feature = "look")]
#[doc(hidden)]
#[allow(missing_docs, reason = "not public")]
pub mod look;
mod memory;
#[doc(hidden)]
#[allow(missing_docs, reason = "only Nesting is public")]
pub mod nesting;
mod order;
mod paths;
mod positions;
mod principal;
mod random;
#[doc(hidden)]
#[allow(missing_docs, reason = "not public")]
pub mod ranking;
#[doc(hidden)]
#[allow(missing_docs, reason = "not public")]
pub mod values;
mod vertices;
#[doc(hidden)]
#[allow(missing_docs, reason = "not public")]
pub mod watch;

pub use adjacency::Adjacency;
pub use column::TextColumn;
pub use components::Components;
pub use edge_list::EdgeList;
pub use error::GraphError;
pub use graph::{Graph, MAX_VERTICES, check_size};
pub use memory::available_memory;
#[doc(inline)]
pub use nesting::Nesting;
pub use paths::ShortestPaths;
pub use positions::{Placement, Positions};
pub use random::Random;
pub use vertices::Vertices;
