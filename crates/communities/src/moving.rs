//! Moving each vertex to the community that gains most by it.
//!
//! Vertices move in minibatches. All of a batch decide from the state before it, in parallel, and then they
//! move. So the threads cannot show. Neighbours in one batch may decide on stale news, but they are few, and
//! each that moved decides again.

use std::hint::{black_box, select_unpredictable};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64};

use batchlayout_graph::Random;
use batchlayout_graph::primitives::plain;
use rayon::prelude::*;

use crate::Deadlines;
use crate::choice::{Best, Scratch};
use crate::network::{CHUNK, Network};

/// A batch is every so-manyth run of waiting vertices. Changing primes keep two vertices from sharing a batch for long.
const BATCH_COUNTS: [usize; 6] = [17, 19, 13, 11, 7, 5];
/// A run shares its cache lines, but its vertices are often neighbours. So runs are short, and there are many.
const LONGEST_RUN: usize = 16;
const FEWEST_RUNS: usize = 4096;
/// After so many rounds, another runs only if at most one vertex in `FEW_WAITING` waits. Else the next level gains the
/// same for less. A large sparse network's third round gains a thousandth of the modularity, for a sixth of the time.
const SURE_ROUNDS: usize = 3;
const SURE_ROUNDS_IF_BRIEF: usize = 2;
const FEW_WAITING: usize = 8;
/// A batch is cut into this many tasks, if they are not too short.
const TASKS: usize = 64;

struct State<'a> {
    network: &'a Network<'a>,
    labels: Vec<AtomicU32>,
    /// The volume of the community of each label.
    volumes: Vec<AtomicU64>,
    /// Whether each vertex has yet to decide, since it or a neighbour moved.
    waiting: Vec<AtomicBool>,
}

/// Better labels, below twice the number of vertices. The given ones lie below that number.
/// `None` if it was stopped.
pub(crate) fn improve(
    network: &Network,
    labels: Vec<u32>,
    random: &mut Random,
    deadlines: Deadlines,
    is_brief: bool,
) -> Option<Vec<u32>> {
    let n = network.len();
    let state = State {
        network,
        volumes: network.volumes_by(&labels, 2 * n),
        labels: labels.into_iter().map(AtomicU32::new).collect(),
        waiting: (0..n).into_par_iter().with_min_len(CHUNK).map(|_| AtomicBool::new(true)).collect(),
    };
    let mut scratch = Scratch::default();
    let sure_rounds = if is_brief && network.is_large() { SURE_ROUNDS_IF_BRIEF } else { SURE_ROUNDS };
    for (round, count) in BATCH_COUNTS.into_iter().enumerate() {
        let waiting = state.all_waiting();
        let is_costly = round >= sure_rounds && waiting.len() > n / FEW_WAITING;
        if waiting.is_empty() || is_costly || (round > 0 && deadlines.should_hurry()) {
            break;
        }
        let run = (waiting.len() / FEWEST_RUNS).clamp(1, LONGEST_RUN);
        let mut firsts: Vec<usize> = (0..count.min(waiting.len())).collect();
        random.shuffle(&mut firsts);
        for first in firsts {
            if deadlines.should_stop() {
                return None;
            }
            let batch: Vec<u32> = waiting.chunks(run).skip(first).step_by(count).flatten().copied().collect();
            state.move_batch(&batch, &mut scratch);
        }
    }
    Some(plain(state.labels))
}

