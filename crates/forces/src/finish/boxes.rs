//! The arrangement of vertices that have sizes, and perhaps lie in nested boxes.

use batchlayout_graph::geometry::{distance, dot, minus};
use batchlayout_graph::nesting::Trim;
use batchlayout_graph::primitives::{map_entries, stream};
use batchlayout_graph::{Adjacency, Nesting, Positions, Random};
use batchlayout_kernels::point::{mean, scale};
use batchlayout_overlap::{Error, Shape, remove_nested_overlaps};
use rayon::prelude::*;

use crate::finish::costs::Weights;
use crate::finish::distances::Distances;
use crate::finish::points::{FORBIDDEN, cheapest, price, weights_for, work_for};
use crate::finish::search::{Effort, Schedule};
use crate::finish::sketch::{Body, Sketch};
use crate::finish::{Point, bending, grouped, symmetry};

/// The share of the drawing that the bodies may cover. More leaves no room for the edges.
const MOST_COVER: f32 = 0.27;
/// A drawing that needs only to grow by this factor keeps its shape; and by the second, if it is symmetric.
const MOST_GROWTH: [f32; 2] = [1.2, 1.8];
/// A drawing with more crossings than this for each edge is tangled.
const TANGLED: f32 = 0.3;
/// The factor on the price of a crossing there. At 3 the search often falls short, and more costs area.
const WINNING_BACK: f32 = 12.0;
/// An edge wants to be this many times as long as it must be.
const SLACK: f32 = 1.15;
/// The factor on the work of a finish for points.
const MORE_WORK: f32 = 6.0;
const SWEEPS: usize = 24;
const POLISHING: usize = 16;
const MOST_STARTS: usize = 12;
const EPOCHS: usize = 24;
/// While overlaps remain, the drawing grows by this factor and is searched again, so often at most.
const GROWTH: f32 = 1.08;
const GROWTHS: usize = 8;
const SWEEPS_IN_GROWTH: usize = 3;

/// A graph that its edges and groups connect. All lengths are in the units of the bodies.
pub(crate) struct Boxes<'a> {
    pub rows: Adjacency<'a>,
    pub bodies: &'a [Body],
    /// The width and height that must be free between two neighbours, one or the other.
    pub room: &'a (dyn Fn(usize, usize) -> [f32; 2] + Sync),
    /// What edges and bodies should keep from other bodies.
    pub clearance: f32,
    pub nesting: &'a Nesting,
    pub trims: &'a [Trim],
    /// Whether the drawing shows more than the paths do, such as communities.
    pub keeps_shape: bool,
    /// The drawing grows by this factor at least.
    pub least_scale: f32,
    /// A thin drawing that is longer than this is folded.
    pub longest: f32,
}

/// Positions at which nothing overlaps. Without groups they follow the `drawn` ones, which lie along x, and have no more
/// crossings unless the graph is too large to search.
pub(crate) fn arrange(graph: &Boxes, drawn: &[Point], effort: Effort) -> Result<Vec<Point>, Error> {
    let n = drawn.len();
    let drawn_edge = median(map_entries(graph.rows, |u, v, _| distance(drawn[u], drawn[v]))).unwrap_or(1.0);
    let least_edge = graph.least_scale * drawn_edge;
    let mut lengths = map_entries(graph.rows, |u, v, _| graph.length(u, v).max(least_edge));
    let widest = graph.bodies.iter().map(|body| 2.0 * body.half()[0]).fold(graph.clearance, f32::max);
    let unit = median(lengths.clone()).unwrap_or(widest);
    lengths.iter_mut().for_each(|length| *length /= unit);
    let lengths = graph.rows.with_values(Some(&lengths));

    let mut sketch = Sketch::new(graph.rows, Distances::as_drawn(&[]), graph.nesting, graph.clearance / unit);
    sketch.bodies = graph.bodies.iter().map(|body| body.scaled(1.0 / unit)).collect();
    sketch.trims = graph.trims.iter().map(|trim| trim.scaled(f64::from(1.0 / unit))).collect();
    sketch.has_sizes = true;
    for edge in &mut sketch.edges {
        edge.room = (graph.room)(edge.ends[0], edge.ends[1]).map(|side| side / unit);
    }
    let sweeps = (MORE_WORK * effort.share * work_for(n) / sketch.sweep_cost()) as usize;
    let mut points = if graph.nesting.is_empty() {
        let mut points = drawn.to_vec();
        scale(&mut points, 1.0 / drawn_edge);
        match swollen(&mut sketch, &points, least_edge / unit, sweeps, effort)? {
            Some(points) => points,
            None => following(&mut sketch, graph, lengths, points, graph.longest / unit, sweeps, effort),
        }
    } else {
        sketch.wanted = grouped::distances(&sketch, lengths);
        in_groups(&mut sketch, sweeps, effort)?
    };
    points = apart(&sketch, &points, if sweeps == 0 { sketch.spacing } else { 0.0 })?;
    scale(&mut points, unit);
    Ok(points)
}

