//! What one vertex would cost at each of several places. The places lie in lanes and all else is broadcast, so each sums its
//! terms in one order at any vector width.

use batchlayout_graph::geometry::{Area, NOWHERE, dot, minus, union};

use crate::finish::Point;
use crate::finish::faults::{Segment, crosses, gap_between, larger, smaller};
use crate::finish::sketch::{Body, Sketch};
use crate::finish::spans::{Span, Spans, meet, span_of};

pub(crate) const LANES: usize = 16;
pub(crate) type Lanes = [f32; LANES];

/// Edges at a vertex pay for an angle whose cosine is above this: 50 degrees.
const NARROW: f32 = 0.64;
/// Two edges pay for a bend with this share of the weight of angles.
const STRAIGHTNESS: f32 = 0.25;
/// Past so many edges, a vertex's angles are left to the edges' clearances.
const MOST_ANGLES: usize = 12;

/// The price of each kind of fault.
#[derive(Clone, Copy)]
pub(crate) struct Weights {
    pub crossing: f32,
    /// The cost of a vertex right on an edge.
    pub graze: f32,
    /// The cost of two bodies that touch.
    pub overlap: f32,
    /// The cost of two edges that leave a vertex in one direction.
    pub angle: f32,
    pub stress: f32,
    /// The cost of a group's box that touches what does not belong in it.
    pub trespass: f32,
    /// The cost of an edge through a box that holds neither of its ends.
    pub passage: f32,
    /// The cost of each unit of a box's width and height.
    pub extent: f32,
}

/// A drawing, with what makes it quick to find the things near a vertex.
pub(crate) struct Placed<'a> {
    pub sketch: &'a Sketch<'a>,
    pub points: Vec<Point>,
    edge_spans: Spans,
    body_spans: Spans,
    boxes: Vec<Area>,
}

/// Where a vertex may go, axis by axis.
pub(crate) struct Places(pub [Lanes; 2]);

impl Places {
    #[inline(always)]
    pub fn at(&self, lane: usize) -> Point {
        [self.0[0][lane], self.0[1][lane]]
    }

    #[inline(always)]
    fn span(&self, margin: [f32; 2]) -> Span {
        let [xs, ys] = &self.0;
        let low = |lanes: &Lanes| lanes.iter().fold(f32::MAX, |low, &c| smaller(low, c));
        let high = |lanes: &Lanes| lanes.iter().fold(f32::MIN, |high, &c| larger(high, c));
        [low(xs) - margin[0], low(ys) - margin[1], high(xs) + margin[0], high(ys) + margin[1]]
    }
}

/// 0 at the clearance, and 1 at a gap of 0. From there it rises by `slope` for each further clearance.
#[inline(always)]
fn nearness(gap: f32, inverse_clearance: f32, slope: f32) -> f32 {
    let depth = larger(1.0 - gap * inverse_clearance, 0.0);
    smaller(depth * depth, larger(1.0, 1.0 + slope * (depth - 1.0)))
}

#[inline(always)]
fn narrowness(a: Point, b: Point, is_chain: bool) -> f32 {
    let cosine = dot(a, b);
    let excess = larger(cosine - NARROW, 0.0) / (1.0 - NARROW);
    excess * excess + if is_chain { STRAIGHTNESS * (1.0 + cosine) } else { 0.0 }
}

/// Once an edge runs through a body, it matters little how deep.
const GRAZE_SLOPE: f32 = 0.05;
const OVERLAP_SLOPE: f32 = 2.0;

impl<'a> Placed<'a> {
    pub fn new(sketch: &'a Sketch, points: Vec<Point>) -> Self {
        let mut drawing = Self {
            edge_spans: Spans::new(sketch.edges.len()),
            body_spans: Spans::new(sketch.len()),
            boxes: sketch.boxes(&points),
            sketch,
            points,
        };
        (0..sketch.len()).for_each(|v| drawing.update_spans(v));
        drawing
    }

