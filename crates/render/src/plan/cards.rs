//! Cards: boxes and ellipses that hold their labels, as Graphviz and yEd draw vertices.

use std::f32::consts::SQRT_2;

use batchlayout_graph::look::{Cards, FONT_SIZE, Form, at};

use super::{Plan, has_names};
use crate::labels::{self, Label};
use crate::marks::{Mark, filled_in};

/// By default, a graph with more vertices than this is drawn with dots.
const MOST_CARDS: usize = 2000;
/// That of labels in vertices of a given size, in points.
const GIVEN_FONT_SIZE: f32 = 12.0;
/// In ems. A larger card would leave no room for the others.
const LARGEST: f32 = 100.0;

/// Gives the plan its marks and labels, if the file asks for cards and they suit the picture.
pub(super) fn make(plan: &mut Plan) -> bool {
    let n = plan.subject.vertices.len();
    let labels_all =
        plan.style.labels.map_or(n <= MOST_CARDS, |count| count >= n && n <= labels::MOST_LABELS);
    let forms = &plan.look.forms;
    let are_dots = !forms.is_empty() && forms.iter().all(|&form| form == Some(Form::Disc));
    if !labels_all || are_dots || plan.style.size_by.is_some() {
        return false;
    }
    let is_styled = !forms.is_empty() || !plan.look.sizes.is_empty() || plan.look.has_colours();
    let look = plan.look.clone();
    let cards = match &look.cards {
        Some(cards) if is_styled || plan.label_count == n || has_names(&plan.subject, &plan.style) => {
            (0..n).map(|v| around_label(plan, cards, v)).collect()
        }
        None if !look.forms.is_empty() && !look.sizes.is_empty() => around_fitting_labels(plan),
        _ => Vec::new(),
    };
    if cards.is_empty() {
        return false;
    }
    (plan.marks, plan.labels) = cards.into_iter().unzip();
    plan.marks
        .iter_mut()
        .for_each(|mark| mark.half = mark.half.map(|half| half.clamp(1.0, LARGEST * plan.font_size)));
    plan.label_count = n;
    plan.has_cards = true;
    true
}

fn around_label(plan: &mut Plan, cards: &Cards, vertex: usize) -> (Mark, Label) {
    batchlayout_graph::watch::checkpoint();
    let card = cards.get(vertex);
    let form = at(&plan.look.forms, vertex).unwrap_or(Form::Ellipse);
    let text = match form {
        Form::Disc | Form::Hidden => String::new(),
        _ if plan.style.label_by.is_some() => labels::text(&plan.subject, &plan.style, vertex).into_owned(),
        _ => cards.label(plan.subject.vertices, vertex).into_owned(),
    };
    // Where the file breaks the lines, it has chosen their length.
    let block =
        plan.typesetter.block(&text, if text.contains('\n') { 3.0 * labels::WIDEST } else { labels::WIDEST });
    let pixels_in_point = plan.font_size / FONT_SIZE;
    let size =
        card.size(Some(block.size().map(|ems| ems * card.font_size)).filter(|_| !block.lines.is_empty()));
    let mark = Mark { form, half: size.map(|side| side * pixels_in_point / 2.0) };
    (mark, Label { vertex: vertex as u32, block, size: card.font_size * pixels_in_point })
}

/// None if the labels would need much more than the file's sizes, which are then better shown beside them.
fn around_fitting_labels(plan: &mut Plan) -> Vec<(Mark, Label)> {
    let n = plan.subject.vertices.len();
    let size = plan.font_size;
    let mut cards = Vec::new();
    let mut misfits = 0;
    for (v, given) in filled_in(&plan.look.sizes, n).into_iter().enumerate() {
        let given = given.map(|side| side / GIVEN_FONT_SIZE);
        let block =
            plan.typesetter.block(&labels::text(&plan.subject, &plan.style, v), labels::WIDEST.max(given[0]));
        let form = at(&plan.look.forms, v).filter(|&form| form != Form::Disc).unwrap_or(Form::Ellipse);
        let growth = match form {
            Form::Ellipse => SQRT_2,
            Form::Diamond => 2.0,
            _ => 1.0,
        };
        misfits += usize::from(growth * block.size()[0] > 1.5 * given[0]);
        let half = [0, 1].map(|k| size * given[k].max(growth * block.size()[k] + 0.6) / 2.0);
        cards.push((Mark { form, half }, Label { vertex: v as u32, block, size }));
    }
    if 5 * misfits > n { Vec::new() } else { cards }
}
