//! The paper's experiments on how the energy falls.

use anyhow::Result;

use crate::bench::harness::{Bench, Measurement};
use crate::bench::plot::{Series, plot};
use crate::bench::report::Table;
use crate::bench::run::Run;
use crate::datasets::manifest::paper_figure;

/// Up to 20,000 exact iterations on a larger graph take many minutes.
const LARGEST_EXACT: usize = 10_000;

/// Runs the exact method once for each named variant, and reports the energy curves and where they end.
fn compare(
    bench: &mut Bench,
    subject: &str,
    graph: &str,
    common: &str,
    variants: &[(String, String)],
) -> Result<Vec<Run>> {
    let Some(graph) = bench.graph(graph) else { return Ok(Vec::new()) };
    let title = format!("{subject} on {}", graph.name);
    let mut table =
        Table::new(format!("{title} (`{common}`)"), ["", "iterations", "seconds", "energy", "stress", "np"]);
    let mut runs = Vec::new();
    let mut curves = Vec::<Series>::new();
    for (name, options) in variants {
        let run = bench.ours(&graph, &format!("--method exact {common} {options}"), Measurement::Scored)?;
        let ends = [Some(run.energies.len() as f64), Some(run.seconds()), run.energies.last().copied()];
        table.row(name, ends.into_iter().chain([run.scores.map(|s| s.stress), run.scores.map(|s| s.np)]));
        curves.push((name.clone(), (1..).map(f64::from).zip(run.energies.iter().copied()).collect()));
        runs.push(run);
    }
    bench.report.table(table);
    plot(bench, &title, ["iteration", "energy"], &curves)?;
    Ok(runs)
}

fn values_of(option: &str, values: &[impl std::fmt::Display]) -> Vec<(String, String)> {
    values.iter().map(|value| (format!("{option} {value}"), format!("--{option} {value}"))).collect()
}

pub fn start(bench: &mut Bench) -> Result<()> {
    compare(
        bench,
        "Start",
        "3elt_dual",
        "--iterations 1000",
        &values_of("init", &["greedy", "random", "pivot-mds"]),
    )
    .map(drop)
}

pub fn batch_size(bench: &mut Bench) -> Result<()> {
    const SIZES: [u32; 5] = [1, 64, 256, 1024, 2048];
    let runs = compare(bench, "Batch size", "pkustk02", "--iterations 1100", &values_of("batch", &SIZES))?;
    let times = SIZES.iter().zip(&runs).map(|(&size, run)| (size.into(), run.seconds())).collect();
    plot(bench, "Time by batch size on pkustk02", ["batch size", "seconds"], &[("exact".into(), times)])
}

pub fn batch_order(bench: &mut Bench) -> Result<()> {
    let random =
        (1..=3).map(|seed| (format!("random, seed {seed}"), format!("--batch-order random --seed {seed}")));
    let variants: Vec<_> = [("sequential".into(), String::new())].into_iter().chain(random).collect();
    compare(bench, "Batch order", "3elt_dual", "--iterations 1000", &variants).map(drop)
}

pub fn cooling(bench: &mut Bench) -> Result<()> {
    let factors = values_of("cooling", &[0.9, 0.99, 0.999, 0.9999]);
    compare(bench, "Cooling", "3elt_dual", "--tolerance 1e-6 --iterations 5000", &factors).map(drop)
}

pub fn convergence(bench: &mut Bench) -> Result<()> {
    let header = [
        "graph",
        "paper's iterations",
        "energy",
        "BL iterations",
        "energy",
        "seconds",
        "BLBH iterations",
        "energy",
        "seconds",
    ];
    let mut table = Table::new("Convergence at 1e-6, within 20,000 iterations", header);
    let mut curves = Vec::new();
    for graph in bench.graphs.clone() {
        let Some(iterations) = paper_figure(&graph.name, "converged_iterations") else { continue };
        let mut figures = vec![Some(iterations), paper_figure(&graph.name, "converged_energy")];
        for method in ["exact", "barnes-hut"] {
            if method == "exact" && graph.vertices > LARGEST_EXACT {
                figures.extend([None; 3]);
                continue;
            }
            let run =
                bench.ours(&graph, &format!("--method {method} --tolerance 1e-6"), Measurement::Once)?;
            figures.extend([
                Some(run.energies.len() as f64),
                run.energies.last().copied(),
                Some(run.seconds()),
            ]);
            if method == "exact" {
                curves
                    .push((graph.name.clone(), (1..).map(f64::from).zip(run.energies).step_by(10).collect()));
            }
        }
        table.row(graph.name, figures);
    }
    bench.report.table(table);
    plot(bench, "Convergence of the exact method", ["iteration", "energy"], &curves)
}
