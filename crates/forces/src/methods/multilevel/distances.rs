//! The landmarks of each level that is guided.

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::map_entries;

use crate::control::Control;
use crate::parts::hierarchy::Hierarchy;
use crate::parts::landmarks::{AT_ONCE, Landmarks, hops, regions};
use crate::tuning;

/// Distances in the finest graph, averaged over what each guided level has merged; the coarsest comes last.
pub(super) fn by_level(lengths: Adjacency, hierarchy: &Hierarchy, control: &Control) -> Vec<Landmarks> {
    let depth = hierarchy.depth();
    if depth > 0 && control.is_short_of_time() {
        // Hops on the coarsest level give a rougher shape, without a look at the finer ones.
        control.note_shortened();
        let rows = hierarchy.coarsest().rows.with_values(None);
        let sample = hierarchy.even_sample(depth, control.seed);
        return vec![Landmarks::search(rows, &sample, AT_ONCE, rows.vertex_count(), control)];
    }
    let is_guided = |&index: &usize| hierarchy.level(index).len() <= tuning::LARGEST_GUIDED;
    let first = (0..depth).find(is_guided).unwrap_or(depth);
    let mut landmarks = vec![on_level(first, lengths, hierarchy, control)];
    for index in first..depth {
        landmarks.push(landmarks[index - first].coarsened(hierarchy.merging(index)));
    }
    landmarks
}

fn on_level(index: usize, lengths: Adjacency, hierarchy: &Hierarchy, control: &Control) -> Landmarks {
    let n = lengths.vertex_count();
    let sample = hierarchy.even_sample(index, control.seed);
    if index == 0 {
        return Landmarks::search(lengths, &sample, tuning::LANDMARKS, n, control);
    }
    let regions = hierarchy.regions(index);
    let centres = hierarchy.centres(index);
    if hops::is_small_world(lengths) {
        // There the centres are a detour, and one search from many is cheap.
        let sources = Landmarks::choose(&sample, AT_ONCE, control.seed);
        let starts: Vec<u32> = sources.iter().map(|&region| centres[region as usize]).collect();
        let table = hops::to_regions(lengths, &starts, &regions, control);
        let all = table.map(|table| table.landmarks(&sources, &sample, sources.len()));
        return Landmarks { all: all.unwrap_or_default(), weight: n as f32 / sources.len() as f32 };
    }
    let graph = regions::graph_of(lengths, &regions, &centres);
    Landmarks::search(graph.view(), &sample, tuning::LANDMARKS, n, control)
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
