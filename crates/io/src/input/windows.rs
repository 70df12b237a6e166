//! A long file, read and unpacked one window at a time, so that its text is never in memory whole.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use batchlayout_graph::watch;

use super::compression::{self, Counted, Kind};
use crate::error::{Fault, Parse};
use crate::text::{Window, count_lines};
use crate::{Format, Limits};

/// The bytes in a window, for each eight threads. A shorter text is read whole.
const WINDOW: usize = 16 << 20;
/// A file that is shorter is not tried, as it would have to be packed more than this many times.
const USUAL_PACKING: usize = 8;
/// A plain file that is shorter is parsed in place, which takes two thirds of the time.
const LONG_IF_PLAIN: u64 = 256 << 20;

/// What follows the head of a text; by default nothing.
#[derive(Default)]
pub(crate) struct Rest(Option<Source>);

struct Source {
    text: Box<dyn Read + Send>,
    /// The start of a line that the last window would have cut.
    carried: Vec<u8>,
    size: usize,
    limits: Limits,
    /// The file's bytes that have been read, and the text's.
    consumed: Arc<AtomicU64>,
    produced: u64,
    length: u64,
}

/// The first window of a long file, and how it was packed.
pub(crate) struct Head {
    pub text: Vec<u8>,
    pub compression: Option<Kind>,
}

/// `None` unless the file may be long, and its head can be read. That may turn out to be all of it.
pub(crate) fn open(path: &Path, limits: Limits) -> Option<(Head, Rest)> {
    open_with_size(path, limits, WINDOW * rayon::current_num_threads().div_ceil(8), LONG_IF_PLAIN)
}

pub(crate) fn open_with_size(
    path: &Path,
    limits: Limits,
    size: usize,
    long_if_plain: u64,
) -> Option<(Head, Rest)> {
    // Opening a pipe would use it up.
    let length = path.metadata().ok().filter(|about| about.is_file() && path != Path::new("-"))?.len();
    let named_as = Format::of_path(compression::unpacked_name(&path.to_string_lossy()));
    let may_be_streamed = matches!(named_as, None | Some(Format::MatrixMarket | Format::EdgeList));
    if !may_be_streamed || length < (size / USUAL_PACKING) as u64 {
        return None;
    }
    let consumed = Arc::new(AtomicU64::new(0));
    let mut file = BufReader::with_capacity(1 << 16, Counted(File::open(path).ok()?, consumed.clone()));
    let compression = Kind::of(file.fill_buf().ok()?).ok()?;
    let text: Box<dyn Read + Send> = match compression {
        Some(kind) => compression::unpacking(kind, file).ok()?,
        None if length > long_if_plain && super::magic::frame_format(file.buffer()).is_none() => {
            Box::new(file)
        }
        None => return None,
    };
    let mut source = Source { text, carried: Vec::new(), size, limits, consumed, produced: 0, length };
    let mut text = Vec::new();
    source.fill(&mut text).ok()?;
    let has_more = source.produced >= size as u64;
    Some((Head { text, compression }, Rest(has_more.then_some(source))))
}

impl Rest {
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Whether the file has ended before the length that it had at first.
    pub fn was_cut_short(&self, path: &Path) -> bool {
        self.0.as_ref().is_some_and(|source| path.metadata().is_ok_and(|about| about.len() < source.length))
    }

    /// Calls `parse` on the `head` from `start`, and on each further window, while the next is read.
    pub fn each_window(
        &mut self,
        head: &[u8],
        start: usize,
        mut parse: impl FnMut(Window) -> Parse<()> + Send,
    ) -> Parse<()> {
        let mut window = Window { text: head, start, lines_above: 0 };
        let Some(source) = &mut self.0 else { return parse(window) };
        let mut current = Vec::new();
        let mut next = Vec::new();
        while !window.text.is_empty() {
            // Parsers count progress in bytes of text, and how many there are is known ever better.
            watch::expect(source.estimated_size());
            watch::reached((source.produced as usize).saturating_sub(window.text.len()));
            let (lines, filled) =
                rayon::join(|| parse(window).map(|()| count_lines(window.text)), || source.fill(&mut next));
            let lines_above = window.lines_above + lines?;
            filled?;
            std::mem::swap(&mut current, &mut next);
            window = Window { text: &current, start: 0, lines_above };
        }
        Ok(())
    }
}

impl Source {
    /// Sets `window` to the next lines; to none at the end.
    fn fill(&mut self, window: &mut Vec<u8>) -> Parse<()> {
        window.clear();
        window.reserve_exact(self.carried.len() + self.size);
        window.append(&mut self.carried);
        let read = self.text.by_ref().take(self.size as u64).read_to_end(window);
        let read = read.map_err(|error| Fault::new(error.to_string()))?;
        self.produced += read as u64;
        let consumed = self.consumed.load(Relaxed);
        if self.produced > compression::most_expansion(&self.limits, consumed) {
            return Err(Fault::new("the file expands past the limit"));
        }
        if read < self.size {
            return if consumed < self.length { Err(Fault::new("the file ends early")) } else { Ok(()) };
        }
        let last =
            memchr::memrchr(b'\n', window).ok_or_else(|| Fault::new("a line is longer than a window"))?;
        self.carried.extend(window.drain(last + 1..));
        Ok(())
    }

    fn estimated_size(&self) -> usize {
        (self.produced as f64 * self.length as f64 / self.consumed.load(Relaxed).max(1) as f64) as usize
    }
}
