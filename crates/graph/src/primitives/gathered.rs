//! Copies of scattered rows.
//!
//! Work on one row at a time waits for memory at each step: for the row's place, for the row, and for what is known
//! of each neighbour. Here each step is a tight loop over many rows, so the waits overlap.

use std::ops::Range;

use crate::Adjacency;

/// Copies of some scattered rows of a graph, side by side so that they are quick to read.
#[derive(Debug, Default)]
pub struct Gathered {
    spans: Vec<Range<usize>>,
    /// Where each copy starts, and where the last ends.
    starts: Vec<usize>,
    /// The neighbours, which a caller may replace with anything that it knows of them.
    pub keys: Vec<u32>,
    /// The neighbours' values, or nothing if the rows have none.
    values: Vec<f32>,
}

impl Gathered {
    /// A good number of entries to gather at once: enough to overlap, and still in the L1 cache.
    pub const ENTRIES: usize = 1024;

    /// Copies the rows of these vertices, in place of the last ones.
    #[inline]
    pub fn load(&mut self, rows: Adjacency, vertices: impl Iterator<Item = usize>) {
        self.spans.clear();
        self.spans.extend(vertices.map(|v| rows.row(v)));
        let firsts = self.spans.iter().filter_map(|span| rows.entries().get(span.start));
        std::hint::black_box(firsts.fold(0, |any, first| any | first));
        self.starts.clear();
        self.starts.push(0);
        self.keys.clear();
        self.values.clear();
        for span in &self.spans {
            append(&mut self.keys, rows.entries(), span);
            if let Some(values) = rows.values() {
                append(&mut self.values, values, span);
            }
            self.starts.push(self.keys.len());
        }
    }

    /// Replaces each key with its `label`.
    #[inline(always)]
    pub fn relabel(&mut self, label: impl Fn(u32) -> u32) {
        for key in &mut self.keys {
            *key = label(*key);
        }
    }

    /// The keys and values of some consecutive `copies`.
    #[inline(always)]
    pub fn entries(&self, copies: Range<usize>) -> impl ExactSizeIterator<Item = (u32, f32)> {
        let span = self.starts[copies.start]..self.starts[copies.end];
        let values = self.values.get(span.clone()).unwrap_or_default();
        self.keys[span].iter().enumerate().map(|(i, &key)| (key, values.get(i).copied().unwrap_or(1.0)))
    }
}

/// A short row is copied in one piece of a fixed size, which spares a call and its branches on the length.
#[inline(always)]
fn append<T: Copy>(copies: &mut Vec<T>, all: &[T], span: &Range<usize>) {
    const SHORT: usize = 16;
    match all[span.start..].first_chunk::<SHORT>() {
        Some(piece) if span.len() <= SHORT => {
            let end = copies.len() + span.len();
            copies.extend_from_slice(piece);
            copies.truncate(end);
        }
        _ => copies.extend_from_slice(&all[span.clone()]),
    }
}
