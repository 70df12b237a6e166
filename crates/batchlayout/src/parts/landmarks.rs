//! Distances from a few vertices to all, which stand in for the distances between all pairs.

use batchlayout_graph::{Adjacency, Random, ShortestPaths};
use rayon::prelude::*;

use super::sweep::{AT_ONCE, Hops, is_small_world};
use crate::control::Control;
use crate::point::{distance, scale};

/// Vertices that meet all landmarks together, while their coordinates stay in L1.
pub(crate) const BLOCK: usize = 256;

/// A landmark counts for less among as many nearest vertices as this many landmarks stand for.
const TAPER: f32 = 3.0;
/// The steps in a landmark's farthest distance.
pub(crate) const STEPS: f32 = 65_000.0;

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

/// Vertices gathered into groups: the group of each vertex, and the summed `masses` of each group.
#[derive(Clone, Copy)]
pub(crate) struct Grouping<'a> {
    pub groups: &'a [u32],
    pub sizes: &'a [f32],
    pub masses: Option<&'a [f32]>,
}

impl Grouping<'_> {
    fn means(&self, values: impl Iterator<Item = f32>) -> Vec<f32> {
        let mut sums = vec![0.0; self.sizes.len()];
        for (v, (value, &group)) in values.zip(self.groups).enumerate() {
            sums[group as usize] += value * self.masses.map_or(1.0, |masses| masses[v]);
        }
        sums.iter_mut().zip(self.sizes).for_each(|(sum, size)| *sum /= size);
        sums
    }
}

impl Landmark {
    #[inline(always)]
    pub fn distance(&self, vertex: usize) -> f32 {
        f32::from(self.steps[vertex]) * self.unit
    }

    /// Shifts each vertex `start + i` of a block by `visit(i, offset, squared, wanted)`, in a loop that
    /// vectorises. `offset` leads from the landmark, which is `at`, to the vertex, and `squared` is its square.
    #[inline(always)]
    pub fn meet<const D: usize>(
        &self,
        at: [f32; D],
        start: usize,
        block: &mut [[f32; BLOCK]; D],
        mut visit: impl FnMut(usize, [f32; D], f32, f32) -> [f32; D],
    ) {
        let steps = &self.steps[start..];
        for i in 0..steps.len().min(BLOCK) {
            let (mut offset, mut squared) = ([0.0; D], 1e-12);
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

/// `1 / sqrt(x)` within 0.07%, from plain arithmetic that rounds alike everywhere and needs no divider.
#[inline(always)]
pub(crate) fn inverse_root(x: f32) -> f32 {
    let guess = f32::from_bits(0x5f1f_fff9 - (x.to_bits() >> 1));
    0.703_952_25 * guess * (2.389_244_6 - x * guess * guess)
}

/// Up to a block of points, axis by axis.
#[inline(always)]
pub(crate) fn transposed<const D: usize>(points: &[[f32; D]]) -> [[f32; BLOCK]; D] {
    let mut block = [[0.0; BLOCK]; D];
    for (i, point) in points.iter().enumerate().take(BLOCK) {
        (0..D).for_each(|axis| block[axis][i] = point[axis]);
    }
    block
}

impl Landmarks {
    /// Searches a connected graph from `count` vertices, one from each equal stretch of `order`. With a
    /// grouping, only each group's mean distance is kept. A stop leaves fewer landmarks, perhaps none.
    pub fn search(
        lengths: Adjacency,
        order: &[u32],
        count: usize,
        grouping: Option<Grouping>,
        control: &Control,
    ) -> Self {
        let (n, count) = (order.len(), count.min(order.len()));
        let mut random = Random::new(control.seed, 6);
        let sources: Vec<u32> = (0..count).map(|i| order[i * n / count + random.below(n / count)]).collect();
        let landmark = |source: u32, distances: &[f32]| {
            let mut sample: Vec<f32> = distances.iter().step_by(n / 2048 + 1).copied().collect();
            let rank = ((TAPER * (sample.len() as f32 / count as f32 - sample.len() as f32 / n as f32))
                as usize)
                .min(sample.len() - 1);
            let radius = *sample.select_nth_unstable_by(rank, f32::total_cmp).1;
            let means = grouping.map(|grouping| grouping.means(distances.iter().copied()));
            let distances = means.as_deref().unwrap_or(distances);
            // Positive floats compare as their bits do, and those vectorise.
            let unit = f32::from_bits(distances.iter().map(|d| d.to_bits()).max()?).max(1e-6) / STEPS;
            let steps = distances.iter().map(|d| rounded(d / unit)).collect();
            let vertex = grouping.map_or(source, |grouping| grouping.groups[source as usize]);
            Some(Landmark { vertex, steps, unit, taper: (radius * radius).max(1e-4) })
        };
        let (per_task, mut all) = ((1 << 14) / (lengths.entries().len() + 1) + 1, Vec::new());
        if is_small_world(lengths) {
            for sources in sources.chunks(AT_ONCE).take_while(|_| !control.should_stop()) {
                let (hops, each) =
                    (Hops::sweep(lengths, sources), sources.par_iter().enumerate().with_min_len(per_task));
                all.par_extend(each.filter_map(|(i, &source)| landmark(source, &hops.from(i))));
            }
        } else {
            let search = |paths: &mut ShortestPaths, &source: &u32| {
                (!control.should_stop()).then(|| landmark(source, paths.from(source as usize)))?
            };
            all.par_extend(
                sources
                    .par_iter()
                    .with_min_len(per_task)
                    .map_init(|| ShortestPaths::new(lengths), search)
                    .flatten_iter(),
            );
        }
        Self { all, weight: n as f32 / count as f32 }
    }

    /// The same landmarks on the next coarser level.
    pub fn coarsened(&self, grouping: Grouping) -> Self {
        let coarsen = |landmark: &Landmark| Landmark {
            vertex: grouping.groups[landmark.vertex as usize],
            steps: grouping
                .means(landmark.steps.iter().map(|&steps| steps.into()))
                .into_iter()
                .map(rounded)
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
        let (mut drawn, mut wanted) = (0.0, 0.0);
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

/// Adding 2^23 leaves the nearest integer in the low bits, and vectorises where `as` does not.
#[inline(always)]
fn rounded(steps: f32) -> u16 {
    (steps + (1 << 23) as f32).to_bits() as u16
}
