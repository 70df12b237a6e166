//! Bundles: long edges run along paths of shorter ones, so a bundle follows links that exist (Wallinger et al. 2022).

mod backbone;
mod between_groups;
mod cells;

use batchlayout_graph::geometry::{between, distance};
use batchlayout_graph::watch;
use rayon::prelude::*;

use crate::curve::length;
use crate::{Error, LARGEST, Point};
pub use between_groups::{Region, between_groups};

/// With more vertices or edges, those that lie close together are taken as one.
const MOST_EXACT: [usize; 2] = [6000, 100_000];
/// An edge follows a path of at most so many times its length. The first is taken at which edges grow little enough on average.
const STRETCHES: [f64; 3] = [1.45, 1.3, 1.15];
const MOST_DISTORTION: f64 = 1.09;
/// The lines that stand for a rounded corner.
const PIECES: usize = 4;

/// For each edge, points from its source to its target that are joined by straight lines. A loop gets its vertex twice.
///
/// ```
/// let points = [[0.0, 0.0], [5.0, 1.0], [10.0, 0.0]];
/// let ways = batchlayout_routing::bundle(&points, &[[0, 1], [1, 2], [0, 2]])?;
/// assert!(ways[0].len() == 2 && ways[2].iter().any(|point| point[1] > 0.5));
/// # Ok::<(), batchlayout_routing::Error>(())
/// ```
pub fn bundle(points: &[Point], edges: &[[u32; 2]]) -> Result<Vec<Vec<Point>>, Error> {
    if let Some(v) = points.iter().position(|point| !point.iter().all(|c| c.abs() <= LARGEST)) {
        return Err(Error(format!("vertex {v} must lie within 1e100 of the origin")));
    }
    if let Some(edge) = edges.iter().position(|ends| ends.iter().any(|&end| end as usize >= points.len())) {
        return Err(Error(format!("edge {edge} ends at none of the {} vertices", points.len())));
    }
    let (stops, of_vertices) = if points.len() <= MOST_EXACT[0] && edges.len() <= MOST_EXACT[1] {
        (points.to_vec(), (0..points.len() as u32).collect())
    } else {
        cells::of(points)
    };
    let stops_of = |ends: &[u32; 2]| ends.map(|end| of_vertices[end as usize]);
    let mut pairs: Vec<[u32; 2]> =
        edges.par_iter().map(stops_of).map(|[a, b]| [a.min(b), a.max(b)]).filter(|[a, b]| a != b).collect();
    pairs.par_sort_unstable();
    pairs.dedup();

    let mut ways = Vec::new();
    for stretch in STRETCHES {
        let paths = backbone::paths(&stops, &pairs, stretch);
        let way = |(number, ends): (usize, &[u32; 2])| {
            watch::checkpoint_at(number);
            let ([from, to], [a, b]) = (ends.map(|end| points[end as usize]), stops_of(ends));
            let path = pairs.binary_search(&[a.min(b), a.max(b)]).map_or(&[][..], |pair| &paths[pair]);
            let mut corners: Vec<Point> = path.iter().map(|&stop| stops[stop as usize]).collect();
            if a > b {
                corners.reverse();
            }
            let mut corners = [&[from], &corners[..], &[to]].concat();
            corners.dedup();
            let is_fair = corners.len() > 2 && length(&corners) <= 1.001 * stretch * distance(from, to);
            if is_fair { rounded(&corners) } else { vec![from, to] }
        };
        ways = edges.par_iter().enumerate().map(way).collect();
        if distortion(&ways) <= MOST_DISTORTION {
            break;
        }
    }
    Ok(ways)
}

/// The mean of a way's length over the straight one.
fn distortion(ways: &[Vec<Point>]) -> f64 {
    let ratios = ways
        .iter()
        .map(|way| length(way) / distance(way[0], way[way.len() - 1]))
        .filter(|ratio| ratio.is_finite());
    let (sum, count) = ratios.fold((0.0, 0.0), |(sum, count), ratio| (sum + ratio, count + 1.0));
    sum / f64::max(count, 1.0)
}

/// Each corner becomes a parabola, from the middle of one leg to that of the next.
fn rounded(corners: &[Point]) -> Vec<Point> {
    let mut way = vec![corners[0]];
    for three in corners.windows(3) {
        let [from, to] = [three[0], three[2]].map(|other| between(three[1], other, 0.5));
        let at = |t: f64| between(between(from, three[1], t), between(three[1], to, t), t);
        way.extend((usize::from(way.len() > 1)..=PIECES).map(|piece| at(piece as f64 / PIECES as f64)));
    }
    way.push(corners[corners.len() - 1]);
    way
}