impl State<'_> {
    fn all_waiting(&self) -> Vec<u32> {
        let of_chunk = |(chunk, flags): (usize, &[AtomicBool])| {
            let mut found = vec![0; flags.len()];
            let mut count = 0;
            // Written always and counted sometimes, as a branch here would be unpredictable.
            for (v, flag) in (chunk * CHUNK..).zip(flags) {
                found[count] = v as u32;
                count += usize::from(flag.load(Relaxed));
            }
            found.truncate(count);
            found
        };
        self.waiting.par_chunks(CHUNK).enumerate().map(of_chunk).collect::<Vec<_>>().concat()
    }

    /// The vertices in a task, for a batch of this `size`. They make no difference to the result.
    fn task_size(&self, size: usize) -> usize {
        let at_once = self.network.vertices_at_once();
        if self.network.is_small() { size.max(1) } else { (size / TASKS).clamp(at_once.div_ceil(4), at_once) }
    }

    fn move_batch(&self, batch: &[u32], scratch: &mut Scratch) {
        batch.par_iter().with_min_len(CHUNK).for_each(|&v| self.waiting[v as usize].store(false, Relaxed));
        let mut targets = vec![0; batch.len()];
        let size = self.task_size(batch.len());
        if size >= batch.len() {
            self.decide_all(batch, &mut targets, scratch);
        } else {
            let tasks = batch.par_chunks(size).zip(targets.par_chunks_mut(size));
            tasks.for_each_init(Scratch::default, |scratch, (vertices, targets)| {
                self.decide_all(vertices, targets, scratch)
            });
        }
        batch.par_iter().zip(targets).with_min_len(CHUNK / 2).for_each(|(&v, target)| {
            let source = self.labels[v as usize].load(Relaxed);
            if source != target {
                let volume = self.network.volumes[v as usize];
                self.labels[v as usize].store(target, Relaxed);
                self.volumes[source as usize].fetch_sub(volume, Relaxed);
                self.volumes[target as usize].fetch_add(volume, Relaxed);
            }
        });
    }

    #[inline]
    fn label(&self, v: u32) -> u32 {
        self.labels[v as usize].load(Relaxed)
    }

    #[inline]
    fn volume(&self, label: u32) -> u64 {
        self.volumes[label as usize].load(Relaxed)
    }

    /// Sets `targets` to the vertices' best communities, and sets those waiting whom a move concerns.
    fn decide_all(&self, vertices: &[u32], targets: &mut [u32], scratch: &mut Scratch) {
        let Scratch { gathered, tally, doubtful } = scratch;
        let network = self.network;
        gathered.load(network.rows, vertices.iter().map(|&v| v as usize));
        gathered.relabel(|u| self.label(u));
        // The folds bring what the next step reads into the cache.
        black_box(
            vertices.iter().fold(0, |any, &v| any | self.volume(self.label(v)) | network.volumes[v as usize]),
        );
        doubtful.clear();
        for (i, (&v, target)) in vertices.iter().zip(&mut *targets).enumerate() {
            *target = self.label(v);
            if !self.surely_stays(v, gathered.entries(i..i + 1)) {
                doubtful.push(i);
            }
        }
        let labels = doubtful.iter().flat_map(|&i| gathered.entries(i..i + 1));
        black_box(labels.fold(0, |any, (label, _)| any | self.volume(label)));

        for &i in doubtful.iter() {
            let (v, target) = (vertices[i], &mut targets[i]);
            let ties = gathered.entries(i..i + 1);
            *target = self.best_community(v, tally.sums(ties.len(), ties));
            if *target != self.label(v) {
                self.waiting[v as usize].store(true, Relaxed);
                for (&u, (label, _)) in
                    network.rows.neighbours(v as usize).iter().zip(gathered.entries(i..i + 1))
                {
                    if (label != *target) & !self.waiting[u as usize].load(Relaxed) {
                        self.waiting[u as usize].store(true, Relaxed);
                    }
                }
            }
        }
    }

    /// Whether its own community gives a vertex more than all its other edges together could. Most do, once they have
    /// formed, and that takes no tally.
    #[inline(always)]
    fn surely_stays(&self, v: u32, ties: impl Iterator<Item = (u32, f32)>) -> bool {
        let own = self.label(v);
        let mut own_tie = 0.0;
        let mut others = 0.0;
        for (label, tie) in ties {
            own_tie += select_unpredictable(label == own, tie, 0.0);
            others += select_unpredictable(label == own, 0.0, tie);
        }
        let rest = self.volume(own) - self.network.volumes[v as usize];
        self.network.gain(v as usize, own_tie, rest) >= f64::from(others)
    }

    /// From the summed weight of the vertex's edges to each community.
    #[inline(always)]
    fn best_community(&self, v: u32, ties: impl Iterator<Item = (u32, f32)>) -> u32 {
        let own = self.label(v);
        let v = v as usize;
        let mut own_tie = 0.0;
        let mut best = Best::NONE;
        for (other, tie) in ties {
            own_tie += tie * f32::from(other == own);
            best.offer(other, self.network.gain(v, tie, self.volume(other)), other != own);
        }
        if self.network.gain(v, own_tie, self.volume(own) - self.network.volumes[v]) >= best.gain() {
            return own;
        }
        // Each vertex has a spare label, under which it may be alone, and gain nothing.
        let spare = (self.network.len() + v) as u32;
        best.label().unwrap_or(if self.volume(spare) == 0 { spare } else { own })
    }
}
