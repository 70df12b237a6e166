//! Giving every vertex room of its own, where springs have pressed vertices together all the same.
//!
//! The many edges of a clique outweigh any repulsion that suits the rest of the picture. So here the edges rest, and
//! each vertex is tied to its place instead. The vertices repel as charges do. That adds the same area around
//! each, so a pile of any size opens into an even disc, and the rest of the picture hardly changes.

use batchlayout_graph::Adjacency;
use batchlayout_graph::geometry::{distance, minus, plus};
use batchlayout_tree::field::{Field, FieldLaw};
use rayon::prelude::*;

use crate::control::Control;
use crate::parts::CHUNK;
use crate::parts::jitter::jitter;
use crate::parts::sample::{even_spacing, few_entries, median};
use crate::parts::tethers::Tethers;
use crate::tuning;
use crate::tuning::{blend, ramp};

/// A coarser sum would take a leaf for one mass even right beside one of its points.
const THETA: f32 = 1.2;
const MOMENTUM: f32 = 0.5;

/// `field` has been used on these vertices.
pub(super) fn make_room<const D: usize>(
    positions: &mut [[f32; D]],
    room: &Room,
    tethers: Option<&Tethers<D>>,
    field: &mut Field<D>,
    control: &Control,
) {
    if room.most_iterations == 0 {
        return;
    }
    field.set_theta(THETA);
    let mut spacing = room.spacing(positions);
    if spacing == 0.0 || room.is_given(positions, spacing, field) {
        return;
    }
    let is_free = |v: usize| tethers.is_none_or(|tethers| tethers.strengths[v] < 1.0);
    let places = positions.to_vec();
    let page_spacing = even_spacing(positions);
    let mut velocities = vec![[0.0; D]; positions.len()];
    jitter(positions, 0.01 * tuning::ROOM * spacing, control.seed, is_free);
    for _ in 0..room.most_iterations {
        let unit = tuning::ROOM * spacing.min(page_spacing);
        let law = FieldLaw { exponent: 1.0 - D as f32, softening: 0.0, unit };
        if !field.repel(positions, None, law, &|| control.should_stop()) {
            return;
        }
        let vertices = positions.par_iter_mut().zip(&mut velocities).enumerate().with_min_len(2 * CHUNK);
        vertices.filter(|&(v, _)| is_free(v)).for_each(|(v, (point, velocity))| {
            let push = field.push(v);
            let force = plus(push.force, 1.0, minus(places[v], *point));
            *velocity = plus(velocity.map(|c| MOMENTUM * c), 1.0 / (1.0 + push.stiffness), force);
            *point = plus(*point, 1.0, *velocity);
        });
        spacing = room.spacing(positions);
        if room.is_given(positions, spacing, field) {
            return;
        }
    }
}

/// How much room the vertices of a picture should have.
pub(super) struct Room {
    /// The slots of some edges' ends.
    edges: Vec<[u32; 2]>,
    /// The typical edge before the level was relaxed.
    first_edge: f32,
    edges_for_each: f32,
    /// How far the picture is seen by zooming in, from 0 to 1.
    zoom: f32,
    /// The share of crowded vertices that is let pass.
    tolerated: f64,
    most_iterations: usize,
}

impl Room {
    pub fn new(rows: Adjacency, slots: &[u32], first_edge: f32) -> Self {
        let n = rows.vertex_count();
        let zoom = ramp(n, tuning::ZOOMED);
        let ends = |(u, entry): (usize, usize)| [slots[u], slots[rows.entries()[entry] as usize]];
        Self {
            edges: few_entries(rows).map(ends).collect(),
            first_edge,
            edges_for_each: (rows.entries().len() as f32 / (2 * n) as f32).max(1.0),
            zoom,
            tolerated: blend(tuning::TOLERATED, tuning::TOLERATED_IF_ZOOMED, zoom).into(),
            most_iterations: blend(tuning::SPACING_ITERATIONS, 0.0, ramp(n, tuning::UNSPACED)) as usize,
        }
    }

    /// The even spacing, unless the page is nearly empty, as around a ring. A vertex with few edges has all the room
    /// that it can get once it is an edge away from the others, and to push further would crumple the ring. A clique's
    /// edges grow as it opens, so it goes on. In a picture that is seen by zooming in, the edges alone set the scale.
    fn spacing<const D: usize>(&self, positions: &[[f32; D]]) -> f32 {
        let length = |&[u, v]: &[u32; 2]| f64::from(distance(positions[u as usize], positions[v as usize]));
        let edge = median(self.edges.iter().map(length)).unwrap_or(0.0) as f32;
        let scale = blend(edge.max(self.first_edge) * self.edges_for_each, self.first_edge, self.zoom);
        even_spacing(positions).min(tuning::WIDEST_SPACING * scale)
    }

    fn is_given<const D: usize>(&self, positions: &[[f32; D]], spacing: f32, field: &mut Field<D>) -> bool {
        let n = positions.len();
        let distance = tuning::CROWDED * spacing;
        if field.crowded_share(positions, distance) > self.tolerated {
            return false;
        }
        if n >= tuning::ZOOMED[0] {
            return true;
        }
        // That quick look misses some. Under a steep law, any vertex within the unit makes a stiffness of 1 or more.
        field.repel(positions, None, FieldLaw { exponent: -3.0, softening: 0.0, unit: distance }, &|| false);
        (0..n).filter(|&v| field.push(v).stiffness >= 1.0).count() as f64 <= 2.0 * self.tolerated * n as f64
    }
}
