//! What a caller may choose about a drawing.

use batchlayout_communities::Leiden;
use batchlayout_forces::{Options, Simd};
use batchlayout_graph::ranking::Flow;

use crate::Style;

/// How a document is drawn.
#[derive(Debug, Clone, Default)]
pub struct Settings {
    /// The options of a layout by forces. The groups, the start and the pins come from elsewhere.
    pub forces: Options,
    /// Whether those options give the layout a unit, as a spring length or the edges' lengths do.
    pub fixes_units: bool,
    /// Whether they take weights or lengths from the graph, in place of any lengths that its file asks for.
    pub uses_edge_values: bool,
    /// When the layout is in layers.
    pub layering: Layering,
    /// Where the edges point in layers. By default that is the file's direction, or else down.
    pub flow: Option<Flow>,
    /// The vertex attribute whose values are the layers.
    pub layer_by: Option<String>,
    /// The seed of the searches that follow or replace the forces.
    pub seed: u64,
    /// The instruction set that a layout in layers reports.
    pub simd: Option<Simd>,
    /// Which vertices are drawn together.
    pub grouping: Grouping,
    /// Whether each vertex stands for a group.
    pub is_collapsed: bool,
    /// How groups get their names.
    pub naming: Naming,
    /// How communities are found.
    pub leiden: Leiden,
    /// Whether the vertices are moved apart until none overlaps.
    pub no_overlap: bool,
    /// Whether the drawing holds the way of each bundled edge, which only layout files need.
    pub keeps_bundles: bool,
    /// How its pictures look, which decides the sizes of its shapes.
    pub style: Style,
}

/// When a layout is in layers.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Layering {
    /// Layers are used if the file asks for them, or if they make a small directed graph readable.
    #[default]
    WhereTheySuit,
    /// Layers are used for any graph.
    Always,
    /// Forces are used for any graph.
    Never,
}

/// Which vertices are drawn together.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Grouping {
    /// The document's own groups, or else communities where the graph really has them.
    #[default]
    Auto,
    /// No vertices.
    None,
    /// Communities, which have yet to be found.
    Communities,
    /// The classes of one or more attributes, outermost first.
    Attributes(Vec<String>),
}

/// How groups get their names.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Naming {
    /// Communities are named from their members' classes, words or names.
    #[default]
    Auto,
    /// Groups have no names.
    None,
    /// Each group is called by its commonest value of this attribute.
    Attribute(String),
}
