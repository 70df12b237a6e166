//! The order in which a format that nests its groups writes them and the vertices.

use batchlayout_graph::Nesting;

use super::LayoutWriter;
use crate::syntax::keys::GROUP_PREFIX;

#[derive(Clone, Copy)]
pub(super) enum Step {
    Vertex(usize),
    Open(usize),
    Close(usize),
}

/// Vertices keep their order as far as they can: a group comes where its first member would.
pub(super) fn nested_order(nesting: &Nesting, vertex_count: usize) -> Vec<Step> {
    let mut contents = vec![Vec::new(); nesting.len() + 1];
    let mut is_listed = vec![false; nesting.len()];
    let place = |group: Option<usize>| group.unwrap_or(nesting.len());
    for v in 0..vertex_count {
        contents[place(nesting.group_of(v))].push(Step::Vertex(v));
        for group in nesting.outwards(nesting.group_of(v)) {
            if !std::mem::replace(&mut is_listed[group], true) {
                contents[place(nesting.parent(group))].push(Step::Open(group));
            }
        }
    }
    let mut order = Vec::new();
    let mut waiting: Vec<Step> = contents[nesting.len()].iter().rev().copied().collect();
    while let Some(step) = waiting.pop() {
        order.push(step);
        if let Step::Open(group) = step {
            waiting.push(Step::Close(group));
            waiting.extend(contents[group].iter().rev());
        }
    }
    order
}

impl LayoutWriter<'_> {
    /// That of the vertex which stands for it, or else one that our reader knows for no vertex.
    pub(super) fn group_id(&self, group: usize) -> String {
        match self.nesting.groups()[group].vertex {
            Some(v) => self.vertices.id(v as usize).into(),
            None => format!("{GROUP_PREFIX}{group}"),
        }
    }

    /// The middle of each group's members, as written.
    pub(super) fn group_centres(&self) -> Vec<[f64; 2]> {
        let point = |v: usize| [[0, 1].map(|axis| self.scale * self.positions.point(v)[axis]); 2];
        let boxes = self
            .nesting
            .boxes((0..self.vertices.len()).map(point), &vec![Default::default(); self.nesting.len()]);
        boxes.into_iter().map(|[low, high]| [0, 1].map(|k| low[k] / 2.0 + high[k] / 2.0)).collect()
    }
}
