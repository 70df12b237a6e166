//! The ranks that an attribute gives: numbers and dates in rising order, and classes in the order that the edges suggest.

use std::collections::HashMap;

use batchlayout_graph::ranking::NamedRanks;
use batchlayout_layers::order_of_classes;
use batchlayout_model::TextColumn;
use batchlayout_model::column::Unit;
use batchlayout_model::values::date_text;

/// With more distinct numbers or dates than the first, a rank holds a range of them, and there are at most the second.
const MOST_RANKS: [usize; 2] = [60, 30];
const NO_VALUE: &str = "no value";

/// Makes ranks of a column, and counts the vertices without a value. They get the last rank.
pub(super) fn of(column: &TextColumn, count: usize, edges: &[[u32; 2]]) -> (NamedRanks, usize) {
    let cells = column.cells();
    let keyed = match column.measures(count) {
        Ok(measures) if column.order().is_empty() => match measures.unit {
            Unit::Date => of_dates(&measures.values),
            _ => of_numbers(&measures.values, |v| cells.get(v).into()),
        },
        _ => of_classes(column, count, edges),
    };
    let mut distinct: Vec<&(f64, String)> = keyed.iter().flatten().collect();
    distinct.sort_by(|a, b| a.0.total_cmp(&b.0));
    distinct.dedup_by_key(|own| own.0);
    let rank = |own: &Option<(f64, String)>| {
        own.as_ref().map_or(distinct.len(), |(key, _)| distinct.partition_point(|other| other.0 < *key))
            as u32
    };
    let lacking = keyed.iter().filter(|own| own.is_none()).count();
    let names = distinct.iter().map(|(_, name)| name.clone()).chain((lacking > 0).then(|| NO_VALUE.into()));
    (NamedRanks { of_vertices: keyed.iter().map(rank).collect(), names: names.collect() }, lacking)
}

/// For each vertex that has a value: what its rank is sorted by, and that rank's name.
type Keyed = Vec<Option<(f64, String)>>;

fn keyed(values: &[f64], key: impl Fn(usize, f64) -> (f64, String)) -> Keyed {
    values.iter().enumerate().map(|(v, &value)| value.is_finite().then(|| key(v, value))).collect()
}

fn are_few(values: impl Iterator<Item = f64>) -> bool {
    let mut values: Vec<f64> = values.filter(|value| value.is_finite()).collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    values.len() <= MOST_RANKS[0]
}

fn of_numbers(values: &[f64], written: impl Fn(usize) -> String) -> Keyed {
    if are_few(values.iter().copied()) {
        return keyed(values, |v, value| (value, written(v)));
    }
    let known = || values.iter().copied().filter(|value| value.is_finite());
    let least_step = (known().fold(f64::MIN, f64::max) / 2.0 - known().fold(f64::MAX, f64::min) / 2.0)
        / (MOST_RANKS[1] / 2) as f64;
    // Through their digits, the limits are round numbers.
    let round =
        |digits: f64, exponent: i32| format!("{digits}e{exponent}").parse::<f64>().unwrap_or(f64::MAX) + 0.0;
    let mut steps = (-300..308).flat_map(|exponent| [1.0, 2.0, 5.0].map(|digit| (digit, exponent)));
    let (digit, exponent) =
        steps.find(|&(digit, exponent)| round(digit, exponent) >= least_step).unwrap_or((1.0, 308));
    let are_whole = known().all(|value| value.fract() == 0.0);
    keyed(values, |_, value| {
        let nearest = (value / round(digit, exponent)).round();
        let number = nearest - f64::from(round(nearest * digit, exponent) > value);
        let [from, to] = [number, number + 1.0].map(|limit| round(limit * digit, exponent));
        (number, if are_whole { format!("{from} to {}", to - 1.0) } else { format!("{from} to {to}") })
    })
}

/// Ranks dates by day, by month or by year: the finest that gives few ranks.
fn of_dates(days: &[f64]) -> Keyed {
    let dates = keyed(days, |_, day| (day.floor(), date_text(day.floor())));
    let parts = |date: &str| Vec::from_iter(date.split('-').map(|part| part.parse::<f64>().unwrap_or(0.0)));
    let month = |(_, date): &(f64, String)| {
        let name = date.rsplit_once('-').map_or(&**date, |(month, _)| month);
        (parts(name).iter().fold(0.0, |months, part| 12.0 * months + part), name.to_owned())
    };
    let months: Keyed = dates.iter().map(|date| date.as_ref().map(month)).collect();
    let years: Vec<f64> =
        dates.iter().map(|own| own.as_ref().map_or(f64::NAN, |(_, date)| parts(date)[0])).collect();
    let fine = [dates, months].into_iter().find(|all| are_few(all.iter().flatten().map(|own| own.0)));
    fine.unwrap_or_else(|| of_numbers(&years, |v| years[v].to_string()))
}

fn of_classes(column: &TextColumn, count: usize, edges: &[[u32; 2]]) -> Keyed {
    let cells = column.cells();
    let mut numbers: HashMap<&str, u32> = HashMap::new();
    for class in column.order().iter().map(String::as_str).chain((0..count).map(|v| cells.get(v))) {
        let next = numbers.len() as u32;
        numbers.entry(class).or_insert(next);
    }
    let number = |v: usize| Some(cells.get(v)).filter(|class| !class.is_empty()).map(|class| numbers[class]);
    let arcs = edges.iter().filter_map(|&[u, v]| Some([number(u as usize)?, number(v as usize)?]));
    let places = order_of_classes(numbers.len(), &Vec::from_iter(arcs.filter(|_| column.order().is_empty())));
    (0..count).map(|v| Some((places[number(v)? as usize].into(), cells.get(v).into()))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(cells: impl Iterator<Item = String>, edges: &[[u32; 2]]) -> Vec<String> {
        let mut column: TextColumn = cells.collect();
        column.settle(Default::default());
        of(&column, column.len(), edges).0.names
    }

    #[test]
    fn few_values_get_a_rank_each_and_many_share_ranges() {
        let words = |all: &'static str| all.split(',').map(String::from);
        assert_eq!(names(words("10,9,,9"), &[]), ["9", "10", "no value"]);
        assert_eq!(names(words("paper,author,venue"), &[[1, 0], [0, 2]]), ["author", "paper", "venue"]);
        assert_eq!(
            names((1900..2000).map(|year| year.to_string()), &[])[..2],
            ["1900 to 1904", "1905 to 1909"]
        );
        assert_eq!(names((0..100).map(|i| format!("0.{i:02}")), &[])[3], "0.15 to 0.2");
        let date = |i: usize, months: usize| {
            format!("{}-{:02}-{:02}", 2000 + i % months / 12, 1 + i % months % 12, 1 + i % 23)
        };
        assert_eq!(names((0..200).map(|i| date(i, 14)), &[])[11..], ["2000-12", "2001-01", "2001-02"]);
        assert_eq!(names((0..200).map(|i| date(i, 84)), &[])[5..], ["2005", "2006"]);
    }
}
