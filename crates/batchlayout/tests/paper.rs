//! The paper's methods against its pseudo-code in plain f64.
#![allow(clippy::disallowed_methods, reason = "these checks have tolerances")]

use crate::common::*;
use batchlayout::generate::{barabasi_albert, grid};
use batchlayout::{Graph, Init, Method, Model, Options, Positions, StoppedBy, layout};

const K: f64 = 1.5;
const R: f64 = 0.7;

/// Two iterations with step 0.8 and cooling 0.9; returns the last energy.
fn reference(graph: &Graph, points: &mut [[f64; 2]], method: Method, [a, r]: [f64; 2], batch: usize) -> f64 {
    let (n, mut energy) = (points.len(), 0.0);
    for step in [0.8, 0.72] {
        let at_start = points.to_vec();
        energy = 0.0;
        for first in (0..n).step_by(batch) {
            let before = points.to_vec();
            for v in first..n.min(first + batch) {
                let mut force = [0.0; 2];
                let mut add = |from: &[[f64; 2]], u: usize, law: &dyn Fn(f64) -> f64| {
                    let d = distance(&from[u], &from[v]);
                    (0..2).for_each(|k| force[k] += law(d) * (from[u][k] - from[v][k]) / d);
                };
                for u in (0..n).filter(|&u| u != v) {
                    let adjacent = graph.neighbours(v).contains(&(u as u32));
                    if adjacent {
                        add(&before, u, &|d| d.powf(a) / K);
                    }
                    if method == Method::BarnesHut || !adjacent {
                        add(if method == Method::Exact { &before } else { &at_start }, u, &|d| {
                            -R * K * K * d.powf(r)
                        });
                    }
                }
                let size = force[0].hypot(force[1]);
                (0..2).for_each(|k| points[v][k] += step * force[k] / size);
                energy += size * size;
            }
        }
    }
    energy
}

#[test]
fn every_model_and_batch_size_follows_the_pseudo_code() {
    let graph = barabasi_albert(150, 2, 1).unwrap();
    let mut random = batchlayout_graph::Random::new(1, 0);
    let start: Vec<[f64; 2]> = (0..150).map(|_| [(); 2].map(|()| 40.0 * random.unit() - 20.0)).collect();
    let given = Positions::new(2, start.concat()).unwrap();
    for (name, exponents) in [
        ("fr", [2.0, -1.0]),
        ("forceatlas", [1.0, -1.0]),
        ("linlog", [0.0, -1.0]),
        ("spring-electric", [1.0, -2.0]),
        ("2.5,-0.5", [2.5, -0.5]),
    ] {
        for (method, batch) in [Method::Exact, Method::BarnesHut]
            .into_iter()
            .flat_map(|method| [1, 64, 1000].map(|batch| (method, batch)))
        {
            let options = Options::new()
                .method(method)
                .model(name.parse::<Model>().unwrap())
                .batch(batch)
                .iterations(2)
                .step(0.8)
                .cooling(0.9);
            let options =
                options.spring_length(K).repulsion(R).theta((method == Method::BarnesHut).then_some(0.0));
            let found = layout(&graph, &options.start(Some(given.clone().into()))).unwrap();
            let mut expected = start.clone();
            let energy = reference(&graph, &mut expected, method, exponents, batch);
            assert!(
                found.positions().points().zip(&expected).all(|(a, b)| distance(a, b) < 2e-3),
                "{name}, {method}, {batch}"
            );
            assert!((found.trace()[1].energy / energy - 1.0).abs() < 1e-3, "{name}, {method}, {batch}");
        }
    }
}

#[test]
fn runs_end_for_the_reason_that_they_give() {
    let graph = grid(&[6, 6]).unwrap();
    let converged = layout(&graph, &Options::new().tolerance(1e-3)).unwrap();
    let [.., before, last] = converged.trace() else { panic!("too few iterations") };
    assert!(
        converged.stopped_by() == StoppedBy::Tolerance && (last.energy / before.energy - 1.0).abs() < 1e-3
    );
    let frozen = layout(&graph, &Options::new().cooling(0.5)).unwrap();
    assert!(frozen.stopped_by() == StoppedBy::NoMovement && frozen.trace().len() < 60);
    assert_eq!(layout(&graph, &Options::new().method(Method::Exact)).unwrap().trace().len(), 600);
}

#[test]
fn an_exact_finish_over_the_whole_run_is_the_exact_method() {
    let graph = grid(&[9, 9]).unwrap();
    assert_eq!(
        drawn(&graph, &quick(Method::BarnesHut).exact_finish(60)),
        drawn(&graph, &quick(Method::Exact))
    );
    assert_ne!(
        drawn(&graph, &quick(Method::BarnesHut).exact_finish(5)),
        drawn(&graph, &quick(Method::BarnesHut))
    );
}

#[test]
fn extreme_options_end_finite_and_distinct() {
    let graph = barabasi_albert(50, 2, 1).unwrap();
    for method in [Method::Exact, Method::BarnesHut] {
        for (exponent, size) in
            [-10.0, 10.0].into_iter().flat_map(|exponent| [(exponent, 1e-9), (exponent, 1e9)])
        {
            let model = quick(method).model(Model::new(exponent, -exponent)).init(Init::PivotMds);
            for options in
                [model.clone().step(size), model.clone().spring_length(size), model.repulsion(size)]
            {
                let result = layout(&graph, &options).unwrap();
                assert_distinct(result.positions(), 50, &format!("{options:?}"));
                assert!(result.trace().iter().all(|iteration| iteration.energy.is_finite()));
            }
        }
    }
}
