//! Folding a long, thin drawing into rows that run to and fro, so that it fits a page.

use std::f32::consts::PI;

use crate::finish::Point;
use crate::finish::sketch::Sketch;

/// The width over the height that the rows aim at.
const PAGE: f32 = 1.4;
/// A drawing is folded only if it is so many times as long as one of its rows is high.
const THIN: f32 = 8.0;
/// The gap between rows, in typical edges.
const GAP: f32 = 0.6;
/// A row is at least this many times as high as the vertices are apart across it, so that the inside of a turn is not crushed.
const TURNING_ROOM: f32 = 2.0;

/// The drawing lies along x. `None` unless it is thin, and longer than `longest`.
pub(crate) fn folded(sketch: &Sketch, points: &[Point], longest: f32) -> Option<Vec<Point>> {
    let range = |k: usize| {
        points.iter().fold([f32::MAX, f32::MIN], |[low, high], point| [low.min(point[k]), high.max(point[k])])
    };
    let ([left, right], [bottom, top]) = (range(0), range(1));
    let (length, thickness) = (right - left, top - bottom);
    let tallest = sketch.bodies.iter().map(|body| 2.0 * body.half()[1]).fold(0.0, f32::max);
    let pitch = (thickness + tallest + GAP).max(TURNING_ROOM * thickness);
    if length < longest.max(THIN * pitch) {
        return None;
    }
    let rows = (length / (PAGE * pitch)).sqrt().round().max(2.0);
    let radius = pitch / 2.0;
    let turn = PI * radius;
    let straight = (length - (rows - 1.0) * turn) / rows;
    let place = |point: &Point| {
        let (along, aside) = (point[0] - left, point[1] - (bottom + top) / 2.0);
        let row = (along / (straight + turn)).floor().min(rows - 1.0);
        let within = along - row * (straight + turn);
        let direction = if row % 2.0 == 0.0 { 1.0 } else { -1.0 };
        let (sine, cosine) = libm::sincosf((within - straight).max(0.0) / radius);
        let out = radius + direction * aside;
        [
            direction * (within.min(straight) - straight / 2.0 + out * sine),
            out * cosine - radius - row * pitch,
        ]
    };
    Some(points.iter().map(place).collect())
}
