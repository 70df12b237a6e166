//! What each column of an edge list is for, once its ends are known: the weight, the direction, an id or an attribute.

use batchlayout_model::values::{Notation, NumberLocale, are_codes, is_digits};

use crate::table::Top;
use crate::table::names::{self, MOST_COLUMNS, plain};
use crate::table::profile::{Content, Profile, is_amount};
use crate::table::reading::{Ends, Reading, RowKind};
use crate::{Description, Reader};

#[derive(Default)]
pub(super) struct Columns {
    pub ends: Ends,
    /// With several targets, the name of each one's column.
    pub target_names: Vec<(usize, String)>,
    /// Where the weights would be read, whether they are or not.
    pub weight: Option<usize>,
    /// How the table writes numbers, and how the weights are written.
    pub locale: NumberLocale,
    pub notation: Notation,
    /// Gephi's `Type`, which says `Directed` or `Undirected`.
    pub direction: Option<usize>,
    /// The edges' own ids.
    pub id: Option<usize>,
    /// The other columns, each with the name of its attribute.
    pub attributes: Vec<(usize, String)>,
    /// The columns that a caller gives beside a frame. They are the edges', whatever a row is.
    pub extras: Vec<(usize, String)>,
    pub has_header: bool,
    pub may_have_header: bool,
    /// The cells of the header, or else the filled cells of the first row.
    pub width: usize,
    /// No later cell is read.
    pub kept_width: usize,
    /// Whether an end's `2.0` is the other's `2`.
    pub drops_needless_points: [bool; 2],
    /// Whether all ends are whole numbers, or all two capitals as countries' codes are.
    pub has_numbers: bool,
    pub has_codes: bool,
}

impl Columns {
    pub fn of_no_rows() -> Self {
        Self { ends: Ends { pair: [0, 1], ..Ends::default() }, width: 2, ..Self::default() }
    }

    /// Chooses the columns, and says in the `description` which they are. A frame has no `separator`.
    pub fn new(
        reading: &Reading,
        separator: Option<u8>,
        reader: &Reader,
        description: &mut Description,
    ) -> Self {
        let Reading { top, ends, .. } = reading;
        let [source, target] = ends.pair;
        let widest = if top.names.is_some() {
            0
        } else {
            top.sample.iter().map(|row| row.filled()).fold(3, usize::max)
        };
        let kept_width = top.width().max(widest).min(MOST_COLUMNS);
        let of_ends = ends.columns();
        let others: Vec<usize> = (0..kept_width).filter(|column| !of_ends.contains(column)).collect();
        let weight = reading.weight.or_else(|| guess_weight(top, &others, reader, description));

        let cells = |column: usize| top.cells(column);
        let locale = top.locale(separator, &of_ends, reader.decimal);
        let named = |name: &str| others.iter().copied().find(|&column| plain(top.name(column)) == name);
        let is_direction = |cell: &str| ["directed", "undirected"].contains(&&*cell.to_ascii_lowercase());
        let end_cells = || cells(source).chain(cells(target));
        let [of_source, of_target] = ends.pair.map(|end| Profile::of(&top.sample, end));
        let drops_points = |own: &Profile, other: &Profile| {
            own.has_needless_points && other.content == Content::WholeNumbers && !other.has_needless_points
        };
        let targets = of_ends[1..].iter().filter(|_| !ends.more_targets.is_empty());
        let mut columns = Self {
            ends: ends.clone(),
            target_names: targets.map(|&column| (column, attribute_name(top, column))).collect(),
            weight: weight.filter(|column| !of_ends.contains(column)),
            locale,
            notation: Notation::of(weight.into_iter().flat_map(cells), locale),
            direction: named("type")
                .filter(|&column| cells(column).all(is_direction) && cells(column).next().is_some()),
            id: named("id"),
            has_header: top.has_header,
            may_have_header: reading.may_have_header,
            width: top.width(),
            kept_width: kept_width.max(top.width()),
            drops_needless_points: [
                drops_points(&of_source, &of_target),
                drops_points(&of_target, &of_source),
            ],
            has_numbers: end_cells().next().is_some() && end_cells().all(is_digits),
            has_codes: are_codes(end_cells()),
            ..Self::default()
        };
        columns.name_attributes(top, &others, separator);
        columns.describe(top, description);
        let are_numbers = of_source.is_numeric() && of_target.is_numeric();
        if are_numbers
            && !reader.bipartite
            && ends.rows == RowKind::Edge
            && name_different_things(top, ends.pair)
        {
            description.warn(format!(
                "the same number in {} and {} is read as one vertex; if they count different things, use `bipartite`",
                top.shown(source),
                top.shown(target)
            ));
        }
        columns
    }

