//! What a column's name says about it.

use super::Row;

/// So many columns are looked at.
pub(crate) const MOST_COLUMNS: usize = 200;

/// The words for a source and a target.
const END_NAMES: &str = "source:target from:to src:dst src:dest src:tgt src:trg src:target source:destination source:dest \
    source:sink origin:destination origin:dest sender:receiver sender:recipient parent:child start:end tail:head head:tail \
    subject:object ego:alter citing:cited follower:followee follower:followed caller:callee quelle:ziel von:nach \
    origen:destino source:cible";
/// Words that tell two columns apart which are otherwise named alike.
const SIDES: &str = "a:b 1:2 left:right first:second pickup:dropoff departure:arrival bait:prey home:away";
/// These letters make a pair only as whole names.
const LETTERS: &str = "u:v i:j h:t s:o";
const FILLERS: [&str; 7] = ["node", "vertex", "entity", "id", "name", "label", "index"];
const RELATIONS: [&str; 6] = ["relation", "rel", "r", "predicate", "relationship", "type"];
const WEIGHT_NAMES: [&str; 11] =
    ["weight", "weights", "value", "w", "wt", "count", "strength", "score", "cost", "gewicht", "rating"];
/// Columns that hold neither an end nor the weight.
const OTHER_NAMES: &str =
    "unnamed0 index no nr row edge edgeid id label type kind relation interaction date time timestamp year";
/// A column whose name ends in one of these holds amounts or times.
const MEASURES: &str = "time timestamp date datetime at year month day hour duration lat lon lng long latitude longitude \
    age amount price count score weight distance length size degree x y z";
/// These count at the end of a word too, as in `homescore`. `count` would not do, for `account`.
const JOINED_MEASURES: [&str; 4] = ["score", "weight", "amount", "price"];
/// A column of this name points at other rows' ids.
const SUPERIORS: [&str; 8] =
    ["parent", "manager", "boss", "report", "supervisor", "mother", "father", "mentor"];

/// Writes a name in lower case, without punctuation.
pub(crate) fn plain(name: &str) -> String {
    name.chars().take(100).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Splits a name into its words, in lower case. A word also ends where a capital or a digit begins.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut last = ' ';
    for c in name.chars().take(100) {
        if (c.is_uppercase() && last.is_lowercase()) || c.is_ascii_digit() != last.is_ascii_digit() {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphanumeric() { c } else { ' ' });
        last = c;
    }
    spaced.to_lowercase().split_whitespace().map(str::to_owned).collect()
}

fn pairs(list: &str) -> impl Iterator<Item = (&str, &str)> {
    list.split_whitespace().filter_map(|pair| pair.split_once(':'))
}

/// How well two names go together as those of a source and a target.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Pairing {
    /// `gene_a` and `gene_b`, or `start_station` and `end_station`. Ids can look like that too.
    Alike,
    /// `source` and `target_name`.
    Uneven,
    /// `source_id` and `target_id`, or `start` and `end`.
    Likely,
    /// `from` and `to`.
    Usual,
    /// `source` and `target`.
    Standard,
}

/// Every two columns whose names go together. A pair may come more than once.
pub(crate) fn pairings(row: &Row) -> Vec<([usize; 2], Pairing)> {
    let names: Vec<String> = row.cells.iter().take(MOST_COLUMNS).map(|cell| plain(cell)).collect();
    let without_fillers =
        |name: &String| FILLERS.iter().fold(name.clone(), |name, filler| name.replace(filler, ""));
    let stems: Vec<String> = names.iter().map(without_fillers).collect();
    let mut found = Vec::new();
    for (first, name) in names.iter().enumerate().filter(|(_, name)| name.contains(char::is_alphabetic)) {
        let mut add = |among: &[String], partner: &str, pairing: Pairing| {
            let seconds = (0..among.len()).filter(|&second| among[second] == partner && second != first);
            found.extend(seconds.map(|second| ([first, second], pairing)));
        };
        for (a, b) in pairs(END_NAMES).filter(|(a, _)| stems[first] == *a) {
            let pairing = match (&**name, b) {
                ("source", "target") => Pairing::Standard,
                _ if name != a || a == "start" => Pairing::Likely,
                _ => Pairing::Usual,
            };
            add(&names, &name.replacen(a, b, 1), pairing);
            add(&stems, b, Pairing::Uneven);
        }
        for (a, b) in pairs(END_NAMES).chain(pairs(SIDES)).filter(|(a, _)| name != a) {
            for (place, _) in name.match_indices(a) {
                add(&names, &[&name[..place], b, &name[place + a.len()..]].concat(), Pairing::Alike);
            }
        }
        pairs(LETTERS).filter(|(a, _)| name == a).for_each(|(_, b)| add(&names, b, Pairing::Alike));
    }
    found
}

/// Whether two columns bear the usual names of an edge's ends, perhaps with a word such as `node` or `id`.
pub(crate) fn names_ends(row: &Row) -> bool {
    pairings(row).iter().any(|&(_, pairing)| pairing > Pairing::Alike)
}

pub(crate) fn ends_in_id(name: &str) -> bool {
    words(name).last().is_some_and(|last| last == "id")
}

pub(crate) fn is_relation(name: &str) -> bool {
    words(name).iter().any(|word| RELATIONS.contains(&&**word))
}

pub(crate) fn is_weight(name: &str) -> bool {
    WEIGHT_NAMES[..3].contains(&&*plain(name))
}

/// The column with the likeliest name for a weight, among those that are `usable`.
pub(crate) fn named_weight(row: &Row, usable: impl Fn(usize) -> bool) -> Option<usize> {
    let columns = || (0..row.cells.len().min(MOST_COLUMNS)).filter(|&column| usable(column));
    let whole =
        WEIGHT_NAMES.iter().find_map(|name| columns().find(|&column| plain(row.cell(column)) == *name));
    let has_word =
        |column: usize, among: &[&str]| words(row.cell(column)).iter().any(|word| among.contains(&&**word));
    let partly = || columns().filter(|&column| has_word(column, &WEIGHT_NAMES));
    whole.or_else(|| {
        partly().find(|&column| has_word(column, &["combined", "total", "overall"])).or(partly().next())
    })
}

/// Whether it names something other than an end or a weight.
pub(crate) fn is_other(name: &str) -> bool {
    let name = plain(name);
    name.is_empty() || OTHER_NAMES.split(' ').any(|other| other == name)
}

/// A number or letter at its end, as in `score1`, does not count.
pub(crate) fn is_measure(name: &str) -> bool {
    let is_known = |last: &String| {
        MEASURES.split_whitespace().any(|word| word == last)
            || JOINED_MEASURES.iter().any(|word| last.ends_with(word))
    };
    let words = words(name);
    WEIGHT_NAMES.contains(&&*plain(name))
        || words.iter().rfind(|word| word.len() > 1).or(words.last()).is_some_and(is_known)
}

pub(crate) fn is_superior(name: &str) -> bool {
    SUPERIORS.iter().any(|word| plain(name).contains(word))
}

/// Whether it is a word that hardly any vertex is called.
pub(crate) fn is_known(name: &str) -> bool {
    is_weight(name) || is_id(name) || is_label(name) || SUPERIORS.contains(&&*plain(name))
}

pub(crate) fn is_label(name: &str) -> bool {
    ["label", "name"].contains(&&*plain(name))
}

/// Whether it is the usual name for a column of vertices.
pub(crate) fn is_id(name: &str) -> bool {
    ["id", "node", "nodeid", "vertex", "vertexid"].contains(&&*plain(name))
}
