//! Cards: boxes and ellipses that hold their labels, as Graphviz and yEd draw vertices.

use std::f32::consts::SQRT_2;

use super::{Plan, has_names};
use crate::Subject;
use crate::labels::{self, Label};
use crate::look::at;
use crate::look::dot::{FONT_SIZE, Node};
use crate::marks::{Form, Mark, filled_in};

/// By default, a graph with more vertices than this is drawn with dots.
const MOST_CARDS: usize = 2000;
/// In the units of yEd's sizes.
const YED_FONT_SIZE: f32 = 12.0;
/// In ems. A larger card would leave no room for the others.
const LARGEST: f32 = 100.0;

/// Those of a DOT file's vertices, whatever their labels; empty if it gives none.
pub(super) fn given_sizes(subject: &Subject) -> Vec<Option<[f32; 2]>> {
    let vertices = subject.vertices;
    if vertices.attribute("width").or(vertices.attribute("height")).is_none() {
        return Vec::new();
    }
    (0..vertices.len()).map(|vertex| Some(Node { vertices, vertex }.size(None))).collect()
}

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
    let cards = if plan.subject.is_dot
        && (is_styled || plan.label_count == n || has_names(&plan.subject, &plan.style))
    {
        (0..n).map(|v| of_dot(plan, v)).collect()
    } else if !plan.subject.is_dot && !forms.is_empty() && !plan.look.sizes.is_empty() {
        around_fitting_labels(plan)
    } else {
        Vec::new()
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

fn of_dot(plan: &mut Plan, vertex: usize) -> (Mark, Label) {
    let node = Node { vertices: plan.subject.vertices, vertex };
    let form = at(&plan.look.forms, vertex).unwrap_or(Form::Ellipse);
    let text = match form {
        Form::Disc | Form::Hidden => String::new(),
        _ if plan.style.label_by.is_some() => labels::text(&plan.subject, &plan.style, vertex).into_owned(),
        _ => node.label(),
    };
    // Where the file breaks the lines, it has chosen their length.
    let block =
        plan.typesetter.block(&text, if text.contains('\n') { 3.0 * labels::WIDEST } else { labels::WIDEST });
    let pixels_in_point = plan.font_size / FONT_SIZE;
    let size =
        node.size(Some(block.size().map(|ems| ems * node.font_size())).filter(|_| !block.lines.is_empty()));
    let mark = Mark { form, half: size.map(|side| side * pixels_in_point / 2.0) };
    (mark, Label { vertex: vertex as u32, block, size: node.font_size() * pixels_in_point })
}

/// None if the labels would need much more than the file's sizes, which are then better shown beside them.
fn around_fitting_labels(plan: &mut Plan) -> Vec<(Mark, Label)> {
    let n = plan.subject.vertices.len();
    let size = plan.font_size;
    let mut cards = Vec::new();
    let mut misfits = 0;
    for (v, given) in filled_in(&plan.look.sizes, n).into_iter().enumerate() {
        let given = given.map(|side| side / YED_FONT_SIZE);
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
