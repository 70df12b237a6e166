//! A short way among obstacles: A* over their corners, which finds its steps as it goes. From each corner it heads for the goal.
//! Where a shape is in the way, it heads for the two corners that pass that shape instead. So it meets only the shapes
//! near the way, and needs no graph of all sight lines.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use batchlayout_graph::geometry::distance;
use hashbrown::HashSet;

use crate::Point;
use crate::obstacles::Avoidance;

/// The factor on the distance that is left. Above 1, the way may be as much longer, and is found far sooner.
const HASTE: f64 = 1.15;
/// Each turn counts for so many gaps.
const TURN: f64 = 2.0;

/// A shape, and the side of its hull that ends there.
pub(crate) type Corner = (u32, u8);

#[derive(Clone, Copy)]
pub(crate) struct Waypoint {
    pub at: Point,
    pub corner: Option<Corner>,
}

struct Reached {
    waypoint: Waypoint,
    length: f64,
    previous: usize,
}

/// The waypoints from `start` to `goal`, both included. Corners lie `standoff` from their shapes, which is more than the margin.
/// It gives up after so many `tries`.
pub(crate) fn find(
    avoidance: &Avoidance,
    [start, goal]: [Point; 2],
    standoff: f64,
    tries: usize,
) -> Option<Vec<Waypoint>> {
    let obstacles = avoidance.obstacles;
    if [start, goal].iter().any(|&end| avoidance.blocker(end, end).is_some()) {
        return None;
    }
    let place = |corner: Option<Corner>| {
        corner.map_or(goal, |(shape, side)| obstacles.corner(shape as usize, side.into(), standoff))
    };
    let mut reached =
        vec![Reached { waypoint: Waypoint { at: start, corner: None }, length: 0.0, previous: 0 }];
    let mut settled: HashSet<Corner> = HashSet::new();
    let mut passed: HashSet<(usize, usize)> = HashSet::new();
    // Lengths are not negative, so they sort as their bits do. A step to no corner leads to the goal.
    let mut steps: BinaryHeap<Reverse<(u64, usize, Option<Corner>)>> =
        BinaryHeap::from([Reverse((0, 0, None))]);
    for _ in 0..tries {
        let Reverse((_, from, corner)) = steps.pop()?;
        if corner.is_some_and(|corner| settled.contains(&corner)) {
            continue;
        }
        let (at, to, length) = (reached[from].waypoint.at, place(corner), reached[from].length);
        match (avoidance.blocker(at, to), corner) {
            (Some(shape), _) if passed.insert((from, shape)) => {
                for side in obstacles.tangents(shape, at, avoidance.margin) {
                    let corner = Some((shape as u32, side as u8));
                    let estimate =
                        length + distance(at, place(corner)) + HASTE * distance(place(corner), goal);
                    steps.push(Reverse((estimate.to_bits(), from, corner)));
                }
            }
            (Some(_), _) => {}
            (None, Some(own)) => {
                settled.insert(own);
                let length = length + distance(at, to) + TURN * obstacles.gap();
                steps.push(Reverse(((length + HASTE * distance(to, goal)).to_bits(), reached.len(), None)));
                reached.push(Reached { waypoint: Waypoint { at: to, corner }, length, previous: from });
            }
            (None, None) => {
                let back =
                    std::iter::successors(Some(from), |&step| (step > 0).then(|| reached[step].previous));
                let mut way: Vec<Waypoint> = back.map(|step| reached[step].waypoint).collect();
                way.reverse();
                way.push(Waypoint { at: goal, corner: None });
                return Some(shortcut(avoidance, way));
            }
        }
    }
    None
}

/// Drops the waypoints that can be left out.
fn shortcut(avoidance: &Avoidance, way: Vec<Waypoint>) -> Vec<Waypoint> {
    let mut kept: Vec<Waypoint> = Vec::new();
    for next in way {
        while kept.len() > 1 && avoidance.blocker(kept[kept.len() - 2].at, next.at).is_none() {
            kept.pop();
        }
        kept.push(next);
    }
    kept
}
