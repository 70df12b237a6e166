//! What GraphML and GEXF share: nested nodes and edges, with declared attributes and their defaults.

use std::collections::HashMap;

use batchlayout_model::TextColumn;
use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::Direction;
use batchlayout_model::values::boolean;

use super::collector::Collector;
use super::xml::Element;
use crate::Reader;
use crate::error::Parse;
use crate::syntax::keys::{GROUP_PREFIX, NETWORKX_KEY};

/// A default is copied to every vertex, so only this many are applied, and only this long.
const MOST_DEFAULTS: usize = 32;
const LONGEST_DEFAULT: usize = 128;
const LONGEST_NAME: usize = 1024;

/// GEXF's types of lists.
const LISTS: [&str; 6] = ["liststring", "listboolean", "listinteger", "listlong", "listfloat", "listdouble"];

/// Whose attribute a key is. The first two index [`GivenEdges::defaults`](crate::GivenEdges).
const DOMAINS: [&str; 3] = ["node", "edge", "graph"];
const NODE: usize = 0;
const EDGE: usize = 1;
const GRAPH: usize = 2;

enum Item {
    Node(u32),
    /// A group that we wrote, and that is no vertex. It has this id.
    Group(String),
    Edge(Edge),
}

/// An edge is added when it closes, as only then its weight is known.
struct Edge {
    ends: [u32; 2],
    weight: Option<f64>,
    direction: Direction,
    id: Option<String>,
    /// Each attribute's name, and then its value.
    attributes: TextColumn,
}

#[derive(Clone)]
struct Key {
    name: String,
    kind: Kind,
}

pub(super) struct Elements<'a> {
    pub collector: Collector,
    reader: &'a Reader,
    open: Vec<Item>,
    keys: [HashMap<String, Key>; 3],
    /// The attribute declared last, and the domains that it is for.
    declared: Option<(Key, [bool; 3])>,
}

/// The `text` as the `declared` kind, unless it is no such thing.
pub(super) fn typed(text: &str, declared: Kind) -> Value<'_> {
    let bare = text.trim();
    let digits = bare.strip_prefix(['-', '+']).unwrap_or(bare);
    match declared {
        Kind::Text => Value::new(text, Kind::Text),
        _ if bare.is_empty() => Value::untyped(""),
        Kind::Integer if !digits.is_empty() && digits.bytes().all(|c| c.is_ascii_digit()) => {
            Value::new(bare, Kind::Integer)
        }
        Kind::Integer | Kind::Real if bare.parse::<f64>().is_ok() => Value::new(bare, Kind::Real),
        Kind::Boolean if boolean(bare).is_some() => Value::new(bare, Kind::Boolean),
        _ => Value::new(text, Kind::Text),
    }
}

impl<'a> Elements<'a> {
    pub fn new(reader: &'a Reader) -> Self {
        Self {
            collector: Collector::new(reader),
            reader,
            open: Vec::new(),
            keys: Default::default(),
            declared: None,
        }
    }

    /// Declares an attribute for `node`, `edge`, `graph` or `all`.
    pub fn declare(&mut self, id: &str, name: &str, type_name: Option<&str>, domain: &str) {
        let kind = match &*type_name.unwrap_or_default().to_ascii_lowercase() {
            "int" | "integer" | "long" | "short" | "byte" | "biginteger" => Kind::Integer,
            "float" | "double" | "bigdecimal" => Kind::Real,
            "boolean" => Kind::Boolean,
            _ => Kind::Text,
        };
        let key = Key { name: name.chars().take(LONGEST_NAME).collect(), kind };
        let applies = DOMAINS.map(|known| domain == known || domain == "all");
        for (keys, _) in self.keys.iter_mut().zip(applies).filter(|&(_, applies)| applies) {
            keys.insert(id.to_owned(), key.clone());
        }
        if let Some(list) = type_name.and_then(|name| LISTS.into_iter().find(|list| *list == name)) {
            self.collector.original.lists.push((usize::from(applies[EDGE]), key.name.clone(), list));
        }
        self.declared = Some((key, applies));
    }

    /// Gives the attribute declared last its default.
    pub fn set_default(&mut self, text: &str) {
        let Some((key, applies)) = &self.declared else { return };
        let value = Value { is_default: true, ..typed(text, key.kind) };
        for domain in [NODE, EDGE].into_iter().filter(|&domain| applies[domain] && !value.is_absent()) {
            let defaults = &mut self.collector.original.defaults[domain];
            if defaults.len() < MOST_DEFAULTS && text.len() <= LONGEST_DEFAULT {
                let mut column = TextColumn::default();
                column.push_value(Some(value));
                defaults.push((key.name.clone(), column));
            } else {
                self.collector.original.note_unkept("the defaults past the limits");
            }
        }
        if applies[GRAPH] && !applies[NODE] {
            self.collector.describe_graph(&key.name, value);
        }
    }

