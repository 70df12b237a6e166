//! Graph Modelling Language: lists of keys and values. Only the first graph counts.

use std::borrow::Cow;

use batchlayout_model::column::Kind;

use super::Parsed;
use super::collector::{Collector, upright};
use crate::error::{Parse, fail};
use crate::ids::Ids;
use crate::syntax::keys::{LIST_START, SHOWN_LABEL};
use crate::syntax::nested::{Members, Tree, find, take};
use crate::syntax::scanner::Scanner;
use crate::{Reader, Vertices};

enum Start<'a> {
    Leaf(Tree<'a>),
    /// A list whose opening bracket has been read.
    List,
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    reader: &'a Reader,
    collector: Collector,
    /// GML does not say which way y points. yEd and Cytoscape have it point down.
    is_from_screen: bool,
}

pub(super) fn parse(text: &str, reader: &Reader) -> Parse<Parsed> {
    let mut parser = Parser {
        scanner: Scanner::new(text, reader.limits),
        reader,
        collector: Collector::new(reader),
        is_from_screen: false,
    };
    loop {
        parser.scanner.skip_space(&["#"]);
        if parser.scanner.peek().is_none() {
            fail!(text.len(), "the file has no `graph [`");
        }
        match parser.pair()? {
            Some((key, Start::List)) if key.eq_ignore_ascii_case("graph") => break parser.graph()?,
            Some((_, Start::List)) => drop(parser.members()?),
            Some((key, Start::Leaf(creator))) if key.eq_ignore_ascii_case("creator") => {
                parser.is_from_screen =
                    ["yFiles", "yEd", "Cytoscape"].iter().any(|name| creator.text().contains(name));
            }
            Some(_) => {}
            None => fail!(parser.scanner.at, "a `]` closes nothing"),
        }
    }
    parser.scanner.skip_space(&["#"]);
    if parser.scanner.peek().is_some() {
        parser.collector.description.warn("only the first graph is read");
    }
    let mut parsed = parser.collector.finish();
    match named_by_labels(&parsed.vertices) {
        Some(named) => {
            parsed.description.state("ids", "the labels");
            parsed.original.typed_ids = parsed.vertices.attribute("label").cloned().unwrap_or_default();
            parsed.vertices = named;
        }
        None => {
            parsed.original.has_gml_ids =
                (0..parsed.vertices.len()).all(|v| is_plain_integer(&parsed.vertices.id(v)))
        }
    }
    Ok(parsed)
}

pub(crate) fn is_plain_integer(id: &str) -> bool {
    id.parse::<i64>().is_ok_and(|number| number.to_string() == id)
}

/// GML's ids are integers, so networkx and our writer count them from 0 and keep the real ids in `label`.
fn named_by_labels(vertices: &Vertices) -> Option<Vertices> {
    let (label_name, labels) = (vertices.attributes().find(|(name, _)| *name == "label"))
        .or_else(|| vertices.attributes().find(|(name, _)| name.eq_ignore_ascii_case("label")))?;
    let mut ids = Ids::default();
    for v in 0..vertices.len() {
        let label = labels.get(v);
        let is_usable = labels.value(v).is_some() && !label.contains('\0');
        if vertices.id(v) != itoa::Buffer::new().format(v) || !is_usable || ids.number(label) as usize != v {
            return None;
        }
    }
    let mut named = Vertices::named(ids.names);
    for (name, values) in vertices.attributes().filter(|&(name, _)| name != label_name) {
        named.set_attribute(if name == SHOWN_LABEL { "label" } else { name }, values.clone());
    }
    Some(named)
}

fn kind_of(word: &str) -> Kind {
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
    if !digits.is_empty() && digits.bytes().all(|c| c.is_ascii_digit()) {
        Kind::Integer
    } else if word.parse::<f64>().is_ok() {
        Kind::Real
    } else {
        Kind::Text
    }
}

/// Makes a list of the values of each key that repeats.
fn with_lists(members: Members) -> Members {
    let mut order: Vec<usize> = (0..members.len()).collect();
    order.sort_by_key(|&place| &members[place].0);
    if order.windows(2).all(|pair| members[pair[0]].0 != members[pair[1]].0) {
        return members;
    }
    let mut keys = Ids::default();
    let mut lists: Vec<(Cow<str>, Vec<Tree>)> = Vec::new();
    for (key, value) in members {
        match lists.get_mut(keys.number(&key) as usize) {
            Some((_, items)) => items.push(value),
            None => lists.push((key, vec![value])),
        }
    }
    let as_one = |(key, mut items): (_, Vec<_>)| match items.len() {
        1 => (key, items.remove(0)),
        _ => (key, Tree::List(items.split_off(usize::from(Tree::text(&items[0]) == LIST_START)))),
    };
    lists.into_iter().map(as_one).collect()
}

