//! Edge lists in frames. Only the columns that are needed are read.
//!
//! Where each row is plainly one edge, the columns are read as they are stored, and an id in a dictionary is looked up
//! once. Any other stretch is read row by row, as text is.

use std::ops::Range;

use batchlayout_graph::{EdgeList, watch};
use batchlayout_model::column::Kind;
use rayon::prelude::*;

use super::columns::Columns;
use super::edge_rows::{Stretch, Table};
use super::gathering::Gathering;
use crate::error::{Fault, Parse};
use crate::ids::{Ids, tasks_in_wave};
use crate::read::collector::{Collector, check_id};
use crate::read::{Parsed, check_claim, push};
use crate::table::frame::{ABSENT, Batch, Column, Frame};
use crate::table::reading::{Reading, RowKind};
use crate::table::{Body, Row};
use crate::{Description, Reader};

const ROWS_IN_TASK: usize = 1 << 14;
/// Small batches may share one dictionary that is far larger, and then few of a batch's ids repeat.
const MOST_VALUES_FOR_A_ROW: usize = 8;

/// The columns of a frame that a reader reads to the end. Of the others, it looks only at the first rows.
pub struct UsedColumns {
    /// The columns that hold the edges' ends.
    pub of_ids: Vec<usize>,
    /// Every column that is read.
    pub all: Vec<usize>,
    /// Whether the ids are stored as numbers.
    pub are_numbers: bool,
}

pub(crate) fn used_columns(frame: &Frame, reader: &Reader) -> Parse<UsedColumns> {
    let description = &mut Description::default();
    let reading = reading_of(frame, reader, description)?;
    let columns = columns_of(frame, &reading, reader, description);
    let of_ids = of_ids(&columns);
    let is_number =
        |row: &Row, column: usize| row.cell(column).is_empty() || row.typed_number(column).is_some();
    let are_numbers =
        reading.top.sample.iter().all(|row| of_ids.iter().all(|&column| is_number(row, column)));
    Ok(UsedColumns { of_ids, all: used(&columns, reader), are_numbers })
}

fn reading_of(frame: &Frame, reader: &Reader, description: &mut Description) -> Parse<Reading<'static>> {
    if frame.names().len() < 2 {
        let lists =
            if frame.unread.is_empty() { "" } else { "; a column of lists is not read, so explode it first" };
        return Err(Fault::new(format!(
            "a table of edges needs two columns of ends, and this has {:?}{lists}",
            frame.names()
        )));
    }
    Reading::of_top(frame.top()?, reader, description)
}

fn columns_of(frame: &Frame, reading: &Reading, reader: &Reader, description: &mut Description) -> Columns {
    let mut columns = Columns::new(reading, None, reader, description);
    columns.attributes.retain(|(column, name)| {
        *column < frame.names().len() && frame.extras().all(|(_, extra)| extra != name)
    });
    columns.extras = frame.extras().map(|(column, name)| (column, name.into())).collect();
    let own_weight = columns.weight.filter(|&column| column < frame.names().len());
    columns.weight =
        frame.extras().find(|&(_, name)| name == "weight").map(|(column, _)| column).or(own_weight);
    columns
}

fn of_ids(columns: &Columns) -> Vec<usize> {
    let mut of_ids = columns.ends.columns();
    if let RowKind::EdgeOrVertex { id } = columns.ends.rows {
        of_ids.push(id);
    }
    of_ids
}

fn used(columns: &Columns, reader: &Reader) -> Vec<usize> {
    let mut all = of_ids(columns);
    all.extend(columns.direction);
    all.extend(columns.weight.filter(|_| reader.values().are_read()));
    if let RowKind::Joined { by } = columns.ends.rows {
        all.push(by);
    }
    if reader.keeps_edges()
        || matches!(columns.ends.rows, RowKind::Vertex { .. } | RowKind::EdgeOrVertex { .. })
    {
        all.extend(columns.attributes.iter().map(|(column, _)| *column).chain(columns.id));
    }
    all.sort_unstable();
    all.dedup();
    all
}

