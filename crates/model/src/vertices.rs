//! What a file says about its vertices: ids, labels and other attributes, all as text.

use std::borrow::Cow;
use std::collections::HashMap;

use batchlayout_graph::GraphError;

use crate::TextColumn;

#[derive(Debug, Clone)]
enum Ids {
    Numbered { first: u64, count: usize },
    Text(TextColumn),
}

/// The ids and attributes of a graph's vertices. The attribute `label` is the name to show.
#[derive(Debug, Clone)]
pub struct Vertices {
    ids: Ids,
    attributes: Vec<(String, TextColumn)>,
}

impl Vertices {
    /// `count` vertices whose ids count up from `first`, at no cost in memory.
    pub fn numbered(count: usize, first: u32) -> Self {
        Self { ids: Ids::Numbered { first: first.into(), count }, attributes: Vec::new() }
    }

    /// Vertices with the given ids.
    pub fn named(ids: TextColumn) -> Self {
        Self { ids: Ids::Text(ids), attributes: Vec::new() }
    }

    /// The number of vertices.
    pub fn len(&self) -> usize {
        match &self.ids {
            Ids::Numbered { count, .. } => *count,
            Ids::Text(ids) => ids.len(),
        }
    }

    /// Whether there are no vertices.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// A vertex's id, as its file wrote it.
    pub fn id(&self, vertex: usize) -> Cow<'_, str> {
        match &self.ids {
            Ids::Numbered { first, .. } => (first + vertex as u64).to_string().into(),
            Ids::Text(ids) => ids.get(vertex).into(),
        }
    }

    /// A vertex's id, if the ids count up.
    #[inline]
    pub fn number(&self, vertex: usize) -> Option<u64> {
        match &self.ids {
            Ids::Numbered { first, .. } => Some(first + vertex as u64),
            Ids::Text(_) => None,
        }
    }

    /// A vertex's attribute `label`, or else its `name`, or else its id.
    pub fn label(&self, vertex: usize) -> Cow<'_, str> {
        let mut labels =
            ["label", "name"].into_iter().filter_map(|name| Some(self.attribute(name)?.get(vertex)));
        labels.find(|label| !label.is_empty()).map_or_else(|| self.id(vertex), Cow::from)
    }

    /// The attribute of this name or, failing that, of this name in another letter case.
    pub fn attribute(&self, name: &str) -> Option<&TextColumn> {
        TextColumn::named(self.attributes.iter().map(|(name, values)| (name.as_str(), values)), name)
    }

    /// An attribute's values as classes, numbered in the order in which they first appear. A vertex whose value
    /// is empty, or a mark such as `NA` or `NULL`, has none. Fails if there is no such attribute, and names those that there are.
    pub fn classes(&self, name: &str) -> Result<Vec<Option<u32>>, GraphError> {
        let cells = self.required_attribute(name)?.cells();
        let mut numbers = HashMap::new();
        let class = |v: usize| match cells.get(v) {
            "" => None,
            value => {
                let next = numbers.len() as u32;
                Some(*numbers.entry(value).or_insert(next))
            }
        };
        Ok((0..self.len()).map(class).collect())
    }

    /// Finds an attribute as [`attribute`](Self::attribute) does, or fails with the names of those that there are.
    pub fn required_attribute(&self, name: &str) -> Result<&TextColumn, GraphError> {
        self.attribute(name).ok_or_else(|| {
            let known: Vec<_> =
                self.attributes().take(20).map(|(name, _)| format!("'{}'", name.escape_debug())).collect();
            let known = if known.is_empty() {
                "none, and `attributes` adds some from a table".into()
            } else {
                format!("[{}]", known.join(", "))
            };
            GraphError::Invalid(format!("the vertices have no attribute {name:?}; they have {known}"))
        })
    }

    /// The ids and attributes of the `kept` vertices, in that order.
    #[must_use]
    pub fn selected(&self, kept: &[u32]) -> Self {
        let select = |(name, values): &(String, TextColumn)| {
            (name.clone(), values.selected(kept.iter().map(|&v| v as usize)))
        };
        Self {
            ids: Ids::Text(kept.iter().map(|&v| self.id(v as usize)).collect()),
            attributes: self.attributes.iter().map(select).collect(),
        }
    }

    /// Adds vertices that have no attributes.
    pub fn extend<'a>(&mut self, ids: impl Iterator<Item = &'a str>) {
        if let Ids::Numbered { .. } = self.ids {
            self.ids = Ids::Text((0..self.len()).map(|v| self.id(v)).collect());
        }
        if let Ids::Text(known) = &mut self.ids {
            ids.for_each(|id| known.push(id));
        }
    }

    /// Every attribute, with its name.
    pub fn attributes(&self) -> impl Iterator<Item = (&str, &TextColumn)> {
        self.attributes.iter().map(|(name, values)| (name.as_str(), values))
    }

    /// Lists every attribute's values, to be changed.
    pub fn columns_mut(&mut self) -> impl Iterator<Item = &mut TextColumn> {
        self.attributes.iter_mut().map(|(_, values)| values)
    }

    /// Adds or replaces an attribute, whose values are in vertex order.
    pub fn set_attribute(&mut self, name: &str, values: TextColumn) {
        match self.attributes.iter_mut().find(|(known, _)| known == name) {
            Some((_, old)) => *old = values,
            None => self.attributes.push((name.to_owned(), values)),
        }
    }
}
