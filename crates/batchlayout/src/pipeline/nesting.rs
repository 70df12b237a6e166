//! A document's nested groups: its file's, or those that attributes make; and the graph of those groups.

use std::collections::BTreeMap;

use batchlayout_graph::nesting::{DEEPEST, Group, MOST_IN_BOXES};

use super::request::{COUNT, Values};
use super::staged::Job;
use super::{Detail, Error, GraphData, Level};
use crate::figure::{COMMUNITY, Grouping, community_column, find_communities};
use crate::model::Document;
use crate::{Nesting, TextColumn, Vertices};

/// Puts the groups that the request asks for in place of the source's, and collapses them if it asks for that.
pub(super) fn grouped(job: &Job, mut document: Document) -> Result<Document, Error> {
    let values = job.values();
    let needs_communities = match values.grouping(&document.vertices) {
        Grouping::Communities => values.collapses() || values.asks_for_layers(),
        Grouping::Auto => values.collapses() && document.nesting.is_empty(),
        _ => false,
    };
    if needs_communities {
        let communities = find_communities(&document.graph, values.leiden())?;
        document.vertices.set_attribute(COMMUNITY, community_column(&communities));
    }
    let names = match values.grouping(&document.vertices) {
        _ if needs_communities => Some(vec![COMMUNITY.into()]),
        Grouping::Auto => None,
        Grouping::Attributes(names) => Some(names),
        Grouping::None | Grouping::Communities => Some(Vec::new()),
    };
    if let Some(names) = &names {
        // In a large graph, one attribute's classes are regions, which need no nesting.
        let is_needed = values.collapses() || names.len() > 1 || document.vertices.len() <= MOST_IN_BOXES;
        document.nesting = of_attributes(job, &document.vertices, if is_needed { names } else { &[] })?;
        document.has_own_groups = false;
    }
    if values.collapses() { collapsed(&document, values, &names.unwrap_or_default()) } else { Ok(document) }
}

/// Makes a level of groups of each attribute. The first of the `names` makes the outermost groups.
fn of_attributes(job: &Job, vertices: &Vertices, names: &[String]) -> Result<Nesting, Error> {
    if names.len() > DEEPEST {
        return Err(Error::of_option("group_by", format!("takes at most {DEEPEST} attributes")));
    }
    let cells = |name: &String| Ok(vertices.required_attribute(name)?.cells());
    let levels = names.iter().map(cells).collect::<Result<Vec<_>, Error>>()?;
    let count = if names.is_empty() { 0 } else { vertices.len() };
    let (nesting, split) = Nesting::of_classes(count, levels.len(), |level, v| levels[level].get(v));
    if let Some((level, class)) = split {
        let (inner, outer) = (&names[level], &names[level - 1]);
        job.note(
            Level::Warning,
            format!("the groups do not nest: the {inner} {class:?} has more than one {outer}, and is a group within each"),
        );
    }
    Ok(nesting)
}

