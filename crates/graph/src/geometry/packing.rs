//! Packing boxes on shelves.

use super::{Area, Point};

/// Whether short boxes may stand on each other beside a tall one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stacking {
    /// No box stands on another, so each starts at the top of its shelf.
    Apart,
    /// A shelf is filled column by column.
    InColumns,
}

/// Places boxes on the shelves of a page, and returns each one's top left corner, measured right and down.
///
/// The boxes come in an `order` of falling height. `blocked(top, bottom)` says which stretch of a shelf is taken.
/// Returns `None` if the page is too small.
pub fn shelves(
    sizes: &[[f64; 2]],
    order: &[usize],
    page: [f64; 2],
    stacking: Stacking,
    blocked: impl Fn(f64, f64) -> Option<[f64; 2]>,
) -> Option<Vec<Point>> {
    let mut corners = vec![[0.0; 2]; sizes.len()];
    let mut waiting = order;
    let mut top = 0.0;
    while let Some(&tallest) = waiting.first() {
        let bottom = top + sizes[tallest][1];
        if bottom > page[1] {
            return None;
        }
        let [left, right] = blocked(top, bottom).unwrap_or([page[0]; 2]);
        for [from, to] in [[0.0, left], [right, page[0]]] {
            waiting = &waiting[fill([[from, top], [to, bottom]], sizes, waiting, stacking, &mut corners)..];
        }
        top = bottom;
    }
    Some(corners)
}

/// Fills a stretch of a shelf, and returns how many of the `waiting` boxes it took.
fn fill(
    [low, high]: Area,
    sizes: &[[f64; 2]],
    waiting: &[usize],
    stacking: Stacking,
    corners: &mut [Point],
) -> usize {
    let [mut left, mut top] = low;
    let mut right = left;
    for (count, &index) in waiting.iter().enumerate() {
        let [width, height] = sizes[index];
        if stacking == Stacking::Apart || top + height > high[1] {
            [left, top] = [right, low[1]];
        }
        if left + width > high[0] {
            return count;
        }
        corners[index] = [left, top];
        right = right.max(left + width);
        top += height;
    }
    waiting.len()
}
