//! Sorting by a measure.

/// The numbers of the `keys`, from the least to the greatest. Equal ones keep their order.
pub fn rising_order(keys: impl Iterator<Item = f64>) -> Vec<usize> {
    // Each copy of a sort adds 2 kB to the npm package's download, so this part is not generic.
    fn sort(mut numbered: Vec<(usize, f64)>) -> Vec<usize> {
        numbered.sort_by(|a, b| a.1.total_cmp(&b.1));
        numbered.into_iter().map(|(number, _)| number).collect()
    }
    sort(keys.enumerate().collect())
}

#[test]
fn equal_keys_keep_their_order() {
    assert_eq!(rising_order([2.0, -1.0, 2.0, 0.5].into_iter()), [1, 3, 0, 2]);
}