impl Boxes<'_> {
    /// What an edge wants, whichever way it runs.
    fn length(&self, u: usize, v: usize) -> f32 {
        let across = |[width, height]: [f32; 2]| 0.6 * width + 0.4 * height;
        let reach = |v: usize| across(self.bodies[v].half());
        SLACK * (reach(u) + reach(v) + across((self.room)(u, v)) + self.clearance)
    }
}

fn median(mut values: Vec<f32>) -> Option<f32> {
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f32::total_cmp).1).filter(|&median| median > 0.0)
}

/// The factor on the points at which the bodies cover no more than they may, taking the drawing for an ellipse.
fn scale_for_cover(sketch: &Sketch, points: &[Point]) -> f32 {
    let middle = mean(points.iter().copied());
    let offsets = || points.iter().map(|&point| minus(point, middle));
    let spread = |axis: Point| {
        (offsets().map(|offset| dot(offset, axis) * dot(offset, axis)).sum::<f32>() / points.len() as f32)
            .sqrt()
    };
    let area = std::f32::consts::PI * (2.0 * spread([1.0, 0.0]) + 0.5) * (2.0 * spread([0.0, 1.0]) + 0.5);
    let covered: f32 = sketch.bodies.iter().map(|body| 4.0 * body.half()[0] * body.half()[1]).sum();
    (covered / (MOST_COVER * area)).sqrt()
}

fn weights_of_boxes(sketch: &Sketch, points: &[Point]) -> Weights {
    let of_points = weights_for(sketch, sketch.faults(points));
    // An edge through a body is routed around it, which is no worse than a crossing or two.
    let graze = 1.5 * of_points.crossing;
    Weights {
        graze,
        overlap: 4.0,
        trespass: 20.0,
        passage: 0.7 * of_points.crossing,
        extent: 0.5,
        ..of_points
    }
}

fn random(effort: Effort, start: usize) -> Random {
    Random::new(Random::new(effort.seed, stream::ARRANGEMENT).bits(), start as u64)
}

/// For a drawing with many crossings, which would have to grow far to get no other: its crowds swell, and a search wins the
/// new crossings back. `None` if it has few, or the search falls short.
fn swollen(
    sketch: &mut Sketch,
    drawn: &[Point],
    least_scale: f32,
    sweeps: usize,
    effort: Effort,
) -> Result<Option<Vec<Point>>, Error> {
    let crossings = sketch.crossings(drawn);
    if crossings as f32 <= TANGLED * sketch.edges.len() as f32 {
        return Ok(None);
    }
    let mut points = drawn.to_vec();
    scale(&mut points, scale_for_cover(sketch, drawn).max(least_scale));
    let points = apart(sketch, &points, 2.0 * sketch.spacing)?;
    if sweeps == 0 {
        return Ok(Some(points));
    }
    sketch.wanted = Distances::as_drawn(&points);
    let mut weights = weights_of_boxes(sketch, &points);
    weights.crossing *= WINNING_BACK;
    let polishing = POLISHING.min(sweeps.div_ceil(3));
    let annealing = Schedule::annealing((sweeps - polishing).min(2 * SWEEPS));
    let points = sketch.search(points, &weights, annealing, &mut random(effort, 0), effort);
    let points = settled(sketch, points, &weights, polishing, effort);
    Ok((sweeps < SWEEPS || sketch.crossings(&points) <= crossings).then_some(points))
}

