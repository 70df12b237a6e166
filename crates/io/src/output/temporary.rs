//! The file that is written before it replaces an output.
//!
//! On Linux it has no name until it is complete, so nothing is left however the process ends. Elsewhere, and on file
//! systems that cannot do that, its name is listed for [`abandon_outputs`].

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

static NAMES: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
/// How long [`abandon_outputs`] waits for the list. Its own thread may hold it, if that has run out of memory.
const PATIENCE_IN_MILLISECONDS: usize = 200;

pub(super) struct Temporary {
    pub file: File,
    name: Option<Name>,
}

/// A listed path, which is removed with this.
struct Name(PathBuf);

fn names() -> MutexGuard<'static, Vec<PathBuf>> {
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the temporary file of each [`OutputFile`](crate::OutputFile) that is being written, and lets none be begun or
/// finished. It is for a program that is about to end without unwinding, as on a signal.
pub fn abandon_outputs() {
    for _ in 0..PATIENCE_IN_MILLISECONDS {
        if let Ok(names) = NAMES.try_lock() {
            names.iter().for_each(|name| drop(fs::remove_file(name)));
            return std::mem::forget(names);
        }
        std::thread::sleep(Duration::from_millis(1));
    }
}

impl Name {
    /// Has `create` make a file of a new name in `folder`.
    fn new<T>(folder: &Path, create: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, Self)> {
        let mut names = names();
        let (made, path) =
            tempfile::Builder::new().prefix(".batchlayout-").make_in(folder, create)?.keep()?;
        names.push(path.clone());
        Ok((made, Self(path)))
    }
}

impl Drop for Name {
    fn drop(&mut self) {
        let mut names = names();
        // It is gone already if it has replaced its output.
        let _ = fs::remove_file(&self.0);
        names.retain(|name| *name != self.0);
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

impl Temporary {
    pub fn beside(path: &Path) -> io::Result<Self> {
        match unnamed::create(folder_of(path)) {
            Some(file) => Ok(Self { file, name: None }),
            None => Self::named_beside(path),
        }
    }

    fn named_beside(path: &Path) -> io::Result<Self> {
        // Opening the file ourselves gives it the usual mode, and keeps its random name out of the error.
        let (file, name) = Name::new(folder_of(path), |name| File::create_new(name))?;
        Ok(Self { file, name: Some(name) })
    }

    pub fn replace(self, path: &Path) -> io::Result<()> {
        let name = match self.name {
            Some(name) => name,
            // A link cannot replace a file, and a rename can.
            None => Name::new(folder_of(path), |name| unnamed::link(&self.file, name))?.1,
        };
        #[cfg_attr(target_family = "wasm", expect(clippy::drop_non_drop, reason = "it has no files"))]
        drop(self.file);
        fs::rename(&name.0, path)
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    /// Only through this can a process without privileges give the file a name.
    fn handle(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }

    pub fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666)).ok()?;
        Some(file.into()).filter(|file| handle(file).exists())
    }

    pub fn link(file: &File, name: &Path) -> std::io::Result<()> {
        Ok(rustix::fs::linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod unnamed {
    use std::fs::File;
    use std::path::Path;

    pub fn create(_: &Path) -> Option<File> {
        None
    }

    pub fn link(_: &File, _: &Path) -> std::io::Result<()> {
        Err(std::io::ErrorKind::Unsupported.into())
    }
}

#[test]
fn a_named_file_goes_when_it_is_dropped_replaces_or_is_abandoned() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("out.tsv");
    let count = || folder.path().read_dir().unwrap().count();
    drop(Temporary::named_beside(&output).unwrap());
    assert_eq!(count(), 0);
    Temporary::named_beside(&output).unwrap().replace(&output).unwrap();
    assert!(output.exists() && count() == 1);
    // No other test in this process writes an output, so the list may stay locked.
    std::mem::forget(Temporary::named_beside(&output).unwrap());
    assert_eq!(count(), 2);
    abandon_outputs();
    assert!(output.exists() && count() == 1);
}
