//! Making room for a drawing's shapes. All that rearranges vertices after their layout happens here.

use batchlayout_forces::{Arrangement, Body, Method, Run, arrange};
use batchlayout_graph::geometry::{area_of, distance, size_of_area};
use batchlayout_graph::nesting::MOST_IN_BOXES;
use batchlayout_graph::watch::{self, Step};
use batchlayout_model::look::Cards;
use batchlayout_model::{Detail, Drawing, Graph};
use batchlayout_overlap as overlap;

use super::spacing::{Spacing, mapped, unscaled};
use super::{Settings, has_units, ways};
use crate::edges::chosen_labels;
use crate::plan::{Footprint, Plan};
use crate::{Error, Positions, Subject};

/// A layout is thin if it is so many times as long as it is wide, and at least so many edges long.
const THIN: f64 = 3.0;
const LEAST_FOLDED: f64 = 12.0;

/// Moves the vertices apart if that is asked for, or if a new layout is a diagram: it has boxes, text in shapes, or edges' labels.
/// A labelled layout that is too long and thin for a page is folded.
pub(super) fn make(drawing: &mut Drawing, run: Option<&Run>, settings: &Settings) -> Result<(), Error> {
    let document = &drawing.document;
    let is_routed = settings.style.routes == Some(true);
    let is_asked_for = settings.no_overlap || is_routed;
    let is_flat = drawing.positions.dimensions() == 2;
    if is_asked_for && !is_flat {
        return Err(Error::Values("overlaps are removed in two dimensions only".into()));
    }
    let is_small = (1..=MOST_IN_BOXES).contains(&drawing.positions.len());
    // Shapes that hold no text are as dots, for which the layout has left room.
    let holds_text = |cards: &Cards| (0..cards.len()).any(|v| !cards.label(&document.vertices, v).is_empty());
    let has_text_in_shapes = is_small && document.look.cards.as_ref().is_some_and(holds_text);
    let has_text = has_text_in_shapes
        || !document.look.edges.labels[2].is_empty()
        || settings.style.edge_label_by.is_some();
    let thin_length =
        (is_small && is_flat).then(|| thin_length(&document.graph, &drawing.positions)).flatten();
    let may_be_diagram = is_small
        && is_flat
        && (has_text || thin_length.is_some() || !document.nesting.is_empty())
        && document.edges_count_from != Detail::Picture;
    let may_arrange = may_be_diagram && run.is_some_and(|run| run.method().can_group());
    if !is_asked_for && !may_arrange {
        return Ok(());
    }
    let style = settings.style.for_drawing(drawing);
    let plan = match Plan::for_drawing(Subject::of(document, Detail::Layout), &style) {
        // Faulty sizes are an error only for an output that shows them.
        Err(_) if !is_asked_for => return Ok(()),
        plan => plan?,
    };
    let has_units = run.is_none() || has_units(document, settings);
    let free_run = run.filter(|run| run.method() == Method::Multilevel && is_small && !has_units);
    let has_given_sizes = !plan.has_dots() && plan.look.cards.is_none();
    let is_diagram = match has_given_sizes {
        true => plan.has_boxes() && !has_units,
        false if free_run.is_none() => plan.has_boxes(),
        false => {
            plan.has_boxes()
                || has_text_in_shapes
                || !plan.shapes.edge_labels.is_empty()
                || thin_length.is_some_and(|edges| must_fold(&plan, edges))
        }
    };
    if !is_asked_for && !is_diagram {
        return Ok(());
    }

    watch::begin(Step::Spacing);
    let takes_units_of_shapes = is_routed || (!plan.has_dots() && (is_asked_for || !has_units));
    let (spacing, before) = (Spacing::with_boxes(&plan, &drawing.pinned), &drawing.positions);
    let moved = match (free_run, takes_units_of_shapes) {
        (Some(run), true) => arranged(&plan, before, 0.0, run, settings).map(|moved| (moved, 1.0)),
        (None, true) if has_units => spacing.in_own_units(before).map(|moved| (moved, 1.0)),
        (None, true) => spacing.at_a_scale_that_suits(before).map(|moved| (moved, 1.0)),
        (Some(run), false) if plan.is_diagram() => {
            let [filling, roomy] = plan.scales(before, &plan.footprints());
            arranged(&plan, before, filling, run, settings).and_then(|moved| {
                let scale = median_edge(&document.graph, &moved).unwrap_or(roomy);
                Ok((mapped(&moved, |_, c| c / scale)?, scale))
            })
        }
        (_, false) => spacing
            .at_a_roomy_scale(before)
            .and_then(|(moved, scale)| Ok((unscaled(&moved, scale, before)?, scale))),
    };
    let (positions, scale) = match moved {
        Err(overlap::Error::Pins(..)) if !is_asked_for => return Ok(()),
        Err(overlap::Error::Pins(u, v)) => {
            return Err(Error::PinsOverlap(document.vertices.id(u).into(), document.vertices.id(v).into()));
        }
        moved => moved?,
    };
    let boxes = if takes_units_of_shapes { ways::boxes(&plan, &positions) } else { Vec::new() };
    if is_routed {
        drawing.ways = ways::routed(&plan, &positions, &boxes, &[]);
        drawing.chosen_labels = chosen_labels(&plan.subject, &style)?;
    }
    drawing.has_units |= takes_units_of_shapes || run.is_none();
    (drawing.positions, drawing.scale, drawing.boxes, drawing.shapes) =
        (positions, scale, boxes, Some(plan.shapes));
    drawing.may_nudge = true;
    Ok(())
}

