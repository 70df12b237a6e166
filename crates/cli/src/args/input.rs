//! How to read a graph.

use std::path::Path;

use batchlayout::communities::Leiden;
use batchlayout::io::{Format, Reader};
use clap::Args;

use crate::console::{Usage, warn};
use crate::loaded::Loaded;

/// What outputs need of a file besides its simple graph.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    pub every_edge: bool,
    pub picture: bool,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Reading the graph (all worked out from the file by default)")]
pub struct InputArgs {
    /// mtx, metis, edgelist (or csv, tsv), adjlist, matrix, pajek, gml, dot, graphml, gexf, json, sif or dimacs
    #[arg(long, value_name = "NAME")]
    pub format: Option<Format>,
    /// Read the edges' weights; heavier edges are drawn shorter and wider
    #[arg(long)]
    pub weights: bool,
    /// An edge list's column of sources, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    pub source_column: Option<String>,
    /// An edge list's column of targets
    #[arg(long, value_name = "COLUMN")]
    pub target_column: Option<String>,
    /// The column or edge attribute that holds the weights; implies --weights
    #[arg(long, value_name = "COLUMN")]
    pub weight_column: Option<String>,
    /// The column or edge attribute that holds the edges' lengths; without --method, this selects stress
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["weights", "weight_column"])]
    pub edge_lengths: Option<String>,
    /// Every edge leads from its source to its target; a table's repeated rows stay apart
    #[arg(long)]
    pub directed: bool,
    /// An edge list's two columns name different things, so equal ids in them are two vertices
    #[arg(long)]
    pub bipartite: bool,
    /// Write and draw the graph as simple and undirected, without the edges' attributes
    #[arg(long, conflicts_with = "directed")]
    pub simple: bool,
    /// Each row of --attributes whose id has no edge becomes a vertex
    #[arg(long)]
    pub add_vertices: bool,
    /// Keep only the largest connected component
    #[arg(long)]
    pub largest_component: bool,
    /// The table's first row names its columns
    #[arg(long, conflicts_with = "no_header")]
    pub header: bool,
    /// The table's first row is data
    #[arg(long)]
    pub no_header: bool,
    /// The table's separator: one character, or tab, space, comma or semicolon
    #[arg(long, value_name = "CHAR", value_parser = separator)]
    pub separator: Option<char>,
    /// The encoding of the graph and of the tables beside it, such as windows-1251 or shift_jis
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}

fn separator(name: &str) -> Result<char, String> {
    match name {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        "comma" => Ok(','),
        "semicolon" => Ok(';'),
        _ => name.parse().map_err(|_| "expected one character, or tab, space, comma or semicolon".into()),
    }
}

impl InputArgs {
    pub fn uses_weights(&self) -> bool {
        self.weights || self.weight_column.is_some()
    }

    pub fn leiden(&self, resolution: Option<f64>) -> Leiden {
        Leiden::new().weights(self.uses_weights()).resolution(resolution.unwrap_or(1.0))
    }

    pub fn read(&self, path: &Path, attributes: Option<&Path>, quiet: bool) -> anyhow::Result<Loaded> {
        self.read_for(Needs::default(), path, attributes, quiet)
    }

    /// For outputs that may need more than the simple graph.
    pub fn read_for(
        &self,
        needs: Needs,
        path: &Path,
        attributes: Option<&Path>,
        quiet: bool,
    ) -> anyhow::Result<Loaded> {
        if self.add_vertices && attributes.is_none() {
            anyhow::bail!(Usage("--add-vertices needs a table: add --attributes FILE".into()));
        }
        let mut file = Reader::new()
            .whole(needs.every_edge && !self.simple)
            .for_picture(needs.picture && !self.simple)
            .directed(self.directed)
            .bipartite(self.bipartite)
            .format(self.format)
            .weights(self.uses_weights())
            .source_column(self.source_column.clone())
            .target_column(self.target_column.clone())
            .lengths(self.edge_lengths.is_some())
            .weight_column(self.weight_column.clone().or(self.edge_lengths.clone()))
            .header((self.header || self.no_header).then_some(self.header))
            .separator(self.separator)
            .encoding(self.encoding.clone())
            .read(path)?;
        warn(path, file.description.warnings(), quiet);
        let beside = Reader::new().encoding(self.encoding.clone()).add_vertices(self.add_vertices);
        if let Some(path) = attributes {
            warn(path, &beside.add_attributes(path, &mut file)?, quiet);
        }
        Ok(Loaded::new(file, self.largest_component, beside, quiet))
    }
}
