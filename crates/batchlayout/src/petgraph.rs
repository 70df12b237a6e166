//! Graphs from petgraph.

use petgraph::visit::{EdgeRef, IntoEdgeReferences, NodeIndexable};

use crate::{EdgeList, Graph, GraphError};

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

/// Converts a petgraph graph with the `weight` of each edge, which [`Options::weights`](crate::Options::weights) then uses. Signs are
/// dropped, and of parallel edges the heaviest counts. Fails if a weight is not finite.
///
/// ```
/// use petgraph::graph::UnGraph;
///
/// let path = UnGraph::<(), f64>::from_edges([(0, 1, 9.0), (1, 2, 1.0)]);
/// let graph = batchlayout::from_petgraph_weighted(&path, |edge| *edge.weight())?;
/// assert_eq!(graph.weights(1), Some(&[9.0, 1.0][..]));
/// assert!(batchlayout::from_petgraph_weighted(&path, |_| f64::NAN).is_err());
/// # Ok::<(), batchlayout::GraphError>(())
/// ```
pub fn from_petgraph_weighted<G: IntoEdgeReferences + NodeIndexable>(
    graph: G,
    mut weight: impl FnMut(G::EdgeRef) -> f64,
) -> Result<Graph, GraphError> {
    let vertex = |node| graph.to_index(node) as u32;
    let mut edges = EdgeList::new();
    for edge in graph.edge_references() {
        edges.push_weighted(vertex(edge.source()), vertex(edge.target()), weight(edge));
    }
    Graph::from_edge_lists(graph.node_bound(), vec![edges])
}

/// Converts any petgraph graph to one that a [`Request`](crate::Request) can read. Its edges keep their order and their
/// direction, and `name` gives each node's id. Further columns follow the order of the nodes and of the edges.
///
/// ```
/// let mut calls = petgraph::graph::DiGraph::<&str, u32>::new();
/// let [ada, bo] = ["Ada", "Bo"].map(|name| calls.add_node(name));
/// calls.add_edge(ada, bo, 12);
/// let graph = batchlayout::data_from_petgraph(&calls, |node| calls[node]).edge_column("minutes", calls.edge_weights());
/// assert_eq!((graph.vertices.id(1), graph.is_directed), ("Bo".into(), true));
/// ```
#[cfg(feature = "plain-io")]
pub fn data_from_petgraph<G, Id: ToString>(
    graph: G,
    mut name: impl FnMut(G::NodeId) -> Id,
) -> crate::io::GraphData
where
    G: IntoEdgeReferences + NodeIndexable + petgraph::visit::IntoNodeIdentifiers + petgraph::visit::GraphProp,
{
    let mut vertex_at = vec![0; graph.node_bound()];
    graph.node_identifiers().zip(0..).for_each(|(node, vertex)| vertex_at[graph.to_index(node)] = vertex);
    let ends = graph
        .edge_references()
        .map(|edge| [edge.source(), edge.target()].map(|end| vertex_at[graph.to_index(end)]));
    let vertices =
        crate::Vertices::named(graph.node_identifiers().map(|node| name(node).to_string()).collect());
    crate::io::GraphData::new(vertices, ends.collect()).directed(graph.is_directed())
}
