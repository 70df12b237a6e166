//! The image's three parts, from the top: the heading, the graph and the legend.

use super::ranks::RankNames;
use crate::drawing::Item;
use crate::frame::{self, DEFAULT_SIDE, Frame};
use crate::legend::{heading, legend};
use crate::plan::Plan;
use crate::{Positions, SMALL, page};

/// Around the graph, in pixels at the default size.
const MARGIN: f64 = 36.0;
/// A small graph is drawn boldly, and its heading and legend at most this much more so.
const MOST_BOLDNESS: f32 = 1.4;
/// In an image that has grown, heading and legend grow by this share of that.
const TEXT_GROWTH: f32 = 0.8;
/// Labels are at least so many of the legend's units high.
const LEAST_LABEL: f32 = 11.0;

pub(super) struct Sheet {
    /// Of the heading and the graph.
    pub frame: Frame,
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
    /// Also completes the plan's colours, and shrinks its marks if they do not fit.
    pub fn new(plan: &mut Plan, positions: &Positions, is_spaced: bool) -> Self {
        let unit = plan.unit.min(MOST_BOLDNESS * frame::unit(plan.style.size));
        let (mut frame, reserved) = first_frame(plan, positions, unit);
        let has_labels_to_fit =
            plan.label_count > 0 && (plan.marks.len() <= SMALL || plan.label_count > SMALL / 10);
        if is_spaced && plan.style.flow.is_some() && !positions.is_empty() {
            page::fit_layers(plan, &mut frame, positions);
        } else if is_spaced || has_labels_to_fit {
            page::arrange(plan, &mut frame, reserved, is_spaced);
        }
        let is_fixed = plan.style.size.is_some();
        let longer_side = frame.width.max(frame.height) as f32;
        let growth = if is_fixed { 1.0 } else { (longer_side / DEFAULT_SIDE as f32).max(1.0) };
        let unit = unit * (TEXT_GROWTH * growth).max(1.0);
        // Where labels have had to shrink, the legend does not tower over them.
        let unit =
            if is_fixed && plan.label_count > 0 { unit.min(plan.font_size / LEAST_LABEL) } else { unit };
        let ranks = RankNames::new(plan, &mut frame, is_spaced);
        let width = frame.width as f32;

        let heading = heading(plan, width, unit);
        let top = if is_fixed { heading.height.min(reserved) } else { heading.height };
        let bottom = top + frame.height as f32;
        frame.transform(1.0, [0.0, top], [width, bottom]);
        frame.top = top;

        plan.colouring.complete(plan.subject.graph, &frame, plan.is_by_length);
        let legend = legend(plan, width, bottom, unit);
        let footer = if is_fixed { reserved - top } else { (reserved - top).max(legend.height) };
        let items = heading.items.into_iter().chain(legend.items).collect();
        Self { frame, rows: [top, bottom], footer: footer as usize, growth, items, ranks }
    }
}

/// The frame of the graph's part, and the height that is kept for heading and legend, which is a third at most.
fn first_frame(plan: &mut Plan, positions: &Positions, unit: f32) -> (Frame, f32) {
    let size = plan.style.size;
    let [width, height] = size.map_or([DEFAULT_SIDE as f32; 2], |size| size.map(|side| side as f32));
    let mut reserved_for = |width: f32| {
        let needed = heading(plan, width, unit).height + legend(plan, width, 0.0, unit).height;
        needed.min(height / 3.0).floor()
    };
    let frame_for =
        |reserved: f32| Frame::new(positions, size, MARGIN * f64::from(frame::unit(size)), reserved.into());
    // The legend's height depends on the width, and by default the width on that height.
    let reserved = reserved_for(width);
    let frame = frame_for(reserved);
    if reserved_for(frame.width as f32) <= reserved {
        return (frame, reserved);
    }
    // More room for the legend makes the frame a little narrower again.
    let reserved = reserved_for(0.9 * frame.width as f32);
    (frame_for(reserved), reserved)
}
