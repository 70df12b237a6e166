//! Single-source shortest paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::Adjacency;

/// Shortest paths from one source after another, reusing its buffers.
///
/// The rows' values are the edges' lengths, and must be positive. Without values the search is
/// breadth-first, in O(n + m); with them it is Dijkstra's.
#[derive(Debug, Clone)]
pub struct ShortestPaths<'a> {
    rows: Adjacency<'a>,
    distances: Vec<f32>,
    queue: Vec<u32>,
    /// A byte per vertex stays in cache where the distances do not.
    seen: Vec<u8>,
}

impl<'a> ShortestPaths<'a> {
    /// Prepares searches in `rows`.
    pub fn new(rows: Adjacency<'a>) -> Self {
        let n = rows.vertex_count();
        Self { rows, distances: vec![0.0; n], queue: vec![0; n + 1], seen: vec![0; n] }
    }

    /// Each vertex's distance from `source`; infinite where there is no path.
    pub fn from(&mut self, source: usize) -> &[f32] {
        self.distances.fill(f32::INFINITY);
        match self.rows.values() {
            Some(lengths) => self.dijkstra(source, lengths),
            None => self.breadth_first(source),
        }
        &self.distances
    }

    fn breadth_first(&mut self, source: usize) {
        let queue = self.queue.as_mut_slice();
        let seen = self.seen.as_mut_slice();
        seen.fill(0);
        queue[0] = source as u32;
        seen[source] = 1;
        let mut head = 0;
        let mut tail = 1;
        let mut hops = 0.0;
        while head < tail {
            let level_end = tail;
            for i in head..level_end {
                let u = queue[i] as usize;
                self.distances[u] = hops;
                let row = self.rows.neighbours(u);
                // In a long row nearly everything has been seen, and the branch is predictable.
                if row.len() > 16 {
                    for &v in row {
                        if seen[v as usize] == 0 {
                            queue[tail] = v;
                            seen[v as usize] = 1;
                            tail += 1;
                        }
                    }
                } else {
                    for &v in row {
                        queue[tail] = v;
                        tail += usize::from(std::mem::replace(&mut seen[v as usize], 1) ^ 1);
                    }
                }
            }
            head = level_end;
            hops += 1.0;
        }
    }

    fn dijkstra(&mut self, source: usize, lengths: &[f32]) {
        // Floats that are not negative sort as their bits do.
        let key = |distance: f32, v: u32| Reverse(u64::from(distance.to_bits()) << 32 | u64::from(v));
        let mut heap = BinaryHeap::from([key(0.0, source as u32)]);
        self.distances[source] = 0.0;
        while let Some(Reverse(top)) = heap.pop() {
            let distance = f32::from_bits((top >> 32) as u32);
            let u = top as u32 as usize;
            if distance > self.distances[u] {
                continue;
            }
            for (&v, length) in self.rows.neighbours(u).iter().zip(&lengths[self.rows.row(u)]) {
                if distance + length < self.distances[v as usize] {
                    self.distances[v as usize] = distance + length;
                    heap.push(key(distance + length, v));
                }
            }
        }
    }
}
