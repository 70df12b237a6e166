//! Tables: edge lists, adjacency lists and matrices, and side tables of attributes.

mod adjacency;
mod columns;
mod dialect;
mod edges;
mod matrix;
mod rows;
mod sniff;

pub(super) use adjacency::{adjacency_list, shape};
pub(crate) use dialect::Dialect;
pub(super) use edges::edge_list;
pub(super) use matrix::adjacency_matrix;
pub(crate) use rows::Row;
pub(crate) use sniff::Purpose;

use super::Ids;
use super::collector::Attributes;
use crate::error::{Parse, fail, shown};
use crate::input::Input;
use crate::{Description, Reader, Vertices};

pub(crate) fn attributes(input: &mut Input, reader: &Reader, vertices: &mut Vertices) -> Parse<()> {
    input.decode()?;
    let text = input.text()?;
    let dialect = Dialect::sniff(text, &Reader::new().limits(reader.limits), Purpose::Vertices)?;
    let mut rows = dialect.rows(text, dialect.start);
    let mut header = Row::default();
    let mut row = Row::default();
    if !rows.next(&mut header)? || header.cells.len() < 2 {
        fail!(header.offset, "expected a header that names the column of ids and at least one more");
    }
    let named = |name: &str| header.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
    // pandas and R put their row numbers first, under no name.
    let unnamed_first = usize::from(header.cells[0].is_empty() && header.cells.len() > 2);
    let id_column = ["id", "node", "vertex"].into_iter().find_map(named).unwrap_or(unnamed_first);
    let ids = Ids::of(vertices);
    let mut attributes = Attributes::default();
    let mut matched = false;
    while rows.next(&mut row)? {
        if row.filled() > header.cells.len() {
            fail!(row.offset, "the row has {} columns, and the header {}", row.filled(), header.cells.len());
        }
        let Some(vertex) = ids.find(row.cell(id_column)) else { continue };
        matched = true;
        for (_, (name, value)) in
            header.cells.iter().zip(&row.cells).enumerate().filter(|&(column, _)| column != id_column)
        {
            attributes.set(vertex, name, value);
        }
    }
    if !matched && !vertices.is_empty() {
        fail!(
            header.offset,
            "no value in the column {} is the id of a vertex",
            shown(header.cell(id_column))
        );
    }
    attributes.store(vertices, |v| v, &mut Description::default());
    Ok(())
}
