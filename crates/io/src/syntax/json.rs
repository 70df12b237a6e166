//! JSON as a stream. Numbers stay as they are written, and Python's `NaN` passes.

use std::borrow::Cow;

use batchlayout_model::column::Kind;

use super::scanner::Scanner;
use crate::Limits;
use crate::error::{Fault, Parse};

pub(crate) struct Json<'a>(pub Scanner<'a>);

impl<'a> Json<'a> {
    pub fn new(text: &'a str, limits: Limits) -> Self {
        Self(Scanner::new(text, limits))
    }

    pub fn peek(&mut self) -> Option<u8> {
        self.0.skip_space(&[]);
        self.0.peek()
    }

    fn expect(&mut self, mark: &str) -> Parse<()> {
        self.peek();
        if self.0.eat(mark) { Ok(()) } else { Err(self.0.expected(&format!("`{mark}`"))) }
    }

    fn sequence(
        &mut self,
        [open, close]: [&str; 2],
        mut item: impl FnMut(&mut Self) -> Parse<()>,
    ) -> Parse<()> {
        self.expect(open)?;
        self.0.enter()?;
        while self.peek() != close.bytes().next() {
            item(self)?;
            self.peek();
            if !self.0.eat(",") {
                break;
            }
        }
        self.0.leave();
        self.expect(close)
    }

    /// `item` must read or skip one value.
    pub fn array(&mut self, item: impl FnMut(&mut Self) -> Parse<()>) -> Parse<()> {
        self.sequence(["[", "]"], item)
    }

    /// `member` must read or skip the key's value.
    pub fn object(&mut self, mut member: impl FnMut(&mut Self, Cow<'a, str>) -> Parse<()>) -> Parse<()> {
        self.sequence(["{", "}"], |json| {
            if json.peek() != Some(b'"') {
                return Err(json.0.expected("a key in quotes"));
            }
            let key = json.string()?;
            json.expect(":")?;
            json.peek();
            member(json, key)
        })
    }

    /// Passes over a value.
    #[cfg(feature = "json")]
    pub fn skip(&mut self) -> Parse<()> {
        match self.peek() {
            Some(b'{') => self.object(|json, _| json.skip()),
            Some(b'[') => self.array(Self::skip),
            _ => self.scalar().map(drop),
        }
    }

    fn string(&mut self) -> Parse<Cow<'a, str>> {
        let offset = self.0.at;
        let quoted = self.0.quoted(true)?;
        if !quoted.contains('\\') {
            return Ok(quoted[1..quoted.len() - 1].into());
        }
        let text = unescaped(&quoted[1..quoted.len() - 1]);
        text.map(Cow::Owned).ok_or_else(|| Fault::at(offset, "a string holds an invalid escape"))
    }

    /// A value that is neither an array nor an object. `null` has no text.
    pub fn scalar(&mut self) -> Parse<(Cow<'a, str>, Kind)> {
        if self.peek() == Some(b'"') {
            return Ok((self.string()?, Kind::Text));
        }
        let start = self.0.at;
        let word = self.0.take_while(|c| c.is_ascii_alphanumeric() || b"+-.".contains(&c))?;
        let digits = word.strip_prefix('-').unwrap_or(word);
        let kind = match word {
            "null" => return Ok(("".into(), Kind::Null)),
            "true" | "false" => Kind::Boolean,
            _ if !digits.is_empty() && digits.bytes().all(|c| c.is_ascii_digit()) => Kind::Integer,
            _ if word.parse::<f64>().is_ok() => Kind::Real,
            _ => {
                self.0.at = start;
                return Err(self.0.expected("a value"));
            }
        };
        Ok((word.into(), kind))
    }
}

fn unescaped(mut raw: &str) -> Option<String> {
    // An escape gives one half of a character beyond 16 bits, so the text is gathered as UTF-16.
    let mut units = Vec::new();
    while let Some((plain, escape)) = raw.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (mark, rest) = escape.split_at_checked(1)?;
        raw = rest;
        units.push(match mark {
            "\"" | "\\" | "/" => mark.as_bytes()[0].into(),
            "b" => 8,
            "t" => 9,
            "n" => 10,
            "f" => 12,
            "r" => 13,
            "u" => {
                let (digits, rest) = raw.split_at_checked(4)?;
                raw = rest;
                u16::from_str_radix(digits, 16).ok()?
            }
            _ => return None,
        });
    }
    units.extend(raw.encode_utf16());
    String::from_utf16(&units).ok()
}
