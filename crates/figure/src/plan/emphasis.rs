//! What stands out: highlighted vertices, the size of dots, and the classes that may be regions.

use batchlayout_model::look::Form;

use super::Plan;
use crate::bundles::Islands;
use crate::colouring::{Classes, Entries};
use crate::marks::LEAST_RADIUS;
use crate::{ColorBy, SMALL};

/// The factor on the opacity of what is not highlighted.
const FADED: f32 = 0.3;
/// A highlighted dot has a radius of at least so many ems, and at least so many times its own.
const HIGHLIGHTED: [f32; 2] = [0.42, 1.3];
/// By default, at most so many highlighted vertices are named.
const MOST_NAMED: usize = 200;
/// A smaller graph has no regions and no bundles by default.
const FEWEST_FOR_A_MAP: usize = 100;

/// The classes that may be regions.
pub(crate) struct Territories {
    pub classes: Classes,
    /// Whether the vertices' colours show them.
    pub are_coloured: bool,
}

impl Plan<'_> {
    /// Sizes that the style asks for, once the dots are made.
    pub(super) fn resize_dots(&mut self) {
        if let Some(width) = self.style.vertex_size.filter(|_| !self.shapes.marks.is_empty()) {
            let mut radii: Vec<f32> = self.shapes.marks.iter().map(|mark| mark.half[0]).collect();
            let middle = radii.len() / 2;
            let factor = width as f32 / 2.0 / *radii.select_nth_unstable_by(middle, f32::total_cmp).1;
            self.shapes.marks.iter_mut().for_each(|mark| mark.half = mark.half.map(|half| factor * half));
            self.shapes.disc_opacity =
                self.shapes.disc_opacity.max((width as f32 / (4.0 * LEAST_RADIUS)).min(1.0));
        }
    }

    /// Marks the highlighted vertices as the most important, once the dots have their sizes.
    pub(super) fn highlight(&mut self) {
        if self.style.highlighted.is_empty() {
            return;
        }
        self.fading = FADED;
        self.is_highlighted = vec![false; self.shapes.marks.len()];
        self.style.highlighted.iter().for_each(|&v| self.is_highlighted[v as usize] = true);
        (0..self.importance.len())
            .filter(|&v| self.is_highlighted[v])
            .for_each(|v| self.importance[v] += 2.0);
    }

    /// Enlarges the highlighted dots, and makes them the ones that are named.
    pub(super) fn enlarge_highlighted(&mut self) {
        if self.is_highlighted.is_empty() {
            return;
        }
        let count = self.is_highlighted.iter().filter(|&&is_own| is_own).count();
        // Very many must not hide each other.
        let least = HIGHLIGHTED[0]
            * self.shapes.font_size
            * (MOST_NAMED as f32 / count as f32).sqrt().clamp(0.2, 1.0);
        for v in (0..self.shapes.marks.len()).filter(|&v| self.is_highlighted[v]) {
            if self.shapes.marks[v].form != Form::Hidden {
                self.shapes.marks[v].half =
                    self.shapes.marks[v].half.map(|half| least.max(HIGHLIGHTED[1] * half));
            }
        }
        if self.style.labels.is_none() && !self.labels_all() {
            self.shapes.label_count = count.min(MOST_NAMED);
        }
    }

    pub(crate) fn is_highlighted(&self, v: usize) -> bool {
        self.is_highlighted.get(v) == Some(&true)
    }

    fn grouping(&self) -> Option<Classes> {
        if let Some(classes) =
            self.colouring.vertices.classes.as_ref().filter(|_| self.is_coloured_by_groups())
        {
            return Some(classes.clone());
        }
        Some(Classes::of_column(
            self.subject.vertices.attribute(self.style.groups.as_ref()?)?,
            self.importance.len(),
        ))
    }

    /// The attribute that the colours show.
    fn coloured_by(&self) -> Option<&String> {
        match &self.style.color_by {
            Some(ColorBy::Attribute(name) | ColorBy::Categories(name)) => Some(name),
            None if !self.colouring.is_own => self.style.groups.as_ref(),
            _ => None,
        }
    }

    fn is_coloured_by_groups(&self) -> bool {
        self.style.groups.is_some() && self.coloured_by() == self.style.groups.as_ref()
    }

    /// The layout's groups, if they lie apart at these `points`.
    pub(crate) fn islands(&self, points: &[[f64; 2]]) -> Option<Islands> {
        let classes =
            self.grouping().filter(|_| self.style.flow.is_none() && points.len() > FEWEST_FOR_A_MAP)?;
        Islands::new(self.subject.graph, classes.of_rows, classes.names.len(), points)
    }

    /// The classes that the colours show, or else the groups. Their names also take the place of their values in the legend.
    pub(super) fn make_territories(&mut self) {
        let are_coloured =
            self.colouring.vertices.classes.is_some() && self.style.color_by != Some(ColorBy::Component);
        let shown = if are_coloured { self.coloured_by() } else { self.style.groups.as_ref() };
        let names = self.style.group_names.clone().filter(|names| Some(&names.attribute) == shown);
        let rename = |value: &mut String| {
            names.iter().filter_map(|own| own.names.get(value).cloned()).next().map(|name| *value = name)
        };
        let is_a_map = self.shapes.marks.len() > FEWEST_FOR_A_MAP
            && !self.has_cards()
            && !self.has_boxes()
            && self.style.flow.is_none();
        let has_regions =
            is_a_map && !self.style.hides_regions && !(self.labels_all() && self.shapes.marks.len() <= SMALL);
        let classes = if are_coloured { self.colouring.vertices.classes.clone() } else { self.grouping() };
        if let Some(mut classes) = classes.filter(|_| has_regions) {
            classes.names.iter_mut().for_each(|value| _ = rename(value));
            self.territories = Some(Territories { classes, are_coloured });
        }
        let Some(key) = self.colouring.vertices.key.as_mut().filter(|_| are_coloured) else { return };
        if let Entries::Classes(entries) = &mut key.entries {
            entries.iter_mut().for_each(|entry| _ = rename(&mut entry.0));
        }
        self.hides_colour_key =
            names.is_some_and(|own| own.are_numbers && (has_regions || own.names.is_empty()));
    }
}
