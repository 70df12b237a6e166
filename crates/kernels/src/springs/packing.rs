//! Building the packed springs from rows.

use std::ops::Range;

use batchlayout_graph::Adjacency;
use batchlayout_graph::primitives::{counting_sort, inverse, pieces};
use rayon::prelude::*;

use super::{LANES, Run, Springs, WINDOW, Window};

/// Adding up the lanes of a run of one row costs as much as this many vectors.
const COST_OF_ONE_ROW: usize = 1;
/// Degrees below this are sorted exactly, and higher ones by their logarithm.
const EXACT_DEGREES: usize = 32;
const DEGREE_CLASSES: usize = 256;

impl Springs {
    /// Packs `rows` with their vertices in about this `order`. A spring's strength is its entry's value, times the
    /// `factors` of both its ends.
    pub fn new(rows: Adjacency, factors: Option<&[f32]>, mut order: Vec<u32>) -> Self {
        let runs: Vec<Vec<Run>> = order.par_chunks_mut(WINDOW).map(|window| plan(rows, window)).collect();
        let mut total = 0;
        let mut windows = Vec::with_capacity(runs.len());
        for runs in runs {
            let start = total;
            total += runs.iter().map(|run| run.vectors as usize).sum::<usize>();
            windows.push(Window { vectors: start..total, runs });
        }

        let has_strengths = rows.values().is_some() || factors.is_some();
        let mut neighbours = vec![[0; LANES]; total];
        let mut strengths = vec![[0.0; LANES]; if has_strengths { total } else { 0 }];
        let slots = inverse(&order);
        let sizes = || windows.iter().map(|window| window.vectors.len());
        let tasks = (
            &windows,
            order.par_chunks(WINDOW),
            pieces(&mut neighbours, sizes()),
            pieces(&mut strengths, sizes().map(|size| if has_strengths { size } else { 0 })),
        );
        tasks.into_par_iter().for_each(|(window, vertices, neighbours, strengths)| {
            let mut filler = Filler { rows, factors, neighbours, strengths };
            filler.fill(&window.runs, vertices);
            filler.finish(&slots);
        });
        Self { vertices: order, slots, windows, neighbours, strengths }
    }
}

/// Sorts a window's `vertices` by degree, and cuts their rows into runs.
fn plan(rows: Adjacency, vertices: &mut [u32]) -> Vec<Run> {
    let mut unsorted = [(0, 0); WINDOW];
    for (pair, &v) in unsorted.iter_mut().zip(&*vertices) {
        *pair = (v, rows.row(v as usize).len() as u32);
    }
    let mut sorted = [(0, 0); WINDOW];
    let keyed = unsorted[..vertices.len()].iter().map(|&pair| (degree_class(pair.1), pair));
    counting_sort(keyed, &mut [0u16; DEGREE_CLASSES], &mut sorted);
    for (v, pair) in vertices.iter_mut().zip(sorted) {
        *v = pair.0;
    }

    let degrees = sorted.map(|(_, degree)| degree as usize);
    let mut runs = Vec::with_capacity(WINDOW / LANES);
    for (first, degrees) in (0..).step_by(LANES).zip(degrees[..vertices.len()].chunks(LANES)) {
        let columns = cheapest_columns(degrees);
        runs.push(Run { first, is_one_row: false, vectors: columns as u32 });
        for (first, &degree) in (first..).zip(degrees).filter(|&(_, &degree)| degree > columns) {
            runs.push(Run { first, is_one_row: true, vectors: (degree - columns).div_ceil(LANES) as u32 });
        }
    }
    runs
}

fn degree_class(degree: u32) -> usize {
    // A float's highest bits are its logarithm in eighths of an octave.
    let eighths = |degree: f32| (degree.to_bits() >> 20) as usize;
    if (degree as usize) < EXACT_DEGREES {
        return degree as usize;
    }
    (EXACT_DEGREES + eighths(degree as f32) - eighths(EXACT_DEGREES as f32)).min(DEGREE_CLASSES - 1)
}

/// How much of these rows to store column by column.
fn cheapest_columns(degrees: &[usize]) -> usize {
    let longest = degrees.iter().copied().max().unwrap_or(0);
    if longest <= degrees[0] + 1 + COST_OF_ONE_ROW {
        return longest;
    }
    let cost = |&columns: &usize| {
        let longer = degrees.iter().filter(|&&degree| degree > columns);
        columns + longer.map(|degree| (degree - columns).div_ceil(LANES) + COST_OF_ONE_ROW).sum::<usize>()
    };
    degrees.iter().copied().min_by_key(cost).unwrap_or(0)
}

/// Writes one window's vectors.
struct Filler<'a> {
    rows: Adjacency<'a>,
    factors: Option<&'a [f32]>,
    neighbours: &'a mut [[u32; LANES]],
    strengths: &'a mut [[f32; LANES]],
}

impl Filler<'_> {
    /// Copies the rows, with the old numbers and each vertex's own factor.
    fn fill(&mut self, runs: &[Run], vertices: &[u32]) {
        let mut unwritten: [Range<usize>; WINDOW] = [const { 0..0 }; WINDOW];
        for (row, &v) in unwritten.iter_mut().zip(vertices) {
            *row = self.rows.row(v as usize);
        }
        // Touching each row first lets the waits for memory overlap.
        let firsts = unwritten.iter().filter_map(|row| self.rows.entries().get(row.start));
        std::hint::black_box(firsts.fold(0, |any, first| any | first));

        let mut start = 0;
        for run in runs {
            let first = usize::from(run.first);
            let vectors = run.vectors as usize;
            if run.is_one_row {
                let places = start * LANES..(start + vectors) * LANES;
                self.write_row(vertices[first], &mut unwritten[first], places);
            } else {
                for lane in 0..LANES {
                    // Lanes past the last vertex are padded with it, and have empty rows.
                    let v = vertices[(first + lane).min(vertices.len() - 1)];
                    let places = (start * LANES + lane..(start + vectors) * LANES).step_by(LANES);
                    self.write_row(v, &mut unwritten[first + lane], places);
                }
            }
            start += vectors;
        }
    }

    /// Takes entries off the front of `row` until the `places` are full, and pads those that are left with `v`.
    #[inline(always)]
    fn write_row(&mut self, v: u32, row: &mut Range<usize>, places: impl ExactSizeIterator<Item = usize>) {
        let neighbours = self.neighbours.as_flattened_mut();
        let strengths = self.strengths.as_flattened_mut();
        let factor = self.factors.map_or(1.0, |factors| factors[v as usize]);
        let count = places.len();
        for (entry, place) in (row.start..).zip(places) {
            let is_padding = entry >= row.end;
            neighbours[place] = if is_padding { v } else { self.rows.entries()[entry] };
            if let Some(strength) = strengths.get_mut(place) {
                *strength = if is_padding { 0.0 } else { factor * self.rows.value(entry) };
            }
        }
        row.start += count;
    }

    /// Looks up what is needed of each neighbour, in tight loops whose waits for memory overlap.
    fn finish(self, slots: &[u32]) {
        let neighbours = self.neighbours.as_flattened_mut();
        if let Some(factors) = self.factors {
            for (strength, &u) in self.strengths.as_flattened_mut().iter_mut().zip(&*neighbours) {
                *strength *= factors[u as usize];
            }
        }
        for neighbour in neighbours {
            *neighbour = slots[*neighbour as usize];
        }
    }
}
