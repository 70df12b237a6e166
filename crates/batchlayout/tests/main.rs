//! All of this crate's integration tests, which are linked as one program.

mod common;
mod every_method;
mod finish;
mod floors;
mod groups;
mod maps;
mod option_types;
mod paper;
mod quality;
mod same_bytes;
mod true_shapes;
mod twins;
