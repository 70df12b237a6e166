//! An edge as it is drawn, and whether two cross, by exact orientation tests.

use robust::{Coord, orient2d};

#[derive(Clone, Copy)]
pub(crate) struct Segment {
    pub left: Coord<f64>,
    pub right: Coord<f64>,
}

impl Segment {
    pub fn bottom(&self) -> f64 {
        self.left.y.min(self.right.y)
    }

    pub fn top(&self) -> f64 {
        self.left.y.max(self.right.y)
    }

    /// Whether the other's ends lie strictly on opposite sides of this one's line.
    #[inline]
    fn parts(&self, other: &Self) -> bool {
        let [a, b] = [other.left, other.right].map(|end| orient2d(self.left, self.right, end));
        (a < 0.0) & (b > 0.0) | (a > 0.0) & (b < 0.0)
    }

    #[inline]
    pub fn crosses(&self, other: &Self) -> bool {
        // Shared ends are common, and would take the slow exact path.
        let apart = (self.bottom() > other.top()) | (other.bottom() > self.top());
        let touch = [self.left, self.right].iter().any(|end| (*end == other.left) | (*end == other.right));
        !(apart | touch) && self.parts(other) & other.parts(self)
    }
}
