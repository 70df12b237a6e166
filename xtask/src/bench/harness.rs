//! Times a command, repeats it, checks its layout and records the result.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use batchlayout_io::{Graph, Reader};

use super::Args;
use super::check;
use super::peers::Peer;
use super::process::{self, timed};
use super::report::Report;
use super::run::{Run, sorted};
use crate::datasets::{self, manifest::paper_figure};

/// A command is not repeated once its runs have taken this many seconds.
const REPEAT_BUDGET: f64 = 5.0;

#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub path: PathBuf,
    pub vertices: usize,
}

/// Whether a command is repeated, and its layout scored too.
#[derive(Clone, Copy, PartialEq)]
pub enum Measurement {
    Once,
    Repeated,
    Scored,
}

pub struct Bench {
    pub args: Args,
    /// Those of the paper's graphs that are here.
    pub graphs: Vec<Input>,
    pub report: Report,
    program: PathBuf,
    scratch: tempfile::TempDir,
}

impl Bench {
    pub fn new(args: Args, graphs: Vec<Input>) -> Result<Self> {
        std::fs::create_dir_all(args.out.join("layouts")).with_context(|| args.out.display().to_string())?;
        let program = process::build()?;
        let scratch = tempfile::tempdir_in(&args.out)?;
        let mut probe = Command::new(&program);
        probe
            .arg(crate::workspace().join("datasets/villages.csv"))
            .args(["--report", "-", "-o"])
            .arg(scratch.path().join("probe.txt"));
        let probed: serde_json::Value = serde_json::from_str(&timed(&mut probe)?.0)?;
        let report = Report::new(probed["simd"].as_str().unwrap_or_default(), args.threads, args.repeats);
        Ok(Self { args, graphs, report, program, scratch })
    }

    /// Gives one of the paper's graphs. Where it is absent, the report says so.
    pub fn graph(&mut self, name: &str) -> Option<Input> {
        let found = self.graphs.iter().find(|graph| graph.name == name).cloned();
        if found.is_none() {
            self.report.note(format!("A measurement on {name} is left out, as the graph is."));
        }
        found
    }

    /// A plain copy of any graph file.
    pub fn import(&self, path: &Path) -> Result<Input> {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .split('.')
            .next()
            .unwrap_or_default()
            .to_owned();
        self.save(&name, &Reader::new().read(path)?.graph)
    }

    pub fn save(&self, name: &str, graph: &Graph) -> Result<Input> {
        let path = datasets::save(graph, self.scratch.path().join(format!("{name}.mtx")))?;
        Ok(Input { name: name.into(), path, vertices: graph.vertex_count() })
    }

    /// `recipe` is what follows `batchlayout generate`.
    pub fn generate(&self, recipe: &str, vertices: usize) -> Result<Input> {
        let path = self.scratch.path().join(format!("{}.mtx", slug(recipe)));
        if !path.exists() {
            timed(self.command().arg("generate").args(recipe.split(' ')).arg("-o").arg(&path))?;
        }
        Ok(Input { name: recipe.into(), path, vertices })
    }

    pub fn program(&self) -> &Path {
        &self.program
    }

    pub fn command(&self) -> Command {
        Command::new(&self.program)
    }

    /// The command that lays `graph` out, and the file that it writes.
    pub fn layout_command(&self, graph: &Input, options: &str) -> (Command, PathBuf) {
        let mut command = self.command();
        let layout = self.layout_path(graph, options);
        command.arg(&graph.path).args(options.split_whitespace()).arg("--quiet").arg("-o").arg(&layout);
        if !options.contains("--threads") {
            command.args(["--threads", &self.args.threads.to_string()]);
        }
        (command, layout)
    }

    fn layout_path(&self, graph: &Input, tool: &str) -> PathBuf {
        self.args.out.join(format!("layouts/{}.{}.txt", slug(&graph.name), slug(tool)))
    }

