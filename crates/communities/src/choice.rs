//! What a vertex needs to choose among the sets that its edges lead to.

use std::hint::select_unpredictable;

use batchlayout_graph::primitives::{Gathered, Tally};

#[derive(Default)]
pub(crate) struct Scratch {
    pub gathered: Gathered,
    pub tally: Tally,
    /// The places of the gathered vertices that may move.
    pub doubtful: Vec<usize>,
}

/// The first of the offers with the highest gain, if any gains at all.
pub(crate) struct Best {
    label: u32,
    /// As whole numbers, the bits of floats above zero keep their order, and are chosen without a branch.
    gain_bits: i64,
}

impl Best {
    pub const NONE: Self = Self { label: 0, gain_bits: 0 };

    #[inline(always)]
    pub fn offer(&mut self, label: u32, gain: f64, is_allowed: bool) {
        let gain_bits = select_unpredictable(is_allowed, gain.to_bits() as i64, 0);
        self.label = select_unpredictable(gain_bits > self.gain_bits, label, self.label);
        self.gain_bits = self.gain_bits.max(gain_bits);
    }

    pub fn gain(&self) -> f64 {
        f64::from_bits(self.gain_bits as u64)
    }

    pub fn label(&self) -> Option<u32> {
        (self.gain_bits > 0).then_some(self.label)
    }
}
