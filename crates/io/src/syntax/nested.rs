//! Values that hold others: JSON's arrays and objects, and GML's lists. Columns keep them as JSON.

use std::borrow::Cow;

use batchlayout_model::column::{Kind, Value};

use super::json::Json;
use super::spelling::put_json;
use crate::Limits;
use crate::error::Parse;

#[derive(Debug, Clone)]
pub(crate) enum Tree<'a> {
    Leaf(Cow<'a, str>, Kind),
    List(Vec<Tree<'a>>),
    Object(Members<'a>),
}

pub(crate) type Members<'a> = Vec<(Cow<'a, str>, Tree<'a>)>;

impl<'a> Tree<'a> {
    pub fn read(json: &mut Json<'a>) -> Parse<Self> {
        match json.peek() {
            Some(b'{') => {
                let mut members = Vec::new();
                json.object(|json, key| Self::read(json).map(|value| members.push((key, value))))?;
                Ok(Self::Object(members))
            }
            Some(b'[') => {
                let mut items = Vec::new();
                json.array(|json| Self::read(json).map(|item| items.push(item)))?;
                Ok(Self::List(items))
            }
            _ => json.scalar().map(|(text, kind)| Self::Leaf(text, kind)),
        }
    }

    pub fn text_of(text: Cow<'a, str>) -> Self {
        Self::Leaf(text, Kind::Text)
    }

    /// The inverse of [`with_value`](Self::with_value).
    pub fn of(value: Value<'a>) -> Self {
        let nested =
            (value.kind == Kind::Nested).then(|| Self::read(&mut Json::new(value.text, Limits::default())));
        match nested {
            Some(Ok(tree)) => tree,
            Some(Err(_)) => Self::Leaf(value.text.into(), Kind::Text),
            None => Self::Leaf(value.text.into(), value.kind),
        }
    }

    /// Calls `take` with it as a column's value.
    pub fn with_value<R>(&self, take: impl FnOnce(Value) -> R) -> R {
        if let Self::Leaf(text, kind) = self {
            return take(Value::new(text, *kind));
        }
        let mut json = String::new();
        self.put_json(&mut json);
        take(Value::new(&json, Kind::Nested))
    }

    /// Gives a leaf's text, and nothing for any other tree.
    pub fn text(&self) -> &str {
        if let Self::Leaf(text, _) = self { text } else { "" }
    }

    fn put_json(&self, json: &mut String) {
        match self {
            Self::Leaf(text, kind) => put_json(json, Value::new(text, *kind), true),
            Self::List(items) => {
                json.push('[');
                for (index, item) in items.iter().enumerate() {
                    json.push_str(if index > 0 { ", " } else { "" });
                    item.put_json(json);
                }
                json.push(']');
            }
            Self::Object(members) => {
                json.push('{');
                for (index, (key, value)) in members.iter().enumerate() {
                    json.push_str(if index > 0 { ", " } else { "" });
                    put_json(json, Value::new(key, Kind::Text), true);
                    json.push_str(": ");
                    value.put_json(json);
                }
                json.push('}');
            }
        }
    }
}

/// The place of the first of `keys` that a member has: as it is spelt, or else in any letter case.
pub(crate) fn find(members: &Members, keys: &[&str]) -> Option<usize> {
    let exact = keys.iter().find_map(|key| members.iter().position(|(name, _)| name == key));
    exact.or_else(|| {
        keys.iter().find_map(|key| members.iter().position(|(name, _)| name.eq_ignore_ascii_case(key)))
    })
}

/// Removes and returns what [`find`] finds.
pub(crate) fn take<'a>(members: &mut Members<'a>, keys: &[&str]) -> Option<Tree<'a>> {
    find(members, keys).map(|place| members.remove(place).1)
}
