//! Which columns of an edge list hold the ends and the weight.

use batchlayout_graph::values::{Habit, Notation, are_codes, is_digits};

use super::ends::Evidence;
use crate::error::{Parse, fail, shown};
use crate::table::names::{self, plain};
use crate::table::profile::{Content, is_amount};
use crate::table::{Dialect, Purpose, Top, edge_header};
use crate::{Description, Error, Reader};

#[derive(Default)]
pub(super) struct Columns {
    pub ends: [usize; 2],
    /// Where the weights would be read, whether they are or not.
    pub weight: Option<usize>,
    /// How the table writes numbers, and how the weights are written.
    pub habit: Habit,
    pub notation: Notation,
    /// Gephi's `Type`, which says `Directed` or `Undirected`.
    pub direction: Option<usize>,
    /// The edges' own ids.
    pub id: Option<usize>,
    /// The other columns, each with the name of its attribute.
    pub attributes: Vec<(usize, String)>,
    /// Where the first edge stands.
    pub start: usize,
    pub has_header: bool,
    /// The cells of the header, or else the filled cells of the first row.
    pub width: usize,
    /// Whether an end's `2.0` is the other's `2`.
    pub drops_needless_points: [bool; 2],
    /// Whether all ends are whole numbers, or all two capitals as countries' codes are.
    pub has_numbers: bool,
    pub has_codes: bool,
}

/// The columns that a table's edges are read from.
#[doc(hidden)]
#[allow(missing_docs, reason = "not public")]
pub struct ChosenColumns {
    pub ends: [usize; 2],
    pub weight: Option<usize>,
    pub warnings: Vec<String>,
}

/// Chooses the columns of a table in memory as those of a file are chosen. `csv` is its first rows.
#[doc(hidden)]
pub fn choose_columns(csv: &str, reader: &Reader) -> Result<ChosenColumns, Error> {
    let reader = reader.clone().separator(',');
    let mut description = Description::default();
    let columns = Dialect::sniff(csv, &reader, Purpose::Lists)
        .and_then(|dialect| find(csv, dialect, &reader, &mut description));
    let columns = columns.map_err(|fault| crate::error::Fault::new(fault.cause).locate("the table", b""))?;
    Ok(ChosenColumns {
        ends: columns.ends,
        weight: columns.weight,
        warnings: description.warnings().to_vec(),
    })
}

