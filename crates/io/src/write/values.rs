//! Attributes on their way out: each value with a type, in the spelling that all formats share.

use std::borrow::Cow;

use batchlayout_graph::TextColumn;
use batchlayout_graph::internal::{Kind, Value};

use super::Number;
use crate::text::boolean;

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
        let all = (0..values.len()).filter_map(|row| values.value(row));
        let untyped =
            all.filter(|value| (ignores_types || value.kind == Kind::Untyped) && !value.text.is_empty());
        let guessed = untyped.map(|value| guess(value.text, ignores_types)).max();
        let guessed = guessed.filter(|_| name != "label").unwrap_or(Kind::Text);
        Self { name: name.into(), values, guessed, ignores_types, default: None }
    }

    /// Its kind is neither untyped nor a position.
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

/// Text is a number only if it reads back the same, so `007` is none. Unless `is_strict`, `1e-05` is one.
pub(super) fn guess(text: &str, is_strict: bool) -> Kind {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|c| c.is_ascii_digit());
    let is_whole =
        |part: &str| is_digits(part) && part.len() <= 15 && (part == "0" || !part.starts_with('0'));
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let has_exponent = exponent.parse::<i8>().is_ok();
    match mantissa.split_once('.') {
        None if is_whole(unsigned) => Kind::Integer,
        None if !is_strict && is_whole(mantissa) && has_exponent && exponent.starts_with(['-', '+']) => {
            Kind::Real
        }
        Some((whole, fraction)) if is_whole(whole) && is_digits(fraction) && has_exponent => Kind::Real,
        _ => Kind::Text,
    }
}

/// A number without a plus or leading zeros, a real one with a point or as `NaN`, `INF` or `-INF`, and a truth as
/// `true` or `false`.
pub(super) fn spelt(value: Value<'_>) -> Cow<'_, str> {
    let text = value.text;
    match value.kind {
        Kind::Integer => match (text.starts_with('-'), text.trim_start_matches(['+', '-', '0'])) {
            (_, "") => "0".into(),
            (true, digits) => format!("-{digits}").into(),
            (false, digits) => digits.into(),
        },
        Kind::Real if guess(text, true) == Kind::Real => text.into(),
        Kind::Real => match text.trim().parse::<f64>().unwrap_or(f64::NAN) {
            number if number.is_finite() => Number(number).to_string().into(),
            f64::INFINITY => "INF".into(),
            f64::NEG_INFINITY => "-INF".into(),
            _ => "NaN".into(),
        },
        Kind::Boolean if boolean(text) == Some(true) => "true".into(),
        Kind::Boolean => "false".into(),
        _ => text.into(),
    }
}
