//! A document's nested groups: its file's, or those that attributes make; and the graph of those groups.

use std::collections::BTreeMap;

use batchlayout_graph::nesting::{DEEPEST, Group, MOST_IN_BOXES};
use batchlayout_graph::{Nesting, TextColumn};

use super::document::Document;
use super::error::Error;
use super::groups::{COMMUNITY, COUNT, column, find_communities, wants_communities};
use super::monitor::{Level, Monitor, Stopping};
use super::request::{Needs, Values};
use crate::io::{GivenEdges, GraphFile};
use crate::{GroupBy, Vertices};

impl Document {
    /// Puts the groups that the request asks for in place of the file's, and collapses them if it asks for that. Only the first
    /// call does anything.
    pub(super) fn settle_groups(&mut self, monitor: &Monitor) -> Result<(), Error> {
        if std::mem::replace(&mut self.has_settled_groups, true) || !crate::extent::HAS_ALL_GEOMETRY {
            return Ok(());
        }
        let (values, file) = (&self.request.values, &mut self.file);
        let collapses = values.collapse == Some(true);
        let is_automatic = matches!(values.group_by.as_deref(), None | Some("auto"));
        let mut names = values.group_attributes(&file.vertices);
        let boxes_communities =
            wants_communities(&values.group_by, &file.vertices) && (collapses || values.asks_for_layers());
        if boxes_communities || (collapses && is_automatic && file.nesting.is_empty()) {
            let communities = find_communities(&file.graph, values, monitor, Stopping::AtOnce)?;
            names = vec![COMMUNITY];
            file.vertices.set_attribute(COMMUNITY, column(&communities));
        }
        if !is_automatic || !names.is_empty() {
            // In a large graph, one attribute's classes are regions, which need no nesting.
            let is_needed = collapses || names.len() > 1 || file.vertices.len() <= MOST_IN_BOXES;
            file.nesting = of_attributes(&file.vertices, if is_needed { &names } else { &[] }, monitor)?;
            file.has_own_groups = false;
        }
        if collapses {
            *file = collapsed(file, values, &names)?;
        }
        self.forget_look();
        Ok(())
    }

    /// The groups that the layout draws together.
    pub(super) fn layout_groups(&self) -> Result<GroupBy, Error> {
        let (values, nesting, vertices) = (&self.request.values, &self.file.nesting, self.vertices());
        let outermost =
            || (0..vertices.len()).map(|v| nesting.outermost(v).map(|group| group as u32)).collect();
        let can_group = values.layout_options().check()?.can_group() && !self.file.wishes.has_lengths();
        let chosen = values.group_by.as_deref().unwrap_or("auto");
        Ok(match values.group_attributes(vertices).first() {
            _ if (self.file.has_own_groups || values.collapse == Some(true)) && !nesting.is_empty() => {
                if can_group {
                    GroupBy::Classes(outermost())
                } else {
                    GroupBy::None
                }
            }
            _ if values.collapse == Some(true) => GroupBy::None,
            Some(name) => GroupBy::Classes(vertices.classes(name).map_err(Error::input)?.into()),
            None => GroupBy::named(chosen, vertices).map_err(Error::input)?,
        })
    }
}

/// The first of the `names` makes the outermost groups.
fn of_attributes(vertices: &Vertices, names: &[&str], monitor: &Monitor) -> Result<Nesting, Error> {
    if names.len() > DEEPEST {
        return Err(Error::value(format!("`group_by` takes at most {DEEPEST} attributes")));
    }
    let cells = |name: &&str| Ok(vertices.required_attribute(name).map_err(Error::input)?.cells());
    let levels = names.iter().map(cells).collect::<Result<Vec<_>, Error>>()?;
    let count = if names.is_empty() { 0 } else { vertices.len() };
    let (nesting, split) = Nesting::of_classes(count, levels.len(), |level, v| levels[level].get(v));
    if let Some((level, class)) = split {
        let (inner, outer) = (names[level], names[level - 1]);
        monitor.note(
            Level::Warning,
            format!("the groups do not nest: the {inner} {class:?} has more than one {outer}, and is a group within each"),
        );
    }
    Ok(nesting)
}

/// Each group's own members become one vertex, and a group that holds other groups stays around those. Of the attributes,
/// the vertices keep the `kept` ones.
fn collapsed(file: &GraphFile, values: &Values, kept: &[&str]) -> Result<GraphFile, Error> {
    let (nesting, n) = (&file.nesting, file.vertices.len());
    if nesting.is_empty() {
        return Err(Error::value("there are no groups to `collapse`; `group_by` names some"));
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
            .map_or(file.vertices.label(v), |group| nesting.groups()[group].name_or_id().into())
    };
    let mut vertices = Vertices::named(distinct_ids(file, &firsts));
    vertices.set_attribute("label", firsts.iter().map(|&(v, _)| name(v)).collect());
    for &attribute in kept {
        let all = file.vertices.attribute(attribute).cloned().unwrap_or_default();
        vertices.set_attribute(attribute, all.selected(firsts.iter().map(|&(v, _)| v)));
    }
    vertices.set_attribute(COUNT, counts(firsts.iter().map(|&(_, count)| count)));

    let reader = values.reader(Needs::ALL).count_repeats(false).lengths(false).weights(values.uses_weights());
    let mut small = reader.read_given(vertices, counted_edges(file, &places, values.uses_weights()))?;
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
    small.has_own_groups = file.has_own_groups;
    Ok(small)
}

fn counts(counts: impl Iterator<Item = usize>) -> TextColumn {
    let mut column: TextColumn = counts.map(|count| count.to_string()).collect();
    column.settle(Default::default());
    column
}

/// A vertex without a group keeps its id. A group takes its own, with a number where that is taken.
fn distinct_ids(file: &GraphFile, firsts: &[(usize, usize)]) -> TextColumn {
    let lone = firsts.iter().filter(|&&(v, _)| file.nesting.group_of(v).is_none());
    let mut uses: BTreeMap<String, usize> = lone.map(|&(v, _)| (file.vertices.id(v).into(), 1)).collect();
    let id = |&(v, _): &(usize, usize)| {
        let Some(group) = file.nesting.group_of(v) else { return file.vertices.id(v).into() };
        let mut id = file.nesting.groups()[group].id.clone();
        while let count @ 2.. = *uses.entry(id.clone()).and_modify(|count| *count += 1).or_insert(1) {
            id = format!("{id} ({count})");
        }
        id
    };
    firsts.iter().map(id).collect()
}

/// Those between different new vertices, which are at these `places`.
fn counted_edges(file: &GraphFile, places: &[u32], are_weighted: bool) -> GivenEdges {
    let original = file.original.as_ref();
    let is_directed = original.is_some_and(|own| (0..own.ends().len()).any(|edge| own.is_directed(edge)));
    let ends: Vec<[u32; 2]> =
        original.map_or_else(|| file.graph.edges().map(Into::into).collect(), |own| own.ends().into());
    let weight = |[u, v]: [u32; 2]| {
        let place = file.graph.neighbours(u as usize).binary_search(&v).ok()?;
        Some(f64::from(file.graph.weights(u as usize)?[place]))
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
    GivenEdges {
        ends: totals.keys().copied().collect(),
        values: are_weighted.then(|| totals.values().map(|total| total.1).collect()),
        is_directed,
        attributes: vec![(COUNT.into(), counts(totals.values().map(|total| total.0)))],
        ..GivenEdges::default()
    }
}
