//! The npm package beside the layouts that JavaScript has. `js/bench/peers.js` does the timing.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::layers;
use crate::bench::harness::Bench;
use crate::bench::process::timed;
use crate::bench::report::Table;

const FUSING: &str = "--experimental-wasm-relaxed-simd";
const PEERS: [&str; 4] = ["d3", "graphology", "ngraph", "fcose"];

#[derive(Deserialize)]
struct Timing {
    seconds: f64,
    np: Option<f64>,
}

pub fn run(bench: &mut Bench) -> Result<()> {
    if !crate::workspace().join("dist").exists() {
        eprintln!("JavaScript is passed over, as `cargo xtask js` has not been run");
        return Ok(());
    }
    let scratch = tempfile::tempdir_in(&bench.args.out)?;
    let mut networks = bench.args.network.clone();
    if networks.is_empty() {
        networks.push(scratch.path().join("lfr.mtx"));
        timed(
            bench
                .command()
                .args(["generate", "lfr", "3000", "--degree", "8", "--quiet", "-o"])
                .arg(&networks[0]),
        )?;
    }
    let directed = bench.args.directed.iter().filter(|file| file.extension().is_some_and(|own| own == "dot"));
    let mut directed: Vec<_> = directed.cloned().collect();
    if directed.is_empty() {
        directed.push(layers::generated(scratch.path(), 500, "dot")?);
    }
    let mut table = Table::new("JavaScript", ["graph and layout", "seconds", "over ours", "np"]);
    let files = networks.iter().map(|file| (file, "ours", &PEERS[..]));
    for (file, ours, peers) in files.chain(directed.iter().map(|file| (file, "layers", &["dagre"][..]))) {
        let json = scratch.path().join("graph.json");
        timed(bench.command().arg(file).args(["--method", "multilevel", "--quiet", "-o"]).arg(&json))?;
        let name = file.file_name().unwrap_or_default().display();
        let fused = in_node(&json, ours, &[FUSING])?;
        let mut add = |layout: &str, own: &Timing| {
            table.row(
                format!("{name}, {layout}"),
                [Some(own.seconds), Some(own.seconds / fused.seconds), own.np],
            );
        };
        add(ours, &fused);
        add(
            &format!("{ours} without relaxed SIMD"),
            &in_node(&json, ours, &["--no-experimental-wasm-relaxed-simd"])?,
        );
        for peer in peers {
            add(peer, &in_node(&json, peer, &[])?);
        }
    }
    bench.report.table(table);
    Ok(())
}

fn in_node(graph: &Path, layout: &str, flags: &[&str]) -> Result<Timing> {
    eprintln!("JavaScript: {layout}");
    // Later versions of Node always have relaxed SIMD, and know no flag for it.
    let is_known = |flag: &&&str| {
        Command::new("node").args([flag, "-e", "0"]).output().is_ok_and(|own| own.status.success())
    };
    let mut node = Command::new("node");
    node.args(flags.iter().filter(is_known))
        .arg(crate::workspace().join("js/bench/peers.js"))
        .arg(layout)
        .arg(graph);
    let output = node.stderr(Stdio::inherit()).output().context("cannot run node")?;
    ensure!(output.status.success(), "{layout} has failed");
    Ok(serde_json::from_slice(&output.stdout)?)
}
