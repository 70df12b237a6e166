//! The methods beyond the paper's, beside other tools.

use crate::bench::harness::{Bench, Measurement};
use crate::bench::peers::Peer;
use crate::bench::report::Table;
use crate::bench::run::Run;

const METHODS: [&str; 3] = ["multilevel", "stress", "clusters"];

pub fn run(bench: &mut Bench) -> anyhow::Result<()> {
    let peers = bench.peers();
    let mut graphs = bench.graphs.clone();
    for path in &bench.args.extra {
        graphs.push(bench.import(path)?);
    }
    graphs.sort_by_key(|graph| graph.vertices);
    let mut rows = Vec::new();
    for graph in &graphs {
        let mut runs = Vec::new();
        for method in METHODS {
            runs.push(Some(bench.ours(graph, &format!("--method {method}"), Measurement::Scored)?));
        }
        let is_small = graph.vertices <= bench.args.peer_limit;
        runs.extend(peers.iter().map(|peer| is_small.then(|| bench.peer(graph, peer)).flatten()));
        rows.push(runs);
    }

    let tools: Vec<String> =
        METHODS.map(String::from).into_iter().chain(peers.iter().map(Peer::name)).collect();
    type Figure = fn(&Run) -> Option<f64>;
    let figures: [(&str, Figure); 3] = [
        ("Seconds by method (ours file to file)", |run| Some(run.whole_seconds())),
        ("Stress by method (lower is better; sampled above 20,000 vertices)", |run| Some(run.scores?.stress)),
        ("Neighbourhood preservation by method (higher is better)", |run| Some(run.scores?.np)),
    ];
    for (title, figure) in figures {
        let mut table = Table::new(title, ["graph"].into_iter().chain(tools.iter().map(String::as_str)));
        for (graph, runs) in graphs.iter().zip(&rows) {
            table.row(&graph.name, runs.iter().map(|run| figure(run.as_ref()?)));
        }
        for (base, method) in METHODS.iter().enumerate().take(2) {
            table.ratio_row(&format!("over {method}"), (0..tools.len()).map(|column| Some([column, base])));
        }
        bench.report.table(table);
    }
    bench.report.spread();
    Ok(())
}
