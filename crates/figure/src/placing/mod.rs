//! Placing labels so that none covers another label or another vertex.

mod crowding;
mod taken;

use batchlayout_graph::geometry::{area_around, minus, plus};
use batchlayout_model::drawing::Label;
use batchlayout_model::look::Form;
pub(crate) use crowding::Crowding;

use crate::labels::BELOW;
use crate::plan::Plan;
use crate::viewport::Viewport;
use crate::{Area, Point, labels};
use taken::Taken;

/// A label may lie on these sides of its vertex, and each costs so much more than the best. A label beside its mark is the
/// easiest to read as that mark's.
const SIDES: [(Point, f32); 8] = [
    (BELOW, 0.0),
    ([1.0, 0.0], 0.0),
    ([-1.0, 0.0], 0.01),
    ([0.0, -1.0], 0.01),
    ([1.0, -1.0], 0.06),
    ([-1.0, -1.0], 0.06),
    ([1.0, 1.0], 0.06),
    ([-1.0, 1.0], 0.06),
];
/// With more vertices, and only some of them labelled, the others are a texture that labels may lie on.
const MOST_AVOIDED: usize = 1000;
/// No label has fewer pixels. Smaller text on a card is left out.
const LEAST_SIZE: f32 = 4.0;

/// A label that has found room.
pub struct Placed {
    /// The label's place among those of the plan.
    pub label: usize,
    /// What it covers.
    pub area: Area,
}

struct Placer<'a> {
    plan: &'a Plan<'a>,
    viewport: &'a Viewport,
    crowding: Option<&'a Crowding>,
    marks: Taken,
    labels: Taken,
}

/// Places the labels, and counts those that are asked for and find no room. With `is_spaced`, there is room below each mark.
pub(crate) fn place(
    plan: &Plan,
    viewport: &Viewport,
    crowding: Option<&Crowding>,
    is_spaced: bool,
    kept_free: &[Area],
) -> (Vec<Placed>, usize) {
    if plan.shapes.label_count == 0 {
        return (Vec::new(), 0);
    }
    let taken = || Taken::new(viewport, 2.0 * plan.shapes.font_size);
    let mut placer = Placer { plan, viewport, crowding, marks: taken(), labels: taken() };
    let avoids_all =
        plan.shapes.marks.len() <= MOST_AVOIDED || plan.shapes.marks.len() <= plan.shapes.labels.len();
    for v in (0..plan.shapes.marks.len()).filter(|&v| avoids_all && plan.shapes.marks[v].form != Form::Hidden)
    {
        placer.marks.add(placer.mark_area(v), v as u32);
    }
    kept_free.iter().for_each(|&area| placer.labels.add(area, u32::MAX));
    for v in (0..plan.shapes.marks.len()).filter(|&v| !avoids_all && plan.is_highlighted(v)) {
        placer.marks.add(placer.mark_area(v), v as u32);
    }
    let mut placed = Vec::new();
    let mut blank = 0;
    for number in spread_out(plan, viewport) {
        let label = &plan.shapes.labels[number];
        batchlayout_graph::watch::checkpoint();
        if placed.len() + blank == plan.shapes.label_count {
            break;
        }
        if label.block.lines.is_empty() {
            blank += usize::from(number < plan.shapes.label_count);
            continue;
        }
        let Some(area) = placer.first_place(label, is_spaced) else { continue };
        if !avoids_all {
            placer.marks.add(placer.mark_area(label.vertex as usize), label.vertex);
        }
        placer.labels.add(area, label.vertex);
        placed.push(Placed { label: number, area });
    }
    if crowding.is_some() {
        // A label that moves makes room for the next, so a second pass finds more.
        (0..2).for_each(|_| placed.iter_mut().for_each(|placed| placer.improve(placed)));
    }
    let hidden =
        plan.shapes.marks.iter().filter(|mark| mark.form == Form::Hidden && !plan.has_cards()).count();
    let left_out = plan
        .shapes
        .label_count
        .min(plan.shapes.labels.len() + hidden)
        .saturating_sub(placed.len() + blank + hidden);
    (placed, left_out)
}

