//! Breadth-first search from many sources at once, a bit for each.
//!
//! Sources that reach a vertex in the same step share the work. That is so for sources near each other, and for
//! any sources in a graph of small diameter.

use std::ops::{BitAnd, BitOr, Not, Shl};

use rayon::prelude::*;

use crate::Adjacency;

/// Once the frontier holds one vertex in this many, it is quicker to let every vertex ask its neighbours.
const WIDE_FRONTIER: usize = 8;
const VERTICES_PER_TASK: usize = 2048;

/// A set of sources: `u32` or `u64`.
pub trait Bits:
    Copy
    + Eq
    + Send
    + Sync
    + From<u8>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Not<Output = Self>
    + Shl<usize, Output = Self>
{
}

impl Bits for u32 {}
impl Bits for u64 {}

/// Searches in step. Source `i` is bit `i`.
pub struct BitSearch<'a, B> {
    rows: Adjacency<'a>,
    all_sources: B,
    /// The sources that have reached each vertex.
    seen: Vec<B>,
    /// The sources that reach each vertex in the step in hand; empty between steps.
    arriving: Vec<B>,
    /// The vertices with an arrival in the step in hand, with room for one more.
    touched: Vec<u32>,
    frontier: Vec<(u32, B)>,
}

impl<'a, B: Bits> BitSearch<'a, B> {
    /// The `sources` are distinct, and no more than `B` has bits.
    pub fn new(rows: Adjacency<'a>, sources: &[u32]) -> Self {
        let n = rows.vertex_count();
        let mut search = Self {
            rows,
            all_sources: B::from(0),
            seen: vec![B::from(0); n],
            arriving: vec![B::from(0); n],
            touched: vec![0; n + 1],
            frontier: Vec::new(),
        };
        for (index, &source) in sources.iter().enumerate() {
            let bit = B::from(1) << index;
            search.all_sources = search.all_sources | bit;
            search.seen[source as usize] = bit;
            search.frontier.push((source, bit));
        }
        search
    }

    /// Goes one hop farther, and returns each vertex that is newly reached, with the sources that reach it.
    /// `None` once there is no such vertex. The order does not depend on the threads.
    pub fn advance(&mut self) -> Option<&[(u32, B)]> {
        let is_wide = self.frontier.len() * WIDE_FRONTIER >= self.seen.len();
        let count = if is_wide { self.ask_neighbours() } else { self.tell_neighbours() };
        self.frontier.clear();
        for &v in &self.touched[..count] {
            let sources = std::mem::replace(&mut self.arriving[v as usize], B::from(0));
            self.seen[v as usize] = self.seen[v as usize] | sources;
            self.frontier.push((v, sources));
        }
        if count == 0 { None } else { Some(&self.frontier) }
    }

    /// Fills `arriving` and `touched` from the frontier's rows, and returns the number touched.
    fn tell_neighbours(&mut self) -> usize {
        let none = B::from(0);
        let mut count = 0;
        for &(u, sources) in &self.frontier {
            for &v in self.rows.neighbours(u as usize) {
                let new = sources & !self.seen[v as usize];
                let before = self.arriving[v as usize];
                self.arriving[v as usize] = before | new;
                // Written always and counted sometimes, as a branch here would be unpredictable.
                self.touched[count] = v;
                count += usize::from((before == none) & (new != none));
            }
        }
        count
    }

    /// The same from the rows of all vertices that some source has yet to reach, in parallel.
    fn ask_neighbours(&mut self) -> usize {
        let Self { rows, all_sources, .. } = *self;
        let seen = &self.seen;
        self.arriving.par_iter_mut().enumerate().with_min_len(VERTICES_PER_TASK).for_each(|(v, arriving)| {
            if seen[v] != all_sources {
                let around =
                    rows.neighbours(v).iter().fold(seen[v], |sources, &u| sources | seen[u as usize]);
                *arriving = around & !seen[v];
            }
        });
        let mut count = 0;
        for (v, &sources) in self.arriving.iter().enumerate() {
            self.touched[count] = v as u32;
            count += usize::from(sources != B::from(0));
        }
        count
    }
}

#[test]
fn it_gives_the_distances_that_single_searches_do() {
    use crate::generate::{barabasi_albert, grid};
    let apart = crate::Graph::from_edges(200, (0..150).map(|v| (v, v + 3))).unwrap();
    for graph in [barabasi_albert(3000, 2, 1).unwrap(), grid(&[60, 90]).unwrap(), apart] {
        for count in [1, 5, 64] {
            let sources: Vec<u32> = (0..count).map(|i| 171 - 2 * i).collect();
            let mut found = vec![vec![f32::INFINITY; graph.vertex_count()]; sources.len()];
            let mut search = BitSearch::<u64>::new(graph.adjacency(), &sources);
            let mut hops = 0.0;
            while let Some(reached) = search.advance() {
                hops += 1.0;
                for &(v, bits) in reached {
                    (0..sources.len())
                        .filter(|i| bits >> i & 1 == 1)
                        .for_each(|i| found[i][v as usize] = hops);
                }
            }
            for (found, &source) in found.iter_mut().zip(&sources) {
                found[source as usize] = 0.0;
                assert_eq!(found, crate::ShortestPaths::new(graph.adjacency()).from(source as usize));
            }
        }
    }
}
