//! Starts that a turn maps onto themselves, for a small graph that has such symmetries: the Petersen graph, a prism, a star.

use std::f32::consts::TAU;

use batchlayout_graph::Random;
use batchlayout_graph::geometry::{dot, minus, plus};
use batchlayout_kernels::point::mean;

use crate::finish::distances::Distances;
use crate::finish::{Point, descent};

/// In a larger graph, the forces find what symmetry there is.
const MOST_VERTICES: usize = 64;
const STARTS: usize = 12;
const EPOCHS: usize = 20;
/// The images that one search for a symmetry may try.
const MOST_TRIES: usize = 2000;

/// None if the graph has no such symmetry.
pub(crate) fn starts(wanted: &Distances, random: &mut Random) -> Vec<Vec<Point>> {
    if wanted.len() > MOST_VERTICES {
        return Vec::new();
    }
    let kinds = kinds(wanted);
    let size = |kind: usize| kinds.iter().filter(|&&other| other == kind).count();
    let sizes: Vec<usize> = (0..kinds.len()).map(size).filter(|&size| size > 0).collect();
    // One vertex may lie in the middle, and all others go round in rings.
    let is_possible = |order: &usize| sizes.iter().map(|size| size % order).sum::<usize>() <= 1;
    let orders: Vec<usize> = (3..=kinds.len()).rev().filter(is_possible).collect();
    let start = |&order: &usize| {
        let mut search = Search { wanted, kinds: &kinds, order, images: Vec::new(), tries: MOST_TRIES };
        search.extend(random).then(|| {
            let symmetric = |_, points: &mut [Point]| make_symmetric(points, &search.images, order);
            let twisted = descent::from_scratch(wanted, EPOCHS, random, symmetric);
            [untwisted(&twisted, order), twisted]
        })
    };
    orders.iter().cycle().take(STARTS).filter_map(start).flatten().collect()
}

/// For each vertex, the first one that has as many vertices at each distance. Only such can be each other's images.
fn kinds(wanted: &Distances) -> Vec<usize> {
    let sorted = |v: usize| {
        let mut row = wanted.row(v).to_vec();
        row.sort_by(f32::total_cmp);
        row
    };
    let rows: Vec<Vec<f32>> = (0..wanted.len()).map(sorted).collect();
    rows.iter().map(|row| rows.iter().take_while(|other| *other != row).count()).collect()
}

/// A search with backtracking for a symmetry whose cycles all have `order` vertices, but for one vertex that may stay.
struct Search<'a> {
    wanted: &'a Distances,
    kinds: &'a [usize],
    order: usize,
    /// The images of the first vertices.
    images: Vec<usize>,
    tries: usize,
}

impl Search<'_> {
    fn extend(&mut self, random: &mut Random) -> bool {
        let v = self.images.len();
        if v == self.kinds.len() {
            return true;
        }
        let mut images: Vec<usize> = (0..self.kinds.len()).filter(|&image| self.may_map(v, image)).collect();
        random.shuffle(&mut images);
        for image in images {
            self.tries = self.tries.saturating_sub(1);
            self.images.push(image);
            if self.tries > 0 && self.extend(random) {
                return true;
            }
            self.images.pop();
        }
        false
    }

    fn may_map(&self, v: usize, image: usize) -> bool {
        let keeps_distance =
            |(u, &other): (usize, &usize)| self.wanted.row(v)[u] == self.wanted.row(image)[other];
        if self.kinds[v] != self.kinds[image] || !self.images.iter().enumerate().all(keeps_distance) {
            return false;
        }
        let onwards: Vec<usize> =
            std::iter::successors(Some(image), |&u| self.images.get(u).copied()).collect();
        let source = |&u: &usize| self.images.iter().position(|&other| other == u);
        match onwards.len() {
            1 if image == v => {
                self.kinds.len() % self.order == 1
                    && self.images.iter().zip(0..).all(|(&other, u)| other != u)
            }
            length if onwards[length - 1] == v => length == self.order,
            length => length + std::iter::successors(Some(v), source).count() <= self.order,
        }
    }
}

/// Each vertex takes the mean of where its images say that it is.
fn make_symmetric(points: &mut [Point], images: &[usize], order: usize) {
    let middle = mean(points.iter().copied());
    let backwards: Vec<(f32, f32)> =
        (0..order).map(|step| libm::sincosf(-TAU * step as f32 / order as f32)).collect();
    let place = |v: usize| {
        let ring = std::iter::successors(Some(v), |&u| Some(images[u]));
        ring.zip(&backwards).fold([0.0; 2], |sum, (u, &(sine, cosine))| {
            let [x, y] = minus(points[u], middle);
            plus(sum, 1.0 / order as f32, [cosine * x - sine * y, sine * x + cosine * y])
        })
    };
    let places: Vec<Point> = (0..points.len()).map(place).collect();
    points.copy_from_slice(&places);
}

/// Each ring is turned to lie in line with the outermost, or half a step from it. That may give the drawing mirrors too.
fn untwisted(points: &[Point], order: usize) -> Vec<Point> {
    let polar = |&point: &Point| (dot(point, point).sqrt(), libm::atan2f(point[1], point[0]));
    let (_, outermost) = points.iter().map(polar).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
    let half_step = TAU / (2 * order) as f32;
    let in_line = |(radius, angle): (f32, f32)| {
        let (sine, cosine) = libm::sincosf(((angle - outermost) / half_step).round() * half_step);
        [radius * cosine, radius * sine]
    };
    points.iter().map(polar).map(in_line).collect()
}
