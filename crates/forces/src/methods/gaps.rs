//! The gaps between groups. Forces shape each group and decide what lies beside what, but leave gaps that mean nothing. Here each
//! group moves as a whole towards those that it is tied to, until its gaps are as wide as it is firm. None is pushed away.

use std::collections::BTreeMap;

use batchlayout_graph::Adjacency;
use batchlayout_graph::geometry::{distance, dot, minus, plus};
use batchlayout_graph::primitives::{rising_order, sorted_by_key};
use batchlayout_kernels::point::mean;
use rayon::prelude::*;

use crate::parts::CHUNK;
use crate::parts::sample::quantile;
use crate::tuning;
use crate::tuning::ramp;

type Point = batchlayout_graph::geometry::Point<f32>;

/// A group's reach is measured in so many directions, on at most so many members, and holds this share of them in each.
const DIRECTIONS: usize = 16;
const SAMPLE: usize = 400;
const BULK: f32 = 0.97;
/// Members that lie farther out than so many times the median are strays, which long edges have drawn out.
const CORE: f32 = 3.0;
/// For its size, it is at most so many times as wide as is usual.
const MOST_SPREAD: f32 = 3.0;
/// A group that lies in pieces is halved at most so often, if it has so many members.
const MOST_SPLITS: usize = 4;
const FEWEST_IN_PIECES: usize = 30;
/// Its ties are counted on so many members, and so many edges of each.
const TIED_SAMPLE: [usize; 2] = [200, 16];
/// The groups are drawn together in so many rounds, or in fewer if that would move more groups in all.
const ROUNDS: usize = 60;
const MOST_MOVES: usize = 200_000;
const PUSHES: usize = 4;
/// The longest step, in the mean radius.
const STEP: f32 = 0.5;
/// Until the groups with their gaps cover this share of the map, it shrinks by at most the second factor in each round.
const COVER: f32 = 0.6;
const SQUEEZE: f32 = 0.95;

struct Island {
    home: Point,
    /// The root of its size.
    side: f32,
    /// Whether its centre lies in a void.
    is_in_pieces: bool,
    /// Members that lie further out than this are strays.
    core: f32,
    reaches: [f32; DIRECTIONS],
    radius: f32,
    /// The share of the radii that it keeps from the next.
    gap: f32,
    /// Other groups, with the share of its outer edges that lead there.
    ties: Vec<(u32, f32)>,
}

fn direction(number: usize) -> Point {
    let (y, x) = libm::sincosf(std::f32::consts::TAU * number as f32 / DIRECTIONS as f32);
    [x, y]
}

/// The number of the direction that an offset has most of.
fn nearest_direction([x, y]: Point) -> usize {
    /// The slopes halfway between the directions of the first quarter.
    const SLOPES: [f32; DIRECTIONS / 4] = [0.198_912_4, 0.668_178_6, 1.496_605_8, 5.027_339_5];
    let in_quarter = SLOPES.iter().filter(|&slope| y.abs() > slope * x.abs()).count();
    let in_half = if x < 0.0 { DIRECTIONS / 2 - in_quarter } else { in_quarter };
    if y < 0.0 { (DIRECTIONS - in_half) % DIRECTIONS } else { in_half }
}

impl Island {
    fn new(members: &[u32], rows: Adjacency, groups: &[u32], points: &[Point]) -> Self {
        let some = |most: usize| members.iter().step_by(members.len() / most + 1).map(|&v| v as usize);
        let home = if members.is_empty() { [0.0; 2] } else { mean(some(SAMPLE).map(|v| points[v])) };
        let mut distances = Vec::from_iter(some(SAMPLE).map(|v| distance(points[v], home)));
        let [void, median] = [0.0, 0.5].map(|share| quantile(&mut distances, share));
        let is_in_pieces = members.len() >= FEWEST_IN_PIECES
            && void > radius_in_one_piece(&Vec::from_iter(some(SAMPLE / 8).map(|v| points[v])));
        let reaches: [f32; DIRECTIONS] = std::array::from_fn(|number| {
            let towards = direction(number);
            let along = some(SAMPLE).map(|v| dot(minus(points[v], home), towards));
            quantile(&mut Vec::from_iter(along), BULK).clamp(0.0, CORE * median)
        });
        let mut counts: BTreeMap<u32, f32> = BTreeMap::new();
        let mut all = f32::MIN_POSITIVE;
        for v in some(TIED_SAMPLE[0]) {
            let stride = rows.row(v).len() / TIED_SAMPLE[1] + 1;
            for &u in rows.neighbours(v).iter().step_by(stride) {
                all += stride as f32;
                if groups[u as usize] != groups[v] {
                    *counts.entry(groups[u as usize]).or_default() += stride as f32;
                }
            }
        }
        let outer: f32 = counts.values().sum();
        let gap =
            (tuning::WIDEST_GAP * (1.0 - outer / all / tuning::TOUCHING_MIXING)).max(-tuning::MOST_BLENDING);
        let ties = counts.into_iter().map(|(group, count)| (group, count / outer)).collect();
        Self {
            home,
            side: (members.len().max(1) as f32).sqrt(),
            is_in_pieces,
            core: CORE * median,
            radius: reaches.into_iter().fold(0.0, f32::max),
            reaches,
            gap,
            ties,
        }
    }
}

