//! A cursor for the formats that nest, which keeps them within the limits.

use crate::Limits;
use crate::error::{Fault, Parse, fail, shown};
use crate::text::follow;

pub(crate) struct Scanner<'a> {
    text: &'a str,
    pub at: usize,
    /// Where the last token started.
    followed: usize,
    depth: usize,
    limits: Limits,
}

pub(crate) fn check_token(length: usize, limits: &Limits, offset: usize) -> Parse<()> {
    if length > limits.token {
        fail!(offset, "a token is longer than the limit of {} bytes", limits.token);
    }
    Ok(())
}

pub(crate) fn check_depth(depth: usize, limits: &Limits, offset: usize) -> Parse<()> {
    if depth > limits.nesting {
        fail!(offset, "the nesting is deeper than the limit of {} levels", limits.nesting);
    }
    Ok(())
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, limits: Limits) -> Self {
        Self { text, at: 0, followed: 0, depth: 0, limits }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Skips white space, and lines from any of the `comments` marks on.
    pub fn skip_space(&mut self, comments: &[&str]) {
        loop {
            self.at = self.text.len() - self.rest().trim_ascii_start().len();
            if !comments.iter().any(|mark| self.is_at(mark)) {
                return;
            }
            self.at = crate::text::line_end(self.text.as_bytes(), self.at);
        }
    }

    /// Most marks differ in their first byte, and that is compared without a call.
    #[inline]
    fn is_at(&self, mark: &str) -> bool {
        self.peek() == mark.bytes().next() && self.rest().starts_with(mark)
    }

    #[inline]
    pub fn eat(&mut self, mark: &str) -> bool {
        let found = self.is_at(mark);
        self.at += if found { mark.len() } else { 0 };
        found
    }

    /// Takes `length` bytes as one token.
    pub fn take(&mut self, length: usize) -> Parse<&'a str> {
        check_token(length, &self.limits, self.at)?;
        follow(std::mem::replace(&mut self.followed, self.at), self.at);
        self.at += length;
        Ok(&self.text[self.at - length..self.at])
    }

    /// `belongs` must treat all non-ASCII bytes alike.
    pub fn take_while(&mut self, belongs: impl Fn(u8) -> bool) -> Parse<&'a str> {
        self.take(self.rest().bytes().take_while(|&c| belongs(c)).count())
    }

    /// A string in double quotes, with its quotes and undecoded. If `escapes`, a backslash hides the next byte.
    pub fn quoted(&mut self, escapes: bool) -> Parse<&'a str> {
        let bytes = self.rest().as_bytes();
        let mut end = 1;
        while let Some(found) = bytes.get(end..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest)) {
            end += found + 1;
            if bytes[end - 1] == b'"' {
                return self.take(end);
            }
            end += usize::from(escapes);
        }
        fail!(self.at, "a string is never closed")
    }

    pub fn enter(&mut self) -> Parse<()> {
        self.depth += 1;
        check_depth(self.depth, &self.limits, self.at)
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    pub fn expected(&self, what: &str) -> Fault {
        Fault::at(
            self.at,
            match self.rest().split_ascii_whitespace().next() {
                Some(word) => format!("expected {what}, found {}", shown(word)),
                None => format!("expected {what}, but the file ends"),
            },
        )
    }
}
