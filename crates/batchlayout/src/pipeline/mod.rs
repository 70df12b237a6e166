//! The whole way from a graph's file to its pictures and layout files. The command, Python and JavaScript are front ends to this.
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
mod drawing;
mod error;
pub mod lean;
mod nesting;
mod outputs;
mod reading;
mod report;
mod request;
mod rows;
mod selection;
mod staged;
mod writing;

pub use analysis::{Analysis, Record, facts};
pub use batchlayout_graph::watch::Step;
pub use batchlayout_io::{GraphData, Rows, Source};
pub use batchlayout_model::values::DecimalMark;
pub use batchlayout_model::{Detail, Level, Mention, Message, Note};
pub use error::{Error, ErrorKind};
pub use outputs::Destination;
pub use request::{
    Argument, Colours, EdgeStyle, Given, Labels, Legend, OptionInfo, Request, Task, Texts, ValueType, Wanted,
    message,
};
pub use staged::{Document, Drawing, Staged};
