//! Neighbourhood preservation: are a vertex's nearest points its neighbours in the graph?

use batchlayout_graph::{Graph, watch};
use rayon::prelude::*;

use crate::nearest::Nearest;

/// The mean, over the `sources` that have neighbours, of the Jaccard index of the vertices within `hops`
/// and as many nearest points, plus `extra`.
pub(crate) fn mean_index(
    graph: &Graph,
    points: &[[f64; 3]],
    sources: &[u32],
    hops: usize,
    extra: usize,
) -> f64 {
    watch::expect(sources.len());
    let nearest = Nearest::new(points);
    let buffers = || (vec![u32::MAX; points.len()], Vec::new(), Vec::new());
    let indices: Vec<f64> = (sources.par_iter().filter(|&&source| graph.degree(source as usize) > 0))
        .map_init(buffers, |(reached_from, ball, drawn), &source| {
            watch::advance(1);
            ball.clear();
            ball.push(source);
            reached_from[source as usize] = source;
            let mut expanded = 0;
            for _ in 0..hops {
                let rim = expanded..ball.len();
                expanded = ball.len();
                for i in rim {
                    let row = graph.neighbours(ball[i] as usize).iter();
                    ball.extend(
                        row.filter(|&&v| std::mem::replace(&mut reached_from[v as usize], source) != source),
                    );
                }
            }
            let near = ball.len() - 1;
            let wanted = (near + extra).min(points.len() - 1);
            nearest.find(points[source as usize], wanted + 1, drawn);
            let others = drawn.iter().filter(|&&(_, v)| v != source).take(wanted);
            let common = others.filter(|&&(_, v)| reached_from[v as usize] == source).count();
            common as f64 / (near + wanted - common) as f64
        })
        .collect();
    indices.iter().fold(0.0, |sum, index| sum + index) / indices.len().max(1) as f64
}
