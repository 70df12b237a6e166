//! A smooth curve through waypoints. It swings as wide as the obstacles allow.

use batchlayout_graph::geometry::{direction, distance, dot, minus, plus};

use crate::Point;
use crate::curve::{Cubic, Curve, line};
use crate::obstacles::Avoidance;

/// The lengths of a piece's handles that are tried, as shares of its own.
const HANDLES: [f64; 4] = [1.0 / 3.0, 0.17, 0.07, 0.02];
/// A curve may come nearer to an obstacle than its waypoints' lines do: to this share of their margin.
const CURVED_MARGIN: f64 = 0.6;

/// The lines between the `points` must be clear. `headings` are the directions of travel at the first and the last, if they are given.
pub(crate) fn through(avoidance: &Avoidance, points: &[Point], headings: [Option<Point>; 2]) -> Curve {
    let avoidance = Avoidance { margin: CURVED_MARGIN * avoidance.margin, ..*avoidance };
    let last = points.len() - 1;
    let mut tangents: Vec<Option<Point>> = points.windows(3).map(|three| Some(tangent(three))).collect();
    tangents.insert(0, headings[0]);
    tangents.push(headings[1]);
    let piece = |number: usize| {
        let [from, to] = [points[number], points[number + 1]];
        let chord = direction(from, to);
        // A free end mirrors the other, as in an arc.
        let mirrored = |tangent: Option<Point>| {
            tangent.map_or(chord, |own| plus(own.map(|c| -c), 2.0 * dot(own, chord), chord))
        };
        let leaving = tangents[number].unwrap_or_else(|| mirrored(tangents[number + 1]));
        let arriving = tangents[number + 1].unwrap_or_else(|| mirrored(tangents[number]));
        let with_handles = |share: f64| -> Cubic {
            let length = share * distance(from, to);
            [from, plus(from, length, leaving), plus(to, -length, arriving), to]
        };
        HANDLES
            .into_iter()
            .map(with_handles)
            .find(|cubic| avoidance.lets_pass(cubic))
            .unwrap_or(line(from, to))
    };
    Curve((0..last).map(piece).collect())
}

/// Gives the tangent at the middle one of three points. It leans towards the longer line, which would otherwise swing far out.
fn tangent(three: &[Point]) -> Point {
    let weighted = |from: Point, to: Point| direction(from, to).map(|c| c * distance(from, to).sqrt());
    direction([0.0; 2], minus(weighted(three[0], three[1]), weighted(three[2], three[1])))
}
