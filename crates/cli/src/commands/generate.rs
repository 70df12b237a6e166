//! `batchlayout generate`.

use std::path::Path;

use batchlayout::generate::{Lfr, barabasi_albert, grid, mesh};
use batchlayout::io::{Format, write_graph};
use batchlayout::pipeline::{Destination, Error, Step};
use batchlayout_graph::watch;

use crate::args::{GenerateArgs, Kind};
use crate::console::{Usage, say};

pub fn run(args: GenerateArgs, quiet: bool) -> anyhow::Result<()> {
    batchlayout::Options::new().threads(args.threads).check().map_err(Error::from)?;
    watch::begin(Step::Writing);
    let path = args.output.as_deref().unwrap_or(Path::new("-"));
    let is_stdout = path == Path::new("-");
    // An edge list is written with spaces, which a spreadsheet would not expect in these two.
    let is_spreadsheet = path.extension().is_some_and(|extension| extension == "csv" || extension == "tsv");
    let format = match Format::of_path(path) {
        _ if is_stdout => Format::MatrixMarket,
        Some(
            format @ (Format::MatrixMarket
            | Format::Metis
            | Format::EdgeList
            | Format::Parquet
            | Format::Arrow),
        ) if !is_spreadsheet => format,
        _ => anyhow::bail!(Usage(format!(
            "{}: the extension picks the format: mtx, graph, edges, parquet or arrow",
            path.display()
        ))),
    };
    let destination = Destination::new(path, &[])?;
    let mut planted = None;
    let graph = match args.kind {
        Kind::Grid { sides } => grid(&sides),
        Kind::Mesh { sides, stencil, unknowns } => mesh([sides[0], sides[1], sides[2]], stencil, unknowns),
        Kind::Ba { vertices, links } => barabasi_albert(vertices, links, args.seed),
        Kind::Lfr { vertices, mixing, degree, max_degree, min_community, max_community, communities } => {
            let beside = communities.or_else(|| (!is_stdout).then(|| path.with_extension("communities.tsv")));
            let beside = beside.map(|path| Destination::new(&path, &[])).transpose()?;
            let mut lfr = Lfr::new(vertices);
            lfr.mixing = mixing.unwrap_or(lfr.mixing);
            lfr.mean_degree = degree.unwrap_or(lfr.mean_degree);
            lfr.max_degree = max_degree.unwrap_or(lfr.max_degree);
            lfr.min_community = min_community.unwrap_or(lfr.min_community);
            lfr.max_community = max_community.unwrap_or(lfr.max_community);
            lfr.generate(args.seed).map(|(graph, communities)| {
                planted = beside.map(|destination| (destination, communities));
                graph
            })
        }
    };
    let graph = graph.map_err(|error| Usage(error.to_string()))?;
    destination.write(|out| write_graph(&graph, format, out))?;
    if let Some((destination, communities)) = planted {
        destination.write(|out| {
            writeln!(out, "id\tcommunity")?;
            communities
                .iter()
                .zip(1u32..)
                .try_for_each(|(community, id)| writeln!(out, "{id}\t{}", community + 1))
        })?;
    }
    if !quiet {
        say(format_args!("{} vertices, {} edges", graph.vertex_count(), graph.edge_count()));
    }
    Ok(())
}
