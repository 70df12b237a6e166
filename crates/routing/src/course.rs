//! Each edge's course: a straight line, else one arc, else a way from corner to corner.

use batchlayout_graph::geometry::{direction, distance, normal, plus};
use batchlayout_graph::ranking::Guide;
use batchlayout_graph::watch;
use rayon::prelude::*;

use crate::curve::{Cubic, Curve, arc, line};
use crate::edge::MIDDLE;
use crate::ends::End;
use crate::obstacles::{Avoidance, Obstacles};
use crate::search::Waypoint;
use crate::shape::Role;
use crate::{Edge, Point, Route, lanes, loops, search, smoothing};

/// One try at a route. Each asks less than the one before.
#[derive(Clone, Copy)]
pub(crate) struct Attempt {
    pub last_role: Role,
    /// A way turns so many gaps from a shape.
    pub standoff: f64,
    /// The steps that a search may take.
    pub tries: usize,
}

pub(crate) const ATTEMPTS: [Attempt; 5] = [
    Attempt { last_role: Role::Text, standoff: 1.0, tries: 30 },
    Attempt { last_role: Role::Group, standoff: 1.0, tries: 3000 },
    Attempt { last_role: Role::Group, standoff: 0.35, tries: 3000 },
    Attempt { last_role: Role::Vertex, standoff: 0.35, tries: 3000 },
    Attempt { last_role: Role::Vertex, standoff: 0.03, tries: 6000 },
];
/// A line may pass a shape at this share of the standoff.
const MARGIN: f64 = 0.6;
/// The arcs that are tried, by their bulge beside their length, and then by the share of it at each handle.
const BULGES: [f64; 6] = [0.03, 0.06, 0.1, 0.14, 0.19, 0.25];
const LEANINGS: [[f64; 2]; 3] = [[1.0, 1.0], [1.5, 0.5], [0.5, 1.5]];
/// No curve bulges by more gaps than this. A wider arc would stray from its ends' surroundings.
const WIDEST_BULGE: f64 = 14.0;
/// The lengths of the handles at ports that are tried, beside the edge's.
const PORT_HANDLES: [f64; 3] = [0.4, 0.2, 0.7];

pub(crate) enum Course {
    Drawn { cubic: Cubic, is_clear: bool },
    Way { waypoints: Vec<Waypoint>, attempt: Attempt },
    Guided(Curve),
}

pub(crate) struct Pathfinder<'a> {
    pub obstacles: &'a Obstacles,
    pub edges: &'a [Edge],
    /// A guide for each edge, or none at all.
    pub guides: &'a [Guide],
}

