//! The named choices among the options.

use std::str::FromStr;
use std::sync::Arc;

use batchlayout_graph::choices;

choices! {
    /// A way to lay a graph out.
    Method {
        /// The best picture for most graphs, and the default.
        Multilevel = "multilevel",
        /// Drawn distances follow distances in the graph.
        Stress = "stress",
        /// Communities and neighbourhoods stand out.
        Clusters = "clusters",
        /// The paper's algorithm with every pair of vertices, O(n²) an iteration.
        Exact = "exact",
        /// The paper's algorithm with a tree, O(n log n) an iteration.
        BarnesHut = "barnes-hut",
        /// Edges lead from one row to a later one: for dependencies, trees and flows.
        Layers = "layers",
    }
}

impl Method {
    pub(crate) fn is_from_paper(self) -> bool {
        matches!(self, Self::Exact | Self::BarnesHut)
    }

    /// Tells whether it can draw groups of vertices together.
    pub fn can_group(self) -> bool {
        matches!(self, Self::Multilevel | Self::Clusters)
    }
}

/// Which vertices are drawn together, each group in a region of its own.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GroupBy {
    /// Communities, where the graph really has them. Random graphs, meshes, roads and trees have none.
    #[default]
    Auto,
    /// No groups.
    None,
    /// The communities that [`Leiden`](batchlayout_communities::Leiden) finds with its default seed.
    Community,
    /// A class for each vertex. One without a class goes with its neighbours.
    Classes(Arc<[Option<u32>]>),
}

choices! {
    /// Where the paper's methods start.
    Init {
        /// The paper's depth-first walk.
        Greedy = "greedy",
        /// Evenly in a disc or ball.
        Random = "random",
        /// Classical scaling from the distances to 50 vertices.
        PivotMds = "pivot-mds",
    }
}

choices! {
    /// Which vertices share a minibatch.
    BatchOrder {
        /// Consecutive vertices.
        Sequential = "sequential",
        /// The vertices are shuffled before each iteration, from the seed.
        Random = "random",
    }
}

/// An (a, r) energy model: neighbours attract with `d^a / K`, and vertices repel with `R · K² · d^r`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Model {
    pub(crate) attraction: f64,
    pub(crate) repulsion: f64,
}

impl Model {
    /// Fruchterman and Reingold's (2, -1), the default.
    pub const FRUCHTERMAN_REINGOLD: Self = Self::new(2.0, -1.0);
    /// (1, -1).
    pub const FORCE_ATLAS: Self = Self::new(1.0, -1.0);
    /// (0, -1).
    pub const LIN_LOG: Self = Self::new(0.0, -1.0);
    /// (1, -2).
    pub const SPRING_ELECTRIC: Self = Self::new(1.0, -2.0);

    /// Any exponents from -10 to 10.
    pub const fn new(attraction: f64, repulsion: f64) -> Self {
        Self { attraction, repulsion }
    }
}

impl FromStr for Model {
    type Err = String;

    /// Reads `fr`, `forceatlas`, `linlog`, `spring-electric`, or two exponents as `A,R`.
    fn from_str(name: &str) -> Result<Self, String> {
        let exponents = || {
            name.split_once(',')
                .and_then(|(a, r)| Some(Self::new(a.trim().parse().ok()?, r.trim().parse().ok()?)))
        };
        match name {
            "fr" => Ok(Self::FRUCHTERMAN_REINGOLD),
            "forceatlas" => Ok(Self::FORCE_ATLAS),
            "linlog" => Ok(Self::LIN_LOG),
            "spring-electric" => Ok(Self::SPRING_ELECTRIC),
            _ => exponents().ok_or_else(|| {
                format!("'{name}' is none of fr, forceatlas, linlog, spring-electric, or two exponents such as 2,-1")
            }),
        }
    }
}
