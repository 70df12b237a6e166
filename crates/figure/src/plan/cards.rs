//! Cards: boxes and ellipses that hold their labels, as Graphviz and yEd draw vertices.

use std::borrow::Cow;

use batchlayout_graph::watch;
use batchlayout_model::drawing::{Face, Label, Mark, ShapeKind, Shapes, TextBlock};
use batchlayout_model::look::{Card, Cards, Content, FONT_SIZE, Fit, Form, Line, Look, at};

use super::face::Setter;
use super::{Plan, has_names};
use crate::labels::{self, WIDEST};
use crate::marks::filled_in;

/// By default, a graph with more vertices than this is drawn with dots.
const MOST_CARDS: usize = 2000;
/// In the units of sizes that hold no text, an em is at most this share of the median vertex's shorter side.
const EM_IN_SIDE: f32 = 0.7;
/// Labels in vertices of a given size have this em, in points.
const GIVEN_FONT_SIZE: f32 = 12.0;
/// A label shrinks to at most this share of its size to fit a vertex that cannot grow.
const LEAST_SHARE: f32 = 0.6;

type SizedCard = (Mark, (Label, Face));

/// Gives the plan its marks and labels, if cards suit the graph and the style. Returns whether they do.
pub(super) fn make(plan: &mut Plan) -> bool {
    let (look, style, n) = (&*plan.subject.look, &plan.style, plan.subject.vertices.len());
    let labels_all = style.labels.map_or(n <= MOST_CARDS, |count| count >= n && n <= labels::MOST_LABELS);
    let are_dots = !look.forms.is_empty() && look.forms.iter().all(|&form| form == Some(Form::Disc));
    if n == 0 || !labels_all || are_dots || style.size_by.is_some() || style.vertex_size.is_some() {
        return false;
    }
    let is_styled =
        !look.forms.is_empty() || !look.sizes.is_empty() || look.has_colours() || !look.groups.is_empty();
    let (cards, em) = match &look.cards {
        Some(cards) if is_styled || plan.labels_all() || has_names(&plan.subject, style) => {
            (around_labels(plan, cards, Form::Ellipse, None), FONT_SIZE)
        }
        // In layers, a label below its vertex would lie on the edges; and a file's routes must end at shapes that its tools draw.
        None if look.sizes.is_empty() && plan.labels_all() && plan.is_drawn_by_other_tools() => (
            around_labels(plan, &Cards::boxes(plan.subject.vertices), Form::Rounded, Some(WIDEST)),
            FONT_SIZE,
        ),
        None if !look.forms.is_empty() && !look.sizes.is_empty() => match in_given_sizes(plan) {
            Some(cards) => (cards, em_of_sizes(look)),
            None => return false,
        },
        _ => return false,
    };
    let (marks, (labels, faces)) = cards.into_iter().unzip();
    plan.shapes = Shapes {
        kind: ShapeKind::Cards,
        font_size: em,
        label_count: n,
        marks,
        labels,
        faces,
        ..plan.shapes.clone()
    };
    true
}

/// Gives the plan the source's own sizes, without labels. The source must have some.
pub(super) fn make_outlines(plan: &mut Plan) {
    let look = &*plan.subject.look;
    let ((marks, faces), font_size) = match &look.cards {
        Some(cards) => {
            let bare = |(mark, (_, face)): SizedCard| (mark, Face { pieces: Vec::new(), ..face });
            (around_labels(plan, cards, Form::Ellipse, None).into_iter().map(bare).unzip(), FONT_SIZE)
        }
        None => ((given_marks(look, plan.subject.vertices.len()).collect(), Vec::new()), em_of_sizes(look)),
    };
    plan.shapes =
        Shapes { kind: ShapeKind::Outlines, font_size, label_count: 0, marks, faces, ..plan.shapes.clone() };
}

fn em_of_sizes(look: &Look) -> f32 {
    let [width, height] = filled_in(&look.sizes, look.sizes.len() + 1)[look.sizes.len()];
    (EM_IN_SIDE * width.min(height)).clamp(1e-6, FONT_SIZE)
}

fn given_marks(look: &Look, count: usize) -> impl Iterator<Item = Mark> {
    filled_in(&look.sizes, count).into_iter().enumerate().map(|(v, size)| {
        let form = at(&look.forms, v).filter(|&form| form != Form::Disc).unwrap_or(Form::Ellipse);
        let is_round = form == Form::Ellipse && size[0] == size[1];
        Mark { form: if is_round { Form::Disc } else { form }, half: size.map(|side| side / 2.0) }
    })
}