pub(super) fn find(
    text: &str,
    dialect: Dialect,
    reader: &Reader,
    description: &mut Description,
) -> Parse<Columns> {
    let Some(top) = edge_header::find(text, dialect, reader, description)? else {
        return Ok(Columns { ends: [0, 1], start: dialect.start, width: 2, ..Columns::default() });
    };
    let evidence = Evidence::new(&top);
    let given_ends = [resolve(&top, &reader.source)?, resolve(&top, &reader.target)?];
    let given_weight = resolve(&top, &reader.weight)?;
    let is_free = |&column: &usize| !given_ends.contains(&Some(column)) && given_weight != Some(column);
    let free: Vec<usize> = (0..evidence.profiles.len()).filter(is_free).collect();
    let Some(ends @ [source, target]) = evidence.best(given_ends, &free) else {
        fail!(top.first.offset, "there are too few columns for a source, a target and a weight")
    };
    if source == target {
        fail!(top.first.offset, "the source and the target are the same column");
    }
    if given_ends.contains(&None) {
        doubt_ends(&top, &evidence, ends, &free, reader, description)?;
    }

    let others: Vec<usize> = free.into_iter().filter(|column| !ends.contains(column)).collect();
    let weight = given_weight.or_else(|| guess_weight(&top, &evidence, &others, reader, description));
    let weight = weight.filter(|column| !ends.contains(column));
    let weighed =
        weight.filter(|&column| column < top.width()).map(|column| format!(", weight {}", top.shown(column)));
    description.state("separator", dialect.separator_name());
    description.state("header", if top.has_header { "yes" } else { "no" });
    description.state(
        "columns",
        format!("source {}, target {}{}", top.shown(source), top.shown(target), weighed.unwrap_or_default()),
    );

    let cells = |column: usize| top.cells(column);
    let habit = top.habit(dialect.separator, &ends, reader.decimal);
    let named = |name: &str| others.iter().copied().find(|&column| plain(top.name(column)) == name);
    let is_direction = |cell: &str| ["directed", "undirected"].contains(&&*cell.to_ascii_lowercase());
    let end_cells = || cells(source).chain(cells(target));
    let has_points =
        |column: usize| evidence.profiles.get(column).is_some_and(|profile| profile.has_needless_points);
    let is_whole = |column: usize| {
        evidence.profiles.get(column).is_some_and(|profile| profile.content == Content::WholeNumbers)
    };
    let drops_points = |own: usize, other: usize| has_points(own) && is_whole(other) && !has_points(other);
    let mut columns = Columns {
        ends,
        weight,
        habit,
        notation: Notation::of(weight.into_iter().flat_map(cells), habit),
        direction: named("type")
            .filter(|&column| cells(column).all(is_direction) && cells(column).next().is_some()),
        id: named("id"),
        attributes: Vec::new(),
        start: top.start,
        has_header: top.has_header,
        width: top.width(),
        drops_needless_points: [drops_points(source, target), drops_points(target, source)],
        has_numbers: end_cells().next().is_some() && end_cells().all(is_digits),
        has_codes: are_codes(end_cells()),
    };
    columns.attributes = attribute_names(&top, &columns);
    Ok(columns)
}

fn resolve(top: &Top, asked: &Option<String>) -> Parse<Option<usize>> {
    let Some(name) = asked else { return Ok(None) };
    let columns = || 0..top.width().max(top.first.cells.len());
    let by_name = (columns().find(|&column| top.name(column) == name))
        .or_else(|| columns().find(|&column| top.name(column).eq_ignore_ascii_case(name)));
    let by_number = || name.parse::<usize>().ok()?.checked_sub(1).filter(|column| columns().contains(column));
    match by_name.or_else(by_number) {
        Some(column) => Ok(Some(column)),
        None => fail!(
            top.first.offset,
            "there is no column {}; the first row is {}",
            shown(name),
            shown(top.names.as_ref().unwrap_or(&top.first).cells.join(", "))
        ),
    }
}

/// Refuses a table of vertices, and warns where the evidence for the `ends` is thin.
fn doubt_ends(
    top: &Top,
    evidence: &Evidence,
    ends: [usize; 2],
    free: &[usize],
    reader: &Reader,
    description: &mut Description,
) -> Parse<()> {
    let taken = format!("{} and {}", top.shown(ends[0]), top.shown(ends[1]));
    let has_unrelated_names =
        top.names.is_some() && !evidence.has_matching_names(ends) && !evidence.is_hierarchy(ends);
    let are_words = ends
        .iter()
        .all(|&end| evidence.profiles.get(end).is_some_and(|profile| profile.content == Content::Words));
    let shares_words = are_words && evidence.shared_vocabulary(ends) > 0.0;
    let is_open =
        has_unrelated_names && !shares_words && !reader.bipartite && free.len() == evidence.profiles.len();

    let has_own_rows = |column: usize| evidence.profiles[column].distinct.len() == top.sample.len();
    let ids = free.iter().copied().find(|&column| names::is_id(top.name(column)) && has_own_rows(column));
    if let Some(ids) = ids.filter(|_| is_open) {
        let has_labels = free.iter().any(|&column| names::is_label(top.name(column)));
        let likely = free.iter().filter(|&&column| column != ids && evidence.is_likely(column)).count();
        if has_labels || likely == 0 {
            fail!(
                top.first.offset,
                "this looks like a table of vertices, with their ids in {}: give it as `attributes` beside a table of edges, \
                 or name the ends with `source_column` and `target_column`",
                top.shown(ids)
            );
        }
        if likely == 1 || ends.contains(&ids) || are_words {
            description.warn(format!(
                "the edges are read from {taken}, but this may be a table of vertices, which belongs in `attributes`"
            ));
        }
    }
    if evidence.has_rivals(ends, free) {
        description.warn(format!(
            "the edges are read from {taken}; `source_column` and `target_column` name others"
        ));
    }
    let are_numbers =
        ends.iter().all(|&end| evidence.profiles.get(end).is_some_and(|profile| profile.is_numeric()));
    let have_long_names = ends.iter().all(|&end| top.name(end).len() > 2);
    if has_unrelated_names && are_numbers && have_long_names && !reader.bipartite {
        description.warn(format!(
            "the same number in {taken} is read as one vertex; if they count different things, use `bipartite`"
        ));
    }
    Ok(())
}

