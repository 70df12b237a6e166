//! Hints for the usual slips on the command line.

use std::ffi::OsString;
use std::path::Path;

use batchlayout::io::LayoutFormat;
use batchlayout::render::PictureFormat;
use clap::error::{ContextKind, ErrorKind};

use super::definition;

/// A word is taken for a command's name from this similarity on, as clap takes a flag's.
const ALIKE: f64 = 0.8;

/// What the user likely meant by `words`, about which clap has this `error`, if any.
pub(super) fn for_words(words: &[OsString], error: Option<&clap::Error>) -> Option<String> {
    if let Some(hint) = words.get(1).and_then(|first| misspelt_command(first.to_str()?)) {
        return Some(hint);
    }
    let error = error.filter(|error| {
        matches!(
            error.kind(),
            ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand | ErrorKind::ArgumentConflict
        )
    })?;
    let stray = error.get(ContextKind::InvalidArg).or(error.get(ContextKind::InvalidSubcommand))?.to_string();
    let is_output = LayoutFormat::of_path(&stray).is_some() || PictureFormat::of_path(&stray).is_some();
    (is_output && !stray.starts_with('-'))
        .then(|| format!("unexpected argument {stray:?}; to write that file, use -o {stray}"))
}

fn misspelt_command(word: &str) -> Option<String> {
    if word.contains(['.', '/']) || word.starts_with('-') || Path::new(word).exists() {
        return None;
    }
    let command = definition();
    let names = || command.get_subcommands().map(clap::Command::get_name).chain(["help"]);
    if names().any(|name| name == word) {
        return None;
    }
    let likeness = |name: &str| strsim::jaro(name, &word.to_lowercase());
    let likest =
        names().max_by(|a, b| likeness(a).total_cmp(&likeness(b))).filter(|name| likeness(name) >= ALIKE)?;
    Some(format!("there is no command or file {word:?}; did you mean the command {likest:?}?"))
}
