//! Working out a table's separator, and where it starts, from its first rows.

use super::Dialect;
use super::rows::{Row, is_tag_start};
use crate::Reader;
use crate::error::{Fault, Parse};
use crate::text::{is_number, lines, next_line};

pub(super) const SAMPLE_ROWS: usize = 400;
const SAMPLE_BYTES: usize = 1 << 18;
/// The most rows of title that may stand above a table.
pub(crate) const TITLE_ROWS: usize = 8;
/// The share of the rows that a separator must split.
const LEAST_SPLIT: f64 = 0.5;
/// The same in adjacency lists, where most rows may hold one cell.
const LEAST_SPLIT_OF_LISTS: f64 = 0.01;
/// By how much a less usual separator must explain the sample better than a more usual one.
const CLEAR_LEAD: f64 = 0.1;
/// Spaces separate a leading cell of numbers if they cut more than this share of the rows alike.
const MOSTLY_EVEN: f64 = 0.5;
/// They also win over a mark that splits less than the first share, if they cut more than the second alike.
const PATCHY_SPLIT: f64 = 0.9;
const NEARLY_ALL_EVEN: f64 = 0.95;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Edges,
    /// A row may hold one cell alone, so none is a title.
    Lists,
    /// A row for each vertex: a layout, or attributes.
    Vertices,
}

/// How well one separator explains the sample.
struct Trial<'a> {
    dialect: Dialect,
    /// The rows below the title.
    rows: Vec<Row<'a>>,
    /// The share of them that it splits, and that it splits into the commonest number of cells.
    split: f64,
    even: f64,
    /// The share in which it cuts a quotation in two.
    torn: f64,
}

impl Dialect {
    /// The first rows from `start`, up to any that is malformed.
    pub(crate) fn sample(self, text: &str, start: usize) -> Vec<Row<'_>> {
        let mut rows = self.rows(text, start);
        let mut row = Row::default();
        let mut sample = Vec::<Row>::new();
        while (sample.len() < TITLE_ROWS
            || (sample.len() < SAMPLE_ROWS && rows.at - sample[0].offset < SAMPLE_BYTES))
            && matches!(rows.next(&mut row), Ok(true))
        {
            sample.push(std::mem::take(&mut row));
        }
        sample
    }

    pub fn sniff(text: &str, reader: &Reader, purpose: Purpose) -> Parse<Self> {
        // Excel's first line may name the separator.
        let (declared, top) = match lines(text.as_bytes(), 0).next() {
            Some((_, &([b's', b'e', b'p', b'=', c] | [b'"', b's', b'e', b'p', b'=', c, b'"']))) => {
                (Some(char::from(c)), next_line(text.as_bytes(), 0))
            }
            _ => (None, 0),
        };
        let trial = |separator| {
            Trial::new(
                Self { separator, hashtags: false, width: None, limits: reader.limits, top, start: top },
                text,
                purpose,
            )
        };
        if let Some(separator) = reader.separator.or(declared) {
            if !separator.is_ascii() || matches!(separator, '"' | '\n' | '\r') {
                return Err(Fault::new(format!("{separator:?} cannot be a separator")));
            }
            return Ok(trial(separator as u8).dialect);
        }
        let [tab, semicolon, comma, bar, space] = [b'\t', b';', b',', b'|', b' '].map(trial);
        // Semicolons and bars go with decimal commas and with "Surname, Name"; a comma of any other kind separates.
        let commas_lead = semicolon.rows.iter().all(|row| has_separating_comma(row.cell(0)));
        let bars_lead = !bar.rows.iter().any(|row| row.cells.iter().any(|cell| has_separating_comma(cell)));
        let marks = match (commas_lead, bars_lead) {
            (_, true) => [&tab, &semicolon, &bar, &comma],
            (true, false) => [&tab, &comma, &semicolon, &bar],
            (false, false) => [&tab, &semicolon, &comma, &bar],
        };
        let enough = if purpose == Purpose::Lists { LEAST_SPLIT_OF_LISTS } else { LEAST_SPLIT };
        let better = |best: Option<&Trial>, trial: &Trial| {
            trial.split >= enough && best.is_none_or(|best| trial.fit() > best.fit() + CLEAR_LEAD)
        };
        let best =
            marks.into_iter().fold(None, |best, trial| if better(best, trial) { Some(trial) } else { best });
        Ok(best.filter(|best| !spaces_separate(best, &space, purpose)).unwrap_or(&space).dialect)
    }
}

