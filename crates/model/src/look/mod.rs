//! How a file wants its graph drawn, in terms that belong to no format. Readers make it, and pictures draw it.

mod arrow;
mod card;
mod content;
mod figure;

pub use arrow::{Arrow, Tip, TipForm};
pub use card::{Card, Cards, FONT_SIZE, Fit, POINTS_IN_INCH, RING_GAP};
pub use content::{Cell, CellFrame, Content, Line, Table};
pub use figure::{Figure, Polygon};

use crate::TextColumn;
use batchlayout_graph::ranking::Ranking;

/// Red, green and blue.
pub type Rgb = [u8; 3];

/// The viewer knows these by their order.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Form {
    Disc,
    Box,
    Rounded,
    Ellipse,
    Diamond,
    /// Only the vertex's label is drawn.
    Bare,
    Hidden,
}

/// The pattern of a line.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Dash {
    #[default]
    Solid,
    Dashed,
    Dotted,
}

/// Each list is empty if the file says nothing of its kind. Lengths are in points.
#[derive(Debug, Clone, Default)]
pub struct Look {
    /// The graph's title.
    pub heading: Option<String>,
    /// What lies behind the graph, with its opacity.
    pub paper: Option<(Rgb, f32)>,
    /// The colour inside each vertex.
    pub fills: Vec<Option<Rgb>>,
    /// The colour of each vertex's outline.
    pub outlines: Vec<Option<Rgb>>,
    /// The form of each vertex.
    pub forms: Vec<Option<Form>>,
    /// Where the form is only the nearest of the plain ones.
    pub figures: Vec<Option<Figure>>,
    /// Width and height, whatever the labels need.
    pub sizes: Vec<Option<[f32; 2]>>,
    /// Why the sizes cannot be used. That matters only to a picture that would use them.
    pub size_fault: Option<String>,
    /// The vertices' cards, where they grow to hold their labels.
    pub cards: Option<Cards>,
    /// Vertices that are moved apart are kept this far apart, so that they stay apart in the file's own tools.
    pub gap: f64,
    /// The look of the edges.
    pub edges: EdgeLook,
    /// The look of each of the file's groups, or none at all.
    pub groups: Vec<GroupLook>,
    /// What the file asks for and no picture draws, in the file's words.
    pub undrawn: Vec<String>,
}

/// How a group's box is drawn. Lengths are in points.
#[derive(Debug, Clone, Copy, Default)]
pub struct GroupLook {
    /// The colour inside it, with its opacity.
    pub fill: Option<(Rgb, f32)>,
    /// The colour of its outline, with its opacity.
    pub outline: Option<(Rgb, f32)>,
    /// The width of its outline.
    pub pen_width: Option<f32>,
    /// The pattern of its outline.
    pub dash: Dash,
    /// Whether its corners are round.
    pub is_rounded: bool,
    /// Whether it is left out of the picture.
    pub is_hidden: bool,
    /// The size of its name.
    pub font_size: Option<f32>,
    /// The colour of its name.
    pub font_colour: Option<Rgb>,
    /// See [`Card::has_wide_font`].
    pub has_wide_font: bool,
}

/// The part of a vertex at which an edge ends.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Port {
    /// The name of a field, if the vertex has such a one.
    pub field: String,
    /// Each axis is -1, 0 or 1, with y downwards.
    pub side: Option<[i8; 2]>,
    /// The side that the name stands for, where no field has it.
    pub named_side: Option<[i8; 2]>,
}

