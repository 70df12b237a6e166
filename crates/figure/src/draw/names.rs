//! What groups are called. A community is named from evidence: a class or a word that marks its members, or else those who lead it.

use std::collections::BTreeMap;

use batchlayout_model::column::Unit;
use batchlayout_model::{TextColumn, Vertices};

use crate::Graph;

/// The attribute that holds computed communities.
pub const COMMUNITY: &str = "community";
/// It has this name where the graph has an attribute `community` already.
pub(super) const COMPUTED_COMMUNITY: &str = "computed_community";
/// The attribute that holds the names of computed communities.
pub const NAME_OF_COMMUNITY: &str = "community_name";

/// The evidence is taken from about so many vertices.
const SAMPLE: usize = 60_000;
/// A class dominates a group if this share of the members have it; a word marks one at the second.
const DOMINANT: [f64; 2] = [0.5, 0.25];
/// It may name so many groups, which their leaders then tell apart.
const MOST_SHARING: usize = 4;
/// Failing that, up to so many classes name a group if each lies mostly in it, and together they make this share of it.
const MOST_TERMS: usize = 3;
const LEAST_COVER: f64 = 0.3;
/// The log-likelihood ratio below which a term's share may be chance, and the least factor on its share elsewhere.
const LEAST_SURPRISE: f64 = 8.0;
const LEAST_LIFT: f64 = 2.5;
/// Numbers are classes if they are whole and at most so many.
const MOST_CODES: usize = 64;
/// These attributes say how a vertex is drawn, or what we found, so they name no group.
const NO_EVIDENCE: [&str; 12] = [
    COMMUNITY,
    COMPUTED_COMMUNITY,
    NAME_OF_COMMUNITY,
    "label",
    "name",
    "x",
    "y",
    "z",
    "color",
    "fillcolor",
    "shape",
    "style",
];

/// A class or a word that is far commoner in a group than elsewhere.
struct Mark {
    term: String,
    /// The term's share among the group's members, and among all who have it.
    share: f64,
    recall: f64,
}

/// A name for each of so many groups.
pub(super) fn from_evidence(
    graph: &Graph,
    vertices: &Vertices,
    groups: &[u32],
    count: usize,
    label_by: Option<&TextColumn>,
) -> Vec<String> {
    let label = |v: usize| label_by.map_or_else(|| vertices.label(v), |column| column.get(v).into());
    let mut best: Vec<Option<(f64, String)>> = vec![None; count];
    let mut offer = |marks: Vec<Vec<Mark>>, dominant: f64| {
        for (best, name) in best.iter_mut().zip(named_by(&marks, dominant)) {
            if name.as_ref().map(|own| own.0) > best.as_ref().map(|own| own.0) {
                *best = name;
            }
        }
    };
    for (name, column) in
        vertices.attributes().filter(|(name, _)| !NO_EVIDENCE.contains(&&*name.to_lowercase()))
    {
        let (cells, Some(needs_its_name)) = (column.cells(), as_classes(column, groups.len())) else {
            continue;
        };
        let term = |cell: &str| if needs_its_name { format!("{name} {cell}") } else { cell.into() };
        offer(
            marks(groups, count, |v| {
                Vec::from_iter(Some(cells.get(v)).filter(|cell| !cell.is_empty()).map(term))
            }),
            DOMINANT[0],
        );
    }
    offer(marks(groups, count, |v| words(&label(v))), DOMINANT[1]);

    let mut uses: BTreeMap<&str, usize> = BTreeMap::new();
    best.iter().flatten().for_each(|(_, name)| *uses.entry(name).or_default() += 1);
    let name = |(best, leaders): (&Option<(f64, String)>, [Option<usize>; 2])| {
        let [first, second] = leaders.map(|v| v.map(label).unwrap_or_default());
        match best {
            Some((_, name)) if uses[&**name] == 1 => name.clone(),
            Some((_, name)) => format!("{name} ({first})"),
            None if !first.contains(char::is_alphabetic) => format!("around {first}"),
            None if second.is_empty() || second == first => first.into(),
            None => format!("{first}, {second}"),
        }
    };
    best.iter().zip(leaders(graph, groups, count)).map(name).collect()
}

/// The commonest value in each group.
pub(super) fn from_attribute(column: &TextColumn, groups: &[u32], count: usize) -> Vec<String> {
    let cells = column.cells();
    let mut counts: Vec<BTreeMap<&str, usize>> = vec![BTreeMap::new(); count];
    for (v, &group) in groups.iter().enumerate().filter(|&(v, _)| !cells.get(v).is_empty()) {
        *counts[group as usize].entry(cells.get(v)).or_default() += 1;
    }
    counts
        .into_iter()
        .map(|own| own.into_iter().rev().max_by_key(|&(_, count)| count).unwrap_or_default().0.into())
        .collect()
}

