//! Splitting each community into connected parts, which may later move on their own.
//!
//! Each vertex starts alone. One that is still alone joins the adjacent part of its community that gains most.
//! Communities do not affect each other in this, so each is one task.

use std::hint::{black_box, select_unpredictable};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicU64};

use batchlayout_graph::Random;
use batchlayout_graph::primitives::{pieces, sorted_by_key};
use rayon::prelude::*;

use crate::choice::{Best, Scratch};
use crate::network::{CHUNK, Network};

/// So many tasks keep the threads level, though communities differ in size.
const FEWEST_TASKS: usize = 256;

/// All that is read of a vertex, in one cache line. It is atomic only so that tasks may share the array.
struct Vertex {
    community: u32,
    /// A part is named by the vertex that the others joined.
    part: AtomicU32,
    /// The volume of the part that this vertex names, if it names one.
    volume: AtomicU64,
}

/// Each vertex's part, named by one of its vertices. The labels of `communities` lie below `count`.
pub(crate) fn split(network: &Network, communities: &[u32], count: usize, seed: u64) -> Vec<u32> {
    let n = network.len();
    let alone = |v: usize| Vertex {
        community: communities[v],
        part: (v as u32).into(),
        volume: network.volumes[v].into(),
    };
    let vertices: Vec<Vertex> = (0..n).into_par_iter().with_min_len(CHUNK).map(alone).collect();
    let (mut members, starts) = sorted_by_key(n, count, |v| communities[v] as usize);

    // A task takes whole communities, and many small ones at once.
    let mut sizes = vec![0];
    for span in starts.windows(2) {
        if sizes[sizes.len() - 1] > n / FEWEST_TASKS {
            sizes.push(0);
        }
        *sizes.last_mut().expect("there is a task") += (span[1] - span[0]) as usize;
    }
    let task_count = sizes.len();
    let tasks = pieces(&mut members, sizes.into_iter()).into_par_iter().enumerate();
    let refine = |scratch: &mut Scratch, (task, members): (usize, &mut [u32])| {
        Random::new(seed, task as u64).shuffle(members);
        for members in members.chunks(network.vertices_at_once()) {
            join_best(network, &vertices, members, scratch);
        }
    };
    if network.is_small() {
        tasks.with_min_len(task_count).for_each_init(Scratch::default, refine);
    } else {
        tasks.with_max_len(1).for_each_init(Scratch::default, refine);
    }
    vertices.par_iter().with_min_len(CHUNK).map(|vertex| vertex.part.load(Relaxed)).collect()
}

fn join_best(
    network: &Network,
    vertices: &[Vertex],
    members: &[u32],
    Scratch { gathered, tally, .. }: &mut Scratch,
) {
    let is_alone = |&v: &usize| vertices[v].volume.load(Relaxed) == network.volumes[v];
    let lone: Vec<usize> = members.iter().map(|&v| v as usize).filter(is_alone).collect();
    gathered.load(network.rows, lone.iter().copied());
    // This brings the neighbours into the cache.
    black_box(gathered.keys.iter().fold(0, |any, &u| any | vertices[u as usize].community));

    for (i, &v) in lone.iter().enumerate().filter(|(_, v)| is_alone(v)) {
        // A neighbour in another community counts for `v` itself, which is no choice.
        let part_of = |u: u32| {
            let neighbour = &vertices[u as usize];
            select_unpredictable(
                neighbour.community == vertices[v].community,
                neighbour.part.load(Relaxed),
                v as u32,
            )
        };
        let ties = gathered.entries(i..i + 1).map(|(u, weight)| (part_of(u), weight));
        let mut best = Best::NONE;
        for (part, tie) in tally.sums(ties.len(), ties) {
            best.offer(
                part,
                network.gain(v, tie, vertices[part as usize].volume.load(Relaxed)),
                part as usize != v,
            );
        }
        if let Some(part) = best.label() {
            vertices[v].part.store(part, Relaxed);
            // At least 1, which marks the part's first vertex as no longer alone.
            let volume = &vertices[part as usize].volume;
            volume.store(volume.load(Relaxed) + network.volumes[v].max(1), Relaxed);
        }
    }
}
