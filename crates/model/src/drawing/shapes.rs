//! The sizes of all that a drawing makes room for: vertices, their labels, and the text of edges and groups.

use batchlayout_graph::geometry::{Area, Point};

use super::{TextBlock, TextLine};
use crate::look::{FONT_SIZE, Form, Rgb};

/// What stands for the vertices.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum ShapeKind {
    /// Dots, whose size suits the page, with any labels beside them.
    #[default]
    Dots,
    /// Boxes and ellipses that hold their labels.
    Cards,
    /// The source's own sizes, without labels. A picture shows them as dots.
    Outlines,
}

/// Every size of a drawing. In a drawing they are in points, or in the units of the source's own sizes; a picture scales them all
/// alike. They depend on no font.
#[derive(Debug, Clone, Default)]
pub struct Shapes {
    /// What stands for the vertices.
    pub kind: ShapeKind,
    /// The em of ordinary text.
    pub font_size: f32,
    /// A mark for each vertex.
    pub marks: Vec<Mark>,
    /// Whether the dots' sizes mean something, or the graph is small. If not, they are equal specks.
    pub has_sized_marks: bool,
    /// The dots' opacity, which is below 1 where they would be smaller than can be drawn.
    pub disc_opacity: f32,
    /// The number of labels that is asked for.
    pub label_count: usize,
    /// The labels, most important first. Those past `label_count` stand in for any that find no room.
    pub labels: Vec<Label>,
    /// What stands on each card.
    pub faces: Vec<Face>,
    /// Each edge's labels at its source, at its target and in its middle. The list is empty if none is drawn.
    pub edge_labels: Vec<[Option<Caption>; 3]>,
    /// The number of edges that have a label, drawn or not.
    pub edge_label_count: usize,
    /// Each group's name. The list is empty if the groups get no boxes.
    pub titles: Vec<Option<Caption>>,
}

impl Shapes {
    /// Gives the length of a point, in which faces and captions are measured.
    pub fn point(&self) -> f32 {
        self.font_size / FONT_SIZE
    }

    /// Scales all sizes alike, so that ordinary text gets this em.
    pub fn scale_to(&mut self, font_size: f32) {
        let factor = font_size / std::mem::replace(&mut self.font_size, font_size);
        self.marks.iter_mut().for_each(|mark| mark.half = mark.half.map(|half| factor * half));
        self.labels.iter_mut().for_each(|label| label.size *= factor);
    }
}

/// The form and size of a vertex.
#[derive(Debug, Clone, Copy)]
pub struct Mark {
    /// The nearest of the plain forms.
    pub form: Form,
    /// Half of the width and of the height. It is 0 for a vertex that its edges stand for.
    pub half: [f32; 2],
}

impl Mark {
    /// Makes a dot.
    pub fn disc(radius: f32) -> Self {
        Self { form: Form::Disc, half: [radius; 2] }
    }
}

/// A vertex's label.
#[derive(Debug, Clone)]
pub struct Label {
    /// The vertex that it names.
    pub vertex: u32,
    /// The lines of the text.
    pub block: TextBlock,
    /// The size of the text's em.
    pub size: f32,
}

impl Label {
    /// Gives half of its width and of its height.
    pub fn half(&self) -> [f32; 2] {
        self.block.size().map(|ems| ems * self.size / 2.0)
    }
}

/// The text of an edge or of a group.
#[derive(Debug, Clone)]
pub struct Caption {
    /// The lines of the text.
    pub block: TextBlock,
    /// The size of the text's em, in points.
    pub em: f32,
    /// The width and height to keep free for it, in points.
    pub size: [f32; 2],
    /// The colour that the source gives it.
    pub colour: Option<Rgb>,
}

/// What stands on a card. Lengths are in points from the card's centre, and y runs downwards.
#[derive(Debug, Clone, Default)]
pub struct Face {
    /// The card's text, and its table's borders and rules.
    pub pieces: Vec<Piece>,
    /// The fields that edges can end at, by name.
    pub ports: Vec<(String, Area<f32>)>,
}

/// One thing on a card.
#[derive(Debug, Clone)]
#[expect(missing_docs, reason = "each variant describes its fields")]
pub enum Piece {
    /// A line whose baseline is anchored `at` a point: by its start for the `alignment` -1, its middle for 0 and its end for 1.
    /// `ground` is the fill of the cell that it stands in.
    Text {
        line: TextLine,
        at: Point<f32>,
        alignment: i8,
        size: f32,
        colour: Option<Rgb>,
        ground: Option<Rgb>,
    },
    /// The border of a table or a cell, with any fill and its opacity.
    Border { area: Area<f32>, width: f32, colour: Option<Rgb>, fill: Option<(Rgb, f32)> },
    /// A line between two fields of a record.
    Rule([Point<f32>; 2]),
}
