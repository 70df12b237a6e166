//! How a table of edges is read: where its header is, which columns are the ends, and what a row is.
//!
//! Every whole reading gets one score, which adds up what `header` says of the first rows and what `ends` says of the
//! columns. The best is taken. A rival within the [`MARGIN`] gets a warning, which names the option that selects it.

mod ends;
mod exports;
mod header;

use super::{Dialect, Top};
use crate::error::{Fault, Parse, fail, shown};
use crate::{Description, Reader};
use ends::Evidence;
pub(crate) use header::has_word_above_values;

/// A reading that leads by so much is sure.
const MARGIN: f64 = 1.0;
/// A table is refused as one of vertices only if that leads by so much.
const REFUSAL: f64 = 5.0;
/// No choice of columns makes up for so much.
const HOPELESS: f64 = 16.0;

/// What a row is.
#[derive(Clone, Copy, PartialEq, Default)]
pub(crate) enum RowKind {
    #[default]
    Edge,
    /// The vertex at this end, with an edge to each of its parents.
    Vertex { end: usize },
    /// An edge, or without ends the vertex whose id is in this column.
    EdgeOrVertex { id: usize },
    /// An edge whose ends are in one cell, around the value of this column in brackets.
    Joined { by: usize },
}

/// The columns that make edges.
#[derive(Clone, Default)]
pub(crate) struct Ends {
    pub pair: [usize; 2],
    pub more_targets: Vec<usize>,
    pub rows: RowKind,
    /// Whether the table says that sources and targets are numbered apart.
    pub are_apart: bool,
}

impl Ends {
    /// The source's column, and then each target's.
    pub fn columns(&self) -> Vec<usize> {
        [&self.pair[..], &self.more_targets].concat()
    }
}

pub(crate) struct Reading<'a> {
    pub top: Top<'a>,
    pub ends: Ends,
    /// The column that the user has named.
    pub weight: Option<usize>,
    /// Whether the first edge might be a header after all. If later rows have its ends too, it is not.
    pub may_have_header: bool,
}

/// One way to take the first rows.
struct Heading<'a> {
    top: Top<'a>,
    /// The warnings about the rows that it passes over.
    warnings: Description,
    score: f64,
    /// Whether nothing in the sample shows that the first edge is no header.
    may_hide_header: bool,
}

/// The columns that the user has named.
struct NamedColumns {
    source: Option<usize>,
    targets: Vec<usize>,
    weight: Option<usize>,
}

struct Scored {
    heading: usize,
    /// `None` for a table of vertices, which has no edges.
    ends: Option<Ends>,
    score: f64,
}

impl<'a> Reading<'a> {
    /// `None` if the table has no rows.
    pub fn of_text(
        text: &'a str,
        dialect: Dialect,
        reader: &Reader,
        description: &mut Description,
    ) -> Parse<Option<Self>> {
        let headings = header::candidates(text, dialect, reader)?;
        (!headings.is_empty()).then(|| Self::best(headings, reader, description)).transpose()
    }

    /// Reads a table whose header is known.
    pub fn of_top(top: Top<'a>, reader: &Reader, description: &mut Description) -> Parse<Self> {
        Self::best(
            vec![Heading { top, warnings: Description::default(), score: 0.0, may_hide_header: false }],
            reader,
            description,
        )
    }

