//! Fewer edges that stand for all.

use super::{Rows, draw_for_edge};
use crate::{Adjacency, Random};

/// In a large and dense graph, so many edges of each vertex say nearly all that its others would.
const KEPT_DEGREE: f32 = 12.0;
/// So many entries cost little, and a smaller graph keeps a higher degree to have them.
const KEPT_ENTRIES: f32 = (1 << 21) as f32;

/// The mean degree of a sample that may stand for `rows`; `None` if it would not even save half of the work.
pub fn kept_degree(rows: Adjacency) -> Option<f32> {
    let n = rows.vertex_count() as f32;
    let degree = KEPT_DEGREE.max(KEPT_ENTRIES / n);
    (2.0 * degree * n < rows.entries().len() as f32).then_some(degree)
}

/// The sum of a row's values.
pub fn strength(rows: Adjacency, v: usize) -> f32 {
    rows.values().map_or(rows.row(v).len() as f32, |values| values[rows.row(v)].iter().sum())
}

/// Keeps each edge with its value times the sum of its ends' `chances`, and makes it as much heavier as it is rare.
pub fn thinned(rows: Adjacency, chances: &[f32], seed: u64) -> Rows {
    let salt = Random::new(seed, rows.vertex_count() as u64).bits() as u32;
    filtered(rows, chances, |[u, v], value, [own, other]| {
        let chance = (value * (own + other)).min(1.0);
        (value / chance, draw_for_edge(u, v, salt) < chance)
    })
}

/// `judge(ends, value, known)` gives an entry's new value and whether it is kept, from what is `known` of its ends.
/// It must say the same from both.
pub fn filtered<T: Copy + Sync>(
    rows: Adjacency,
    known: &[T],
    judge: impl Fn([u32; 2], f32, [T; 2]) -> (f32, bool) + Sync,
) -> Rows {
    Rows::in_parts(rows.vertex_count(), |others: &mut Vec<T>, vertices, part| {
        let entries = rows.row(vertices.start).start..rows.row(vertices.end - 1).end;
        // In a tight loop, the waits for memory overlap.
        others.clear();
        others.extend(rows.entries()[entries.clone()].iter().map(|&v| known[v as usize]));
        for u in vertices {
            part.push_some(rows.row(u).zip(rows.neighbours(u)).map(|(entry, &v)| {
                let ends = [known[u], others[entry - entries.start]];
                let (value, is_kept) = judge([u as u32, v], rows.value(entry), ends);
                (v, value, is_kept)
            }));
        }
    })
}
