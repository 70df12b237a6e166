//! The image's size: large enough for the marks and labels, or else they are made small enough for it.

use batchlayout_graph::geometry::{self, NOWHERE, area_around, plus, union};

use crate::plan::{Plan, placed};
use crate::viewport::{DEFAULT_SIDE, Viewport};
use crate::{Area, Positions, labels, placing};

/// The most that an image grows, over the default's side.
const MOST_GROWTH: f32 = 6.0;
/// The factor from one try to the next.
const STEP: f32 = 1.15;
/// The page's margin has so many pixels at the default size.
const MARGIN: f32 = 28.0;
/// The least width and height, as shares of the default's side.
const LEAST_SHARES: [f32; 2] = [0.6, 0.3];
/// No side of a page has more pixels. A drawing in layers may be long and thin.
const LONGEST_SIDE: f32 = 24_000.0;
/// The most that it is enlarged to fill an image of a given size.
const MOST_ENLARGED: f32 = 1.5;

struct Page {
    /// The size of the graph's part of the page, before it grows.
    size: [f32; 2],
    margin: f32,
    is_fixed: bool,
    /// The vertices in the viewport, and what each covers around its position.
    reaches: Vec<(usize, Area)>,
}

/// Fits the viewport to all that the vertices cover. With `is_spaced`, a unit of the layout is at least a pixel.
/// `reserved` is the height of the heading and the legend.
pub(crate) fn arrange(plan: &mut Plan, viewport: &mut Viewport, reserved: f32, is_spaced: bool) {
    let is_fixed = plan.style.size.is_some();
    let side = DEFAULT_SIDE as f32;
    let is_in_view = |&(v, _): &(usize, Area)| viewport.holds(&area_around(viewport.points[v], [0.0; 2]));
    let page = Page {
        size: if is_fixed {
            [viewport.width as f32, viewport.height as f32]
        } else {
            [side, side - reserved]
        },
        margin: (MARGIN * plan.unit).min(viewport.width.min(viewport.height) as f32 / 8.0),
        is_fixed,
        reaches: with_boxes(plan).into_iter().enumerate().filter(is_in_view).collect(),
    };
    if page.reaches.is_empty() {
        return;
    }
    let growth = if is_spaced {
        page.growth_for(viewport, 1.0 / viewport.pixels_per_unit as f32)
    } else {
        page.search(plan, viewport)
    };
    *viewport = page.grown(viewport, growth);
    let is_slight = growth < STEP && plan.style.font_size.is_none();
    let most = if is_fixed || is_slight { 1.0 } else { MOST_GROWTH };
    if growth > most {
        let factor = most / growth;
        let size = [viewport.width, viewport.height].map(|side| (side as f32 * factor).round());
        let size = [0, 1].map(|k| size[k].min(most * page.size[k]));
        viewport.transform(factor, [0.0; 2], if is_fixed { page.size } else { size });
        plan.shrink(factor);
    }
}

/// Cuts the viewport to a drawing whose positions are pixels, and to what its routes cover `beyond` the vertices.
/// Those routes depend on the marks' sizes, so both are only ever scaled together.
pub(crate) fn fit_rigidly(
    plan: &mut Plan,
    viewport: &mut Viewport,
    positions: &Positions,
    beyond: &[geometry::Area],
) {
    let covered = with_boxes(plan)
        .into_iter()
        .zip(positions.points())
        .map(|(reach, at)| placed(reach, [at[0], -at[1]]));
    let [low, high] = covered.chain(beyond.iter().copied()).fold(NOWHERE, union);
    let needed = [0, 1].map(|k| (high[k] - low[k]) as f32 + 2.0 * MARGIN * plan.unit);
    let side = DEFAULT_SIDE as f32;
    let (factor, size) = if plan.style.size.is_some() {
        let size = [viewport.width as f32, viewport.height as f32];
        ((size[0] / needed[0]).min(size[1] / needed[1]).min(MOST_ENLARGED), size)
    } else {
        let by_area = MOST_GROWTH * side / (2.0 * needed[0] * needed[1]).sqrt();
        let factor = by_area.min(LONGEST_SIDE / needed[0].max(needed[1])).min(1.0);
        (factor, [0, 1].map(|k| (factor * needed[k]).max(LEAST_SHARES[k] * side).ceil()))
    };
    let pixel = |at: &[f64]| {
        let offset = [at[0] - (low[0] + high[0]) / 2.0, -at[1] - (low[1] + high[1]) / 2.0];
        [0, 1].map(|k| size[k] / 2.0 + factor * offset[k] as f32)
    };
    viewport.transform(factor / viewport.pixels_per_unit as f32, [0.0; 2], size);
    (viewport.points, viewport.pixels_per_unit, viewport.outliers) =
        (positions.points().map(pixel).collect(), factor.into(), 0);
    if factor != 1.0 {
        plan.shrink(factor);
    }
}

