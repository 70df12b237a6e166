//! What every method promises, on every family of graph.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::common::*;
use batchlayout::generate::{barabasi_albert, grid};
use batchlayout::{BatchOrder, Graph, Method, Model, Options, Positions, Simd, StoppedBy, layout};

fn families() -> Vec<(&'static str, Graph)> {
    let edgeless = |n| Graph::from_edges(n, []).unwrap();
    let clique =
        |n: u32| Graph::from_edges(n as usize, (0..n).flat_map(|u| (0..u).map(move |v| (u, v)))).unwrap();
    vec![
        ("empty", edgeless(0)),
        ("single", edgeless(1)),
        ("edgeless", edgeless(30)),
        ("pair", clique(2)),
        ("path", grid(&[60]).unwrap()),
        ("star", Graph::from_edges(600, (1..600).map(|v| (0, v))).unwrap()),
        ("clique", clique(40)),
        ("tree", barabasi_albert(200, 1, 1).unwrap()),
        ("grid", grid(&[25, 24]).unwrap()),
        (
            "disconnected",
            union(&[edgeless(2), grid(&[6, 6]).unwrap(), clique(3), clique(2), grid(&[30]).unwrap()]),
        ),
    ]
}

#[test]
fn all_families_end_distinct_with_and_without_pins_and_weights() {
    let weight = |u: u32, v: u32| [1e-9, 1e9, 1.0, 0.0, -3.0][(u + 2 * v) as usize % 5];
    for (name, graph) in families() {
        let n = graph.vertex_count();
        let graph = Graph::from_weighted_edges(n, graph.edges().map(|(u, v)| (u, v, weight(u, v)))).unwrap();
        let pins = [
            (0, [6.1e6 + 0.123, 0.1]),
            (n as u32 / 2, [6.1e6 + 900.0, 40.7]),
            (n as u32 / 2 + 1, [6.1e6, -300.0]),
        ];
        let pins = &pins[..n.min(3) / 3 * 2 + n.min(1)];
        for method in METHODS {
            for (dimensions, pinned, weighted) in
                (0..8).map(|case| (2 + case % 2, case & 2 > 0, case & 4 > 0))
            {
                let case = format!("{name}, {method}, {dimensions}D, pins {pinned}, weights {weighted}");
                let positions = drawn(
                    &graph,
                    &quick(method)
                        .dimensions(dimensions)
                        .weights(weighted)
                        .pins(pinned.then(|| placed(pins))),
                );
                assert_distinct(&positions, n, &case);
                assert_eq!(positions.dimensions(), dimensions);
                assert!(
                    !pinned || pins.iter().all(|(v, pin)| positions.point(*v as usize)[..2] == *pin),
                    "{case}"
                );
            }
        }
    }
}

#[test]
fn degenerate_starts_open_up() {
    let graph = grid(&[8, 8]).unwrap();
    let spread = |i: usize| (i * i % 61) as f64;
    let starts: [(&str, &dyn Fn(usize) -> f64); 7] = [
        ("collapsed", &|_| 0.0),
        ("collapsed far out", &|_| 1e30),
        ("diagonal", &|i| (i / 2) as f64),
        ("tiny", &|i| 1e-30 * spread(i)),
        ("huge", &|i| 1e30 * spread(i)),
        ("offset", &|i| 1e12 + spread(i)),
        ("outlier", &|i| if i == 0 { 1e300 } else { spread(i) }),
    ];
    for (name, coordinate) in starts {
        let start = Positions::new(2, (0..128).map(coordinate).collect()).unwrap();
        for method in METHODS {
            let positions = drawn(&graph, &Options::new().method(method).start(Some(start.clone().into())));
            assert_distinct(&positions, 64, &format!("{name}, {method}"));
            // The paper's methods move a step at a time, so they cannot fetch an outlier home.
            let is_hopeless = name == "outlier" && matches!(method, Method::Exact | Method::BarnesHut);
            assert!(
                is_hopeless || nstress(&graph, &positions) < 0.3,
                "{name}, {method}: {}",
                nstress(&graph, &positions)
            );
        }
    }
}

