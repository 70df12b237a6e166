//! What DOT's attributes say about a vertex or an edge.

use std::borrow::Cow;
use std::collections::BTreeMap;

use batchlayout_graph::ranking::Flow;
use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::Direction;
use batchlayout_model::look::POINTS_IN_INCH;

use super::tokens::Token;
use crate::look::{Label, is_true};
use crate::read::collector::Collector;
use crate::read::{Parsed, attributes};
use crate::syntax::keys::OF_A_LAYOUT;
use crate::text::number;
use batchlayout_model::LayoutHints;

pub(super) type Attributes<'a> = Vec<(Cow<'a, str>, Token<'a>)>;

const LABELS: [&str; 4] = ["label", "xlabel", "headlabel", "taillabel"];
/// The names that stand in for escapes make a label at most this much longer.
const MOST_GROWTH: usize = 1024;
/// Pinned vertices that lie farther apart than this, on average, are in points.
const MOST_INCHES: f64 = 20.0;

/// What `\G`, `\N`, `\T` and `\H` stand for in a label, and the operator between the last two in `\E`.
#[derive(Clone, Copy, Default)]
pub(super) struct Names<'a> {
    pub graph: &'a str,
    pub node: Option<&'a str>,
    pub edge: Option<[&'a str; 3]>,
}

impl<'a> Names<'a> {
    pub fn of_graph(graph: &'a str) -> Self {
        Self { graph, ..Self::default() }
    }

    fn put_into<'b>(&self, label: &'b str, is_html: bool) -> Cow<'b, str> {
        if !label.contains('\\') {
            return label.into();
        }
        let mut text = String::new();
        let mut letters = label.chars();
        while let Some(letter) = letters.next() {
            let escaped = if letter == '\\' { letters.next() } else { None };
            let name: Cow<str> = match (escaped, self.node, self.edge) {
                (Some('G'), ..) => self.graph.into(),
                (Some('N'), Some(node), _) => node.into(),
                (Some('T'), _, Some([tail, ..])) => tail.into(),
                (Some('H'), _, Some([.., head])) => head.into(),
                (Some('E'), _, Some(parts)) => parts.concat().into(),
                _ => {
                    text.extend([letter].into_iter().chain(escaped));
                    continue;
                }
            };
            if text.len() + name.len() <= label.len() + MOST_GROWTH {
                text += &if is_html { name.replace('&', "&amp;").replace('<', "&lt;").into() } else { name };
            }
        }
        text.into()
    }
}

/// What is read whatever the outputs need.
#[derive(Default)]
pub(super) struct Gathered {
    pub graph_name: String,
    /// Whether our writer made the whole file, and did not only add positions. Then the scale comes before any vertex.
    pub is_ours: bool,
    /// Whether the file has been laid out, so that its positions are in points.
    is_laid_out: bool,
    input_scale: Option<f64>,
    markup: attributes::Attributes,
    has_markup: bool,
    is_pinned: BTreeMap<u32, bool>,
    lengths: Vec<([u32; 2], f64)>,
    /// The hints that need no more work.
    pub hints: LayoutHints,
}

pub(super) fn is_of_a_layout(name: &str) -> bool {
    OF_A_LAYOUT.contains(&name)
}

impl Gathered {
    /// Without a label, a vertex shows its id, with that id's escapes.
    pub fn name_vertex(&mut self, vertex: u32, id: &Token) {
        self.keep_markup(vertex, label(id, id.text()));
    }

    fn keep_markup(&mut self, vertex: u32, label: Label) {
        self.has_markup |= !label.is_plain();
        if self.has_markup {
            let kept = if label.is_plain() { Label::NONE } else { label };
            self.markup.set(vertex, "label", kept.stored());
        }
    }

    pub fn describe_vertex(&mut self, collector: &mut Collector, vertex: u32, attributes: &Attributes) {
        for (name, token) in attributes {
            if name == "pos" {
                let text = token.text().trim_end();
                for (axis, coordinate) in
                    ["x", "y", "z"].into_iter().zip(text.trim_end_matches('!').split(','))
                {
                    collector.place(vertex, axis, coordinate);
                }
                self.is_pinned.extend(text.ends_with('!').then_some((vertex, true)));
            } else if !is_of_a_layout(name) {
                let id = collector.ids.names.get(vertex as usize);
                let id: Cow<str> = if self.is_ours && id.contains('\\') {
                    id.replace('\\', "\\\\").into()
                } else {
                    id.into()
                };
                let names = Names { node: Some(&id), ..Names::of_graph(&self.graph_name) };
                let text = plain_text(name, token, names);
                if name == "label" {
                    let written = names.put_into(token.text(), matches!(token, Token::Html(_)));
                    self.keep_markup(vertex, label(token, &written));
                } else if name == "pin" {
                    *self.is_pinned.entry(vertex).or_default() |= is_true(&text);
                }
                collector.describe_vertex(vertex, &undoubled(name), value(name, &text));
            }
        }
    }

