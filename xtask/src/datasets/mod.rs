//! `cargo xtask datasets`. Each graph is kept as a loop-free `pattern symmetric` matrix, which every peer reads.

mod download;
pub mod manifest;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use batchlayout_graph::{Graph, generate};
use batchlayout_io::{Format, OutputFile, Reader, write_graph};

use manifest::Dataset;

#[derive(clap::Args)]
pub struct Args {
    /// Only these graphs [default: all 15]
    names: Vec<String>,
    /// Import NAME.mtx, NAME.mtx.gz or NAME.tar.gz from this folder, and download nothing
    #[arg(long, value_name = "DIR")]
    from: Option<PathBuf>,
    #[command(flatten)]
    store: Store,
}

#[derive(clap::Args)]
pub struct Store {
    /// Where the graphs are kept
    #[arg(long = "data", value_name = "DIR", default_value_os_t = crate::workspace().join("datasets/downloads"), hide_default_value = true)]
    folder: PathBuf,
    /// The server that has GROUP/NAME.tar.gz
    #[arg(long, value_name = "URL", default_value = "https://sparse.tamu.edu/MM")]
    mirror: String,
    #[arg(skip = ureq::Proxy::try_from_env())]
    proxy: Option<ureq::Proxy>,
}

pub fn run(args: &Args) -> Result<()> {
    let mut failures = 0;
    let datasets = manifest::select(&args.names)?;
    for dataset in &datasets {
        let ext = ["mtx", "mtx.gz", "tar.gz"];
        let source = args
            .from
            .iter()
            .flat_map(|from| ext.map(|ext| from.join(format!("{}.{ext}", dataset.name))))
            .find(|path| path.is_file());
        let stored = match &source {
            Some(source) => args.store.import(dataset, source),
            None => args.store.get(dataset, args.from.is_some()),
        };
        match stored {
            Ok(path) => println!("{}: {}", dataset.name, path.display()),
            // A folder need not hold them all.
            Err(_)
                if args.from.as_ref().is_some_and(|from| from.is_dir())
                    && source.is_none()
                    && args.names.is_empty() =>
            {
                println!("{}: not in the folder", dataset.name);
            }
            Err(error) => {
                eprintln!("{}: {error:#}", dataset.name);
                failures += 1;
            }
        }
    }
    ensure!(failures == 0, "{failures} of {} graphs could not be had", datasets.len());
    Ok(())
}

/// Whether this is the stand-in for a graph that could not be had.
pub fn is_generated(path: &Path) -> bool {
    path.to_string_lossy().ends_with(".generated.mtx")
}

pub fn save(graph: &Graph, path: PathBuf) -> Result<PathBuf> {
    path.parent().map(std::fs::create_dir_all).transpose()?;
    OutputFile::new(&path)?.write(|out| write_graph(graph, Format::MatrixMarket, out))?;
    Ok(path)
}

impl Store {
    fn path(&self, dataset: &Dataset) -> PathBuf {
        self.folder.join(format!("{}.mtx", dataset.name))
    }

    /// The graph's file: the one that is here, or else a download or a stand-in.
    pub fn get(&self, dataset: &Dataset, offline: bool) -> Result<PathBuf> {
        let name = dataset.name;
        let path = self.path(dataset);
        match dataset.group {
            _ if path.is_file() => Ok(path),
            None => {
                eprintln!(
                    "{name} is not on SuiteSparse: a Barabási-Albert tree of its size is generated in its place"
                );
                save(
                    &generate::barabasi_albert(dataset.vertices, 1, 1)?,
                    path.with_extension("generated.mtx"),
                )
            }
            Some(_) if offline => bail!("it is not here, and is not downloaded"),
            Some(group) => {
                eprintln!("downloading {name}");
                // The reader picks the matrix that is named after its folder in the archive.
                let mut archive = tempfile::Builder::new().prefix(name).suffix(".tar.gz").tempfile()?;
                let url = format!("{}/{group}/{name}.tar.gz", self.mirror.trim_end_matches('/'));
                download::download(&url, self.proxy.clone(), &mut archive)?;
                self.import(dataset, archive.path()).context(url)
            }
        }
    }

    fn import(&self, dataset: &Dataset, source: &Path) -> Result<PathBuf> {
        let graph = Reader::new().read(source)?.graph;
        let vertices = graph.vertex_count();
        let edges = graph.edge_count();
        let mismatch = format!(
            "it has {vertices} vertices and {edges} edges, not {} and {}",
            dataset.vertices, dataset.edges
        );
        ensure!(vertices == dataset.vertices && (edges == dataset.edges || !dataset.is_counted), mismatch);
        if edges != dataset.edges {
            eprintln!("warning: {}: {mismatch}", dataset.name);
        }
        save(&graph, self.path(dataset))
    }
}
