//! The steps that outlines and glyphs are traced in.

use crate::Point;

/// One step along a path.
#[derive(Clone, Copy)]
pub enum Step {
    /// Starts a new piece at a point.
    Move(Point),
    /// Draws a straight line to a point.
    Line(Point),
    /// Draws a quadratic curve by its handle and its end.
    Quad([Point; 2]),
    /// Draws a cubic curve by its two handles and its end.
    Cubic([Point; 3]),
    /// Draws a straight line to where the piece started.
    Close,
}

impl Step {
    /// Moves each of its points.
    pub fn mapped(self, change: impl Fn(Point) -> Point) -> Self {
        match self {
            Self::Move(to) => Self::Move(change(to)),
            Self::Line(to) => Self::Line(change(to)),
            Self::Quad(points) => Self::Quad(points.map(change)),
            Self::Cubic(points) => Self::Cubic(points.map(change)),
            Self::Close => Self::Close,
        }
    }
}
