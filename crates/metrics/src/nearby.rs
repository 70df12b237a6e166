//! What lies right beside each vertex: whether another hides it, and whether they are of its class.

use batchlayout_graph::{Components, Graph};
use rayon::prelude::*;

use crate::nearest::Nearest;

/// A vertex is hidden by another within this share of the even spacing.
const HIDING: f64 = 0.05;
/// The share of the points at each end of an axis that the even spacing leaves out.
const TAIL: f64 = 0.01;
/// The nearest points that purity looks at.
const NEAREST: usize = 10;
const POINTS_PER_TASK: usize = 256;

/// In the largest component, the share of the vertices that another one hides.
pub(crate) fn hidden(graph: &Graph, points: &[[f64; 3]], dimensions: usize) -> f64 {
    let points: Vec<[f64; 3]> = Components::of(graph).largest().iter().map(|&v| points[v as usize]).collect();
    if points.len() < 2 {
        return 0.0;
    }
    let volume: f64 =
        (0..dimensions).map(|axis| inner_extent(points.iter().map(|p| p[axis]).collect())).product();
    let each = volume / points.len() as f64;
    let reach = HIDING * if dimensions == 2 { each.sqrt() } else { libm::cbrt(each) };
    let nearest = Nearest::new(&points);
    let is_hidden = |found: &mut Vec<_>, &point: &[f64; 3]| {
        batchlayout_graph::watch::checkpoint();
        nearest.find(point, 2, found);
        usize::from(found.iter().all(|&(squared, _)| f64::from_bits(squared) <= reach * reach))
    };
    let count: usize = points.par_iter().with_min_len(POINTS_PER_TASK).map_init(Vec::new, is_hidden).sum();
    count as f64 / points.len() as f64
}

/// From the 1st to the 99th percentile, each interpolated between two values.
fn inner_extent(mut values: Vec<f64>) -> f64 {
    values.par_sort_unstable_by(f64::total_cmp);
    let at = |share: f64| {
        let rank = share * (values.len() - 1) as f64;
        let below = values[rank as usize];
        below + rank.fract() * (values[rank.ceil() as usize] - below)
    };
    at(1.0 - TAIL) - at(TAIL)
}

/// Among the vertices that have a class, the mean share of the nearest that have the same.
pub(crate) fn purity(points: &[[f64; 3]], classes: &[Option<u32>]) -> f64 {
    let (points, classes): (Vec<[f64; 3]>, Vec<u32>) =
        points.iter().zip(classes).filter_map(|(&point, &class)| Some((point, class?))).unzip();
    if points.len() < 2 {
        return 0.0;
    }
    let wanted = NEAREST.min(points.len() - 1);
    let nearest = Nearest::new(&points);
    let alike = |found: &mut Vec<_>, v: usize| {
        batchlayout_graph::watch::checkpoint_at(v);
        nearest.find(points[v], wanted + 1, found);
        let others = found.iter().filter(|&&(_, u)| u as usize != v).take(wanted);
        others.filter(|&&(_, u)| classes[u as usize] == classes[v]).count() as u64
    };
    let count: u64 =
        (0..points.len()).into_par_iter().with_min_len(POINTS_PER_TASK).map_init(Vec::new, alike).sum();
    count as f64 / wanted as f64 / points.len() as f64
}
