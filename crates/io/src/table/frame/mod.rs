//! A table that has columns and types of its own: Parquet, Arrow, JSON's records, or a frame in memory.

#[cfg(feature = "arrow")]
pub(crate) mod arrow;
#[cfg(feature = "arrow")]
mod arrow_cells;
mod cell;
mod column;
mod joined;
pub(crate) mod records;
#[cfg(feature = "arrow")]
pub(crate) mod spelling;

use std::sync::Arc;

use batchlayout_graph::watch;
use batchlayout_model::column::Kind;
use rayon::prelude::*;

use super::names::MOST_COLUMNS;
use super::sniff::SAMPLE_ROWS;
use super::{Origin, Row, Top};
use crate::error::{Parse, counted, shown};
use crate::{Description, Vertices};

#[cfg(feature = "parquet")]
pub(crate) use cell::{Cell, real_cell};
pub(crate) use column::ABSENT;
pub use column::Column;
#[cfg(feature = "arrow")]
pub(crate) use column::Values;
pub(crate) use joined::Member;

/// A wave of parts has at least this many rows for each thread.
const ROWS_FOR_A_THREAD: usize = 1 << 16;

/// Where a frame's rows come from. Each part can be read alone.
pub(crate) trait Parts: Send + Sync {
    /// The rows in each.
    fn lengths(&self) -> Vec<usize>;
    /// Reads these `columns` of a part. They may end after the `most_rows`.
    fn read(&self, part: usize, columns: &[usize], most_rows: usize) -> Parse<Vec<Arc<Column>>>;
}

/// pandas stores an index of no name under one of its own.
#[cfg(feature = "arrow")]
pub(crate) fn shown_name(name: &str) -> String {
    if name.starts_with("__index_level_") { String::new() } else { name.into() }
}

/// One part, which is in memory.
struct Whole(usize, Vec<Arc<Column>>);

impl Parts for Whole {
    fn lengths(&self) -> Vec<usize> {
        vec![self.0]
    }

    fn read(&self, _: usize, columns: &[usize], _: usize) -> Parse<Vec<Arc<Column>>> {
        Ok(columns.iter().map(|&column| self.1[column].clone()).collect())
    }
}

/// A table with typed columns.
#[derive(Clone)]
pub struct Frame {
    names: Vec<String>,
    /// Whether the columns have names, or are only numbered.
    has_names: bool,
    /// The same table with its rows' numbers as its first column, if those may be the ids of vertices.
    numbered: Option<Arc<Self>>,
    parts: Arc<dyn Parts>,
    /// Values for each row that a caller gives beside the table. They follow its columns, and are never ends.
    extras: Vec<(String, Arc<Column>)>,
    /// Where each row stands, if that is in a text.
    offsets: Option<Arc<[usize]>>,
    /// The columns that are there and cannot be read.
    pub(crate) unread: Vec<String>,
}

/// Some columns of one part.
pub(crate) struct Batch {
    /// `None` for one that is not read.
    columns: Vec<Option<Arc<Column>>>,
    /// That of each column's first value, which in an extra is not the part's.
    starts: Vec<usize>,
    pub len: usize,
    /// The rows in earlier parts.
    pub first: usize,
    offsets: Option<Arc<[usize]>>,
}

impl std::fmt::Debug for Frame {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Frame").field("names", &self.names).finish_non_exhaustive()
    }
}

impl Frame {
    /// Makes a frame of so many `rows`. A column that is shorter has no values past its end.
    pub fn of_columns(rows: usize, columns: Vec<(String, Column)>) -> Self {
        let (names, columns) = columns.into_iter().map(|(name, column)| (name, Arc::new(column))).unzip();
        Self::of_parts(names, Whole(rows, columns))
    }

    pub(crate) fn of_parts(names: Vec<String>, parts: impl Parts + 'static) -> Self {
        Self {
            names,
            has_names: true,
            parts: Arc::new(parts),
            extras: Vec::new(),
            offsets: None,
            unread: Vec::new(),
            numbered: None,
        }
    }

    /// Its columns' names say nothing, as they are only numbers.
    #[must_use]
    pub fn without_names(self) -> Self {
        Self { has_names: false, ..self }
    }

    /// Makes a table of vertices as [`of_columns`](Self::of_columns) does. The rows' numbers are their ids, should every vertex be among them.
    pub fn of_numbered_rows(rows: usize, columns: Vec<(String, Column)>) -> Self {
        let numbers = (String::new(), Column::from(Vec::from_iter(0..rows as i64)));
        let (names, columns): (Vec<_>, Vec<_>) =
            std::iter::once(numbers).chain(columns).map(|(name, column)| (name, Arc::new(column))).unzip();
        let plain = Self::of_parts(names[1..].into(), Whole(rows, columns[1..].into()));
        Self { numbered: Some(Self::of_parts(names, Whole(rows, columns)).into()), ..plain }
    }

