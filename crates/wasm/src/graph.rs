//! A graph that JavaScript holds. Its arrays are `ends`, and any `values` and `groupOf`.

use batchlayout::io::GraphData;
use batchlayout::{GraphError, Nesting, TextColumn, Vertices};
use batchlayout_graph::nesting::{DEEPEST, Group, Misnested};
use serde::Deserialize;

use crate::host;

type Column = (String, Vec<String>);

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct GivenGraph {
    pub count: usize,
    /// Without ids, the vertices are numbered from 0.
    ids: Option<Vec<String>>,
    is_directed: bool,
    attributes: Vec<Column>,
    edge_attributes: Vec<Column>,
    /// Each group's id, its parent, and the vertex that stands for it.
    groups: Vec<(String, Option<u32>, Option<u32>)>,
}

impl GivenGraph {
    /// Takes its arrays from the host.
    pub fn taken(self) -> Result<GraphData, GraphError> {
        let vertices = self
            .ids
            .map_or(Vertices::numbered(self.count, 0), |ids| Vertices::named(TextColumn::from_iter(ids)));
        let mut graph = GraphData::new(vertices, host::take("ends")).directed(self.is_directed);
        graph.values = Some(host::take("values")).filter(|values| !values.is_empty());
        if !self.groups.is_empty() {
            graph.nesting = nesting(self.groups)?;
        }
        let graph = self
            .attributes
            .into_iter()
            .fold(graph, |graph, (name, values)| graph.vertex_column(&name, values));
        Ok(self
            .edge_attributes
            .into_iter()
            .fold(graph, |graph, (name, values)| graph.edge_column(&name, values)))
    }
}

fn nesting(groups: Vec<(String, Option<u32>, Option<u32>)>) -> Result<Nesting, GraphError> {
    let groups =
        groups.into_iter().map(|(id, parent, vertex)| Group { id, parent, vertex, ..Group::default() });
    let of_vertices = host::take::<i32>("groupOf").into_iter().map(|group| group.try_into().ok());
    match Nesting::new(groups.collect(), of_vertices.collect()) {
        Ok((nesting, _)) => Ok(nesting),
        Err(Misnested::Cycle(id)) => {
            Err(GraphError::Invalid(format!("{id:?} lies within itself, by a cycle of parents")))
        }
        Err(Misnested::TooDeep(id)) => {
            Err(GraphError::Invalid(format!("{id:?} lies within {DEEPEST} parents")))
        }
    }
}
