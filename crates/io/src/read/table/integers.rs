//! Ids that are plain integers.

use batchlayout_graph::{EdgeList, watch};
use batchlayout_model::TextColumn;
use rayon::prelude::*;

use crate::ids::tasks_in_wave;

const UNSEEN: u32 = u32::MAX;
const ENDS_IN_TASK: usize = 1 << 15;

/// The value of an id that would be written back the same from its value.
#[inline]
pub(super) fn plain_integer(id: &str) -> Option<u32> {
    let digit = |sum: u64, c: u8| c.is_ascii_digit().then(|| sum * 10 + u64::from(c - b'0'));
    (id.len() == 1 || ((2..=10).contains(&id.len()) && !id.starts_with('0')))
        .then(|| id.bytes().try_fold(0, digit)?.try_into().ok())?
}

/// The numbers of the values: in a table, which is faster, or in a map for those beyond it.
struct Numbers {
    table: Vec<u32>,
    map: hashbrown::HashMap<u32, u32>,
    /// The value of each number.
    values: Vec<u32>,
}

impl Numbers {
    /// Replaces the `ends` that have a number, and returns the places of the others.
    fn replace_known(&self, ends: &mut [u32]) -> Vec<usize> {
        let mut unknown = Vec::new();
        for (place, end) in ends.iter_mut().enumerate() {
            match self.table.get(*end as usize).or_else(|| self.map.get(end)) {
                Some(&number) if number != UNSEEN => *end = number,
                _ => unknown.push(place),
            }
        }
        unknown
    }

    fn number(&mut self, value: u32) -> u32 {
        let number =
            self.table.get_mut(value as usize).unwrap_or_else(|| self.map.entry(value).or_insert(UNSEEN));
        if *number == UNSEEN {
            *number = self.values.len() as u32;
            self.values.push(value);
        }
        *number
    }
}

/// Numbers the values in the order in which they first appear, in waves as for names, and returns them as ids.
pub(super) fn renumber(lists: &mut [EdgeList]) -> TextColumn {
    let count: usize = lists.iter().map(|list| 2 * list.ends().len()).sum();
    let highest = lists
        .par_iter()
        .filter_map(|list| list.ends().as_flattened().iter().max())
        .max()
        .map_or(0, |&v| v as usize);
    // The table's gaps must cost no more than the edges do.
    let table = vec![UNSEEN; if highest <= count { highest + 1 } else { 0 }];
    let mut numbers = Numbers { table, map: hashbrown::HashMap::new(), values: Vec::new() };
    let all_ends = lists.iter_mut().map(|list| list.ends_mut().as_flattened_mut());
    let mut tasks: Vec<&mut [u32]> = all_ends.flat_map(|ends| ends.chunks_mut(ENDS_IN_TASK)).collect();
    for wave in tasks.chunks_mut(tasks_in_wave()) {
        watch::checkpoint();
        let unknown: Vec<Vec<usize>> = wave.par_iter_mut().map(|ends| numbers.replace_known(ends)).collect();
        for (ends, places) in wave.iter_mut().zip(unknown) {
            places.into_iter().for_each(|place| ends[place] = numbers.number(ends[place]));
        }
    }
    let mut ids = TextColumn::default();
    numbers.values.into_iter().for_each(|value| ids.push(itoa::Buffer::new().format(value)));
    ids
}
