#![doc = include_str!("../README.md")]

mod attraction;
mod exact;
mod lanes;
mod law;
mod repulsion;
mod simd;

pub use attraction::{Pull, attract};
pub use exact::AllPairs;
pub use law::Law;
pub use repulsion::{Source, repel};
pub use simd::Simd;
