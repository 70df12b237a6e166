//! The outlines of vertices that are more than a box or an ellipse, and the lines within them.

use std::f32::consts::TAU;

use batchlayout_model::drawing::Mark;
use batchlayout_model::look::{Figure, Form};
use batchlayout_routing as routing;

use crate::Point;
use crate::items::{Outline, Step};

/// A fold, a tab or a mark across a corner is this share of the shorter half side.
const DETAIL: f32 = 0.45;
/// A cylinder's lid is this share of its half height, and a star's notches this share of its points.
const LID: f32 = 0.2;
const NOTCH: f32 = 0.382;
const DIAMOND: [Point; 4] = [[-1.0, 0.0], [0.0, -1.0], [1.0, 0.0], [0.0, 1.0]];

/// The size of a detail across and down, where the mark reaches from -1 to 1.
fn detail(mark: Mark) -> [f32; 2] {
    mark.half.map(|half| DETAIL * mark.half[0].min(mark.half[1]) / half.max(1e-9))
}

/// Lists a figure's corners from -1 to 1 with y downwards, unless its rim is its mark's own.
fn corners(mark: Mark, figure: Figure) -> Option<Vec<Point>> {
    let [x, y] = detail(mark);
    let below = [[1.0, 1.0], [-1.0, 1.0]];
    Some(match figure {
        Figure::Polygon(polygon) => {
            let reach = polygon.reach();
            polygon.corners().into_iter().map(|corner| [0, 1].map(|k| corner[k] / reach[k])).collect()
        }
        Figure::Star => {
            let corner = |number: u8| {
                let (sine, cosine) = libm::sincosf(TAU * f32::from(number) / 10.0);
                [sine, -cosine].map(|c| if number.is_multiple_of(2) { c } else { NOTCH * c })
            };
            let [across, down] = [corner(2)[0], corner(4)[1]];
            (0..10).map(corner).map(|[x, y]| [x / across, (2.0 * y + 1.0 - down) / (1.0 + down)]).collect()
        }
        Figure::Note => [&[[-1.0, -1.0], [1.0 - x, -1.0], [1.0, y - 1.0]], &below[..]].concat(),
        Figure::Tab => [
            &[[-1.0, -1.0], [1.5 * x - 1.0, -1.0], [1.5 * x - 1.0, y / 2.0 - 1.0], [1.0, y / 2.0 - 1.0]],
            &below[..],
        ]
        .concat(),
        Figure::Folder => {
            let tab = [
                [1.0 - 3.0 * x, y / 2.0 - 1.0],
                [1.0 - 2.6 * x, -1.0],
                [1.0 - 0.4 * x, -1.0],
                [1.0, y / 2.0 - 1.0],
            ];
            [&[[-1.0, y / 2.0 - 1.0]], &tab[..], &below].concat()
        }
        Figure::Box3d => {
            let [x, y] = [x / 2.0, y / 2.0];
            vec![[-1.0, y - 1.0], [x - 1.0, -1.0], [1.0, -1.0], [1.0, 1.0 - y], [1.0 - x, 1.0], [-1.0, 1.0]]
        }
        Figure::Signpost => {
            vec![[-1.0, -1.0], [1.0 - 1.5 * x, -1.0], [1.0, 0.0], [1.0 - 1.5 * x, 1.0], [-1.0, 1.0]]
        }
        Figure::Arrow { direction, is_bent } => {
            let neck = 1.0 - 2.0 * x;
            let head = [[-1.0, -0.65], [neck, -0.65], [neck, -1.0], [1.0, 0.0], [neck, 1.0], [neck, 0.65]];
            let foot = [[2.0 * x - 1.0, 0.65], [2.0 * x - 1.0, 1.0], [-1.0, 1.0]];
            let all = [&head[..], if is_bent { &foot[..] } else { &[[-1.0, 0.65]] }].concat();
            all.into_iter().map(|[x, y]| [f32::from(direction) * x, y]).collect()
        }
        Figure::Cylinder | Figure::Component | Figure::Underline | Figure::Marked => return None,
    })
}

fn placed(mark: Mark, at: Point) -> impl Fn(Point) -> Point + Copy {
    move |point| [0, 1].map(|k| at[k] + mark.half[k] * point[k])
}

/// Half of the ellipse that is a cylinder's lid, from the side `from` to the other, and bulging to the side `bulge`.
fn half_lid(from: f32, middle: f32, bulge: f32) -> Step {
    let handles = middle + bulge * 4.0 / 3.0 * LID;
    Step::Cubic([[from, handles], [-from, handles], [-from, middle]])
}

