//! How a table is written.

use crate::original::Merging;
use crate::read::collector::Collector;
use crate::{Limits, Reader};

#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    /// A space stands for any run of spaces and tabs.
    pub(super) separator: u8,
    /// Whether ids start with `#`, so that a row which does is no comment.
    pub(super) hashtags: bool,
    /// Below a header, a line with this many cells is a row, even if it starts as a comment does.
    pub width: Option<usize>,
    pub(super) limits: Limits,
    /// Where the text starts, and where the first row below any title does.
    pub(super) top: usize,
    pub start: usize,
}

impl Dialect {
    pub(super) fn separator_name(self) -> String {
        match self.separator {
            b'\t' => "tab".into(),
            b' ' => "space".into(),
            b',' => "comma".into(),
            b';' => "semicolon".into(),
            other => char::from(other).into(),
        }
    }

    /// An empty collector that says how the table is read.
    pub(super) fn collector(self, has_header: bool, reader: &Reader) -> Collector {
        let mut collector = Collector::new(reader);
        collector.original.merging = Merging::AsMatrix;
        collector.description.state("separator", self.separator_name());
        collector.description.state("header", if has_header { "yes" } else { "no" });
        collector
    }
}
