//! Why a request failed.

use std::io;
use std::path::PathBuf;

use batchlayout_graph::watch::{Interrupted, NoThreads};

use crate::{GraphError, figure};

/// Why a request failed. It displays options in backquotes, as `source_column`; its [message](Self::message) keeps them apart.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No option has this name.
    #[error("there is no option '{0}'")]
    UnknownOption(String),
    /// The work cannot honour an option, or its value has the wrong type.
    #[error("`{name}` {cause}")]
    Inapplicable {
        /// The option's name.
        name: &'static str,
        /// What is wrong, as the rest of a sentence that starts with the name.
        cause: String,
    },
    /// This option is one for pictures, and there will be none.
    #[error("options such as `{0}` need a picture: add an `output` that ends in .png, .svg, .pdf or .html")]
    NoPicture(&'static str),
    /// An option's value is out of range, or another option contradicts it.
    #[error("`{name}` {cause}")]
    Option {
        /// The option's name.
        name: &'static str,
        /// What is wrong, as the rest of a sentence that starts with the name.
        cause: String,
    },
    /// An option's value cannot be parsed.
    #[error("`{name}`: {cause}")]
    Syntax {
        /// The option's name.
        name: &'static str,
        /// What is wrong with the value.
        cause: String,
    },
    /// An option names something that the graph does not have.
    #[error("`{name}`: {cause}")]
    NotFound {
        /// The option's name.
        name: &'static str,
        /// What is missing.
        cause: String,
    },
    /// An output cannot have the name that it was given.
    #[error("{0}")]
    OutputName(String),
    /// The graph, or what came with it, does not suit the work.
    #[error(transparent)]
    Graph(#[from] GraphError),
    /// A file cannot be read or written.
    #[error(transparent)]
    File(#[from] crate::io::Error),
    /// A stream cannot be written.
    #[error("cannot write: {0}")]
    Stream(#[source] io::Error),
    /// The graph cannot be laid out or drawn.
    #[error(transparent)]
    Drawing(#[from] figure::Error),
    /// The system would not start the threads.
    #[error(transparent)]
    Threads(#[from] NoThreads),
    /// The request was [cancelled](super::Request::cancel).
    #[error(transparent)]
    Interrupted(#[from] Interrupted),
    /// The error concerns this input or output.
    #[error("{}: {}", .0.display(), .1)]
    About(PathBuf, #[source] Box<Error>),
    /// Some outputs have failed.
    #[error("{}", listed(failures, written))]
    Outputs {
        /// The error of each that failed. There is at least one.
        failures: Vec<Error>,
        /// The others, which are whole.
        written: Vec<PathBuf>,
    },
}

/// Where the fault lies.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An option does not exist, does not apply here, or was given a value of the wrong type.
    Option,
    /// An option's value is out of range, or options contradict each other.
    Value,
    /// The graph or a table is at fault, or is too large.
    Input,
    /// The system refused to read or to write.
    System(io::ErrorKind),
    /// The request was [cancelled](super::Request::cancel).
    Interrupted,
}

fn listed(failures: &[Error], written: &[PathBuf]) -> String {
    let written = Vec::from_iter(written.iter().map(|path| path.to_string_lossy())).join(", ");
    let others = (!written.is_empty()).then(|| format!("the other outputs are written: {written}"));
    Vec::from_iter(failures.iter().map(Error::to_string).chain(others)).join("; ")
}

impl Error {
    /// Says where the fault lies.
    pub fn kind(&self) -> ErrorKind {
        match self.innermost() {
            Self::UnknownOption(_) | Self::Inapplicable { .. } | Self::NoPicture(_) => ErrorKind::Option,
            Self::File(error) => error.io_kind().map_or(ErrorKind::Input, ErrorKind::System),
            Self::Stream(error) => ErrorKind::System(error.kind()),
            Self::Interrupted(_) | Self::Drawing(figure::Error::Interrupted(_)) => ErrorKind::Interrupted,
            Self::NotFound { .. } => ErrorKind::Input,
            Self::OutputName(_) | Self::Drawing(figure::Error::Font { .. }) => ErrorKind::Value,
            other => other.option().map_or(ErrorKind::Input, |_| ErrorKind::Value),
        }
    }

    /// Names the option that is at fault, if one is.
    pub fn option(&self) -> Option<&str> {
        match self.innermost() {
            Self::UnknownOption(name) => Some(name),
            Self::Inapplicable { name, .. }
            | Self::NoPicture(name)
            | Self::Option { name, .. }
            | Self::Syntax { name, .. }
            | Self::NotFound { name, .. }
            | Self::Drawing(
                figure::Error::Option { name, .. } | figure::Error::Forces(crate::Error::Option { name, .. }),
            ) => Some(name),
            _ => None,
        }
    }

    fn innermost(&self) -> &Self {
        match self {
            Self::About(_, error) => error.innermost(),
            Self::Outputs { failures, .. } => failures.first().map_or(self, Self::innermost),
            _ => self,
        }
    }

    pub(super) fn of_option(name: &'static str, cause: impl Into<String>) -> Self {
        Self::Option { name, cause: cause.into() }
    }

    pub(super) fn of_input(cause: impl Into<String>) -> Self {
        GraphError::Invalid(cause.into()).into()
    }

    pub(super) fn about(self, name: impl Into<PathBuf>) -> Self {
        Self::About(name.into(), self.into())
    }
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        Self::Drawing(error.into())
    }
}
