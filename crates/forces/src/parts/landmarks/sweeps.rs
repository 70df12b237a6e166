//! Distances from 32 sources at once, a source to a lane.
//!
//! Each vertex in turn takes the least that its neighbours offer, as in Bellman and Ford's method. A path is found in
//! one sweep if the order follows it, so the sweeps go back and forth along breadth-first orders from several sides, as
//! in Zhao's fast sweeping (2005). They end when the distances hardly fall any more. A distance is then that of a real
//! path, and on average within a percent of the shortest.

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::map_entries;
use batchlayout_kernels::point::rounded;
use batchlayout_kernels::{Token, Vectorised};
use fearless_simd::prelude::*;
use fearless_simd::u16x32;
use rayon::prelude::*;

use super::{AT_ONCE, Lanes, STEPS, Table};
use crate::control::Control;

const ORDERS: usize = 3;
/// The distances of so many vertices stay in the cache. Those of more are fetched a run at a time.
const CACHED: usize = 8192;
const RUN: usize = 128;
const MOST_ROUNDS: usize = 16;
/// The sweeps end once a round takes less than this share off the summed distances.
const TOLERANCE: f64 = 0.002;
/// Up to this many vertices, they end only when nothing changes.
const ALWAYS_EXACT: usize = 1024;
/// Unequal lengths need this many steps in a typical edge, or their rounding would show.
const FEWEST_STEPS_IN_EDGE: f32 = 8.0;

pub(super) struct Sweeps<'a> {
    rows: Adjacency<'a>,
    orders: Vec<Vec<u32>>,
    /// The length of a step.
    unit: f32,
    /// Each entry's length in steps, or one for all.
    lengths: Vec<u16>,
}

impl<'a> Sweeps<'a> {
    /// For a connected graph, with `candidates` that are spread over it. `None` if it is too long for 16 bits.
    pub fn new(rows: Adjacency<'a>, candidates: &[u32]) -> Option<Self> {
        let roots = (0..ORDERS).into_par_iter().map(|i| candidates[i * candidates.len() / ORDERS]);
        let (orders, radii): (Vec<_>, Vec<_>) = roots.map(|root| breadth_first(rows, root)).unzip();
        let widest = 2.0 * radii.into_iter().fold(f32::INFINITY, f32::min).max(1e-6);
        let Some(values) = rows.values() else {
            let steps = (STEPS / widest).floor();
            return (steps >= 1.0).then(|| Self {
                rows,
                orders,
                unit: 1.0 / steps,
                lengths: vec![steps as u16],
            });
        };
        let unit = widest / STEPS;
        let sample = || values.iter().step_by(values.len() / 256 + 1);
        if 2 * sample().filter(|&&length| length < FEWEST_STEPS_IN_EDGE * unit).count() > sample().count() {
            return None;
        }
        let lengths =
            map_entries(rows, |_, _, entry| rounded((values[entry] / unit).clamp(1.0, STEPS)) as u16);
        Some(Self { rows, orders, unit, lengths })
    }

    /// Measures the distances from up to [`AT_ONCE`] sources.
    pub fn from(&self, sources: &[u32], control: &Control) -> Table {
        let n = self.rows.vertex_count();
        let mut steps = vec![Lanes::FAR; n];
        for lane in 0..AT_ONCE {
            steps[sources[lane % sources.len()] as usize].0[lane] = 0;
        }
        let (stride, tolerance) = if n <= ALWAYS_EXACT { (1, 0.0) } else { (n / 256, TOLERANCE) };
        let mut last_sum = f64::INFINITY;
        for order in self.orders.iter().cycle().take(MOST_ROUNDS) {
            control.simd.dispatch(Round { sweeps: self, order, steps: &mut steps });
            let sum_of = |row: &Lanes| f64::from(row.0.iter().map(|&steps| u32::from(steps)).sum::<u32>());
            let sum: f64 = steps.iter().step_by(stride).map(sum_of).sum();
            if sum >= (1.0 - tolerance) * last_sum || control.should_stop() {
                break;
            }
            last_sum = sum;
        }
        Table { steps, unit: self.unit }
    }
}

/// One sweep towards an order's root and one back, which reaches every vertex from every source.
struct Round<'a> {
    sweeps: &'a Sweeps<'a>,
    order: &'a [u32],
    steps: &'a mut [Lanes],
}

