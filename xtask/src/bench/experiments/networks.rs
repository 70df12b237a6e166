//! Networks: whether known classes stay together and every vertex is in sight, with and without groups.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use batchlayout_io::Reader;
use batchlayout_metrics::Scorer;

use crate::bench::check;
use crate::bench::harness::{Bench, Input, Measurement};
use crate::bench::report::Table;
use crate::bench::run::Run;

const OURS: [&str; 3] = ["--method multilevel", "--group-by none", "--method clusters"];
const PLANTED: &str =
    "lfr 10000 --mixing 0.3 --degree 12 --max-degree 100 --min-community 50 --max-community 500";

pub fn run(bench: &mut Bench) -> Result<()> {
    let planted = bench.generate(PLANTED, 10_000)?;
    let classes = classes(&planted.path, &planted.path.with_extension("communities.tsv"))?;
    let mut networks = vec![(Input { name: "lfr".into(), ..planted }, Some(classes))];
    for path in &bench.args.network {
        let beside = beside(path);
        networks
            .push((bench.import(path)?, beside.exists().then(|| self::classes(path, &beside)).transpose()?));
    }

    let peers = bench.peers();
    let mut table = Table::new("Networks", ["", "seconds", "purity", "hidden", "np", "nstress"]);
    for (network, classes) in &networks {
        let mut runs = Vec::new();
        for options in OURS {
            runs.push(bench.ours(network, options, Measurement::Scored)?);
        }
        if network.vertices <= bench.args.peer_limit {
            runs.extend(peers.iter().filter_map(|peer| bench.peer(network, peer)));
        }
        for run in runs {
            let purity = classes.as_ref().map(|classes| purity(network, &run, classes)).transpose()?;
            let scores = run.scores.context("the run has no scores")?;
            let figures = [
                Some(run.whole_seconds()),
                purity,
                Some(scores.hidden),
                Some(scores.np),
                Some(scores.nstress),
            ];
            table.row(format!("{}, `{}`", network.name, run.tool), figures);
        }
    }
    bench.report.table(table);
    Ok(())
}

/// `NAME.classes.csv` for `NAME.mtx.gz` and the like.
fn beside(network: &Path) -> PathBuf {
    network.with_file_name(network.file_prefix().unwrap_or_default()).with_extension("classes.csv")
}

/// The first attribute of a table, in vertex order.
fn classes(network: &Path, table: &Path) -> Result<Vec<Option<u32>>> {
    let mut document = Reader::new().read(network)?;
    let known = document.vertices.attributes().count();
    Reader::new().read_attributes(table, &mut document)?;
    let vertices = &document.vertices;
    let (name, _) =
        vertices.attributes().nth(known).with_context(|| format!("{} adds no attribute", table.display()))?;
    Ok(vertices.classes(name)?)
}

fn purity(network: &Input, run: &Run, classes: &[Option<u32>]) -> Result<f64> {
    let (graph, positions) = check::read(&network.path, &run.layout)?;
    Ok(Scorer::new(&graph, &positions)?.classes(classes)?.purity().context("there are no classes")?.value)
}
