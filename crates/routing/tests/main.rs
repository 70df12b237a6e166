//! All of this crate's integration tests, which are linked as one program.

mod bundles;
mod laws;
