//! Which two columns hold an edge's ends, from the columns' names and values.
//!
//! Every pair gets a score. Ends have matching names and share a vocabulary, and they are not times, measurements or
//! running numbers. Where nothing tells, the first two columns that could be ends win.

use super::whole_numbers::Numbers;
use crate::table::Top;
use crate::table::names::{self, MOST_COLUMNS, named_ends, paired_ends, plain};
use crate::table::profile::{Content, Profile};

/// What counts for a pair.
const USUAL_NAMES: f64 = 7.0;
const PAIRED_NAMES: f64 = 3.0;
const SHARED_VOCABULARY: f64 = 2.0;
const TWIN_NUMBERS: f64 = 1.0;
const COMES_FIRST: f64 = 0.6;
/// What counts against a column. From [`UNLIKELY`] on, it is not mentioned as another choice.
const TIMES: f64 = 6.0;
const MEASUREMENTS: f64 = 4.0;
const OTHER_NAME: f64 = 3.0;
const UNLIKELY: f64 = 2.0;
const RUNNING: f64 = 0.5;
/// From this [`Evidence::shared_vocabulary`] on, two columns of words hold the same kind of thing.
const ONE_VOCABULARY: f64 = 0.25;
/// Only so many of the likeliest columns are paired up.
const MOST_CANDIDATES: usize = 24;

pub(super) struct Evidence<'a> {
    top: &'a Top<'a>,
    pub profiles: Vec<Profile<'a>>,
    named: Option<[usize; 2]>,
    paired: Vec<[usize; 2]>,
}

impl<'a> Evidence<'a> {
    pub fn new(top: &'a Top<'a>) -> Self {
        let width = top.width().clamp(2, MOST_COLUMNS);
        let mut evidence = Self {
            top,
            profiles: (0..width).map(|column| Profile::of(&top.sample, column)).collect(),
            named: top.names.as_ref().and_then(named_ends),
            paired: top.names.as_ref().map(paired_ends).unwrap_or_default(),
        };
        if top.names.is_none() && evidence.numbers().first_is_no_end() {
            evidence.profiles[0].content = Content::Times;
        }
        if let Some(stretch) = evidence.named.filter(|&pair| evidence.is_stretch(pair)) {
            evidence.named = None;
            for column in stretch {
                evidence.profiles[column].content = Content::Measurements;
            }
        }
        evidence
    }

