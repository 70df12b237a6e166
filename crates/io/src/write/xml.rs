//! What GraphML and GEXF share: escapes, and attributes that are declared with one type each.

use std::io::{self, Write};

use batchlayout_graph::internal::{Kind, Value};

use super::content::Attributes;
use super::values::{Attribute, values_in};
use super::{Escaped, LayoutWriter};
use crate::error::shown;
use crate::syntax::spelling::spelt;

fn is_forbidden(c: char) -> bool {
    matches!(c, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..' ' | '\u{fffe}' | '\u{ffff}')
}

pub(super) fn escaped(text: &str) -> Escaped<'_> {
    Escaped(text, |c, f| match c {
        '&' => Some(f.write_str("&amp;")),
        '<' => Some(f.write_str("&lt;")),
        '>' => Some(f.write_str("&gt;")),
        '"' | '\t' | '\n' | '\r' | '\u{85}' | '\u{2028}' => Some(write!(f, "&#{};", c as u32)),
        _ => is_forbidden(c).then(|| f.write_str("\u{fffd}")),
    })
}

/// Replacing a character in an id could merge two vertices, so such an id is refused.
pub(super) fn begin(layout: &LayoutWriter, out: &mut dyn Write) -> io::Result<()> {
    match (0..layout.vertices.len()).map(|v| layout.vertices.id(v)).find(|id| id.contains(is_forbidden)) {
        Some(id) => {
            let cause = format!(
                "XML cannot hold the control character in the id {}; choose another format",
                shown(&*id)
            );
            Err(io::Error::new(io::ErrorKind::InvalidInput, cause))
        }
        None => writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#),
    }
}

pub(super) fn note_losses(all: &mut Attributes) {
    all.lose_where("lists and objects, which become JSON text, in", |value| value.kind == Kind::Nested);
    all.lose_where("the nulls in", |value| value.kind == Kind::Null);
    all.lose_where("the control characters in", |value| value.text.contains(is_forbidden));
}

/// One declaration. An attribute has one for its numbers, one for its truths and one for its text, as networkx has it.
pub(super) struct Key<'a> {
    pub name: &'a str,
    pub type_name: &'static str,
    pub default: Option<String>,
}

/// The declarations for some attributes, numbered from `first`.
pub(super) struct Keys<'a> {
    pub all: Vec<Key<'a>>,
    attributes: &'a [Attribute<'a>],
    /// For each attribute, the number of its key of each class.
    numbers: Vec<[usize; 3]>,
}

fn class(kind: Kind) -> Option<usize> {
    match kind {
        Kind::Integer | Kind::Real => Some(0),
        Kind::Boolean => Some(1),
        Kind::Null => None,
        _ => Some(2),
    }
}

impl<'a> Keys<'a> {
    pub fn new(attributes: &'a [Attribute<'a>], first: usize) -> Self {
        let mut keys = Self { all: Vec::new(), attributes, numbers: Vec::new() };
        for attribute in attributes {
            let mut type_names = [None; 3];
            for Value { kind, .. } in attribute.all().chain(attribute.default) {
                match kind {
                    Kind::Integer => drop(type_names[0].get_or_insert("long")),
                    Kind::Real => type_names[0] = Some("double"),
                    Kind::Boolean => type_names[1] = Some("boolean"),
                    Kind::Null => {}
                    _ => type_names[2] = Some("string"),
                }
            }
            let mut numbers = [0; 3];
            for (own, type_name) in
                type_names.into_iter().enumerate().filter_map(|(own, name)| Some((own, name?)))
            {
                numbers[own] = first + keys.all.len();
                let default = attribute.default.filter(|default| class(default.kind) == Some(own));
                keys.all.push(Key {
                    name: &attribute.name,
                    type_name,
                    default: default.map(|value| spelt(value).into()),
                });
            }
            keys.numbers.push(numbers);
        }
        keys
    }

    /// The values in `row`, each with the number of its key.
    pub fn values(&self, row: usize) -> impl Iterator<Item = (usize, std::borrow::Cow<'a, str>)> {
        let values = values_in(self.attributes, row);
        values.filter_map(|(place, _, value)| Some((self.numbers[place][class(value.kind)?], spelt(value))))
    }
}
