//! Finding the boxes that a line or another box meets.

use batchlayout_graph::geometry::{Area, BoxTree, Point, area_of, cross, middle_of, minus, overlap, reach};

pub(crate) struct Tree {
    boxes: BoxTree<4>,
    items: Vec<(Area, u32)>,
}

/// Tells whether the line between two points runs through a box.
pub(crate) fn cuts(from: Point, to: Point, area: &Area) -> bool {
    overlap(&area_of([from, to]), area) && straddles(from, minus(to, from), area)
}

fn straddles(from: Point, along: Point, [low, high]: &Area) -> bool {
    let half = minus(*high, *low).map(|side| side / 2.0);
    let centre = [low[0] + half[0], low[1] + half[1]];
    cross(along, minus(centre, from)).abs() <= reach(half, [along[1], along[0]])
}

impl Tree {
    /// Each area comes with a number of the caller's.
    pub fn new(items: impl Iterator<Item = (Area, usize)>) -> Self {
        let mut items = Vec::from_iter(items.map(|(area, item)| (area, item as u32)));
        BoxTree::<4>::sort(&mut items, |&(area, item)| (middle_of(area), item));
        Self { boxes: BoxTree::new(&items, |item| item.0), items }
    }

    /// Finds the first item that is wanted among those whose area the line runs through, roughly from its start on.
    pub fn find_along(&self, from: Point, to: Point, is_wanted: impl FnMut(usize) -> bool) -> Option<usize> {
        let (span, along) = (area_of([from, to]), minus(to, from));
        self.find(|area| overlap(&span, area) & straddles(from, along, area), along, is_wanted)
    }

    pub fn find_within(&self, span: &Area, is_wanted: impl FnMut(usize) -> bool) -> Option<usize> {
        self.find(|area| overlap(span, area), [1.0; 2], is_wanted)
    }

    fn find(
        &self,
        meets: impl Fn(&Area) -> bool,
        along: Point,
        mut is_wanted: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let number = |place: usize| self.items[place].1 as usize;
        self.boxes
            .find_along(along, &meets, |place| meets(&self.items[place].0) && is_wanted(number(place)))
            .map(number)
    }
}
