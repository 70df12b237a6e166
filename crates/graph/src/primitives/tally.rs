//! Sums of values by key, for one row at a time.

/// A table this large still lies in the L1 cache, and a short row hardly ever collides in it.
const FEWEST_SLOTS: usize = 1024;
const SLOTS_PER_KEY: usize = 4;
const EMPTY: (u32, f32) = (u32::MAX, 0.0);

/// A hash table whose memory follows the longest row that it has seen, and not the number of possible keys.
#[derive(Debug, Default)]
pub struct Tally {
    slots: Vec<(u32, f32)>,
    /// The first `count` are the slots in use, in the order in which their keys came.
    used: Vec<u32>,
    count: usize,
}

impl Tally {
    /// Sums the `values` by key, and returns each key with its sum, in the order in which they first came.
    /// There are at most `most` keys, and none is `u32::MAX`.
    #[inline(always)]
    pub fn sums(
        &mut self,
        most: usize,
        values: impl Iterator<Item = (u32, f32)>,
    ) -> impl Iterator<Item = (u32, f32)> {
        self.folds(most, values, |sum, value| sum + value)
    }

    /// The same with another way to `combine` a key's values, starting from 0.
    #[inline(always)]
    pub fn folds(
        &mut self,
        most: usize,
        values: impl Iterator<Item = (u32, f32)>,
        combine: impl Fn(f32, f32) -> f32,
    ) -> impl Iterator<Item = (u32, f32)> {
        for &slot in &self.used[..self.count] {
            self.slots[slot as usize] = EMPTY;
        }
        let size = (SLOTS_PER_KEY * most).max(FEWEST_SLOTS).next_power_of_two();
        if self.slots.len() < size {
            self.slots.resize(size, EMPTY);
            self.used.resize(size / SLOTS_PER_KEY + 1, 0);
        }
        let slots = &mut self.slots[..size];
        let used = &mut self.used[..];
        let mut count = 0;
        values.for_each(|(key, value)| {
            // Multiplying by 2^32 over the golden ratio scatters consecutive keys.
            let mut slot = ((u64::from(key.wrapping_mul(0x9e37_79b1)) * size as u64) >> 32) as usize;
            // Whether a key is new is a coin toss, so nothing branches on that alone.
            while (slots[slot].0 ^ key).min(slots[slot].0 ^ EMPTY.0) != 0 {
                slot = (slot + 1) & (size - 1);
            }
            used[count] = slot as u32;
            count += usize::from(slots[slot].0 == EMPTY.0);
            slots[slot] = (key, combine(slots[slot].1, value));
        });
        self.count = count;
        self.used[..count].iter().map(|&slot| self.slots[slot as usize])
    }
}

#[test]
fn it_sums_as_a_plain_search_does() {
    let mut random = crate::Random::new(1, 0);
    let mut tally = Tally::default();
    for most in [1, 256, 3000, 0, 3] {
        let mut expected: Vec<(u32, f32)> = Vec::new();
        let values: Vec<(u32, f32)> =
            (0..3 * most).map(|i| (1024 * random.below(most) as u32, i as f32)).collect();
        for &(key, value) in &values {
            match expected.iter().position(|sum| sum.0 == key) {
                Some(place) => expected[place].1 += value,
                None => expected.push((key, value)),
            }
        }
        assert!(tally.sums(most, values.into_iter()).eq(expected));
    }
}