/// The points at a scale that suits the bodies, and then moved without a new crossing.
fn following(
    sketch: &mut Sketch,
    graph: &Boxes,
    lengths: Adjacency,
    mut points: Vec<Point>,
    longest: f32,
    sweeps: usize,
    effort: Effort,
) -> Vec<Point> {
    let growth = scale_for_cover(sketch, &points).max(1.0);
    scale(&mut points, growth);
    let is_folded = bending::folded(sketch, &points, longest).map(|folded| points = folded).is_some();
    if sweeps == 0 {
        return points;
    }

    let needed = sketch.scale_for_room(&points).max(1.0);
    let is_symmetric = needed < MOST_GROWTH[1] && symmetry::perfected(sketch.rows, &points).1 > 2;
    let grown: Vec<Point> = points.iter().map(|point| point.map(|c| c * needed)).collect();
    if is_symmetric || (needed < MOST_GROWTH[0] && sketch.grazes(&grown) == 0) {
        return grown;
    }

    sketch.wanted = if graph.keeps_shape || is_folded {
        Distances::as_drawn(&points)
    } else {
        let mut along_paths = Distances::along_paths(lengths, points.len());
        let fitting = along_paths.best_scale(&points);
        scale(&mut points, fitting);
        let growth = scale_for_cover(sketch, &points).max(1.0);
        scale(&mut points, growth);
        along_paths.scale(growth);
        along_paths.between_paths_and(&points)
    };
    let weights = Weights { crossing: FORBIDDEN, ..weights_of_boxes(sketch, &points) };
    let random = &mut random(effort, 0);
    let polishing = POLISHING.min(sweeps.div_ceil(3));
    let opening = Schedule::opening((sweeps - polishing).min(SWEEPS));
    let points = sketch.search(points, &weights, opening, random, effort);
    settled(sketch, points, &weights, polishing, effort)
}

/// The best of several starts.
fn in_groups(sketch: &mut Sketch, sweeps: usize, effort: Effort) -> Result<Vec<Point>, Error> {
    let polishing = POLISHING.min(sweeps.div_ceil(3));
    let starts = ((sweeps - polishing) / SWEEPS).clamp(1, MOST_STARTS);
    let annealed = |start: usize| {
        let random = &mut random(effort, start);
        let points = apart(sketch, &grouped::start(sketch, EPOCHS, random), sketch.spacing / 2.0)?;
        let weights = weights_of_boxes(sketch, &points);
        let schedule = Schedule::annealing(((sweeps - polishing) / starts).min(2 * SWEEPS));
        Ok((sketch.search(points, &weights, schedule, random, effort), weights))
    };
    let all: Vec<(Vec<Point>, Weights)> =
        (0..starts).into_par_iter().map(annealed).collect::<Result<_, _>>()?;
    let weights = all[0].1;
    let priced = all.into_iter().map(|(points, _)| (price(sketch.faults(&points), &weights), points));
    let best = cheapest(priced);
    Ok(if sweeps == 0 { best } else { settled(sketch, best, &weights, polishing, effort) })
}

/// Polishes a drawing, and lets it grow until its bodies have room.
fn settled(
    sketch: &mut Sketch,
    points: Vec<Point>,
    weights: &Weights,
    polishing: usize,
    effort: Effort,
) -> Vec<Point> {
    let random = &mut random(effort, MOST_STARTS);
    let mut points = sketch.search(points, weights, Schedule::polishing(polishing), random, effort);
    let mut weights = *weights;
    for _ in 0..GROWTHS {
        let needed = sketch.scale_for_room(&points);
        let growth = needed.clamp(1.0, GROWTH);
        scale(&mut points, growth);
        if needed <= GROWTH {
            break;
        }
        sketch.wanted.scale(growth);
        weights.overlap *= 2.0;
        let schedule = Schedule { steps: [0.8, 0.2], jumps: 3, ..Schedule::polishing(SWEEPS_IN_GROWTH) };
        points = sketch.search(points, &weights, schedule, random, effort);
    }
    points
}

/// The guarantee: whatever still overlaps, or lies within a `gap`, is moved apart.
fn apart(sketch: &Sketch, points: &[Point], gap: f32) -> Result<Vec<Point>, Error> {
    // Bodies that the search left touching are not to move for a rounding error.
    const SHRINKING: f32 = 0.999;
    let shape = |body: &Body| match body.half().map(|half| f64::from(2.0 * SHRINKING * half + gap)) {
        [width, _] if body.core == [0.0; 2] => Shape::Disc { radius: width / 2.0 },
        [width, height] => Shape::Box { width, height },
    };
    let centres = sketch.bodies.iter().zip(points).flat_map(|(body, &at)| body.centre(at).map(f64::from));
    let centres = Positions::new(2, centres.collect()).map_err(|error| Error::Invalid(error.to_string()))?;
    let shapes: Vec<Shape> = sketch.bodies.iter().map(shape).collect();
    let moved = remove_nested_overlaps(&centres, &shapes, &[], sketch.nesting, &sketch.trims)?;
    let point = |(centre, body): (&[f64], &Body)| [0, 1].map(|k| centre[k] as f32 - body.offset[k]);
    Ok(moved.points().zip(&sketch.bodies).map(point).collect())
}
