//! The parts side by side, the longest first, in rows that make about the shape of a page.

use batchlayout_graph::geometry::{Area, Stacking, minus, shelves};

use crate::Point;
use crate::flow::{ACROSS, ALONG};

/// The width of all over their length, where no part is wider.
const RATIO: f64 = 2.0;
/// A row may always be so many gaps wide.
const LEAST_ROW: f64 = 60.0;

/// Finds the shift that puts each part in its place.
pub(crate) fn shifts(areas: &[Area], gap: f64) -> Vec<Point> {
    let size = |part: usize| [ACROSS, ALONG].map(|k| areas[part][1][k] - areas[part][0][k] + gap);
    let mut order: Vec<usize> = (0..areas.len()).collect();
    order.sort_by(|&a, &b| size(b)[ALONG].total_cmp(&size(a)[ALONG]));
    let covered: f64 = order.iter().map(|&part| size(part)[ACROSS] * size(part)[ALONG]).sum();
    let width = order
        .iter()
        .map(|&part| size(part)[ACROSS])
        .fold((RATIO * covered).sqrt().max(LEAST_ROW * gap), f64::max);

    let sizes = Vec::from_iter((0..areas.len()).map(size));
    let corners = shelves(&sizes, &order, [width, f64::INFINITY], Stacking::Apart, |_, _| None);
    corners.into_iter().flatten().zip(areas).map(|(corner, area)| minus(corner, area[0])).collect()
}
