//! The drawing's direction. Every step works in one frame, whose first axis runs across the ranks and whose second along the flow.

use crate::{Flow, Point};

pub(crate) const ACROSS: usize = 0;
pub(crate) const ALONG: usize = 1;

/// For each axis of that frame, how far something reaches towards the low and the high side.
pub(crate) type Reach = [[f64; 2]; 2];

#[derive(Clone, Copy)]
pub(crate) struct Axes(pub Flow);

impl Axes {
    /// The caller's axis for each of the frame's, and its sign. A rank starts at the left, or at the top.
    fn axes(self) -> [(usize, f64); 2] {
        match self.0 {
            Flow::Up => [(0, 1.0), (1, 1.0)],
            Flow::Right => [(1, -1.0), (0, 1.0)],
            Flow::Left => [(1, -1.0), (0, -1.0)],
            _ => [(0, 1.0), (1, -1.0)],
        }
    }

    pub fn size_within<T: Copy>(self, size: [T; 2]) -> [T; 2] {
        self.axes().map(|(axis, _)| size[axis])
    }

    pub fn point_within(self, point: Point) -> Point {
        self.axes().map(|(axis, sign)| sign * point[axis])
    }

    /// The `margins` lie towards the caller's low and high corner.
    pub fn margins_within(self, [low, high]: [[f64; 2]; 2]) -> Reach {
        self.axes()
            .map(|(axis, sign)| if sign > 0.0 { [low[axis], high[axis]] } else { [high[axis], low[axis]] })
    }

    pub fn point_outside(self, point: Point) -> Point {
        let mut outside = [0.0; 2];
        for ((axis, sign), c) in self.axes().into_iter().zip(point) {
            // Adding zero turns a negative zero into the plain one.
            outside[axis] = sign * c + 0.0;
        }
        outside
    }
}
