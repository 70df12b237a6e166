//! Counting edge crossings with exact orientation tests.
//!
//! The plane is cut into horizontal strips, and each is swept from left to right. A pair is counted in the
//! strip where the higher of the two lower ends lies, so once.

use batchlayout_graph::{Graph, Random, watch};
use rayon::prelude::*;
use robust::{Coord, orient2d};

use crate::Score;

/// Every pair of 100,000 edges. Some tens of seconds on one core.
const EXACT_PAIRS: u64 = 5_000_000_000;
const SAMPLED_EDGES: usize = 20_000;
const SAMPLED_PAIRS: u64 = 400_000_000;
/// Only a segment with more candidates than this takes long enough to look for a stop.
const MANY_CANDIDATES: usize = 32;

#[derive(Clone, Copy)]
struct Segment {
    left: Coord<f64>,
    right: Coord<f64>,
}

impl Segment {
    fn bottom(&self) -> f64 {
        self.left.y.min(self.right.y)
    }

    fn top(&self) -> f64 {
        self.left.y.max(self.right.y)
    }

    /// Whether the other's ends lie strictly on opposite sides of this one's line.
    #[inline]
    fn parts(&self, other: &Self) -> bool {
        let [a, b] = [other.left, other.right].map(|end| orient2d(self.left, self.right, end));
        (a < 0.0) & (b > 0.0) | (a > 0.0) & (b < 0.0)
    }

    #[inline]
    fn crosses(&self, other: &Self) -> bool {
        // Shared ends are common, and would take the slow exact path.
        let apart = (self.bottom() > other.top()) | (other.bottom() > self.top());
        let touch = [self.left, self.right].iter().any(|end| (*end == other.left) | (*end == other.right));
        !(apart | touch) && self.parts(other) & other.parts(self)
    }
}

/// The segments that begin in a strip, and those that reach it from below; each sorted from the left.
#[derive(Default, Clone)]
struct Strip {
    own: Vec<Segment>,
    passing: Vec<Segment>,
}

impl Strip {
    /// Each segment with those that start within its span, so that every pair with an own segment comes once.
    fn candidates(&self) -> impl ParallelIterator<Item = (&Segment, &[Segment])> {
        fn until<'a>(segment: &'a Segment, later: &'a [Segment]) -> (&'a Segment, &'a [Segment]) {
            (segment, &later[..later.partition_point(|other| other.left.x <= segment.right.x)])
        }
        let own = self.own.par_iter().enumerate().flat_map_iter(|(i, s)| {
            let passing = &self.passing[self.passing.partition_point(|other| other.left.x < s.left.x)..];
            [until(s, &self.own[i + 1..]), until(s, passing)]
        });
        let passing = self.passing.par_iter();
        own.chain(
            passing
                .map(|s| until(s, &self.own[self.own.partition_point(|other| other.left.x <= s.left.x)..])),
        )
    }
}

pub(crate) fn count(graph: &Graph, points: &[[f64; 3]], exact: bool, seed: u64) -> Score {
    let at = |v: u32| Coord { x: points[v as usize][0], y: points[v as usize][1] };
    let ordered = |(u, v): (u32, u32)| if at(u).x <= at(v).x { (u, v) } else { (v, u) };
    let mut segments: Vec<Segment> =
        graph.edges().map(ordered).map(|(u, v)| Segment { left: at(u), right: at(v) }).collect();
    segments.par_sort_by(|a, b| a.left.x.total_cmp(&b.left.x));
    let strips = strips(&segments);
    let candidates = || strips.par_iter().flat_map(Strip::candidates);
    let crossed = |(segment, others): (&Segment, &[Segment])| {
        if others.len() > MANY_CANDIDATES {
            watch::checkpoint();
        }
        others.iter().filter(|other| segment.crosses(other)).count() as u64
    };
    if exact || candidates().map(|(_, others)| others.len() as u64).sum::<u64>() <= EXACT_PAIRS {
        return Score { value: candidates().map(crossed).sum::<u64>() as f64, sampled: false };
    }

    // Each sampled edge meets an evenly spaced share of all edges.
    let stride = (SAMPLED_EDGES as u64 * segments.len() as u64).div_ceil(SAMPLED_PAIRS) as usize;
    let mut random = Random::new(seed, 1);
    let mut found = 0;
    for _ in 0..100 {
        let share: Vec<Segment> = segments[random.below(stride)..].iter().step_by(stride).copied().collect();
        let picked: Vec<_> =
            (0..SAMPLED_EDGES / 100).map(|_| (&segments[random.below(segments.len())], &share[..])).collect();
        found += picked.into_par_iter().map(crossed).sum::<u64>();
    }
    Score {
        value: (found as f64 * (stride as f64 * segments.len() as f64) / SAMPLED_EDGES as f64 / 2.0).round(),
        sampled: true,
    }
}

/// Strips about as high as the mean segment, so that a segment stands in about two.
fn strips(segments: &[Segment]) -> Vec<Strip> {
    let (bottom, top) =
        segments.iter().fold((f64::MAX, f64::MIN), |(b, t), s| (b.min(s.bottom()), t.max(s.top())));
    let mean_height = segments.iter().map(|s| s.top() - s.bottom()).sum::<f64>() / segments.len() as f64;
    let count = (((top - bottom) / mean_height) as usize).clamp(1, segments.len().isqrt().max(1));
    let strip_of = |y: f64| (((y - bottom) / (top - bottom) * count as f64) as usize).min(count - 1);
    let mut strips = vec![Strip::default(); count];
    for segment in segments {
        let first = strip_of(segment.bottom());
        strips[first].own.push(*segment);
        (first + 1..=strip_of(segment.top())).for_each(|strip| strips[strip].passing.push(*segment));
    }
    strips
}
