//! The centre and the scale that given positions imply.

use std::collections::VecDeque;

use batchlayout_graph::Adjacency;

use super::{Anchors, Role};
use crate::parts::sample::median;

/// f64 still tells the ends of an edge well apart if it is this share of the centre's offset.
const RESOLVABLE: f64 = 1e-9;

impl<const D: usize> Anchors<D> {
    /// The median of the given points among `vertices`, and their median distance from it (0 if all coincide).
    pub fn centre_and_spread(&self, vertices: impl Iterator<Item = usize> + Clone) -> ([f64; D], f64) {
        let points = vertices.filter(|&v| self.roles[v] != Role::Free).map(|v| self.points[v]);
        let centre = std::array::from_fn(|axis| median(points.clone().map(|p| p[axis])).unwrap_or(0.0));
        (centre, median(points.map(|p| apart(p, centre)).filter(|&d| d > 0.0)).unwrap_or(0.0))
    }

    /// The length of an edge that the given positions imply: the median distance per hop. Failing that, what
    /// would fill their extent.
    pub fn edge_length(&self, rows: Adjacency) -> Option<f64> {
        let n = self.roles.len();
        let (centre, spread) = self.centre_and_spread(0..n);
        let per_hop = self.distances_per_hop(rows).into_iter().filter(|&length| length > 0.0);
        let length = median(per_hop).unwrap_or(spread / (n as f64).sqrt());
        let resolvable = RESOLVABLE * apart(centre, [0.0; D]);
        if length > 0.0 || resolvable > 1.0 {
            Some(length.max(resolvable).clamp(1e-300, 1e300))
        } else {
            None
        }
    }

    /// Measures the distance for each hop between each given vertex and its nearest given ones in the graph. Regions grow from
    /// all at once, and
    /// a path is found where two touch.
    fn distances_per_hop(&self, rows: Adjacency) -> Vec<f64> {
        let n = self.roles.len();
        let mut queue: VecDeque<usize> = (0..n).filter(|&v| self.roles[v] != Role::Free).collect();
        let mut nearest: Vec<Option<(u32, f32)>> = vec![None; n];
        for &v in &queue {
            nearest[v] = Some((v as u32, 0.0));
        }
        let mut fewest_hops = vec![f32::INFINITY; n];
        let mut per_hop = Vec::new();
        while let Some(u) = queue.pop_front() {
            let Some((own, hops)) = nearest[u] else { continue };
            for entry in rows.row(u) {
                let v = rows.entries()[entry] as usize;
                let hops = hops + rows.value(entry);
                match nearest[v] {
                    None => {
                        nearest[v] = Some((own, hops));
                        queue.push_back(v);
                    }
                    // Longer paths between two regions are detours, and would understate the length.
                    Some((other, more)) if other != own && hops + more <= fewest_hops[own as usize] => {
                        fewest_hops[own as usize] = hops + more;
                        let distance = apart(self.points[own as usize], self.points[other as usize]);
                        per_hop.push(distance / f64::from(hops + more));
                    }
                    Some(_) => {}
                }
            }
        }
        per_hop
    }
}

fn apart<const D: usize>(a: [f64; D], b: [f64; D]) -> f64 {
    (0..D).fold(0.0, |sum, axis| libm::hypot(sum, a[axis] - b[axis])).min(f64::MAX)
}
