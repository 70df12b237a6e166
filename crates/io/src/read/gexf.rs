//! GEXF 1.0 to 1.3. A dynamic graph is read as the union over all times.

use batchlayout_model::column::{Kind, Value};
use batchlayout_model::edges::Direction;

use super::elements::{Elements, typed};
use super::xml::{Element, Handler};
use super::{Parsed, xml};
use crate::error::Parse;
use crate::{Reader, SCALE_KEY};

struct Gexf<'a> {
    elements: Elements<'a>,
    /// Whose attributes are being declared.
    class: String,
}

pub(super) fn parse(text: &str, reader: &Reader) -> Parse<Parsed> {
    let mut handler = Gexf { elements: Elements::new(reader), class: String::new() };
    xml::read(text, "gexf", &reader.limits, &mut handler)?;
    Ok(handler.elements.collector.finish())
}

fn direction(name: &str) -> Direction {
    match &*name.trim().to_ascii_lowercase() {
        "directed" | "dir" => Direction::Directed,
        "mutual" | "dou" => Direction::Mutual,
        _ => Direction::Undirected,
    }
}

/// `#rrggbb`.
fn colour(element: &Element) -> Option<String> {
    let channel = |name: &str| Some(element.get(name)?.trim().parse::<f32>().ok()?.round() as u8);
    match element.get("hex") {
        Some(hex) => Some(hex.to_ascii_lowercase()),
        None => Some(format!("#{:02x}{:02x}{:02x}", channel("r")?, channel("g")?, channel("b")?)),
    }
}

impl Gexf<'_> {
    /// Makes an attribute, under `name`, of the element's `source`.
    fn keep(&mut self, element: &Element, source: &str, name: &str, kind: Kind) -> Parse<()> {
        element.get(source).map_or(Ok(()), |text| self.elements.set(name, typed(text, kind), element.offset))
    }

    fn keep_look(&mut self, element: &Element) -> Parse<()> {
        match element.name {
            "color" => {
                if let Some(colour) = colour(element) {
                    self.elements.set("viz:color", Value::new(&colour, Kind::Text), element.offset)?;
                }
                self.keep(element, "a", "viz:alpha", Kind::Real)
            }
            "size" => self.keep(element, "value", "viz:size", Kind::Real),
            "thickness" => self.keep(element, "value", "viz:thickness", Kind::Real),
            "shape" => {
                self.keep(element, "value", "viz:shape", Kind::Text)?;
                self.keep(element, "uri", "viz:uri", Kind::Text)
            }
            _ => Ok(()),
        }
    }

    fn note_unkept(&mut self, element: &Element) {
        let original = &mut self.elements.collector.original;
        if element.name == "spell"
            || ["start", "end", "timestamp"].iter().any(|name| element.get(name).is_some())
        {
            original.note_unkept("times");
        }
    }
}

impl Handler for Gexf<'_> {
    fn open(&mut self, element: &Element) -> Parse<()> {
        if self.elements.collector.is_whole {
            self.note_unkept(element);
            self.keep_look(element)?;
        }
        match element.name {
            "graph" => {
                let default = direction(element.get("defaultedgetype").unwrap_or_default());
                self.elements.collector.direct_graph(default == Direction::Directed);
                self.elements.collector.original.direction = default;
                if element.get("name").is_some_and(|name| !name.is_empty()) {
                    self.keep(element, "name", "name", Kind::Text)?;
                }
            }
            "attributes" => element.get("class").unwrap_or("node").clone_into(&mut self.class),
            "attribute" => {
                let key = element.required("id")?;
                self.elements.declare(
                    key,
                    element.get("title").unwrap_or(key),
                    element.get("type"),
                    &self.class,
                );
            }
            "node" => {
                self.elements.open_node(element)?;
                self.keep(element, "label", "label", Kind::Text)?;
            }
            "edge" => {
                let default = self.elements.collector.original.direction;
                self.elements.open_edge(element, element.get("type").map_or(default, direction))?;
                self.keep(element, "label", "label", Kind::Text)?;
                self.keep(element, "weight", "weight", Kind::Real)?;
                self.keep(element, "kind", "kind", Kind::Text)?;
            }
            "parent" => element.get("for").into_iter().for_each(|parent| self.elements.add_parent(parent)),
            "position" => {
                for axis in ["x", "y", "z"] {
                    self.elements.place(axis, element.get(axis).unwrap_or_default());
                }
            }
            "attvalue" => {
                let key = element.get("id").map_or_else(|| element.required("for"), Ok)?;
                if let Some(value) = element.get("value") {
                    self.elements.set_by_key(key, value, element.offset)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, name: &str, text: &str, _: usize) -> Parse<()> {
        let collector = &mut self.elements.collector;
        match (name, text.strip_prefix(SCALE_KEY)) {
            ("node" | "edge", _) => self.elements.close(),
            ("default", _) => self.elements.set_default(text),
            ("keywords", Some(scale)) => {
                collector.describe_graph(SCALE_KEY, Value::untyped(scale.trim_start_matches('=')))
            }
            ("description", _) if !text.trim().is_empty() => {
                collector.describe_graph(name, Value::new(text, Kind::Text))
            }
            _ => {}
        }
        Ok(())
    }
}
