//! Which graphs are grouped, and that each group gets a region.

use crate::common::*;
use batchlayout::generate::{Lfr, barabasi_albert, grid, mesh};
use batchlayout::metrics::Scorer;
use batchlayout::{Graph, GroupBy, Method, Options, Positions, layout};
use batchlayout_graph::Random;

fn is_grouped(graph: &Graph) -> bool {
    layout(graph, &Options::new().iterations(1).weights(true)).unwrap().groups().is_some()
}

/// Each edge joins two vertices of one block with the probability `inside`, and otherwise any two.
fn blocks(n: usize, count: usize, degree: usize, inside: f64, seed: u64) -> Graph {
    let mut random = Random::new(seed, 0);
    let edge = |_| {
        let u = random.below(n);
        let v = if random.unit() < inside {
            random.below(n / count) * count + u % count
        } else {
            random.below(n)
        };
        (u as u32, v as u32)
    };
    Graph::from_edges(n, (0..n * degree / 2).map(edge)).unwrap()
}

fn regular(n: usize, degree: usize, seed: u64) -> Graph {
    let mut ends: Vec<u32> = (0..n * degree).map(|end| (end % n) as u32).collect();
    Random::new(seed, 0).shuffle(&mut ends);
    Graph::from_edges(n, ends.chunks_exact(2).map(|pair| (pair[0], pair[1]))).unwrap()
}

#[test]
fn auto_leaves_graphs_without_communities_alone() {
    let mut grouped = Vec::new();
    let mut check = |name: String, graph: Graph| grouped.extend(is_grouped(&graph).then_some(name));
    for (n, seed) in [(50, 1), (64, 2), (100, 3), (200, 4), (600, 5), (3000, 6)] {
        for degree in [2, 3, 4, 6, 10, 24] {
            let random = blocks(n, 1, degree, 0.0, seed);
            let weight = |u: u32, v: u32| libm::exp(6.0 * Random::new(u.into(), v.into()).unit());
            let weighted =
                Graph::from_weighted_edges(n, random.edges().map(|(u, v)| (u, v, weight(u, v)))).unwrap();
            check(format!("random {n} {degree}"), random);
            check(format!("random weights {n} {degree}"), weighted);
            check(format!("regular {n} {degree}"), regular(n, degree, seed));
            check(format!("hubs {n} {degree}"), barabasi_albert(n, degree / 2, seed).unwrap());
            check(format!("geometric {n} {degree}"), shapes::geometric(n as u32, 2.0 * degree as f64, seed));
        }
        check(format!("dense geometric {n}"), shapes::geometric(n as u32, n as f64 / 5.0, seed));
        check(format!("grid {n}"), grid(&[n.isqrt(), n.isqrt() + 1]).unwrap());
        check(format!("torus {n}"), shapes::torus(n.isqrt() as u32, n.isqrt() as u32 + 1));
        check(format!("tree {n}"), shapes::full_tree(n as u32, 9));
    }
    for (side, stencil) in
        [4, 5, 6, 9].into_iter().flat_map(|side| [7, 19, 27, 81].map(|stencil| (side, stencil)))
    {
        check(format!("mesh {side} {stencil}"), mesh([side; 3], stencil, 1).unwrap());
    }
    assert!(grouped.is_empty(), "{grouped:#?}");
}

#[test]
fn auto_groups_graphs_that_have_communities() {
    for mixing in [0.05, 0.2, 0.4] {
        assert!(is_grouped(&shapes::communities(2000, mixing, 1).0), "{mixing}");
    }
    for n in [1000, 1500, 3000] {
        assert!(is_grouped(&Lfr::new(n).generate(1).unwrap().0), "{n} vertices");
    }
    assert!(is_grouped(&blocks(120, 4, 12, 0.85, 1)) && is_grouped(&blocks(4000, 8, 12, 0.7, 1)));
}

fn purity(graph: &Graph, positions: &Positions, classes: &[Option<u32>]) -> f64 {
    Scorer::new(graph, positions).unwrap().classes(classes).unwrap().purity().unwrap().value
}

