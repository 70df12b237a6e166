//! Which vertices are labelled, and with what.

use std::borrow::Cow;

use batchlayout_graph::geometry::area_around;
use batchlayout_model::drawing::{Label, Mark};
use batchlayout_model::look::Form;
use rayon::prelude::*;

use crate::colouring::{Classes, NO_CLASS};
use crate::{Area, Point, SMALL, Style, Subject};

/// No image has room for more.
pub(crate) const MOST_LABELS: usize = 20_000;
/// A label wraps at so many ems. A longer line is wrapped.
pub(crate) const WIDEST: f32 = 14.0;
/// The least font size that labels shrink to, in pixels.
pub(crate) const LEGIBLE: f32 = 9.0;
/// The side of its mark on which a label's room is kept.
pub(crate) const BELOW: Point = [0.0, 1.0];
/// The vertices that stand by for labels that find no room, at most.
const MOST_SPARE: usize = 300;

/// Gives what a label covers on a side of its mark. Each axis of the side is -1, 0 or 1.
pub(crate) fn area(label: &Label, mark: &Mark, at: Point, side: Point) -> Area {
    let is_corner = side[0] != 0.0 && side[1] != 0.0;
    let rim = if is_corner && matches!(mark.form, Form::Disc | Form::Ellipse) { 0.72 } else { 1.0 };
    // A line's box already has air above and below its letters.
    let gaps = if is_corner { [0.1, -0.1] } else { [0.25, 0.05] };
    let half = label.half();
    area_around([0, 1].map(|k| at[k] + side[k] * (rim * mark.half[k] + gaps[k] * label.size + half[k])), half)
}

pub(crate) fn text<'a>(subject: &Subject<'a>, style: &Style, v: usize) -> Cow<'a, str> {
    let vertices = subject.vertices;
    match &style.label_by {
        Some(name) => vertices.attribute(name).map_or_else(|| vertices.id(v), |column| column.get(v).into()),
        None => vertices.label(v),
    }
}

/// The vertices, most important first.
pub(crate) fn ranked(importance: &[f32]) -> Vec<u32> {
    // No importance is negative, so their bits are in their order.
    let key = |(v, importance): (usize, &f32)| u64::from(!importance.abs().to_bits()) << 32 | v as u64;
    let mut keys: Vec<u64> = importance.par_iter().enumerate().map(key).collect();
    keys.par_sort_unstable();
    keys.into_iter().map(|key| key as u32).collect()
}

/// `count` vertices and some to spare. In a large graph the groups take turns, the larger ones more often.
pub(crate) fn choose(importance: &[f32], groups: Option<&Classes>, count: usize) -> Vec<u32> {
    let wanted = count.min(MOST_LABELS);
    let wanted = if count > MOST_LABELS { wanted } else { wanted + MOST_SPARE.min(9 * wanted) };
    let mut order = ranked(importance);
    if let Some(groups) = groups.filter(|_| order.len() > SMALL / 2 && count < order.len()) {
        let mut taken = vec![0; groups.sizes.len()];
        let mut turns: Vec<(f32, u32)> = Vec::new();
        for &v in &order {
            let group = groups.of_rows[v as usize];
            if group == NO_CLASS {
                turns.push((f32::INFINITY, v));
            } else if taken[group as usize] < wanted {
                let turn = taken[group as usize] as f32 + 0.35;
                turns.push((turn / libm::powf(groups.sizes[group as usize] as f32, 0.8), v));
                taken[group as usize] += 1;
            }
        }
        turns.sort_by(|a, b| a.0.total_cmp(&b.0));
        order = turns.into_iter().map(|(_, v)| v).collect();
    }
    order.truncate(wanted);
    order
}
