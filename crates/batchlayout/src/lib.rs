#![doc = include_str!("../README.md")]

mod components;
mod control;
mod error;
mod given;
mod lengths;
mod method;
mod minibatch;
mod multilevel;
mod options;
mod outcome;
mod paper;
#[cfg(feature = "petgraph")]
mod petgraph;
mod point;
mod rows;
mod stress;
mod waves;

pub use batchlayout_graph::{
    Components, Graph, GraphError, Placement, Positions, TextColumn, Vertices, generate,
};
#[cfg(feature = "io")]
pub use batchlayout_io as io;
pub use batchlayout_kernels::Simd;
pub use batchlayout_metrics as metrics;
#[cfg(feature = "render")]
pub use batchlayout_render as render;
pub use control::Progress;
pub use error::Error;
pub use method::{BatchOrder, Init, Method, Model};
pub use options::Options;
pub use outcome::{Iteration, Layout, StoppedBy};
#[cfg(feature = "petgraph")]
pub use petgraph::from_petgraph;

use control::Control;
use given::Given;

/// Lays a graph out. The same graph, options and seed give the same bits for any number of threads and any
/// SIMD level, unless a time limit or a cancellation ends the run. Even then every vertex is placed.
///
/// It runs on the current rayon pool, or on a pool of its own if [`Options::threads`] is set.
pub fn layout(graph: &Graph, options: &Options) -> Result<Layout, Error> {
    let method = options.check()?;
    let run = || match options.dimensions {
        Some(3) => run::<3>(graph, options, method),
        _ => run::<2>(graph, options, method),
    };
    match options.threads {
        Some(threads) => {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            pool.map_err(|error| Error::Threads(error.to_string()))?.install(run)
        }
        // Entering the pool once spares every minibatch the cost of a call from outside.
        None => rayon::scope(|_| run()),
    }
}

fn run<const D: usize>(graph: &Graph, options: &Options, method: Method) -> Result<Layout, Error> {
    let control = Control::new(options);
    let given = Given::<D>::new(graph, options)?;
    let weighted = options.weights.then(|| lengths::from_weights(graph)).flatten();
    let rows = graph.adjacency().with_values(weighted.as_deref());
    let (mut points, run) =
        match given.as_ref().filter(|_| options.iterations == Some(0)).and_then(Given::complete) {
            Some(start) => (start, outcome::Run::default()),
            None if method.is_from_paper() => paper::lay_out(rows, given.as_ref(), options, method, &control),
            None => components::lay_out(graph, rows, given.as_ref(), options, method, &control),
        };
    if let Some(given) = &given {
        given.restore_pins(&mut points);
    }
    Ok(Layout {
        positions: Positions::new(D, points.into_flattened())?,
        method,
        stopped_by: control.finish().unwrap_or(run.stopped_by),
        trace: run.trace,
        threads: rayon::current_num_threads(),
        simd: control.simd,
    })
}
