//! The positions that a caller gives, as a start or as pins, and the frame that they imply.
//!
//! Forces are computed in f32 near the origin, with edges near length 1. Given positions may be at any
//! scale and offset, so they are moved into such a frame and the result is moved back.

use std::array::from_fn;
use std::collections::VecDeque;

use batchlayout_graph::{Adjacency, Random};

use crate::point::{mean, median, plus};
use crate::{Graph, GraphError, Options};

/// Given points are drawn in to this many units from the origin, where f32 still resolves a fraction of one.
const REACH: f64 = 1e6;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Free,
    Started,
    Pinned,
}

pub(crate) struct Given<const D: usize> {
    pub roles: Vec<Role>,
    /// Meaningful where the role is not `Free`.
    pub points: Vec<[f64; D]>,
    pub has_free: bool,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Frame<const D: usize> {
    pub origin: [f64; D],
    pub unit: f64,
}

impl<const D: usize> Frame<D> {
    pub fn inward(&self, point: [f64; D]) -> [f32; D] {
        from_fn(|axis| ((point[axis] - self.origin[axis]) / self.unit).clamp(-REACH, REACH) as f32)
    }

    pub fn outward(&self, point: [f32; D]) -> [f64; D] {
        from_fn(|axis| (self.origin[axis] + self.unit * f64::from(point[axis])).clamp(f64::MIN, f64::MAX))
    }
}

impl<const D: usize> Given<D> {
    /// `None` if nothing is given. A 2D position has z = 0 in a 3D layout.
    pub fn new(graph: &Graph, options: &Options) -> Result<Option<Self>, GraphError> {
        let n = graph.vertex_count();
        let mut given = None;
        for (placement, role, name) in
            [(&options.start, Role::Started, "start"), (&options.pins, Role::Pinned, "pins")]
        {
            for (v, point) in placement.iter().flat_map(|placement| placement.iter()) {
                if point.len() > D {
                    return Err(GraphError::Invalid(format!(
                        "3D positions in the {name} do not fit a 2D layout"
                    )));
                }
                if v >= n {
                    return Err(GraphError::VertexOutOfRange(v as u64, n));
                }
                let given = given.get_or_insert_with(|| Self {
                    roles: vec![Role::Free; n],
                    points: vec![[0.0; D]; n],
                    has_free: true,
                });
                (given.roles[v], given.points[v]) =
                    (role, from_fn(|axis| point.get(axis).copied().unwrap_or(0.0)));
            }
        }
        Ok(given.map(|given: Self| Self { has_free: given.has(Role::Free), ..given }))
    }

    pub fn complete(&self) -> Option<Vec<[f64; D]>> {
        (!self.has_free).then(|| self.points.clone())
    }

    pub fn has(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    pub fn restore_pins(&self, points: &mut [[f64; D]]) {
        (0..points.len()).filter(|&v| self.roles[v] == Role::Pinned).for_each(|v| points[v] = self.points[v]);
    }

    /// The median of the given points among `vertices`, and their median distance from it (0 if all coincide).
    pub fn centre_and_spread(&self, vertices: impl Iterator<Item = usize> + Clone) -> ([f64; D], f64) {
        let points = vertices.filter(|&v| self.roles[v] != Role::Free).map(|v| self.points[v]);
        let centre = from_fn(|axis| median(points.clone().map(|p| p[axis])).unwrap_or(0.0));
        (centre, median(points.map(|p| apart(p, centre)).filter(|&d| d > 0.0)).unwrap_or(0.0))
    }

    /// The length of an edge that the given positions imply: the median, over given vertices and their
    /// nearest given ones in the graph, of the distance per hop. Failing that, what would fill their extent.
    pub fn edge_length(&self, rows: Adjacency) -> Option<f64> {
        let n = self.roles.len();
        let mut nearest: Vec<Option<(u32, f32)>> =
            (0..n).map(|v| (self.roles[v] != Role::Free).then_some((v as u32, 0.0))).collect();
        let mut queue: VecDeque<usize> = (0..n).filter(|&v| nearest[v].is_some()).collect();
        let (mut fewest_hops, mut per_hop) = (vec![f32::INFINITY; n], Vec::new());
        while let Some(u) = queue.pop_front() {
            let Some((own, hops)) = nearest[u] else { continue };
            for entry in rows.row(u) {
                let (v, hops) = (rows.entries()[entry] as usize, hops + rows.value(entry));
                match nearest[v] {
                    None => {
                        nearest[v] = Some((own, hops));
                        queue.push_back(v);
                    }
                    // Longer paths between two regions are detours, and would understate the length.
                    Some((other, more)) if other != own && hops + more <= fewest_hops[own as usize] => {
                        fewest_hops[own as usize] = hops + more;
                        per_hop.push(
                            apart(self.points[own as usize], self.points[other as usize])
                                / f64::from(hops + more),
                        );
                    }
                    Some(_) => {}
                }
            }
        }
        let (centre, spread) = self.centre_and_spread(0..n);
        let length =
            median(per_hop.into_iter().filter(|&length| length > 0.0)).unwrap_or(spread / (n as f64).sqrt());
        // Below this, f64 could not tell neighbours apart at the centre's offset.
        let resolvable = 1e-9 * apart(centre, [0.0; D]);
        (length > 0.0 || resolvable > 1.0).then(|| length.max(resolvable).clamp(1e-300, 1e300))
    }
}

fn apart<const D: usize>(a: [f64; D], b: [f64; D]) -> f64 {
    (0..D).fold(0.0, |sum, axis| libm::hypot(sum, a[axis] - b[axis])).min(f64::MAX)
}

/// Gives each vertex that is not `known` the mean value of its neighbours, spreading out from the known ones.
/// Returns which vertices were reached.
pub(crate) fn interpolate<const D: usize>(
    rows: Adjacency,
    values: &mut [[f32; D]],
    known: impl Fn(usize) -> bool,
) -> Vec<bool> {
    const SMOOTHING_SWEEPS: usize = 10;
    let mut reached: Vec<bool> = (0..values.len()).map(known).collect();
    let mut order: Vec<usize> = (0..values.len()).filter(|&v| reached[v]).collect();
    let (known_count, mut head) = (order.len(), 0);
    while let Some(&u) = order.get(head) {
        for v in rows.neighbours(u).iter().map(|&v| v as usize) {
            if !std::mem::replace(&mut reached[v], true) {
                values[v] = values[u];
                order.push(v);
            }
        }
        head += 1;
    }
    for _ in 0..SMOOTHING_SWEEPS {
        for &v in &order[known_count..] {
            values[v] = mean(rows.neighbours(v).iter().map(|&u| values[u as usize]));
        }
    }
    reached
}

/// Moves the `chosen` points by up to `radius`.
pub(crate) fn jitter<const D: usize>(
    points: &mut [[f32; D]],
    radius: f32,
    seed: u64,
    chosen: impl Fn(usize) -> bool,
) {
    let mut random = Random::new(seed, points.len() as u64);
    (0..points.len())
        .filter(|&v| chosen(v))
        .for_each(|v| points[v] = plus(points[v], radius, random.in_ball()));
}

/// Whether the points lie on a line, or in 3D on a plane: forces would never take them off it.
pub(crate) fn is_flat<const D: usize>(points: &[[f32; D]]) -> bool {
    crate::Positions::new(D, points.as_flattened().iter().map(|&c| c.into()).collect()).is_ok_and(
        |positions| {
            let turned = positions.along_principal_axes();
            let extent = |axis: usize| turned.points().fold(0.0, |most, p| p[axis].abs().max(most));
            extent(D - 1) <= 1e-5 * extent(0)
        },
    )
}
