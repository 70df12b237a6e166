//! An edge that follows a guide: its corners are rounded, and it leaves the guide only for its ports and for what is in the way.

use batchlayout_graph::geometry::{between, direction, distance, plus};

use crate::course::{ATTEMPTS, Attempt, Course, Pathfinder};
use crate::curve::{Cubic, Curve, line};
use crate::obstacles::Avoidance;
use crate::shape::Role;
use crate::{Point, search};

/// A guide passes shapes closely, and does not know the groups' names.
const PAST_NAMES: Attempt = Attempt { last_role: Role::Title, standoff: 0.35, tries: 30 };
const LAST: Attempt = ATTEMPTS[ATTEMPTS.len() - 1];
/// In gaps: how far a rounded corner lies from the sharp one at most. The next edge's guide may be near.
const ROUNDING: f64 = 1.2;
/// The shares of that which are tried.
const SHARES: [f64; 3] = [1.0, 0.5, 0.2];

impl Pathfinder<'_> {
    /// `None` if the edge has no guide, or cannot follow it.
    pub fn guided(&self, edge: usize) -> Option<Course> {
        let mut points = self.guides.get(edge).filter(|guide| guide.points.len() > 1)?.points.clone();
        let ends = self.ends(edge);
        let [past_names, past_vertices] = [PAST_NAMES, LAST].map(|attempt| self.avoidance(edge, attempt));
        for end in ends {
            match end.exit {
                Some(exit) => {
                    points[0] = exit.stub;
                    // The first corner led out of the shape, which the port now does.
                    if points.len() > 2 && past_vertices.blocker(exit.stub, points[2]).is_none() {
                        points.remove(1);
                    }
                }
                None if !end.is_inside => return None,
                None => {}
            }
            points.reverse();
        }

        let mut way = Vec::from_iter(ends[0].exit.map(|exit| exit.rim));
        way.push(points[0]);
        for leg in points.windows(2).map(|pair| [pair[0], pair[1]]) {
            let around = |avoidance: &Avoidance, attempt: Attempt| {
                let found =
                    search::find(avoidance, leg, attempt.standoff * self.obstacles.gap(), attempt.tries)?;
                Some(Vec::from_iter(found[1..].iter().map(|waypoint| waypoint.at)))
            };
            match past_names.blocker(leg[0], leg[1]) {
                None => way.push(leg[1]),
                Some(_) => {
                    way.extend(around(&past_names, PAST_NAMES).or_else(|| around(&past_vertices, LAST))?)
                }
            }
        }
        way.extend(ends[1].exit.map(|exit| exit.rim));
        Some(Course::Guided(rounded(&past_vertices, &way)))
    }
}

fn rounded(avoidance: &Avoidance, points: &[Point]) -> Curve {
    let mut curve = Vec::new();
    let mut reached = points[0];
    for three in points.windows(3) {
        let corner = three[1];
        let [back, onwards] = [three[0], three[2]].map(|other| direction(corner, other));
        // A parabola that starts so far from the corner passes it at a quarter of this, times that distance.
        let sharpness = distance([0.0; 2], plus(back, 1.0, onwards));
        let room = distance(corner, three[0]).min(distance(corner, three[2])) / 2.0;
        let reach = room.min(4.0 * ROUNDING * avoidance.obstacles.gap() / sharpness);
        let parabola = |share: f64| -> Cubic {
            let [from, to] = [back, onwards].map(|way| plus(corner, share * reach, way));
            [from, between(from, corner, 2.0 / 3.0), between(to, corner, 2.0 / 3.0), to]
        };
        let turn = SHARES.into_iter().map(parabola).find(|cubic| avoidance.lets_pass(cubic));
        let [from, to] = turn.map_or([corner; 2], |cubic| [cubic[0], cubic[3]]);
        if distance(reached, from) > 1e-3 * avoidance.obstacles.tolerance() {
            curve.push(line(reached, from));
        }
        curve.extend(turn);
        reached = to;
    }
    curve.push(line(reached, points[points.len() - 1]));
    Curve(curve)
}