/// The groups, and each vertex's number among them. A group that lies in pieces with a void between them is several islands, as it
/// would otherwise stay as wide as it is while the map shrinks.
fn islands(rows: Adjacency, groups: &[u32], points: &[Point]) -> (Vec<Island>, Vec<u32>) {
    let mut numbers = groups.to_vec();
    let mut splits_left = MOST_SPLITS;
    loop {
        let count = numbers.iter().max().map_or(0, |&last| last as usize + 1);
        let (members, starts) = sorted_by_key(numbers.len(), count, |v| numbers[v] as usize);
        let members_of = |number: usize| &members[starts[number] as usize..starts[number + 1] as usize];
        let island = |number: usize| Island::new(members_of(number), rows, &numbers, points);
        let mut islands: Vec<Island> = (0..count).into_par_iter().map(island).collect();

        let in_pieces: Vec<usize> = (0..count).filter(|&number| islands[number].is_in_pieces).collect();
        if in_pieces.is_empty() || splits_left == 0 {
            limit_scattered(&mut islands, &numbers);
            return (islands, numbers);
        }
        splits_left -= 1;
        for (number, piece) in in_pieces.into_iter().zip(count as u32..) {
            let Island { home, reaches, radius, .. } = islands[number];
            let farthest = direction(reaches.iter().position(|&reach| reach == radius).unwrap_or(0));
            let is_beyond = |&&v: &&u32| dot(minus(points[v as usize], home), farthest) > 0.0;
            members_of(number).iter().filter(is_beyond).for_each(|&v| numbers[v as usize] = piece);
        }
    }
}

/// A group that is scattered would keep all others from moving.
fn limit_scattered(islands: &mut [Island], numbers: &[u32]) {
    // The median is taken over the vertices, as the tiny groups may be most.
    let some = numbers.iter().step_by(numbers.len() / SAMPLE + 1).map(|&number| &islands[number as usize]);
    let usual = quantile(&mut Vec::from_iter(some.map(|island| island.radius / island.side)), 0.5);
    for island in islands {
        let most = MOST_SPREAD * usual * island.side;
        (island.radius, island.core) = (island.radius.min(most), island.core.min(2.0 * most));
        island.reaches = island.reaches.map(|reach| reach.min(most));
    }
}

/// About the radius that the points would have in one piece, from how near each lies to the next.
fn radius_in_one_piece(points: &[Point]) -> f32 {
    let to_next = |(i, &point): (usize, &Point)| {
        let others = points.iter().enumerate().filter(|&(j, _)| j != i);
        others.map(|(_, &other)| distance(point, other)).fold(f32::INFINITY, f32::min)
    };
    quantile(&mut Vec::from_iter(points.iter().enumerate().map(to_next)), 0.5) * (points.len() as f32).sqrt()
}

struct Map {
    islands: Vec<Island>,
    centres: Vec<Point>,
    /// What even two lone vertices keep between them.
    air: f32,
}

pub(super) fn close(rows: Adjacency, groups: &[u32], points: &mut [Point]) {
    let share = ramp(points.len(), tuning::CROWDING);
    if share == 0.0 || groups.iter().all(|&group| group == groups[0]) {
        return;
    }
    let (islands, numbers) = islands(rows, groups, points);
    let count = islands.len();
    let radius = islands.iter().map(|island| island.radius).sum::<f32>() / count as f32;
    let centres = islands.iter().map(|island| island.home).collect();
    let mut map = Map { islands, centres, air: 0.1 * radius };
    let before = map.area();
    map.shrink();
    let rounds = ROUNDS.min(MOST_MOVES / count);
    for round in 0..rounds {
        let left = (1.0 - 1.15 * round as f32 / rounds as f32).max(0.0);
        if left > 0.0 {
            map.squeeze();
        }
        map.draw_together(STEP * radius * left);
        let pairs = map.near_pairs(radius);
        (0..PUSHES).for_each(|_| map.push_apart(&pairs));
    }
    // The edges that drew strays out have shrunk with the map.
    let shrinkage = 1.0 - (map.area() / before).sqrt().min(1.0);
    points.par_iter_mut().zip(&numbers).with_min_len(8 * CHUNK).for_each(|(point, &number)| {
        let Island { home, core, .. } = map.islands[number as usize];
        let astray = (1.0 - core / distance(*point, home)).max(0.0);
        let shift = plus(minus(map.centres[number as usize], home), shrinkage * astray, minus(home, *point));
        *point = plus(*point, share, shift);
    });
}

