//! A petgraph graph, with its heavier edges drawn shorter.
//!
//! `cargo run --release --example petgraph --features petgraph`

use batchlayout::{Options, from_petgraph_weighted, layout};
use petgraph::graph::UnGraph;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut calls = UnGraph::<&str, f64>::default();
    let [ada, bo, cy] = ["Ada", "Bo", "Cy"].map(|name| calls.add_node(name));
    calls.extend_with_edges([(ada, bo, 9.0), (bo, cy, 1.0)]);

    let graph = from_petgraph_weighted(&calls, |edge| *edge.weight())?;
    let layout = layout(&graph, &Options::new().weights(true))?;
    for node in calls.node_indices() {
        println!("{} is at {:.2?}", calls[node], layout.positions().point(node.index()));
    }
    Ok(())
}
