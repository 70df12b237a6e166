//! Shapes and text in pixels, with y downwards. PNG, SVG and PDF each draw the same list of them.

use std::sync::Arc;

use batchlayout_graph::geometry::between;
use batchlayout_model::drawing::{ASCENT, LINE_HEIGHT, TextBlock, TextLine};
use batchlayout_model::look::{Dash, Rgb};

pub use crate::path::Step;
use crate::text::{Line, Typesetter};
use crate::{Area, Point};

/// The length of a cubic's handles with which it is nearest to a quarter of the unit circle.
const HANDLE: f32 = 0.552_284_8;
/// The width of the stroke of paper around a label's letters, in ems.
pub const HALO: f32 = 0.26;

/// The outline of a shape. `at` is its centre, `half` is half of its size, and `corner` is the radius of its corners.
#[derive(Clone)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Outline {
    Ellipse { at: Point, half: [f32; 2] },
    Rectangle { at: Point, half: [f32; 2], corner: f32 },
    Path(Vec<Step>),
}

impl Outline {
    /// Makes the closed outline through some corners.
    pub fn polygon(corners: &[Point]) -> Self {
        let sides = corners[1..].iter().map(|&corner| Step::Line(corner));
        Self::Path([Step::Move(corners[0])].into_iter().chain(sides).chain([Step::Close]).collect())
    }

    /// Traces it as a path.
    pub fn steps(&self) -> Vec<Step> {
        match *self {
            Self::Path(ref steps) => steps.clone(),
            Self::Ellipse { at, half } => rounded(at, half, half),
            Self::Rectangle { at, half, corner } => rounded(at, half, [corner; 2]),
        }
    }
}

/// A rectangle whose corners are quarters of an ellipse.
fn rounded(at: Point, half: [f32; 2], radii: [f32; 2]) -> Vec<Step> {
    let mut steps = Vec::new();
    for (signs, leads_along_x) in
        [([1.0, -1.0], true), ([1.0, 1.0], false), ([-1.0, 1.0], true), ([-1.0, -1.0], false)]
    {
        let corner = [0, 1].map(|k| at[k] + signs[k] * half[k]);
        let on_top = [corner[0] - signs[0] * radii[0], corner[1]];
        let on_side = [corner[0], corner[1] - signs[1] * radii[1]];
        let [from, to] = if leads_along_x { [on_top, on_side] } else { [on_side, on_top] };
        if steps.is_empty() {
            steps.push(Step::Move(from));
        } else if radii != half {
            steps.push(Step::Line(from));
        }
        if radii != [0.0; 2] {
            steps.push(Step::Cubic([between(from, corner, HANDLE), between(to, corner, HANDLE), to]));
        }
    }
    steps.push(Step::Close);
    steps
}

/// A colour with its opacity.
#[derive(Clone, Copy, PartialEq)]
pub struct Paint {
    /// Red, green and blue.
    pub colour: Rgb,
    /// The opacity, from 0 to 1.
    pub opacity: f32,
}

impl From<Rgb> for Paint {
    fn from(colour: Rgb) -> Self {
        Self { colour, opacity: 1.0 }
    }
}

/// How a line is drawn.
#[derive(Clone, Copy)]
pub struct Pen {
    /// The line's colour.
    pub paint: Paint,
    /// The line's width in pixels.
    pub width: f32,
    /// The line's pattern.
    pub dash: Dash,
}

impl Pen {
    /// Makes a pen for solid lines.
    pub fn new(paint: impl Into<Paint>, width: f32) -> Self {
        Self { paint: paint.into(), width, dash: Dash::Solid }
    }

    /// The lengths of a dash and of a gap.
    pub fn pattern(&self) -> Option<[f32; 2]> {
        let in_widths = match self.dash {
            Dash::Solid => return None,
            Dash::Dashed => [5.0, 3.0],
            Dash::Dotted => [1.0, 2.0],
        };
        Some(in_widths.map(|length| length * self.width.max(1.0)))
    }
}

/// One line of text, whose baseline starts `at` a pixel. `size` is the em, as in CSS.
pub struct Text {
    /// The shaped line.
    pub line: Arc<Line>,
    /// Where its baseline starts.
    pub at: Point,
    /// The pixels in an em.
    pub size: f32,
    /// The letters' colour.
    pub colour: Rgb,
    /// What is laid around the letters, to clear the edges away.
    pub halo: Option<Paint>,
}

/// Something that is drawn. A link draws its `items`, and its `area` leads to its `address`.
#[allow(missing_docs, reason = "the names say it all")]
pub enum Item {
    Shape {
        outline: Outline,
        fill: Option<Paint>,
        stroke: Option<Pen>,
    },
    Text(Text),
    /// `address` is http or https.
    Link {
        address: String,
        area: Area,
        items: Vec<Item>,
    },
}

impl Item {
    /// Makes a shape that has no outline.
    pub fn filled(outline: Outline, paint: impl Into<Paint>) -> Self {
        Self::Shape { outline, fill: Some(paint.into()), stroke: None }
    }

    /// Makes a line that fills nothing.
    pub fn stroked(steps: Vec<Step>, pen: Pen) -> Self {
        Self::Shape { outline: Outline::Path(steps), fill: None, stroke: Some(pen) }
    }

    /// Itself, or what a link holds.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Link { items, .. } => items,
            _ => std::slice::from_ref(self),
        }
    }
}

impl Typesetter {
    /// Draws a line that has been shaped, anchored `at` a pixel by its start, middle or end for an `alignment` of -1, 0 or 1.
    /// It shrinks if it is much wider than the room that was kept for it.
    pub fn item(
        &self,
        kept: &TextLine,
        at: Point,
        alignment: i8,
        size: f32,
        colour: Rgb,
        halo: Option<Paint>,
    ) -> Option<Item> {
        /// A line may be so many ems wider than its room. Margins have so much to spare.
        const SLACK: f32 = 0.5;
        let line = self.shaped(&kept.text)?;
        let size = size * ((kept.width + SLACK) / line.width).min(1.0);
        let start = at[0] - size * line.width * f32::from(alignment + 1) / 2.0;
        Some(Item::Text(Text { line, at: [start, at[1].round()], size, colour, halo }))
    }

    /// Draws the lines of a block around a centre, with a halo in the colour of any `ground`.
    pub fn items(
        &self,
        block: &TextBlock,
        centre: Point,
        size: f32,
        colour: Rgb,
        ground: Option<Rgb>,
    ) -> impl Iterator<Item = Item> {
        /// A halo is not opaque, so that a label leaves no blank patch in a dense core.
        const HALO_OPACITY: f32 = 0.85;
        let halo = ground.map(|colour| Paint { colour, opacity: HALO_OPACITY });
        let top = centre[1] - size * block.size()[1] / 2.0;
        block.lines.iter().enumerate().filter_map(move |(row, line)| {
            self.item(
                line,
                [centre[0], top + size * (ASCENT + LINE_HEIGHT * row as f32)],
                0,
                size,
                colour,
                halo,
            )
        })
    }
}
