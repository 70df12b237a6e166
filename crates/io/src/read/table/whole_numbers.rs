//! Telling ids from other whole numbers, such as times, row numbers and coordinates.
//!
//! Small numbers coincide by chance, so only much evidence counts here.

use crate::table::Row;
use crate::table::profile::{Content, Profile};
use crate::text::whole_number;

/// A column with fewer distinct numbers may be a code, and two such columns are alike by chance.
const FEWEST_IDS: usize = 12;
/// The least [`Profile::likeness`] of two columns that draw on the same ids, and of two that surely do.
const ALIKE: f64 = 0.4;
const MUCH_ALIKE: f64 = 0.8;
/// By this factor, another pair must be more alike than the first two columns to cast doubt on them.
const CLEAR_LEAD: f64 = 1.4;
/// Up to this [`Profile::overlap`], two columns have nothing to do with each other.
const UNRELATED: f64 = 0.1;
/// The seconds since 1970, from 1998 to 2039.
const UNIX_TIMES: std::ops::Range<u64> = 900_000_000..2_200_000_000;

/// The first rows of a table, with a profile for each column.
pub(super) struct Numbers<'a> {
    pub rows: &'a [Row<'a>],
    pub profiles: &'a [Profile<'a>],
}

impl Numbers<'_> {
    /// Whether both columns hold many of the same numbers.
    pub fn are_alike(&self, pair: [usize; 2]) -> bool {
        self.likeness(pair) >= ALIKE
    }

    /// Whether the first column is a clock or a count of the rows, in front of the two ends.
    pub fn first_is_no_end(&self) -> bool {
        if !self.are_whole(&[0, 1, 2]) || !self.values(0).is_sorted() || self.has_loops([1, 2]) {
            return false;
        }
        let [first, second, third] = [0, 1, 2].map(|column| &self.profiles[column]);
        let is_clock = first.distinct.len() >= FEWEST_IDS && first.overlap(second) <= UNRELATED;
        let is_unix_clock = self.values(0).all(is_unix_time)
            && self.values(1).chain(self.values(2)).all(|id| id < UNIX_TIMES.start / 10)
            && 2 * third.distinct.len() >= second.distinct.len();
        let counts_rows = first.is_running && self.likeness([1, 2]) >= MUCH_ALIKE;
        is_unix_clock || ((is_clock || counts_rows) && self.is_likelier([1, 2]))
    }

    /// Whether the third column goes better with one of the first two than those go together.
    pub fn third_may_be_an_end(&self) -> bool {
        [[1, 2], [0, 2]].into_iter().any(|pair| self.is_likelier(pair) && !self.has_loops(pair))
    }

    /// Whether each row's two numbers bound a stretch of its own, as on a genome or a time line.
    pub fn are_intervals(&self, [start, end]: [usize; 2]) -> bool {
        self.are_whole(&[start, end])
            && self.values(start).zip(self.values(end)).all(|(start, end)| start <= end)
            && self.profiles[start].overlap(&self.profiles[end]) <= UNRELATED
    }

    fn is_likelier(&self, pair: [usize; 2]) -> bool {
        let first_two = self.profiles[0].likeness(&self.profiles[1]);
        self.are_alike(pair) && self.likeness(pair) > CLEAR_LEAD * first_two
    }

    /// 0 unless both hold enough whole numbers to tell.
    fn likeness(&self, [a, b]: [usize; 2]) -> f64 {
        let has_many = |column: usize| self.profiles[column].distinct.len() >= FEWEST_IDS;
        if self.are_whole(&[a, b]) && has_many(a) && has_many(b) {
            self.profiles[a].likeness(&self.profiles[b])
        } else {
            0.0
        }
    }

    /// A weight now and then equals an id beside it, and two ends hardly ever do.
    fn has_loops(&self, [a, b]: [usize; 2]) -> bool {
        self.rows.iter().any(|row| row.cell(a) == row.cell(b))
    }

    fn are_whole(&self, columns: &[usize]) -> bool {
        let content = |&column: &usize| self.profiles.get(column).map(|profile| profile.content);
        columns.iter().all(|column| content(column) == Some(Content::WholeNumbers))
    }

    /// A cell that holds none counts as 0.
    fn values(&self, column: usize) -> impl Iterator<Item = u64> {
        self.rows.iter().map(move |row| whole_number(row.cell(column).as_bytes()).unwrap_or(0))
    }
}

/// In seconds or milliseconds.
fn is_unix_time(number: u64) -> bool {
    UNIX_TIMES.contains(&number) || UNIX_TIMES.contains(&(number / 1000))
}
