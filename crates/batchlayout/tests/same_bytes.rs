//! The same bytes on every machine: each case's layout against the hash stored in `same_bytes.tsv`.
//!
//! After a change that is meant to move vertices, store new hashes with
//! `UPDATE=1 cargo test -p batchlayout same_bytes`, and say why in the commit.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use crate::common::*;
use batchlayout::generate::{barabasi_albert, grid, mesh};
use batchlayout::{
    BatchOrder, Graph, GroupBy, Init, Layout, Method, Model, Options, Placement, Simd, layout,
};

const STORE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/same_bytes.tsv");
/// Tests run at once, and each may rewrite the store.
static STORE_IN_USE: Mutex<()> = Mutex::new(());

/// FNV-1a of the coordinates and the trace.
fn hash(layout: &Layout) -> String {
    let trace = layout.trace().iter().flat_map(|iteration| [iteration.step, iteration.energy]);
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    for number in layout.positions().coordinates().iter().copied().chain(trace) {
        for byte in number.to_le_bytes() {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }
    format!("{hash:016x}")
}

/// Lays cases out on some instruction sets, and collects their hashes.
struct Cases {
    levels: Vec<Simd>,
    hashes: BTreeMap<String, String>,
}

impl Cases {
    fn on(levels: Vec<Simd>) -> Self {
        Self { levels, hashes: BTreeMap::new() }
    }

    fn add(&mut self, name: &str, graph: &Graph, options: Options) {
        for &simd in &self.levels {
            let threads = match simd.name() {
                "scalar" => 3,
                "avx512" => 7,
                _ => 2,
            };
            let layout = layout(graph, &options.clone().simd(simd).threads(threads)).unwrap();
            let case = format!("{} {}D {name}", layout.method(), layout.positions().dimensions());
            let found = hash(&layout);
            let first = self.hashes.entry(case.clone()).or_insert(found.clone());
            assert_eq!(*first, found, "{case}: {} differs from {}", simd.name(), self.levels[0].name());
        }
    }

    fn compare_with_store(self) {
        let _only_user = STORE_IN_USE.lock().unwrap_or_else(PoisonError::into_inner);
        let text = std::fs::read_to_string(STORE).unwrap();
        let rows = text.lines().filter_map(|line| line.split_once('\t'));
        let mut stored: BTreeMap<String, String> =
            rows.map(|(case, hash)| (case.into(), hash.into())).collect();
        assert!(!self.hashes.is_empty());
        if std::env::var_os("UPDATE").is_some() {
            stored.extend(self.hashes);
            let text: String = stored.iter().map(|(case, hash)| format!("{case}\t{hash}\n")).collect();
            std::fs::write(STORE, text).unwrap();
            return;
        }
        let changed: Vec<_> =
            self.hashes.keys().filter(|&case| stored.get(case) != self.hashes.get(case)).collect();
        assert!(changed.is_empty(), "these layouts have changed: {changed:#?}");
    }
}

fn weighted(graph: &Graph) -> Graph {
    let edges = graph.edges().map(|(u, v)| (u, v, f64::from(1 + (3 * u + v) % 7)));
    Graph::from_weighted_edges(graph.vertex_count(), edges).unwrap()
}

/// The first `count` vertices of a grid that is `width` wide, near their places in it.
fn on_lattice(count: u32, width: u32) -> Placement {
    let place = |v: u32| [f64::from(10 * (v % width) + v % 3), f64::from(10 * (v / width))];
    placed(&(0..count).map(|v| (v, place(v))).collect::<Vec<_>>())
}

/// Long enough for the paper's methods to look for coincident vertices, which they first do in iteration 8.
fn brief(method: Method) -> Options {
    let iterations = if matches!(method, Method::Exact | Method::BarnesHut) { 10 } else { 4 };
    Options::new().method(method).iterations(iterations)
}

#[test]
fn every_method_with_pins_starts_weights_and_components() {
    // More than one tile of the exact kernel, and more than one level.
    let lattice = grid(&[40, 30]).unwrap();
    let hubs = barabasi_albert(700, 3, 1).unwrap();
    let sizes = [1, 2, 3, 20, 21, 90];
    let mut parts = sizes.map(|size| grid(&[size]).unwrap()).to_vec();
    parts.push(hubs.clone());
    let components = union(&parts);
    let corners = placed(&[(0, [0.0, 0.0]), (39, [80.0, 5.0]), (1199, [70.0, 60.0])]);

    let mut cases = Cases::on(Simd::available());
    for method in METHODS {
        for dimensions in [2, 3] {
            let options = || brief(method).dimensions(dimensions);
            cases.add("grid", &lattice, options());
            cases.add("hubs", &hubs, options().seed(2));
            cases.add("three pins", &lattice, options().pins(corners.clone()));
            cases.add("600 pins", &lattice, options().pins(on_lattice(600, 40)));
            cases.add("grown", &lattice, options().start(on_lattice(1100, 40)));
            cases.add("whole start", &lattice, options().start(on_lattice(1200, 40)));
            cases.add("weights", &weighted(&hubs), options().weights(true));
            cases.add("components", &components, options());
            cases.add("components and a pin", &components, options().pins(placed(&[(50, [3.0, 4.0])])));
        }
    }
    cases.compare_with_store();
}

#[test]
fn groups_twins_and_lengths() {
    let (network, planted) = shapes::communities(2100, 0.2, 1);
    let classes = planted.iter().zip(0..).map(|(community, v)| (v % 9 > 0).then_some(community % 5));
    let classes = GroupBy::Classes(classes.collect());
    let mut cases = Cases::on(Simd::available());
    for method in [Method::Multilevel, Method::Clusters] {
        for dimensions in [2, 3] {
            let options = || brief(method).dimensions(dimensions);
            cases.add("communities", &network, options());
            cases.add("communities with weights", &weighted(&network), options().weights(true));
            cases.add("classes", &network, options().group_by(classes.clone()));
            cases.add("cliques", &shapes::dense_blocks(100, 8), options());
        }
    }
    for method in METHODS {
        cases.add("lengths", &weighted(&grid(&[30, 20]).unwrap()), brief(method).edge_lengths(true));
    }
    cases.compare_with_store();
}

#[test]
fn the_options_of_the_papers_methods() {
    let graph = barabasi_albert(1100, 2, 1).unwrap();
    let mut cases = Cases::on(Simd::available());
    for method in [Method::Exact, Method::BarnesHut] {
        for batch in [1, 17, 1100] {
            cases.add(&format!("batch {batch}"), &graph, brief(method).batch(batch));
        }
        for model in ["forceatlas", "linlog", "spring-electric", "1.5,-1.3"] {
            cases.add(model, &graph, brief(method).model(model.parse::<Model>().unwrap()));
        }
        cases.add("random batches", &graph, brief(method).batch_order(BatchOrder::Random));
        cases.add("random start", &graph, brief(method).init(Init::Random));
        cases.add("pivot start", &graph, brief(method).init(Init::PivotMds));
    }
    cases.add("exact finish", &graph, brief(Method::BarnesHut).exact_finish(4));
    cases.compare_with_store();
}

#[test]
fn whole_runs_with_the_default_schedules() {
    let graph = union(&[grid(&[24, 24]).unwrap(), barabasi_albert(90, 2, 1).unwrap(), grid(&[9]).unwrap()]);
    let mut cases = Cases::on(Simd::available());
    for method in METHODS {
        cases.add("whole run", &graph, Options::new().method(method));
    }
    cases.compare_with_store();
}

/// Each graph lies just past a size at which the driver takes another path.
fn check_large_graphs(levels: Vec<Simd>) {
    let mut cases = Cases::on(levels);
    let once = |method: Method| Options::new().method(method).iterations(1);

    // Past the 4,000 vertices that get extra iterations, and the 2^14 entries that a median samples.
    let middling = grid(&[70, 70]).unwrap();
    for method in [Method::Multilevel, Method::Stress, Method::Clusters] {
        cases.add("4,900 vertices", &middling, Options::new().method(method));
    }
    cases.add("4,900 vertices", &middling, brief(Method::Exact).iterations(2));

    // Past the 20,000 vertices that landmarks guide, and the 65,536 from which Barnes-Hut moves in stripes.
    let wide = grid(&[330, 310]).unwrap();
    let hubs = barabasi_albert(102_000, 2, 1).unwrap();
    for method in [Method::Multilevel, Method::Clusters, Method::BarnesHut] {
        cases.add("102,300 vertices", &wide, once(method));
        cases.add("102,000 with hubs", &hubs, once(method).dimensions(3));
    }
    cases.add("102,300 with weights", &weighted(&wide), once(Method::Multilevel).weights(true));

    // Past the 2^20 entries from which evidence of communities is sampled, and too large for subgroups.
    cases.add("110,000 in communities", &shapes::communities(110_000, 0.2, 1).0, once(Method::Multilevel));

    // Past the 2^22 entries from which a dense network is sampled, and with an apex.
    let dense = batchlayout::generate::Lfr::new(56_000).generate(1).unwrap().0;
    cases.add("56,000 of degree 80", &dense, once(Method::Multilevel));
    cases.add(
        "4,900 with an apex",
        &batchlayout::generate::families::with_apex(&middling),
        once(Method::Multilevel),
    );

    cases.add("102,000 in waves", &hubs, once(Method::BarnesHut).batch(256));

    // So long that its distances need a search each.
    cases.add("a path of 70,000", &grid(&[70_000]).unwrap(), once(Method::Multilevel));

    // Past the 390,625 vertices at which stress takes fewer landmarks.
    cases.add("400,000 with hubs", &barabasi_albert(400_000, 2, 1).unwrap(), once(Method::Stress));

    // So dense that coarsening takes larger groups.
    let dense = mesh([12, 12, 12], 27, 3).unwrap();
    cases.add("dense", &dense, once(Method::Multilevel));
    cases.compare_with_store();
}

#[test]
fn large_graphs() {
    check_large_graphs(vec![Simd::detect()]);
}

#[test]
#[ignore = "slow on the scalar level"]
fn large_graphs_on_the_slower_levels() {
    let mut levels = Simd::available();
    // `large_graphs` checks the fastest.
    if levels.len() > 1 {
        levels.pop();
    }
    check_large_graphs(levels);
}
