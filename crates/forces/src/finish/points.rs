//! The finish of a layout whose vertices are points.

use batchlayout_graph::primitives::stream;
use batchlayout_graph::{Adjacency, Nesting, Random};
use batchlayout_kernels::point::scale;
use rayon::prelude::*;

use crate::finish::costs::Weights;
use crate::finish::distances::Distances;
use crate::finish::faults::Faults;
use crate::finish::search::{Effort, Schedule};
use crate::finish::sketch::Sketch;
use crate::finish::{Point, descent, rotations, symmetry, tree};

/// A vertex keeps so many typical edges from an edge that passes it. Within a tenth, a vertex reads as lying on an edge.
const CLEARANCE: f32 = 0.22;
/// The price of stress, in crossings. At this, it ends within a few percent of its least.
const STRESS: f32 = 0.2;
/// The work, in the units of [`Sketch::sweep_cost`], for up to a hundred vertices. It grows in proportion up to the first
/// of `FADING`, and falls to nothing at the second.
const WORK: f32 = 9e6;
const FADING: [f32; 2] = [400.0, MOST_VERTICES as f32];
pub(crate) const MOST_VERTICES: usize = 1000;
/// More sweeps gain less than another start does.
const SWEEPS: usize = 12;
const POLISHING: usize = 16;
const MOST_STARTS: usize = 8;
/// With fewer sweeps than this, a search can mend what is near, and cannot afford to shake a drawing.
const FEWEST_TO_ANNEAL: usize = 8;
const EPOCHS: usize = 12;
/// A drawing with many symmetries is forgiven this share of its stress.
const SYMMETRY_RELIEF: f32 = 0.35;

/// A connected graph to finish.
pub(crate) struct Points<'a> {
    /// The values are the edges' lengths, of which the typical one is 1.
    pub lengths: Adjacency<'a>,
    /// Whether the drawing shows more than the paths do, such as groups or a given start. Then its shape is kept.
    pub keeps_shape: bool,
    /// How firmly each vertex is held where it is; a pin infinitely. Empty if none is.
    pub holds: &'a [f32],
}

/// The work that a graph of `n` vertices can afford.
pub(crate) fn work_for(n: usize) -> f32 {
    let [full, none] = FADING;
    let n = n as f32;
    WORK * (n.min(full) / 100.0).max(1.0) * ((none - n) / (none - full)).clamp(0.0, 1.0)
}

/// Among many crossings, one matters less, and so does a vertex on an edge.
pub(crate) fn weights_for(sketch: &Sketch, faults: Faults) -> Weights {
    let attention = 1.0 / (faults.crossings as f32 / sketch.edges.len().max(1) as f32).max(1.0);
    Weights {
        crossing: attention,
        graze: 2.0 * attention,
        overlap: 2.0,
        angle: 0.3 * attention,
        stress: STRESS,
        trespass: 0.0,
        passage: 0.0,
        extent: 0.0,
    }
}

/// Prices the faults, with a crossing as the unit.
pub(crate) fn price(faults: Faults, weights: &Weights) -> f32 {
    weights.crossing * faults.crossings as f32
        + weights.graze * faults.grazes as f32
        + weights.stress * faults.stress
}

/// The first of equals.
pub(crate) fn cheapest(priced: impl IntoIterator<Item = (f32, Vec<Point>)>) -> Vec<Point> {
    priced.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a start").1
}

/// A drawing without faults is left as it is, but for making its symmetries exact. One without crossings gets none.
pub(crate) fn finish(graph: Points, points: &mut [Point], effort: Effort) {
    let n = points.len();
    let work = effort.share * work_for(n);
    let entries = graph.lengths.entries().len() as f32;
    if n < 3 || entries * entries > work {
        return;
    }
    let wanted = if graph.keeps_shape {
        Distances::as_drawn(points)
    } else {
        let mut along_paths = Distances::along_paths(graph.lengths, n);
        along_paths.scale(1.0 / along_paths.best_scale(points));
        along_paths.between_paths_and(points)
    };
    let mut sketch = Sketch::new(graph.lengths, wanted, Nesting::NONE, CLEARANCE);
    sketch.holds[..graph.holds.len()].copy_from_slice(graph.holds);
    let first = sketch.faults(points);
    let mut weights = weights_for(&sketch, first);
    if first.crossings == 0 {
        weights.crossing = FORBIDDEN;
    }
    let finishing = Finishing { sketch: &sketch, weights, effort };
    let sweeps = (work / sketch.sweep_cost()) as usize;

    let mut drawings = vec![points.to_vec()];
    if sketch.is_tree() && !graph.keeps_shape {
        drawings.push(finishing.radial(points));
    }
    if first.crossings + first.grazes > 0 {
        drawings.extend(finishing.searched(&drawings[0], sweeps, &graph));
        if !graph.keeps_shape {
            drawings.extend(rotations::starts(&sketch.wanted, &mut finishing.random(MOST_STARTS + 1)));
        }
    }
    let judge = |drawing: Vec<Point>| finishing.judged(drawing, graph.holds.is_empty());
    let judged: Vec<(f32, Vec<Point>)> = drawings.into_par_iter().map(judge).collect();
    points.copy_from_slice(&cheapest(judged));
}

