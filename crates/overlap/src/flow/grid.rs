//! Values at the points of a square lattice, with straight lines between them.

use batchlayout_graph::geometry::Point;
use rayon::prelude::*;

/// Summing a bump of this height at each doubling of the width gives a logarithm whose Laplacian is the charge:
/// ln 2 / 2π for each unit, times the area of a bump, which is about 4.5 cells.
const BUMP: f64 = 0.5;

pub(super) struct Grid {
    sides: [usize; 2],
    pub values: Vec<f64>,
}

impl Grid {
    pub fn new(sides: [usize; 2]) -> Self {
        Self { sides, values: vec![0.0; sides[0] * sides[1]] }
    }

    fn from_fn(sides: [usize; 2], value: impl Fn(isize, isize) -> f64 + Sync) -> Self {
        let mut grid = Self::new(sides);
        grid.values.par_chunks_mut(sides[0]).with_min_len(4096 / sides[0] + 1).enumerate().for_each(
            |(y, row)| {
                row.iter_mut().enumerate().for_each(|(x, cell)| *cell = value(x as isize, y as isize));
            },
        );
        grid
    }

    /// 0 outside.
    #[inline]
    fn get(&self, x: isize, y: isize) -> f64 {
        let is_inside = (x as usize) < self.sides[0] && (y as usize) < self.sides[1];
        if is_inside { self.values[y as usize * self.sides[0] + x as usize] } else { 0.0 }
    }

    /// The four points around a place, or around the nearest one inside, each with its share.
    #[inline]
    fn corners(&self, place: Point) -> [(usize, f64); 4] {
        let place = [0, 1].map(|k| place[k].clamp(0.0, self.sides[k] as f64 - 1.000_001));
        let [x, y] = place.map(|c| c as u32);
        let right = place[0] - f64::from(x);
        let up = place[1] - f64::from(y);
        let first = y as usize * self.sides[0] + x as usize;
        let above = first + self.sides[0];
        [
            (first, (1.0 - right) * (1.0 - up)),
            (first + 1, right * (1.0 - up)),
            (above, (1.0 - right) * up),
            (above + 1, right * up),
        ]
    }

    #[inline]
    pub fn at(&self, place: Point) -> f64 {
        self.corners(place).iter().map(|&(i, share)| self.values[i] * share).sum()
    }

    /// Does nothing outside.
    #[inline]
    pub fn add_at(&mut self, place: Point, amount: f64) {
        if (0..2).all(|k| (0.0..self.sides[k] as f64 - 1.0).contains(&place[k])) {
            for (i, share) in self.corners(place) {
                self.values[i] += amount * share;
            }
        }
    }

    pub fn add_within(&mut self, low: Point, high: Point, amount: f64) {
        let [columns, rows] =
            [0, 1].map(|k| low[k].ceil() as usize..(high[k].ceil() as usize).min(self.sides[k]));
        for y in rows {
            columns.clone().for_each(|x| self.values[y * self.sides[0] + x] += amount);
        }
    }

    #[inline]
    fn mean_around(&self, x: isize, y: isize) -> f64 {
        let row = |y: isize| self.get(x - 1, y) + 2.0 * self.get(x, y) + self.get(x + 1, y);
        (row(y - 1) + 2.0 * row(y) + row(y + 1)) / 16.0
    }

    pub fn blurred(&self) -> Self {
        Self::from_fn(self.sides, |x, y| self.mean_around(x, y))
    }

    /// The potential of these charges in open space, in cells squared, up to a constant.
    pub fn potential(&self) -> Self {
        self.potential_with(5)
    }

    /// A coarser grid starts two points further out, so that it loses no charge at the rim. It stops shrinking at
    /// a few points, and `spare_levels` more carry the potential across those.
    fn potential_with(&self, spare_levels: usize) -> Self {
        if spare_levels == 0 {
            return Self::new(self.sides);
        }
        let sides = self.sides.map(|side| side / 2 + 3);
        let coarse = Self::from_fn(sides, |x, y| self.mean_around(2 * x - 2, 2 * y - 2));
        let far = coarse.potential_with(spare_levels - usize::from(sides[0].max(sides[1]) <= 8));
        Self::from_fn(self.sides, |x, y| BUMP * self.mean_around(x, y) + 4.0 * far.refined(x + 2, y + 2))
    }

    /// The value at a point of the grid that is twice as fine, by a cubic B-spline. Straight lines would leave
    /// creases, along which the layout would tear.
    #[inline]
    fn refined(&self, x: isize, y: isize) -> f64 {
        let weights = |c: isize| if c % 2 == 0 { [0.125, 0.75, 0.125] } else { [0.0, 0.5, 0.5] };
        let row = |y: isize| (0..3).map(|i| weights(x)[i] * self.get(x / 2 + i as isize - 1, y)).sum::<f64>();
        (0..3).map(|i| weights(y)[i] * row(y / 2 + i as isize - 1)).sum()
    }

    /// Gives the field's slope along each axis.
    pub fn slopes(&self) -> [Self; 2] {
        [[1, 0], [0, 1]].map(|[dx, dy]| {
            Self::from_fn(self.sides, |x, y| {
                let x = x.clamp(dx, self.sides[0] as isize - 1 - dx);
                let y = y.clamp(dy, self.sides[1] as isize - 1 - dy);
                (self.get(x + dx, y + dy) - self.get(x - dx, y - dy)) / 2.0
            })
        })
    }
}
