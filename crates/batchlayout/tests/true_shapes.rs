//! Plain shapes come out as themselves, at any size. Stress and neighbourhoods alone would not show it.

use crate::common;
use std::time::Duration;

use crate::common::{drawn, shapes};
use batchlayout::generate::families::{FAMILIES, shared_leaves, with_apex};
use batchlayout::generate::grid;
use batchlayout::metrics::Scorer;
use batchlayout::{Graph, Options, Positions, StoppedBy, layout};

fn crossings(graph: &Graph, positions: &Positions) -> f64 {
    Scorer::new(graph, positions).unwrap().crossings().unwrap().value
}

#[test]
fn rings_paths_wheels_and_caterpillars_have_no_crossing() {
    for name in ["ring", "path", "wheel", "caterpillar"] {
        let family = FAMILIES.iter().find(|family| family.name == name).unwrap();
        for (size, seeds) in
            [(10, 5), (14, 5), (21, 5), (60, 5), (700, 5), (5000, 5), (20_000, 3), (100_000, 1)]
        {
            let graph = (family.generate)(size);
            for seed in 1..=seeds {
                let positions = drawn(&graph, &Options::new().seed(seed));
                assert_eq!(crossings(&graph, &positions), 0.0, "{name} of {size}, seed {seed}");
            }
        }
    }
}

#[test]
fn leaves_that_hubs_share_fill_a_disc() {
    for (hubs, leaves, seeds) in [(1, 5000, 2), (2, 3000, 5), (2, 50_000, 5), (3, 200_000, 1)] {
        let graph = shared_leaves(hubs, leaves);
        for seed in 1..=seeds {
            let positions = drawn(&graph, &Options::new().seed(seed));
            let reach = |axis: usize| positions.points().map(|point| point[axis].abs()).fold(0.0, f64::max);
            assert!(reach(1) > 0.7 * reach(0), "{hubs} hubs, {leaves} leaves, seed {seed}");
            assert!(Scorer::new(&graph, &positions).unwrap().hidden().value < 0.02);
        }
    }
}

#[test]
fn an_apex_leaves_a_grid_flat_and_ungrouped() {
    let plain = grid(&[41, 31]).unwrap();
    let n = plain.vertex_count() as u32;
    let one_apex = with_apex(&plain);
    let on_a_third = plain.edges().chain((0..n).step_by(3).map(|v| (v, n)));
    let with_a_tail = one_apex.edges().chain([(n, n + 1), (n + 1, n + 2)]);
    let graphs = [
        with_apex(&one_apex),
        Graph::from_edges(n as usize + 1, on_a_third).unwrap(),
        Graph::from_edges(n as usize + 3, with_a_tail).unwrap(),
        common::union(&[one_apex.clone(), shapes::ring(900)]),
    ];
    for (graph, seed) in graphs.iter().chain([&one_apex]).zip(1..) {
        let layout = layout(graph, &Options::new().seed(seed)).unwrap();
        assert!(layout.groups().is_none(), "{seed}");
        let of_grid = Positions::new(2, layout.positions().coordinates()[..2 * n as usize].to_vec()).unwrap();
        assert_eq!(crossings(&plain, &of_grid), 0.0, "{seed}");
        // What hangs on an apex is placed at random, and so may hide a vertex.
        let most_hidden = if graph.vertex_count() == n as usize + 3 { 0.004 } else { 0.0 };
        assert!(Scorer::new(graph, layout.positions()).unwrap().hidden().value <= most_hidden, "{seed}");
    }
}

#[test]
fn the_apex_of_a_path_stands_beside_it() {
    let fan = with_apex(&grid(&[200]).unwrap());
    assert_eq!(crossings(&fan, &drawn(&fan, &Options::new())), 0.0);
}

#[test]
fn a_network_with_an_apex_keeps_its_communities() {
    let graph = with_apex(&shapes::communities(2000, 0.1, 1).0);
    assert!(layout(&graph, &Options::new()).unwrap().communities().is_some_and(|found| found.count() > 10));
}

#[test]
fn a_wide_time_limit_changes_nothing_and_no_time_gives_no_communities() {
    let graph = shapes::communities(3000, 0.1, 1).0;
    let within = |limit: Duration| layout(&graph, &Options::new().time_limit(limit)).unwrap();
    let roomy = within(Duration::from_secs(3600));
    assert_eq!(roomy.stopped_by(), StoppedBy::Iterations);
    assert!(*roomy.positions() == drawn(&graph, &Options::new()));
    let none = within(Duration::ZERO);
    assert!(none.stopped_by() == StoppedBy::TimeLimit && none.groups().is_none());
}
