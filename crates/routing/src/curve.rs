//! Cubic Bézier curves, alone and joined.

use batchlayout_graph::geometry::{between, cross, direction, distance, minus, normal, plus};

use crate::Point;

pub(crate) type Cubic = [Point; 4];

/// A piece is followed in at most so many straight steps.
const MOST_STEPS: usize = 24;

/// Where `is_inside` ends, on the way from the first parameter to the second.
pub(crate) fn boundary([mut inside, mut outside]: [f64; 2], is_inside: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..24 {
        let middle = (inside + outside) / 2.0;
        if is_inside(middle) { inside = middle } else { outside = middle }
    }
    outside
}

pub(crate) fn line(from: Point, to: Point) -> Cubic {
    arc(from, to, [0.0; 2])
}

/// A line that is bent to the side. With equal `bulges`, it is the parabola whose middle lies so far out.
pub(crate) fn arc(from: Point, to: Point, bulges: [f64; 2]) -> Cubic {
    let aside = normal(direction(from, to));
    let handle = |share: f64, bulge: f64| plus(between(from, to, share), 4.0 / 3.0 * bulge, aside);
    [from, handle(1.0 / 3.0, bulges[0]), handle(2.0 / 3.0, bulges[1]), to]
}

/// De Casteljau's steps, each with a parameter of its own.
fn blossom(cubic: &Cubic, [r, s, t]: [f64; 3]) -> Point {
    let [a, b, c] = [0, 1, 2].map(|i| between(cubic[i], cubic[i + 1], r));
    between(between(a, b, s), between(b, c, s), t)
}

/// How far its handles lie from the line between its ends.
pub(crate) fn bend(cubic: &Cubic) -> f64 {
    let along = direction(cubic[0], cubic[3]);
    cubic[1..3].iter().map(|&handle| cross(along, minus(handle, cubic[0])).abs()).fold(0.0, f64::max)
}

/// Points after its start, such that the lines between them stay within about a `tolerance` of it.
pub(crate) fn steps(cubic: &Cubic, tolerance: f64) -> impl Iterator<Item = Point> {
    let count = ((bend(cubic) / tolerance).sqrt().ceil() as usize).clamp(1, MOST_STEPS);
    (1..=count).map(
        move |step| if step == count { cubic[3] } else { blossom(cubic, [step as f64 / count as f64; 3]) },
    )
}

/// Pieces that follow each other. A parameter's whole part is the number of its piece.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Curve(pub Vec<Cubic>);

impl Curve {
    /// The last parameter.
    pub fn end(&self) -> f64 {
        self.0.len() as f64
    }

    pub fn at(&self, parameter: f64) -> Point {
        let piece = (parameter as usize).min(self.0.len() - 1);
        blossom(&self.0[piece], [parameter - piece as f64; 3])
    }

    pub fn points(&self, tolerance: f64) -> Vec<Point> {
        let start = self.0.first().map(|first| first[0]);
        start.into_iter().chain(self.0.iter().flat_map(|cubic| steps(cubic, tolerance))).collect()
    }

    /// Cuts out a part, which is empty unless `from` lies before `to`.
    pub fn part(&self, from: f64, to: f64) -> Self {
        let of_piece = |(number, cubic): (usize, &Cubic)| {
            let [a, b] = [from, to].map(|parameter| (parameter - number as f64).clamp(0.0, 1.0));
            (a < b).then(|| [[a, a, a], [a, a, b], [a, b, b], [b, b, b]].map(|t| blossom(cubic, t)))
        };
        Self(self.0.iter().enumerate().filter_map(of_piece).collect())
    }

    /// The parameter at which it first leaves a region, coming from its start (0) or its end (1).
    pub fn exit(&self, end: usize, covers: impl Fn(Point) -> bool) -> f64 {
        const TRIES: usize = 8;
        let count = TRIES * self.0.len();
        let parameter = |step: usize| (if end == 0 { step } else { count - step }) as f64 / TRIES as f64;
        match (0..=count).find(|&step| !covers(self.at(parameter(step)))) {
            Some(0) => parameter(0),
            Some(step) => boundary([parameter(step - 1), parameter(step)], |t| covers(self.at(t))),
            None => parameter(count),
        }
    }
}

pub(crate) fn length(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| distance(pair[0], pair[1])).sum()
}

/// The point so far along a line of at least two points, and the direction there.
pub(crate) fn along(points: &[Point], mut length: f64) -> (Point, Point) {
    let mut last = [points[0], points[1]];
    for pair in points.windows(2) {
        last = [pair[0], pair[1]];
        if length <= distance(pair[0], pair[1]) {
            return (plus(pair[0], length, direction(pair[0], pair[1])), direction(pair[0], pair[1]));
        }
        length -= distance(pair[0], pair[1]);
    }
    (last[1], direction(last[0], last[1]))
}
