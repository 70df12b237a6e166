//! What holds for any shapes that keep apart, checked point by point.

use batchlayout_graph::Random;
use batchlayout_routing::{Edge, Outline, Point, Route, Router, Shape};

const GAP: f64 = 5.0;
/// Each shape lies in a cell of its own, this wide and high.
const CELL: f64 = 90.0;

#[derive(Clone, Copy)]
struct Body {
    /// A box, an ellipse or a diamond.
    kind: usize,
    centre: Point,
    size: [f64; 2],
}

impl Body {
    fn shape(&self) -> Shape {
        let diamond = Outline::Polygon([[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]].into());
        Shape::new([Outline::Box, Outline::Ellipse, diamond][self.kind].clone(), self.centre, self.size)
    }

    /// 0 at its centre, and 1 on its rim.
    fn level(&self, point: Point) -> f64 {
        let [x, y] = [0, 1].map(|k| (2.0 * (point[k] - self.centre[k]) / self.size[k]).abs());
        [x.max(y), (x * x + y * y).sqrt(), x + y][self.kind]
    }
}

fn bodies(columns: usize, random: &mut Random) -> Vec<Body> {
    let body = |cell: usize| {
        let size = [0, 1].map(|_| 15.0 + 55.0 * random.unit());
        let corner = [cell % columns, cell / columns].map(|number| number as f64 * CELL);
        let play = size.map(|side| CELL - 3.0 * GAP - side);
        let centre = [0, 1].map(|k| corner[k] + size[k] / 2.0 + play[k] * random.unit());
        Body { kind: random.below(3), centre, size }
    };
    (0..columns * columns).map(body).collect()
}

/// Points on its curves, close together.
fn samples(route: &Route) -> Vec<Point> {
    let at = |curve: &[Point; 4], t: f64| {
        let s = 1.0 - t;
        let shares = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
        [0, 1].map(|k| curve.iter().zip(shares).map(|(point, share)| point[k] * share).sum())
    };
    route.curves().iter().flat_map(|curve| (0..=200).map(move |i| at(curve, f64::from(i) / 200.0))).collect()
}

fn boxes_meet((a, a_size): (Point, [f64; 2]), (b, b_size): (Point, [f64; 2])) -> bool {
    (0..2).all(|k| (a[k] - b[k]).abs() < (a_size[k] + b_size[k]) / 2.0)
}

#[test]
fn routes_join_their_ends_and_enter_no_other_shape() {
    let mut curved = 0;
    for case in 0..60 {
        let random = &mut Random::new(case, 0);
        let bodies = bodies(2 + case as usize % 6, random);
        let ends: Vec<[usize; 2]> =
            (0..2 * bodies.len()).map(|_| [0, 1].map(|_| random.below(bodies.len()))).collect();
        let edges: Vec<Edge> = ends.iter().map(|&[u, v]| Edge::new(u, v)).collect();
        let routes = Router::new(GAP).route(&Vec::from_iter(bodies.iter().map(Body::shape)), &edges).unwrap();
        for (route, ends) in routes.iter().zip(&ends) {
            let points = samples(route);
            let tips = [points[0], points[points.len() - 1]];
            assert!((0..2).all(|end| (bodies[ends[end]].level(tips[end]) - 1.0).abs() < 0.02), "case {case}");
            assert!(
                route.is_clear()
                    && route
                        .curves()
                        .windows(2)
                        .all(|pair| boxes_meet((pair[0][3], [1e-9; 2]), (pair[1][0], [0.0; 2])))
            );
            for (v, body) in bodies.iter().enumerate().filter(|(v, _)| !ends.contains(v)) {
                assert!(
                    points.iter().all(|&point| body.level(point) >= 1.0),
                    "case {case}: {ends:?} through {v}"
                );
            }
            curved += usize::from(!route.is_straight());
        }
    }
    assert!(curved > 1000, "{curved}");
}

#[test]
fn labels_cover_nothing_and_lie_at_their_edges() {
    for case in 0..40 {
        let random = &mut Random::new(case, 1);
        let bodies = bodies(2 + case as usize % 4, random);
        let sizes: Vec<[f64; 2]> = bodies.iter().map(|_| [8.0 + 20.0 * random.unit(), 10.0]).collect();
        let edge = |(u, &size): (usize, &[f64; 2])| Edge::new(u, random.below(bodies.len())).label(size);
        let edges: Vec<Edge> = sizes.iter().enumerate().map(edge).collect();
        let routes = Router::new(GAP).route(&Vec::from_iter(bodies.iter().map(Body::shape)), &edges).unwrap();
        let labels: Vec<_> = routes.iter().map(|route| route.label().unwrap()).zip(sizes).collect();
        for (number, &(centre, size)) in labels.iter().enumerate() {
            assert!(labels[..number].iter().all(|&other| !boxes_meet(other, (centre, size))), "case {case}");
            let nearest =
                |to: Point| [0, 1].map(|k| to[k].clamp(centre[k] - size[k] / 2.0, centre[k] + size[k] / 2.0));
            assert!(bodies.iter().all(|body| body.level(nearest(body.centre)) >= 1.0), "case {case}");
            let is_near = |&point: &Point| boxes_meet((centre, size), (point, [8.0 * GAP; 2]));
            assert!(samples(&routes[number]).iter().any(is_near), "case {case}: label {number} strays");
        }
    }
}

