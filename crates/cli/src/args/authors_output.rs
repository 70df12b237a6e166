//! The output's name in the paper's own program.

use std::ffi::OsString;
use std::path::PathBuf;

/// An output's name up to the number of iterations, which is known only at the end.
pub struct AuthorsOutput(pub OsString);

impl AuthorsOutput {
    pub fn path(&self, iterations: usize) -> PathBuf {
        let mut name = self.0.clone();
        name.push(format!("{iterations}.txt"));
        name.into()
    }
}
