//! The ways to take a table's first rows: some titles, and then a header or none. All rows as edges scores 0.

use batchlayout_model::values::{is_digits, is_missing_mark, is_placeholder, is_time};

use super::Heading;
use crate::error::Parse;
use crate::table::names::{self, MOST_COLUMNS, Pairing};
use crate::table::profile::{Content, Profile, Style, is_amount};
use crate::table::sniff::TITLE_ROWS;
use crate::table::top::{commented_header, is_row_number, is_rule};
use crate::table::{Dialect, Row, Top};
use crate::text::is_number;
use crate::{Description, Reader};

/// What speaks for a header: a sign that only a header has, a word such as `id`, and the names of the ends.
const SURE_SIGN: f64 = 20.0;
const KNOWN_WORD: f64 = 5.0;
const NAMES_OF_ENDS: f64 = 3.0;
const PAIRED_NAMES: f64 = 2.0;
/// For each of the first two cells that is not written as the column below is, if that has so many rows.
const OTHER_STYLE: f64 = 1.0;
const ROWS_FOR_STYLE: usize = 8;
const COMMENTED_NAMES: f64 = 5.0;
/// What speaks against a header, or against a title: the row looks like those below.
const LIKE_AN_EDGE: f64 = -5.0;
/// A title has one cell, or another number of them than the table, or as many.
const LONE_TITLE: f64 = 0.0;
const NARROW_TITLE: f64 = -2.0;
const FULL_TITLE: f64 = -6.5;
const WORDS_ABOVE_NUMBERS: f64 = 4.0;
/// No table starts with one word alone, and few with a row of another length than all others.
const MISFIT_START: f64 = -3.5;
const LONE_START: f64 = -6.0;
/// Titles that score less are not tried.
const LEAST_FOR_TITLES: f64 = -7.0;

pub(super) fn candidates<'a>(text: &'a str, dialect: Dialect, reader: &Reader) -> Parse<Vec<Heading<'a>>> {
    let sample = dialect.sample(text, dialect.top);
    let mut headings = Vec::new();
    for count in 0..sample.len().min(TITLE_ROWS + 1) {
        let (titles, rows) = sample.split_at(count);
        let as_titles = titles.iter().map(|title| title_score(title, rows)).reduce(f64::min).unwrap_or(0.0);
        if as_titles < LEAST_FOR_TITLES {
            continue;
        }
        let mut add = |has_header: bool, comment: Option<Row<'a>>| {
            let mut warnings = Description::default();
            let has_comment = comment.is_some();
            let top = Top::new(text, dialect, rows.to_vec(), has_header, comment, &mut warnings)?;
            let own = match (has_header, has_comment) {
                (true, _) => header_score(&top, rows, count),
                (false, true) => COMMENTED_NAMES,
                (false, false) if rows.len() > 3 && !fits(&rows[0], rows[0].cells.len(), &rows[1..]) => {
                    MISFIT_START
                }
                (false, false) => 0.0,
            };
            let has_lone_start = is_lone(&rows[0])
                || top.sample.first().is_some_and(|row| row.cells.len() == 1 && is_lone(row));
            let score = as_titles + own + if has_lone_start { LONE_START } else { 0.0 };
            let may_hide_header = own < KNOWN_WORD
                && top.sample.split_first().is_some_and(|(row, below)| !is_like_an_edge(row, below));
            headings.push(Heading { top, warnings, score, may_hide_header });
            Parse::Ok(())
        };
        if reader.header != Some(true) {
            add(
                false,
                commented_header(text, dialect, &rows[0])
                    .filter(|comment| names_columns(comment, rows, dialect, reader)),
            )?;
        }
        if reader.header != Some(false) {
            add(true, None)?;
        }
    }
    Ok(headings)
}

fn is_lone(row: &Row) -> bool {
    row.filled() < 2 && !is_digits(row.cell(0))
}

/// Scores a row above the table's `rows` as a title.
fn title_score(title: &Row, rows: &[Row]) -> f64 {
    let filled = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count();
    if is_lone(title) {
        return LONE_TITLE;
    }
    let by_width = if filled(title) == filled(&rows[0]) { FULL_TITLE } else { NARROW_TITLE };
    if names::names_ends(title) {
        by_width - SURE_SIGN
    } else if (is_number(title.cell(0)) && is_number(title.cell(1))) || recurs(title, rows) {
        by_width + LIKE_AN_EDGE
    } else {
        by_width
            + if has_word_above_values(title, rows) { WORDS_ABOVE_NUMBERS } else { by_style(title, rows) }
    }
}

