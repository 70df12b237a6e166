//! Arithmetic on points, in either precision and any dimension.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

/// A point in the plane, as x and y.
pub type Point<T = f64> = [T; 2];

/// A coordinate, which is an `f32` or an `f64`.
pub trait Real: Copy + PartialOrd + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    /// Takes the square root.
    fn root(self) -> Self;
}

impl Real for f32 {
    #[inline(always)]
    fn root(self) -> Self {
        self.sqrt()
    }
}

impl Real for f64 {
    #[inline(always)]
    fn root(self) -> Self {
        self.sqrt()
    }
}

/// Computes `a - b`.
#[inline(always)]
pub fn minus<T: Real, const D: usize>(a: [T; D], b: [T; D]) -> [T; D] {
    from_fn(|axis| a[axis] - b[axis])
}

/// Computes `a + factor · b`.
#[inline(always)]
pub fn plus<T: Real, const D: usize>(a: [T; D], factor: T, b: [T; D]) -> [T; D] {
    from_fn(|axis| a[axis] + factor * b[axis])
}

/// Computes the dot product.
#[inline(always)]
pub fn dot<T: Real, const D: usize>(a: [T; D], b: [T; D]) -> T {
    (1..D).fold(a[0] * b[0], |sum, axis| sum + a[axis] * b[axis])
}

/// Computes the cross product, which is positive if `b` lies anticlockwise of `a`.
#[inline(always)]
pub fn cross<T: Real>(a: Point<T>, b: Point<T>) -> T {
    a[0] * b[1] - a[1] * b[0]
}

/// Computes the square of the distance between two points.
#[inline(always)]
pub fn squared_distance<T: Real, const D: usize>(a: [T; D], b: [T; D]) -> T {
    dot(minus(a, b), minus(a, b))
}

/// Computes the distance between two points.
#[inline(always)]
pub fn distance<T: Real, const D: usize>(a: [T; D], b: [T; D]) -> T {
    squared_distance(a, b).root()
}

/// Finds the point that lies a `share` of the way from `a` to `b`.
#[inline(always)]
pub fn between<T: Real>(a: Point<T>, b: Point<T>, share: T) -> Point<T> {
    plus(a, share, minus(b, a))
}

/// Finds the unit vector from one point to another. It runs along x where the two are one.
#[inline]
pub fn direction(from: Point, to: Point) -> Point {
    let length = distance(from, to);
    if length > 0.0 { minus(to, from).map(|c| c / length) } else { [1.0, 0.0] }
}

/// Turns a vector by a quarter, anticlockwise.
#[inline]
pub fn normal([x, y]: Point) -> Point {
    [-y, x]
}

/// Measures how far a box of this half width and height reaches along a direction.
#[inline]
pub fn reach(half: [f64; 2], [x, y]: Point) -> f64 {
    half[0] * x.abs() + half[1] * y.abs()
}
