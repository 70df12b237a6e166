//! A call, as `js/src/call.js` describes it. Its large arrays come apart from it, by name.

use batchlayout::pipeline::{Argument, Source};
use batchlayout::{Document, Placement, Positions, Request};
use serde::Deserialize;

use crate::graph::GivenGraph;
use crate::{Failure, host};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Call {
    pub task: String,
    /// By the library's names.
    pub options: Vec<(String, Argument)>,
    /// `None` if it is one of the sources.
    pub graph: Option<GivenGraph>,
    pub sources: Vec<GivenSource>,
    /// Whether the start is what the nodes had, and no option.
    #[serde(default)]
    pub has_own_start: bool,
    /// The page's messages name the command's flags, and it has no use for the ids.
    #[serde(default)]
    pub is_for_page: bool,
}

/// The value of an option, in the array of that name: a file's bytes, or else a point for each vertex, with NaN for none.
#[derive(Deserialize)]
pub struct GivenSource {
    pub option: String,
    file: Option<String>,
    dimensions: Option<usize>,
}

impl GivenSource {
    /// Before the graph is read. Points cannot be numbered yet, and the checks need only know that there will be some.
    pub fn announce(&self, request: &mut Request) -> Result<(), Failure> {
        let content = if self.file.is_some() { host::take(&self.option) } else { Vec::new() };
        let source = Source::bytes(self.file.as_deref().unwrap_or_default(), content);
        Ok(request.set(&self.option, Argument::Source(source))?)
    }

    /// Once the vertices are selected.
    pub fn place(&self, document: &mut Document) -> Result<(), Failure> {
        let Some(dimensions) = self.dimensions else { return Ok(()) };
        let coordinates: Vec<f64> = host::take(&self.option);
        let count = document.selection().map_or(document.vertices(), |(all, _)| all).len();
        if coordinates.len() != count * dimensions {
            let (option, found) = (&self.option, coordinates.len());
            return Err(Failure::new(format!(
                "`{option}` has {found} numbers, and needs {dimensions} for each of the {count} vertices"
            )));
        }
        let placed = || coordinates.chunks(dimensions).zip(0..).filter(|(point, _)| !point[0].is_nan());
        let points = Positions::new(dimensions, placed().flat_map(|(point, _)| point).copied().collect());
        let placement = Placement::new(placed().map(|(_, v)| v).collect(), points.map_err(Failure::new)?);
        let mut placement = placement.map_err(Failure::new)?;
        if let Some((_, kept)) = document.selection() {
            placement = placement.among(kept);
        }
        Ok(document.request_mut().set(&self.option, Argument::Source(placement.into()))?)
    }
}
