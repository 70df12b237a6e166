//! Modularity: the share of the edges that lie within communities, less the share that chance would put there.

use batchlayout_graph::primitives::sorted_by_key;
use batchlayout_graph::{Adjacency, Graph, GraphError};
use rayon::prelude::*;

use crate::network::{CHUNK, strength};

/// The modularity of any division of `graph`, by its weights if it has any, in O(n + m). It is 0 without edges.
///
/// Fails unless each vertex has one label, and that is below the number of vertices.
///
/// ```
/// let pairs = batchlayout_communities::Graph::from_edges(4, [(0, 1), (2, 3)])?;
/// assert_eq!(batchlayout_communities::modularity(&pairs, &[0, 0, 1, 1], 1.0)?, 0.5);
/// # Ok::<(), batchlayout_communities::GraphError>(())
/// ```
pub fn modularity(graph: &Graph, labels: &[u32], resolution: f64) -> Result<f64, GraphError> {
    let n = graph.vertex_count();
    if labels.len() != n || labels.iter().any(|&label| label as usize >= n) {
        return Err(GraphError::Invalid(format!(
            "there must be a label below {n} for each of the {n} vertices"
        )));
    }
    Ok(of_rows(graph.adjacency(), labels, n, resolution))
}

/// The labels lie below `count`.
pub(crate) fn of_rows(rows: Adjacency, labels: &[u32], count: usize, resolution: f64) -> f64 {
    let within = |v: usize| -> f64 {
        let own = rows.row(v).filter(|&entry| labels[rows.entries()[entry] as usize] == labels[v]);
        own.map(|entry| f64::from(rows.value(entry))).sum()
    };
    let of_chunk = |first: usize| (first..labels.len().min(first + CHUNK)).map(within).sum();
    let insides: Vec<f64> = (0..labels.len()).into_par_iter().step_by(CHUNK).map(of_chunk).collect();

    let (members, starts) = sorted_by_key(labels.len(), count, |v| labels[v] as usize);
    let volume = |span: &[u32]| {
        members[span[0] as usize..span[1] as usize].iter().map(|&v| strength(rows, v as usize)).sum()
    };
    let volumes: Vec<f64> = starts.par_windows(2).map(volume).collect();
    let total: f64 = volumes.iter().sum();
    if total == 0.0 {
        return 0.0;
    }
    let by_chance: f64 = volumes.iter().map(|volume| (volume / total) * (volume / total)).sum();
    insides.iter().sum::<f64>() / total - resolution * by_chance
}
