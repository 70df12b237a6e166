//! Distances from a few vertices to all, which stand in for the distances between all pairs.

use batchlayout_graph::internal::stream;
use batchlayout_graph::{Adjacency, Random, ShortestPaths};
use batchlayout_kernels::point::{distance, rounded, scale};
use rayon::prelude::*;

use super::hierarchy::Merging;
use super::hops::{AT_ONCE, Hops, is_small_world};
use crate::control::Control;

/// Vertices that go through all landmarks together, while their coordinates stay in L1.
pub(crate) const BLOCK: usize = 256;

/// A landmark counts for less among as many nearest vertices as this many landmarks stand for.
const TAPER: f32 = 3.0;
/// The steps in a landmark's farthest distance.
const STEPS: f32 = 65_000.0;
/// The distances from which a landmark's taper is estimated.
const TAPER_SAMPLE: usize = 2048;
/// Added to a squared distance, so that a vertex on top of another gets no infinite term.
pub(crate) const SOFTENING: f32 = 1e-12;
/// A task searches at least this many entries.
const ENTRIES_PER_TASK: usize = 1 << 14;

pub(crate) struct Landmark {
    pub vertex: u32,
    /// Each vertex's distance, in 16 bits of `unit`.
    pub steps: Vec<u16>,
    pub unit: f32,
    /// The square of the distance within which it counts for less: there it stands for no crowd.
    pub taper: f32,
}

pub(crate) struct Landmarks {
    pub all: Vec<Landmark>,
    /// The vertices that each one stands for.
    pub weight: f32,
}

impl Landmark {
    /// One of `count` landmarks, from its `distances` to all vertices.
    fn new(source: u32, distances: &[f32], count: usize, merging: Option<Merging>) -> Self {
        let n = distances.len();
        let mut sample: Vec<f32> = distances.iter().step_by(n / TAPER_SAMPLE + 1).copied().collect();
        // The share of the sample that one landmark stands for, less the landmark itself.
        let crowd = sample.len() as f32 / count as f32 - sample.len() as f32 / n as f32;
        let rank = ((TAPER * crowd) as usize).min(sample.len() - 1);
        let radius = *sample.select_nth_unstable_by(rank, f32::total_cmp).1;

        let means = merging.map(|merging| merging.means(distances.iter().copied()));
        let distances = means.as_deref().unwrap_or(distances);
        // Positive floats compare as their bits do, and those vectorise.
        let farthest = f32::from_bits(distances.iter().map(|d| d.to_bits()).max().unwrap_or(0));
        let unit = farthest.max(1e-6) / STEPS;
        Self {
            vertex: merging.map_or(source, |merging| merging.parents[source as usize]),
            steps: distances.iter().map(|d| rounded(d / unit) as u16).collect(),
            unit,
            taper: (radius * radius).max(1e-4),
        }
    }

    pub fn farthest(&self) -> f32 {
        self.unit * STEPS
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
    /// Whether many searches can be done in one sweep.
    pub fn can_sweep(lengths: Adjacency) -> bool {
        is_small_world(lengths)
    }

    /// Searches a connected graph from `count` vertices, one from each equal stretch of `order`. With a
    /// merging, only each group's mean distance is kept. A stop leaves fewer landmarks, perhaps none.
    pub fn search(
        lengths: Adjacency,
        order: &[u32],
        count: usize,
        merging: Option<Merging>,
        sweeps: bool,
        control: &Control,
    ) -> Self {
        let n = order.len();
        let count = count.min(n);
        let mut random = Random::new(control.seed, stream::LANDMARKS);
        let stretch_start = |i: usize| (i as u64 * n as u64 / count as u64) as usize;
        let sources: Vec<u32> =
            (0..count).map(|i| order[stretch_start(i) + random.below(n / count)]).collect();

        let per_task = ENTRIES_PER_TASK / (lengths.entries().len() + 1) + 1;
        let mut all = Vec::new();
        if sweeps {
            for sources in sources.chunks(AT_ONCE).take_while(|_| !control.should_stop()) {
                let hops = Hops::sweep(lengths, sources);
                let each = sources.par_iter().enumerate().with_min_len(per_task);
                all.par_extend(each.map(|(i, &source)| Landmark::new(source, &hops.from(i), count, merging)));
            }
        } else {
            let search = |paths: &mut ShortestPaths, &source: &u32| {
                if control.should_stop() {
                    return None;
                }
                Some(Landmark::new(source, paths.from(source as usize), count, merging))
            };
            let each = sources.par_iter().with_min_len(per_task);
            all.par_extend(each.map_init(|| ShortestPaths::new(lengths), search).flatten_iter());
        }
        Self { all, weight: n as f32 / count as f32 }
    }

    /// The same landmarks on the next coarser level.
    pub fn coarsened(&self, merging: Merging) -> Self {
        let coarsen = |landmark: &Landmark| Landmark {
            vertex: merging.parents[landmark.vertex as usize],
            steps: merging
                .means(landmark.steps.iter().map(|&steps| steps.into()))
                .into_iter()
                .map(|steps| rounded(steps) as u16)
                .collect(),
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
            let plain = crate::generate::barabasi_albert(700, 2, 1).unwrap();
            let edges = plain.edges().map(|(u, v)| (u, v, f64::from(1 + (u + v) % 3)));
            let graph = Graph::from_weighted_edges(700, edges).unwrap();
            let order = Vec::from_iter(0..700);
            let landmarks =
                Landmarks::search(graph.adjacency(), &order, 9, None, false, &Control::new(&Options::new()));
            let mut random = Random::new(1, 0);
            let positions = (0..700).map(|_| random.in_ball().map(|c: f32| 8.0 * c)).collect();
            Self { graph, landmarks, positions }
        }
    }

    pub fn apart(a: [f64; 3], b: [f64; 3]) -> f64 {
        (0..3).map(|k| (a[k] - b[k]) * (a[k] - b[k])).sum::<f64>().sqrt()
    }
}
