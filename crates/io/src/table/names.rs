//! What a column's name says about it.

use super::Row;

/// So many columns are looked at.
pub(crate) const MOST_COLUMNS: usize = 200;

/// Names of the two ends, likeliest first.
const END_NAMES: &str = "source:target from:to src:dst src:dest src:tgt src:trg src:target source:destination source:dest \
    source:sink origin:destination origin:dest sender:receiver sender:recipient parent:child start:end tail:head subject:object \
    ego:alter citing:cited follower:followee follower:followed caller:callee quelle:ziel von:nach origen:destino source:cible";
/// Words that tell two columns apart which are otherwise named alike.
const SIDES: &str = "a:b 1:2 left:right first:second pickup:dropoff departure:arrival bait:prey home:away";
const FILLERS: [&str; 6] = ["node", "vertex", "id", "name", "label", "index"];
const WEIGHT_NAMES: [&str; 11] =
    ["weight", "weights", "value", "w", "wt", "count", "strength", "score", "cost", "gewicht", "rating"];
/// Columns that hold neither an end nor the weight.
const OTHER_NAMES: &str =
    "unnamed0 index edge edgeid id label type kind relation interaction date time timestamp year";
/// A column whose name ends in one of these holds amounts or times.
const MEASURES: &str = "time timestamp date datetime at year month day hour duration lat lon lng long latitude longitude \
    age amount price count score weight distance length size degree x y z";
/// These count at the end of a word too, as in `homescore`. `count` would not do, for `account`.
const JOINED_MEASURES: [&str; 4] = ["score", "weight", "amount", "price"];
/// A column of this name points at other rows' ids.
const SUPERIORS: [&str; 8] =
    ["parent", "manager", "boss", "report", "supervisor", "mother", "father", "mentor"];

/// In lower case, without punctuation.
pub(crate) fn plain(name: &str) -> String {
    name.chars().take(100).filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// In lower case. A word also ends where a capital or a digit begins.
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

/// The two columns that bear the usual names of an edge's ends, perhaps with a word such as `node` or `id`.
pub(crate) fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let names: Vec<String> = row.cells.iter().take(MOST_COLUMNS).map(|cell| plain(cell)).collect();
    let stems: Vec<String> = names
        .iter()
        .map(|name| FILLERS.iter().fold(name.clone(), |name, filler| name.replace(filler, "")))
        .collect();
    let find = |names: &[String], name: &str| names.iter().position(|known| known == name);
    pairs(END_NAMES).find_map(|(a, b)| {
        [&names, &stems].into_iter().find_map(|names| Some([find(names, a)?, find(names, b)?]))
    })
}

/// Every two columns with names such as `gene_a` and `gene_b`, or `start_station` and `end_station`. Ids can look
/// like that too.
pub(crate) fn paired_ends(row: &Row) -> Vec<[usize; 2]> {
    let names: Vec<Vec<String>> = row.cells.iter().take(MOST_COLUMNS).map(|cell| words(cell)).collect();
    let joined: Vec<String> = names.iter().map(|words| words.concat()).collect();
    let mut found = Vec::new();
    for (first, words) in names.iter().enumerate() {
        let mut partners = Vec::new();
        for (place, word) in words.iter().enumerate().filter(|_| words.len() > 1) {
            for (_, other) in pairs(END_NAMES).chain(pairs(SIDES)).filter(|pair| pair.0 == word) {
                partners.push([&words[..place].concat(), other, &words[place + 1..].concat()].concat());
            }
        }
        // Names in one word, such as `starttime` and `genea`.
        for (a, b) in pairs("start:end from:to source:target src:dst") {
            partners.extend(joined[first].strip_prefix(a).map(|stem| format!("{b}{stem}")));
        }
        partners.extend(
            joined[first].strip_suffix('a').filter(|stem| !stem.is_empty()).map(|stem| format!("{stem}b")),
        );
        partners
            .extend(pairs("u:v i:j").filter(|pair| pair.0 == joined[first]).map(|pair| pair.1.to_owned()));
        let has_letter = joined[first].contains(char::is_alphabetic);
        let second = partners.iter().find_map(|partner| joined.iter().position(|name| name == partner));
        found.extend(second.filter(|&second| has_letter && second != first).map(|second| [first, second]));
    }
    found
}

/// Whether two names end alike, as `winner_id` and `loser_id` do, or `fbus` and `tbus`.
pub(crate) fn end_alike(a: &str, b: &str) -> bool {
    const LETTERS: usize = 3;
    let ending = |name: &str| -> Vec<char> { plain(name).chars().rev().take(LETTERS).collect() };
    (ends_in_id(a) && ends_in_id(b)) || (ending(a).len() == LETTERS && ending(a) == ending(b))
}

pub(crate) fn ends_in_id(name: &str) -> bool {
    words(name).last().is_some_and(|last| last == "id")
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

pub(crate) fn is_measure(name: &str) -> bool {
    let is_known = |last: &String| {
        MEASURES.split_whitespace().any(|word| word == last)
            || JOINED_MEASURES.iter().any(|word| last.ends_with(word))
    };
    WEIGHT_NAMES.contains(&&*plain(name)) || words(name).last().is_some_and(is_known)
}

pub(crate) fn is_superior(name: &str) -> bool {
    SUPERIORS.iter().any(|word| plain(name).contains(word))
}

pub(crate) fn is_label(name: &str) -> bool {
    ["label", "name"].contains(&&*plain(name))
}

/// Whether it is the usual name for a column of vertices.
pub(crate) fn is_id(name: &str) -> bool {
    ["id", "node", "nodeid", "vertex", "vertexid"].contains(&&*plain(name))
}