    fn numbers(&self) -> Numbers<'_> {
        Numbers { rows: &self.top.sample, profiles: &self.profiles }
    }

    /// Whether `start` and `end` are coordinates, beside two other columns that are plainly the ends.
    fn is_stretch(&self, pair: [usize; 2]) -> bool {
        pair.map(|column| plain(self.top.name(column))) == ["start", "end"]
            && self.numbers().are_intervals(pair)
            && self.have_shared_words()
    }

    /// Whether any two columns of words draw on one vocabulary.
    fn have_shared_words(&self) -> bool {
        let are_words = |&column: &usize| self.profiles[column].content == Content::Words;
        let columns: Vec<usize> = (0..self.profiles.len()).filter(are_words).take(MOST_CANDIDATES).collect();
        let shares_with_later = |(place, &a): (usize, &usize)| {
            columns[place + 1..].iter().any(|&b| self.shared_vocabulary([a, b]) > ONE_VOCABULARY)
        };
        columns.iter().enumerate().any(shares_with_later)
    }

    /// Whether they hold the same numbers under like names. Two amounts may do that too, so they win over the
    /// `leading` columns of words only if they are called ids.
    fn are_twin_numbers(&self, pair: [usize; 2], leading: &[usize]) -> bool {
        let [a, b] = pair.map(|column| self.top.name(column));
        let words_lead = leading.iter().all(|&column| self.profiles[column].content == Content::Words);
        names::end_alike(a, b) && self.numbers().are_alike(pair) && (!words_lead || names::ends_in_id(a))
    }

    /// The best pair among the `free` columns, which keeps an end that is `given`.
    pub fn best(&self, given: [Option<usize>; 2], free: &[usize]) -> Option<[usize; 2]> {
        let mut candidates = free.to_vec();
        candidates.sort_by(|&a, &b| self.doubt(a).total_cmp(&self.doubt(b)));
        candidates.truncate(MOST_CANDIDATES);
        candidates.sort_unstable();
        let is_free = |pair: &[usize; 2]| {
            (0..2).all(|end| given[end].map_or(free.contains(&pair[end]), |column| column == pair[end]))
        };
        let mut pairs: Vec<[usize; 2]> =
            self.named.iter().chain(&self.paired).copied().filter(is_free).collect();
        match given {
            [Some(source), Some(target)] => return Some([source, target]),
            [Some(source), None] => pairs.extend(candidates.iter().map(|&target| [source, target])),
            [None, Some(target)] => pairs.extend(candidates.iter().map(|&source| [source, target])),
            [None, None] => {
                for (place, &source) in candidates.iter().enumerate() {
                    pairs.extend(candidates[place + 1..].iter().map(|&target| [source, target]));
                }
            }
        }
        let leading: Vec<usize> =
            free.iter().copied().filter(|&column| self.is_likely(column)).take(2).collect();
        let score = |pair: [usize; 2]| {
            let by_place = if pair[..] == leading[..] { COMES_FIRST } else { 0.0 };
            let as_twins = if self.are_twin_numbers(pair, &leading) { TWIN_NUMBERS } else { 0.0 };
            self.score(pair) + by_place + as_twins
        };
        // Of equal scores the last is taken, so the order is turned round.
        let best = pairs.into_iter().rev().max_by(|&a, &b| score(a).total_cmp(&score(b)))?;
        let keeps_first_two = self.top.names.is_none()
            && given == [None; 2]
            && free.starts_with(&[0, 1])
            && self.could_be_ends([0, 1]);
        Some(if keeps_first_two { [0, 1] } else { best })
    }

    /// Without names, the first two columns are the ends unless their values speak against it.
    fn could_be_ends(&self, [a, b]: [usize; 2]) -> bool {
        let [a, b] = [&self.profiles[a], &self.profiles[b]];
        let are_numbers = a.content == Content::WholeNumbers && b.content == Content::WholeNumbers;
        are_numbers || (a.content != Content::Times && a.overlap(b) > 0.0)
    }

    /// How much speaks against a column, by itself.
    fn doubt(&self, column: usize) -> f64 {
        let Some(profile) = self.profiles.get(column) else { return 0.0 };
        let name = self.top.name(column);
        let has_other_name =
            names::is_other(name) || (names::is_measure(name) && profile.content != Content::Words);
        let by_name = if self.top.names.is_some() && has_other_name { OTHER_NAME } else { 0.0 };
        let by_values = match profile.content {
            Content::Times => TIMES,
            Content::Measurements => MEASUREMENTS,
            Content::Empty if !self.top.sample.is_empty() => TIMES,
            _ if profile.is_running => RUNNING,
            _ => 0.0,
        };
        by_name + by_values + if self.top.sample.is_empty() { 0.0 } else { profile.missing_share }
    }

    pub fn is_likely(&self, column: usize) -> bool {
        self.doubt(column) < UNLIKELY
    }

    pub fn has_matching_names(&self, pair: [usize; 2]) -> bool {
        self.named == Some(pair) || self.paired.contains(&pair)
    }

    /// From 0 to 1. Small numbers and a handful of words coincide by chance.
    pub fn shared_vocabulary(&self, [a, b]: [usize; 2]) -> f64 {
        let (Some(a), Some(b)) = (self.profiles.get(a), self.profiles.get(b)) else { return 0.0 };
        let variety = 1.0 - 1.0 / (a.distinct.len().max(b.distinct.len()).max(1) as f64).sqrt();
        a.overlap(b) * variety * if a.is_numeric() { 0.25 } else { 1.0 }
    }

    /// Whether one column has the rows' ids and the other points at them, as in a family tree.
    pub fn is_hierarchy(&self, [a, b]: [usize; 2]) -> bool {
        let points_at = |ids: usize, superiors: usize| {
            let (Some(own), Some(other)) = (self.profiles.get(ids), self.profiles.get(superiors)) else {
                return false;
            };
            names::is_superior(self.top.name(superiors)) && own.overlap(other) > 0.5
        };
        points_at(a, b) || points_at(b, a)
    }

    fn score(&self, pair @ [a, b]: [usize; 2]) -> f64 {
        let name = |column: usize| plain(self.top.name(column));
        if [name(a), name(b)] == ["source", "target"] {
            return f64::INFINITY;
        }
        let content = |column: usize| self.profiles.get(column).map(|profile| profile.content);
        let by_names = if self.named == Some(pair) {
            USUAL_NAMES
        } else if self.paired.contains(&pair) {
            // People would rather see names than numbers.
            PAIRED_NAMES + if content(a) == Some(Content::Words) { 0.1 } else { 0.0 }
        } else if self.is_hierarchy(pair) {
            PAIRED_NAMES + OTHER_NAME
        } else {
            0.0
        };
        // Ids such as 1.2 are no measurements if they have the usual names.
        let is_excused = self.named == Some(pair)
            && content(a) == Some(Content::Measurements)
            && self.shared_vocabulary(pair) > 0.0;
        let doubts = if is_excused { 0.0 } else { self.doubt(a) + self.doubt(b) };
        let rows = &self.top.sample;
        let loops =
            rows.iter().filter(|row| row.cell(a) == row.cell(b)).count() as f64 / rows.len().max(1) as f64;
        let mismatch = if content(a) == content(b) { 0.0 } else { 0.3 };
        by_names + SHARED_VOCABULARY * (self.shared_vocabulary(pair) - loops * loops) - doubts - mismatch
    }

    /// Whether a reader of the table might have taken other columns than these.
    pub fn has_rivals(&self, ends: [usize; 2], free: &[usize]) -> bool {
        let mut others =
            free.iter().copied().filter(|column| !ends.contains(column) && self.is_likely(*column));
        if self.has_matching_names(ends) {
            let rivals = self.named.iter().chain(&self.paired).filter(|&&pair| pair != ends);
            let are_numbers = self.profiles[ends[0]].is_numeric();
            return rivals.into_iter().any(|pair| pair.iter().all(|&column| self.is_likely(column)))
                || (are_numbers && self.have_shared_words())
                || (self.named != Some(ends)
                    && others.any(|column| self.profiles[column].content == Content::Words));
        }
        if self.top.names.is_some() {
            return others.next().is_some() || (ends != [0, 1] && self.profiles.len() > 3);
        }
        // Numbers after the ends are weights or times, unless the first column only counts the rows.
        let counts_rows = self.profiles[0].is_running
            && self.top.sample.len() > 8
            && self.profiles[0].overlap(&self.profiles[1]) < 0.5;
        let is_dictionary = |column: usize| self.top.first.cell(column).starts_with('{');
        ends != [0, 1]
            || (free.contains(&2) && self.numbers().third_may_be_an_end())
            || (!is_dictionary(2)
                && others.any(|column| counts_rows || self.profiles[column].content == Content::Words))
    }
}
