#![doc = include_str!("../README.md")]
#![allow(missing_docs, reason = "not public")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod bending;
mod boxes;
mod costs;
mod descent;
mod distances;
mod faults;
mod grouped;
mod points;
mod rotations;
mod search;
mod sketch;
mod spans;
mod symmetry;
mod tree;

#[doc(hidden)]
pub use boxes::{Boxes, arrange};
#[doc(hidden)]
pub use descent::{Pair, descend_once};
#[doc(hidden)]
pub use points::{MOST_VERTICES, Points, finish};
#[doc(hidden)]
pub use search::Effort;
#[doc(hidden)]
pub use sketch::Body;
#[doc(hidden)]
pub use symmetry::level;

type Point = [f32; 2];
