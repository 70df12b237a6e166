//! Graphviz's DOT language. Only the first graph counts.

mod tokens;

use std::borrow::Cow;

use super::collector::Collector;
use super::scanner::Scanner;
use super::{Parsed, check_claim, push};
use crate::error::{Fault, Parse, fail, shown};
use crate::text::decode_entities;
use crate::{Reader, SCALE_KEY};
use tokens::Token::{self, End, Html, Id, Mark};

/// `{a b c} -- {d e f}` multiplies, so the edges that a file may make are bounded by its size.
const EDGES_PER_KILOBYTE: usize = 10_000;
const FREE_EDGES: usize = 10_000_000;

struct Parser<'a> {
    scanner: Scanner<'a>,
    token: Token<'a>,
    offset: usize,
    reader: &'a Reader,
    collector: Collector,
    /// Every vertex named inside the subgraphs that are open.
    mentioned: Vec<u32>,
    open_subgraphs: usize,
    /// What is left for edges and for members of subgraphs.
    allowance: usize,
}

type Attributes<'a> = Vec<(Cow<'a, str>, Token<'a>)>;

/// Whether the text starts as a DOT graph does.
pub(super) fn has_opening(text: &str) -> bool {
    Parser::new(text, &Reader::new()).and_then(|mut parser| parser.opening()).is_ok()
}

