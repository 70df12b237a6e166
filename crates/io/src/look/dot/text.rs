//! A label as DOT writes it, and as Graphviz shows it.

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::look::{Content, Line};

use super::html;

/// The names that `\N` and the like stand for are in it already.
#[derive(Clone, Copy)]
pub(crate) enum Label<'a> {
    /// A label with backslashes and entities.
    Escaped(&'a str),
    /// What stands between the outer angle brackets.
    Html(&'a str),
    /// A label as it is shown.
    Plain(&'a str),
}

impl<'a> Label<'a> {
    /// What is stored where a plain label takes the place of an earlier one.
    pub const NONE: Self = Self::Escaped("");

    /// Gives the label as a cell of a column.
    pub fn stored(self) -> Value<'a> {
        match self {
            Self::Escaped(text) => Value::new(text, Kind::Text),
            Self::Html(text) => Value::new(text, Kind::Nested),
            Self::Plain(text) => Value::untyped(text),
        }
    }

    pub fn of_stored(value: Value<'a>) -> Self {
        match value.kind {
            Kind::Text => Self::Escaped(value.text),
            Kind::Nested => Self::Html(value.text),
            _ => Self::Plain(value.text),
        }
    }

    /// Whether [`plain_text`](Self::plain_text) says all of it.
    pub fn is_plain(self) -> bool {
        match self {
            Self::Escaped(text) => !text.contains(['\\', '&']),
            Self::Html(_) => false,
            Self::Plain(_) => true,
        }
    }

    pub fn plain_text(self) -> String {
        match self {
            Self::Html(markup) => html::content(markup, "").plain_text(),
            Self::Escaped(text) if !self.is_plain() => Content::Lines(broken(text)).plain_text(),
            Self::Escaped(text) | Self::Plain(text) => text.into(),
        }
    }

    /// A line break at its end adds no line.
    pub fn lines(self) -> Vec<Line> {
        let centred = |text: &str| Line { text: text.into(), ..Line::default() };
        match self {
            Self::Escaped(text) => {
                let mut lines = broken(text);
                lines.pop_if(|last| last.text.is_empty());
                lines
            }
            _ => self.plain_text().lines().map(centred).collect(),
        }
    }
}

/// `\n`, `\l` and `\r` end a line, and say where it stands. Before any other letter, a backslash is dropped.
fn broken(text: &str) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut line = String::new();
    let mut letters = text.chars();
    let mut end = |line: &mut String, alignment: i8| {
        lines.push(Line {
            text: html_escape::decode_html_entities(&std::mem::take(line)).into_owned(),
            alignment,
            ..Line::default()
        });
    };
    while let Some(letter) = letters.next() {
        match (letter, if letter == '\\' { letters.next() } else { None }) {
            ('\n', _) | (_, Some('n')) => end(&mut line, 0),
            (_, Some('l')) => end(&mut line, -1),
            (_, Some('r')) => end(&mut line, 1),
            (letter, escaped) => line.push(escaped.unwrap_or(letter)),
        }
    }
    end(&mut line, 0);
    lines
}