impl Pathfinder<'_> {
    pub fn all(&self) -> Vec<Course> {
        let mut neighbours = vec![Vec::new(); self.obstacles.shapes.len()];
        for &Edge { ends: [u, v], .. } in self.edges.iter().filter(|edge| edge.ends[0] != edge.ends[1]) {
            neighbours[u].push(self.obstacles.shapes[v].centre);
            neighbours[v].push(self.obstacles.shapes[u].centre);
        }
        let sheaves = lanes::sheaves(self.edges);
        watch::expect(sheaves.len());
        let of_sheaf = |sheaf: &Vec<usize>| {
            watch::advance(1);
            let first = &self.edges[sheaf[0]];
            let courses = if first.is_loop() {
                self.loops(sheaf, &neighbours[first.ends[0]])
            } else {
                let guided: Option<Vec<Course>> = sheaf.iter().map(|&edge| self.guided(edge)).collect();
                guided.unwrap_or_else(|| self.sheaf(sheaf))
            };
            Vec::from_iter(sheaf.iter().copied().zip(courses))
        };
        let mut courses: Vec<(usize, Course)> = sheaves.par_iter().flat_map_iter(of_sheaf).collect();
        courses.sort_unstable_by_key(|&(edge, _)| edge);
        courses.into_iter().map(|(_, course)| course).collect()
    }

    pub fn ends(&self, edge: usize) -> [End; 2] {
        End::both(self.obstacles, &self.edges[edge])
    }

    pub fn avoidance(&self, edge: usize, attempt: Attempt) -> Avoidance<'_> {
        let own = &self.edges[edge];
        Avoidance {
            obstacles: self.obstacles,
            ends: own.ends,
            starts_inside: if own.is_loop() { [true; 2] } else { self.ends(edge).map(|end| end.is_inside) },
            last_role: attempt.last_role,
            margin: MARGIN * attempt.standoff * self.obstacles.gap(),
        }
    }

    fn loops(&self, sheaf: &[usize], neighbours: &[Point]) -> Vec<Course> {
        let labels: Vec<_> = sheaf.iter().map(|&edge| self.edges[edge].labels[MIDDLE]).collect();
        let cubics = loops::around(&self.avoidance(sheaf[0], ATTEMPTS[0]), &labels, neighbours);
        cubics.into_iter().map(|cubic| Course::Drawn { cubic, is_clear: true }).collect()
    }

    fn sheaf(&self, sheaf: &[usize]) -> Vec<Course> {
        let ends = self.ends(sheaf[0]);
        let gap = self.obstacles.gap();
        let lanes = lanes::bulges(self.edges, sheaf, ends.map(|end| end.at), gap);
        let drawn = |cubics: Vec<Cubic>, is_clear: bool| {
            let is_reversed = |edge: usize| self.edges[edge].ends != self.edges[sheaf[0]].ends;
            let own = |(&edge, [a, b, c, d]): (&usize, Cubic)| {
                if is_reversed(edge) { [d, c, b, a] } else { [a, b, c, d] }
            };
            sheaf.iter().zip(cubics).map(own).map(|cubic| Course::Drawn { cubic, is_clear }).collect()
        };
        let plain =
            || side_by_side(plain_curves(ends, gap).next().expect("the first is direct"), &lanes, 1.0);
        if !self.obstacles.router.avoids {
            return drawn(plain(), true);
        }
        for attempt in ATTEMPTS {
            let avoidance = self.avoidance(sheaf[0], attempt);
            let widths = if sheaf.len() > 1 { &[1.0, 0.5][..] } else { &[1.0] };
            let mut tries = widths.iter().flat_map(|&width| {
                let lanes = &lanes;
                plain_curves(ends, gap).map(move |middle| side_by_side(middle, lanes, width))
            });
            if let Some(cubics) = tries.find(|cubics| cubics.iter().all(|cubic| avoidance.lets_pass(cubic))) {
                return drawn(cubics, true);
            }
            let way =
                search::find(&avoidance, ends.map(|end| end.free()), attempt.standoff * gap, attempt.tries);
            // Without a corner to spread at, edges with the same ends would be one line.
            if let Some(way) = way.filter(|way| way.len() > 2 || sheaf.len() == 1) {
                let own = |&edge: &usize| {
                    let mut waypoints = way.clone();
                    if self.edges[edge].ends != self.edges[sheaf[0]].ends {
                        waypoints.reverse();
                    }
                    Course::Way { waypoints, attempt }
                };
                return sheaf.iter().map(own).collect();
            }
        }
        let avoidance = self.avoidance(sheaf[0], ATTEMPTS[ATTEMPTS.len() - 1]);
        let narrow = [0.25, 0.1, 0.02].map(|width| side_by_side(line(ends[0].at, ends[1].at), &lanes, width));
        match narrow.into_iter().find(|cubics| cubics.iter().all(|cubic| avoidance.lets_pass(cubic))) {
            Some(cubics) => drawn(cubics, true),
            None => drawn(plain(), false),
        }
    }

    /// A course for one edge that passes a point, if it is given; `None` if the `attempt` finds none.
    pub fn alone(&self, edge: usize, via: Option<Point>, attempt: Attempt) -> Option<Course> {
        let (ends, gap) = (self.ends(edge), self.obstacles.gap());
        let avoidance = self.avoidance(edge, attempt);
        let leg = |from: Point, to: Point| {
            search::find(&avoidance, [from, to], attempt.standoff * gap, attempt.tries)
        };
        let waypoints = match via {
            Some(via) => [&leg(ends[0].free(), via)?[..], &leg(via, ends[1].free())?[1..]].concat(),
            None => match plain_curves(ends, gap).find(|cubic| avoidance.lets_pass(cubic)) {
                Some(cubic) => return Some(Course::Drawn { cubic, is_clear: true }),
                None => leg(ends[0].free(), ends[1].free())?,
            },
        };
        Some(Course::Way { waypoints, attempt })
    }

    /// Smooths a course, and cuts it at the rims.
    pub fn finish(&self, edge: usize, course: Course) -> Route {
        let route = |curve, is_clear| Route {
            curve,
            labels: [None; 3],
            is_clear,
            tolerance: self.obstacles.tolerance(),
        };
        let own = &self.edges[edge];
        let ends = self.ends(edge);
        let (mut curve, is_clear) = match course {
            Course::Drawn { cubic, is_clear } if own.is_loop() => return route(Curve(vec![cubic]), is_clear),
            Course::Drawn { cubic, is_clear } => (Curve(vec![cubic]), is_clear),
            Course::Guided(curve) => (curve, true),
            Course::Way { waypoints, attempt } => {
                let points: Vec<Point> = waypoints.iter().map(|waypoint| waypoint.at).collect();
                let headings =
                    [(0, 1.0), (1, -1.0)].map(|(end, sign)| Some(ends[end].exit?.heading.map(|c| sign * c)));
                (smoothing::through(&self.avoidance(edge, attempt), &points, headings), true)
            }
        };
        // A curve from a port starts at the rim or at the stub's end.
        let (start, end) = (curve.at(0.0), curve.at(curve.end()));
        if distance(ends[0].at, start) > self.obstacles.tolerance() {
            curve.0.insert(0, line(ends[0].at, start));
        }
        if distance(ends[1].at, end) > self.obstacles.tolerance() {
            curve.0.push(line(end, ends[1].at));
        }
        let cut = |end: usize| {
            curve.exit(end, |point| ends[end].is_inside && self.obstacles.shapes[own.ends[end]].covers(point))
        };
        route(curve.part(cut(0), cut(1)), is_clear)
    }
}

