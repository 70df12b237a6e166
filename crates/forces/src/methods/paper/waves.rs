//! Regrouping Barnes-Hut's minibatches into fewer and larger ones that give the same positions.
//!
//! Its repulsion is fixed for a whole iteration, so a vertex waits only for its neighbours in earlier batches.
//! A sparse batch of 256 is too little work to share among threads; a wave of all that wait for nothing is not.

use batchlayout_graph::Adjacency;

/// A wave is cut once it is this large, which bounds the buffers and keeps them in cache.
const LARGEST: usize = 1 << 14;

/// For batches of `size` consecutive vertices: the vertices wave by wave, and where each wave ends.
///
/// Neighbours in one batch share a wave, and neighbours in different batches keep their order.
pub(super) fn regroup(rows: Adjacency, size: usize) -> (Vec<u32>, Vec<usize>) {
    const UNSEEN: u32 = u32::MAX;
    let n = rows.vertex_count();
    let mut depths = vec![UNSEEN; n];
    let mut joined = Vec::new();
    for first in 0..n {
        if depths[first] != UNSEEN {
            continue;
        }
        let batch = first / size * size..(first / size + 1) * size;
        let mut depth = 0;
        let mut head = 0;
        depths[first] = 0;
        joined.push(first);
        while let Some(&v) = joined.get(head) {
            for u in rows.neighbours(v).iter().map(|&u| u as usize) {
                if u < batch.start {
                    depth = depth.max(depths[u] + 1);
                } else if u < batch.end && depths[u] == UNSEEN {
                    depths[u] = 0;
                    joined.push(u);
                }
            }
            head += 1;
        }
        for v in joined.drain(..) {
            depths[v] = depth;
        }
    }

    let mut order: Vec<u32> = (0..n as u32).collect();
    order.sort_by_key(|&v| depths[v as usize]);
    let mut ends = Vec::new();
    for place in 1..n {
        let u = order[place - 1] as usize;
        let v = order[place] as usize;
        let is_full = place - ends.last().unwrap_or(&0) >= LARGEST && u / size != v / size;
        if depths[u] != depths[v] || is_full {
            ends.push(place);
        }
    }
    if n > 0 {
        ends.push(n);
    }
    (order, ends)
}

#[test]
fn every_edge_keeps_the_order_of_its_ends() {
    use batchlayout_graph::generate::{barabasi_albert, grid};
    for graph in
        [barabasi_albert(90_000, 1, 1).unwrap(), barabasi_albert(900, 4, 2).unwrap(), grid(&[50, 9]).unwrap()]
    {
        for size in [1, 7, 256, 30_000] {
            let (order, ends) = regroup(graph.adjacency(), size);
            let mut waves = vec![None; graph.vertex_count()];
            for (place, &v) in order.iter().enumerate() {
                waves[v as usize] = Some(ends.partition_point(|&end| end <= place));
            }
            assert!(waves.iter().all(|wave| wave.is_some_and(|wave| wave < ends.len())));
            for (u, v) in graph.edges().map(|(u, v)| (u as usize, v as usize)) {
                assert_eq!(waves[u].cmp(&waves[v]), (u / size).cmp(&(v / size)));
            }
        }
    }
}
