//! Rows that the driver builds itself: a component, or a coarse level.

use batchlayout_graph::Adjacency;

/// Symmetric rows, in no particular order.
pub(crate) struct Rows {
    pub offsets: Vec<u64>,
    pub neighbours: Vec<u32>,
    pub values: Option<Vec<f32>>,
}

impl Rows {
    /// The rows of one whole component, renumbered: `members[i]` becomes `i`, which is `local[members[i]]`.
    pub fn of_component(rows: Adjacency, members: &[u32], local: &[u32]) -> Self {
        let entries = members.iter().map(|&v| rows.row(v as usize).len()).sum();
        let mut offsets = Vec::with_capacity(members.len() + 1);
        let mut neighbours = Vec::with_capacity(entries);
        offsets.push(0);
        for &v in members {
            neighbours.extend(rows.neighbours(v as usize).iter().map(|&u| local[u as usize]));
            offsets.push(neighbours.len() as u64);
        }
        let values = rows
            .values()
            .map(|all| members.iter().flat_map(|&v| &all[rows.row(v as usize)]).copied().collect());
        Self { offsets, neighbours, values }
    }

    pub fn view(&self) -> Adjacency<'_> {
        Adjacency::new(&self.offsets, &self.neighbours).with_values(self.values.as_deref())
    }
}

/// `value(u, v, entry)` for every entry.
pub(crate) fn map_entries(rows: Adjacency, value: impl Fn(usize, usize, usize) -> f32) -> Vec<f32> {
    let mut values = Vec::with_capacity(rows.entries().len());
    for u in 0..rows.vertex_count() {
        values.extend(rows.row(u).map(|entry| value(u, rows.entries()[entry] as usize, entry)));
    }
    values
}
