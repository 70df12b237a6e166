//! A part that has been drawn, in the frame of the flow.

use batchlayout_graph::geometry::{Area, NOWHERE, union};
use batchlayout_graph::ranking::Guide;

use crate::Point;
use crate::flow::Reach;

#[derive(Default)]
pub(crate) struct PlacedPart {
    pub centres: Vec<Point>,
    /// A guide for each edge, or none at all.
    pub ways: Vec<Guide>,
    /// Around all of it.
    pub area: Area,
    /// `None` where they were not counted.
    pub crossings: Option<u64>,
    /// The edges that lead backwards.
    pub turned: usize,
    pub contradicted: usize,
}

pub(crate) fn area_of(covered: impl Iterator<Item = (Point, Reach)>) -> Area {
    let own = |(at, reach): (Point, Reach)| {
        [[0, 1].map(|k| at[k] - reach[k][0]), [0, 1].map(|k| at[k] + reach[k][1])]
    };
    covered.map(own).fold(NOWHERE, union)
}
