//! What a layout file can say of a diagram besides its positions. It is in their units, with y upwards.

use crate::TextColumn;
use crate::nesting::Area;

#[derive(Debug, Clone, Default)]
pub struct Geometry {
    /// The width and height that each vertex was given room for.
    pub sizes: Vec<[f64; 2]>,
    /// Whether the vertices are points without labels, for lack of any size of their own.
    pub are_points: bool,
    /// Each group's box and the centre of its name; `None` where the box would hold what is not its own.
    pub boxes: Vec<Option<(Area, [f64; 2])>>,
    /// One for each edge as it was given, or none.
    pub routes: Vec<RoutedEdge>,
    /// The routes that pass through a vertex, as there is no way around.
    pub blocked: usize,
    /// The text of the edges' labels, where an option has chosen it.
    pub chosen_labels: Option<TextColumn>,
}

#[derive(Debug, Clone, Default)]
pub struct RoutedEdge {
    /// From the source's centre or port to the target's.
    pub points: Vec<[f64; 2]>,
    /// From rim to rim, less the arrowheads.
    pub curves: Vec<[[f64; 2]; 4]>,
    /// Those of the arrowheads at its source and at its target.
    pub tips: [Option<[f64; 2]>; 2],
    /// The centres of the labels at its source, at its target and in its middle.
    pub labels: [Option<[f64; 2]>; 3],
    /// Whether the last is DOT's `xlabel`.
    pub has_outer_label: bool,
}
