//! Node-link JSON, as networkx, d3, graphology, Cytoscape.js and vis.js write it.

mod syntax;

use std::borrow::Cow;

use batchlayout_graph::EdgeList;

use super::collector::Collector;
use super::scanner::Scanner;
use super::{Ids, Parsed, push};
use crate::Reader;
use crate::error::{Parse, fail};
use syntax::{Json, Scalar};

type Fields<'a> = Vec<(Cow<'a, str>, Scalar<'a>)>;

/// What a link's ends mean is known only once all nodes are read, and they may come last.
#[derive(Default)]
struct Document {
    collector: Collector,
    nodes: u32,
    /// The names of nodes that have no id, and their vertices.
    names: Ids,
    named: Vec<u32>,
    ends: Ids,
    links: EdgeList,
    has_string_end: bool,
    has_string_id: bool,
    has_list: bool,
}

pub(super) fn parse(text: &str, reader: &Reader) -> Parse<Parsed> {
    let mut json = Json(Scanner::new(text, reader.limits));
    let mut document = Document::default();
    match json.peek() {
        Some(b'[') => document.links(&mut json, reader)?,
        _ => document.graph(&mut json, reader)?,
    }
    if json.peek().is_some() {
        return Err(json.0.expected("the end of the file"));
    }
    if !document.has_list {
        fail!(0, "this is not node-link JSON: it has no list of \"nodes\", \"links\" or \"edges\"");
    }
    document.finish()
}

impl Document {
    fn graph(&mut self, json: &mut Json, reader: &Reader) -> Parse<()> {
        json.object(|json, key| match (&*key, json.peek()) {
            ("nodes" | "vertices", Some(b'[')) => {
                self.has_list = true;
                json.array(|json| self.node(json, None))
            }
            ("nodes", Some(b'{')) => json.object(|json, id| self.node(json, Some(id))),
            ("links" | "edges", Some(b'[')) => self.links(json, reader),
            ("graph" | "elements", Some(b'{')) => self.graph(json, reader),
            ("adjacency", Some(b'[')) => {
                fail!(json.0.at, "this is networkx's adjacency JSON; save it with node_link_data")
            }
            _ => json.value().map(drop),
        })
    }

    fn node<'a>(&mut self, json: &mut Json<'a>, key: Option<Cow<'a, str>>) -> Parse<()> {
        let is_object = json.peek() == Some(b'{');
        let offset = json.0.at;
        let mut fields: Fields =
            key.map(|text| ("id".into(), Scalar { text, is_string: true })).into_iter().collect();
        let mut has_attributes = false;
        if is_object {
            has_attributes =
                read_fields(json, &mut fields)? && fields.first().is_some_and(|(name, _)| name == "key");
        } else {
            fields.push(("id".into(), read_id(json)?));
        }
        // graphology's id is `key`, and any `id` after it is an attribute.
        let keys = if has_attributes { ["key", "id"] } else { ["id", "key"] };
        let id = keys
            .into_iter()
            .find_map(|key| fields.iter().position(|(name, _)| name == key))
            .map(|i| fields.remove(i).1);
        let vertex = self.collector.declare(
            &id.as_ref().map_or_else(|| self.nodes.to_string().into(), |id| id.text.clone()),
            offset,
        )?;
        self.nodes += 1;
        self.has_string_id |= id.as_ref().is_some_and(|id| id.is_string);
        if let Some(name) = field(&fields, &["name", "label"]).filter(|_| id.is_none()) {
            self.collector.attributes.set(vertex, "label", &name.text);
            if self.names.number(&name.text) as usize == self.named.len() {
                self.named.push(vertex);
            }
        }
        fields.iter().for_each(|(name, value)| self.collector.attributes.set(vertex, name, &value.text));
        Ok(())
    }

    fn links(&mut self, json: &mut Json, reader: &Reader) -> Parse<()> {
        self.has_list = true;
        json.array(|json| {
            let is_object = json.peek() == Some(b'{');
            let offset = json.0.at;
            let mut fields = Vec::new();
            if is_object {
                read_fields(json, &mut fields)?;
            } else {
                read_positional(json, &["source", "target", "weight"], &mut fields)?;
            }
            let mut end = |keys: &[&str]| match field(&fields, keys).filter(|end| !end.text.is_empty()) {
                Some(end) => {
                    self.has_string_end |= end.is_string;
                    Ok(self.ends.number(&end.text))
                }
                None => fail!(offset, "the edge has no \"{}\"", keys[0]),
            };
            let u = end(&["source", "from"])?;
            let v = end(&["target", "to"])?;
            let named = fields.iter().find(|(name, _)| reader.is_weight(name)).map(|(_, value)| value);
            let value = named.or_else(|| field(&fields, &["value"]).filter(|_| reader.weight.is_none()));
            let weight = match value.filter(|value| !value.text.is_empty()) {
                Some(value) => reader.values().read(
                    &*value.text,
                    offset,
                    &mut self.collector.description.has_unused_weights,
                )?,
                None => None,
            };
            push(&mut self.links, u, v, weight);
            Ok(())
        })
    }

    fn finish(mut self) -> Parse<Parsed> {
        let ends = || (0..self.ends.names.len()).map(|end| self.ends.names.get(end));
        let as_index = |end: &str| {
            end.parse()
                .ok()
                .filter(|&index| index < self.nodes && self.nodes as usize == self.collector.ids.names.len())
        };
        let as_name = |end: &str| self.names.find(end).map(|name| self.named[name as usize]);
        let mut vertices: Option<Vec<u32>> = None;
        if self.has_string_end {
            vertices = ends().map(as_name).collect();
        } else if ends().any(|end| self.collector.ids.find(end).is_none()) {
            // Older d3 links nodes by their place in the list.
            vertices = ends().map(as_index).collect();
            if vertices.is_some() && !self.has_string_id {
                self.collector
                    .description
                    .warn("some edges name no node's id, so all are read as places in the list of nodes");
            }
        }
        let vertices = match vertices {
            Some(vertices) => vertices,
            None => ends().map(|end| self.collector.vertex(end, 0)).collect::<Parse<_>>()?,
        };
        self.links.ends_mut().as_flattened_mut().iter_mut().for_each(|end| *end = vertices[*end as usize]);
        self.collector.edges = self.links;
        Ok(self.collector.finish())
    }
}

