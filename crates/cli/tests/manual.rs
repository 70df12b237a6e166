//! The commands that the manual shows.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use crate::common::Scratch;

/// Lists each line of a page's shell examples that calls the command or writes its input.
fn examples(page: &str) -> Vec<String> {
    let blocks =
        page.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap().replace("\\\n", ""));
    let lines: Vec<String> =
        blocks.flat_map(|block| Vec::from_iter(block.lines().map(String::from))).collect();
    let is_ours = |line: &&String| line.starts_with("batchlayout ") || line.starts_with("printf ");
    lines
        .iter()
        .filter(is_ours)
        .map(|line| line.split(" && ").next().unwrap().replace(" --open", ""))
        .collect()
}

#[test]
fn each_example_runs_or_lacks_only_the_readers_own_file() {
    let (scratch, workspace) = (Scratch::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."));
    for folder in ["datasets", "crates"] {
        std::os::unix::fs::symlink(workspace.join(folder), scratch.0.path().join(folder)).unwrap();
    }
    let pages = workspace.join("docs").read_dir().unwrap().map(|page| page.unwrap().path());
    let mut whole_runs = 0;
    for page in pages.filter(|page| page.is_file()).chain([workspace.join("README.md")]) {
        for line in examples(&std::fs::read_to_string(page).unwrap()) {
            let script = format!("batchlayout() {{ \"$0\" \"$@\"; }}; {line}");
            let mut shell = Command::new("sh");
            let output = shell
                .args(["-c", &script, env!("CARGO_BIN_EXE_batchlayout")])
                .current_dir(&scratch.0)
                .output()
                .unwrap();
            let said = String::from_utf8_lossy(&output.stderr);
            let lacks_input = output.status.code() == Some(1) && said.contains("cannot read: No such file");
            assert!(output.status.success() || (lacks_input && !line.contains('/')), "{line}: {said}");
            whole_runs += usize::from(output.status.success());
        }
    }
    assert!(whole_runs >= 10, "{whole_runs}");
}
