//! How densely vertices lie, on a blurred grid; and the ground on which one class is dense and in the majority.

use super::outline;
use crate::items::Step;
use crate::viewport::Viewport;
use crate::{Area, Point};

/// The cells along the viewport's longer side: so many for each root of a vertex, within these limits.
const CELLS_PER_ROOT: f32 = 2.5;
const CELLS: [f32; 2] = [60.0, 200.0];
/// The blur's weights, and how far it reaches.
const KERNEL: [f32; 9] = [1.0, 8.0, 28.0, 56.0, 70.0, 56.0, 28.0, 8.0, 1.0];
const REACH: usize = 4;
/// The share of a class that may lie on thinner ground than its region's.
const STRAYS: f32 = 0.06;
/// The share of it that its largest piece must hold, and any other piece.
const LEAST_SHARES: [f32; 2] = [0.25, 0.06];

pub(super) struct Density {
    cell: f32,
    /// The number of columns, with a margin of more than the blur's reach.
    columns: usize,
    rows: usize,
    of_all: Vec<f32>,
}

/// A class's ground. The bounds and the centre are those of its largest piece.
pub(super) struct Patch {
    pub outline: Vec<Step>,
    pub bounds: Area,
    pub centre: Point,
}

const MARGIN: usize = REACH + 2;

impl Density {
    pub fn new(viewport: &Viewport, points: impl Iterator<Item = Point>) -> Self {
        let cells = (CELLS_PER_ROOT * (viewport.points.len() as f32).sqrt()).clamp(CELLS[0], CELLS[1]);
        let cell = viewport.width.max(viewport.height) as f32 / cells;
        let [columns, rows] =
            [viewport.width, viewport.height].map(|side| (side as f32 / cell) as usize + 1 + 2 * MARGIN);
        let mut density = Self { cell, columns, rows, of_all: Vec::new() };
        density.of_all = density.blurred(points.filter_map(|point| density.index(point)));
        density
    }

    /// `None` outside the viewport.
    fn index(&self, point: Point) -> Option<usize> {
        let [x, y] = point.map(|c| (c / self.cell) as usize);
        let is_inside =
            point[0] >= 0.0 && point[1] >= 0.0 && x < self.columns - 2 * MARGIN && y < self.rows - 2 * MARGIN;
        is_inside.then(|| (y + MARGIN) * self.columns + x + MARGIN)
    }

    fn centre(&self, index: usize) -> Point {
        [index % self.columns, index / self.columns]
            .map(|place| (place as f32 + 0.5 - MARGIN as f32) * self.cell)
    }

    fn blurred(&self, cells: impl Iterator<Item = usize>) -> Vec<f32> {
        let mut grid = vec![0.0; self.columns * self.rows];
        cells.for_each(|index| grid[index] += 1.0);
        for stride in [1, self.columns] {
            let mut spread = vec![0.0; grid.len()];
            for (index, &amount) in grid.iter().enumerate().filter(|(_, amount)| **amount > 0.0) {
                KERNEL.iter().enumerate().for_each(|(step, weight)| {
                    spread[index + step * stride - REACH * stride] += weight * amount
                });
            }
            grid = spread;
        }
        grid
    }

    /// `None` for a class that is scattered.
    pub fn patch(&self, members: &[Point]) -> Option<Patch> {
        batchlayout_graph::watch::checkpoint();
        let cells: Vec<usize> = members.iter().filter_map(|&point| self.index(point)).collect();
        let own = self.blurred(cells.iter().copied());
        let mut levels: Vec<f32> = cells.iter().map(|&index| own[index]).collect();
        levels.sort_unstable_by(f32::total_cmp);
        // Each vertex lies on a peak of its own, and the outline should pass well outside.
        let level = (0.4 * *levels.get((STRAYS * levels.len() as f32) as usize)?)
            .max(0.03 * levels[levels.len() / 2]);
        let height = |(own, all): (&f32, &f32)| {
            if *own > 0.0 { (own / level).min(2.0 * own / all) - 1.0 } else { -1.0 }
        };
        let mut heights: Vec<f32> = own.iter().zip(&self.of_all).map(height).collect();

        let pieces = self.pieces(&heights);
        let mut counts = vec![0_usize; heights.len()];
        cells.iter().for_each(|&index| counts[index] += 1);
        let share = |piece: &Vec<usize>| {
            piece.iter().map(|&index| counts[index]).sum::<usize>() as f32 / members.len() as f32
        };
        let largest = pieces
            .iter()
            .max_by(|a, b| share(a).total_cmp(&share(b)))
            .filter(|piece| share(piece) >= LEAST_SHARES[0])?;
        pieces
            .iter()
            .filter(|piece| share(piece) < LEAST_SHARES[1])
            .flatten()
            .for_each(|&index| heights[index] = -1.0);
        let points = || largest.iter().map(|&index| self.centre(index));
        let [low, high] = [f32::min, f32::max]
            .map(|pick| [0, 1].map(|k| points().map(|point| point[k]).reduce(pick).unwrap_or(0.0)));
        Some(Patch {
            outline: outline::around(&heights, self.columns, |index| self.centre(index)),
            bounds: [
                [low[0] - self.cell / 2.0, low[1] - self.cell / 2.0],
                [high[0] + self.cell / 2.0, high[1] + self.cell / 2.0],
            ],
            centre: [0, 1].map(|k| points().map(|point| point[k]).sum::<f32>() / largest.len() as f32),
        })
    }

    /// The connected sets of cells whose height is above 0.
    fn pieces(&self, heights: &[f32]) -> Vec<Vec<usize>> {
        let mut is_open: Vec<bool> = heights.iter().map(|&height| height > 0.0).collect();
        let mut pieces = Vec::new();
        for first in 0..heights.len() {
            if !std::mem::take(&mut is_open[first]) {
                continue;
            }
            let (mut piece, mut done) = (vec![first], 0);
            while let Some(&index) = piece.get(done) {
                done += 1;
                let beside = [index - 1, index + 1, index - self.columns, index + self.columns];
                piece.extend(beside.into_iter().filter(|&other| std::mem::take(&mut is_open[other])));
            }
            pieces.push(piece);
        }
        pieces
    }
}
