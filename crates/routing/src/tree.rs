//! A tree of boxes, which finds those that a line or another box meets.

pub(crate) use batchlayout_graph::nesting::Area;
use batchlayout_graph::nesting::{NOWHERE, union};

use crate::Point;
use crate::vector::{cross, minus, reach};

const PER_LEAF: usize = 3;

struct Node {
    area: Area,
    /// Its items, or for an inner node its second child and 0. The first child follows it.
    range: [u32; 2],
    axis: usize,
}

pub(crate) struct Tree {
    nodes: Vec<Node>,
    items: Vec<(Area, u32)>,
}

pub(crate) fn overlap(a: &Area, b: &Area) -> bool {
    (a[0][0] < b[1][0]) & (b[0][0] < a[1][0]) & (a[0][1] < b[1][1]) & (b[0][1] < a[1][1])
}

pub(crate) fn around(a: Point, b: Point) -> Area {
    union([a, a], [b, b])
}

pub(crate) fn holds(outer: &Area, inner: &Area) -> bool {
    (0..2).all(|k| outer[0][k] <= inner[0][k] && inner[1][k] <= outer[1][k])
}

/// Whether the line between two points runs through a box.
pub(crate) fn cuts(from: Point, to: Point, area: &Area) -> bool {
    overlap(&around(from, to), area) && straddles(from, minus(to, from), area)
}

fn straddles(from: Point, along: Point, [low, high]: &Area) -> bool {
    let half = minus(*high, *low).map(|side| side / 2.0);
    let centre = [low[0] + half[0], low[1] + half[1]];
    cross(along, minus(centre, from)).abs() <= reach(half, [along[1], along[0]])
}

impl Tree {
    /// Each area has a number of the caller's.
    pub fn new(items: impl Iterator<Item = (Area, usize)>) -> Self {
        let mut tree =
            Self { nodes: Vec::new(), items: items.map(|(area, item)| (area, item as u32)).collect() };
        if !tree.items.is_empty() {
            tree.split(0, tree.items.len());
        }
        tree
    }

    fn split(&mut self, start: usize, end: usize) {
        let items = &mut self.items[start..end];
        let area = items.iter().map(|item| item.0).fold(NOWHERE, union);
        let axis = usize::from(area[1][1] - area[0][1] > area[1][0] - area[0][0]);
        let place = self.nodes.len();
        self.nodes.push(Node { area, range: [start as u32, end as u32], axis });
        if items.len() > PER_LEAF {
            let middle = |(area, _): &(Area, u32)| area[0][axis] + area[1][axis];
            items.sort_by(|a, b| middle(a).total_cmp(&middle(b)));
            self.split(start, start.midpoint(end));
            self.nodes[place].range = [self.nodes.len() as u32, 0];
            self.split(start.midpoint(end), end);
        }
    }

    /// The first item that is wanted among those whose area the line runs through, roughly from its start on.
    pub fn find_along(&self, from: Point, to: Point, is_wanted: impl FnMut(usize) -> bool) -> Option<usize> {
        let (span, along) = (around(from, to), minus(to, from));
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
        // Each level halves the items, and leaves one node waiting.
        let mut waiting = [0; 34];
        let mut count = usize::from(!self.nodes.is_empty());
        while count > 0 {
            count -= 1;
            let place = waiting[count];
            let node = &self.nodes[place as usize];
            match node.range {
                _ if !meets(&node.area) => {}
                [second, 0] => {
                    let order =
                        if along[node.axis] >= 0.0 { [second, place + 1] } else { [place + 1, second] };
                    waiting[count..count + 2].copy_from_slice(&order);
                    count += 2;
                }
                [start, end] => {
                    let mut items = self.items[start as usize..end as usize].iter();
                    if let Some(&(_, item)) =
                        items.find(|(area, item)| meets(area) && is_wanted(*item as usize))
                    {
                        return Some(item as usize);
                    }
                }
            }
        }
        None
    }
}

#[test]
fn the_tree_finds_what_a_plain_search_does() {
    let mut random = batchlayout_graph::Random::new(1, 0);
    let mut point = || [(); 2].map(|()| 100.0 * random.unit());
    let areas: Vec<Area> = (0..200).map(|_| point()).map(|low| [low, low.map(|c| c + 4.0)]).collect();
    let tree = Tree::new(areas.iter().copied().zip(0..));
    let mut total = 0;
    for _ in 0..200 {
        let (from, to) = (point(), point());
        let mut found = Vec::new();
        tree.find_along(from, to, |item| {
            found.push(item);
            false
        });
        found.sort_unstable();
        assert_eq!(found, Vec::from_iter((0..200).filter(|&item| cuts(from, to, &areas[item]))));
        total += found.len();
    }
    assert!(total > 200);
}
