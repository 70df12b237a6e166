//! Whether an edge list has a header, and which rows above it are a title.

use batchlayout_graph::values::{is_missing_mark, is_placeholder, is_time};

use super::names::{self, MOST_COLUMNS, named_ends, paired_ends, plain};
use super::profile::{Content, Profile, is_amount};
use super::sniff::TITLE_ROWS;
use super::top::{commented_header, is_row_number, is_rule};
use super::{Dialect, Row, Top};
use crate::error::Parse;
use crate::text::is_number;
use crate::{Description, Reader};

/// `None` if the table has no rows.
pub(crate) fn find<'a>(
    text: &'a str,
    dialect: Dialect,
    reader: &Reader,
    description: &mut Description,
) -> Parse<Option<Top<'a>>> {
    let mut sample = dialect.sample(text, dialect.start);
    if reader.header != Some(false) {
        let titles = titles_above_header(&sample).unwrap_or_else(|| titles_above_numbers(&sample));
        sample.drain(..titles);
    }
    let Some((first, rest)) = sample.split_first() else { return Ok(None) };
    let names_columns = |comment: &Row| {
        let is_wide = dialect.separator != b' ' && comment.cells.len() > 2;
        names_the_ends(comment, reader)
            || !paired_ends(comment).is_empty()
            || (is_wide && stands_out(comment, &sample))
    };
    let commented = commented_header(text, dialect, first).filter(names_columns);
    let has_header = reader.header.unwrap_or_else(|| {
        names_the_ends(first, reader)
            || rest.first().is_some_and(is_rule)
            || (commented.is_none() && stands_out(first, rest))
    });
    Top::new(text, dialect, sample, has_header, commented, description).map(Some)
}

/// Whether the row holds the usual names of the ends, or a name that the user asked for.
fn names_the_ends(row: &Row, reader: &Reader) -> bool {
    let asked = [&reader.source, &reader.target, &reader.weight].into_iter().flatten();
    let is_in_row = |name: &String| row.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name));
    named_ends(row).is_some() || asked.filter(|name| !is_number(name)).any(is_in_row)
}

/// Whether the first row is unlike the rest in a way that only a header is.
fn stands_out(first: &Row, rest: &[Row]) -> bool {
    // pandas and R leave the name above their row numbers empty.
    if first.cell(0).is_empty() && !rest.is_empty() {
        return true;
    }
    !holds_values(first, rest) && (has_word_above_values(first, rest) || has_telling_names(first, rest))
}

/// Whether the row has a number, a time, or an end that other rows have too.
fn holds_values(row: &Row, rest: &[Row]) -> bool {
    let recurs =
        |cell: &str| rest.iter().any(|row| row.cells.iter().take(MOST_COLUMNS).any(|other| other == cell));
    row.cells.iter().take(MOST_COLUMNS).any(|cell| is_amount(cell) || is_time(cell))
        || recurs(row.cell(0))
        || recurs(row.cell(1))
}

/// Whether the row has a word in a column that otherwise holds numbers or times.
pub(super) fn has_word_above_values(row: &Row, rest: &[Row]) -> bool {
    let is_word = |cell: &str| {
        let is_no_value = plain(cell).is_empty() || is_missing_mark(cell) || is_placeholder(cell);
        !is_no_value && !cell.eq_ignore_ascii_case("inf") && !is_amount(cell) && !is_time(cell)
    };
    let holds_values =
        |column: usize| !matches!(Profile::of(rest, column).content, Content::Words | Content::Empty);
    (0..row.cells.len().min(MOST_COLUMNS)).any(|column| is_word(row.cell(column)) && holds_values(column))
}

/// Whether the row has two names that go together, or the name of a weight or of an id.
fn has_telling_names(row: &Row, rest: &[Row]) -> bool {
    // `v1,v2` above `v3,v4` is an edge, as the ids below have the same stem.
    let stem = |cell: &str| cell.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let ids = || rest.iter().flat_map(|row| [row.cell(0), row.cell(1)]).filter(|cell| !cell.is_empty());
    let is_no_id = |column: usize| !rest.is_empty() && ids().all(|id| stem(id) != stem(row.cell(column)));
    paired_ends(row).first().is_some_and(|&[source, _]| is_no_id(source))
        || row.cells.iter().skip(2).any(|cell| names::is_weight(cell))
        || (0..row.cells.len().min(MOST_COLUMNS))
            .any(|column| names::is_id(row.cell(column)) && is_no_id(column))
}

fn starts_with_numbers(row: &Row) -> bool {
    is_number(row.cell(0)) && is_number(row.cell(1))
}

/// The number of rows above one that names the ends, if they are plainly no edges.
fn titles_above_header(sample: &[Row]) -> Option<usize> {
    let place = sample.iter().take(TITLE_ROWS).position(|row| named_ends(row).is_some())?;
    let (above, header, below) = (&sample[..place], &sample[place], &sample[place + 1..]);
    let only_those_below_are_numbers =
        !below.is_empty() && below.iter().all(starts_with_numbers) && !above.iter().any(starts_with_numbers);
    let have_other_widths = above.iter().all(|row| row.filled() != header.filled());
    let is_plainly_second = place == 1 && plain(header.cell(0)) == "source";
    (only_those_below_are_numbers || have_other_widths || is_plainly_second).then_some(place)
}

/// The number of rows of words, of another width, above rows of numbers.
fn titles_above_numbers(sample: &[Row]) -> usize {
    let width = sample.last().map_or(0, |row| row.cells.len());
    let titles =
        sample.iter().take_while(|row| !starts_with_numbers(row) && row.cells.len() != width).count();
    // The first row below them may be a header.
    let numbers_follow = sample.len() > titles + 1 && sample[titles + 1..].iter().all(starts_with_numbers);
    // R's header has one cell fewer than its rows.
    let is_r_header = titles == 1 && sample[0].cells.len() + 1 == width && is_row_number(&sample[1..]);
    if titles <= TITLE_ROWS && numbers_follow && !is_r_header { titles } else { 0 }
}