fn lines_of(text: &str) -> Content {
    Content::Lines(text.lines().map(|text| Line { text: text.into(), ..Line::default() }).collect())
}

/// Sizes each card to hold its label, in points.
fn around_labels(plan: &Plan, cards: &Cards, usual: Form, widest: Option<f32>) -> Vec<SizedCard> {
    let sized = |vertex: usize| {
        watch::checkpoint_at(vertex);
        let card = cards.get(vertex);
        let form = at(&plan.subject.look.forms, vertex).unwrap_or(usual);
        let content = match cards.contents.get(&(vertex as u32)) {
            _ if form == Form::Disc => Cow::Owned(lines_of("")),
            _ if plan.style.label_by.is_some() => {
                Cow::Owned(lines_of(&labels::text(&plan.subject, &plan.style, vertex)))
            }
            Some(content) => Cow::Borrowed(content),
            None => Cow::Owned(lines_of(&cards.label(plan.subject.vertices, vertex))),
        };
        if card.is_fixed {
            let mark = Mark { form, half: card.size(None).map(|side| side / 2.0) };
            return (mark, fitted(&content, card, mark, vertex, f32::INFINITY).0);
        }
        let mut setter = Setter { card, widest, block: TextBlock::default() };
        let set = setter.set(&content);
        let size = card.size(Some(set.size).filter(|size| size[0] > 0.0));
        let inner = if card.fit == Fit::Box { size[0] - 2.0 * card.margins[0] } else { 0.0 };
        let block = if form == Form::Hidden { TextBlock::default() } else { setter.block };
        let label = Label { vertex: vertex as u32, block, size: card.font_size };
        (Mark { form, half: size.map(|side| side / 2.0) }, (label, set.into_face(size, inner)))
    };
    (0..cards.len()).map(sized).collect()
}

/// Sets a label in a mark that cannot grow, whose size is in points. Also returns whether the label fits.
fn fitted(content: &Content, card: &Card, mark: Mark, vertex: usize, widest: f32) -> ((Label, Face), bool) {
    /// Letters take about this share of their line's height.
    const INKED: f32 = 0.8;
    let size = mark.half.map(|half| 2.0 * half);
    let set_at = |share: f32| {
        let card = Card { font_size: share * card.font_size, ..*card };
        let mut setter = Setter { card: &card, widest: Some(widest), block: TextBlock::default() };
        let set = setter.set(content);
        let [across, down] = [set.size[0] / size[0], INKED * set.size[1] / size[1]];
        let filled = match mark.form {
            Form::Ellipse | Form::Disc => (across * across + down * down).sqrt(),
            Form::Diamond => across + down,
            _ => across.max(down),
        };
        let block = if mark.form == Form::Hidden { TextBlock::default() } else { setter.block };
        (
            (Label { vertex: vertex as u32, block, size: card.font_size }, set.into_face(size, 0.0)),
            filled / 0.95,
        )
    };
    match set_at(1.0) {
        (_, filled) if filled > 1.0 => {
            (set_at((1.0 / filled).max(LEAST_SHARE)).0, filled * LEAST_SHARE <= 1.0)
        }
        (text, _) => (text, true),
    }
}

/// Sets the labels in the source's sizes. Returns `None` if many do not fit, which are then better shown beside dots.
fn in_given_sizes(plan: &Plan) -> Option<Vec<SizedCard>> {
    let (look, n) = (&*plan.subject.look, plan.subject.vertices.len());
    let (card, point) =
        (Card { font_size: GIVEN_FONT_SIZE, ..Card::default() }, em_of_sizes(look) / FONT_SIZE);
    let mut misfits = 0;
    let sized = |(v, mark): (usize, Mark)| {
        let mark = Mark { form: if mark.form == Form::Disc { Form::Ellipse } else { mark.form }, ..mark };
        let in_points = Mark { half: mark.half.map(|half| half / point), ..mark };
        let content = lines_of(&labels::text(&plan.subject, &plan.style, v));
        let ((label, face), fits) =
            fitted(&content, &card, in_points, v, WIDEST.max(2.0 * in_points.half[0] / GIVEN_FONT_SIZE));
        misfits += usize::from(!fits);
        (mark, (Label { size: label.size * point, ..label }, face))
    };
    let cards = given_marks(look, n).enumerate().map(sized).collect();
    (5 * misfits <= n).then_some(cards)
}
