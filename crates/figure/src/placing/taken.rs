//! The areas that marks and labels take, found by the cells that they touch.

use batchlayout_graph::geometry::overlap;

use crate::Area;
use crate::viewport::Viewport;

const MOST_CELLS: f32 = 256.0;

pub(super) struct Taken {
    cell: f32,
    sides: [usize; 2],
    /// Each area with its owner.
    cells: Vec<Vec<(Area, u32)>>,
}

impl Taken {
    pub fn new(viewport: &Viewport, least_cell: f32) -> Self {
        let cell = (viewport.width.max(viewport.height) as f32 / MOST_CELLS).max(least_cell);
        let sides = [viewport.width, viewport.height].map(|side| (side as f32 / cell) as usize + 1);
        Self { cell, sides, cells: vec![Vec::new(); sides[0] * sides[1]] }
    }

    fn cells_under(&self, area: &Area) -> impl Iterator<Item = usize> + use<> {
        let [[left, top], [right, bottom]] =
            area.map(|corner| [0, 1].map(|k| ((corner[k] / self.cell) as usize).min(self.sides[k] - 1)));
        let width = self.sides[0];
        (top..=bottom).flat_map(move |y| (left..=right).map(move |x| y * width + x))
    }

    pub fn add(&mut self, area: Area, owner: u32) {
        self.cells_under(&area).for_each(|cell| self.cells[cell].push((area, owner)));
    }

    pub fn remove(&mut self, area: &Area, owner: u32) {
        self.cells_under(area).for_each(|cell| self.cells[cell].retain(|&(_, other)| other != owner));
    }

    /// The areas of other owners that overlap this one. Some come more than once.
    pub fn others_on(&self, area: Area, owner: u32) -> impl Iterator<Item = &Area> {
        let near = self.cells_under(&area).flat_map(|cell| &self.cells[cell]);
        near.filter(move |(other, of)| *of != owner && overlap(&area, other)).map(|(other, _)| other)
    }

    pub fn is_free(&self, area: Area, owner: u32) -> bool {
        self.others_on(area, owner).next().is_none()
    }
}
