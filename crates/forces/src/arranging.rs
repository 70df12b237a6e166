//! Arranging a new layout for the sizes of its vertices, labels and boxes. Each part that edges and groups connect is searched
//! alone, and the parts are packed.

use std::collections::HashMap;

use batchlayout_graph::Nesting;
use batchlayout_graph::geometry::{NOWHERE, union};
use batchlayout_graph::nesting::Trim;
use batchlayout_graph::primitives::{Rows, inverse, picked};
use batchlayout_overlap::Error;
use rayon::prelude::*;

use crate::components::{Item, pack};
use crate::finish::{self, Body, Boxes, Effort};
use crate::methods::finishing_share;
use crate::{Components, Graph, Positions, Simd};

/// Two parts keep so many gaps between them, besides the air around their vertices.
const BETWEEN_PARTS: f64 = 2.0;
/// Edges and vertices keep so many gaps from other vertices, besides that air.
const CLEARANCE: f32 = 0.8;

/// What [`arrange`] must make room for. All lengths are in one unit, and y runs upwards.
pub struct Arrangement<'a> {
    /// What each vertex covers.
    pub bodies: &'a [Body],
    /// The width or the height to keep free between two neighbours, of which the lower comes first.
    pub rooms: &'a HashMap<[u32; 2], [f32; 2]>,
    /// The groups that get boxes.
    pub nesting: &'a Nesting,
    /// What each of those boxes needs around its content.
    pub trims: &'a [Trim],
    /// What an edge keeps from a vertex that it passes.
    pub gap: f32,
    /// A thin drawing that is longer than this is folded.
    pub longest: f32,
    /// Where there are no boxes, a unit of the layout becomes at least so long.
    pub least_scale: f64,
    /// Whether the layout is turned by a quarter first, to stand upright.
    pub stands_upright: bool,
    /// Whether the layout shows communities or weights, and so must keep its shape.
    pub keeps_shape: bool,
    /// The seed of the search.
    pub seed: u64,
    /// The instruction set of the search.
    pub simd: Simd,
}

/// Rearranges a 2D layout of up to a few thousand vertices, so that nothing overlaps and few edges cross.
pub fn arrange(graph: &Graph, layout: &Positions, wanted: &Arrangement) -> Result<Positions, Error> {
    let &Arrangement { bodies, rooms, nesting, trims, gap, least_scale, stands_upright, .. } = wanted;
    let n = layout.len();
    let parts = parts(graph, nesting);
    let places = inverse(parts.in_order());
    let point = |v: u32| {
        let [x, y] = [0, 1].map(|k| layout.point(v as usize)[k] as f32);
        if stands_upright { [y, -x] } else { [x, y] }
    };

    let of_part = |part: usize| {
        let members = parts.vertices(part);
        let rows = Rows::of_component(graph.adjacency().with_values(None), members, &places);
        let (own_bodies, own_nesting) = (picked(bodies, members), nesting.selected(members));
        let own_trims: Vec<_> = nesting.around(members).into_iter().map(|group| trims[group]).collect();
        let boxes = Boxes {
            rows: rows.view(),
            bodies: &own_bodies,
            room: &|u, v| rooms.get(&[members[u.min(v)], members[u.max(v)]]).copied().unwrap_or_default(),
            clearance: CLEARANCE * gap,
            nesting: &own_nesting,
            trims: &own_trims,
            keeps_shape: wanted.keeps_shape,
            least_scale: if own_nesting.is_empty() { least_scale as f32 } else { 0.0 },
            longest: wanted.longest,
        };
        let drawn: Vec<[f32; 2]> = members.iter().map(|&v| point(v)).collect();
        let effort = Effort {
            share: finishing_share(members.len(), n),
            seed: wanted.seed,
            simd: wanted.simd,
            deadline: None,
        };
        let points = finish::arrange(&boxes, &drawn, effort)?;
        let areas = || own_bodies.iter().zip(&points).map(|(body, &at)| body.area(at));
        let [low, high] = areas().chain(own_nesting.boxes(areas(), &own_trims)).fold(NOWHERE, union);
        Ok((points, Item { extent: [low, high], edge: BETWEEN_PARTS * f64::from(gap) }))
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

/// The members of an outermost group are one part.
fn parts(graph: &Graph, nesting: &Nesting) -> Components {
    let mut first_members = vec![None; nesting.len()];
    let tie = |v: u32| Some((*first_members[nesting.outermost(v as usize)?].get_or_insert(v), v));
    let ties = (0..graph.vertex_count() as u32).filter_map(tie);
    let tied =
        Graph::from_edges(graph.vertex_count(), graph.edges().chain(ties)).expect("its ends are the graph's");
    Components::in_rising_order(&tied)
}
