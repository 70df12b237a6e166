//! GraphML. A nested graph is a group, and only the first graph counts.

use batchlayout_model::edges::Direction;
use batchlayout_model::values::boolean;

use super::elements::Elements;
use super::xml::{Element, Handler};
use super::yed::Graphics;
use super::{Parsed, xml};
use crate::Reader;
use crate::error::{Parse, fail};

struct GraphMl<'a> {
    elements: Elements<'a>,
    data: Option<Data>,
    /// Whether the edges of each open graph are directed.
    open_graphs: Vec<bool>,
    graphs: usize,
    open_ports: usize,
}

/// An open `data` or `default` element. Any markup may stand inside, and none of it is a node.
struct Data {
    /// `None` for a default.
    key: Option<String>,
    has_markup: bool,
    graphics: Graphics,
}

pub(super) fn parse(text: &str, reader: &Reader) -> Parse<Parsed> {
    let mut handler = GraphMl {
        elements: Elements::new(reader),
        data: None,
        open_graphs: Vec::new(),
        graphs: 0,
        open_ports: 0,
    };
    xml::read(text, "graphml", &reader.limits, &mut handler)?;
    let mut collector = handler.elements.collector;
    match handler.graphs {
        0 => fail!(text.len(), "the file has no <graph>"),
        1 => {}
        graphs => collector.description.warn(format!("only the first of {graphs} graphs is read")),
    }
    Ok(collector.finish())
}

impl GraphMl<'_> {
    fn open_graph(&mut self, element: &Element) {
        let inherited = self.open_graphs.last().copied().unwrap_or(false);
        let is_directed =
            element.get("edgedefault").map_or(inherited, |default| default.trim() == "directed");
        self.graphs += usize::from(self.open_graphs.is_empty());
        if self.graphs == 1 && self.open_graphs.is_empty() {
            self.elements.collector.direct_graph(is_directed);
        }
        self.open_graphs.push(is_directed);
    }

    fn open_edge(&mut self, element: &Element) -> Parse<()> {
        let by_default = self.open_graphs.last().copied().unwrap_or(false);
        let is_directed = element.get("directed").and_then(boolean).unwrap_or(by_default);
        self.elements
            .open_edge(element, if is_directed { Direction::Directed } else { Direction::Undirected })
    }
}

impl Handler for GraphMl<'_> {
    fn open(&mut self, element: &Element) -> Parse<()> {
        if let Some(data) = &mut self.data {
            data.has_markup = true;
            return data.graphics.open(element, &mut self.elements);
        }
        match element.name {
            "graph" => self.open_graph(element),
            "data" | "default" => {
                let key = (element.name == "data").then(|| element.get("key").unwrap_or_default().to_owned());
                self.data = Some(Data { key, has_markup: false, graphics: Graphics::default() });
            }
            _ if self.graphs > 1 => {}
            "key" => {
                let key = element.required("id")?;
                let name = element.get("attr.name").unwrap_or(key);
                self.elements.declare(
                    key,
                    name,
                    element.get("attr.type"),
                    element.get("for").unwrap_or("all"),
                );
            }
            "node" => self.elements.open_node(element)?,
            "edge" => self.open_edge(element)?,
            "port" => {
                self.open_ports += 1;
                self.elements.collector.original.note_unkept("ports");
            }
            "hyperedge" => {
                fail!(element.offset, "hyperedges cannot be drawn; replace each with a vertex and its edges")
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str, text: &str, offset: usize) -> Parse<()> {
        if let Some(data) = self.data.as_mut().filter(|data| data.graphics.depth > 0) {
            return data.graphics.close(text, &mut self.elements, offset);
        }
        match (self.data.take(), name) {
            (_, "graph") => drop(self.open_graphs.pop()),
            _ if self.graphs > 1 => {}
            (Some(Data { has_markup: true, .. }), _) => self
                .elements
                .collector
                .original
                .note_unkept("markup inside data, such as the rest of yEd's graphics"),
            // These belong to a port, or to the document.
            (Some(Data { key: Some(_), .. }), _) if self.open_ports > 0 || self.open_graphs.is_empty() => {}
            (Some(Data { key: Some(key), .. }), _) => self.elements.set_by_key(&key, text, offset)?,
            (Some(_), _) => self.elements.set_default(text),
            (None, "node" | "edge") => self.elements.close(),
            (None, "port") => self.open_ports -= 1,
            _ => {}
        }
        Ok(())
    }
}
