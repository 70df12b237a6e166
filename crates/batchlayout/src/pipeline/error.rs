//! Why a request failed.

use std::io;

/// Why a request failed. The message names options in backquotes, as `source_column`.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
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

impl Error {
    /// Where the fault lies.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(super) fn new(kind: ErrorKind, message: impl ToString) -> Self {
        Self { kind, message: message.to_string() }
    }

    pub(super) fn value(message: impl ToString) -> Self {
        Self::new(ErrorKind::Value, message)
    }

    pub(super) fn input(message: impl ToString) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    /// With the name of the file that it concerns in front.
    pub(super) fn about(self, name: impl std::fmt::Display) -> Self {
        Self::new(self.kind, format!("{name}: {}", self.message))
    }
}

impl From<crate::io::Error> for Error {
    fn from(error: crate::io::Error) -> Self {
        Self::new(error.io_kind().map_or(ErrorKind::Input, ErrorKind::System), error)
    }
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        match error {
            crate::Error::Option { name, cause } => Self::value(format!("`{name}` {cause}")),
            other => Self::input(other),
        }
    }
}
