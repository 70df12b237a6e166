//! How pictures look.

use std::path::PathBuf;

use batchlayout::render::{Background, ColorBy, SizeBy, Style};
use clap::Args;

#[derive(Args, Default)]
#[command(next_help_heading = "Pictures")]
pub struct StyleArgs {
    /// The image's size in pixels, as WIDTHxHEIGHT or one side of a square [default: 1600 on the longer side]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    size: Option<[u32; 2]>,
    /// What lies behind the graph [default: light]
    #[arg(long, value_name = "NAME", value_parser = super::one_of::<Background>(Background::NAMES))]
    background: Option<Background>,
    /// community, edge-length, degree, component, none, or a vertex attribute [default: the groups, if any]
    #[arg(long, alias = "colour-by", value_name = "WHAT")]
    color_by: Option<String>,
    /// degree, none, or a numeric vertex attribute
    #[arg(long, value_name = "WHAT")]
    size_by: Option<String>,
    /// Label up to this many of the most important vertices
    #[arg(long, value_name = "N")]
    labels: Option<usize>,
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

impl StyleArgs {
    /// Whether an option is set that only a picture can honour.
    pub fn is_set(&self) -> bool {
        self.size.is_some()
            || self.background.is_some()
            || self.color_by.is_some()
            || self.size_by.is_some()
            || self.labels.is_some()
    }

    pub fn style(&self) -> Style {
        let style = Style::new()
            .background(self.background.unwrap_or_default())
            .color_by(self.color_by.as_deref().map(ColorBy::from))
            .size_by(self.size_by.as_deref().map(SizeBy::from))
            .labels(self.labels);
        match self.size {
            Some([width, height]) => style.size(width, height),
            None => style,
        }
    }

    pub fn chooses_colours(&self) -> bool {
        self.color_by.is_some()
    }

    pub fn colours_by_community(&self) -> bool {
        self.color_by.as_deref() == Some(crate::loaded::COMMUNITY)
    }
}
