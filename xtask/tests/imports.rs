//! `cargo xtask imports`, on this workspace.

use std::process::Command;

#[test]
fn the_workspace_has_no_cycles() {
    let output = Command::new(env!("CARGO_BIN_EXE_xtask")).arg("imports").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
