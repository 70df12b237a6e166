//! Where the edges run, coarsely, so that labels can keep off them.

use crate::viewport::Viewport;
use crate::{Area, Point};

pub(crate) struct Crowding {
    /// A cell's side, in pixels.
    pub cell: f32,
    sides: [usize; 2],
    ink: Vec<f32>,
}

impl Crowding {
    pub fn new(viewport: &Viewport, font_size: f32) -> Self {
        let cell = (viewport.width.max(viewport.height) as f32 / 1000.0).max(font_size / 3.0).max(2.0);
        let sides = [viewport.width, viewport.height].map(|side| (side as f32 / cell) as usize + 1);
        Self { cell, sides, ink: vec![0.0; sides[0] * sides[1]] }
    }

    /// Adds a piece of an edge that is one cell long.
    pub fn add(&mut self, at: Point, weight: f32) {
        let [x, y] = at.map(|c| (c / self.cell) as usize);
        if x < self.sides[0] && y < self.sides[1] {
            self.ink[y * self.sides[0] + x] += weight;
        }
    }

    /// The mean over its cells.
    pub(super) fn under(&self, area: &Area) -> f32 {
        let [[left, top], [right, bottom]] =
            area.map(|corner| [0, 1].map(|k| ((corner[k] / self.cell) as usize).min(self.sides[k] - 1)));
        let row = |y: usize| self.ink[y * self.sides[0]..][left..=right].iter().sum::<f32>();
        (top..=bottom).map(row).sum::<f32>() / ((right + 1 - left) * (bottom + 1 - top)) as f32
    }
}