/// How the edges are drawn, in the order in which they were given.
#[derive(Debug, Clone, Default)]
pub struct EdgeLook {
    /// The colour of each edge.
    pub colours: Vec<Option<Rgb>>,
    /// The width of each edge.
    pub widths: Vec<Option<f32>>,
    /// The pattern of each edge.
    pub dashes: Vec<Option<Dash>>,
    /// Whether there is an arrowhead at the source and at the target.
    pub heads: Vec<Option<[bool; 2]>>,
    /// The forms of those arrowheads.
    pub arrows: Vec<Option<[Arrow; 2]>>,
    /// The opacity of each edge.
    pub opacities: Vec<Option<f32>>,
    /// Whether each edge is left out of the picture.
    pub are_hidden: Vec<Option<bool>>,
    /// The text at the source, at the target and in the middle.
    pub labels: [TextColumn; 3],
    /// The size of the text in the middle, and of that at the ends.
    pub font_sizes: Vec<Option<[f32; 2]>>,
    /// The colour of each edge's labels.
    pub font_colours: Vec<Option<Rgb>>,
    /// See [`Card::has_wide_font`].
    pub has_wide_fonts: bool,
    /// What each edge asks of the ranks.
    pub rankings: Vec<Option<Ranking>>,
    /// Where each edge meets its source and its target.
    pub ports: Vec<Option<Box<[Port; 2]>>>,
    /// The groups at whose boxes an edge is cut, around its source and around its target.
    pub boxes: Vec<Option<[Option<u32>; 2]>>,
}

impl Look {
    /// Makes the look of vertices whose attribute `color` may hold colours.
    pub fn of_colours(vertices: &crate::Vertices) -> Self {
        let column = vertices.attribute("color").or(vertices.attribute("colour"));
        Self {
            fills: column.and_then(|column| colours_of(column, vertices.len())).unwrap_or_default(),
            ..Self::default()
        }
    }

    /// Tells whether any vertex has a colour.
    pub fn has_colours(&self) -> bool {
        !self.fills.is_empty() || !self.outlines.is_empty()
    }
}

/// What one of those lists says of a row.
pub fn at<T: Copy>(list: &[Option<T>], row: usize) -> Option<T> {
    list.get(row).copied().flatten()
}

/// Reads a colour as CSS writes it. Bare hexadecimal digits are no colour, as `123` and `bad` mean other things.
pub fn colour(text: &str) -> Option<Rgb> {
    colour_with_opacity(text).filter(|&(_, opacity)| opacity > 0.0).map(|(colour, _)| colour)
}

/// Reads a colour as CSS writes it, with its opacity.
pub fn colour_with_opacity(text: &str) -> Option<(Rgb, f32)> {
    let text = text.trim();
    let is_plain = text.is_ascii() && !text.bytes().all(|byte| byte.is_ascii_hexdigit());
    let [red, green, blue, alpha] = csscolorparser::parse(Some(text).filter(|_| is_plain)?).ok()?.to_rgba8();
    Some(([red, green, blue], f32::from(alpha) / 255.0))
}

/// The hue is in degrees, and the others run from 0 to 1.
pub fn colour_of_hsv(hue: f32, saturation: f32, value: f32) -> Rgb {
    let [red, green, blue, _] = csscolorparser::Color::from_hsva(hue, saturation, value, 1.0).to_rgba8();
    [red, green, blue]
}

/// Each row's colour, if all values are colours and there is one.
pub fn colours_of(column: &TextColumn, count: usize) -> Option<Vec<Option<Rgb>>> {
    let cells = column.cells();
    let of_row = |row: usize| match cells.get(row) {
        "" => Some(None),
        cell => colour(cell).map(Some),
    };
    let all: Vec<Option<Rgb>> = (0..count).map(of_row).collect::<Option<_>>()?;
    all.iter().any(Option::is_some).then_some(all)
}

#[test]
fn colours_are_read_and_other_words_are_not() {
    for (text, rgb) in [("#f00", [255, 0, 0]), ("Gold", [255, 215, 0]), ("rgb(1, 2, 3)", [1, 2, 3])] {
        assert_eq!(colour(text), Some(rgb));
    }
    for text in ["123", "bad", "", "north", "#ff", "#é12", "transparent"] {
        assert_eq!(colour(text), None, "{text}");
    }
}
