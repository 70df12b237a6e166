//! Giving every vertex room of its own, where springs have pressed vertices together all the same.
//!
//! The many edges of a clique outweigh any repulsion that suits the rest of the picture. So here the edges rest, and
//! each vertex is tied to its place instead. The vertices repel as charges do. That adds the same area around
//! each, so a pile of any size opens into an even disc, and the rest of the picture hardly changes.

use batchlayout_kernels::point::{minus, plus};
use batchlayout_tree::field::{Field, FieldLaw};
use rayon::prelude::*;

use crate::control::Control;
use crate::parts::CHUNK;
use crate::parts::jitter::jitter;
use crate::parts::sample::even_spacing;
use crate::parts::tethers::Tethers;

/// In even spacings: the distance within which a vertex is crowded, and the radius of the room that each gets.
const CROWDED: f32 = 0.072;
const ROOM: f32 = 0.1;
/// The share of crowded vertices that is let pass.
const TOLERATED: f64 = 0.002;
/// From this many vertices on, a picture has fewer pixels than it would take to tell them all apart.
const LARGE: usize = 100_000;
const TOLERATED_IF_LARGE: f64 = 0.007;
/// In typical edges, the most that counts as the even spacing there.
const WIDEST_IF_LARGE: f32 = 2.5;
/// A pile grows by about half in an iteration, so this is enough for any.
const MOST_ITERATIONS: usize = 60;
/// A coarser sum would take a leaf for one mass even right beside one of its points.
const THETA: f32 = 1.2;
const MOMENTUM: f32 = 0.5;

/// `field` has been used on these vertices.
pub(super) fn make_room<const D: usize>(
    positions: &mut [[f32; D]],
    edge: f32,
    tethers: Option<&Tethers<D>>,
    field: &mut Field<D>,
    control: &Control,
) {
    field.set_theta(THETA);
    let spacing = spacing_of(positions, edge);
    let law = FieldLaw { exponent: 1.0 - D as f32, softening: 0.0, unit: ROOM * spacing };
    if spacing == 0.0 || is_roomy(positions, edge, field) {
        return;
    }
    let is_free = |v: usize| tethers.is_none_or(|tethers| tethers.strengths[v] < 1.0);
    let places = positions.to_vec();
    let mut velocities = vec![[0.0; D]; positions.len()];
    jitter(positions, 0.01 * law.unit, control.seed, is_free);
    for _ in 0..MOST_ITERATIONS {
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
        if is_roomy(positions, edge, field) {
            return;
        }
    }
}

/// A large picture is seen by zooming in, and there its edges set the scale, however much of the page is empty.
fn spacing_of<const D: usize>(positions: &[[f32; D]], edge: f32) -> f32 {
    let even = even_spacing(positions);
    if positions.len() >= LARGE { even.min(WIDEST_IF_LARGE * edge) } else { even }
}

fn is_roomy<const D: usize>(positions: &[[f32; D]], edge: f32, field: &mut Field<D>) -> bool {
    let n = positions.len();
    let distance = CROWDED * spacing_of(positions, edge);
    if n >= LARGE {
        return field.crowded_share(positions, distance) <= TOLERATED_IF_LARGE;
    }
    if field.crowded_share(positions, distance) > TOLERATED {
        return false;
    }
    // That quick look misses some. Under a steep law, any vertex within the unit makes a stiffness of 1 or more.
    field.repel(positions, None, FieldLaw { exponent: -3.0, softening: 0.0, unit: distance }, &|| false);
    (0..n).filter(|&v| field.push(v).stiffness >= 1.0).count() as f64 <= 2.0 * TOLERATED * n as f64
}
