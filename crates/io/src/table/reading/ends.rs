//! What speaks for two columns as an edge's ends, and against them, under one heading.

use super::{Ends, NamedColumns, RowKind, exports};
use crate::table::Top;
use crate::table::names::{self, MOST_COLUMNS, Pairing, plain};
use crate::table::profile::{Content, Profile, UNIX_TIMES};

/// By names: a known export, and a column such as `manager` beside one with a row for each value.
const EXPORT: f64 = 9.0;
const PARENTS: f64 = 2.0;
const PARENTS_HAVE_ROWS: f64 = 4.0;
/// A graph's arrows lead from tail to head, and a knowledge graph's, which has a relation, from head to tail.
const TAIL_FIRST: f64 = 1.5;
const HEAD_FIRST: f64 = 4.0;
const IN_ORDER: f64 = 0.5;
/// Shared values add at most so much to a pair's score. Numbers coincide by chance, so they count for less, and only where names
/// vouch for them.
const SHARED_WORDS: f64 = 3.0;
const SHARED_NUMBERS: f64 = 2.0;
/// Values that are words add so much, where the names say nothing.
const WORDS: f64 = 0.7;
const SAME_STYLE: f64 = 0.5;
const SAME_NUMBERS: f64 = 1.4;
const RELATION_BETWEEN: f64 = 1.0;
/// The first columns get so much for their place. Without a header, the ends come first by custom, and above all among numbers.
const FIRST_LIKELY: f64 = 0.6;
const FIRST_TWO: f64 = 1.0;
const FIRST_NUMBERS: f64 = 2.0;
/// Against a column. From [`UNLIKELY`] on, it does not count as coming first.
const TIMES: f64 = 6.0;
const MEASUREMENTS: f64 = 4.0;
const OTHER_NAME: f64 = 3.0;
const UNLIKELY: f64 = 2.0;
const CATEGORY: f64 = 1.0;
/// Against a pair.
const LOOPS: f64 = 2.0;
const UNIX_TIME: f64 = 2.5;
const INTERVALS: f64 = 2.4;
const MAY_BE_WEIGHT: f64 = 1.6;
const COUNTER: f64 = 0.8;
const MISMATCH: f64 = 0.3;
/// For a table of vertices, without labels and with them.
const VERTICES: f64 = -0.5;
const LABELLED_VERTICES: f64 = 7.0;
/// A column with fewer distinct numbers may be a code, and two such are alike by chance.
const FEWEST_IDS: usize = 12;
/// The least likeness of columns that draw on the same ids, and the most overlap of unrelated ones.
const ALIKE: f64 = 0.4;
const UNRELATED: f64 = 0.1;
/// Only so many of the likeliest columns are paired up, besides those whose names go together.
const MOST_CANDIDATES: usize = 24;

pub(super) struct Evidence<'a> {
    top: &'a Top<'a>,
    given: NamedColumns,
    profiles: Vec<Profile<'a>>,
    /// How much speaks against each column, by itself.
    doubts: Vec<f64>,
    pairings: Vec<([usize; 2], Pairing)>,
}

fn points(holds: bool, points: f64) -> f64 {
    if holds { points } else { 0.0 }
}

impl<'a> Evidence<'a> {
    pub fn new(top: &'a Top<'a>, given: NamedColumns) -> Self {
        // networkx ends each row with a Python dictionary.
        let width = if top.names.is_none() && top.first.cell(2).starts_with('{') { 2 } else { top.width() };
        let last_given = given.targets.iter().chain(&given.source).max().map_or(0, |last| last + 1);
        let profiles: Vec<Profile> = (0..width.clamp(2, MOST_COLUMNS).max(last_given))
            .map(|column| Profile::of(&top.sample, column))
            .collect();
        let doubts =
            profiles.iter().enumerate().map(|(column, profile)| doubt(top, column, profile)).collect();
        Self {
            top,
            given,
            profiles,
            doubts,
            pairings: top.names.as_ref().map(names::pairings).unwrap_or_default(),
        }
    }

