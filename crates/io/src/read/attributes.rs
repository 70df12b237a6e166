//! Gathering the attributes of vertices, of edges or of a graph.

use batchlayout_model::TextColumn;
use batchlayout_model::column::Value;
use batchlayout_model::edges::Columns;
use batchlayout_model::values::NumberLocale;
use rayon::prelude::*;

use crate::Description;
use crate::ids::Ids;

/// Each attribute costs memory for every vertex or edge, so their number is bounded.
const MOST_ATTRIBUTES: usize = 128;

/// Values for any rows in any order; a later one replaces an earlier.
#[derive(Default)]
pub(super) struct Attributes {
    names: Ids,
    columns: Vec<Gathered>,
    overflowed: bool,
}

#[derive(Default)]
struct Gathered {
    values: TextColumn,
    /// The row of each value. Empty as long as each stands in its own row, as in most files.
    rows: Vec<u32>,
}

impl Gathered {
    fn push(&mut self, row: u32, value: Value) {
        if !self.rows.is_empty() || row as usize != self.values.len() {
            self.rows.extend(self.rows.len() as u32..self.values.len() as u32);
            self.rows.push(row);
        }
        self.values.push_value(Some(value));
    }

    fn in_order(mut self, places: Option<&[u32]>) -> TextColumn {
        if self.rows.is_empty() && places.is_none() {
            return self.values;
        }
        self.rows.extend(self.rows.len() as u32..self.values.len() as u32);
        let place = |&row: &u32| places.map_or(row, |places| places[row as usize]) as usize;
        let mut sources = vec![usize::MAX; self.rows.iter().map(|row| place(row) + 1).max().unwrap_or(0)];
        for (source, row) in self.rows.iter().enumerate() {
            sources[place(row)] = source;
        }
        self.values.selected(sources.into_iter())
    }
}

impl Attributes {
    pub fn set(&mut self, row: u32, name: &str, value: Value) {
        if let Some(column) = self.column(name, value) {
            self.columns[column].push(row, value);
        }
    }

    /// Takes note that there is such an attribute, and gives its number unless it is not kept.
    pub fn column(&mut self, name: &str, value: Value) -> Option<usize> {
        if value.is_absent() || name.is_empty() {
            return None;
        }
        let is_full = self.columns.len() >= MOST_ATTRIBUTES && !["label", "x", "y", "z"].contains(&name);
        let column = if is_full { self.names.find(name) } else { Some(self.names.number(name)) };
        self.overflowed |= column.is_none();
        self.columns.resize_with(self.names.names.len(), Gathered::default);
        column.map(|column| column as usize)
    }

    /// The columns, in which row `r` has moved to `places[r]`. `whose` is "vertex", "edge" or "graph".
    pub fn into_columns(self, places: Option<&[u32]>, whose: &str, description: &mut Description) -> Columns {
        if self.overflowed {
            description.warn(format!("only the first {MOST_ATTRIBUTES} {whose} attributes are kept"));
        }
        let columns = self.columns.into_iter().enumerate();
        columns.map(|(index, column)| (self.names.names.get(index).into(), column.in_order(places))).collect()
    }
}

/// Types the columns of a table.
pub(super) fn settle(columns: &mut Columns, locale: NumberLocale) {
    columns.par_iter_mut().for_each(|(_, values)| values.settle(locale));
}
