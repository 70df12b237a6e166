#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod body;
mod contacts;
mod flow;
mod leftovers;
mod neighbourhoods;
mod nested;
mod relax;
mod scale;
mod stacks;
mod tree;

pub use batchlayout_graph::Positions;
use batchlayout_graph::watch;
use body::Body;
pub use nested::remove_nested_overlaps;
use rayon::prelude::*;

/// Squares and sums of coordinates and sizes up to this stay finite.
const LARGEST: f64 = 1e100;

/// More bodies than this get more area in place of more care, which keeps their neighbours sooner.
const MANY: usize = 50_000;

/// Scaling, the flow, the pushes and the leftovers, by which progress is counted.
const STAGES: usize = 4;

/// What a vertex covers, centred on its position and in the same units.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Shape {
    /// A rectangle with its sides along the axes.
    Box { width: f64, height: f64 },
    /// A circle with its inside.
    Disc { radius: f64 },
}

/// Why overlaps cannot be removed.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The arguments do not fit together, or a coordinate is too large.
    #[error("{0}")]
    Invalid(String),
    /// This vertex's size cannot be used.
    #[error("the size of vertex {0} must be a number from 0 to 1e100")]
    Size(usize),
    /// These two vertices are pinned where they overlap.
    #[error("the pinned vertices {0} and {1} overlap, and neither may move")]
    Pins(usize, usize),
}

/// Positions at which no two of the `shapes` overlap, though they may touch. The `pinned` vertices stay where they are.
///
/// Without pins the layout may grow about its middle. Where a quarter of the shapes overlap, it may instead shrink by up
/// to 18%. This takes O(n log n) time.
pub fn remove_overlaps(positions: &Positions, shapes: &[Shape], pinned: &[u32]) -> Result<Positions, Error> {
    let mut bodies = checked_bodies(positions, shapes, pinned)?;
    let mut pins: Vec<Body> = bodies.par_iter().copied().filter(|body| body.is_pinned).collect();
    tree::sort(&mut pins);
    if let Some([a, b]) = contacts::first_overlap(&pins) {
        return Err(Error::Pins(a.min(b), a.max(b)));
    }
    tree::sort(&mut bodies);
    if contacts::first_overlap(&bodies).is_none() {
        return Ok(positions.clone());
    }

    watch::expect(STAGES);
    stacks::fan_out(&mut bodies);
    let neighbourhoods = neighbourhoods::Neighbourhoods::of(&bodies);
    let may_grow = pins.is_empty();
    if may_grow {
        let factor = scale::for_typical_crowding(&bodies);
        scale::apply(&mut bodies, factor);
    }
    watch::advance(1);
    flow::thin_out(&mut bodies);
    watch::advance(1);
    relax::push_apart(&mut bodies, neighbourhoods.as_ref(), may_grow);
    watch::advance(1);
    leftovers::settle(&mut bodies);

    let mut points = vec![[0.0; 2]; bodies.len()];
    for body in &bodies {
        points[body.vertex as usize] = body.at;
    }
    self::positions(points)
}

fn positions(points: Vec<[f64; 2]>) -> Result<Positions, Error> {
    Positions::new(2, points.into_flattened()).map_err(|error| Error::Invalid(error.to_string()))
}

/// Whether any two of the `shapes` overlap.
pub fn has_overlaps(positions: &Positions, shapes: &[Shape]) -> Result<bool, Error> {
    let mut bodies = checked_bodies(positions, shapes, &[])?;
    tree::sort(&mut bodies);
    Ok(contacts::first_overlap(&bodies).is_some())
}

fn checked_bodies(positions: &Positions, shapes: &[Shape], pinned: &[u32]) -> Result<Vec<Body>, Error> {
    let count = positions.len();
    let invalid = |cause: String| Err(Error::Invalid(cause));
    if positions.dimensions() != 2 {
        return invalid("overlaps are removed in two dimensions only".into());
    }
    if shapes.len() != count {
        return invalid(format!(
            "there must be a size for each of the {count} vertices, not {}",
            shapes.len()
        ));
    }
    if let Some(far) = positions.coordinates().par_iter().position_first(|c| c.abs() > LARGEST) {
        return invalid(format!("vertex {} lies more than 1e100 from the origin", far / 2));
    }
    let body = |(v, &shape): (usize, &Shape)| Body::new(v as u32, positions.point(v), shape);
    let mut bodies: Vec<Body> = shapes.par_iter().enumerate().map(body).collect();
    let is_usable =
        |body: &Body| [body.core[0], body.core[1], body.radius].iter().all(|x| (0.0..=LARGEST).contains(x));
    if let Some(v) = bodies.par_iter().position_first(|body| !is_usable(body)) {
        return Err(Error::Size(v));
    }
    for &v in pinned {
        let Some(body) = bodies.get_mut(v as usize) else {
            return invalid(format!("the pinned vertex {v} is none of the {count} vertices"));
        };
        body.is_pinned = true;
    }
    Ok(bodies)
}
