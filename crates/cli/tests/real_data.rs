//! Checks on other people's data, which is not part of the project.
//!
//! `BATCHLAYOUT_DATA` names a folder with `graphs/`, `reference/` and `corpus/`; run with `--ignored`.
#![allow(clippy::disallowed_methods, reason = "these checks have tolerances")]

use std::path::{Path, PathBuf};

use crate::common::Scratch;

/// The first eight come with the paper's stress, NP and EU for the exact method.
const GRAPHS: [(&str, u64, u64); 16] = [
    ("USpowerGrid.mtx", 4_941, 6_594),
    ("add32.mtx", 4_960, 9_462),
    ("sf_ba6000.mtx", 6_000, 5_999),
    ("3elt_dual.mtx", 9_000, 13_278),
    ("PGPgiantcompo.mtx", 10_680, 24_316),
    ("pkustk02.mtx", 10_800, 399_600),
    ("fe_4elt2.mtx", 11_143, 32_818),
    ("bodyy6.mtx", 19_366, 57_691),
    ("OPF_6000.mtx", 29_902, 136_258),
    ("ca-CondMat.mtx", 23_133, 93_439),
    ("finance256.mtx", 37_376, 130_560),
    ("finan512.mtx", 74_752, 261_120),
    ("luxembourg_osm.mtx", 114_599, 119_666),
    ("copter2.graph", 55_476, 352_238),
    ("gowalla.mtx", 196_591, 950_327),
    ("mdual.graph", 258_569, 513_132),
];

fn data(path: &str) -> PathBuf {
    Path::new(&std::env::var_os("BATCHLAYOUT_DATA").expect("BATCHLAYOUT_DATA names the data's folder"))
        .join(path)
}

fn graph(name: &str) -> PathBuf {
    data(&format!("graphs/{name}.gz"))
}

fn rows(text: &str, separator: char) -> Vec<Vec<&str>> {
    text.lines().map(|line| line.split(separator).collect()).collect()
}

#[test]
#[ignore = "needs BATCHLAYOUT_DATA"]
fn graphs_and_corpus_have_their_counts() {
    let table = std::fs::read_to_string(data("corpus/expected.tsv")).unwrap();
    let corpus: Vec<_> = rows(&table, '\t')[1..]
        .iter()
        .map(|r| (data("corpus").join(r[0]), r[1].parse().unwrap(), r[2].parse().unwrap()))
        .collect();
    assert!(corpus.len() > 50);
    for (path, vertices, edges) in GRAPHS.map(|(name, n, m)| (graph(name), n, m)).into_iter().chain(corpus) {
        let info = Scratch::new().json("info --json", &[&path]);
        assert_eq!([&info["vertices"], &info["edges"]], [vertices, edges], "{}", path.display());
    }
}

#[test]
#[ignore = "needs BATCHLAYOUT_DATA"]
fn three_exact_iterations_match_the_authors_program() {
    let (scratch, start) = (Scratch::new(), data("reference/USpowerGrid.500.txt"));
    for (batch, energy) in [(256, 3.73214e6), (1, 3.56077e6)] {
        let words =
            format!("--method exact --iterations 3 --batch {batch} -o out.txt --report - --init-file");
        let report = scratch.json(&words, &[&start, &graph(GRAPHS[0].0)]);
        assert!((report["energy"].as_f64().unwrap() / energy - 1.0).abs() < 1e-4);
        let (ours, theirs) = (
            scratch.read("out.txt"),
            std::fs::read_to_string(data(&format!("reference/USpowerGrid.500+3.batch{batch}.txt"))).unwrap(),
        );
        let apart = |(a, b): &(Vec<&str>, Vec<&str>), k: usize| {
            a[k].parse::<f64>().unwrap() - b[k].parse::<f64>().unwrap()
        };
        let near = rows(&ours, '\t')
            .into_iter()
            .zip(rows(&theirs, '\t'))
            .filter(|pair| apart(pair, 0).hypot(apart(pair, 1)) < 0.001)
            .count();
        assert!(100 * near >= 99 * 4941, "{near}");
    }
}

#[test]
#[ignore = "needs BATCHLAYOUT_DATA"]
fn metrics_give_the_published_figures() {
    let scores =
        Scratch::new().json("metrics --json", &[&graph(GRAPHS[0].0), &data("reference/USpowerGrid.500.txt")]);
    for (name, value) in [
        ("stress", 1_292_810.0),
        ("np", 0.34916),
        ("np_paper", 0.38971),
        ("eu", 0.83003),
        ("crossings", 3892.0),
    ] {
        assert!((scores[name].as_f64().unwrap() / value - 1.0).abs() < 2e-5, "{name}");
    }
}

