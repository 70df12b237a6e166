//! What colour and size can show.

use batchlayout_graph::choices;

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
    /// All vertices have one colour, and all edges another.
    None,
    /// Colour shows each edge's drawn length.
    EdgeLength,
    /// It shows each vertex's degree.
    Degree,
    /// Colour shows each vertex's connected component.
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

choices! {
    /// How numbers are coloured.
    #[derive(Default)]
    ColorAs {
        /// Numbers are classes if they are whole and few, or if the attribute's name speaks of groups.
        #[default]
        Auto = "auto",
        /// Each value has a colour of its own.
        Classes = "classes" | "categories",
        /// They lie on a scale from the least to the greatest.
        Scale = "scale",
    }
}
