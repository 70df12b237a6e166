//! The paper's loop: the forces on a minibatch come from the current positions, and then the whole batch moves.

use batchlayout_kernels::Pull;

use super::batches::Batches;
use super::repulsion::Repulsion;
use super::step::{FixedStep, Forces};
use super::stripes::Stripes;
use crate::control::Control;
use crate::parts::attraction::Attraction;

pub(super) struct Minibatches<'a, const D: usize> {
    pub batches: Batches,
    /// If present, Barnes-Hut takes its batches from these.
    pub stripes: Option<Stripes<D>>,
    pub attraction: Attraction<'a>,
    pub repulsion: Repulsion<'a, D>,
    pub rule: FixedStep<'a, D>,
    /// Room for a batch's attraction.
    pub pulls: Vec<Pull<D>>,
}

impl<const D: usize> Minibatches<'_, D> {
    /// Runs one iteration, which is `share` of the run. Returns the energy, or `None` if the run was stopped.
    pub fn iterate(
        &mut self,
        positions: &mut [[f32; D]],
        step: f64,
        control: &Control,
        share: f64,
    ) -> Option<f64> {
        self.repulsion.start_iteration(positions, control)?;
        if let (Some(stripes), Repulsion::BarnesHut { tree, .. }) = (&mut self.stripes, &self.repulsion) {
            let tally = stripes.iterate(positions, &self.attraction, tree, &self.rule, step);
            control.advance(share);
            return Some(self.rule.count(tally));
        }
        self.move_batches(positions, step, control, share)
    }

    fn move_batches(
        &mut self,
        positions: &mut [[f32; D]],
        step: f64,
        control: &Control,
        share: f64,
    ) -> Option<f64> {
        let mut energy = 0.0;
        for batch in self.batches.iter() {
            let vertices = batch.vertices;
            self.pulls.resize(self.pulls.len().max(vertices.len()), Pull::default());
            let pulls = &mut self.pulls[..vertices.len()];

            let attract = || self.attraction.pull(positions, vertices, pulls);
            let pushes = self.repulsion.push(positions, batch, control, attract)?;
            energy += self.rule.advance(Forces { vertices, pulls, pushes }, positions, step);

            self.repulsion.note_moves(positions, vertices);
            control.advance(share * vertices.len() as f64 / positions.len() as f64);
        }
        Some(energy)
    }
}
