//! What is searched for: a graph whose vertices have sizes and groups, with a distance for each pair. An edge is about 1 long.

use batchlayout_graph::geometry::Area;
use batchlayout_graph::nesting::Trim;
use batchlayout_graph::{Adjacency, Nesting};

use crate::finish::Point;
use crate::finish::distances::Distances;

/// What a vertex covers: a rectangle, and all that lies within a radius of it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Body {
    /// Half of the rectangle's width and height.
    pub core: [f32; 2],
    /// How far it reaches beyond that core.
    pub radius: f32,
    /// Its centre, from the point at which the edges meet.
    pub offset: [f32; 2],
}

impl Body {
    #[inline(always)]
    pub(crate) fn half(&self) -> [f32; 2] {
        [self.core[0] + self.radius, self.core[1] + self.radius]
    }

    pub(crate) fn scaled(&self, factor: f32) -> Self {
        Self {
            core: self.core.map(|half| half * factor),
            radius: self.radius * factor,
            offset: self.offset.map(|shift| shift * factor),
        }
    }

    #[inline(always)]
    pub(crate) fn centre(&self, at: Point) -> Point {
        [at[0] + self.offset[0], at[1] + self.offset[1]]
    }

    /// Gives the box that it covers when its vertex is `at` a point.
    pub fn area(&self, at: Point) -> Area {
        [-1.0, 1.0].map(|side| [0, 1].map(|k| f64::from(self.centre(at)[k] + side * self.half()[k])))
    }

    /// Makes the body that fills an area, and gives its centre.
    pub(crate) fn of_area([low, high]: Area) -> (Self, Point) {
        let core = [0, 1].map(|k| ((high[k] - low[k]) / 2.0) as f32);
        (Self { core, ..Self::default() }, [0, 1].map(|k| ((high[k] + low[k]) / 2.0) as f32))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub ends: [usize; 2],
    /// Other vertices should keep so far from it.
    pub clearance: f32,
    /// The width and height that must be free between its ends, one or the other.
    pub room: [f32; 2],
}

pub(crate) struct Sketch<'a> {
    pub rows: Adjacency<'a>,
    pub edges: Vec<Edge>,
    /// Each vertex's neighbours, with the numbers of the edges to them.
    pub incident: Vec<Vec<(usize, usize)>>,
    pub bodies: Vec<Body>,
    /// Whether any body is more than a point.
    pub has_sizes: bool,
    /// Bodies should keep so far from each other.
    pub spacing: f32,
    pub wanted: Distances,
    /// How firmly each vertex is held where it starts; a pin infinitely.
    pub holds: Vec<f32>,
    pub nesting: &'a Nesting,
    pub trims: Vec<Trim>,
    /// See [`Nesting::contents`].
    pub contents: Vec<Vec<usize>>,
}

/// The spokes of a hub have this share of a turn's length to keep clear, each.
const TURN: f32 = 3.5;

impl<'a> Sketch<'a> {
    /// Makes a sketch of points that are free to move, and should keep `clearance` from edges.
    pub fn new(rows: Adjacency<'a>, wanted: Distances, nesting: &'a Nesting, clearance: f32) -> Self {
        let n = rows.vertex_count();
        let mut edges = Vec::new();
        let mut incident = vec![Vec::new(); n];
        for u in 0..n {
            for v in rows.neighbours(u).iter().map(|&v| v as usize).filter(|&v| v > u) {
                incident[u].push((v, edges.len()));
                incident[v].push((u, edges.len()));
                let degree = rows.row(u).len().max(rows.row(v).len());
                edges.push(Edge {
                    ends: [u, v],
                    clearance: clearance.min(TURN / degree as f32),
                    room: [0.0; 2],
                });
            }
        }
        Self {
            rows,
            edges,
            incident,
            bodies: vec![Body::default(); n],
            has_sizes: false,
            spacing: clearance,
            wanted,
            holds: vec![0.0; n],
            nesting,
            trims: Vec::new(),
            contents: nesting.contents(n),
        }
    }

    pub fn len(&self) -> usize {
        self.bodies.len()
    }

    pub fn is_tree(&self) -> bool {
        self.edges.len() + 1 == self.len()
    }

    pub fn boxes(&self, points: &[Point]) -> Vec<Area> {
        self.nesting.boxes(self.bodies.iter().zip(points).map(|(body, &at)| body.area(at)), &self.trims)
    }

    /// What lies directly in a group, or in none.
    pub fn content_of(&self, group: Option<usize>) -> &[usize] {
        &self.contents[group.unwrap_or(self.nesting.len())]
    }

    pub fn is_within(&self, vertex: usize, group: usize) -> bool {
        self.nesting.outwards(self.nesting.group_of(vertex)).any(|own| own == group)
    }
}
