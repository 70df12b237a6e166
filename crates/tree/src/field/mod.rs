//! The repulsion of the multilevel method.
//!
//! Points are sorted along the Hilbert curve. Every 16 make a leaf, and every 16 cells a cell above them, so
//! each vector is full and the tree needs no building. Its cells are measured afresh for each sum, so an old
//! order makes the sum slower and never wrong. The points are sorted again only once the leaves have spread.

mod cells;
mod kernel;
mod sum;

use batchlayout_graph::geometry::squared_distance;
use batchlayout_graph::primitives::{inverse, picked};
use batchlayout_kernels::Simd;
use rayon::prelude::*;

use crate::grid::Curve;
use crate::order::{CurveOrder, POINTS_PER_TASK};
use cells::{Cells, WIDTH};
use kernel::Kernel;
use sum::LeafPushes;

pub use kernel::FieldLaw;

/// The points are sorted again once the leaves' radii have grown by this factor.
const MOST_SPREAD: f64 = 1.3;

/// What all other points do to a unit mass at one point.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Push<const D: usize> {
    /// The sum of the forces on the point.
    pub force: [f32; D],
    /// The sum of each point's force divided by its distance.
    pub stiffness: f32,
}

/// The repulsion among many points, summed with a tree.
#[derive(Debug)]
pub struct Field<const D: usize> {
    simd: Simd,
    theta: f32,
    /// The point at each rank along the curve.
    order: Vec<u32>,
    /// The inverse of `order`; empty from a sort until the next sum.
    ranks: Vec<u32>,
    cells: Cells<D>,
    /// The leaves' summed radii when the points were last sorted, and at the last sum.
    sorted_spread: f64,
    last_spread: f64,
    /// By how much that grew from one sum to the next.
    growth: f64,
    /// The pushes on each leaf, by its rank.
    pushes: Vec<LeafPushes<D>>,
}

impl<const D: usize> Field<D> {
    /// A cell acts as one mass where its diameter is less than `theta` times its distance, so 0 sums all pairs.
    /// No cell acts on a point within it, so any `theta` above 2 does as 2 does.
    pub fn new(simd: Simd, theta: f32) -> Self {
        Self {
            simd,
            theta,
            order: Vec::new(),
            ranks: Vec::new(),
            cells: Cells::default(),
            sorted_spread: 0.0,
            last_spread: 0.0,
            growth: 0.0,
            pushes: Vec::new(),
        }
    }

    /// Sorts the points along the curve, and returns them in that order.
    pub fn order(&mut self, positions: &[[f32; D]]) -> Vec<u32> {
        self.sort(positions);
        self.order.clone()
    }

    /// Keeps the order for the next sum, in which each point will have its new number.
    pub fn renumber(&mut self, numbers: &[u32]) {
        self.order = picked(numbers, &self.order);
    }

    /// Changes the opening angle.
    pub fn set_theta(&mut self, theta: f32) {
        self.theta = theta;
    }

    /// Sums the push on each of the finite `positions`, of which there is at least one. Masses are positive, and 1
    /// if absent.
    ///
    /// `stop` is asked every few thousand points. If it says yes, the result is `false` and the sums are incomplete.
    pub fn repel(
        &mut self,
        positions: &[[f32; D]],
        masses: Option<&[f32]>,
        law: FieldLaw,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> bool {
        let kernel = Kernel::new(law, self.theta);
        self.fit(positions, masses, &kernel);
        let none = LeafPushes { forces: [[0.0; WIDTH]; D], stiffnesses: [0.0; WIDTH], work: 0.0 };
        self.pushes.resize(positions.len().div_ceil(WIDTH), none);
        sum::all(self.simd, &self.cells, &kernel, &mut self.pushes, stop)
    }

    /// The push on point `index`, as the last sum found it.
    #[inline(always)]
    pub fn push(&self, index: usize) -> Push<D> {
        let rank = self.ranks[index] as usize;
        let leaf = &self.pushes[rank / WIDTH];
        Push {
            force: std::array::from_fn(|axis| leaf.forces[axis][rank % WIDTH]),
            stiffness: leaf.stiffnesses[rank % WIDTH],
        }
    }

    /// How hard the last sum's forces work to grow the picture: over all pairs, force times distance.
    ///
    /// In exact sums that equals each point's force times its arm from any centre. But in a wide picture those arms
    /// are long, and the sums' errors would outweigh it.
    pub fn virial(&self) -> f64 {
        const LEAVES: usize = 1024;
        let of_task = |leaves: &[LeafPushes<D>]| leaves.iter().map(|leaf| f64::from(leaf.work)).sum();
        self.pushes.par_chunks(LEAVES).map(of_task).collect::<Vec<f64>>().iter().sum::<f64>() / 2.0
    }

    /// The share of the points that have another within `distance`, among the few that lay beside them on the curve
    /// at the last sum. That misses a few. A large graph is sampled.
    pub fn crowded_share(&self, positions: &[[f32; D]], distance: f32) -> f64 {
        const SAMPLE: usize = 2048;
        let leaves = self.order.par_chunks(WIDTH).step_by(self.order.len() / (WIDTH * SAMPLE) + 1);
        let count_in = |leaf: &[u32]| {
            let are_near = |u: u32, v: u32| {
                squared_distance(positions[u as usize], positions[v as usize]) <= distance * distance
            };
            [leaf.iter().filter(|&&u| leaf.iter().any(|&v| u != v && are_near(u, v))).count(), leaf.len()]
        };
        let [crowded, all] =
            leaves.with_min_len(64).map(count_in).reduce(|| [0; 2], |a, b| [a[0] + b[0], a[1] + b[1]]);
        crowded as f64 / all as f64
    }

    fn fit(&mut self, positions: &[[f32; D]], masses: Option<&[f32]>, kernel: &Kernel) {
        if self.order.len() != positions.len() {
            self.sort(positions);
        }
        if !self.ranks.is_empty() {
            let limit = MOST_SPREAD * self.sorted_spread;
            if self.last_spread + self.growth <= limit {
                let spread = self.cells.measure(self.simd, positions, masses, &self.order, kernel);
                self.growth = spread - self.last_spread;
                self.last_spread = spread;
                if spread <= MOST_SPREAD * limit {
                    return;
                }
            } else {
                // Moves shrink as a layout cools.
                self.growth *= 0.7;
            }
            self.sort(positions);
        }
        self.ranks = inverse(&self.order);
        self.sorted_spread = self.cells.measure(self.simd, positions, masses, &self.order, kernel);
        self.last_spread = self.sorted_spread;
    }

    fn sort(&mut self, positions: &[[f32; D]]) {
        let n = positions.len();
        self.ranks = Vec::new();
        self.order = Vec::new();
        let mut curve = CurveOrder::new(Curve::Hilbert);
        curve.sort(self.simd, positions, &mut vec![0; n]);
        let ranks = (0..n).into_par_iter().with_min_len(POINTS_PER_TASK);
        self.order = ranks.map(|rank| curve.index(rank) as u32).collect();
    }
}
