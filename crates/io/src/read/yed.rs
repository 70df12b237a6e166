//! The graphics that yEd keeps inside a GraphML `data` element.

use batchlayout_model::column::{Kind, Value};

use super::collector::upright;
use super::elements::Elements;
use super::xml::Element;
use crate::error::Parse;
use crate::text::number;

/// What one `data` element says of a look.
#[derive(Default)]
pub(super) struct Graphics {
    /// The elements that are open inside it.
    pub depth: usize,
    /// A group has a face for when it is open and one for when it is folded.
    faces: Option<Faces>,
    /// The depth of a label that is open and has yet to give its text.
    open_label: Option<usize>,
    has_label: bool,
}

struct Faces {
    depth: usize,
    active: usize,
    opened: usize,
}

impl Graphics {
    fn is_hidden(&self) -> bool {
        self.faces.as_ref().is_some_and(|faces| self.depth > faces.depth && faces.opened != faces.active + 1)
    }

    pub fn open(&mut self, element: &Element, elements: &mut Elements) -> Parse<()> {
        // A label's text stands before the elements that place it.
        self.take_label(element.text_before, elements, element.offset)?;
        self.depth += 1;
        if let Some(faces) = self.faces.as_mut().filter(|faces| self.depth == faces.depth + 1) {
            faces.opened += 1;
        }
        if self.is_hidden() {
            return Ok(());
        }
        let mut keep = |name: &str, source: &str, kind: Kind| match element.get(source) {
            Some(text) if elements.collector.is_whole => {
                elements.set(name, super::elements::typed(text, kind), element.offset)
            }
            _ => Ok(()),
        };
        match element.name {
            "Realizers" => {
                let active = element.get("active").and_then(|active| active.parse::<u16>().ok()).unwrap_or(0);
                self.faces = Some(Faces { depth: self.depth, active: active.into(), opened: 0 });
            }
            "NodeLabel" | "EdgeLabel" => self.open_label = Some(self.depth),
            "Fill" | "LineStyle" => keep("viz:color", "color", Kind::Text)?,
            "Shape" => keep("shape_type", "type", Kind::Text)?,
            "Geometry" => {
                keep("viz:width", "width", Kind::Real)?;
                keep("viz:height", "height", Kind::Real)?;
                for (axis, side) in [("x", "width"), ("y", "height")] {
                    let value = |name| element.get(name).and_then(number);
                    if let Some(corner) = value(axis) {
                        let centre = corner + value(side).unwrap_or(0.0) / 2.0;
                        elements.place(axis, &upright(axis, &centre.to_string()));
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    pub fn close(&mut self, text: &str, elements: &mut Elements, offset: usize) -> Parse<()> {
        self.take_label(text, elements, offset)?;
        self.depth -= 1;
        Ok(())
    }

    /// The first label with any text counts.
    fn take_label(&mut self, text: &str, elements: &mut Elements, offset: usize) -> Parse<()> {
        if self.open_label.take() != Some(self.depth) || self.has_label || text.trim().is_empty() {
            return Ok(());
        }
        self.has_label = true;
        elements.set("label", Value::new(text.trim(), Kind::Text), offset)
    }
}
