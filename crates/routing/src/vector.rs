//! Arithmetic on points.

use crate::Point;

pub(crate) fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

/// `a + factor · b`.
pub(crate) fn plus(a: Point, factor: f64, b: Point) -> Point {
    [a[0] + factor * b[0], a[1] + factor * b[1]]
}

pub(crate) fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub(crate) fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

pub(crate) fn distance(a: Point, b: Point) -> f64 {
    dot(minus(a, b), minus(a, b)).sqrt()
}

pub(crate) fn between(a: Point, b: Point, share: f64) -> Point {
    plus(a, share, minus(b, a))
}

/// Of length 1; along x where the two points are one.
pub(crate) fn direction(from: Point, to: Point) -> Point {
    let length = distance(from, to);
    if length > 0.0 { minus(to, from).map(|c| c / length) } else { [1.0, 0.0] }
}

/// A quarter turn.
pub(crate) fn normal([x, y]: Point) -> Point {
    [-y, x]
}

/// How far a box with these halves reaches along a direction.
pub(crate) fn reach(half: [f64; 2], [x, y]: Point) -> f64 {
    half[0] * x.abs() + half[1] * y.abs()
}
