//! Layers from a file to routed DOT or to a picture, beside Graphviz's `dot`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use batchlayout_graph::Random;

use crate::bench::harness::Bench;
use crate::bench::process::{peak_megabytes, timed};
use crate::bench::report::Table;
use crate::bench::run::median;

/// Each vertex of a generated graph needs so many earlier ones.
const NEEDS: usize = 5;

pub fn run(bench: &mut Bench) -> Result<()> {
    let scratch = tempfile::tempdir_in(&bench.args.out)?;
    let mut files = vec![generated(scratch.path(), 500, "dot")?, generated(scratch.path(), 200_001, "csv")?];
    files.extend(bench.args.directed.clone());
    let mut table = Table::new("Layers", ["graph", "seconds", "peak MB", "dot's seconds", "over ours"]);
    for file in files {
        let is_dot = file.extension().is_some_and(|extension| extension == "dot" || extension == "gv");
        let output = scratch.path().join(if is_dot { "out.dot" } else { "out.png" });
        let mut ours = bench.command();
        ours.arg(&file).args([
            "--method",
            "layers",
            "--quiet",
            "--threads",
            &bench.args.threads.to_string(),
            "-o",
        ]);
        ours.arg(&output).args(if is_dot { &["--edges", "routed"][..] } else { &["--directed"] });
        eprintln!("{}: layers", file.display());

        let peak = peak_megabytes(&mut ours)?[0];
        let first = std::fs::read(&output)?;
        let times =
            (0..bench.args.repeats.max(1)).map(|_| Ok(timed(&mut ours)?.1)).collect::<Result<Vec<f64>>>()?;
        ensure!(std::fs::read(&output)? == first, "{ours:?}: the repeats differ");
        let theirs = is_dot
            .then(|| timed(Command::new("dot").arg("-Tdot").arg(&file)).ok())
            .flatten()
            .map(|(_, seconds)| seconds);
        let name = format!(
            "{} to {}",
            file.file_name().unwrap_or_default().display(),
            if is_dot { "routed DOT" } else { "PNG" }
        );
        table.row(name, [Some(median(&times)), peak, theirs, theirs.map(|seconds| seconds / median(&times))]);
    }
    bench.report.table(table);
    Ok(())
}

/// An acyclic graph like one of packages: what many need already is needed again.
pub(super) fn generated(folder: &Path, vertices: usize, format: &str) -> Result<PathBuf> {
    let is_dot = format == "dot";
    let mut random = Random::new(1, 0);
    let mut text = String::from(if is_dot { "digraph { node [shape=box];\n" } else { "source,target\n" });
    let mut needed = vec![0];
    for v in 1..vertices {
        for _ in 0..if is_dot { NEEDS / 2 } else { NEEDS } {
            let target =
                if random.below(2) == 0 { random.below(v) } else { needed[random.below(needed.len())] };
            needed.push(target);
            writeln!(text, "p{v}{}p{target}", if is_dot { " -> " } else { "," })?;
        }
    }
    let path = folder.join(format!("dag-{}.{format}", needed.len() - 1));
    std::fs::write(&path, text + if is_dot { "}\n" } else { "" })?;
    Ok(path)
}
