//! `batchlayout layout`.

use std::io::{IsTerminal, stderr};
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Result, bail};
use batchlayout::io::GraphFile;
use batchlayout::{GroupBy, Layout, Method, Options, Placement, StoppedBy, TextColumn};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use super::note_unused_weights;
use crate::args::LayoutArgs;
use crate::console::say;
use crate::interrupt;
use crate::loaded::{COMMUNITY, Loaded};
use crate::outputs::{Destination, Origin, Outputs};

#[derive(Serialize)]
struct Report {
    vertices: usize,
    edges: usize,
    method: String,
    dimensions: usize,
    /// 0 if the vertices were not grouped.
    groups: usize,
    iterations: usize,
    /// The last iteration's; 0 if there was none.
    energy: f64,
    stopped_by: String,
    threads: usize,
    simd: &'static str,
    seconds: Seconds,
    /// The parts of `seconds.layout`.
    phases: Vec<Phase>,
}

#[derive(Serialize)]
struct Phase {
    name: &'static str,
    tasks: usize,
    seconds: f64,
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
    let outputs_after = |iterations: usize| {
        let paths = match &args.authors {
            Some(authors) => vec![authors.path(iterations)],
            None if args.output.is_empty() => vec!["-".into()],
            None => args.output.clone(),
        };
        Outputs::new(&paths, &graph, &args.style, &args.input, args.resolution)
    };
    let mut outputs = outputs_after(0)?;
    let inputs: Vec<&Path> = args.style.inputs().chain([&*graph]).collect();
    let extra =
        |path: &Option<PathBuf>| path.as_ref().map(|path| Destination::new(path, &inputs)).transpose();
    let report_to = extra(&args.report)?;
    let trace_to = extra(&args.trace)?;

    let started = Instant::now();
    let mut loaded = args.input.read_for(outputs.needs(), &graph, args.style.attributes.as_deref(), quiet)?;
    note_unused_weights(&loaded.file, quiet || args.authors.is_some());
    let group_by = GroupBy::named(args.group_by.as_deref().unwrap_or("auto"), &loaded.file.vertices)?;
    let has_own_communities = loaded.has_attribute(COMMUNITY);
    if args.style.colours_by_community() && !has_own_communities {
        // It is filled in after the layout, which may find the communities anyway.
        loaded.file.vertices.set_attribute(COMMUNITY, TextColumn::default());
    }
    let file = &loaded.file;
    outputs.check(file)?;
    let given =
        |path: &Option<PathBuf>| path.as_ref().map(|path| read_given(path, &loaded, &args)).transpose();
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
    let origin = Origin {
        is_new: true,
        is_free_of_units: start.is_none()
            && pins.is_none()
            && args.spring_length.is_none()
            && args.input.edge_lengths.is_none(),
        keeps_units: pins.is_some(),
        pinned: pins.iter().flat_map(Placement::iter).map(|(v, _)| v as u32).collect(),
    };
    let options = options.group_by(group_by).start(start).pins(pins).cancel(cancel);
    let read = started.elapsed().as_secs_f64();

    let layout = batchlayout::with_threads_awake(|| with_progress(file, options, quiet))?;
    let laid_out = started.elapsed().as_secs_f64();

    if args.authors.is_some() {
        outputs = outputs_after(layout.trace().len())?;
    }
    if outputs.use_attributes() {
        show_groups(&mut loaded, has_own_communities, &layout, &args, &mut outputs)?;
    }
    let file = &loaded.file;
    outputs.write(file, layout.positions(), &origin, quiet)?;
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
        groups: layout.groups().and_then(|groups| groups.iter().max()).map_or(0, |&last| last as usize + 1),
        iterations: layout.trace().len(),
        energy: layout.trace().last().map_or(0.0, |last| last.energy),
        stopped_by: layout.stopped_by().to_string(),
        threads: layout.threads(),
        simd: layout.simd().name(),
        seconds: Seconds { read, layout: laid_out - read, write: total - laid_out, total },
        phases: layout
            .phases()
            .iter()
            .map(|phase| Phase { name: phase.name, tasks: phase.tasks, seconds: phase.seconds })
            .collect(),
    };
    if let Some(destination) = report_to {
        destination.write(|out| writeln!(out, "{}", serde_json::to_string_pretty(&report)?))?;
    }
    if !quiet {
        say(closing_line(&report, &layout, &args));
    }
    Ok(())
}

/// Makes an attribute of the communities if they were used, and tells the pictures of the groups.
fn show_groups(
    loaded: &mut Loaded,
    has_own_communities: bool,
    layout: &Layout,
    args: &LayoutArgs,
    outputs: &mut Outputs,
) -> Result<()> {
    let mut groups = args.group_by.as_deref().map(|name| name.strip_prefix("attribute:").unwrap_or(name));
    if let Some(communities) = layout.communities() {
        let name = if has_own_communities { "computed_community" } else { COMMUNITY };
        loaded.set_communities(name, communities);
        groups = Some(name);
    } else if args.style.colours_by_community() && !has_own_communities {
        let communities =
            args.input.leiden(args.resolution).run_until(&loaded.file.graph, &interrupt::happened)?;
        loaded.set_communities(COMMUNITY, &communities);
    }
    if let Some(name) = groups.filter(|_| layout.groups().is_some()) {
        outputs.show_groups(name, args.asks_for_groups() && !args.style.chooses_colours());
    }
    Ok(())
}

fn read_given(path: &Path, loaded: &Loaded, args: &LayoutArgs) -> Result<Placement> {
    let placement = loaded.read_layout(path)?;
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
    let Report { vertices, edges, method, groups, iterations, seconds, .. } = report;
    let chosen = match (args.method, layout.method()) {
        (None, Method::Stress) => " (chosen for --edge-lengths)",
        (None, Method::BarnesHut) => " (chosen for an option that only the paper's methods have)",
        _ => "",
    };
    let grouped = match (layout.communities(), &args.group_by) {
        (Some(_), _) => format!("; grouped into {groups} communities (--group-by none turns that off)"),
        (None, Some(name)) if *groups > 0 => {
            format!("; grouped by {name:?} (--group-by none turns that off)")
        }
        _ => String::new(),
    };
    let ending = match layout.stopped_by() {
        StoppedBy::Tolerance => ", converged",
        StoppedBy::NoMovement => ", stopped because nothing moves any more",
        StoppedBy::TimeLimit => ", stopped at the time limit",
        StoppedBy::Interrupted => ", interrupted",
        _ => "",
    };
    format!(
        "{vertices} vertices, {edges} edges: {method}{chosen}, {iterations} iterations in {:.2} s{ending}{grouped}",
        seconds.total
    )
}
