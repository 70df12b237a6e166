//! Matrix Market, parsed in parallel. A square matrix is a graph on its rows; a rectangular one is bipartite,
//! with the columns numbered after the rows.

use std::ops::Range;

use batchlayout_graph::EdgeList;
use fearless_simd::{Level, Simd, dispatch};
use rayon::prelude::*;

use super::plain_entry::plain_entry;
use super::{Parsed, check_claim, keep, push};
use crate::error::{Fault, FaultKind, Parse, fail, shown};
use crate::input::windows::Rest;
use crate::text::{
    chunks, content_lines, count_lines, line_end, lines, next_line, number, starts_with_any_case,
    whole_number, words,
};
use crate::values::Values;
use crate::{Description, Reader, Vertices};

#[derive(Default)]
struct Header {
    dense: bool,
    /// The numbers in an entry's value; unknown without a banner.
    values: Option<usize>,
    /// Whether only one triangle is stored, and whether that leaves out the diagonal.
    triangular: bool,
    skew: bool,
    rows: u64,
    columns: u64,
    entries: u64,
    size_line: usize,
}

pub(super) fn is_banner(line: &[u8]) -> bool {
    let marks = line.iter().take_while(|c| matches!(c, b'%' | b' ' | b'\t')).count();
    line[..marks].contains(&b'%') && starts_with_any_case(&line[marks..], "matrixmarket")
}

/// Whether the first line is `n n entries`, and that many lines follow.
pub(super) fn fits_without_banner(text: &[u8]) -> bool {
    let mut content = content_lines(text, 0);
    let size: Option<Vec<u64>> =
        content.next().and_then(|(_, line)| words(line).take(4).map(whole_number).collect());
    matches!(size.as_deref(), Some(&[rows, columns, entries]) if rows == columns && entries > 1 && content.count() as u64 == entries)
}

fn header(text: &[u8], is_whole: bool) -> Parse<Header> {
    let mut header = Header::default();
    let Some((size_line, line)) = content_lines(text, 0).next() else {
        fail!(text.len(), "the file ends before its size line")
    };
    let banner = lines(&text[..size_line], 0).find(|(_, line)| is_banner(line));
    if let Some((offset, banner)) = banner {
        for word in words(banner).skip_while(|word| !word.to_ascii_lowercase().ends_with(b"market")).skip(1) {
            match &word.to_ascii_lowercase()[..] {
                b"matrix" | b"coordinate" | b"sparse" | b"general" | b"unsymmetric" | b"asymmetric" => {}
                b"array" | b"dense" => header.dense = true,
                b"pattern" => header.values = Some(0),
                b"real" | b"double" | b"float" | b"integer" | b"unsigned-integer" => header.values = Some(1),
                b"complex" => header.values = Some(2),
                b"symmetric" | b"hermitian" => header.triangular = true,
                b"skew-symmetric" | b"skew" => (header.triangular, header.skew) = (true, true),
                _ => fail!(offset, "the banner's word {} is not known for a matrix", shown(word)),
            }
        }
    }
    let size: Option<Vec<u64>> = words(line).take(4).map(whole_number).collect();
    (header.rows, header.columns, header.entries) = match (size.as_deref(), header.dense) {
        (Some(&[rows, columns, entries]), false) => (rows, columns, entries),
        (Some(&[rows, columns]), true) if !header.triangular => (rows, columns, rows.saturating_mul(columns)),
        (Some(&[n, columns]), true) => (
            n,
            columns,
            n.saturating_mul(n.saturating_add(1)) / 2 - if header.skew { n.min(u32::MAX.into()) } else { 0 },
        ),
        (_, true) => fail!(size_line, "expected the size as `rows columns`, found {}", shown(line)),
        _ if banner.is_some() => {
            fail!(size_line, "expected the size as `rows columns entries`, found {}", shown(line))
        }
        _ => fail!(
            size_line,
            "expected `rows columns entries`, found {}; for a plain list of edges, use `format=edgelist`",
            shown(line)
        ),
    };
    if header.triangular && header.rows != header.columns {
        fail!(
            size_line,
            "a symmetric matrix must be square, and this is {} by {}",
            header.rows,
            header.columns
        );
    }
    let room = (text.len() - next_line(text, size_line)).div_ceil(2);
    if is_whole && header.entries > room as u64 {
        fail!(
            size_line,
            "the header claims {} entries, more than the rest of the file can hold; is it cut short?",
            header.entries
        );
    }
    Ok(Header { size_line, ..header })
}

