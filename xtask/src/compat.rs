//! `cargo xtask compat`: that programs written against a release still work, and get the same layouts.

use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The commit of each release.
const RELEASES: [&str; 2] = ["86b5678", "524ffa6"];

fn cargo() -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(crate::workspace());
    command
}

fn succeed(command: &mut Command) -> Result<()> {
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(())
}

/// The names of the library crates that `commit` publishes. Later crates have nothing to keep yet.
fn libraries(commit: &str) -> Result<Vec<String>> {
    let git = |words: &[&str]| -> Result<String> {
        let output = Command::new("git").current_dir(crate::workspace()).args(words).output()?;
        ensure!(output.status.success(), "git cannot read the commit {commit}; is this a shallow clone?");
        Ok(String::from_utf8(output.stdout)?)
    };
    let mut names = Vec::new();
    for file in git(&["ls-tree", "-r", "--name-only", commit, "crates"])?.lines() {
        let Some(folder) = file.strip_suffix("/src/lib.rs") else { continue };
        let manifest = git(&["show", &format!("{commit}:{folder}/Cargo.toml")])?;
        if !manifest.contains("publish = false") {
            let name = manifest.lines().find_map(|line| line.strip_prefix("name = "));
            names.push(name.context("a crate has no name")?.trim_matches('"').to_owned());
        }
    }
    ensure!(!names.is_empty(), "the commit {commit} has no library crates");
    Ok(names)
}

pub fn run() -> Result<()> {
    let is_installed = cargo().args(["semver-checks", "--version"]).output()?.status.success();
    ensure!(is_installed, "this needs cargo-semver-checks: cargo install --locked cargo-semver-checks");
    for commit in RELEASES {
        let mut check = cargo();
        // Whatever the version numbers say, a release may only add.
        check.args(["semver-checks", "--all-features", "--release-type", "minor", "--baseline-rev", commit]);
        for name in libraries(commit)? {
            check.args(["--package", &name]);
        }
        succeed(&mut check)?;
    }
    let tests = ["released", "same_bytes", "same_files"].into_iter().flat_map(|name| ["--test", name]);
    succeed(cargo().args(["test", "--workspace"]).args(tests))
}
