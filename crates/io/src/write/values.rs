//! Attributes on their way out: each value with a type.

use batchlayout_model::TextColumn;
use batchlayout_model::column::{Kind, Value};

use crate::syntax::spelling::guess;

#[derive(Clone)]
pub(super) struct Attribute<'a> {
    pub name: String,
    pub values: &'a TextColumn,
    /// The type of the values that have none, as all of them allow.
    guessed: Kind,
    /// Whether the types that the file gave are passed over.
    ignores_types: bool,
    /// Where the format declares a default, the values that only repeat it are left out.
    pub default: Option<Value<'a>>,
}

impl<'a> Attribute<'a> {
    pub fn new(name: &str, values: &'a TextColumn, ignores_types: bool) -> Self {
        // A name is text, even if it looks like a number.
        let values = if ["label", "name"].contains(&name) { values } else { values.plain() };
        let all = (0..values.len()).filter_map(|row| values.value(row));
        let untyped =
            all.filter(|value| (ignores_types || value.kind == Kind::Untyped) && !value.text.is_empty());
        let guessed = untyped.map(|value| guess(value.text, ignores_types)).max();
        let guessed = guessed.filter(|_| name != "label").unwrap_or(Kind::Text);
        Self { name: name.into(), values, guessed, ignores_types, default: None }
    }

    /// Gives the value at a row, whose kind is neither untyped nor a position.
    pub fn get(&self, row: usize) -> Option<Value<'a>> {
        let value = self.values.value(row)?;
        match value.kind {
            _ if self.ignores_types && value.text.is_empty() => None,
            _ if self.ignores_types => Some(self.as_guessed(value.text)),
            _ if value.is_default && self.default.is_some() => None,
            Kind::Position => None,
            Kind::Untyped => Some(self.as_guessed(value.text)),
            _ => Some(value),
        }
    }

    /// A whole number among reals keeps its spelling.
    fn as_guessed(&self, text: &'a str) -> Value<'a> {
        Value::new(text, if self.guessed == Kind::Real { guess(text, false) } else { self.guessed })
    }

    pub fn all(&self) -> impl Iterator<Item = Value<'a>> {
        (0..self.values.len()).filter_map(|row| self.get(row))
    }
}

/// The attributes that have a value in `row`, each with its place among them.
pub(super) fn values_in<'a>(
    attributes: &'a [Attribute],
    row: usize,
) -> impl Iterator<Item = (usize, &'a str, Value<'a>)> {
    let numbered = attributes.iter().enumerate();
    numbered.filter_map(move |(place, attribute)| Some((place, attribute.name.as_str(), attribute.get(row)?)))
}
