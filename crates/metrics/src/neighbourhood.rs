//! Neighbourhood preservation: are a vertex's nearest points its neighbours in the graph?

use batchlayout_graph::{Graph, watch};
use rayon::prelude::*;

use crate::nearest::{Found, Nearest};

struct Buffers {
    /// The last source that had each vertex in its ball.
    reached_from: Vec<u32>,
    ball: Vec<u32>,
    drawn: Vec<Found>,
}

impl Buffers {
    /// Marks the vertices within `hops`, and counts those besides the source.
    fn grow_ball(&mut self, graph: &Graph, source: u32, hops: usize) -> usize {
        let Self { reached_from, ball, .. } = self;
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
        ball.len() - 1
    }
}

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
    let index_of = |buffers: &mut Buffers, &source: &u32| {
        watch::advance(1);
        let others = points.len() - 1;
        // A neighbour of all puts all within two hops, and then they are also the nearest.
        if graph.neighbours(source as usize).iter().any(|&v| graph.degree(v as usize) == others) {
            return 1.0;
        }
        let near = buffers.grow_ball(graph, source, hops);
        let wanted = (near + extra).min(others);
        let Buffers { reached_from, drawn, .. } = buffers;
        nearest.find(points[source as usize], wanted + 1, drawn);
        let drawn_near = drawn.iter().filter(|&&(_, v)| v != source).take(wanted);
        let common = drawn_near.filter(|&&(_, v)| reached_from[v as usize] == source).count();
        common as f64 / (near + wanted - common) as f64
    };
    let buffers =
        || Buffers { reached_from: vec![u32::MAX; points.len()], ball: Vec::new(), drawn: Vec::new() };
    let with_neighbours = sources.par_iter().filter(|&&source| graph.degree(source as usize) > 0);
    let indices: Vec<f64> = with_neighbours.map_init(buffers, index_of).collect();
    indices.iter().fold(0.0, |sum, index| sum + index) / indices.len().max(1) as f64
}
