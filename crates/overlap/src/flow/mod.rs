//! Crowded regions swell like a liquid, and the rest of the layout gives way without being squeezed.
//!
//! Pushes between touching bodies would take a step for each body across a crowd. Here the excess cover is measured on
//! a grid, and the bodies move down the gradient of its logarithmic potential, which reaches everywhere at once.

mod grid;

use batchlayout_graph::geometry::{NOWHERE, Point, size_of_area};
use rayon::prelude::*;

use crate::body::{Body, PER_TASK};
use grid::Grid;

/// The share of the ground that bodies may cover. More takes less area, and loses more neighbours.
const MOST_COVER: f64 = 0.65;
/// The flow ends when this share of the bodies' area lies above that limit.
const TOLERANCE: f64 = 0.02;
/// The area that ground gains in one step, over what it had. Much more would fold it over.
const MOST_SWELLING: f64 = 1.5;
/// No cell is narrower than so many typical bodies. In smaller cells a lone body would look like a crowd.
const LEAST_CELL: f64 = 0.8;
const MOST_STEPS: usize = 40;
/// Cells along the longer side, at most.
const MOST_CELLS: f64 = 400.0;
/// More bodies than about twice this are measured by a sample.
const SAMPLE: usize = 150_000;

/// A grid's place on the layout.
struct Window {
    corner: Point,
    cell: f64,
    sides: [usize; 2],
}

impl Window {
    /// Around all but the few farthest bodies, which would make the cells coarse.
    fn over(sample: &[Body], least_cell: f64) -> Option<Self> {
        let mut area = NOWHERE;
        for axis in 0..2 {
            let mut values: Vec<f64> =
                sample.iter().step_by(sample.len() / 4000 + 1).map(|body| body.at[axis]).collect();
            let few = values.len() / 500;
            let last = values.len() - 1 - few;
            area[0][axis] = *values.select_nth_unstable_by(few, f64::total_cmp).1;
            area[1][axis] = *values.select_nth_unstable_by(last, f64::total_cmp).1;
        }
        let size = size_of_area(area);
        let longer = size[0].max(size[1]);
        let most_cells = MOST_CELLS.min(2.0 * (sample.len() as f64).sqrt());
        let cell = (longer / most_cells).max(least_cell);
        let margin = 0.1 * longer + 2.0 * cell;
        (cell * cell > f64::MIN_POSITIVE).then(|| Self {
            corner: area[0].map(|low| low - margin),
            cell,
            sides: size.map(|side| ((side + 2.0 * margin) / cell) as usize + 2),
        })
    }

    #[inline]
    fn place(&self, at: Point) -> Point {
        [0, 1].map(|k| (at[k] - self.corner[k]) / self.cell)
    }

    /// The share of the ground that is covered, where each body stands for `stride` of them.
    fn cover(&self, sample: &[Body], stride: usize) -> Grid {
        let mut cover = Grid::new(self.sides);
        for body in sample {
            let bounds = body.bounds();
            if body.half().iter().all(|&half| half > self.cell) {
                // A large body is no crowd by itself, but any other on it makes one.
                cover.add_within(self.place(bounds[0]), self.place(bounds[1]), MOST_COVER);
            } else {
                cover.add_at(
                    self.place(body.at),
                    (body.area() / (self.cell * self.cell)).min(2.0) * stride as f64,
                );
            }
        }
        cover.blurred()
    }
}

pub(crate) fn thin_out(bodies: &mut [Body]) {
    let stride = (bodies.len() / SAMPLE) | 1;
    let mut sample: Vec<Body> = bodies.par_iter().step_by(stride).copied().collect();
    let mut areas: Vec<f64> = sample.iter().map(Body::area).collect();
    let typical = areas.len() * 3 / 4;
    let least_cell =
        LEAST_CELL * (*areas.select_nth_unstable_by(typical, f64::total_cmp).1 * stride as f64).sqrt();
    for _ in 0..MOST_STEPS {
        batchlayout_graph::watch::checkpoint();
        let Some(window) = Window::over(&sample, least_cell) else { return };
        let mut excess = window.cover(&sample, stride);
        let all: f64 = excess.values.iter().sum();
        let surplus: f64 = excess.values.iter().map(|cover| (cover - MOST_COVER).max(0.0)).sum();
        if surplus <= TOLERANCE * all {
            return;
        }
        excess
            .values
            .iter_mut()
            .for_each(|cover| *cover = (*cover / MOST_COVER - 1.0).clamp(0.0, MOST_SWELLING));
        let [along_x, along_y] = excess.potential().slopes();
        bodies.par_iter_mut().with_min_len(8 * PER_TASK).filter(|body| !body.is_pinned).for_each(|body| {
            let place = window.place(body.at);
            body.at[0] -= window.cell * along_x.at(place);
            body.at[1] -= window.cell * along_y.at(place);
        });
        bodies.par_iter().step_by(stride).copied().collect_into_vec(&mut sample);
    }
}
