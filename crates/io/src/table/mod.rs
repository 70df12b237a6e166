//! Cutting any table into rows, and finding out what they mean.
//!
//! For text, `sniff` finds the dialect and `rows` cuts it. A `frame` has its columns already. `top` holds the names and
//! the first rows of either. How a table of edges is read is for `reading` to say, and one of vertices for `vertex_table`.

mod body;
mod dialect;
mod doubts;
pub(crate) mod frame;
mod guesses;
mod matching;
pub(crate) mod names;
pub(crate) mod profile;
pub(crate) mod reading;
mod rows;
mod sniff;
pub(crate) mod top;
mod vertex_table;

pub(crate) use body::Body;
pub(crate) use dialect::Dialect;
pub(crate) use doubts::{Count, Origin};
pub(crate) use guesses::Guesses;
pub(crate) use matching::Finder;
pub(crate) use rows::Row;
pub(crate) use sniff::Purpose;
pub(crate) use top::Top;
pub(crate) use vertex_table::{Content, VertexTable};
