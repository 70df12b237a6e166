//! What edges end at, and go around.

use std::sync::Arc;

use batchlayout_graph::geometry::{distance, dot, minus, plus, reach};

use crate::Point;

/// The form that fills a shape's width and height.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Outline {
    /// A rectangle with its sides along the axes.
    Box,
    /// An ellipse or a circle.
    Ellipse,
    /// A polygon by its corners, with each coordinate from -1 to 1.
    Polygon(Arc<[Point]>),
}

/// How much it matters that no edge crosses a shape. Where routes are hard to find, the last are given up first.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Role {
    Vertex,
    Title,
    Group,
    Text,
    /// Edges may end at it, and pass over it.
    Unseen,
}

/// A vertex, a group's box or a text.
#[derive(Debug, Clone)]
#[must_use]
pub struct Shape {
    pub(crate) outline: Outline,
    pub(crate) centre: Point,
    pub(crate) half: [f64; 2],
    pub(crate) role: Role,
    pub(crate) parent: Option<usize>,
}

impl Shape {
    /// A vertex, with its width and height.
    pub fn new(outline: Outline, centre: Point, size: [f64; 2]) -> Self {
        Self { outline, centre, half: size.map(|side| side / 2.0), role: Role::Vertex, parent: None }
    }

    /// A group's box. Edges go around it unless an end lies [`within`](Self::within) it, and labels may lie in it.
    pub fn group(centre: Point, size: [f64; 2]) -> Self {
        Self { role: Role::Group, ..Self::new(Outline::Box, centre, size) }
    }

    /// A text. Edges go around it where that takes few turns.
    pub fn text(centre: Point, size: [f64; 2]) -> Self {
        Self { role: Role::Text, ..Self::new(Outline::Box, centre, size) }
    }

    /// A group's name, which edges avoid as they do foreign boxes.
    pub fn title(centre: Point, size: [f64; 2]) -> Self {
        Self { role: Role::Title, ..Self::new(Outline::Box, centre, size) }
    }

    /// Makes it no obstacle.
    pub fn unseen(self) -> Self {
        Self { role: Role::Unseen, ..self }
    }

    /// The number of the group that holds it, or of the vertex whose text it is. That shape must come after this one.
    pub fn within(self, parent: impl Into<Option<usize>>) -> Self {
        Self { parent: parent.into(), ..self }
    }

    pub(crate) fn covers(&self, point: Point) -> bool {
        let [x, y] = [0, 1].map(|k| (point[k] - self.centre[k]) / self.half[k]);
        match &self.outline {
            Outline::Box => x.abs() < 1.0 && y.abs() < 1.0,
            Outline::Ellipse => x * x + y * y < 1.0,
            Outline::Polygon(corners) => {
                let sides = corners.iter().zip(corners.iter().cycle().skip(1));
                let is_to_the_right = |(a, b): &(&Point, &Point)| {
                    (a[1] > y) != (b[1] > y) && x < a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1])
                };
                sides.filter(is_to_the_right).count() % 2 == 1
            }
        }
    }

    /// How far it reaches from its centre along a direction.
    pub(crate) fn support(&self, direction: Point) -> f64 {
        let scaled = [self.half[0] * direction[0], self.half[1] * direction[1]];
        match &self.outline {
            Outline::Box => reach(self.half, direction),
            Outline::Ellipse => dot(scaled, scaled).sqrt(),
            Outline::Polygon(corners) => {
                corners.iter().map(|&corner| dot(corner, scaled)).fold(0.0, f64::max)
            }
        }
    }

    /// Finds where a ray from a point inside leaves the shape.
    pub(crate) fn rim(&self, from: Point, direction: Point) -> Point {
        let farthest = distance(from, self.centre) + self.half[0] + self.half[1];
        let along = |length: f64| plus(from, length, direction);
        along(crate::curve::boundary([0.0, farthest], |length| self.covers(along(length))))
    }

    /// Gives the shape's box, with a margin.
    pub(crate) fn area(&self, margin: f64) -> batchlayout_graph::geometry::Area {
        let half = self.half.map(|half| half + margin);
        [minus(self.centre, half), plus(self.centre, 1.0, half)]
    }
}