    /// The columns that make edges.
    pub fn targets(&self) -> impl Iterator<Item = usize> {
        std::iter::once(self.ends.pair[1]).chain(self.ends.more_targets.iter().copied())
    }

    /// Whether each row is one edge, and its ends say all that the graph needs.
    pub fn are_plain(&self) -> bool {
        self.ends.rows == RowKind::Edge && self.ends.more_targets.is_empty() && self.direction.is_none()
    }

    fn describe(&self, top: &Top, description: &mut Description) {
        let targets = Vec::from_iter(self.targets().map(|column| top.shown(column))).join(" and ");
        let weighed = self
            .weight
            .filter(|&column| column < top.width())
            .map(|column| format!(", weight {}", top.shown(column)));
        description.state("header", if top.has_header { "yes" } else { "no" });
        let source = top.shown(self.ends.pair[0]);
        description
            .state("columns", format!("source {source}, target {targets}{}", weighed.unwrap_or_default()));
        match self.ends.rows {
            RowKind::Edge | RowKind::Joined { .. } => {}
            RowKind::Vertex { .. } => description.state("rows", "a vertex with its parents"),
            RowKind::EdgeOrVertex { .. } => description.state("rows", "an edge or a vertex"),
        }
    }

    fn name_attributes(&mut self, top: &Top, others: &[usize], separator: Option<u8>) {
        for &column in others.iter().filter(|&&column| ![self.direction, self.id].contains(&Some(column))) {
            let mut name = match top.name(column) {
                // pandas and R keep their row numbers under no name, which in text comes first.
                "" if top.has_header && (column == 0 || separator.is_none()) => continue,
                "" if self.weight == Some(column) && top.cells(column).all(is_amount) => "weight".into(),
                "" if column == 1 && self.ends.pair == [0, 2] && !top.cells(column).any(is_amount) => {
                    "relation".into()
                }
                "" if column == 2 && Profile::of(&top.sample, column).is_unix_time() => "time".into(),
                _ => attribute_name(top, column),
            };
            if self.attributes.iter().any(|(_, known)| *known == name) {
                name = format!("{name}_{}", column + 1);
            }
            self.attributes.push((column, name));
        }
    }
}

fn attribute_name(top: &Top, column: usize) -> String {
    match top.name(column) {
        "" => format!("column{}", column + 1),
        name if ["weight", "label"].iter().any(|known| known.eq_ignore_ascii_case(name)) => {
            name.to_ascii_lowercase()
        }
        name => name.into(),
    }
}

/// Such as `user` and `movie`.
fn name_different_things(top: &Top, pair: [usize; 2]) -> bool {
    let go_together = |row| names::pairings(row).iter().any(|(other, _)| *other == pair);
    top.names.as_ref().is_some_and(|row| !go_together(row)) && pair.iter().all(|&end| top.name(end).len() > 2)
}

/// By its name among the `others`, or else the first column of numbers that vary.
fn guess_weight(
    top: &Top,
    others: &[usize],
    reader: &Reader,
    description: &mut Description,
) -> Option<usize> {
    let profile = |column: usize| Profile::of(&top.sample, column);
    let holds_amounts = |&column: &usize| {
        let own = profile(column);
        own.is_numeric() && !own.is_unix_time()
    };
    let has_weights = |column: usize| {
        top.cells(column).any(|cell| Notation::default().read(cell).is_some_and(|number| number.value != 1.0))
    };
    let Some(header) = &top.names else {
        // Without a header, the weights follow the ends. A stray word among them is an error, and does not hide them.
        let may_weigh =
            || top.cells(2).next().is_none_or(|first| first.starts_with('{')) || top.cells(2).any(is_amount);
        let weight = match others.first() {
            Some(2) => (may_weigh() && !profile(2).is_unix_time()).then_some(2),
            _ => others.iter().copied().filter(|&column| column >= 2).find(holds_amounts),
        };
        description.has_unused_weights = !reader.values().are_read() && weight.is_some_and(has_weights);
        return weight;
    };
    let is_usable = |column: usize| {
        others.contains(&column)
            && (names::is_weight(top.name(column))
                || !matches!(profile(column).content, Content::Words | Content::Times | Content::Truths))
    };
    let named = names::named_weight(header, is_usable);
    description.has_unused_weights = !reader.values().are_read() && named.is_some_and(has_weights);
    let is_candidate = |column: &usize| !names::is_other(top.name(*column)) && holds_amounts(column);
    let numeric: Vec<usize> = others.iter().copied().filter(is_candidate).collect();
    let varying = numeric.iter().copied().find(|&column| profile(column).distinct.len() > 1);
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