    /// Gives the table whose rows can be matched to the `vertices`.
    pub(crate) fn for_vertices(&self, vertices: &Vertices) -> Self {
        let is_row = |v: usize| {
            vertices
                .id(v)
                .parse::<usize>()
                .is_ok_and(|row| row < self.row_count() && row.to_string() == vertices.id(v))
        };
        self.numbered.as_deref().filter(|_| (0..vertices.len()).all(is_row)).unwrap_or(self).clone()
    }

    /// Adds an attribute of the rows. One called `weight` gives the weights.
    #[must_use]
    pub fn with_extra(mut self, name: &str, values: Column) -> Self {
        self.extras.push((name.into(), values.into()));
        self
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.parts.lengths().iter().sum()
    }

    /// The columns' names.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// Lists the extra attributes, each with its column.
    pub(crate) fn extras(&self) -> impl Iterator<Item = (usize, &str)> {
        (self.names.len()..).zip(self.extras.iter().map(|(name, _)| name.as_str()))
    }

    /// `text` is what it was read from, if anything.
    pub(crate) fn origin<'a>(&self, text: &'a str) -> Origin<'a> {
        if self.offsets.is_some() { text.into() } else { Origin::Rows }
    }

    pub(crate) fn warn_of_unread(&self, description: &mut Description) {
        if let Some(first) = self.unread.first() {
            let count = counted(self.unread.len(), "column");
            description.warn(format!("{count} of lists or other types, such as {}: not read", shown(first)));
        }
    }

    pub(crate) fn top(&self) -> Parse<Top<'static>> {
        let columns: Vec<usize> = (0..self.names.len().min(MOST_COLUMNS)).collect();
        let mut sample = Vec::new();
        for (part, len) in self.parts.lengths().into_iter().enumerate() {
            let len = len.min(SAMPLE_ROWS - sample.len());
            if len > 0 {
                let batch = self.batch(part, &columns, sample.len(), len)?;
                for index in 0..len {
                    let mut row = Row::default();
                    batch.fill(index, &mut row);
                    row.cells.truncate(self.names.len());
                    sample.push(row.into_owned());
                }
            }
        }
        Ok(if self.has_names {
            Top::of_rows(Row::of(self.names.iter().cloned()), sample)
        } else {
            Top::without_names(sample)
        })
    }

    /// Hands these `columns` of all parts to `take`, in their order. Meanwhile the next wave's parts are read, side by side.
    pub(crate) fn each_wave(
        &self,
        columns: &[usize],
        mut take: impl FnMut(Vec<Batch>) -> Parse<()> + Send,
    ) -> Parse<()> {
        let threads = rayon::current_num_threads();
        // Each part with the rows before it, and its own.
        let mut waves: Vec<Vec<[usize; 3]>> = Vec::new();
        let mut rows = 0;
        for (part, len) in self.parts.lengths().into_iter().enumerate() {
            match waves
                .last_mut()
                .filter(|wave| wave.len() < threads || rows - wave[0][1] < threads * ROWS_FOR_A_THREAD)
            {
                Some(wave) => wave.push([part, rows, len]),
                None => waves.push(vec![[part, rows, len]]),
            }
            rows += len;
        }
        let read = |wave: &[[usize; 3]]| {
            let batches: Vec<_> =
                wave.par_iter().map(|&[part, first, len]| self.batch(part, columns, first, len)).collect();
            batches.into_iter().collect::<Parse<Vec<Batch>>>()
        };
        watch::expect(rows);
        let mut ready = Vec::new();
        for wave in &waves {
            let (taken, next) = rayon::join(|| take(std::mem::take(&mut ready)), || read(wave));
            ready = taken.and(next)?;
            watch::reached(wave[0][1]);
        }
        take(ready)
    }

    fn batch(&self, part: usize, wanted: &[usize], first: usize, len: usize) -> Parse<Batch> {
        let own: Vec<usize> = wanted.iter().copied().filter(|&column| column < self.names.len()).collect();
        let mut columns = vec![None; self.names.len()];
        for (&place, column) in own.iter().zip(self.parts.read(part, &own, len)?) {
            columns[place] = Some(column);
        }
        let mut starts = vec![0; columns.len()];
        columns.extend(self.extras.iter().map(|(_, values)| Some(values.clone())));
        starts.resize(columns.len(), first);
        Ok(Batch { columns, starts, len, first, offsets: self.offsets.clone() })
    }
}

impl Batch {
    /// Gives a column, with the index in it of the batch's first row.
    pub fn column(&self, column: usize) -> Option<(&Column, usize)> {
        Some((self.columns.get(column)?.as_deref()?, self.starts[column]))
    }

    /// The cells of columns that are not read are empty.
    pub fn fill<'a>(&'a self, index: usize, row: &mut Row<'a>) {
        row.offset =
            self.offsets.as_ref().map_or(self.first + index + 1, |offsets| offsets[self.first + index]);
        row.cells.clear();
        row.kinds.clear();
        for (column, start) in self.columns.iter().zip(&self.starts) {
            let cell = column.as_ref().and_then(|column| column.cell(start + index));
            let (text, kind) = cell.unwrap_or(("".into(), Kind::Untyped));
            row.cells.push(text);
            row.kinds.push(kind);
        }
    }
}