impl Vectorised for Round<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Token>(mut self, token: S) {
        for run in self.order.chunks(RUN).rev() {
            self.fetch(run);
            for &v in run.iter().rev() {
                self.relax(token, v as usize);
            }
        }
        for run in self.order.chunks(RUN) {
            self.fetch(run);
            for &v in run {
                self.relax(token, v as usize);
            }
        }
    }
}

impl Round<'_> {
    /// Brings what some vertices need into the cache, in a tight loop whose waits for memory overlap.
    #[inline(always)]
    fn fetch(&self, vertices: &[u32]) {
        if self.steps.len() > CACHED {
            let touch = |v: u32| self.steps[v as usize].0[0];
            let row = |v: u32| self.sweeps.rows.neighbours(v as usize);
            let each = vertices.iter().map(|&v| touch(v) | row(v).first().map_or(0, |&u| touch(u)));
            std::hint::black_box(each.fold(0, |any, steps| any | steps));
        }
    }

    #[inline(always)]
    fn relax<S: Token>(&mut self, token: S, v: usize) {
        let Sweeps { rows, lengths, .. } = self.sweeps;
        let mut least = u16x32::splat(token, u16::MAX);
        if let [length] = lengths[..] {
            for &u in rows.neighbours(v) {
                least = least.min(u16x32::load_array(token, self.steps[u as usize].0));
            }
            least = least.saturating_add(length);
        } else {
            for (&u, &length) in rows.neighbours(v).iter().zip(&lengths[rows.row(v)]) {
                least = least.min(u16x32::load_array(token, self.steps[u as usize].0).saturating_add(length));
            }
        }
        self.steps[v].0 = least.min(u16x32::load_array(token, self.steps[v].0)).to_array();
    }
}

/// The vertices in breadth-first order, and the length of the longest path in that search's tree.
fn breadth_first(rows: Adjacency, root: u32) -> (Vec<u32>, f32) {
    let n = rows.vertex_count();
    // Each with its depth. One more is written than counted, as a branch would be unpredictable.
    let mut queue = vec![(root, 0.0); n + 1];
    let mut is_new = vec![true; n];
    is_new[root as usize] = false;
    let mut head = 0;
    let mut tail = 1;
    while head < tail && tail < n {
        let (u, depth) = queue[head];
        for (entry, &v) in rows.row(u as usize).zip(rows.neighbours(u as usize)) {
            queue[tail] = (v, depth + rows.value(entry));
            tail += usize::from(is_new[v as usize]);
            is_new[v as usize] = false;
        }
        head += 1;
    }
    let reached = &queue[..tail];
    (reached.iter().map(|&(v, _)| v).collect(), reached.iter().map(|&(_, depth)| depth).fold(0.0, f32::max))
}

#[test]
fn sweeps_come_close_to_the_shortest_paths_and_meet_them_in_small_graphs() {
    use batchlayout_graph::generate::{barabasi_albert, grid, mesh};
    use batchlayout_graph::{Graph, ShortestPaths};
    let options = crate::Options::new();
    let plain = [grid(&[20, 30]), grid(&[90, 70]), mesh([40, 30, 4], 27, 1), barabasi_albert(5000, 2, 1)];
    for plain in plain.map(Result::unwrap) {
        let n = plain.vertex_count();
        let edges = plain.edges().map(|(u, v)| (u, v, f64::from(1 + (u * 7 + v * v) % 3)));
        for graph in [&Graph::from_weighted_edges(n, edges).unwrap(), &plain] {
            let sources: Vec<u32> = (0..20).map(|i| (i * n / 20 + i) as u32).collect();
            let table = Sweeps::new(graph.adjacency(), &sources)
                .unwrap()
                .from(&sources, &Control::new(&options, crate::Method::Multilevel));
            for (lane, &source) in sources.iter().enumerate() {
                let mut paths = ShortestPaths::new(graph.adjacency());
                let found = || table.steps.iter().map(|steps| f32::from(steps.0[lane]) * table.unit);
                let shortest = paths.from(source as usize);
                assert!(found().zip(shortest).all(|(found, &shortest)| found >= 0.995 * shortest));
                let excess = found().sum::<f32>() / shortest.iter().sum::<f32>() - 1.0;
                assert!(excess < if n <= ALWAYS_EXACT { 0.005 } else { 0.01 }, "{n}: {excess}");
            }
        }
    }
    assert!(Sweeps::new(grid(&[70_000]).unwrap().adjacency(), &[0]).is_none());
}
