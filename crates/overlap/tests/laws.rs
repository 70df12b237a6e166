//! What holds for any input, checked pair by pair.

use batchlayout_graph::Random;
use batchlayout_overlap::{Error, Positions, Shape, remove_overlaps};

const ARRANGEMENTS: usize = 8;
const MIXES: usize = 6;

fn points(arrangement: usize, count: usize, random: &mut Random) -> Positions {
    let point = |i: usize| match arrangement {
        0 => [random.unit(), random.unit()].map(|c| 20.0 * c),
        1 => [3.0, -7.0],
        2 => [i as f64 / 10.0, 0.0],
        3 => [i as f64 / 100.0; 2],
        4 => [random.below(3) as f64, random.below(3) as f64],
        5 if i.is_multiple_of(10) => [1e9 * random.unit(), -1e12],
        5 => [random.unit(), random.unit()].map(|c| 1e-9 * c),
        6 => [1e17, 1e17 + 16.0 * random.below(4) as f64],
        _ => [(i % 2) as f64 * 1e-200, 0.0],
    };
    Positions::new(2, (0..count).flat_map(point).collect()).unwrap()
}

fn shapes(mix: usize, count: usize, random: &mut Random) -> Vec<Shape> {
    let shape = |i: usize| match mix {
        0 => Shape::Disc { radius: 1.0 },
        1 => Shape::Box { width: 1.0 + 5.0 * random.unit(), height: 1.0 },
        2 if i.is_multiple_of(2) => Shape::Disc { radius: 2.0 * random.unit() },
        3 if i.is_multiple_of(50) => Shape::Disc { radius: 300.0 },
        4 if i.is_multiple_of(3) => Shape::Disc { radius: 0.0 },
        5 => [Shape::Box { width: 100.0, height: 0.01 }, Shape::Box { width: 0.01, height: 100.0 }][i % 2],
        _ => Shape::Box { width: 3.0 * random.unit(), height: 3.0 * random.unit() },
    };
    (0..count).map(shape).collect()
}

fn overlap(a: Shape, b: Shape, [dx, dy]: [f64; 2]) -> bool {
    match (a, b) {
        (Shape::Disc { radius: r }, Shape::Disc { radius: s }) => dx * dx + dy * dy < (r + s) * (r + s),
        (Shape::Box { width: w, height: h }, Shape::Box { width, height }) => {
            dx < (w + width) / 2.0 && dy < (h + height) / 2.0
        }
        (Shape::Box { width, height }, Shape::Disc { radius }) => {
            let [x, y] = [dx - width / 2.0, dy - height / 2.0];
            (x < 0.0 && y < 0.0) || x.max(0.0) * x.max(0.0) + y.max(0.0) * y.max(0.0) < radius * radius
        }
        _ => overlap(b, a, [dx, dy]),
    }
}

fn overlaps(positions: &Positions, shapes: &[Shape]) -> usize {
    let offset = |u: usize, v: usize| [0, 1].map(|k| (positions.point(u)[k] - positions.point(v)[k]).abs());
    let pairs = (0..shapes.len()).flat_map(|u| (0..u).map(move |v| (u, v)));
    pairs.filter(|&(u, v)| overlap(shapes[u], shapes[v], offset(u, v))).count()
}

#[test]
fn nothing_overlaps_afterwards_and_pins_stay() {
    let mut removed = 0;
    for case in 0..ARRANGEMENTS * MIXES * 6 {
        let mut random = Random::new(case as u64, 0);
        let count = [random.below(4), 2 + random.below(30), 100 + random.below(300)]
            [case / (ARRANGEMENTS * MIXES) % 3];
        let positions = points(case % ARRANGEMENTS, count, &mut random);
        let shapes = shapes(case / ARRANGEMENTS % MIXES, count, &mut random);
        let has_pin = count > 0 && case >= ARRANGEMENTS * MIXES * 3;
        let pinned = Vec::from_iter(has_pin.then(|| random.below(count) as u32));
        let moved = remove_overlaps(&positions, &shapes, &pinned).unwrap();
        removed += overlaps(&positions, &shapes);
        assert_eq!(overlaps(&moved, &shapes), 0, "case {case}");
        assert!(
            pinned.iter().all(|&v| moved.point(v as usize) == positions.point(v as usize)),
            "case {case}"
        );
        assert_eq!(remove_overlaps(&moved, &shapes, &[]).unwrap(), moved, "case {case}");
    }
    assert!(removed > 100_000);
}

