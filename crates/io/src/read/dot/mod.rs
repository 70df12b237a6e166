//! Graphviz's DOT language. Only the first graph counts.

mod clusters;
mod meaning;
mod tokens;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use batchlayout_model::column::Value;
use batchlayout_model::edges::{Cuts, Direction, DotSource, Gap, pair};

use super::collector::Collector;
use super::{Parsed, check_claim};
use crate::error::{Fault, Parse, fail, shown};
use crate::ids::Ids;
use crate::syntax::scanner::Scanner;
use crate::{Reader, SCALE_KEY};
use clusters::{Defaults, Subgraph};
use meaning::{Attributes, Gathered, is_of_a_layout, undoubled};
use tokens::Token::{self, End, Html, Id, Mark};

/// `{a b c} -- {d e f}` multiplies, and so do defaults, so what a file may expand to is bounded by its size.
const EDGES_PER_KILOBYTE: usize = 10_000;
const FREE_EDGES: usize = 10_000_000;
/// So many bytes of attributes count as an edge.
const BYTES_PER_EDGE: usize = 16;
const MOST_DEFAULTS: usize = 128;

struct Parser<'a> {
    scanner: Scanner<'a>,
    token: Token<'a>,
    offset: usize,
    /// The offset at which the previous token ends.
    last_end: usize,
    reader: &'a Reader,
    collector: Collector,
    /// Every vertex named inside the subgraphs that are open.
    mentioned: Vec<u32>,
    subgraphs: Vec<Subgraph<'a>>,
    /// The numbers of those that may be opened again, by their parent's and their name.
    by_name: HashMap<(usize, Cow<'a, str>), usize>,
    open_subgraphs: usize,
    /// What is left for edges and for members of subgraphs.
    allowance: usize,
    is_transcoded: bool,
    gathered: Gathered,
    source: DotSource,
    cuts: Cuts,
    is_strict: bool,
    /// The edges that a later statement could name again, by their ends and their `key`.
    edges: hashbrown::HashMap<([u32; 2], Option<u32>), usize>,
    keys: Ids,
}

/// The graph or subgraph whose statements are being read.
struct Scope<'a> {
    /// Among the subgraphs; that of the parent for one that is only a pair of braces.
    number: usize,
    is_numbered: bool,
    defaults: Defaults<'a>,
}

/// A vertex at one end of an edge, with its port if it has one.
type Member = (u32, Option<String>);

/// Whether the text starts as a DOT graph does.
pub(super) fn has_opening(text: &str) -> bool {
    Parser::new(text, &Reader::new()).and_then(|mut parser| parser.opening()).is_ok()
}

/// A text that `is_transcoded` is no longer in the `charset` that it names.
pub(super) fn parse(text: &str, is_transcoded: bool, reader: &Reader) -> Parse<Parsed> {
    let mut parser = Parser { is_transcoded, ..Parser::new(text, reader)? };
    parser.opening()?;
    parser.statements(Scope { number: 0, is_numbered: false, defaults: Defaults::default() })?;
    parser.scanner.skip_space(&["//", "#", ";"]);
    if parser.scanner.rest().contains('{') {
        parser.collector.description.warn("only the first graph is read");
    }
    if parser.subgraphs.iter().any(|subgraph| !subgraph.name.is_empty() && !subgraph.is_cluster()) {
        parser.collector.original.note_unkept("subgraphs");
    }
    let mut parsed = parser.collector.finish();
    parsed.hints = parser.gathered.into_wishes(&mut parsed);
    (parsed.nesting, parser.source.groups) =
        clusters::nesting(&parser.subgraphs, &parsed.vertices, &mut parsed.description);
    if reader.keeps_edges() {
        parser.cuts.apply(&text[..parser.offset], &mut parser.source);
        parsed.original.dot = Some(DotSource { vertices: Some(parsed.vertices.clone()), ..parser.source });
    }
    Ok(parsed)
}

