//! What a read gives back.

/// How a file was understood.
#[derive(Debug, Clone, Default)]
pub struct Description {
    facts: Vec<(&'static str, String)>,
    warnings: Vec<String>,
    /// The number of loops, which the simple graph lacks.
    pub loops: usize,
    /// The number of edges that repeat another.
    pub repeats: usize,
    /// Whether the edges have weights that were not read.
    pub has_unused_weights: bool,
    /// Whether the user has been told that a weight's decimal mark was guessed.
    pub has_guessed_weight: bool,
    /// Whether the edges have a direction.
    pub is_directed: bool,
    /// The names of the edges' attributes.
    pub edge_attributes: Vec<String>,
}

impl Description {
    /// Pairs such as `format`, `compression`, `encoding`, `separator`, `header` and `columns`, for people to read.
    pub fn facts(&self) -> impl Iterator<Item = (&str, &str)> {
        self.facts.iter().map(|(name, value)| (*name, value.as_str()))
    }

    /// The guesses that the user should know of.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The entries that joined a vertex to itself.
    pub fn dropped_loops(&self) -> usize {
        self.loops
    }

    /// The entries that repeated an edge, in either direction.
    pub fn dropped_repeats(&self) -> usize {
        self.repeats
    }

    /// Whether the edges have weights that were not asked for.
    pub fn has_unused_weights(&self) -> bool {
        self.has_unused_weights
    }

    /// Whether any edge has a direction.
    pub fn is_directed(&self) -> bool {
        self.is_directed
    }

    /// The names of the edges' attributes.
    pub fn edge_attributes(&self) -> &[String] {
        &self.edge_attributes
    }

    /// Tells whether the simple graph holds all that the source says of its edges.
    pub fn is_simple(&self) -> bool {
        !self.is_directed
            && !self.has_unused_weights
            && self.edge_attributes.is_empty()
            && self.loops + self.repeats == 0
    }

    /// Records a fact, in place of any of the same name.
    pub fn state(&mut self, name: &'static str, value: impl ToString) {
        self.facts.retain(|(known, _)| *known != name);
        self.facts.push((name, value.to_string()));
    }

    /// Changes a fact, which keeps its place.
    pub fn state_instead(&mut self, name: &'static str, value: &str) {
        self.facts.iter_mut().filter(|(known, _)| *known == name).for_each(|(_, old)| *old = value.into());
    }

    /// Records a warning.
    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    /// Adds what was found in another part of the source.
    pub fn absorb(&mut self, other: Self) {
        self.facts.extend(other.facts);
        self.warnings.extend(other.warnings);
        self.repeats += other.repeats;
        self.has_unused_weights |= other.has_unused_weights;
        self.is_directed |= other.is_directed;
        self.edge_attributes.extend(other.edge_attributes);
    }
}
