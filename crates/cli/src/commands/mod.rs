//! One module for each command.

pub mod generate;
pub mod info;
pub mod layout;
pub mod metrics;
pub mod render;

use std::path::Path;

use anyhow::{Result, anyhow};
use batchlayout::io::Reader;
use batchlayout::{Positions, Vertices};

use crate::args::definition;
use crate::console::print;

pub fn completions(shell: clap_complete::Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut definition(), "batchlayout", &mut script);
    print(|out| out.write_all(&script))
}

pub fn man() -> Result<()> {
    print(|out| clap_mangen::Man::new(definition()).render(out))
}

/// A layout that must place every vertex.
fn read_whole_layout(path: &Path, vertices: &Vertices) -> Result<Positions> {
    let placement = Reader::new().read_layout(path, vertices)?;
    placement
        .complete(vertices.len())
        .map_err(|v| anyhow!("{}: the vertex {:?} has no position", path.display(), vertices.id(v)))
}
