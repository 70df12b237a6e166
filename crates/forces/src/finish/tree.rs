//! A drawing of a tree without crossings: the vertices lie on circles about its middle, each subtree in a wedge of its own.

use std::f32::consts::TAU;

use batchlayout_graph::geometry::minus;
use batchlayout_graph::primitives::rising_order;

use crate::finish::Point;
use crate::finish::sketch::Sketch;

/// Around each vertex, the edges come in the order that they have in the `drawn` tree.
pub(crate) fn without_crossings(tree: &Sketch, drawn: &[Point]) -> Vec<Point> {
    let n = tree.len();
    let (order, parents) = downwards(tree, middle(tree));
    let mut leaves = vec![0.0_f32; n];
    for &v in order.iter().rev() {
        leaves[v] = leaves[v].max(1.0);
        if v != parents[v] {
            leaves[parents[v]] += leaves[v];
        }
    }
    let mut points = vec![[0.0; 2]; n];
    // A wedge's middle and width, and the radius at which its vertex lies.
    let mut wedges = vec![(0.0, TAU, 0.0); n];
    for &v in &order {
        let (direction, width, radius) = wedges[v];
        // Within the tangent at their parent, the children's edges stay outside its circle.
        let width = if radius == 0.0 { width } else { width.min(2.0 * libm::acosf(radius / (radius + 1.0))) };
        let mut start = direction - width / 2.0;
        for child in children_in_turn(tree, drawn, v, parents[v]) {
            let own = width * leaves[child] / leaves[v];
            let (sine, cosine) = libm::sincosf(start + own / 2.0);
            wedges[child] = (start + own / 2.0, own, radius + 1.0);
            points[child] = [(radius + 1.0) * cosine, (radius + 1.0) * sine];
            start += own;
        }
    }
    points
}

/// The vertices breadth first, and each one's parent. The root is its own.
fn downwards(tree: &Sketch, root: usize) -> (Vec<usize>, Vec<usize>) {
    let mut order = vec![root];
    let mut parents = vec![root; tree.len()];
    for place in 0..tree.len() {
        let v = order[place];
        for &(child, _) in &tree.incident[v] {
            if child != parents[v] {
                parents[child] = v;
                order.push(child);
            }
        }
    }
    (order, parents)
}

/// The vertex whose branches each have at most half of the vertices.
fn middle(tree: &Sketch) -> usize {
    let (order, parents) = downwards(tree, 0);
    let mut sizes = vec![1; tree.len()];
    for &v in order[1..].iter().rev() {
        if 2 * sizes[v] > tree.len() {
            return v;
        }
        sizes[parents[v]] += sizes[v];
    }
    0
}

/// Anticlockwise from the parent.
fn children_in_turn(tree: &Sketch, drawn: &[Point], v: usize, parent: usize) -> Vec<usize> {
    let angle = |u: usize| {
        let [x, y] = minus(drawn[u], drawn[v]);
        libm::atan2f(y, x)
    };
    let turn = |u: usize| (angle(u) - angle(parent)).rem_euclid(TAU);
    let children: Vec<usize> = tree.incident[v].iter().map(|&(u, _)| u).filter(|&u| u != parent).collect();
    let order = rising_order(children.iter().map(|&child| f64::from(turn(child))));
    order.into_iter().map(|place| children[place]).collect()
}