/// Adds `later` to `known`, in place of any of the same names.
fn overlay<'a>(known: &mut Attributes<'a>, later: &Attributes<'a>) {
    for (name, value) in later {
        match known.iter().position(|(other, _)| other == name) {
            Some(place) => known[place].1 = value.clone(),
            None if known.len() < MOST_DEFAULTS => known.push((name.clone(), value.clone())),
            None => {}
        }
    }
}

/// What it costs to copy them once.
fn cost(attributes: &Attributes) -> usize {
    attributes.iter().map(|(name, value)| 1 + (name.len() + value.text().len()) / BYTES_PER_EDGE).sum()
}

impl Defaults<'_> {
    fn cost(&self) -> usize {
        cost(&self.graph) + cost(&self.node) + cost(&self.edge)
    }
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, reader: &'a Reader) -> Parse<Self> {
        let mut scanner = Scanner::new(text, reader.limits);
        let (token, offset) = tokens::next(&mut scanner)?;
        Ok(Self {
            scanner,
            token,
            offset,
            reader,
            collector: Collector::new(reader),
            mentioned: Vec::new(),
            subgraphs: vec![Subgraph::default()],
            by_name: HashMap::new(),
            open_subgraphs: 0,
            allowance: FREE_EDGES + text.len() / 1000 * EDGES_PER_KILOBYTE,
            is_transcoded: false,
            gathered: Gathered::default(),
            last_end: 0,
            source: DotSource::default(),
            cuts: Cuts::default(),
            is_strict: false,
            edges: hashbrown::HashMap::new(),
            keys: Ids::default(),
        })
    }

    fn advance(&mut self) -> Parse<Token<'a>> {
        self.last_end = self.scanner.at;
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
                token => format!("expected {what}, found {}", shown(token.text())),
            },
        )
    }

    fn id(&mut self) -> Parse<Token<'a>> {
        if matches!(self.token, Id(_) | Html(_)) { self.advance() } else { Err(self.expected("an id")) }
    }

    /// Reads up to the graph's opening brace.
    fn opening(&mut self) -> Parse<()> {
        self.is_strict = self.eat("strict")?;
        let is_directed = self.eat("digraph")?;
        if !is_directed && !self.eat("graph")? {
            return Err(self.expected("`graph` or `digraph`"));
        }
        self.collector.direct_graph(is_directed);
        if let Some(name) = self.name()? {
            self.collector.describe_graph("name", Value::untyped(&name));
            self.gathered.graph_name = name.into();
        }
        Ok(())
    }

    fn name(&mut self) -> Parse<Option<Cow<'a, str>>> {
        let name = if matches!(self.token, Id(_) | Html(_)) { Some(self.id()?.into_text()) } else { None };
        if self.token == Mark("{") { Ok(name) } else { Err(self.expected("`{`")) }
    }

    /// Reads from an opening brace up to its closing one. Returns the graph attributes that hold there.
    fn statements(&mut self, mut scope: Scope<'a>) -> Parse<Attributes<'a>> {
        self.scanner.enter()?;
        self.advance()?;
        while self.token != Mark("}") {
            match self.token {
                Mark(";") => drop(self.advance()?),
                Mark(kind @ ("graph" | "node" | "edge")) => {
                    self.advance()?;
                    let attributes = self.attributes()?;
                    self.set_defaults(kind, attributes, &mut scope);
                }
                End => return Err(self.expected("`}`")),
                _ => self.chain(&mut scope)?,
            }
        }
        self.scanner.leave();
        Ok(scope.defaults.graph)
    }

    fn set_defaults(&mut self, kind: &str, mut attributes: Attributes<'a>, scope: &mut Scope<'a>) {
        if kind == "graph" {
            attributes.iter().for_each(|(name, value)| self.graph_attribute(name, value));
        }
        // Our writer draws the vertices of a large graph as points.
        attributes
            .retain(|(name, value)| !(self.gathered.is_ours && name == "shape" && value.text() == "point"));
        let remembered = scope.is_numbered.then(|| &mut self.subgraphs[scope.number].own);
        for defaults in remembered.into_iter().chain([&mut scope.defaults]) {
            let known = match kind {
                "graph" => &mut defaults.graph,
                "node" => &mut defaults.node,
                _ => &mut defaults.edge,
            };
            overlay(known, &attributes);
        }
    }

    fn graph_attribute(&mut self, name: &str, value: &Token) {
        self.gathered.is_ours |= name == SCALE_KEY && self.collector.ids.names.is_empty();
        if self.open_subgraphs == 0 {
            self.gathered.describe_graph(&mut self.collector, name, value);
        }
    }

    /// Notes what of a setting is not written back. It stands from `start`, and its value within `value`.
    fn cut(&mut self, name: &str, start: usize, value: Range<usize>) {
        if !self.collector.is_whole {
            return;
        }
        if name == SCALE_KEY {
            self.cuts.add(value, Some(Gap::Scale));
        } else if is_of_a_layout(name) || (name == "charset" && self.is_transcoded) {
            self.cuts.add(start..self.offset, None);
        }
    }

    /// The value after a name and its `=`, and any marks that end the setting.
    fn setting(&mut self, name: &str, start: usize) -> Parse<Token<'a>> {
        let stretch = self.offset..self.scanner.at;
        let value = self.id()?;
        while self.eat(",")? || self.eat(";")? {}
        self.cut(name, start, stretch);
        Ok(value)
    }

    /// A vertex, a subgraph, or edges between them; or a graph attribute.
    fn chain(&mut self, scope: &mut Scope<'a>) -> Parse<()> {
        let offset = self.offset;
        let known = self.collector.ids.names.len();
        let is_subgraph = matches!(self.token, Mark(_));
        let mut members: Vec<Member> = Vec::new();
        let mut ends = Vec::new();
        let mut operators = Vec::new();
        loop {
            if matches!(self.token, Mark("subgraph" | "{")) {
                members
                    .extend(self.subgraph(scope, !ends.is_empty())?.into_iter().map(|vertex| (vertex, None)));
            } else {
                loop {
                    let id = self.id()?;
                    if ends.is_empty() && members.is_empty() && self.eat("=")? {
                        let value = self.setting(id.text(), offset)?;
                        self.set_defaults("graph", vec![(id.into_text(), value)], scope);
                        return Ok(());
                    }
                    members.push(self.vertex(&id, scope, offset)?);
                    if !self.eat(",")? {
                        break;
                    }
                }
            }
            ends.push(members.len());
            let operator = self.offset;
            if !self.eat("--")? {
                break;
            }
            operators.extend(self.keeps_edges_places().then_some(operator));
        }
        let attributes_start = self.last_end;
        let attributes = self.attributes()?;
        if ends.len() == 1 && !is_subgraph {
            self.spend(members.len().saturating_mul(cost(&attributes)), offset)?;
            for (vertex, _) in &members {
                self.gathered.describe_vertex(&mut self.collector, *vertex, &attributes);
            }
        }
        let only_places =
            attributes.iter().all(|(name, _)| name == "pos") && self.collector.ids.names.len() == known;
        if ends.len() == 1
            && !is_subgraph
            && only_places
            && self.open_subgraphs == 0
            && self.collector.scale.is_some()
        {
            // We added this statement to an earlier layout's file, and nothing is left of it.
            self.eat(";")?;
            self.cuts.replace(offset..self.offset);
        }
        let mut start = 0;
        let mut edges = Vec::new();
        for pair in ends.windows(2) {
            let [tails, heads] = [&members[start..pair[0]], &members[pair[0]..pair[1]]];
            self.join([tails, heads], [&scope.defaults.edge, &attributes], offset, &mut edges)?;
            start = pair[0];
        }
        if edges.len() > 1 {
            operators
                .into_iter()
                .for_each(|operator| self.cuts.add(operator..operator + 2, Some(Gap::Operator)));
            self.cuts.add(attributes_start..attributes_start, Some(Gap::SharedAttributes));
        }
        if !edges.is_empty() {
            self.cuts.add(self.last_end..self.last_end, Some(Gap::Edges(edges.into())));
        }
        Ok(())
    }

    fn keeps_edges_places(&self) -> bool {
        self.reader.for_routes && self.collector.is_whole
    }

    /// Adds an edge from each of `tails` to each of `heads`, with the defaults and then its own `attributes`. For routes, it
    /// lists them among the `edges`.
    fn join(
        &mut self,
        [tails, heads]: [&[Member]; 2],
        attributes: [&Attributes; 2],
        offset: usize,
        edges: &mut Vec<(u32, [Option<String>; 2])>,
    ) -> Parse<()> {
        let count = tails.len().saturating_mul(heads.len());
        self.spend(count.saturating_mul(1 + cost(attributes[0]) + cost(attributes[1])), offset)?;
        check_claim(0, count as u64, offset)?;
        let written = attributes.into_iter().flatten().rfind(|(name, _)| self.reader.is_weight(name));
        let written = written.map(|(_, value)| value.text()).filter(|text| !text.is_empty());
        let description = &mut self.collector.description;
        let weight =
            written.map(|text| self.reader.weight_in(text, offset, description)).transpose()?.flatten();
        let own = |is_named: &dyn Fn(&str) -> bool| attributes[1].iter().rfind(|(name, _)| is_named(name));
        let key = own(&|name| name == "key")
            .filter(|_| !self.is_strict)
            .map(|(_, key)| self.keys.number(key.text()));
        let own_weight = weight.filter(|_| own(&|name| self.reader.is_weight(name)).is_some());
        for (u, tail_port) in tails {
            for (v, head_port) in heads {
                // An edge that is named again gains the statement's attributes, and not the defaults.
                let earlier = self.earlier_edge([*u, *v], key);
                match earlier {
                    Some(edge) => self.collector.reopen_edge(edge, own_weight),
                    None => self.collector.push_edge(*u, *v, weight),
                }
                attributes[usize::from(earlier.is_some())..].iter().for_each(|attributes| {
                    self.gathered.describe_edge(&mut self.collector, [*u, *v], attributes)
                });
                if self.keeps_edges_places() {
                    let edge = earlier.unwrap_or(self.collector.edges.ends().len() - 1);
                    edges.push((edge as u32, [tail_port.clone(), head_port.clone()]));
                }
                for (name, port) in [("tailport", tail_port), ("headport", head_port)] {
                    let port = port.as_deref().unwrap_or_default();
                    self.spend(port.len() / BYTES_PER_EDGE, offset)?;
                    self.collector.describe_edge(name, Value::untyped(port));
                }
            }
        }
        Ok(())
    }

    /// The edge that these `ends` and this `key` name already. If there is none, they name the next.
    fn earlier_edge(&mut self, ends: [u32; 2], key: Option<u32>) -> Option<usize> {
        let shows = self.collector.is_whole || self.reader.values().are_read() || self.reader.counts_repeats;
        if !shows || (!self.is_strict && key.is_none()) {
            return None;
        }
        let next = self.collector.edges.ends().len();
        let ends = pair(ends, self.collector.original.direction == Direction::Directed);
        Some(*self.edges.entry((ends, key)).or_insert(next)).filter(|&edge| edge != next)
    }

    fn spend(&mut self, amount: usize, offset: usize) -> Parse<()> {
        let Some(left) = self.allowance.checked_sub(amount) else {
            fail!(
                offset,
                "lists and defaults expand past the limit of {FREE_EDGES} edges or attributes plus {EDGES_PER_KILOBYTE} for each 1000 bytes"
            )
        };
        self.allowance = left;
        Ok(())
    }

    /// The vertex of this id, with the port that follows it. A new one gets the defaults.
    fn vertex(&mut self, id: &Token, scope: &Scope, offset: usize) -> Parse<Member> {
        // Our writer doubles backslashes, because DOT cannot end a string in one.
        let text = if self.gathered.is_ours { undoubled(id.text()) } else { id.text().into() };
        let known = self.collector.ids.names.len();
        let vertex = self.collector.vertex(&text, offset)?;
        if vertex as usize == known {
            self.spend(cost(&scope.defaults.node), offset)?;
            self.gathered.name_vertex(vertex, id);
            self.gathered.describe_vertex(&mut self.collector, vertex, &scope.defaults.node);
            if self.collector.is_whole {
                self.source.spellings.push(&id.spelling());
            }
        }
        if self.open_subgraphs > 0 {
            self.mentioned.push(vertex);
        }
        let mut parts = Vec::new();
        while self.eat(":")? {
            parts.push(self.id()?.into_text());
        }
        Ok((vertex, (!parts.is_empty()).then(|| parts.join(":"))))
    }

    /// Reads a subgraph. If it is an edge's head or tail, returns its vertices, with those of earlier openings.
    fn subgraph(&mut self, parent: &Scope<'a>, is_head: bool) -> Parse<Vec<u32>> {
        let has_keyword = self.eat("subgraph")?;
        let name = if has_keyword { self.name()? } else { None };
        self.spend(parent.defaults.cost(), self.offset)?;
        let mut scope =
            Scope { number: parent.number, is_numbered: has_keyword, defaults: parent.defaults.clone() };
        if has_keyword {
            let next = self.subgraphs.len();
            scope.number =
                name.clone().map_or(next, |name| *self.by_name.entry((parent.number, name)).or_insert(next));
            if scope.number == next {
                let own = Defaults { graph: parent.defaults.graph.clone(), ..Defaults::default() };
                self.subgraphs.push(Subgraph {
                    name: name.unwrap_or_default(),
                    parent: parent.number,
                    members: Vec::new(),
                    own,
                });
            }
            let own = &self.subgraphs[scope.number].own;
            overlay(&mut scope.defaults.graph, &own.graph);
            overlay(&mut scope.defaults.node, &own.node);
            overlay(&mut scope.defaults.edge, &own.edge);
            self.spend(own.cost(), self.offset)?;
        }
        let named = has_keyword.then_some(scope.number);

        let start = self.mentioned.len();
        self.open_subgraphs += 1;
        let settings = self.statements(scope)?;
        self.open_subgraphs -= 1;
        if let Some(subgraph) =
            named.filter(|&own| self.subgraphs[own].is_cluster() && self.collector.is_whole)
        {
            self.cuts.add(self.offset..self.offset, Some(Gap::Cluster(subgraph)));
        }
        self.advance()?;
        let mut members = self.mentioned.split_off(start);
        self.spend(members.len(), self.offset)?;
        members.sort_unstable();
        members.dedup();
        if self.open_subgraphs > 0 {
            self.mentioned.extend(&members);
        }
        let subgraph = named.map(|number| &self.subgraphs[number]);
        if let Some((_, kind)) = settings.iter().find(|(name, _)| name == "rank")
            && !subgraph.is_some_and(Subgraph::is_cluster)
        {
            let earlier = subgraph.and_then(|own| own.members.first());
            self.gathered.hints.add_rank_rule(kind.text(), members.iter().chain(earlier).copied().collect());
        }
        let Some(number) = named else { return Ok(members) };
        self.subgraphs[number].members.extend(members);
        if !is_head && self.token != Mark("--") {
            return Ok(Vec::new());
        }
        self.spend(self.subgraphs[number].members.len(), self.offset)?;
        let all = &mut self.subgraphs[number].members;
        all.sort_unstable();
        all.dedup();
        Ok(all.clone())
    }

    fn attributes(&mut self) -> Parse<Attributes<'a>> {
        let mut attributes = Vec::new();
        while self.eat("[")? {
            while !self.eat("]")? {
                let start = self.offset;
                let name = self.id()?.into_text();
                if self.eat("=")? {
                    let value = self.setting(&name, start)?;
                    attributes.push((name, value));
                }
                while self.eat(",")? || self.eat(";")? {}
            }
        }
        Ok(attributes)
    }
}
