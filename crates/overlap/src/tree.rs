//! The tree of boxes over bodies.

use std::ops::{ControlFlow, Range};

use batchlayout_graph::geometry::{BoxTree, touch};

use crate::body::Body;

pub(crate) const PER_LEAF: usize = 8;

pub(crate) type Tree = BoxTree<PER_LEAF>;

pub(crate) fn sort(bodies: &mut [Body]) {
    Tree::sort(bodies, |body| (body.at, body.vertex));
}

/// Finds the place of a body that `body` overlaps, among those that `counts` accepts.
pub(crate) fn overlapping(
    tree: &Tree,
    bodies: &[Body],
    body: &Body,
    counts: impl Fn(usize) -> bool,
) -> Option<usize> {
    let mut search = |mut run: Range<usize>| {
        run.find(|&i| body.overlaps(&bodies[i]) && counts(i))
            .map_or(ControlFlow::Continue(()), ControlFlow::Break)
    };
    let bounds = body.bounds();
    tree.visit(|area| touch(area, &bounds), &mut search).break_value()
}
