//! `cargo xtask compat`: that programs written against a release still work, and get the same layouts.

use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The commit of each release.
pub const RELEASES: [&str; 2] = ["86b5678", "524ffa6"];

fn cargo() -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(crate::workspace());
    command
}

fn succeed(command: &mut Command) -> Result<()> {
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(())
}

fn git(commit: &str, words: &[&str]) -> Result<String> {
    let output = Command::new("git").current_dir(crate::workspace()).args(words).output()?;
    ensure!(output.status.success(), "git cannot read the commit {commit}; is this a shallow clone?");
    Ok(String::from_utf8(output.stdout)?)
}

/// The first version in a workspace's manifest.
fn version(manifest: &str) -> Result<&str> {
    let line = manifest.lines().find_map(|line| line.strip_prefix("version = "));
    Ok(line.context("the workspace has no version")?.trim_matches('"'))
}

/// That no release had the version of today's crates, and that they require each other at exactly that.
fn check_version() -> Result<()> {
    let manifest = std::fs::read_to_string(crate::workspace().join("Cargo.toml"))?;
    let own = version(&manifest)?;
    for sibling in manifest.lines().filter(|line| line.contains("path = \"crates/")) {
        ensure!(sibling.contains(&format!("version = \"={own}\"")), "this must require ={own}: {sibling}");
    }
    for commit in RELEASES {
        let released = git(commit, &["show", &format!("{commit}:Cargo.toml")])?;
        ensure!(version(&released)? != own, "the release {commit} has the version {own}; raise it");
    }
    Ok(())
}

/// The names of the library crates that `commit` publishes. Later crates have nothing to keep yet.
fn libraries(commit: &str) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for file in git(commit, &["ls-tree", "-r", "--name-only", commit, "crates"])?.lines() {
        let Some(folder) = file.strip_suffix("/src/lib.rs") else { continue };
        let manifest = git(commit, &["show", &format!("{commit}:{folder}/Cargo.toml")])?;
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
    check_version()?;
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
    // With xtask among the targets, this shares its build with the other tests.
    succeed(cargo().args(["test", "--workspace", "--bin", "xtask"]).args(tests))
}
