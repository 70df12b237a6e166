//! The options for reading.

use batchlayout_model::values::{DecimalMark, Notation, NumberLocale};

use crate::error::Parse;
use crate::syntax::nested::{Members, find};
use crate::values::Values;
use crate::{Description, Detail, Format, Limits};

/// Reads graphs, layouts and side tables. By default it works everything out from the file.
/// Parsing uses the current rayon pool.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Reader {
    pub(crate) format: Option<Format>,
    weights: bool,
    lengths: bool,
    pub(crate) source: Option<String>,
    pub(crate) target: Option<String>,
    pub(crate) weight: Option<String>,
    pub(crate) header: Option<bool>,
    pub(crate) separator: Option<char>,
    pub(crate) encoding: Option<String>,
    pub(crate) decimal: Option<DecimalMark>,
    pub(crate) limits: Limits,
    pub(crate) maps: bool,
    pub(crate) detail: Detail,
    /// Whether an output shows all that is read. A short source is read whole even where none does.
    pub(crate) shows_all: bool,
    pub(crate) directed: bool,
    pub(crate) bipartite: bool,
    pub(crate) add_vertices: bool,
    pub(crate) counts_repeats: bool,
    pub(crate) for_routes: bool,
    pub(crate) conditions: Vec<crate::Condition>,
    pub(crate) relations: Vec<String>,
}

impl Reader {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Overrides the detected format.
    pub fn format(self, format: impl Into<Option<Format>>) -> Self {
        Self { format: format.into(), ..self }
    }

    /// Reads the edges' weights too. One that is not a finite number is then an error.
    pub fn weights(self, weights: bool) -> Self {
        Self { weights, ..self }
    }

    /// Reads the edges' values as lengths, which take the place of the graph's weights. A negative one is then an
    /// error, and a repeated edge keeps the least. [`weight_column`](Self::weight_column) says where they stand.
    pub fn lengths(self, lengths: bool) -> Self {
        Self { lengths, ..self }
    }

    /// An edge list's column of sources, by name or by number from 1.
    pub fn source_column(self, column: impl Into<Option<String>>) -> Self {
        Self { source: column.into(), ..self }
    }

    /// An edge list's column of targets, by name or by number from 1; or several, with commas between them.
    pub fn target_column(self, column: impl Into<Option<String>>) -> Self {
        Self { target: column.into(), ..self }
    }

    /// The column, or the edge attribute, that holds the weights.
    pub fn weight_column(self, column: impl Into<Option<String>>) -> Self {
        Self { weight: column.into(), ..self }
    }

    /// Whether a table's first row names its columns.
    pub fn header(self, header: impl Into<Option<bool>>) -> Self {
        Self { header: header.into(), ..self }
    }

    /// A table's separator, an ASCII character. A space stands for any run of spaces and tabs.
    pub fn separator(self, separator: impl Into<Option<char>>) -> Self {
        Self { separator: separator.into(), ..self }
    }

    /// The text's encoding, by its web name such as `shift_jis`. A byte-order mark overrides it.
    pub fn encoding(self, encoding: impl Into<Option<String>>) -> Self {
        Self { encoding: encoding.into(), ..self }
    }

    /// The decimal mark of a column whose own cells do not show it, as `1,200` does not.
    pub fn decimal(self, mark: Option<DecimalMark>) -> Self {
        Self { decimal: mark, ..self }
    }

    /// Maps a graph's file in place of copying it, which is a little quicker. The caller must handle SIGBUS, which the
    /// system raises if another process cuts the file short meanwhile.
    pub fn maps(self, maps: bool) -> Self {
        Self { maps, ..self }
    }

    /// Says how much is read. By default that is the simple graph, and the vertices' attributes.
    pub fn detail(self, detail: Detail) -> Self {
        Self { detail, shows_all: detail == Detail::Whole, ..self }
    }

    /// Reads [all](Detail::Whole) that the file says. That takes time and memory, and only graph formats and the viewer need it.
    pub fn whole(self, whole: bool) -> Self {
        self.detail(if whole { Detail::Whole } else { Detail::Graph })
    }

