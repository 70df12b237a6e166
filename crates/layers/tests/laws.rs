//! What holds for any graph, checked pair by pair.

use batchlayout_graph::Random;
use batchlayout_layers::{Edge, Flow, Layers, Layout, Point};

const GAP: f64 = 15.0;
const FLOWS: [(Flow, Point); 4] =
    [(Flow::Down, [0.0, -1.0]), (Flow::Right, [1.0, 0.0]), (Flow::Up, [0.0, 1.0]), (Flow::Left, [-1.0, 0.0])];

type Ends = [u32; 2];

fn sizes(count: usize, random: &mut Random) -> Vec<[f64; 2]> {
    let largest = [0.0, 30.0, 120.0, 900.0][random.below(4)];
    (0..count).map(|_| [0, 1].map(|_| largest * random.unit() * random.unit())).collect()
}

fn plain(ends: &[Ends]) -> Vec<Edge> {
    ends.iter().map(|&[u, v]| Edge::new(u, v)).collect()
}

fn random_ends(vertices: usize, edges: usize, random: &mut Random) -> Vec<Ends> {
    (0..edges).map(|_| [0, 1].map(|_| random.below(vertices) as u32)).collect()
}

fn random_tree(vertices: usize, random: &mut Random) -> Vec<Ends> {
    (1..vertices).map(|v| [random.below(v) as u32, v as u32]).collect()
}

fn meet((a, a_size): (Point, [f64; 2]), (b, b_size): (Point, [f64; 2])) -> bool {
    (0..2).all(|k| (a[k] - b[k]).abs() < (a_size[k] + b_size[k]) / 2.0)
}

