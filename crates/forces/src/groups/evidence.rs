//! Whether a graph really has communities.
//!
//! Modularity finds some in any sparse graph, even a random one, and cuts a mesh into patches. Drawing those as
//! islands would mislead. So the largest component must be a small world, and its modularity must lie well above
//! what chance gives. The cheap tests come first, so that a mesh or a large random graph costs no search.

use std::borrow::Cow;

use batchlayout_communities::Communities;
use batchlayout_graph::primitives::picked;
use batchlayout_graph::{Adjacency, Random};
use rayon::prelude::*;

use super::apart::hops_between;
use crate::parts::apex::Core;
use crate::parts::sample::degree_variation;

/// A smaller graph is read vertex by vertex.
const FEWEST_VERTICES: usize = 50;
/// From this variation of the degrees on, a graph has hubs. Meshes and geometric graphs stay below it.
const HUBS: f64 = 0.7;
/// How many times as far apart as in a random graph the vertices of a small world may be. Hubs and triangles
/// each give other means to tell it from a mesh.
const FARTHEST_WITH_HUBS: f64 = 1.92;
const FARTHEST_WITH_TRIANGLES: f64 = 1.6;
const FARTHEST: f64 = 1.25;
/// Ever more pairs of vertices are measured, until their share is clear by this many standard errors.
const PAIRS: [usize; 4] = [12, 64, 160, 400];
const CLEAR: f64 = 2.7;
/// The modularity must exceed that of a random graph by so much.
const LEAD: f64 = 0.12;
/// From this many entries on, the search for communities is spared where few vertices lie on a short cycle.
const LARGE: usize = 1 << 20;
const FEWEST_ON_CYCLES: f64 = 0.1;
/// A vertex of higher degree lies on short cycles by chance.
const ORDINARY_DEGREE: usize = 64;
/// Vertices in a sample.
const SAMPLE: usize = 1024;
/// With fewer neighbours than this shared by an edge's ends, triangles tell nothing.
const FEW_SHARED: f64 = 0.5;
/// Across a real border, an edge's ends share at most this many neighbours for each that they share within.
const MOST_SHARED_ACROSS: f64 = 0.5;

/// A largest component that has passed the cheap tests.
pub(super) struct Candidate<'a> {
    rows: Adjacency<'a>,
    members: Cow<'a, [u32]>,
    /// Each vertex's number in the graph, if the rows have their own.
    originals: Option<&'a [u32]>,
    /// A sample of the members.
    sample: Vec<usize>,
    mean_degree: f64,
    has_hubs: bool,
}

impl<'a> Candidate<'a> {
    pub fn of_core(core: &'a Core) -> Option<Self> {
        let candidate = Self::of(core.rows.view(), (0..core.vertices.len() as u32).collect())?;
        Some(Self { originals: Some(&core.vertices), ..candidate })
    }

    /// The rows are sorted, and their values are weights.
    pub fn of(rows: Adjacency<'a>, members: Cow<'a, [u32]>) -> Option<Self> {
        let count = members.len();
        if count < FEWEST_VERTICES {
            return None;
        }
        let [mean_degree, variation] =
            degree_variation(members.par_iter().map(|&v| rows.row(v as usize).len()));
        let sample = sample_of(&members);
        let candidate =
            Self { rows, members, originals: None, sample, mean_degree, has_hubs: variation >= HUBS };
        if chance_modularity(mean_degree) + LEAD >= 1.0 {
            return None;
        }
        if rows.entries().len() >= LARGE && candidate.share_on_short_cycles() < FEWEST_ON_CYCLES {
            return None;
        }
        // A random graph branches by the mean degree of an edge's end, and hubs raise that.
        let branching = (mean_degree * (1.0 + variation * variation)).min(3.0 * mean_degree) - 1.0;
        let steps = libm::log(count as f64 / mean_degree) / libm::log(branching);
        // However dense the graph, most pairs are not neighbours, and so are two hops apart or more.
        let by_chance = 1.0 + steps.max(1.0);
        let farthest = if candidate.has_hubs {
            FARTHEST_WITH_HUBS
        } else if candidate.shared_neighbours(|_, _| true) >= FEW_SHARED {
            FARTHEST_WITH_TRIANGLES
        } else {
            FARTHEST
        };
        if !candidate.lies_within(farthest * by_chance) {
            return None;
        }
        Some(candidate)
    }

    /// Whether these communities, found at resolution 1, are more than chance and more than patches.
    pub fn has(&self, communities: &Communities) -> bool {
        let own_labels = self.originals.map(|originals| picked(communities.labels(), originals));
        let labels = own_labels.as_deref().unwrap_or(communities.labels());
        let leads = |rows: Adjacency, degree: f64| {
            self.modularity(rows, labels, communities.count()) >= chance_modularity(degree) + LEAD
        };
        let leads_by_weight = || {
            self.rows.values().is_some() && leads(self.rows, self.mean_degree * self.evenness_of_weights())
        };
        (leads(self.rows.with_values(None), self.mean_degree) || leads_by_weight())
            && (self.has_hubs || self.has_real_borders(labels))
    }

