//! Matching values that a program gives to the vertices and the edges of a document.

use std::collections::HashMap;
use std::path::Path;

use super::request::Column;
use super::staged::Job;
use super::{Error, Level, Rows};
use crate::model::Document;
use crate::model::values::NumberLocale;
use crate::{Placement, Positions, TextColumn};

/// Finds the row of each vertex that has one, among `count` rows. Messages call them `what`.
fn row_of_each(
    job: &Job,
    document: &Document,
    what: &Path,
    rows: &Rows,
    count: usize,
) -> Result<Vec<Option<usize>>, Error> {
    let (vertices, kept) = (&document.vertices, document.selection.as_ref().map(|whole| &whole.kept));
    let numbered = |numbers: &[u32], vertex_of: &dyn Fn(u32) -> Option<usize>| {
        let mut found = vec![None; vertices.len()];
        for (row, &number) in numbers.iter().enumerate().take(count) {
            let Some(v) = vertex_of(number) else { continue };
            *found
                .get_mut(v)
                .ok_or_else(|| Error::of_input(format!("the graph has no vertex {v}")).about(what))? =
                Some(row);
        }
        Ok(found)
    };
    let in_order = || match vertices.len() {
        all if all == count => Ok((0..count).map(Some).collect()),
        all => {
            Err(Error::of_input(format!("there must be a value for each of the {all} vertices, not {count}"))
                .about(what))
        }
    };
    let (ids, are_row_numbers) = match (rows, kept) {
        (Rows::InOrder, _) => return in_order(),
        (Rows::OfSource(numbers), Some(kept)) => {
            return numbered(numbers, &|number| kept.binary_search(&number).ok());
        }
        (Rows::OfSource(numbers) | Rows::OfKept(numbers), _) => {
            return numbered(numbers, &|number| Some(number as usize));
        }
        (Rows::Ids(ids), _) => (ids, None),
        (Rows::Index { labels, are_row_numbers }, _) => (labels, Some(*are_row_numbers)),
    };
    let mut unused: HashMap<&str, usize> = (0..count).map(|row| (ids.get(row), row)).collect();
    let found = Vec::from_iter((0..vertices.len()).map(|v| unused.remove(&*vertices.id(v))));
    match are_row_numbers.filter(|_| count == vertices.len()) {
        Some(true) if found.contains(&None) => return in_order(),
        Some(false) if count > 0 && found.iter().all(Option::is_none) => {
            job.warn_of(what, &["the index holds no vertex, so the values are taken in their order".into()]);
            return in_order();
        }
        _ => {}
    }
    if let Some(&first) = unused.values().min().filter(|_| kept.is_none()) {
        job.warn_of(
            what,
            &[format!("{} of {count} keys are no vertices, such as '{}'", unused.len(), ids.get(first))],
        );
    }
    Ok(found)
}

/// Places the vertices that have a row among the `positions`. If there are rows, some vertex must have one.
pub(super) fn placement(
    job: &Job,
    document: &Document,
    what: &Path,
    positions: &Positions,
    rows: &Rows,
) -> Result<Placement, Error> {
    let found = row_of_each(job, document, what, rows, positions.len())?;
    let placed = || found.iter().zip(0..).filter_map(|(row, v)| Some((v, positions.point((*row)?))));
    if let (Rows::Ids(ids), None, false) = (rows, placed().next(), positions.is_empty()) {
        return Err(Error::of_input(format!("the graph has no vertex '{}'", ids.get(0))).about(what));
    }
    let points =
        Positions::new(positions.dimensions(), placed().flat_map(|(_, point)| point).copied().collect())?;
    Ok(Placement::new(placed().map(|(v, _)| v).collect(), points)?)
}

/// Adds the request's own columns, whose cells are typed as a table's are.
pub(super) fn add_columns(job: &Job, document: &mut Document) -> Result<(), Error> {
    let gathered = |values: &TextColumn, rows: Vec<Option<usize>>| {
        let mut column = values.selected(rows.into_iter().map(|row| row.unwrap_or(usize::MAX)));
        column.settle(NumberLocale { given: job.values().decimal, ..NumberLocale::default() });
        column
    };
    for (name, column) in &job.request.columns {
        match &**column {
            Column::OfVertices(values, rows) => {
                let rows = row_of_each(job, document, name.as_ref(), rows, values.len())?;
                document.vertices.set_attribute(name, gathered(values, rows));
            }
            Column::OfEdges(values, ends) => {
                let rows = row_of_each_edge(job, document, name, ends);
                document
                    .edges
                    .iter_mut()
                    .for_each(|edges| edges.set_edge_attribute(name, gathered(values, rows.clone())));
            }
            Column::Order(order) => {
                if let Some(mut values) = document.vertices.attribute(name).cloned() {
                    values.set_order(order.clone());
                    document.vertices.set_attribute(name, values);
                }
            }
        }
    }
    Ok(())
}

/// Finds the row of each edge that has one. An undirected edge is found under its ends in either order.
fn row_of_each_edge(
    job: &Job,
    document: &Document,
    what: &str,
    [sources, targets]: &[TextColumn; 2],
) -> Vec<Option<usize>> {
    let Some(edges) = &document.edges else { return Vec::new() };
    let rows: HashMap<[&str; 2], usize> =
        (0..sources.len()).map(|row| ([sources.get(row), targets.get(row)], row)).collect();
    let mut is_used = vec![false; sources.len()];
    let row_of = |(edge, ends): (usize, &[u32; 2])| {
        let [source, target] = ends.map(|end| document.vertices.id(end as usize));
        let backwards = rows.get(&[&*target, &*source]).filter(|_| !edges.is_directed(edge));
        let found = [rows.get(&[&*source, &*target]), backwards].map(Option::<&usize>::copied);
        found.iter().flatten().for_each(|&row| is_used[row] = true);
        found[0].or(found[1])
    };
    let found = edges.ends().iter().enumerate().map(row_of).collect();
    if let Some(first) = is_used.iter().position(|is_used| !is_used).filter(|_| document.selection.is_none())
    {
        let (count, example) = (
            is_used.iter().filter(|is_used| !**is_used).count(),
            [sources.get(first), targets.get(first)].join("', '"),
        );
        job.note(
            Level::Warning,
            format!("{what}: {count} of {} keys are no edges, such as ('{example}')", sources.len()),
        );
    }
    found
}
