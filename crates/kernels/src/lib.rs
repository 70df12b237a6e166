#![doc = include_str!("../README.md")]

#[cfg(target_family = "wasm")]
extern crate batchlayout_serial as rayon;

mod attraction;
mod exact;
mod lanes;
mod law;
pub mod point;
mod repulsion;
mod simd;
pub mod springs;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm;

pub use attraction::{Pull, attract};
pub use exact::AllPairs;
pub use lanes::{BIAS, Lanes, OCTAVE, squared_length};
pub use law::Law;
pub use repulsion::{Source, repel};
pub use simd::Simd;
pub use simd::{Token, Vectorised};
