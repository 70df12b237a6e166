//! Each label goes beside its edge, where it covers nothing and few other edges come near. If there is no such place, it takes the
//! nearest free one, and its edge comes to it. Edges that run through a label then go around it.

use batchlayout_graph::geometry::{
    Area, area_of, direction, distance, holds, minus, normal, overlap, plus, reach,
};
use batchlayout_graph::watch;
use hashbrown::HashMap;
use rayon::prelude::*;

use crate::course::{ATTEMPTS, Pathfinder};
use crate::curve::{along, length};
use crate::edge::MIDDLE;
use crate::obstacles::Obstacles;
use crate::shape::{Role, Shape};
use crate::tree::{Tree, cuts};
use crate::{Point, Route};

/// In gaps: a label's distance from its edge, and the least from anything else.
const BESIDE: f64 = 0.4;
const AIR: f64 = 0.25;
/// In gaps: another edge so near could claim the label.
const NEAR: f64 = 1.2;
/// The shares of an edge's length at which its label may lie, and the gaps from an end for a label there.
const SHARES: [f64; 13] = [0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26, 0.74, 0.2, 0.8, 0.14, 0.86];
const FROM_AN_END: [f64; 5] = [2.5, 3.5, 1.5, 5.0, 7.0];
/// What a label pays, beside the 1 of the farthest place along its edge.
const CUT: f64 = 4.0;
const CLAIMED: f64 = 1.5;
const ON_ITS_EDGE: f64 = 5.0;
const ON_A_RIM: f64 = 2.5;
/// The search for a free place turns by the golden angle, and widens by this factor, so often at most.
const TURN: Point = [-0.737_368_878_078_319_7, 0.675_490_294_261_523_8];
const WIDENING: f64 = 1.01;
const MOST_TURNS: usize = 1500;

struct Placer<'a> {
    obstacles: &'a Obstacles,
    /// The pieces of all routes, with their edges.
    lines: Vec<([Point; 2], usize)>,
    tree: Tree,
    /// The labels so far, by the cells that they touch.
    placed: HashMap<[i64; 2], Vec<Area>>,
    cell: f64,
}

fn area_at(centre: Point, half: [f64; 2], margin: f64) -> Area {
    let half = half.map(|half| half + margin);
    [minus(centre, half), plus(centre, 1.0, half)]
}

pub(crate) fn place(finder: &Pathfinder, routes: &mut [Route]) {
    let wanted = |slot: usize| {
        finder.edges.iter().enumerate().filter_map(move |(edge, own)| Some((edge, slot, own.labels[slot]?)))
    };
    let mut labels: Vec<(usize, usize, [f64; 2])> = [MIDDLE, 0, 1].into_iter().flat_map(wanted).collect();
    if labels.is_empty() {
        return;
    }
    let ways: Vec<Vec<Point>> = routes.iter().map(Route::points).collect();
    // A short edge has the fewest places to choose from.
    labels.sort_by_cached_key(|&(edge, slot, _)| (slot != MIDDLE, length(&ways[edge]).to_bits()));
    let largest =
        labels.iter().map(|(_, _, size)| size[0].max(size[1])).fold(finder.obstacles.gap(), f64::max);
    let mut placer = Placer::new(finder.obstacles, &ways, largest);
    let mut texts = Vec::new();
    let mut vias = vec![None; routes.len()];
    for (edge, slot, size) in labels {
        watch::checkpoint();
        let half = size.map(|side| side / 2.0);
        let kept = finder.guides.get(edge).and_then(|guide| guide.label);
        let kept = kept.filter(|&centre| slot == MIDDLE && placer.is_free(centre, half));
        let centre = kept.or_else(|| placer.beside(edge, slot, &ways[edge], half)).or_else(|| {
            let home = match &ways[edge][..] {
                [] => finder.obstacles.shapes[finder.edges[edge].ends[0]].centre,
                way => along(way, [0.0, 1.0, 0.5][slot] * length(way)).0,
            };
            let centre = placer.nearest_free(home, half)?;
            let back = direction(centre, home);
            let via = plus(centre, reach(half, back) + finder.obstacles.gap(), back);
            let is_adrift = slot == MIDDLE && distance(centre, home) > distance(centre, via);
            vias[edge] = vias[edge].or(is_adrift.then_some(via));
            Some(centre)
        });
        routes[edge].labels[slot] = centre;
        if let Some(centre) = centre {
            placer.add(area_at(centre, half, 0.0));
            texts.push(Shape::text(centre, size));
        }
    }
    if finder.obstacles.router.avoids {
        route_again(finder, texts, &vias, routes);
    }
}

