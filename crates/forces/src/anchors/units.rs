//! From the caller's units to those of the forces, and back.
//!
//! Forces are computed in f32 near the origin, with edges near length 1. Anchors positions may be at any
//! scale and offset, so they are moved into such a frame and the result is moved back.

use std::array::from_fn;

/// Anchors points are drawn in to this many units from the origin, where f32 still resolves a fraction of one.
const REACH: f64 = 1e6;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Units<const D: usize> {
    pub origin: [f64; D],
    pub unit: f64,
}

impl<const D: usize> Units<D> {
    pub fn inward(&self, point: [f64; D]) -> [f32; D] {
        from_fn(|axis| ((point[axis] - self.origin[axis]) / self.unit).clamp(-REACH, REACH) as f32)
    }

    pub fn outward(&self, point: [f32; D]) -> [f64; D] {
        from_fn(|axis| (self.origin[axis] + self.unit * f64::from(point[axis])).clamp(f64::MIN, f64::MAX))
    }
}
