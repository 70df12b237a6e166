//! Standard output, and standard error with its progress bar.

use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use batchlayout::pipeline::{Destination, Mention, Record, Step, message};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use serde_json::Value;

/// A run that is quicker than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);
const STEPS: u64 = 1000;

static BAR: LazyLock<ProgressBar> = LazyLock::new(|| {
    let style = ProgressStyle::with_template("{spinner} {msg:<19} {wide_bar} {percent:>3}%  {elapsed}");
    ProgressBar::with_draw_target(Some(STEPS), ProgressDrawTarget::hidden())
        .with_style(style.expect("it is valid"))
});

/// An error in how the command was called, rather than in what it found.
#[derive(Debug)]
pub struct Usage(pub String);

impl Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Usage {}

/// Spells the options in a text of the library's as flags.
pub fn with_flags(text: &str) -> String {
    message(text).spelt(Mention::as_flag)
}

pub fn say(line: impl Display) {
    let _ = BAR.suspend(|| writeln!(io::stderr(), "{line}"));
}

pub fn clear_progress() {
    BAR.finish_and_clear();
}

/// Makes a hook that shows the request's progress, where standard error is a terminal.
pub fn progress_bar(outputs: &[PathBuf]) -> impl Fn(Step, f64) + use<> {
    // Data on the terminal would run into the bar.
    let prints_data = io::stdout().is_terminal() && outputs.iter().all(|path| path == Path::new("-"));
    let has_bar = io::stderr().is_terminal();
    let started = Instant::now();
    move |step, share| {
        if step == Step::Writing && prints_data {
            clear_progress();
        } else if has_bar && !BAR.is_finished() {
            BAR.set_message(step.to_string());
            BAR.set_position((share * STEPS as f64) as u64);
            if BAR.is_hidden() && started.elapsed() > PATIENCE {
                BAR.set_draw_target(ProgressDrawTarget::stderr());
                BAR.enable_steady_tick(Duration::from_millis(100));
            }
        }
    }
}

pub fn print(content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    clear_progress();
    Ok(Destination::new(Path::new("-"), &[])?.write(content)?)
}

/// Prints it as JSON, or as a name and a value to a line.
pub fn print_record(record: Record, as_json: bool) -> anyhow::Result<()> {
    if as_json {
        return print(|out| writeln!(out, "{:#}", Value::from_iter(record)));
    }
    let lines = record.iter().map(|(name, value)| (name, plain(value))).filter(|(_, text)| !text.is_empty());
    print(|out| lines.into_iter().try_for_each(|(name, text)| writeln!(out, "{name:<18}{text}")))
}

fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.replace(char::is_control, " "),
        Value::Array(items) => Vec::from_iter(items.iter().map(plain)).join(", "),
        other => other.to_string(),
    }
}
