//! Binary formats, by their first bytes: those that hold frames, and those that are not read.

use std::io::Read;
use std::path::Path;

use super::columnar;
use crate::error::Parse;
use crate::{Format, Frame, Limits};

const FOREIGN: [(&[u8], &str); 18] = [
    (b"\x89HDF\r\n", "HDF5, as in .h5ad and .loom files"),
    (b"SQLite format 3\0", "an SQLite database"),
    (b"\x93NUMPY", "a numpy array"),
    (b"\x80\x04\x95", "a Python pickle"),
    (b"\x80\x05\x95", "a Python pickle"),
    (b"X\n\0\0\0", "R's RDS"),
    (b"RDX3\nX\n", "R's RData"),
    (b"RDX2\nX\n", "R's RData"),
    (b"MATLAB 5.0 MAT-file", "MATLAB's MAT"),
    (b"MATLAB 7.3 MAT-file", "MATLAB's MAT"),
    (b"Obj\x01", "Avro"),
    (b"FEA1\0", "Feather's first version"),
    (b"PARE\x15", "encrypted Parquet"),
    (b"\xe2\x9b\xbe gt\x01", "graph-tool's gt"),
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG\r\n", "a PNG picture"),
    (b"\x04\x22\x4d\x18", "an LZ4 stream"),
    (b"Rar!\x1a\x07", "a RAR archive"),
];

/// The name of a binary format that is not read.
pub(super) fn foreign(bytes: &[u8]) -> Option<&'static str> {
    let by_start = FOREIGN.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, format)| format);
    let is_orc = bytes.starts_with(b"ORC") && bytes[..bytes.len() - 1].ends_with(b"\x03ORC");
    by_start
        .or(is_orc.then_some("ORC"))
        .or((bytes.get(8..13) == Some(b"DUCK@")).then_some("a DuckDB database"))
}

/// `PAR1` is also a gene, so a page or a footer must follow it.
pub(super) fn frame_format(start: &[u8]) -> Option<Format> {
    match start {
        [b'P', b'A', b'R', b'1', 0x15, ..] => Some(Format::Parquet),
        [b'A', b'R', b'R', b'O', b'W', b'1', 0, 0, ..] | [0xff, 0xff, 0xff, 0xff, ..] => Some(Format::Arrow),
        _ => None,
    }
}

/// Tells whether a regular file is in Parquet or in Arrow.
pub(super) fn frame_format_at(path: &Path) -> Option<Format> {
    let mut start = Vec::new();
    // Opening a pipe would use it up.
    let file = (path != Path::new("-") && path.is_file()).then(|| std::fs::File::open(path).ok())??;
    file.take(8).read_to_end(&mut start).ok()?;
    frame_format(&start)
}

/// The frame in a file, or in a folder of parts, if that is what `path` is.
pub(super) fn frame_at(path: &Path, limits: Limits) -> Parse<Option<(Frame, Format)>> {
    if path.is_dir() {
        return columnar::of_folder(path, limits, frame_format_at);
    }
    frame_format_at(path).map(|format| Ok((columnar::of_file(path, format, limits)?, format))).transpose()
}

pub(super) fn frame_in(bytes: &[u8], limits: Limits) -> Parse<Option<(Frame, Format)>> {
    frame_format(bytes).map(|format| Ok((columnar::of_bytes(bytes, format, limits)?, format))).transpose()
}
