//! The guarantee: each body that still overlaps another moves to a free place near it.
//!
//! The loose bodies search at the same time, each along a spiral of its own. Those that found the same place search on.
//! A spiral widens geometrically, so it soon leaves any crowd.

use batchlayout_graph::Random;
use batchlayout_graph::geometry::{Point, dot};
use rayon::prelude::*;

use crate::body::{Body, PER_TASK};
use crate::stacks::turned;
use crate::tree;
use crate::tree::Tree;

/// The factor on a spiral's radius for each place tried. Less finds nearer places, and more finds one sooner.
const WIDENING: f64 = 1.02;

/// Bodies that overlap no other and stay where they are.
struct Settled {
    bodies: Vec<Body>,
    tree: Tree,
}

impl Settled {
    fn new(bodies: Vec<Body>) -> Self {
        Self { tree: Tree::new(&bodies, Body::bounds), bodies }
    }

    fn blocks(&self, body: &Body) -> bool {
        tree::overlapping(&self.tree, &self.bodies, body, |_| true).is_some()
    }
}

struct Search {
    home: Point,
    direction: Point,
    radius: f64,
}

impl Search {
    fn new(body: &Body) -> Self {
        let direction = Random::new(0, body.vertex.into()).in_ball::<2>().map(|c| f64::from(c) + 1e-9);
        let length = dot(direction, direction).sqrt();
        let half = body.half();
        // Less than this would not move a body far from the origin at all.
        let least = (1e-15 * body.at[0].abs().max(body.at[1].abs())).max(1e-150);
        Self {
            home: body.at,
            direction: direction.map(|c| c / length),
            radius: (0.05 * (half[0] + half[1])).max(least),
        }
    }

    fn find_place(&mut self, body: &mut Body, settled: &[Settled]) {
        batchlayout_graph::watch::checkpoint();
        let mut tries = 0;
        while settled.iter().any(|settled| settled.blocks(body)) {
            body.at = [0, 1].map(|k| self.home[k] + self.radius * self.direction[k]);
            self.direction = turned(self.direction);
            // A speck deep inside a large body has a long way to go.
            self.radius *= if tries < 400 { WIDENING } else { 1.5 };
            tries += 1;
        }
    }
}

/// Whether each body must give way: it overlaps one that is pinned, or larger, or else drew a better lot.
fn must_move(bodies: &[Body]) -> Vec<bool> {
    let tree = Tree::new(bodies, Body::bounds);
    let rank =
        |body: &Body| (body.is_pinned, body.area().to_bits(), Random::new(1, body.vertex.into()).bits());
    let gives_way = |(i, body): (usize, &Body)| {
        batchlayout_graph::watch::checkpoint_at(i);
        tree::overlapping(&tree, bodies, body, |other| other != i && rank(&bodies[other]) > rank(body))
            .is_some()
    };
    bodies.par_iter().enumerate().with_min_len(PER_TASK).map(gives_way).collect()
}

fn split(bodies: &[Body]) -> (Vec<Body>, Vec<Body>) {
    let must_move = must_move(bodies);
    let those = |wanted: bool| {
        bodies
            .par_iter()
            .zip(&must_move)
            .filter(|&(_, &moves)| moves == wanted)
            .map(|(body, _)| *body)
            .collect()
    };
    (those(false), those(true))
}

/// Changes the bodies' order.
pub(crate) fn settle(bodies: &mut Vec<Body>) {
    let (staying, mut loose) = split(bodies);
    if loose.is_empty() {
        return;
    }
    loose.par_sort_unstable_by_key(|body| body.vertex);
    let mut searches: Vec<(u32, Search)> =
        loose.iter().map(|body| (body.vertex, Search::new(body))).collect();
    let mut settled = vec![Settled::new(staying)];
    while !loose.is_empty() {
        loose
            .par_iter_mut()
            .zip(&mut searches)
            .for_each(|(body, (_, search))| search.find_place(body, &settled));
        tree::sort(&mut loose);
        let staying;
        (staying, loose) = split(&loose);
        settled.push(Settled::new(staying));
        loose.par_sort_unstable_by_key(|body| body.vertex);
        searches.retain(|(vertex, _)| loose.binary_search_by_key(vertex, |body| body.vertex).is_ok());
    }
    bodies.clear();
    settled.iter().for_each(|settled| bodies.extend(&settled.bodies));
}
