//! Laying a plan's marks out in layers.

use std::sync::Arc;

use batchlayout_graph::look::{NamedRanks, RankRule};
use batchlayout_layers::{Details, Edge, Flow, Layers, Layout};
use batchlayout_render::{Footprint, Plan, PlannedEdge};

use super::Error;
use crate::Positions;
use crate::methods::layers::{depths, oriented, weights_of};

/// In ems: what neighbours in a rank keep between them.
const GAP: f64 = 1.1;

/// All that a drawing in layers depends on, besides a plan.
#[derive(Debug, Clone)]
pub(crate) struct Layering {
    pub flow: Flow,
    pub seed: u64,
    pub rules: Vec<RankRule>,
    pub ranks: Option<Arc<NamedRanks>>,
    pub uses_weights: bool,
    /// Whether it means anything which end of an edge comes first; and whether that holds in an undirected tree too.
    pub is_oriented: bool,
    pub keeps_orientation: bool,
}

impl Layering {
    /// In the plan's units.
    pub fn lay_out(&self, plan: &Plan) -> Result<(Positions, Layout), Error> {
        let around_the_vertex = |own: &Footprint| [0, 1].map(|k| own.size[k] + 2.0 * own.offset[k].abs());
        let [sizes, rooms] = [plan.bare_footprints(), plan.footprints()]
            .map(|all| Vec::from_iter(all.iter().map(around_the_vertex)));
        let (nesting, trims) = plan.boxed_groups();
        let ranks = self.ranks.as_ref().map_or(&[][..], |ranks| &ranks.of_vertices);
        let details = Details { rooms: &rooms, nesting, trims: &trims, rules: &self.rules, ranks };
        let layers = Layers::new(GAP * plan.em()).flow(self.flow).seed(self.seed).bends(plan.has_bends());
        let layout = layers
            .lay_out_with(&sizes, &self.edges(plan), details)
            .map_err(|error| Error(error.to_string()))?;
        let positions = Positions::new(2, layout.centres().as_flattened().into());
        Ok((positions.map_err(|error| Error(error.to_string()))?, layout))
    }

    fn edges(&self, plan: &Plan) -> Vec<Edge> {
        let graph = plan.graph();
        let weight = self.uses_weights.then(|| weights_of(graph));
        let depths = (!self.is_oriented).then(|| depths(graph));
        let edge = |own: PlannedEdge| {
            let [source, target] = own.ends;
            let edge = Edge::new(source, target).directed(own.is_directed || self.keeps_orientation);
            let edge = edge.span(own.ranking.span).constrains(own.ranking.constrains);
            let edge = depths.as_ref().map_or(edge, |depths| oriented(own.ends, depths));
            let weight = weight.as_ref().map_or(own.ranking.weight.into(), |weight| weight(own.ends));
            edge.weight(weight.min(1e6)).label(own.label).ports(own.ports).seen(own.is_seen)
        };
        plan.planned_edges().map(edge).collect()
    }
}
