//! What a caller may choose about a picture.

use batchlayout_graph::{TextColumn, choices};

use crate::{Error, Vertices};

/// Drawing takes 20 bytes a pixel, so this is 2 GB.
const MOST_PIXELS: u64 = 100_000_000;
const SIDES: std::ops::RangeInclusive<u32> = 16..=30_000;

choices! {
    /// What lies behind the graph.
    #[derive(Default)]
    Background {
        /// White.
        #[default]
        Light = "light",
        /// Nearly black.
        Dark = "dark",
        /// Nothing, with colours that suit a light page.
        Transparent = "transparent",
    }
}

/// What colour shows. From a string: `none`, `edge-length`, `degree`, `component`, or an attribute's name,
/// with `attribute:` in front where it is one of those words.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColorBy {
    /// One colour for vertices and one for edges.
    None,
    /// Each edge's drawn length.
    EdgeLength,
    /// Each vertex's degree.
    Degree,
    /// Each vertex's connected component.
    Component,
    /// A vertex attribute: a scale for numbers, and otherwise categories.
    Attribute(String),
    /// A vertex attribute as categories, even if its values are numbers.
    Categories(String),
}

impl From<&str> for ColorBy {
    fn from(name: &str) -> Self {
        match name {
            "none" => Self::None,
            "edge-length" | "length" => Self::EdgeLength,
            "degree" => Self::Degree,
            "component" => Self::Component,
            _ => Self::Attribute(name.strip_prefix("attribute:").unwrap_or(name).into()),
        }
    }
}

/// What a vertex's size shows. From a string: `none`, `degree`, or an attribute as for [`ColorBy`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum SizeBy {
    /// All vertices are alike.
    None,
    /// The area grows with the degree.
    Degree,
    /// The area grows with a numeric attribute.
    Attribute(String),
}

impl From<&str> for SizeBy {
    fn from(name: &str) -> Self {
        match name {
            "none" => Self::None,
            "degree" => Self::Degree,
            _ => Self::Attribute(name.strip_prefix("attribute:").unwrap_or(name).into()),
        }
    }
}

/// How a picture looks. What is not set is chosen to suit the graph.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Style {
    pub(crate) size: Option<[u32; 2]>,
    pub(crate) background: Background,
    pub(crate) color_by: Option<ColorBy>,
    pub(crate) size_by: Option<SizeBy>,
    pub(crate) labels: Option<usize>,
    pub(crate) title: String,
}

impl Style {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The image's size in pixels. By default the longer side is 1,600, and the other follows the layout.
    pub fn size(self, width: u32, height: u32) -> Self {
        Self { size: Some([width, height]), ..self }
    }

    /// Light by default.
    pub fn background(self, background: Background) -> Self {
        Self { background, ..self }
    }

    /// By default edge length, or one colour for up to 1,000 vertices.
    pub fn color_by(self, color_by: impl Into<Option<ColorBy>>) -> Self {
        Self { color_by: color_by.into(), ..self }
    }

    /// By default degree for up to 1,000 vertices.
    pub fn size_by(self, size_by: impl Into<Option<SizeBy>>) -> Self {
        Self { size_by: size_by.into(), ..self }
    }

    /// Labels up to this many of the most important vertices, where there is room. By default all of up to
    /// 100 vertices, and otherwise 30 if the vertices have names.
    pub fn labels(self, labels: impl Into<Option<usize>>) -> Self {
        Self { labels: labels.into(), ..self }
    }

    /// The document's title in SVG and HTML. It is not drawn.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Checks the size and, if the vertices are given, the attributes; all before any layout is computed.
    pub fn check(&self, vertices: Option<&Vertices>) -> Result<(), Error> {
        let is_absurd = |&[w, h]: &[u32; 2]| {
            !SIDES.contains(&w) || !SIDES.contains(&h) || u64::from(w) * u64::from(h) > MOST_PIXELS
        };
        if let Some([width, height]) = self.size.filter(is_absurd) {
            return Err(Error(format!(
                "the size {width}x{height} is out of range: a side has 16 to 30000 pixels, and an image at most 100 million"
            )));
        }
        let Some(vertices) = vertices else { return Ok(()) };
        if let Some(ColorBy::Attribute(name) | ColorBy::Categories(name)) = &self.color_by {
            attribute(vertices, name)?;
        }
        if let Some(SizeBy::Attribute(name)) = &self.size_by
            && numbers(attribute(vertices, name)?, vertices.len()).is_none()
        {
            return Err(Error(format!("the attribute {name:?} is not numeric, so it cannot set sizes")));
        }
        Ok(())
    }
}

fn attribute<'a>(vertices: &'a Vertices, name: &str) -> Result<&'a TextColumn, Error> {
    vertices.required_attribute(name).map_err(|error| Error(error.to_string()))
}

/// A column's values, NaN where one is missing, if all are numbers and there is at least one.
pub(crate) fn numbers(column: &TextColumn, count: usize) -> Option<Vec<f64>> {
    let number = |text: &str| match text.trim() {
        "" | "NA" => Some(f64::NAN),
        text => text.replace(',', ".").parse().ok().map(|x: f64| if x.is_finite() { x } else { f64::NAN }),
    };
    (0..count)
        .map(|v| number(column.get(v)))
        .collect::<Option<Vec<_>>>()
        .filter(|all| all.iter().any(|x| !x.is_nan()))
}
