//! Subgraphs, and the groups that those among them make which are clusters.

use std::borrow::Cow;

use batchlayout_graph::Nesting;
use batchlayout_graph::nesting::Group;

use super::meaning::{Attributes, Names, is_of_a_layout, plain_text};
use crate::look::is_true;
use crate::read::parents::{nested, warn_of_overlaps};
use crate::{Description, Vertices};

#[derive(Clone, Default)]
pub(super) struct Defaults<'a> {
    pub graph: Attributes<'a>,
    pub node: Attributes<'a>,
    pub edge: Attributes<'a>,
}

/// A subgraph that starts with the word `subgraph`. The graph itself is the first, and each comes after the one around it.
#[derive(Default)]
pub(super) struct Subgraph<'a> {
    pub name: Cow<'a, str>,
    pub parent: usize,
    /// The subgraph's vertices, with those of the subgraphs in it.
    pub members: Vec<u32>,
    /// What it sets itself. Its graph attributes include those that it inherited when it was first opened.
    pub own: Defaults<'a>,
}

impl Subgraph<'_> {
    fn setting(&self, name: &str) -> Option<&super::Token<'_>> {
        self.own.graph.iter().find(|(known, _)| known == name).map(|(_, value)| value)
    }

    pub fn is_cluster(&self) -> bool {
        self.name.get(..7).is_some_and(|start| start.eq_ignore_ascii_case("cluster"))
            || self.setting("cluster").is_some_and(|value| is_true(value.text()))
    }

    fn group(&self, parent: Option<u32>) -> Group {
        let text = |name: &str, value| plain_text(name, value, Names::of_graph(&self.name)).into_owned();
        let settings = self.own.graph.iter().filter(|(name, _)| !is_of_a_layout(name) && name != "label");
        Group {
            id: self.name.to_string(),
            name: self.setting("label").map(|label| text("label", label)).unwrap_or_default(),
            parent,
            vertex: None,
            settings: settings.map(|(name, value)| (name.to_string(), text(name, value))).collect(),
        }
    }
}

/// Also returns each subgraph's group, if it has one.
pub(super) fn nesting(
    subgraphs: &[Subgraph],
    vertices: &Vertices,
    description: &mut Description,
) -> (Nesting, Vec<Option<u32>>) {
    let mut groups: Vec<Group> = Vec::new();
    let mut of_vertices: Vec<Option<u32>> = Vec::new();
    // Each subgraph's own group, and the innermost one that it is or lies in.
    let mut own = vec![None; subgraphs.len()];
    let mut innermost: Vec<Option<u32>> = vec![None; subgraphs.len()];
    let mut twice = Vec::new();
    for (number, subgraph) in subgraphs.iter().enumerate().skip(1) {
        let around = innermost[subgraph.parent];
        own[number] = subgraph.is_cluster().then_some(groups.len() as u32);
        innermost[number] = own[number].or(around);
        if own[number].is_none() {
            continue;
        }
        groups.push(subgraph.group(around));
        of_vertices.resize(vertices.len(), None);
        for &v in &subgraph.members {
            match &mut of_vertices[v as usize] {
                group if *group == around || *group == own[number] => *group = own[number],
                _ => twice.push(v),
            }
        }
    }
    twice.sort_unstable();
    twice.dedup();
    let ids: Vec<_> = twice.iter().map(|&v| vertices.id(v as usize)).collect();
    warn_of_overlaps(&Vec::from_iter(ids.iter().map(|id| &**id)), description);
    let (nesting, numbers) = nested(groups, of_vertices, description);
    (nesting, own.into_iter().map(|group| numbers[group? as usize]).collect())
}
