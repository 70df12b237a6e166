//! A graph alone, without positions.

use std::io::{self, Write};

use super::columnar::{self, Field};
use super::{in_parallel, put};
use crate::{Format, Graph, LayoutFormat};

/// Writes a graph, without weights and with ids from 1, as Matrix Market (`pattern symmetric`), METIS, or an
/// edge list: with a space between the ends, or in Parquet or Arrow. An edge list cannot hold isolated vertices.
/// Other formats fail with `InvalidInput`.
pub fn write_graph(graph: &Graph, format: Format, out: &mut dyn Write) -> io::Result<()> {
    let n = graph.vertex_count();
    let m = graph.edge_count();
    match format {
        Format::MatrixMarket => {
            writeln!(out, "%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}")?
        }
        Format::Metis => writeln!(out, "{n} {m}")?,
        Format::EdgeList => writeln!(out, "# source target")?,
        Format::Parquet | Format::Arrow => {
            let edges: Vec<[u32; 2]> = graph.edges().map(Into::into).collect();
            let edges = &edges;
            let end = |end: usize| Field::Integers(Box::new(move |edge| i64::from(edges[edge][end]) + 1));
            let format = if format == Format::Parquet { LayoutFormat::Parquet } else { LayoutFormat::Arrow };
            return columnar::write(format, m, &[("source", end(1)), ("target", end(0))], out);
        }
        _ => {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "a graph is written as mtx, metis, edgelist, parquet or arrow",
            ));
        }
    }
    in_parallel(n, out, |text, u| {
        if format == Format::Metis {
            graph
                .neighbours(u)
                .iter()
                .enumerate()
                .for_each(|(i, v)| put!(text, "{}{}", if i > 0 { " " } else { "" }, v + 1));
            text.push('\n');
        } else {
            graph.later_neighbours(u).iter().for_each(|v| put!(text, "{} {}\n", v + 1, u + 1));
        }
    })
}
