//! A table with a row of attributes for each vertex.

use std::collections::HashSet;

use crate::error::{Parse, fail, shown};
use crate::ids::Ids;
use crate::read::attributes::{Attributes, settle};
use crate::table::{Content, Count, Finder, Row, Top, VertexTable, names};
use crate::{Description, Reader, Vertices};

/// Adds the table's columns to `vertices`. With `adds_vertices`, a row of an unknown id is one more vertex.
pub(crate) fn attributes(
    content: Content,
    reader: &Reader,
    adds_vertices: bool,
    vertices: &mut Vertices,
    description: &mut Description,
) -> Parse<()> {
    let table = VertexTable::of_attributes(content, reader, vertices, description)?;
    let Some(mut table) = table.filter(|table| table.top.width() >= 2 || adds_vertices) else {
        fail!(0, "expected a header that names the column of ids and at least one more");
    };
    let top = &table.top;
    let matching = Finder::choose(top, vertices, |_| true);
    let unnamed_first = usize::from(top.name(0).is_empty() && top.width() > 2);
    let named = (0..top.width()).find(|&column| names::is_id(top.name(column)));
    let id_column = matching.column.or(named).unwrap_or(unnamed_first);
    let is_unusual = id_column != named.unwrap_or(unnamed_first) && !top.name(id_column).is_empty();
    if !matching.warn_of_doubts(top, description) && is_unusual {
        description.warn(format!("the rows are matched to the vertices by {}", top.shown(id_column)));
    }
    let finder = matching.finder;
    let columns = attribute_names(top, id_column, description);

    let width = top.width();
    let mut row = Row::default();
    let mut attributes = Attributes::default();
    let mut added = Ids::default();
    let mut has_row = vec![false; vertices.len()];
    let mut unmatched = Count::default();
    let mut repeated = Count::default();
    let mut stranger = String::new();
    while table.next(&mut row)? {
        if row.filled() > width {
            fail!(row.offset, "the row has {} columns, and the header {width}", row.filled());
        }
        let id = row.cell(id_column);
        let can_add = adds_vertices && !id.is_empty() && !id.contains('\0');
        let Some(vertex) =
            finder.find(id).or_else(|| can_add.then(|| vertices.len() as u32 + added.number(id)))
        else {
            if unmatched.rows == 0 {
                stranger = shown(id);
            }
            unmatched.add(row.offset);
            continue;
        };
        has_row.resize(vertices.len() + added.names.len(), false);
        if std::mem::replace(&mut has_row[vertex as usize], true) {
            repeated.add(row.offset);
        }
        for (column, name) in &columns {
            attributes.set(vertex, name, row.value(*column));
        }
    }
    let top = &table.top;
    let without_row = has_row.iter().filter(|&&has_row| !has_row).count();
    if without_row == vertices.len() && !vertices.is_empty() {
        fail!(top.first.offset, "no value in the column {} is the id of a vertex", top.shown(id_column));
    }

    let passed_over =
        format!("passed over, as the graph has no vertex such as {stranger}; `add_vertices` adds them");
    unmatched.warn(&passed_over, table.origin, description);
    repeated.warn("the id has had a row already, and the later values count", table.origin, description);
    table.warn_of_comments(description);
    if let Some(first) = has_row.iter().position(|&has_row| !has_row) {
        let id = shown(&*vertices.id(first));
        description.warn(format!("{without_row} of {} vertices have no row, such as {id}", vertices.len()));
    }
    if !added.names.is_empty() {
        vertices.extend((0..added.names.len()).map(|v| added.names.get(v)));
    }
    let locale = table.locale(Some(id_column), reader.decimal);
    let mut columns = attributes.into_columns(None, "vertex", description);
    settle(&mut columns, locale);
    for (name, values) in columns {
        vertices.set_attribute(&name, values);
    }
    Ok(())
}

/// The other columns, each with the name of its attribute.
fn attribute_names(top: &Top, id_column: usize, description: &mut Description) -> Vec<(usize, String)> {
    let mut taken = HashSet::new();
    let mut columns = Vec::new();
    for column in (0..top.width()).filter(|&column| column != id_column) {
        let mut name = match top.name(column) {
            _ if top.names.is_none() => format!("column{}", column + 1),
            name if name.eq_ignore_ascii_case("label") => "label".into(),
            name => name.into(),
        };
        if !name.is_empty() && !taken.insert(name.clone()) {
            name = format!("{name}_{}", column + 1);
        }
        columns.push((column, name));
    }
    if let Some((_, first)) = columns.first().filter(|_| top.names.is_none()) {
        description
            .warn(format!("there is no header, so the attributes have names such as {}", shown(first)));
    }
    columns
}

/// Adds a workbook's sheet of vertices. If it does not fit the edges, the graph is still worth having.
pub(in crate::read) fn add_vertex_sheet(
    text: &str,
    reader: &Reader,
    vertices: &mut Vertices,
    description: &mut Description,
) {
    let mut own = Description::default();
    if let Err(fault) = attributes(Content::Text(text), reader, true, vertices, &mut own) {
        own.warn(format!("it is not read, as {}", fault.cause));
    }
    for warning in own.warnings() {
        description.warn(format!("the sheet of vertices: {warning}"));
    }
}
