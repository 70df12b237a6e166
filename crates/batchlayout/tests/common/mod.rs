pub mod shapes;

use std::collections::HashSet;

use batchlayout::{Graph, Method, Options, Placement, Positions, layout};

pub const METHODS: [Method; 5] =
    [Method::Multilevel, Method::Stress, Method::Clusters, Method::Exact, Method::BarnesHut];

pub fn quick(method: Method) -> Options {
    Options::new()
        .method(method)
        .iterations(matches!(method, Method::Exact | Method::BarnesHut).then_some(60))
}

pub fn drawn(graph: &Graph, options: &Options) -> Positions {
    layout(graph, options).unwrap().into_positions()
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| libm::hypot(sum, a - b))
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub fn median_edge(positions: &Positions, edges: impl Iterator<Item = (u32, u32)>) -> f64 {
    median(edges.map(|(u, v)| distance(positions.point(u as usize), positions.point(v as usize))))
}

pub fn nstress(graph: &Graph, positions: &Positions) -> f64 {
    batchlayout::metrics::Scorer::new(graph, positions).unwrap().stress().normalised.value
}

/// `Positions` are finite by construction.
pub fn assert_distinct(positions: &Positions, count: usize, case: &str) {
    let places: HashSet<Vec<u64>> =
        positions.points().map(|p| p.iter().map(|c| (c + 0.0).to_bits()).collect()).collect();
    assert_eq!((positions.len(), places.len()), (count, count), "{case}");
}

pub fn placed(points: &[(u32, [f64; 2])]) -> Placement {
    let positions = Positions::new(2, points.iter().flat_map(|(_, point)| *point).collect()).unwrap();
    Placement::new(points.iter().map(|(v, _)| *v).collect(), positions).unwrap()
}

/// The graphs side by side.
pub fn union(graphs: &[Graph]) -> Graph {
    let (mut edges, mut n) = (Vec::new(), 0);
    for graph in graphs {
        edges.extend(graph.edges().map(|(u, v)| (u + n, v + n)));
        n += graph.vertex_count() as u32;
    }
    Graph::from_edges(n as usize, edges).unwrap()
}
