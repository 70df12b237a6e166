//! The names that DOT, GEXF, GML and yEd have for shapes.

use batchlayout_model::look::{Figure, Form, Polygon};

const fn polygon(sides: u8, turn: f32, distortion: f32) -> Option<Figure> {
    Some(Figure::Polygon(Polygon { turn, distortion, ..Polygon::regular(sides) }))
}

const fn arrow(direction: i8, is_bent: bool) -> Option<Figure> {
    Some(Figure::Arrow { direction, is_bent })
}

/// Names in lower case, the nearest plain form, and the figure that is drawn in its place.
const SHAPES: [(&str, Form, Option<Figure>); 33] = [
    ("ellipse oval circle doublecircle", Form::Ellipse, None),
    ("box rect rectangle square record", Form::Box, None),
    ("mrecord roundrectangle round_rectangle", Form::Rounded, None),
    ("diamond", Form::Diamond, None),
    ("plaintext plain none", Form::Bare, None),
    ("point disc", Form::Disc, None),
    ("underline", Form::Bare, Some(Figure::Underline)),
    ("msquare", Form::Box, Some(Figure::Marked)),
    ("mdiamond", Form::Diamond, Some(Figure::Marked)),
    ("mcircle", Form::Ellipse, Some(Figure::Marked)),
    ("note", Form::Box, Some(Figure::Note)),
    ("tab", Form::Box, Some(Figure::Tab)),
    ("folder", Form::Box, Some(Figure::Folder)),
    ("box3d rectangle3d", Form::Box, Some(Figure::Box3d)),
    ("component", Form::Box, Some(Figure::Component)),
    ("cylinder", Form::Box, Some(Figure::Cylinder)),
    ("cds", Form::Box, Some(Figure::Signpost)),
    ("rarrow", Form::Box, arrow(1, false)),
    ("larrow", Form::Box, arrow(-1, false)),
    ("rpromoter", Form::Box, arrow(1, true)),
    ("lpromoter", Form::Box, arrow(-1, true)),
    ("star star5", Form::Ellipse, Some(Figure::Star)),
    ("triangle", Form::Ellipse, polygon(3, 0.0, 0.0)),
    ("invtriangle triangle2", Form::Ellipse, polygon(3, 180.0, 0.0)),
    ("trapezium trapezoid", Form::Box, polygon(4, 0.0, -0.4)),
    ("invtrapezium trapezoid2", Form::Box, polygon(4, 180.0, -0.4)),
    ("parallelogram polygon", Form::Box, Some(Figure::Polygon(Polygon { skew: 0.6, ..Polygon::regular(4) }))),
    ("house", Form::Ellipse, polygon(5, 0.0, -0.64)),
    ("invhouse", Form::Ellipse, polygon(5, 180.0, -0.64)),
    ("pentagon", Form::Ellipse, polygon(5, 0.0, 0.0)),
    ("hexagon", Form::Ellipse, polygon(6, 0.0, 0.0)),
    ("septagon", Form::Ellipse, polygon(7, 0.0, 0.0)),
    ("octagon doubleoctagon tripleoctagon", Form::Ellipse, polygon(8, 0.0, 0.0)),
];

fn known(name: &str) -> Option<(Form, Option<Figure>)> {
    let is_named = |names: &str| names.split(' ').any(|known| known.eq_ignore_ascii_case(name));
    let shapes = if name.is_empty() { &[][..] } else { &SHAPES };
    shapes.iter().find(|(names, ..)| is_named(names)).map(|&(_, form, figure)| (form, figure))
}

pub(super) fn is_known_shape(name: &str) -> bool {
    known(name).is_some()
}

/// A shape that we do not know is a box, as in Graphviz, but for its egg.
pub(super) fn form(name: &str) -> Option<Form> {
    match known(name) {
        Some((form, _)) => Some(form),
        None if name.is_empty() => None,
        None if ["egg", "image"].contains(&name) => Some(Form::Ellipse),
        None => Some(Form::Box),
    }
}

pub(super) fn figure(name: &str) -> Option<Figure> {
    known(name)?.1
}
