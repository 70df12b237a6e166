//! The arguments of `batchlayout generate`.

use std::path::PathBuf;

use clap::{Args, Subcommand};

#[derive(Args)]
pub struct GenerateArgs {
    #[command(subcommand)]
    pub kind: Kind,
    /// Where to write: .mtx, .graph (METIS) or .edges [default: Matrix Market on standard output]
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The seed of every random choice
    #[arg(long, global = true, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// Threads to use; the result is the same for any number [default: all cores]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<usize>,
}

#[derive(Subcommand)]
pub enum Kind {
    /// A path, or a 2D or 3D grid
    Grid {
        /// The vertices along each axis
        #[arg(required = true, num_args = 1..=3)]
        sides: Vec<usize>,
    },
    /// A 3D finite-element mesh
    Mesh {
        /// The points along each of the three axes
        #[arg(required = true, num_args = 3)]
        sides: Vec<usize>,
        /// The points that each joins, itself included: 7, 19, 27, 33, 57, 81, 93 or 125
        #[arg(long, value_name = "N", default_value_t = 27)]
        stencil: usize,
        /// The vertices at each point
        #[arg(long, value_name = "N", default_value_t = 1)]
        unknowns: usize,
    },
    /// A Barabási-Albert graph, with hubs
    #[command(alias = "barabasi-albert")]
    Ba {
        /// The number of vertices
        vertices: usize,
        /// The edges that each new vertex brings
        #[arg(long, value_name = "N", default_value_t = 3)]
        links: usize,
    },
    /// An LFR graph with planted communities; the defaults are the paper's
    Lfr {
        /// The number of vertices
        vertices: usize,
        /// The share of edges that leave their community [default: 0.034]
        #[arg(long, value_name = "SHARE")]
        mixing: Option<f64>,
        /// The mean degree [default: 80]
        #[arg(long, value_name = "D")]
        degree: Option<f64>,
        /// The largest degree [default: 100]
        #[arg(long, value_name = "D")]
        max_degree: Option<usize>,
        /// The smallest community [default: 128]
        #[arg(long, value_name = "N")]
        min_community: Option<usize>,
        /// The largest community [default: 300]
        #[arg(long, value_name = "N")]
        max_community: Option<usize>,
        /// Where to write each vertex's community [default: beside the graph, as NAME.communities.tsv]
        #[arg(long, value_name = "FILE")]
        communities: Option<PathBuf>,
    },
}
