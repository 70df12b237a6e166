//! A condition on an attribute, such as `year>=2010` or `kind=book,film`.

use batchlayout_model::TextColumn;
use batchlayout_model::column::Unit;
use batchlayout_model::values::is_digits;

use crate::error::shown;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Operator {
    Equal,
    Unequal,
    Below,
    AtMost,
    Above,
    AtLeast,
}

/// Longer spellings come first.
const OPERATORS: [(&str, Operator); 7] = [
    ("!=", Operator::Unequal),
    ("<=", Operator::AtMost),
    (">=", Operator::AtLeast),
    ("==", Operator::Equal),
    ("=", Operator::Equal),
    ("<", Operator::Below),
    (">", Operator::Above),
];

/// A test of an attribute's value, such as `year>=2010`.
#[derive(Debug, Clone, PartialEq)]
pub struct Condition {
    /// With `vertex:` or `edge:` in front where both have such an attribute.
    pub name: String,
    operator: Operator,
    value: String,
}

impl std::str::FromStr for Condition {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let malformed = || {
            format!(
                "{} is no condition such as year>=2010 or kind=book,film; the signs are = != < <= > >=",
                shown(text)
            )
        };
        let (name, rest) = text.split_at(text.find(['=', '!', '<', '>']).ok_or_else(malformed)?);
        let (sign, operator) =
            OPERATORS.into_iter().find(|(sign, _)| rest.starts_with(sign)).ok_or_else(malformed)?;
        let value = rest[sign.len()..].trim();
        let is_order = !matches!(operator, Operator::Equal | Operator::Unequal);
        if name.trim().is_empty() || value.starts_with(['=', '<', '>']) || (is_order && value.is_empty()) {
            return Err(malformed());
        }
        Ok(Self { name: name.trim().into(), operator, value: value.into() })
    }
}

fn unquoted(text: &str) -> &str {
    let text = text.trim();
    ['"', '\''].into_iter().find_map(|mark| text.strip_prefix(mark)?.strip_suffix(mark)).unwrap_or(text)
}

fn measure(text: &str) -> Option<(f64, Unit)> {
    let measures = TextColumn::from_iter([text]).measures(1).ok()?;
    Some((measures.values[0], measures.unit))
}

/// From the first value that a text stands for, up to the first that it does not. A year, a month or a day is all of that time.
fn interval(text: &str, unit: Unit) -> Option<[f64; 2]> {
    let day = |year: u32, month: u32| {
        Some(measure(&format!("{:04}-{:02}-01", year + (month - 1) / 12, (month - 1) % 12 + 1))?.0)
    };
    let parts: Vec<&str> = text.split('-').collect();
    if unit == Unit::Date
        && parts.len() <= 2
        && parts[0].len() == 4
        && parts.iter().all(|part| is_digits(part))
    {
        let year = parts[0].parse().ok()?;
        let month = parts.get(1).map(|month| month.parse().ok().filter(|month| (1..=12).contains(month)));
        let [first, after] = month.map_or(Some([1, 13]), |month| month.map(|month| [month, month + 1]))?;
        return Some([day(year, first)?, day(year, after)?]);
    }
    let (value, own) =
        measure(text).filter(|(_, own)| std::mem::discriminant(own) == std::mem::discriminant(&unit))?;
    let is_a_day = own == Unit::Date && !text.contains(':');
    Some([value, if is_a_day { value + 1.0 } else { value.next_up() }])
}

impl Condition {
    /// Whether each of so many rows passes. One without a value is equal only to the empty text, and is in no order.
    pub fn passed_by(&self, column: &TextColumn, count: usize) -> Result<Vec<bool>, String> {
        let (cells, measures) = (column.cells(), column.measures(count).ok());
        let whole = unquoted(&self.value);
        if let Operator::Equal | Operator::Unequal = self.operator {
            // A value may itself hold a comma.
            let is_one = whole != self.value && !whole.contains(['"', '\''])
                || (0..count).any(|row| cells.get(row) == whole);
            let texts: Vec<&str> =
                if is_one { vec![whole] } else { self.value.split(',').map(unquoted).collect() };
            let intervals: Vec<[f64; 2]> = measures
                .iter()
                .flat_map(|own| texts.iter().filter_map(|text| interval(text, own.unit)))
                .collect();
            let is_within = |value: f64| intervals.iter().any(|&[from, to]| (from..to).contains(&value));
            let is_equal = |row: usize| {
                texts.contains(&cells.get(row))
                    || measures.as_ref().is_some_and(|own| is_within(own.values[row]))
            };
            return Ok((0..count).map(|row| is_equal(row) == (self.operator == Operator::Equal)).collect());
        }
        let name = shown(&self.name);
        let measures =
            measures.ok_or_else(|| format!("{name} holds no numbers or dates, so it takes only = and !="))?;
        let kind = if measures.unit == Unit::Date { "date" } else { "number" };
        let [from, to] = interval(whole, measures.unit)
            .ok_or_else(|| format!("{} is no {kind}, as the values of {name} are", shown(whole)))?;
        let passes = |&value: &f64| match self.operator {
            Operator::Below => value < from,
            Operator::AtMost => value < to,
            Operator::Above => value >= to,
            _ => value >= from,
        };
        Ok(measures.values.iter().map(passes).collect())
    }
}

#[test]
fn numbers_dates_and_classes_are_compared_as_such() {
    let passing = |cells: &str, condition: &str| {
        let column: TextColumn = cells.split(';').collect();
        let passed = condition.parse::<Condition>()?.passed_by(&column, column.len())?;
        Ok::<_, String>(String::from_iter(passed.into_iter().map(|passes| if passes { '1' } else { '0' })))
    };
    let days = "2004-04-30 23:59;2004-05-01;2004-05-31 12:00;2005-01-01;";
    for (cells, condition, expected) in [
        ("9;10;10.0;", "x >= 10", "0110"),
        ("9;10;10.0;", "x=10", "0110"),
        ("9;10;10.0;", "x<10", "1000"),
        ("9;10;10.0;", "x!=9,11", "0111"),
        ("a;b;a, b;", "x=a, b", "0010"),
        ("a;b;c;", "x=a,'c'", "1010"),
        ("a;b;c;", "x=", "0001"),
        (days, "x=2004-05", "01100"),
        (days, "x<=2004-05-31", "11100"),
        (days, "x>2004", "00010"),
    ] {
        assert_eq!(passing(cells, condition).unwrap(), expected, "{condition}");
    }
    for (cells, condition) in
        [("1", "x"), ("1", "=1"), ("1", "x=>1"), ("1", "x!1"), ("1", "x<"), ("a", "x<b"), (days, "x<soon")]
    {
        assert!(passing(cells, condition).is_err(), "{condition}");
    }
}
