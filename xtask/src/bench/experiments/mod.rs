//! What can be measured.

mod energy;
mod javascript;
mod layers;
mod methods;
mod networks;
mod phases;
mod pictures;
mod quality;
mod resources;
mod tables;

use super::harness::Bench;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Experiment {
    /// Running time, stress, NP and EU, beside the paper's figures
    Tables,
    /// Time and quality of multilevel, stress and clusters, beside the peers
    Methods,
    /// Purity and hidden vertices on networks, with and without groups
    Networks,
    /// Layers for dependency graphs, beside dot
    Layers,
    /// The npm package in Node, beside d3-force, graphology, ngraph, fcose and dagre; `cargo xtask js` comes first
    Javascript,
    /// Generated families from 10 vertices to a million, beside the last release
    Quality,
    /// Greedy against random start
    Start,
    /// Energy and time by batch size
    BatchSize,
    /// Random against sequential batches
    BatchOrder,
    /// Energy by cooling factor
    Cooling,
    /// Iterations until the energy changes by less than 1e-6
    Convergence,
    /// Strong and weak scaling on LFR graphs, and growth with size
    Scaling,
    /// The default's time by phase, and the most that more cores could gain
    Phases,
    /// Peak memory
    Memory,
    /// Pictures by method, and by batch size and iterations
    Pictures,
}

impl Experiment {
    pub fn run(self, bench: &mut Bench) -> anyhow::Result<()> {
        match self {
            Self::Tables => tables::run(bench),
            Self::Methods => methods::run(bench),
            Self::Networks => networks::run(bench),
            Self::Layers => layers::run(bench),
            Self::Javascript => javascript::run(bench),
            Self::Quality => quality::run(bench),
            Self::Start => energy::start(bench),
            Self::BatchSize => energy::batch_size(bench),
            Self::BatchOrder => energy::batch_order(bench),
            Self::Cooling => energy::cooling(bench),
            Self::Convergence => energy::convergence(bench),
            Self::Scaling => resources::scaling(bench),
            Self::Phases => phases::run(bench),
            Self::Memory => resources::memory(bench),
            Self::Pictures => pictures::run(bench),
        }
    }
}