impl Map {
    /// The distance that two centres should keep as they lie now. Groups that the forces have mingled stay so.
    fn wanted(&self, [a, b]: [usize; 2]) -> f32 {
        let offset = minus(self.centres[b], self.centres[a]);
        let towards = nearest_direction(offset);
        let [a, b] = [&self.islands[a], &self.islands[b]];
        let reaches = a.reaches[towards] + b.reaches[(towards + DIRECTIONS / 2) % DIRECTIONS];
        // A small group beside a large one needs no gap of the large one's size.
        let gap = (a.gap + b.gap) * (a.radius * b.radius).sqrt();
        (reaches + gap + self.air).min(distance(a.home, b.home))
    }

    /// Finds the pairs of groups whose gap may be less than a `margin`, by a sweep from left to right.
    fn near_pairs(&self, margin: f32) -> Vec<[usize; 2]> {
        let reach = |g: usize| self.islands[g].radius * (1.0 + self.islands[g].gap.max(0.0)) + margin / 2.0;
        let left = |g: usize| self.centres[g][0] - reach(g);
        let order = rising_order((0..self.centres.len()).map(|g| f64::from(left(g))));
        let of_group = |(place, &a): (usize, &usize)| {
            let later =
                order[place + 1..].iter().take_while(move |&&b| left(b) < self.centres[a][0] + reach(a));
            later
                .filter(move |&&b| distance(self.centres[a], self.centres[b]) < reach(a) + reach(b))
                .map(move |&b| [a, b])
        };
        order.par_iter().enumerate().with_min_len(256).flat_map_iter(of_group).collect()
    }

    /// Brings all centres nearer by one factor, until a fair share of the groups have met a neighbour.
    fn shrink(&mut self) {
        const FACTOR: f32 = 0.9;
        const MOST_STEPS: usize = 30;
        for _ in 0..MOST_STEPS {
            let have_met = |&&[a, b]: &&[usize; 2]| {
                FACTOR * distance(self.centres[a], self.centres[b]) < self.wanted([a, b])
            };
            if 4 * self.near_pairs(4.0 * self.air).iter().filter(have_met).count() >= self.centres.len() {
                return;
            }
            self.centres.iter_mut().for_each(|centre| *centre = centre.map(|c| FACTOR * c));
        }
    }

    /// Gives the area of a disc over which the centres are spread as widely.
    fn area(&self) -> f32 {
        let middle = mean(self.centres.iter().copied());
        let squares = self.centres.iter().map(|&centre| dot(minus(centre, middle), minus(centre, middle)));
        std::f32::consts::TAU * squares.sum::<f32>() / self.centres.len() as f32
    }

    /// Among thousands of groups, steps towards ties would take too many rounds to use the room at the rim.
    fn squeeze(&mut self) {
        let room = |island: &Island| island.radius * (1.0 + island.gap) + self.air / 2.0;
        let needed: f32 =
            self.islands.iter().map(room).map(|radius| std::f32::consts::PI * radius * radius).sum();
        let factor = (needed / (COVER * self.area())).sqrt();
        if factor < 1.0 {
            self.centres.iter_mut().for_each(|centre| *centre = centre.map(|c| factor.max(SQUEEZE) * c));
        }
    }

    /// Each takes at most a `step` towards the groups that it is tied to.
    fn draw_together(&mut self, step: f32) {
        let moved = |(island, &centre): (&Island, &Point)| {
            let pull = |sum: Point, &(other, share): &(u32, f32)| {
                plus(sum, share, minus(self.centres[other as usize], centre))
            };
            let way = island.ties.iter().fold([0.0; 2], pull);
            plus(centre, (step / dot(way, way).sqrt()).min(0.5), way)
        };
        self.centres = self.islands.par_iter().zip(&self.centres).with_min_len(64).map(moved).collect();
    }

    /// The smaller of two gives way.
    fn push_apart(&mut self, pairs: &[[usize; 2]]) {
        for &[a, b] in pairs {
            let (offset, now) =
                (minus(self.centres[b], self.centres[a]), distance(self.centres[a], self.centres[b]));
            let lacking = self.wanted([a, b]) - now;
            if lacking > 0.0 && now > 0.0 {
                let [of_a, of_b] = [a, b].map(|g| self.islands[g].radius + self.air + f32::MIN_POSITIVE);
                self.centres[a] = plus(self.centres[a], -lacking / now * of_b / (of_a + of_b), offset);
                self.centres[b] = plus(self.centres[b], lacking / now * of_a / (of_a + of_b), offset);
            }
        }
    }
}

#[test]
fn an_offset_has_most_of_its_nearest_direction() {
    for degrees in 0..360 {
        let (y, x) = libm::sincosf((degrees as f32).to_radians());
        let share = |number: usize| dot([x, y], direction(number));
        assert!((0..DIRECTIONS).all(|other| share(other) <= share(nearest_direction([x, y]))), "{degrees}");
    }
}
