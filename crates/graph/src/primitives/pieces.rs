//! Cutting work on rows into tasks, and a slice into the parts that they write.

use std::ops::Range;

/// Entries and vertices in a task: some tens of microseconds.
const WORK_PER_TASK: u64 = 1 << 13;

/// Runs of consecutive rows of about equal work, whatever the thread count. `offsets` are where the rows start.
pub fn row_ranges(offsets: &[u64]) -> Vec<Range<usize>> {
    let n = offsets.len() - 1;
    let mut ranges = Vec::new();
    let mut start = 0;
    while start < n {
        let candidates = &offsets[start + 1..=n.min(start + WORK_PER_TASK as usize / 2)];
        let count = candidates.partition_point(|&end| end - offsets[start] <= WORK_PER_TASK).max(1);
        ranges.push(start..start + count);
        start += count;
    }
    ranges
}

/// The start of `slice`, in consecutive pieces of these `lengths`.
pub fn pieces<T>(mut slice: &mut [T], lengths: impl Iterator<Item = usize>) -> Vec<&mut [T]> {
    lengths.map(|length| slice.split_off_mut(..length).expect("the lengths fit the slice")).collect()
}
