//! Arranging a new layout for the sizes of its vertices, labels and boxes. Each part that edges and groups connect is searched
//! alone, and the parts are packed.

use batchlayout_finish::{Body, Boxes, Effort, arrange};
use batchlayout_graph::internal::{Rows, inverse, picked};
use batchlayout_graph::nesting::{NOWHERE, union};
use batchlayout_graph::{Nesting, watch};
use batchlayout_overlap::Error;
use batchlayout_render::{Footprint, Plan};
use rayon::prelude::*;

use crate::components::{Extent, Item, pack};
use crate::methods::finishing_share;
use crate::{Components, Graph, Positions, Simd};

/// In the plan's gaps: the air between two parts, besides that around their vertices.
const BETWEEN_PARTS: f64 = 2.0;
/// The same for what edges and vertices should keep from other vertices, besides that air.
const CLEARANCE: f32 = 0.8;

/// What a search needs to know of the layout that it starts from.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Freedom {
    pub seed: u64,
    pub simd: Simd,
    /// Whether the layout shows more than the paths do: communities or weights.
    pub keeps_shape: bool,
}

/// Positions in the plan's units, at which nothing overlaps. Without boxes, a unit of the layout gets at least `least_scale` of them.
pub(super) fn arranged(
    plan: &Plan,
    layout: &Positions,
    least_scale: f64,
    freedom: Freedom,
) -> Result<Positions, Error> {
    let (graph, n) = (plan.graph(), layout.len());
    let (nesting, trims) = plan.boxed_groups();
    let bodies: Vec<Body> = plan.footprints().iter().map(body).collect();
    let rooms = plan.edge_rooms();
    let parts = parts(graph, nesting);
    let places = inverse(parts.in_order());
    let stands_upright = plan.has_upright_ports();
    let point = |v: u32| {
        let [x, y] = [0, 1].map(|k| layout.point(v as usize)[k] as f32);
        if stands_upright { [y, -x] } else { [x, y] }
    };
    let should_stop = &|| {
        watch::checkpoint();
        false
    };
    let of_part = |part: usize| {
        let members = parts.vertices(part);
        let rows = Rows::of_component(graph.adjacency().with_values(None), members, &places);
        let (own_bodies, own_nesting) = (picked(&bodies, members), nesting.selected(members));
        let own_trims: Vec<_> = nesting.around(members).into_iter().map(|group| trims[group]).collect();
        let boxes = Boxes {
            rows: rows.view(),
            bodies: &own_bodies,
            room: &|u, v| rooms.get(&[members[u.min(v)], members[u.max(v)]]).copied().unwrap_or_default(),
            clearance: CLEARANCE * plan.gap(),
            nesting: &own_nesting,
            trims: &own_trims,
            keeps_shape: freedom.keeps_shape,
            least_scale: if own_nesting.is_empty() { least_scale as f32 } else { 0.0 },
            longest: plan.longest(),
        };
        let drawn: Vec<[f32; 2]> = members.iter().map(|&v| point(v)).collect();
        let effort = Effort {
            share: finishing_share(members.len(), n),
            seed: freedom.seed,
            simd: freedom.simd,
            should_stop,
        };
        let points = arrange(&boxes, &drawn, effort)?;
        let areas = || own_bodies.iter().zip(&points).map(|(body, &at)| body.area(at));
        let [low, high] = areas().chain(own_nesting.boxes(areas(), &own_trims)).fold(NOWHERE, union);
        Ok((points, Item { extent: Extent { low, high }, edge: BETWEEN_PARTS * f64::from(plan.gap()) }))
    };
    let all: Vec<(Vec<[f32; 2]>, Item)> =
        (0..parts.count()).into_par_iter().map(of_part).collect::<Result<_, Error>>()?;
    let (points, items): (Vec<_>, Vec<_>) = all.into_iter().unzip();
    let mut placed = vec![[0.0; 2]; n];
    for ((members, points), shift) in parts.iter().zip(points).zip(pack(&items, None).0) {
        for (&v, point) in members.iter().zip(points) {
            placed[v as usize] = [0, 1].map(|k| f64::from(point[k]) + shift[k]);
        }
    }
    Positions::new(2, placed.into_flattened()).map_err(|error| Error::Invalid(error.to_string()))
}

fn body(footprint: &Footprint) -> Body {
    let half = footprint.size.map(|side| side as f32 / 2.0);
    let (core, radius) = if footprint.is_round { ([0.0; 2], half[0]) } else { (half, 0.0) };
    Body { core, radius, offset: footprint.offset.map(|shift| shift as f32) }
}

/// The members of an outermost group are one part.
fn parts(graph: &Graph, nesting: &Nesting) -> Components {
    let mut first_members = vec![None; nesting.len()];
    let tie = |v: u32| Some((*first_members[nesting.outermost(v as usize)?].get_or_insert(v), v));
    let ties = (0..graph.vertex_count() as u32).filter_map(tie);
    let tied =
        Graph::from_edges(graph.vertex_count(), graph.edges().chain(ties)).expect("its ends are the graph's");
    Components::in_rising_order(&tied)
}
