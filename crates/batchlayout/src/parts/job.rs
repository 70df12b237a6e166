//! The work on one component.

use batchlayout_graph::Adjacency;

use super::Hold;
use crate::control::Control;
use crate::point::{scale, typical_edge};
use crate::{Iteration, Method, multilevel, stress};

pub(crate) struct Job<'a> {
    pub control: &'a Control<'a>,
    pub method: Method,
    pub iterations: Option<usize>,
    pub theta: Option<f32>,
    /// The share of the whole run that the work in hand stands for.
    pub share: f64,
    /// The vertices in all components.
    pub graph_size: usize,
    pub trace: Vec<Iteration>,
}

impl Job<'_> {
    /// Counts `share` of the work in hand as done.
    pub fn advance(&self, share: f64) {
        self.control.advance(self.share * share);
    }

    /// How many vertices' worth of time a component of `size` may take. Nobody minds the time for 4,000
    /// vertices, so a smaller graph gets that much, shared among its components.
    pub fn affordable(&self, size: usize) -> f32 {
        size as f32 * (4000.0 / self.graph_size as f32).max(1.0)
    }

    pub fn record(&mut self, iteration: Iteration, share: f64) {
        self.trace.push(iteration);
        self.advance(share);
    }

    /// Runs `work` as `share` of the work in hand.
    pub fn part<R>(&mut self, share: f64, work: impl FnOnce(&mut Self) -> R) -> R {
        let whole = self.share;
        self.share *= share;
        let result = work(self);
        self.share = whole;
        result
    }

    /// Lays out a connected graph whose values are lengths, so that the typical edge has its length.
    pub fn lay_out<const D: usize>(&mut self, lengths: Adjacency) -> Vec<[f32; D]> {
        let mut positions = match (lengths.vertex_count(), self.method) {
            (n @ ..=2, _) => {
                self.advance(1.0);
                (0..n).map(|v| std::array::from_fn(|axis| f32::from(axis == 0 && v == 1))).collect()
            }
            (..=stress::tiny::LARGEST, _) => stress::tiny::lay_out(lengths, self),
            (_, Method::Stress) => stress::lay_out(lengths, self),
            (_, Method::Clusters) => multilevel::clusters::lay_out(lengths, self),
            _ => multilevel::lay_out(lengths, self),
        };
        let edge = typical_edge(lengths, &positions);
        scale(&mut positions, 1.0 / edge);
        positions
    }

    pub fn refine<const D: usize>(&mut self, lengths: Adjacency, positions: &mut [[f32; D]], hold: &Hold<D>) {
        match (lengths.vertex_count(), self.method) {
            (1, _) => self.advance(1.0),
            (_, Method::Stress) => stress::refine(lengths, positions, hold, self),
            (_, Method::Clusters) => multilevel::clusters::refine(lengths, positions, Some(hold), self),
            _ => multilevel::refine(lengths, positions, hold, self),
        }
    }
}
