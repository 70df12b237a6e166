//! Cards: vertices that grow to hold their labels, and how large they grow.

use std::borrow::Cow;
use std::f32::consts::SQRT_2;

use super::{Dash, Rgb};
use crate::{TextColumn, Vertices};

/// The usual size of a card's text, in points.
pub const FONT_SIZE: f32 = 14.0;
/// From one of a card's rims to the next.
pub const RING_GAP: f32 = 4.0;
/// Another tool's font may be this much wider than ours, in the text and in so many points on either side of it.
const FONT_SLACK: f32 = 1.1;
const SLACK_MARGIN: f32 = 8.0;

/// The figure that must fit around the label.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fit {
    Box,
    Diamond,
    Ellipse,
    /// The card shows no label, and keeps its least size.
    Nothing,
}

/// Lengths are in points.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Card {
    pub fit: Fit,
    /// Width and height.
    pub least: [f32; 2],
    /// Beside and above the label.
    pub margins: [f32; 2],
    /// Whether it is as wide as it is high.
    pub is_regular: bool,
    /// Whether the file's own tools keep its least size, whatever the label.
    pub is_fixed: bool,
    /// Whether each line of the label is a field, which those tools may set in a row or in a column.
    pub has_fields: bool,
    /// How much larger the figure that those tools draw may be than the one that we fit.
    pub slack: f32,
    /// The rims around the first.
    pub rings: f32,
    pub font_size: f32,
    pub font_colour: Option<Rgb>,
    pub pen_width: f32,
    pub dash: Dash,
}

/// A card for each vertex.
#[derive(Debug, Clone, Default)]
pub struct Cards {
    /// Vertices that follow each other mostly share one.
    distinct: Vec<Card>,
    places: Vec<u32>,
    /// Where there is no value, the id is shown. An empty label stays empty.
    pub labels: TextColumn,
    /// Only http and https, as other schemes can run code.
    pub links: TextColumn,
}

impl Card {
    /// Width and height around a label of this size, if it must hold one.
    pub fn size(&self, label: Option<[f32; 2]>) -> [f32; 2] {
        let least = self.least;
        let [width, height] =
            label.map_or([0.0; 2], |label| [0, 1].map(|k| label[k] + 2.0 * self.margins[k]));
        let needed = match self.fit {
            Fit::Nothing => return least,
            Fit::Box => [width, height],
            Fit::Diamond => [2.0 * width, 2.0 * height],
            // Where the least height has room to spare, an ellipse needs less width.
            Fit::Ellipse if SQRT_2 * height < least[1] => {
                [width / (1.0 - (height / least[1]) * (height / least[1])).sqrt(), 0.0]
            }
            Fit::Ellipse => [SQRT_2 * width, SQRT_2 * height],
        };
        let size = [0, 1].map(|k| needed[k].max(least[k]) + 2.0 * RING_GAP * self.rings);
        if self.is_regular { [size[0].max(size[1]); 2] } else { size }
    }

    /// A bound on what the file's own tools draw around such a label.
    pub fn most_size(&self, label: [f32; 2]) -> [f32; 2] {
        let label =
            label.map(|side| self.slack * FONT_SLACK * (side + 2.0 * SLACK_MARGIN) - 2.0 * SLACK_MARGIN);
        self.size(Some(label).filter(|_| !self.is_fixed))
    }
}

impl Cards {
    /// Adds the next vertex's.
    pub fn push(&mut self, card: Card) {
        if self.distinct.last() != Some(&card) {
            self.distinct.push(card);
        }
        self.places.push(self.distinct.len() as u32 - 1);
    }

    pub fn get(&self, vertex: usize) -> &Card {
        &self.distinct[self.places[vertex] as usize]
    }

    pub fn label<'a>(&'a self, vertices: &'a Vertices, vertex: usize) -> Cow<'a, str> {
        self.labels.value(vertex).map_or_else(|| vertices.id(vertex), |label| label.text.into())
    }
}