    /// Lists the ways to read the ends, each with its score. One without ends takes the table for one of vertices.
    pub fn readings(&self, is_bipartite: bool) -> Vec<(Option<Ends>, f64)> {
        let NamedColumns { source, targets, weight } = &self.given;
        let is_free =
            |column: &usize| !targets.iter().chain(source).chain(weight).any(|given| given == column);
        let mut free: Vec<usize> = (0..self.profiles.len()).filter(is_free).collect();
        let leading: Vec<usize> =
            free.iter().copied().filter(|&column| self.doubts[column] < UNLIKELY).take(2).collect();
        free.sort_by(|&a, &b| self.doubts[a].total_cmp(&self.doubts[b]));
        free.truncate(MOST_CANDIDATES);
        free.sort_unstable();
        let pairs: Vec<[usize; 2]> = match (*source, targets.first()) {
            (Some(source), Some(&target)) => vec![[source, target]],
            (Some(source), None) => free.iter().map(|&target| [source, target]).collect(),
            (None, Some(&target)) => free.iter().map(|&source| [source, target]).collect(),
            (None, None) => {
                let in_order =
                    free.iter().flat_map(|&a| free.iter().filter(move |&&b| a < b).map(move |&b| [a, b]));
                let named =
                    self.pairings.iter().map(|&(pair, _)| pair).filter(|pair| pair.iter().all(is_free));
                named
                    .take(MOST_COLUMNS)
                    .chain(in_order.filter(|&[a, b]| self.pairing([b, a]).is_none()))
                    .collect()
            }
        };
        let reading =
            |pair: [usize; 2]| (Some(self.ends(pair)), self.score(pair) + self.by_place(pair, &leading));
        let mut readings: Vec<_> = pairs.into_iter().map(reading).collect();
        if source.is_none() && targets.is_empty() {
            readings.extend(exports::recognise(self.top).map(|ends| (Some(ends), EXPORT + SHARED_WORDS)));
            let has_parents =
                readings.iter().flat_map(|(ends, _)| ends).any(|ends| ends.rows != RowKind::Edge);
            let may_be_labelled = !has_parents && self.pairings.is_empty();
            readings.extend(
                self.as_vertices(may_be_labelled).filter(|_| !is_bipartite).map(|score| (None, score)),
            );
        }
        readings
    }

    fn as_vertices(&self, may_be_labelled: bool) -> Option<f64> {
        let columns = || 0..self.profiles.len();
        columns().find(|&column| names::is_id(self.top.name(column)) && self.has_own_rows(column))?;
        let is_labelled = may_be_labelled && columns().any(|column| names::is_label(self.top.name(column)));
        Some(if is_labelled { LABELLED_VERTICES } else { VERTICES })
    }

    fn ends(&self, pair @ [source, target]: [usize; 2]) -> Ends {
        let mut ends = Ends {
            pair,
            more_targets: self.given.targets.iter().skip(1).copied().collect(),
            ..Ends::default()
        };
        if let Some(end) = self.own_end(pair) {
            ends.rows = RowKind::Vertex { end };
            let own = pair[end];
            let is_parent = |&column: &usize| {
                let name = plain(self.top.name(column));
                let is_kin =
                    ["mother", "father"].iter().any(|word| name.contains(word)) && !name.contains("name");
                self.points_at(own, column)
                    && (is_kin || self.profiles[own].overlap(&self.profiles[column]) > ALIKE)
            };
            let parents: Vec<usize> = (0..self.profiles.len()).filter(is_parent).collect();
            if self.given.targets.is_empty() && parents.len() > 1 && parents.contains(&pair[1 - end]) {
                ends = Ends {
                    pair: [own, parents[0]],
                    more_targets: parents[1..].to_vec(),
                    rows: RowKind::Vertex { end: 0 },
                    ..ends
                };
            }
        } else if let Some(id) =
            (0..self.profiles.len()).find(|&id| names::is_id(self.top.name(id)) && !pair.contains(&id))
        {
            let is_an_end = |cell: &str| pair.iter().any(|&end| self.profiles[end].distinct.contains(cell));
            let mut without_ends = self
                .top
                .sample
                .iter()
                .filter(|row| row.cell(source).is_empty() && row.cell(target).is_empty());
            if self.profiles[source].content == Content::Empty
                || without_ends.any(|row| is_an_end(row.cell(id)))
            {
                ends.rows = RowKind::EdgeOrVertex { id };
            }
        }
        ends
    }

