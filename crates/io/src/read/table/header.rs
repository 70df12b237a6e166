//! Whether a table has a header, and where its rows begin.

use super::names::{self, MOST_COLUMNS, named_ends, paired_ends, plain};
use super::profile::{Profile, Sort, is_time};
use super::sniff::TITLE_ROWS;
use super::{Dialect, Row};
use crate::error::{Parse, shown};
use crate::original::counted;
use crate::text::{is_number, line_number, lines, whole_number};
use crate::{Description, Reader};

/// The top of a table.
pub(crate) struct Top<'a> {
    /// The columns' names, from the first row or from a comment above it.
    pub names: Option<Row<'a>>,
    /// Whether they are in the first row.
    pub has_header: bool,
    /// The first row, be it the header or not.
    pub first: Row<'a>,
    /// The first rows of data.
    pub sample: Vec<Row<'a>>,
    /// Where those start.
    pub start: usize,
}

impl<'a> Top<'a> {
    /// Of an edge list. `None` if it has no rows.
    pub(super) fn of_edges(
        text: &'a str,
        dialect: Dialect,
        reader: &Reader,
        description: &mut Description,
    ) -> Parse<Option<Self>> {
        let mut sample = dialect.sample(text, dialect.start);
        if reader.header != Some(false) {
            drop_titles(&mut sample);
        }
        let Some((first, rest)) = sample.split_first() else { return Ok(None) };
        let asked = [&reader.source, &reader.target, &reader.weight];
        let has_name = |row: &Row| {
            let mut names = asked.into_iter().flatten().filter(|name| !is_number(name));
            names.any(|name| row.cells.iter().any(|cell| cell.eq_ignore_ascii_case(name)))
        };
        let is_telling = |row: &Row| {
            let is_wide = dialect.separator != b' ' && row.cells.len() > 2 && is_header(row, &sample);
            named_ends(row).is_some() || !paired_ends(row).is_empty() || has_name(row) || is_wide
        };
        let commented = commented_header(text, dialect, first).filter(is_telling);
        let has_header = reader.header.unwrap_or_else(|| {
            has_name(first)
                || named_ends(first).is_some()
                || rest.first().is_some_and(is_rule)
                || (commented.is_none() && is_header(first, rest))
        });
        Self::new(text, dialect, sample, has_header, commented, description).map(Some)
    }

    /// Of a table with a row for each vertex, whose names are in the row that `is_header`. `None` if it has no rows.
    pub fn of_vertices(
        text: &'a str,
        dialect: Dialect,
        is_header: impl Fn(&Row) -> bool,
        description: &mut Description,
    ) -> Parse<Option<Self>> {
        let mut sample = dialect.sample(text, dialect.start);
        // A title's row is mostly empty.
        let width = sample.iter().map(Row::filled).max().unwrap_or(0);
        let is_title = |row: &Row| row.filled() + 1 < width && 2 * row.filled() <= width;
        let titles = sample.iter().take_while(|row| is_title(row)).count();
        if titles <= TITLE_ROWS && sample.get(titles).is_some_and(&is_header) && !is_header(&sample[0]) {
            sample.drain(..titles);
        }
        let Some(first) = sample.first() else { return Ok(None) };
        let has_header = is_header(first);
        let commented = commented_header(text, dialect, first).filter(&is_header);
        Self::new(text, dialect, sample, has_header, commented, description).map(Some)
    }

    fn new(
        text: &'a str,
        dialect: Dialect,
        mut sample: Vec<Row<'a>>,
        has_header: bool,
        commented: Option<Row<'a>>,
        description: &mut Description,
    ) -> Parse<Self> {
        let first = sample[0].clone();
        let titles = dialect.sample(&text[..first.offset], dialect.top);
        if let Some(title) = titles.first() {
            let line = line_number(text.as_bytes(), title.offset);
            let words = shown(title.cells.join(" ").trim());
            description.warn(match titles.len() {
                1 => format!("line {line}, {words}, is passed over as a title"),
                count => {
                    format!("{} from line {line}, {words}, are passed over as a title", counted(count, "row"))
                }
            });
        }
        let mut rows = dialect.rows(text, first.offset);
        let mut names = commented;
        if has_header {
            rows.next(&mut Row::default())?;
            let mut header = sample.remove(0);
            if sample.first().is_some_and(is_rule) {
                rows.next(&mut Row::default())?;
                let line = line_number(text.as_bytes(), sample.remove(0).offset);
                description.warn(format!("line {line} is passed over as a rule below the header"));
            }
            // R writes no name above its rows' names.
            let is_longer =
                |row: &Row| row.cells.len() == header.cells.len() + 1 && row.filled() == row.cells.len();
            if !sample.is_empty()
                && sample.iter().all(is_longer)
                && (is_row_number(&sample) || sample[0].is_quoted(0))
            {
                header.cells.insert(0, "".into());
            }
            names = Some(header);
        }
        Ok(Self { names, has_header, first, sample, start: rows.at })
    }

