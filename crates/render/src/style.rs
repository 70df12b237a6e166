//! What a caller may choose about a picture.

use std::path::PathBuf;
use std::sync::Arc;

use batchlayout_graph::look::{Flow, NamedRanks};

use crate::{Background, ColorAs, ColorBy, Palette, SizeBy};

/// How a picture looks. What is not set is chosen to suit the graph.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Style {
    pub(crate) size: Option<[u32; 2]>,
    pub(crate) background: Option<Background>,
    pub(crate) color_by: Option<ColorBy>,
    pub(crate) color_as: ColorAs,
    pub(crate) palette: Palette,
    pub(crate) groups: Option<String>,
    pub(crate) size_by: Option<SizeBy>,
    pub(crate) labels: Option<usize>,
    pub(crate) label_by: Option<String>,
    pub(crate) font: Option<PathBuf>,
    pub(crate) font_size: Option<f64>,
    pub(crate) hides_edges: bool,
    pub(crate) routes: Option<bool>,
    /// Of a drawing in layers.
    pub(crate) flow: Option<Flow>,
    pub(crate) named_ranks: Option<Arc<NamedRanks>>,
    pub(crate) edge_label_by: Option<String>,
    pub(crate) weights: bool,
    pub(crate) edge_width_by: Option<String>,
    pub(crate) edge_color_by: Option<String>,
    pub(crate) omits_attributes: bool,
    pub(crate) title: String,
    pub(crate) bundles: Option<bool>,
    pub(crate) hides_regions: bool,
    pub(crate) group_names: Option<Arc<GroupNames>>,
    pub(crate) highlighted: Vec<u32>,
    pub(crate) vertex_size: Option<f64>,
    pub(crate) edge_opacity: Option<f64>,
    pub(crate) color_range: Option<[f64; 2]>,
    pub(crate) caption: Option<String>,
    pub(crate) hides_legend: bool,
    pub(crate) heading: Option<String>,
}

/// What the values of an attribute are called on a map.
#[derive(Debug, Clone, Default)]
#[allow(missing_docs, reason = "not public")]
pub struct GroupNames {
    pub attribute: String,
    pub names: std::collections::HashMap<String, String>,
    /// Whether the values mean nothing by themselves, as those of communities.
    pub are_numbers: bool,
}

impl Style {
    /// For [`labels`](Self::labels).
    pub const ALL: usize = usize::MAX;

    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The image's size in pixels. By default the longer side is 1,600, or more if the labels need it, and the
    /// other follows the layout.
    pub fn size(self, width: u32, height: u32) -> Self {
        Self { size: Some([width, height]), ..self }
    }

    /// By default the file's own, or else light.
    pub fn background(self, background: Background) -> Self {
        Self { background: Some(background), ..self }
    }

    /// By default the file's own colours, or else the [`groups`](Self::groups), or else edge length, or one colour for
    /// up to 1,000 vertices. Values such as `#ff0000` are used as colours.
    pub fn color_by(self, color_by: impl Into<Option<ColorBy>>) -> Self {
        Self { color_by: color_by.into(), ..self }
    }

    /// Whether the numbers that colour shows are classes or a scale.
    pub fn color_as(self, color_as: ColorAs) -> Self {
        Self { color_as, ..self }
    }

    /// The colours of classes and scales.
    pub fn palette(self, palette: Palette) -> Self {
        Self { palette, ..self }
    }

    /// The vertex attribute that holds the layout's groups. A large graph's labels are spread over them.
    pub fn groups(self, attribute: impl Into<Option<String>>) -> Self {
        Self { groups: attribute.into(), ..self }
    }

    /// By default the file's own sizes, or else degree for up to 1,000 vertices.
    pub fn size_by(self, size_by: impl Into<Option<SizeBy>>) -> Self {
        Self { size_by: size_by.into(), ..self }
    }

    /// Labels up to this many of the most important vertices, or [`ALL`](Self::ALL), where there is room. By default
    /// all of up to 100 vertices, or of 500 with names, or of 2,000 boxes; and otherwise 30 if they have names.
    pub fn labels(self, labels: impl Into<Option<usize>>) -> Self {
        Self { labels: labels.into(), ..self }
    }

    /// The vertex attribute that labels show, or `id`. By default `label`, or else `name`, or else the id.
    pub fn label_by(self, attribute: impl Into<Option<String>>) -> Self {
        Self { label_by: attribute.into(), ..self }
    }

