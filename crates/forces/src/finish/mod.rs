//! A local search for drawings of up to some hundred vertices, which are points, or boxes in nested groups.
//!
//! It pays for crossings, for narrow angles, for vertices on each other or on an edge, and for stress.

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

pub(crate) use boxes::{Boxes, arrange};
pub(crate) use descent::descend_once;
pub(crate) use points::{MOST_VERTICES, Points, finish};
pub(crate) use search::Effort;
pub use sketch::Body;
pub(crate) use symmetry::level;

type Point = batchlayout_graph::geometry::Point<f32>;