#[test]
fn threads_and_simd_levels_change_no_bit() {
    let graph = union(&[grid(&[50, 45]).unwrap(), barabasi_albert(700, 4, 1).unwrap(), grid(&[3]).unwrap()]);
    let plain = METHODS.map(|method| Options::new().method(method));
    let paper = [Method::Exact, Method::BarnesHut].map(|method| {
        Options::new().method(method).batch_order(BatchOrder::Random).model(Model::new(1.5, -1.3))
    });
    for (options, dimensions) in
        plain.into_iter().chain(paper).flat_map(|options| [(options.clone(), 2), (options, 3)])
    {
        let options = options.iterations(2).dimensions(dimensions);
        let expected = layout(&graph, &options.clone().threads(1)).unwrap();
        let others = [2, 7].map(|threads| options.clone().threads(threads));
        for options in
            others.into_iter().chain(Simd::available().into_iter().map(|simd| options.clone().simd(simd)))
        {
            let found = layout(&graph, &options).unwrap();
            assert!(
                found.positions() == expected.positions() && found.trace() == expected.trace(),
                "{options:?}"
            );
        }
        assert!(&drawn(&graph, &options.seed(2)) != expected.positions());
    }
}

#[test]
fn a_stop_at_any_point_places_every_vertex() {
    let graph = union(&[grid(&[40, 40]).unwrap(), grid(&[5]).unwrap()]);
    for method in METHODS {
        let timed = layout(&graph, &quick(method).time_limit(Duration::ZERO)).unwrap();
        assert_eq!(timed.stopped_by(), StoppedBy::TimeLimit);
        assert_distinct(timed.positions(), 1605, "time limit");
        for share in [0.0, 0.3, 0.6] {
            let flag = Arc::new(AtomicBool::new(false));
            let options = quick(method)
                .cancel(flag.clone())
                .progress(move |done| flag.store(done.fraction > share, Ordering::Relaxed));
            let cancelled = layout(&graph, &options).unwrap();
            assert_eq!(cancelled.stopped_by(), StoppedBy::Interrupted, "{method}");
            assert_distinct(cancelled.positions(), 1605, "cancelled");
        }
    }
}

#[test]
fn progress_rises_in_steps_to_one() {
    for method in METHODS {
        let seen = Arc::new(Mutex::new(Vec::new()));
        let log = seen.clone();
        drawn(
            &grid(&[40, 40]).unwrap(),
            &quick(method).progress(move |done| log.lock().unwrap().push(done.fraction)),
        );
        let seen = seen.lock().unwrap();
        assert!(
            seen.is_sorted() && seen.len() > 20 && seen[seen.len() - 2] > 0.95 && seen.last() == Some(&1.0),
            "{method}"
        );
    }
}

#[test]
fn heavier_edges_are_shorter() {
    let plain = grid(&[20, 20]).unwrap();
    let is_heavy = |&(u, v): &(u32, u32)| (7 * u + v) % 5 == 0;
    for [light, heavy] in [[1.0, 4.0], [1e-9, 1e9]] {
        let graph = Graph::from_weighted_edges(
            400,
            plain.edges().map(|e| (e.0, e.1, if is_heavy(&e) { heavy } else { light })),
        )
        .unwrap();
        for method in METHODS {
            let positions = drawn(&graph, &Options::new().method(method).weights(true));
            let ratio = median_edge(&positions, plain.edges().filter(is_heavy))
                / median_edge(&positions, plain.edges().filter(|e| !is_heavy(e)));
            assert!((0.005..0.7).contains(&ratio), "{method}, {heavy}: {ratio}");
            assert!(drawn(&graph, &quick(method)) == drawn(&plain, &quick(method)));
        }
    }
}