    /// A TrueType or OpenType file, in place of the built-in DejaVu Sans.
    pub fn font(self, path: impl Into<Option<PathBuf>>) -> Self {
        Self { font: path.into(), ..self }
    }

    /// The labels' size in pixels, from 1 to 500. By default it is larger for fewer vertices.
    pub fn font_size(self, pixels: impl Into<Option<f64>>) -> Self {
        Self { font_size: pixels.into(), ..self }
    }

    /// Without edges, the picture is a scatter plot.
    pub fn edges(self, are_drawn: bool) -> Self {
        Self { hides_edges: !are_drawn, ..self }
    }

    /// Whether edges go around vertices, labels and foreign boxes. By default they do in a small picture.
    pub fn routes(self, routes: impl Into<Option<bool>>) -> Self {
        Self { routes: routes.into(), ..self }
    }

    /// Whether edges are bundled. By default those between the [`groups`](Self::groups) of a large graph are.
    pub fn bundles(self, bundles: impl Into<Option<bool>>) -> Self {
        Self { bundles: bundles.into(), ..self }
    }

    /// Whether the classes or the groups of a large graph are named and tinted where they lie, as they are by default.
    pub fn regions(self, regions: bool) -> Self {
        Self { hides_regions: !regions, ..self }
    }

    #[doc(hidden)]
    pub fn group_names(self, names: Option<Arc<GroupNames>>) -> Self {
        Self { group_names: names, ..self }
    }

    /// These vertices are large, on top and named, and the rest recede.
    pub fn highlight(self, vertices: impl IntoIterator<Item = u32>) -> Self {
        Self { highlighted: vertices.into_iter().collect(), ..self }
    }

    /// The width of the median dot, in pixels.
    pub fn vertex_size(self, pixels: impl Into<Option<f64>>) -> Self {
        Self { vertex_size: pixels.into(), ..self }
    }

    /// That of one edge, from 0 to 1. By default, the more there are the fainter each is.
    pub fn edge_opacity(self, opacity: impl Into<Option<f64>>) -> Self {
        Self { edge_opacity: opacity.into(), ..self }
    }

    /// The values at the ends of the vertices' scale of colours; dates count in days since 1970. By default the least and the greatest.
    pub fn color_range(self, ends: impl Into<Option<[f64; 2]>>) -> Self {
        Self { color_range: ends.into(), ..self }
    }

    /// A text below the graph and its legend.
    pub fn caption(self, text: impl Into<Option<String>>) -> Self {
        Self { caption: text.into(), ..self }
    }

    /// Whether colours, sizes and widths are explained, as they are by default.
    pub fn legend(self, legend: bool) -> Self {
        Self { hides_legend: !legend, ..self }
    }

    /// Says that the layout is in layers.
    #[doc(hidden)]
    pub fn layered(self, flow: Flow, named_ranks: Option<Arc<NamedRanks>>) -> Self {
        Self { flow: Some(flow), named_ranks, ..self }
    }

    #[doc(hidden)]
    pub fn asks_for_routes(&self) -> bool {
        self.routes == Some(true)
    }

    /// The edge attribute that the edges' labels show, or `none`. By default the file's own labels, if they are few.
    pub fn edge_label_by(self, attribute: impl Into<Option<String>>) -> Self {
        Self { edge_label_by: attribute.into(), ..self }
    }

    /// Draws the graph's heavy edges wide, and its light ones faint.
    pub fn weights(self, weights: bool) -> Self {
        Self { weights, ..self }
    }

    /// The numeric edge attribute that width shows. By default the weights, or else the file's own widths.
    pub fn edge_width_by(self, attribute: impl Into<Option<String>>) -> Self {
        Self { edge_width_by: attribute.into(), ..self }
    }

    /// The edge attribute that colour shows. By default the file's own colours, or else those of the ends.
    pub fn edge_color_by(self, attribute: impl Into<Option<String>>) -> Self {
        Self { edge_color_by: attribute.into(), ..self }
    }

    /// Leaves the attributes of vertices and edges out of the viewer. What the picture shows stays, and so do the ids.
    pub fn omit_attributes(self, omits_attributes: bool) -> Self {
        Self { omits_attributes, ..self }
    }

    /// The document's title in SVG, PDF and HTML. It is not drawn.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// A title that is drawn above the graph. By default the file's own.
    pub fn heading(self, heading: impl Into<Option<String>>) -> Self {
        Self { heading: heading.into(), ..self }
    }
}
