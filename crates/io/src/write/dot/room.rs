//! The room that DOT's nodes need: the scale at which a layout suits them, and the box around a cluster.

use batchlayout_graph::geometry::Area;
use batchlayout_graph::nesting::Trim;
use batchlayout_model::drawing::GroupBox;
use batchlayout_model::look::Cards;

use crate::write::LayoutWriter;
use crate::{Positions, Vertices};

/// In font sizes: a letter's mean width, and a line's height.
const LETTER: [f32; 2] = [0.5, 1.2];
/// The typical edge, which is 1 long, is drawn at least this many times as long as the mean node is wide.
const EDGE_OVER_WIDTH: f64 = 1.1;
/// The nodes cover at most this share of the layout's box.
const MOST_COVERED: f64 = 0.12;
const SAMPLE: usize = 1000;
/// In points: the room around a cluster's content, and that for its label.
const CLUSTER_MARGIN: f64 = 10.0;
const LABEL_HEIGHT: f64 = 24.0;

/// Width and height. A writer has no fonts, so it counts the label's letters.
fn size(cards: &Cards, vertices: &Vertices, v: usize) -> [f64; 2] {
    let card = cards.get(v);
    let label = cards.label(vertices, v);
    let letters = [label.lines().map(|line| line.chars().count()).max().unwrap_or(0), label.lines().count()];
    let text = [0, 1].map(|axis| letters[axis] as f32 * LETTER[axis] * card.font_size);
    card.size(Some(text).filter(|_| !card.is_fixed)).map(f64::from)
}

/// A power of two, which a reader undoes exactly; `fallback` where the positions give no measure.
pub(super) fn scale_for(cards: &Cards, vertices: &Vertices, positions: &Positions, fallback: f64) -> f64 {
    let n = vertices.len();
    let sample = || (0..n).step_by(n / SAMPLE + 1);
    let sizes: Vec<[f64; 2]> = sample().map(|v| size(cards, vertices, v)).collect();
    let mean = |of: fn(&[f64; 2]) -> f64| sizes.iter().map(of).sum::<f64>() / sizes.len() as f64;
    let extent = |axis: usize| {
        let coordinates = || sample().map(|v| positions.point(v)[axis]);
        // A path has no height, and counts as one edge high.
        coordinates().fold(f64::MIN, f64::max) - coordinates().fold(f64::MAX, f64::min) + 1.0
    };
    let by_area = (n as f64 * mean(|size| size[0] * size[1]) / (MOST_COVERED * extent(0) * extent(1))).sqrt();
    let wanted = by_area.max(EDGE_OVER_WIDTH * mean(|size| size[0]));
    let fits = |scale: &f64| positions.coordinates().iter().all(|c| (c * scale).is_finite());
    (1..20).map(|power| f64::from(1 << power)).find(|&scale| scale >= wanted).filter(fits).unwrap_or(fallback)
}

/// Each group's box and the centre of its name, where nothing has made room for them.
pub(super) fn boxes(cards: &Cards, layout: &LayoutWriter) -> Vec<Option<GroupBox>> {
    let area = |v: usize| {
        let size = size(cards, layout.vertices, v);
        [-0.5, 0.5].map(|side| [0, 1].map(|k| layout.scale * layout.positions.point(v)[k] + side * size[k]))
    };
    let trim = Trim {
        margins: [[CLUSTER_MARGIN; 2], [CLUSTER_MARGIN, CLUSTER_MARGIN + LABEL_HEIGHT]],
        least_width: 0.0,
    };
    let boxes = layout.nesting.boxes((0..layout.vertices.len()).map(area), &vec![trim; layout.nesting.len()]);
    let named = |[low, high]: Area| {
        Some(GroupBox { area: [low, high], title: [(low[0] + high[0]) / 2.0, high[1] - LABEL_HEIGHT / 2.0] })
    };
    boxes.into_iter().map(named).collect()
}
