//! Cutting text into rows and cells.

use std::borrow::Cow;

use super::Dialect;
use crate::error::{Parse, fail};
use crate::read::scanner::check_token;
use crate::text::{needs_formula_guard, next_line};

#[derive(Debug, Clone, Default)]
pub(crate) struct Row<'a> {
    pub offset: usize,
    /// Unquoted, or else trimmed; and without the guard against formulas.
    pub cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    /// Empty past the row's end.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    /// The cells up to the last that is not empty.
    #[inline]
    pub fn filled(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

pub(crate) struct Rows<'a> {
    pub(super) text: &'a str,
    pub at: usize,
    pub(super) dialect: Dialect,
    /// The first comment that might be a row whose id starts with `#` or `%`.
    pub doubtful_comment: Option<usize>,
}

impl Dialect {
    pub fn rows(self, text: &str, at: usize) -> Rows<'_> {
        Rows { text, at, dialect: self, doubtful_comment: None }
    }
}

impl<'a> Rows<'a> {
    /// Reads the next row that is neither empty nor a comment.
    pub fn next(&mut self, row: &mut Row<'a>) -> Parse<bool> {
        let bytes = self.text.as_bytes();
        while self.at < bytes.len() {
            row.offset = self.at;
            row.cells.clear();
            self.skip_blanks();
            if !self.at_comment() {
                self.cells(&mut row.cells)?;
            }
            self.at = next_line(bytes, self.at);
            if row.filled() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    fn peek(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(b'\n')
    }

    #[inline]
    fn skip_blanks(&mut self) {
        while self.peek() == b' ' || (self.peek() == b'\t' && self.dialect.separator != b'\t') {
            self.at += 1;
        }
    }

    #[inline]
    fn at_comment(&mut self) -> bool {
        match self.text.as_bytes()[self.at..] {
            [b'#', next, ..] if self.dialect.hashtags && is_tag_start(next) => false,
            [b'#' | b'%', next, ..] if is_tag_start(next) => {
                self.doubtful_comment.get_or_insert(self.at);
                true
            }
            [b'#' | b'%', ..] | [b'/', b'/', b' ', ..] => true,
            _ => false,
        }
    }

    #[inline]
    fn ends_cell(&self, c: u8) -> bool {
        c == self.dialect.separator
            || c == b'\n'
            || c == b'\r'
            || (c == b'\t' && self.dialect.separator == b' ')
    }

    fn cells(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Parse<()> {
        let by_spaces = self.dialect.separator == b' ';
        loop {
            let start = self.at;
            let quoted = if self.peek() == b'"' { self.quoted()? } else { None };
            let mut cell = quoted.unwrap_or_else(|| {
                self.at =
                    start + self.text.as_bytes()[start..].iter().take_while(|&&c| !self.ends_cell(c)).count();
                let cell = &self.text[start..self.at];
                let plain = |c: Option<&u8>| c.is_none_or(u8::is_ascii_graphic);
                // Spreadsheets leave no-break spaces too.
                if plain(cell.as_bytes().first()) && plain(cell.as_bytes().last()) {
                    cell
                } else {
                    cell.trim()
                }
                .into()
            });
            check_token(cell.len(), &self.dialect.limits, start)?;
            if cell.starts_with('\'') && needs_formula_guard(&cell) {
                cell = cell[1..].to_owned().into();
            }
            cells.push(cell);
            if matches!(self.peek(), b'\n' | b'\r') {
                return Ok(());
            }
            self.at += 1;
            self.skip_blanks();
            if by_spaces
                && matches!(
                    self.text.as_bytes()[self.at..],
                    [] | [b'\n' | b'\r', ..] | [b'#' | b'%', b' ', ..]
                )
            {
                return Ok(());
            }
        }
    }

    /// A cell in quotes, or `None` if text follows the closing quote on the same line: then the quotes are text.
    fn quoted(&mut self) -> Parse<Option<Cow<'a, str>>> {
        let bytes = self.text.as_bytes();
        let start = self.at;
        let mut cell = Cow::Borrowed("");
        let mut from = start + 1;
        loop {
            let Some(quote) = memchr::memchr(b'"', &bytes[from..]).map(|length| from + length) else {
                fail!(start, "a quote is never closed")
            };
            if bytes.get(quote + 1) == Some(&b'"') {
                cell += &self.text[std::mem::replace(&mut from, quote + 2)..=quote];
                continue;
            }
            self.at = quote + 1;
            if self.dialect.separator != b' ' {
                self.skip_blanks();
            }
            if self.ends_cell(self.peek()) {
                cell += &self.text[from..quote];
                return Ok(Some(cell));
            }
            if quote == from || bytes[quote - 1] != b'\\' {
                if crate::text::line_end(&bytes[..quote], start) < quote {
                    fail!(start, "a quote is not closed where its cell ends");
                }
                return Ok(None);
            }
            // R escapes a quote with a backslash.
            cell += &self.text[std::mem::replace(&mut from, quote + 1)..quote - 1];
            cell += "\"";
        }
    }
}

pub(super) fn is_tag_start(c: u8) -> bool {
    c.is_ascii_alphanumeric() || !c.is_ascii()
}