/// What each vertex would cover if it lay in every corner of the boxes around it.
fn with_boxes(plan: &Plan) -> Vec<Area> {
    let (nesting, trims) = (plan.subject.nesting, plan.trims());
    let boxed = |(v, (reach, _)): (usize, (Area, bool))| {
        let around = nesting.outwards(nesting.group_of(v)).filter_map(|group| trims.get(group));
        around
            .fold(placed(reach, [0.0; 2]), |area, trim| trim.around(area))
            .map(|corner| corner.map(|c| c as f32))
    };
    plan.reaches().into_iter().enumerate().map(boxed).collect()
}

impl Page {
    /// Bounds all that is covered, if the viewport's points are `factor` times as far apart.
    fn bounds(&self, viewport: &Viewport, factor: f32) -> Area {
        let covered =
            |&(v, reach): &(usize, Area)| reach.map(|corner| plus(corner, factor, viewport.points[v]));
        self.reaches.iter().map(covered).fold([[f32::MAX; 2], [f32::MIN; 2]], union)
    }

    fn growth_for(&self, viewport: &Viewport, factor: f32) -> f32 {
        let bounds = self.bounds(viewport, factor);
        (0..2).map(|k| (bounds[1][k] - bounds[0][k]) / (self.size[k] - 2.0 * self.margin)).fold(1.0, f32::max)
    }

    /// The viewport with the points as far apart as fits a page that has grown by this factor.
    fn grown(&self, viewport: &Viewport, growth: f32) -> Viewport {
        let [mut fits, mut too_large] = [0.0, 3.0 * growth];
        for _ in 0..14 {
            let factor = (fits + too_large) / 2.0;
            if self.growth_for(viewport, factor) <= growth { fits = factor } else { too_large = factor }
        }
        let bounds = self.bounds(viewport, fits);
        let side = |k: usize| {
            let whole = (growth * self.size[k]).ceil();
            let needed = bounds[1][k] - bounds[0][k] + 2.0 * growth * self.margin;
            if self.is_fixed || needed > 0.995 * whole {
                whole
            } else {
                needed.max(LEAST_SHARES[k] * self.size[k]).ceil()
            }
        };
        // Where all lies on one point, neither side is filled.
        let size =
            if side(0).max(side(1)) < self.size[1] { [self.size[0], side(1)] } else { [side(0), side(1)] };
        let mut grown = viewport.clone();
        grown.transform(fits, [0, 1].map(|k| (size[k] - bounds[0][k] - bounds[1][k]) / 2.0), size);
        grown
    }

    /// The least growth at which all labels have room, or else nearly as many as at any.
    fn search(&self, plan: &Plan, viewport: &Viewport) -> f32 {
        let covered: f32 = self
            .reaches
            .iter()
            .map(|(_, reach)| (reach[1][0] - reach[0][0]) * (reach[1][1] - reach[0][1]))
            .sum();
        let packed = (covered / (self.size[0] * self.size[1])).sqrt();
        let most = match (self.is_fixed, plan.labels_all()) {
            (true, _) => plan.shapes.font_size / plan.least_font_size(),
            (false, true) if plan.style.labels.is_some() => MOST_GROWTH,
            (false, true) => (4.0 * packed).clamp(2.5, MOST_GROWTH),
            (false, false) => (3.0 * packed).min(MOST_GROWTH),
        };
        // A large mark alone may need a larger page.
        let mut growth =
            (1.5 * self.growth_for(viewport, 0.0) - 0.5).max(if plan.has_cards() { packed } else { 1.0 });
        let mut tries = Vec::new();
        loop {
            let grown = self.grown(viewport, growth);
            let hidden_cards = if plan.has_cards() { placing::overlapping_marks(plan, &grown) } else { 0 };
            let past_the_limit = plan.shapes.label_count.saturating_sub(labels::MOST_LABELS);
            let faults = hidden_cards
                + plan.boxes_without_room(&grown)
                + placing::place(plan, &grown, None, false, &[]).1.saturating_sub(past_the_limit);
            tries.push((growth, faults));
            growth *= STEP;
            if faults == 0 || growth > most {
                let enough = if faults == 0 { 0 } else { faults + faults / 10 };
                return tries
                    .iter()
                    .find(|&&(_, faults)| faults <= enough)
                    .map_or(1.0, |&(growth, _)| growth);
            }
        }
    }
}