/// Edges that must pass one of the `vias`, and those without a label that run through any of the `texts`.
fn route_again(finder: &Pathfinder, texts: Vec<Shape>, vias: &[Option<Point>], routes: &mut [Route]) {
    let of_texts = Tree::new(texts.iter().map(|text| text.area(0.0)).zip(0..));
    let obstacles = Obstacles::new([&finder.obstacles.shapes[..], &texts].concat(), &finder.obstacles.router);
    let finder = Pathfinder { obstacles: &obstacles, ..*finder };
    let mut is_free = vec![false; routes.len()];
    for sheaf in crate::lanes::sheaves(finder.edges) {
        let is_guided = finder.guides.get(sheaf[0]).is_some_and(|guide| !guide.points.is_empty());
        is_free[sheaf[0]] = sheaf.len() == 1 && !is_guided;
    }
    routes.par_iter_mut().enumerate().filter(|(edge, _)| !finder.edges[*edge].is_loop()).for_each(
        |(edge, route)| {
            watch::checkpoint();
            let cuts_a_text = || {
                route
                    .points()
                    .windows(2)
                    .any(|pair| of_texts.find_along(pair[0], pair[1], |_| true).is_some())
            };
            let course = match vias[edge] {
                Some(via) => ATTEMPTS.into_iter().find_map(|attempt| finder.alone(edge, Some(via), attempt)),
                None if is_free[edge] && route.labels == [None; 3] && cuts_a_text() => {
                    finder.alone(edge, None, ATTEMPTS[0])
                }
                None => None,
            };
            if let Some(course) = course {
                *route = Route { labels: route.labels, ..finder.finish(edge, course) };
            }
        },
    );
}

impl<'a> Placer<'a> {
    fn new(obstacles: &'a Obstacles, ways: &[Vec<Point>], cell: f64) -> Self {
        let of_way = |(edge, way): (usize, &Vec<Point>)| {
            Vec::from_iter(way.windows(2).map(|pair| ([pair[0], pair[1]], edge)))
        };
        let lines: Vec<([Point; 2], usize)> = ways.iter().enumerate().flat_map(of_way).collect();
        let tree = Tree::new(lines.iter().map(|&([from, to], _)| area_of([from, to])).zip(0..));
        Self { obstacles, lines, tree, placed: HashMap::new(), cell }
    }

    /// A label is no larger than a cell, so with some air it touches at most three each way.
    fn cells(&self, [low, high]: &Area) -> impl Iterator<Item = [i64; 2]> + use<> {
        let [[left, bottom], [right, top]] =
            [low, high].map(|corner| corner.map(|c| (c / self.cell).floor() as i64));
        (left..=right).take(3).flat_map(move |x| (bottom..=top).take(3).map(move |y| [x, y]))
    }

    fn add(&mut self, area: Area) {
        self.cells(&area).for_each(|cell| self.placed.entry(cell).or_default().push(area));
    }

