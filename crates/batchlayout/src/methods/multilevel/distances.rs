//! The landmarks of each level that is guided.

use batchlayout_graph::Adjacency;
use batchlayout_graph::internal::{Rows, map_entries};

use crate::parts::CHUNK;
use crate::parts::hierarchy::Hierarchy;
use crate::parts::job::Job;
use crate::parts::landmarks::{AT_ONCE, Landmarks, hops, regions};

/// With fewer, an unlucky choice now and then leaves a twist.
const LANDMARKS: usize = 64;
/// Larger levels go without landmarks. A few iterations cannot bend them, and up to here the search stays in the cache.
const LARGEST_GUIDED: usize = 20_000;

/// Distances in the finest graph, averaged over what each guided level has merged; the coarsest comes last.
pub(super) fn by_level(lengths: Adjacency, hierarchy: &Hierarchy, job: &Job) -> Vec<Landmarks> {
    let depth = hierarchy.depth();
    let first = (0..depth).find(|&index| hierarchy.level(index).len() <= LARGEST_GUIDED).unwrap_or(depth);
    let mut landmarks = vec![on_level(first, lengths, hierarchy, job)];
    for index in first..depth {
        let finer = &landmarks[index - first];
        landmarks.push(job.time("landmarks", finer.all.len(), || finer.coarsened(hierarchy.merging(index))));
    }
    landmarks
}

fn on_level(index: usize, lengths: Adjacency, hierarchy: &Hierarchy, job: &Job) -> Landmarks {
    let n = lengths.vertex_count();
    let sample = hierarchy.even_sample(index, job.control.seed);
    if index == 0 {
        return Landmarks::search(lengths, &sample, LANDMARKS, n, job);
    }
    let regions = job.time("landmarks", n / (8 * CHUNK), || hierarchy.regions(index));
    let centres = job.time("landmarks", regions.count() / CHUNK, || hierarchy.centres(index));
    if hops::is_small_world(lengths) {
        // There the centres are a detour, and one search from many is cheap.
        let sources = Landmarks::choose(&sample, AT_ONCE, job.control.seed);
        let starts: Vec<u32> = sources.iter().map(|&region| centres[region as usize]).collect();
        let search = || hops::to_regions(lengths, &starts, &regions, job.control);
        let table = job.time("landmarks", n / (2 * CHUNK), search);
        let all = table.map(|table| table.landmarks(&sources, &sample, sources.len()));
        return Landmarks { all: all.unwrap_or_default(), weight: n as f32 / sources.len() as f32 };
    }
    let graph = job
        .time("landmarks", Rows::tasks(regions.count()), || regions::graph_of(lengths, &regions, &centres));
    Landmarks::search(graph.view(), &sample, LANDMARKS, n, job)
}

/// By the triangle inequality, two vertices are at least as far apart as any landmark sees them.
pub(super) fn edge_lengths(rows: Adjacency, landmarks: &Landmarks) -> Vec<f32> {
    let count = landmarks.all.len();
    let by_vertex: Vec<f32> = (0..rows.vertex_count())
        .flat_map(|v| landmarks.all.iter().map(move |landmark| landmark.distance(v)))
        .collect();
    let distances = |v: usize| &by_vertex[v * count..][..count];
    map_entries(rows, |u, v, _| {
        // Positive floats compare as their bits do, and those vectorise.
        let gaps = distances(u).iter().zip(distances(v)).map(|(a, b)| (a - b).abs().to_bits());
        f32::from_bits(gaps.fold(1f32.to_bits(), u32::max))
    })
}
