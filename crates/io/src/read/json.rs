//! Node-link JSON, as networkx, d3, graphology, Cytoscape.js, vis.js and VOSviewer write it.

use std::borrow::Cow;

use batchlayout_model::TextColumn;
use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::Direction;

use super::Parsed;
use super::collector::{Collector, upright};
use crate::error::{Parse, fail};
use crate::ids::Ids;
use crate::syntax::json::Json;
use crate::syntax::keys::{GROUPS, IS_ROUTED, OF_A_ROUTE};
use crate::syntax::nested::{Members, Tree, find, take};
use crate::{Reader, SCALE_KEY};

/// The objects in which libraries keep an item's attributes.
const WRAPPERS: [&str; 3] = ["attributes", "data", "metadata"];
const AXES: [&str; 3] = ["x", "y", "z"];

/// What a link's ends mean is known only once all nodes are read, and they may come last.
struct Document<'a> {
    reader: &'a Reader,
    collector: Collector,
    nodes: u32,
    /// The names of nodes that have no id, and their vertices.
    names: Ids,
    named: Vec<u32>,
    /// The collector's edges lie between these, until the file ends.
    ends: Ids,
    typed_ends: TextColumn,
    has_string_end: bool,
    has_string_id: bool,
    has_list: bool,
    has_edge_list: bool,
    /// networkx wraps no attributes, so there an object is a value whatever its key.
    is_networkx: bool,
    is_vosviewer: bool,
    /// Whether we gave its edges routes, which belong to that layout.
    is_routed: bool,
}

pub(super) fn parse(text: &str, reader: &Reader) -> Parse<Parsed> {
    let mut json = Json::new(text, reader.limits);
    let mut document = Document {
        reader,
        collector: Collector::new(reader),
        nodes: 0,
        names: Ids::default(),
        named: Vec::new(),
        ends: Ids::default(),
        typed_ends: TextColumn::default(),
        has_string_end: false,
        has_string_id: false,
        has_list: false,
        has_edge_list: false,
        is_networkx: false,
        is_vosviewer: false,
        is_routed: false,
    };
    match json.peek() {
        Some(b'[') => document.items(&mut json)?,
        _ => document.graph(&mut json, false)?,
    }
    if json.peek().is_some() {
        return Err(json.0.expected("the end of the file"));
    }
    if !document.has_list {
        fail!(0, "this is not node-link JSON: it has no list of \"nodes\", \"links\" or \"edges\"");
    }
    if !document.has_edge_list && document.nodes > 1 {
        document
            .collector
            .description
            .warn("there is no list of \"links\" or \"edges\", so the graph has no edge");
    }
    document.finish()
}

