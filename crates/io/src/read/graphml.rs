//! GraphML, with yEd's labels and positions. Nested graphs are flattened, and only the first graph counts.

use super::Parsed;
use super::elements::Elements;
use super::xml::{self, Element, Handler};
use crate::error::{Parse, fail};
use crate::{Reader, SCALE_KEY};

struct GraphMl<'a> {
    elements: Elements<'a>,
    /// The key of the open `data` element, until an element opens inside it.
    key: Option<String>,
    /// Inside `data`, any markup may stand, and none of it is a node.
    data_depth: usize,
    scale_key: String,
    graph_depth: usize,
    graphs: usize,
}

pub(super) fn parse(text: &str, reader: &Reader) -> Parse<Parsed> {
    let elements = Elements::new(reader);
    let mut handler = GraphMl {
        elements,
        key: None,
        data_depth: 0,
        scale_key: SCALE_KEY.into(),
        graph_depth: 0,
        graphs: 0,
    };
    xml::read(text, "graphml", &reader.limits, &mut handler)?;
    match handler.graphs {
        0 => fail!(text.len(), "the file has no <graph>"),
        1 => {}
        graphs => {
            handler.elements.collector.description.warn(format!("only the first of {graphs} graphs is read"))
        }
    }
    Ok(handler.elements.collector.finish())
}

impl Handler for GraphMl<'_> {
    fn open(&mut self, element: &Element) -> Parse<()> {
        if self.data_depth > 0 {
            self.data_depth += 1;
            self.key = None;
            for (axis, side) in
                [("x", "width"), ("y", "height")].into_iter().filter(|_| element.name == "Geometry")
            {
                let value = |name| element.get(name).and_then(crate::text::number);
                if let Some(corner) = value(axis) {
                    self.elements.set(
                        axis,
                        &(corner + value(side).unwrap_or(0.0) / 2.0).to_string(),
                        element.offset,
                    )?;
                }
            }
            return Ok(());
        }
        match element.name {
            "graph" => {
                self.graphs += usize::from(self.graph_depth == 0);
                self.graph_depth += 1;
            }
            "data" => (self.data_depth, self.key) = (1, element.get("key").map(str::to_owned)),
            _ if self.graphs > 1 => {}
            "key" => {
                let key = element.required("id")?;
                let name = element.get("attr.name").unwrap_or(key);
                if name == SCALE_KEY {
                    key.clone_into(&mut self.scale_key);
                }
                self.elements.declare(key, name, element.get("for").unwrap_or("all"));
            }
            "node" | "edge" => self.elements.open(element)?,
            "hyperedge" => {
                fail!(element.offset, "hyperedges cannot be drawn; replace each with a vertex and its edges")
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str, text: &str, offset: usize) -> Parse<()> {
        if self.data_depth > 0 {
            self.data_depth -= 1;
            match self.key.take() {
                Some(key) if key == self.scale_key => self.elements.collector.set_scale(text),
                Some(key) => self.elements.set_by_key(&key, text, offset)?,
                None if name == "NodeLabel" => self.elements.set("label", text.trim(), offset)?,
                None => {}
            }
            return Ok(());
        }
        match name {
            "graph" => self.graph_depth -= 1,
            "default" => self.elements.set_default(text),
            "node" | "edge" => self.elements.close(),
            _ => {}
        }
        Ok(())
    }
}
