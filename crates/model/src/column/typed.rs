//! A column's cells by what they mean: as classes, or as measures.

use super::{Kind, TextColumn, Value};
use crate::values::{
    DecimalMark, Moment, Notation, Number, NumberLocale, Symbol, are_codes, boolean, is_bare_number,
    is_formula_error, is_missing_mark, is_placeholder, truth,
};

/// So many cells show whether a column is mostly numbers.
const SAMPLE: usize = 1000;

/// A column's cells, trimmed, and empty where they hold no value.
#[derive(Clone, Copy)]
pub struct Cells<'a> {
    column: &'a TextColumn,
    has_codes: bool,
}

/// A column of numbers, dates or truths.
#[derive(Debug, Clone)]
pub struct Measures {
    /// NaN where there is none.
    pub values: Vec<f64>,
    /// What the values count in.
    pub unit: Unit,
    /// The cells that may have been misread.
    pub doubts: Vec<Doubt>,
}

/// What a column's measures count in.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Unit {
    /// They are numbers, with this symbol.
    Number(Symbol),
    /// Days since 1970.
    Date,
    /// Days since midnight.
    Clock,
    /// 1 for true, and 0 for false.
    Truth,
}

/// Cells of one kind that may be misread.
#[derive(Debug, Clone)]
pub struct Doubt {
    /// The row of the first such cell.
    pub row: usize,
    /// The number of such cells.
    pub count: usize,
    /// What happened to the first, as a sentence.
    pub cause: String,
    /// Whether the cells are lost as classes too, and not only as measures.
    pub is_lost: bool,
}

/// Why a column holds no measures.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct NoMeasures {
    /// The first cell that is none, unless the column is empty.
    pub row: Option<usize>,
}

impl<'a> Cells<'a> {
    /// Gives the cell at a row, which is empty if it has no value.
    #[inline]
    pub fn get(&self, row: usize) -> &'a str {
        let cell = self.column.get(row).trim();
        if (is_missing_mark(cell) && !self.has_codes) || is_formula_error(cell) { "" } else { cell }
    }
}

fn count_doubt(doubt: &mut Option<Doubt>, row: usize, cause: impl FnOnce() -> String) {
    doubt.get_or_insert_with(|| Doubt { row, count: 0, cause: cause(), is_lost: false }).count += 1;
}