    /// Whether half of all pairs of vertices lie within `hops`. A search ends there, so a mesh costs little.
    fn lies_within(&self, hops: f64) -> bool {
        // A whole number of hops stands for all that round to it.
        let share_of_pair = |pair: usize| {
            let mut random = Random::new(0, pair as u64);
            let ends = [(); 2].map(|()| self.members[random.below(self.members.len())]);
            let apart = hops_between(self.rows, ends, (hops + 0.5) as usize);
            apart.map_or(0.0, |apart| (hops + 0.5 - apart as f64).min(1.0))
        };
        let mut shares: Vec<f64> = Vec::new();
        let mut lead = 0.0;
        for count in PAIRS {
            shares.par_extend((shares.len()..count).into_par_iter().map(share_of_pair));
            lead = shares.iter().sum::<f64>() / count as f64 - 0.5;
            if lead.abs() > CLEAR * 0.5 / (count as f64).sqrt() {
                break;
            }
        }
        lead >= 0.0
    }

    /// The share of the vertices that lie on a cycle of three or four, through no hub.
    fn share_on_short_cycles(&self) -> f64 {
        let ordinary = ORDINARY_DEGREE.max(2 * self.mean_degree as usize);
        let around = |v: usize| {
            let row = self.rows.neighbours(v).iter().take(ORDINARY_DEGREE).map(|&u| u as usize);
            row.filter(move |&u| self.rows.row(u).len() <= ordinary)
        };
        let is_on_cycle = |&&v: &&usize| {
            let mut near: Vec<usize> =
                around(v).chain(around(v).flat_map(around)).filter(|&u| u != v).collect();
            near.sort_unstable();
            near.windows(2).any(|pair| pair[0] == pair[1])
        };
        self.sample.par_iter().filter(is_on_cycle).count() as f64 / self.sample.len() as f64
    }

    /// Rates from 0 to 1 how even the weights are. Uneven ones let chance count for more, as fewer edges would.
    fn evenness_of_weights(&self) -> f64 {
        let entries = self.sample.iter().flat_map(|&v| self.rows.row(v));
        let weights: Vec<f64> = entries.map(|entry| self.rows.value(entry).into()).collect();
        let sum: f64 = weights.iter().sum();
        let squares: f64 = weights.iter().map(|weight| weight * weight).sum();
        sum * sum / (weights.len() as f64 * squares)
    }

    /// Measures the modularity of the largest component alone, as many small ones raise the whole graph's for nothing.
    fn modularity(&self, rows: Adjacency, labels: &[u32], count: usize) -> f64 {
        let of_vertex = |&v: &u32| {
            let mut sums = [0.0; 2];
            for entry in rows.row(v as usize) {
                let is_inside = labels[rows.entries()[entry] as usize] == labels[v as usize];
                sums[usize::from(is_inside)] += rows.value(entry);
            }
            sums.map(f64::from)
        };
        // An even sample is close enough for a threshold.
        let sample: Vec<u32> =
            self.members.iter().step_by(self.members.len() / (16 * SAMPLE) + 1).copied().collect();
        let sums: Vec<[f64; 2]> = sample.par_iter().with_min_len(SAMPLE / 4).map(of_vertex).collect();
        let mut volumes = vec![0.0; count];
        for (&v, [across, inside]) in sample.iter().zip(&sums) {
            volumes[labels[v as usize] as usize] += across + inside;
        }
        let total: f64 = volumes.iter().sum();
        let by_chance: f64 = volumes.iter().map(|volume| (volume / total) * (volume / total)).sum();
        sums.iter().map(|[_, inside]| inside).sum::<f64>() / total - by_chance
    }

    /// In a patch of a mesh, an edge across the border lies in nearly as many triangles as one within.
    fn has_real_borders(&self, labels: &[u32]) -> bool {
        let within = self.shared_neighbours(|u, v| labels[u] == labels[v]);
        within < FEW_SHARED
            || self.shared_neighbours(|u, v| labels[u] != labels[v]) <= MOST_SHARED_ACROSS * within
    }

    /// The mean number of neighbours that the ends of an edge share, among the edges that are `chosen`.
    fn shared_neighbours(&self, chosen: impl Fn(usize, usize) -> bool + Sync) -> f64 {
        let of_vertex = |v: usize| {
            let row = self.rows.neighbours(v);
            let ends = row.iter().map(|&u| u as usize).filter(|&u| chosen(u, v)).take(2);
            let shared =
                |u: usize| self.rows.neighbours(u).iter().filter(|w| row.binary_search(w).is_ok()).count();
            ends.fold([0; 2], |[sum, edges], u| [sum + shared(u), edges + 1])
        };
        let counts = self.sample.par_iter().copied().with_min_len(SAMPLE / 8).map(of_vertex);
        let [shared, edges] = counts.reduce(|| [0; 2], |a, b| [a[0] + b[0], a[1] + b[1]]);
        shared as f64 / edges.max(1) as f64
    }
}

fn sample_of(members: &[u32]) -> Vec<usize> {
    if members.len() <= SAMPLE {
        return members.iter().map(|&v| v as usize).collect();
    }
    let mut random = Random::new(0, 0);
    (0..SAMPLE).map(|_| members[random.below(members.len())] as usize).collect()
}

/// About the modularity of a random graph. A sparse one falls into trees, which hold 2 / degree of the edges. For
/// a denser one, Reichardt and Bornholdt (2006) derive about 1 / √degree.
fn chance_modularity(degree: f64) -> f64 {
    f64::max(2.1 / degree, 1.0 / degree.sqrt())
}
