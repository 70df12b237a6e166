//! What GraphML and GEXF share: escapes, and attributes that are declared with one type each.

use std::io::{self, Write};

use batchlayout_model::column::{Kind, Value};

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
    let attributes = all.vertices.iter().chain(&all.edges).chain(&all.graph);
    let is_typed = |value: Value| matches!(value.kind, Kind::Integer | Kind::Real | Kind::Boolean);
    let mixed = attributes
        .filter(|attribute| type_name(attribute) == Some("string") && attribute.all().any(is_typed));
    all.lose(
        "mixed types or numbers beyond 64 bits, which become text, in",
        mixed.map(|attribute| shown(&attribute.name)).collect(),
    );
}

/// The declaration of one attribute. igraph and Gephi take only one for a name.
pub(super) struct Key<'a> {
    pub name: &'a str,
    pub type_name: &'static str,
    pub default: Option<String>,
}

/// The declarations for some attributes, numbered from `first`.
pub(super) struct Keys<'a> {
    pub all: Vec<Key<'a>>,
    attributes: &'a [Attribute<'a>],
    /// The number of each attribute's key.
    numbers: Vec<usize>,
}

/// The one type that holds all its values. `None` if it has none.
fn type_name(attribute: &Attribute) -> Option<&'static str> {
    let own = |value: Value| match value.kind {
        Kind::Null => None,
        Kind::Integer if value.text.len() < 19 || value.text.parse::<i64>().is_ok() => Some("long"),
        Kind::Real => Some("double"),
        Kind::Boolean => Some("boolean"),
        _ => Some("string"),
    };
    attribute.all().chain(attribute.default).filter_map(own).reduce(|a, b| match (a, b) {
        _ if a == b => a,
        ("long" | "double", "long" | "double") => "double",
        _ => "string",
    })
}

impl<'a> Keys<'a> {
    pub fn new(attributes: &'a [Attribute<'a>], first: usize) -> Self {
        let mut keys = Self { all: Vec::new(), attributes, numbers: Vec::new() };
        for attribute in attributes {
            keys.numbers.push(first + keys.all.len());
            let default = attribute.default.map(|value| spelt(value).into());
            keys.all.extend(type_name(attribute).map(|type_name| Key {
                name: &attribute.name,
                type_name,
                default,
            }));
        }
        keys
    }

    /// The values in `row`, each with the number of its key.
    pub fn values(&self, row: usize) -> impl Iterator<Item = (usize, std::borrow::Cow<'a, str>)> {
        let values = values_in(self.attributes, row).filter(|(_, _, value)| value.kind != Kind::Null);
        values.map(|(place, _, value)| (self.numbers[place], spelt(value)))
    }
}