fn crossings(layout: &Layout, ends: &[Ends]) -> usize {
    let way = |edge: usize| match layout.way(edge) {
        [] => ends[edge].map(|v| layout.centres()[v as usize]).to_vec(),
        way => way.to_vec(),
    };
    let turn = |p: Point, q: Point, r: Point| (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
    let parts = |line: &[Point], other: &[Point]| {
        turn(line[0], line[1], other[0]) * turn(line[0], line[1], other[1]) < -1e-6
    };
    let ways: Vec<Vec<Point>> = (0..ends.len()).map(way).collect();
    let cross = |&(a, b): &(usize, usize)| {
        ways[a].windows(2).any(|own| ways[b].windows(2).any(|other| parts(own, other) && parts(other, own)))
    };
    let pairs = (0..ends.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    pairs.filter(|&(a, b)| !ends[a].iter().any(|end| ends[b].contains(end))).filter(cross).count()
}

/// No vertex or label overlaps another, and no way passes through a vertex.
fn assert_clean(layout: &Layout, sizes: &[[f64; 2]], ends: &[Ends], label: [f64; 2], case: u64) {
    let mut covered: Vec<(Point, [f64; 2])> =
        layout.centres().iter().copied().zip(sizes.iter().copied()).collect();
    for (edge, own) in ends.iter().enumerate() {
        for leg in layout.way(edge).windows(2) {
            let points = (0..=40)
                .map(|step| [0, 1].map(|k| leg[0][k] + (leg[1][k] - leg[0][k]) * f64::from(step) / 40.0));
            let others = || (0..).zip(&covered).filter(|(v, _)| !own.contains(v));
            assert!(
                points.into_iter().all(|at| others().all(|(_, &other)| !meet((at, [0.0; 2]), other))),
                "case {case}, edge {edge}"
            );
        }
    }
    covered.extend((0..ends.len()).filter_map(|edge| Some((layout.label(edge)?, label))));
    for (number, &own) in covered.iter().enumerate() {
        assert!(
            covered[..number].iter().all(|&other| !meet(own, other) && own.0 != other.0),
            "case {case}: {number}"
        );
    }
}

#[test]
fn in_a_dag_every_edge_follows_the_flow() {
    for case in 0..60 {
        let random = &mut Random::new(case, 0);
        let n = 2 + random.below(50);
        let mut names: Vec<u32> = (0..n as u32).collect();
        random.shuffle(&mut names);
        let pairs = random_ends(n, 2 * n, random).into_iter().filter(|[u, v]| u != v);
        let ends: Vec<Ends> =
            pairs.map(|[u, v]| [u.min(v), u.max(v)].map(|end| names[end as usize])).collect();
        let (flow, onwards) = FLOWS[case as usize % 4];
        let layout = Layers::new(GAP)
            .flow(flow)
            .bends(case % 3 > 0)
            .lay_out(&sizes(n, random), &plain(&ends))
            .unwrap();
        for [source, target] in ends.iter().map(|own| own.map(|v| layout.centres()[v as usize])) {
            assert!((0..2).map(|k| (target[k] - source[k]) * onwards[k]).sum::<f64>() > GAP, "case {case}");
        }
        assert_eq!(layout.turned(), 0);
    }
}

#[test]
fn nothing_overlaps_for_any_sizes_labels_and_cycles() {
    const LABEL: [f64; 2] = [40.0, 12.0];
    let mut labels = 0;
    for case in 0..80 {
        let random = &mut Random::new(case, 1);
        let n = 1 + random.below(40);
        let (sizes, ends) = (sizes(n, random), random_ends(n, random.below(3 * n), random));
        let wish = |edge: Edge| {
            let edge = edge
                .label((case % 2 == 0 && random.below(3) == 0).then_some(LABEL))
                .weight(random.below(4) as f64);
            edge.span([1, 1, 1, 0, 3][random.below(5)]).constrains(random.below(8) > 0)
        };
        let edges: Vec<Edge> = plain(&ends).into_iter().map(wish).collect();
        let layout = Layers::new(GAP)
            .flow(FLOWS[case as usize / 2 % 4].0)
            .bends(case % 5 > 0)
            .lay_out(&sizes, &edges)
            .unwrap();
        assert_clean(&layout, &sizes, &ends, LABEL, case);
        labels += (0..ends.len()).filter_map(|edge| layout.label(edge)).count();
    }
    assert!(labels > 100);
}

#[test]
fn a_tree_has_no_crossing_whichever_way_its_edges_lead() {
    for case in 0..60 {
        let random = &mut Random::new(case, 2);
        let n = 2 + random.below(if case < 50 { 80 } else { 400 });
        let (sizes, mut ends) = (sizes(n, random), random_tree(n, random));
        let kind = case % 4;
        ends.iter_mut()
            .filter(|_| kind == 1 || (kind > 1 && random.below(2) == 0))
            .for_each(|own| own.reverse());
        let edges: Vec<Edge> = plain(&ends).into_iter().map(|edge| edge.directed(kind < 3)).collect();
        let layout = Layers::new(GAP).bends(kind == 2 || case % 3 > 0).lay_out(&sizes, &edges).unwrap();
        assert_eq!((crossings(&layout, &ends), layout.turned()), (0, 0), "case {case}");
        assert_clean(&layout, &sizes, &ends, [0.0; 2], case);
    }
}

#[test]
fn the_count_of_crossings_is_that_of_the_ways() {
    for case in 0..20 {
        let random = &mut Random::new(case, 3);
        let mut ends: Vec<Ends> = random_ends(25, 45, random)
            .into_iter()
            .filter(|[u, v]| u != v)
            .map(|[u, v]| [u.min(v), u.max(v)])
            .collect();
        ends.sort_unstable();
        ends.dedup();
        let layout = Layers::new(GAP).lay_out(&[[50.0, 30.0]; 25], &plain(&ends)).unwrap();
        let (counted, drawn) = (layout.crossings().unwrap() as usize, crossings(&layout, &ends));
        assert!(drawn <= counted && counted <= drawn + 2, "case {case}: {counted}, {drawn}");
    }
}

#[test]
fn a_parent_lies_above_the_middle_of_its_children() {
    let random = &mut Random::new(1, 4);
    let ends = random_tree(40, random);
    let layout = Layers::new(GAP).lay_out(&[[30.0, 20.0]; 40], &plain(&ends)).unwrap();
    for &[parent, _] in &ends {
        let children =
            || ends.iter().filter(|own| own[0] == parent).map(|own| layout.centres()[own[1] as usize][0]);
        let middle = (children().fold(f64::MAX, f64::min) + children().fold(f64::MIN, f64::max)) / 2.0;
        assert!((layout.centres()[parent as usize][0] - middle).abs() < 1e-6);
    }
}

#[test]
fn a_wide_chart_fits_a_page() {
    for children in [2, 6, 17, 299] {
        for is_upward in [false, true] {
            let ends: Vec<Ends> = (1..300)
                .map(|v| if is_upward { [v, (v - 1) / children] } else { [(v - 1) / children, v] })
                .collect();
            let sizes = [[100.0, 28.0]; 300];
            let layout = Layers::new(GAP).lay_out(&sizes, &plain(&ends)).unwrap();
            let [width, height] = [0, 1].map(|k| {
                let all = || layout.centres().iter().map(|centre| centre[k]);
                all().fold(f64::MIN, f64::max) - all().fold(f64::MAX, f64::min)
            });
            assert!(width < 4000.0 && width < 3.0 * height, "{children} children: {width} by {height}");
            assert_eq!(crossings(&layout, &ends), 0);
            assert_clean(&layout, &sizes, &ends, [0.0; 2], children.into());
        }
    }
}

#[test]
fn few_edges_are_turned() {
    let ring: Vec<Ends> = (0..9).map(|v| [v, (v + 1) % 9]).collect();
    // A search from the first vertex would turn all edges into it.
    let fan: Vec<Ends> = (2..8).flat_map(|v| [[1, v], [v, 0]]).chain([[0, 1]]).collect();
    for ends in [ring, fan] {
        assert_eq!(Layers::new(GAP).lay_out(&[[20.0; 2]; 9], &plain(&ends)).unwrap().turned(), 1);
    }
}

#[test]
fn threads_change_nothing() {
    let random = &mut Random::new(1, 5);
    for (n, bends) in [(120, true), (6000, false)] {
        let (sizes, edges) = (sizes(n, random), plain(&random_ends(n, 2 * n, random)));
        let [one, five] = [1, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| Layers::new(GAP).bends(bends).lay_out(&sizes, &edges)).unwrap()
        });
        assert!(one == five);
    }
}

#[test]
fn what_makes_no_sense_is_refused() {
    let refusal = |gap: f64, size: f64, edge: Edge| {
        Layers::new(gap).lay_out(&[[size; 2]; 2], &[edge]).unwrap_err().to_string()
    };
    assert!(refusal(0.0, 1.0, Edge::new(0, 1)).contains("the gap"));
    assert!(refusal(GAP, f64::NAN, Edge::new(0, 1)).contains("the size of vertex 0"));
    assert!(refusal(GAP, 1.0, Edge::new(0, 2)).contains("edge 0 ends at none"));
    assert!(refusal(GAP, 1.0, Edge::new(0, 1).weight(-1.0)).contains("the weight"));
    assert!(Layers::new(GAP).lay_out(&[], &[]).unwrap().centres().is_empty());
}
