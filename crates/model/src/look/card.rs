//! Cards: vertices that grow to hold their labels, and how large they grow.

use std::borrow::Cow;
use std::collections::HashMap;
use std::f32::consts::SQRT_2;

use super::{Content, Dash, Rgb};
use crate::{TextColumn, Vertices};

/// The usual size of a card's text, in points.
pub const FONT_SIZE: f32 = 14.0;
/// The points in an inch, in which DOT gives sizes.
pub const POINTS_IN_INCH: f32 = 72.0;
/// So many points lie between one of a card's rims and the next.
pub const RING_GAP: f32 = 4.0;
/// The figure that must fit around the label.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Fit {
    Box,
    Ellipse,
    /// The shape lies around the label's box, and is so many times as wide and as high.
    AroundBox([f32; 2]),
    /// The shape lies around the label's ellipse, and is so many times as large.
    AroundEllipse(f32),
    /// The card shows no label, and keeps its least size.
    Nothing,
}

/// Lengths are in points.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Card {
    /// How its size follows its label.
    pub fit: Fit,
    /// Width and height.
    pub least: [f32; 2],
    /// The margins beside and above the label.
    pub margins: [f32; 2],
    /// Whether it is as wide as it is high.
    pub is_regular: bool,
    /// Whether the file's own tools keep its least size, whatever the label.
    pub is_fixed: bool,
    /// Whether those tools may set its text much wider than our font is: bold, or with all letters alike.
    pub has_wide_font: bool,
    /// The factors by which a leaning polygon sticks out of the size that the file gives it.
    pub overhang: [f32; 2],
    /// The opacities of the fill and of the outline.
    pub opacities: [f32; 2],
    /// The rims around the first.
    pub rings: f32,
    /// The size of its text in points.
    pub font_size: f32,
    /// The colour of its text.
    pub font_colour: Option<Rgb>,
    /// The width of its outline in points.
    pub pen_width: f32,
    /// The pattern of its outline.
    pub dash: Dash,
}

/// A card for each vertex.
#[derive(Debug, Clone, Default)]
pub struct Cards {
    /// Vertices that follow each other mostly share one.
    distinct: Vec<Card>,
    places: Vec<u32>,
    /// The vertices' labels. Where one has none, its id is shown. An empty label stays empty.
    pub labels: TextColumn,
    /// The content of each vertex whose label is more than centred lines of plain text.
    pub contents: HashMap<u32, Content>,
    /// The vertices' links. They are only http and https, as other schemes can run code.
    pub links: TextColumn,
}

impl Default for Card {
    /// Graphviz's ellipse.
    fn default() -> Self {
        Self {
            fit: Fit::Ellipse,
            least: [54.0, 36.0],
            margins: [8.0, 4.0],
            is_regular: false,
            is_fixed: false,
            has_wide_font: false,
            overhang: [1.0; 2],
            opacities: [1.0; 2],
            rings: 0.0,
            font_size: FONT_SIZE,
            font_colour: None,
            pen_width: 1.0,
            dash: Dash::Solid,
        }
    }
}

impl Card {
    /// Width and height around a label of this size, if it must hold one.
    pub fn size(&self, label: Option<[f32; 2]>) -> [f32; 2] {
        let least = self.least;
        let [width, height] =
            label.map_or([0.0; 2], |label| [0, 1].map(|k| label[k] + 2.0 * self.margins[k]));
        // Where the least height has room to spare, an ellipse needs less width.
        let ellipse = if SQRT_2 * height < least[1] {
            [width / (1.0 - (height / least[1]) * (height / least[1])).sqrt(), height]
        } else {
            [SQRT_2 * width, SQRT_2 * height]
        };
        let needed = match self.fit {
            Fit::Nothing => return least,
            Fit::Box => [width, height],
            Fit::Ellipse => ellipse,
            Fit::AroundBox([across, down]) => [across * width, down * height],
            Fit::AroundEllipse(factor) => ellipse.map(|side| factor * side),
        };
        let inner = [0, 1].map(|k| needed[k].max(least[k]));
        let inner = if self.is_regular { [inner[0].max(inner[1]); 2] } else { inner };
        [0, 1].map(|k| inner[k] * self.overhang[k] + 2.0 * RING_GAP * self.rings)
    }

    /// The least size with which it takes this `size`.
    pub fn least_for(&self, size: [f32; 2]) -> [f32; 2] {
        let rings = if self.fit == Fit::Nothing { 0.0 } else { self.rings };
        [0, 1].map(|k| (size[k] - 2.0 * RING_GAP * rings) / self.overhang[k])
    }
}

impl Cards {
    /// The usual one for each vertex, around its label.
    pub fn plain(vertices: &Vertices) -> Self {
        let labels = (0..vertices.len()).map(|v| vertices.label(v)).collect();
        Self { distinct: vec![Card::default()], places: vec![0; vertices.len()], labels, ..Self::default() }
    }

    /// Makes Graphviz's box for each vertex, around its label.
    pub fn boxes(vertices: &Vertices) -> Self {
        let card = Card { fit: Fit::Box, ..Card::default() };
        Self { distinct: vec![card], ..Self::plain(vertices) }
    }

    /// Adds the next vertex's.
    pub fn push(&mut self, card: Card) {
        if self.distinct.last() != Some(&card) {
            self.distinct.push(card);
        }
        self.places.push(self.distinct.len() as u32 - 1);
    }

    /// Counts the vertices.
    #[expect(clippy::len_without_is_empty, reason = "nobody asks that")]
    pub fn len(&self) -> usize {
        self.places.len()
    }

    /// Gives the card of a vertex.
    pub fn get(&self, vertex: usize) -> &Card {
        &self.distinct[self.places[vertex] as usize]
    }

    /// Gives the text on a vertex's card.
    pub fn label<'a>(&'a self, vertices: &'a Vertices, vertex: usize) -> Cow<'a, str> {
        self.labels.value(vertex).map_or_else(|| vertices.id(vertex), |label| label.text.into())
    }
}
