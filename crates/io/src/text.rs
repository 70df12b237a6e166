//! Lines, words and numbers. A line ends in LF, CR LF or CR.

use std::ops::Range;

use batchlayout_graph::watch;
use batchlayout_model::values::numeral;
use memchr::memchr2;

/// Whole lines of a long text, or all of a short one.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub text: &'a [u8],
    /// Where the rows start, below any header.
    pub start: usize,
    pub lines_above: usize,
}

/// Where the line that holds `at` ends, before its line end.
#[inline]
pub(crate) fn line_end(text: &[u8], at: usize) -> usize {
    memchr2(b'\n', b'\r', &text[at..]).map_or(text.len(), |length| at + length)
}

/// Where the line after the one that holds `at` starts.
#[inline]
pub(crate) fn next_line(text: &[u8], at: usize) -> usize {
    let end = if text.get(at) == Some(&b'\n') { at } else { line_end(text, at) };
    (end + 1 + usize::from(text[end..].starts_with(b"\r\n"))).min(text.len())
}

/// Tells the watcher that a parser has gone from one offset to another, whenever that passes one more stretch of bytes.
#[inline]
pub(crate) fn follow(from: usize, to: usize) {
    const STRETCH: usize = 1 << 16;
    if from / STRETCH != to / STRETCH {
        watch::advance((to / STRETCH).saturating_sub(from / STRETCH) * STRETCH);
    }
}

/// Each line from `start`, with its offset.
pub(crate) fn lines(text: &[u8], mut start: usize) -> impl Iterator<Item = (usize, &[u8])> + Clone {
    std::iter::from_fn(move || {
        (start < text.len()).then(|| {
            let end = line_end(text, start);
            let line = (start, &text[start..end]);
            start = next_line(text, end);
            follow(line.0, start);
            line
        })
    })
}

/// The lines that are neither blank nor comments.
pub(crate) fn content_lines(text: &[u8], start: usize) -> impl Iterator<Item = (usize, &[u8])> + Clone {
    lines(text, start)
        .filter(|(_, line)| !matches!(line.trim_ascii_start().first(), None | Some(b'%' | b'#')))
}

pub(crate) fn line_number(text: &[u8], offset: usize) -> usize {
    lines(text, 0).take_while(|&(start, _)| start <= offset).count().max(1)
}

/// The line ends in a text.
pub(crate) fn count_lines(text: &[u8]) -> usize {
    let lone_returns = memchr::memchr_iter(b'\r', text).filter(|&at| text.get(at + 1) != Some(&b'\n'));
    memchr::memchr_iter(b'\n', text).count() + lone_returns.count()
}

/// Cuts the text from `start` into runs of whole lines, to be parsed in parallel.
pub(crate) fn chunks(text: &[u8], mut start: usize) -> Vec<Range<usize>> {
    let size = (text.len() / (8 * rayon::current_num_threads())).clamp(1 << 16, 1 << 19);
    let mut chunks = Vec::new();
    while start < text.len() {
        let end = next_line(text, (start + size).min(text.len()));
        chunks.push(std::mem::replace(&mut start, end)..end);
    }
    chunks
}

pub(crate) fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

pub(crate) fn starts_with_any_case(text: &[u8], prefix: &str) -> bool {
    text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes()))
}

/// A count or an index; one too large for 64 bits saturates.
#[inline]
pub(crate) fn whole_number(word: &[u8]) -> Option<u64> {
    let digits = word.strip_prefix(b"+").unwrap_or(word);
    let digit = |sum: u64, c: &u8| {
        c.is_ascii_digit().then(|| sum.saturating_mul(10).saturating_add(u64::from(c - b'0')))
    };
    digits.iter().try_fold(0, digit).filter(|_| !digits.is_empty())
}

/// The value of a [`numeral`]. NaN and infinities pass.
pub(crate) fn number(word: impl AsRef<[u8]>) -> Option<f64> {
    let word = std::str::from_utf8(word.as_ref()).ok()?.trim();
    word.parse().ok().or_else(|| numeral(word).parse().ok())
}

pub(crate) fn is_number(word: &str) -> bool {
    number(word).is_some_and(f64::is_finite)
}

/// Whether a spreadsheet could run the cell as a formula, once any guarding apostrophes are gone.
pub(crate) fn needs_formula_guard(cell: &str) -> bool {
    let bare = cell.trim_start_matches('\'');
    let is_plain = || bare.parse::<f64>().is_ok() && !bare.ends_with(char::is_alphabetic);
    bare.starts_with(['\t', '\r', '\n'])
        || (bare.trim_start().starts_with(['=', '+', '-', '@']) && !is_plain())
}
