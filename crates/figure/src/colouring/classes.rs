//! Values as classes, and which colour each class gets.

use std::cmp::{Ordering, Reverse};

use batchlayout_model::TextColumn;
use hashbrown::{HashMap, HashSet};

use crate::Graph;
use crate::viewport::Viewport;

/// The class of a row that has none.
pub const NO_CLASS: u32 = u32::MAX;
/// As many whole numbers as the palette has colours can be classes.
const MOST_CODES: usize = 20;
/// The cells along a side of the image, in which groups are seen to meet.
const CELLS: usize = 64;
const SAMPLE: usize = 25_000;

/// The rows of a column, grouped by their values.
#[derive(Clone, Default)]
pub struct Classes {
    /// The class of each row. The largest class is 0.
    pub of_rows: Vec<u32>,
    /// The name of each class.
    pub names: Vec<String>,
    /// The number of rows in each class.
    pub sizes: Vec<usize>,
    /// The names in the order that their column gives them, if it gives any.
    order: Vec<String>,
}

impl Classes {
    /// An empty value is no class.
    pub fn new<'a>(count: usize, value: impl Fn(usize) -> &'a str) -> Self {
        let mut numbers = HashMap::new();
        let mut found: Vec<(&str, usize)> = Vec::new();
        let mut number = |name: &'a str| {
            let number = *numbers.entry(name).or_insert(found.len());
            if number == found.len() {
                found.push((name, 0));
            }
            found[number].1 += 1;
            number as u32
        };
        let mut of_rows: Vec<u32> = (0..count)
            .map(&value)
            .map(|name| if name.is_empty() { NO_CLASS } else { number(name) })
            .collect();
        let mut order: Vec<usize> = (0..found.len()).collect();
        order.sort_unstable_by_key(|&i| (Reverse(found[i].1), found[i].0.len(), found[i].0));
        let mut ranks = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&i, rank)| ranks[i] = rank);
        of_rows
            .iter_mut()
            .filter(|class| **class != NO_CLASS)
            .for_each(|class| *class = ranks[*class as usize]);
        Self {
            of_rows,
            names: order.iter().map(|&i| found[i].0.to_owned()).collect(),
            sizes: order.iter().map(|&i| found[i].1).collect(),
            order: Vec::new(),
        }
    }

    /// Makes a class of each value among the first `count` rows.
    pub fn of_column(column: &TextColumn, count: usize) -> Self {
        let cells = column.cells();
        Self { order: column.order().to_vec(), ..Self::new(count, |row| cells.get(row)) }
    }

    /// The `count` largest, in their own order, or else in that of their names.
    pub(super) fn largest_by_name(&self, count: usize) -> Vec<usize> {
        let mut largest: Vec<usize> = (0..count.min(self.names.len())).collect();
        largest.sort_by(|&a, &b| natural_order(&self.names[a], &self.names[b]));
        largest.sort_by_cached_key(|&class| {
            self.order.iter().position(|name| *name == self.names[class]).unwrap_or(usize::MAX)
        });
        largest
    }

    /// Chooses one of so many `colours` for each class. The largest have their own, and each later one takes the colour that
    /// it touches least, in the picture or by edges.
    pub(super) fn colours_apart(&self, colours: usize, graph: &Graph, viewport: &Viewport) -> Vec<usize> {
        let mut touching: Vec<Vec<(u32, u32)>> = vec![Vec::new(); self.names.len()];
        let mut touch = |a: u32, b: u32, weight: u32| {
            if a != b && a.max(b) != NO_CLASS {
                touching[a.max(b) as usize].push((a.min(b), weight));
            }
        };
        let stride = self.of_rows.len() / SAMPLE + 1;
        let mut cells: Vec<Vec<u32>> = vec![Vec::new(); CELLS * CELLS];
        let side = viewport.width.max(viewport.height) as f32;
        for v in (0..self.of_rows.len()).step_by(stride) {
            let class = self.of_rows[v];
            graph.neighbours(v).iter().take(2).for_each(|&u| touch(class, self.of_rows[u as usize], 1));
            let [x, y] = viewport.points[v].map(|c| ((c / side * CELLS as f32) as usize).min(CELLS - 1));
            let cell = &mut cells[y * CELLS + x];
            if cell.len() < 4 && !cell.contains(&class) {
                cell.push(class);
            }
        }
        for (cell, own) in cells.iter().enumerate() {
            let near = |c: usize| c.saturating_sub(3)..CELLS.min(c + 4);
            for (y, x) in near(cell / CELLS).flat_map(|y| near(cell % CELLS).map(move |x| (y, x))) {
                let apart = x.abs_diff(cell % CELLS).max(y.abs_diff(cell / CELLS));
                for &a in own {
                    cells[y * CELLS + x]
                        .iter()
                        .filter(|&&b| b < a)
                        .for_each(|&b| touch(a, b, 256 >> (2 * apart)));
                }
            }
        }
        let mut chosen: Vec<usize> = (0..colours).collect();
        for (class, touching) in touching.iter().enumerate().skip(colours) {
            let mut costs = vec![0_u64; colours];
            touching.iter().for_each(|&(other, weight)| costs[chosen[other as usize]] += u64::from(weight));
            chosen.extend(
                (class..class + colours).map(|colour| colour % colours).min_by_key(|&colour| costs[colour]),
            );
        }
        chosen
    }
}

/// Numbers by value, and then text with its runs of digits by value, so that `c2` stands before `c10`.
fn natural_order(a: &str, b: &str) -> Ordering {
    let key = |text: &str| {
        let lower = text.to_lowercase();
        let runs = lower.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run.to_vec()))
            .collect::<Vec<_>>()
    };
    match (a.trim().parse::<f64>(), b.trim().parse::<f64>()) {
        (Ok(a), Ok(b)) => a.total_cmp(&b),
        (Ok(_), Err(_)) => Ordering::Less,
        (Err(_), Ok(_)) => Ordering::Greater,
        _ => key(a).cmp(&key(b)),
    }
}

/// Whether whole numbers name groups rather than measure something: they are few and repeat, or the name says so.
pub(super) fn are_codes(name: &str, values: &[f64]) -> bool {
    let known = || values.iter().filter(|value| !value.is_nan());
    if known().any(|value| value.fract() != 0.0) {
        return false;
    }
    let words = ["communit", "cluster", "group", "class", "partition", "block"];
    if words.iter().any(|word| name.to_lowercase().contains(word)) {
        return true;
    }
    let mut distinct = HashSet::new();
    for value in known() {
        distinct.insert(value.to_bits());
        if distinct.len() > MOST_CODES {
            return false;
        }
    }
    distinct.len() <= (known().count() * 2 / 3).max(MOST_CODES / 2)
}