/// `rows` are the header and all below it, and stand below so many `titles`.
fn header_score(top: &Top, rows: &[Row], titles: usize) -> f64 {
    let (row, below) = (&top.first, &top.sample[..]);
    let by_names = match names::pairings(row).into_iter().map(|(_, pairing)| pairing).max() {
        Some(Pairing::Alike) if below.is_empty() => LIKE_AN_EDGE,
        Some(Pairing::Alike) => PAIRED_NAMES,
        Some(_) => NAMES_OF_ENDS,
        None => 0.0,
    };
    // pandas and R leave the name above their rows' names empty.
    let has_blank_corner = row.cell(0).is_empty() && !row.cell(1).is_empty() && !below.is_empty();
    if rows.get(1).is_some_and(is_rule) || (has_blank_corner && (titles == 0 || is_row_number(below))) {
        return by_names + SURE_SIGN;
    }
    if !fits(row, top.width(), below) || is_like_an_edge(row, below) {
        return by_names + LIKE_AN_EDGE;
    }
    if has_word_above_values(row, below) {
        return by_names + SURE_SIGN;
    }
    by_names
        + by_style(row, below)
        + if row.cells.iter().any(|cell| names::is_known(cell)) { KNOWN_WORD } else { 0.0 }
}

/// Whether any row `below` has this `width`, or as many filled cells as the row.
fn fits(row: &Row, width: usize, below: &[Row]) -> bool {
    below.is_empty() || below.iter().any(|other| other.cells.len() == width || other.filled() == row.filled())
}

/// Whether it has a number or a time where the next row has one, or an end that other rows have too.
fn is_like_an_edge(row: &Row, below: &[Row]) -> bool {
    let is_value = |cell: &str| is_amount(cell) || is_time(cell);
    let is_usual = |column: usize| {
        below.first().is_none_or(|next| next.cell(column).is_empty() || is_value(next.cell(column)))
    };
    (0..row.cells.len().min(MOST_COLUMNS)).any(|column| is_value(row.cell(column)) && is_usual(column))
        || recurs(row, below)
}

fn by_style(row: &Row, below: &[Row]) -> f64 {
    let differs = |&column: &usize| {
        Profile::of(below, column).style.is_some_and(|style| style != Style::of(row.cell(column)))
    };
    if below.len() >= ROWS_FOR_STYLE { OTHER_STYLE * (0..2).filter(differs).count() as f64 } else { 0.0 }
}

/// Most comments are prose, so one names the columns only on good evidence.
fn names_columns(comment: &Row, rows: &[Row], dialect: Dialect, reader: &Reader) -> bool {
    let mut asked = [&reader.source, &reader.target, &reader.weight].into_iter().flatten();
    let is_wide = dialect.separator != b' ' && comment.cells.len() > 2;
    asked.any(|name| !is_number(name) && comment.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name)))
        || !names::pairings(comment).is_empty()
        || (is_wide && has_word_above_values(comment, rows))
}

/// Whether one of its first two cells stands in the rows `below`, as it is or, like `v1`, with other digits.
fn recurs(row: &Row, below: &[Row]) -> bool {
    fn letters(cell: &str) -> impl Iterator<Item = char> {
        cell.chars().filter(|c| !c.is_ascii_digit())
    }
    let cells = || below.iter().flat_map(|row| row.cells.iter().take(MOST_COLUMNS));
    let stands_below = |own: &&str| {
        let is_numbered = own.contains(|c: char| c.is_ascii_digit()) && letters(own).next().is_some();
        cells().any(|cell| cell == own || (is_numbered && letters(cell).eq(letters(own))))
    };
    [row.cell(0), row.cell(1)].iter().filter(|own| !own.is_empty()).any(stands_below)
}

/// Whether the row has a word in a column that otherwise holds numbers or times.
pub(crate) fn has_word_above_values(row: &Row, below: &[Row]) -> bool {
    let is_word = |cell: &str| {
        let is_no_value = names::plain(cell).is_empty() || is_missing_mark(cell) || is_placeholder(cell);
        let is_constant = ["inf", "true", "false"].iter().any(|word| word.eq_ignore_ascii_case(cell));
        !is_no_value && !is_constant && !is_amount(cell) && !is_time(cell)
    };
    let holds_values =
        |column: usize| !matches!(Profile::of(below, column).content, Content::Words | Content::Empty);
    (0..row.cells.len().min(MOST_COLUMNS)).any(|column| is_word(row.cell(column)) && holds_values(column))
}
