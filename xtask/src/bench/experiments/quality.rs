//! The default's pictures of generated families, from 10 vertices to a million, beside those of the last release.

use std::path::Path;
use std::process::Command;

use anyhow::Result;
use batchlayout_graph::generate::families::{FAMILIES, Family};
use batchlayout_metrics::Scorer;

use crate::bench::harness::Bench;
use crate::bench::process::{self, timed};
use crate::bench::report::Table;
use crate::bench::{check, run::median};

/// They lie on both sides of each size at which the driver's `tuning` changes the method or ends a ramp.
const SIZES: [u32; 16] =
    [10, 20, 24, 48, 56, 120, 480, 520, 1500, 3900, 4100, 19_000, 21_000, 90_000, 160_000, 1_000_000];
const SCORES: [&str; 4] = ["nstress", "np", "crossings", "hidden"];
/// A figure is the median over these seeds, or that of the first for a larger graph than this.
const SEEDS: [&str; 3] = ["1", "2", "3"];
const LARGEST_REPEATED: u32 = 50_000;

pub fn run(bench: &mut Bench) -> Result<()> {
    let release = match &bench.args.release {
        Some(program) => program.clone(),
        None => process::build_last_release()?,
    };
    let mut means = Table::new("Quality over that of the last release", ["", "seconds", "nstress", "np"]);
    for family in &FAMILIES {
        let names = ["seconds"].into_iter().chain(SCORES);
        let header = names.flat_map(|name| [name.to_owned(), "released".into()]);
        let mut table =
            Table::new(format!("Quality: {}", family.name), ["vertices".into()].into_iter().chain(header));
        let mut ratios = Vec::new();
        for size in SIZES.into_iter().filter(|&size| size as usize <= bench.args.largest) {
            eprintln!("{} of {size}", family.name);
            let input = bench.save("family", &(family.generate)(size))?;
            let ours = measure(bench.program(), family, &input.path, size)?;
            let released = measure(&release, family, &input.path, size)?;
            ratios.push([0, 1, 2].map(|column| Some(ours[column]? / released[column]?)));
            table.row(input.vertices, ours.into_iter().zip(released).flat_map(<[_; 2]>::from));
        }
        bench.report.table(table);
        means.row(
            family.name,
            [0, 1, 2].map(|column| geometric_mean(ratios.iter().filter_map(|row| row[column]))),
        );
    }
    bench.report.table(means);
    Ok(())
}

/// The seconds from file to file, and the [`SCORES`].
fn measure(program: &Path, family: &Family, graph: &Path, size: u32) -> Result<Vec<Option<f64>>> {
    let layout = graph.with_extension("txt");
    let mut columns = vec![Vec::new(); 1 + SCORES.len()];
    for seed in &SEEDS[..if size <= LARGEST_REPEATED { SEEDS.len() } else { 1 }] {
        let (_, seconds) = timed(Command::new(program).arg(graph).args(["--seed", seed, "-o"]).arg(&layout))?;
        columns[0].push(seconds);
        let (graph, positions) = check::read(graph, &layout)?;
        let scorer = Scorer::new(&graph, &positions)?;
        for (name, column) in SCORES.into_iter().zip(&mut columns[1..]) {
            if name != "crossings" || family.has_few_crossings {
                column.extend(scorer.by_name(&[name])?[0].map(|score| score.value));
            }
        }
    }
    Ok(columns.iter().map(|column| (!column.is_empty()).then(|| median(column))).collect())
}

fn geometric_mean(ratios: impl Iterator<Item = f64>) -> Option<f64> {
    let logs: Vec<f64> = ratios.map(f64::ln).filter(|log| log.is_finite()).collect();
    (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
}
