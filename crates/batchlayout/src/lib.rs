#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

#[cfg(not(target_family = "wasm"))]
mod awake;
mod choices;
mod components;
mod control;
mod error;
mod extent;
#[cfg(feature = "render")]
pub mod figure;
mod given;
mod groups;
mod memory;
mod methods;
mod options;
mod outcome;
mod parts;
#[cfg(feature = "petgraph")]
mod petgraph;
mod phases;
#[cfg(all(feature = "plain-io", feature = "render"))]
pub mod pipeline;
mod tuning;

#[cfg(not(target_family = "wasm"))]
pub use awake::with_threads_awake;
pub use batchlayout_communities as communities;
pub use batchlayout_graph::{
    Adjacency, Components, EdgeList, Graph, GraphError, MAX_VERTICES, Nesting, Placement, Positions,
    TextColumn, Vertices, generate,
};
#[cfg(feature = "plain-io")]
pub use batchlayout_io as io;
pub use batchlayout_kernels::Simd;
pub use batchlayout_layers as layers;
pub use batchlayout_metrics as metrics;
pub use batchlayout_overlap as overlap;
#[cfg(feature = "render")]
pub use batchlayout_render as render;
#[cfg(feature = "render")]
pub use batchlayout_routing as routing;
pub use choices::{BatchOrder, GroupBy, Init, Method, Model};
pub use error::Error;
pub use options::Options;
pub use outcome::{Iteration, Layout, Progress, StoppedBy};
#[cfg(feature = "petgraph")]
pub use petgraph::{from_petgraph, from_petgraph_weighted};
pub use phases::Phase;
#[cfg(all(feature = "plain-io", feature = "render"))]
pub use pipeline::{Document, Drawing, Request};

use control::Control;
use extent::HAS_ALL_GEOMETRY;
use given::Given;
use methods::paper;
use parts::lengths::Lengths;

#[cfg(target_family = "wasm")]
#[doc(hidden)]
pub fn with_threads_awake<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Lays a graph out. The same graph, options and seed give the same bits for any number of threads and any
/// SIMD level, unless a time limit or a cancellation ends the run. Even then every vertex is placed.
///
/// It runs on the current rayon pool, or on a pool of its own if [`Options::threads`] is set.
pub fn layout(graph: &Graph, options: &Options) -> Result<Layout, Error> {
    let method = options.check()?;
    let run = || match options.dimensions {
        Some(3) if HAS_ALL_GEOMETRY => run::<3>(graph, options, method),
        _ => run::<2>(graph, options, method),
    };
    match options.threads {
        #[cfg(not(target_family = "wasm"))]
        Some(threads) => {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            pool.map_err(|error| Error::Threads(error.to_string()))?.install(|| with_threads_awake(run))
        }
        // Entering the pool once spares every minibatch the cost of a call from outside.
        _ => rayon::scope(|_| run()),
    }
}

fn run<const D: usize>(graph: &Graph, options: &Options, method: Method) -> Result<Layout, Error> {
    let control = Control::new(options, method);
    memory::check(graph, options, method)?;
    let given = Given::<D>::new(graph, options)?;
    let lengths = Lengths::new(graph, options, method);
    let (mut points, run) = match given.as_ref() {
        Some(whole) if options.iterations == Some(0) && !whole.has_free => {
            (whole.points.clone(), outcome::Run::default())
        }
        _ if HAS_ALL_GEOMETRY && method == Method::Layers => {
            (methods::layers::lay_out(graph, options)?, outcome::Run::default())
        }
        given if HAS_ALL_GEOMETRY && method.is_from_paper() => {
            paper::lay_out(&lengths, given, options, method, &control)
        }
        given => components::lay_out(graph, &lengths, given, options, method, &control)?,
    };
    if let Some(given) = &given {
        given.restore_pins(&mut points);
    }
    Ok(Layout {
        positions: Positions::new(D, points.into_flattened())?,
        method,
        stopped_by: control.finish().unwrap_or(run.stopped_by),
        trace: run.trace,
        groups: run.groups,
        threads: rayon::current_num_threads(),
        simd: control.simd,
        phases: control.phases.finish(),
    })
}
