//! Standard output and standard error. A closed pipe is no error.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::Context;

use crate::flags::with_flags;

/// An error in how the command was called, rather than in what it found.
#[derive(Debug)]
pub struct Usage(pub String);

impl Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Usage {}

pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{}", with_flags(&message.to_string()));
}

/// Says each of the warnings about a file.
pub fn warn(path: &Path, warnings: &[String], quiet: bool) {
    for warning in warnings.iter().filter(|_| !quiet) {
        say(format_args!("warning: {}: {warning}", path.display()));
    }
}

pub fn print(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout());
    match content(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.context("standard output: cannot write"),
    }
}

/// Prints an object as JSON, or as a name and a value to a line.
pub fn print_record(record: serde_json::Map<String, serde_json::Value>, as_json: bool) -> anyhow::Result<()> {
    let plain = |value: &serde_json::Value| {
        value.as_str().map_or_else(|| value.to_string(), |text| text.replace(char::is_control, " "))
    };
    print(|out| match as_json {
        true => writeln!(out, "{:#}", serde_json::Value::Object(record)),
        false => record.iter().try_for_each(|(name, value)| writeln!(out, "{name:<18}{}", plain(value))),
    })
}
