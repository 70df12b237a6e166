//! `batchlayout layout`.

use std::io::{IsTerminal, stderr};
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Result, bail};
use batchlayout::io::{GraphFile, Reader};
use batchlayout::{Layout, Method, Options, Placement, StoppedBy};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use crate::args::LayoutArgs;
use crate::console::say;
use crate::interrupt;
use crate::outputs::{Destination, Outputs};

#[derive(Serialize)]
struct Report {
    vertices: usize,
    edges: usize,
    method: String,
    dimensions: usize,
    iterations: usize,
    /// The last iteration's; 0 if there was none.
    energy: f64,
    stopped_by: String,
    threads: usize,
    simd: &'static str,
    seconds: Seconds,
}

#[derive(Serialize)]
struct Seconds {
    read: f64,
    layout: f64,
    write: f64,
    total: f64,
}

pub fn run(args: LayoutArgs) -> Result<()> {
    let graph = args.graph.clone().unwrap_or_default();
    let quiet = args.common.quiet;
    let options = args.options()?;
    let outputs_after = |iterations: usize| match &args.authors {
        Some(authors) => Outputs::new(&[authors.path(iterations)], &graph, &args.style),
        None if args.output.is_empty() => Outputs::new(&["-".into()], &graph, &args.style),
        None => Outputs::new(&args.output, &graph, &args.style),
    };
    let mut outputs = outputs_after(0)?;
    let extra =
        |path: &Option<PathBuf>| path.as_ref().map(|path| Destination::new(path, &[&graph])).transpose();
    let report_to = extra(&args.report)?;
    let trace_to = extra(&args.trace)?;

    let started = Instant::now();
    let mut file = args.input.read(&graph, quiet)?;
    args.style.add_attributes(&mut file.vertices)?;
    outputs.check(&file)?;
    let given = |path: &Option<PathBuf>| path.as_ref().map(|path| read_given(path, &file, &args)).transpose();
    let start = given(&args.init_file)?;
    let pins = given(&args.pin)?;
    let cancel = interrupt::defer();
    if let Some(placed) = start
        .as_ref()
        .map(|start| start.iter().len())
        .filter(|&placed| placed < file.vertices.len() && !quiet)
    {
        say(format_args!(
            "note: the start places {placed} of {} vertices; the others begin near their neighbours",
            file.vertices.len()
        ));
    }
    let read = started.elapsed().as_secs_f64();

    let layout = with_progress(&file, options.start(start).pins(pins).cancel(cancel), quiet)?;
    let laid_out = started.elapsed().as_secs_f64();

    if args.authors.is_some() {
        outputs = outputs_after(layout.trace().len())?;
    }
    outputs.write(&file, layout.positions(), args.pin.is_some(), quiet)?;
    if let Some(destination) = trace_to {
        destination.write(|out| {
            writeln!(out, "iteration,step,energy")?;
            layout
                .trace()
                .iter()
                .zip(1..)
                .try_for_each(|(row, number)| writeln!(out, "{number},{:?},{:?}", row.step, row.energy))
        })?;
    }
    let total = started.elapsed().as_secs_f64();
    let report = Report {
        vertices: file.graph.vertex_count(),
        edges: file.graph.edge_count(),
        method: layout.method().to_string(),
        dimensions: layout.positions().dimensions(),
        iterations: layout.trace().len(),
        energy: layout.trace().last().map_or(0.0, |last| last.energy),
        stopped_by: layout.stopped_by().to_string(),
        threads: layout.threads(),
        simd: layout.simd().name(),
        seconds: Seconds { read, layout: laid_out - read, write: total - laid_out, total },
    };
    if let Some(destination) = report_to {
        destination.write(|out| writeln!(out, "{}", serde_json::to_string_pretty(&report)?))?;
    }
    if !quiet {
        say(closing_line(&report, &layout, &args));
    }
    Ok(())
}

fn read_given(path: &Path, file: &GraphFile, args: &LayoutArgs) -> Result<Placement> {
    let placement = Reader::new().read_layout(path, &file.vertices)?;
    if placement.dimensions() > args.dimensions.unwrap_or(2) {
        bail!("{}: the positions are 3D, and the layout is 2D; add --dimensions 3", path.display());
    }
    Ok(placement)
}

fn with_progress(file: &GraphFile, options: Options, quiet: bool) -> Result<Layout> {
    const STEPS: u64 = 1000;
    if quiet || !stderr().is_terminal() {
        return Ok(batchlayout::layout(&file.graph, &options)?);
    }
    let bar = ProgressBar::new(STEPS)
        .with_style(ProgressStyle::with_template("{wide_bar} {percent:>3}%  {eta} left")?);
    let shown = bar.clone();
    let layout = batchlayout::layout(
        &file.graph,
        &options.progress(move |done| shown.set_position((done.fraction * STEPS as f64) as u64)),
    );
    bar.finish_and_clear();
    Ok(layout?)
}

fn closing_line(report: &Report, layout: &Layout, args: &LayoutArgs) -> String {
    let Report { vertices, edges, method, iterations, seconds, .. } = report;
    let chosen = if args.method.is_none() && layout.method() != Method::Multilevel {
        " (chosen for an option that only the paper's methods have)"
    } else {
        ""
    };
    let ending = match layout.stopped_by() {
        StoppedBy::Tolerance => ", converged",
        StoppedBy::NoMovement => ", stopped because nothing moves any more",
        StoppedBy::TimeLimit => ", stopped at the time limit",
        StoppedBy::Interrupted => ", interrupted",
        _ => "",
    };
    format!(
        "{vertices} vertices, {edges} edges: {method}{chosen}, {iterations} iterations in {:.2} s{ending}",
        seconds.total
    )
}
