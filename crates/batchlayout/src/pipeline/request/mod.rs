//! What to read, lay out, style and write.

mod checks;
mod options;
mod table;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub(super) use options::{Values, attribute_name};
use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
pub use table::{OptionInfo, Task};

use super::argument::{Argument, Refusal};
use super::error::{Error, ErrorKind};
use super::monitor::{Hooks, Journal, Monitor, Note, Step};
use super::source::Source;

/// Layers are chosen unasked for at most so many vertices and edges.
pub(super) const MOST_CHOSEN: [usize; 2] = [500, 1500];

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
    pub(super) hooks: Hooks,
    /// What will be asked for besides the outputs.
    pub(super) expected: Needs,
    pub(super) maps: bool,
}

/// What outputs need of a file besides its simple graph.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[allow(missing_docs, reason = "not public")]
pub struct Needs {
    /// Each edge as it is given, and every attribute.
    pub every_edge: bool,
    /// The look, and the edges as they are given where they are few enough to show.
    pub picture: bool,
}

impl Needs {
    /// Enough for any output.
    pub const ALL: Self = Self { every_edge: true, picture: true };

    pub(super) fn and(self, other: Self) -> Self {
        Self { every_edge: self.every_edge || other.every_edge, picture: self.picture || other.picture }
    }
}

impl OptionInfo {
    /// Whether a command line gives it by its place, and not by a flag.
    pub fn is_positional(&self) -> bool {
        self.heading == options::ARGUMENTS
    }
}

impl Request {
    /// For a graph, with every option at its default.
    pub fn new(graph: impl Into<Source>) -> Self {
        Self::default().graph(graph.into())
    }

    /// Stops the work within a second of this flag turning true.
    ///
    /// A layout that is stopped has every vertex placed, and is still written: always to layout files, and as a picture
    /// if that takes under half a second. Any other step fails with [`ErrorKind::Interrupted`], and leaves each file
    /// whole or as it was.
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.hooks.cancel = flag;
        self
    }

    /// Calls `hook` with each note as soon as there is one.
    pub fn on_note(mut self, hook: impl Fn(&Note) + Send + Sync + 'static) -> Self {
        self.hooks.on_note = Some(Arc::new(hook));
        self
    }

    /// Calls `hook` from the working threads with the step in hand, and the share of it that is done. A step that makes
    /// several passes starts from 0 for each.
    pub fn on_progress(mut self, hook: impl Fn(Step, f64) + Send + Sync + 'static) -> Self {
        self.hooks.on_progress = Some(Arc::new(hook));
        self
    }

    /// Sets an option by its name.
    #[doc(hidden)]
    pub fn set(&mut self, name: &str, argument: Argument) -> Result<(), Error> {
        match self.values.set(name, argument) {
            None => Err(Error::new(ErrorKind::Option, format!("there is no option '{name}'"))),
            Some(Err(Refusal::Type(wanted))) => {
                Err(Error::new(ErrorKind::Option, format!("`{name}` must be {wanted}")))
            }
            Some(Err(Refusal::Value(cause))) => Err(Error::value(format!("`{name}`: {cause}"))),
            Some(Ok(())) => Ok(()),
        }
    }

    /// Says that a picture will be asked for, besides any outputs.
    #[doc(hidden)]
    pub fn expect_picture(mut self) -> Self {
        self.expected.picture = true;
        self
    }

    /// See [`Reader::maps`](crate::io::Reader::maps).
    #[doc(hidden)]
    pub fn map_input(self) -> Self {
        Self { maps: true, ..self }
    }

    /// The graph's path, unless it has none.
    #[doc(hidden)]
    pub fn graph_path(&self) -> Option<&std::path::Path> {
        self.values.graph.as_ref()?.path()
    }

    #[doc(hidden)]
    pub fn output_paths(&self) -> &[std::path::PathBuf] {
        self.values.output.as_deref().unwrap_or_default()
    }

    /// Runs `work` on a pool that reports to the hooks.
    pub(super) fn monitored<T: Send>(
        &self,
        journal: &Journal,
        work: impl FnOnce(&Arc<Monitor>) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        self.check_threads()?;
        Monitor::run(&self.hooks, self.values.threads, journal, work)
    }

    /// Runs other work of a front end's with the request's threads, so that it can be cancelled.
    #[doc(hidden)]
    pub fn perform<T: Send>(&self, step: Step, work: impl FnOnce() -> T + Send) -> Result<T, Error> {
        self.monitored(&Journal::default(), |monitor| {
            monitor.begin(step, super::monitor::Stopping::AtOnce);
            Ok(work())
        })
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