/// `None` for a hidden mark.
pub(crate) fn outline(mark: Mark, figure: Option<Figure>, at: Point) -> Option<Outline> {
    let (place, half) = (placed(mark, at), mark.half);
    let polygon = |corners: &[Point]| Outline::polygon(&Vec::from_iter(corners.iter().copied().map(place)));
    Some(match (mark.form, figure.and_then(|figure| corners(mark, figure))) {
        (Form::Hidden, _) => return None,
        (_, Some(corners)) => polygon(&corners),
        _ if figure == Some(Figure::Cylinder) => {
            let [top, bottom] = [LID - 1.0, 1.0 - LID];
            let steps = [
                Step::Move([-1.0, top]),
                half_lid(-1.0, top, -1.0),
                Step::Line([1.0, bottom]),
                half_lid(1.0, bottom, 1.0),
                Step::Close,
            ];
            Outline::Path(steps.map(|step| step.mapped(place)).into())
        }
        (Form::Disc | Form::Ellipse, _) => Outline::Ellipse { at, half },
        (Form::Box | Form::Bare, _) => Outline::Rectangle { at, half, corner: 0.0 },
        (Form::Rounded, _) => Outline::Rectangle { at, half, corner: (0.4 * half[0].min(half[1])).min(24.0) },
        (Form::Diamond, _) => polygon(&DIAMOND),
    })
}

/// Traces the lines inside a figure, if it has any.
pub(crate) fn inner_lines(mark: Mark, figure: Figure, at: Point) -> Vec<Step> {
    let [x, y] = detail(mark);
    let mirrored = |line: [Point; 2]| {
        [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]]
            .map(|signs| line.map(|[x, y]| [signs[0] * x, signs[1] * y]).to_vec())
    };
    let lines: Vec<Vec<Point>> = match (figure, mark.form) {
        (Figure::Cylinder, _) => {
            return [Step::Move([-1.0, LID - 1.0]), half_lid(-1.0, LID - 1.0, 1.0)]
                .map(|step| step.mapped(placed(mark, at)))
                .into();
        }
        (Figure::Note, _) => vec![vec![[1.0 - x, -1.0], [1.0 - x, y - 1.0], [1.0, y - 1.0]]],
        (Figure::Tab, _) => vec![vec![[-1.0, y / 2.0 - 1.0], [1.5 * x - 1.0, y / 2.0 - 1.0]]],
        (Figure::Box3d, _) => {
            let corner = [1.0 - x / 2.0, y / 2.0 - 1.0];
            vec![vec![[-1.0, corner[1]], corner, [corner[0], 1.0]], vec![corner, [1.0, -1.0]]]
        }
        (Figure::Component, _) => {
            let peg = |top: f32| {
                vec![[-1.0, top], [0.7 * x - 1.0, top], [0.7 * x - 1.0, top + 0.3], [-1.0, top + 0.3]]
            };
            vec![peg(-0.6), peg(0.3)]
        }
        (Figure::Underline, _) => vec![vec![[-1.0, 1.0], [1.0, 1.0]]],
        (Figure::Marked, Form::Diamond) => {
            [mirrored([[0.75, 0.0], [0.75, 0.25]]), mirrored([[0.0, 0.75], [0.25, 0.75]])].concat()
        }
        (Figure::Marked, Form::Ellipse) => mirrored([[0.0, 0.75], [0.66, 0.75]]).into(),
        (Figure::Marked, _) => mirrored([[1.0 - x, 1.0], [1.0, 1.0 - y]]).into(),
        _ => Vec::new(),
    };
    let step =
        |(number, point): (usize, Point)| if number == 0 { Step::Move(point) } else { Step::Line(point) };
    lines.into_iter().flat_map(|line| line.into_iter().map(placed(mark, at)).enumerate().map(step)).collect()
}

pub(crate) fn for_routing(mark: Mark, figure: Option<Figure>) -> routing::Outline {
    let polygon = |corners: &[Point]| {
        routing::Outline::Polygon(corners.iter().map(|corner| corner.map(f64::from)).collect())
    };
    match (figure.and_then(|figure| corners(mark, figure)), mark.form) {
        (Some(corners), _) => polygon(&corners),
        (None, Form::Diamond) => polygon(&DIAMOND),
        (None, Form::Disc | Form::Ellipse) => routing::Outline::Ellipse,
        _ => routing::Outline::Box,
    }
}
