#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod across;
mod along;
mod cycles;
mod edge;
mod flow;
mod grid;
mod layout;
mod lists;
mod order;
mod packing;
mod part;
mod placed;
mod ranks;
mod rows;
mod solver;
mod stacks;
mod steps;
mod strings;
mod tidy;
mod trees;

use batchlayout_graph::nesting::Trim;
use batchlayout_graph::{MAX_VERTICES, Nesting, watch};
use rayon::prelude::*;

#[doc(inline)]
pub use batchlayout_graph::ranking::Flow;
use batchlayout_graph::ranking::{RankKind, RankRule};
pub use edge::Edge;
pub use layout::Layout;
pub use ranks::order_of_classes;

pub use batchlayout_graph::geometry::Point;

/// Sums of sizes up to this stay finite.
const LARGEST: f64 = 1e30;

/// Why a graph cannot be laid out.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// How a graph is drawn in layers.
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct Layers {
    gap: f64,
    flow: Flow,
    bends: bool,
    seed: u64,
}

/// What a diagram has besides sizes and edges.
#[derive(Clone, Copy)]
pub struct Details<'a> {
    /// Each vertex's width and height with all that lies around it, or none.
    pub rooms: &'a [[f64; 2]],
    /// The groups that get boxes.
    pub nesting: &'a Nesting,
    /// What each of those boxes needs around its content.
    pub trims: &'a [Trim],
    /// The sets of vertices that share a rank.
    pub rules: &'a [RankRule],
    /// Each vertex's rank, or none.
    pub ranks: &'a [u32],
}

impl Default for Details<'_> {
    fn default() -> Self {
        Self { rooms: &[], nesting: Nesting::NONE, trims: &[], rules: &[], ranks: &[] }
    }
}

impl Layers {
    /// Neighbours in a rank keep this `gap`, and all other distances follow from it. About the font's size looks well.
    pub fn new(gap: f64) -> Self {
        Self { gap, flow: Flow::Down, bends: true, seed: 1 }
    }

    /// Says where the edges point, which is down by default.
    pub fn flow(self, flow: Flow) -> Self {
        Self { flow, ..self }
    }

    /// Without bends, edges are straight lines that may pass over vertices. They then cost nothing for the ranks that they
    /// span, and a wide rank is wrapped. That suits a large graph, and one whose edges span a million ranks in all gets it anyway.
    pub fn bends(self, bends: bool) -> Self {
        Self { bends, ..self }
    }

    /// The seed of the orders that are tried; 1 by default.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Lays out vertices of these widths and heights. No two overlap.
    pub fn lay_out(&self, sizes: &[[f64; 2]], edges: &[Edge]) -> Result<Layout, Error> {
        self.lay_out_with(sizes, edges, Details::default())
    }

    /// Lays out vertices of these sizes, with groups and rules for the ranks.
    pub fn lay_out_with(
        &self,
        sizes: &[[f64; 2]],
        edges: &[Edge],
        details: Details,
    ) -> Result<Layout, Error> {
        self.check(sizes, edges, details)?;
        let pieces = part::split(self, sizes, edges, details);
        watch::expect(sizes.len());
        let draw = |(part, origin): (part::Part, part::Origin)| {
            let drawing = steps::draw(part, self, origin.vertices.len() as f64 / sizes.len() as f64);
            watch::advance(origin.vertices.len());
            (drawing, origin)
        };
        let drawn: Vec<_> = pieces.into_par_iter().map(draw).collect();
        Ok(Layout::joined(drawn, self, sizes.len(), edges.len()))
    }

    fn check(&self, sizes: &[[f64; 2]], edges: &[Edge], details: Details) -> Result<(), Error> {
        let is_size = |size: f64| (0.0..=LARGEST).contains(&size);
        if !(1.0 / LARGEST..=LARGEST).contains(&self.gap) {
            return Err(Error(format!("the gap must lie between 1e-30 and 1e30, not {}", self.gap)));
        }
        if sizes.len().max(edges.len()) > MAX_VERTICES {
            return Err(Error(format!("layers take at most {MAX_VERTICES} vertices, and as many edges")));
        }
        for all in [sizes, details.rooms] {
            if let Some(v) = all.iter().position(|size| !size.iter().copied().all(is_size)) {
                return Err(Error(format!("the size of vertex {v} must be a number from 0 to 1e30")));
            }
        }
        for (number, edge) in edges.iter().enumerate() {
            if edge.ends.iter().any(|&end| end as usize >= sizes.len()) {
                return Err(Error(format!("edge {number} ends at none of the {} vertices", sizes.len())));
            }
            if !edge.label.into_iter().flatten().chain([edge.weight]).map(f64::from).all(is_size) {
                return Err(Error(format!(
                    "the weight and the label of edge {number} must be numbers from 0 to 1e30"
                )));
            }
        }
        Ok(())
    }
}
