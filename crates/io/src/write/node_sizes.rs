//! How large Graphviz would draw the nodes, and the scale at which a layout suits them.

use super::LayoutWriter;
use crate::text::number;
use crate::{Positions, Vertices};

const POINTS_IN_INCH: f64 = 72.0;
/// Graphviz's defaults, in points.
const LEAST_SIZE: [f64; 2] = [54.0, 36.0];
const MARGINS: [f64; 2] = [16.0, 8.0];
const FONT_SIZE: f64 = 14.0;
const POINT_SIZE: f64 = 3.6;
/// In font sizes: a letter's mean width, and a line's height.
const LETTER: [f64; 2] = [0.5, 1.2];
/// The typical edge, which is 1 long, is drawn at least this many times as long as the mean node is wide.
const EDGE_OVER_WIDTH: f64 = 1.1;
/// The nodes cover at most this share of the layout's box.
const MOST_COVERED: f64 = 0.12;
const SAMPLE: usize = 1000;

/// Width and height, estimated from the attributes.
fn size(vertices: &Vertices, v: usize) -> [f64; 2] {
    let text = |name: &str| vertices.attribute(name).map_or("", |values| values.get(v));
    let setting = |name: &str| number(text(name)).filter(|value| (0.0..1e4).contains(value));
    let is_point = text("shape") == "point";
    let given = ["width", "height"].map(|side| setting(side).map(|inches| inches * POINTS_IN_INCH));
    let least =
        [0, 1].map(|axis| given[axis].unwrap_or(if is_point { POINT_SIZE } else { LEAST_SIZE[axis] }));
    if is_point || ["true", "shape"].contains(&text("fixedsize")) {
        return least;
    }
    let has_label = vertices.attribute("label").is_some_and(|labels| labels.value(v).is_some());
    let label = if has_label { text("label").into() } else { vertices.id(v) };
    let letters = [label.lines().map(|line| line.chars().count()).max().unwrap_or(0), label.lines().count()];
    // An ellipse is larger than the box within it.
    let is_round = ["", "ellipse", "oval", "circle", "doublecircle", "diamond"].contains(&text("shape"));
    let growth = if is_round { 1.3 } else { 1.0 };
    let font_size = setting("fontsize").unwrap_or(FONT_SIZE);
    [0, 1].map(|axis| {
        least[axis].max(growth * (letters[axis] as f64 * LETTER[axis] * font_size + MARGINS[axis]))
    })
}

/// A power of two, which a reader undoes exactly; `fallback` where the positions give no measure.
pub(super) fn scale_for(vertices: &Vertices, positions: &Positions, fallback: f64) -> f64 {
    let n = vertices.len();
    let sample = || (0..n).step_by(n / SAMPLE + 1);
    let sizes: Vec<[f64; 2]> = sample().map(|v| size(vertices, v)).collect();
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

/// The left, bottom, right and top of the nodes of these `members`, in points; `None` if there are none.
pub(super) fn box_around(layout: &LayoutWriter, members: &[u32]) -> Option<[f64; 4]> {
    let own = |&v: &u32| {
        let [width, height] = size(layout.vertices, v as usize);
        let [x, y] = [0, 1].map(|axis| layout.scale * layout.positions.point(v as usize)[axis]);
        [x - width / 2.0, y - height / 2.0, x + width / 2.0, y + height / 2.0]
    };
    members.iter().map(own).reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
}
