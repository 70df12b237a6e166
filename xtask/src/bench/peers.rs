//! Other tools. Each writes a layout file and gives its seconds.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use batchlayout_io::Reader;

use super::process::timed;

#[derive(Clone)]
pub enum Peer {
    /// The paper's program. Its seconds are its own, for the layout alone.
    Authors {
        program: PathBuf,
        algo: u8,
        iterations: usize,
        threads: usize,
    },
    /// Timed as a whole process, with no edge routing.
    Sfdp,
    Command {
        name: String,
        words: Vec<String>,
    },
}

impl std::str::FromStr for Peer {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, command) = text.split_once('=').ok_or("expected NAME=COMMAND")?;
        let words = shlex::split(command)
            .filter(|words| !words.is_empty())
            .ok_or("the command is empty, or a quote is not closed")?;
        Ok(Self::Command { name: name.into(), words })
    }
}

impl Peer {
    pub fn installed_sfdp() -> Option<Self> {
        timed(Command::new("sfdp").arg("-V")).ok().map(|_| Self::Sfdp)
    }

    pub fn name(&self) -> String {
        match self {
            Self::Authors { algo, .. } => format!("-algo {algo}"),
            Self::Sfdp => "sfdp".into(),
            Self::Command { name, .. } => name.clone(),
        }
    }

    pub fn run(&self, graph: &Path, layout: &Path) -> Result<f64> {
        let scratch = tempfile::tempdir()?;
        match self {
            Self::Authors { program, algo, iterations, threads } => {
                let mut command = Command::new(std::path::absolute(program)?);
                command.arg("-input").arg(std::path::absolute(graph)?).current_dir(&scratch);
                let (printed, _) = timed(command.args(
                    format!("-output ./ -algo {algo} -iter {iterations} -threads {threads}").split(' '),
                ))?;
                let mut files = scratch.path().read_dir()?.flatten().map(|entry| entry.path());
                let written =
                    files.find(|path| path.to_string_lossy().ends_with(&format!("{iterations}.txt")));
                std::fs::copy(written.context("it wrote no layout")?, layout)?;
                let seconds = printed
                    .rsplit_once("Wall time required:")
                    .and_then(|(_, rest)| rest.split_whitespace().next()?.parse().ok());
                seconds.context("it printed no time")
            }
            Self::Sfdp => sfdp(graph, &scratch.path().join("graph.dot"), layout),
            Self::Command { words, .. } => {
                let (printed, _) = timed(Command::new(&words[0]).args(&words[1..]).args([graph, layout]))?;
                printed
                    .split_whitespace()
                    .last()
                    .and_then(|word| word.parse().ok())
                    .context("it printed no seconds")
            }
        }
    }
}

fn sfdp(graph: &Path, dot: &Path, layout: &Path) -> Result<f64> {
    let (graph, mut text) = (Reader::new().read(graph)?.graph, "graph{node[shape=point];".to_owned());
    (1..=graph.vertex_count()).try_for_each(|v| write!(text, "{v};"))?;
    graph.edges().try_for_each(|(u, v)| write!(text, "{}--{};", u + 1, v + 1))?;
    std::fs::write(dot, text + "}")?;
    let (plain, seconds) =
        timed(Command::new("sfdp").args(["-Goverlap=true", "-Gsplines=none", "-Tplain"]).arg(dot))?;
    let row = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        ["node", id, x, y, ..] => Some(format!("{x}\t{y}\t{id}\n")),
        _ => None,
    };
    std::fs::write(layout, plain.lines().filter_map(row).collect::<String>())?;
    Ok(seconds)
}
