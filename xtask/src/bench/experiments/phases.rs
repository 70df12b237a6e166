//! Where the default's time goes on one thread, and the speed-up on more cores that follows from it.

use anyhow::{Context, Result};
use serde::Deserialize;

use crate::bench::harness::{Bench, Input};
use crate::bench::process::timed;
use crate::bench::report::Table;

const CORES: [usize; 3] = [8, 48, 64];

#[derive(Deserialize)]
struct Report {
    phases: Vec<Phase>,
}

#[derive(Deserialize)]
struct Phase {
    name: String,
    tasks: usize,
    seconds: f64,
}

/// If each phase is shared evenly among as many cores as it has tasks, and memory keeps up.
fn seconds_on(cores: usize, phases: &[Phase]) -> f64 {
    phases.iter().map(|phase| phase.seconds / phase.tasks.min(cores) as f64).sum()
}

pub fn run(bench: &mut Bench) -> Result<()> {
    let mut graphs: Vec<Input> = bench.graph("luxembourg_osm").into_iter().collect();
    graphs.push(bench.generate("grid 1000 1000", 1_000_000)?);
    for path in bench.args.extra.iter().chain(&bench.args.network) {
        graphs.push(bench.import(path)?);
    }
    let mut runs = Vec::new();
    for graph in &graphs {
        eprintln!("{}: phases", graph.name);
        let (mut command, _) = bench.layout_command(graph, "--threads 1");
        let (printed, _) = timed(command.args(["--report", "-"]))?;
        runs.push(serde_json::from_str::<Report>(&printed).context("the report has no phases")?.phases);
    }

    let header = || [""].into_iter().chain(graphs.iter().map(|graph| graph.name.as_str()));
    let sum = |phases: &[Phase], chosen: &dyn Fn(&Phase) -> bool| {
        // `sum` of nothing would print as -0.
        phases.iter().filter(|phase| chosen(phase)).fold(0.0, |sum, phase| sum + phase.seconds)
    };
    let mut table = Table::new("Seconds by phase, on one thread", header());
    let names: std::collections::BTreeSet<&str> =
        runs.iter().flatten().map(|phase| phase.name.as_str()).collect();
    for name in names {
        table.row(name, runs.iter().map(|phases| Some(sum(phases, &|phase| phase.name == name))));
    }
    let narrow = |phases: &Vec<Phase>| Some(sum(phases, &|phase| phase.tasks < 48) / seconds_on(1, phases));
    table.row("share with fewer than 48 tasks", runs.iter().map(narrow));
    bench.report.table(table);

    let mut table =
        Table::new("Speed-up of the layout: a bound from the phases, not a measurement", header());
    for cores in CORES {
        table.row(
            format!("{cores} cores"),
            runs.iter().map(|phases| Some(seconds_on(1, phases) / seconds_on(cores, phases))),
        );
    }
    bench.report.table(table);
    Ok(())
}

#[test]
fn a_phase_gains_no_more_than_its_tasks_allow() {
    let phases = [(1, 1.0), (4, 8.0), (64, 64.0)].map(|(tasks, seconds)| Phase {
        name: String::new(),
        tasks,
        seconds,
    });
    assert_eq!([1, 8, 64].map(|cores| seconds_on(cores, &phases)), [73.0, 11.0, 4.0]);
}