    /// Of the edge that was added last, which has these `ends`.
    pub fn describe_edge(&mut self, collector: &mut Collector, ends: [u32; 2], attributes: &Attributes) {
        for (name, token) in attributes.iter().filter(|(name, _)| !is_of_a_layout(name)) {
            // Our writer marks the undirected edges of a mixed graph so.
            if self.is_ours && name == "dir" && token.text() == "none" {
                collector.direct_edge(Direction::Undirected);
                continue;
            }
            if name == "len" {
                let inches = number(token.text()).filter(|inches| (1e-6..1e6).contains(inches));
                self.lengths.extend(inches.map(|inches| (ends, inches * f64::from(POINTS_IN_INCH))));
            }
            let [tail, head] = ends.map(|end| collector.ids.names.get(end as usize));
            let operator = if collector.original.direction == Direction::Directed { "->" } else { "--" };
            let names = Names { edge: Some([tail, operator, head]), ..Names::of_graph(&self.graph_name) };
            let text = plain_text(name, token, names);
            collector.describe_edge(&undoubled(name), value(name, &text));
        }
    }

    pub fn describe_graph(&mut self, collector: &mut Collector, name: &str, token: &Token) {
        self.is_laid_out |= name == "bb";
        match name {
            "inputscale" => {
                self.input_scale = number(token.text()).filter(|scale| (1e-6..1e6).contains(scale))
            }
            "layout" => self.hints.names_layers = Some(token.text().trim() == "dot"),
            "rankdir" => self.hints.flow = flow(token.text()),
            _ => {}
        }
        if !is_of_a_layout(name) && name != "charset" && !(self.is_ours && name == "outputorder") {
            let text = plain_text(name, token, Names::of_graph(&self.graph_name));
            collector.describe_graph(&undoubled(name), value(name, &text));
        }
    }

    /// neato reads positions in inches, and `neato -n` in points. A file does not say which is meant, but its numbers do.
    pub fn into_wishes(self, parsed: &mut Parsed) -> LayoutHints {
        let coordinate = |v: u32, axis: &str| {
            let (_, values) = parsed.positions.iter().find(|(name, _)| name == axis)?;
            number(values.get(v as usize)).filter(|c| c.abs() < 1e100)
        };
        let pinned = self.is_pinned.into_iter().filter(|&(_, is_pinned)| is_pinned);
        let pins: Vec<(u32, [f64; 2])> =
            pinned.filter_map(|(v, _)| Some((v, [coordinate(v, "x")?, coordinate(v, "y")?]))).collect();
        let span =
            |axis: usize| pins.iter().map(|(_, at)| (at[axis] - pins[0].1[axis]).abs()).fold(0.0, f64::max);
        let are_inches = span(0).max(span(1)) < MOST_INCHES * (pins.len() as f64).sqrt();
        let inch = f64::from(POINTS_IN_INCH);
        let unit = self.input_scale.map(|scale| inch / scale).or(are_inches.then_some(inch));
        let unit = unit.filter(|_| !pins.is_empty() && !self.is_laid_out && parsed.scale.is_none());
        LayoutHints {
            pins: pins.into_iter().map(|(v, at)| (v, at.map(|c| c * unit.unwrap_or(1.0)))).collect(),
            markup: self
                .markup
                .into_columns(None, "vertex", &mut parsed.description)
                .pop()
                .unwrap_or_default()
                .1,
            lengths: self.lengths,
            unit,
            ..self.hints
        }
    }
}

fn flow(rankdir: &str) -> Option<Flow> {
    let flows =
        [("TB", Flow::Down), ("TD", Flow::Down), ("LR", Flow::Right), ("BT", Flow::Up), ("RL", Flow::Left)];
    Some(flows.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(rankdir.trim()))?.1)
}

fn label<'a>(token: &Token, text: &'a str) -> Label<'a> {
    if matches!(token, Token::Html(_)) { Label::Html(text) } else { Label::Escaped(text) }
}

/// A label is text even if it is empty or looks like a number.
fn value<'a>(name: &str, text: &'a str) -> Value<'a> {
    Value::new(text, if name == "label" { Kind::Text } else { Kind::Untyped })
}

pub(super) fn undoubled(text: &str) -> Cow<'_, str> {
    if text.contains("\\\\") { text.replace("\\\\", "\\").into() } else { text.into() }
}

/// A label as Graphviz shows it.
pub(super) fn plain_text<'a>(name: &str, token: &'a Token, names: Names) -> Cow<'a, str> {
    let is_html = matches!(token, Token::Html(_));
    match label(token, token.text()) {
        own if own.is_plain() => token.text().into(),
        _ if is_html || LABELS.contains(&name) => {
            label(token, &names.put_into(token.text(), is_html)).plain_text().into()
        }
        _ => undoubled(token.text()),
    }
}
