//! `cargo xtask`: the paper's graphs, the benchmark, and the npm package.
#![allow(clippy::disallowed_methods, reason = "nothing here touches positions")]

mod bench;
mod datasets;
mod js;

use std::path::Path;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Download the paper's graphs, or import them from a folder
    Datasets(datasets::Args),
    /// Measure the paper's tables and experiments on this machine
    Bench(Box<bench::Args>),
    /// Build the npm package and the page
    Js(js::Args),
}

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Datasets(args) => datasets::run(&args),
        Task::Bench(args) => bench::run(*args),
        Task::Js(args) => js::run(&args),
    }
}