pub(super) fn parse(text: &[u8], rest: &mut Rest, reader: &Reader) -> Parse<Parsed> {
    let header = header(text, rest.is_empty())?;
    let first_column = if header.rows == header.columns { 0 } else { header.rows };
    let n = header.columns.saturating_add(first_column);
    check_claim(n, if header.dense { 0 } else { header.entries }, header.size_line)?;
    let mut description = Description::default();
    if first_column > 0 {
        description.state(
            "bipartite",
            format!("rows are vertices 1 to {}, columns {} to {n}", header.rows, header.rows + 1),
        );
    }
    let body = Body {
        text,
        start: next_line(text, header.size_line),
        header: &header,
        values: reader.values(),
        first_column: first_column as u32,
    };
    let (edges, base) = match header.dense {
        true if !rest.is_empty() => return Err(Fault::new("an array is read from its whole text")),
        true => (vec![body.array()?], 1),
        false => body.coordinates(rest)?,
    };
    description.has_unused_weights =
        header.values.is_some_and(|parts| parts > 0) && !reader.values().are_read();
    if base == 0 {
        description.warn("the indices count from 0, where Matrix Market counts from 1; the ids do too");
    }
    Ok(Parsed::new(Vertices::numbered(n as usize, base), edges, description))
}

#[derive(Clone, Copy)]
struct Body<'a> {
    text: &'a [u8],
    start: usize,
    header: &'a Header,
    values: Values,
    first_column: u32,
}

