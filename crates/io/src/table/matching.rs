//! Matching a table's rows to a graph's vertices: which column holds the ids, and whose each is.

use std::collections::HashSet;
use std::ops::Range;

use super::Top;
use super::names::{self, MOST_COLUMNS};
use super::profile::without_needless_point;
use crate::ids::Ids;
use crate::{Description, Vertices};

/// Finds vertices by their ids, or by their labels.
pub(crate) struct Finder {
    keys: Keys,
    is_by_label: bool,
}

enum Keys {
    /// Ids that count up need no table.
    Counting(Range<u64>),
    Text(Ids),
}

impl Keys {
    fn find(&self, key: &str) -> Option<u32> {
        match self {
            Self::Text(ids) => ids.find(key),
            Self::Counting(ids) => {
                let is_plain = key == "0" || !key.starts_with(['0', '+']);
                let number = key.parse().ok().filter(|number| is_plain && ids.contains(number))?;
                Some((number - ids.start) as u32)
            }
        }
    }
}

/// How a table's rows find their vertices.
pub(crate) struct Matching {
    pub column: Option<usize>,
    /// A column that fits as well, and would match the rows otherwise.
    rival: Option<usize>,
    pub finder: Finder,
}

/// How well a column fits as that of the ids. Earlier fields count first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    is_clear_id: bool,
    /// Whether it repeats no value, and most of them are vertices.
    is_clear: bool,
    found: usize,
    is_called_id: bool,
    is_no_row_number: bool,
    is_called_name: bool,
}

impl Finder {
    pub fn by_id(vertices: &Vertices) -> Self {
        let keys = match vertices.number(0) {
            Some(first) => Keys::Counting(first..first + vertices.len() as u64),
            None => Keys::Text(Ids::of(vertices)),
        };
        Self { keys, is_by_label: false }
    }

    /// `None` unless there are labels, and no two are the same.
    fn by_label(vertices: &Vertices) -> Option<Self> {
        vertices.attribute("label").or(vertices.attribute("name"))?;
        let mut keys = Ids::default();
        for v in 0..vertices.len() {
            if keys.number(&vertices.label(v)) as usize != v {
                return None;
            }
        }
        Some(Self { keys: Keys::Text(keys), is_by_label: true })
    }

    /// pandas may have written the id `2` as `2.0`.
    pub fn find(&self, cell: &str) -> Option<u32> {
        self.keys.find(cell).or_else(|| self.keys.find(without_needless_point(cell)?))
    }

    /// Whether each of the first rows names a vertex of its own in this column.
    pub fn is_key(&self, top: &Top, column: usize) -> bool {
        let mut seen = HashSet::new();
        top.sample.iter().all(|row| self.find(row.cell(column)).is_some_and(|vertex| seen.insert(vertex)))
    }

    /// The column that names the most vertices, among those that are `usable`, and how it names them.
    ///
    /// A column called `id` counts if it names any. So does one of words. Numbers match by chance, so a column of
    /// them must repeat none, and most of them must match.
    pub fn choose(top: &Top, vertices: &Vertices, usable: impl Fn(usize) -> bool) -> Matching {
        let by_id = Self::by_id(vertices).matching(top, &usable);
        if by_id.column.is_some() {
            return by_id;
        }
        let by_label = Self::by_label(vertices).map(|finder| finder.matching(top, &usable));
        by_label.filter(|matching| matching.column.is_some()).unwrap_or(by_id)
    }

    fn matching(self, top: &Top, usable: &impl Fn(usize) -> bool) -> Matching {
        let columns = (0..top.width().min(MOST_COLUMNS)).filter(|&column| usable(column));
        let fits: Vec<(Fit, usize)> =
            columns.filter_map(|column| Some((self.fit(top, column)?, column))).collect();
        let best = fits.iter().map(|(fit, _)| fit).max();
        let mut equals = fits.iter().filter(|(fit, _)| Some(fit) == best).map(|&(_, column)| column);
        let column = equals.next();
        let rival = column.and_then(|column| {
            equals.find(|&other| top.sample.iter().any(|row| row.cell(other) != row.cell(column)))
        });
        Matching { column, rival, finder: self }
    }

    fn fit(&self, top: &Top, column: usize) -> Option<Fit> {
        let cells = || top.sample.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
        let found: HashSet<u32> = cells().filter_map(|cell| self.find(cell)).collect();
        let is_called_id = names::is_id(top.name(column));
        let is_numeric = cells().all(crate::text::is_number);
        let is_clear =
            2 * found.len() > top.sample.len() && cells().collect::<HashSet<_>>().len() == cells().count();
        if found.is_empty() || (is_numeric && !is_called_id && !is_clear) {
            return None;
        }
        // pandas and R put their row numbers first, under no name.
        let is_row_number = is_numeric && top.names.is_some() && top.name(column).is_empty();
        Some(Fit {
            is_clear_id: is_called_id && is_clear,
            is_clear: is_clear && !is_row_number,
            found: found.len(),
            is_called_id,
            is_no_row_number: !is_row_number,
            is_called_name: names::is_label(top.name(column)),
        })
    }
}

impl Matching {
    /// Warns of a match by labels, and of a choice between equals. Returns whether it did.
    pub fn warn_of_doubts(&self, top: &Top, description: &mut Description) -> bool {
        let Some(column) = self.column.map(|column| top.shown(column)) else { return false };
        if self.finder.is_by_label {
            description
                .warn(format!("no column holds the vertices' ids, so {column} is matched to their labels"));
        }
        if let Some(rival) = self.rival.map(|rival| top.shown(rival)) {
            description.warn(format!(
                "the rows are matched to the vertices by {column}, though {rival} would fit too; call the right one 'id'"
            ));
        }
        self.finder.is_by_label || self.rival.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_that_count_up_are_found_as_their_text_is() {
        for first in [0, 1, 9, u32::MAX] {
            let numbered = Vertices::numbered(12, first);
            let named = Vertices::named((0..12).map(|v| numbered.id(v)).collect());
            let [counting, plain] = [&numbered, &named].map(Finder::by_id);
            let odd =
                ["", "00", "01", "+1", "-0", "-1", "1.0", "1.5", "1e1", " 1", "99999999999999999999999"];
            let near = (0..30).chain(u64::from(u32::MAX) - 2..u64::from(u32::MAX) + 14);
            for cell in near.map(|number| number.to_string()).chain(odd.map(String::from)) {
                assert_eq!(counting.find(&cell), plain.find(&cell), "{cell:?} from {first}");
            }
            assert_eq!(counting.find(&numbered.id(11)), Some(11));
        }
    }
}
