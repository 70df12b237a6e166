//! Edges with the same ends, which must run apart.

use batchlayout_graph::geometry::{direction, distance, normal, reach};

use crate::edge::MIDDLE;
use crate::{Edge, Point};

/// The distance between two lanes is this share of their length, within these numbers of gaps.
const SHARE: f64 = 0.16;
const SPACINGS: [f64; 2] = [1.55, 4.9];
/// All lanes together are at most this wide, beside their length.
const WIDEST: f64 = 0.8;

/// The numbers of the edges that have the same ends and ports.
pub(crate) fn sheaves(edges: &[Edge]) -> Vec<Vec<usize>> {
    let key = |&number: &usize| {
        let Edge { ends: [u, v], ports, .. } = edges[number];
        let bits = |end: usize| {
            let port = ports[end].filter(|_| !edges[number].is_loop());
            port.map(|port| {
                [port.field.map(|field| field.0), port.side].map(|part| part.map(|at| at.map(f64::to_bits)))
            })
        };
        if u <= v { (u, v, bits(0), bits(1)) } else { (v, u, bits(1), bits(0)) }
    };
    let mut order: Vec<usize> = (0..edges.len()).collect();
    // Those that run one way lie side by side.
    order.sort_by_cached_key(|number| (key(number), edges[*number].ends[0] > edges[*number].ends[1]));
    order.chunk_by(|a, b| key(a) == key(b)).map(<[usize]>::to_vec).collect()
}

/// How far each edge of a sheaf bulges, to the left of the way from its lower shape to its higher one.
pub(crate) fn bulges(edges: &[Edge], sheaf: &[usize], [from, to]: [Point; 2], gap: f64) -> Vec<f64> {
    let (length, count) = (distance(from, to), sheaf.len() as f64);
    let usual = (SHARE * length).clamp(SPACINGS[0] * gap, SPACINGS[1] * gap).min(WIDEST * length / count);
    // The outermost labels lie outside, and each other one needs room beside its lane.
    let aside = normal(direction(from, to));
    let labels = sheaf.iter().filter_map(|&edge| edges[edge].labels[MIDDLE]).filter(|_| sheaf.len() > 2);
    let spacing =
        labels.map(|size| (reach(size, aside) + 1.5 * gap).min(2.0 * length / count)).fold(usual, f64::max);
    (0..sheaf.len()).map(|lane| spacing * (lane as f64 - (count - 1.0) / 2.0)).collect()
}
