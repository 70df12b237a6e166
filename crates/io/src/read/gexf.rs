//! GEXF 1.0 to 1.3. Hierarchies are flattened, and a dynamic graph is read as the union over all times.

use super::Parsed;
use super::elements::Elements;
use super::xml::{self, Element, Handler};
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

impl Handler for Gexf<'_> {
    fn open(&mut self, element: &Element) -> Parse<()> {
        let mut copied: &[&str] = &[];
        match element.name {
            "attributes" => element.get("class").unwrap_or("node").clone_into(&mut self.class),
            "attribute" => {
                let key = element.required("id")?;
                self.elements.declare(key, element.get("title").unwrap_or(key), &self.class);
            }
            "node" | "edge" => {
                self.elements.open(element)?;
                copied = &["label", "weight"];
            }
            "position" => copied = &["x", "y", "z"],
            "attvalue" => {
                let key = element.get("id").map_or_else(|| element.required("for"), Ok)?;
                self.elements.set_by_key(key, element.get("value").unwrap_or_default(), element.offset)?;
            }
            _ => {}
        }
        copied.iter().try_for_each(|name| {
            self.elements.set(name, element.get(name).unwrap_or_default(), element.offset)
        })
    }

    fn close(&mut self, name: &str, text: &str, _: usize) -> Parse<()> {
        match (name, text.strip_prefix(SCALE_KEY)) {
            ("node" | "edge", _) => self.elements.close(),
            ("default", _) => self.elements.set_default(text),
            ("keywords", Some(scale)) => self.elements.collector.set_scale(scale.trim_start_matches('=')),
            _ => {}
        }
        Ok(())
    }
}
