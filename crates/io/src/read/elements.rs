//! What GraphML and GEXF share: nested nodes and edges, with declared attributes and their defaults.

use std::collections::HashMap;

use super::collector::Collector;
use super::push;
use super::xml::Element;
use crate::Reader;
use crate::error::Parse;

/// A default is copied to every vertex, so only this many are applied, and only this long.
const MOST_DEFAULTS: usize = 32;
const LONGEST_DEFAULT: usize = 128;

enum Item {
    Node(u32),
    Edge { ends: [u32; 2], weight: Option<f64> },
}

pub(super) struct Elements<'a> {
    pub collector: Collector,
    reader: &'a Reader,
    open: Vec<Item>,
    /// For nodes and then for edges: each attribute's name by its key, and the defaults by name.
    names: [HashMap<String, String>; 2],
    defaults: [Vec<(String, String)>; 2],
    /// The attribute declared last, and whether it is for nodes and for edges.
    declared: (String, [bool; 2]),
}

impl<'a> Elements<'a> {
    pub fn new(reader: &'a Reader) -> Self {
        let (collector, open, names, defaults, declared) = Default::default();
        Self { collector, reader, open, names, defaults, declared }
    }

    /// Declares an attribute for `node`, `edge` or `all`.
    pub fn declare(&mut self, key: &str, name: &str, domain: &str) {
        let name: String = name.chars().take(LONGEST_DEFAULT).collect();
        let applies = ["node", "edge"].map(|kind| domain == kind || domain == "all");
        for kind in (0..2).filter(|&kind| applies[kind]) {
            self.names[kind].insert(key.to_owned(), name.clone());
        }
        self.declared = (name, applies);
    }

    /// Gives the attribute declared last its default.
    pub fn set_default(&mut self, value: &str) {
        for (defaults, applies) in self.defaults.iter_mut().zip(self.declared.1) {
            if applies && defaults.len() < MOST_DEFAULTS && value.len() <= LONGEST_DEFAULT {
                defaults.push((self.declared.0.clone(), value.to_owned()));
            }
        }
    }

    /// Opens a `node` or an `edge`.
    pub fn open(&mut self, element: &Element) -> Parse<()> {
        let offset = element.offset;
        let is_edge = element.name == "edge";
        let mut item = if is_edge {
            let mut end = |name| self.collector.vertex(element.required(name)?, offset);
            Item::Edge { ends: [end("source")?, end("target")?], weight: None }
        } else {
            Item::Node(self.collector.declare(element.required("id")?, offset)?)
        };
        for (name, value) in &self.defaults[usize::from(is_edge)] {
            item.set(name, value, self.reader, &mut self.collector, offset)?;
        }
        self.open.push(item);
        Ok(())
    }

    pub fn close(&mut self) {
        if let Some(Item::Edge { ends: [u, v], weight }) = self.open.pop() {
            push(&mut self.collector.edges, u, v, weight);
        }
    }

    /// Sets an attribute of the innermost node or edge by its name.
    pub fn set(&mut self, name: &str, value: &str, offset: usize) -> Parse<()> {
        self.open
            .last_mut()
            .map_or(Ok(()), |item| item.set(name, value, self.reader, &mut self.collector, offset))
    }

    /// Sets an attribute of the innermost node or edge by its key. An undeclared key is its own name.
    pub fn set_by_key(&mut self, key: &str, value: &str, offset: usize) -> Parse<()> {
        let Some(item) = self.open.last_mut() else { return Ok(()) };
        let name = self.names[usize::from(matches!(item, Item::Edge { .. }))].get(key);
        item.set(name.map_or(key, String::as_str), value, self.reader, &mut self.collector, offset)
    }
}

impl Item {
    fn set(
        &mut self,
        name: &str,
        value: &str,
        reader: &Reader,
        collector: &mut Collector,
        offset: usize,
    ) -> Parse<()> {
        match self {
            Self::Node(vertex) => collector.attributes.set(*vertex, name, value),
            Self::Edge { weight: slot, .. } if reader.is_weight(name) && !value.trim().is_empty() => {
                *slot = reader.values().read(value, offset, &mut collector.description.has_unused_weights)?
            }
            Self::Edge { .. } => {}
        }
        Ok(())
    }
}
