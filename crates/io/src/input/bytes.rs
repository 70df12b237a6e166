//! A file's bytes, in memory.
//!
//! If another process cuts a mapped file short, the system ends this one with SIGBUS, and a library may not handle
//! that. So a file is copied, unless the caller handles the signal, or the copy would take too much memory.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Deref;
use std::path::Path;

use batchlayout_graph::watch;
use memmap2::Mmap;

use crate::Error;

/// The bytes that one task copies. A smaller file is simply read.
const PIECE: usize = 2 << 20;

pub(crate) enum Bytes<'a> {
    Borrowed(&'a [u8]),
    Mapped(Mmap),
    Owned(Vec<u8>),
}

impl Deref for Bytes<'_> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Borrowed(bytes) => bytes,
            Self::Mapped(map) => map,
            Self::Owned(bytes) => bytes,
        }
    }
}

/// Loads a file, and returns its name for messages too. `-` is standard input.
pub(crate) fn load(path: &Path, maps: bool) -> Result<(String, Bytes<'static>), Error> {
    let is_stdin = path == Path::new("-");
    let name = if is_stdin { "standard input".into() } else { path.display().to_string() };
    let bytes = if is_stdin { drain(io::stdin().lock(), 0) } else { of_file(path, maps) };
    let bytes = bytes.map_err(|error| Error::system(&name, "read", error))?;
    Ok((name, bytes))
}

pub(crate) fn cut_short() -> io::Error {
    io::Error::other("the file was cut short while it was read")
}

pub(super) fn half_the_memory() -> u64 {
    batchlayout_graph::available_memory().map_or(u64::MAX, |bytes| bytes / 2)
}

#[cfg_attr(not(unix), expect(unused_variables))]
fn of_file(path: &Path, maps: bool) -> io::Result<Bytes<'static>> {
    let file = File::open(path)?;
    let length = file.metadata().ok().filter(|about| about.is_file()).map_or(0, |about| about.len());
    if length <= PIECE as u64 {
        return drain(file, length as usize);
    }
    #[cfg(unix)]
    if !maps && length <= half_the_memory() {
        return copy(&file, length as usize);
    }
    // SAFETY: the map is only read, and only until the graph is built. That another process does not write to the file
    // for that long is assumed, as by every program that maps its input.
    #[allow(unsafe_code)]
    match unsafe { Mmap::map(&file) } {
        Ok(map) => Ok(Bytes::Mapped(map)),
        Err(_) => drain(file, 0),
    }
}

/// Reads a stream to its end.
fn drain(mut stream: impl Read, expected: usize) -> io::Result<Bytes<'static>> {
    let mut bytes = Vec::with_capacity(expected + 1);
    let most = std::cell::LazyCell::new(half_the_memory);
    while stream.by_ref().take(PIECE as u64).read_to_end(&mut bytes)? == PIECE {
        watch::checkpoint();
        if bytes.len() as u64 >= *most {
            return Err(io::Error::other("the stream is larger than half of the memory"));
        }
    }
    Ok(Bytes::Owned(bytes))
}

#[cfg(unix)]
fn copy(file: &File, length: usize) -> io::Result<Bytes<'static>> {
    use std::os::unix::fs::FileExt;

    use rayon::prelude::*;

    let mut memory = memmap2::MmapMut::map_anon(length)?;
    // Where huge pages are refused, small ones do.
    #[cfg(target_os = "linux")]
    let _ = memory.advise(memmap2::Advice::HugePage);
    let copied = memory.par_chunks_mut(PIECE).enumerate().try_for_each(|(number, piece)| {
        watch::checkpoint();
        file.read_exact_at(piece, (number * PIECE) as u64)
    });
    match copied {
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Err(cut_short()),
        copied => copied.and_then(|()| memory.make_read_only()).map(Bytes::Mapped),
    }
}

#[cfg(unix)]
#[test]
fn a_file_that_is_cut_short_while_it_is_copied_is_an_error() {
    let file = tempfile::tempfile().unwrap();
    file.set_len(3 * PIECE as u64).unwrap();
    assert_eq!(copy(&file, 3 * PIECE).unwrap().len(), 3 * PIECE);
    file.set_len(PIECE as u64).unwrap();
    assert!(copy(&file, 3 * PIECE).is_err_and(|error| error.to_string().contains("cut short")));
}
