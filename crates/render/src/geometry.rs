//! Points, areas and paths in pixels, with y downwards.

pub(crate) type Point = [f32; 2];
/// Left, top, right and bottom.
pub(crate) type Area = [f32; 4];

pub(crate) fn around([x, y]: Point, [across, down]: [f32; 2]) -> Area {
    [x - across, y - down, x + across, y + down]
}

pub(crate) fn overlap(a: &Area, b: &Area) -> bool {
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]
}

pub(crate) fn distance(a: Point, b: Point) -> f32 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

pub(crate) fn between(a: Point, b: Point, share: f32) -> Point {
    [0, 1].map(|k| a[k] + (b[k] - a[k]) * share)
}

#[derive(Clone, Copy)]
pub(crate) enum Step {
    Move(Point),
    Line(Point),
    Quad([Point; 2]),
    Cubic([Point; 3]),
    Close,
}

impl Step {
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