impl Document<'_> {
    /// In the inner object `graph`, whatever is not the graph's structure is its attribute.
    fn graph(&mut self, json: &mut Json, is_inner: bool) -> Parse<()> {
        let mut inner = None;
        let has_structure = is_inner && !self.has_list && !self.is_networkx;
        json.object(|json, key| match (&*key, json.peek()) {
            _ if is_inner && self.is_networkx => self.graph_attribute(&key, &Tree::read(json)?),
            _ if is_inner && !has_structure => self.setting(&key, &Tree::read(json)?, is_inner),
            // Whether it is the graph, or only holds attributes, is known once the outer object ends.
            ("graph", Some(b'{')) if !is_inner => {
                inner = Some(json.0.at);
                json.skip()
            }
            ("nodes" | "vertices" | "items", Some(b'[')) if key != "items" || self.is_vosviewer => {
                self.has_list = true;
                json.array(|json| self.node(json.0.at, Tree::read(json)?, None))
            }
            ("nodes", Some(b'{')) => {
                json.object(|json, id| self.node(json.0.at, Tree::read(json)?, Some(id)))
            }
            ("links" | "edges", Some(b'[')) => {
                self.has_list = true;
                self.has_edge_list = true;
                json.array(|json| self.link(json.0.at, Tree::read(json)?))
            }
            ("elements", Some(b'[')) => self.items(json),
            ("network" | "elements" | "options", Some(b'{')) => {
                self.is_vosviewer = key == "network";
                self.graph(json, false)
            }
            ("adjacency", Some(b'[')) => {
                fail!(json.0.at, "this is networkx's adjacency JSON; save it with node_link_data")
            }
            _ => self.setting(&key, &Tree::read(json)?, is_inner),
        })?;
        let Some(start) = inner else { return Ok(()) };
        let end = std::mem::replace(&mut json.0.at, start);
        self.graph(json, true)?;
        json.0.at = end;
        Ok(())
    }

    fn setting(&mut self, key: &str, value: &Tree, is_inner: bool) -> Parse<()> {
        match (key, value) {
            ("directed", Tree::Leaf(text, Kind::Boolean)) => self.collector.direct_graph(text == "true"),
            ("type", Tree::Leaf(text, _)) if !is_inner => {
                self.collector.direct_graph(text == "directed" || text == "mixed")
            }
            ("multigraph" | "multi", Tree::Leaf(text, Kind::Boolean)) => {
                self.collector.original.is_multigraph = text == "true";
                self.is_networkx = key == "multigraph";
            }
            (_, Tree::Object(members)) if WRAPPERS.contains(&key) => {
                members.iter().try_for_each(|(name, value)| self.graph_attribute(name, value))?
            }
            (IS_ROUTED, _) if !is_inner => self.is_routed = true,
            (GROUPS, Tree::List(groups)) if !is_inner && self.collector.scale.is_some() => {
                groups.iter().for_each(|group| self.group(group))
            }
            _ if is_inner || key == SCALE_KEY => self.graph_attribute(key, value)?,
            _ => {}
        }
        Ok(())
    }

    /// Reads a group, as our writer gives it.
    fn group(&mut self, group: &Tree) {
        let Tree::Object(members) = group else { return };
        let member =
            |name: &str| find(members, &[name]).map(|place| &members[place].1).filter(|own| is_id(own));
        let Some(id) = member("id").map(id_text) else { return };
        let parents = &mut self.collector.parents;
        parents.name(&id, member("label").map_or("", Tree::text));
        member("parent").into_iter().for_each(|parent| parents.link(&id, &id_text(parent)));
        if let Some(Tree::List(children)) = member("members") {
            children.iter().for_each(|child| parents.link(&id_text(child), &id));
        }
    }

    fn graph_attribute(&mut self, name: &str, value: &Tree) -> Parse<()> {
        value.with_value(|value| self.collector.describe_graph(name, value));
        Ok(())
    }

    /// A list of edges, or Cytoscape's list of both nodes and edges.
    fn items(&mut self, json: &mut Json) -> Parse<()> {
        self.has_list = true;
        json.array(|json| {
            let offset = json.0.at;
            let item = Tree::read(json)?;
            if is_node(&item) { self.node(offset, item, None) } else { self.link(offset, item) }
        })
    }

    /// An object's own members, and then those that it wraps. Also says whether it wraps `attributes`.
    fn unwrapped<'a>(&self, members: Members<'a>) -> (Members<'a>, bool) {
        let is_wrapper = |(name, value): &(Cow<str>, Tree)| {
            WRAPPERS.contains(&&**name) && matches!(value, Tree::Object(_))
        };
        if self.is_networkx || !members.iter().any(is_wrapper) {
            return (members, false);
        }
        let (wrappers, mut all): (Members, Members) = members.into_iter().partition(is_wrapper);
        all.retain(|(name, value)| name != "group" || !["nodes", "edges"].contains(&value.text()));
        let has_attributes = wrappers.iter().any(|(name, _)| name == "attributes");
        for (_, wrapper) in wrappers {
            if let Tree::Object(members) = wrapper {
                all.extend(self.unwrapped(members).0);
            }
        }
        (all, has_attributes)
    }

    fn node<'a>(&mut self, offset: usize, item: Tree<'a>, key: Option<Cow<'a, str>>) -> Parse<()> {
        let is_cytoscape =
            !self.is_networkx && matches!(&item, Tree::Object(members) if find(members, &["data"]).is_some());
        let (mut members, has_attributes) = match item {
            Tree::Object(members) => self.unwrapped(members),
            _ if key.is_some() => (Vec::new(), false),
            id => (vec![("id".into(), id)], false),
        };
        // graphology's id is `key`, and any `id` is an attribute.
        let keys = if has_attributes { ["key", "id"] } else { ["id", "key"] };
        let exact = keys.into_iter().find_map(|key| members.iter().position(|(name, _)| name == key));
        let id =
            key.map(|key| Tree::Leaf(key, Kind::Text)).or_else(|| exact.map(|place| members.remove(place).1));
        let has_id = id.is_some();
        let id = id.unwrap_or_else(|| Tree::Leaf(self.nodes.to_string().into(), Kind::Integer));
        if !is_id(&id) {
            fail!(offset, "the node's id is null or an object");
        }
        let vertex = self.collector.declare(&id_text(&id), offset)?;
        id.with_value(|id| self.collector.type_id(vertex, id));
        if let Some((_, parent)) = members
            .iter()
            .find(|(name, own)| is_cytoscape && name == "parent" && is_id(own) && !own.text().is_empty())
        {
            self.collector.parents.link(&id_text(&id), parent.text());
        }
        self.nodes += 1;
        self.has_string_id |= !is_number(&id);
        if let Some(name) =
            find(&members, &["name", "label"]).filter(|_| !has_id).map(|place| members[place].1.text())
        {
            if !self.collector.is_whole {
                self.collector.describe_vertex(vertex, "label", Value::untyped(name));
            }
            if self.names.number(name) as usize == self.named.len() {
                self.named.push(vertex);
            }
        }
        for (name, value) in &members {
            if !self.place(vertex, name, value) || self.is_networkx {
                value.with_value(|value| self.collector.describe_vertex(vertex, name, value));
            }
        }
        Ok(())
    }

    /// Takes the member as the vertex's position, if it is one. In a file of ours, only `x`, `y` and `z` are.
    fn place(&mut self, vertex: u32, name: &str, value: &Tree) -> bool {
        match (name, value) {
            _ if self.collector.scale.is_some() => return false,
            ("pos", Tree::List(items)) => {
                for (axis, item) in AXES.into_iter().zip(items) {
                    self.collector.place(vertex, axis, item.text());
                }
            }
            ("position", Tree::Object(members)) => {
                for (axis, item) in members.iter().filter(|(axis, _)| AXES.contains(&&**axis)) {
                    self.collector.place(vertex, axis, &upright(axis, item.text()));
                }
            }
            _ => return false,
        }
        true
    }

    fn link(&mut self, offset: usize, item: Tree) -> Parse<()> {
        self.has_edge_list = true;
        let (mut members, has_attributes) = match item {
            Tree::Object(members) => self.unwrapped(members),
            Tree::List(items) => (positional(items), false),
            Tree::Leaf(..) => fail!(offset, "expected an edge: an object, or an array of its ends"),
        };
        let u = self.end(take(&mut members, &["source", "from", "source_id"]), "source", offset)?;
        let v = self.end(take(&mut members, &["target", "to", "target_id"]), "target", offset)?;
        let weight = self.reader.weight_among(&members, offset, &mut self.collector.description)?;
        self.collector.push_edge(u, v, weight);
        let has_keys = self.collector.original.is_multigraph || has_attributes;
        for (name, value) in &members {
            match (&**name, value) {
                (name, _) if self.is_routed && OF_A_ROUTE.contains(&name) => {}
                ("key", _) if has_keys => value.with_value(|key| self.collector.name_edge(key)),
                ("undirected", Tree::Leaf(text, Kind::Boolean)) if !self.is_networkx => self
                    .collector
                    .direct_edge(if text == "true" { Direction::Undirected } else { Direction::Directed }),
                _ => value.with_value(|value| self.collector.describe_edge(name, value)),
            }
        }
        Ok(())
    }

    fn end(&mut self, end: Option<Tree>, name: &str, offset: usize) -> Parse<u32> {
        // d3 puts whole nodes in its links.
        let end = match end {
            Some(Tree::Object(node)) => take(&mut self.unwrapped(node).0, &["id", "key", "name", "index"]),
            end => end,
        };
        let Some(end) = end.filter(is_id) else { fail!(offset, "the edge has no \"{name}\"") };
        self.has_string_end |= !is_number(&end);
        let number = self.ends.number(&id_text(&end));
        if self.collector.is_whole && number as usize == self.typed_ends.len() {
            end.with_value(|end| self.typed_ends.push_value(Some(end)));
        }
        Ok(number)
    }

    fn finish(mut self) -> Parse<Parsed> {
        let ends = || (0..self.ends.names.len()).map(|end| self.ends.names.get(end));
        let declared = self.collector.ids.names.len();
        let as_index = |end: &str| {
            end.parse().ok().filter(|&index| index < self.nodes && self.nodes as usize == declared)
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
        for (end, &vertex) in vertices.iter().enumerate().filter(|&(_, &vertex)| vertex as usize >= declared)
        {
            if let Some(id) = self.typed_ends.value(end) {
                self.collector.type_id(vertex, id);
            }
        }
        for end in self.collector.edges.ends_mut().as_flattened_mut() {
            *end = vertices[*end as usize];
        }
        Ok(self.collector.finish())
    }
}