impl<'a> Parser<'a> {
    /// The next pair, or `None` at the list's closing bracket.
    fn pair(&mut self) -> Parse<Option<(&'a str, Start<'a>)>> {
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
            Some(b'[') => self.scanner.take(1).map(|_| Start::List)?,
            Some(b'"') => {
                let quoted = self.scanner.quoted(false)?;
                Start::Leaf(match &quoted[1..quoted.len() - 1] {
                    "[]" if !key.eq_ignore_ascii_case("label") => Tree::List(Vec::new()),
                    text if text.contains('&') => {
                        Tree::Leaf(html_escape::decode_html_entities(text).into_owned().into(), Kind::Text)
                    }
                    text => Tree::Leaf(text.into(), Kind::Text),
                })
            }
            Some(c) if bare(c) => {
                let word = self.scanner.take_while(bare)?;
                Start::Leaf(Tree::Leaf(word.into(), kind_of(word)))
            }
            _ => return Err(self.scanner.expected("a value")),
        };
        Ok(Some((key, value)))
    }

    /// The pairs of the list that is open.
    fn members(&mut self) -> Parse<Members<'a>> {
        self.scanner.enter()?;
        let mut members = Vec::new();
        while let Some((key, start)) = self.pair()? {
            members.push((key.into(), self.value(start)?));
        }
        self.scanner.leave();
        Ok(members)
    }

    fn value(&mut self, start: Start<'a>) -> Parse<Tree<'a>> {
        match start {
            Start::Leaf(leaf) => Ok(leaf),
            Start::List => self.members().map(with_lists).map(Tree::Object),
        }
    }

    fn graph(&mut self) -> Parse<()> {
        self.scanner.enter()?;
        let mut attributes = Vec::new();
        while let Some((key, start)) = self.pair()? {
            match start {
                Start::List if key.eq_ignore_ascii_case("node") => self.node()?,
                Start::List if key.eq_ignore_ascii_case("edge") => self.edge()?,
                Start::Leaf(flag) if key == "directed" => self.collector.direct_graph(flag.text() == "1"),
                Start::Leaf(flag) if key == "multigraph" => {
                    self.collector.original.is_multigraph = flag.text() == "1"
                }
                start => attributes.push((key.into(), self.value(start)?)),
            }
        }
        self.scanner.leave();
        for (name, value) in with_lists(attributes) {
            value.with_value(|value| self.collector.describe_graph(&name, value));
        }
        Ok(())
    }

    fn node(&mut self) -> Parse<()> {
        let offset = self.scanner.at;
        let mut members = self.members()?;
        let id = take(&mut members, &["id"])
            .or_else(|| find(&members, &["label"]).map(|place| members[place].1.clone()));
        let Some(id) = id else { fail!(offset, "the node has no id") };
        let vertex = self.collector.declare(id.text(), offset)?;
        for (name, mut value) in with_lists(members) {
            if let ("graphics", Tree::Object(graphics)) = (&*name, &mut value) {
                self.take_position(vertex, graphics);
                if graphics.is_empty() {
                    continue;
                }
            }
            value.with_value(|value| self.collector.describe_vertex(vertex, &name, value));
        }
        Ok(())
    }

    fn take_position(&mut self, vertex: u32, graphics: &mut Members) {
        graphics.retain_mut(|(name, value)| {
            match (&**name, value) {
                ("y", value) if self.is_from_screen => {
                    self.collector.place(vertex, name, &upright(name, value.text()))
                }
                ("x" | "y" | "z", value) => self.collector.place(vertex, name, value.text()),
                ("center", Tree::Object(centre)) => self.take_position(vertex, centre),
                _ => return true,
            }
            false
        });
    }

    fn edge(&mut self) -> Parse<()> {
        let offset = self.scanner.at;
        let mut members = self.members()?;
        let (Some(source), Some(target)) = (take(&mut members, &["source"]), take(&mut members, &["target"]))
        else {
            fail!(offset, "the edge needs a source and a target")
        };
        let weight = self.reader.weight_among(&members, offset, &mut self.collector.description)?;
        self.collector.edge(source.text(), target.text(), weight, offset)?;
        for (name, mut value) in with_lists(members) {
            if let ("graphics", Tree::Object(graphics)) = (&*name, &mut value) {
                // The route belongs to an earlier layout.
                graphics.retain(|(name, _)| name != "Line");
            }
            if name == "key" && self.collector.original.is_multigraph {
                value.with_value(|key| self.collector.name_edge(key));
            } else {
                value.with_value(|value| self.collector.describe_edge(&name, value));
            }
        }
        Ok(())
    }
}
