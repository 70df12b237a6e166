//! The edges as the caller gave them, for pictures.

use std::collections::HashSet;

use batchlayout::TextColumn;
use batchlayout::io::Original;
use batchlayout::render::Edges;

pub struct EdgeTable {
    pub ends: Vec<[u32; 2]>,
    pub are_directed: Vec<bool>,
    pub attributes: Vec<(String, TextColumn)>,
}

impl EdgeTable {
    pub fn of(original: &Original) -> Self {
        Self {
            ends: original.ends().to_vec(),
            are_directed: (0..original.ends().len()).map(|edge| original.is_directed(edge)).collect(),
            attributes: original
                .edge_attributes()
                .map(|(name, values)| (name.into(), values.clone()))
                .collect(),
        }
    }

    pub fn borrowed(&self) -> Edges<'_> {
        let attributes = self.attributes.iter().map(|(name, values)| (name.as_str(), values));
        Edges::new(&self.ends, |edge| self.are_directed[edge]).attributes(attributes)
    }

    fn selected(&self, rows: &[usize]) -> Self {
        let column =
            |(name, values): &(String, TextColumn)| (name.clone(), values.selected(rows.iter().copied()));
        Self {
            ends: rows.iter().map(|&row| self.ends[row]).collect(),
            are_directed: rows.iter().map(|&row| self.are_directed[row]).collect(),
            attributes: self.attributes.iter().map(column).collect(),
        }
    }

    /// The first of the edges with the same ends.
    pub fn merged(&self) -> Self {
        let mut seen = HashSet::new();
        let is_first = |&row: &usize| {
            let [u, v] = self.ends[row];
            seen.insert([u.min(v), u.max(v)])
        };
        self.selected(&Vec::from_iter((0..self.ends.len()).filter(is_first)))
    }

    /// Those among the rising `kept` vertices, which are numbered from 0.
    pub fn among(&self, kept: &[u32]) -> Self {
        let is_kept = |&row: &usize| self.ends[row].iter().all(|v| kept.binary_search(v).is_ok());
        let mut table = self.selected(&Vec::from_iter((0..self.ends.len()).filter(is_kept)));
        table
            .ends
            .as_flattened_mut()
            .iter_mut()
            .for_each(|v| *v = kept.partition_point(|other| other < v) as u32);
        table
    }
}
