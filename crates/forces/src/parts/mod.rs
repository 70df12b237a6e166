//! What the methods are made of. Nothing here knows a method.

pub mod apex;
pub mod attraction;
pub mod dense;
pub mod descent;
pub mod hierarchy;
pub mod interpolate;
pub mod jitter;
pub mod job;
pub mod landmarks;
pub mod lengths;
pub mod pace;
pub mod sample;
pub mod tethers;

/// Vertices in a task of a simple parallel pass. Sums are taken in such chunks, whatever the thread count.
pub(crate) const CHUNK: usize = 512;

/// The value in `step` of `steps` on a geometric fall from `first` to `last`.
pub(crate) fn cooled([first, last]: [f32; 2], step: usize, steps: usize) -> f32 {
    first * libm::powf(last / first, step as f32 / (steps - 1).max(1) as f32)
}
