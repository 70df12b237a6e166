//! Keeping the edges that pass conditions. This comes before repeated rows are merged or counted, so each row is judged alone.

use batchlayout_graph::EdgeList;
use batchlayout_model::TextColumn;

use super::{Parsed, simple_graph};
use crate::error::{Fault, Parse};
use crate::{Graph, Reader};

/// What a reader's conditions did.
#[derive(Debug, Clone, Default)]
pub struct Filtering {
    /// For each condition, whether it was one on the edges.
    pub are_met: Vec<bool>,
    /// The graph with all edges, if any condition was one on them.
    pub unfiltered: Option<Graph>,
}

pub(super) fn apply(parsed: &mut Parsed, reader: &Reader) -> Parse<Filtering> {
    let mut filtering = Filtering::default();
    let count = parsed.edges.iter().map(|list| list.ends().len()).sum();
    let mut passes: Option<Vec<bool>> = None;
    for condition in &reader.conditions {
        let all = parsed.original.edge_attributes.iter().map(|(name, values)| (name.as_str(), values));
        let of_edges = |name: &str| TextColumn::named(all.clone(), name);
        let column = match condition.name.strip_prefix("edge:") {
            Some(name) => of_edges(name),
            None => {
                of_edges(&condition.name).filter(|_| parsed.vertices.attribute(&condition.name).is_none())
            }
        };
        filtering.are_met.push(column.is_some());
        if let Some(column) = column {
            let own = condition
                .passed_by(column, count)
                .map_err(|cause| Fault::new(format!("`where`: {cause}")))?;
            passes
                .get_or_insert_with(|| vec![true; count])
                .iter_mut()
                .zip(own)
                .for_each(|(all, own)| *all &= own);
        }
    }
    let Some(passes) = passes else { return Ok(filtering) };
    let all = EdgeList::joined(&std::mem::take(&mut parsed.edges));
    let kept: Vec<usize> = (0..count).filter(|&edge| passes[edge]).collect();
    let mut list = EdgeList::with_capacity(kept.len());
    for &edge in &kept {
        let [u, v] = all.ends()[edge];
        super::push(&mut list, u, v, all.weights().get(edge).map(|&weight| weight.into()));
    }
    parsed.original.ends = all.ends().into();
    parsed.original.keep_edges(&kept);
    (parsed.edges, parsed.original.dot) = (vec![list], None);
    filtering.unfiltered = Some(simple_graph(parsed.vertices.len(), vec![all], reader)?);
    Ok(filtering)
}
