//! Expanding gzip, zstd, bzip2 and xz, within limits.

#![allow(dead_code, unused_imports, reason = "which parts are used depends on the features")]

use std::io::Read;

use crate::Limits;
use crate::error::{Fault, Parse, needs_feature};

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
        let Limits { expansion_floor, expansion_ratio, .. } = *self.limits;
        expansion_floor
            .saturating_add(expansion_ratio.saturating_mul(self.file_size as u64))
            .min((self.memory)())
    }

    /// Appends all of `stream` to `out`. `consumed` says how many packed bytes it has taken so far, so that a
    /// bomb is refused at its start.
    pub fn drain<R: Read>(
        &self,
        kind: &str,
        mut stream: R,
        consumed: impl Fn(&R) -> usize,
        out: &mut Vec<u8>,
    ) -> Parse<R> {
        const PIECE: u64 = 1 << 20;
        let Limits { expansion_floor, expansion_ratio, .. } = *self.limits;
        loop {
            let read =
                (&mut stream).take(PIECE).read_to_end(out).map_err(|error| damaged(kind, &error, out))?;
            let packed = consumed(&stream).min(self.file_size) as u64;
            batchlayout_graph::watch::reached(packed as usize);
            if out.len() as u64 > expansion_floor.saturating_add(expansion_ratio.saturating_mul(packed)) {
                return Err(Fault::new(format!(
                    "the {kind} data expands past the limit of {expansion_floor} bytes plus {expansion_ratio} times its size; \
                     if it is genuine, unpack it first"
                )));
            }
            if (read as u64) < PIECE {
                return Ok(stream);
            }
            if out.len() >> 20 & 31 == 0 && out.len() as u64 > (self.memory)() {
                return Err(Fault::new(format!(
                    "the {kind} data expands past the limit of the memory; unpack it first"
                )));
            }
        }
    }
}

fn damaged(kind: &str, error: &dyn std::fmt::Display, so_far: &[u8]) -> Fault {
    let line = crate::text::line_number(so_far, so_far.len());
    Fault::new(format!("line {line}: the {kind} stream is cut short or damaged ({error})"))
}

/// The compression's name and the expanded bytes, if `packed` is compressed.
pub(super) fn expand(packed: &[u8], budget: &Budget) -> Parse<Option<(&'static str, Vec<u8>)>> {
    let (kind, decode): (_, Decoder) = match packed {
        [0x1f, 0x8b, ..] => ("gzip", gzip),
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => ("zstd", zstd),
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, 0x59, ..] | [b'B', b'Z', b'h', _, 0x17, ..] => {
            ("bzip2", bzip2)
        }
        [0xfd, b'7', b'z', b'X', b'Z', ..] => ("xz", xz),
        [b'7', b'z', 0xbc, 0xaf, ..] => return Err(Fault::new("7z files are not opened; unpack it first")),
        _ => return Ok(None),
    };
    let mut out = Vec::new();
    decode(packed, budget, &mut out)?;
    Ok(Some((kind, out)))
}

type Decoder = fn(&[u8], &Budget, &mut Vec<u8>) -> Parse<()>;

#[cfg(feature = "gzip")]
fn gzip(packed: &[u8], budget: &Budget, out: &mut Vec<u8>) -> Parse<()> {
    budget
        .drain(
            "gzip",
            flate2::bufread::MultiGzDecoder::new(packed),
            |d| packed.len() - d.get_ref().len(),
            out,
        )
        .map(drop)
}

#[cfg(feature = "bzip2")]
fn bzip2(packed: &[u8], budget: &Budget, out: &mut Vec<u8>) -> Parse<()> {
    budget
        .drain(
            "bzip2",
            bzip2::bufread::MultiBzDecoder::new(packed),
            |d| packed.len() - d.get_ref().len(),
            out,
        )
        .map(drop)
}

#[cfg(feature = "xz")]
fn xz(packed: &[u8], budget: &Budget, out: &mut Vec<u8>) -> Parse<()> {
    // The strongest usual setting needs 65 MB.
    const MOST_KILOBYTES: u32 = 1 << 19;
    let stream = lzma_rust2::XzReader::new_mem_limit(packed, true, MOST_KILOBYTES);
    budget.drain("xz", stream, |d| packed.len() - d.inner().len(), out).map(drop)
}

#[cfg(feature = "zstd")]
fn zstd(packed: &[u8], budget: &Budget, out: &mut Vec<u8>) -> Parse<()> {
    let mut rest = packed;
    while !rest.is_empty() {
        if let [0x50..=0x5f, 0x2a, 0x4d, 0x18, a, b, c, d, skipped @ ..] = rest {
            let after = skipped.get(u32::from_le_bytes([*a, *b, *c, *d]) as usize..);
            rest = after.ok_or_else(|| damaged("zstd", &"a frame ends early", out))?;
            continue;
        }
        let frame =
            ruzstd::decoding::StreamingDecoder::new(rest).map_err(|error| damaged("zstd", &error, out))?;
        let (after, frame) =
            budget.drain("zstd", frame, |d| packed.len() - d.get_ref().len(), out)?.into_parts();
        if frame.get_checksum_from_data().is_some_and(|sum| Some(sum) != frame.get_calculated_checksum()) {
            return Err(damaged("zstd", &"wrong checksum", out));
        }
        rest = after;
    }
    Ok(())
}

macro_rules! absent {
    ($($name:ident $feature:literal),*) => {$(
        #[cfg(not(feature = $feature))]
        fn $name(_: &[u8], _: &Budget, _: &mut Vec<u8>) -> Parse<()> {
            Err(needs_feature($feature))
        }
    )*};
}
absent!(gzip "gzip", bzip2 "bzip2", zstd "zstd", xz "xz");