    /// The end that has a row for each of its values, if the other points at those rows.
    fn own_end(&self, pair: [usize; 2]) -> Option<usize> {
        // With the names of two ends, only a root shows that a row is more than an edge.
        let is_plain_edge =
            self.pairing(pair).is_some() && pair.iter().all(|&end| self.profiles[end].missing_share == 0.0);
        (0..2).find(|&end| !is_plain_edge && self.points_at(pair[end], pair[1 - end]))
    }

    fn points_at(&self, own: usize, other: usize) -> bool {
        let [ids, parents] = [&self.profiles[own], &self.profiles[other]];
        let has_roots = ids.content == Content::Words
            && parents.missing_share > 0.0
            && ids.overlap(parents) > 1.0 - UNRELATED;
        let is_named = names::is_superior(self.top.name(other));
        own != other
            && self.has_own_rows(own)
            && ids.content == parents.content
            && self.top.names.is_some()
            && (is_named || has_roots)
    }

    fn has_own_rows(&self, column: usize) -> bool {
        !self.top.sample.is_empty() && self.profiles[column].distinct.len() == self.top.sample.len()
    }

    fn pairing(&self, pair: [usize; 2]) -> Option<Pairing> {
        self.pairings.iter().filter(|(other, _)| *other == pair).map(|&(_, pairing)| pairing).max()
    }

    fn score(&self, pair: [usize; 2]) -> f64 {
        let [a, b] = pair.map(|column| &self.profiles[column]);
        let pairing = self.pairing(pair);
        if let Some(end) = self.own_end(pair).filter(|_| pairing.is_none()) {
            return PARENTS
                + PARENTS_HAVE_ROWS * a.overlap(b)
                + points(end == 0 && names::is_id(self.top.name(pair[0])), FIRST_LIKELY);
        }
        let are_words = a.content == Content::Words && b.content == Content::Words;
        let variety = 1.0 - 1.0 / (a.distinct.len().max(b.distinct.len()).max(1) as f64).sqrt();
        let shared = a.overlap(b).sqrt() * variety;
        let rows = &self.top.sample;
        let is_loop = |row: &&crate::table::Row| {
            !row.cell(pair[0]).is_empty() && row.cell(pair[0]) == row.cell(pair[1])
        };
        let loops = rows.iter().filter(is_loop).count() as f64 / rows.len().max(1) as f64;
        let in_favour = match pairing {
            Some(pairing) if are_words => self.by_names(pair, pairing) + SHARED_WORDS * shared + UNRELATED,
            Some(pairing) => self.by_names(pair, pairing) + SHARED_NUMBERS * shared,
            None if are_words => {
                WORDS + points(a.style.is_some() && a.style == b.style, SAME_STYLE) + SHARED_WORDS * shared
            }
            None => self.by_numbers(pair, loops > 0.0),
        };
        // Under the usual names, ids may look like measurements, and the first rows may all be vertices.
        let is_excused = pairing >= Some(Pairing::Usual)
            && a.content == b.content
            && (shared > 0.0 || a.content == Content::Empty);
        let is_category = |profile: &Profile| {
            (profile.content == Content::Words || self.top.names.is_some())
                && profile.distinct.len().pow(2) < rows.len()
        };
        let categories = [a, b]
            .into_iter()
            .filter(|profile| is_category(profile) && pairing.is_none() && shared == 0.0)
            .count();
        in_favour + points(pairing.is_none() && self.has_relation_between(pair), RELATION_BETWEEN)
            - points(!is_excused, self.doubts[pair[0]] + self.doubts[pair[1]])
            - CATEGORY * categories as f64
            - LOOPS * loops * loops
            - points(a.content != b.content, MISMATCH)
            - self.against_numbers(pair)
    }