/// `None` for measures. Otherwise, whether a value says nothing without the attribute's name.
fn as_classes(column: &TextColumn, count: usize) -> Option<bool> {
    let Ok(measures) = column.measures(count) else { return Some(false) };
    let mut codes = Vec::new();
    for &value in measures.values.iter().filter(|value| !value.is_nan()) {
        codes.extend((!codes.contains(&value)).then_some(value));
        if value.fract() != 0.0 || codes.len() > MOST_CODES || measures.unit == Unit::Date {
            return None;
        }
    }
    Some(true)
}

fn words(label: &str) -> Vec<String> {
    const FILLERS: [&str; 5] = ["the", "and", "for", "with", "from"];
    let all = label.split(|letter: char| !letter.is_alphabetic());
    let is_word =
        |word: &&str| (word.len() >= 3 || !word.is_ascii()) && !FILLERS.contains(&&*word.to_lowercase());
    let mut words: Vec<String> = all.filter(is_word).take(16).map(Into::into).collect();
    words.sort_unstable();
    words.dedup();
    words
}

/// Lists the marks of each group, the commonest first. `terms` gives those of a vertex.
fn marks(groups: &[u32], count: usize, terms: impl Fn(usize) -> Vec<String>) -> Vec<Vec<Mark>> {
    let mut sizes = vec![0.0; count];
    let mut found: Vec<(String, u32)> = Vec::new();
    for (v, &group) in groups.iter().enumerate().step_by((groups.len() / SAMPLE) | 1) {
        sizes[group as usize] += 1.0;
        found.extend(terms(v).into_iter().map(|term| (term, group)));
    }
    batchlayout_graph::watch::checkpoint();
    found.sort_unstable();
    let all: f64 = sizes.iter().sum();
    let mut marks: Vec<Vec<Mark>> = sizes.iter().map(|_| Vec::new()).collect();
    for of_term in found.chunk_by(|a, b| a.0 == b.0) {
        for within in of_term.chunk_by(|a, b| a.1 == b.1) {
            let (term, group) = &within[0];
            let (members, size, total) = (within.len() as f64, sizes[*group as usize], of_term.len() as f64);
            let (share, elsewhere) = (members / size, (total - members + 0.5) / (all - size + 1.0));
            let surprise = members * libm::log(share / elsewhere) - members + size * elsewhere;
            if members >= 3.0 && share >= LEAST_LIFT * elsewhere && surprise >= LEAST_SURPRISE {
                marks[*group as usize].push(Mark { term: term.clone(), share, recall: members / total });
            }
        }
    }
    marks.iter_mut().for_each(|own| own.sort_by(|a, b| b.share.total_cmp(&a.share)));
    marks
}

/// For each group, a name and how well it fits, from 0 to 1.
fn named_by(marks: &[Vec<Mark>], dominant: f64) -> Vec<Option<(f64, String)>> {
    let mut dominated: BTreeMap<&str, usize> = BTreeMap::new();
    for mark in marks.iter().flatten().filter(|mark| mark.share >= dominant) {
        *dominated.entry(&mark.term).or_default() += 1;
    }
    let name = |own: &Vec<Mark>| {
        let dominating =
            own.iter().filter(|mark| mark.share >= dominant && dominated[&*mark.term] <= MOST_SHARING);
        let fit = |mark: &Mark| mark.share * (0.5 + 0.5 * mark.recall);
        if let Some(mark) = dominating.min_by(|a, b| fit(b).total_cmp(&fit(a))) {
            return Some((fit(mark), mark.term.clone()));
        }
        let chiefly_here: Vec<&Mark> = own.iter().filter(|mark| mark.recall > 0.5).take(MOST_TERMS).collect();
        let cover: f64 = chiefly_here.iter().map(|mark| mark.share).sum();
        (cover >= LEAST_COVER)
            .then(|| (0.5 * cover, Vec::from_iter(chiefly_here.iter().map(|mark| &*mark.term)).join(", ")))
    };
    marks.iter().map(name).collect()
}

/// The two members of each group that have the most edges.
fn leaders(graph: &Graph, groups: &[u32], count: usize) -> Vec<[Option<usize>; 2]> {
    let mut leaders = vec![[None; 2]; count];
    for (v, &group) in groups.iter().enumerate() {
        let [first, second] = &mut leaders[group as usize];
        let beats = |other: Option<usize>| other.is_none_or(|other| graph.degree(v) > graph.degree(other));
        if beats(*first) {
            *second = first.replace(v);
        } else if beats(*second) {
            *second = Some(v);
        }
    }
    leaders
}
