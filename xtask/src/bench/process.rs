//! Running other programs, and watching their time and memory.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

/// The commit of the last release.
const LAST_RELEASE: &str = "c016896";

/// What the command printed, and its wall-clock seconds.
pub fn timed(command: &mut Command) -> Result<(String, f64)> {
    let started = Instant::now();
    let output = command.stdin(Stdio::null()).output().with_context(|| format!("{command:?}"))?;
    let seconds = started.elapsed().as_secs_f64();
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "{command:?}: {} {}",
        output.status,
        complaint.lines().last().unwrap_or_default()
    );
    Ok((String::from_utf8_lossy(&output.stdout).into_owned(), seconds))
}

/// Builds the `batchlayout` command for release, and finds it.
pub fn build() -> Result<PathBuf> {
    build_in(crate::workspace())
}

/// The same for the last release, in a clone under `target`.
pub fn build_last_release() -> Result<PathBuf> {
    let clone = crate::workspace().join("target/releases").join(LAST_RELEASE);
    if !clone.exists() {
        timed(Command::new("git").args(["clone", "--no-checkout"]).arg(crate::workspace()).arg(&clone))?;
    }
    timed(Command::new("git").current_dir(&clone).args(["checkout", LAST_RELEASE]))?;
    build_in(&clone)
}

fn build_in(workspace: &Path) -> Result<PathBuf> {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args([
        "build",
        "--release",
        "--package",
        "batchlayout-cli",
        "--message-format",
        "json-render-diagnostics",
    ]);
    if workspace != crate::workspace() {
        // Under one shared target folder, each program would replace the other.
        cargo.arg("--target-dir").arg(workspace.join("target"));
    }
    let (messages, _) = timed(cargo.current_dir(workspace).stderr(Stdio::inherit()))?;
    let executable = |line: &str| {
        Some(serde_json::from_str::<serde_json::Value>(line).ok()?["executable"].as_str()?.into())
    };
    messages.lines().find_map(executable).context("cargo named no executable")
}

/// Peak resident megabytes: in all, and without the pages of mapped files. `None` where there is no `/proc`.
///
/// The status is polled, since a child's own `rusage` starts from its parent's peak.
pub fn peak_megabytes(command: &mut Command) -> Result<[Option<f64>; 2]> {
    let mut child = command.stdout(Stdio::null()).spawn()?;
    let mut peaks = [None; 2];
    loop {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        for (peak, key) in peaks.iter_mut().zip(["VmHWM:", "RssAnon:"]) {
            let kibibytes = status
                .lines()
                .find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse::<f64>().ok());
            *peak = kibibytes.map(|now| (now * 1024.0 / 1e6).max(peak.unwrap_or(0.0))).or(*peak);
        }
        if let Some(status) = child.try_wait()? {
            ensure!(status.success(), "{command:?}: {status}");
            return Ok(peaks);
        }
        std::thread::sleep(Duration::from_micros(300));
    }
}