#[test]
fn bodies_escape_from_a_cage_of_pins() {
    let cage = (0..100).flat_map(|i| [f64::from(i % 10), f64::from(i / 10)]);
    let positions = Positions::new(2, cage.chain([4.5; 100]).collect()).unwrap();
    let shapes = [Shape::Box { width: 0.9, height: 0.9 }; 150];
    let moved = remove_overlaps(&positions, &shapes, &Vec::from_iter(0..100)).unwrap();
    assert_eq!(overlaps(&moved, &shapes), 0);
    assert_eq!(moved.coordinates()[..200], positions.coordinates()[..200]);
}

fn ten_nearest(positions: &Positions, v: usize) -> Vec<usize> {
    let squared = |u: usize| {
        positions.point(u).iter().zip(positions.point(v)).map(|(a, b)| (a - b) * (a - b)).sum::<f64>()
    };
    let mut others: Vec<usize> = (0..positions.len()).filter(|&u| u != v).collect();
    others.sort_by(|&a, &b| squared(a).total_cmp(&squared(b)));
    others[..10].to_vec()
}

#[test]
fn a_crowded_middle_keeps_its_neighbours_in_little_area() {
    let mut random = Random::new(5, 0);
    let bell = |_| 10.0 * (0..4).map(|_| random.unit()).sum::<f64>();
    let positions = Positions::new(2, (0..1200).map(bell).collect()).unwrap();
    let moved = remove_overlaps(&positions, &[Shape::Box { width: 3.0, height: 1.0 }; 600], &[]).unwrap();
    let kept = |v: usize| {
        let after = ten_nearest(&moved, v);
        ten_nearest(&positions, v).iter().filter(|u| after.contains(u)).count()
    };
    let extent = |k: usize| {
        moved.points().map(|p| p[k]).fold(f64::MIN, f64::max)
            - moved.points().map(|p| p[k]).fold(f64::MAX, f64::min)
    };
    let kept = (0..600).map(kept).sum::<usize>() as f64 / 6000.0;
    let area = extent(0) * extent(1) / 1800.0;
    assert!(kept > 0.8 && area < 4.0, "{kept}, {area}");
}

#[test]
fn the_bits_are_stored_ones_on_any_threads() {
    // The larger takes the quick way.
    for (count, stored) in [(3000, 14985507879639090363_u64), (60_000, 1469635246815105495)] {
        let mut random = Random::new(1, 0);
        let positions = points(0, count, &mut random);
        let shapes = shapes(2, count, &mut random);
        for threads in [1, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let moved = pool.install(|| remove_overlaps(&positions, &shapes, &[])).unwrap();
            let hash = moved.coordinates().iter().fold(0, |hash, c| Random::new(hash, c.to_bits()).bits());
            assert_eq!(hash, stored, "{count} on {threads} threads");
        }
    }
}

#[test]
fn what_cannot_be_done_is_refused() {
    let positions = Positions::new(2, vec![0.0, 0.0, 5.0, 0.0, 1.0, 0.0]).unwrap();
    let disc = Shape::Disc { radius: 1.0 };
    assert_eq!(remove_overlaps(&positions, &[disc; 3], &[2, 1, 0]), Err(Error::Pins(0, 2)));
    for size in [-1.0, f64::NAN, f64::INFINITY] {
        let shapes = [disc, Shape::Box { width: 1.0, height: size }, disc];
        assert_eq!(remove_overlaps(&positions, &shapes, &[]), Err(Error::Size(1)));
    }
    assert!(remove_overlaps(&positions, &[disc; 2], &[]).is_err());
    assert!(remove_overlaps(&positions, &[disc; 3], &[3]).is_err());
    assert!(remove_overlaps(&Positions::new(3, vec![0.0; 3]).unwrap(), &[disc], &[]).is_err());
}
