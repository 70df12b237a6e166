//! Matching a table's rows to a graph's vertices: which column holds the ids, and whose each is.

use std::collections::HashSet;

use super::header::Top;
use super::names::{self, MOST_COLUMNS};
use super::profile::without_needless_point;
use crate::Vertices;
use crate::read::Ids;

/// Finds vertices by their ids, or by their labels.
pub(crate) struct Finder {
    keys: Ids,

    pub is_by_label: bool,
}

impl Finder {
    pub fn by_id(vertices: &Vertices) -> Self {
        Self { keys: Ids::of(vertices), is_by_label: false }
    }

    /// `None` unless there are labels, and no two are the same.
    fn by_label(vertices: &Vertices) -> Option<Self> {
        vertices.attribute("label").or(vertices.attribute("name"))?;
        let mut keys = Ids::default();
        for v in 0..vertices.len() {
            if keys.number(&vertices.label(v)) as usize != v {
                return None;
            }
        }
        Some(Self { keys, is_by_label: true })
    }

    /// pandas may have written the id `2` as `2.0`.
    pub fn find(&self, cell: &str) -> Option<u32> {
        self.keys.find(cell).or_else(|| self.keys.find(without_needless_point(cell)?))
    }

    /// The column that names the most vertices, among those that are `usable`, and how it names them.
    ///
    /// A column called `id` counts if it names any. So does one of words. Numbers match by chance, so a column of
    /// them must repeat none, and most of them must match.
    pub fn choose(top: &Top, vertices: &Vertices, usable: impl Fn(usize) -> bool) -> (Option<usize>, Self) {
        let by_id = Self::by_id(vertices);
        if let Some(column) = by_id.best_column(top, &usable) {
            return (Some(column), by_id);
        }
        let by_label = Self::by_label(vertices).map(|finder| (finder.best_column(top, &usable), finder));
        by_label.filter(|(column, _)| column.is_some()).unwrap_or((None, by_id))
    }

    fn best_column(&self, top: &Top, usable: &impl Fn(usize) -> bool) -> Option<usize> {
        let rank = |column: usize| {
            let cells = || top.sample.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
            let found: HashSet<u32> = cells().filter_map(|cell| self.find(cell)).collect();
            let is_named = names::is_id(top.name(column));
            let is_numeric = cells().all(crate::text::is_number);
            let is_clear = 2 * found.len() > top.sample.len()
                && cells().collect::<HashSet<_>>().len() == cells().count();
            let counts = !found.is_empty() && (is_named || !is_numeric || is_clear);
            // pandas and R put their row numbers first, under no name.
            let is_row_number = is_numeric && top.names.is_some() && top.name(column).is_empty();
            counts.then_some((
                is_named && is_clear,
                is_clear && !is_row_number,
                found.len(),
                is_named,
                !is_row_number,
            ))
        };
        let columns = (0..top.width().min(MOST_COLUMNS)).filter(|&column| usable(column));
        columns
            .rev()
            .filter_map(|column| Some((rank(column)?, column)))
            .max_by_key(|&(rank, _)| rank)
            .map(|(_, column)| column)
    }
}