    /// Whether the parsers keep each edge as it is given.
    pub(crate) fn keeps_edges(&self) -> bool {
        self.detail == Detail::Whole
    }

    /// Makes the reader for a source whose edges count from this detail on.
    pub(crate) fn for_edges_from(&self, least: Detail) -> Self {
        Self { shows_all: self.shows_all, ..self.clone().whole(self.detail >= least) }
    }

    /// Notes where DOT's text has each edge, so that a writer can give it a route.
    pub fn for_routes(self, for_routes: bool) -> Self {
        Self { for_routes, ..self }
    }

    /// Keeps only the edges that pass those of the conditions which name an attribute of theirs. The file must be read whole.
    pub fn conditions(self, conditions: Vec<crate::Condition>) -> Self {
        Self { conditions, ..self }
    }

    /// Keeps a table's rows apart where they differ in one of these attributes.
    pub fn relations(self, relations: Vec<String>) -> Self {
        Self { relations, ..self }
    }

    /// Takes every edge to lead from its source to its target. A table's repeated rows then stay apart.
    pub fn directed(self, directed: bool) -> Self {
        Self { directed, ..self }
    }

    /// Keeps the ids of an edge list's two columns apart. If any is in both, the targets get the prefix `right:`.
    pub fn bipartite(self, bipartite: bool) -> Self {
        Self { bipartite, ..self }
    }

    /// Makes [`read_attributes`](Self::read_attributes) add a vertex for each row whose id the graph lacks.
    pub fn add_vertices(self, add_vertices: bool) -> Self {
        Self { add_vertices, ..self }
    }

    /// Makes one edge of all with the same ends. It weighs their number, or with [`weights`](Self::weights) their sum.
    pub fn count_repeats(self, counts_repeats: bool) -> Self {
        Self { counts_repeats, ..self }
    }

    /// Changes the limits.
    pub fn limits(self, limits: Limits) -> Self {
        // Parsers recurse, so the nesting is bounded by the stack.
        Self { limits: Limits { nesting: limits.nesting.min(Limits::default().nesting), ..limits }, ..self }
    }

    /// Whether it has an option that only a table of edges can honour.
    pub(crate) fn names_columns(&self) -> bool {
        self.source.is_some() || self.target.is_some() || self.bipartite
    }

    pub(crate) fn values(&self) -> Values {
        if self.lengths {
            Values::Lengths
        } else if self.weights {
            Values::Weights
        } else {
            Values::Ignored
        }
    }

    /// The weight among an edge's attributes, where `value` or `strength` stands in for `weight`.
    pub(crate) fn weight_among(
        &self,
        members: &Members,
        offset: usize,
        description: &mut Description,
    ) -> Parse<Option<f64>> {
        let place = match &self.weight {
            Some(name) => find(members, &[name]),
            None => find(members, &["weight"]).or_else(|| find(members, &["value", "strength"])),
        };
        match place.map(|place| members[place].1.text()).filter(|text| !text.is_empty()) {
            Some(text) => self.weight_in(text, offset, description),
            None => Ok(None),
        }
    }

    /// The weight in an attribute's value, which a person may have written.
    pub(crate) fn weight_in(
        &self,
        text: &str,
        offset: usize,
        description: &mut Description,
    ) -> Parse<Option<f64>> {
        if !self.values().are_read() || text.parse::<f64>().is_ok() {
            return self.values().read(text, offset, &mut description.has_unused_weights);
        }
        let notation =
            Notation::of(std::iter::empty(), NumberLocale { given: self.decimal, ..NumberLocale::default() });
        let number = notation.read(text);
        if number.is_some_and(|number| number.is_guess)
            && !std::mem::replace(&mut description.has_guessed_weight, true)
        {
            description.warn(format!("in the weights, {}", notation.explain_guess(text)));
        }
        self.values().check(number.map(|number| number.value), text, offset).map(Some)
    }

    /// Whether an edge attribute of this name holds the weight.
    pub(crate) fn is_weight(&self, name: &str) -> bool {
        self.weight.as_deref().unwrap_or("weight").eq_ignore_ascii_case(name)
    }
}