/// `text` is what the frame was read from, if anything.
pub(crate) fn edge_frame(frame: &Frame, text: &str, reader: &Reader) -> Parse<Parsed> {
    check_claim(0, frame.row_count() as u64, 0)?;
    let mut collector = Collector::new(reader);
    let reading = reading_of(frame, reader, &mut collector.description)?;
    let columns = columns_of(frame, &reading, reader, &mut collector.description);
    if reader.shows_all {
        frame.warn_of_unread(&mut collector.description);
    }
    let is_bipartite = reader.bipartite || columns.ends.are_apart;
    let is_plain = columns.are_plain() && !is_bipartite && !reader.keeps_edges();
    let mut gathering = Gathering::new(collector, &columns, is_bipartite);
    frame.each_wave(&used(&columns, reader), |batches| {
        let table = |batch| Table {
            body: Body::Batch(batch),
            columns: &columns,
            must_be_even: false,
            reader,
            is_bipartite,
        };
        let tasks: Vec<Task> = batches.iter().flat_map(|batch| Task::all(batch, &columns, reader)).collect();
        if gathering.are_integers
            && let Some(lists) = tasks.par_iter().map(Task::integer_edges).collect::<Option<Vec<_>>>()
        {
            gathering.lists.push(EdgeList::joined(&lists));
            return Ok(());
        }
        gathering.turn_to_names();
        for wave in tasks.chunks(tasks_in_wave()) {
            watch::checkpoint();
            let known = &gathering.collector.ids;
            let stretches: Vec<_> = (wave.par_iter())
                .map(|task| {
                    let plain = is_plain.then(|| task.named_edges(known)).flatten();
                    plain.map_or_else(|| table(task.batch).any_edges(task.rows.clone(), known), Ok)
                })
                .collect();
            for (task, stretch) in wave.iter().zip(stretches) {
                let edges = gathering.complete(stretch?, &table(task.batch), frame.origin(text))?;
                gathering.lists.push(edges);
            }
        }
        Ok(())
    })?;
    let mut parsed = gathering.finish(&columns, frame.origin(text), reader);
    if !reader.keeps_edges() && columns.ends.rows == RowKind::Edge {
        parsed.description.edge_attributes = columns.attributes.into_iter().map(|(_, name)| name).collect();
    }
    Ok(parsed)
}

/// Some rows of a batch. Its methods give `None` at anything that needs [`Table::any_edges`].
struct Task<'a> {
    batch: &'a Batch,
    rows: Range<usize>,
    columns: &'a Columns,
    reader: &'a Reader,
}

impl<'a> Task<'a> {
    /// Each has a table as long as the ends' dictionaries, so it has at least as many rows.
    fn all(batch: &'a Batch, columns: &'a Columns, reader: &'a Reader) -> impl Iterator<Item = Self> {
        let dictionaries = columns
            .ends
            .pair
            .into_iter()
            .filter_map(|end| batch.column(end))
            .map(|(column, _)| column.shared);
        let size = dictionaries.fold(ROWS_IN_TASK, usize::max);
        (0..batch.len).step_by(size).map(move |first| Self {
            batch,
            rows: first..batch.len.min(first + size),
            columns,
            reader,
        })
    }

    fn ends(&self) -> Option<[&'a Column; 2]> {
        let [source, target] = self.columns.ends.pair.map(|end| self.batch.column(end));
        Some([source?.0, target?.0])
    }

    /// `number` gives what stands for a vertex, from its end and its place among that column's values.
    #[inline]
    fn edges(&self, mut number: impl FnMut(usize, usize) -> Option<u32>) -> Option<EdgeList> {
        let [sources, targets] = self.ends()?;
        let values = self.reader.values();
        let weights =
            self.columns.weight.filter(|_| values.are_read()).and_then(|column| self.batch.column(column));
        let mut edges = EdgeList::with_capacity(self.rows.len());
        for row in self.rows.clone() {
            let weight = match weights {
                Some((column, start)) => {
                    Some(values.check(column.values.number(column.place(start + row)?), "", 0).ok()?)
                }
                None => None,
            };
            let u = number(0, sources.place(row)?)?;
            push(&mut edges, u, number(1, targets.place(row)?)?, weight);
        }
        Some(edges)
    }

    /// The edges between the ids' values.
    fn integer_edges(&self) -> Option<EdgeList> {
        let ends = self.ends()?;
        self.edges(|end, place| ends[end].values.integer(place)?.try_into().ok())
    }

    fn named_edges(&self, known: &Ids) -> Option<Stretch<'a>> {
        let ends = self.ends()?;
        let mut ids = Vec::with_capacity(2 * self.rows.len());
        // For each value of a dictionary, its place among the ids.
        let is_worth_it = |column: &Column| column.shared <= MOST_VALUES_FOR_A_ROW * self.rows.len();
        let mut met = ends.map(|column| vec![ABSENT; if is_worth_it(column) { column.shared } else { 0 }]);
        let edges = self.edges(|end, place| {
            let slot = met[end].get_mut(place);
            match slot {
                Some(&mut earlier) if earlier != ABSENT => return Some(earlier),
                Some(slot) => *slot = ids.len() as u32,
                None => {}
            }
            let (id, kind) = ends[end].values.cell(place)?;
            (kind != Kind::Real && check_id(&id, 0).is_ok()).then_some(())?;
            ids.push(id);
            Some(ids.len() as u32 - 1)
        })?;
        Some(Stretch::plain(known.look_up(&ids), edges))
    }
}