#[test]
fn classes_get_regions_whatever_the_edges_say() {
    let scattered = union(&[blocks(900, 1, 2, 0.0, 1), Graph::from_edges(100, []).unwrap()]);
    for graph in
        [barabasi_albert(1000, 3, 1).unwrap(), grid(&[40, 25]).unwrap(), scattered, grid(&[90]).unwrap()]
    {
        let mut random = Random::new(1, 0);
        let classes: Vec<Option<u32>> =
            (0..graph.vertex_count()).map(|_| Some(70 + random.below(4) as u32)).collect();
        for (method, dimensions) in [(Method::Multilevel, 2), (Method::Clusters, 2), (Method::Multilevel, 3)]
        {
            let options = Options::new().method(method).dimensions(dimensions);
            let positions = drawn(&graph, &options.group_by(GroupBy::Classes(classes.clone().into())));
            let purity = purity(&graph, &positions, &classes);
            // Groups that most edges leave blend at their rims.
            assert!(purity > 0.88, "{method}, {dimensions}D, {} edges: {purity}", graph.edge_count());
        }
    }
}

#[test]
fn a_vertex_without_a_class_goes_with_its_neighbours() {
    let graph = union(&[grid(&[6]).unwrap(), grid(&[2]).unwrap()]);
    let classes = [Some(9), None, None, None, None, Some(4), None, None];
    let found = layout(&graph, &Options::new().group_by(GroupBy::Classes(classes.into()))).unwrap();
    assert_eq!(found.groups(), Some(&[0, 0, 0, 1, 1, 1, 2, 2][..]));
    assert!(layout(&graph, &Options::new().group_by(GroupBy::Classes(classes[1..].into()))).is_err());
}

#[test]
fn related_groups_are_adjacent() {
    // Twelve blocks in a ring.
    let mut random = Random::new(1, 0);
    let edge = |i: usize| {
        let block = (i + usize::from(random.below(10) == 0)) % 12;
        ((i % 12 * 100 + random.below(100)) as u32, (block * 100 + random.below(100)) as u32)
    };
    let graph = Graph::from_edges(1200, (0..6000).map(edge)).unwrap();
    let positions =
        drawn(&graph, &Options::new().group_by(GroupBy::Classes((0..1200).map(|v| Some(v / 100)).collect())));
    let centre = |block: usize| {
        [0, 1].map(|axis| median((0..100).map(|v| positions.point(block % 12 * 100 + v)[axis])))
    };
    for block in 0..12 {
        let apart = |step: usize| distance(&centre(block), &centre(block + step));
        assert!((3..10).all(|step| apart(step) > apart(1)), "{block}");
    }
}

#[test]
fn only_multilevel_and_clusters_group() {
    let graph = shapes::communities(500, 0.1, 1).0;
    for method in METHODS {
        let can_group = matches!(method, Method::Multilevel | Method::Clusters);
        assert_eq!(layout(&graph, &quick(method)).unwrap().communities().is_some(), can_group);
        assert_eq!(quick(method).group_by(GroupBy::Community).check().is_ok(), can_group);
        assert!(layout(&graph, &quick(method).group_by(GroupBy::None)).unwrap().groups().is_none());
    }
}

#[test]
fn a_stray_branch_leaves_the_page_to_the_core() {
    let core = shapes::communities(2000, 0.2, 1).0;
    let graph = Graph::from_edges(2100, core.edges().chain((1999..2099).map(|v| (v, v + 1)))).unwrap();
    let hubs = Graph::from_edges(
        2100,
        barabasi_albert(2000, 2, 1).unwrap().edges().chain((1999..2099).map(|v| (v, v + 1))),
    );
    for graph in [graph, hubs.unwrap()] {
        let positions = drawn(&graph, &Options::new());
        let width = |count: usize| {
            let along = || (0..count).map(|v| positions.point(v)[0]);
            along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
        };
        assert!(width(2000) > 0.65 * width(2100), "{} of {}", width(2000), width(2100));
    }
}
