//! Routes that turn at the same corner are moved apart there, so that each can be followed.

use batchlayout_graph::geometry::{between, cross, direction, dot};

use crate::course::{Course, Pathfinder};
use crate::search::Corner;

/// In gaps: the distance between two routes, and the most that all at one corner may take.
const STEP: f64 = 0.7;
const WIDEST: f64 = 3.5;

struct Turn {
    corner: Corner,
    /// The sharpest turns lie innermost.
    straightness: f64,
    /// Among equal turns, as those of edges with the same ends are. It keeps each on its side, whichever way they turn.
    order: i64,
    edge: usize,
    place: usize,
}

pub(crate) fn spread(finder: &Pathfinder, courses: &mut [Course]) {
    let mut turns = Vec::new();
    for (edge, course) in courses.iter().enumerate() {
        let Course::Way { waypoints, .. } = course else { continue };
        let [source, target] = finder.edges[edge].ends;
        for (place, three) in (1..).zip(waypoints.windows(3)) {
            let [arriving, leaving] = [0, 1].map(|k| direction(three[k].at, three[k + 1].at));
            let is_to_the_left = (cross(arriving, leaving) > 0.0) == (source < target);
            let order = if is_to_the_left { edge as i64 } else { -(edge as i64) };
            let turn = |corner| Turn { corner, straightness: dot(arriving, leaving), order, edge, place };
            turns.extend(three[1].corner.map(turn));
        }
    }
    turns.sort_by(|a, b| {
        a.corner.cmp(&b.corner).then(a.straightness.total_cmp(&b.straightness)).then(a.order.cmp(&b.order))
    });

    for shared in turns.chunk_by(|a, b| a.corner == b.corner) {
        batchlayout_graph::watch::checkpoint();
        let step = finder.obstacles.gap() * STEP.min(WIDEST / shared.len() as f64);
        for (rank, turn) in shared.iter().enumerate().skip(1) {
            let Course::Way { waypoints, attempt } = &mut courses[turn.edge] else { continue };
            let avoidance = finder.avoidance(turn.edge, *attempt);
            let (shape, side) = turn.corner;
            let margin = attempt.standoff * finder.obstacles.gap() + step * rank as f64;
            let wanted = finder.obstacles.corner(shape as usize, side.into(), margin);
            let [before, own, after] =
                [turn.place - 1, turn.place, turn.place + 1].map(|place| waypoints[place].at);
            let is_clear = |&at: &[f64; 2]| {
                avoidance.blocker(before, at).or_else(|| avoidance.blocker(at, after)).is_none()
            };
            let mut tries = [1.0, 0.6, 0.3].into_iter().map(|share| between(own, wanted, share));
            waypoints[turn.place].at = tries.find(is_clear).unwrap_or(own);
        }
    }
}