    fn update_spans(&mut self, v: usize) {
        let (body, at) = (&self.sketch.bodies[v], self.points[v]);
        let ([x, y], [across, up]) = (body.centre(at), body.half());
        self.body_spans.set(v, [x - across, y - up, x + across, y + up]);
        for &(u, edge) in &self.sketch.incident[v] {
            self.edge_spans.set(edge, span_of(at, self.points[u]));
        }
    }

    pub fn put(&mut self, v: usize, place: Point) {
        let sketch = self.sketch;
        self.points[v] = place;
        self.update_spans(v);
        for group in sketch.nesting.outwards(sketch.nesting.group_of(v)) {
            self.boxes[group] = sketch.trims[group].around(self.content_without(group, usize::MAX));
        }
    }

    fn content_without(&self, group: usize, left_out: usize) -> Area {
        let n = self.sketch.len();
        let area = |&item: &usize| match item.checked_sub(n) {
            Some(inner) => self.boxes[inner],
            None => self.sketch.bodies[item].area(self.points[item]),
        };
        self.sketch.contents[group].iter().filter(|&&item| item != left_out).map(area).fold(NOWHERE, union)
    }

    /// Gives a vertex's body, with its centre.
    #[inline(always)]
    fn vertex(&self, v: usize) -> (Body, Point) {
        (self.sketch.bodies[v], self.sketch.bodies[v].centre(self.points[v]))
    }

    /// Gives the body of a vertex or a group, with its centre.
    #[inline(always)]
    fn item(&self, item: usize) -> (Body, Point) {
        match item.checked_sub(self.sketch.len()) {
            Some(group) => Body::of_area(self.boxes[group]),
            None => self.vertex(item),
        }
    }

    /// Sums the costs that change with the place of `v`, for each of the `places`.
    #[inline(always)]
    pub fn costs(&self, v: usize, places: &Places, weights: &Weights) -> Lanes {
        let body = &self.sketch.bodies[v];
        let margin = [0, 1].map(|k| body.half()[k] + body.offset[k].abs() + self.sketch.spacing);
        let reach = places.span(margin);
        let mut costs = [0.0; LANES];
        self.add_stress(v, places, weights.stress, &mut costs);
        self.add_nearness(v, places, &reach, weights, &mut costs);
        for number in 0..self.sketch.incident[v].len() {
            self.add_edge(v, number, places, &reach, weights, &mut costs);
        }
        self.add_angles(v, places, weights.angle, &mut costs);
        if !self.boxes.is_empty() {
            self.add_boxes(v, places, weights, &mut costs);
        }
        costs
    }

    #[inline(always)]
    fn add_stress(&self, v: usize, places: &Places, weight: f32, costs: &mut Lanes) {
        let mut sums = [0.0; LANES];
        for (u, (&other, wanted)) in self.points.iter().zip(self.sketch.wanted.row(v)).enumerate() {
            let inverse = if u == v { 0.0 } else { 1.0 / wanted };
            for lane in 0..LANES {
                let offset = minus(places.at(lane), other);
                let ratio = dot(offset, offset).sqrt() * inverse;
                sums[lane] += ratio * (ratio - 2.0);
            }
        }
        // Only the differences matter, and they keep more bits.
        let staying = sums[0];
        for lane in 0..LANES {
            costs[lane] += weight * (sums[lane] - staying);
        }
    }

