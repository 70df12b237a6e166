//! The results, as Markdown on standard output and as Markdown and JSON on disk.

use std::path::Path;

use anyhow::Result;
use batchlayout_io::OutputFile;
use serde::Serialize;

use super::run::{Run, median};

#[derive(Serialize)]
pub struct Report {
    cpu: String,
    simd: String,
    threads: usize,
    most_repeats: usize,
    notes: Vec<String>,
    tables: Vec<Table>,
    runs: Vec<Run>,
    #[serde(skip)]
    markdown: String,
}

#[derive(Serialize)]
pub struct Table {
    title: String,
    header: Vec<String>,
    /// Each row's name, and its figures.
    rows: Vec<(String, Vec<Option<f64>>)>,
}

impl Table {
    /// The first of `header` stands above the rows' names.
    pub fn new(title: impl Into<String>, header: impl IntoIterator<Item: ToString>) -> Self {
        Self {
            title: title.into(),
            header: header.into_iter().map(|name| name.to_string()).collect(),
            rows: Vec::new(),
        }
    }

    pub fn row(&mut self, name: impl ToString, figures: impl IntoIterator<Item = Option<f64>>) {
        self.rows.push((name.to_string(), figures.into_iter().collect()));
    }

    /// Adds a row of geometric means. Each pair names the two columns whose figures are divided.
    pub fn ratio_row(&mut self, name: &str, pairs: impl IntoIterator<Item = Option<[usize; 2]>>) {
        let ratio = |[over, under]: [usize; 2]| {
            let logs: Vec<f64> = self
                .rows
                .iter()
                .filter(|row| !row.0.starts_with('*'))
                .filter_map(|(_, row)| Some((row[over]? / row[under]?).ln()))
                .collect();
            (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
        };
        let figures: Vec<_> = pairs.into_iter().map(|pair| ratio(pair?)).collect();
        if figures.iter().any(Option::is_some) {
            self.row(format!("*{name}*"), figures);
        }
    }
}

fn figure(value: Option<f64>) -> String {
    match value {
        None => "-".into(),
        Some(value) if value != 0.0 && !(1e-3..1e5).contains(&value) => format!("{value:.2e}"),
        Some(value) if value.fract() == 0.0 || value >= 100.0 => format!("{value:.0}"),
        Some(value) => format!("{value:.*}", (2.0 - value.log10().floor()) as usize),
    }
}

pub fn markdown_table(header: &[String], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    let top = format!("{}|---{}|\n", line(header), "|--:".repeat(header.len() - 1));
    rows.into_iter().fold(top, |table, row| table + &line(&row))
}

fn cpu() -> String {
    let listed = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let named =
        listed.lines().find_map(|line| Some(line.strip_prefix("model name")?.split_once(':')?.1.to_owned()));
    let asked = || {
        super::process::timed(std::process::Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"]))
            .ok()
            .map(|output| output.0)
    };
    let name = named.or_else(|| std::env::var("PROCESSOR_IDENTIFIER").ok()).or_else(asked);
    name.as_deref().unwrap_or(std::env::consts::ARCH).trim().into()
}

impl Report {
    pub fn new(simd: &str, threads: usize, most_repeats: usize) -> Self {
        let cpu = cpu();
        let (notes, tables, runs, markdown) = Default::default();
        let head = format!(
            "# Benchmark\n\n{cpu}, {simd}, {threads} threads. Times are medians of up to {most_repeats} runs; rows in italics are geometric means.\n"
        );
        let mut report =
            Self { cpu, simd: simd.into(), threads, most_repeats, notes, tables, runs, markdown };
        report.print(&head);
        report
    }

    pub fn print(&mut self, markdown: &str) {
        println!("{markdown}");
        self.markdown.extend([markdown, "\n"]);
    }

    pub fn note(&mut self, note: String) {
        self.print(&format!("{note}\n"));
        self.notes.push(note);
    }

    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    pub fn record(&mut self, run: Run) {
        self.runs.push(run);
    }

    pub fn table(&mut self, table: Table) {
        let cells = |(name, figures): &(String, Vec<_>)| {
            [name.clone()].into_iter().chain(figures.iter().map(|&value| figure(value))).collect()
        };
        self.print(&format!(
            "## {}\n\n{}",
            table.title,
            markdown_table(&table.header, table.rows.iter().map(cells))
        ));
        self.tables.push(table);
    }

    /// States the noise among the runs so far.
    pub fn spread(&mut self) {
        let spreads: Vec<f64> = self
            .runs
            .iter()
            .filter(|run| run.layout_seconds.len() > 1)
            .map(|run| 100.0 * run.spread)
            .collect();
        if let Some(widest) = spreads.iter().copied().reduce(f64::max) {
            self.note(format!("From the shortest repeat to the longest is {:.0}% of the time at the median, and {widest:.0}% at most.", median(&spreads)));
        }
    }

    pub fn save(&self, folder: &Path) -> Result<()> {
        OutputFile::new(folder.join("bench.md"))?.write(|out| out.write_all(self.markdown.as_bytes()))?;
        Ok(OutputFile::new(folder.join("bench.json"))?
            .write(|out| Ok(serde_json::to_writer_pretty(out, self)?))?)
    }
}

#[test]
fn ratios_are_geometric_means_over_the_rows_that_have_both_figures() {
    let mut table = Table::new("", ["graph", "a", "b"]);
    [[Some(1.0), Some(2.0)], [Some(2.0), Some(16.0)], [Some(9.0), None]]
        .into_iter()
        .for_each(|row| table.row("g", row));
    table.ratio_row("over a", [None, Some([1, 0])]);
    assert!((table.rows[3].1[1].unwrap() - 4.0).abs() < 1e-12);
    assert_eq!(
        [0.01234, 1.5, 123.4, 1234567.0].map(|value| figure(Some(value))),
        ["0.0123", "1.50", "123", "1.23e6"]
    );
}
