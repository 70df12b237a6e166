//! Numbering ids in the order in which they first appear.
//!
//! Most ids in a long list have appeared before. So tasks look theirs up side by side, and only the new ones are then
//! numbered by one thread, in order.

use std::hash::BuildHasher;
use std::hint::black_box;

use batchlayout_model::TextColumn;
use hashbrown::DefaultHashBuilder;

use crate::Vertices;

/// So many bytes of an id are kept in the table itself.
const SHORT: usize = 11;
const UNKNOWN: u32 = u32::MAX;
const FEWEST_SLOTS: usize = 16;
/// The ids whose waits for memory overlap.
const AT_ONCE: usize = 128;
/// A wave has this many tasks for each thread. Its new ids are unknown to all of it.
const TASKS_FOR_A_THREAD: usize = 4;

/// Distinct strings, each stored once. The hash is seeded afresh, so no file can be made to collide.
#[derive(Default)]
pub(crate) struct Ids {
    pub names: TextColumn,
    /// A hash table with linear probing, of a power of two, and at most two thirds full. It is not a library's,
    /// as those cannot fetch the slots of many keys at once.
    slots: Vec<Slot>,
    hasher: DefaultHashBuilder,
}

#[derive(Clone, Copy)]
#[repr(align(16))]
struct Slot {
    key: Key,
    /// [`UNKNOWN`] in an empty slot.
    number: u32,
}

/// A short id's bytes, or a long one's hash; and then its length, up to `SHORT + 1`.
#[derive(Clone, Copy, PartialEq, Default)]
struct Key([u8; SHORT + 1]);

/// The numbers of some ids, as far as they were known.
pub(crate) struct Lookup<T> {
    numbers: Vec<u32>,
    /// The ids that are not yet known, each with its place among the numbers.
    unknown: Vec<(usize, T)>,
}

/// The tasks that look ids up before the new ones are numbered.
pub(crate) fn tasks_in_wave() -> usize {
    TASKS_FOR_A_THREAD * rayon::current_num_threads()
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
        let key = self.key_of(id);
        self.candidates(key, self.home_of(key)).find(|&number| self.confirms(number, id))
    }

    pub fn number(&mut self, id: &str) -> u32 {
        self.find(id).unwrap_or_else(|| self.add(id))
    }

    pub fn add(&mut self, id: &str) -> u32 {
        if 3 * self.names.len() >= 2 * self.slots.len() {
            let empty = Slot { key: Key::default(), number: UNKNOWN };
            let larger = vec![empty; (2 * self.slots.len()).max(FEWEST_SLOTS)];
            for slot in std::mem::replace(&mut self.slots, larger) {
                if slot.number != UNKNOWN {
                    self.insert(slot);
                }
            }
        }
        let number = self.names.len() as u32;
        self.names.push(id);
        self.insert(Slot { key: self.key_of(id), number });
        number
    }

    /// Each step is a tight loop over some ids, so that the waits for memory overlap.
    pub fn look_up<T: AsRef<str> + Clone>(&self, ids: &[T]) -> Lookup<T> {
        let mut numbers = Vec::with_capacity(ids.len());
        let mut unknown = Vec::new();
        let mut keys = Vec::with_capacity(AT_ONCE);
        for ids in ids.chunks(AT_ONCE) {
            let first = numbers.len();
            self.fetch_slots(ids.iter().map(T::as_ref), &mut keys);
            numbers
                .extend(keys.iter().map(|&(key, home)| self.candidates(key, home).next().unwrap_or(UNKNOWN)));
            let long = numbers[first..].iter().zip(ids).filter(|(_, id)| id.as_ref().len() > SHORT);
            black_box(long.fold(0, |any, (&number, _)| any | self.names.get(number as usize).len()));
            for (place, id) in (first..).zip(ids) {
                if numbers[place] == UNKNOWN || !self.confirms(numbers[place], id.as_ref()) {
                    unknown.push((place, id.clone()));
                }
            }
        }
        Lookup { numbers, unknown }
    }

    /// Numbers the ids that were unknown, and returns the numbers of all.
    pub fn complete<T: AsRef<str>>(&mut self, Lookup { mut numbers, unknown }: Lookup<T>) -> Vec<u32> {
        let mut keys = Vec::with_capacity(AT_ONCE);
        for unknown in unknown.chunks(AT_ONCE) {
            self.fetch_slots(unknown.iter().map(|(_, id)| id.as_ref()), &mut keys);
            for (place, id) in unknown {
                numbers[*place] = self.number(id.as_ref());
            }
        }
        numbers
    }

    /// Brings the ids' slots into the cache, and sets `keys` to their keys and homes.
    fn fetch_slots<'a>(&self, ids: impl Iterator<Item = &'a str>, keys: &mut Vec<(Key, usize)>) {
        keys.clear();
        keys.extend(ids.map(|id| self.key_of(id)).map(|key| (key, self.home_of(key))));
        let slots = keys.iter().filter_map(|&(_, home)| self.slots.get(home));
        black_box(slots.fold(0, |any, slot| any | slot.number));
    }

    #[inline]
    fn key_of(&self, id: &str) -> Key {
        let mut key = [0; SHORT + 1];
        if id.len() <= SHORT {
            key[..id.len()].copy_from_slice(id.as_bytes());
        } else {
            key[..8].copy_from_slice(&self.hasher.hash_one(id).to_le_bytes());
        }
        key[SHORT] = id.len().min(SHORT + 1) as u8;
        Key(key)
    }

    /// The slot at which the search for a key starts.
    #[inline]
    fn home_of(&self, key: Key) -> usize {
        let mut wide = [0; 16];
        wide[..=SHORT].copy_from_slice(&key.0);
        self.hasher.hash_one(u128::from_le_bytes(wide)) as usize & self.slots.len().wrapping_sub(1)
    }

    /// The numbers that stand under a key.
    #[inline]
    fn candidates(&self, key: Key, home: usize) -> impl Iterator<Item = u32> {
        let mask = self.slots.len().wrapping_sub(1);
        let slots = (0..self.slots.len()).map(move |step| &self.slots[(home + step) & mask]);
        slots
            .take_while(|slot| slot.number != UNKNOWN)
            .filter(move |slot| slot.key == key)
            .map(|slot| slot.number)
    }

    /// Whether a number that stands under the id's key is its own.
    #[inline]
    fn confirms(&self, number: u32, id: &str) -> bool {
        id.len() <= SHORT || self.names.get(number as usize) == id
    }

    fn insert(&mut self, slot: Slot) {
        let mut place = self.home_of(slot.key);
        while self.slots[place].number != UNKNOWN {
            place = (place + 1) & (self.slots.len() - 1);
        }
        self.slots[place] = slot;
    }
}

#[test]
fn ids_of_any_length_are_numbered_as_a_plain_map_numbers_them() {
    let mut random = batchlayout_graph::Random::new(1, 0);
    let mut id = |_| format!("{}{}", "é\0".repeat(random.below(6)), random.below(20_000)).replace('7', "");
    let ids: Vec<String> = (0..300_000).map(&mut id).collect();
    let mut known = std::collections::HashMap::new();
    let mut number = |id| {
        let next = known.len() as u32;
        *known.entry(id).or_insert(next)
    };
    let expected: Vec<u32> = ids.iter().map(&mut number).collect();
    let mut table = Ids::default();
    let numbers: Vec<u32> = ids.chunks(1 << 14).flat_map(|ids| table.complete(table.look_up(ids))).collect();
    let names = table.names;
    assert!(numbers == expected && names.len() == known.len());
    assert!(ids.iter().zip(numbers).all(|(id, number)| names.get(number as usize) == id));
}
