//! A diagram's faults, counted pair by pair from our JSON or our SVG; and random diagrams.

use std::fmt::Write;

use batchlayout_graph::Random;
use serde_json::Value;

use super::plain;
use super::svg::{Area, Element, elements};

pub type Point = [f64; 2];

#[derive(Clone, Copy, Debug)]
pub struct Body {
    pub area: Area,
    pub is_round: bool,
}

impl Body {
    pub fn at([x, y]: Point, [width, height]: [f64; 2], is_round: bool) -> Self {
        Self { area: [x - width / 2.0, y - height / 2.0, x + width / 2.0, y + height / 2.0], is_round }
    }

    pub fn centre(&self) -> Point {
        [0, 1].map(|k| (self.area[k] + self.area[k + 2]) / 2.0)
    }

    /// Whether a point lies in it, after it has grown by a `margin`.
    pub fn covers(&self, point: Point, margin: f64) -> bool {
        let [x, y] =
            [0, 1].map(|k| (point[k] - self.centre()[k]) / (self.area[k + 2] - self.centre()[k] + margin));
        if self.is_round { x * x + y * y < 1.0 } else { x.abs() < 1.0 && y.abs() < 1.0 }
    }

    fn meets(&self, area: Area) -> bool {
        self.covers([0, 1].map(|k| self.centre()[k].clamp(area[k], area[k + 2])), -0.5)
    }
}

/// Points at most 1 apart along straight lines.
fn dense(points: &[Point]) -> impl Iterator<Item = Point> {
    points.windows(2).flat_map(|pair| {
        let steps = (pair[1][0] - pair[0][0]).abs() + (pair[1][1] - pair[0][1]).abs() + 1.0;
        (0..steps as u32)
            .map(move |i| [0, 1].map(|k| pair[0][k] + (pair[1][k] - pair[0][k]) * f64::from(i) / steps))
    })
}

