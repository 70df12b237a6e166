//! The shapes as obstacles: each is wrapped in eight sides, which can be moved out by any margin.

use std::array::from_fn;

use batchlayout_graph::geometry::{Area, cross, direction, dot, holds, minus};

use crate::curve::{Cubic, steps};
use crate::shape::{Outline, Role, Shape};
use crate::tree::Tree;
use crate::{Point, Router};

pub(crate) const SIDES: usize = 8;
/// In gaps: how far the lines that stand for a curve may stray from it.
const TOLERANCE: f64 = 0.05;

/// Anticlockwise, each side's outward direction and its distance from the shape's centre.
struct Hull([(Point, f64); SIDES]);

impl Hull {
    fn around(shape: &Shape) -> Self {
        // The slanted sides of a wide ellipse or diamond lie flatter. Those of a box only round its corners off.
        let is_slanted = shape.outline != Outline::Box && shape.half.iter().all(|&half| half > 0.0);
        let slope = if is_slanted { (shape.half[0] / shape.half[1]).clamp(0.1, 10.0) } else { 1.0 };
        let [x, y] = direction([0.0; 2], [1.0, slope]);
        let normals = [[1.0, 0.0], [x, y], [0.0, 1.0], [-x, y], [-1.0, 0.0], [-x, -y], [0.0, -1.0], [x, -y]];
        Self(normals.map(|normal| (normal, shape.support(normal))))
    }

    /// The points are from the shape's centre (Cyrus and Beck 1978).
    fn is_cut(&self, from: Point, to: Point, margin: f64) -> bool {
        let [mut enters, mut leaves] = [0.0_f64, 1.0];
        for &(normal, support) in &self.0 {
            let [start, end] = [from, to].map(|point| dot(normal, point) - support - margin);
            match (start >= 0.0, end >= 0.0) {
                (true, true) => return false,
                (true, false) => enters = enters.max(start / (start - end)),
                (false, true) => leaves = leaves.min(start / (start - end)),
                (false, false) => {}
            }
        }
        enters < leaves
    }
}

pub(crate) struct Obstacles {
    pub shapes: Vec<Shape>,
    pub router: Router,
    hulls: Vec<Hull>,
    pub tree: Tree,
}

/// What one edge must keep clear of.
#[derive(Clone, Copy)]
pub(crate) struct Avoidance<'a> {
    pub obstacles: &'a Obstacles,
    /// The edge's own shapes. It may pass through those around them.
    pub ends: [usize; 2],
    /// Whether it starts from the middle of each, and so may pass through that and what lies in it.
    pub starts_inside: [bool; 2],
    /// Shapes of this role and the ones before it are in the way.
    pub last_role: Role,
    pub margin: f64,
}

impl Obstacles {
    pub fn new(shapes: Vec<Shape>, router: &Router) -> Self {
        let seen = shapes.iter().enumerate().filter(|(_, shape)| shape.role != Role::Unseen);
        let tree = Tree::new(seen.map(|(number, shape)| (shape.area(router.gap), number)));
        Self { hulls: shapes.iter().map(Hull::around).collect(), shapes, router: *router, tree }
    }

    pub fn gap(&self) -> f64 {
        self.router.gap
    }

    pub fn tolerance(&self) -> f64 {
        TOLERANCE * self.router.gap
    }

    pub fn is_in_bounds(&self, area: &Area) -> bool {
        self.router.bounds.is_none_or(|bounds| holds(&bounds, area))
    }

    /// Whether `inner` lies within `outer` at any depth, and is not the same.
    pub fn is_within(&self, inner: usize, outer: usize) -> bool {
        let outwards = std::iter::successors(self.shapes[inner].parent, |&shape| self.shapes[shape].parent);
        inner < outer && outwards.take_while(|&shape| shape <= outer).any(|shape| shape == outer)
    }

    /// Whether a box comes within a margin of a shape's hull.
    pub fn touches(&self, shape: usize, [low, high]: &Area, margin: f64) -> bool {
        let centre = self.shapes[shape].centre;
        self.hulls[shape].0.iter().all(|&(normal, support)| {
            let nearest = from_fn(|k| if normal[k] > 0.0 { low[k] } else { high[k] });
            dot(normal, minus(nearest, centre)) < support + margin
        })
    }

    /// Where a side meets the next, if both are moved out by a margin.
    pub fn corner(&self, shape: usize, side: usize, margin: f64) -> Point {
        let hull = &self.hulls[shape].0;
        let [(a, to_a), (b, to_b)] = [hull[side], hull[(side + 1) % SIDES]];
        let [to_a, to_b] = [to_a + margin, to_b + margin];
        let offset = [to_a * b[1] - to_b * a[1], to_b * a[0] - to_a * b[0]];
        from_fn(|k| self.shapes[shape].centre[k] + offset[k] / cross(a, b))
    }

    /// The two corners at which the view from a point passes the shape; none from within the margin.
    pub fn tangents(&self, shape: usize, from: Point, margin: f64) -> impl Iterator<Item = usize> + use<> {
        let offset = minus(from, self.shapes[shape].centre);
        let is_seen = self.hulls[shape].0.map(|(normal, support)| dot(normal, offset) >= support + margin);
        (0..SIDES).filter(move |&side| is_seen[side] != is_seen[(side + 1) % SIDES])
    }
}

impl Avoidance<'_> {
    fn minds(&self, number: usize) -> bool {
        let obstacles = self.obstacles;
        let shape = &obstacles.shapes[number];
        let is_own = |end: usize| {
            let own = self.ends[end];
            let is_open = self.starts_inside[end] && (number == own || obstacles.is_within(number, own));
            // No way leads out of a vertex that lies on the end.
            let lies_on_it =
                number != own && shape.role != Role::Group && shape.covers(obstacles.shapes[own].centre);
            is_open || lies_on_it || obstacles.is_within(own, number)
        };
        shape.role <= self.last_role && !is_own(0) && !is_own(1)
    }

    /// A shape in the way from one point to another.
    pub fn blocker(&self, from: Point, to: Point) -> Option<usize> {
        let obstacles = self.obstacles;
        obstacles.tree.find_along(from, to, |shape| {
            let centre = obstacles.shapes[shape].centre;
            // An edge that ends at a port touches its own shape.
            let margin = if self.ends.contains(&shape) { self.margin.min(0.0) } else { self.margin };
            obstacles.hulls[shape].is_cut(minus(from, centre), minus(to, centre), margin) && self.minds(shape)
        })
    }

    pub fn lets_pass(&self, cubic: &Cubic) -> bool {
        let mut from = cubic[0];
        steps(cubic, self.obstacles.tolerance()).all(|to| {
            let is_in_bounds = to == cubic[3] || self.obstacles.is_in_bounds(&[to, to]);
            is_in_bounds && self.blocker(std::mem::replace(&mut from, to), to).is_none()
        })
    }
}