/// Searches for an arrangement in the plan's units. Without boxes, a unit of the layout gets at least `least_scale` of them.
fn arranged(
    plan: &Plan,
    layout: &Positions,
    least_scale: f64,
    run: &Run,
    settings: &Settings,
) -> Result<Positions, overlap::Error> {
    let (nesting, trims) = plan.boxed_groups();
    let wanted = Arrangement {
        bodies: &Vec::from_iter(plan.footprints().iter().map(body)),
        rooms: &plan.edge_rooms(),
        nesting,
        trims: &trims,
        gap: plan.gap(),
        longest: plan.longest(),
        least_scale,
        stands_upright: plan.has_upright_ports(),
        keeps_shape: run.groups().is_some() || settings.style.weights,
        seed: settings.seed,
        simd: run.simd(),
    };
    arrange(plan.subject.graph, layout, &wanted)
}

fn body(footprint: &Footprint) -> Body {
    let half = footprint.size.map(|side| side as f32 / 2.0);
    let (core, radius) = if footprint.is_round { ([0.0; 2], half[0]) } else { (half, 0.0) };
    Body { core, radius, offset: footprint.offset.map(|shift| shift as f32) }
}

/// Measures a layout's length in median edges, if it is thin.
fn thin_length(graph: &Graph, positions: &Positions) -> Option<f64> {
    let [width, height] = size_of_area(area_of(positions.points().map(|point| [point[0], point[1]])));
    let length = Some(width.max(height)).filter(|&length| length > THIN * width.min(height))?;
    Some(length / median_edge(graph, positions)?).filter(|&edges| edges >= LEAST_FOLDED)
}

/// Tells whether a row of so many labelled vertices is too long for a page.
fn must_fold(plan: &Plan, length: f64) -> bool {
    let footprints = plan.footprints();
    let mean_width =
        footprints.iter().map(|footprint| footprint.size[0]).sum::<f64>() / footprints.len() as f64;
    plan.is_diagram() && length * mean_width > plan.longest().into()
}

fn median_edge(graph: &Graph, positions: &Positions) -> Option<f64> {
    let point = |v: u32| [0, 1].map(|k| positions.point(v as usize)[k]);
    let mut lengths = Vec::from_iter(graph.edges().map(|(u, v)| distance(point(u), point(v))));
    lengths.sort_by(f64::total_cmp);
    lengths.get(lengths.len() / 2).copied().filter(|&length| length > 0.0)
}
