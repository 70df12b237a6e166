//! Points, boxes, a tree of boxes and the packing of boxes, for every crate that places things.

mod area;
mod box_tree;
mod packing;
mod vector;

pub use area::{Area, NOWHERE, area_around, area_of, holds, middle_of, overlap, size_of_area, touch, union};
pub use box_tree::BoxTree;
pub use packing::{Stacking, shelves};
pub use vector::{
    Point, Real, between, cross, direction, distance, dot, minus, normal, plus, reach, squared_distance,
};
