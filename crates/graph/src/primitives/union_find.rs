//! Connected components in parallel, after Afforest (Sutton, Ben-Nun and Barak 2018).
//!
//! A tree is only ever hung under a lower number. So whatever the threads do, a component's root is its first vertex.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

use super::{atomics, plain};
use crate::Adjacency;

const VERTICES_PER_TASK: usize = 2048;
/// So many edges of each vertex connect most of a large component.
const FIRST_EDGES: usize = 2;
/// The vertices that are asked which tree is the largest.
const SAMPLE: usize = 63;

struct Forest(Vec<AtomicU32>);

impl Forest {
    #[inline]
    fn parent(&self, v: u32) -> u32 {
        self.0[v as usize].load(Relaxed)
    }

    /// Halves the way to the root as it goes. Any ancestor stays one, so a stale write does no harm.
    #[inline]
    fn root(&self, mut v: u32) -> u32 {
        loop {
            let parent = self.parent(v);
            let grandparent = self.parent(parent);
            if parent == grandparent {
                return parent;
            }
            self.0[v as usize].store(grandparent, Relaxed);
            v = grandparent;
        }
    }

    #[inline]
    fn join(&self, u: u32, v: u32) {
        loop {
            let a = self.root(u);
            let b = self.root(v);
            let higher = a.max(b);
            if a == b || self.0[higher as usize].compare_exchange(higher, a.min(b), Relaxed, Relaxed).is_ok()
            {
                return;
            }
        }
    }
}

/// The first vertex of each vertex's component.
pub fn first_in_component(rows: Adjacency) -> Vec<u32> {
    let n = rows.vertex_count();
    let vertices = || (0..n as u32).into_par_iter().with_min_len(VERTICES_PER_TASK);
    // The first edge needs no search, as each vertex writes only its own parent.
    let forest = Forest(atomics(n, |v| rows.neighbours(v).first().map_or(v as u32, |&u| u.min(v as u32))));
    vertices().for_each(|v| {
        for &u in rows.neighbours(v as usize).iter().take(FIRST_EDGES) {
            forest.join(u, v);
        }
    });
    // A tree that holds most of the sample also holds its median.
    let mut sample: Vec<u32> = (0..n as u32).step_by(n / SAMPLE + 1).map(|v| forest.root(v)).collect();
    sample.sort_unstable();
    let Some(&in_largest) = sample.get(sample.len() / 2) else { return Vec::new() };
    // An edge that leaves that tree is seen from its other end.
    vertices().filter(|&v| forest.root(v) != forest.root(in_largest)).for_each(|v| {
        for &u in rows.neighbours(v as usize).iter().skip(FIRST_EDGES) {
            forest.join(u, v);
        }
    });
    plain(atomics(n, |v| forest.root(v as u32)))
}

#[test]
fn it_agrees_with_the_breadth_first_search() {
    let mut random = crate::Random::new(1, 0);
    for (n, edges) in [(0, 0), (1, 0), (40, 25), (30_000, 9000), (30_000, 17_000), (30_000, 90_000)] {
        let edges: Vec<_> = (0..edges).map(|_| (random.below(n) as u32, random.below(n) as u32)).collect();
        let graph = crate::Graph::from_edges(n, edges).unwrap();
        let searched = crate::Components::of(&graph);
        let joined = crate::Components::in_rising_order(&graph);
        assert_eq!(joined.count(), searched.count());
        for (joined, searched) in joined.iter().zip(searched.iter()) {
            let mut searched = searched.to_vec();
            searched.sort_unstable();
            assert_eq!(joined, searched);
        }
    }
}
