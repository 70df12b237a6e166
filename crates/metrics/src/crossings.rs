//! Counting edge crossings.
//!
//! The plane is cut into horizontal strips, and each is swept from left to right. A pair is counted in the
//! strip where the higher of the two lower ends lies, so once. The edges of a large hub all lie near each other and
//! never cross, so each such hub has a fan of its own.

use batchlayout_graph::{Graph, Random, watch};
use rayon::prelude::*;
use robust::Coord;

use crate::Score;
use crate::fan::Fan;
use crate::segment::Segment;

/// Every pair of 100,000 edges. Some tens of seconds on one core.
const EXACT_PAIRS: u64 = 5_000_000_000;
const SAMPLED_EDGES: usize = 20_000;
const SAMPLED_PAIRS: u64 = 400_000_000;
/// A hub has a fan if it has this many edges, and one in so many of all.
const LEAST_FAN: usize = 1024;
const MOST_FANS: usize = 32;
/// Only a segment with more candidates than this takes long enough to look for a stop.
const MANY_CANDIDATES: usize = 32;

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
    let least_fan = LEAST_FAN.max(graph.edge_count() / MOST_FANS);
    let hubs: Vec<u32> =
        (0..points.len() as u32).filter(|&v| graph.degree(v as usize) >= least_fan).collect();
    // The edges of each hub come after those of the hubs before it, and all others come first.
    let rank =
        |(u, v): (u32, u32)| hubs.iter().position(|&hub| hub == u || hub == v).map_or(0, |place| place + 1);
    let mut by_rank = vec![Vec::new(); hubs.len() + 1];
    for edge in graph.edges() {
        let (u, v) = ordered(edge);
        by_rank[rank(edge)].push(Segment { left: at(u), right: at(v) });
    }
    let mut segments = std::mem::take(&mut by_rank[0]);
    segments.par_sort_by(|a, b| a.left.x.total_cmp(&b.left.x));
    let strips = strips(&segments);
    let mut fans = Vec::new();
    for (&hub, spokes) in hubs.iter().zip(&by_rank[1..]) {
        fans.push((Fan::new(at(hub), spokes), segments.len()));
        segments.extend(spokes);
    }
    let of_fans = || {
        fans.par_iter().flat_map(|(fan, before)| {
            segments[..*before]
                .par_iter()
                .flat_map_iter(|segment| fan.near(segment).map(move |spokes| (segment, spokes)))
        })
    };
    let candidates = || strips.par_iter().flat_map(Strip::candidates).chain(of_fans());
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
