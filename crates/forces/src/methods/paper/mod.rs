//! The paper's single-level layout: every vertex moves one step along its force, and the step cools.

mod batches;
mod minibatch;
mod repulsion;
mod start;
mod step;
mod stripes;
mod waves;

use batchlayout_graph::primitives::stream;
use batchlayout_graph::{Adjacency, Random};
use batchlayout_init::separate;
use batchlayout_kernels::Law;
use rayon::prelude::*;

use crate::anchors::{Anchors, Role};
use crate::control::Control;
use crate::outcome::Course;
use crate::parts::CHUNK;
use crate::parts::attraction::Attraction;
use crate::parts::lengths::Lengths;
use crate::{BatchOrder, Iteration, Method, Model, Options, StoppedBy};
use batches::Batches;
use minibatch::Minibatches;
use repulsion::Repulsion;
use start::Start;
use step::FixedStep;
use stripes::Stripes;

const ITERATIONS: usize = 600;
const ITERATIONS_WITH_TOLERANCE: usize = 20_000;
const BATCH: usize = 256;
const COOLING: f64 = 0.999;
const THETA: f64 = 1.2;
/// Coincident vertices are looked for in this iteration, and then ever more seldom, as they are rare.
const FIRST_SEPARATION: usize = 8;

pub(crate) fn lay_out<const D: usize>(
    lengths: &Lengths,
    given: Option<&Anchors<D>>,
    options: &Options,
    method: Method,
    control: &Control,
) -> (Vec<[f64; D]>, Course) {
    let rows = lengths.rows();
    let model = options.model.unwrap_or(Model::FRUCHTERMAN_REINGOLD);
    let Start { mut positions, frame, mut step, spring_length } =
        start::prepare(lengths, given, options, model, control.seed);
    let roles = given.map(|given| given.roles.as_slice());
    let movable = |v: usize| roles.is_none_or(|roles| roles[v] != Role::Pinned);

    let stiffness = stiffness(rows, model);
    let springs = rows.with_values(stiffness.as_deref());
    let repulsion_law = Law::power(model.repulsion as f32);
    let empty_tree =
        || Repulsion::barnes_hut(control.simd, repulsion_law, options.theta.unwrap_or(THETA) as f32);
    let [pull, push] = unit_forces(model, spring_length, options.repulsion.unwrap_or(1.0));
    let mut minibatches = Minibatches {
        batches: Batches::sequential(positions.len(), options.batch.unwrap_or(BATCH)),
        stripes: None,
        attraction: Attraction::new(control.simd, Law::power(model.attraction as f32), springs),
        repulsion: empty_tree(),
        rule: FixedStep::new(control.simd, pull, push, roles),
        pulls: Vec::new(),
    };

    let iterations =
        options.iterations.unwrap_or(options.tolerance.map_or(ITERATIONS, |_| ITERATIONS_WITH_TOLERANCE));
    let first_exact = match method {
        Method::Exact => 0,
        _ => iterations.saturating_sub(options.exact_finish.unwrap_or(0)),
    };
    let is_shuffled = options.batch_order == Some(BatchOrder::Random);
    if first_exact > 0 && !is_shuffled {
        // A caller who chooses the batch's size gets the paper's order at any size of graph.
        minibatches.stripes = Stripes::if_large(positions.len(), BATCH).filter(|_| options.batch.is_none());
        if minibatches.stripes.is_none() {
            minibatches.batches.regroup(rows);
        }
    }
    let mut random = Random::new(control.seed, stream::BATCH_ORDER);
    let mut run = Course::default();
    control.phases.enter("iterations", positions.len() / CHUNK);
    for done in 0..iterations {
        // Coincident vertices would feel the same forces for ever.
        let separates = done >= FIRST_SEPARATION && done.is_power_of_two();
        if separates {
            // The search takes the tree's place in memory.
            minibatches.repulsion = empty_tree();
            separate(&mut positions, 1e-3, control.seed, movable);
        }
        if done == first_exact || (done > first_exact && separates) {
            minibatches.repulsion = Repulsion::exact(control.simd, repulsion_law, rows, &positions);
            minibatches.batches.ungroup();
        }
        if is_shuffled {
            minibatches.batches.shuffle(&mut random);
        }

        let Some(energy) = minibatches.iterate(&mut positions, step, control, 1.0 / iterations as f64) else {
            break;
        };
        let change = run.trace.last().map(|last| (energy - last.energy).abs() / last.energy);
        run.trace.push(Iteration { step: step * frame.unit, energy: energy.min(f64::MAX) });
        step *= options.cooling.unwrap_or(COOLING);
        if !minibatches.rule.take_moved() {
            run.stopped_by = StoppedBy::NoMovement;
            break;
        }
        if change.zip(options.tolerance).is_some_and(|(change, tolerance)| change < tolerance) {
            run.stopped_by = StoppedBy::Tolerance;
            break;
        }
    }
    drop(minibatches);
    separate(&mut positions, 1e-4, control.seed, movable);
    (positions.par_iter().with_min_len(8 * CHUNK).map(|&point| frame.outward(point)).collect(), run)
}

/// For each entry, the stiffness at which it balances a given push at its wanted length.
fn stiffness(lengths: Adjacency, model: Model) -> Option<Vec<f32>> {
    let exponent = -(model.attraction - model.repulsion).clamp(1.0, 3.0) as f32;
    Some(lengths.values()?.iter().map(|&length| libm::powf(length, exponent)).collect())
}

/// The model's attraction `d^a / K` and repulsion `R · K² · d^r` at the distance K, which is the frame's unit.
fn unit_forces(model: Model, k: f64, r: f64) -> [f64; 2] {
    [libm::pow(k, model.attraction) / k, r * k * k * libm::pow(k, model.repulsion)]
}
