//! Annealing: each vertex in turn tries some places, and takes the cheapest under a little noise.

use batchlayout_graph::clock::{Instant, has_passed};
use batchlayout_graph::geometry::{plus, squared_distance};
use batchlayout_graph::{Random, watch};
use batchlayout_kernels::Simd;

use crate::finish::Point;
use crate::finish::costs::{LANES, Placed, Places, Weights};
use crate::finish::sketch::Sketch;

/// What a search may spend, and when it must end.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// The factor on the usual work, from 0 to 1.
    pub share: f32,
    pub seed: u64,
    pub simd: Simd,
    pub deadline: Option<Instant>,
}

/// Each number falls geometrically from its first value to its second.
#[derive(Clone, Copy)]
pub(crate) struct Schedule {
    pub sweeps: usize,
    /// How far a vertex steps at most.
    pub steps: [f32; 2],
    /// The most that chance adds to a place's cost.
    pub noise: [f32; 2],
    /// So many of the places lie anywhere around a neighbour.
    pub jumps: usize,
}

impl Schedule {
    /// Makes a schedule that gets out of shallow traps.
    pub fn annealing(sweeps: usize) -> Self {
        Self { sweeps, steps: [3.0, 0.7], noise: [1.6, 0.15], jumps: 4 }
    }

    /// Makes a schedule that takes wide steps, and only downhill.
    pub fn opening(sweeps: usize) -> Self {
        Self { sweeps, steps: [1.2, 0.3], noise: [0.0; 2], jumps: 4 }
    }

    /// Makes a schedule that smooths away what chance has left.
    pub fn polishing(sweeps: usize) -> Self {
        Self { sweeps, steps: [0.3, 0.015], noise: [0.0; 2], jumps: 1 }
    }
}

fn falling([first, last]: [f32; 2], done: f32) -> f32 {
    if first == 0.0 { 0.0 } else { first * libm::powf(last / first, done) }
}

impl Sketch<'_> {
    /// The time of one sweep, roughly, in nanoseconds.
    pub fn sweep_cost(&self) -> f32 {
        let [n, m] = [self.len(), self.edges.len()].map(|count| count as f32);
        let crowding = (m / n).clamp(1.0, 4.0);
        n * (400.0 + 6.0 * n + m) + 2.0 * m * (100.0 + crowding * (n + m))
    }

    pub fn search(
        &self,
        points: Vec<Point>,
        weights: &Weights,
        schedule: Schedule,
        random: &mut Random,
        effort: Effort,
    ) -> Vec<Point> {
        let homes = points.clone();
        let mut drawing = Placed::new(self, points);
        let mut order: Vec<usize> = (0..self.len()).filter(|&v| self.holds[v].is_finite()).collect();
        for sweep in
            (0..schedule.sweeps).take_while(|_| !watch::should_stop() && !has_passed(effort.deadline))
        {
            let done = sweep as f32 / (schedule.sweeps - 1).max(1) as f32;
            let (step, noise) = (falling(schedule.steps, done), falling(schedule.noise, done));
            random.shuffle(&mut order);
            for &v in &order {
                let places = self.places(v, &drawing.points, step, schedule.jumps, random);
                let costs = effort.simd.vectorise(
                    #[inline(always)]
                    || drawing.costs(v, &places, weights),
                );
                let mut best = (f32::INFINITY, 0);
                for lane in 0..LANES {
                    let held = self.holds[v] * squared_distance(places.at(lane), homes[v]);
                    let cost = costs[lane] + held + noise * random.unit() as f32;
                    if cost < best.0 {
                        best = (cost, lane);
                    }
                }
                if best.1 > 0 {
                    drawing.put(v, places.at(best.1));
                }
            }
        }
        drawing.points
    }

    /// The first is where the vertex is. The last are the jumps.
    fn places(&self, v: usize, points: &[Point], step: f32, jumps: usize, random: &mut Random) -> Places {
        let incident = &self.incident[v];
        let mut places = Places([[points[v][0]; LANES], [points[v][1]; LANES]]);
        for lane in 1..LANES {
            let bits = random.bits();
            let offset = [bits as i16, (bits >> 16) as i16].map(|c| f32::from(c) / f32::from(i16::MAX));
            let place = match incident.get((((bits >> 32) * incident.len() as u64) >> 32) as usize) {
                Some(&(u, _)) if lane + jumps >= LANES => {
                    plus(points[u], 1.1 * self.wanted.row(v)[u], offset)
                }
                _ => plus(points[v], step * (lane + 2) as f32 / LANES as f32, offset),
            };
            [places.0[0][lane], places.0[1][lane]] = place;
        }
        places
    }
}
