//! A file that is read in pieces, and how far those may expand.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Location, unreadable};
use crate::Limits;
use crate::error::{Fault, Parse, shown};
use crate::input::compression::{self, Kind};
use crate::input::guard::guarded;

/// What a row counts for, however well it is packed.
const BYTES_IN_ROW: u64 = 8;

pub(super) struct Source {
    location: Location,
    /// The format's name.
    format: &'static str,
    pub len: u64,
    pub limits: Limits,
    expanded: AtomicU64,
}

impl Source {
    pub fn new(location: Location, format: &'static str, limits: Limits) -> Parse<Self> {
        let len = match &location {
            Location::File(path) => path.metadata().map_err(unreadable)?.len(),
            Location::Memory(bytes) => bytes.len() as u64,
        };
        Ok(Self { location, format, len, limits, expanded: AtomicU64::new(0) })
    }

    /// A file is opened anew each time, so that a folder of many parts holds none open.
    pub fn reader_at(&self, start: u64) -> io::Result<Box<dyn Read + Send>> {
        fn from(
            start: u64,
            mut reader: impl Read + Seek + Send + 'static,
        ) -> io::Result<Box<dyn Read + Send>> {
            reader.seek(SeekFrom::Start(start))?;
            Ok(Box::new(reader))
        }
        match &self.location {
            Location::File(path) => from(start, BufReader::new(File::open(path)?)),
            Location::Memory(bytes) => from(start, Cursor::new(bytes.clone())),
        }
    }

    pub fn read(&self, start: u64, len: u64) -> Parse<Vec<u8>> {
        if start.checked_add(len).is_none_or(|end| end > self.len) {
            return Err(self.damaged("a part of it lies past its end"));
        }
        let mut bytes = vec![0; len as usize];
        self.reader_at(start)
            .and_then(|mut reader| reader.read_exact(&mut bytes))
            .map_err(|error| self.damaged(error))?;
        Ok(bytes)
    }

    pub fn damaged(&self, cause: impl Display) -> Fault {
        Fault::new(format!("the {} file is cut short or damaged ({})", self.format, shown(cause.to_string())))
    }

    /// Runs a decoder that may fail or panic, and makes a fault of either.
    pub fn decoded<T, E: Display>(&self, decode: impl FnOnce() -> Result<T, E>) -> Parse<T> {
        guarded(decode)
            .ok_or_else(|| self.damaged("its parts do not fit together"))?
            .map_err(|error| self.damaged(error))
    }

    fn most(&self) -> u64 {
        compression::most_expansion(&self.limits, self.len)
    }

    fn past_the_limit(&self, what: &str) -> Fault {
        let Limits { expansion_floor, expansion_ratio, .. } = self.limits;
        Fault::new(format!(
            "the {} file {what} past the limit of {expansion_floor} bytes plus {expansion_ratio} times its size",
            self.format
        ))
    }

    /// The `rows` that each part claims.
    pub fn checked_lengths(&self, rows: impl Iterator<Item = i64>) -> Parse<Vec<usize>> {
        let lengths = rows.map(|rows| {
            u32::try_from(rows)
                .map(|rows| rows as usize)
                .map_err(|_| self.damaged(format!("a part claims {rows} rows")))
        });
        let lengths = lengths.collect::<Parse<Vec<usize>>>()?;
        let total: u64 = lengths.iter().map(|&rows| rows as u64).sum();
        if total > self.most() / BYTES_IN_ROW {
            return Err(
                self.past_the_limit(&format!("claims {total} rows, which at {BYTES_IN_ROW} bytes each is"))
            );
        }
        Ok(lengths)
    }

    /// Counts so many `bytes` of expansion, before they are allocated.
    pub fn spend(&self, bytes: u64) -> Parse<()> {
        let bytes = bytes.min(self.most().saturating_add(1));
        if self.expanded.fetch_add(bytes, Relaxed).saturating_add(bytes) > self.most() {
            return Err(self.past_the_limit("expands"));
        }
        Ok(batchlayout_graph::primitives::check_memory("a part of the file", bytes)?)
    }

    /// Appends what `packed` expands to.
    pub fn expand(&self, kind: Kind, packed: &[u8], out: &mut Vec<u8>) -> Parse<()> {
        self.drain(compression::unpacking(kind, packed)?, out)
    }

    pub fn drain(&self, mut stream: impl Read, out: &mut Vec<u8>) -> Parse<()> {
        const PIECE: u64 = 1 << 20;
        loop {
            let read = self.decoded(|| stream.by_ref().take(PIECE).read_to_end(out))? as u64;
            self.spend(read)?;
            if read < PIECE {
                return Ok(());
            }
        }
    }
}
