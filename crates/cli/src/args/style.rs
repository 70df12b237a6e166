//! How pictures look.

use std::path::PathBuf;

use batchlayout::render::{Background, ColorAs, ColorBy, Palette, SizeBy, Style};
use clap::Args;

#[derive(Args, Default, Clone, PartialEq)]
#[command(next_help_heading = "Pictures")]
pub struct StyleArgs {
    /// Move the vertices apart until none overlaps, in layout files too; by the file's sizes, or else the picture's
    #[arg(long)]
    pub no_overlap: bool,
    /// The image's size in pixels, as WIDTHxHEIGHT or one side of a square [default: 1600 on the longer side, or what
    /// the labels need]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    size: Option<[u32; 2]>,
    /// What lies behind the graph [default: light]
    #[arg(long, value_name = "NAME", value_parser = super::one_of::<Background>(Background::NAMES))]
    background: Option<Background>,
    /// A title above the graph
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// community, edge-length, degree, component, none, or a vertex attribute [default: the file's colours, or else
    /// the groups]
    #[arg(long, alias = "colour-by", value_name = "WHAT")]
    color_by: Option<String>,
    /// Whether the numbers of --color-by are classes or a scale [default: auto]
    #[arg(long, alias = "colour-as", value_name = "KIND", value_parser = super::one_of::<ColorAs>(ColorAs::NAMES))]
    color_as: Option<ColorAs>,
    /// default, okabe-ito, tableau, viridis, magma, blue-red, greys, or colours with commas between them
    #[arg(long, value_name = "NAME")]
    palette: Option<Palette>,
    /// degree, none, or a numeric vertex attribute [default: the file's sizes, or else degree]
    #[arg(long, value_name = "WHAT")]
    size_by: Option<String>,
    /// Label all vertices, or up to this many of the most important
    #[arg(long, value_name = "N|all", value_parser = label_count)]
    labels: Option<usize>,
    /// The vertex attribute that labels show, or id [default: label, name or the id]
    #[arg(long, value_name = "ATTRIBUTE")]
    label_by: Option<String>,
    /// A TrueType or OpenType file [default: DejaVu Sans, and the system's fonts for what it lacks]
    #[arg(long, value_name = "FILE")]
    font: Option<PathBuf>,
    /// The labels' size in pixels
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    font_size: Option<f64>,
    /// With none, the picture is a scatter plot [default: all]
    #[arg(long, value_name = "WHICH", value_parser = ["all", "none"])]
    edges: Option<String>,
    /// A numeric edge attribute [default: the weight, with --weights]
    #[arg(long, value_name = "ATTRIBUTE")]
    edge_width_by: Option<String>,
    /// An edge attribute
    #[arg(long, alias = "edge-colour-by", value_name = "ATTRIBUTE")]
    edge_color_by: Option<String>,
    /// Leave the attributes of vertices and edges out of an HTML file
    #[arg(long)]
    omit_attributes: bool,
    /// Show the first picture in the default browser or viewer
    #[arg(long)]
    pub open: bool,
    /// A table of vertex attributes, with a header and a column of ids
    #[arg(long, value_name = "FILE")]
    pub attributes: Option<PathBuf>,
}

fn size(text: &str) -> Result<[u32; 2], String> {
    let (width, height) = text.split_once(['x', 'X']).unwrap_or((text, text));
    let side = |side: &str| {
        side.parse().map_err(|_| "expected pixels as in 1600x900, each side 16 to 30000".to_owned())
    };
    Ok([side(width)?, side(height)?])
}

fn label_count(text: &str) -> Result<usize, &'static str> {
    match text {
        "all" => Ok(Style::ALL),
        "none" => Ok(0),
        _ => text.parse().map_err(|_| "expected a whole number, or all"),
    }
}

impl StyleArgs {
    /// Whether an option is set that only a picture can honour. Those of labels and sizes serve --no-overlap too.
    pub fn needs_picture(&self) -> bool {
        let is_any_set = *self != Self { attributes: self.attributes.clone(), ..Self::default() };
        self.open || (is_any_set && !self.no_overlap)
    }

    pub fn uses_edge_attributes(&self) -> bool {
        self.edge_width_by.is_some() || self.edge_color_by.is_some()
    }

    pub fn style(&self) -> Style {
        let style = Style::new()
            .background(self.background.unwrap_or_default())
            .heading(self.title.clone())
            .color_by(self.color_by.as_deref().map(ColorBy::from))
            .color_as(self.color_as.unwrap_or_default())
            .palette(self.palette.clone().unwrap_or_default())
            .size_by(self.size_by.as_deref().map(SizeBy::from))
            .labels(self.labels)
            .label_by(self.label_by.clone())
            .font(self.font.clone())
            .font_size(self.font_size)
            .edges(self.edges.as_deref() != Some("none"))
            .omit_attributes(self.omit_attributes)
            .edge_width_by(self.edge_width_by.clone())
            .edge_color_by(self.edge_color_by.clone());
        match self.size {
            Some([width, height]) => style.size(width, height),
            None => style,
        }
    }

    /// The files that no output may replace.
    pub fn inputs(&self) -> impl Iterator<Item = &std::path::Path> {
        self.attributes.iter().chain(&self.font).map(PathBuf::as_path)
    }

    pub fn chooses_colours(&self) -> bool {
        self.color_by.is_some()
    }

    pub fn colours_by_community(&self) -> bool {
        self.color_by.as_deref() == Some(crate::loaded::COMMUNITY)
    }
}
