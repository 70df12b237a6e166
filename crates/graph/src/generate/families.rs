//! Families of graphs of any size, on which the tests and the benchmark judge a layout's quality.

use super::{Lfr, barabasi_albert, grid};
use crate::{Graph, Random};

/// A kind of graph that has a member of every size.
pub struct Family {
    /// What tests and benchmarks call it.
    pub name: &'static str,
    /// Whether a good picture has few crossings. In any other, counting them takes long and tells little.
    pub has_few_crossings: bool,
    /// A member with about so many vertices, from 10 on.
    pub generate: fn(u32) -> Graph,
}

/// The families on which layouts are scored.
pub const FAMILIES: [Family; 12] = [
    Family { name: "ring", has_few_crossings: true, generate: ring },
    Family { name: "path", has_few_crossings: true, generate: |n| of_edges((1..n).map(|v| (v - 1, v))) },
    Family { name: "wheel", has_few_crossings: true, generate: |n| with_apex(&ring(n - 1)) },
    Family { name: "caterpillar", has_few_crossings: true, generate: caterpillar },
    Family { name: "grid", has_few_crossings: true, generate: square },
    Family { name: "streets", has_few_crossings: true, generate: streets },
    Family {
        name: "binary tree",
        has_few_crossings: true,
        generate: |n| of_edges((1..n).map(|v| (v, (v - 1) / 2))),
    },
    Family { name: "tree with hubs", has_few_crossings: true, generate: |n| with_hubs(n, 1) },
    Family { name: "grid with an apex", has_few_crossings: false, generate: |n| with_apex(&square(n)) },
    Family { name: "shared leaves", has_few_crossings: false, generate: |n| shared_leaves(2, n - 2) },
    Family { name: "hubs", has_few_crossings: false, generate: |n| with_hubs(n, 3) },
    Family { name: "communities", has_few_crossings: false, generate: communities },
];

fn of_edges(edges: impl Iterator<Item = (u32, u32)>) -> Graph {
    let edges: Vec<(u32, u32)> = edges.collect();
    let last = edges.iter().map(|&(u, v)| u.max(v)).max().unwrap_or(0);
    Graph::from_edges(last as usize + 1, edges).expect("the ends lie below the count")
}

fn ring(n: u32) -> Graph {
    of_edges((0..n).map(|v| (v, (v + 1) % n)))
}

/// Adds a vertex that is joined to all others.
pub fn with_apex(graph: &Graph) -> Graph {
    let apex = graph.vertex_count() as u32;
    of_edges(graph.edges().chain((0..apex).map(|v| (v, apex))))
}

/// Each leaf is joined to each hub.
pub fn shared_leaves(hubs: u32, leaves: u32) -> Graph {
    of_edges((0..hubs).flat_map(|hub| (hubs..hubs + leaves).map(move |leaf| (hub, leaf))))
}

/// A path with three legs at each joint.
fn caterpillar(n: u32) -> Graph {
    let joints = n / 4;
    of_edges((1..joints).map(|v| (v - 1, v)).chain((joints..n).map(|leg| (leg % joints, leg))))
}

fn square(n: u32) -> Graph {
    let width = n.isqrt();
    grid(&[width as usize, (n / width) as usize]).expect("two sides are allowed")
}

/// A grid that has lost three in ten of its edges, and the pieces that fell off.
fn streets(n: u32) -> Graph {
    let mut random = Random::new(1, 0);
    let graph = of_edges(square(n).edges().filter(|_| random.unit() < 0.7));
    graph.subgraph(&crate::Components::of(&graph).largest())
}

fn with_hubs(n: u32, links: usize) -> Graph {
    barabasi_albert(n as usize, links, 1).expect("there are more vertices than links")
}

fn communities(n: u32) -> Graph {
    let n = n as usize;
    let lfr = Lfr {
        vertices: n,
        mixing: 0.2,
        mean_degree: (n / 3).min(10) as f64,
        max_degree: (n / 2).min(40),
        min_community: (n / 3).min(40),
        max_community: n.min(120),
    };
    lfr.generate(1).expect("the sizes fit").0
}
