//! A table with a row of attributes for each vertex.

use std::collections::HashSet;

use batchlayout_graph::internal::Value;

use super::doubts::Count;
use super::header::Top;
use super::matching::Finder;
use super::{Dialect, Purpose, Row, names};
use crate::error::{Parse, fail, shown};
use crate::read::Ids;
use crate::read::attributes::Attributes;
use crate::text::is_number;
use crate::{Description, Reader, Vertices};

/// Adds the table's columns to `vertices`. With `adds_vertices`, a row of an unknown id is one more vertex.
pub(crate) fn attributes(
    text: &str,
    reader: &Reader,
    adds_vertices: bool,
    vertices: &mut Vertices,
    description: &mut Description,
) -> Parse<()> {
    let mut dialect = Dialect::sniff(text, &Reader::new().limits(reader.limits), Purpose::Vertices)?;
    let top = top_of(text, dialect, vertices, description)?;
    let Some(top) = top.filter(|top| top.width() >= 2 || adds_vertices) else {
        fail!(dialect.start, "expected a header that names the column of ids and at least one more");
    };
    dialect.width = Some(top.width());
    let matching = Finder::choose(&top, vertices, |_| true);
    let unnamed_first = usize::from(top.name(0).is_empty() && top.width() > 2);
    let named = (0..top.width()).find(|&column| names::is_id(top.name(column)));
    let id_column = matching.column.or(named).unwrap_or(unnamed_first);
    let is_unusual = id_column != named.unwrap_or(unnamed_first) && !top.name(id_column).is_empty();
    if !matching.warn_of_doubts(&top, description) && is_unusual {
        description.warn(format!("the rows are matched to the vertices by {}", top.shown(id_column)));
    }
    let finder = matching.finder;
    let columns = attribute_names(&top, id_column, description);

    let mut rows = dialect.rows(text, top.start);
    let mut row = Row::default();
    let mut attributes = Attributes::default();
    let mut added = Ids::default();
    let mut has_row = vec![false; vertices.len()];
    let mut unmatched = Count::default();
    let mut repeated = Count::default();
    let mut stranger = String::new();
    while rows.next(&mut row)? {
        if row.filled() > top.width() {
            fail!(row.offset, "the row has {} columns, and the header {}", row.filled(), top.width());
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
            attributes.set(vertex, name, Value::untyped(row.cell(*column)));
        }
    }
    let without_row = has_row.iter().filter(|&&has_row| !has_row).count();
    if without_row == vertices.len() && !vertices.is_empty() {
        fail!(top.first.offset, "no value in the column {} is the id of a vertex", top.shown(id_column));
    }

    let passed_over =
        format!("passed over, as the graph has no vertex such as {stranger}; `add_vertices` adds them");
    unmatched.warn(&passed_over, text, description);
    repeated.warn("the id has had a row already, and the later values count", text, description);
    rows.doubtful_comments.warn(
        "passed over as a comment; an id that starts with # or % needs quotes",
        text,
        description,
    );
    if let Some(first) = has_row.iter().position(|&has_row| !has_row) {
        let id = shown(&*vertices.id(first));
        description.warn(format!("{without_row} of {} vertices have no row, such as {id}", vertices.len()));
    }
    if !added.names.is_empty() {
        vertices.extend((0..added.names.len()).map(|v| added.names.get(v)));
    }
    for (name, values) in attributes.into_columns(None, "vertex", description) {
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

/// Whether what was taken for the header starts with a vertex that has no other row, and goes on like the rows below.
fn lacks_header(top: &Top, vertices: &Vertices) -> bool {
    let first = &top.first;
    let recurs = |column: usize| top.sample.iter().any(|row| row.cell(column) == first.cell(column));
    let is_value = |column: usize| is_number(first.cell(column)) || recurs(column);
    let are_values = top.width() > 1 && (1..top.width().min(names::MOST_COLUMNS)).all(is_value);
    are_values && !recurs(0) && (0..vertices.len()).any(|v| vertices.id(v) == first.cell(0))
}

/// The header is the first row, or the comment above it if that row is a vertex's. There may be none.
fn top_of<'a>(
    text: &'a str,
    dialect: Dialect,
    vertices: &Vertices,
    description: &mut Description,
) -> Parse<Option<Top<'a>>> {
    if text[..dialect.start].contains(['#', '%']) {
        let finder = Finder::by_id(vertices);
        let is_header = |row: &Row| row.cells.iter().all(|cell| finder.find(cell).is_none());
        let mut warnings = Description::default();
        if let Some(top) =
            Top::of_vertices(text, dialect, is_header, &mut warnings)?.filter(|top| top.names.is_some())
        {
            description.absorb(warnings);
            return Ok(Some(top));
        }
    }
    let headed = Top::of_vertices(text, dialect, |_| true, &mut Description::default())?;
    let has_header = !headed.is_some_and(|top| lacks_header(&top, vertices));
    Top::of_vertices(text, dialect, |_| has_header, description)
}

/// Adds a workbook's sheet of vertices. If it does not fit the edges, the graph is still worth having.
pub(in crate::read) fn add_vertex_sheet(
    text: &str,
    reader: &Reader,
    vertices: &mut Vertices,
    description: &mut Description,
) {
    let mut own = Description::default();
    if let Err(fault) = attributes(text, reader, true, vertices, &mut own) {
        own.warn(format!("it is not read, as {}", fault.cause));
    }
    for warning in own.warnings() {
        description.warn(format!("the sheet of vertices: {warning}"));
    }
}
