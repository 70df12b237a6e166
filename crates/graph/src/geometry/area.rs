//! Boxes whose sides run along the axes.

use super::{Point, Real, minus};

/// A box, as its low and its high corner.
pub type Area<T = f64> = [Point<T>; 2];

/// The empty box, which leaves any other as it is in a [`union`].
pub const NOWHERE: Area = [[f64::MAX; 2], [f64::MIN; 2]];

/// Makes the box of this half width and height around a centre.
#[inline]
pub fn area_around<T: Real>(centre: Point<T>, half: [T; 2]) -> Area<T> {
    [minus(centre, half), [centre[0] + half[0], centre[1] + half[1]]]
}

/// Makes the smallest box that holds the points.
#[inline]
pub fn area_of(points: impl IntoIterator<Item = Point>) -> Area {
    points.into_iter().fold(NOWHERE, |area, point| union(area, [point; 2]))
}

/// Makes the smallest box that holds two others.
#[inline]
pub fn union<T: Real>(a: Area<T>, b: Area<T>) -> Area<T> {
    let least = |a: T, b: T| if a < b { a } else { b };
    let most = |a: T, b: T| if a > b { a } else { b };
    [[least(a[0][0], b[0][0]), least(a[0][1], b[0][1])], [most(a[1][0], b[1][0]), most(a[1][1], b[1][1])]]
}

/// Gives a box's width and height.
#[inline]
pub fn size_of_area<T: Real>([low, high]: Area<T>) -> [T; 2] {
    minus(high, low)
}

/// Gives a box's centre.
#[inline]
pub fn middle_of([low, high]: Area) -> Point {
    [(low[0] + high[0]) / 2.0, (low[1] + high[1]) / 2.0]
}

/// Tells whether two boxes share more than their rims.
#[inline]
pub fn overlap<T: Real>(a: &Area<T>, b: &Area<T>) -> bool {
    (a[0][0] < b[1][0]) & (b[0][0] < a[1][0]) & (a[0][1] < b[1][1]) & (b[0][1] < a[1][1])
}

/// Tells whether two boxes share any point.
#[inline]
pub fn touch(a: &Area, b: &Area) -> bool {
    (a[0][0] <= b[1][0]) & (b[0][0] <= a[1][0]) & (a[0][1] <= b[1][1]) & (b[0][1] <= a[1][1])
}

/// Tells whether one box lies wholly within another.
#[inline]
pub fn holds<T: Real>(outer: &Area<T>, inner: &Area<T>) -> bool {
    (0..2).all(|k| outer[0][k] <= inner[0][k] && inner[1][k] <= outer[1][k])
}
