//! The look that a file gives its vertices and edges.

pub(crate) mod colour;
pub(crate) mod dot;
mod others;

use crate::drawing::Dash;
use crate::marks::Form;
use crate::palette::Rgb;
use crate::values::is_missing;
use crate::{Error, Subject, TextColumn};

/// Sizes above this are a mistake, and would overflow.
const LARGEST: f32 = 1e15;

/// Each list is empty if the file says nothing of its kind.
#[derive(Default)]
pub(crate) struct Look {
    pub fills: Vec<Option<Rgb>>,
    pub outlines: Vec<Option<Rgb>>,
    pub forms: Vec<Option<Form>>,
    /// Width and height, in the file's units. DOT's follow from its labels, and are not here.
    pub sizes: Vec<Option<[f32; 2]>>,
}

#[derive(Default)]
pub(crate) struct EdgeLook {
    pub colours: Vec<Option<Rgb>>,
    pub widths: Vec<Option<f32>>,
    pub dashes: Vec<Option<Dash>>,
    /// Whether there is an arrowhead at the source and at the target.
    pub heads: Vec<Option<[bool; 2]>>,
    pub are_hidden: Vec<Option<bool>>,
}

impl Look {
    /// A size that cannot be used is an error if `needs_sizes`.
    pub fn of(subject: &Subject, needs_sizes: bool) -> Result<Self, Error> {
        if subject.is_dot {
            dot::of_vertices(subject, needs_sizes)
        } else {
            others::of_vertices(subject, needs_sizes)
        }
    }

    pub fn has_colours(&self) -> bool {
        !self.fills.is_empty() || !self.outlines.is_empty()
    }
}

impl EdgeLook {
    pub fn of(subject: &Subject) -> Self {
        if subject.is_dot { dot::of_edges(subject) } else { others::of_edges(subject) }
    }
}

pub(crate) fn at<T: Copy>(list: &[Option<T>], row: usize) -> Option<T> {
    list.get(row).copied().flatten()
}

fn text(column: Option<&TextColumn>, row: usize) -> &str {
    column.map_or("", |column| column.get(row).trim())
}

/// The value of each row, or an empty list if none has one.
fn list<T>(count: usize, value: impl Fn(usize) -> Option<T>) -> Vec<Option<T>> {
    if (0..count).any(|row| value(row).is_some()) { (0..count).map(value).collect() } else { Vec::new() }
}

fn length(text: &str) -> Option<f32> {
    text.trim().parse().ok().filter(|length| (0.0..=LARGEST).contains(length))
}

fn required_length(subject: &Subject, v: usize, name: &str, text: &str) -> Result<Option<f32>, Error> {
    if is_missing(text) {
        return Ok(None);
    }
    length(text).map(Some).ok_or_else(|| {
        let id = subject.vertices.id(v);
        Error(format!("the vertex {id:?} has the {name} {text:?}; a size must be a number from 0 to 1e15"))
    })
}

/// From the names that DOT, GEXF, GML and yEd have for it. Other polygons are drawn as ellipses.
fn form(name: &str) -> Option<Form> {
    Some(match name.to_ascii_lowercase().as_str() {
        "" => return None,
        "box" | "rect" | "rectangle" | "square" | "record" | "msquare" | "note" | "tab" | "folder"
        | "box3d" | "component" | "cylinder" | "rectangle3d" => Form::Box,
        "mrecord" | "roundrectangle" | "round_rectangle" => Form::Rounded,
        "diamond" | "mdiamond" => Form::Diamond,
        "plaintext" | "plain" | "none" | "underline" => Form::Bare,
        "point" | "disc" => Form::Disc,
        _ => Form::Ellipse,
    })
}
