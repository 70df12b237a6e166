//! `cargo xtask bench`.

mod check;
mod experiments;
mod harness;
mod peers;
mod plot;
mod process;
mod report;
mod run;

use std::path::PathBuf;

use anyhow::Result;

use crate::datasets::{Store, is_generated, manifest};
use experiments::Experiment;
use harness::{Bench, Input};

#[derive(clap::Args)]
pub struct Args {
    /// What to measure [default: tables methods networks phases]
    experiments: Vec<Experiment>,
    /// Run every experiment
    #[arg(long, conflicts_with = "experiments")]
    full: bool,
    /// Download nothing
    #[arg(long)]
    offline: bool,
    /// Only these of the paper's graphs
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    graphs: Vec<String>,
    /// One more graph for the table of methods; may be repeated
    #[arg(long, value_name = "FILE")]
    extra: Vec<PathBuf>,
    /// One more graph for the table of networks, with its classes in NAME.classes.csv if any; may be repeated
    #[arg(long, value_name = "FILE")]
    network: Vec<PathBuf>,
    /// One more graph for the table of layers: DOT is routed, and any other drawn; may be repeated
    #[arg(long, value_name = "FILE")]
    directed: Vec<PathBuf>,
    /// The last release's program, for the quality [default: built from its commit]
    #[arg(long, value_name = "PATH")]
    release: Option<PathBuf>,
    /// The most vertices in a generated family, for the quality
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    largest: usize,
    /// The paper's own program, to run side by side
    #[arg(long, value_name = "PATH")]
    authors: Option<PathBuf>,
    /// Its values of -algo to run: 2 and 7 are exact, 4 is Barnes-Hut
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "2,7,4")]
    algos: Vec<u8>,
    /// A peer: `COMMAND GRAPH OUT` writes `x y` rows to OUT and prints its seconds. May be repeated
    #[arg(long, value_name = "NAME=COMMAND")]
    peer: Vec<peers::Peer>,
    /// Peers, sfdp among them, run on graphs of up to this many vertices
    #[arg(long, value_name = "N", default_value_t = 30_000)]
    peer_limit: usize,
    /// The iterations of the paper's tables
    #[arg(long, value_name = "N", default_value_t = 500)]
    iterations: usize,
    /// The most runs of each command; repeating ends once it has taken 5 seconds
    #[arg(long, value_name = "N", default_value_t = 5)]
    repeats: usize,
    /// Threads [default: all cores]
    #[arg(long, value_name = "N", default_value_t = std::thread::available_parallelism().map_or(1, usize::from), hide_default_value = true)]
    threads: usize,
    /// Where the report, plots and layouts go [default: results]
    #[arg(long, value_name = "DIR", default_value_os_t = crate::workspace().join("results"), hide_default_value = true)]
    out: PathBuf,
    #[command(flatten)]
    store: Store,
}

pub fn run(args: Args) -> Result<()> {
    let experiments = match &args.experiments[..] {
        _ if args.full => <Experiment as clap::ValueEnum>::value_variants().to_vec(),
        [] => vec![Experiment::Tables, Experiment::Methods, Experiment::Networks, Experiment::Phases],
        named => named.to_vec(),
    };
    let mut graphs = Vec::new();
    let mut notes = Vec::new();
    for dataset in manifest::select(&args.graphs)? {
        match args.store.get(&dataset, args.offline) {
            Ok(path) => {
                notes.extend(
                    is_generated(&path)
                        .then(|| format!("{} is a generated stand-in for the paper's graph.", dataset.name)),
                );
                graphs.push(Input { name: dataset.name.into(), path, vertices: dataset.vertices });
            }
            Err(error) => notes.push(format!("{} is left out: {error:#}.", dataset.name)),
        }
    }
    let mut bench = Bench::new(args, graphs)?;
    notes.into_iter().for_each(|note| bench.report.note(note));
    for experiment in experiments {
        experiment.run(&mut bench)?;
        bench.report.save(&bench.args.out)?;
    }
    eprintln!("saved in {}", bench.args.out.display());
    Ok(())
}
