//! The force law, in three instructions.
//!
//! A float's bits are nearly its logarithm. So a power of the squared distance, times a mass, is one
//! multiply-add on the bits. It is within 20% and continuous, and no coarser than the tree.

use batchlayout_kernels::{BIAS, Lanes, OCTAVE};

/// Coordinates are drawn in to this many units, and the softening is at least the second, so that no power
/// leaves f32's range.
const FARTHEST: f32 = 1e7;
const LEAST_SOFTENING: f32 = 1e-4;
/// A cell's reach passes its radius by this factor, which is more than rounding can take away.
const PAST_THE_RIM: f32 = 1.001;

/// The force `d · ((d² + softening²) / unit²)^((exponent - 1) / 2)`.
#[derive(Debug, Clone, Copy)]
pub struct FieldLaw {
    /// The exponent of the repulsion, from -3 to -1.
    pub exponent: f32,
    /// The length below which repulsion stops growing.
    pub softening: f32,
    /// A typical distance between neighbours.
    pub unit: f32,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Kernel {
    /// The power of the squared distance in the force over the distance.
    pub half_power: f32,
    pub squared_softening: f32,
    /// What is added to a mass's bits to make its charge.
    offset: f32,
    pub farthest: f32,
    /// Times its radius, the distance within which a cell cannot act as one mass. As a target, it adds as much.
    pub reach: f32,
}

impl Kernel {
    pub fn new(law: FieldLaw, theta: f32) -> Self {
        let half_power = (law.exponent - 1.0) / 2.0;
        let unit = law.unit.clamp(1e-10, 1e10);
        let softening = law.softening.clamp(LEAST_SOFTENING * unit, FARTHEST * unit);
        let reach = (2.0 / theta).clamp(PAST_THE_RIM, 1e12);
        Self {
            half_power,
            squared_softening: softening * softening,
            offset: -half_power * (BIAS + 2.0 * libm::log2f(unit)) * OCTAVE,
            farthest: FARTHEST * unit,
            reach,
        }
    }

    /// A mass in the form that [`factor`](Self::factor) takes.
    #[inline(always)]
    pub fn charge(&self, mass: f32) -> f32 {
        mass.to_bits() as i32 as f32 + self.offset
    }

    /// The inverse of [`charge`](Self::charge), to five digits.
    #[inline(always)]
    pub fn mass<V: Lanes>(&self, charge: V) -> V {
        (charge - charge.constant(self.offset)).number_as_bits()
    }

    /// The force divided by the distance, from the softened squared distance.
    #[inline(always)]
    pub fn factor<V: Lanes>(&self, squared: V, charge: f32) -> V {
        squared
            .bits_as_number()
            .fused(squared.constant(self.half_power), squared.constant(charge))
            .number_as_bits()
    }
}
