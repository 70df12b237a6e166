//! Errors that name the file, the line and the cause.

use std::{fmt, io};

use batchlayout_graph::GraphError;

/// Why a file could not be read or written. It prints as `file: line N: cause`.
#[derive(Debug)]
pub struct Error {
    file: String,
    line: Option<usize>,
    cause: String,
    system: Option<io::Error>,
}

impl Error {
    pub(crate) fn system(file: impl fmt::Display, action: &str, error: io::Error) -> Self {
        Self {
            file: file.to_string(),
            line: None,
            cause: format!("cannot {action}: {error}"),
            system: Some(error),
        }
    }

    /// The line at fault, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What the operating system reported, unless the fault lies in the content.
    pub fn io_kind(&self) -> Option<io::ErrorKind> {
        self.system.as_ref().map(io::Error::kind)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}: line {line}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.system.as_ref().map(|error| error as _)
    }
}

/// A parser's error. Lines are counted only when one is reported.
#[derive(Debug)]
pub(crate) struct Fault {
    offset: Option<usize>,
    pub cause: String,
    pub kind: FaultKind,
}

/// The faults that a parser may recover from.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum FaultKind {
    /// An index is 0 where they count from 1.
    IndexZero,
    Other,
}

pub(crate) type Parse<T> = Result<T, Fault>;

impl Fault {
    pub fn new(cause: impl Into<String>) -> Self {
        Self { offset: None, cause: cause.into(), kind: FaultKind::Other }
    }

    pub fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self { offset: Some(offset), cause: cause.into(), kind: FaultKind::Other }
    }

    /// Makes the fault of a file in a `format` that is not read.
    pub fn of_foreign(format: &str) -> Self {
        Self::at(
            0,
            format!(
                "this is {format}, which is not read: convert it to GraphML, Matrix Market or a table of edges"
            ),
        )
    }

    pub fn of_kind(self, kind: FaultKind) -> Self {
        Self { kind, ..self }
    }

    pub fn locate(self, file: &str, text: &[u8]) -> Error {
        let line = self.offset.map(|offset| crate::text::line_number(text, offset));
        Error { file: file.to_owned(), line, cause: self.cause, system: None }
    }

    /// In a file without lines, where an offset is a row's number from 1.
    pub fn locate_row(self, file: &str) -> Error {
        let row = self.offset.filter(|&row| row > 0).map_or(String::new(), |row| format!("row {row}: "));
        Error { file: file.to_owned(), line: None, cause: row + &self.cause, system: None }
    }
}

impl From<GraphError> for Fault {
    fn from(error: GraphError) -> Self {
        Self::new(error.to_string())
    }
}

/// Returns a fault at an offset.
macro_rules! fail {
    ($offset:expr, $($cause:tt)+) => {
        return Err($crate::error::Fault::at($offset, format!($($cause)+)))
    };
}
pub(crate) use fail;

/// A piece of the input for a message: quoted, short, and harmless to a terminal.
pub(crate) fn shown(text: impl AsRef<[u8]>) -> String {
    const LONGEST: usize = 80;
    let text = text.as_ref();
    let mut shown = String::from("'");
    for c in String::from_utf8_lossy(&text[..text.len().min(LONGEST)]).chars() {
        if c.is_control() { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown + if text.len() > LONGEST { "…'" } else { "'" }
}

/// The fault for a format that was left out of the build.
#[allow(dead_code, reason = "unused when every feature is on")]
pub(crate) fn needs_feature(feature: &str) -> Fault {
    Fault::new(format!("this format needs the Cargo feature '{feature}'"))
}

/// "1 row", or "2 rows".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
