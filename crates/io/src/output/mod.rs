//! Output files that are checked early and replaced atomically.

mod temporary;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use batchlayout_graph::watch;

use crate::Error;
use temporary::Temporary;
pub use temporary::abandon_outputs;

/// A path that could be written when it was checked. Writing replaces the file whole or leaves it as it was.
#[derive(Debug, Clone)]
pub struct OutputFile {
    path: PathBuf,
    /// Where a symbolic link leads; `None` for a device or a pipe, which is written in place.
    replaced: Option<PathBuf>,
}

impl OutputFile {
    /// Checks that `path` can be written, and leaves nothing behind.
    pub fn new(path: impl Into<PathBuf>) -> Result<Self, Error> {
        let path = path.into();
        let check = || {
            let replaced = match fs::metadata(&path) {
                Ok(about) if about.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
                Ok(about) if !about.is_file() => return Ok(None),
                Ok(_) => File::options().append(true).open(&path).and_then(|_| fs::canonicalize(&path))?,
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                Err(_) => fs::read_link(&path).map_or(path.clone(), |target| path.with_file_name(target)),
            };
            Temporary::beside(&replaced).map(|_| Some(replaced))
        };
        let replaced = check().map_err(|error| Error::system(path.display(), "write", error))?;
        Ok(Self { path, replaced })
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Replaces the file with what `content` writes, if that succeeds.
    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
        let fill = |file: &File| {
            let mut buffered = BufWriter::with_capacity(1 << 16, Watched(file));
            content(&mut buffered).and_then(|()| buffered.flush())
        };
        let result = match &self.replaced {
            None => File::options().write(true).open(&self.path).and_then(|file| fill(&file)),
            Some(replaced) => Temporary::beside(replaced).and_then(|temporary| {
                fill(&temporary.file)?;
                if let Ok(old) = fs::metadata(replaced) {
                    temporary.file.set_permissions(old.permissions())?;
                }
                temporary.replace(replaced)
            }),
        };
        result.map_err(|error| Error::system(self.path.display(), "write", error))
    }
}

/// A file whose writing can be stopped.
struct Watched<'a>(&'a File);

impl Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // A buffer that is dropped by a stop still writes what it holds.
        if !std::thread::panicking() {
            watch::checkpoint();
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