    fn best(mut headings: Vec<Heading<'a>>, reader: &Reader, description: &mut Description) -> Parse<Self> {
        headings.sort_by(|a, b| b.score.total_cmp(&a.score));
        let scored = score_all(&headings, reader)?;
        let with_edges = scored.iter().find_map(|reading| Some((reading, reading.ends.clone()?)));
        let Some((best, ends)) = with_edges else {
            fail!(
                headings[0].top.first.offset,
                "there are too few columns for a source, a target and a weight"
            )
        };
        let top = &headings[best.heading].top;
        if scored[0].score >= best.score + REFUSAL {
            fail!(
                top.first.offset,
                "this looks like a table of vertices: give it as `attributes` beside a table of edges, \
                 or name the ends with `source_column` and `target_column`"
            );
        }
        let rivals = || scored.iter().take_while(|rival| rival.score > best.score - MARGIN);
        let has_other_ends =
            |rival: &&Scored| rival.ends.as_ref().is_none_or(|other| other.pair != ends.pair);
        if let Some(rival) = rivals().filter(|rival| rival.heading == best.heading).find(has_other_ends) {
            description.warn(doubt_of_ends(top, &ends, rival.ends.as_ref()));
        }
        if top.has_header && rivals().any(|rival| !headings[rival.heading].top.has_header) {
            let row = shown(top.first.cells.join(", "));
            description
                .warn(format!("the row {row} is read as the header; if it is an edge, use `no_header`"));
        }
        let Heading { top, warnings, may_hide_header, .. } = headings.swap_remove(best.heading);
        description.absorb(warnings);
        let weight = NamedColumns::of(&top, reader)?.weight;
        Ok(Self { may_have_header: may_hide_header, top, ends, weight })
    }
}

/// Best first. The `headings` are in that order too. One that lacks a column which the user has named gives no readings.
fn score_all(headings: &[Heading], reader: &Reader) -> Parse<Vec<Scored>> {
    let mut scored: Vec<Scored> = Vec::new();
    let mut first_fault = None;
    for (place, Heading { top, score, .. }) in headings.iter().enumerate() {
        if scored.iter().any(|reading| reading.score > score + HOPELESS) {
            break;
        }
        match NamedColumns::of(top, reader) {
            Ok(given) => {
                let readings = Evidence::new(top, given).readings(reader.bipartite).into_iter();
                scored.extend(readings.map(|(ends, own)| Scored {
                    heading: place,
                    ends,
                    score: score + own,
                }));
            }
            Err(fault) => drop(first_fault.get_or_insert(fault)),
        }
    }
    scored.sort_by(|a, b| b.score.total_cmp(&a.score));
    first_fault.filter(|_| scored.is_empty()).map_or(Ok(scored), Err)
}

fn doubt_of_ends(top: &Top, taken: &Ends, rival: Option<&Ends>) -> String {
    let [source, target] = taken.pair.map(|column| top.shown(column));
    let Some(rival) = rival else {
        return format!(
            "the edges are read from {source} and {target}, but this may be a table of vertices, which belongs in `attributes`"
        );
    };
    let is_one_word = |name: &&str| {
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let as_value = |column: usize| {
        Some(top.name(column)).filter(is_one_word).map_or((column + 1).to_string(), str::to_owned)
    };
    let ([from, to], [from_value, to_value]) =
        (rival.pair.map(|column| top.shown(column)), rival.pair.map(as_value));
    format!(
        "the edges are read from {source} and {target}; if they lead from {from} to {to}, \
         use `source_column={from_value}` and `target_column={to_value}`"
    )
}

impl NamedColumns {
    fn of(top: &Top, reader: &Reader) -> Parse<Self> {
        let one = |name: &Option<String>| name.as_ref().map(|name| column(top, name)).transpose();
        let source = one(&reader.source)?;
        let targets = match (one(&reader.target), &reader.target) {
            (Err(_), Some(list)) => {
                list.split(',').map(|name| column(top, name.trim())).collect::<Parse<_>>()?
            }
            (target, _) => Vec::from_iter(target?),
        };
        let given = Self { source, targets, weight: one(&reader.weight)? };
        if given.source.is_some_and(|source| given.targets.contains(&source)) {
            fail!(top.first.offset, "the source and the target are the same column");
        }
        Ok(given)
    }
}

/// Finds a column by its name, or by its number from 1.
fn column(top: &Top, name: &str) -> Parse<usize> {
    let columns = || 0..top.width().max(top.first.cells.len());
    let by_name = (columns().find(|&column| top.name(column) == name))
        .or_else(|| columns().find(|&column| top.name(column).eq_ignore_ascii_case(name)));
    let by_number = || name.parse::<usize>().ok()?.checked_sub(1).filter(|column| columns().contains(column));
    by_name.or_else(by_number).ok_or_else(|| {
        let first = shown(top.names.as_ref().unwrap_or(&top.first).cells.join(", "));
        Fault::at(top.first.offset, format!("there is no column {}; the first row is {first}", shown(name)))
    })
}
