//! A table with a row for each vertex, as text or as a frame: where its header is, and its rows.

use std::collections::VecDeque;

use batchlayout_model::values::{DecimalMark, NumberLocale, is_digits};

use super::frame::records::{self, are_records};
use super::frame::{Batch, Frame};
use super::profile::{Profile, is_amount};
use super::reading::has_word_above_values;
use super::rows::Rows;
use super::sniff::TITLE_ROWS;
use super::top::commented_header;
use super::{Dialect, Finder, Origin, Purpose, Row, Top, names};
use crate::error::Parse;
use crate::{Description, Reader, Vertices};

/// What a table is read from.
#[derive(Clone, Copy)]
pub(crate) enum Content<'a> {
    Text(&'a str),
    Frame(&'a Frame),
}

pub(crate) struct VertexTable<'a> {
    pub top: Top<'a>,
    pub origin: Origin<'a>,
    body: Body<'a>,
}

enum Body<'a> {
    Text(Rows<'a>),
    /// With the rows that have been taken from the first.
    Batches(VecDeque<Batch>, usize),
}

impl<'a> VertexTable<'a> {
    /// A table of attributes, whose header may hold any names. `None` if it has no rows.
    pub fn of_attributes(
        content: Content<'a>,
        reader: &Reader,
        vertices: &Vertices,
        description: &mut Description,
    ) -> Parse<Option<Self>> {
        let names_no_vertex = |comment: &Row| {
            let finder = Finder::by_id(vertices);
            comment.cells.iter().all(|cell| finder.find(cell).is_none())
        };
        let header = |sample: &[Row<'a>]| place_of_header(sample, vertices);
        let table = Self::open(
            content,
            &Reader::new().limits(reader.limits),
            vertices,
            header,
            names_no_vertex,
            description,
        )?;
        Ok(table.map(Self::with_rows_like_comments))
    }

    /// A table whose header, if it has one, is the row that `is_header`. `None` if it has no rows.
    pub fn with_known_names(
        content: Content<'a>,
        reader: &Reader,
        vertices: &Vertices,
        is_header: impl Fn(&Row) -> bool,
        description: &mut Description,
    ) -> Parse<Option<Self>> {
        let is_title = |row: &Row| row.cells.iter().filter(|cell| is_amount(cell)).count() < 2;
        let header = |sample: &[Row<'a>]| {
            let place = sample.iter().take(TITLE_ROWS + 1).position(&is_header)?;
            sample[..place].iter().all(is_title).then_some(place)
        };
        let table = Self::open(content, reader, vertices, header, &is_header, description)?;
        Ok(table.map(|table| if table.top.has_header { table.with_rows_like_comments() } else { table }))
    }

    /// `header` finds the header among the first rows. Without one, the comment above them may be it.
    fn open(
        content: Content<'a>,
        reader: &Reader,
        vertices: &Vertices,
        header: impl Fn(&[Row<'a>]) -> Option<usize>,
        comment_is_header: impl Fn(&Row) -> bool,
        description: &mut Description,
    ) -> Parse<Option<Self>> {
        let text = match content {
            Content::Text(text) => text,
            Content::Frame(frame) => return Self::of_frame(frame, "", description).map(Some),
        };
        if are_records(text.as_bytes()) {
            let finder = std::cell::LazyCell::new(|| Finder::by_id(vertices));
            let frame = records::read(text, reader.limits, |key| finder.find(key).is_some())?;
            return Self::of_frame(&frame, text, description).map(Some);
        }
        let dialect = Dialect::sniff(text, reader, Purpose::Vertices)?;
        let mut sample = dialect.sample(text, dialect.start);
        if sample.is_empty() {
            return Ok(None);
        }
        let place = header(&sample);
        sample.drain(..place.unwrap_or(0));
        let commented = commented_header(text, dialect, &sample[0]).filter(comment_is_header);
        let top = Top::new(text, dialect, sample, place.is_some(), commented, description)?;
        Ok(Some(Self { body: Body::Text(dialect.rows(text, top.start)), origin: text.into(), top }))
    }

    fn of_frame(frame: &Frame, text: &'a str, description: &mut Description) -> Parse<Self> {
        let mut batches = VecDeque::new();
        frame.each_wave(&Vec::from_iter(0..frame.names().len()), |wave| {
            batches.extend(wave.into_iter().filter(|batch| batch.len > 0));
            Ok(())
        })?;
        frame.warn_of_unread(description);
        Ok(Self { top: frame.top()?, origin: frame.origin(text), body: Body::Batches(batches, 0) })
    }

    /// Reads a line that starts with `#` or `%` as a row, if it has the table's columns.
    fn with_rows_like_comments(mut self) -> Self {
        if let Body::Text(rows) = &mut self.body {
            rows.dialect.width = Some(self.top.width());
        }
        self
    }

    pub fn next(&mut self, row: &mut Row<'a>) -> Parse<bool> {
        match &mut self.body {
            Body::Text(rows) => rows.next(row),
            Body::Batches(batches, taken) => {
                let Some(batch) = batches.front() else { return Ok(false) };
                let mut borrowed = Row::default();
                batchlayout_graph::watch::checkpoint_at(*taken);
                batch.fill(*taken, &mut borrowed);
                *row = borrowed.into_owned();
                *taken = (*taken + 1) % batch.len;
                if *taken == 0 {
                    batches.pop_front();
                }
                Ok(true)
            }
        }
    }

    /// How it writes numbers.
    pub fn locale(&self, id_column: Option<usize>, given: Option<DecimalMark>) -> NumberLocale {
        let separator = if let Body::Text(rows) = &self.body { Some(rows.dialect.separator) } else { None };
        self.top.locale(separator, id_column.as_slice(), given)
    }

    /// Warns of the comments that were passed over, once the last row is read.
    pub fn warn_of_comments(&self, description: &mut Description) {
        if let Body::Text(rows) = &self.body {
            let happens = "passed over as a comment; an id that starts with # or % needs quotes";
            rows.doubtful_comments.warn(happens, rows.text, description);
        }
    }
}

/// The header stands above the first row of a vertex. Other rows above that are titles, or those of other ids.
fn place_of_header(sample: &[Row], vertices: &Vertices) -> Option<usize> {
    let candidates = sample.len().min(TITLE_ROWS + 1);
    let bare = Top::without_names(sample.to_vec());
    let matching = Finder::choose(&bare, vertices, |_| true);
    let is_data = |place: usize| {
        let (row, below) = (&sample[place], &sample[place + 1..]);
        // One cell alone may be a vertex's id by chance.
        let names_vertex = |column: usize| {
            let is_vertex = |row: &Row| matching.finder.find(row.cell(column)).is_some();
            let id = row.cell(column);
            let has_other_row = below.iter().any(|other| other.cell(column) == id);
            is_vertex(row)
                && !names::is_label(id)
                && !has_other_row
                && (below.is_empty() || below.iter().any(is_vertex))
        };
        (matching.column.is_some_and(names_vertex) || has_fraction_above_numbers(row, below))
            && !has_id_name(row)
            && !has_word_above_values(row, below)
    };
    let above = (0..candidates).position(is_data).unwrap_or(candidates);
    (0..above).reduce(|best, place| if is_better_header(sample, place, best) { place } else { best })
}

fn has_id_name(row: &Row) -> bool {
    row.cells.iter().any(|cell| names::is_id(cell))
}

/// Years and other whole numbers may name columns, and fractions hardly do.
fn has_fraction_above_numbers(row: &Row, below: &[Row]) -> bool {
    let is_fraction = |cell: &str| is_amount(cell) && !is_digits(cell);
    let columns = || 0..row.cells.len().min(names::MOST_COLUMNS);
    row.cells.iter().skip(1).all(|cell| is_amount(cell))
        && columns().any(|column| is_fraction(row.cell(column)) && Profile::of(below, column).is_numeric())
}

/// Whether the row at `place` names the columns, and the one at `best`, above it, only groups them or is a title.
fn is_better_header(sample: &[Row], place: usize, best: usize) -> bool {
    let (row, above, below) = (&sample[place], &sample[best], &sample[place + 1..]);
    if has_id_name(above) || has_id_name(row) {
        return !has_id_name(above);
    }
    let is_value = |(column, cell): (usize, &std::borrow::Cow<str>)| {
        is_amount(cell) || (!cell.is_empty() && below.iter().any(|other| other.cell(column) == cell))
    };
    // pandas leaves the first name empty, and R leaves it out.
    let names = |row: &Row| row.cells.iter().skip(1).filter(|cell| !cell.is_empty()).count();
    let is_fuller = names(row) > names(above) && row.cells.len() != above.cells.len() + 1;
    let is_no_row_of_units = !row.cell(0).is_empty() && has_word_above_values(row, below);
    !below.is_empty() && !row.cells.iter().enumerate().any(is_value) && (is_fuller || is_no_row_of_units)
}