/// Stress and np over a peer's, for each of the first `count` graphs.
fn relative_to(peer: &str, method: &str, count: usize) -> Vec<(&'static str, [f64; 2])> {
    let scratch = Scratch::new();
    let table = std::fs::read_to_string(data("reference/peers.tsv")).unwrap();
    let table = rows(&table, '\t');
    let mut ratios = Vec::new();
    for &(name, ..) in &GRAPHS[..count] {
        scratch.json(&format!("--method {method} --group-by none -o out.txt --report -"), &[&graph(name)]);
        let scores = scratch.json("metrics --json --only stress,np", &[&graph(name), Path::new("out.txt")]);
        let theirs =
            table.iter().find(|row| Some(row[0]) == name.split('.').next() && row[1] == peer).unwrap();
        let ratio = |metric: &str, column: usize| {
            scores[metric].as_f64().unwrap() / theirs[column].parse::<f64>().unwrap()
        };
        ratios.push((name, [ratio("stress", 3), ratio("np", 5)]));
    }
    ratios
}

/// The limits are the most stress and the least np, as a geometric mean and for each graph.
fn assert_within(ratios: &[(&str, [f64; 2])], mean_limits: [f64; 2], each_limits: [f64; 2]) {
    for (name, [stress, np]) in ratios {
        assert!(*stress < each_limits[0] && *np > each_limits[1], "{name}: stress {stress}, np {np}");
    }
    let mean = |k: usize| ratios.iter().map(|row| row.1[k]).product::<f64>().powf(1.0 / ratios.len() as f64);
    assert!(mean(0) < mean_limits[0] && mean(1) > mean_limits[1], "stress {}, np {}", mean(0), mean(1));
}

#[test]
#[ignore = "needs BATCHLAYOUT_DATA"]
fn the_methods_beat_their_peers() {
    assert_within(&relative_to("sfdp", "multilevel", 13), [0.88, 1.15], [1.1, 0.97]);
    assert_within(&relative_to("sgd2", "stress", 9), [1.01, 1.0], [1.05, 0.93]);
    assert_within(&relative_to("graphtool", "clusters", 8), [1.3, 1.2], [1.7, 1.0]);
}

#[test]
#[ignore = "needs BATCHLAYOUT_DATA"]
fn networks_keep_their_classes_together_and_every_vertex_in_sight() {
    let scratch = Scratch::new();
    for seed in 1..=3 {
        let mut product = 1.0;
        for name in ["cora", "lastfm"] {
            let network = data(&format!("networks/{name}.mtx.gz"));
            scratch.json(&format!("--seed {seed} -o out.txt --report -"), &[&network]);
            let classes = data(&format!("networks/{name}.classes.csv"));
            let words = "metrics --json --only hidden,purity --classes class --attributes";
            let scores = scratch.json(words, &[&classes, &network, Path::new("out.txt")]);
            assert!(scores["hidden"].as_f64().unwrap() <= 0.02, "{name}");
            product *= scores["purity"].as_f64().unwrap();
        }
        // Graph t-SNE's.
        assert!(product >= 0.768 * 0.785, "seed {seed}: {}", product.sqrt());
    }
}

#[test]
#[ignore = "needs BATCHLAYOUT_DATA"]
fn only_the_social_networks_are_grouped() {
    for (name, ..) in GRAPHS {
        let report = Scratch::new().json("--iterations 1 -o out.txt --report -", &[&graph(name)]);
        let is_social = ["PGPgiantcompo.mtx", "ca-CondMat.mtx", "gowalla.mtx"].contains(&name);
        assert_eq!(report["groups"] != 0, is_social, "{name}");
    }
}

/// What each node, edge and cluster of a DOT file is drawn with, but not where.
fn drawn(options: &[&str], path: &Path) -> Vec<String> {
    let output = std::process::Command::new("neato").arg("-Tsvg").args(options).arg(path).output().unwrap();
    let svg = String::from_utf8_lossy(&output.stdout);
    let of_places = ["points", "d", "x", "y", "cx", "cy", "rx", "ry", "id", "transform"];
    let without_places = |group: &str| {
        let parts: Vec<&str> = group.split("</g>").next().unwrap().split('"').collect();
        let is_place = |before: &str| of_places.iter().any(|name| before.ends_with(&format!(" {name}=")));
        parts.chunks(2).map(|pair| if is_place(pair[0]) { pair[0].into() } else { pair.concat() }).collect()
    };
    let mut groups: Vec<String> = svg.split("<g").skip(1).map(without_places).collect();
    // Only the order in which they are drawn decides which comment follows the graph's own marks.
    groups[0] = groups[0].split("<!--").next().unwrap().into();
    groups.sort();
    groups
}

#[test]
#[ignore = "needs BATCHLAYOUT_DATA"]
fn graphviz_draws_the_corpus_as_it_did_before_our_positions() {
    let files: Vec<PathBuf> =
        data("corpus/dot").read_dir().unwrap().map(|file| file.unwrap().path()).collect();
    assert!(files.len() > 5);
    for file in files {
        let scratch = Scratch::new();
        scratch.json("-o out.dot --report -", &[&file]);
        let expected = drawn(&[], &file);
        assert!(expected.len() > 1);
        assert_eq!(drawn(&["-n"], &scratch.0.path().join("out.dot")), expected, "{}", file.display());
    }
}
