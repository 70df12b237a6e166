//! The paper's tables of pictures.

use anyhow::Result;

use crate::bench::harness::{Bench, Input, Measurement, slug};
use crate::bench::peers::Peer;
use crate::bench::process::timed;
use crate::bench::report::markdown_table;
use crate::datasets::manifest::paper_figure;

const STAGE: usize = 300;
const COOLING: f64 = 0.999;

/// Draws a layout, and returns the Markdown that shows it.
fn draw(bench: &Bench, graph: &Input, layout: &std::path::Path, name: &str) -> Result<String> {
    let file = format!("pictures/{}.png", slug(&format!("{} {name}", graph.name)));
    timed(
        bench
            .command()
            .arg("render")
            .args([&graph.path, layout])
            .args(["--size", "480", "--color-by", "none", "-o"])
            .arg(bench.args.out.join(&file)),
    )?;
    Ok(format!("![{name}]({file})"))
}

pub fn run(bench: &mut Bench) -> Result<()> {
    std::fs::create_dir_all(bench.args.out.join("pictures"))?;
    by_method(bench)?;
    by_batch(bench)
}

fn by_method(bench: &mut Bench) -> Result<()> {
    const METHODS: [&str; 5] = ["exact", "barnes-hut", "multilevel", "stress", "clusters"];
    let peers: Vec<Peer> = Peer::installed_sfdp().into_iter().chain(bench.args.peer.clone()).collect();
    let mut rows = Vec::new();
    for graph in bench.graphs.clone().iter().filter(|graph| paper_figure(&graph.name, "stress_bl").is_some())
    {
        let mut row = vec![graph.name.clone()];
        for (index, method) in METHODS.iter().enumerate() {
            let iterations =
                if index < 2 { format!(" --iterations {}", bench.args.iterations) } else { String::new() };
            let options = format!("--method {method}{iterations}");
            let run = bench
                .earlier(graph, &options)
                .map_or_else(|| bench.ours(graph, &options, Measurement::Once), Ok)?;
            row.push(draw(bench, graph, &run.layout, method)?);
        }
        for peer in &peers {
            let run = bench.earlier(graph, &peer.name()).or_else(|| bench.peer(graph, peer));
            row.push(run.map_or(Ok("-".into()), |run| draw(bench, graph, &run.layout, &peer.name()))?);
        }
        rows.push(row);
    }
    let header: Vec<String> =
        ["graph"].into_iter().chain(METHODS).map(String::from).chain(peers.iter().map(Peer::name)).collect();
    bench.report.print(&format!("## Pictures by method\n\n{}", markdown_table(&header, rows)));
    Ok(())
}

fn by_batch(bench: &mut Bench) -> Result<()> {
    let Some(graph) = bench.graph("3elt_dual") else { return Ok(()) };
    let stages = || (1..=6).map(|stage| stage * STAGE);
    let mut rows = Vec::new();
    for batch in [1, 8, 64, 256, 1024, 2048] {
        eprintln!("{}: batch {batch}", graph.name);
        let mut row = vec![batch.to_string()];
        let mut before = None;
        for iterations in stages() {
            // Each stage goes on from the last, at the step that it had cooled to.
            let step = COOLING.powi((iterations - STAGE) as i32);
            let (mut command, layout) = bench.layout_command(
                &graph,
                &format!("--method exact --batch {batch} --iterations {STAGE} --step {step}"),
            );
            if let Some(before) = &before {
                command.arg("--init-file").arg(before);
            }
            timed(&mut command)?;
            row.push(draw(bench, &graph, &layout, &format!("batch {batch}, {iterations} iterations"))?);
            before = Some(layout);
        }
        rows.push(row);
    }
    let header: Vec<String> =
        ["batch".into()].into_iter().chain(stages().map(|count| count.to_string())).collect();
    bench
        .report
        .print(&format!("## 3elt_dual by batch size and iterations\n\n{}", markdown_table(&header, rows)));
    Ok(())
}
