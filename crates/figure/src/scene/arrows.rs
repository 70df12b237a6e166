//! Arrowheads as things to draw.

use batchlayout_graph::geometry::{between, distance};
use batchlayout_model::look::{Arrow, Dash, Tip, TipForm};

use crate::Point;
use crate::items::{Item, Outline, Paint, Pen, Step};

/// A triangle's half width over its length.
const HALF_WIDTH: f32 = 0.36;

/// Draws an arrowhead from its point to its base, where the edge's line ends.
pub(super) fn items(arrow: &Arrow, [point, base]: [Point; 2], pen: Pen, paint: Paint) -> Vec<Item> {
    let tips = || arrow.tips.iter().flatten();
    let whole: f32 = tips().map(|tip| tip.form.length()).sum();
    let back = [0, 1].map(|k| (base[k] - point[k]) / whole);
    let unit = distance(point, base) / whole;
    let widening = (0.9 * pen.width / unit / HALF_WIDTH).max(1.0);
    let pen = Pen { paint, dash: Dash::Solid, width: pen.width.clamp(0.6, 0.2 * unit.max(3.0)) };
    let mut items = Vec::new();
    let mut start = 0.0;
    for tip in tips() {
        let origin = between(point, base, start / whole);
        let place = |[along, aside]: Point| {
            let aside = if aside * f32::from(tip.half) < 0.0 { 0.0 } else { aside * widening };
            [origin[0] + along * back[0] + aside * back[1], origin[1] + along * back[1] - aside * back[0]]
        };
        items.extend(of_tip(tip, place, unit, pen));
        start += tip.form.length();
    }
    items
}

/// `place` takes lengths back from the tip's point and to the side, where a triangle is 1 long, as it is `unit` pixels.
fn of_tip(tip: &Tip, place: impl Fn(Point) -> Point + Copy, unit: f32, pen: Pen) -> Vec<Item> {
    const W: f32 = HALF_WIDTH;
    let polygon = |corners: &[Point]| Outline::polygon(&Vec::from_iter(corners.iter().copied().map(place)));
    let shape = |outline: Outline| match tip.is_hollow {
        true => Item::Shape { outline, fill: None, stroke: Some(pen) },
        false => Item::filled(outline, pen.paint),
    };
    let line =
        |from: Point, to: Point| Item::stroked(vec![Step::Move(place(from)), Step::Line(place(to))], pen);
    let stem = |from: f32| line([from, 0.0], [tip.form.length(), 0.0]);
    match tip.form {
        TipForm::Triangle => vec![shape(polygon(&[[0.0, 0.0], [1.0, W], [1.0, -W]]))],
        TipForm::Inverted => vec![shape(polygon(&[[0.0, W], [1.0, 0.0], [0.0, -W]])), stem(0.9)],
        TipForm::Vee => vec![shape(polygon(&[[0.0, 0.0], [1.0, 0.45], [0.6, 0.0], [1.0, -0.45]])), stem(0.5)],
        TipForm::Crow => vec![line([0.0, 0.45], [1.0, 0.0]), line([0.0, -0.45], [1.0, 0.0]), stem(0.0)],
        TipForm::Tee => vec![
            Item::filled(polygon(&[[0.1, 0.55], [0.3, 0.55], [0.3, -0.55], [0.1, -0.55]]), pen.paint),
            stem(0.3),
        ],
        TipForm::Box => vec![shape(polygon(&[[0.0, 0.4], [0.8, 0.4], [0.8, -0.4], [0.0, -0.4]])), stem(0.8)],
        TipForm::Diamond => vec![shape(polygon(&[[0.0, 0.0], [0.6, 0.38], [1.2, 0.0], [0.6, -0.38]]))],
        TipForm::Dot => vec![shape(Outline::Ellipse { at: place([0.4, 0.0]), half: [0.4 * unit; 2] })],
        TipForm::Curve => {
            let bow = Step::Cubic([[-0.15, 0.45], [-0.15, -0.45], [0.5, -0.45]].map(place));
            vec![Item::stroked(vec![Step::Move(place([0.5, 0.45])), bow], pen), stem(0.0)]
        }
        TipForm::Gap => vec![stem(0.0)],
    }
}
