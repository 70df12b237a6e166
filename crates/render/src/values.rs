//! Attributes as numbers.

use crate::TextColumn;

pub(crate) fn is_missing(text: &str) -> bool {
    matches!(text.trim(), "" | "NA")
}

/// NaN if it is missing or infinite.
pub(crate) fn number(text: &str) -> Option<f64> {
    if is_missing(text) {
        return Some(f64::NAN);
    }
    let parsed = text.trim().parse().or_else(|_| text.trim().replace(',', ".").parse());
    parsed.ok().map(|x: f64| if x.is_finite() { x } else { f64::NAN })
}

/// A column's values, if all are numbers and at least one is not missing.
pub(crate) fn numbers(column: &TextColumn, count: usize) -> Option<Vec<f64>> {
    let all: Vec<f64> = (0..count).map(|row| number(column.get(row))).collect::<Option<_>>()?;
    all.iter().any(|x| !x.is_nan()).then_some(all)
}

/// The values at two ranks from the ends of `values`: 0 gives the least and the greatest.
pub(crate) fn inner_range<T: Copy + PartialOrd>(values: &mut [T], rank: usize) -> Option<[T; 2]> {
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

/// To three digits, for a legend.
pub(crate) fn short(x: f64) -> String {
    match format!("{x:.2e}") {
        _ if x.fract() == 0.0 && x.abs() < 1e9 => x.to_string(),
        rounded if (1e-5..1e6).contains(&x.abs()) => rounded.parse().unwrap_or(x).to_string(),
        rounded => rounded,
    }
}
