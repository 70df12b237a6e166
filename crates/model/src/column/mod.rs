//! Many values in one allocation: each as text, and with the type that its file gave it.

mod typed;

pub use typed::{Cells, Doubt, Measures, NoMeasures, Unit};

use crate::values::{DecimalMark, NumberLocale, is_missing_mark};

/// Many strings in one allocation.
#[derive(Debug, Clone, Default)]
pub struct TextColumn {
    text: String,
    ends: Vec<usize>,
    /// The kind of each of the first rows, and whether it is a default. The others are untyped.
    tags: Vec<(Kind, bool)>,
    /// How its table writes numbers.
    locale: NumberLocale,
    /// The same numbers as programs write them, where the table writes them otherwise.
    plain: Option<Box<Self>>,
    /// Its classes, where they have an order of their own.
    order: Vec<String>,
}

/// The type that a file gave a value.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// The format has no types, as a table has none. Empty, it is no value.
    #[default]
    Untyped,
    /// A whole number.
    Integer,
    /// Any other number.
    Real,
    /// True or false.
    Boolean,
    /// A text, even if it looks like something else.
    Text,
    /// A list or an object, as JSON.
    Nested,
    /// JSON's `null`, with no text.
    Null,
    /// A coordinate of an earlier layout.
    Position,
}

/// The value in one cell.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Value<'a> {
    /// How its file wrote it.
    pub text: &'a str,
    /// The type that its file gave it.
    pub kind: Kind,
    /// Whether the file gave it only as the attribute's default.
    pub is_default: bool,
}

impl<'a> Value<'a> {
    /// Makes a value that is no default.
    pub fn new(text: &'a str, kind: Kind) -> Self {
        Self { text, kind, is_default: false }
    }

    /// Makes a value of a format that has no types.
    pub fn untyped(text: &'a str) -> Self {
        Self::new(text, Kind::Untyped)
    }

    /// A cell in quotes has no type either, but that there a mark such as `NA` is text.
    pub fn quoted(text: &'a str) -> Self {
        Self::new(text, if is_missing_mark(text) { Kind::Text } else { Kind::Untyped })
    }

    /// Tells whether it stands for no value.
    pub fn is_absent(&self) -> bool {
        self.text.is_empty() && matches!(self.kind, Kind::Untyped | Kind::Position)
    }
}

impl TextColumn {
    /// Makes a column of a program's values. Only the empty one is no value, so a name such as `NA` is kept.
    pub fn of_cells(values: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut column = Self::default();
        values.into_iter().for_each(|value| column.push_value(Some(Value::quoted(&value.to_string()))));
        column
    }

    /// Appends a string.
    pub fn push(&mut self, value: &str) {
        self.text.push_str(value);
        self.ends.push(self.text.len());
    }

    /// The string at `row`; past the end, the empty string, which stands for no value.
    #[inline]
    pub fn get(&self, row: usize) -> &str {
        let Some(&end) = self.ends.get(row) else { return "" };
        &self.text[row.checked_sub(1).map_or(0, |previous| self.ends[previous])..end]
    }

    /// The number of strings.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are no strings.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Appends a value with its type, or else a gap.
    pub fn push_value(&mut self, value: Option<Value>) {
        let value = value.unwrap_or(Value::untyped(""));
        if value.kind != Kind::Untyped || value.is_default {
            self.tags.resize(self.ends.len(), (Kind::Untyped, false));
            self.tags.push((value.kind, value.is_default));
        }
        self.push(value.text);
    }

    /// Gives the value at a row with its type, if there is one.
    #[inline]
    pub fn value(&self, row: usize) -> Option<Value<'_>> {
        let (kind, is_default) = self.tags.get(row).copied().unwrap_or_default();
        Some(Value { text: self.get(row), kind, is_default }).filter(|value| !value.is_absent())
    }

    /// The column of this name or, failing that, of this name in another letter case.
    pub fn named<'a>(
        mut all: impl Iterator<Item = (&'a str, &'a Self)> + Clone,
        name: &str,
    ) -> Option<&'a Self> {
        let exact = all.clone().find(|(known, _)| *known == name);
        exact.or_else(|| all.find(|(known, _)| known.eq_ignore_ascii_case(name))).map(|(_, values)| values)
    }

    /// Says how to read a cell such as `1,200`.
    pub fn give_decimal_mark(&mut self, mark: Option<DecimalMark>) {
        self.locale.given = self.locale.given.or(mark);
    }

    /// The classes in their own order; empty if they have none.
    pub fn order(&self) -> &[String] {
        &self.order
    }

    /// Gives the classes an order.
    pub fn set_order(&mut self, order: Vec<String>) {
        self.order = order;
    }

    /// The values at `rows`, with their types.
    #[must_use]
    pub fn selected(&self, rows: impl Iterator<Item = usize>) -> Self {
        let mut column = Self { locale: self.locale, order: self.order.clone(), ..Self::default() };
        for row in rows {
            column.push_value(self.value(row));
            if let Some(plain) = &self.plain {
                column.plain.get_or_insert_default().push_value(plain.value(row));
            }
        }
        column
    }
}

/// Columns are equal if their strings are.
impl PartialEq for TextColumn {
    fn eq(&self, other: &Self) -> bool {
        self.ends == other.ends && self.text == other.text
    }
}

impl<S: AsRef<str>> FromIterator<S> for TextColumn {
    fn from_iter<I: IntoIterator<Item = S>>(values: I) -> Self {
        let mut column = Self::default();
        values.into_iter().for_each(|value| column.push(value.as_ref()));
        column
    }
}
