//! Parquet. Its row groups are the parts, and each wanted column of one is read by a task of its own.

mod pages;
mod runs;
mod values;

use std::sync::Arc;

use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader};
use rayon::prelude::*;

use super::source::Source;
use crate::error::{Fault, Parse, shown};
use crate::table::frame::{Column, Frame, Parts, shown_name};
use runs::varint;

/// The fields of a schema, groups included. The decoder recurses into groups, so this bounds its stack too.
const MOST_FIELDS: u64 = 4096;
const STACK: usize = 16 << 20;

struct File {
    source: Arc<Source>,
    metadata: ParquetMetaData,
    /// The places of the leaves that are columns.
    leaves: Vec<usize>,
    lengths: Vec<usize>,
}

pub(super) fn open(source: Source) -> Parse<Frame> {
    let metadata = footer(&source)?;
    let schema = metadata.file_metadata().schema_descr_ptr();
    let (leaves, lists): (Vec<usize>, Vec<usize>) =
        (0..schema.num_columns()).partition(|&leaf| schema.column(leaf).max_rep_level() == 0);
    let names = leaves.iter().map(|&leaf| shown_name(&schema.column(leaf).path().string())).collect();
    let mut unread: Vec<String> =
        lists.iter().map(|&leaf| schema.get_column_root(leaf).name().into()).collect();
    unread.dedup();
    let lengths = source.checked_lengths(metadata.row_groups().iter().map(|group| group.num_rows()))?;
    let mut frame = Frame::of_parts(names, File { source: source.into(), metadata, leaves, lengths });
    frame.unread = unread;
    Ok(frame)
}

fn footer(source: &Source) -> Parse<ParquetMetaData> {
    let end = source.len.saturating_sub(8);
    let len = match source.read(end, 8)?[..] {
        [a, b, c, d, b'P', b'A', b'R', b'1'] => u64::from(u32::from_le_bytes([a, b, c, d])),
        _ => return Err(source.damaged("it does not end in PAR1")),
    };
    let bytes = source.read(end.wrapping_sub(len), len)?;
    match fields_in(&bytes) {
        None => return Err(source.damaged("its footer does not start with a schema")),
        Some(count) if count > MOST_FIELDS && count < len => {
            return Err(Fault::new(format!(
                "the Parquet file has {count} fields, which is more than the limit of {MOST_FIELDS}"
            )));
        }
        Some(_) => {}
    }
    let decode = || source.decoded(|| ParquetMetaDataReader::decode_metadata(&bytes));
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, decode) {
            Ok(thread) => thread.join().unwrap_or_else(|cause| std::panic::resume_unwind(cause)),
            Err(_) => decode(),
        }
    })
}

/// A footer is in Thrift's compact form, and starts with a version and the length of the list of fields.
fn fields_in(footer: &[u8]) -> Option<u64> {
    let (_version, rest) = varint(footer.strip_prefix(&[0x15])?)?;
    match rest {
        [0x19, 0xfc, long @ ..] => Some(varint(long)?.0),
        [0x19, short, ..] if *short < 0xf0 => Some(u64::from(short >> 4)),
        _ => None,
    }
}

impl Parts for File {
    fn lengths(&self) -> Vec<usize> {
        self.lengths.clone()
    }

    fn read(&self, part: usize, columns: &[usize], most_rows: usize) -> Parse<Vec<Arc<Column>>> {
        let read = |&column: &usize| {
            let chunk = self.metadata.row_group(part).column(self.leaves[column]);
            let rows = self.lengths[part];
            let column = pages::read(&self.source, chunk, rows, most_rows)
                .and_then(|pages| values::decode(&self.source, chunk.column_descr(), pages, most_rows));
            column.map(Arc::new).map_err(|fault| {
                Fault::new(format!("the column {}: {}", shown(chunk.column_path().string()), fault.cause))
            })
        };
        columns.par_iter().map(read).collect::<Vec<_>>().into_iter().collect()
    }
}
