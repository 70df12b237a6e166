#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod bundles;
mod course;
mod curve;
mod edge;
mod ends;
mod guided;
mod labels;
mod lanes;
mod loops;
mod obstacles;
mod route;
mod search;
mod shape;
mod smoothing;
mod spreading;
mod tree;

use batchlayout_graph::ranking::Guide;
use batchlayout_graph::watch;
use rayon::prelude::*;

pub use batchlayout_graph::geometry::Point;
pub use bundles::bundle;
pub use bundles::{Region, between_groups};
use course::{Course, Pathfinder};
pub use edge::Edge;
pub use edge::Port;
pub use loops::loop_height;
use obstacles::Obstacles;
pub use route::Route;
pub use shape::{Outline, Shape};

/// Squares of coordinates and sizes up to this stay finite.
const LARGEST: f64 = 1e100;

/// Why edges cannot be routed.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// How edges are routed.
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct Router {
    gap: f64,
    avoids: bool,
    bounds: Option<batchlayout_graph::geometry::Area>,
}

impl Router {
    /// Routes keep this `gap` from what they pass, where there is room. It also sets the size of loops and the distance between
    /// edges with the same ends. About 0.4 of the font's size looks well.
    pub fn new(gap: f64) -> Self {
        Self { gap, avoids: true, bounds: None }
    }

    /// Without this, edges pass through whatever lies in their way. They still get their lanes, loops and labels.
    pub fn avoids(self, avoids: bool) -> Self {
        Self { avoids, ..self }
    }

    /// Labels stay between these corners, and so do routes where they can.
    pub fn within(self, low: Point, high: Point) -> Self {
        Self { bounds: Some([low, high]), ..self }
    }

    /// A route for each edge.
    pub fn route(&self, shapes: &[Shape], edges: &[Edge]) -> Result<Vec<Route>, Error> {
        self.route_along(shapes, edges, &[])
    }

    /// Routes the edges with a guide for each.
    pub fn route_along(
        &self,
        shapes: &[Shape],
        edges: &[Edge],
        guides: &[Guide],
    ) -> Result<Vec<Route>, Error> {
        self.check(shapes, edges)?;
        let obstacles = Obstacles::new(shapes.to_vec(), self);
        let finder = Pathfinder { obstacles: &obstacles, edges, guides };
        let mut courses = finder.all();
        spreading::spread(&finder, &mut courses);
        let finish = |(number, course): (usize, Course)| {
            watch::checkpoint();
            finder.finish(number, course)
        };
        let mut routes: Vec<Route> = courses.into_par_iter().enumerate().map(finish).collect();
        labels::place(&finder, &mut routes);
        Ok(routes)
    }

    fn check(&self, shapes: &[Shape], edges: &[Edge]) -> Result<(), Error> {
        let is_size = |size: &f64| (0.0..=LARGEST).contains(size);
        if self.gap == 0.0 || !is_size(&self.gap) {
            return Err(Error(format!("the gap must be above 0 and at most 1e100, not {}", self.gap)));
        }
        for (number, shape) in shapes.iter().enumerate() {
            if !shape.half.iter().all(is_size) || !shape.centre.iter().all(|c| is_size(&c.abs())) {
                return Err(Error(format!(
                    "shape {number} must have a size from 0 and a place, both within 1e100"
                )));
            }
            if shape.parent.is_some_and(|parent| parent <= number || parent >= shapes.len()) {
                return Err(Error(format!("shape {number} must lie within one that comes after it")));
            }
        }
        for (number, edge) in edges.iter().enumerate() {
            if edge.ends.iter().any(|&end| end >= shapes.len()) {
                return Err(Error(format!("edge {number} ends at none of the {} shapes", shapes.len())));
            }
            if !edge.labels.iter().flatten().flatten().all(is_size) {
                return Err(Error(format!("the label of edge {number} must have a size from 0 to 1e100")));
            }
        }
        Ok(())
    }
}
