//! DOT's tokens.

use std::borrow::Cow;

use crate::error::{Parse, fail};
use crate::syntax::scanner::Scanner;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Token<'a> {
    Id(Cow<'a, str>),
    /// The text between the outer angle brackets.
    Html(&'a str),
    /// A keyword in lower case, or punctuation. Both edge operators are `--`.
    Mark(&'static str),
    End,
}

impl<'a> Token<'a> {
    pub fn text(&self) -> &str {
        match self {
            Self::Id(text) => text,
            Self::Html(text) | Self::Mark(text) => text,
            Self::End => "",
        }
    }

    pub fn into_text(self) -> Cow<'a, str> {
        match self {
            Self::Id(text) => text,
            Self::Html(text) | Self::Mark(text) => text.into(),
            Self::End => "".into(),
        }
    }

    /// Spells the token as it would be written again.
    pub fn spelling(&self) -> String {
        match self {
            Self::Html(text) => format!("<{text}>"),
            _ => format!("\"{}\"", self.text().replace('"', "\\\"")),
        }
    }
}

/// The next token, and where it starts.
pub(super) fn next<'a>(scanner: &mut Scanner<'a>) -> Parse<(Token<'a>, usize)> {
    skip_comments(scanner)?;
    let start = scanner.at;
    if scanner.eat("--") || scanner.eat("->") {
        return Ok((Token::Mark("--"), start));
    }
    let token = match scanner.peek() {
        None => Token::End,
        Some(b'"') => Token::Id(string(scanner)?),
        Some(b'<') => Token::Html(html(scanner)?),
        Some(c) if c == b'-' || is_word(c) => {
            let length = 1 + scanner.rest().bytes().skip(1).take_while(|&c| is_word(c)).count();
            let word = scanner.take(length)?;
            let keywords = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
            keywords
                .into_iter()
                .find(|keyword| keyword.eq_ignore_ascii_case(word))
                .map_or(Token::Id(word.into()), Token::Mark)
        }
        Some(_) => {
            match ["{", "}", "[", "]", ";", ",", "=", ":"].into_iter().find(|mark| scanner.eat(mark)) {
                Some(mark) => Token::Mark(mark),
                None => return Err(scanner.expected("an id or DOT's punctuation")),
            }
        }
    };
    Ok((token, start))
}

fn is_word(c: u8) -> bool {
    c.is_ascii_alphanumeric() || c == b'_' || c == b'.' || !c.is_ascii()
}

fn skip_comments(scanner: &mut Scanner) -> Parse<()> {
    loop {
        scanner.skip_space(&["//", "#"]);
        let Some(comment) = scanner.rest().strip_prefix("/*") else { return Ok(()) };
        let Some(length) = comment.find("*/") else { fail!(scanner.at, "a comment is never closed") };
        scanner.at += length + 4;
    }
}

/// Quoted strings joined by `+`. Only a quote and a line end can be escaped; other backslashes stay.
fn string<'a>(scanner: &mut Scanner<'a>) -> Parse<Cow<'a, str>> {
    let mut joined = Cow::Borrowed("");
    loop {
        let quoted = scanner.quoted(true)?;
        let raw = &quoted[1..quoted.len() - 1];
        if raw.contains('\\') {
            let plain = |part: &str| part.replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", "");
            joined.to_mut().push_str(&raw.split("\\\\").map(plain).collect::<Vec<_>>().join("\\\\"));
        } else {
            joined += raw;
        }
        skip_comments(scanner)?;
        if !scanner.eat("+") {
            return Ok(joined);
        }
        skip_comments(scanner)?;
        if scanner.peek() != Some(b'"') {
            return Err(scanner.expected("a string after `+`"));
        }
    }
}

fn html<'a>(scanner: &mut Scanner<'a>) -> Parse<&'a str> {
    let mut depth = 0i64;
    let closes = |c: u8| {
        depth += i64::from(c == b'<') - i64::from(c == b'>');
        depth == 0
    };
    match scanner.rest().bytes().position(closes) {
        Some(end) => Ok(&scanner.take(end + 1)?[1..end]),
        None => fail!(scanner.at, "an HTML string is never closed"),
    }
}
