//! The parts side by side, the longest first, in rows that make about the shape of a page.

use batchlayout_graph::nesting::Area;

use crate::Point;
use crate::flow::{ACROSS, ALONG};

/// The width of all over their length, where no part is wider.
const RATIO: f64 = 2.0;
/// In gaps: a row may always be so wide.
const LEAST_ROW: f64 = 60.0;

/// What each must be moved by.
pub(crate) fn shifts(areas: &[Area], gap: f64) -> Vec<Point> {
    let size = |part: usize| [ACROSS, ALONG].map(|k| areas[part][1][k] - areas[part][0][k] + gap);
    let mut order: Vec<usize> = (0..areas.len()).collect();
    order.sort_by(|&a, &b| size(b)[ALONG].total_cmp(&size(a)[ALONG]));
    let covered: f64 = order.iter().map(|&part| size(part)[ACROSS] * size(part)[ALONG]).sum();
    let width = order
        .iter()
        .map(|&part| size(part)[ACROSS])
        .fold((RATIO * covered).sqrt().max(LEAST_ROW * gap), f64::max);

    let mut shifts = vec![[0.0; 2]; areas.len()];
    let (mut next, mut row_end) = ([0.0; 2], 0.0);
    for part in order {
        if next[ACROSS] + size(part)[ACROSS] > width {
            next = [0.0, row_end];
        }
        shifts[part] = [ACROSS, ALONG].map(|k| next[k] - areas[part][0][k]);
        next[ACROSS] += size(part)[ACROSS];
        row_end = f64::max(row_end, next[ALONG] + size(part)[ALONG]);
    }
    shifts
}
