//! Graphs from petgraph.

use petgraph::visit::{EdgeRef, IntoEdgeReferences, NodeIndexable};

use crate::{Graph, GraphError};

/// Converts any petgraph graph. A node's vertex is its `to_index`, so a hole in a stable graph becomes an
/// isolated vertex.
///
/// ```
/// let triangle = petgraph::graph::UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 0)]);
/// assert_eq!(batchlayout::from_petgraph(&triangle).unwrap().edge_count(), 3);
/// ```
pub fn from_petgraph<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> Result<Graph, GraphError> {
    let vertex = |node| graph.to_index(node) as u32;
    Graph::from_edges(
        graph.node_bound(),
        graph.edge_references().map(|edge| (vertex(edge.source()), vertex(edge.target()))),
    )
}
