//! What is written out here, and not passed to the standard library, gives what rayon gives.

macro_rules! results {
    ($library:ident, $count:expr) => {{
        use $library::prelude::*;
        let numbers = || (0..$count).into_par_iter().map(|number: u32| number * 7 % 11);
        let mut reused = vec![99];
        numbers().collect_into_vec(&mut reused);
        let tagged = || numbers().collect::<Vec<_>>().into_par_iter().enumerate();
        (
            reused.par_iter().fold_chunks(4, || 1, |sum, number| 3 * sum + number).collect::<Vec<u32>>(),
            numbers().map_init(|| 5, |added, number| number + *added).collect::<Vec<_>>(),
            numbers().fold(|| 0, |sum, number| sum + number).reduce(|| 0, |a, b| a + b),
            [tagged().min_by_key(|own| own.1), tagged().max_by_key(|own| own.1)],
            reused,
        )
    }};
}

#[test]
fn folds_states_and_ties() {
    for count in [0, 1, 4, 5, 1000] {
        assert_eq!(results!(batchlayout_serial, count), results!(rayon, count));
    }
}
