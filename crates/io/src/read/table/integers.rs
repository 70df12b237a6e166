//! Ids that are plain integers.

use batchlayout_graph::{EdgeList, TextColumn};
use rayon::prelude::*;

/// The value of an id that would be written back the same from its value.
#[inline]
pub(super) fn plain_integer(id: &str) -> Option<u32> {
    let digit = |sum: u64, c: u8| c.is_ascii_digit().then(|| sum * 10 + u64::from(c - b'0'));
    (id.len() == 1 || ((2..=10).contains(&id.len()) && !id.starts_with('0')))
        .then(|| id.bytes().try_fold(0, digit)?.try_into().ok())?
}

/// Numbers the values in the order in which they first appear, and returns them as ids.
pub(super) fn renumber(lists: &mut [EdgeList]) -> TextColumn {
    const UNSEEN: u32 = u32::MAX;
    let ends: usize = lists.iter().map(|list| 2 * list.ends().len()).sum();
    let highest = lists
        .par_iter()
        .filter_map(|list| list.ends().as_flattened().iter().max())
        .max()
        .map_or(0, |&v| v as usize);
    // A table is faster than a map, but only where the gaps cost no more than the edges do.
    let mut table = vec![UNSEEN; if highest <= ends { highest + 1 } else { 0 }];
    let mut map = hashbrown::HashMap::new();
    let mut values = Vec::new();
    for end in lists.iter_mut().flat_map(|list| list.ends_mut().as_flattened_mut()) {
        let number = table.get_mut(*end as usize).unwrap_or_else(|| map.entry(*end).or_insert(UNSEEN));
        if *number == UNSEEN {
            *number = values.len() as u32;
            values.push(*end);
        }
        *end = *number;
    }
    let mut ids = TextColumn::default();
    values.into_iter().for_each(|value| ids.push(itoa::Buffer::new().format(value)));
    ids
}
