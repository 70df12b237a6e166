//! Refusing a layout that would run out of memory, before it starts. The figures are fitted to measured peaks.

use batchlayout_graph::internal::check_memory;

use crate::methods::stress;
use crate::parts::landmarks::Landmarks;
use crate::{Graph, GraphError, Init, Method, Options};

/// Bytes for each entry of the coarse levels. In a small world merging leaves most edges, and elsewhere few.
const COARSE_IN_SMALL_WORLD: u64 = 28;
const COARSE_ELSEWHERE: u64 = 7;

pub(crate) fn check(graph: &Graph, options: &Options, method: Method) -> Result<(), GraphError> {
    let work =
        format!("the {method} layout of {} vertices and {} edges", graph.vertex_count(), graph.edge_count());
    let check = |coarse: u64| check_memory(&work, needed(graph, options, method, coarse));
    // Only if the worst case does not fit is it worth a search to tell which this is.
    check(COARSE_IN_SMALL_WORLD).or_else(|refusal| {
        if Landmarks::can_sweep(graph.adjacency().with_values(None)) {
            Err(refusal)
        } else {
            check(COARSE_ELSEWHERE)
        }
    })
}

/// In bytes, besides the graph itself.
fn needed(graph: &Graph, options: &Options, method: Method, coarse: u64) -> u64 {
    let n = graph.vertex_count() as u64;
    let entries = 2 * graph.edge_count() as u64;
    let dimensions = options.dimensions.unwrap_or(2) as u64;
    let has_lengths = graph.is_weighted() && (options.weights || options.edge_lengths);
    let lengths = if has_lengths { 8 * entries } else { 0 };
    let given = if options.start.is_some() || options.pins.is_some() { 24 * dimensions * n } else { 0 };
    let renumbered = 16 * n + 4 * entries + lengths / 2;
    let own = match method {
        Method::Multilevel | Method::Clusters => renumbered + (44 + 20 * dimensions) * n + coarse * entries,
        Method::Stress => {
            let distances = 2 * stress::landmark_count(graph.vertex_count()) as u64 * n;
            renumbered + (coarse * entries).max(distances) + 12 * dimensions * n
        }
        _ if options.init == Some(Init::PivotMds) => 220 * n,
        Method::Exact => 18 * dimensions * n,
        Method::BarnesHut => (34 + 14 * dimensions) * n,
    };
    lengths + given + own
}
