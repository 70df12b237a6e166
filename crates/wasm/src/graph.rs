//! A graph that JavaScript holds. Its arrays are `ends`, and any `values` and `groupOf`.

use batchlayout::io::{GivenEdges, Merging};
use batchlayout::pipeline::cells;
use batchlayout::{Document, Nesting, Request, TextColumn, Vertices};
use batchlayout_graph::nesting::{DEEPEST, Group, Misnested};
use serde::Deserialize;

use crate::{Failure, host};

type Column = (String, Vec<String>);

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct GivenGraph {
    count: usize,
    /// Without them, the vertices are numbered from 0.
    ids: Option<Vec<String>>,
    is_directed: bool,
    attributes: Vec<Column>,
    edge_attributes: Vec<Column>,
    /// Each one's id, its parent, and the vertex that stands for it.
    groups: Vec<(String, Option<u32>, Option<u32>)>,
}

impl GivenGraph {
    pub fn into_document(self, request: &Request) -> Result<Document, Failure> {
        let vertices = self
            .ids
            .map_or(Vertices::numbered(self.count, 0), |ids| Vertices::named(TextColumn::from_iter(ids)));
        let edges = GivenEdges {
            ends: host::take("ends"),
            values: Some(host::take("values")).filter(|values| !values.is_empty()),
            is_directed: self.is_directed,
            merging: Merging::None,
            attributes: self
                .edge_attributes
                .into_iter()
                .map(|(name, values)| (name, cells(values)))
                .collect(),
        };
        let mut needs = request.needs();
        needs.every_edge |= request.asks_for_ways();
        let mut document = Document::of_edges(request, needs, vertices, edges)?;
        for (name, values) in self.attributes.into_iter().filter(|_| crate::HAS_ALL_GEOMETRY) {
            document.set_attribute(&name, cells(values))?;
        }
        if crate::HAS_ALL_GEOMETRY && !self.groups.is_empty() {
            document.set_groups(nesting(self.groups)?);
        }
        Ok(document)
    }
}

fn nesting(groups: Vec<(String, Option<u32>, Option<u32>)>) -> Result<Nesting, Failure> {
    let groups =
        groups.into_iter().map(|(id, parent, vertex)| Group { id, parent, vertex, ..Group::default() });
    let of_vertices = host::take::<i32>("groupOf").into_iter().map(|group| group.try_into().ok());
    match Nesting::new(groups.collect(), of_vertices.collect()) {
        Ok((nesting, _)) => Ok(nesting),
        Err(Misnested::Cycle(id)) => {
            Err(Failure::new(format!("{id:?} lies within itself, by a cycle of parents")))
        }
        Err(Misnested::TooDeep(id)) => Err(Failure::new(format!("{id:?} lies within {DEEPEST} parents"))),
    }
}
