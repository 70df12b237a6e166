//! The paper's greedy start: a depth-first walk that sets each vertex's neighbours on a circle around it.

use std::f64::consts::TAU;

use batchlayout_graph::primitives::stream;
use batchlayout_graph::{Adjacency, Random};

use crate::{RADIUS, separate};

/// The greedy start, scaled to a box 6 wide, in O(n + m). The rows' values are not used.
pub fn greedy<const D: usize>(rows: Adjacency, seed: u64) -> Vec<[f32; D]> {
    let n = rows.vertex_count();
    let mut random = Random::new(seed, stream::START);
    let mut points = vec![[0f32; D]; n];
    let mut seen = vec![false; n];
    let mut stack = Vec::new();
    for root in 0..n {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        if root > 0 {
            points[root] = random.in_ball().map(|c| c * (n as f32).sqrt());
        }
        stack.push(root);
        while let Some(u) = stack.pop() {
            let mut angle = 0.0;
            for v in rows.neighbours(u).iter().map(|&v| v as usize) {
                if !std::mem::replace(&mut seen[v], true) {
                    let height = if D > 2 { 2.0 * random.unit() - 1.0 } else { 0.0 };
                    let step = [libm::cos(angle), libm::sin(angle), height];
                    points[v] = std::array::from_fn(|axis| points[u][axis] + step[axis] as f32);
                    stack.push(v);
                    angle += TAU / rows.row(u).len() as f64;
                }
            }
        }
    }
    for axis in 0..D {
        let (low, high) =
            points.iter().fold((f32::MAX, f32::MIN), |(low, high), p| (low.min(p[axis]), high.max(p[axis])));
        let scale = 2.0 * RADIUS / (high - low).max(1.0);
        for point in &mut points {
            // The walk lays a path on a line, which no force would ever leave.
            point[axis] = (point[axis] - (low + high) / 2.0) * scale + 2e-3 * (random.unit() - 0.5) as f32;
        }
    }
    separate(&mut points, 1e-3, seed, |_| true);
    points
}
