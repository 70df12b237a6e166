//! Graphviz's HTML-like labels: text with line breaks and fonts, or a table of cells that hold either.

use batchlayout_model::look::{Cell, CellFrame, Content, Line, Rgb, Table};

use super::{colour, font_size, length};

/// Deeper tables count as text.
const DEEPEST: usize = 16;
/// A cell spans at most so many columns or rows.
const WIDEST_SPAN: f32 = 100.0;
/// No length has more points.
const LONGEST: f32 = 5000.0;
/// Characters, and their forms below and above the line.
const PLAIN: &str = "0123456789+-=()";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾";

struct Tag<'a> {
    /// In lower case, and with the slash of one that closes.
    name: String,
    settings: &'a str,
}

impl<'a> Tag<'a> {
    fn get(&self, wanted: &str) -> Option<&'a str> {
        let mut rest = self.settings;
        loop {
            let (name, after) = rest.split_once('=')?;
            let after = after.trim_start();
            let quote = after.chars().next().filter(|quote| ['"', '\''].contains(quote))?;
            let (value, after) = after[1..].split_once(quote)?;
            if name.trim().eq_ignore_ascii_case(wanted) {
                return Some(value.trim());
            }
            rest = after;
        }
    }

    fn length(&self, name: &str) -> Option<f32> {
        length(self.get(name)?).map(|length| length.min(LONGEST))
    }

    fn alignment(&self, name: &str) -> Option<i8> {
        match &*self.get(name)?.to_ascii_lowercase() {
            "left" | "top" => Some(-1),
            "right" | "bottom" => Some(1),
            _ => Some(0),
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Font {
    size: Option<f32>,
    colour: Option<Rgb>,
    is_bold: bool,
    /// The characters that stand for [`PLAIN`].
    script: Option<&'static str>,
}

struct Parser<'a> {
    rest: &'a str,
    scheme: &'a str,
    /// The fonts of the tags that are open.
    fonts: Vec<Font>,
}

/// It takes any text, and makes the best of tags that do not match.
pub(super) fn content(markup: &str, scheme: &str) -> Content {
    Parser { rest: markup, scheme, fonts: Vec::new() }.content(0, 0)
}

impl<'a> Parser<'a> {
    /// The text before the next tag, and that tag.
    fn next(&mut self) -> (&'a str, Option<Tag<'a>>) {
        let (text, after) = self.rest.split_once('<').unwrap_or((self.rest, ""));
        let end = if after.starts_with("!--") { "-->" } else { ">" };
        let (inside, rest) = after.split_once(end).unwrap_or(("", ""));
        self.rest = rest;
        let (name, settings) = inside.trim().split_once(char::is_whitespace).unwrap_or((inside.trim(), ""));
        let tag = Tag { name: name.trim_end_matches('/').to_ascii_lowercase(), settings };
        (text, (!inside.is_empty() || !rest.is_empty()).then_some(tag))
    }

    fn colour(&self, tag: &Tag, name: &str) -> Option<(Rgb, f32)> {
        colour::parse(tag.get(name)?, self.scheme)
    }

    fn font(&self) -> Font {
        self.fonts.last().copied().unwrap_or_default()
    }

    fn follow_font(&mut self, tag: &Tag) {
        let font = self.font();
        self.fonts.push(match &*tag.name {
            "font" => Font {
                size: tag.get("point-size").and_then(font_size).or(font.size),
                colour: self.colour(tag, "color").map(|(colour, _)| colour).or(font.colour),
                ..font
            },
            "b" => Font { is_bold: true, ..font },
            "sub" => Font { script: Some(LOWERED), ..font },
            "sup" => Font { script: Some(RAISED), ..font },
            "/font" | "/b" | "/sub" | "/sup" => {
                return self.fonts.truncate(self.fonts.len().saturating_sub(1));
            }
            _ => return,
        });
    }

    /// Reads the content up to the end of the cell. Lines stand at `alignment` unless their breaks say otherwise.
    fn content(&mut self, alignment: i8, depth: usize) -> Content {
        let mut lines = Vec::new();
        let mut line = Line { alignment, ..Line::default() };
        let mut table = None;
        loop {
            let (text, tag) = self.next();
            self.add(text, &mut line);
            match tag {
                Some(tag) if tag.name == "br" => {
                    line.alignment = tag.alignment("align").unwrap_or(alignment);
                    lines.push(std::mem::replace(&mut line, Line { alignment, ..Line::default() }));
                }
                Some(tag) if tag.name == "table" && table.is_none() && depth < DEEPEST => {
                    table = Some(self.table(&tag, depth + 1));
                }
                Some(tag) if tag.name != "/td" || depth == 0 => self.follow_font(&tag),
                _ => break,
            }
        }
        lines.extend(Some(line).filter(|line| !line.text.trim().is_empty()));
        for line in &mut lines {
            line.text = Vec::from_iter(line.text.split_ascii_whitespace()).join(" ");
        }
        table.map_or(Content::Lines(lines), Content::Table)
    }

    /// A line has one font, which is that of its first word, at the largest size in it.
    fn add(&self, text: &str, line: &mut Line) {
        let font = self.font();
        if !text.trim().is_empty() {
            let is_first = line.text.trim().is_empty();
            line.font_size =
                if is_first { font.size } else { line.font_size.zip(font.size).map(|(a, b)| a.max(b)) };
            line.colour = if is_first { font.colour } else { line.colour };
            line.is_bold |= font.is_bold;
        }
        let shifted = |letter: char| font.script.and_then(|script| script.chars().nth(PLAIN.find(letter)?));
        line.text.extend(
            html_escape::decode_html_entities(text).chars().map(|letter| shifted(letter).unwrap_or(letter)),
        );
    }

    fn frame(&self, tag: &Tag, border: f32, padding: f32) -> CellFrame {
        CellFrame {
            border: tag.length("border").unwrap_or(border),
            colour: self.colour(tag, "color").map(|(colour, _)| colour),
            fill: self.colour(tag, "bgcolor"),
            padding: [padding; 2],
            least: ["width", "height"].map(|name| tag.length(name).unwrap_or(0.0)),
            port: html_escape::decode_html_entities(tag.get("port").unwrap_or("")).into(),
        }
    }

    fn table(&mut self, opening: &Tag, depth: usize) -> Table {
        let frame = self.frame(opening, 1.0, opening.length("cellspacing").unwrap_or(2.0));
        let border = opening.length("cellborder").unwrap_or(frame.border);
        let mut cells = Vec::new();
        // For each column, the first row that no cell above reaches into.
        let mut free_from: Vec<usize> = Vec::new();
        let [mut column, mut row] = [0, 0];
        while let (_, Some(tag)) = self.next() {
            match &*tag.name {
                "/table" => break,
                "/tr" => [column, row] = [0, row + 1],
                "td" => {
                    while free_from.get(column).is_some_and(|&free| free > row) {
                        column += 1;
                    }
                    let span = ["colspan", "rowspan"]
                        .map(|name| tag.length(name).unwrap_or(1.0).clamp(1.0, WIDEST_SPAN) as usize);
                    free_from.resize(free_from.len().max(column + span[0]), 0);
                    free_from[column..column + span[0]].fill(row + span[1]);
                    let padding = tag.length("cellpadding").or(opening.length("cellpadding")).unwrap_or(2.0);
                    let mut own = self.frame(&tag, border, padding);
                    own.colour = own.colour.or(frame.colour);
                    let content = match tag.settings.ends_with('/') {
                        true => Content::Lines(Vec::new()),
                        false => self.content(tag.alignment("balign").unwrap_or(0), depth),
                    };
                    let alignment = ["align", "valign"].map(|name| tag.alignment(name).unwrap_or(0));
                    cells.push(Cell { frame: own, content, place: [column, row], span, alignment });
                    column += span[0];
                }
                _ => self.follow_font(&tag),
            }
        }
        Table { frame, cells, is_record: false }
    }
}