    fn by_names(&self, [source, target]: [usize; 2], pairing: Pairing) -> f64 {
        let has_relation = (0..self.profiles.len()).any(|column| names::is_relation(self.top.name(column)));
        let by_orientation = match self.pairing([target, source]) {
            None => 0.0,
            Some(_) if plain(self.top.name(source)).contains("tail") => {
                TAIL_FIRST + points(source < target, IN_ORDER)
            }
            Some(_) => points(has_relation, HEAD_FIRST) + points(source < target, IN_ORDER),
        };
        by_orientation
            + match pairing {
                Pairing::Standard => 10.0,
                Pairing::Usual => 7.0,
                Pairing::Likely => 6.0,
                Pairing::Uneven => 4.0,
                Pairing::Alike => 3.0,
            }
    }

    /// A weight now and then equals an id beside it, or has far fewer values. Two ends hardly ever do either.
    fn by_numbers(&self, pair: [usize; 2], has_loops: bool) -> f64 {
        let [a, b] = pair.map(|column| &self.profiles[column]);
        if a.numbers.is_empty() || b.numbers.is_empty() {
            return 0.0;
        }
        let is_customary = self.top.names.is_none() && pair == [0, 1];
        if !is_customary && (has_loops || 2 * b.distinct.len() < a.distinct.len()) {
            return -points(self.top.names.is_none(), MAY_BE_WEIGHT);
        }
        let are_alike = a.distinct.len().min(b.distinct.len()) >= FEWEST_IDS && a.likeness(b) >= ALIKE;
        points(are_alike, SAME_NUMBERS + UNRELATED * a.likeness(b))
            + points(pair.iter().all(|&end| names::ends_in_id(self.top.name(end))), WORDS)
    }

    /// Whether one is a clock or counts the rows, or each row's two bound a stretch of their own, as on a genome.
    fn against_numbers(&self, pair: [usize; 2]) -> f64 {
        let [a, b] = pair.map(|column| &self.profiles[column]);
        let is_clock_beside = |clock: &Profile, ids: &Profile| {
            clock.is_unix_time() && ids.numbers.iter().all(|&id| id < UNIX_TIMES.start / 10)
        };
        if is_clock_beside(a, b) || is_clock_beside(b, a) {
            return UNIX_TIME;
        }
        if a.numbers.is_empty() || a.distinct.len() < FEWEST_IDS {
            return 0.0;
        }
        let are_unrelated = a.overlap(b) <= UNRELATED;
        let rise = a.numbers.len() == b.numbers.len()
            && a.numbers.iter().zip(&b.numbers).all(|(start, end)| start <= end);
        points(a.numbers.is_sorted() && (are_unrelated || self.has_own_rows(pair[0])), COUNTER)
            + points(rise && are_unrelated && self.pairing(pair).is_some(), INTERVALS)
    }

    /// Whether the one column between them repeats words that neither has, while they have values in common.
    fn has_relation_between(&self, [source, target]: [usize; 2]) -> bool {
        let [a, b] = [&self.profiles[source], &self.profiles[target]];
        let is_relation = |between: &Profile| {
            between.content == Content::Words && between.overlap(a) + between.overlap(b) == 0.0
        };
        target == source + 2
            && a.overlap(b) > 0.0
            && !self.has_own_rows(source + 1)
            && is_relation(&self.profiles[source + 1])
    }

    /// `leading` are the first two columns that could be ends.
    fn by_place(&self, pair: [usize; 2], leading: &[usize]) -> f64 {
        if self.top.names.is_some() || pair != [0, 1] {
            return points(pair == leading, FIRST_LIKELY);
        }
        if pair.iter().all(|&end| self.profiles[end].content == Content::WholeNumbers) {
            FIRST_NUMBERS
        } else {
            FIRST_TWO
        }
    }
}

fn doubt(top: &Top, column: usize, profile: &Profile) -> f64 {
    let name = top.name(column);
    let has_other_name =
        names::is_other(name) || (names::is_measure(name) && profile.content != Content::Words);
    let by_values = match profile.content {
        Content::Times | Content::Empty => TIMES,
        Content::Measurements | Content::Truths => MEASUREMENTS,
        Content::Words | Content::WholeNumbers => 0.0,
    };
    points(top.names.is_some() && has_other_name, OTHER_NAME)
        + points(!top.sample.is_empty(), by_values + profile.missing_share)
}
