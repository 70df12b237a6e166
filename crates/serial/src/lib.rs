#![doc = include_str!("../README.md")]
#![allow(missing_docs, reason = "each item does what rayon's of that name does")]

pub mod iter;
mod slice;

pub mod prelude {
    pub use crate::iter::{
        InStep, IndexedParallelIterator, IntoParallelIterator, IntoParallelRefIterator,
        IntoParallelRefMutIterator, ParallelExtend, ParallelIterator,
    };
    pub use crate::slice::ParallelSlice;
}

pub fn current_num_threads() -> usize {
    1
}

pub fn join<A, B>(first: impl FnOnce() -> A, second: impl FnOnce() -> B) -> (A, B) {
    (first(), second())
}

pub struct Scope;

impl Scope {
    pub fn spawn(&self, work: impl FnOnce(&Self)) {
        work(self);
    }
}

pub fn scope<R>(work: impl FnOnce(&Scope) -> R) -> R {
    work(&Scope)
}

pub use scope as in_place_scope;