impl Body<'_> {
    /// The edges, and the index that the file counts from.
    fn coordinates(&self, rest: &mut Rest) -> Parse<(Vec<EdgeList>, u32)> {
        // Only a file that is wholly right when counted from 0 plainly counts from 0.
        let (lists, base) = match self.lists(rest, 1) {
            Ok(lists) => (lists, 1),
            Err(fault) if fault.kind == FaultKind::IndexZero && rest.is_empty() => {
                (self.lists(rest, 0).map_err(|_| fault)?, 0)
            }
            Err(fault) => return Err(fault),
        };
        let found = lists.iter().map(|list| list.ends().len() as u64).sum::<u64>();
        let claimed = self.header.entries;
        if found < claimed {
            fail!(self.text.len(), "the file ends after {found} of its {claimed} entries; is it cut short?");
        }
        if found > claimed {
            let extra =
                content_lines(self.text, self.start).nth(claimed as usize).map_or(0, |(offset, _)| offset);
            fail!(extra, "there are {found} entries, more than the {claimed} that the header claims");
        }
        Ok((lists, base))
    }

    fn lists(&self, rest: &mut Rest, base: u32) -> Parse<Vec<EdgeList>> {
        let is_streamed = !rest.is_empty();
        let mut lists = Vec::new();
        rest.each_window(self.text, self.start, |window| {
            let body = Body { text: window.text, ..*self };
            let ranges = chunks(window.text, window.start).into_par_iter();
            let parts: Vec<_> = ranges.map(|range| body.chunk(range, base)).collect();
            keep(parts.into_iter().collect::<Parse<_>>()?, is_streamed, &mut lists);
            Ok(())
        })?;
        Ok(lists)
    }

    fn chunk(&self, range: Range<usize>, base: u32) -> Parse<EdgeList> {
        batchlayout_graph::watch::advance(range.len());
        let text = &self.text[..range.end];
        let mut at = range.start;
        let mut edges = EdgeList::with_capacity(count_lines(&text[at..]) + 1);
        let level = Level::new();
        while at < text.len() {
            at = match self.header.values {
                Some(0) => {
                    dispatch!(level, simd => self.plain_entries::<false>(simd, text, at, base, &mut edges))
                }
                Some(1) if !self.values.are_read() => {
                    dispatch!(level, simd => self.plain_entries::<true>(simd, text, at, base, &mut edges))
                }
                _ => at,
            };
            let end = line_end(text, at);
            self.any_entry(&text[at..end], at, base, &mut edges)?;
            at = next_line(text, end);
        }
        Ok(edges)
    }

    /// Reads from `at` for as long as the lines are plain and valid, and returns where that ends.
    #[inline(always)]
    fn plain_entries<const VALUE: bool>(
        &self,
        simd: impl Simd,
        text: &[u8],
        mut at: usize,
        base: u32,
        edges: &mut EdgeList,
    ) -> usize {
        let Header { rows, columns, .. } = *self.header;
        while let Some((indices, length)) = plain_entry::<VALUE>(simd, &text[at..]) {
            let [row, column] = indices.map(|index| index.wrapping_sub(base));
            if u64::from(row) >= rows || u64::from(column) >= columns {
                break;
            }
            edges.push(row, self.first_column + column);
            at += length;
        }
        at
    }

    fn any_entry(&self, line: &[u8], offset: usize, base: u32, edges: &mut EdgeList) -> Parse<()> {
        let mut words = words(line).take_while(|word| !matches!(word[0], b'%' | b'#')).peekable();
        if words.peek().is_none() {
            return Ok(());
        }
        let mut index = |name: &str, size: u64| {
            let Some(word) = words.next() else {
                fail!(offset, "the entry has no {name} index; is the file cut short?")
            };
            // MATLAB and numpy save indices as reals.
            let integral = || number(word).filter(|x| *x >= 0.0 && x.fract() == 0.0).map(|x| x as u64);
            let Some(index) = whole_number(word).or_else(integral) else {
                fail!(offset, "the {name} index {} is not a whole number from 1 up", shown(word))
            };
            match index.checked_sub(base.into()).filter(|&index| index < size) {
                Some(index) => Ok(index as u32),
                None => {
                    let cause =
                        format!("the {name} index {index} is out of range: it must lie between 1 and {size}");
                    let kind = if index == 0 { FaultKind::IndexZero } else { FaultKind::Other };
                    Err(Fault::at(offset, cause).of_kind(kind))
                }
            }
        };
        let row = index("row", self.header.rows)?;
        let column = index("column", self.header.columns)?;
        let (magnitude, count) = self.value(words.by_ref().take(2), offset)?;
        if count < self.header.values.unwrap_or(0) {
            fail!(offset, "the entry has no value, though the banner promises one; is the file cut short?");
        }
        if let Some(extra) = words.next() {
            fail!(offset, "expected the end of the entry, found {}", shown(extra));
        }
        push(
            edges,
            row,
            self.first_column + column,
            (self.values.are_read() && count > 0).then_some(magnitude),
        );
        Ok(())
    }

    /// The magnitude of a real or complex value, and the number of its parts.
    fn value<'a>(&self, parts: impl Iterator<Item = &'a [u8]>, offset: usize) -> Parse<(f64, usize)> {
        let mut magnitude = 0f64;
        let mut count = 0;
        for word in parts {
            let Some(part) = number(word) else { fail!(offset, "the value {} is not a number", shown(word)) };
            let part = if self.values.are_read() { self.values.parse(word, offset)? } else { part };
            if count < self.header.values.unwrap_or(1).max(1) {
                magnitude = if count == 0 {
                    part.abs()
                } else {
                    (magnitude * magnitude + part * part).sqrt().min(f64::MAX).max(part.abs())
                };
            }
            count += 1;
        }
        Ok((magnitude, count))
    }

    /// Values come column by column, and each that is not zero is an edge.
    fn array(&self) -> Parse<EdgeList> {
        let Header { rows, entries, triangular, skew, values, .. } = *self.header;
        let parts = values.unwrap_or(1).max(1);
        let mut words = content_lines(self.text, self.start)
            .flat_map(|(offset, line)| words(line).map(move |word| (offset, word)))
            .peekable();
        let top = |column: u64| if triangular { column + u64::from(skew) } else { 0 };
        let mut edges = EdgeList::new();
        let mut row = top(0);
        let mut column = 0;
        for done in 0..entries {
            let offset = words.peek().map_or(self.text.len(), |&(offset, _)| offset);
            let (magnitude, count) = self.value(words.by_ref().take(parts).map(|(_, word)| word), offset)?;
            if count < parts {
                fail!(offset, "the file ends after {done} of its {entries} entries; is it cut short?");
            }
            if magnitude != 0.0 {
                push(
                    &mut edges,
                    row as u32,
                    self.first_column + column as u32,
                    self.values.are_read().then_some(magnitude),
                );
            }
            (row, column) = if row + 1 < rows { (row + 1, column) } else { (top(column + 1), column + 1) };
        }
        match words.next() {
            Some((offset, _)) => {
                fail!(offset, "there are more entries than the {entries} that the header claims")
            }
            None => Ok(edges),
        }
    }
}

/// The values of a coordinate matrix of real or whole numbers, as they are written.
pub(super) fn values(text: &[u8]) -> Option<batchlayout_model::TextColumn> {
    let mut entries = crate::text::content_lines(text, 0).skip(1).map(|(_, line)| crate::text::words(line));
    entries.try_fold(batchlayout_model::TextColumn::default(), |mut values, mut words| {
        let value = words.nth(2).filter(|_| words.next().is_none())?;
        values.push(&batchlayout_model::values::numeral(std::str::from_utf8(value).ok()?));
        Some(values)
    })
}