/// The labels' numbers. In a large graph, a vertex that lies close to a more important one waits for those that do not.
fn spread_out(plan: &Plan, viewport: &Viewport) -> Vec<usize> {
    /// In ems; and how many times as far down the list a label may be taken from for that.
    const APART: f32 = 3.2;
    const DEPTH: usize = 4;
    const MOST_SPREAD: usize = 200;
    let (mut first, mut later) = (Vec::new(), Vec::new());
    let is_spread = plan.shapes.marks.len() > MOST_AVOIDED && plan.shapes.label_count <= MOST_SPREAD;
    for (number, label) in plan.shapes.labels.iter().enumerate() {
        let is_near = |&other: &usize| {
            viewport.length(label.vertex as usize, plan.shapes.labels[other].vertex as usize)
                < APART * label.size
        };
        let may_wait = is_spread && !plan.is_highlighted(label.vertex as usize);
        let waits = may_wait && (number >= DEPTH * plan.shapes.label_count || first.iter().any(is_near));
        if waits { later.push(number) } else { first.push(number) }
    }
    [first, later].concat()
}

fn grown([low, high]: Area, by: [f32; 2]) -> Area {
    [minus(low, by), plus(high, 1.0, by)]
}

impl Placer<'_> {
    fn mark_area(&self, v: usize) -> Area {
        area_around(self.viewport.points[v], self.plan.shapes.marks[v].half)
    }

    fn beside(&self, label: &Label, side: Point) -> Area {
        let v = label.vertex as usize;
        let mut mark = self.plan.shapes.marks[v];
        mark.half = mark.half.map(|half| half.max(0.2 * label.size));
        labels::area(label, &mark, self.viewport.points[v], side)
    }

    fn first_place(&self, label: &Label, is_spaced: bool) -> Option<Area> {
        let v = label.vertex as usize;
        if self.plan.has_cards() {
            let half = [0, 1].map(|k| label.half()[k].min(self.plan.shapes.marks[v].half[k]));
            let area = area_around(self.viewport.points[v], half);
            let is_clear = self.viewport.holds(&area) && self.marks.is_free(area, label.vertex);
            return (label.size >= LEAST_SIZE && is_clear).then_some(area);
        }
        if !self.plan.is_highlighted(v) && !self.labels.is_free(self.mark_area(v), label.vertex) {
            return None;
        }
        let below = Some(self.beside(label, BELOW)).filter(|&area| is_spaced && self.is_free(label, area));
        below.or_else(|| self.best_place(label))
    }

    fn is_free(&self, label: &Label, area: Area) -> bool {
        self.viewport.holds(&grown(area, [0.3 * label.size; 2]))
            && self.marks.is_free(grown(area, [0.1 * label.size, 0.0]), label.vertex)
            && self.labels.is_free(grown(area, [0.45 * label.size, 0.0]), label.vertex)
    }

    fn best_place(&self, label: &Label) -> Option<Area> {
        let places = SIDES.iter().map(|&(side, cost)| (self.beside(label, side), cost));
        let free = places.filter(|&(area, _)| self.is_free(label, area));
        let costs = free.map(|(area, cost)| (area, cost + self.cost(label, area)));
        costs.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(area, _)| area)
    }

    /// For the edges under it, and for other marks and labels so near that it could be taken for theirs.
    fn cost(&self, label: &Label, area: Area) -> f32 {
        let is_near = |taken: &Taken, ems: f32| {
            f32::from(!taken.is_free(grown(area, [ems * label.size; 2]), label.vertex))
        };
        let edges = self.crowding.map_or(0.0, |crowding| crowding.under(&area));
        edges.sqrt()
            + 1.5 * is_near(&self.marks, 0.4)
            + 0.3 * is_near(&self.marks, 0.9)
            + 0.2 * is_near(&self.labels, 0.3)
    }

    fn improve(&mut self, placed: &mut Placed) {
        let label = &self.plan.shapes.labels[placed.label];
        if let Some(area) = self.best_place(label).filter(|&area| area != placed.area) {
            self.labels.remove(&placed.area, label.vertex);
            self.labels.add(area, label.vertex);
            placed.area = area;
        }
    }
}

/// The number of marks that overlap an earlier one.
pub(crate) fn overlapping_marks(plan: &Plan, viewport: &Viewport) -> usize {
    let mut taken = Taken::new(viewport, 2.0 * plan.shapes.font_size);
    let mut count = 0;
    for (v, mark) in plan.shapes.marks.iter().enumerate() {
        let area = area_around(viewport.points[v], mark.half);
        count += usize::from(!taken.is_free(area, v as u32));
        taken.add(area, v as u32);
    }
    count
}
