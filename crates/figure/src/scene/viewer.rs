//! What the viewer offers besides the picture: other colourings, each by the picture's own rules, and every vertex's label.

use std::borrow::Cow;

use batchlayout_model::TextColumn;

use super::Scene;
use crate::colouring::Colouring;
use crate::{ColorAs, ColorBy, SMALL, Style, labels};

impl Scene<'_> {
    /// Colours the vertices by a choice that needs no attribute.
    pub fn colouring_by(&self, choice: &ColorBy) -> Colouring {
        Colouring::new(&self.subject, Some(choice), &Style::new(), &self.look, &self.theme)
    }

    /// Colours the vertices by a column.
    pub fn colouring_by_column(&self, name: &str, values: &TextColumn, color_as: ColorAs) -> Colouring {
        let mut colouring = self.colouring_by(&ColorBy::None);
        colouring.vertices =
            colouring.by_column(name, values, self.subject.vertices.len(), color_as, &self.theme);
        colouring.complete(self.subject.graph, &self.viewport, false);
        colouring
    }

    /// Gives a vertex's label, whether or not the picture shows it.
    pub fn label_of(&self, vertex: usize) -> Cow<'_, str> {
        labels::text(&self.subject, &self.style, vertex)
    }

    /// Lists the vertices, most important first.
    pub fn ranked(&self) -> Vec<u32> {
        labels::ranked(&self.importance)
    }

    /// Tells whether the dots' sizes show their degrees without having been asked to.
    pub fn is_sized_by_degree(&self) -> bool {
        self.style.size_by.is_none() && self.look.sizes.is_empty() && self.shapes.marks.len() <= SMALL
    }

    /// Tells whether routes, edges' labels or boxes tie the marks to their sizes.
    pub fn is_rigid(&self) -> bool {
        let has_more = self.is_routed() || self.has_boxes() || !self.shapes.edge_labels.is_empty();
        has_more && self.strokes.is_some() && self.viewport.depths.is_none()
    }
}
