//! The `batchlayout` command. Data goes to standard output, and everything else to standard error.

mod allocator;
mod args;
mod commands;
mod console;
mod flags;
mod interrupt;
mod loaded;
mod outputs;

use std::process::ExitCode;

use args::Command;
use console::{Usage, say};

const FAILED: u8 = 1;
const WRONG_USAGE: u8 = 2;
const INTERRUPTED: u8 = 130;

fn main() -> ExitCode {
    allocator::configure();
    match args::parse(std::env::args_os().collect()).and_then(run) {
        Ok(()) if interrupt::happened() => INTERRUPTED.into(),
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            say(format_args!("error: {error:#}"));
            if error.is::<Usage>() { WRONG_USAGE } else { FAILED }.into()
        }
    }
}

fn run(command: Command) -> anyhow::Result<()> {
    interrupt::listen();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(command.threads().unwrap_or(0));
    // Entering the pool once spares every parallel step the cost of a call from outside.
    pool.build()?.install(|| match command {
        Command::Layout(args) => commands::layout::run(*args),
        Command::Metrics(args) => commands::metrics::run(args),
        Command::Render(args) => commands::render::run(*args),
        Command::Communities(args) => commands::communities::run(args),
        Command::Info(args) => commands::info::run(args),
        Command::Generate(args) => commands::generate::run(args),
        Command::Completions { shell } => commands::completions(shell),
        Command::Man => commands::man(),
    })
}
