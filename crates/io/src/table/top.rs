//! The top of a table: its names, its first rows, and where those begin.

use batchlayout_model::values::{DecimalMark, NumberLocale};

use super::{Dialect, Row};
use crate::Description;
use crate::error::{Parse, counted, shown};
use crate::text::{line_number, lines, whole_number};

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
    /// The offset at which the rows of data start.
    pub start: usize,
}

impl<'a> Top<'a> {
    /// Makes the top of a table whose names and rows are at hand.
    pub fn of_rows(names: Row<'a>, sample: Vec<Row<'a>>) -> Self {
        Self { first: names.clone(), names: Some(names), has_header: true, sample, start: 0 }
    }

    /// Makes the top of a table whose rows are all data. There is at least one.
    pub fn without_names(sample: Vec<Row<'a>>) -> Self {
        let widest = sample.iter().max_by_key(|row| row.filled()).cloned().unwrap_or_default();
        Self { names: None, has_header: false, first: widest, sample, start: 0 }
    }

    /// `sample` starts below any title, and is not empty. `commented` gives the names if the first row does not.
    pub fn new(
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

    /// Gives a column's name, which is empty if the table has none.
    pub fn name(&self, column: usize) -> &str {
        self.names.as_ref().map_or("", |names| names.cell(column))
    }

    /// A column's filled cells in the first rows.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.sample.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// How the table writes numbers. The columns of `ids` say nothing of that, and nor does a table without a separator.
    pub fn locale(&self, separator: Option<u8>, ids: &[usize], given: Option<DecimalMark>) -> NumberLocale {
        let Some(separator) = separator else { return NumberLocale { given, ..NumberLocale::default() } };
        let others = (0..self.width()).filter(|column| !ids.contains(column));
        NumberLocale::of_table(separator, others.flat_map(|column| self.cells(column)), given)
    }

    /// Names a column for a message.
    pub fn shown(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => shown(name),
        }
    }
}

/// Whether it is the line of dashes that Markdown and database shells draw below a header.
pub(super) fn is_rule(row: &Row) -> bool {
    let is_drawn = |cell: &str| cell.bytes().all(|c| b"-+:".contains(&c));
    row.cells.iter().all(|cell| is_drawn(cell)) && row.cells.iter().any(|cell| cell.contains("---"))
}

/// Whether the first column counts the rows.
pub(crate) fn is_row_number(rows: &[Row]) -> bool {
    let numbers: Option<Vec<u64>> = rows.iter().map(|row| whole_number(row.cell(0).as_bytes())).collect();
    numbers.is_some_and(|numbers| {
        numbers.first().is_some_and(|&first| first <= 1)
            && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]))
    })
}

/// The last comment above the table, if it has a cell for each column.
pub(super) fn commented_header<'a>(text: &'a str, dialect: Dialect, first: &Row) -> Option<Row<'a>> {
    let above = lines(&text.as_bytes()[..first.offset], 0);
    let (offset, line) = above.filter(|(_, line)| !line.trim_ascii().is_empty()).last()?;
    let marks = line.iter().take_while(|c| b"#% ".contains(c)).count();
    let row = dialect.sample(&text[..offset + line.len()], offset + marks).pop()?;
    (marks > 0 && row.cells.len() == first.cells.len()).then_some(row)
}