    /// For the edges and bodies that its own body comes near.
    #[inline(always)]
    fn add_nearness(&self, v: usize, places: &Places, reach: &Span, weights: &Weights, costs: &mut Lanes) {
        let sketch = self.sketch;
        let body = sketch.bodies[v];
        self.edge_spans.each_meeting(
            reach,
            #[inline(always)]
            |edge| {
                let edge = &sketch.edges[edge];
                let segment = Segment::new(self.points[edge.ends[0]], self.points[edge.ends[1]]);
                let weight = if (edge.ends[0] != v) & (edge.ends[1] != v) { weights.graze } else { 0.0 };
                let inverse = 1.0 / edge.clearance;
                for lane in 0..LANES {
                    let gap = segment.gap_to(&body, body.centre(places.at(lane)));
                    costs[lane] += weight * nearness(gap, inverse, GRAZE_SLOPE);
                }
            },
        );
        self.body_spans.each_meeting(
            reach,
            #[inline(always)]
            |u| {
                let weight = if u == v { 0.0 } else { weights.overlap };
                self.add_overlap(&body, places, self.vertex(u), [0.0; 2], weight, costs);
            },
        );
    }

    #[inline(always)]
    fn add_overlap(
        &self,
        body: &Body,
        places: &Places,
        (other, centre): (Body, Point),
        room: [f32; 2],
        weight: f32,
        costs: &mut Lanes,
    ) {
        let core = [body.core[0] + other.core[0] + room[0], body.core[1] + other.core[1] + room[1]];
        let inverse = 1.0 / self.sketch.spacing;
        for lane in 0..LANES {
            let gap =
                gap_between(minus(body.centre(places.at(lane)), centre), core, body.radius + other.radius);
            costs[lane] += weight * nearness(gap, inverse, OVERLAP_SLOPE);
        }
    }

    /// Adds the cost of what the vertex's edge of this `number` crosses and comes near.
    #[inline(always)]
    fn add_edge(
        &self,
        v: usize,
        number: usize,
        places: &Places,
        reach: &Span,
        weights: &Weights,
        costs: &mut Lanes,
    ) {
        let sketch = self.sketch;
        let (u, own) = sketch.incident[v][number];
        let (own, end) = (&sketch.edges[own], self.points[u]);
        let [low, high] = [-own.clearance, own.clearance].map(|margin| end.map(|c| c + margin));
        let span = [reach[0].min(low[0]), reach[1].min(low[1]), reach[2].max(high[0]), reach[3].max(high[1])];

        let mut crossings = [0.0; LANES];
        self.edge_spans.each_meeting(
            &span,
            #[inline(always)]
            |edge| {
                let [a, b] = sketch.edges[edge].ends;
                let unit = f32::from((a != v) & (b != v));
                let [a, b] = [minus(self.points[a], end), minus(self.points[b], end)];
                for lane in 0..LANES {
                    crossings[lane] += if crosses(minus(places.at(lane), end), a, b) { unit } else { 0.0 };
                }
            },
        );
        let staying = crossings[0];
        for lane in 0..LANES {
            costs[lane] += weights.crossing * (crossings[lane] - staying);
        }

        let segments = Segments::to(end, places);
        self.body_spans.each_meeting(
            &span,
            #[inline(always)]
            |w| {
                let weight = if (w != v) & (w != u) { weights.graze } else { 0.0 };
                segments.add_graze(self.vertex(w), own.clearance, weight, costs);
            },
        );
        for group in 0..self.boxes.len() {
            let [low, high] = self.boxes[group].map(|corner| corner.map(|c| c as f32));
            if meet(&span_of(low, high), &span) && !sketch.is_within(u, group) && !sketch.is_within(v, group)
            {
                segments.add_graze(self.item(sketch.len() + group), own.clearance, weights.passage, costs);
            }
        }
        if sketch.has_sizes {
            self.add_overlap(&sketch.bodies[v], places, self.vertex(u), own.room, weights.overlap, costs);
        }
    }