fn boxes_at(centres: &[Point]) -> Vec<Shape> {
    centres.iter().map(|&centre| Shape::new(Outline::Box, centre, [40.0, 30.0])).collect()
}

#[test]
fn a_free_edge_is_straight_and_a_detour_is_short() {
    let shapes = boxes_at(&[[0.0, 0.0], [100.0, 5.0], [200.0, 0.0], [0.0, 200.0]]);
    let routes = Router::new(GAP).route(&shapes, &[Edge::new(0, 3), Edge::new(0, 2)]).unwrap();
    assert!(routes[0].is_straight() && (routes[0].length() - 170.0).abs() < 0.1);
    assert!(routes[1].length() < 170.0 && routes[1].points().iter().all(|point| point[1] < 0.0));
    assert!(Router::new(GAP).avoids(false).route(&shapes, &[Edge::new(0, 2)]).unwrap()[0].is_straight());
}

#[test]
fn edges_with_the_same_ends_run_apart() {
    let edges = [Edge::new(0, 1), Edge::new(1, 0), Edge::new(0, 1)];
    let routes = Router::new(GAP).route(&boxes_at(&[[0.0, 0.0], [200.0, 0.0]]), &edges).unwrap();
    let halfway =
        |route: &Route| samples(route).into_iter().find(|point| (point[0] - 100.0).abs() < 1.0).unwrap()[1];
    let mut heights: Vec<f64> = routes.iter().map(halfway).collect();
    heights.sort_by(f64::total_cmp);
    assert!(heights.windows(2).all(|pair| pair[1] - pair[0] > GAP), "{heights:?}");
}

#[test]
fn only_a_members_edge_enters_a_group() {
    let mut shapes = boxes_at(&[[0.0, 0.0], [400.0, 0.0], [200.0, 50.0]]);
    shapes[2] = shapes[2].clone().within(3);
    shapes.push(Shape::group([200.0, 20.0], [100.0, 120.0]));
    let routes = Router::new(GAP).route(&shapes, &[Edge::new(0, 1), Edge::new(0, 2)]).unwrap();
    let group = Body { kind: 0, centre: [200.0, 20.0], size: [100.0, 120.0] };
    assert!(samples(&routes[0]).iter().all(|&point| group.level(point) > 1.0));
    assert!(routes[1].is_straight());
}

#[test]
fn piled_shapes_still_get_finite_routes_on_any_threads() {
    let random = &mut Random::new(3, 2);
    let shape = |i: usize| {
        let size = [0, 1].map(|_| if i.is_multiple_of(7) { 0.0 } else { 60.0 * random.unit() });
        Shape::new(Outline::Ellipse, [0, 1].map(|_| 40.0 * random.below(6) as f64), size)
    };
    let shapes: Vec<Shape> = (0..60).map(shape).collect();
    let edges: Vec<Edge> =
        (0..150).map(|_| Edge::new(random.below(60), random.below(60)).label([20.0, 9.0])).collect();
    let [one, five] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Router::new(GAP).route(&shapes, &edges)).unwrap()
    });
    assert_eq!(one, five);
    assert!(one.iter().flat_map(samples).flatten().all(f64::is_finite));
    assert!(one.iter().any(|route| !route.is_clear()));
}

#[test]
fn what_makes_no_sense_is_refused() {
    let refusal = |gap: f64, shapes: &[Shape], edge: Edge| {
        Router::new(gap).route(shapes, &[edge]).unwrap_err().to_string()
    };
    let two = boxes_at(&[[0.0, 0.0], [100.0, 0.0]]);
    assert!(refusal(0.0, &two, Edge::new(0, 1)).contains("the gap"));
    assert!(refusal(GAP, &two, Edge::new(0, 2)).contains("edge 0 ends at none"));
    assert!(refusal(GAP, &two, Edge::new(0, 1).label([f64::NAN, 1.0])).contains("the label of edge 0"));
    assert!(refusal(GAP, &boxes_at(&[[f64::INFINITY, 0.0]]), Edge::new(0, 0)).contains("shape 0"));
    assert!(refusal(GAP, &[two[0].clone().within(0)], Edge::new(0, 0)).contains("after it"));
}
