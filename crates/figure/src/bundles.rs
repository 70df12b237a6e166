//! Bundled edges, as strands. Between groups, the edges of a strong tie weigh more than those of a weak one, and where there
//! are very many, a sample stands for them.

use batchlayout_graph::primitives::draw_for_edge;
use batchlayout_routing::{Region, between_groups, bundle};
use hashbrown::HashMap;
use rayon::prelude::*;

use crate::colouring::NO_CLASS;
use crate::edges::Link;
use crate::{Graph, Point};

/// About so many strands are drawn between groups, and so many along paths.
pub(crate) const MOST_STRANDS: [usize; 2] = [24_000, 200_000];
/// The least that an edge of a weak tie weighs: where all are drawn, and where they are not.
const LEAST_WEIGHTS: [f32; 2] = [0.4, 0.03];
/// The strongest bundle's width, over the root of the groups' summed squared radii, if all edges led between groups.
const WIDEST: f64 = 0.13;
/// That share is taken from about so many vertices.
const SAMPLE: usize = 2000;
/// Groups lie apart if their members are at most this share as far from their own centres as from the common one.
const MOST_SPREAD: f64 = 0.6;

/// An edge that runs in a bundle.
pub struct Strand {
    /// How the edge looks.
    pub link: Link,
    /// The points that it passes.
    pub points: Vec<Point>,
    /// The strand's ink, as a multiple of a lone edge's.
    pub weight: f32,
}

/// Groups that lie apart.
pub(crate) struct Islands {
    pub of_vertices: Vec<u32>,
    regions: Vec<Region>,
    middle: [f64; 2],
    /// The share of the edges that lead between groups.
    mixing: f64,
}

impl Islands {
    /// `None` if they are mingled.
    pub fn new(graph: &Graph, of_vertices: Vec<u32>, count: usize, points: &[[f64; 2]]) -> Option<Self> {
        // For each group and then for all: the count, and the sums of x, y and the squared distance from the origin.
        let mut sums = vec![[0.0; 4]; count + 1];
        for (&group, &[x, y]) in of_vertices.iter().zip(points).filter(|(group, _)| **group != NO_CLASS) {
            for own in [group as usize, count] {
                sums[own] = std::array::from_fn(|k| sums[own][k] + [1.0, x, y, x * x + y * y][k]);
            }
        }
        let region = |&[members, x, y, squares]: &[f64; 4]| {
            let centre = [x, y].map(|sum| sum / members.max(1.0));
            let variance = squares / members.max(1.0) - centre[0] * centre[0] - centre[1] * centre[1];
            Region { centre, radius: (2.0 * variance.max(0.0)).sqrt() }
        };
        let mut regions: Vec<Region> = sums.iter().map(region).collect();
        let whole = regions.pop()?;
        let rows = (0..points.len())
            .step_by(points.len() / SAMPLE + 1)
            .flat_map(|v| graph.neighbours(v).iter().map(move |&u| [v, u as usize]));
        let mixing = rows.clone().filter(|&[u, v]| of_vertices[u] != of_vertices[v]).count() as f64
            / rows.count().max(1) as f64;
        let spread: f64 = regions.iter().zip(&sums).map(|(own, sums)| sums[0] * own.radius).sum();
        (count > 1 && spread < MOST_SPREAD * sums[count][0] * whole.radius).then_some(Self {
            of_vertices,
            regions,
            middle: whole.centre,
            mixing,
        })
    }

    /// The groups of an edge's ends, if they are two.
    #[inline]
    pub fn joined_by(&self, ends: [u32; 2]) -> Option<[u32; 2]> {
        let [a, b] = ends.map(|v| self.of_vertices[v as usize]);
        (a != b && a.max(b) != NO_CLASS).then_some([a, b])
    }

    /// For each of the edges: its way if it `is_wanted` at the strength of its tie, from 0 to 1. That strength comes too.
    pub fn ways(
        &self,
        edges: &[[u32; 2]],
        points: &[[f64; 2]],
        is_wanted: impl Fn(usize, f32) -> bool + Sync,
    ) -> Vec<(usize, f32, Vec<[f64; 2]>)> {
        let strengths = self.strengths(edges);
        let widest = WIDEST
            * self.mixing.sqrt()
            * self.regions.iter().map(|own| own.radius * own.radius).sum::<f64>().sqrt();
        let way = |(number, (&ends, strength)): (usize, (&[u32; 2], f32))| {
            let groups = self.joined_by(ends).filter(|_| is_wanted(number, strength))?;
            let (ends, regions) =
                (ends.map(|v| points[v as usize]), groups.map(|group| self.regions[group as usize]));
            let width = (widest * f64::from(strength)).min(0.8 * regions[0].radius.min(regions[1].radius));
            Some((number, strength, between_groups(ends, regions, width, self.middle)))
        };
        edges.par_iter().zip(strengths).enumerate().filter_map(way).collect()
    }

    /// The root of the number of edges between the same two groups, over that of the most.
    fn strengths(&self, edges: &[[u32; 2]]) -> Vec<f32> {
        let pair = |ends: &[u32; 2]| self.joined_by(*ends).map(|[a, b]| [a.min(b), a.max(b)]);
        let mut counts: HashMap<[u32; 2], u32> = HashMap::new();
        edges.iter().filter_map(pair).for_each(|pair| *counts.entry(pair).or_default() += 1);
        let most = counts.values().copied().max().unwrap_or(1) as f32;
        edges
            .par_iter()
            .map(|ends| pair(ends).map_or(0.0, |pair| (counts[&pair] as f32 / most).sqrt()))
            .collect()
    }

    /// The `links` all lead between groups.
    pub fn strands(&self, links: &[Link], points: &[[f64; 2]]) -> Vec<Strand> {
        let edges: Vec<[u32; 2]> = links.iter().map(|link| link.ends).collect();
        let is_sampled = links.len() > MOST_STRANDS[0];
        let weight = |strength: f32| strength.max(LEAST_WEIGHTS[usize::from(is_sampled)]);
        let total: f64 = self.strengths(&edges).into_iter().map(|strength| f64::from(weight(strength))).sum();
        let chance = |strength: f32| {
            if is_sampled { (weight(strength) * MOST_STRANDS[0] as f32 / total as f32).min(1.0) } else { 1.0 }
        };
        let is_wanted = |number: usize, strength: f32| {
            draw_for_edge(edges[number][0], edges[number][1], 1) < chance(strength)
        };
        let strand = |(number, strength, way): (usize, f32, Vec<[f64; 2]>)| {
            Strand::new(links[number], &way, weight(strength) / chance(strength) * chance(1.0))
        };
        self.ways(&edges, points, is_wanted).into_iter().map(strand).collect()
    }
}

impl Strand {
    fn new(link: Link, way: &[[f64; 2]], weight: f32) -> Self {
        Self {
            link,
            points: way.iter().map(|point| point.map(|c| c as f32)).collect(),
            weight: weight * link.ink(),
        }
    }
}

pub(crate) fn along_paths(links: &[Link], points: &[[f64; 2]]) -> Vec<Strand> {
    let ways = bundle(points, &Vec::from_iter(links.iter().map(|link| link.ends))).unwrap_or_default();
    links.iter().zip(ways).map(|(&link, way)| Strand::new(link, &way, 1.0)).collect()
}