impl TextColumn {
    fn trimmed(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|row| self.get(row).trim())
    }

    /// The cells that should be measures if the column is, each with its row.
    fn filled(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.trimmed()
            .enumerate()
            .filter(|(_, cell)| !cell.is_empty() && !is_missing_mark(cell) && !is_placeholder(cell))
    }

    /// Views the column as classes, in which a mark such as `NA` is no value.
    pub fn cells(&self) -> Cells<'_> {
        Cells { column: self, has_codes: are_codes(self.trimmed()) }
    }

    /// The first `count` rows. The first filled cell decides whether they are numbers, dates or truths.
    pub fn measures(&self, count: usize) -> Result<Measures, NoMeasures> {
        let (row, first) = self.filled().next().ok_or(NoMeasures { row: None })?;
        let mut measures = if Notation::default().read(first).is_some() {
            self.numbers()?
        } else if let Some(moment) = Moment::of(first) {
            self.moments(moment.has_date)?
        } else if boolean(first).is_some() {
            let values = self.each(|_, cell| boolean(cell).map(f64::from))?;
            Measures { values, unit: Unit::Truth, doubts: Vec::new() }
        } else {
            return Err(NoMeasures { row: Some(row) });
        };
        let (mut errors, mut placeholders) = (None, None);
        for (row, cell) in self.trimmed().enumerate() {
            if measures.values[row].is_nan() && !cell.is_empty() && !is_missing_mark(cell) {
                let kind = if is_formula_error(cell) { &mut errors } else { &mut placeholders };
                count_doubt(kind, row, || format!("{cell:?} is read as no value"));
            }
        }
        measures
            .doubts
            .extend(errors.map(|doubt| Doubt { is_lost: true, ..doubt }).into_iter().chain(placeholders));
        measures.values.resize(count, f64::NAN);
        Ok(measures)
    }

    /// Where most cells are numbers or dates and some are not: the first of those, and their count.
    pub fn strays(&self) -> Option<(usize, usize)> {
        let notation = Notation::default();
        let is_stray =
            |(_, cell): &(usize, &str)| notation.read(cell).is_none() && Moment::of(cell).is_none();
        let sample = || self.filled().take(SAMPLE);
        if 2 * sample().filter(is_stray).count() >= sample().count() {
            return None;
        }
        let mut strays = self.filled().filter(is_stray);
        strays.next().map(|(row, _)| (row, 1 + strays.count()))
    }

    /// What `read` makes of each filled cell.
    fn each(&self, mut read: impl FnMut(usize, &str) -> Option<f64>) -> Result<Vec<f64>, NoMeasures> {
        let mut values = vec![f64::NAN; self.len()];
        for (row, cell) in self.filled() {
            let value = read(row, cell).ok_or(NoMeasures { row: Some(row) })?;
            values[row] = if value.is_finite() { value } else { f64::NAN };
        }
        if values.iter().all(|value| value.is_nan()) { Err(NoMeasures { row: None }) } else { Ok(values) }
    }

    fn numbers(&self) -> Result<Measures, NoMeasures> {
        // Brackets around every cell make tuples, and not losses.
        if self.filled().all(|(_, cell)| cell.starts_with('(')) {
            return Err(NoMeasures { row: self.filled().next().map(|(row, _)| row) });
        }
        let notation = Notation::of(self.trimmed(), self.locale);
        let mut symbol = None;
        let (mut guessed, mut mixed) = (None, None);
        let values = self.each(|row, cell| {
            let number = match self.value(row)?.kind {
                Kind::Integer | Kind::Real | Kind::Position => Number::bare(cell.parse().ok()?),
                _ => notation.read(cell)?,
            };
            if number.is_guess {
                count_doubt(&mut guessed, row, || notation.explain_guess(cell));
            }
            // Zero is the same in any unit.
            if number.value != 0.0 && *symbol.get_or_insert(number.symbol) != number.symbol {
                let cause = || {
                    format!("{cell:?} has another unit than the first value, and is read as {}", number.value)
                };
                count_doubt(&mut mixed, row, cause);
            }
            Some(number.value)
        })?;
        let symbol = symbol.filter(|_| mixed.is_none()).unwrap_or(Symbol::None);
        Ok(Measures {
            values,
            unit: Unit::Number(symbol),
            doubts: guessed.into_iter().chain(mixed).collect(),
        })
    }

    fn moments(&self, has_date: bool) -> Result<Measures, NoMeasures> {
        let all = || self.filled().filter_map(|(_, cell)| Moment::of(cell));
        let shows_day_first = all().any(|moment| moment.month_first.is_none());
        let is_shown = shows_day_first != all().any(|moment| moment.day_first.is_none());
        // Where commas mark decimals, the day comes first.
        let is_day_first =
            if is_shown { shows_day_first } else { self.locale.likely() == DecimalMark::Comma };
        let mut guessed = None;
        let values = self.each(|row, cell| {
            let moment = Moment::of(cell).filter(|moment| moment.has_date == has_date)?;
            let (Some(day_first), Some(month_first)) = (moment.day_first, moment.month_first) else {
                return moment.day_first.or(moment.month_first);
            };
            if day_first != month_first && !is_shown {
                let first = if is_day_first { "day" } else { "month" };
                let cause = || {
                    format!(
                        "{cell:?} is read with the {first} first; if that is wrong, write dates as 2024-01-31"
                    )
                };
                count_doubt(&mut guessed, row, cause);
            }
            Some(if is_day_first { day_first } else { month_first })
        })?;
        Ok(Measures {
            values,
            unit: if has_date { Unit::Date } else { Unit::Clock },
            doubts: Vec::from_iter(guessed),
        })
    }

    /// Types a table's column, whose cells have no types but for the marks of missing values that stood in quotes.
    ///
    /// Bare marks become no value, and truths become typed. Numbers keep their text, and get a [`plain`](Self::plain)
    /// form without thousands' marks and decimal commas, unless that would take a guess or lose a unit.
    pub fn settle(&mut self, locale: NumberLocale) {
        self.locale = locale;
        let is_value = |cell: &&str| !cell.is_empty() && !is_missing_mark(cell);
        let values = || self.trimmed().filter(is_value);
        if values().next().is_some() && values().all(|cell| truth(cell).is_some()) {
            // A truth has one spelling in a column, so that it is one class.
            let spellings = [false, true].map(|wanted| values().find(|cell| truth(cell) == Some(wanted)));
            *self = self.mapped(|value, column| {
                let spelling = truth(value.text).and_then(|truth| spellings[usize::from(truth)]);
                column.push_value(spelling.map(|text| Value::new(text, Kind::Boolean)));
            });
        } else {
            self.drop_missing_marks();
            self.plain = self.plain_form().map(Box::new);
        }
    }

    /// The same values as programs write them, for a format that has numbers.
    pub fn plain(&self) -> &Self {
        // A caller may have added rows since.
        self.plain.as_deref().filter(|plain| plain.len() == self.len()).unwrap_or(self)
    }

    /// Makes no value of each bare mark such as `NULL`, and among numbers of one in quotes too.
    fn drop_missing_marks(&mut self) {
        if self.trimmed().any(is_missing_mark) && !self.cells().has_codes {
            let are_numbers = self.filled().all(|(_, cell)| Notation::default().read(cell).is_some());
            *self = self.mapped(|value, column| {
                let is_missing = is_missing_mark(value.text) && (are_numbers || value.kind == Kind::Untyped);
                column.push_value(Some(value).filter(|_| !is_missing));
            });
        }
    }

    /// `None` unless the column holds numbers in a notation that is not that of programs.
    fn plain_form(&self) -> Option<Self> {
        if self.tags.iter().any(|(kind, _)| matches!(kind, Kind::Integer | Kind::Real)) {
            return None;
        }
        let mark = self.locale.given.unwrap_or(self.locale.suggested);
        let values = || self.trimmed().filter(|cell| !cell.is_empty());
        let is_plain =
            |cell: &str| cell.parse::<f64>().is_ok() && (mark == DecimalMark::Point || !cell.contains('.'));
        // Brackets and exponents may be tuples and codes.
        let is_number = |cell: &str| !cell.contains(['(', 'd', 'D']) && is_bare_number(cell, mark);
        let first_other = values().find(|cell| !is_plain(cell))?;
        if !is_number(first_other) || !values().all(is_number) {
            return None;
        }
        let notation = Notation::of(values(), self.locale);
        let numbers = || values().filter_map(|cell| Some((cell, notation.read(cell)?)));
        if !numbers().any(|(_, number)| number.is_guess) {
            return Some(
                self.mapped(|value, column| column.push(&notation.spelt(value.text).unwrap_or_default())),
            );
        }
        // A writer must not take `1.250` for a fraction where a picture takes it for thousands.
        let as_text = |value: Value, column: &mut Self| {
            column.push_value(Some(Value::new(value.text, Kind::Text)).filter(|_| !value.is_absent()));
        };
        numbers().any(|(cell, number)| cell.parse() != Ok(number.value)).then(|| self.mapped(as_text))
    }

    /// `push` adds what becomes of each value.
    fn mapped(&self, push: impl Fn(Value, &mut Self)) -> Self {
        let mut column = Self { locale: self.locale, ..Self::default() };
        for row in 0..self.len() {
            push(self.value(row).unwrap_or(Value::untyped("")), &mut column);
        }
        column
    }
}