    pub fn open_node(&mut self, element: &Element) -> Parse<()> {
        let id = element.required("id")?;
        if let Some(parent) = element.get("pid").map(str::to_owned).or(self.open_node_id()) {
            self.collector.parents.link(id, &parent);
        }
        if id.starts_with(GROUP_PREFIX) {
            self.open.push(Item::Group(id.into()));
            return Ok(());
        }
        let vertex = self.collector.declare(id, element.offset)?;
        self.open.push(Item::Node(vertex));
        self.apply_defaults(NODE, element.offset)
    }

    fn open_node_id(&self) -> Option<String> {
        match self.open.last()? {
            Item::Node(vertex) => Some(self.collector.ids.names.get(*vertex as usize).into()),
            Item::Group(id) => Some(id.clone()),
            Item::Edge(_) => None,
        }
    }

    /// Adds a parent to the innermost node.
    pub fn add_parent(&mut self, parent: &str) {
        if let Some(child) = self.open_node_id() {
            self.collector.parents.link(&child, parent);
        }
    }

    pub fn open_edge(&mut self, element: &Element, direction: Direction) -> Parse<()> {
        let source = self.collector.vertex(element.required("source")?, element.offset)?;
        let target = self.collector.vertex(element.required("target")?, element.offset)?;
        self.open.push(Item::Edge(Edge {
            ends: [source, target],
            weight: None,
            direction,
            id: element.get("id").filter(|_| self.collector.is_whole).map(str::to_owned),
            attributes: TextColumn::default(),
        }));
        self.apply_defaults(EDGE, element.offset)
    }

    fn apply_defaults(&mut self, domain: usize, offset: usize) -> Parse<()> {
        let defaults = std::mem::take(&mut self.collector.original.defaults[domain]);
        for (name, value) in defaults.iter().filter_map(|(name, column)| Some((name, column.value(0)?))) {
            self.set(name, value, offset)?;
        }
        self.collector.original.defaults[domain] = defaults;
        Ok(())
    }

    pub fn close(&mut self) {
        let Some(Item::Edge(edge)) = self.open.pop() else { return };
        self.collector.push_edge(edge.ends[0], edge.ends[1], edge.weight);
        self.collector.direct_edge(edge.direction);
        if let Some(id) = &edge.id {
            self.collector.name_edge(Value::untyped(id));
        }
        for row in (0..edge.attributes.len()).step_by(2) {
            if let Some(value) = edge.attributes.value(row + 1) {
                self.collector.describe_edge(edge.attributes.get(row), value);
            }
        }
    }

    /// Gives the innermost node a coordinate.
    pub fn place(&mut self, axis: &str, coordinate: &str) {
        if let Some(&Item::Node(vertex)) = self.open.last() {
            self.collector.place(vertex, axis, coordinate);
        }
    }

    /// Sets an attribute of the innermost node or edge, or else of the graph.
    pub fn set(&mut self, name: &str, value: Value, offset: usize) -> Parse<()> {
        match self.open.last_mut() {
            Some(Item::Node(vertex)) => self.collector.describe_vertex(*vertex, name, value),
            Some(Item::Group(id)) if name == "label" => self.collector.parents.name(id, value.text),
            Some(Item::Group(_)) => {}
            Some(Item::Edge(edge)) => {
                if self.reader.is_weight(name) && !value.text.trim().is_empty() {
                    edge.weight =
                        self.reader.weight_in(value.text, offset, &mut self.collector.description)?;
                }
                edge.attributes.push(name);
                edge.attributes.push_value(Some(value));
            }
            None => self.collector.describe_graph(name, value),
        }
        Ok(())
    }

    /// Sets an attribute by its key. An undeclared key is its own name.
    pub fn set_by_key(&mut self, id: &str, text: &str, offset: usize) -> Parse<()> {
        let domain = match self.open.last() {
            Some(Item::Node(_) | Item::Group(_)) => NODE,
            Some(Item::Edge(_)) => EDGE,
            None => GRAPH,
        };
        if let Some(Item::Edge(edge)) = self.open.last_mut().filter(|_| id == NETWORKX_KEY) {
            edge.id = Some(text.into());
            return Ok(());
        }
        let keys = std::mem::take(&mut self.keys[domain]);
        let result = match keys.get(id) {
            Some(key) => self.set(&key.name, typed(text, key.kind), offset),
            None => self.set(id, Value::untyped(text), offset),
        };
        self.keys[domain] = keys;
        result
    }
}
