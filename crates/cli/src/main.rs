//! The `batchlayout` command. It turns its arguments into a request, and shows what comes of it.
//! Data goes to standard output, and everything else to standard error.

mod allocator;
mod args;
mod commands;
mod console;
mod signals;

use std::process::ExitCode;

use batchlayout::pipeline::{self, ErrorKind, Mention};
use console::{Usage, clear_progress, say};

const FAILED: u8 = 1;
const WRONG_USAGE: u8 = 2;
const INTERRUPTED: u8 = 130;

fn main() -> ExitCode {
    allocator::configure();
    batchlayout::io::quieten_caught_panics();
    let result = args::parse(std::env::args_os().collect()).and_then(commands::run);
    clear_progress();
    if let Err(error) = &result {
        match error.downcast_ref::<pipeline::Error>() {
            Some(own) => say(format_args!("error: {}", own.message().spelt(Mention::as_flag))),
            None => say(format_args!("error: {error:#}")),
        }
    }
    match result {
        _ if signals::was_interrupted() => INTERRUPTED.into(),
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_wrong_usage(&error) => WRONG_USAGE.into(),
        Err(_) => FAILED.into(),
    }
}

fn is_wrong_usage(error: &anyhow::Error) -> bool {
    let kind = error.downcast_ref().map(pipeline::Error::kind);
    error.is::<Usage>() || matches!(kind, Some(ErrorKind::Option | ErrorKind::Value))
}
