//! Which bodies are near enough to touch.

use std::ops::{ControlFlow, Range};

use batchlayout_graph::geometry::{Area, area_around, touch};
use rayon::prelude::*;

use crate::body::{Body, PER_TASK};
use crate::tree;
use crate::tree::{PER_LEAF, Tree};

/// A leaf's bodies share one search, unless it finds more than this many: then a large body or a crowd is among them.
const MOST_SHARED: usize = 200;
/// One body has at most so many contacts. The bound keeps a crowd from taking quadratic time.
const MOST_CONTACTS: usize = 48;

/// Two vertices that overlap.
pub(crate) fn first_overlap(bodies: &[Body]) -> Option<[usize; 2]> {
    let tree = Tree::new(bodies, Body::bounds);
    bodies.par_iter().enumerate().with_min_len(PER_TASK).find_map_first(|(i, body)| {
        batchlayout_graph::watch::checkpoint_at(i);
        let other = tree::overlapping(&tree, bodies, body, |other| other != i)?;
        Some([body.vertex as usize, bodies[other].vertex as usize])
    })
}

/// The contacts of one task's bodies.
#[derive(Default)]
pub(crate) struct Contacts {
    others: Vec<u32>,
    ends: Vec<u32>,
}

impl Contacts {
    /// For each task, the pairs whose bounds meet when `swell` times as large.
    pub fn find(bodies: &[Body], swell: f64) -> Vec<Self> {
        let bounds = |body: &Body| area_around(body.at, body.half().map(|half| half * swell));
        let tree = Tree::new(bodies, bounds);
        let of_task = |(task, leaves): (usize, &[Area])| {
            batchlayout_graph::watch::checkpoint();
            let mut contacts = Self::default();
            let mut near = Vec::new();
            for (leaf, area) in leaves.iter().enumerate() {
                let is_shared = gather(&tree, area, |i| bounds(&bodies[i]), &mut near);
                let first = task * PER_TASK + leaf * PER_LEAF;
                for i in first..bodies.len().min(first + PER_LEAF) {
                    let own = bounds(&bodies[i]);
                    if !is_shared {
                        gather(&tree, &own, |i| bounds(&bodies[i]), &mut near);
                    }
                    contacts.add_row(i as u32, &own, &near);
                }
            }
            contacts
        };
        tree.leaves().par_chunks(PER_TASK / PER_LEAF).enumerate().map(of_task).collect()
    }

    fn add_row(&mut self, body: u32, own: &Area, near: &[(Area, u32)]) {
        let start = self.others.len();
        self.others.resize(start + near.len(), 0);
        // Every candidate is written and only some are kept, as a branch here could not be predicted.
        let mut end = start;
        for (rect, other) in near {
            self.others[end] = *other;
            end += usize::from(touch(rect, own) & (*other != body));
        }
        self.others.truncate(end.min(start + MOST_CONTACTS));
        self.ends.push(self.others.len() as u32);
    }

    /// Lists the contacts of the task's body number `row`.
    #[inline]
    pub fn of(&self, row: usize) -> &[u32] {
        let start = if row == 0 { 0 } else { self.ends[row - 1] };
        &self.others[start as usize..self.ends[row] as usize]
    }
}

/// Fills `near` with the bodies that meet `area`, and returns whether those are all.
fn gather(tree: &Tree, area: &Area, bounds: impl Fn(usize) -> Area, near: &mut Vec<(Area, u32)>) -> bool {
    near.clear();
    let mut take = |run: Range<usize>| {
        near.extend(run.map(|i| (bounds(i), i as u32)).filter(|(rect, _)| touch(rect, area)));
        if near.len() > MOST_SHARED { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    tree.visit(|node| touch(node, area), &mut take).is_continue()
}
