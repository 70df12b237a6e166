//! A document with positions. Every layout file and every picture is made from one of these.

mod shapes;
mod text;

use std::collections::HashMap;
use std::sync::Arc;

use batchlayout_graph::geometry::{Area, Point};
use batchlayout_graph::ranking::{Flow, Guide, NamedRanks};
pub use batchlayout_routing::Route;
pub use shapes::{Caption, Face, Label, Mark, Piece, ShapeKind, Shapes};
pub use text::{ASCENT, LINE_HEIGHT, TextBlock, TextLine};

use crate::{Document, Positions, TextColumn};

/// A document whose vertices are sized and placed. Lengths are in the units of its positions, and y runs upwards.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Drawing {
    /// The graph. If it was grouped into communities, its vertices have them as an attribute.
    pub document: Document,
    /// A position for each vertex.
    pub positions: Positions,
    /// Whether the positions are in units that mean something, so that drawing formats must not scale them.
    pub has_units: bool,
    /// Whether a picture may nudge vertices to make room for their labels.
    pub may_nudge: bool,
    /// The vertices that never move.
    pub pinned: Vec<u32>,
    /// The attribute that holds the groups that were drawn together.
    pub grouped_by: Option<String>,
    /// What the groups, or the classes that colours show, are called.
    pub group_names: Option<Arc<GroupNames>>,
    /// The ranks, if the drawing is in layers.
    pub layers: Option<Layers>,
    /// The shapes that the positions leave room for, if any.
    pub shapes: Option<Shapes>,
    /// A unit of the positions is so many units of those shapes. It is 1 wherever there are boxes or routes.
    pub scale: f64,
    /// A box for each group, or none. A box that would hold more than its members is left out.
    pub boxes: Vec<Option<GroupBox>>,
    /// A way for each edge, in the order in which they were given; or none.
    pub ways: Vec<Way>,
    /// The text of the edges' labels, where an option has chosen it.
    pub chosen_labels: Option<TextColumn>,
}

impl Drawing {
    /// Makes a drawing that is nothing but a position for each vertex.
    pub fn new(document: Document, positions: Positions) -> Self {
        Self {
            document,
            positions,
            has_units: false,
            may_nudge: false,
            pinned: Vec::new(),
            grouped_by: None,
            group_names: None,
            layers: None,
            shapes: None,
            scale: 1.0,
            boxes: Vec::new(),
            ways: Vec::new(),
            chosen_labels: None,
        }
    }
}

/// What the values of an attribute are called on a map.
#[derive(Debug, Clone, Default)]
pub struct GroupNames {
    /// The attribute's name.
    pub attribute: String,
    /// The name of each of its values that has one.
    pub names: HashMap<String, String>,
    /// Whether the values mean nothing by themselves, as those of communities do.
    pub are_numbers: bool,
}

/// What a drawing in layers has besides its positions.
#[derive(Debug, Clone)]
pub struct Layers {
    /// Where the edges point.
    pub flow: Flow,
    /// The ranks' names, if an attribute gave the ranks.
    pub ranks: Option<Arc<NamedRanks>>,
    /// The way that each edge should take between the ranks. The list is empty if edges do not bend.
    pub guides: Vec<Guide>,
}

/// The box around a group.
#[derive(Debug, Clone, Copy)]
pub struct GroupBox {
    /// The box's low and high corner.
    pub area: Area,
    /// The centre of its name.
    pub title: Point,
}

impl GroupBox {
    /// Moves its corners and its name, by a change that keeps the axes and may mirror them.
    pub fn mapped(&self, change: impl Fn(Point) -> Point) -> Self {
        Self { area: batchlayout_graph::geometry::area_of(self.area.map(&change)), title: change(self.title) }
    }
}

/// The way that an edge takes.
#[derive(Debug, Clone, Default)]
pub struct Way {
    /// Its corners, from the source's centre or port to the target's.
    pub points: Vec<Point>,
    /// Its curves from rim to rim, and its labels' places. A bundled or hidden edge has none.
    pub route: Option<Route>,
    /// The length of any arrowhead, at its source and at its target.
    pub heads: [Option<f64>; 2],
    /// Whether the label in its middle is DOT's `xlabel`.
    pub has_outer_label: bool,
}
