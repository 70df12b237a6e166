//! What DOT's attributes say about a vertex or an edge.

use std::borrow::Cow;

use batchlayout_graph::internal::{Kind, Value};

use super::tokens::Token;
use crate::original::Direction;
use crate::read::collector::Collector;
use crate::syntax::keys::OF_A_LAYOUT;
use crate::text::decode_entities;

pub(super) type Attributes<'a> = Vec<(Cow<'a, str>, Token<'a>)>;

pub(super) fn is_of_a_layout(name: &str) -> bool {
    OF_A_LAYOUT.contains(&name)
}

pub(super) fn describe_vertex(collector: &mut Collector, vertex: u32, attributes: &Attributes) {
    for (name, token) in attributes {
        if name == "pos" {
            for (axis, coordinate) in
                ["x", "y", "z"].into_iter().zip(token.text().trim_end_matches('!').split(','))
            {
                collector.place(vertex, axis, coordinate);
            }
        } else if !is_of_a_layout(name) {
            let text = plain_text(name, token, collector.ids.names.get(vertex as usize));
            collector.describe_vertex(vertex, &undoubled(name), value(name, &text));
        }
    }
}

/// Of the edge that was added last.
pub(super) fn describe_edge(collector: &mut Collector, attributes: &Attributes, is_ours: bool) {
    for (name, token) in attributes.iter().filter(|(name, _)| !is_of_a_layout(name)) {
        // Our writer marks the undirected edges of a mixed graph so.
        if is_ours && name == "dir" && token.text() == "none" {
            collector.direct_edge(Direction::Undirected);
        } else {
            collector.describe_edge(&undoubled(name), value(name, &plain_text(name, token, "\\N")));
        }
    }
}

pub(super) fn describe_graph(collector: &mut Collector, name: &str, token: &Token) {
    if !is_of_a_layout(name) && name != "charset" {
        collector.describe_graph(&undoubled(name), value(name, &plain_text(name, token, "\\N")));
    }
}

/// A label is text even if it is empty or looks like a number.
fn value<'a>(name: &str, text: &'a str) -> Value<'a> {
    Value::new(text, if name == "label" { Kind::Text } else { Kind::Untyped })
}

pub(super) fn undoubled(text: &str) -> Cow<'_, str> {
    if text.contains("\\\\") { text.replace("\\\\", "\\").into() } else { text.into() }
}

fn plain_text<'a>(name: &str, token: &'a Token, id: &str) -> Cow<'a, str> {
    match token {
        Token::Html(markup) => without_tags(markup).into(),
        _ if name == "label" => decode_entities(&unescaped(token.text(), id)).into(),
        _ => undoubled(token.text()),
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
