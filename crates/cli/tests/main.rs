//! All of this crate's integration tests, which are linked as one program.

mod arrangement;
mod cases;
mod command;
mod common;
mod diagrams;
mod exports;
mod figures;
mod front_ends;
mod labels;
mod layers;
mod manual;
mod maps;
mod networks;
mod overlaps;
mod real_data;
mod same_files;
mod stopping;
mod values;
