//! Distances from a few vertices to all, which stand in for the distances between all pairs.

pub mod hops;
pub mod regions;
mod sweeps;

use batchlayout_graph::geometry::distance;
use batchlayout_graph::primitives::{Grouping, stream};
use batchlayout_graph::{Adjacency, Random, ShortestPaths};
use batchlayout_kernels::point::{rounded, scale};
use rayon::prelude::*;

use super::hierarchy::Merging;
use crate::control::Control;
use sweeps::Sweeps;

/// The sources that are searched from together.
pub(crate) const AT_ONCE: usize = 32;
/// Vertices that go through all landmarks together, while their coordinates stay in L1.
pub(crate) const BLOCK: usize = 256;

/// A landmark counts for less among as many nearest vertices as this many landmarks stand for.
const TAPER: f32 = 3.0;
/// The steps in a landmark's farthest distance.
const STEPS: f32 = 65_000.0;
/// Added to a squared distance, so that a vertex on top of another gets no infinite term.
pub(crate) const SOFTENING: f32 = 1e-12;
/// A task searches at least this many entries.
const ENTRIES_PER_TASK: usize = 1 << 14;

pub(crate) struct Landmark {
    pub vertex: u32,
    /// Each vertex's distance, in 16 bits of `unit`.
    pub steps: Vec<u16>,
    pub unit: f32,
    /// About the greatest of them.
    pub farthest: f32,
    /// The square of the distance within which it counts for less: there it stands for no crowd.
    pub taper: f32,
}

pub(crate) struct Landmarks {
    pub all: Vec<Landmark>,
    /// The vertices that each one stands for.
    pub weight: f32,
}

/// Each vertex's distances from some sources, in 16 bits of `unit`.
pub(crate) struct Table {
    steps: Vec<Lanes>,
    unit: f32,
}

/// One vertex's distances, which fill a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes([u16; AT_ONCE]);

impl Lanes {
    const FAR: Self = Self([u16::MAX; AT_ONCE]);
}

impl Table {
    /// The `sources` as some of `count` landmarks.
    pub fn landmarks(&self, sources: &[u32], sample: &[u32], count: usize) -> Vec<Landmark> {
        // A task reads each cache line once for several sources.
        const SOURCES_PER_TASK: usize = 4;
        let of_task = |(task, sources): (usize, &[u32])| {
            let mut columns: Vec<Vec<u16>> =
                sources.iter().map(|_| Vec::with_capacity(self.steps.len())).collect();
            for block in self.steps.chunks(BLOCK) {
                for (lane, column) in (task * SOURCES_PER_TASK..AT_ONCE).zip(&mut columns) {
                    column.extend(block.iter().map(|steps| steps.0[lane]));
                }
            }
            let columns = sources.iter().zip(columns);
            columns
                .map(|(&source, steps)| Landmark::new(source, steps, self.unit, sample, count))
                .collect::<Vec<_>>()
        };
        let tasks = sources.par_chunks(SOURCES_PER_TASK).enumerate();
        tasks.with_min_len(ENTRIES_PER_TASK / self.steps.len().max(1) + 1).flat_map_iter(of_task).collect()
    }
}

impl Landmark {
    /// Makes one of `count` landmarks. The `sample` is spread evenly over the graph.
    fn new(vertex: u32, steps: Vec<u16>, unit: f32, sample: &[u32], count: usize) -> Self {
        let mut sample: Vec<u16> = sample.iter().map(|&v| steps[v as usize]).collect();
        let farthest = f32::from(sample.iter().copied().max().unwrap_or(0)) * unit;
        // The share of the sample that one landmark stands for, less the landmark itself.
        let crowd = sample.len() as f32 / count as f32 - sample.len() as f32 / steps.len() as f32;
        let rank = ((TAPER * crowd) as usize).min(sample.len() - 1);
        let radius = f32::from(*sample.select_nth_unstable(rank).1) * unit;
        Self { vertex, steps, unit, farthest, taper: (radius * radius).max(1e-4) }
    }

    #[inline(always)]
    pub fn distance(&self, vertex: usize) -> f32 {
        f32::from(self.steps[vertex]) * self.unit
    }

    /// Shifts each vertex `start + i` of a block by `visit(i, offset, squared, wanted)`, in a loop that
    /// vectorises. `offset` leads from the landmark, which is `at`, to the vertex, and `squared` is its square.
    #[inline(always)]
    pub fn for_each_term<const D: usize>(
        &self,
        at: [f32; D],
        start: usize,
        block: &mut [[f32; BLOCK]; D],
        mut visit: impl FnMut(usize, [f32; D], f32, f32) -> [f32; D],
    ) {
        let steps = &self.steps[start..];
        for i in 0..steps.len().min(BLOCK) {
            let mut offset = [0.0; D];
            let mut squared = SOFTENING;
            for axis in 0..D {
                offset[axis] = block[axis][i] - at[axis];
                squared += offset[axis] * offset[axis];
            }
            let shift = visit(i, offset, squared, f32::from(steps[i]) * self.unit);
            for axis in 0..D {
                block[axis][i] += shift[axis];
            }
        }
    }
}

impl Landmarks {
    /// Up to `count` vertices, one from each equal stretch of `sample`.
    pub fn choose(sample: &[u32], count: usize, seed: u64) -> Vec<u32> {
        let count = count.min(sample.len());
        let mut random = Random::new(seed, stream::LANDMARKS);
        (0..count).map(|i| sample[i * sample.len() / count + random.below(sample.len() / count)]).collect()
    }