    /// The cells of the header, or else the filled cells of the first row.
    pub fn width(&self) -> usize {
        self.names.as_ref().map_or(self.first.filled(), |names| names.cells.len())
    }

    /// Empty without names.
    pub fn name(&self, column: usize) -> &str {
        self.names.as_ref().map_or("", |names| names.cell(column))
    }

    /// For a message.
    pub fn shown(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => shown(name),
        }
    }
}

/// Whether the first row is unlike the rest in a way that only a header is.
fn is_header(first: &Row, rest: &[Row]) -> bool {
    let cells = |column: usize| rest.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty());
    let recurs =
        |cell: &str| rest.iter().any(|row| row.cells.iter().take(MOST_COLUMNS).any(|other| other == cell));
    if first.cell(0).is_empty() && !rest.is_empty() {
        return true;
    }
    if first.cells.iter().take(MOST_COLUMNS).any(|cell| is_number(cell) || is_time(cell))
        || recurs(first.cell(0))
        || recurs(first.cell(1))
    {
        return false;
    }
    let over_values = |column: usize| {
        let is_missing = ["", "na", "nan", "null", "none", "inf"].contains(&&*plain(first.cell(column)));
        !is_missing && !matches!(Profile::of(rest, column).sort, Sort::Words | Sort::Empty)
    };
    // `v1,v2` above `v3,v4` is an edge.
    let stem = |cell: &str| cell.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
    let stem_recurs =
        |column: usize| cells(0).chain(cells(1)).any(|cell| stem(cell) == stem(first.cell(column)));
    let is_paired = paired_ends(first).first().is_some_and(|&[a, _]| !rest.is_empty() && !stem_recurs(a));
    let names_weight = first.cells.iter().skip(2).any(|cell| names::is_weight(cell));
    let names_vertices = !rest.is_empty()
        && (0..first.cells.len().min(MOST_COLUMNS))
            .any(|column| names::is_id(first.cell(column)) && !stem_recurs(column));
    (0..first.cells.len().min(MOST_COLUMNS)).any(over_values) || is_paired || names_weight || names_vertices
}

/// Whether it is the line of dashes that Markdown and database shells draw below a header.
fn is_rule(row: &Row) -> bool {
    let is_drawn = |cell: &str| cell.bytes().all(|c| b"-+:".contains(&c));
    row.cells.iter().all(|cell| is_drawn(cell)) && row.cells.iter().any(|cell| cell.contains("---"))
}

/// Drops the rows of a title that has as many words as to pass for a row.
fn drop_titles(sample: &mut Vec<Row>) {
    let width = sample.last().map_or(0, |row| row.cells.len());
    let is_numeric = |row: &Row| is_number(row.cell(0)) && is_number(row.cell(1));
    let header = sample.iter().take(TITLE_ROWS).position(|row| named_ends(row).is_some()).filter(|&found| {
        let over_numbers = sample.len() > found + 1
            && sample[found + 1..].iter().all(is_numeric)
            && !sample[..found].iter().any(is_numeric);
        over_numbers
            || sample[..found].iter().all(|row| row.filled() != sample[found].filled())
            || (found == 1 && plain(sample[1].cell(0)) == "source")
    });
    let titles = sample.iter().take_while(|row| !is_numeric(row) && row.cells.len() != width).count();
    let over_numbers =
        titles <= TITLE_ROWS && sample.iter().skip(titles + 1).all(is_numeric) && sample.len() > titles + 1;
    // R's header has one cell fewer than its rows.
    let is_r_header = titles == 1 && sample[0].cells.len() + 1 == width && is_row_number(&sample[1..]);
    sample.drain(..header.unwrap_or(if over_numbers && !is_r_header { titles } else { 0 }));
}

/// Whether the first column counts the rows.
pub(super) fn is_row_number(rows: &[Row]) -> bool {
    let numbers: Option<Vec<u64>> = rows.iter().map(|row| whole_number(row.cell(0).as_bytes())).collect();
    numbers.is_some_and(|numbers| {
        numbers.first().is_some_and(|&first| first <= 1)
            && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    })
}

/// The last comment above the table, if it has a cell for each column.
fn commented_header<'a>(text: &'a str, dialect: Dialect, first: &Row) -> Option<Row<'a>> {
    let above = lines(&text.as_bytes()[..first.offset], 0);
    let (offset, line) = above.filter(|(_, line)| !line.trim_ascii().is_empty()).last()?;
    let marks = line.iter().take_while(|c| b"#% ".contains(c)).count();
    let row = dialect.sample(&text[..offset + line.len()], offset + marks).pop()?;
    (marks > 0 && row.cells.len() == first.cells.len()).then_some(row)
}
