//! Smooth outlines around the cells of a grid that lie above 0, by marching squares.

use std::collections::BTreeMap;

use batchlayout_graph::geometry::between;

use crate::Point;
use crate::items::Step;

/// The place between a cell inside and its neighbour outside.
type Crossing = [usize; 2];

/// The grid's rim must lie below 0. Holes run the other way round.
pub(super) fn around(heights: &[f32], columns: usize, centre: impl Fn(usize) -> Point) -> Vec<Step> {
    let mut next: BTreeMap<Crossing, Crossing> = BTreeMap::new();
    for first in 0..heights.len() - columns - 1 {
        let corners = [first, first + 1, first + columns + 1, first + columns];
        let is_inside = |corner: usize| heights[corners[corner % 4]] > 0.0;
        // Around the square, the outline leads from where a run of inner corners starts to where it ends.
        for start in (1..=4).filter(|&corner| is_inside(corner) && !is_inside(corner - 1)) {
            let end = (start..).find(|&corner| !is_inside(corner + 1)).unwrap_or(start);
            next.insert([corners[start % 4], corners[start - 1]], [corners[end % 4], corners[(end + 1) % 4]]);
        }
    }
    let place = |[inner, outer]: Crossing| {
        between(centre(inner), centre(outer), heights[inner] / (heights[inner] - heights[outer]))
    };
    let mut steps = Vec::new();
    while let Some((first, mut crossing)) = next.pop_first() {
        let mut ring = vec![place(first)];
        while let Some(after) = next.remove(&crossing) {
            ring.push(place(std::mem::replace(&mut crossing, after)));
        }
        let at = |number: usize| ring[number % ring.len()];
        let eased = |number: usize| between(at(number + 1), between(at(number), at(number + 2), 0.5), 0.6);
        let halfway = |number: usize| between(eased(number), eased(number + 1), 0.5);
        steps.push(Step::Move(halfway(0)));
        steps.extend((1..=ring.len()).map(|number| Step::Quad([eased(number), halfway(number)])));
        steps.push(Step::Close);
    }
    steps
}
