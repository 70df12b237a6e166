//! Cutting text into rows and cells.

use std::borrow::Cow;

use batchlayout_model::column::{Kind, Value};

use super::{Count, Dialect};
use crate::error::{Parse, fail};
use crate::syntax::scanner::check_token;
use crate::text::{follow, line_end, needs_formula_guard, next_line};

#[derive(Debug, Clone, Default)]
pub(crate) struct Row<'a> {
    pub offset: usize,
    /// Unquoted, or else trimmed; and without the guard against formulas.
    pub cells: Vec<Cow<'a, str>>,
    /// A bit for each of the first cells that stood in quotes.
    quoted: u128,
    /// Each cell's type, in a table that has types.
    pub kinds: Vec<Kind>,
}

impl Row<'_> {
    pub fn of(cells: impl Iterator<Item = String>) -> Self {
        Self { cells: cells.map(Cow::Owned).collect(), ..Self::default() }
    }

    /// A typed cell counts as quoted, as it cannot be a mark for something else.
    pub fn is_quoted(&self, column: usize) -> bool {
        !self.kinds.is_empty() || (column < u128::BITS as usize && self.quoted >> column & 1 == 1)
    }

    pub fn into_owned(self) -> Row<'static> {
        let cells = self.cells.into_iter().map(|cell| cell.into_owned().into()).collect();
        Row { offset: self.offset, cells, quoted: self.quoted, kinds: self.kinds }
    }

    /// A cell whose type is a number, and so needs no guess at its notation.
    #[inline]
    pub fn typed_number(&self, column: usize) -> Option<f64> {
        matches!(self.kinds.get(column), Some(Kind::Integer | Kind::Real))
            .then(|| self.cell(column).parse().ok())?
    }

    /// The two parts of a cell such as `a (knows) b`, where the column `by` holds `knows`.
    pub fn split(&self, column: usize, by: usize) -> Option<[&str; 2]> {
        self.cell(column).split_once(&format!(" ({}) ", self.cell(by))).map(Into::into)
    }

    /// Gives a cell, which is empty past the row's end.
    #[inline]
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    #[inline]
    pub fn value(&self, column: usize) -> Value<'_> {
        if let Some(&kind) = self.kinds.get(column) {
            Value::new(self.cell(column), kind)
        } else if self.is_quoted(column) {
            Value::quoted(self.cell(column))
        } else {
            Value::untyped(self.cell(column))
        }
    }

    /// The cells up to the last that is not empty.
    #[inline]
    pub fn filled(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

pub(crate) struct Rows<'a> {
    pub(crate) text: &'a str,
    pub at: usize,
    /// No row starts from here on, though one may end later.
    pub end: usize,
    pub(crate) dialect: Dialect,
    /// The comments that might be rows whose id starts with `#` or `%`.
    pub doubtful_comments: Count,
    /// The rows that start so, and were read because they have the header's columns.
    pub marked_rows: Count,
}

impl Dialect {
    pub fn rows(self, text: &str, at: usize) -> Rows<'_> {
        Rows {
            text,
            at,
            end: text.len(),
            dialect: self,
            doubtful_comments: Count::default(),
            marked_rows: Count::default(),
        }
    }
}

impl<'a> Rows<'a> {
    /// Reads the next row that is neither empty nor a comment.
    pub fn next(&mut self, row: &mut Row<'a>) -> Parse<bool> {
        let bytes = self.text.as_bytes();
        while self.at < self.end {
            row.offset = self.at;
            row.cells.clear();
            row.quoted = 0;
            self.skip_blanks();
            if self.at_comment() {
                self.comment(row);
            } else {
                self.cells(row)?;
            }
            self.at = next_line(bytes, self.at);
            follow(row.offset, self.at);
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
    fn at_comment(&self) -> bool {
        match self.text.as_bytes()[self.at..] {
            [b'#', next, ..] if self.dialect.hashtags && is_tag_start(next) => false,
            [b'#' | b'%', ..] | [b'/', b'/', b' ', ..] => true,
            _ => false,
        }
    }

    /// Fills `row` from a line that starts as a comment does, if it has the shape of a row all the same.
    #[cold]
    fn comment(&mut self, row: &mut Row<'a>) {
        let start = self.at;
        if let Some(width) = self.dialect.width.filter(|&width| width > 1) {
            let line = &self.text[..line_end(self.text.as_bytes(), start)];
            let is_whole = self.dialect.rows(line, start).cells(row).is_ok() && row.cells.len() == width;
            let has_id =
                self.dialect.separator != b' ' || !row.cell(0).trim_matches(['#', '%', '/']).is_empty();
            if is_whole && has_id && row.filled() > 1 {
                return self.marked_rows.add(start);
            }
            row.cells.clear();
        }
        if self.text.as_bytes().get(start + 1).is_some_and(|&next| is_tag_start(next)) {
            self.doubtful_comments.add(start);
        }
    }

    #[inline]
    fn ends_cell(&self, c: u8) -> bool {
        c == self.dialect.separator
            || c == b'\n'
            || c == b'\r'
            || (c == b'\t' && self.dialect.separator == b' ')
    }

    fn cells(&mut self, row: &mut Row<'a>) -> Parse<()> {
        let by_spaces = self.dialect.separator == b' ';
        loop {
            let start = self.at;
            let quoted = if self.peek() == b'"' { self.quoted()? } else { None };
            if quoted.is_some() && row.cells.len() < u128::BITS as usize {
                row.quoted |= 1 << row.cells.len();
            }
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
            row.cells.push(cell);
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
                if line_end(&bytes[..quote], start) < quote {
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

pub(crate) fn is_tag_start(c: u8) -> bool {
    c.is_ascii_alphanumeric() || !c.is_ascii()
}
