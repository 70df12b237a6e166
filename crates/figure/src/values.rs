//! Ranges of values, and how a legend writes them.

use batchlayout_model::column::Unit;
use batchlayout_model::values::{Symbol, clock_text, date_text};

/// The values at two ranks from the ends of `values`: 0 gives the least and the greatest.
pub fn inner_range<T: Copy + PartialOrd>(values: &mut [T], rank: usize) -> Option<[T; 2]> {
    let last = values.len().checked_sub(rank + 1)?;
    Some([rank, last].map(|rank| {
        *values.select_nth_unstable_by(rank, |a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal)).1
    }))
}

/// The least and the greatest of those that are not NaN, or zeros.
pub(crate) fn range(values: &[f64]) -> [f64; 2] {
    let known = || values.iter().copied().filter(|value| !value.is_nan());
    [known().reduce(f64::min), known().reduce(f64::max)].map(Option::unwrap_or_default)
}

/// The two ends of a scale.
pub(crate) fn end_texts(ends: [f64; 2], unit: Unit) -> [String; 2] {
    let is_within_a_day = ends[0].floor() == ends[1].floor() && ends[0] != ends[1];
    ends.map(|end| match unit {
        Unit::Number(Symbol::None) => short(end),
        Unit::Number(Symbol::Percent) => format!("{}%", short(100.0 * end)),
        Unit::Number(Symbol::CurrencyBefore(sign)) => {
            format!("{}{sign}{}", if end < 0.0 { "-" } else { "" }, short(end.abs()))
        }
        Unit::Number(Symbol::CurrencyAfter(sign)) => format!("{} {sign}", short(end)),
        Unit::Date if is_within_a_day => format!("{} {}", date_text(end), clock_text(end.rem_euclid(1.0))),
        Unit::Date => date_text(end),
        Unit::Clock => clock_text(end),
        Unit::Truth => (end != 0.0).to_string(),
    })
}

/// Writes a number with three digits.
fn short(x: f64) -> String {
    match format!("{x:.2e}") {
        _ if x.fract() == 0.0 && x.abs() < 1e9 => x.to_string(),
        rounded if (1e-5..1e6).contains(&x.abs()) => rounded.parse().unwrap_or(x).to_string(),
        rounded => rounded,
    }
}
