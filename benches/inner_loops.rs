//! `cargo bench -p batchlayout-benches`. Division and the exact kernel run on one thread; the others on
//! `RAYON_NUM_THREADS`.

use std::hint::black_box;

use batchlayout_graph::{Graph, Positions, Random, generate};
use batchlayout_io::{Format, Reader, write_graph};
use batchlayout_kernels::{AllPairs, Law, Pull, Simd, attract};
use batchlayout_metrics::Scorer;
use batchlayout_tree::Tree;
use criterion::{Criterion, Throughput, criterion_group, criterion_main};

/// A square grid, drawn with each vertex somewhat off its place.
fn drawn_grid(side: usize) -> (Graph, Vec<[f32; 2]>) {
    let mut random = Random::new(1, 0);
    let point = |v: usize| {
        let [dx, dy] = random.in_ball();
        [(v % side) as f32 + dx, (v / side) as f32 + dy]
    };
    (generate::grid(&[side, side]).unwrap(), (0..side * side).map(point).collect())
}

/// The exact kernel divides once for each pair, so this is its limit.
fn division(criterion: &mut Criterion) {
    const CHAINS: usize = 128;
    const ROUNDS: usize = 1000;
    let mut group = criterion.benchmark_group("division");
    group.throughput(Throughput::Elements((CHAINS * ROUNDS) as u64));
    for simd in Simd::available() {
        let divide = || {
            simd.vectorise(
                #[inline(always)]
                || {
                    let (mut values, dividend) = black_box(([1.7f32; CHAINS], 3.1f32));
                    for _ in 0..ROUNDS {
                        for value in &mut values {
                            *value = dividend / *value;
                        }
                    }
                    values
                },
            )
        };
        group.bench_function(simd.name(), |bencher| bencher.iter(divide));
    }
}

fn exact_kernel(criterion: &mut Criterion) {
    let (graph, points) = drawn_grid(128);
    let (batch, mut forces): (Vec<u32>, _) = ((0..256).collect(), [[0.0; 2]; 256]);
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let mut group = criterion.benchmark_group("exact");
    group.throughput(Throughput::Elements((batch.len() * points.len()) as u64));
    for simd in Simd::available() {
        let mut pairs = AllPairs::new(simd, Law::power(-1.0), graph.adjacency(), &points);
        group.bench_function(simd.name(), |bencher| {
            bencher.iter_custom(|count| {
                one_thread.install(|| {
                    let started = std::time::Instant::now();
                    (0..count).for_each(|_| assert!(pairs.repel(&points, &batch, &mut forces, || false)));
                    started.elapsed()
                })
            });
        });
    }
}

fn barnes_hut(criterion: &mut Criterion) {
    let ((graph, points), simd) = (drawn_grid(320), Simd::detect());
    let mut tree = Tree::new(simd, 1.2);
    tree.build(&points, None);
    let (all, mut pulls): (Vec<u32>, _) =
        ((0..points.len() as u32).collect(), vec![Pull::default(); points.len()]);
    let mut group = criterion.benchmark_group("barnes-hut");
    group.throughput(Throughput::Elements(points.len() as u64));
    group.bench_function("build", |bencher| bencher.iter(|| rayon::scope(|_| tree.build(&points, None))));
    group.bench_function("traversal", |bencher| bencher.iter(|| tree.repel(Law::power(-1.0), || false)));
    group.bench_function("attraction", |bencher| {
        bencher.iter(|| attract(simd, Law::power(2.0), graph.adjacency(), &points, &all, &mut pulls));
    });
}

fn parsing(criterion: &mut Criterion) {
    let graph = generate::barabasi_albert(200_000, 5, 1).unwrap();
    let mut group = criterion.benchmark_group("parse");
    for format in [Format::MatrixMarket, Format::Metis, Format::EdgeList] {
        let (mut bytes, reader) = (Vec::new(), Reader::new().format(format));
        write_graph(&graph, format, &mut bytes).unwrap();
        group.throughput(Throughput::Bytes(bytes.len() as u64));
        group.bench_function(format.to_string(), |bencher| {
            bencher.iter(|| reader.read_bytes("graph", &bytes).unwrap())
        });
    }
}

fn metrics(criterion: &mut Criterion) {
    let (graph, points) = drawn_grid(70);
    let positions = Positions::new(2, points.as_flattened().iter().map(|&c| c.into()).collect()).unwrap();
    let scorer = Scorer::new(&graph, &positions).unwrap();
    let mut group = criterion.benchmark_group("metrics");
    group.bench_function("stress", |bencher| bencher.iter(|| scorer.stress()));
    group.bench_function("np", |bencher| bencher.iter(|| scorer.neighbourhood_preservation()));
    group.bench_function("eu", |bencher| bencher.iter(|| scorer.edge_uniformity()));
    group.bench_function("crossings", |bencher| bencher.iter(|| scorer.crossings()));
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20).warm_up_time(std::time::Duration::from_millis(500)).measurement_time(std::time::Duration::from_secs(2));
    targets = division, exact_kernel, barnes_hut, parsing, metrics
}
criterion_main!(benches);
