//! What routing gives back.

use batchlayout_graph::geometry::distance;

use crate::Point;
use crate::curve::{Curve, bend, length};
use crate::edge::MIDDLE;

/// An edge's way from its source's rim to its target's, and the place of its label.
#[derive(Debug, Clone, PartialEq)]
pub struct Route {
    pub(crate) curve: Curve,
    pub(crate) labels: [Option<Point>; 3],
    pub(crate) is_clear: bool,
    /// How far [`points`](Self::points) may stray from the curve.
    pub(crate) tolerance: f64,
}

impl Route {
    /// Cubic Bézier curves, each of which starts where the one before ends. There are none if the two shapes overlap so far
    /// that nothing is left of the edge.
    pub fn curves(&self) -> &[[Point; 4]] {
        &self.curve.0
    }

    /// The same as straight lines, which stay within a twentieth of the gap unless the curve is very wide.
    pub fn points(&self) -> Vec<Point> {
        self.curve.points(self.tolerance)
    }

    /// Whether it is one straight line.
    pub fn is_straight(&self) -> bool {
        matches!(&self.curve.0[..], [only] if bend(only) < 1e-3 * self.tolerance)
    }

    /// Whether it passes through no vertex. One that is walled in by overlapping vertices cannot be reached otherwise.
    pub fn is_clear(&self) -> bool {
        self.is_clear
    }

    /// The centre of its label; `None` if it has none, or there is no room within the router's bounds.
    pub fn label(&self) -> Option<Point> {
        self.labels[MIDDLE]
    }

    /// The same for the labels at its source and its target, and then for that in its middle.
    pub fn labels(&self) -> [Option<Point>; 3] {
        self.labels
    }

    /// Moves every point, by a change that scales all lengths by one `factor`.
    #[must_use]
    pub fn mapped(&self, factor: f64, change: impl Fn(Point) -> Point + Copy) -> Self {
        let curve = Curve(self.curve.0.iter().map(|cubic| cubic.map(change)).collect());
        Self {
            curve,
            labels: self.labels.map(|at| at.map(change)),
            tolerance: factor * self.tolerance,
            ..*self
        }
    }

    /// Measures the route's length.
    pub fn length(&self) -> f64 {
        length(&self.points())
    }

    /// Without what lies within these distances of its start and of its end, as arrowheads need.
    #[must_use]
    pub fn shortened(&self, by: [f64; 2]) -> Self {
        let Some((first, last)) = self.curve.0.first().zip(self.curve.0.last()) else { return self.clone() };
        let tips = [first[0], last[3]];
        let [from, to] = [0, 1].map(|end| self.curve.exit(end, |point| distance(point, tips[end]) < by[end]));
        Self { curve: self.curve.part(from, to), ..*self }
    }
}
