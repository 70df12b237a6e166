//! A column's pages, expanded here: the parquet crate would take their sizes on trust, and needs a C library for zstd.

use std::io::Read;
use std::sync::Arc;

use bytes::Bytes;
use parquet::basic::CompressionCodec;
use parquet::column::page::Page;
use parquet::errors::ParquetError;
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::reader::{ChunkReader, Length};
use parquet::file::serialized_reader::SerializedPageReader;
use rayon::prelude::*;

use crate::error::{Fault, Parse};
use crate::input::columnar::source::Source;
use crate::input::compression::Kind;

/// The most that Snappy and LZ4 can expand.
const MOST_RATIO: usize = 256;

impl Length for Source {
    fn len(&self) -> u64 {
        self.len
    }
}

impl ChunkReader for Source {
    type T = Box<dyn Read + Send>;

    fn get_read(&self, start: u64) -> Result<Self::T, ParquetError> {
        Ok(self.reader_at(start)?)
    }

    fn get_bytes(&self, start: u64, length: usize) -> Result<Bytes, ParquetError> {
        self.read(start, length as u64)
            .map(Bytes::from)
            .map_err(|_| ParquetError::EOF("a page ends early".into()))
    }
}

/// The first pages of a chunk of so many `rows`, enough for `most_rows`.
pub(super) fn read(
    source: &Arc<Source>,
    chunk: &ColumnChunkMetaData,
    rows: usize,
    most_rows: usize,
) -> Parse<Vec<Page>> {
    let mut stored = source.decoded(|| {
        let as_it_is =
            chunk.clone().into_builder().set_compression_codec(CompressionCodec::UNCOMPRESSED).build()?;
        SerializedPageReader::new(source.clone(), &as_it_is, rows, None)
    })?;
    let mut pages = Vec::new();
    let mut found = 0;
    while found < most_rows {
        let page = source
            .decoded(|| stored.next().transpose())?
            .ok_or_else(|| source.damaged("it has fewer values than rows"))?;
        source.spend(page.buffer().len() as u64)?;
        found += if page.is_data_page() { page.num_values() as usize } else { 0 };
        pages.push(page);
    }
    if found > rows {
        return Err(source.damaged("it has more values than rows"));
    }
    let outcomes: Vec<Parse<()>> = pages.par_iter_mut().map(|page| expand(source, chunk, page)).collect();
    outcomes.into_iter().collect::<Parse<()>>()?;
    Ok(pages)
}

fn expand(source: &Source, chunk: &ColumnChunkMetaData, page: &mut Page) -> Parse<()> {
    batchlayout_graph::watch::checkpoint();
    // The second kind of page leaves its levels as they are.
    let (bytes, levels, is_compressed) = match page {
        Page::DataPageV2 { buf, def_levels_byte_len, rep_levels_byte_len, is_compressed, .. } => {
            (buf, *def_levels_byte_len as usize + *rep_levels_byte_len as usize, *is_compressed)
        }
        Page::DataPage { buf, .. } | Page::DictionaryPage { buf, .. } => (buf, 0, true),
    };
    let (levels, packed) =
        bytes.split_at_checked(levels).ok_or_else(|| source.damaged("a page ends early"))?;
    if is_compressed && !packed.is_empty() && chunk.compression_codec() != CompressionCodec::UNCOMPRESSED {
        let mut expanded = levels.to_vec();
        append_expanded(source, chunk, packed, &mut expanded)?;
        *bytes = expanded.into();
    }
    Ok(())
}

fn append_expanded(
    source: &Source,
    chunk: &ColumnChunkMetaData,
    packed: &[u8],
    out: &mut Vec<u8>,
) -> Parse<()> {
    let start = out.len();
    let most = MOST_RATIO * packed.len();
    match chunk.compression_codec() {
        CompressionCodec::ZSTD => source.expand(Kind::Zstd, packed, out),
        CompressionCodec::GZIP => source.expand(Kind::Gzip, packed, out),
        CompressionCodec::SNAPPY => {
            let len = source.decoded(|| snap::raw::decompress_len(packed))?.min(most);
            source.spend(len as u64)?;
            out.resize(start + len, 0);
            source.decoded(|| snap::raw::Decoder::new().decompress(packed, &mut out[start..])).map(drop)
        }
        CompressionCodec::LZ4_RAW => {
            // Its blocks do not say how long they become, so the room is doubled until one fits.
            let mut room = 4 * packed.len();
            loop {
                source.spend(room as u64 / 2)?;
                out.resize(start + room, 0);
                match lz4_flex::block::decompress_into(packed, &mut out[start..]) {
                    Err(lz4_flex::block::DecompressError::OutputTooSmall { .. }) if room < most => room *= 2,
                    outcome => {
                        break outcome
                            .map(|len| out.truncate(start + len))
                            .map_err(|error| source.damaged(error));
                    }
                }
            }
        }
        other => Err(Fault::new(format!(
            "the compression {other:?} is not read; write the file with snappy, zstd, gzip or LZ4_RAW"
        ))),
    }
}