fn cross(a: &[Point], b: &[Point]) -> bool {
    let turn = |p: Point, q: Point, r: Point| (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
    let parts = |line: &[Point], other: &[Point]| {
        (turn(line[0], line[1], other[0]) < 0.0) != (turn(line[0], line[1], other[1]) < 0.0)
    };
    a.windows(2).any(|own| b.windows(2).any(|other| parts(own, other) && parts(other, own)))
}

#[derive(Default)]
pub struct Diagram {
    pub bodies: Vec<Body>,
    /// Each with its ends.
    pub routes: Vec<([usize; 2], Vec<Point>)>,
    pub labels: Vec<Area>,
    /// Each with all its members, at any depth.
    pub boxes: Vec<(Area, Vec<usize>)>,
}

impl Diagram {
    /// Of a picture with nothing but edges, and vertices that are discs, ellipses or plain boxes.
    pub fn of_svg(svg: &str) -> Self {
        let ellipse = |own: Element| {
            Body::at(
                [own.pixels("cx"), own.pixels("cy")],
                [2.0 * own.pixels("rx"), 2.0 * own.pixels("ry")],
                true,
            )
        };
        let mut bodies: Vec<Body> = elements(svg, "ellipse").into_iter().map(ellipse).collect();
        for (name, is_round) in [("circle", true), ("rect", false)] {
            bodies.extend(elements(svg, name).iter().map(|own| Body { area: own.area(), is_round }));
        }
        let nearest = |point: Point| {
            let margins = (0..200).map(f64::from);
            margins
                .filter_map(|margin| bodies.iter().position(|body| body.covers(point, margin)))
                .next()
                .unwrap()
        };
        let lines = elements(svg, "path").into_iter().filter(|path| !path.get("d").ends_with('Z'));
        let with_ends = |way: Vec<Point>| ([way[0], way[way.len() - 1]].map(nearest), way);
        let routes = lines.map(|line| with_ends(line.way())).collect();
        Self { bodies, routes, ..Self::default() }
    }

    /// `shape` gives a vertex's size, and whether it is round.
    pub fn of_json(json: &str, shape: impl Fn(&str) -> ([f64; 2], bool)) -> Self {
        let graph: Value = serde_json::from_str(json).unwrap();
        let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
        let point = |value: &Value| [0, 1].map(|k| value[k].as_f64().unwrap());
        let (nodes, groups) = (list(&graph["nodes"]), list(&graph["groups"]));
        let number = |id: &Value| nodes.iter().position(|node| node["id"] == *id).unwrap();
        let mut diagram = Self::default();
        for node in &nodes {
            let (size, is_round) = shape(&plain(&node["id"]));
            diagram.bodies.push(Body::at(
                ["x", "y"].map(|axis| node[axis].as_f64().unwrap()),
                size,
                is_round,
            ));
        }
        for edge in list(&graph["edges"]) {
            let ends = ["source", "target"].map(|end| number(&edge[end]));
            diagram.routes.push((ends, list(&edge["route"]).iter().map(point).collect()));
            if let Some(text) = edge["label"].as_str() {
                let size = [6.5 * text.len() as f64, 14.0];
                diagram.labels.push(Body::at(point(&edge["label_position"]), size, false).area);
            }
        }
        for group in &groups {
            let [low, high] = [0, 1].map(|corner| point(&group["box"][corner]));
            diagram.boxes.push((
                [low[0], low[1], high[0], high[1]],
                list(&group["members"]).iter().map(number).collect(),
            ));
        }
        // A group comes after the one around it.
        for (inner, group) in groups.iter().enumerate().rev() {
            if let Some(outer) = groups.iter().position(|other| other["id"] == group["parent"]) {
                let members = diagram.boxes[inner].1.clone();
                diagram.boxes[outer].1.extend(members);
            }
        }
        diagram
    }

    /// Pairs of edges that cross and share no end.
    pub fn crossings(&self) -> usize {
        let with_earlier = |(number, (ends, way)): (usize, &([usize; 2], Vec<Point>))| {
            let apart = self.routes[..number]
                .iter()
                .filter(|(others, _)| !others.iter().any(|end| ends.contains(end)));
            apart.filter(|(_, other)| cross(way, other)).count()
        };
        self.routes.iter().enumerate().map(with_earlier).sum()
    }

    /// Pairs of an edge and another vertex within a `margin` of it.
    pub fn through(&self, margin: f64) -> usize {
        let of_route = |(ends, way): &([usize; 2], Vec<Point>)| {
            let others = self.bodies.iter().enumerate().filter(|(v, _)| !ends.contains(v));
            others.filter(|(_, body)| dense(way).any(|point| body.covers(point, margin))).count()
        };
        self.routes.iter().map(of_route).sum()
    }

    /// Edges through vertices, overlaps, covered labels, and what lies on the wrong side of a box.
    pub fn faults(&self) -> [usize; 4] {
        let as_body = |area: Area| Body { area, is_round: false };
        let mut faults = [self.through(-0.5), 0, 0, 0];
        for (v, body) in self.bodies.iter().enumerate() {
            faults[1] += self.bodies[..v]
                .iter()
                .filter(|other| other.meets(body.area) && body.meets(other.area))
                .count();
        }
        for (number, &label) in self.labels.iter().enumerate() {
            let others = self.labels[..number].iter().copied().map(as_body);
            faults[2] += others.chain(self.bodies.iter().copied()).filter(|other| other.meets(label)).count();
        }
        for (number, (area, members)) in self.boxes.iter().enumerate() {
            let holds = |inner: Area| (0..2).all(|k| area[k] <= inner[k] && inner[k + 2] <= area[k + 2]);
            let is_wrong = |(v, body): &(usize, &Body)| {
                if members.contains(v) { !holds(body.area) } else { body.meets(*area) }
            };
            faults[3] += self.bodies.iter().enumerate().filter(is_wrong).count();
            let strangers = self.boxes[..number].iter().filter(|(_, others)| !others.contains(&members[0]));
            faults[3] += strangers.filter(|(other, _)| as_body(*other).meets(*area)).count();
        }
        faults
    }
}

/// The size in points and the form of the vertex with this `id` in a [`random`] diagram.
pub fn random_shape(id: &str) -> ([f64; 2], bool) {
    let random = &mut Random::new(id[1..].parse().unwrap(), 7);
    ([18 + 9 * random.below(12), 18 + 9 * random.below(5)].map(|side| side as f64), random.below(2) == 0)
}

/// DOT with nested clusters, edge labels, cycles, loops and repeated edges.
pub fn random(seed: u64) -> String {
    let random = &mut Random::new(seed, 0);
    let n = 2 + random.below(30);
    let mut dot = String::from("digraph { node [fixedsize=true, label=\"\"];\n");
    let mut depth = 0;
    for v in 0..n {
        while depth < 3 && !seed.is_multiple_of(4) && random.below(4) == 0 {
            depth += 1;
            writeln!(dot, "subgraph cluster_{v}_{depth} {{ label=\"{}\";", "name ".repeat(random.below(4)))
                .unwrap();
        }
        let ([width, height], is_round) = random_shape(&format!("v{v}"));
        let shape = if is_round { "ellipse" } else { "box" };
        writeln!(dot, "v{v} [shape={shape}, width={}, height={}];", width / 72.0, height / 72.0).unwrap();
        while depth > 0 && (v + 1 == n || random.below(4) == 0) {
            depth -= 1;
            dot.push_str("}\n");
        }
    }
    for _ in 0..n + random.below(n) {
        write!(dot, "v{} -> v{}", random.below(n), random.below(n)).unwrap();
        if random.below(3) == 0 {
            write!(dot, " [label={}]", "on".repeat(1 + random.below(5))).unwrap();
        }
        dot.push_str(";\n");
    }
    dot + "}\n"
}
