//! A cubic Bézier curve.

use crate::geometry::{Point, Step, between, distance};

#[derive(Clone, Copy)]
pub(super) struct Curve(pub [Point; 4]);

impl Curve {
    /// The parabola whose middle lies `bulge` to the side of the straight line.
    pub fn arc(from: Point, to: Point, bulge: f32) -> Self {
        let factor = 4.0 / 3.0 * bulge / distance(from, to).max(1e-3);
        let shift = [factor * (from[1] - to[1]), factor * (to[0] - from[0])];
        let handle = |share: f32| [0, 1].map(|k| between(from, to, share)[k] + shift[k]);
        Self([from, handle(1.0 / 3.0), handle(2.0 / 3.0), to])
    }

    /// De Casteljau's steps, each with a parameter of its own.
    fn blossom(&self, [r, s, t]: [f32; 3]) -> Point {
        let [a, b, c] = [0, 1, 2].map(|i| between(self.0[i], self.0[i + 1], r));
        between(between(a, b, s), between(b, c, s), t)
    }

    pub fn at(&self, t: f32) -> Point {
        self.blossom([t; 3])
    }

    /// Where `is_inside` ends, on the way from the parameter `inside` to `outside`.
    pub fn exit(&self, mut inside: f32, mut outside: f32, is_inside: impl Fn(Point) -> bool) -> f32 {
        for _ in 0..16 {
            let middle = (inside + outside) / 2.0;
            if is_inside(self.at(middle)) { inside = middle } else { outside = middle }
        }
        outside
    }

    pub fn steps(&self, from: f32, to: f32, is_straight: bool) -> Vec<Step> {
        let handles = [self.blossom([from, from, to]), self.blossom([from, to, to]), self.at(to)];
        vec![
            Step::Move(self.at(from)),
            if is_straight { Step::Line(self.at(to)) } else { Step::Cubic(handles) },
        ]
    }
}
