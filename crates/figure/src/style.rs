//! What a caller may choose about a picture.

use std::path::PathBuf;
use std::sync::Arc;

use batchlayout_graph::ranking::{Flow, NamedRanks};
use batchlayout_model::Drawing;
use batchlayout_model::drawing::GroupNames;

use crate::{Background, ColorAs, ColorBy, Palette, SizeBy};

/// How a picture looks. What is not set is chosen to suit the graph.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Style {
    /// The image's size in pixels. By default the longer side is 1,600, or more if the labels need it.
    pub size: Option<[u32; 2]>,
    /// What lies behind the graph. By default that is the file's own colour, or else light.
    pub background: Option<Background>,
    /// What colour shows. By default that is the file's own colours, or else the groups, or else a large graph's edge lengths.
    pub color_by: Option<ColorBy>,
    /// Whether the numbers that colour shows are classes or a scale.
    pub color_as: ColorAs,
    /// The values at the ends of the scale of colours. Dates count in days since 1970.
    pub color_range: Option<[f64; 2]>,
    /// The colours of classes and scales.
    pub palette: Palette,
    /// What size shows. By default that is the file's own sizes, or else a small graph's degrees.
    pub size_by: Option<SizeBy>,
    /// The width of the median dot, in pixels.
    pub vertex_size: Option<f64>,
    /// So many of the most important vertices are labelled, where there is room.
    pub labels: Option<usize>,
    /// The vertex attribute that labels show, or `id`.
    pub label_by: Option<String>,
    /// A TrueType or OpenType file, in place of the built-in DejaVu Sans.
    pub font: Option<PathBuf>,
    /// The labels' size in pixels, from 1 to 500.
    pub font_size: Option<f64>,
    /// Whether the picture is a scatter plot.
    pub hides_edges: bool,
    /// Whether edges go around vertices, labels and foreign boxes. By default they do in a small picture.
    pub routes: Option<bool>,
    /// Whether edges are bundled. By default those between the groups of a large graph are.
    pub bundles: Option<bool>,
    /// Whether the graph's heavy edges are wide, and its light ones faint.
    pub weights: bool,
    /// The numeric edge attribute that width shows.
    pub edge_width_by: Option<String>,
    /// The edge attribute that colour shows.
    pub edge_color_by: Option<String>,
    /// The edge attribute that the edges' labels show, or `none`.
    pub edge_label_by: Option<String>,
    /// The opacity of one edge, from 0 to 1.
    pub edge_opacity: Option<f64>,
    /// Whether a large graph's groups go without tints and names.
    pub hides_regions: bool,
    /// Whether colours, sizes and widths go unexplained.
    pub hides_legend: bool,
    /// Whether the viewer lacks the attributes of vertices and edges.
    pub omits_attributes: bool,
    /// The document's title in SVG, PDF and HTML, which is not drawn.
    pub title: String,
    /// A title that is drawn above the graph. By default that is the file's own.
    pub heading: Option<String>,
    /// A text below the graph and its legend.
    pub caption: Option<String>,
    /// Whether the groups are coloured even where the file has colours of its own.
    pub colours_groups: bool,
    /// The vertex attribute that holds the groups. A drawing brings its own, as it does the four fields that follow.
    pub groups: Option<String>,
    /// What the groups are called.
    pub group_names: Option<Arc<GroupNames>>,
    /// The vertices that are large, on top and named, while the rest recede.
    pub highlighted: Vec<u32>,
    /// Where the edges point, if the layout is in layers.
    pub flow: Option<Flow>,
    /// The names of those layers.
    pub named_ranks: Option<Arc<NamedRanks>>,
}

impl Style {
    /// Makes the default style.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the image's size in pixels.
    pub fn size(self, width: u32, height: u32) -> Self {
        Self { size: Some([width, height]), ..self }
    }

    /// Adds what a drawing says of its groups, its layers and its highlighted vertices.
    pub(crate) fn for_drawing(&self, drawing: &Drawing) -> Self {
        let of_groups = drawing.grouped_by.clone().filter(|_| self.colours_groups).map(ColorBy::Categories);
        Self {
            color_by: self.color_by.clone().or(of_groups),
            groups: drawing.grouped_by.clone(),
            group_names: drawing.group_names.clone(),
            highlighted: drawing.document.highlighted.clone(),
            flow: drawing.layers.as_ref().map(|layers| layers.flow),
            named_ranks: drawing.layers.as_ref().and_then(|layers| layers.ranks.clone()),
            ..self.clone()
        }
    }
}
