//! The paper's tables of running time, stress, NP and EU.

use crate::bench::check::Scores;
use crate::bench::harness::{Bench, Measurement};
use crate::bench::peers::Peer;
use crate::bench::report::Table;
use crate::bench::run::Run;
use crate::datasets::manifest::paper_figure;

const OWN_COLUMNS: [&str; 5] = ["graph", "BL", "BLBH", "paper's BL", "paper's BLBH"];

pub fn run(bench: &mut Bench) -> anyhow::Result<()> {
    let iterations = bench.args.iterations;
    let threads = bench.args.threads;
    let algos = bench.args.algos.clone();
    let authors: Vec<Peer> = (bench.args.authors.iter())
        .flat_map(|program| {
            algos.iter().map(|&algo| Peer::Authors { program: program.clone(), algo, iterations, threads })
        })
        .collect();
    let mut rows: Vec<(String, Vec<Option<Run>>)> = Vec::new();
    for graph in bench.graphs.clone() {
        let is_scored = paper_figure(&graph.name, "stress_bl").is_some();
        let measurement = if is_scored { Measurement::Scored } else { Measurement::Repeated };
        let mut ours = |method: &str| {
            bench.ours(&graph, &format!("--method {method} --iterations {iterations}"), measurement)
        };
        // As in the paper, the largest graphs are too large for the exact method.
        let exact = paper_figure(&graph.name, "seconds_bl").map(|_| ours("exact")).transpose()?;
        let mut runs = vec![exact, Some(ours("barnes-hut")?)];
        runs.extend(authors.iter().map(|peer| is_scored.then(|| bench.peer(&graph, peer)).flatten()));
        rows.push((graph.name, runs));
    }

    let table = |title: &str, key: &str, figure: &dyn Fn(&Run) -> Option<f64>| {
        let mut table = Table::new(
            title,
            OWN_COLUMNS.map(String::from).into_iter().chain(authors.iter().map(Peer::name)),
        );
        for (name, runs) in &rows {
            let mut figures: Vec<_> = runs.iter().map(|run| figure(run.as_ref()?)).collect();
            figures.splice(2..2, ["bl", "blbh"].map(|method| paper_figure(name, &format!("{key}_{method}"))));
            if figures.iter().any(Option::is_some) {
                table.row(name, figures);
            }
        }
        table
    };
    let mut times =
        table(&format!("Seconds for {iterations} iterations (the paper's on 48 cores)"), "seconds", &|run| {
            Some(run.seconds())
        });
    let rivals = algos
        .iter()
        .zip(4..4 + authors.len())
        .map(|(algo, column)| Some([column, usize::from((4..=6).contains(algo))]));
    times.ratio_row(
        "over our method of its kind",
        [None, None, Some([2, 0]), Some([3, 1])].into_iter().chain(rivals),
    );
    bench.report.table(times);
    type Metric = (&'static str, &'static str, fn(Scores) -> f64);
    let metrics: [Metric; 3] = [
        ("Stress (lower is better)", "stress", |scores| scores.stress),
        ("Neighbourhood preservation, the paper's (higher is better)", "np_paper", |scores| scores.np_paper),
        ("Edge uniformity (lower is better)", "eu", |scores| scores.eu),
    ];
    for (title, key, metric) in metrics {
        let mut scores = table(title, key, &|run| run.scores.map(metric));
        scores.ratio_row("over the paper's BL", (0..4 + authors.len()).map(|column| Some([column, 2])));
        bench.report.table(scores);
    }
    bench.report.spread();
    Ok(())
}
