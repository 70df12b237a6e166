//! What to read, lay out, style and write.

mod argument;
mod checks;
mod options;
mod settings;
mod table;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use argument::Refusal;
pub use argument::{Argument, Colours, EdgeStyle, Given, Labels, Legend, Texts, ValueType};
use batchlayout_graph::watch::Monitor;
pub(super) use options::Values;
use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
pub use settings::Wanted;
pub(super) use settings::{COUNT, attribute_name};
pub use table::{OptionInfo, Task};

use super::{Detail, Error, Message, Note, Rows, Source, Step};
use crate::TextColumn;

/// What to read, lay out, style and write. It has a setter for each of the command's options, and gives the same bytes.
/// An option that the work cannot honour is an error, never ignored.
///
/// ```no_run
/// let drawing = batchlayout::Request::new("edges.csv").directed(true).output("graph.png").run()?;
/// # Ok::<(), batchlayout::pipeline::Error>(())
/// ```
///
/// With serde it is read from a map, such as `{"graph": "edges.csv", "colorBy": "team", "output": ["a.svg"]}`. Its keys
/// may be in snake case, camel case or kebab case. Such a map names files to read and to write, so it must be trusted.
///
/// The work runs on a pool of [`threads`](Self::threads) of its own.
#[derive(Clone, Default)]
#[must_use]
pub struct Request {
    pub(super) values: Values,
    pub(super) columns: Vec<(String, Arc<Column>)>,
    pub(super) monitor: Monitor,
    pub(super) on_note: Option<Arc<NoteHook>>,
    pub(super) detail: Option<Detail>,
    pub(super) maps: bool,
    pub(super) drops_cancelled: bool,
}

type NoteHook = dyn Fn(&Note) + Send + Sync;

/// Reads a text that names options in backquotes, as the library's errors, warnings and help do.
pub fn message(text: &str) -> Message {
    Message::parse(text, |name| Request::OPTIONS.iter().any(|option| option.name == name))
}

impl Error {
    /// Gives its text with the options kept apart, so that a front end can spell them in its own way.
    pub fn message(&self) -> Message {
        message(&self.to_string())
    }
}

/// An attribute that a request adds to its document.
#[derive(Clone)]
pub(super) enum Column {
    OfVertices(TextColumn, Rows),
    /// Each value stands under the ids of its edge's source and target.
    OfEdges(TextColumn, [TextColumn; 2]),
    /// This is the order of the classes of an attribute that the vertices have.
    Order(Vec<String>),
}

impl OptionInfo {
    /// Tells whether a command line gives it by its place, and not by a flag.
    pub fn is_positional(&self) -> bool {
        self.heading == options::ARGUMENTS
    }
}

impl Request {
    /// Makes a request for a graph, with every option at its default.
    pub fn new(graph: impl Into<Source>) -> Self {
        Self::default().graph(graph.into())
    }

    /// Stops the work within a second of this flag turning true.
    ///
    /// A layout that is stopped has every vertex placed, and is still written: always to layout files, and as a picture
    /// if that takes under half a second. Any other step fails with [`Error::Interrupted`], and leaves each file
    /// whole or as it was.
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.monitor.cancel = flag;
        self
    }

    /// Makes a cancelled layout fail as any other step does, so that nothing is written.
    pub fn drop_cancelled_layout(self) -> Self {
        Self { drops_cancelled: true, ..self }
    }

    /// Calls `hook` with each note as soon as there is one.
    pub fn on_note(mut self, hook: impl Fn(&Note) + Send + Sync + 'static) -> Self {
        self.on_note = Some(Arc::new(hook));
        self
    }

    /// Calls `hook` from the working threads with the step in hand, and the share of it that is done. A step that makes
    /// several passes starts from 0 for each.
    pub fn on_progress(mut self, hook: impl Fn(Step, f64) + Send + Sync + 'static) -> Self {
        self.monitor.on_progress = Some(Arc::new(hook));
        self
    }

    /// Sets an option by its name.
    pub fn set(&mut self, name: &str, argument: Argument) -> Result<(), Error> {
        let name = Self::OPTIONS
            .iter()
            .find(|option| option.name == name)
            .ok_or_else(|| Error::UnknownOption(name.into()))?
            .name;
        self.values.set(name, argument).map_err(|refusal| match refusal {
            Refusal::Type(wanted) => Error::Inapplicable { name, cause: format!("must be {wanted}") },
            Refusal::Value(cause) => Error::Syntax { name, cause },
        })
    }

    /// Says how much of the graph later calls of `save` and `bytes` will need. By default that is all of it if no output is named,
    /// and otherwise what those outputs show. Less is quicker, and [`Detail::Layout`] is enough for the positions.
    pub fn detail(self, detail: Detail) -> Self {
        Self { detail: Some(detail), ..self }
    }

    /// Gives the vertices an attribute, which options may then name. `rows` says which vertex each value belongs to.
    pub fn vertex_column(self, name: &str, values: TextColumn, rows: Rows) -> Self {
        self.with_column(name, Column::OfVertices(values, rows))
    }

    /// Gives the edges an attribute. Each value belongs to the edges whose source and target have the ids in its row of `ends`.
    pub fn edge_column(self, name: &str, values: TextColumn, ends: [TextColumn; 2]) -> Self {
        self.with_column(name, Column::OfEdges(values, ends))
    }

    /// Gives the classes of a vertex attribute an order, for legends and layers.
    pub fn class_order(self, name: &str, order: Vec<String>) -> Self {
        self.with_column(attribute_name(name), Column::Order(order))
    }

    fn with_column(mut self, name: &str, column: Column) -> Self {
        self.columns.push((name.into(), column.into()));
        self
    }

    pub(super) fn source(&self) -> Result<&Source, Error> {
        self.values.graph.as_ref().ok_or(Error::of_option("graph", "is missing"))
    }

    /// Maps the graph's file into memory, as [`Reader::maps`](crate::io::Reader::maps) does.
    pub fn map_input(self) -> Self {
        Self { maps: true, ..self }
    }

    /// Gives the graph's path, unless it has none.
    pub fn graph_path(&self) -> Option<&std::path::Path> {
        self.values.graph.as_ref()?.path()
    }

    /// Lists the outputs.
    pub fn output_paths(&self) -> &[std::path::PathBuf] {
        self.values.output.as_deref().unwrap_or_default()
    }

    fn set_options(&self) -> impl Iterator<Item = &'static OptionInfo> {
        Self::OPTIONS.iter().filter(|option| self.values.is_set(option.name))
    }
}

impl fmt::Debug for Request {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Request")
            .field("set", &Vec::from_iter(self.set_options().map(|option| option.name)))
            .finish()
    }
}

impl<'de> Deserialize<'de> for Request {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(MapOfOptions)
    }
}

struct MapOfOptions;

impl<'de> Visitor<'de> for MapOfOptions {
    type Value = Request;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a map of options")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Request, A::Error> {
        let mut request = Request::default();
        while let Some((key, argument)) = entries.next_entry::<String, Option<Argument>>()? {
            if let Some(argument) = argument {
                request.set(&in_snake_case(&key), argument).map_err(de::Error::custom)?;
            }
        }
        Ok(request)
    }
}

fn in_snake_case(key: &str) -> String {
    let mut name = String::new();
    for letter in key.replace('-', "_").chars() {
        name.extend(letter.is_ascii_uppercase().then_some('_'));
        name.push(letter.to_ascii_lowercase());
    }
    name
}