    fn is_free(&self, centre: Point, half: [f64; 2]) -> bool {
        let obstacles = self.obstacles;
        let air = AIR * obstacles.gap();
        let (area, with_air) = (area_at(centre, half, 0.0), area_at(centre, half, 2.0 * air));
        let is_covered = |shape: usize| {
            obstacles.shapes[shape].role != Role::Group && obstacles.touches(shape, &area, air)
        };
        let mut others = self.cells(&with_air).filter_map(|cell| self.placed.get(&cell)).flatten();
        obstacles.is_in_bounds(&area)
            && !others.any(|other| overlap(other, &with_air))
            && obstacles.tree.find_within(&area, is_covered).is_none()
    }

    /// For the edges and the boxes' rims that a label of an `edge` would meet.
    fn cost(&self, edge: usize, centre: Point, half: [f64; 2]) -> f64 {
        let (area, near) = (area_at(centre, half, 0.0), area_at(centre, half, NEAR * self.obstacles.gap()));
        let mut met: Vec<(usize, bool)> = Vec::new();
        self.tree.find_within(&near, |line| {
            let ([from, to], other) = self.lines[line];
            if cuts(from, to, &near) {
                met.push((other, !cuts(from, to, &area)));
            }
            // In a thicket, one place is as bad as the next.
            met.len() > 64
        });
        met.sort_unstable();
        met.dedup_by_key(|&mut (other, _)| other);
        let of_edge = |&(other, only_passes): &(usize, bool)| match (other == edge, only_passes) {
            (true, true) => 0.0,
            (true, false) => ON_ITS_EDGE,
            (false, true) => CLAIMED,
            (false, false) => CUT,
        };
        let is_on_its_rim = |shape: usize| {
            let own = self.obstacles.shapes[shape].area(0.0);
            self.obstacles.shapes[shape].role == Role::Group && overlap(&own, &area) && !holds(&own, &area)
        };
        let rims = f64::from(self.obstacles.tree.find_within(&area, is_on_its_rim).is_some());
        met.iter().map(of_edge).sum::<f64>() + ON_A_RIM * rims
    }

    /// The best free place along a `way`.
    fn beside(&self, edge: usize, slot: usize, way: &[Point], half: [f64; 2]) -> Option<Point> {
        let (whole, gap) = (length(way.get(..).filter(|way| way.len() > 1)?), self.obstacles.gap());
        let lengths: Vec<f64> = match slot {
            MIDDLE => SHARES.map(|share| share * whole).into(),
            0 => FROM_AN_END.map(|gaps| (gaps * gap).min(0.4 * whole)).into(),
            _ => FROM_AN_END.map(|gaps| whole - (gaps * gap).min(0.4 * whole)).into(),
        };
        let mut best: Option<(f64, Point)> = None;
        for (rank, &length) in lengths.iter().enumerate() {
            let distant = rank as f64 / lengths.len() as f64;
            if best.is_some_and(|(cost, _)| cost <= distant) {
                break;
            }
            let (at, heading) = along(way, length);
            let aside = normal(heading);
            let centres =
                [1.0, -1.0, 0.0].map(|side| plus(at, side * (reach(half, aside) + BESIDE * gap), aside));
            for centre in centres.into_iter().filter(|&centre| self.is_free(centre, half)) {
                let cost = distant + self.cost(edge, centre, half);
                if best.is_none_or(|(least, _)| cost < least) {
                    best = Some((cost, centre));
                }
            }
        }
        best.map(|(_, centre)| centre)
    }

    /// Searches along a spiral for the nearest free place.
    fn nearest_free(&self, home: Point, half: [f64; 2]) -> Option<Point> {
        let first = [0.0, half[1] + self.obstacles.gap()];
        let turned = |&[x, y]: &Point| {
            Some([x * TURN[0] - y * TURN[1], x * TURN[1] + y * TURN[0]].map(|c| c * WIDENING))
        };
        let offsets = std::iter::successors(Some(first), turned).take(MOST_TURNS);
        offsets.map(|offset| plus(home, 1.0, offset)).find(|&centre| self.is_free(centre, half))
    }
}
