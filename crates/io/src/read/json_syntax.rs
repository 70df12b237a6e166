//! JSON as a stream. Numbers stay as they are written, and Python's `NaN` passes.

use std::borrow::Cow;

use crate::error::{Fault, Parse};
use crate::read::scanner::Scanner;

pub(super) struct Json<'a>(pub Scanner<'a>);

pub(super) struct Scalar<'a> {
    /// Empty for `null`.
    pub text: Cow<'a, str>,
    pub is_string: bool,
}

impl<'a> Json<'a> {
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
            member(json, key)
        })
    }

    fn string(&mut self) -> Parse<Cow<'a, str>> {
        let offset = self.0.at;
        let quoted = self.0.quoted(true)?;
        if !quoted.contains('\\') {
            return Ok(quoted[1..quoted.len() - 1].into());
        }
        serde_json::from_str::<String>(quoted)
            .map(Cow::Owned)
            .map_err(|_| Fault::at(offset, "a string holds an invalid escape"))
    }

    /// Reads any value. An array or an object is skipped, and gives `None`.
    pub fn value(&mut self) -> Parse<Option<Scalar<'a>>> {
        match self.peek() {
            Some(b'{') => self.object(|json, _| json.value().map(drop)).map(|()| None),
            Some(b'[') => self.array(|json| json.value().map(drop)).map(|()| None),
            Some(b'"') => Ok(Some(Scalar { text: self.string()?, is_string: true })),
            _ => {
                let start = self.0.at;
                let word = self.0.take_while(|c| c.is_ascii_alphanumeric() || b"+-.".contains(&c))?;
                if !["true", "false", "null"].contains(&word) && word.parse::<f64>().is_err() {
                    self.0.at = start;
                    return Err(self.0.expected("a value"));
                }
                Ok(Some(Scalar { text: if word == "null" { "" } else { word }.into(), is_string: false }))
            }
        }
    }
}
