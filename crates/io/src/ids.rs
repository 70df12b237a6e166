//! Numbering ids in the order in which they first appear.

use std::hash::BuildHasher;

use batchlayout_graph::TextColumn;
use hashbrown::{DefaultHashBuilder, HashTable};

use crate::Vertices;

/// So many bytes of an id are kept in the table itself.
const SHORT: usize = 11;

/// Distinct strings, each stored once. The hash is seeded afresh, so no file can be made to collide.
#[derive(Default)]
pub(crate) struct Ids {
    pub names: TextColumn,
    table: HashTable<Entry>,
    hasher: DefaultHashBuilder,
}

/// Most ids are short, and finding one of those reads nothing but its entry.
#[derive(Clone, Copy)]
struct Entry {
    number: u32,
    /// The id's first bytes, and its length up to `SHORT + 1`.
    start: [u8; SHORT + 1],
}

fn start_of(id: &str) -> [u8; SHORT + 1] {
    let mut start = [0; SHORT + 1];
    let length = id.len().min(SHORT);
    start[..length].copy_from_slice(&id.as_bytes()[..length]);
    start[SHORT] = id.len().min(SHORT + 1) as u8;
    start
}

impl Entry {
    fn id<'a>(&'a self, names: &'a TextColumn) -> &'a [u8] {
        match usize::from(self.start[SHORT]) {
            length @ ..=SHORT => &self.start[..length],
            _ => names.get(self.number as usize).as_bytes(),
        }
    }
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
        let is_it = |entry: &Entry| entry.id(&self.names) == id.as_bytes();
        self.table.find(self.hasher.hash_one(id.as_bytes()), is_it).map(|entry| entry.number)
    }

    pub fn number(&mut self, id: &str) -> u32 {
        self.find(id).unwrap_or_else(|| self.add(id))
    }

    pub fn add(&mut self, id: &str) -> u32 {
        let Self { names, table, hasher } = self;
        let number = names.len() as u32;
        names.push(id);
        let entry = Entry { number, start: start_of(id) };
        table.insert_unique(hasher.hash_one(id.as_bytes()), entry, |other| hasher.hash_one(other.id(names)));
        number
    }
}
