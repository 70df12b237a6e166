//! The image's three parts, from the top: the heading, the graph and the legend.

use batchlayout_graph::geometry::Area;

use super::Fit;
use super::ranks::RankNames;
use crate::items::Item;
use crate::legend::{heading, legend};
use crate::plan::Plan;
use crate::text::Typesetter;
use crate::viewport::{DEFAULT_SIDE, Viewport};
use crate::{Positions, SMALL, page, viewport};

/// Around the graph, in pixels at the default size.
const MARGIN: f64 = 36.0;
/// A small graph is drawn boldly, and its heading and legend at most this much more so.
const MOST_BOLDNESS: f32 = 1.4;
/// In an image that has grown, heading and legend grow by this share of that.
const TEXT_GROWTH: f32 = 0.8;
/// Labels are at least so many of the legend's units high.
const LEAST_LABEL: f32 = 11.0;

pub(super) struct Sheet {
    /// The viewport that holds the heading and the graph.
    pub viewport: Viewport,
    /// The top and bottom of the graph's part.
    pub rows: [f32; 2],
    /// The legend's height.
    pub footer: usize,
    /// The longer side over the default's, where the image has grown to make room for labels.
    pub growth: f32,
    /// The heading and the legend.
    pub items: Vec<Item>,
    pub ranks: Option<RankNames>,
}

impl Sheet {
    /// This also completes the plan's colours, and shrinks its marks if they do not fit. `beyond` is what routes cover.
    pub fn new(
        plan: &mut Plan,
        typesetter: &mut Typesetter,
        positions: &Positions,
        fit: Fit,
        beyond: &[Area],
    ) -> Self {
        let unit = plan.unit.min(MOST_BOLDNESS * viewport::unit(plan.style.size));
        let (mut viewport, reserved) = first_viewport(plan, typesetter, positions, unit);
        let has_labels_to_fit = plan.shapes.label_count > 0
            && (plan.shapes.marks.len() <= SMALL || plan.shapes.label_count > SMALL / 10);
        if fit == Fit::Rigid && !positions.is_empty() {
            page::fit_rigidly(plan, &mut viewport, positions, beyond);
        } else if fit == Fit::Roomy || has_labels_to_fit {
            page::arrange(plan, &mut viewport, reserved, fit == Fit::Roomy);
        }
        let is_fixed = plan.style.size.is_some();
        let longer_side = viewport.width.max(viewport.height) as f32;
        let growth = if is_fixed { 1.0 } else { (longer_side / DEFAULT_SIDE as f32).max(1.0) };
        let unit = unit * (TEXT_GROWTH * growth).max(1.0);
        // Where labels have had to shrink, the legend does not tower over them.
        let unit = if is_fixed && plan.shapes.label_count > 0 {
            unit.min(plan.shapes.font_size / LEAST_LABEL)
        } else {
            unit
        };
        let ranks = RankNames::new(plan, typesetter, &mut viewport, fit);
        let width = viewport.width as f32;

        let heading = heading(plan, typesetter, width, unit);
        let top = if is_fixed { heading.height.min(reserved) } else { heading.height };
        let bottom = top + viewport.height as f32;
        viewport.transform(1.0, [0.0, top], [width, bottom]);
        viewport.top = top;

        plan.colouring.complete(plan.subject.graph, &viewport, plan.is_by_length);
        let legend = legend(plan, typesetter, width, bottom, unit);
        let footer = if is_fixed { reserved - top } else { (reserved - top).max(legend.height) };
        let items = heading.items.into_iter().chain(legend.items).collect();
        Self { viewport, rows: [top, bottom], footer: footer as usize, growth, items, ranks }
    }
}

/// The viewport of the graph's part, and the height that is kept for heading and legend, which is a third at most.
fn first_viewport(
    plan: &Plan,
    typesetter: &mut Typesetter,
    positions: &Positions,
    unit: f32,
) -> (Viewport, f32) {
    let size = plan.style.size;
    let [width, height] = size.map_or([DEFAULT_SIDE as f32; 2], |size| size.map(|side| side as f32));
    let mut reserved_for = |width: f32| {
        let needed =
            heading(plan, typesetter, width, unit).height + legend(plan, typesetter, width, 0.0, unit).height;
        needed.min(height / 3.0).floor()
    };
    let frame_for = |reserved: f32| {
        Viewport::new(positions, size, MARGIN * f64::from(viewport::unit(size)), reserved.into())
    };
    // The legend's height depends on the width, and by default the width on that height.
    let reserved = reserved_for(width);
    let viewport = frame_for(reserved);
    if reserved_for(viewport.width as f32) <= reserved {
        return (viewport, reserved);
    }
    // More room for the legend makes the viewport a little narrower again.
    let reserved = reserved_for(0.9 * viewport.width as f32);
    (frame_for(reserved), reserved)
}