    /// For the angles at the vertex, and those that its edges make at their other ends.
    #[inline(always)]
    fn add_angles(&self, v: usize, places: &Places, weight: f32, costs: &mut Lanes) {
        let incident = &self.sketch.incident;
        let own = &incident[v];
        for (number, &(u, _)) in own.iter().enumerate() {
            let towards_v = Segments::to(self.points[u], places);
            let at_u = if incident[u].len() <= MOST_ANGLES { &incident[u][..] } else { &[] };
            for &(w, _) in at_u.iter().filter(|&&(w, _)| w != v) {
                let other = Segment::new(self.points[u], self.points[w]).direction;
                for lane in 0..LANES {
                    costs[lane] += weight * narrowness(towards_v.at(lane).direction, other, at_u.len() == 2);
                }
            }
            for &(w, _) in if own.len() <= MOST_ANGLES { &own[..number] } else { &[] } {
                for lane in 0..LANES {
                    let other = Segment::new(self.points[w], places.at(lane)).direction;
                    costs[lane] += weight * narrowness(towards_v.at(lane).direction, other, own.len() == 2);
                }
            }
        }
    }

    /// Adds the cost of each box that moves with the vertex and touches what lies beside it.
    #[inline(always)]
    fn add_boxes(&self, v: usize, places: &Places, weights: &Weights, costs: &mut Lanes) {
        let sketch = self.sketch;
        let n = sketch.len();
        let inverse = 1.0 / sketch.spacing;
        let mut areas: [Area; LANES] = std::array::from_fn(|lane| sketch.bodies[v].area(places.at(lane)));
        let (mut item, mut group) = (v, sketch.nesting.group_of(v));
        loop {
            let own = areas.map(Body::of_area);
            let cores = [0, 1].map(|k| own.map(|(body, _)| body.core[k]));
            let centres = Places([0, 1].map(|k| own.map(|(_, centre)| centre[k])));
            // Two vertices have been compared already.
            for &other in
                sketch.content_of(group).iter().filter(|&&other| other != item && other.max(item) >= n)
            {
                let (body, centre) = self.item(other);
                for lane in 0..LANES {
                    let offset = minus(centres.at(lane), centre);
                    let gap = larger(
                        offset[0].abs() - cores[0][lane] - body.half()[0],
                        offset[1].abs() - cores[1][lane] - body.half()[1],
                    );
                    costs[lane] += weights.trespass * nearness(gap, inverse, OVERLAP_SLOPE);
                }
            }
            let Some(around) = group else { return };
            let rest = self.content_without(around, item);
            for lane in 0..LANES {
                areas[lane] = sketch.trims[around].around(union(areas[lane], rest));
                let [low, high] = areas[lane];
                costs[lane] += weights.extent * (high[0] - low[0] + high[1] - low[1]) as f32;
            }
            (item, group) = (n + around, sketch.nesting.parent(around));
        }
    }
}

/// An edge from one point to each of the places.
struct Segments {
    middles: Places,
    directions: Places,
    half_lengths: Lanes,
}

impl Segments {
    #[inline(always)]
    fn to(from: Point, places: &Places) -> Self {
        let zeros = || Places([[0.0; LANES]; 2]);
        let mut all = Self { middles: zeros(), directions: zeros(), half_lengths: [0.0; LANES] };
        for lane in 0..LANES {
            let segment = Segment::new(from, places.at(lane));
            [all.middles.0[0][lane], all.middles.0[1][lane]] = segment.middle;
            [all.directions.0[0][lane], all.directions.0[1][lane]] = segment.direction;
            all.half_lengths[lane] = segment.half_length;
        }
        all
    }

    #[inline(always)]
    fn at(&self, lane: usize) -> Segment {
        Segment {
            middle: self.middles.at(lane),
            direction: self.directions.at(lane),
            half_length: self.half_lengths[lane],
        }
    }

    #[inline(always)]
    fn add_graze(&self, (body, centre): (Body, Point), clearance: f32, weight: f32, costs: &mut Lanes) {
        let inverse = 1.0 / clearance;
        for lane in 0..LANES {
            costs[lane] += weight * nearness(self.at(lane).gap_to(&body, centre), inverse, GRAZE_SLOPE);
        }
    }
}

#[cfg(test)]
mod tests;