/// By its name among the `others`, or else the first column of numbers that vary.
fn guess_weight(
    top: &Top,
    evidence: &Evidence,
    others: &[usize],
    reader: &Reader,
    description: &mut Description,
) -> Option<usize> {
    let has_weights = |column: usize| {
        top.cells(column).any(|cell| Notation::default().read(cell).is_some_and(|number| number.value != 1.0))
    };
    let Some(header) = &top.names else {
        // Without a header, a third column of numbers is taken to be weights.
        let is_numeric = |&column: &usize| column >= 2 && evidence.profiles[column].is_numeric();
        let weight = if others.first().is_none_or(|&first| first == 2) {
            Some(2)
        } else {
            others.iter().copied().find(is_numeric)
        };
        description.has_unused_weights = !reader.values().are_read() && weight.is_some_and(has_weights);
        return weight;
    };
    let is_usable = |column: usize| {
        others.contains(&column)
            && (names::is_weight(top.name(column))
                || !matches!(evidence.profiles[column].content, Content::Words | Content::Times))
    };
    let named = names::named_weight(header, is_usable);
    description.has_unused_weights = !reader.values().are_read() && named.is_some_and(has_weights);
    let is_candidate =
        |&column: &usize| evidence.profiles[column].is_numeric() && !names::is_other(top.name(column));
    let numeric: Vec<usize> = others.iter().copied().filter(is_candidate).collect();
    let varying = numeric.iter().copied().find(|&column| evidence.profiles[column].distinct.len() > 1);
    let weight = named.or(varying).or(numeric.first().copied())?;
    if reader.values().are_read()
        && !names::is_weight(top.name(weight))
        && numeric.iter().any(|&other| other != weight)
    {
        description
            .warn(format!("the weights are read from {}; `weight_column` names another", top.shown(weight)));
    }
    Some(weight)
}

fn attribute_names(top: &Top, columns: &Columns) -> Vec<(usize, String)> {
    let is_structure = |column: usize| {
        columns.ends.contains(&column) || [columns.direction, columns.id].contains(&Some(column))
    };
    let mut attributes: Vec<(usize, String)> = Vec::new();
    let width = if top.names.is_some() { top.width() } else { top.width().max(3) };
    for column in (0..width.min(names::MOST_COLUMNS)).filter(|&column| !is_structure(column)) {
        let is_numeric =
            || top.sample.iter().all(|row| row.cell(column).is_empty() || is_amount(row.cell(column)));
        let mut name = match top.name(column) {
            // pandas and R put their row numbers first, under no name.
            "" if column == 0 && top.has_header => continue,
            "" if columns.weight == Some(column) && is_numeric() => "weight".into(),
            "" => format!("column{}", column + 1),
            name if ["weight", "label"].iter().any(|known| known.eq_ignore_ascii_case(name)) => {
                name.to_ascii_lowercase()
            }
            name => name.into(),
        };
        if attributes.iter().any(|(_, known)| *known == name) {
            name = format!("{name}_{}", column + 1);
        }
        attributes.push((column, name));
    }
    attributes
}