/// Whether spaces explain the sample better than the `best` of the other marks.
fn spaces_separate(best: &Trial, space: &Trial, purpose: Purpose) -> bool {
    // Numbers with spaces between them, as in `1 2<TAB>3` or `1 2 0,5`, are never one cell.
    let numbers = |cell: &str| cell.contains(' ') && cell.split_whitespace().all(is_number);
    let decimal_commas = |row: &Row| {
        row.cells.len() > 2 && row.cells.iter().all(|cell| !cell.contains(',') || is_number(cell))
    };
    let leads_with_numbers = best.rows.iter().rev().take(3).all(|row| numbers(row.cell(0)));
    // networkx ends each row with a Python dictionary.
    let has_dictionary = |row: &Row| row.cell(2).starts_with('{') && !row.cell(1).ends_with(',');
    if space.rows.is_empty() {
        return false;
    }
    (leads_with_numbers && space.even > MOSTLY_EVEN)
        || (best.dialect.separator == b',' && space.rows.iter().all(has_dictionary))
        || (best.dialect.separator == b','
            && space.rows.iter().all(decimal_commas)
            && (purpose == Purpose::Vertices || space.rows.iter().all(|row| !row.cell(1).contains(','))))
        || (best.torn > space.torn && space.even > NEARLY_ALL_EVEN)
        || (best.split < PATCHY_SPLIT && space.even > NEARLY_ALL_EVEN)
}

fn has_separating_comma(cell: &str) -> bool {
    !is_number(cell) && cell.split(',').skip(1).any(|after| !after.starts_with(' '))
}

/// Whether one cell opens a quotation, and a later one closes it.
fn is_torn(row: &Row) -> bool {
    let has_lone_quote =
        |column: &usize| !row.is_quoted(*column) && row.cell(*column).matches('"').count() % 2 == 1;
    (0..row.cells.len()).filter(has_lone_quote).count() >= 2
}

impl<'a> Trial<'a> {
    fn fit(&self) -> f64 {
        self.split + self.even - self.torn
    }

    fn new(mut dialect: Dialect, text: &'a str, purpose: Purpose) -> Self {
        let is_tag = |cell: &str| matches!(cell.as_bytes(), [b'#', next, ..] if is_tag_start(*next));
        let tagged = Dialect { hashtags: true, ..dialect }.sample(text, dialect.top);
        dialect.hashtags = purpose != Purpose::Vertices && tagged.iter().any(|row| is_tag(row.cell(1)));
        let mut rows = if dialect.hashtags { tagged } else { dialect.sample(text, dialect.top) };

        let is_lone = |row: &Row| row.filled() < 2 && !row.cell(0).bytes().all(|c| c.is_ascii_digit());
        let titles = rows.iter().take_while(|row| purpose != Purpose::Lists && is_lone(row)).count();
        if titles <= TITLE_ROWS && 2 * titles <= rows.len() {
            rows.drain(..titles);
        }
        dialect.start = rows.first().map_or(dialect.top, |row| row.offset);
        let mut widths: Vec<usize> =
            rows.iter().map(|row| row.cells.len()).filter(|&width| width > 1).collect();
        widths.sort_unstable();
        let commonest = widths.chunk_by(usize::eq).map(<[usize]>::len).max().unwrap_or(0);
        let share = |count: usize| count as f64 / rows.len().max(1) as f64;
        Self {
            dialect,
            split: share(widths.len()),
            even: share(commonest),
            torn: share(rows.iter().filter(|row| is_torn(row)).count()),
            rows,
        }
    }
}
