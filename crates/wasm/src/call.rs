//! A call, as `js/src/call.js` describes it. Its large arrays come apart from it, by name.

use batchlayout::pipeline::{Argument, Error, Mention, Rows, Source};
use batchlayout::{GraphError, Positions, Request};
use serde::Deserialize;

use crate::graph::GivenGraph;
use crate::{Spelling, host};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Call {
    pub task: String,
    /// The options, by the library's names.
    pub options: Vec<(String, Argument)>,
    /// The graph, unless it is one of the sources.
    pub graph: Option<GivenGraph>,
    pub sources: Vec<GivenSource>,
    /// Whether the start is what the nodes had, and no option.
    #[serde(default)]
    pub has_own_start: bool,
    /// Whether flat forces are all that it needs. Each module then gives the same positions.
    #[serde(default)]
    pub is_flat: bool,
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

impl Call {
    /// Says how its messages spell options.
    pub fn spelling(&self) -> Spelling {
        if self.is_for_page { Mention::as_flag } else { crate::wording::as_key }
    }

    /// Adds all that it asks for to a request.
    pub fn fill(self, mut request: Request) -> Result<Request, Error> {
        let is_named = |wanted: &str| self.options.iter().any(|(name, _)| name == wanted);
        let method = self.options.iter().find(|(name, _)| name == "method");
        let is_layered = method.map_or(
            is_named("flow") || is_named("layer_by"),
            |(_, method)| matches!(method, Argument::Text(name) if name == "layers"),
        );
        // Positions that the nodes happen to have are no demand, so layers pass them over.
        for source in self
            .sources
            .iter()
            .filter(|source| !(self.has_own_start && is_layered && source.option == "init_file"))
        {
            request.set(
                &source.option,
                Argument::Source(source.taken(self.graph.as_ref().map_or(0, |graph| graph.count))?),
            )?;
        }
        for (name, argument) in self.options {
            request.set(&name, argument)?;
        }
        Ok(match self.graph {
            Some(graph) => request.graph(graph.taken()?),
            None => request,
        })
    }
}

impl GivenSource {
    /// Takes its array from the host. The graph has `count` vertices.
    fn taken(&self, count: usize) -> Result<Source, GraphError> {
        let Some(dimensions) = self.dimensions else {
            return Ok(Source::bytes(self.file.as_deref().unwrap_or_default(), host::take(&self.option)));
        };
        let (option, coordinates) = (&self.option, host::take::<f64>(&self.option));
        if coordinates.len() != count * dimensions {
            let found = coordinates.len();
            return Err(GraphError::Invalid(format!(
                "`{option}` has {found} numbers, and needs {dimensions} for each of the {count} vertices"
            )));
        }
        let placed = || coordinates.chunks(dimensions).zip(0..).filter(|(point, _)| !point[0].is_nan());
        let points = Positions::new(dimensions, placed().flat_map(|(point, _)| point).copied().collect())?;
        Ok(Source::points("the given layout", points, Rows::OfSource(placed().map(|(_, v)| v).collect())))
    }
}
