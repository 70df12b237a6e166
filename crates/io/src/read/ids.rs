//! Numbering ids in the order in which they first appear.

use std::hash::BuildHasher;

use batchlayout_graph::TextColumn;
use hashbrown::{DefaultHashBuilder, HashTable};

use crate::Vertices;

/// Distinct strings, each stored once. The hash is seeded afresh, so no file can be made to collide.
#[derive(Default)]
pub(crate) struct Ids {
    pub names: TextColumn,
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Ids {
    pub fn of(vertices: &Vertices) -> Self {
        let mut ids = Self::default();
        for v in 0..vertices.len() {
            ids.add(&vertices.id(v));
        }
        ids
    }

    pub fn find(&self, id: &str) -> Option<u32> {
        self.table.find(self.hasher.hash_one(id), |&number| self.names.get(number as usize) == id).copied()
    }

    pub fn number(&mut self, id: &str) -> u32 {
        self.find(id).unwrap_or_else(|| self.add(id))
    }

    fn add(&mut self, id: &str) -> u32 {
        let Self { names, table, hasher } = self;
        let number = names.len() as u32;
        names.push(id);
        table.insert_unique(hasher.hash_one(id), number, |&other| hasher.hash_one(names.get(other as usize)));
        number
    }
}
