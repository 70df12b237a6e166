//! Cards: boxes and ellipses that hold their labels, as Graphviz and yEd draw vertices.

use std::borrow::Cow;
use std::f32::consts::SQRT_2;

use batchlayout_graph::look::{Card, Cards, Content, FONT_SIZE, Fit, Form, Line, at};
use batchlayout_graph::watch;

use super::face::{Face, Setter};
use super::{Plan, has_names};
use crate::labels::{self, Label};
use crate::marks::{Mark, filled_in};
use crate::text::Block;

/// By default, a graph with more vertices than this is drawn with dots.
const MOST_CARDS: usize = 2000;
/// That of labels in vertices of a given size, in points.
const GIVEN_FONT_SIZE: f32 = 12.0;
/// In ems. A larger card would leave no room for the others.
const LARGEST: f32 = 100.0;

type Made = (Mark, (Label, Face));

/// Gives the plan its marks and labels, if the file asks for cards and they suit the picture.
pub(super) fn make(plan: &mut Plan) -> bool {
    let n = plan.subject.vertices.len();
    let labels_all =
        plan.style.labels.map_or(n <= MOST_CARDS, |count| count >= n && n <= labels::MOST_LABELS);
    let forms = &plan.look.forms;
    let are_dots = !forms.is_empty() && forms.iter().all(|&form| form == Some(Form::Disc));
    if !labels_all || are_dots || plan.style.size_by.is_some() || plan.style.vertex_size.is_some() {
        return false;
    }
    let is_styled = !forms.is_empty()
        || !plan.look.sizes.is_empty()
        || plan.look.has_colours()
        || !plan.look.groups.is_empty();
    let look = plan.look.clone();
    let cards = match &look.cards {
        Some(cards) if is_styled || plan.label_count == n || has_names(&plan.subject, &plan.style) => {
            (0..n).map(|v| around_label(plan, cards, v, Form::Ellipse)).collect()
        }
        // In layers, a label below its vertex would lie on the edges.
        None if plan.style.flow.is_some() && look.sizes.is_empty() && plan.label_count == n => {
            let cards = Cards::boxes(plan.subject.vertices);
            (0..n).map(|v| around_label(plan, &cards, v, Form::Rounded)).collect()
        }
        None if !look.forms.is_empty() && !look.sizes.is_empty() => around_fitting_labels(plan),
        _ => Vec::new(),
    };
    if cards.is_empty() {
        return false;
    }
    take(plan, cards);
    for mark in &mut plan.marks {
        mark.half = mark.half.map(|half| half.clamp(1.0, LARGEST * plan.font_size));
    }
    true
}

/// Gives it the sizes that the file's own tools draw at most. Of each face, only the ports are kept.
pub(super) fn make_for_file(plan: &mut Plan, cards: &Cards) {
    let made = |v: usize| {
        let (mark, (label, face)) = around_label(plan, cards, v, Form::Ellipse);
        (mark, (Label { block: Block::default(), ..label }, Face { pieces: Vec::new(), ..face }))
    };
    let all = (0..cards.len()).map(made).collect();
    take(plan, all);
}

fn take(plan: &mut Plan, cards: Vec<Made>) {
    (plan.marks, (plan.labels, plan.faces)) = cards.into_iter().unzip();
    plan.label_count = plan.marks.len();
    plan.has_cards = true;
}

fn lines_of(text: &str) -> Content {
    Content::Lines(text.lines().map(|text| Line { text: text.into(), ..Line::default() }).collect())
}

fn around_label(plan: &mut Plan, cards: &Cards, vertex: usize, usual: Form) -> Made {
    watch::checkpoint();
    let card = cards.get(vertex);
    let form = at(&plan.look.forms, vertex).unwrap_or(usual);
    let is_blank = form == Form::Disc || (form == Form::Hidden && !plan.is_for_file);
    let content = match cards.contents.get(&(vertex as u32)) {
        _ if is_blank => Cow::Owned(lines_of("")),
        _ if plan.style.label_by.is_some() && !plan.is_for_file => {
            Cow::Owned(lines_of(&labels::text(&plan.subject, &plan.style, vertex)))
        }
        Some(content) => Cow::Borrowed(content),
        None => Cow::Owned(lines_of(&cards.label(plan.subject.vertices, vertex))),
    };
    let (is_for_file, point) = (plan.is_for_file, plan.point());
    let mut setter = Setter { typesetter: &mut plan.typesetter, card, is_for_file, block: Block::default() };
    let set = setter.set(&content, true);
    let size = card.size(Some(set.size).filter(|size| size[0] > 0.0 && !(is_for_file && card.is_fixed)));
    let inner = if card.fit == Fit::Box { size[0] - 2.0 * card.margins[0] } else { 0.0 };
    let label = Label { vertex: vertex as u32, block: setter.block, size: card.font_size * point };
    (Mark { form, half: size.map(|side| side * point / 2.0) }, (label, set.into_face(size, inner)))
}

/// None if the labels would need much more than the file's sizes, which are then better shown beside them.
fn around_fitting_labels(plan: &mut Plan) -> Vec<Made> {
    let n = plan.subject.vertices.len();
    let (card, point) = (Card::default(), plan.point());
    let mut cards = Vec::new();
    let mut misfits = 0;
    for (v, given) in filled_in(&plan.look.sizes, n).into_iter().enumerate() {
        let given = given.map(|side| side * FONT_SIZE / GIVEN_FONT_SIZE);
        let content = lines_of(&labels::text(&plan.subject, &plan.style, v));
        let mut setter = Setter {
            typesetter: &mut plan.typesetter,
            card: &card,
            is_for_file: false,
            block: Block::default(),
        };
        let set = setter.set(&content, given[0] < labels::WIDEST * FONT_SIZE);
        let form = at(&plan.look.forms, v).filter(|&form| form != Form::Disc).unwrap_or(Form::Ellipse);
        let growth = match form {
            Form::Ellipse => SQRT_2,
            Form::Diamond => 2.0,
            _ => 1.0,
        };
        misfits += usize::from(growth * set.size[0] > 1.5 * given[0]);
        let size = [0, 1].map(|k| given[k].max(growth * set.size[k] + 0.6 * FONT_SIZE));
        let label = Label { vertex: v as u32, block: setter.block, size: plan.font_size };
        cards.push((
            Mark { form, half: size.map(|side| side * point / 2.0) },
            (label, set.into_face(size, 0.0)),
        ));
    }
    if 5 * misfits > n { Vec::new() } else { cards }
}
