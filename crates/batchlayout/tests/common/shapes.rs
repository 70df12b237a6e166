//! Generated graphs of the kinds that people lay out.

use batchlayout::Graph;
use batchlayout::generate::Lfr;
use batchlayout_graph::Random;

fn of_edges(edges: Vec<(u32, u32)>) -> Graph {
    let last = edges.iter().map(|&(u, v)| u.max(v)).max().unwrap();
    Graph::from_edges(last as usize + 1, edges).unwrap()
}

pub fn ring(n: u32) -> Graph {
    of_edges((0..n).map(|v| (v, (v + 1) % n)).collect())
}

pub fn star(leaves: u32) -> Graph {
    of_edges((1..=leaves).map(|leaf| (0, leaf)).collect())
}

pub fn torus(around: u32, across: u32) -> Graph {
    let vertex = |i: u32, j: u32| i % around * across + j % across;
    let mut edges = Vec::new();
    for i in 0..around {
        for j in 0..across {
            edges.push((vertex(i, j), vertex(i + 1, j)));
            edges.push((vertex(i, j), vertex(i, j + 1)));
        }
    }
    of_edges(edges)
}

/// Every inner vertex has `children` children.
pub fn full_tree(n: u32, children: u32) -> Graph {
    of_edges((1..n).map(|v| (v, (v - 1) / children)).collect())
}

/// Cliques of `size` in a ring, each tied to the next by one edge.
pub fn dense_blocks(blocks: u32, size: u32) -> Graph {
    let mut edges = Vec::new();
    for first in (0..blocks).map(|block| block * size) {
        for u in first..first + size {
            edges.extend((first..u).map(|v| (u, v)));
        }
        edges.push((first, (first + size + 1) % (blocks * size)));
    }
    of_edges(edges)
}

/// Random points in a square, joined where they are so near that the mean degree is about `degree`.
pub fn geometric(n: u32, degree: f64, seed: u64) -> Graph {
    let mut random = Random::new(seed, 0);
    let points: Vec<[f64; 2]> = (0..n).map(|_| [random.unit(), random.unit()]).collect();
    let reach = (degree / std::f64::consts::PI / f64::from(n)).sqrt();
    let pairs = (0..n).flat_map(|u| (0..u).map(move |v| (u, v)));
    let near = pairs.filter(|&(u, v)| super::distance(&points[u as usize], &points[v as usize]) < reach);
    Graph::from_edges(n as usize, near).unwrap()
}

/// A sparse network with planted communities, and each vertex's community.
pub fn communities(n: usize, mixing: f64, seed: u64) -> (Graph, Vec<u32>) {
    let mut lfr = Lfr::new(n);
    lfr.mixing = mixing;
    lfr.mean_degree = 10.0;
    lfr.max_degree = 40;
    lfr.min_community = 40;
    lfr.max_community = 120;
    lfr.generate(seed).unwrap()
}
