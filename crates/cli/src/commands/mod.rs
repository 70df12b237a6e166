//! One module for each command.

pub mod communities;
pub mod generate;
pub mod info;
pub mod layout;
pub mod metrics;
pub mod render;

use anyhow::Result;
use batchlayout::io::GraphFile;

use crate::args::definition;
use crate::console::{print, say};

pub fn completions(shell: clap_complete::Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut definition(), "batchlayout", &mut script);
    print(|out| out.write_all(&script))
}

pub fn man() -> Result<()> {
    print(|out| clap_mangen::Man::new(definition()).render(out))
}

fn note_unused_weights(file: &GraphFile, quiet: bool) {
    if file.description.has_unused_weights() && !quiet {
        say(
            "note: the edges have weights, which are not used; --weights uses them, and --edge-lengths as distances",
        );
    }
}
