//! The whole way from a graph's file to its pictures and layout files. The command and Python are front ends to this.
//!
//! A [`Request`] says what to read, lay out, style and write. Reading gives a [`Document`], laying that out gives a
//! [`Drawing`], and a drawing is written in any format. [`Request::run`] takes all the steps.
//!
//! ```
//! use batchlayout::Request;
//! use batchlayout::pipeline::Source;
//!
//! let edges = Source::bytes("edges.csv", "source,target\nAda,Bo\nBo,Cy\n");
//! let document = Request::new(edges).directed(true).title("Calls").read()?;
//! assert_eq!(document.graph().edge_count(), 2);
//! let svg = document.draw()?.bytes("calls.svg")?;
//! assert!(String::from_utf8(svg)?.contains(">Calls<"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analysis;
mod argument;
mod document;
mod drawing;
mod error;
mod groups;
mod layers;
mod monitor;
mod names;
mod nesting;
mod outputs;
mod ranks;
mod report;
mod request;
mod selection;
mod source;
mod steps;
mod wording;
mod writing;

#[doc(hidden)]
pub use analysis::Record;
#[doc(hidden)]
pub use argument::{Argument, Given};
pub use argument::{EdgeStyle, Labels, Legend, Texts};
pub use batchlayout_graph::values::DecimalMark;
pub use document::Document;
#[doc(hidden)]
pub use document::cells;
pub use drawing::Drawing;
pub use error::{Error, ErrorKind};
pub use monitor::{Level, Note, Step};
#[doc(hidden)]
pub use outputs::Destination;
pub use request::Request;
#[doc(hidden)]
pub use request::{Needs, OptionInfo, Task};
pub use source::Source;
#[doc(hidden)]
pub use wording::{reworded, with_flags};