fn field<'a, 'b>(fields: &'a Fields<'b>, keys: &[&str]) -> Option<&'a Scalar<'b>> {
    keys.iter()
        .find_map(|key| fields.iter().find(|(name, _)| name.eq_ignore_ascii_case(key)))
        .map(|(_, value)| value)
}

/// An object's plain members, and those of the objects in which libraries keep attributes. Returns whether
/// there was such an object.
fn read_fields<'a>(json: &mut Json<'a>, fields: &mut Fields<'a>) -> Parse<bool> {
    let mut nested = false;
    json.object(|json, key| {
        let value = match (&*key, json.peek()) {
            ("attributes" | "data" | "position" | "metadata", Some(b'{')) => {
                nested = true;
                return read_fields(json, fields).map(drop);
            }
            ("pos", Some(b'[')) => return read_positional(json, &["x", "y", "z"], fields),
            ("id" | "source" | "target", _) => Some(read_id(json)?),
            _ => json.value()?,
        };
        fields.extend(value.map(|value| (key, value)));
        Ok(())
    })?;
    Ok(nested)
}

fn read_positional<'a>(json: &mut Json<'a>, names: &[&'static str], fields: &mut Fields<'a>) -> Parse<()> {
    let mut names = names.iter();
    json.array(|json| match names.next() {
        Some(&"weight") if json.peek() == Some(b'{') => read_fields(json, fields).map(drop),
        Some(&name) => read_id(json).map(|value| fields.push((name.into(), value))),
        None => json.value().map(drop),
    })
}

/// A scalar; a tuple, which networkx writes as an array; or a whole node, which d3 puts in its links.
fn read_id<'a>(json: &mut Json<'a>) -> Parse<Scalar<'a>> {
    let first = json.peek();
    let offset = json.0.at;
    if first == Some(b'[') {
        let mut parts = Vec::new();
        json.array(|json| read_id(json).map(|part| parts.push(part.text)))?;
        return Ok(Scalar { text: format!("({})", parts.join(", ")).into(), is_string: true });
    }
    if first == Some(b'{') {
        let mut fields = Vec::new();
        read_fields(json, &mut fields)?;
        let id = ["id", "key", "name", "index"]
            .into_iter()
            .find_map(|key| fields.iter().position(|(name, _)| name == key));
        return Ok(id.map_or(Scalar { text: "".into(), is_string: false }, |i| fields.swap_remove(i).1));
    }
    json.value()?.map_or_else(|| fail!(offset, "expected an id"), Ok)
}
