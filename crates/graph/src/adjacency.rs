//! A borrowed view of compressed sparse rows.

use std::ops::Range;

/// Compressed sparse rows with an optional value for each entry: a weight, a length or a stiffness.
///
/// It lets one set of rows be used with different values, without a copy.
#[derive(Debug, Clone, Copy)]
pub struct Adjacency<'a> {
    pub(crate) offsets: &'a [u64],
    pub(crate) neighbours: &'a [u32],
    pub(crate) values: Option<&'a [f32]>,
}

impl<'a> Adjacency<'a> {
    /// Views rows in which each edge stands at both its ends.
    ///
    /// # Panics
    /// If the last offset is not the number of neighbours.
    pub fn new(offsets: &'a [u64], neighbours: &'a [u32]) -> Self {
        assert_eq!(offsets.last(), Some(&(neighbours.len() as u64)), "offsets do not fit the neighbours");
        Self { offsets, neighbours, values: None }
    }

    /// Gives the same rows other values, or none.
    ///
    /// # Panics
    /// If there is not one value for each entry.
    pub fn with_values(self, values: Option<&'a [f32]>) -> Self {
        assert!(values.is_none_or(|values| values.len() == self.neighbours.len()), "one value per entry");
        Self { values, ..self }
    }

    /// The number of rows.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Where a vertex's row lies in [`entries`](Self::entries) and [`values`](Self::values).
    #[inline]
    pub fn row(&self, vertex: usize) -> Range<usize> {
        self.offsets[vertex] as usize..self.offsets[vertex + 1] as usize
    }

    /// A vertex's row.
    #[inline]
    pub fn neighbours(&self, vertex: usize) -> &'a [u32] {
        &self.neighbours[self.row(vertex)]
    }

    /// The vertices whose rows hold some of these `entries`, each with its part of them.
    #[inline]
    pub fn rows_within(self, entries: Range<usize>) -> impl Iterator<Item = (usize, Range<usize>)> {
        let Range { start, end } = entries;
        let first = self.offsets.partition_point(|&offset| offset <= start as u64) - 1;
        let rows = (first..self.vertex_count()).map(move |v| (v, self.row(v)));
        rows.take_while(move |(_, row)| row.start < end)
            .map(move |(v, row)| (v, row.start.max(start)..row.end.min(end)))
    }

    /// Lists all rows, one after another.
    #[inline]
    pub fn entries(&self) -> &'a [u32] {
        self.neighbours
    }

    /// The entries' values, if they have any.
    #[inline]
    pub fn values(&self) -> Option<&'a [f32]> {
        self.values
    }

    /// An entry's value, or 1 if there are none.
    #[inline]
    pub fn value(&self, entry: usize) -> f32 {
        self.values.map_or(1.0, |values| values[entry])
    }
}
