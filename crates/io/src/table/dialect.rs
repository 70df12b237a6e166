//! How a table is written.

use crate::Limits;

#[derive(Clone, Copy)]
pub(crate) struct Dialect {
    /// A space stands for any run of spaces and tabs.
    pub(crate) separator: u8,
    /// Whether ids start with `#`, so that a row which does is no comment.
    pub(crate) hashtags: bool,
    /// Below a header, a line with this many cells is a row, even if it starts as a comment does.
    pub width: Option<usize>,
    pub(crate) limits: Limits,
    /// Where the text starts, and where the first row below any title does.
    pub(crate) top: usize,
    pub start: usize,
}

impl Dialect {
    pub(crate) fn separator_name(self) -> String {
        match self.separator {
            b'\t' => "tab".into(),
            b' ' => "space".into(),
            b',' => "comma".into(),
            b';' => "semicolon".into(),
            other => char::from(other).into(),
        }
    }
}