pub(super) fn parse(text: &str, reader: &Reader) -> Parse<Parsed> {
    let mut parser = Parser::new(text, reader)?;
    parser.opening()?;
    parser.statements(None)?;
    parser.scanner.skip_space(&["//", "#", ";"]);
    if parser.scanner.rest().contains('{') {
        parser.collector.description.warn("only the first graph is read");
    }
    Ok(parser.collector.finish())
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, reader: &'a Reader) -> Parse<Self> {
        let mut scanner = Scanner::new(text, reader.limits);
        let (token, offset) = tokens::next(&mut scanner)?;
        let allowance = FREE_EDGES + text.len() / 1000 * EDGES_PER_KILOBYTE;
        Ok(Self {
            scanner,
            token,
            offset,
            reader,
            collector: Collector::default(),
            mentioned: Vec::new(),
            open_subgraphs: 0,
            allowance,
        })
    }

    fn advance(&mut self) -> Parse<Token<'a>> {
        let (next, offset) = tokens::next(&mut self.scanner)?;
        self.offset = offset;
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn eat(&mut self, mark: &'static str) -> Parse<bool> {
        if self.token == Mark(mark) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn expected(&self, what: &str) -> Fault {
        Fault::at(
            self.offset,
            match &self.token {
                End => format!("expected {what}, but the file ends"),
                token => format!("expected {what}, found {}", shown(text(token))),
            },
        )
    }

    fn id(&mut self) -> Parse<Cow<'a, str>> {
        let text = match &mut self.token {
            Id(text) => std::mem::take(text),
            Html(text) => Cow::Borrowed(*text),
            _ => return Err(self.expected("an id")),
        };
        self.advance().map(|_| text)
    }

    /// Reads up to the graph's opening brace.
    fn opening(&mut self) -> Parse<()> {
        self.eat("strict")?;
        if !self.eat("graph")? && !self.eat("digraph")? {
            return Err(self.expected("`graph` or `digraph`"));
        }
        self.name()
    }

    fn name(&mut self) -> Parse<()> {
        if matches!(self.token, Id(_) | Html(_)) {
            self.advance()?;
        }
        if self.token == Mark("{") { Ok(()) } else { Err(self.expected("`{`")) }
    }

    /// Reads from an opening brace up to its closing one.
    fn statements(&mut self, mut default_weight: Option<f64>) -> Parse<()> {
        self.scanner.enter()?;
        self.advance()?;
        while self.token != Mark("}") {
            match self.token {
                Mark(";") => drop(self.advance()?),
                Mark(kind @ ("graph" | "node" | "edge")) => {
                    self.advance()?;
                    let attributes = self.attributes()?;
                    match kind {
                        "edge" => default_weight = self.weight_among(&attributes)?.or(default_weight),
                        "graph" => {
                            attributes.iter().for_each(|(name, value)| self.graph_attribute(name, value))
                        }
                        _ => {}
                    }
                }
                End => return Err(self.expected("`}`")),
                _ => self.chain(default_weight)?,
            }
        }
        self.scanner.leave();
        Ok(())
    }

    fn graph_attribute(&mut self, name: &str, value: &Token) {
        if let (SCALE_KEY, Id(value)) = (name, value) {
            self.collector.set_scale(value);
        }
    }

    /// A vertex, a subgraph, or edges between them; or a graph attribute.
    fn chain(&mut self, default_weight: Option<f64>) -> Parse<()> {
        let offset = self.offset;
        let is_subgraph = matches!(self.token, Mark(_));
        let mut members = Vec::new();
        let mut ends = Vec::new();
        loop {
            if matches!(self.token, Mark("subgraph" | "{")) {
                members.extend(self.subgraph(default_weight)?);
            } else {
                loop {
                    let id = self.id()?;
                    if ends.is_empty() && members.is_empty() && self.eat("=")? {
                        let value = Id(self.id()?);
                        self.graph_attribute(&id, &value);
                        return Ok(());
                    }
                    members.push(self.vertex(&id, offset)?);
                    if !self.eat(",")? {
                        break;
                    }
                }
            }
            ends.push(members.len());
            if !self.eat("--")? {
                break;
            }
        }
        let attributes = self.attributes()?;
        if ends.len() == 1 && !is_subgraph {
            self.spend(
                members.len().saturating_mul(attributes.iter().map(|(_, value)| text(value).len()).sum()),
                offset,
            )?;
            members.iter().for_each(|&vertex| self.describe(vertex, &attributes));
        }
        let weight = self.weight_among(&attributes)?.or(default_weight);
        let mut start = 0;
        for pair in ends.windows(2) {
            let tails = &members[std::mem::replace(&mut start, pair[0])..pair[0]];
            let heads = &members[pair[0]..pair[1]];
            self.spend(tails.len().saturating_mul(heads.len()), offset)?;
            check_claim(0, (tails.len() * heads.len()) as u64, offset)?;
            tails
                .iter()
                .for_each(|&u| heads.iter().for_each(|&v| push(&mut self.collector.edges, u, v, weight)));
        }
        Ok(())
    }

    fn spend(&mut self, amount: usize, offset: usize) -> Parse<()> {
        let Some(left) = self.allowance.checked_sub(amount) else {
            fail!(
                offset,
                "lists of vertices expand past the limit of {FREE_EDGES} edges plus {EDGES_PER_KILOBYTE} for each 1000 bytes"
            )
        };
        self.allowance = left;
        Ok(())
    }

    /// The vertex of this id, whose port is passed over.
    fn vertex(&mut self, id: &str, offset: usize) -> Parse<u32> {
        // Our writer doubles backslashes, because DOT cannot end a string in one.
        let undoubled =
            (self.collector.scale.is_some() && id.contains('\\')).then(|| id.replace("\\\\", "\\"));
        let vertex = self.collector.vertex(undoubled.as_deref().unwrap_or(id), offset)?;
        self.mentioned.extend((self.open_subgraphs > 0).then_some(vertex));
        while self.eat(":")? {
            self.id()?;
        }
        Ok(vertex)
    }

    fn subgraph(&mut self, default_weight: Option<f64>) -> Parse<Vec<u32>> {
        if self.eat("subgraph")? {
            self.name()?;
        }
        let start = self.mentioned.len();
        self.open_subgraphs += 1;
        self.statements(default_weight)?;
        self.open_subgraphs -= 1;
        self.advance()?;
        let mut members = self.mentioned.split_off(start);
        self.spend(members.len(), self.offset)?;
        members.sort_unstable();
        members.dedup();
        self.mentioned.extend(members.iter().filter(|_| self.open_subgraphs > 0));
        Ok(members)
    }

    fn attributes(&mut self) -> Parse<Attributes<'a>> {
        let mut attributes = Vec::new();
        while self.eat("[")? {
            while !self.eat("]")? {
                let name = self.id()?;
                if self.eat("=")? {
                    let value = if matches!(self.token, Html(_)) { self.advance()? } else { Id(self.id()?) };
                    attributes.push((name, value));
                }
                while self.eat(",")? || self.eat(";")? {}
            }
        }
        Ok(attributes)
    }

    fn weight_among(&mut self, attributes: &Attributes) -> Parse<Option<f64>> {
        let Some((_, value)) = attributes.iter().rfind(|(name, _)| self.reader.is_weight(name)) else {
            return Ok(None);
        };
        self.reader.values().read(
            text(value),
            self.offset,
            &mut self.collector.description.has_unused_weights,
        )
    }

    fn describe(&mut self, vertex: u32, attributes: &Attributes) {
        for (name, value) in attributes {
            let value = match value {
                Html(markup) => without_tags(markup),
                _ if name == "label" => {
                    decode_entities(&unescaped(text(value), self.collector.ids.names.get(vertex as usize)))
                }
                _ => text(value).replace("\\\\", "\\"),
            };
            if name == "pos" {
                let coordinates = ["x", "y", "z"].into_iter().zip(value.trim_end_matches('!').split(','));
                coordinates
                    .for_each(|(axis, coordinate)| self.collector.attributes.set(vertex, axis, coordinate));
            } else {
                self.collector.attributes.set(vertex, name, &value);
            }
        }
    }
}

fn text<'a>(token: &'a Token) -> &'a str {
    match token {
        Id(text) => text,
        Html(text) | Mark(text) => text,
        End => "",
    }
}

/// A label as Graphviz shows it: `\N` is the id, and `\n`, `\l` and `\r` end a line.
fn unescaped(label: &str, id: &str) -> String {
    let line_ends = |part: &str| {
        part.replace("\\n", "\n").replace("\\l", "\n").replace("\\r", "\n").replacen(
            "\\N",
            id,
            usize::from(id.len() < 256),
        )
    };
    label.split("\\\\").map(line_ends).collect::<Vec<_>>().join("\\")
}

fn without_tags(markup: &str) -> String {
    let texts = markup.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text));
    decode_entities(&texts.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" "))
}
