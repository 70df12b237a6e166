//! Time by threads and by size, and peak memory.

use anyhow::Result;

use crate::bench::harness::{Bench, Input, Measurement};
use crate::bench::plot::plot;
use crate::bench::process::peak_megabytes;
use crate::bench::report::Table;
use crate::bench::run::median;

const BARNES_HUT: &str = "--method barnes-hut --iterations 50";
const MULTILEVEL: &str = "--method multilevel";
/// One iteration on the LFR graph is 69 billion pairs.
const EXACT: &str = "--method exact --iterations 1";
const METHODS: [(&str, &str); 3] =
    [("exact, 1 iteration", EXACT), ("barnes-hut, 50 iterations", BARNES_HUT), ("multilevel", MULTILEVEL)];

/// 1, 2, 4, … and `most` itself.
fn thread_counts(most: usize) -> Vec<usize> {
    std::iter::successors(Some(1), |count| Some(2 * count))
        .take_while(|&count| count < most)
        .chain([most])
        .collect()
}

fn grids(bench: &Bench) -> Result<[Input; 2]> {
    Ok([bench.generate("grid 400 250", 100_000)?, bench.generate("grid 1000 1000", 1_000_000)?])
}

pub fn scaling(bench: &mut Bench) -> Result<()> {
    by_threads(bench, "Strong scaling, LFR of 262144 vertices", |_| 1 << 18)?;
    by_threads(bench, "Weak scaling, LFR of 32768 vertices a thread", |threads| threads << 15)?;

    let cores = bench.args.threads;
    let header = [
        "".into(),
        "1 thread".into(),
        format!("{cores} threads"),
        format!("{} threads", 4 * cores),
        "speed-up".into(),
        "serial fraction".into(),
    ];
    let mut table = Table::new("Seconds by threads", header);
    for (name, options) in [
        ("bodyy6", "--method exact --iterations 30"),
        ("luxembourg_osm", "--method barnes-hut --iterations 200"),
        ("luxembourg_osm", MULTILEVEL),
    ] {
        let Some(graph) = bench.graph(name) else { continue };
        // Taking turns exposes each count to the same noise.
        let mut times: [Vec<f64>; 3] = Default::default();
        for _ in 0..bench.args.repeats.max(1) {
            for (threads, times) in [1, cores, 4 * cores].into_iter().zip(&mut times) {
                times.push(
                    bench
                        .ours(&graph, &format!("{options} --threads {threads}"), Measurement::Once)?
                        .seconds(),
                );
            }
        }
        let [one, all, crowded] = times.map(|times| median(&times));
        // Karp and Flatt's measure: the serial share that would explain this speed-up.
        let serial = (cores > 1).then(|| ((all / one * cores as f64 - 1.0) / (cores - 1) as f64).max(0.0));
        table.row(
            format!("{name}, `{options}`"),
            [Some(one), Some(all), Some(crowded), Some(one / all), serial],
        );
    }
    bench.report.table(table);

    let mut table = Table::new("Seconds by size, on grids", ["", "100,000 vertices", "1,000,000", "growth"]);
    let [small, large] = grids(bench)?;
    for (name, options) in &METHODS[1..] {
        let small = bench.ours(&small, options, Measurement::Repeated)?.seconds();
        let large = bench.ours(&large, options, Measurement::Repeated)?.seconds();
        table.row(name, [small, large, large / small].map(Some));
    }
    bench.report.table(table);
    Ok(())
}

fn by_threads(bench: &mut Bench, title: &str, vertices: impl Fn(usize) -> usize) -> Result<()> {
    let mut table = Table::new(
        format!("{title} (seconds)"),
        ["threads"].into_iter().chain(METHODS.map(|method| method.0)),
    );
    let mut curves = METHODS.map(|(name, _)| (name.to_owned(), Vec::new()));
    for threads in thread_counts(bench.args.threads) {
        let graph = bench.generate(&format!("lfr {}", vertices(threads)), vertices(threads))?;
        let mut figures = Vec::new();
        for ((_, options), (_, curve)) in METHODS.iter().zip(&mut curves) {
            let seconds = bench
                .ours(&graph, &format!("{options} --threads {threads}"), Measurement::Repeated)?
                .seconds();
            curve.push((threads as f64, seconds));
            figures.push(Some(seconds));
        }
        table.row(threads, figures);
    }
    bench.report.table(table);
    plot(bench, title, ["threads", "seconds"], &curves)
}

pub fn memory(bench: &mut Bench) -> Result<()> {
    let mut cases: Vec<(Input, &str)> = Vec::new();
    cases.extend(
        bench
            .graph("luxembourg_osm")
            .into_iter()
            .flat_map(|graph| METHODS.map(|(_, options)| (graph.clone(), options))),
    );
    cases.extend(
        grids(bench)?
            .into_iter()
            .flat_map(|grid| [BARNES_HUT, MULTILEVEL].map(|options| (grid.clone(), options))),
    );
    cases.push((bench.generate("ba 1000000", 1_000_000)?, MULTILEVEL));
    // As many vertices and edges as Flan_1565.
    let mesh = bench.generate("mesh 8 256 260 --unknowns 3", 1_597_440)?;
    cases.extend([BARNES_HUT, MULTILEVEL].map(|options| (mesh.clone(), options)));

    let mut table = Table::new(
        "Peak memory in MB, reading included",
        ["", "resident", "without mapped files", "the graph's CSR", "seconds"],
    );
    let mut curves = [("barnes-hut".to_owned(), Vec::new()), ("multilevel".to_owned(), Vec::new())];
    for (input, options) in cases {
        eprintln!("{}: {options}", input.name);
        let (mut command, layout) = bench.layout_command(&input, options);
        let started = std::time::Instant::now();
        let [resident, own] = peak_megabytes(&mut command)?;
        let seconds = started.elapsed().as_secs_f64();
        let (graph, positions) = crate::bench::check::read(&input.path, &layout)?;
        crate::bench::check::distinct(&positions)?;
        let csr = (8 * (graph.vertex_count() + 1 + graph.edge_count())) as f64 / 1e6;
        table.row(format!("{}, `{options}`", input.name), [resident, own, Some(csr), Some(seconds)]);
        curves
            .iter_mut()
            .filter(|(name, _)| options.contains(name))
            .for_each(|(_, curve)| curve.extend(own.map(|own| (csr, own))));
    }
    bench.report.table(table);
    curves.iter_mut().for_each(|(_, curve)| curve.sort_by(|a, b| a.0.total_cmp(&b.0)));
    plot(bench, "Peak memory", ["the graph's CSR in MB", "MB without mapped files"], &curves)
}
