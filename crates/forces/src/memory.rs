//! Refusing a layout that would run out of memory, before it starts. The figures are fitted to measured peaks.

use crate::methods::stress;
use crate::parts::dense::{keeps_all_edges, sampled_degree};
use crate::parts::landmarks::AT_ONCE;
use crate::parts::landmarks::hops::is_small_world;
use crate::{Graph, GraphError, GroupBy, Init, Method, Options};

/// Bytes for each entry, besides the graph: for the coarse levels or the packed springs, which are not held at once.
/// A small world may be grouped, and then each entry has a strength too.
const IN_SMALL_WORLD: u64 = 14;
const ELSEWHERE: u64 = 6;
/// Each entry in the sample of a dense network takes so many bytes, as the sample is itself a copy.
const IN_SAMPLE: u64 = 30;

/// Refuses a layout by this method that would not fit in the memory that is left.
pub fn check_memory(graph: &Graph, options: &Options, method: Method) -> Result<(), GraphError> {
    let work =
        format!("the {method} layout of {} vertices and {} edges", graph.vertex_count(), graph.edge_count());
    let rows = graph.adjacency().with_values(None);
    let entries = rows.entries().len() as u64;
    let check = |for_edges: u64| {
        batchlayout_graph::primitives::check_memory(&work, needed(graph, options, method, for_edges))
    };
    // Only if the worst case does not fit is it worth a search to tell which this is.
    check(IN_SMALL_WORLD * entries).or_else(|refusal| {
        let has_classes = matches!(options.group_by, Some(GroupBy::Classes(_)));
        match sampled_degree(rows).filter(|_| !keeps_all_edges(options, method) && !has_classes) {
            Some(degree) => check(IN_SAMPLE * (degree * graph.vertex_count() as f32) as u64),
            None if is_small_world(rows) => Err(refusal),
            None => check(ELSEWHERE * entries),
        }
    })
}

/// Estimates the bytes that a layout needs, besides the graph itself. The levels and springs take `for_edges`.
fn needed(graph: &Graph, options: &Options, method: Method, for_edges: u64) -> u64 {
    let n = graph.vertex_count() as u64;
    let entries = 2 * graph.edge_count() as u64;
    let dimensions = options.dimensions.unwrap_or(2) as u64;
    let has_lengths = graph.is_weighted() && (options.weights || options.edge_lengths);
    let lengths = if has_lengths { 8 * entries } else { 0 };
    let given = if options.start.is_some() || options.pins.is_some() { 24 * dimensions * n } else { 0 };
    let own = match method {
        Method::Multilevel | Method::Clusters => lengths + (56 + 20 * dimensions) * n + for_edges,
        Method::Stress => {
            let renumbered = 16 * n + 4 * entries + lengths / 2;
            let count = stress::landmark_count(graph.vertex_count());
            let distances = 2 * (count + AT_ONCE) as u64 * n;
            renumbered + for_edges.max(distances) + 12 * dimensions * n
        }
        Method::Layers => 250 * n + 100 * entries,
        _ if options.init == Some(Init::PivotMds) => 220 * n,
        Method::Exact => 18 * dimensions * n,
        Method::BarnesHut => (34 + 14 * dimensions) * n,
    };
    lengths + given + own
}
