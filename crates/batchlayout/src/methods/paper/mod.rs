//! The paper's single-level layout: every vertex moves one step along its force, and the step cools.

mod start;
mod step;

use batchlayout_graph::{Adjacency, Random};
use batchlayout_init::separate;
use batchlayout_kernels::{AllPairs, Law};
use batchlayout_tree::Tree;

use crate::control::Control;
use crate::given::{Given, Role};
use crate::minibatch::{Batch, Minibatches, Repulsion};
use crate::outcome::Run;
use crate::{BatchOrder, Iteration, Method, Model, Options, StoppedBy};
use step::FixedStep;

const ITERATIONS: usize = 600;
const ITERATIONS_WITH_TOLERANCE: usize = 20_000;
const BATCH: usize = 256;
const COOLING: f64 = 0.999;
const THETA: f64 = 1.2;

/// The values of `rows` are the edges' wanted lengths.
pub(crate) fn lay_out<const D: usize>(
    rows: Adjacency,
    given: Option<&Given<D>>,
    options: &Options,
    method: Method,
    control: &Control,
) -> (Vec<[f64; D]>, Run) {
    let model = options.model.unwrap_or(Model::FRUCHTERMAN_REINGOLD);
    let start = start::prepare(rows, given, options, model, control.seed);
    let (mut positions, frame) = (start.positions, start.frame);
    let roles = given.map(|given| given.roles.as_slice());

    // An edge balances a given push at a length that goes with its stiffness to this power.
    let exponent = -(model.attraction - model.repulsion).clamp(1.0, 3.0) as f32;
    let stiffness: Option<Vec<f32>> =
        rows.values().map(|all| all.iter().map(|&l| libm::powf(l, exponent)).collect());
    let [attraction, repulsion] =
        [model.attraction, model.repulsion].map(|exponent| Law::power(exponent as f32));
    let exact =
        |positions: &[[f32; D]]| Repulsion::Exact(AllPairs::new(control.simd, repulsion, rows, positions));
    let theta = options.theta.unwrap_or(THETA) as f32;
    let empty_tree =
        || Repulsion::BarnesHut { tree: Tree::new(control.simd, theta), law: repulsion, masses: None };
    let springs = rows.with_values(stiffness.as_deref());
    let mut batches = Minibatches::new(springs, attraction, empty_tree(), options.batch.unwrap_or(BATCH));

    // The model's forces, in the caller's units, at the frame's unit distance.
    let (k, r) = (start.spring_length, options.repulsion.unwrap_or(1.0));
    let pull = libm::pow(k, model.attraction) / k;
    let push = r * k * k * libm::pow(k, model.repulsion);
    let mut rule = FixedStep::new(control.simd, pull, push, roles);

    let iterations =
        options.iterations.unwrap_or(options.tolerance.map_or(ITERATIONS, |_| ITERATIONS_WITH_TOLERANCE));
    let (mut step, mut random, mut run) = (start.step, Random::new(control.seed, 5), Run::default());
    let first_exact = if method == Method::Exact {
        0
    } else {
        iterations.saturating_sub(options.exact_finish.unwrap_or(0))
    };
    let is_shuffled = options.batch_order == Some(BatchOrder::Random);
    if first_exact > 0 && !is_shuffled {
        batches.regroup();
    }
    let movable = |v: usize| roles.is_none_or(|roles| roles[v] != Role::Pinned);
    for done in 0..iterations {
        // Twins feel the same forces for ever. They are rare, so they are looked for ever more seldom.
        let parts_twins = done >= 8 && done.is_power_of_two();
        if parts_twins {
            // The search takes the tree's place in memory.
            batches.switch_to(empty_tree());
            separate(&mut positions, 1e-3, control.seed, movable);
        }
        if done == first_exact || (done > first_exact && parts_twins) {
            batches.switch_to(exact(&positions));
        }
        if is_shuffled {
            batches.shuffle(&mut random);
        }
        let advance = |batch: Batch<D>, positions: &mut _| rule.advance(batch, positions, step);
        let Some(energy) = batches.iterate(&mut positions, control, 1.0 / iterations as f64, advance) else {
            break;
        };
        let change = run.trace.last().map(|last| (energy - last.energy).abs() / last.energy);
        run.trace.push(Iteration { step: step * frame.unit, energy: energy.min(f64::MAX) });
        step *= options.cooling.unwrap_or(COOLING);
        if !rule.take_moved() {
            run.stopped_by = StoppedBy::NoMovement;
            break;
        }
        if change.zip(options.tolerance).is_some_and(|(change, tolerance)| change < tolerance) {
            run.stopped_by = StoppedBy::Tolerance;
            break;
        }
    }
    drop(batches);
    separate(&mut positions, 1e-4, control.seed, movable);
    (positions.into_iter().map(|point| frame.outward(point)).collect(), run)
}