/// Single curves between two ends, from the most direct on.
fn plain_curves(ends: [End; 2], gap: f64) -> Box<dyn Iterator<Item = Cubic>> {
    let [from, to] = ends.map(|end| end.exit.map_or(end.at, |exit| exit.rim));
    let length = distance(from, to);
    if ends.iter().any(|end| end.exit.is_some()) {
        let curve = move |share: f64| {
            let reach =
                (share * length).max(distance(from, ends[0].free())).max(distance(to, ends[1].free()));
            let first = ends[0].exit.map(|exit| plus(from, reach, exit.heading));
            let second = ends[1].exit.map(|exit| plus(to, reach, exit.heading));
            let towards = |own: Point, other: Option<Point>| {
                plus(own, length / 3.0, direction(own, other.unwrap_or(own)))
            };
            [
                from,
                first.unwrap_or_else(|| towards(from, second)),
                second.unwrap_or_else(|| towards(to, first)),
                to,
            ]
        };
        return Box::new(PORT_HANDLES.into_iter().map(curve));
    }
    let bulges =
        BULGES.into_iter().map(move |share| share * length).filter(move |&bulge| bulge <= WIDEST_BULGE * gap);
    let arcs = bulges.flat_map(move |bulge| {
        LEANINGS.into_iter().flat_map(move |leaning| {
            [bulge, -bulge].map(|bulge| arc(from, to, leaning.map(|share| share * bulge)))
        })
    });
    Box::new([line(from, to)].into_iter().chain(arcs))
}

/// A curve for each lane, around the one in the `middle`, at a share of their usual `width`.
fn side_by_side(middle: Cubic, lanes: &[f64], width: f64) -> Vec<Cubic> {
    let [from, first, second, to] = middle;
    let aside = normal(direction(from, to));
    let shifted = |handle: Point, bulge: f64| plus(handle, 4.0 / 3.0 * width * bulge, aside);
    lanes.iter().map(|&bulge| [from, shifted(first, bulge), shifted(second, bulge), to]).collect()
}
