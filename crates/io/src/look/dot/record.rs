//! A record's label: fields between bars, which braces turn from a row into a column and back.

use batchlayout_model::look::{Cell, CellFrame, Content, Table};

use super::html;
use super::text::Label;

/// Deeper braces count as text.
const DEEPEST: usize = 32;

struct Parser<'a> {
    label: Label<'a>,
    rest: &'a str,
    margins: [f32; 2],
    scheme: &'a str,
}

/// Where the graph `is_turned` to flow sideways, the outermost fields stand in a column.
pub(super) fn fields(label: Label, is_turned: bool, margins: [f32; 2], scheme: &str) -> Content {
    let (Label::Escaped(rest) | Label::Html(rest) | Label::Plain(rest)) = label;
    Parser { label, rest, margins, scheme }.fields(usize::from(is_turned), 0)
}

impl Parser<'_> {
    /// Reads the fields up to the closing brace. They follow each other along the `axis`.
    fn fields(&mut self, axis: usize, depth: usize) -> Content {
        let mut cells = Vec::new();
        loop {
            let (frame, content) = match self.rest.trim_start().strip_prefix('{').filter(|_| depth < DEEPEST)
            {
                Some(inside) => {
                    self.rest = inside;
                    let inner = self.fields(1 - axis, depth + 1);
                    self.text(depth);
                    (CellFrame::default(), inner)
                }
                None => self.text(depth),
            };
            let place = [0, 1].map(|k| if k == axis { cells.len() } else { 0 });
            cells.push(Cell { frame, content, place, span: [1; 2], alignment: [0; 2] });
            let has_more = self.rest.starts_with('|');
            self.rest = self.rest.get(1..).unwrap_or("");
            if !has_more {
                return Content::Table(Table { cells, is_record: true, ..Table::default() });
            }
        }
    }

    /// Up to the next bar, or the brace that closes this depth.
    fn text(&mut self, depth: usize) -> (CellFrame, Content) {
        let is_html = matches!(self.label, Label::Html(_));
        let (mut text, mut port) = (String::new(), String::new());
        let (mut is_in_brackets, mut tables) = (false, 0_usize);
        let mut letters = self.rest.chars();
        while let Some(letter) = letters.next() {
            let after = letters.as_str();
            match letter {
                '|' | '}' if !is_in_brackets && tables == 0 && (letter == '|' || depth > 0) => break,
                '<' | '>' if is_html => {
                    let is_named = |name: &str| {
                        after.get(..name.len()).is_some_and(|own| own.eq_ignore_ascii_case(name))
                    };
                    is_in_brackets = letter == '<';
                    tables += usize::from(is_in_brackets && is_named("table"));
                    tables = tables.saturating_sub(usize::from(is_in_brackets && is_named("/table")));
                    text.push(letter);
                }
                '<' | '>' => is_in_brackets = letter == '<' && after.contains('>'),
                _ if is_in_brackets && !is_html => port.push(letter),
                '\\' if matches!(self.label, Label::Escaped(_)) => {
                    text.extend([letter].into_iter().chain(letters.next()))
                }
                _ => text.push(letter),
            }
            self.rest = letters.as_str();
        }
        let content = match self.label {
            Label::Html(_) => html::content(&text, self.scheme),
            Label::Escaped(_) => Content::Lines(Label::Escaped(text.trim()).lines()),
            Label::Plain(_) => Content::Lines(Label::Plain(text.trim()).lines()),
        };
        // An empty field is as high as a line, and narrow.
        let least = [self.margins[0], 2.5 * self.margins[1]];
        (
            CellFrame { padding: self.margins, least, port: port.trim().into(), ..CellFrame::default() },
            content,
        )
    }
}