/// Each group's own members become one vertex, and a group that holds other groups stays around those. Of the attributes,
/// the vertices keep the `kept` ones.
fn collapsed(document: &Document, values: &Values, kept: &[String]) -> Result<Document, Error> {
    let (nesting, n) = (&document.nesting, document.vertices.len());
    if nesting.is_empty() {
        return Err(Error::of_option("collapse", "finds no groups; `group_by` names some"));
    }
    // Each new vertex's first member and the number of its members, and each old vertex's new one.
    let mut firsts: Vec<(usize, usize)> = Vec::new();
    let mut of_groups = vec![None; nesting.len()];
    let mut place = |v: usize| {
        let next = firsts.len();
        let place = nesting.group_of(v).map_or(next, |group| *of_groups[group].get_or_insert(next));
        firsts.extend((place == next).then_some((v, 0)));
        firsts[place].1 += usize::from(nesting.stood_for(v).is_none());
        place as u32
    };
    let places: Vec<u32> = (0..n).map(&mut place).collect();

    let name = |v: usize| {
        nesting
            .group_of(v)
            .map_or(document.vertices.label(v), |group| nesting.groups()[group].name_or_id().into())
    };
    let mut vertices = Vertices::named(distinct_ids(document, &firsts));
    vertices.set_attribute("label", firsts.iter().map(|&(v, _)| name(v)).collect());
    for attribute in kept {
        let all = document.vertices.attribute(attribute).cloned().unwrap_or_default();
        vertices.set_attribute(attribute, all.selected(firsts.iter().map(|&(v, _)| v)));
    }
    vertices.set_attribute(COUNT, counts(firsts.iter().map(|&(_, count)| count)));

    let reader =
        values.reader(Detail::Whole).count_repeats(false).lengths(false).weights(values.uses_weights());
    let mut small = reader.take(&counted_edges(document, vertices, &places, values.uses_weights()))?.document;
    let mut holds_groups = vec![false; nesting.len()];
    (0..nesting.len())
        .filter_map(|group| nesting.parent(group))
        .for_each(|parent| holds_groups[parent] = true);
    let around =
        |v: usize| Some(nesting.outwards(nesting.group_of(v)).find(|&group| holds_groups[group])? as u32);
    let groups =
        nesting.groups().iter().map(|group| Group { vertex: None, settings: Vec::new(), ..group.clone() });
    let outer = Nesting::new(groups.collect(), firsts.iter().map(|&(v, _)| around(v)).collect());
    small.nesting = outer.expect("they were nested before").0;
    small.has_own_groups = document.has_own_groups;
    Ok(small)
}

fn counts(counts: impl Iterator<Item = usize>) -> TextColumn {
    let mut column: TextColumn = counts.map(|count| count.to_string()).collect();
    column.settle(Default::default());
    column
}

/// Gives the new vertices their ids. A vertex without a group keeps its id. A group takes its own, with a number where that is taken.
fn distinct_ids(document: &Document, firsts: &[(usize, usize)]) -> TextColumn {
    let lone = firsts.iter().filter(|&&(v, _)| document.nesting.group_of(v).is_none());
    let mut uses: BTreeMap<String, usize> = lone.map(|&(v, _)| (document.vertices.id(v).into(), 1)).collect();
    let id = |&(v, _): &(usize, usize)| {
        let Some(group) = document.nesting.group_of(v) else { return document.vertices.id(v).into() };
        let mut id = document.nesting.groups()[group].id.clone();
        while let count @ 2.. = *uses.entry(id.clone()).and_modify(|count| *count += 1).or_insert(1) {
            id = format!("{id} ({count})");
        }
        id
    };
    firsts.iter().map(id).collect()
}

/// Joins the new `vertices` by counted edges. `places` gives the new vertex of each old one.
fn counted_edges(document: &Document, vertices: Vertices, places: &[u32], are_weighted: bool) -> GraphData {
    let given = document.edges.as_ref();
    let is_directed = given.is_some_and(|own| (0..own.ends().len()).any(|edge| own.is_directed(edge)));
    let ends: Vec<[u32; 2]> =
        given.map_or_else(|| document.graph.edges().map(Into::into).collect(), |own| own.ends().into());
    let weight = |[u, v]: [u32; 2]| {
        let place = document.graph.neighbours(u as usize).binary_search(&v).ok()?;
        Some(f64::from(document.graph.weights(u as usize)?[place]))
    };
    let mut totals: BTreeMap<[u32; 2], (usize, f64)> = BTreeMap::new();
    for (edge, own) in ends.into_iter().enumerate() {
        batchlayout_graph::watch::checkpoint_at(edge);
        let [u, v] = own.map(|end| places[end as usize]);
        if u != v {
            let total = totals.entry(if is_directed { [u, v] } else { [u.min(v), u.max(v)] }).or_default();
            *total = (total.0 + 1, total.1 + weight(own).unwrap_or(1.0));
        }
    }
    GraphData {
        values: are_weighted.then(|| totals.values().map(|total| total.1).collect()),
        is_directed,
        edge_attributes: vec![(COUNT.into(), counts(totals.values().map(|total| total.0)))],
        ..GraphData::new(vertices, totals.keys().copied().collect())
    }
}