    /// Searches a connected graph, which stands for `vertex_count` vertices, from `count` of an even `sample`.
    /// A stop leaves fewer landmarks, perhaps none.
    pub fn search(
        lengths: Adjacency,
        sample: &[u32],
        count: usize,
        vertex_count: usize,
        control: &Control,
    ) -> Self {
        let sources = Self::choose(sample, count, control.seed);
        let Some(sweeps) = Sweeps::new(lengths, &sources) else {
            return Self::search_exactly(lengths, sample, count, vertex_count, control);
        };
        let each = sources.par_chunks(AT_ONCE).filter(|_| !control.should_stop());
        let landmarks = |some| sweeps.from(some, control).landmarks(some, sample, sources.len());
        Self {
            all: each.flat_map_iter(landmarks).collect(),
            weight: vertex_count as f32 / sources.len() as f32,
        }
    }

    /// Finds the landmarks' distances in a large small world, whose sweeps would leave the cache.
    pub fn search_by_bits(rows: Adjacency, sample: &[u32], count: usize, control: &Control) -> Self {
        let n = rows.vertex_count();
        let sources = Self::choose(sample, count, control.seed);
        let alone = Grouping::new((0..n as u32).into_par_iter().collect(), n);
        let tables = sources
            .chunks(AT_ONCE)
            .map_while(|some| Some((some, hops::to_regions(rows, some, &alone, control)?)));
        let all = tables.flat_map(|(some, table)| table.landmarks(some, sample, sources.len())).collect();
        Self { all, weight: n as f32 / sources.len() as f32 }
    }

    /// Finds the landmarks' distances with a search of its own from each.
    pub fn search_exactly(
        lengths: Adjacency,
        sample: &[u32],
        count: usize,
        vertex_count: usize,
        control: &Control,
    ) -> Self {
        let sources = Self::choose(sample, count, control.seed);
        let search = |paths: &mut ShortestPaths, &source: &u32| {
            let distances = paths.from(source as usize);
            // Positive floats compare as their bits do, and those vectorise.
            let farthest = f32::from_bits(distances.iter().map(|d| d.to_bits()).max().unwrap_or(0));
            let unit = farthest.max(1e-6) / STEPS;
            let steps = distances.iter().map(|d| rounded(d / unit) as u16).collect();
            Landmark::new(source, steps, unit, sample, sources.len())
        };
        let per_task = ENTRIES_PER_TASK / (lengths.entries().len() + 1) + 1;
        let each = sources.par_iter().with_min_len(per_task).filter(|_| !control.should_stop());
        let all = each.map_init(|| ShortestPaths::new(lengths), search).collect();
        Self { all, weight: vertex_count as f32 / sources.len() as f32 }
    }

    /// Gives the same landmarks on the next coarser level.
    pub fn coarsened(&self, merging: Merging) -> Self {
        let coarsen = |landmark: &Landmark| Landmark {
            vertex: merging.parents[landmark.vertex as usize],
            steps: merging.means(&landmark.steps),
            ..*landmark
        };
        Self { all: self.all.par_iter().map(coarsen).collect(), ..*self }
    }

    /// Pivot MDS of `count` vertices, at the scale of the distances.
    pub fn project<const D: usize>(&self, count: usize, seed: u64) -> Vec<[f32; D]> {
        const PIVOTS: usize = 50;
        let chosen: Vec<_> = self.all.iter().step_by(self.all.len().div_ceil(PIVOTS).max(1)).collect();
        let mut points =
            batchlayout_init::project_distances(count, chosen.len(), |p, v| chosen[p].distance(v), seed);
        self.fit_scale(&mut points);
        points
    }

    /// Scales `points` so that their distances from the landmarks are right on average, and returns the factor.
    pub fn fit_scale<const D: usize>(&self, points: &mut [[f32; D]]) -> f32 {
        let mut drawn = 0.0;
        let mut wanted = 0.0;
        for landmark in &self.all {
            for v in (0..points.len()).step_by(points.len() / 128 + 1) {
                drawn += f64::from(distance(points[v], points[landmark.vertex as usize]));
                wanted += f64::from(landmark.distance(v));
            }
        }
        let factor = if drawn > 0.0 && wanted > 0.0 { (wanted / drawn).clamp(1e-6, 1e6) as f32 } else { 1.0 };
        scale(points, factor);
        factor
    }
}

/// What the plain references of the landmarks' users are run on.
#[cfg(test)]
pub(crate) mod sample {
    use super::*;
    use crate::{Graph, Options};

    pub struct Sample {
        /// More than one block of vertices; its weights are lengths.
        pub graph: Graph,
        pub landmarks: Landmarks,
        pub positions: Vec<[f32; 3]>,
    }

    impl Sample {
        pub fn new() -> Self {
            let plain = batchlayout_graph::generate::barabasi_albert(700, 2, 1).unwrap();
            let edges = plain.edges().map(|(u, v)| (u, v, f64::from(1 + (u + v) % 3)));
            let graph = Graph::from_weighted_edges(700, edges).unwrap();
            let order = Vec::from_iter(0..700);
            let landmarks = Landmarks::search_exactly(
                graph.adjacency(),
                &order,
                9,
                700,
                &Control::new(&Options::new(), crate::Method::Multilevel),
            );
            let mut random = Random::new(1, 0);
            let positions = (0..700).map(|_| random.in_ball().map(|c: f32| 8.0 * c)).collect();
            Self { graph, landmarks, positions }
        }
    }

    pub fn apart(a: [f64; 3], b: [f64; 3]) -> f64 {
        (0..3).map(|k| (a[k] - b[k]) * (a[k] - b[k])).sum::<f64>().sqrt()
    }
}
