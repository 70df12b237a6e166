//! Graph Modelling Language: lists of keys and values. Only the first graph counts.

use std::borrow::Cow;

use super::collector::Collector;
use super::scanner::Scanner;
use super::{Ids, Parsed};
use crate::error::{Parse, fail};
use crate::text::decode_entities;
use crate::{Reader, SCALE_KEY, Vertices};

/// The key that holds the label where `label` holds the id.
pub(crate) const SHOWN_LABEL: &str = "shown_label";

enum Value<'a> {
    Text(Cow<'a, str>),
    /// Its opening bracket has been read.
    List,
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    reader: &'a Reader,
    collector: Collector,
}

pub(super) fn parse(text: &str, reader: &Reader) -> Parse<Parsed> {
    let mut parser =
        Parser { scanner: Scanner::new(text, reader.limits), reader, collector: Collector::default() };
    loop {
        parser.scanner.skip_space(&["#"]);
        if parser.scanner.peek().is_none() {
            fail!(text.len(), "the file has no `graph [`");
        }
        match parser.pair()? {
            Some((key, Value::List)) if key.eq_ignore_ascii_case("graph") => break parser.graph()?,
            Some((_, Value::List)) => parser.skip_list()?,
            Some(_) => {}
            None => fail!(parser.scanner.at, "a `]` closes nothing"),
        }
    }
    parser.scanner.skip_space(&["#"]);
    if parser.scanner.peek().is_some() {
        parser.collector.description.warn("only the first graph is read");
    }
    let mut parsed = parser.collector.finish();
    if let Some(named) = named_by_labels(&parsed.vertices) {
        parsed.description.state("ids", "the labels");
        parsed.vertices = named;
    }
    Ok(parsed)
}

/// GML's ids are integers, so networkx and our writer count them from 0 and keep the real ids in `label`.
fn named_by_labels(vertices: &Vertices) -> Option<Vertices> {
    let labels = vertices.attribute("label")?;
    let mut ids = Ids::default();
    for v in 0..vertices.len() {
        (vertices.id(v) == v.to_string()
            && !labels.get(v).is_empty()
            && ids.number(labels.get(v)) as usize == v)
            .then_some(())?;
    }
    let mut named = Vertices::named(ids.names);
    for (name, values) in vertices.attributes().filter(|(name, _)| *name != "label") {
        named.set_attribute(if name == SHOWN_LABEL { "label" } else { name }, values.clone());
    }
    Some(named)
}

impl<'a> Parser<'a> {
    /// The next pair, or `None` at the list's closing bracket.
    fn pair(&mut self) -> Parse<Option<(&'a str, Value<'a>)>> {
        let bare = |c: u8| !c.is_ascii_whitespace() && !b"[]\"".contains(&c);
        self.scanner.skip_space(&["#"]);
        if self.scanner.eat("]") {
            return Ok(None);
        }
        if !self.scanner.peek().is_some_and(|c| c.is_ascii_alphabetic() || c == b'_' || !c.is_ascii()) {
            return Err(self.scanner.expected("a key or `]`"));
        }
        let key = self.scanner.take_while(bare)?;
        self.scanner.skip_space(&["#"]);
        let value = match self.scanner.peek() {
            Some(b'[') => self.scanner.take(1).map(|_| Value::List)?,
            Some(b'"') => {
                let quoted = self.scanner.quoted(false)?;
                let text = &quoted[1..quoted.len() - 1];
                Value::Text(if text.contains('&') { decode_entities(text).into() } else { text.into() })
            }
            Some(c) if bare(c) => Value::Text(self.scanner.take_while(bare)?.into()),
            _ => return Err(self.scanner.expected("a value")),
        };
        Ok(Some((key, value)))
    }

    /// Calls `visit` for each pair of the list that is open. It must read or skip a value that is a list.
    fn list(&mut self, mut visit: impl FnMut(&mut Self, &'a str, Value<'a>) -> Parse<()>) -> Parse<()> {
        self.scanner.enter()?;
        while let Some((key, value)) = self.pair()? {
            visit(self, key, value)?;
        }
        self.scanner.leave();
        Ok(())
    }

    fn skip_list(&mut self) -> Parse<()> {
        self.list(|parser, _, value| if matches!(value, Value::List) { parser.skip_list() } else { Ok(()) })
    }

    fn graph(&mut self) -> Parse<()> {
        self.list(|parser, key, value| match value {
            Value::List if key.eq_ignore_ascii_case("node") => parser.node(),
            Value::List if key.eq_ignore_ascii_case("edge") => parser.edge(),
            Value::List => parser.skip_list(),
            Value::Text(text) => {
                if key == SCALE_KEY {
                    parser.collector.set_scale(&text);
                }
                Ok(())
            }
        })
    }

    /// The plain pairs of the open list, with the coordinates from its `graphics`.
    fn fields(&mut self, only_coordinates: bool, fields: &mut Vec<(&'a str, Cow<'a, str>)>) -> Parse<()> {
        self.list(|parser, key, value| match value {
            Value::List if key == "graphics" || (only_coordinates && key == "center") => {
                parser.fields(true, fields)
            }
            Value::List => parser.skip_list(),
            Value::Text(text) => {
                fields.extend((!only_coordinates || ["x", "y", "z"].contains(&key)).then_some((key, text)));
                Ok(())
            }
        })
    }

    fn node(&mut self) -> Parse<()> {
        let offset = self.scanner.at;
        let mut fields = Vec::new();
        self.fields(false, &mut fields)?;
        let Some(id) = field(&fields, "id").or_else(|| field(&fields, "label")) else {
            fail!(offset, "the node has no id")
        };
        let vertex = self.collector.declare(id, offset)?;
        for (key, value) in fields.iter().filter(|(key, _)| !key.eq_ignore_ascii_case("id")) {
            self.collector.attributes.set(vertex, key, value);
        }
        Ok(())
    }

    fn edge(&mut self) -> Parse<()> {
        let offset = self.scanner.at;
        let mut fields = Vec::new();
        self.fields(false, &mut fields)?;
        let (Some(source), Some(target)) = (field(&fields, "source"), field(&fields, "target")) else {
            fail!(offset, "the edge needs a source and a target")
        };
        let named = fields.iter().find(|(key, _)| self.reader.is_weight(key)).map(|(_, value)| &**value);
        let value = named.or_else(|| field(&fields, "value").filter(|_| self.reader.weight.is_none()));
        let weight = match value {
            Some(value) => self.reader.values().read(
                value,
                offset,
                &mut self.collector.description.has_unused_weights,
            )?,
            None => None,
        };
        self.collector.edge(source, target, weight, offset)
    }
}

fn field<'a>(fields: &'a [(&str, Cow<str>)], name: &str) -> Option<&'a str> {
    fields.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| &**value)
}
