#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod anchors;
mod arranging;
mod choices;
mod components;
mod control;
mod error;
mod finish;
mod groups;
mod memory;
mod methods;
mod options;
mod outcome;
mod parts;
mod phases;
mod tuning;

pub use arranging::{Arrangement, arrange};
use batchlayout_graph::Components;
use batchlayout_graph::watch::{self, Monitor};
pub use batchlayout_graph::{Graph, GraphError, Placement, Positions};
pub use batchlayout_kernels::Simd;
pub use choices::{BatchOrder, GroupBy, Init, Method, Model};
pub use error::Error;
pub use finish::Body;
pub use memory::check_memory;
pub use methods::layers::{depths, oriented, relative_weights};
pub use options::Options;
pub use outcome::{Iteration, Layout, Progress, Run, StoppedBy};
pub use phases::Phase;

use anchors::Anchors;
use control::Control;
use outcome::Course;
use parts::lengths::Lengths;

/// Lays a graph out. The same graph, options and seed give the same bits for any number of threads and any
/// SIMD level, unless a time limit or a cancellation ends the run. Even then every vertex is placed.
///
/// It runs on the current rayon pool, or on a pool of its own if [`Options::threads`] or [`Options::cancel`] is set.
pub fn layout(graph: &Graph, options: &Options) -> Result<Layout, Error> {
    match options.dimensions {
        Some(3) => run::<3>(graph, options, by_any_method),
        _ => run::<2>(graph, options, by_any_method),
    }
}

/// Lays a graph out as [`layout`] does, but only in the plane, and only by multilevel, stress or clusters.
/// A program that calls nothing else links a third less code.
pub fn flat_layout(graph: &Graph, options: &Options) -> Result<Layout, Error> {
    let method = options.check()?;
    if options.dimensions == Some(3) || method.is_from_paper() || method == Method::Layers {
        return Err(Error::Option {
            name: "method",
            cause: "must be multilevel, stress or clusters, in 2D".into(),
        });
    }
    run::<2>(graph, options, components::lay_out)
}

/// The points of a layout, and the course of its iterations.
type Placed<const D: usize> = Result<(Vec<[f64; D]>, Course), Error>;

type LayOut<const D: usize> =
    fn(&Graph, &Lengths, Option<&Anchors<D>>, &Options, Method, &Control) -> Placed<D>;

fn by_any_method<const D: usize>(
    graph: &Graph,
    lengths: &Lengths,
    given: Option<&Anchors<D>>,
    options: &Options,
    method: Method,
    control: &Control,
) -> Placed<D> {
    match method {
        Method::Layers => Ok((methods::layers::lay_out(graph, options)?, Course::default())),
        _ if method.is_from_paper() => Ok(methods::paper::lay_out(lengths, given, options, method, control)),
        _ => components::lay_out(graph, lengths, given, options, method, control),
    }
}

fn run<const D: usize>(graph: &Graph, options: &Options, lay_out: LayOut<D>) -> Result<Layout, Error> {
    let method = options.check()?;
    let work = || {
        let control = Control::new(options, method);
        check_memory(graph, options, method)?;
        let given = Anchors::<D>::new(graph, options)?;
        let lengths = Lengths::new(graph, options, method);
        let (mut points, course) = match given.as_ref() {
            Some(whole) if options.iterations == Some(0) && !whole.has_free => {
                (whole.points.clone(), Course::default())
            }
            given => lay_out(graph, &lengths, given, options, method, &control)?,
        };
        given.iter().for_each(|given| given.restore_pins(&mut points));
        let run = Run {
            method,
            stopped_by: control.finish().unwrap_or(course.stopped_by),
            trace: course.trace,
            groups: course.groups,
            threads: rayon::current_num_threads(),
            simd: control.simd,
            phases: control.phases.finish(),
        };
        Ok(Layout { positions: Positions::new(D, points.into_flattened())?, run })
    };
    if options.threads.is_none() && options.cancel.is_none() {
        // Entering the pool once spares every minibatch the cost of a call from outside.
        return rayon::scope(|_| watch::winding_up(work));
    }
    let monitor = Monitor { cancel: options.cancel.clone().unwrap_or_default(), on_progress: None };
    let threads = options.threads.unwrap_or_else(rayon::current_num_threads);
    monitor.run(Some(threads), || watch::winding_up(work))?
}