struct Finishing<'a> {
    sketch: &'a Sketch<'a>,
    weights: Weights,
    effort: Effort,
}

impl Finishing<'_> {
    fn random(&self, start: usize) -> Random {
        Random::new(Random::new(self.effort.seed, stream::FINISH).bits(), start as u64)
    }

    /// What so many sweeps find, from the `drawn` points and from other starts.
    fn searched(&self, drawn: &[Point], sweeps: usize, graph: &Points) -> Vec<Vec<Point>> {
        let (sketch, effort) = (self.sketch, self.effort);
        if sketch.is_tree() && graph.holds.is_empty() && sweeps >= FEWEST_TO_ANNEAL {
            return vec![self.untangled(drawn, sweeps)];
        }
        let polishing = POLISHING.min(if sweeps < FEWEST_TO_ANNEAL { sweeps } else { sweeps / 3 });
        let annealing = sweeps - polishing;
        let starts = if graph.keeps_shape { 1 } else { (annealing / SWEEPS).clamp(1, MOST_STARTS) };
        let annealed = |start: usize| {
            let mut random = self.random(start);
            let points = match start {
                0 => drawn.to_vec(),
                _ => descent::from_scratch(&sketch.wanted, EPOCHS, &mut random, |_, _| {}),
            };
            let schedule = Schedule::annealing((annealing / starts).min(3 * SWEEPS));
            let points = sketch.search(points, &self.weights, schedule, &mut random, effort);
            (price(sketch.faults(&points), &self.weights), points)
        };
        let all: Vec<(f32, Vec<Point>)> = (0..starts).into_par_iter().map(annealed).collect();
        let best = cheapest(all);
        vec![sketch.search(
            best,
            &self.weights,
            Schedule::polishing(polishing),
            &mut self.random(starts),
            effort,
        )]
    }

    /// Makes a radial drawing, which is the best for a path or a star.
    fn radial(&self, drawn: &[Point]) -> Vec<Point> {
        let mut points = tree::without_crossings(self.sketch, drawn);
        let factor = self.sketch.wanted.best_scale(&points);
        scale(&mut points, factor);
        points
    }

    /// A tree starts without crossings, and gets none.
    fn untangled(&self, drawn: &[Point], sweeps: usize) -> Vec<Point> {
        let (sketch, random) = (self.sketch, &mut self.random(0));
        let points = self.radial(drawn);
        let weights = Weights { crossing: FORBIDDEN, ..self.weights };
        let polishing = POLISHING.min(sweeps / 3);
        let opening = Schedule::opening((sweeps - polishing).min(8 * SWEEPS));
        let points = sketch.search(points, &weights, opening, random, self.effort);
        sketch.search(points, &weights, Schedule::polishing(polishing), random, self.effort)
    }

    /// A drawing's price, and the drawing with its symmetries made exact. A reader sees a crossing and its images as one.
    fn judged(&self, mut points: Vec<Point>, is_free: bool) -> (f32, Vec<Point>) {
        let mut faults = self.sketch.faults(&points);
        let mut weights = self.weights;
        if is_free {
            let (perfect, symmetries) = symmetry::perfected(self.sketch.rows, &points);
            let perfect_faults = if symmetries > 1 { self.sketch.faults(&perfect) } else { faults };
            if perfect_faults.crossings <= faults.crossings && perfect_faults.grazes <= faults.grazes {
                (points, faults) = (perfect, perfect_faults);
                weights.crossing /= symmetries as f32;
                weights.stress *= 1.0 - SYMMETRY_RELIEF * (1.0 - 1.0 / symmetries as f32);
            }
        }
        if self.sketch.is_tree() {
            weights.crossing = FORBIDDEN;
        }
        (price(faults, &weights), points)
    }
}

/// The price of what nothing else makes up for.
pub(crate) const FORBIDDEN: f32 = 1e4;
