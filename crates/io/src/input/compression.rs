//! Expanding gzip, zstd, bzip2 and xz, within limits.

#![allow(dead_code, unused_imports, reason = "which parts are used depends on the features")]

use std::io::{BufRead, BufReader, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::members::Members;
use crate::Limits;
use crate::error::{Fault, Parse, needs_feature};

/// The memory that a decoder may ask for. The strongest usual settings need 65 and 128 MiB.
const XZ_MEBIBYTES: u32 = 512;
const ZSTD_MEBIBYTES: u32 = 128;

/// How far one file may expand.
pub(super) struct Budget<'a> {
    limits: &'a Limits,
    file_size: usize,
    memory: fn() -> u64,
}

impl<'a> Budget<'a> {
    pub fn new(limits: &'a Limits, file_size: usize, memory: fn() -> u64) -> Self {
        Self { limits, file_size, memory }
    }

    /// The most bytes that the whole file may expand to.
    pub fn most(&self) -> u64 {
        most_expansion(self.limits, self.file_size as u64).min((self.memory)())
    }

    /// Appends all of `stream` to `out`. `consumed` says how many packed bytes it has taken so far, so that a
    /// bomb is refused at its start.
    pub fn drain(
        &self,
        kind: &str,
        mut stream: impl Read,
        consumed: impl Fn() -> usize,
        out: &mut Vec<u8>,
    ) -> Parse<()> {
        const PIECE: u64 = 1 << 20;
        let Limits { expansion_floor, expansion_ratio, .. } = *self.limits;
        loop {
            let read =
                (&mut stream).take(PIECE).read_to_end(out).map_err(|error| damaged(kind, &error, out))?;
            let packed = consumed().min(self.file_size) as u64;
            batchlayout_graph::watch::reached(packed as usize);
            if out.len() as u64 > most_expansion(self.limits, packed) {
                return Err(Fault::new(format!(
                    "the {kind} data expands past the limit of {expansion_floor} bytes plus {expansion_ratio} times its size; \
                     if it is genuine, unpack it first"
                )));
            }
            if (read as u64) < PIECE {
                return Ok(());
            }
            if out.len() >> 20 & 31 == 0 && out.len() as u64 > (self.memory)() {
                return Err(Fault::new(format!(
                    "the {kind} data expands past the limit of the memory; unpack it first"
                )));
            }
        }
    }
}

fn damaged(kind: &str, error: &std::io::Error, so_far: &[u8]) -> Fault {
    if error.kind() == std::io::ErrorKind::OutOfMemory && ["xz", "zstd"].contains(&kind) {
        let (part, most) =
            if kind == "xz" { ("dictionary", XZ_MEBIBYTES) } else { ("window", ZSTD_MEBIBYTES) };
        return Fault::new(format!(
            "the {kind} stream's {part} is larger than the limit of {most} MiB; unpack it first"
        ));
    }
    let line = crate::text::line_number(so_far, so_far.len());
    Fault::new(format!("line {line}: the {kind} stream is cut short or damaged ({error})"))
}

/// The most bytes that so many `packed` ones may expand to.
pub(super) fn most_expansion(limits: &Limits, packed: u64) -> u64 {
    limits.expansion_floor.saturating_add(limits.expansion_ratio.saturating_mul(packed))
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Gzip,
    Zstd,
    Bzip2,
    Xz,
}

impl Kind {
    /// From a file's first bytes; `None` if it is not compressed.
    pub fn of(start: &[u8]) -> Parse<Option<Self>> {
        Ok(Some(match start {
            [0x1f, 0x8b, ..] => Self::Gzip,
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Self::Zstd,
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, 0x59, ..] | [b'B', b'Z', b'h', _, 0x17, ..] => {
                Self::Bzip2
            }
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Self::Xz,
            [b'7', b'z', 0xbc, 0xaf, ..] => {
                return Err(Fault::new("7z files are not opened; unpack it first"));
            }
            _ => return Ok(None),
        }))
    }

    /// It is also that of the Cargo feature.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Zstd => "zstd",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
        }
    }
}

/// A file's name without the extension of a compression.
pub(crate) fn unpacked_name(name: &str) -> &str {
    let lower = name.to_ascii_lowercase();
    let suffix =
        [".gz", ".gzip", ".zst", ".zstd", ".bz2", ".xz"].into_iter().find(|suffix| lower.ends_with(suffix));
    &name[..name.len() - suffix.map_or(0, str::len)]
}

/// The compression's name and the expanded bytes, if `packed` is compressed.
pub(super) fn expand(packed: &[u8], budget: &Budget) -> Parse<Option<(&'static str, Vec<u8>)>> {
    let Some(kind) = Kind::of(packed)? else { return Ok(None) };
    let consumed = Arc::new(AtomicU64::new(0));
    let stream = unpacking(kind, BufReader::new(Counted(packed, consumed.clone())))?;
    let mut out = Vec::new();
    budget.drain(kind.name(), stream, || consumed.load(Relaxed) as usize, &mut out)?;
    Ok(Some((kind.name(), out)))
}

#[allow(unreachable_patterns, unused_variables, reason = "which arms there are depends on the features")]
pub(super) fn unpacking<'a>(
    kind: Kind,
    packed: impl BufRead + Send + 'a,
) -> Parse<Box<dyn Read + Send + 'a>> {
    match kind {
        #[cfg(feature = "gzip")]
        Kind::Gzip => {
            use flate2::bufread::GzDecoder;
            Ok(Box::new(Members::new(packed, GzDecoder::new, GzDecoder::into_inner)))
        }
        #[cfg(feature = "zstd")]
        Kind::Zstd => Ok(Box::new(super::zstd::Frames::new(packed, u64::from(ZSTD_MEBIBYTES) << 20))),
        #[cfg(feature = "bzip2")]
        Kind::Bzip2 => {
            use bzip2::bufread::BzDecoder;
            Ok(Box::new(Members::new(packed, BzDecoder::new, BzDecoder::into_inner)))
        }
        #[cfg(feature = "xz")]
        Kind::Xz => Ok(Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, XZ_MEBIBYTES << 10))),
        _ => Err(needs_feature(kind.name())),
    }
}

/// A reader that says how many bytes it has given.
pub(super) struct Counted<R>(pub R, pub Arc<AtomicU64>);

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.fetch_add(count as u64, Relaxed);
        Ok(count)
    }
}
