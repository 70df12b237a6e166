//! All of this crate's integration tests, which are linked as one program.

mod cases;
mod common;
mod dressed;
mod frames;
mod guesses;
mod round_trip;
mod saved_as;
mod whole;
mod workbooks;
