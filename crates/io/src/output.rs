//! Output files that are checked early and replaced atomically.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::Error;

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
            temporary_beside(&replaced).map(|_| Some(replaced))
        };
        let replaced = check().map_err(|error| Error::system(path.display(), "write", &error))?;
        Ok(Self { path, replaced })
    }

    /// The path as it was given.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Replaces the file with what `content` writes, if that succeeds.
    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
        let fill = |file: &File| {
            let mut buffered = BufWriter::with_capacity(1 << 16, file);
            content(&mut buffered).and_then(|()| buffered.flush())
        };
        let result = match &self.replaced {
            None => File::options().write(true).open(&self.path).and_then(|file| fill(&file)),
            Some(replaced) => temporary_beside(replaced).and_then(|temporary| {
                fill(temporary.as_file())?;
                if let Ok(old) = fs::metadata(replaced) {
                    temporary.as_file().set_permissions(old.permissions())?;
                }
                temporary.persist(replaced).map(drop).map_err(|failure| failure.error)
            }),
        };
        result.map_err(|error| Error::system(self.path.display(), "write", &error))
    }
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opening the file ourselves gives it the usual mode, and keeps its random name out of the error.
    tempfile::Builder::new().prefix(".batchlayout-").make_in(folder, |path| File::create_new(path))
}
