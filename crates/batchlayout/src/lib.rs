#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(all(target_family = "wasm", feature = "plain-io", feature = "render"))]
extern crate batchlayout_serial as rayon;

#[cfg(feature = "petgraph")]
mod petgraph;
#[cfg(all(feature = "plain-io", feature = "render"))]
pub mod pipeline;

pub use batchlayout_communities as communities;
#[cfg(feature = "render")]
pub use batchlayout_figure as figure;
pub use batchlayout_forces::{
    BatchOrder, Error, GroupBy, Init, Iteration, Layout, Method, Model, Options, Phase, Progress, Run, Simd,
    StoppedBy, layout,
};
pub use batchlayout_graph::{
    Adjacency, Components, EdgeList, Graph, GraphError, MAX_VERTICES, Nesting, Placement, Positions, generate,
};
#[cfg(feature = "plain-io")]
pub use batchlayout_io as io;
pub use batchlayout_layers as layers;
pub use batchlayout_metrics as metrics;
pub use batchlayout_model as model;
pub use batchlayout_model::{TextColumn, Vertices};
pub use batchlayout_overlap as overlap;
#[cfg(feature = "render")]
pub use batchlayout_render as render;
pub use batchlayout_routing as routing;
#[cfg(all(feature = "petgraph", feature = "plain-io"))]
pub use petgraph::data_from_petgraph;
#[cfg(feature = "petgraph")]
pub use petgraph::{from_petgraph, from_petgraph_weighted};
#[cfg(all(feature = "plain-io", feature = "render"))]
pub use pipeline::{Document, Drawing, Request};

/// The examples in the manual run as tests.
#[cfg(all(doctest, feature = "io", feature = "render"))]
#[doc = include_str!("../../../docs/rust.md")]
struct Manual;
