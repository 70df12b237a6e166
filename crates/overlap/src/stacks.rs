//! Bodies on one point have no direction to part in, and no scale separates them.

use batchlayout_graph::geometry::{Point, dot, squared_distance};
use rayon::prelude::*;

use crate::body::{Body, PER_TASK};
use crate::tree;
use crate::tree::Tree;

/// The cosine and sine of the golden angle, whose multiples spread evenly round a circle.
const GOLDEN_TURN: Point = [-0.737_368_878_078_319_9, 0.675_490_294_261_523_8];

pub(crate) fn turned([x, y]: Point) -> Point {
    let [cos, sin] = GOLDEN_TURN;
    [x * cos - y * sin, x * sin + y * cos]
}

/// Lays each stack out as a sunflower's seeds lie, in the room that the nearest other body leaves it.
pub(crate) fn fan_out(bodies: &mut [Body]) {
    // The sort has put a stack's bodies together, so a stack nearly always shows within a leaf. What is missed
    // is a pair or two, which part along an axis.
    let has_stack =
        |leaf: &[Body]| (1..leaf.len()).any(|i| leaf[..i].iter().any(|other| other.at == leaf[i].at));
    if !bodies.par_chunks(tree::PER_LEAF).with_min_len(PER_TASK).any(has_stack) {
        return;
    }
    let key = |body: &Body| (body.at.map(|c| (c + 0.0).to_bits()), !body.is_pinned, body.vertex);
    bodies.par_sort_unstable_by_key(key);
    let mut sites: Vec<Body> = bodies.par_chunk_by(|a, b| a.at == b.at).map(|stack| stack[0]).collect();
    tree::sort(&mut sites);
    let tree = Tree::new(&sites, Body::centre);
    bodies.par_chunk_by_mut(|a, b| a.at == b.at).filter(|stack| stack.len() > 1).for_each(|stack| {
        let centre = stack[0].at;
        let nearest = tree.nearest(centre, 2, |i| sites[i].at);
        let room =
            nearest.get(1).map_or(f64::INFINITY, |&(_, i)| squared_distance(sites[i].at, centre).sqrt());
        let needed = |body: &Body| dot(body.half(), body.half()) / 2.0;
        let total: f64 = stack.iter().map(needed).sum();
        let shrinking = (0.45 * room / total.sqrt()).min(1.0);
        let mut direction = [1.0, 0.0];
        let mut inside = 0.0_f64;
        for body in stack {
            if !body.is_pinned {
                body.at = [0, 1].map(|k| centre[k] + direction[k] * inside.sqrt() * shrinking);
            }
            inside += needed(body);
            direction = turned(direction);
        }
    });
    tree::sort(bodies);
}