    pub fn ours(&mut self, graph: &Input, options: &str, measurement: Measurement) -> Result<Run> {
        eprintln!("{}: {options}", graph.name);
        let (mut command, layout) = self.layout_command(graph, options);
        let trace = self.scratch.path().join("trace.csv");
        command.args(["--report", "-", "--trace"]).arg(&trace);
        let mut run = Run { tool: options.into(), layout, ..Run::default() };
        let mut first = None;
        while self.wants_another(&run, measurement) {
            let (printed, seconds) = timed(&mut command)?;
            let report: serde_json::Value = serde_json::from_str(&printed)?;
            run.layout_seconds.push(report["seconds"]["layout"].as_f64().context("the report has no time")?);
            run.process_seconds.push(seconds);
            run.stopped_by = report["stopped_by"].as_str().map(String::from);
            let bytes = std::fs::read(&run.layout)?;
            ensure!(*first.get_or_insert_with(|| bytes.clone()) == bytes, "{command:?}: the repeats differ");
        }
        let energy = |row: &str| row.rsplit(',').next()?.parse::<f64>().ok();
        run.energies = std::fs::read_to_string(trace)?.lines().filter_map(energy).collect();
        self.finish(graph, run, measurement, true).with_context(|| format!("{command:?}"))
    }

    /// A run that another experiment has made already.
    pub fn earlier(&self, graph: &Input, tool: &str) -> Option<Run> {
        self.report.runs().iter().find(|run| run.graph == graph.name && run.tool == tool).cloned()
    }

    /// Those that were asked for, and sfdp if it is installed.
    pub fn peers(&self) -> Vec<Peer> {
        let mut peers = self.args.peer.clone();
        if peers.iter().all(|peer| peer.name() != "sfdp") {
            peers.splice(0..0, Peer::installed_sfdp());
        }
        peers
    }

    /// A peer's failure is noted, and ends nothing.
    pub fn peer(&mut self, graph: &Input, peer: &Peer) -> Option<Run> {
        eprintln!("{}: {}", graph.name, peer.name());
        let mut run =
            Run { tool: peer.name(), layout: self.layout_path(graph, &peer.name()), ..Run::default() };
        let measure = || {
            while self.wants_another(&run, Measurement::Scored) {
                // An older file must not pass for this run's.
                let _ = std::fs::remove_file(&run.layout);
                let seconds = peer.run(&graph.path, &run.layout)?;
                run.layout_seconds.push(seconds);
                run.process_seconds.push(seconds);
            }
            self.finish(graph, run, Measurement::Scored, false)
        };
        measure()
            .inspect_err(|error| {
                self.report.note(format!("{} failed on {}: {error:#}.", peer.name(), graph.name))
            })
            .ok()
    }

    fn wants_another(&self, run: &Run, measurement: Measurement) -> bool {
        let done = &run.process_seconds;
        done.is_empty()
            || (measurement != Measurement::Once
                && done.len() < self.args.repeats
                && done.iter().sum::<f64>() < REPEAT_BUDGET)
    }

    fn finish(
        &mut self,
        input: &Input,
        mut run: Run,
        measurement: Measurement,
        is_ours: bool,
    ) -> Result<Run> {
        let (graph, positions) = check::read(&input.path, &run.layout)?;
        if is_ours {
            check::distinct(&positions)?;
        }
        let with_paper = paper_figure(&input.name, "np_paper_bl").is_some();
        run.scores = (measurement == Measurement::Scored)
            .then(|| check::score(&graph, &positions, with_paper))
            .transpose()?;
        let times = sorted(&run.layout_seconds);
        (run.graph, run.spread) = (input.name.clone(), (times[times.len() - 1] - times[0]) / run.seconds());
        self.report.record(run.clone());
        Ok(run)
    }
}

/// The words of `text`, fit for a file's name.
pub fn slug(text: &str) -> String {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-")
}