fn is_id(id: &Tree) -> bool {
    !matches!(id, Tree::Leaf(_, Kind::Null) | Tree::Object(_))
}

fn is_number(id: &Tree) -> bool {
    matches!(id, Tree::Leaf(_, Kind::Integer | Kind::Real))
}

/// Whether an item of a mixed list has an id and no ends.
fn is_node(item: &Tree) -> bool {
    let Tree::Object(members) = item else { return false };
    match find(members, &["data"]).map(|place| &members[place].1) {
        Some(Tree::Object(data)) => {
            let group = find(members, &["group"]).map(|place| members[place].1.text());
            let has_ends = |members: &Members| {
                find(members, &["source", "from"]).and(find(members, &["target", "to"])).is_some()
            };
            group == Some("nodes") || (group != Some("edges") && !has_ends(data) && !has_ends(members))
        }
        _ => false,
    }
}

/// An edge as `[source, target]`, with a weight or an object of attributes after them.
fn positional(items: Vec<Tree>) -> Members {
    let mut members = Vec::new();
    for (name, item) in ["source", "target", "weight"].into_iter().zip(items) {
        match (name, item) {
            ("weight", Tree::Object(attributes)) => members.extend(attributes),
            (_, item) => members.push((name.into(), item)),
        }
    }
    members
}

/// networkx writes a tuple as an array.
fn id_text<'a>(id: &'a Tree) -> Cow<'a, str> {
    match id {
        Tree::List(parts) => format!("({})", parts.iter().map(id_text).collect::<Vec<_>>().join(", ")).into(),
        _ => id.text().into(),
    }
}
